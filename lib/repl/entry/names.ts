/** What the prompt says about a defined name: in the preview, in a note, in `\help` and in `\names`. */
import { maskedCode } from "../../advisor/code.ts";
import { wordFor } from "../../advisor/postfix.ts";
import { exactText, quickValue } from "../../infix/describe.ts";
import { NameScope } from "../../infix/scope.ts";
import type {
  Definition,
  FunctionDefinition,
} from "../../infix/values/definitions.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { visible } from "../../text/bytes.ts";
import type { Show } from "../view/show.ts";
import { cellOf } from "../view/values.ts";
import { isPromptCommand } from "./entry.ts";
import { LONGEST_ENTRY } from "./trial.ts";

const MIN_CELLS = 24;

/** A macro or a number, abbreviated to `cells`. */
function valueText(
  machine: Machine,
  definition: Exclude<Definition, FunctionDefinition>,
  show: Show,
  cells: number,
): string {
  const value = definition.kind === "macro"
    ? definition.macro
    : quickValue(definition);
  return value === undefined
    ? "(a long number)"
    : cellOf(value, machine, show, cells).text;
}

/** `rate = .05`, `f(x) = x^2` or `&square = [d*]`. A value gets up to `cells`. */
export function definitionText(
  machine: Machine,
  name: string,
  definition: Definition,
  show: Show,
  cells: number,
): string {
  if (definition.kind === "function") {
    return visible(exactText(name, definition).text);
  }
  const value = valueText(
    machine,
    definition,
    show,
    Math.max(cells, MIN_CELLS),
  );
  return `${definition.kind === "macro" ? "&" : ""}${name} = ${value}`;
}

/**
 * The note for dc in which a letter stands alone, and is also the name of a number.
 * Each letter is a kind of note of its own, which is the key.
 */
export function letterNote(
  machine: Machine,
  code: string,
): [key: string, text: string] | undefined {
  if (code.length > LONGEST_ENTRY || isPromptCommand(code)) return;
  const scope = new NameScope(machine.names);
  // A final `p` after other code is surely meant to print.
  const pieces = maskedCode(code, machine.syntax.scratch()).trim().replace(
    /\s+[pnf]$/,
    "",
  ).split(/\s+/);
  for (const letter of pieces.filter((piece) => /^\p{L}$/u.test(piece))) {
    const definition = scope.find(letter, "number");
    if (definition?.kind !== "number" && definition?.kind !== "deferred") {
      continue;
    }
    const value = valueText(machine, definition, {}, MIN_CELLS);
    const remedy = pieces.length > 1
      ? wordFor(letter) ?? `[${letter}] &calc`
      : `(${letter})`;
    return [
      `letter ${letter}`,
      `${letter} alone is dc; for the name, whose value is ${value}, write ${remedy}`,
    ];
  }
}
