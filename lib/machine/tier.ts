/** Decides which macros to compile, and moves between their code and the interpreter. */
import { COMMANDS } from "../language/commands.ts";
import { entryOf } from "../language/parser.ts";
import {
  type CompiledMacro,
  DcString,
  type Instruction,
  type Value,
} from "../language/program.ts";
import { charge, meter } from "../number/meter.ts";
import {
  shortAdd,
  shortCompare,
  shortDivide,
  shortMultiply,
  shortRemainder,
  shortSubtract,
} from "../number/short.ts";
import { type Site, translate } from "./compiler.ts";
import type { Accelerator, Machine } from "./machine.ts";
import { type Operation, order } from "./operations.ts";
import { valueList } from "./storage.ts";

const HOT_AFTER = 200;
/** V8 does not optimize a function much longer than this makes. */
const LONGEST_MACRO = 600;
const MOST_COMPILED = 2000;
/** Eight-byte words of the JavaScript stack, which has 125,000 of them. */
const ROOM = 50_000;

// What compiled code returns in place of the stack's height.
/** The interpreter is to go on, from `#resume`. */
const SUSPENDED = -1;
/** `q` or `Q` is leaving macros, down to `#targetDepth`. */
const UNWINDING = -2;

let serial = 0;

export class CompiledTier implements Accelerator {
  // These fields carry what an exit cannot return.
  #top = 0;
  #targetDepth = 0;
  #resume: Instruction | null = null;
  #resumeDepth = 0;
  /** The calls that a suspension passed on its way out, innermost first. */
  readonly #calls: Instruction[] = valueList();
  readonly #callDepths: number[] = valueList();

  /** Oldest first. */
  readonly #compiled = new Set<DcString>();
  /** Macros that have run under more than one input base. */
  readonly #rebased = new WeakSet<DcString>();
  #forbidden = false;

  constructor(
    private readonly machine: Machine,
    private readonly hotAfter: number = HOT_AFTER,
  ) {}

  enter(macro: DcString): void {
    const run = macro.compiled ?? this.#warm(macro);
    if (run === undefined) return;
    const { machine } = this;
    const { stack, frames } = machine;
    const exit = run(stack.length, frames.depth, ROOM);
    // Compiled code leaves dead values above the top, to save shrinking.
    const top = exit >= 0 ? exit : this.#top;
    while (stack.length > top) stack.pop();
    machine.next = null;
    if (exit === UNWINDING) machine.unwindTo(this.#targetDepth);
    else if (exit === SUSPENDED) this.#rebuildFrames();
  }

  /** Turns the JavaScript calls that just returned into the machine's frames. */
  #rebuildFrames(): void {
    const { frames } = this.machine;
    const calls = this.#calls;
    while (calls.length > 0) {
      const call = calls.pop()!;
      const inner = calls.length > 0 ? calls[calls.length - 1] : this.#resume!;
      frames.depth = this.#callDepths.pop()!;
      frames.enter(call, inner.macro);
    }
    frames.depth = this.#resumeDepth;
    this.machine.next = this.#resume;
  }

  readonly #warm = (macro: unknown): CompiledMacro | undefined => {
    if (!(macro instanceof DcString) || ++macro.heat !== this.hotAfter) return;
    const code: Instruction[] = [];
    for (let at = entryOf(this.machine.syntax, macro); at; at = at.next) {
      const tooLong = code.push(at) > LONGEST_MACRO;
      if (tooLong || at.command === COMMANDS.more || this.#forbidden) return;
    }
    macro.compiled = code.length === 0
      ? (top) => top
      : this.#compile(macro, code);
    this.#compiled.add(macro);
    if (this.#compiled.size > MOST_COMPILED) {
      const [oldest] = this.#compiled;
      // So many hot macros would be compiled over and over: it waits longer.
      this.#discard(oldest, -50 * this.hotAfter);
    }
    return macro.compiled;
  };

  #discard(macro: DcString, heat: number): void {
    this.#compiled.delete(macro);
    macro.compiled = undefined;
    macro.heat = heat;
  }

  #compile(macro: DcString, code: Instruction[]): CompiledMacro | undefined {
    const { machine } = this;
    const fixedBase = !this.#rebased.has(macro);
    const { source, constants, sites } = translate(machine, code, fixedBase);
    const runtime = {
      ...this.#exitsFor(sites),
      constants,
      machine,
      meter,
      stack: machine.stack,
      warm: this.#warm,
      attempt: this.#attempt,
      order: this.#order,
      unwind: this.#unwind,
      rebase: (): void => {
        this.#rebased.add(macro);
        this.#discard(macro, 0);
      },
      shortAdd,
      shortSubtract,
      shortMultiply,
      shortDivide,
      shortRemainder,
      shortCompare,
    };
    charge(100 * code.length);
    // The serial keeps V8 from sharing type feedback between equal sources.
    const prelude = `"use strict"; // ${serial++}
      const { ${Object.keys(runtime).join(", ")} } = runtime;`;
    try {
      return new Function("runtime", `${prelude}\n${source}`)(runtime);
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      this.#forbidden = true;
    }
  }

  #exitsFor(sites: readonly Site[]) {
    const { stack } = this.machine;
    return {
      leave: (site: number, top: number, depth: number, ...held: Value[]) => {
        for (let i = 0; i < held.length; i++) stack[top++] = held[i];
        meter.fuel += sites[site].refund;
        this.#top = top;
        this.#resume = sites[site].instruction;
        this.#resumeDepth = depth;
        return SUSPENDED;
      },
      /** After a call that did not simply return: goes on, or passes it out. */
      settle: (exit: number, site: number, depth: number): number => {
        if (exit === UNWINDING && this.#targetDepth >= depth) return this.#top;
        meter.fuel += sites[site].refund;
        if (exit === SUSPENDED) {
          this.#calls.push(sites[site].instruction);
          this.#callDepths.push(depth);
        }
        return exit;
      },
    };
  }

  readonly #unwind = (top: number, depth: number): number => {
    this.#top = top;
    this.#targetDepth = depth;
    return UNWINDING;
  };

  /** `undefined` if the interpreter must do it: it will throw the same again. */
  readonly #attempt = (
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
  };

  readonly #order = (second: Value, top: Value): number | undefined => {
    try {
      return meter.fuel < 0 ? undefined : order(second, top);
    } catch {
      return;
    }
  };
}
