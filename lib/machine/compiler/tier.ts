/**
 * Decides what to compile, and moves between compiled code and the interpreter.
 *
 * Invariants:
 * - While compiled code runs, its calls are JavaScript's. When `enter` returns,
 *   the stack, the frames and `next` are as the interpreter would have them.
 * - Compiled code takes no more of the JavaScript stack than is known to be free.
 * - What compiled code calls never throws: it returns a failure value, and the
 *   code leaves the command to the interpreter.
 */
import { entryOf } from "../../language/parser.ts";
import {
  type CompiledMacro,
  DcString,
  type Instruction,
  type Value,
} from "../../language/program.ts";
import { divideWithRemainder } from "../../number/arithmetic.ts";
import { fromSafe, type Num } from "../../number/decimal.ts";
import { meter } from "../../number/integer/meter.ts";
import { TENS } from "../../number/integer/tens.ts";
import * as short from "../../number/short.ts";
import * as wide from "../../number/wide.ts";
import {
  type Accelerator,
  CALLS_PER_CHECK,
  type Machine,
} from "../state/machine.ts";
import { numeric, type Operation, order } from "../commands/operations.ts";
import { valueList } from "../state/array.ts";
import { CompileBudget } from "./budget.ts";
import { translate } from "./flow.ts";
import type { Assumption, Site } from "./scope.ts";

/** After this many failures of an assumption, a macro is compiled without it. */
const MAX_FAILURES = 2;
const MAX_COMPILED = 2000;
const FIRST_FUEL = 1000;
/** Switching from bytecode to compiled code costs what it saves on these steps. */
const MIN_STEPS_PER_RUN = 40;
/** A limit on `savings`, so that old long runs pay for only some short ones. */
const MAX_SAVINGS = 1000;
/** Eight-byte cells of the JavaScript stack, which has 125,000 of them. */
const MAX_ROOM = 70_000;
/** Enough for the longest function, and less than V8 needs to compile any. */
const LEAST_ROOM = 2500;
/** What one more frame, and the operations that it calls, may take. */
const SPARE_ROOM = 12_000;

// What compiled code returns in place of the stack's height.
/** The interpreter must continue from `#resume`. */
const SUSPENDED = -1;
/** `q` or `Q` is leaving macros, down to `#targetDepth`. */
const UNWINDING = -2;

const EMPTY_MACRO: CompiledMacro = (top) => top;

let serial = 0;

const PROBE_CELLS = 2000;
const PROBE: readonly number[] = Array(PROBE_CELLS).fill(0);

/** How much of the JavaScript stack compiled code may take, from this depth. */
function measureRoom(): number {
  let room = -SPARE_ROOM;
  // Arguments take the same room however well V8 has optimized the function.
  const descend = (): void => {
    room += PROBE_CELLS;
    if (room < MAX_ROOM) Reflect.apply(descend, null, PROBE);
  };
  try {
    Reflect.apply(descend, null, PROBE);
  } catch {
    // The stack ends here.
  }
  return Math.max(room, LEAST_ROOM);
}

export class CompiledTier implements Accelerator {
  // The details that go with a negative exit code.
  #top = 0;
  #targetDepth = 0;
  #resume: Instruction | null = null;
  #resumeDepth = 0;
  /** The calls that a suspension has returned through, innermost first. */
  readonly #calls: Instruction[] = valueList();
  readonly #callDepths: number[] = valueList();

  readonly #budget = new CompileBudget();
  /** Oldest first. */
  readonly #compiled = new Set<Instruction>();
  readonly #failures = new WeakMap<Instruction, Record<Assumption, number>>();
  readonly #uncompilable = new WeakSet<Instruction>();
  #forbidden = false;
  /** Measured in each run that needs more, since callers' depths differ. */
  #room: number | undefined;
  #ranOutOfRoom = false;
  /**
   * New code gets little fuel, doubling as it is used, so that V8 sees it run out
   * early. Otherwise V8 would deoptimize the code at the end of the first slice.
   */
  #maxFuel = FIRST_FUEL;

  constructor(
    private readonly machine: Machine,
    /** For tests: compiles every macro at its first call. */
    private readonly isEager: boolean = false,
  ) {}

  begin(): void {
    this.#room = undefined;
    this.#ranOutOfRoom = false;
  }

