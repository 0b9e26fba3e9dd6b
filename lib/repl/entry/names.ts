/** What the prompt says about a defined name: in the preview, in a note and in `\help`. */
import { maskedCode } from "../../advisor/code.ts";
import { wordFor } from "../../advisor/postfix.ts";
import { NameScope } from "../../infix/scope.ts";
import {
  type Definition,
  signatureOf,
} from "../../infix/values/definitions.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { summarize } from "../../messages/summary.ts";
import { visible } from "../../text/bytes.ts";
import type { Show } from "../view/show.ts";
import { cellOf } from "../view/values.ts";
import { isPromptCommand } from "./entry.ts";
import { LONGEST_ENTRY, trialOf } from "./trial.ts";

const NOTE_CELLS = 24;

/** The value as infix would print it, or `…` if that takes long. */
function valueText(
  machine: Machine,
  name: string,
  show: Show,
  cells: number,
): string {
  const part = { kind: "infix", text: name, offset: 0 } as const;
  const { shown, stop, error } = trialOf(machine, [part]);
  if (stop || error) return "…";
  return cellOf(shown.stack.at(-1)!, machine, show, cells).text;
}

/** Such as `rate = .05` or `area(r) = pi r^2`. Only a value is abbreviated to `cells`. */
export function definitionText(
  machine: Machine,
  name: string,
  definition: Definition,
  show: Show,
  cells: number,
): string {
  if (definition.kind === "function") {
    return visible(`${signatureOf(name, definition)} = ${definition.body}`);
  }
  const room = Math.max(cells - name.length - 3, NOTE_CELLS);
  const value = definition.kind === "macro"
    ? summarize(definition.macro, machine, room)
    : valueText(
      machine,
      name,
      { ...show, all: show.places === undefined },
      room,
    );
  return `${visible(name)} = ${value}`;
}

/** The note for dc in which a letter stands alone, and is also the name of a number. */
export function letterNote(machine: Machine, code: string): string | undefined {
  if (code.length > LONGEST_ENTRY || isPromptCommand(code)) return;
  const scope = new NameScope(machine.names);
  // A final `p` after other code is surely meant to print.
  const pieces = maskedCode(code, machine.syntax.scratch()).trim().replace(
    /\s+[pnf]$/,
    "",
  ).split(/\s+/);
  const letter = pieces.find((piece) =>
    /^\p{L}$/u.test(piece) &&
    /number|deferred/.test(scope.find(piece, "number")?.kind ?? "")
  );
  if (letter === undefined) return;
  const value = valueText(machine, letter, {}, NOTE_CELLS);
  const remedy = pieces.length > 1
    ? wordFor(letter) ?? `[${letter}] &calc`
    : `(${letter})`;
  return `${letter} alone is dc; for the name, whose value is ${value}, write ${remedy}`;
}
