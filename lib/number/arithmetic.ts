/**
 * Basic arithmetic on decimals. Every result is truncated toward zero. With k
 * the precision, and a and b the scales of the operands, a result's scale is:
 *
 *     + -   max(a, b)
 *     *     min(a + b, max(k, a, b))
 *     /     k
 *     %     max(k + b, a)
 *
 * Each operation tries `short.ts`, then `wide.ts`, and then the long path,
 * which works for any number and predicts its cost.
 */
import {
  Decimal,
  fromMagnitude,
  fromSafe,
  limbsIn,
  logarithmOf,
  magnitudeAt,
  magnitudeOf,
  type Num,
  scaleOf,
  signOf,
} from "./decimal.ts";
import { ArithmeticError, charge, requireRoom } from "./integer/meter.ts";
import { long, type Natural } from "./integer/natural.ts";
import * as short from "./short.ts";
import {
  applyWide,
  wideAdd,
  wideCompare,
  wideDivide,
  wideMultiply,
  wideRemainder,
  wideSubtract,
} from "./wide.ts";

/** Fraction digits count toward the size limit, except those of a zero. */
function result(sign: number, magnitude: Natural, scale: number): Num {
  if (magnitude.logarithm >= 0) {
    requireRoom(Math.max(magnitude.logarithm, scale));
  }
  return fromMagnitude(sign, magnitude, scale);
}

export function add(a: Num, b: Num): Num {
  return short.add(a, b) ?? applyWide(wideAdd, a, b) ??
    longSum(a, b, signOf(b));
}

export function subtract(a: Num, b: Num): Num {
  return short.subtract(a, b) ?? applyWide(wideSubtract, a, b) ??
    longSum(a, b, -signOf(b));
}

/** Adds `a` and `b`, using `sign` instead of the sign of `b`. */
function longSum(a: Num, b: Num, sign: number): Num {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = magnitudeAt(a, scale);
  const y = magnitudeAt(b, scale);
  if (signOf(a) !== -sign) return result(signOf(a) || sign, x.plus(y), scale);
  return x.value < y.value
    ? result(sign, y.minus(x), scale)
    : result(-sign, x.minus(y), scale);
}

export function negate(x: Num): Num {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "number") return fromSafe(0 - digits, scaleOf(x));
  if (typeof digits === "bigint") return new Decimal(-digits, scaleOf(x));
  return fromMagnitude(-digits.sign, digits.size, scaleOf(x));
}

export function absolute(x: Num): Num {
  return signOf(x) < 0 ? negate(x) : x;
}

/** A number with the sign of a - b. */
export function compare(a: Num, b: Num): number {
  const difference = short.compare(a, b);
  if (!Number.isNaN(difference)) return difference;
  const sign = signOf(a);
  if (sign === 0 || sign !== signOf(b)) return sign - signOf(b);
  const wide = applyWide(wideCompare, a, b);
  return Number.isNaN(wide) ? sign * compareMagnitudes(a, b) + 0 : wide;
}

/** A number with the sign of |a| - |b|. The logarithms usually decide it. */
function compareMagnitudes(a: Num, b: Num): number {
  const difference = logarithmOf(a) - logarithmOf(b);
  if (Math.abs(difference) > 1e-6) return difference;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = magnitudeAt(a, scale);
  const y = magnitudeAt(b, scale);
  charge(4 + x.limbs / 16);
  return x.value < y.value ? -1 : x.value > y.value ? 1 : 0;
}

export function multiply(a: Num, b: Num, precision: number): Num {
  return short.multiply(a, b, precision) ??
    applyWide(wideMultiply, a, b, precision) ?? longProduct(a, b, precision);
}

function longProduct(a: Num, b: Num, precision: number): Num {
  const scale = short.productScale(scaleOf(a), scaleOf(b), precision);
  const dropped = scaleOf(a) + scaleOf(b) - scale;
  const magnitude = long.truncatedProduct(
    magnitudeOf(a),
    magnitudeOf(b),
    dropped,
  );
  return result(signOf(a) * signOf(b), magnitude, scale);
}

export function divideByZero(): ArithmeticError {
  return new ArithmeticError("divideByZero", "divide by zero");
}

export function divide(a: Num, b: Num, precision: number): Num {
  return short.divide(a, b, precision) ??
    applyWide(wideDivide, a, b, precision) ??
    longQuotient(a, b, precision);
}

function longQuotient(a: Num, b: Num, precision: number): Num {
  if (signOf(b) === 0) throw divideByZero();
  const dividend = magnitudeAt(a, precision + scaleOf(b));
  const magnitude = long.quotient(dividend, magnitudeOf(b));
  return result(signOf(a) * signOf(b), magnitude, precision);
}

/** The scale of a - b * (a / b). */
function remainderScale(a: Num, b: Num, precision: number): number {
  if (signOf(b) === 0) throw divideByZero();
  return Math.max(precision + scaleOf(b), scaleOf(a));
}

export function remainder(a: Num, b: Num, precision: number): Num {
  return short.remainder(a, b, precision) ??
    applyWide(wideRemainder, a, b, precision) ?? longRemainder(a, b, precision);
}

function longRemainder(a: Num, b: Num, precision: number): Num {
  const scale = remainderScale(a, b, precision);
  const dividend = magnitudeAt(a, scale);
  const divisor = magnitudeAt(b, scale - precision);
  return result(signOf(a), long.remainder(dividend, divisor), scale);
}

/** The quotient and the remainder, from a single long division. */
export function divideWithRemainder(
  a: Num,
  b: Num,
  precision: number,
): [Num, Num] {
  const quick = short.divide(a, b, precision) ??
    applyWide(wideDivide, a, b, precision);
  if (quick !== undefined) return [quick, remainder(a, b, precision)];
  const scale = remainderScale(a, b, precision);
  const [quotient, rest] = long.quotientAndRemainder(
    magnitudeAt(a, scale),
    magnitudeAt(b, scale - precision),
  );
  return [
    result(signOf(a) * signOf(b), quotient, precision),
    result(signOf(a), rest, scale),
  ];
}

/** `x` truncated or padded to `scale` fraction digits. */
export function rescale(x: Num, scale: number): Num {
  if (scale === scaleOf(x)) return x;
  return short.divide(x, 1, scale) ?? applyWide(wideDivide, x, 1, scale) ??
    result(signOf(x), magnitudeAt(x, scale), scale);
}

/** x * 10^places, exactly. */
export function movePoint(x: Num, places: number): Num {
  const scale = scaleOf(x) - places;
  if (scale < 0) return result(signOf(x), magnitudeAt(x, places), 0);
  if (places < 0) requireRoom(scale);
  const digits = typeof x === "number" ? x : x.digits;
  return typeof digits === "number"
    ? fromSafe(digits, scale)
    : new Decimal(digits, scale);
}

export function isInteger(x: Num): boolean {
  const scale = scaleOf(x);
  if (scale === 0 || signOf(x) === 0) return true;
  if (logarithmOf(x) < -1) return false;
  charge(limbsIn(x) / 8);
  // A quick test first: any multiple of 10^scale is a multiple of 2^scale.
  if (BigInt.asUintN(scale, magnitudeOf(x).value) !== 0n) return false;
  return signOf(remainder(x, 1, 0)) === 0;
}

/** `x` at scale 0. If it has a fraction, throws an error that names `what`. */
export function requireInteger(x: Num, what: string): Num {
  if (scaleOf(x) === 0) return x;
  if (isInteger(x)) return rescale(x, 0);
  throw new ArithmeticError("notAnInteger", `${what} must be a whole number`);
}
