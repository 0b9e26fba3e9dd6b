/** `\names`, `\keep` and `\forget`. */
import { isBuiltIn, lineFor } from "../../cli/kept/format.ts";
import type { NameStore } from "../../cli/kept/store.ts";
import { NameScope } from "../../infix/scope.ts";
import { tokenize } from "../../infix/syntax/tokens.ts";
import type { Definition, Meanings } from "../../infix/values/definitions.ts";
import { COMMANDS } from "../../language/commands.ts";
import { DcString } from "../../language/program.ts";
import { instructionsOf } from "../../language/scanner.ts";
import { infixText } from "../../machine/commands/infix_lines.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { quoted, reasonFor, UsageError } from "../../system/environment.ts";
import { withCommas } from "../../text/commas.ts";
import { clipped } from "../../text/width.ts";
import { definitionText } from "../entry/names.ts";

const MAX_LISTED = 1000;
const MARK_CELLS = 20;

function isKeptAs(
  name: string,
  definition: Definition,
  kept: Meanings,
): boolean {
  const textOf = (one: Definition): string => lineFor(name, one).bytes.join();
  try {
    return kept.some((other) => textOf(other) === textOf(definition));
  } catch {
    return false;
  }
}

export function nameListing(
  machine: Machine,
  store: NameStore,
  columns: number,
): string {
  const own = machine.names.all;
  const kept = store.all();
  const names = [...new Set([...kept.keys(), ...own.keys()])];
  const cells = Math.max(columns - MARK_CELLS, 30);
  const rows = names.slice(-MAX_LISTED).flatMap((name) =>
    (own.get(name) ?? kept.get(name)!).toReversed().map((definition) => {
      const text = definitionText(
        machine,
        name,
        definition,
        {},
        cells - Math.min(name.length, 10),
      );
      if (!kept.has(name)) return `  ${clipped(text, cells + MARK_CELLS - 3)}`;
      const isSame = !own.has(name) ||
        isKeptAs(name, definition, kept.get(name)!);
      return `  ${clipped(text, cells)}  ${
        isSame ? "(kept)" : "(kept; changed)"
      }`;
    })
  );
  if (names.length > MAX_LISTED) {
    rows.unshift(`  (${withCommas(names.length - MAX_LISTED)} older names)`);
  }
  if (names.length === 0) {
    rows.push("there are no names; define one as in rate = 5%");
  }
  return [...rows, ...store.problems, ""].join("\n");
}

function namesInInfix(
  text: string,
  machine: Machine,
  parameters?: readonly string[],
): string[] {
  return tokenize(text, { names: new NameScope(machine.names), parameters })
    .flatMap(({ definition, text }) => definition ? text : []);
}

/** The words of a macro and of the strings in it, and the names that it passes to `&calc`. */
function namesInMacro(macro: DcString, machine: Machine): string[] {
  const names: string[] = [];
  const syntax = machine.syntax.scratch();
  for (const pending = [macro]; pending.length > 0;) {
    const instructions = [...instructionsOf(syntax, pending.pop()!)];
    instructions.forEach(({ command, name, value }, at) => {
      if (command === COMMANDS.userWord) names.push(name);
      if (!(value instanceof DcString)) return;
      if (instructions[at + 1]?.command !== COMMANDS["&calc"]) {
        pending.push(value);
        return;
      }
      for (const used of namesInInfix(infixText(value), machine)) {
        names.push(used);
      }
    });
  }
  return names;
}

/** `names`, and each name of this run that they use, directly or not. */
function withDependencies(
  names: readonly string[],
  machine: Machine,
): string[] {
  const all = new Set(names);
  for (const name of all) {
    for (const definition of machine.names.get(name)) {
      const used = definition.kind === "macro"
        ? namesInMacro(definition.macro, machine)
        : definition.kind === "function"
        ? namesInInfix(definition.body, machine, definition.parameters)
        : [];
      for (const other of used) {
        if (machine.names.all.has(other)) all.add(other);
      }
    }
  }
  return [...all];
}

/** The names in a command's argument, with or without `&`. Throws if one does not exist. */
function namesFrom(
  argument: string,
  machine: Machine,
  store: NameStore,
): string[] {
  const names = new Set(
    argument.split(/[\s,]+/).filter(Boolean).map((name) =>
      name.replace(/^&/, "")
    ),
  );
  for (const name of names) {
    if (machine.names.all.has(name) || store.all().has(name)) continue;
    const isOurs = isBuiltIn(name) ||
      new NameScope(machine.names).word(name) !== undefined;
    throw new UsageError(
      `${quoted(name)} is ${
        isOurs ? "built in" : "not defined; \\names lists the names"
      }`,
    );
  }
  return [...names];
}

function change(store: NameStore, machine: Machine, update: () => void): void {
  try {
    update();
  } catch (error) {
    throw new UsageError(
      `cannot change the kept names in ${quoted(store.path!)}: ${
        reasonFor(error)
      }`,
    );
  }
  // Compiled macros must look their words up again.
  machine.names.restore(machine.names.all);
}

export function keep(
  machine: Machine,
  store: NameStore,
  argument: string,
): string {
  if (store.path === undefined) {
    throw new UsageError(
      "kept names are off; set DC_NAMES to the path of a file",
    );
  }
  const asked = namesFrom(argument, machine, store);
  const names = withDependencies(asked, machine);
  const builtIn = names.find(isBuiltIn);
  if (builtIn !== undefined) {
    const subject = asked.includes(builtIn)
      ? "it is"
      : `it uses ${quoted(builtIn)}, which is`;
    throw new UsageError(
      `cannot keep ${
        quoted(asked.includes(builtIn) ? builtIn : argument)
      }: ${subject} a built-in name, ` +
        "and other runs use the built-in one; choose another name",
    );
  }
  const own = names.filter((name) => machine.names.all.has(name));
  change(store, machine, () => {
    const lines = own.flatMap((name) =>
      machine.names.get(name).toReversed().map((one) => lineFor(name, one))
    );
    store.update(own, lines);
  });
  return `kept ${names.join(", ")} in ${quoted(store.path)}\n`;
}

export function forget(
  machine: Machine,
  store: NameStore,
  argument: string,
): string {
  const names = namesFrom(argument, machine, store);
  const kept = names.filter((name) => store.all().has(name));
  if (kept.length > 0) change(store, machine, () => store.update(kept, []));
  for (const name of names) machine.names.set(name, []);
  return `forgot ${names.join(", ")}${
    kept.length > 0 ? `; no longer kept: ${kept.join(", ")}` : ""
  }\n`;
}
