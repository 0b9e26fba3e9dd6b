/** `--explain`: a program as a command a line, in plain words. */
import { COMMANDS } from "../language/commands.ts";
import { firstInvalid } from "../language/parser.ts";
import {
  type DcString,
  type Instruction,
  NO_REGISTER,
} from "../language/program.ts";
import { Scanner } from "../language/scanner.ts";
import { HASH, NEWLINE, type Syntax } from "../language/syntax.ts";
import { encodeText, visibleBytes } from "../text/bytes.ts";
import type { Feed, Waiter } from "../system/sources.ts";
import { clipped, textWidth } from "../text/width.ts";

const WORDS_COLUMN = 18;
/** Deeper macros are indented no further, so that output stays linear. */
const DEEPEST_INDENT = 24;

export async function explainFeed(
  syntax: Syntax,
  feed: Feed,
  host: { wait: Waiter; write(bytes: Uint8Array): void | Promise<void> },
): Promise<void> {
  let text = "";
  const flush = async (): Promise<void> => {
    await host.write(encodeText(text));
    text = "";
  };
  do {
    for (let line; (line = feed.reader.next()) !== null;) {
      for (const row of explain(syntax, line)) {
        text += row + "\n";
        if (text.length > 1 << 16) await flush();
      }
    }
    await flush();
  } while (await feed.fill(host.wait));
}

function row(depth: number, code: string, words: string): string {
  const left = "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + code;
  const gap = " ".repeat(Math.max(WORDS_COLUMN - textWidth(left), 2));
  return (left + gap + words).trimEnd();
}

interface Level {
  readonly scanner: Scanner;
  readonly macro: DcString;
  next: Instruction | null;
  /** Where the text after the last command starts. */
  at: number;
}

/** A loop over a list of levels, since macros may nest a million deep. */
export function* explain(syntax: Syntax, line: DcString): Generator<string> {
  const open = (macro: DcString): Level => {
    const scanner = new Scanner(syntax, macro);
    return { scanner, macro, next: scanner.next(), at: macro.start };
  };
  const levels = [open(line)];
  while (levels.length > 0) {
    const depth = levels.length - 1;
    const level = levels[depth];
    const token = level.next;
    for (const comment of commentsBefore(level)) yield row(depth, comment, "");
    if (token === null) {
      levels.pop();
      if (depth > 0) yield row(depth - 1, "]", "end of the macro");
      continue;
    }
    level.at = token.end;
    level.next = level.scanner.next();
    if (isMacro(syntax, token, level.next)) {
      yield row(depth, "[", "push a macro:");
      levels.push(open(token.value as DcString));
    } else {
      const code = clipped(visibleBytes(token.text.subarray(0, 300)), 60);
      yield row(depth, code, wordsFor(syntax, token));
    }
  }
}

/** Between two commands there are only blanks and comments. */
function* commentsBefore({ macro, at, next }: Level): Generator<string> {
  const gap = macro.source.bytes.subarray(at, next?.start ?? macro.end);
  for (let start = gap.indexOf(HASH); start >= 0;) {
    const newline = gap.indexOf(NEWLINE, start);
    const end = newline < 0 ? gap.length : newline;
    yield visibleBytes(gap.subarray(start, end));
    start = gap.indexOf(HASH, end);
  }
}

/** A string counts as text if it is printed at once, or does not parse. */
function isMacro(
  syntax: Syntax,
  token: Instruction,
  after: Instruction | null,
): boolean {
  if (token.command !== COMMANDS.string) return false;
  if (after?.command.group === "Printing") return false;
  const scanner = new Scanner(syntax, token.value as DcString);
  const first = scanner.next();
  return first !== null && firstInvalid(first, scanner) === null;
}

function wordsFor(syntax: Syntax, token: Instruction): string {
  const { command, register, elseRegister, cause } = token;
  if (cause !== null) return `error: ${cause.message}`;
  if (!command.hasRegister) return command.words;
  const label = syntax.registerLabel(register);
  const words = command.words.replace(/\br\b/, () => label);
  return elseRegister === NO_REGISTER
    ? words
    : `${words}, else ${syntax.registerLabel(elseRegister)}`;
}
