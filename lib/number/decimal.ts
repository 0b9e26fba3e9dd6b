/** How an exact decimal is held, and the questions that need no arithmetic. */
import {
  type DeferredProduct,
  digitCount,
  log10,
  shiftDigits,
  wordsOf,
} from "./bigint.ts";

/**
 * The number `digits` * 10^-`scale`. `digits` is a JavaScript number exactly
 * when it is a safe integer, and is never negative zero.
 */
export class Decimal {
  // Declared, not defined: a field initializer would slow every allocation.
  declare readonly digits: number | bigint | DeferredProduct;
  declare readonly scale: number;

  constructor(digits: number | bigint | DeferredProduct, scale: number) {
    this.digits = digits;
    this.scale = scale;
  }
}

/** A safe integer of scale 0 is always a plain number; all else is a `Decimal`. */
export type Num = number | Decimal;

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SMALLEST_SAFE = -LARGEST_SAFE;

// `BigInt(x)` and `Number(x)` call into the runtime; shared memory is faster.
const wholeWord = new BigInt64Array(1);
const halfWords = new Int32Array(wholeWord.buffer);
wholeWord[0] = 1n;
const LOW = halfWords.indexOf(1);
const HIGH = 1 - LOW;

function toBigInt(safe: number): bigint {
  halfWords[LOW] = safe;
  halfWords[HIGH] = Math.floor(safe / 2 ** 32);
  return wholeWord[0];
}

function toDouble(safe: bigint): number {
  wholeWord[0] = safe;
  return halfWords[HIGH] * 2 ** 32 + (halfWords[LOW] >>> 0);
}

export function fromSafe(digits: number, scale: number): Num {
  return scale === 0 ? digits : new Decimal(digits, scale);
}

export function fromBig(digits: bigint, scale: number): Num {
  return digits <= LARGEST_SAFE && digits >= SMALLEST_SAFE
    ? fromSafe(toDouble(digits), scale)
    : new Decimal(digits, scale);
}

export function digitsOf(x: Num): number | bigint {
  if (typeof x === "number") return x;
  return typeof x.digits === "object" ? x.digits.value : x.digits;
}

/** About how many 64-bit words the digits take; 0 for a short number. */
export function wordsIn(x: Num): number {
  if (typeof x === "number" || typeof x.digits === "number") return 0;
  return typeof x.digits === "object" ? x.digits.words : wordsOf(x.digits);
}

export function bigDigitsOf(x: Num): bigint {
  const digits = digitsOf(x);
  return typeof digits === "bigint" ? digits : toBigInt(digits);
}

export function scaleOf(x: Num): number {
  return typeof x === "number" ? 0 : x.scale;
}

export function signOf(x: Num): number {
  const digits = digitsOf(x);
  if (typeof digits === "bigint") return digits > 0n ? 1 : -1;
  return digits > 0 ? 1 : digits < 0 ? -1 : 0;
}

/** The decimal logarithm of |x|, right to about 15 significant digits. */
export function logarithmOf(x: Num): number {
  return log10(bigDigitsOf(x)) - scaleOf(x);
}

/** The count of digits from the first that is not zero; 1 for zero. */
export function significantDigits(x: Num): number {
  const digits = digitsOf(x);
  if (typeof digits === "bigint") return digitCount(digits);
  let count = 1;
  for (let bound = 10; bound <= Math.abs(digits); bound *= 10) count++;
  return count;
}

/** The integer part of `x`. */
export function integerPart(x: Num): bigint {
  return shiftDigits(bigDigitsOf(x), -scaleOf(x));
}
