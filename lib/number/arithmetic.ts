/**
 * The four operations and their kin, by the manual's rules. Every result is cut
 * toward zero. With k the precision, and a and b the scales of the operands:
 *
 *     + -   max(a, b)
 *     *     min(a + b, max(k, a, b))
 *     /     k
 *     %     max(k + b, a)
 *
 * Each tries `short.ts`, then `wide.ts`, and then the long way, which works for
 * any number and predicts what it will cost.
 */
import {
  Decimal,
  fromSafe,
  fromSize,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
  sizeAt,
  sizeOf,
  wordsIn,
} from "./decimal.ts";
import { ArithmeticError, charge, requireRoom } from "./integer/meter.ts";
import { long, type Natural } from "./integer/natural.ts";
import * as short from "./short.ts";
import {
  wideAdd,
  wideCompare,
  wideDivide,
  widely,
  wideMultiply,
  wideRemainder,
  wideSubtract,
} from "./wide.ts";

/** Fraction digits count toward the size limit, except those of a zero. */
function result(sign: number, size: Natural, scale: number): Num {
  if (size.logarithm >= 0) requireRoom(Math.max(size.logarithm, scale));
  return fromSize(sign, size, scale);
}

export function add(a: Num, b: Num): Num {
  return short.add(a, b) ?? widely(wideAdd, a, b) ?? longSum(a, b, signOf(b));
}

export function subtract(a: Num, b: Num): Num {
  return short.subtract(a, b) ?? widely(wideSubtract, a, b) ??
    longSum(a, b, -signOf(b));
}

/** `b` counts with `sign` in place of its own. */
function longSum(a: Num, b: Num, sign: number): Num {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = sizeAt(a, scale);
  const y = sizeAt(b, scale);
  if (signOf(a) !== -sign) return result(signOf(a) || sign, x.plus(y), scale);
  return x.value < y.value
    ? result(sign, y.minus(x), scale)
    : result(-sign, x.minus(y), scale);
}

export function negate(x: Num): Num {
  const digits = typeof x === "number" ? x : x.digits;
  return typeof digits === "number"
    ? fromSafe(0 - digits, scaleOf(x))
    : typeof digits === "bigint"
    ? new Decimal(-digits, scaleOf(x))
    : fromSize(-digits.sign, digits.size, scaleOf(x));
}

export function absolute(x: Num): Num {
  return signOf(x) < 0 ? negate(x) : x;
}

/** A number with the sign of a - b. */
export function compare(a: Num, b: Num): number {
  const gap = short.compare(a, b);
  if (!Number.isNaN(gap)) return gap;
  const sign = signOf(a);
  if (sign === 0 || sign !== signOf(b)) return sign - signOf(b);
  const wide = widely(wideCompare, a, b);
  return Number.isNaN(wide) ? sign * longOrder(a, b) + 0 : wide;
}

/** Has the sign of |a| - |b|. The leading digits mostly settle it. */
function longOrder(a: Num, b: Num): number {
  const gap = logarithmOf(a) - logarithmOf(b);
  if (Math.abs(gap) > 1e-6) return gap;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = sizeAt(a, scale);
  const y = sizeAt(b, scale);
  charge(4 + x.words / 16);
  return x.value < y.value ? -1 : x.value > y.value ? 1 : 0;
}

export function multiply(a: Num, b: Num, precision: number): Num {
  return short.multiply(a, b, precision) ??
    widely(wideMultiply, a, b, precision) ?? longProduct(a, b, precision);
}

function longProduct(a: Num, b: Num, precision: number): Num {
  const scale = short.productScale(scaleOf(a), scaleOf(b), precision);
  const dropped = scaleOf(a) + scaleOf(b) - scale;
  const size = long.truncatedProduct(sizeOf(a), sizeOf(b), dropped);
  return result(signOf(a) * signOf(b), size, scale);
}

export function divideByZero(): ArithmeticError {
  return new ArithmeticError("divideByZero", "divide by zero");
}

export function divide(a: Num, b: Num, precision: number): Num {
  return short.divide(a, b, precision) ?? widely(wideDivide, a, b, precision) ??
    longQuotient(a, b, precision);
}

function longQuotient(a: Num, b: Num, precision: number): Num {
  if (signOf(b) === 0) throw divideByZero();
  const size = long.quotient(sizeAt(a, precision + scaleOf(b)), sizeOf(b));
  return result(signOf(a) * signOf(b), size, precision);
}

/** The scale of a - b * (a / b). */
function remainderScale(a: Num, b: Num, precision: number): number {
  if (signOf(b) === 0) throw divideByZero();
  return Math.max(precision + scaleOf(b), scaleOf(a));
}

export function remainder(a: Num, b: Num, precision: number): Num {
  return short.remainder(a, b, precision) ??
    widely(wideRemainder, a, b, precision) ?? longRemainder(a, b, precision);
}

function longRemainder(a: Num, b: Num, precision: number): Num {
  const scale = remainderScale(a, b, precision);
  const size = long.remainder(sizeAt(a, scale), sizeAt(b, scale - precision));
  return result(signOf(a), size, scale);
}

/** The quotient and the remainder, for the price of one long division. */
export function divideWithRemainder(
  a: Num,
  b: Num,
  precision: number,
): [Num, Num] {
  const quick = short.divide(a, b, precision) ??
    widely(wideDivide, a, b, precision);
  if (quick !== undefined) return [quick, remainder(a, b, precision)];
  const scale = remainderScale(a, b, precision);
  const [whole, rest] = long.quotientAndRemainder(
    sizeAt(a, scale),
    sizeAt(b, scale - precision),
  );
  return [
    result(signOf(a) * signOf(b), whole, precision),
    result(signOf(a), rest, scale),
  ];
}

/** `x` cut or padded to `scale` fraction digits. */
export function rescale(x: Num, scale: number): Num {
  if (scale === scaleOf(x)) return x;
  return short.divide(x, 1, scale) ?? widely(wideDivide, x, 1, scale) ??
    result(signOf(x), sizeAt(x, scale), scale);
}

/** x * 10^places, exactly. */
export function movePoint(x: Num, places: number): Num {
  const scale = scaleOf(x) - places;
  if (scale < 0) return result(signOf(x), sizeAt(x, places), 0);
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
  charge(wordsIn(x) / 8);
  // A multiple of 10^scale is one of 2^scale, which is quick to rule out.
  if (BigInt.asUintN(scale, sizeOf(x).value) !== 0n) return false;
  return signOf(remainder(x, 1, 0)) === 0;
}

/** `x` at scale 0. `what` names it in the error if it has a fraction. */
export function whole(x: Num, what: string): Num {
  if (scaleOf(x) === 0) return x;
  if (isInteger(x)) return rescale(x, 0);
  throw new ArithmeticError("notAnInteger", `${what} must be a whole number`);
}
