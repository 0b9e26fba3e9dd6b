/** How an exact decimal is held, and the questions that need no arithmetic. */
import { log10, wordsOf } from "./integer/size.ts";
import { digitCount, shiftDigits } from "./integer/tens.ts";
import { Long } from "./long.ts";

/**
 * The number `digits` * 10^-`scale`. The size of the digits alone decides their
 * form. They are *short*, a JavaScript number that is never negative zero, if
 * they are a safe integer; *wide*, a `BigInt`, below 2^3072; and else a `Long`.
 */
export class Decimal {
  // Declared, not defined: a field initializer would slow every allocation.
  declare readonly digits: number | bigint | Long;
  declare readonly scale: number;

  constructor(digits: number | bigint | Long, scale: number) {
    this.digits = digits;
    this.scale = scale;
  }
}

/** A safe integer of scale 0 is always a plain number; all else is a `Decimal`. */
export type Num = number | Decimal;

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SMALLEST_SAFE = -LARGEST_SAFE;
const ABOVE_WIDE = 1n << 3072n;
const BELOW_WIDE = -ABOVE_WIDE;
const EIGHT_WORDS = 1n << 512n;
const MINUS_EIGHT_WORDS = -EIGHT_WORDS;

/** What wide digits count as, in costs and in memory. */
export function wideWords(digits: bigint): number {
  return digits < EIGHT_WORDS && digits > MINUS_EIGHT_WORDS ? 4 : 28;
}

// `BigInt(x)` and `Number(x)` call into the runtime; shared memory is faster.
const wholeWord = new BigInt64Array(1);
const halfWords = new Int32Array(wholeWord.buffer);
wholeWord[0] = 1n;
const LOW = halfWords.indexOf(1);
const HIGH = 1 - LOW;

export function toBigInt(safe: number): bigint {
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

/** A guess `about` at the size in words makes a long result quicker. */
export function fromBig(digits: bigint, scale: number, about = 0): Num {
  if (digits > LARGEST_SAFE) {
    if (digits < ABOVE_WIDE) return new Decimal(digits, scale);
  } else if (digits >= SMALLEST_SAFE) return fromSafe(toDouble(digits), scale);
  else if (digits > BELOW_WIDE) return new Decimal(digits, scale);
  return fromLong(digits, scale, about);
}

function fromLong(digits: bigint, scale: number, about: number): Num {
  const sign = digits > 0n ? 1 : -1;
  return new Decimal(new Long(digits, wordsOf(digits, about), sign), scale);
}

export function longOf(x: Num): Long | undefined {
  return typeof x !== "number" && typeof x.digits === "object"
    ? x.digits
    : undefined;
}

export function digitsOf(x: Num): number | bigint {
  if (typeof x === "number") return x;
  return typeof x.digits === "object" ? x.digits.value : x.digits;
}

/** About how many 64-bit words the digits take; 0 for a short number. */
export function wordsIn(x: Num): number {
  if (typeof x === "number" || typeof x.digits === "number") return 0;
  return typeof x.digits === "object" ? x.digits.words : wideWords(x.digits);
}

export function bigDigitsOf(x: Num): bigint {
  const digits = digitsOf(x);
  return typeof digits === "bigint" ? digits : toBigInt(digits);
}

export function scaleOf(x: Num): number {
  return typeof x === "number" ? 0 : x.scale;
}

export function signOf(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "number") return digits > 0 ? 1 : digits < 0 ? -1 : 0;
  return typeof digits === "object" ? digits.sign : digits > 0n ? 1 : -1;
}

/** The decimal logarithm of |x|, right to about 15 significant digits. */
export function logarithmOf(x: Num): number {
  return log10(bigDigitsOf(x), wordsIn(x)) - scaleOf(x);
}

/** The count of digits from the first that is not zero; 1 for zero. */
export function significantDigits(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "object") return digits.length;
  if (typeof digits === "bigint") return digitCount(digits);
  let count = 1;
  for (let bound = 10; bound <= Math.abs(digits); bound *= 10) count++;
  return count;
}

/** The digits of `x` when it is cut or padded to `scale`. */
export function digitsAt(x: Num, scale: number): bigint {
  const places = scale - scaleOf(x);
  const digits = bigDigitsOf(x);
  return places === 0 ? digits : shiftDigits(digits, places, longOf(x)?.words);
}
