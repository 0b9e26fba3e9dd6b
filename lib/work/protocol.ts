/**
 * Long computations are generators, so that they can pause anywhere: when the
 * step budget runs out, to wait for input, or before a long operation.
 */
import type { Cause } from "../language/errors.ts";
import type { Value } from "../language/program.ts";
import type { Num } from "../number/decimal.ts";
import { LongOperation, meter } from "../number/integer/meter.ts";

/** One operation, both as a function and as a program for another process. */
export interface Step {
  readonly operands: readonly Value[];
  readonly program: string;
  /** `program` is the code of an infix operation, not dc, and gives a list. */
  readonly isInfix?: boolean;
  compute(): Value | Num[];
}

/** The work continues after `cause` has been reported to the user. */
export interface Warning {
  readonly kind: "warning";
  readonly cause: Cause;
}

/** The caller sends in input after `"data"`, and the result after a `Step`. */
export type Work<T> = Generator<"pause" | "data" | Step | Warning, T, unknown>;

/** Charges for work already done, and returns whether it is time to pause. */
export function shouldPauseAfter(steps: number): boolean {
  return (meter.fuel -= steps) <= 0;
}

/**
 * Runs `compute`, or yields it as a `Step` if it is too long to run without a
 * pause. `step` gives the equivalent dc program, and is called only then.
 */
export function* pausable(
  compute: () => Num,
  step: () => [program: string, ...operands: Value[]],
): Work<Num> {
  if (shouldPauseAfter(4)) yield "pause";
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
  }
  const [program, ...operands] = step();
  return (yield { operands, program, compute }) as Num;
}
