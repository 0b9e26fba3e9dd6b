/**
 * Work over many values, written as generators so that it can stop anywhere: when
 * its steps are spent, for more input, or before one long operation.
 */
import type { Cause } from "../../language/errors.ts";
import type { Value } from "../../language/program.ts";
import { add, compare, multiply, subtract } from "../../number/arithmetic.ts";
import { type Num, scaleOf, signOf } from "../../number/decimal.ts";
import { LongOperation, meter } from "../../number/integer/meter.ts";

/** One operation, both as a function and as a program for another process. */
export interface Step {
  readonly operands: readonly Value[];
  readonly program: string;
  compute(): Num;
}

/** Work goes on after the user has been told of `cause`. */
export interface Warning {
  readonly kind: "warning";
  readonly cause: Cause;
}

/** It is sent input after `"data"`, and the result after a `Step`. */
export type Work<T> = Generator<"pause" | "data" | Step | Warning, T, unknown>;

/** Charges for work that is done, and tells whether it is time to pause. */
export function isSpentAfter(steps: number): boolean {
  return (meter.fuel -= steps) <= 0;
}

/** `step` is made only if the operation turns out to be long. */
export function* calculated(
  compute: () => Num,
  step: () => [program: string, ...operands: Value[]],
): Work<Num> {
  if (isSpentAfter(4)) yield "pause";
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
  }
  const [program, ...operands] = step();
  return (yield { operands, program, compute }) as Num;
}

export function plus(a: Num, b: Num): Work<Num> {
  return calculated(() => add(a, b), () => ["+", a, b]);
}

export function minus(a: Num, b: Num): Work<Num> {
  return calculated(() => subtract(a, b), () => ["-", a, b]);
}

/** Exact, whatever the precision. */
export function times(a: Num, b: Num): Work<Num> {
  const scale = scaleOf(a) + scaleOf(b);
  return calculated(() => multiply(a, b, scale), () => ["k *", a, b, scale]);
}

/** The sign of a - b. */
export function* ordered(a: Num, b: Num): Work<number> {
  return signOf(
    yield* calculated(() => Math.sign(compare(a, b)), () => ["-", a, b]),
  );
}
