/**
 * The state of a calculator, and the loop that runs instructions on it. The
 * machine does no input or output: `run` returns a `Pause` that says what it
 * needs, and its host calls `run` again.
 */
import { COMMANDS } from "../language/commands.ts";
import type { Dialect } from "../language/dialects.ts";
import { type Cause, Fault, type Problem } from "../language/errors.ts";
import type { LineReader } from "../language/lines.ts";
import { entryOf } from "../language/parser.ts";
import type { DcString, Instruction, Value } from "../language/program.ts";
import type { Syntax } from "../language/syntax.ts";
import type { NumberStyle } from "../number/format.ts";
import {
  ArithmeticError,
  type CachedPower,
  charge,
  LongOperation,
  meter,
} from "../number/integer/meter.ts";
import { DcArray, valueList } from "./array.ts";
import { CallStack } from "./calls.ts";
import { BEHAVIOURS } from "./control.ts";
import { Output } from "./output.ts";
import { Random } from "./random.ts";
import { Register } from "./register.ts";

export interface Settings {
  readonly clampDigits: boolean;
  /** As in `DC_LINE_LENGTH`. */
  readonly lineLength: number;
  readonly leadingZeroes: boolean;
}

export const DEFAULT_LINE_LENGTH = 70;

export type Pause =
  /** The reader has no whole line left, for now or for good. */
  | { readonly kind: "input" }
  /** The steps that `run` was given are spent. */
  | { readonly kind: "budget" }
  | { readonly kind: "quit" }
  /** `?` waits for `answer`. */
  | { readonly kind: "read" }
  | { readonly kind: "shell"; readonly command: Uint8Array }
  /** `next` would take more than `ceiling`: see `allowLong` and `jobs.ts`. */
  | { readonly kind: "long" }
  /** `current` failed and changed nothing. The host may `abandonLine`. */
  | { readonly kind: "error"; readonly cause: Cause }
  /** `next` will run despite this. */
  | { readonly kind: "warning"; readonly cause: Cause };

/** Runs macros faster than the interpreter, where it can. */
export interface Accelerator {
  /** A caller that may be deep in the JavaScript stack starts a run. */
  begin(): void;
  /** May run on from `next`, where a call or a return has just led. */
  enter(next: Instruction): void;
}

class Warning extends Fault {}

let eras = 0;

export class Machine {
  readonly dialect: Dialect;
  readonly style: NumberStyle;
  readonly stack: Value[] = valueList();
  /** By register id; see `Syntax`. */
  readonly registers: (Register | undefined)[] = Array(256).fill(undefined);
  precision = 0;
  inputBase = 10;
  outputBase = 10;
  readonly random: Random = new Random();
  readonly output: Output;
  /** The strings that `a` makes, so that each is parsed once. */
  readonly characters: (DcString | undefined)[] = Array(257).fill(undefined);

  readonly frames: CallStack;
  /** The instruction that ran last, or failed. */
  current: Instruction | null = null;
  /** `null` at the end of a macro or line. */
  next: Instruction | null = null;
  /** How many values an unfinished `f` has printed. */
  listed = 0;
  /** The line that `?` read last. */
  lineRead: DcString | null = null;
  /** Steps taken in all. */
  steps = 0;

  reader: LineReader | null = null;
  accelerator: Accelerator | null = null;
  /** The most steps that one operation may take without a `long` pause. */
  ceiling = Infinity;
  tens: CachedPower[] = [];
  /** Arrays from an earlier era belong to a snapshot too. */
  era: number = ++eras;
  /** Writes go to a layer above a shared array, not to a copy of it. */
  layersArrays = false;

  /** A call or a return led to `next`. */
  #jumped = false;
  #readFrame = 0;
  #longAllowed = false;
  /** `next` has had its warning, and is to run again. */
  #warned = false;
  #searchedForNul: DcString | null = null;

