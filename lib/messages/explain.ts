/** `--explain`: lists a program one command per line, each with a description. */
import { NoteTaker } from "../advisor/notes.ts";
import { readNumber } from "../language/literals.ts";
import type { Machine } from "../machine/state/machine.ts";
import { type CommandName, COMMANDS } from "../language/commands.ts";
import type { LineReader } from "../language/lines.ts";
import { firstInvalid } from "../language/parser.ts";
import {
  DcString,
  type Instruction,
  NO_REGISTER,
} from "../language/program.ts";
import { Scanner } from "../language/scanner.ts";
import { HASH, LETTER_E, NEWLINE, type Syntax } from "../language/syntax.ts";
import { abbreviated, encodeText, visibleBytes } from "../text/bytes.ts";
import { clipped, textWidth } from "../text/width.ts";

const DESCRIPTION_COLUMN = 18;
/** Deeper macros are indented no further, so that output stays linear. */
const DEEPEST_INDENT = 24;
// deno-fmt-ignore
const TAKES_TEXT: readonly CommandName[] = [
  "print", "printPop", "printBytes", "printStack",
  "&define", "&assert", "&include", "&calc", "&number", "&column",
];

function row(depth: number, code: string, description: string): string {
  const left = "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + code;
  const gap = " ".repeat(Math.max(DESCRIPTION_COLUMN - textWidth(left), 2));
  return (left + gap + description).trimEnd();
}

interface Level {
  readonly scanner: Scanner;
  readonly macro: DcString;
  previous: Instruction | null;
  next: Instruction | null;
  /** Where the text after the last command starts. */
  at: number;
}

interface Writer {
  write(bytes: Uint8Array): void | Promise<void>;
}

export class Explainer {
  /** The input base, if the lines so far determine it; otherwise NaN. */
  #base: number;
  /** The registers and the names that the code runs, in order. */
  readonly #called = new Set<number | string>();
  readonly #notes = new NoteTaker("script");

  constructor(private readonly machine: Machine) {
    this.#base = machine.inputBase;
  }

  /** Explains the lines that `reader` has buffered. */
  explainLines(reader: LineReader, writer: Writer): Promise<void> {
    const lines = function* (): Generator<DcString> {
      for (let line = reader.next(); line; line = reader.next()) yield line;
    };
    return write(lines().flatMap((line) => this.#rows(line, 0)), writer);
  }

  /** Explains the macros that the code calls, and the macros that those call. */
  async explainCalled(writer: Writer): Promise<void> {
    const { registers, names, syntax } = this.machine;
    for (const id of this.#called) {
      const isName = typeof id === "string";
      const macro = isName ? names.wordValue(id) : registers[id]?.value;
      if (!(macro instanceof DcString)) continue;
      const label = isName ? `&${id}` : syntax.registerLabel(id);
      await write([`macro ${label}:`], writer);
      await write(this.#rows(macro, 1), writer);
    }
  }

  /** Uses an explicit stack, not recursion, since macros may nest a million deep. */
  *#rows(line: DcString, indent: number): Generator<string> {
    const { syntax } = this.machine;
    const open = (macro: DcString): Level => {
      const scanner = new Scanner(syntax, macro);
      const next = scanner.next();
      return { scanner, macro, previous: null, next, at: macro.start };
    };
    const levels = [open(line)];
    while (levels.length > 0) {
      const level = levels.at(-1)!;
      const depth = indent + levels.length - 1;
      const { previous, next: token } = level;
      for (const comment of commentsBefore(level)) {
        yield row(depth, comment, "");
      }
      if (token === null) {
        levels.pop();
        if (levels.length > 0) yield row(depth - 1, "]", "end of the macro");
        continue;
      }
      level.at = token.end;
      level.previous = token;
      level.next = token.next = level.scanner.next();
      if (isMacro(syntax, token, level.next)) {
        yield row(depth, "[", "push a macro:");
        levels.push(open(token.value as DcString));
        continue;
      }
      const code = clipped(visibleBytes(token.text.subarray(0, 300)), 60);
      yield row(depth, code, describeInstruction(syntax, token));
      const note = this.#track(previous, token, depth);
      if (note !== undefined) yield row(depth, "", `note: ${note}`);
    }
  }

  /** Keeps track of calls and of the base, and returns any note on `token`. */
  #track(
    previous: Instruction | null,
    token: Instruction,
    depth: number,
  ): string | undefined {
    const { command, register, elseRegister } = token;
    if (command.conditional) this.#called.add(register).add(elseRegister);
    if (command === COMMANDS.userWord) this.#called.add(token.name);
    if (command === COMMANDS.execute && previous?.command === COMMANDS.load) {
      this.#called.add(previous.register);
    }
    // A macro's numbers are read in whatever base is in force when it runs.
    const base = depth === 0 ? this.#base : NaN;
    if (command === COMMANDS.setInputBase) {
      const isLiteral = depth === 0 && previous?.command === COMMANDS.number;
      this.#base = isLiteral ? this.#baseSetBy(previous.text) : NaN;
    }
    if (!this.machine.dialect.givesScriptNotes) return;
    return this.#notes.observe(token, this.machine, previous, base)
      ?.text as string;
  }

  /** The input base after `literal` and `i`, or NaN if it cannot be known. */
  #baseSetBy(literal: Uint8Array): number {
    if (literal.length > 8 || literal.includes(LETTER_E)) return NaN;
    // Only a single digit has the same value in every base.
    if (Number.isNaN(this.#base) && literal.length > 1) return NaN;
    const { clampDigits } = this.machine.settings;
    const base = readNumber(literal, this.#base || 16, clampDigits);
    return typeof base === "number" && base >= 2 && base <= 16 ? base : NaN;
  }
}

async function write(rows: Iterable<string>, writer: Writer): Promise<void> {
  let text = "";
  for (const row of rows) {
    text += row + "\n";
    if (text.length < 1 << 16) continue;
    await writer.write(encodeText(text));
    text = "";
  }
  await writer.write(encodeText(text));
}

/** Between two commands there are only whitespace and comments. */
function* commentsBefore({ macro, at, next }: Level): Generator<string> {
  const gap = macro.source.bytes.subarray(at, next?.start ?? macro.end);
  for (let start = gap.indexOf(HASH); start >= 0;) {
    const newline = gap.indexOf(NEWLINE, start);
    const end = newline < 0 ? gap.length : newline;
    yield visibleBytes(gap.subarray(start, end));
    start = gap.indexOf(HASH, end);
  }
}

/** A string counts as text if the next command takes it as text, or it does not parse. */
function isMacro(
  syntax: Syntax,
  token: Instruction,
  after: Instruction | null,
): boolean {
  if (token.command !== COMMANDS.string) return false;
  if (after !== null && TAKES_TEXT.includes(after.command.name)) return false;
  const scanner = new Scanner(syntax, token.value as DcString);
  const first = scanner.next();
  return first !== null && firstInvalid(first, scanner) === null;
}

export function describeInstruction(
  syntax: Syntax,
  token: Instruction,
): string {
  const { command, register, elseRegister, cause } = token;
  if (cause !== null) return `error: ${cause.message}`;
  if (command === COMMANDS.userWord) {
    return `${command.description} ${abbreviated(token.name)}`;
  }
  if (!command.hasRegister) return command.description;
  const label = syntax.registerLabel(register);
  const description = command.description.replace(/\br\b/, () => label);
  return elseRegister === NO_REGISTER
    ? description
    : `${description}, else ${syntax.registerLabel(elseRegister)}`;
}
