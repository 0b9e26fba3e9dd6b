/** Finds a bracket in a macro's comment. A string counts its brackets, wherever they are. */
import { COMMANDS } from "../language/commands.ts";
import type { Position } from "../language/errors.ts";
import { excerptOf, placeOf, positionOf } from "../language/places.ts";
import type { Instruction } from "../language/program.ts";
import { CLOSE, HASH, NEWLINE, OPEN } from "../language/syntax.ts";
import type { Machine } from "../machine/state/machine.ts";
import { decodeText } from "../text/bytes.ts";
import { scan } from "./code.ts";
import { decide } from "./decide.ts";

/** The rest of a macro that was cut short fails within this many lines. */
const MAX_LINES = 100;

/** The offset of the first `bracket` that has no partner in its comment. */
function unpaired(
  { macro, start, end }: Instruction,
  bracket: number,
): number | undefined {
  const { bytes } = macro.source;
  let opened: number[] | undefined;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === HASH) opened ??= [];
    else if (opened === undefined) continue;
    else if (byte === OPEN) opened.push(at);
    else if (byte === CLOSE) {
      if (opened.pop() === undefined && bracket === CLOSE) return at;
    } else if (byte === NEWLINE) {
      if (opened.length > 0 && bracket === OPEN) return opened[0];
      opened = undefined;
    }
  }
}

/** Whether dc that uses the string follows it on its line, as in `[Item #]P`. */
function isUsed({ macro, end }: Instruction, machine: Machine): boolean {
  const { after } = excerptOf({ source: macro.source, offset: end }, 200);
  const rest = decodeText(after);
  const instructions = scan(rest, machine.syntax.scratch());
  const isUse = ({ command }: Instruction): boolean =>
    command.takes > 0 || command === COMMANDS.printStack;
  return instructions.some(isUse) && !instructions.some(({ cause }) => cause) &&
    decide(rest, machine).kind === "dc";
}

function positionIn({ macro }: Instruction, offset: number): Position {
  return positionOf(placeOf(macro.source, offset));
}

/** Whether the error at `at` may come from code that `string` was meant to include. */
function mayBeCutFrom(
  string: Instruction,
  at: Instruction,
  machine: Machine,
): boolean {
  const end = positionIn(string, string.end);
  const { file, line, column } = positionIn(at, at.start);
  const isAfter = (line - end.line || column - end.column) >= 0;
  const isNear = file === end.file && isAfter && line - end.line <= MAX_LINES;
  return isNear && (at.text[0] === CLOSE || !isUsed(string, machine));
}

/** The hint for an error at `at`, if a bracket in a comment may have caused it. */
export function commentBracketHint(
  at: Instruction,
  machine: Machine,
): string | undefined {
  const isOpen = at.cause?.problem === "openString";
  const string = isOpen ? at : machine.clues.commented;
  const offset = string && unpaired(string, isOpen ? OPEN : CLOSE);
  if (offset === undefined) return;
  if (!isOpen && !mayBeCutFrom(string!, at, machine)) return;
  const { line, column } = positionIn(string!, offset);
  const [bracket, effect] = isOpen ? ["[", "opens"] : ["]", "closes"];
  return `the '${bracket}' in the comment at line ${line}, column ${column} ${effect} a string; ` +
    "inside a macro, the brackets of a comment must pair up";
}