  constructor(readonly syntax: Syntax, readonly settings: Settings) {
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

  /** Runs lines from `reader` for about `steps` steps at most. */
  run(steps: number): Pause {
    // An operation that was allowed to be long runs alone.
    const fuel = meter.fuel = this.#longAllowed || this.#warned ? 1 : steps;
    meter.ceiling = this.#longAllowed ? Infinity : this.ceiling;
    meter.tens = this.tens;
    this.#longAllowed = false;
    try {
      const pause = this.#interpret();
      this.#warned = false;
      return pause;
    } catch (thrown) {
      return this.#pauseFor(thrown);
    } finally {
      meter.ceiling = Infinity;
      this.steps += fuel - meter.fuel;
    }
  }

  #interpret(): Pause {
    const { stack, frames } = this;
    for (;;) {
      const instruction = this.next;
      if (instruction === null) {
        if (frames.calls.length > 0) {
          this.leaveFrame();
          continue;
        }
        const line = this.reader?.next() ?? null;
        if (line === null) return { kind: "input" };
        this.next = entryOf(this.syntax, line);
        charge(1 + (line.length >> 1));
        if (meter.fuel <= 0) return { kind: "budget" };
        continue;
      }
      if (meter.fuel <= 0) return { kind: "budget" };
      if (this.#jumped) {
        this.#jumped = false;
        if (frames.calls.length > 0) this.accelerator?.enter(instruction);
        continue;
      }
      meter.fuel--;
      this.current = instruction;
      this.next = instruction.next;
      const { command } = instruction;
      if (stack.length < command.takes) throw this.#tooFewValues(instruction);
      const pause = BEHAVIOURS[command.id](this, instruction);
      if (pause !== undefined) return pause;
    }
  }

  #tooFewValues({ command }: Instruction): Fault {
    const needs = command.takes === 1 ? "a value" : `${command.takes} values`;
    const held = this.stack.length;
    const holds = held === 0 ? "is empty" : `holds only ${held}`;
    const stores = command === COMMANDS.store ||
      command === COMMANDS.pushRegister;
    return new Fault(
      stores ? "nothingToStore" : "emptyStack",
      `'${command.symbol}' needs ${needs}, but the stack ${holds}`,
    );
  }

  #pauseFor(thrown: unknown): Pause {
    if (thrown instanceof LongOperation) {
      this.next = this.current;
      return { kind: "long" };
    }
    if (thrown instanceof Warning) {
      this.next = this.current;
      this.#warned = true;
      return { kind: "warning", cause: thrown };
    }
    this.#warned = false;
    this.listed = 0;
    if (thrown instanceof Fault || thrown instanceof ArithmeticError) {
      return { kind: "error", cause: thrown };
    }
    // Sizes are predicted, but the runtime has the last word on them.
    if (!(thrown instanceof RangeError)) throw thrown;
    // The machine does not recurse, so a full stack is its caller's doing.
    if (thrown.message.includes("call stack")) throw thrown;
    const message = "the result is too large to hold in memory";
    return { kind: "error", cause: { problem: "tooLarge", message } };
  }

  /** Pauses with a warning, unless this instruction is running again after one. */
  warn(problem: Problem, message: string): void {
    if (!this.#warned) throw new Warning(problem, message);
  }

  /** After a `long` pause: lets the next `run` do that operation. */
  allowLong(): void {
    this.#longAllowed = true;
  }

  /** After a `long` pause: passes over that operation, done elsewhere. */
  skipLong(): void {
    this.next = this.current!.next;
    this.listed = 0;
    this.#warned = false;
  }

  call(instruction: Instruction, macro: DcString): void {
    this.frames.enter(instruction, macro);
    this.next = entryOf(this.syntax, macro);
    this.#jumped = true;
  }

  leaveFrame(): void {
    this.next = this.frames.leave();
    this.#jumped = true;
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
    const entry = line && entryOf(this.syntax, line);
    if (entry === null) {
      if (!this.dialect.readNeedsInput) return;
      return { problem: "badRead", message: "'?' found nothing to run" };
    }
    this.lineRead = line;
    this.#readFrame = this.frames.calls.length;
    this.frames.enterFrame(this.current!);
    this.next = entry;
  }

  /** Searches each line once, however many faults it has. */
  holdsNul(line: DcString): boolean {
    if (line === this.#searchedForNul) return false;
    this.#searchedForNul = line;
    return line.bytes.includes(0);
  }

  /** Stops every macro and drops the rest of the line. Values stay. */
  abandonLine(): void {
    this.frames.clear();
    this.next = null;
    this.#warned = false;
    this.listed = 0;
    this.#longAllowed = false;
  }
}
