/** The library's entry points: `evaluate`, `calculate`, and the stateful `Calculator`. */
import type { Steps } from "../driver.ts";
import { fromStack } from "../../infix/calculation.ts";
import { refusalOf } from "../../infix/syntax/statements.ts";
import { ParseError, RuntimeError } from "../../language/errors.ts";
import { DcString, type Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { CompiledTier } from "../../machine/compiler/tier.ts";
import {
  type CalculatorOptions,
  checkRunOptions,
  makeMachine,
  type RunOptions,
} from "./options.ts";
import { BETWEEN_SLICES, LibraryHost } from "./host.ts";
import { type StackValue, toNumber, toStackValue, toValue } from "./values.ts";

/** How long `run` may block the event loop. */
const MAX_BLOCKING_MILLISECONDS = 20;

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
   * Pushes values, the last on top. A string is read as data, as `&number` reads it, and
   * a number means its shortest decimal form. If one is not a number, it throws an error
   * that names it, and pushes none.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Calculator } from "@dc/dc";
   *
   * const dc = new Calculator();
   * dc.push(-5, "1,234.50", 0.1);
   * dc.runSync("+ +");
   * assert.equal(String(dc.pop()), "1229.60");
   * assert.throws(() => dc.push(1, "3 p"), /'3 p' is not a number/);
   * assert.equal(JSON.stringify(dc.stack), "[]");
   * ```
   */
  push(...values: (string | bigint | number | StackValue)[]): void {
    this.#requireIdle();
    const { stack, settings } = this.#machine;
    for (const value of values.map((one) => toValue(one, settings.point))) {
      stack.push(value);
    }
  }

  /** Removes the top value and returns it. Throws a `RuntimeError` if there is none. */
  pop(): StackValue {
    this.#requireIdle();
    const value = this.#machine.stack.pop();
    if (value === undefined) {
      throw new RuntimeError("pop needs a value, but the stack is empty");
    }
    return toStackValue(value);
  }

  #requireIdle(): void {
    if (this.#running) throw new TypeError("the calculator is already running");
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
    return runBlocking(this.#start(program, options));
  }

  *#start(program: string | Uint8Array, options: RunOptions): Steps<string> {
    checkRunOptions(options);
    this.#requireIdle();
    this.#running = true;
    try {
      return yield* this.#host.run(program, options);
    } finally {
      this.#running = false;
    }
  }
}

function runBlocking(steps: Steps<string>): string {
  for (let step = steps.next();;) {
    if (step.done) return step.value;
    step = step.value instanceof Promise
      ? steps.throw(new TypeError("an async callback needs Calculator.run"))
      : steps.next(step.value);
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

/**
 * Evaluates infix text, and returns its last value as `dc --calc` prints it, without the
 * line end. The values of `names` are read as `Calculator.push` reads them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { calculate } from "@dc/dc";
 *
 * assert.equal(calculate("price * (1 + vat)", { price: -5, vat: "20%" }), "-6");
 * assert.equal(calculate("third = 1/3; third * 3"), "1");
 * assert.throws(() => calculate("n", { n: "1; 2" }), /n: '1; 2' is not a number/);
 * ```
 */
export function calculate(
  text: string,
  names: Readonly<Record<string, string | bigint | number>> = {},
  options: CalculatorOptions & RunOptions = {},
): string {
  if (typeof text !== "string") {
    throw new TypeError("the text must be a string");
  }
  const machine = makeMachine(options);
  checkRunOptions(options);
  if (typeof names !== "object" || names === null || Symbol.iterator in names) {
    throw new TypeError("names must be a plain object");
  }
  for (const [name, value] of Object.entries(names)) {
    const refusal = refusalOf(name);
    if (refusal) throw new ParseError(refusal);
    machine.names.define(
      name,
      fromStack(toNumber(value, machine.settings.point, `${name}: `)),
    );
  }
  const host = new LibraryHost(machine, { ...options, output: undefined });
  const printed = runBlocking(host.run(text, options, true));
  if (printed === "") {
    throw new ParseError("the text has no expression, so it has no value");
  }
  return printed.slice(printed.lastIndexOf("\n", printed.length - 2) + 1, -1);
}
