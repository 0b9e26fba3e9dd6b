/**
 * Arithmetic on numbers of up to about 900 digits, such as `20k` produces. At
 * that size most `BigInt` operations take tens of nanoseconds and none is slow,
 * so costs are not predicted first. Each operand is passed as its `wideDigits`
 * and its scale. No operation throws: it returns `undefined` for a case that it
 * does not handle.
 */
import { Decimal, fromBig, type Num, wideLimbs } from "./decimal.ts";
import { meter } from "./integer/meter.ts";
import { toBigInt } from "./integer/size.ts";
import { powerOfTen } from "./integer/tens.ts";
import { productScale, shortDigits, shortScale } from "./short.ts";

const BASE_COST = 4;

/**
 * Whether the long path is needed: a larger shift needs a power of ten that
 * costs steps, and a huge scale must be checked against the size limit.
 */
function needsLongPath(places: number, scale: number): boolean {
  return places > 500 || places < -500 || scale > 1e6;
}

type Digits = bigint | undefined;

type WideOperation<Result = Num | undefined> = (
  x: Digits,
  xScale: number,
  y: Digits,
  yScale: number,
  precision: number,
) => Result;

/** `short` is `shortDigits(value)`. A long number or string has no result. */
export function wideDigits(value: unknown, short: number): Digits {
  if (!Number.isNaN(short)) return toBigInt(short);
  return value instanceof Decimal && typeof value.digits === "bigint"
    ? value.digits
    : undefined;
}

/** Splits two numbers into digits and scale, and applies `operation`. */
export function applyWide<Result>(
  operation: WideOperation<Result>,
  a: Num,
  b: Num,
  precision = 0,
): Result {
  const x = wideDigits(a, shortDigits(a));
  const y = x === undefined ? x : wideDigits(b, shortDigits(b));
  return operation(x, shortScale(a), y, shortScale(b), precision);
}

/** x * 10^places, or `x` itself if `places` is not positive. */
function padded(x: bigint, places: number): bigint {
  if (places <= 0) return x;
  return x === 1n ? powerOfTen(places) : x * powerOfTen(places);
}

function result(digits: bigint, scale: number): Num {
  meter.fuel -= BASE_COST;
  return fromBig(digits, scale, 48);
}

/** Returns `x`, after charging for a product or quotient of its size. */
function charged(x: bigint): bigint {
  meter.fuel -= 2 * wideLimbs(x) - 2 * BASE_COST;
  return x;
}

/** In these operations, `a` and `b` are the scales of `x` and `y`. */
export const wideAdd: WideOperation = (x, a, y, b) =>
  x === undefined || y === undefined || needsLongPath(a - b, a)
    ? undefined
    : result(padded(x, b - a) + padded(y, a - b), a > b ? a : b);

export const wideSubtract: WideOperation = (x, a, y, b) =>
  x === undefined || y === undefined || needsLongPath(a - b, a)
    ? undefined
    : result(padded(x, b - a) - padded(y, a - b), a > b ? a : b);

/** The sign of the difference, or NaN. */
export const wideCompare: WideOperation<number> = (x, a, y, b) => {
  if (x === undefined || y === undefined || needsLongPath(a - b, a)) return NaN;
  const left = padded(x, b - a);
  const right = padded(y, a - b);
  return left < right ? -1 : left > right ? 1 : 0;
};

export const wideMultiply: WideOperation = (x, a, y, b, precision) => {
  if (x === undefined || y === undefined) return;
  const scale = productScale(a, b, precision);
  const dropped = a + b - scale;
  if (needsLongPath(dropped, scale)) return;
  const exact = charged(x * y);
  return result(dropped === 0 ? exact : exact / powerOfTen(dropped), scale);
};

export const wideDivide: WideOperation = (x, a, y, b, k) => {
  const shift = k + b - a;
  if (x === undefined || !y || needsLongPath(shift, k + b)) return;
  return result(charged(padded(x, shift)) / padded(y, a - b - k), k);
};

export const wideRemainder: WideOperation = (x, a, y, b, k) => {
  const shift = k + b - a;
  if (x === undefined || !y || needsLongPath(shift, k + b)) return;
  const rest = charged(padded(x, shift)) % padded(y, a - b - k);
  return result(rest, shift > 0 ? k + b : a);
};
