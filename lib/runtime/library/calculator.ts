/** The library's entry points: `evaluate`, and the stateful `Calculator`. */
import type { Steps } from "../driver.ts";
import { DcString, type Value } from "../../language/program.ts";
import { decodeText } from "../../text/bytes.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { CompiledTier } from "../../machine/compiler/tier.ts";
import { bigDigitsOf, scaleOf } from "../../number/decimal.ts";
import { format, PLAIN_STYLE } from "../../number/format.ts";
import {
  type CalculatorOptions,
  checkRunOptions,
  makeMachine,
  type RunOptions,
} from "./options.ts";
import { BETWEEN_SLICES, LibraryHost } from "./host.ts";

/** How long `run` may block the event loop. */
const MAX_BLOCKING_MILLISECONDS = 20;

/** A value on the stack. `String(value)` gives it in decimal, or as UTF-8 text. */
export type StackValue =
  | {
    /** The value is exactly `digits` × 10^-`scale`. */
    readonly kind: "number";
    /** The digits with their sign, as one integer. */
    readonly digits: bigint;
    /** How many of the digits are after the decimal point. */
    readonly scale: number;
  }
  | {
    /** Strings are bytes, in no fixed encoding. */
    readonly kind: "string";
    /** A copy of the bytes. */
    readonly bytes: Uint8Array;
  };

function toStackValue(value: Value): StackValue {
  const plain: StackValue = value instanceof DcString
    ? { kind: "string", bytes: value.bytes.slice() }
    : { kind: "number", digits: bigDigitsOf(value), scale: scaleOf(value) };
  return Object.defineProperty(plain, "toString", {
    value: (): string =>
      value instanceof DcString
        ? decodeText(value.bytes)
        : format(value, 10, PLAIN_STYLE),
  });
}

/**
 * A dc that keeps its stack, registers and settings from one run to the next,
 * even when a run fails. `q` ends the run, not the calculator.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Calculator } from "@dc/dc";
 *
 * const dc = new Calculator({ input: () => "19.99" });
 * dc.runSync("2k [1.08 *] st");
 * assert.equal(await dc.run("? ltx p"), "21.58\n");
 * assert.deepEqual(dc.stack, [{ kind: "number", digits: 2158n, scale: 2 }]);
 *
 * const signal = AbortSignal.timeout(50);
 * await assert.rejects(dc.run("[lax]dsax", { signal }), {
 *   name: "TimeoutError",
 * });
 * ```
 */
export class Calculator {
  readonly #machine: Machine;
  readonly #host: LibraryHost;
  #running = false;

  /** Starts with an empty stack, precision 0 and both bases 10. */
  constructor(options: CalculatorOptions = {}) {
    this.#machine = makeMachine(options);
    this.#machine.accelerator = new CompiledTier(this.#machine);
    this.#host = new LibraryHost(this.#machine, options);
  }

  /** A copy of the stack, with the top last. */
  get stack(): StackValue[] {
    // A string that is on the stack many times is copied only once.
    const copies = new Map<Value, StackValue>();
    return this.#machine.stack.map((value) => {
      if (!(value instanceof DcString)) return toStackValue(value);
      if (!copies.has(value)) copies.set(value, toStackValue(value));
      return copies.get(value)!;
    });
  }

  /**
   * Runs a program, yielding to the event loop regularly. Resolves to its
   * output, decoded as UTF-8; rejects with a `DcError` if it fails.
   */
  async run(
    program: string | Uint8Array,
    options: RunOptions = {},
  ): Promise<string> {
    const steps = this.#start(program, options);
    let yieldedAt = performance.now();
    try {
      for (let step = steps.next();;) {
        if (step.done) return step.value;
        let answer: unknown;
        if (step.value !== BETWEEN_SLICES) {
          answer = await unlessAborted(step.value, options.signal);
        } else if (performance.now() - yieldedAt > MAX_BLOCKING_MILLISECONDS) {
          await new Promise((resolve) => setTimeout(resolve, 0));
          yieldedAt = performance.now();
        }
        step = steps.next(answer);
      }
    } finally {
      steps.return("");
    }
  }

  /** Like `run`, but blocks. The `input` and `shell` callbacks cannot be async. */
  runSync(program: string | Uint8Array, options: RunOptions = {}): string {
    const steps = this.#start(program, options);
    for (let step = steps.next();;) {
      if (step.done) return step.value;
      step = step.value instanceof Promise
        ? steps.throw(new TypeError("an async callback needs Calculator.run"))
        : steps.next(step.value);
    }
  }

  *#start(program: string | Uint8Array, options: RunOptions): Steps<string> {
    checkRunOptions(options);
    if (this.#running) throw new TypeError("the calculator is already running");
    this.#running = true;
    try {
      return yield* this.#host.run(program, options);
    } finally {
      this.#running = false;
    }
  }
}

function unlessAborted(answer: unknown, signal?: AbortSignal): unknown {
  if (!(answer instanceof Promise) || !signal) return answer;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    answer.then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

/**
 * Runs a program on a new calculator, and returns what it printed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { evaluate, RuntimeError } from "@dc/dc";
 *
 * assert.equal(evaluate("10k 2 v p"), "1.4142135623\n");
 * assert.equal(evaluate("1 2 3 3R p", { dialect: "gnu" }), "1\n");
 * assert.throws(() => evaluate("[lax]dsax", { maxSteps: 1000 }), RuntimeError);
 * ```
 */
export function evaluate(
  program: string | Uint8Array,
  options: CalculatorOptions & RunOptions = {},
): string {
  return new Calculator(options).runSync(program, options);
}