  enter(entry: Instruction): void {
    let run = entry.compiled ?? this.#warm(entry);
    if (run === undefined) return;
    if (this.#ranOutOfRoom) this.#room ??= measureRoom();
    const room = this.#room ?? LEAST_ROOM;
    const { machine } = this;
    const { stack, frames } = machine;
    const { fuel } = meter;
    const withheld = Math.max(fuel - this.#maxFuel, 0);
    meter.fuel -= withheld;
    let exit = run(stack.length, frames.depth, room);
    // A deep recursion returns through the machine's frames; stay in compiled code.
    while (exit >= 0 && (run = frames.returnsTo?.compiled) !== undefined) {
      frames.leave();
      exit = run(exit, frames.depth, room);
    }
    if (withheld > 0 && meter.fuel < this.#maxFuel / 2) this.#maxFuel *= 2;
    meter.fuel += withheld;
    const steps = fuel - meter.fuel;
    this.#budget.compiledSteps += steps;
    const savings = Math.max(entry.savings, 0) + steps - MIN_STEPS_PER_RUN;
    if (!this.isEager) entry.savings = Math.min(savings, MAX_SAVINGS);
    // Compiled code leaves dead values above the top, to save shrinking.
    const top = exit >= 0 ? exit : this.#top;
    while (stack.length > top) stack.pop();
    if (exit === SUSPENDED) return this.#rebuildFrames();
    machine.leaveFrame();
    if (exit === UNWINDING) machine.unwindTo(this.#targetDepth);
  }

  /** Turns the JavaScript calls that just returned into the machine's frames. */
  #rebuildFrames(): void {
    const { frames } = this.machine;
    const calls = this.#calls;
    while (calls.length > 0) {
      const call = calls.pop()!;
      const inner = calls.length > 0 ? calls[calls.length - 1] : this.#resume!;
      frames.deepenTo(this.#callDepths.pop()!);
      frames.enter(call, inner.macro);
    }
    frames.deepenTo(this.#resumeDepth);
    this.machine.next = this.#resume;
  }

  #isDue(entry: Instruction): boolean {
    const isChecked = entry.heat > 1 && entry.heat % CALLS_PER_CHECK === 1;
    if (!isChecked && !this.isEager) return false;
    if (this.#forbidden || this.#uncompilable.has(entry)) return false;
    if (this.isEager) return true;
    // A macro that was discarded for a wrong assumption is paid for.
    return this.#failures.has(entry) ||
      this.#budget.allows(entry, this.machine.steps - meter.fuel);
  }

  #warm(entry: Instruction): CompiledMacro | undefined {
    if (!this.#isDue(entry)) return;
    entry.compiled = this.#compile(entry);
    if (entry.compiled === undefined) {
      this.#uncompilable.add(entry);
      return;
    }
    if (this.#compiled.add(entry).size > MAX_COMPILED) {
      const [oldest] = this.#compiled;
      this.#discard(oldest);
    }
    return entry.compiled;
  }

  #discard(entry: Instruction): void {
    this.#compiled.delete(entry);
    entry.compiled = undefined;
    entry.heat = 0;
  }

  #compile(entry: Instruction): CompiledMacro | undefined {
    const { machine } = this;
    const failures = this.#failures.get(entry) ?? { base: 0, callee: 0 };
    const translation = translate(machine, entry, {
      base: failures.base < MAX_FAILURES,
      callee: failures.callee < MAX_FAILURES,
    });
    if (translation === undefined) return undefined;
    const { source, constants, commands } = translation;
    this.#maxFuel = FIRST_FUEL;
    if (!this.#failures.has(entry)) this.#budget.spend(commands);
    const names = {
      ...short,
      ...wide,
      ...this.#runtime,
      fromSafe,
      TENS,
      // As a global, in a branch not yet taken, V8 would not know that it is a number.
      NaN,
      constants,
      machine,
      meter,
      stack: machine.stack,
      assumptionFailed: (assumption: Assumption): void => {
        failures[assumption]++;
        this.#failures.set(entry, failures);
        this.#discard(entry);
      },
    };
    // The serial keeps V8 from sharing type feedback between equal sources.
    const prelude = `"use strict"; // ${serial++}
      const { ${Object.keys(names)} } = names;`;
    try {
      return new Function("names", prelude + source)(names);
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      this.#forbidden = true;
    }
  }

  #suspend(site: Site, top: number, depth: number): number {
    meter.fuel += site.refund;
    this.#top = top;
    this.#resume = site.instruction;
    // The levels of inlined macros come back with their frames.
    this.#resumeDepth = depth;
    for (let { caller } = site; caller; caller = caller.caller) {
      this.#propagateExit(SUSPENDED, caller, depth);
    }
    return SUSPENDED;
  }

  #propagateExit(exit: number, site: Site, base: number): number {
    const depth = base + site.levels;
    if (exit === UNWINDING && this.#targetDepth >= depth) return this.#top;
    meter.fuel += site.refund;
    if (exit === SUSPENDED) {
      this.#calls.push(site.instruction);
      this.#callDepths.push(depth);
    }
    return exit;
  }

  /**
   * What compiled code calls. `settle` holds the rare branch of every call,
   * since V8 throws away a function's optimized code at each branch that is
   * new to it.
   */
  readonly #runtime = {
    /** After a call: the new stack height, or an exit code to return. */
    settle: (exit: number, site: Site, depth: number): number =>
      exit >= 0 ? exit : this.#propagateExit(exit, site, depth),
    leave: (site: Site, top: number, depth: number, ...slots: Value[]) => {
      for (const value of slots) this.machine.stack[top++] = value;
      return this.#suspend(site, top, depth);
    },
    outOfRoom: (): true => this.#ranOutOfRoom = true,
    unwind: (top: number, depth: number, refund: number): number => {
      meter.fuel += refund;
      this.#top = top;
      this.#targetDepth = depth;
      return UNWINDING;
    },
    warm: (target: unknown): CompiledMacro | undefined => {
      if (!(target instanceof DcString) || meter.fuel < 0) return;
      const entry = entryOf(this.machine.syntax, target, this.machine.clues);
      if (entry === null) return EMPTY_MACRO;
      // Otherwise the interpreter makes the call, and asks the budget then.
      if (this.isEager) return this.#warm(entry);
    },
    /** `undefined` leaves it to the interpreter, which gets the same error. */
    attempt: (
      operation: Operation,
      instruction: Instruction,
      a: Value = 0,
      b: Value = 0,
      c: Value = 0,
    ): Value | undefined => {
      if (meter.fuel < 0) return;
      try {
        return operation(this.machine, instruction, a, b, c) ?? 0;
      } catch {
        return;
      }
    },
    divideBoth: (a: Value, b: Value): [Num, Num] | undefined => {
      if (meter.fuel < 0) return;
      try {
        const { precision } = this.machine;
        return divideWithRemainder(numeric(a), numeric(b), precision);
      } catch {
        return;
      }
    },
    order: (second: Value, top: Value): number => {
      try {
        return meter.fuel < 0 ? NaN : order(second, top);
      } catch {
        return NaN;
      }
    },
  };
}
