/** Links a macro's instructions into a list, a batch at a time. */
import { COMMANDS } from "./commands.ts";
import { type DcString, Instruction } from "./program.ts";
import { Scanner } from "./scanner.ts";
import { AMPERSAND, type Syntax } from "./syntax.ts";

/**
 * An instruction takes some fifty times the memory of its text. So a longer
 * macro ends in a `more` instruction, and the rest is parsed as it runs.
 */
const BATCH = 20_000;

/** What a program's text tells the diagnosis of the dc that it was written for. */
export class Clues {
  /** A count stood just before `R`, which is how GNU's dc rotates. */
  rotates = false;
  /** No other dc has words. */
  hasWords = false;
}

/** The macro's first instruction. Each macro is parsed once. */
export function entryOf(
  syntax: Syntax,
  macro: DcString,
  clues?: Clues,
): Instruction | null {
  if (macro.entry === undefined) {
    macro.entry = parseBatch(syntax, macro, macro.start, clues);
  }
  return macro.entry;
}

export function parseBatch(
  syntax: Syntax,
  macro: DcString,
  start: number,
  clues: Clues = new Clues(),
): Instruction | null {
  const scanner = new Scanner(syntax, macro, start);
  const validates = syntax.dialect.parsesAhead && start === macro.start;
  const first = scanner.next();
  let count = 1;
  for (let last = first; last !== null; last = last.next, count++) {
    if (macro.source.bytes[last.start] === AMPERSAND) {
      clues.hasWords ||= last.end > last.start + 1;
    }
    if (validates && last.cause !== null) return last;
    const next = scanner.next();
    if (next === null) break;
    if (next.command === COMMANDS.drop && isCount(last)) {
      clues.rotates = true;
    }
    if (count === BATCH) {
      last.next = new Instruction(COMMANDS.more, macro, next.start);
      const invalid = validates ? firstInvalid(next, scanner) : null;
      if (invalid !== null) return invalid;
      break;
    }
    last.next = next;
  }
  return first;
}

/** As it would stand before GNU's `R`. */
export function isCount({ command, value }: Instruction): boolean {
  return command === COMMANDS.number && typeof value === "number" &&
    Math.abs(value) >= 2;
}

export function firstInvalid(
  first: Instruction | null,
  scanner: Scanner,
): Instruction | null {
  let token = first;
  while (token !== null && token.cause === null) token = scanner.next();
  return token;
}
