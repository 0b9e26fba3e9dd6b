/**
 * The state of a calculator: its values and settings, and its position in the
 * program. `interpreter.ts` runs on it, and stops with a `Pause`.
 */
import type { InfixResult } from "../../infix/calculation.ts";
import { COMMANDS, type LateModule } from "../../language/commands.ts";
import type { DataOptions } from "../../language/data_options.ts";
import type { Dialect } from "../../language/dialects.ts";
import { type Cause, Fault, type Problem } from "../../language/errors.ts";
import type { DataChunk, LineReader } from "../../language/lines.ts";
import { DialectClues, entryOf } from "../../language/parser.ts";
import {
  DcString,
  type Instruction,
  type Value,
} from "../../language/program.ts";
import type { Syntax } from "../../language/syntax.ts";
import type { NumberStyle } from "../../number/format.ts";
import { DcArray, valueList } from "./array.ts";
import { CallStack } from "./calls.ts";
import { Dictionary } from "./dictionary.ts";
import { Output } from "./output.ts";
import { Random } from "./random.ts";
import { Register } from "./register.ts";

export interface Settings extends DataOptions {
  readonly clampDigits: boolean;
  /** As in `DC_LINE_LENGTH`. */
  readonly lineLength: number;
  readonly leadingZeroes: boolean;
  /** The program is a saved state. Its functions were checked among other names. */
  readonly restores?: boolean;
  /** Loading or running a register that holds nothing is an error. */
  readonly strict?: boolean;
}

export type LastAnswer = InfixResult & { readonly depth: number };

export const DEFAULT_LINE_LENGTH = 70;

export interface Quit {
  readonly kind: "quit";
  /** The exit status, if the program chose one. */
  readonly status?: number;
}

export type Pause =
  /** The reader has no whole line left, for now or because the input has ended. */
  | { readonly kind: "input" }
  /** The steps that `run` was given are spent. */
  | { readonly kind: "budget" }
  | Quit
  /** `next` is a `&break`, and `stopsAtBreaks` is set. */
  | { readonly kind: "break" }
  /** `?` waits for `answer`. */
  | { readonly kind: "read" }
  /** A word that reads data waits for more input, or for `null` at its end. */
  | { readonly kind: "data"; supply(data: DataChunk | null): void }
  /** `&include` waits for a file. Without `supply`, it has changed nothing. */
  | {
    readonly kind: "include";
    readonly path: string;
    supply(bytes: Uint8Array): void;
  }
  /** `next` is a word, and waits for `supplyWords`. */
  | { readonly kind: "words"; readonly module: LateModule }
  | { readonly kind: "shell"; readonly command: Uint8Array }
  /** `next` would take more than `ceiling`: see `allowLong` and `runtime/jobs.ts`. */
  | { readonly kind: "long" }
  /** `current` failed and changed nothing. The host may `abandonLine`. */
  | { readonly kind: "error"; readonly cause: Cause }
  /** `next` caused a warning, and runs when the machine resumes. */
  | { readonly kind: "warning"; readonly cause: Cause };

/** An error or a warning, and what the program does after it. */
export interface Diagnostic {
  readonly cause: Cause;
  readonly at: Instruction;
  readonly isWarning: boolean;
  /** The program continues with the next command, as in GNU dc. */
  readonly goesOn: boolean;
}

/** A step of a task that another process can do; see `Step`. */
export interface TaskPart {
  readonly operands: readonly Value[];
  readonly program: string;
  readonly isInfix?: boolean;
  accept(results: readonly Value[]): void;
}

/** A command over many values, which takes as many runs as it needs. */
export interface Task {
  /** The values that it keeps off the stack, for the memory guard to count. */
  held(): readonly Value[];
  /** Does at least one step. Returns whether it is done, or what it waits for. */
  advance(): Pause | boolean;
  /** After a `long` pause: the step that would take too long. */
  longPart(): TaskPart;
  /** Leaves the machine as the command found it. */
  abandon(): void;
}

/** Bytecode offers a macro to the accelerator once in this many calls. */
export const CALLS_PER_CHECK = 32;

/** Runs macros faster than the interpreter, where it can. */
export interface Accelerator {
  /** Called before a run whose caller may be deep in the JavaScript stack. */
  begin(): void;
  /** Called when a call or a return reaches `next`. It may run code from there. */
  enter(next: Instruction): void;
}

export class CommandWarning extends Fault {}

/** Thrown by `&break`, to make a `break` pause. */
export class Breakpoint extends Error {}

function copyIn(copies: Map<DcString, DcString>, macro: DcString): DcString {
  const copy = copies.get(macro) ??
    new DcString(macro.source, macro.start, macro.end);
  copies.set(macro, copy);
  return copy;
}

let eras = 0;

export class Machine {
  readonly dialect: Dialect;
  readonly style: NumberStyle;
  readonly stack: Value[] = valueList();
  /** By register id; see `Syntax`. */
  readonly registers: (Register | undefined)[] = Array(256).fill(undefined);
  readonly names: Dictionary = new Dictionary();
  /** The latest result of the prompt's infix or of `--calc`, and the stack's depth with it. */
  lastAnswer: LastAnswer | null = null;
  precision = 0;
  /** `k` or an option has set the precision in this run, if only to 0. */
  scaleWasSet = false;
  inputBase = 10;
  outputBase = 10;
  readonly random: Random = new Random();
  readonly output: Output;
  /** Collected while the program is parsed, for the hints in error messages. */
  readonly clues: DialectClues = new DialectClues();
  /** The strings that `a` makes, so that each is parsed once. */
  readonly characters: (DcString | undefined)[] = Array(257).fill(undefined);

