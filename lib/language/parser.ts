/** Links a macro's instructions into a list, a batch at a time. */
import { COMMANDS } from "./commands.ts";
import { type DcString, Instruction } from "./program.ts";
import { Scanner } from "./scanner.ts";
import { AMPERSAND, HASH, NEWLINE, type Syntax } from "./syntax.ts";

/**
 * The most instructions parsed at once, since each takes about fifty times the
 * memory of its text. A longer macro ends in a `more` instruction, and the rest
 * is parsed as it runs.
 */
const BATCH_SIZE = 20_000;

/** Evidence of what a program was written for, used in error hints. */
export class DialectClues {
  /** A count came just before `R`, which suggests GNU's rotate command. */
  rotates = false;
  /** The program uses words, which no other dc has. */
  hasWords = false;
  /** The last string with a `#`. A bracket in its comments may have ended it early. */
  commented: Instruction | undefined;
}

/** The macro's first instruction. Each macro is parsed once. */
export function entryOf(
  syntax: Syntax,
  macro: DcString,
  clues?: DialectClues,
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
  clues: DialectClues = new DialectClues(),
): Instruction | null {
  const scanner = new Scanner(syntax, macro, start);
  const { isFile, source: { bytes } } = macro;
  const validates = syntax.dialect.parsesBeforeRunning &&
    (start === macro.start || isFile);
  const first = scanner.next();
  /** In a file, the lines before one that is invalid still run. This ends them. */
  let endOfValid: Instruction | null = null;
  let count = 1;
  for (let last = first; last !== null; last = last.next, count++) {
    if (bytes[last.start] === AMPERSAND) {
      clues.hasWords ||= last.end > last.start + 1;
    }
    if (mayHaveComment(last)) clues.commented = last;
    if (validates && last.cause !== null) {
      if (endOfValid === null) return last;
      endOfValid.next = last;
      break;
    }
    const next = scanner.next();
    if (next === null) break;
    if (next.command === COMMANDS.drop && isRotateCount(last)) {
      clues.rotates = true;
    }
    if (isFile && bytes.subarray(last.end, next.start).includes(NEWLINE)) {
      endOfValid = last;
    }
    if (count === BATCH_SIZE) {
      last.next = new Instruction(COMMANDS.more, macro, next.start);
      const invalid = validates && !isFile ? firstInvalid(next, scanner) : null;
      if (invalid !== null) return invalid;
      break;
    }
    last.next = next;
    if (next.command.computes === "list") fuse(last, next);
  }
  return first;
}

/** Joins the two words of `&read &sum`, so that the values need not be pushed. */
function fuse(first: Instruction, statistic: Instruction): void {
  const { name } = first.command;
  const reads = name === "&read" || name === "&column";
  if (reads && statistic.command.takes === 0) first.fused = statistic;
}

/** Only an outermost string is searched, so that deep nesting stays linear. */
function mayHaveComment({ command, macro, start, end }: Instruction): boolean {
  const { source } = macro;
  if (command !== COMMANDS.string || macro.start !== source.start) return false;
  while (start < end && source.bytes[start] !== HASH) start++;
  return start < end;
}

/** Whether the instruction is a number that could be the count for GNU's `R`. */
export function isRotateCount({ command, value }: Instruction): boolean {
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
