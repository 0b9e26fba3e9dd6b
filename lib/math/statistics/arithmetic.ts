/** Exact arithmetic that can pause before a long operation. */
import { add, compare, multiply, subtract } from "../../number/arithmetic.ts";
import { type Num, scaleOf, signOf } from "../../number/decimal.ts";
import { pausable, type Work } from "../../work/protocol.ts";

export function plus(a: Num, b: Num): Work<Num> {
  return pausable(() => add(a, b), () => ["+", a, b]);
}

export function minus(a: Num, b: Num): Work<Num> {
  return pausable(() => subtract(a, b), () => ["-", a, b]);
}

/** The exact product, regardless of the precision. */
export function times(a: Num, b: Num): Work<Num> {
  const scale = scaleOf(a) + scaleOf(b);
  return pausable(() => multiply(a, b, scale), () => ["k *", a, b, scale]);
}

/** The sign of a - b. */
export function* compareValues(a: Num, b: Num): Work<number> {
  return signOf(
    yield* pausable(() => Math.sign(compare(a, b)), () => ["-", a, b]),
  );
}
