/** Interval arithmetic on fractions. A rational result is an interval of zero width. */
import * as decimal from "../number/arithmetic.ts";
import type { Num } from "../number/decimal.ts";
import { fromSafe, logarithmOf, scaleOf, signOf } from "../number/decimal.ts";

/** The numbers from `low / divisor` to `high / divisor`. The divisor is positive. */
export interface Interval {
  readonly low: Num;
  /** The same object as `low` if the value is exact. */
  readonly high: Num;
  readonly divisor: Num;
}

/** Thrown when the result depends on where in an interval the true value lies. */
export class Undecided extends Error {
  constructor(readonly value: Interval, readonly places = 0) {
    super("the interval is too wide");
  }
}

export function exact(value: Num, divisor: Num = 1): Interval {
  return { low: value, high: value, divisor };
}

export function isExact({ low, high }: Interval): boolean {
  return low === high;
}

/** The smallest interval that contains all of `ends`. */
export function hull(ends: Num[], divisor: Num = 1): Interval {
  const sorted = [...new Set(ends)].sort(decimal.compare);
  const [low, high] = [sorted[0], sorted.at(-1)!];
  const isPoint = low === high || decimal.compare(low, high) === 0;
  return { low, high: isPoint ? low : high, divisor };
}

export function endsOf(x: Interval): Num[] {
  return isExact(x) ? [x.low] : [x.low, x.high];
}

/** The exact product of two decimals. */
export function times(a: Num, b: Num): Num {
  return b === 1 ? a : decimal.multiply(a, b, scaleOf(a) + scaleOf(b));
}

/** Factors that give two fractions a common divisor. It stays small in a long sum. */
function commonFactors(a: Num, b: Num): Num[] {
  if (a === b) return [1, 1];
  if (decimal.compare(a, b) < 0) return commonFactors(b, a).reverse();
  const [ratio, rest] = decimal.divideWithRemainder(a, b, 0);
  return signOf(rest) === 0 ? [1, ratio] : [b, a];
}

export function add(a: Interval, b: Interval): Interval {
  const [forA, forB] = commonFactors(a.divisor, b.divisor);
  const sum = (end: "low" | "high"): Num =>
    decimal.add(times(a[end], forA), times(b[end], forB));
  const low = sum("low");
  const high = isExact(a) && isExact(b) ? low : sum("high");
  return { low, high, divisor: times(a.divisor, forA) };
}

export function negate(x: Interval): Interval {
  return hull(endsOf(x).map(decimal.negate), x.divisor);
}

export function subtract(a: Interval, b: Interval): Interval {
  return add(a, negate(b));
}

export function multiply(a: Interval, b: Interval): Interval {
  const ends = endsOf(a).flatMap((x) => endsOf(b).map((y) => times(x, y)));
  return hull(ends, times(a.divisor, b.divisor));
}

export function divide(a: Interval, b: Interval): Interval {
  const sign = certainSign(b);
  if (sign === 0) throw decimal.divideByZero();
  const inverse = isExact(b)
    ? exact(times(b.divisor, sign), decimal.absolute(b.low))
    : hull(endsOf(b).map((end) => times(end, b.divisor)), times(b.low, b.high));
  return multiply(a, inverse);
}

export function absolute(x: Interval): Interval {
  const zero = containsZero(x) ? [0] : [];
  return hull([...endsOf(x).map(decimal.absolute), ...zero], x.divisor);
}

export function containsZero({ low, high }: Interval): boolean {
  return signOf(low) <= 0 && signOf(high) >= 0;
}

/** Throws `Undecided` if the sign is not certain. */
export function certainSign(x: Interval): number {
  if (containsZero(x) && !isExact(x)) throw new Undecided(x);
  return signOf(x.low);
}

/** The decimal logarithm of the largest absolute value in `x`. */
function magnitudeOf(x: Interval): number {
  return Math.max(...endsOf(x).map(logarithmOf)) - logarithmOf(x.divisor);
}

/** About how many decimal places the whole interval agrees on. */
export function certainPlaces({ low, high, divisor }: Interval): number {
  return -magnitudeOf(exact(decimal.subtract(high, low), divisor));
}

/** The places that give `x` at least `digits` places and significant digits. */
export function placesFor(x: Interval, digits: number): number {
  const zeros = Math.ceil(-magnitudeOf(x));
  return zeros > 0 && zeros < Infinity ? digits + zeros : digits;
}

/** The decimals of `places` places on each side of a quotient, the nearer to 0 first. */
function neighbours(dividend: Num, divisor: Num, places: number): Num[] {
  const [inner, rest] = decimal.divideWithRemainder(dividend, divisor, places);
  return [inner, decimal.add(inner, fromSafe(signOf(rest), places))];
}

/** Widens `x` to decimal ends, with a divisor of 1. An exact decimal is unchanged. */
export function toDecimals(x: Interval, digits: number): Interval {
  if (isExact(x) && x.divisor === 1) return x;
  const places = placesFor(x, digits);
  return hull(endsOf(x).flatMap((end) => neighbours(end, x.divisor, places)));
}

/** Applies a step function, such as rounding, whose result has at most `places` places. */
export function stepped(
  x: Interval,
  places: number,
  step: (value: Num) => Num,
): Num {
  const results = endsOf(x).map((end) => {
    if (x.divisor === 1) return step(end);
    // No step lies between the neighbours, so their midpoint acts as the fraction does.
    const [inner, outer] = neighbours(end, x.divisor, places + 1);
    return step(times(decimal.add(inner, outer), fromSafe(5, 1)));
  });
  if (!isExact(hull(results))) throw new Undecided(x, places);
  return results[0];
}
