/**
 * Arithmetic on decimals whose digits fit a double. Digits that do not fit are
 * represented by NaN, which propagates through a calculation and fails the
 * final range check. The operation then returns `undefined`, and the caller
 * tries `wide.ts`.
 */
import { Decimal, fromSafe, type Num } from "./decimal.ts";
import { TENS } from "./integer/tens.ts";

export const SAFE = 9007199254740991;
/** Products of a larger scale take the long path, which enforces the limits. */
export const LARGEST_SHORT_SCALE = 1000;

/** 10^exponent, or NaN if a double cannot hold it exactly. */
export function ten(exponent: number): number {
  return exponent < 23 ? TENS[exponent] : NaN;
}

/** Compiled code holds a scale in 32 bits. Only a zero can have a larger one. */
const LARGEST_SCALE = 2 ** 30 - 1;

/**
 * The digits of a short number, or NaN. It accepts any value, so that callers
 * need not check for strings first.
 */
export function shortDigits(x: unknown): number {
  if (typeof x === "number") return x;
  return x instanceof Decimal && typeof x.digits === "number" &&
      x.scale <= LARGEST_SCALE
    ? x.digits
    : NaN;
}

export function shortScale(x: unknown): number {
  return x instanceof Decimal ? x.scale : 0;
}

function checked(digits: number, scale: number): Num | undefined {
  // Adding zero turns negative zero into zero.
  return Math.abs(digits) <= SAFE ? fromSafe(digits + 0, scale) : undefined;
}

/**
 * The exact value of a * b - `product`, where `product` is the rounded a * b
 * (Dekker's algorithm).
 */
function roundingError(a: number, b: number, product: number): number {
  // Multiplying by 2^27 + 1 splits a double into two halves of 26 bits.
  const aSplit = a * 134217729;
  const bSplit = b * 134217729;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * a * b - guess * divisor, where `guess` is the quotient computed in doubles.
 * Below `LARGEST_GUESS` the guess is off by at most one, and the result is
 * exact whenever it is a safe integer.
 */
function residual(a: number, b: number, guess: number, divisor: number) {
  const product = a * b;
  const multiple = guess * divisor;
  return product - multiple +
    (roundingError(a, b, product) - roundingError(guess, divisor, multiple));
}

const LARGEST_GUESS = 2 ** 51;

/** a * b / divisor, truncated, even where a double cannot hold the product. */
export function scaledQuotient(a: number, b: number, divisor: number): number {
  const product = a * b;
  // A quotient of safe integers never rounds up to the next integer.
  if (Math.abs(product) <= SAFE) return Math.trunc(product / divisor) + 0;
  const unit = Math.abs(divisor);
  const guess = Math.floor(Math.abs(product) / unit);
  if (!(guess < LARGEST_GUESS && unit <= SAFE)) return NaN;
  const rest = residual(Math.abs(a), Math.abs(b), guess, unit);
  const magnitude = rest < 0 ? guess - 1 : rest >= unit ? guess + 1 : guess;
  return product < 0 !== divisor < 0 ? 0 - magnitude : magnitude;
}

/**
 * The digits of a sum whose first operand has `gap` more fraction digits. The
 * padded operand is even, so it is exact up to 2^54; beyond that, the sum is
 * not a safe integer anyway.
 */
export function alignedSum(a: number, b: number, gap: number): number {
  if (gap === 0) return a + b;
  return gap > 0 ? a + b * ten(gap) : a * ten(-gap) + b;
}

/**
 * a * 10^places / b, truncated. A padded divisor that is too large to be exact
 * gives 0, which is correct.
 */
export function shiftedQuotient(a: number, b: number, places: number): number {
  return places >= 0
    ? scaledQuotient(a, ten(places), b)
    : Math.trunc(a / (b * ten(-places))) + 0;
}

function sum(a: Num, digits: number, scale: number): Num | undefined {
  const gap = shortScale(a) - scale;
  const total = alignedSum(shortDigits(a), digits, gap);
  return checked(total, gap > 0 ? scale + gap : scale);
}

export function add(a: Num, b: Num): Num | undefined {
  return sum(a, shortDigits(b), shortScale(b));
}

export function subtract(a: Num, b: Num): Num | undefined {
  return sum(a, 0 - shortDigits(b), shortScale(b));
}

/** A number with the sign of a - b, or NaN. */
export function compare(a: Num, b: Num): number {
  const gap = shortScale(a) - shortScale(b);
  return alignedSum(shortDigits(a), 0 - shortDigits(b), gap);
}

export function productScale(a: number, b: number, precision: number): number {
  return Math.min(a + b, Math.max(precision, a, b));
}

export function multiply(
  a: Num,
  b: Num,
  precision: number,
): Num | undefined {
  const scale = productScale(shortScale(a), shortScale(b), precision);
  if (scale > LARGEST_SHORT_SCALE) return undefined;
  const dropped = shortScale(a) + shortScale(b) - scale;
  const digits = dropped === 0
    ? shortDigits(a) * shortDigits(b)
    : scaledQuotient(shortDigits(a), shortDigits(b), ten(dropped));
  return checked(digits, scale);
}

function quotientDigits(a: Num, b: Num, precision: number): number {
  const places = precision + shortScale(b) - shortScale(a);
  return shiftedQuotient(shortDigits(a), shortDigits(b), places);
}

export function divide(
  a: Num,
  b: Num,
  precision: number,
): Num | undefined {
  return checked(quotientDigits(a, b, precision), precision);
}

export function remainder(
  a: Num,
  b: Num,
  precision: number,
): Num | undefined {
  const multiple = quotientDigits(a, b, precision) * shortDigits(b);
  if (!(Math.abs(multiple) <= SAFE)) return undefined;
  return sum(a, 0 - multiple, precision + shortScale(b));
}