  readonly frames: CallStack;
  /** The instruction that ran last, or failed. */
  current: Instruction | null = null;
  /** `null` at the end of a macro or line. */
  next: Instruction | null = null;
  /** How many values an unfinished `f` has printed. */
  listed = 0;
  /** The command at `next`, if it is in progress. */
  task: Task | null = null;
  /** The line that `?` read last. */
  lineRead: DcString | null = null;
  /** The total number of steps taken. */
  steps = 0;

  reader: LineReader | null = null;
  accelerator: Accelerator | null = null;
  /** Sees each instruction before the interpreter runs it; not compiled ones. */
  observer: ((instruction: Instruction) => void) | null = null;
  /** The observer sees only this many calls of each macro, so the rest run fast. */
  observedCalls = Infinity;
  stopsAtBreaks = false;
  /** The most steps that one operation may take without a `long` pause. */
  ceiling = Infinity;
  /** The caches of this machine's arithmetic; see `perCalculator`. */
  memos: unknown[] = [];
  /** For copy-on-write: arrays from an earlier era are shared with a snapshot. */
  era: number = ++eras;
  /** Writes go to a layer above a shared array, not to a copy of it. */
  layersArrays = false;
  /** If set, calls run these copies, so a shared macro is neither parsed nor warmed. */
  macroCopies: Map<DcString, DcString> | null = null;

  /** A call or a return led to `next`. */
  jumped = false;
  /** `next` may take more than the ceiling. */
  longAllowed = false;
  /** `next` has had its warning, and is to run again. */
  warned = false;
  /** A number such as `1.2E-3` has had the one warning that a run gives. */
  hasWarnedOfExponent = false;
  /** Likewise for a statistic that was truncated because `k` was never set. */
  hasWarnedOfScale = false;
  #warning: CommandWarning | undefined;
  #readFrame = 0;
  #searchedForNul: DcString | null = null;

  constructor(readonly syntax: Syntax, public settings: Settings) {
    const dialect = this.dialect = syntax.dialect;
    this.style = {
      leadingZero: settings.leadingZeroes,
      leadingSpace: dialect.leadingSpace,
    };
    this.output = new Output(dialect, settings.lineLength);
    this.frames = new CallStack(dialect.tailCallsCount);
  }

  register(id: number): Register {
    return this.registers[id] ??= new Register();
  }

  observes({ macro }: Instruction): boolean {
    if (this.observer === null) return false;
    return (macro.entry?.heat ?? 0) <= this.observedCalls;
  }

  /** Whether the register of that name has been given a value. */
  isSet(name: string): boolean {
    return this.registers[this.syntax.registerId(name)]?.written ?? false;
  }

  setLineLength(lineLength: number): void {
    this.settings = { ...this.settings, lineLength };
    this.output.setLineLength(lineLength);
  }

  writableArray(register: Register): DcArray {
    const { array } = register;
    if (array !== null && array.era === this.era) return array;
    return register.array = array === null || this.layersArrays
      ? new DcArray(this.era, array)
      : array.copy(this.era);
  }

  /** From now on, the arrays that exist are copied before they are written. */
  shareArrays(): void {
    this.era = ++eras;
  }

  /** Pauses with a warning, unless this instruction is running again after one. */
  warn(problem: Problem, message: string): void {
    if (this.warned) return;
    // A loop may warn in every iteration, and making an error costs microseconds.
    if (this.#warning?.message !== message) {
      this.#warning = new CommandWarning(problem, message);
    }
    throw this.#warning;
  }

  /** After a `long` pause: lets the next `run` do that operation. */
  allowLong(): void {
    this.longAllowed = true;
  }

  /** After a `long` pause: skips that operation, which was done elsewhere. */
  skipLong(): void {
    this.next = this.current!.next;
    this.abandonCommand();
  }

  /** Discards the progress of the current command. */
  abandonCommand(): void {
    this.task?.abandon();
    this.task = null;
    this.listed = 0;
    this.warned = false;
  }

  call(instruction: Instruction, macro: DcString): void {
    if (this.macroCopies !== null) macro = copyIn(this.macroCopies, macro);
    this.frames.enter(instruction, macro);
    this.next = entryOf(this.syntax, macro, this.clues);
    this.jumped = true;
  }

  leaveFrame(): void {
    this.next = this.frames.leave();
    this.jumped = true;
  }

  /** Leaves macros until no more than `depth` levels run. */
  unwindTo(depth: number): void {
    while (this.frames.depth > depth) this.leaveFrame();
  }

  get isReading(): boolean {
    const { calls } = this.frames;
    return this.#readFrame < calls.length &&
      calls[this.#readFrame].command === COMMANDS.read;
  }

  /** After a `read` pause: the line to run, or `null` at the end of input. */
  answer(line: DcString | null): Cause | undefined {
    const entry = line && entryOf(this.syntax, line, this.clues);
    if (entry === null) {
      if (!this.dialect.readNeedsInput) return;
      return { problem: "badRead", message: "'?' found nothing to run" };
    }
    this.lineRead = line;
    this.#readFrame = this.frames.calls.length;
    this.frames.enterFrame(this.current!);
    this.next = entry;
  }

  /** Whether the line has a NUL byte. Only the first check of a line searches it. */
  containsNul(line: DcString): boolean {
    if (line === this.#searchedForNul) return false;
    this.#searchedForNul = line;
    return line.bytes.includes(0);
  }

  /** Stops every macro and drops the rest of the line. Values stay. */
  abandonLine(): void {
    this.frames.clear();
    this.next = null;
    this.abandonCommand();
    this.longAllowed = false;
  }
}
