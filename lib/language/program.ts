/** The data structures of a program: its text, its strings and its instructions. */
import type { Num } from "../number/decimal.ts";
import type { Command } from "./commands.ts";
import type { Cause } from "./errors.ts";

/** A line of input, or a string's text with its escapes removed. */
export class Source {
  /** The last position computed, so that the next search can resume from it. */
  bookmark: { offset: number; line: number; column: number } | null = null;
  /** For each deeply nested `[`, the offset of its `]`, both relative to `start`. */
  closers: Int32Array | null = null;
  /** It is all the lines of a file; see `wholeFile`. */
  isFile = false;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly start: number,
    readonly end: number,
    readonly line: number,
    /** Whether the user typed this at the prompt. */
    readonly typed: boolean,
    /** For an unescaped string: the original source, and the string's offset in it. */
    readonly escaped: { source: Source; offset: number } | null = null,
  ) {}
}

/** Runs a macro on the stack below `top`; see `compiler/flow.ts` for the result. */
export type CompiledMacro = (
  top: number,
  depth: number,
  room: number,
) => number;

/** A string of bytes, which is also a macro. A line of input runs as one. */
export class DcString {
  /** The first instruction: `undefined` until parsed, `null` if there is none. */
  entry: Instruction | null | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly start: number,
    readonly end: number,
  ) {}

  /** Makes a string that is computed rather than written in the program. */
  static of(bytes: Uint8Array): DcString {
    return DcString.over(
      new Source("<string>", bytes, 0, bytes.length, 1, false),
    );
  }

  static over(source: Source): DcString {
    return new DcString(source, source.start, source.end);
  }

  get bytes(): Uint8Array {
    return this.source.bytes.subarray(this.start, this.end);
  }

  /** Whether this is a whole file, and not a string in one. */
  get isFile(): boolean {
    return this.source.isFile && this.start === this.source.start;
  }

  get length(): number {
    return this.end - this.start;
  }
}

export type Value = Num | DcString;

export const NO_REGISTER = -1;
/** Values of `Instruction.base` besides a real base. */
export const ANY_BASE = 0;
const NOT_READ = -1;

/**
 * A macro's instructions, each packed into one small integer. An `Instruction`
 * takes two cache lines, so a large program would not stay in the cache.
 */
export interface Bytecode {
  readonly codes: readonly number[];
  /** The instruction for each code. */
  readonly instructions: readonly Instruction[];
  /** The input base in which the integers in `codes` were read. */
  readonly base: number;
}

export class Instruction {
  /** The next instruction in the same macro. */
  next: Instruction | null = null;
  end = 0;
  register = NO_REGISTER;
  elseRegister = NO_REGISTER;
  /** A word's name, without the `&`. */
  name = "";
  /** A literal's value; for a number, as last read in `base`. */
  value: Value = 0;
  base = NOT_READ;
  /** What is wrong with an `invalid` instruction. */
  cause: Cause | null = null;
  /** For a word that reads data: the statistic after it, which it may compute. */
  fused: Instruction | null = null;
  /** How often a call or return has landed here; decides when to compile. */
  heat = 0;
  /** The macro's bytecode, once it has been called, and this instruction's index. */
  bytecode: Bytecode | null = null;
  index = 0;
  /** Runs the macro from here to its end. */
  compiled: CompiledMacro | undefined = undefined;
  /** Negative if recent runs of `compiled` were too short to pay for entering it. */
  savings = 0;

  constructor(
    public command: Command,
    readonly macro: DcString,
    /** `start` and `end` are byte offsets in the macro's source. */
    readonly start: number,
  ) {}

  get text(): Uint8Array {
    return this.macro.source.bytes.subarray(this.start, this.end);
  }
}
