/**
 * Arithmetic on numbers of up to about 900 digits, as `20k` makes them. At that
 * size no `BigInt` operation is long, and most take tens of nanoseconds, so
 * nothing is predicted first. Each operand comes as its `wideDigits` and its scale. No
 * operation throws: it returns `undefined` for a case that is not its own.
 */
import { Decimal, fromBig, type Num, wideWords } from "./decimal.ts";
import { meter } from "./integer/meter.ts";
import { toBigInt } from "./integer/size.ts";
import { powerOfTen } from "./integer/tens.ts";
import { productScale, shortDigits, shortScale } from "./short.ts";

const STEPS = 4;

/** A longer shift needs a power of ten that costs steps; a vast scale meets limits. */
function isTooFar(places: number, scale: number): boolean {
  return places > 500 || places < -500 || scale > 1e6;
}

type Digits = bigint | undefined;

export type WideOperation<Result = Num | undefined> = (
  x: Digits,
  xScale: number,
  y: Digits,
  yScale: number,
  precision: number,
) => Result;

/** Takes any value, and its `shortDigits`; `undefined` if it is long or a string. */
export function wideDigits(value: unknown, short: number): Digits {
  if (!Number.isNaN(short)) return toBigInt(short);
  return value instanceof Decimal && typeof value.digits === "bigint"
    ? value.digits
    : undefined;
}

/** Applies an operation to whole values. */
export function widely<Result>(
  operation: WideOperation<Result>,
  a: Num,
  b: Num,
  precision = 0,
): Result {
  const x = wideDigits(a, shortDigits(a));
  const y = x === undefined ? x : wideDigits(b, shortDigits(b));
  return operation(x, shortScale(a), y, shortScale(b), precision);
}

/** x * 10^places, or just `x` where `places` is not above zero. */
function widened(x: bigint, places: number): bigint {
  if (places <= 0) return x;
  return x === 1n ? powerOfTen(places) : x * powerOfTen(places);
}

function result(digits: bigint, scale: number): Num {
  meter.fuel -= STEPS;
  return fromBig(digits, scale, 48);
}

/** Returns `x`, and pays for a product or a quotient of its size. */
function paid(x: bigint): bigint {
  meter.fuel -= 2 * wideWords(x) - 2 * STEPS;
  return x;
}

export const wideAdd: WideOperation = (x, a, y, b) =>
  x === undefined || y === undefined || isTooFar(a - b, a)
    ? undefined
    : result(widened(x, b - a) + widened(y, a - b), a > b ? a : b);

export const wideSubtract: WideOperation = (x, a, y, b) =>
  x === undefined || y === undefined || isTooFar(a - b, a)
    ? undefined
    : result(widened(x, b - a) - widened(y, a - b), a > b ? a : b);

/** The sign of the difference, or NaN. */
export const wideCompare: WideOperation<number> = (x, a, y, b) => {
  if (x === undefined || y === undefined || isTooFar(a - b, a)) return NaN;
  const left = widened(x, b - a);
  const right = widened(y, a - b);
  return left < right ? -1 : left > right ? 1 : 0;
};

export const wideMultiply: WideOperation = (x, a, y, b, precision) => {
  if (x === undefined || y === undefined) return;
  const scale = productScale(a, b, precision);
  const dropped = a + b - scale;
  if (isTooFar(dropped, scale)) return;
  const exact = paid(x * y);
  return result(dropped === 0 ? exact : exact / powerOfTen(dropped), scale);
};

export const wideDivide: WideOperation = (x, a, y, b, k) =>
  x === undefined || !y || isTooFar(k + b - a, k + b)
    ? undefined
    : result(paid(widened(x, k + b - a)) / widened(y, a - b - k), k);

export const wideRemainder: WideOperation = (x, a, y, b, k) =>
  x === undefined || !y || isTooFar(k + b - a, k + b) ? undefined : result(
    paid(widened(x, k + b - a)) % widened(y, a - b - k),
    k + b > a ? k + b : a,
  );
