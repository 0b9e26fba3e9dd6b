/** Decides what to compile, and moves between compiled code and the interpreter. */
import { COMMANDS } from "../language/commands.ts";
import { entryOf } from "../language/parser.ts";
import {
  type CompiledMacro,
  DcString,
  type Instruction,
  type Value,
} from "../language/program.ts";
import { fromSafe } from "../number/decimal.ts";
import { meter } from "../number/meter.ts";
import * as short from "../number/short.ts";
import { type Site, translate } from "./compiler.ts";
import type { Accelerator, Machine } from "./machine.ts";
import { type Operation, order } from "./operations.ts";
import { valueList } from "./array.ts";

const HOT_AFTER = 100;
/** V8 does not optimize a function much longer than this makes. */
const LONGEST_MACRO = 400;
const MOST_COMPILED = 2000;
/** Eight-byte words of the JavaScript stack, which has 125,000 of them. */
const ROOM = 70_000;

// What compiled code returns in place of the stack's height.
/** The interpreter is to go on, from `#resume`. */
const SUSPENDED = -1;
/** `q` or `Q` is leaving macros, down to `#targetDepth`. */
const UNWINDING = -2;

const EMPTY_MACRO: CompiledMacro = (top) => top;

let serial = 0;

export class CompiledTier implements Accelerator {
  // These fields carry what a negative code cannot.
  #top = 0;
  #targetDepth = 0;
  #resume: Instruction | null = null;
  #resumeDepth = 0;
  /** The calls that a suspension passed on its way out, innermost first. */
  readonly #calls: Instruction[] = valueList();
  readonly #callDepths: number[] = valueList();

  /** Oldest first. */
  readonly #compiled = new Set<Instruction>();
  /** Code that has run under more than one input base. */
  readonly #rebased = new WeakSet<Instruction>();
  #forbidden = false;

  constructor(
    private readonly machine: Machine,
    private readonly hotAfter: number = HOT_AFTER,
  ) {}

  enter(entry: Instruction): void {
    const run = entry.compiled ?? this.#warm(entry);
    if (run === undefined) return;
    const { machine } = this;
    const { stack, frames } = machine;
    const exit = run(stack.length, frames.depth, ROOM);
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

  #warm(entry: Instruction): CompiledMacro | undefined {
    if (++entry.heat !== this.hotAfter || this.#forbidden) return;
    const code: Instruction[] = [];
    for (let at: Instruction | null = entry; at !== null; at = at.next) {
      if (code.push(at) > LONGEST_MACRO || at.command === COMMANDS.more) return;
    }
    entry.compiled = this.#compile(code);
    if (this.#compiled.add(entry).size > MOST_COMPILED) {
      const [oldest] = this.#compiled;
      // So many hot macros would be compiled over and over: it waits longer.
      this.#discard(oldest, -100 * this.hotAfter);
    }
    return entry.compiled;
  }

  #discard(entry: Instruction, heat: number): void {
    this.#compiled.delete(entry);
    entry.compiled = undefined;
    entry.heat = heat;
  }

  #compile(code: Instruction[]): CompiledMacro | undefined {
    const { machine } = this;
    const fixedBase = !this.#rebased.has(code[0]);
    const { source, constants } = translate(machine, code, fixedBase);
    const names = {
      ...short,
      ...this.#runtime,
      fromSafe,
      constants,
      machine,
      meter,
      stack: machine.stack,
      rebase: (): void => {
        this.#rebased.add(code[0]);
        this.#discard(code[0], 0);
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
    this.#resumeDepth = depth;
    return SUSPENDED;
  }

  #passOut(exit: number, site: Site, depth: number): number {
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
    /** After a call: the height to go on with, or a code to pass out. */
    settle: (exit: number, site: Site, depth: number): number =>
      exit >= 0 ? exit : this.#passOut(exit, site, depth),
    leave: (site: Site, top: number, depth: number, ...held: Value[]) => {
      for (const value of held) this.machine.stack[top++] = value;
      return this.#suspend(site, top, depth);
    },
    unwind: (top: number, depth: number, refund: number): number => {
      meter.fuel += refund;
      this.#top = top;
      this.#targetDepth = depth;
      return UNWINDING;
    },
    warm: (target: unknown): CompiledMacro | undefined => {
      if (!(target instanceof DcString) || meter.fuel < 0) return;
      const entry = entryOf(this.machine.syntax, target);
      return entry === null ? EMPTY_MACRO : this.#warm(entry);
    },
    /** `undefined` leaves it to the interpreter, which meets the same throw. */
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
    order: (second: Value, top: Value): number => {
      try {
        return meter.fuel < 0 ? NaN : order(second, top);
      } catch {
        return NaN;
      }
    },
  };
}
