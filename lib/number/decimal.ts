/** How an exact decimal is held, and what is known of its digits. */
import { DIGITS_PER_WORD } from "./integer/meter.ts";
import { Natural, shifted } from "./integer/natural.ts";
import { LARGEST_SAFE, magnitude, toBigInt, toDouble } from "./integer/size.ts";

/** With the sign apart, changing it copies nothing. */
type Long = { readonly sign: number; readonly size: Natural };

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

const SMALLEST_SAFE = -LARGEST_SAFE;
const WIDE_WORDS = 48;
const ABOVE_WIDE = 1n << BigInt(64 * WIDE_WORDS);
const BELOW_WIDE = -ABOVE_WIDE;
const EIGHT_WORDS = 1n << 512n;
const MINUS_EIGHT_WORDS = -EIGHT_WORDS;

/** What wide digits count as, in costs. */
export function wideWords(digits: bigint): number {
  return digits < EIGHT_WORDS && digits > MINUS_EIGHT_WORDS ? 4 : 28;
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
  const size = Natural.of(magnitude(digits), about * DIGITS_PER_WORD);
  return new Decimal({ sign: digits > 0n ? 1 : -1, size }, scale);
}

export function fromSize(sign: number, size: Natural, scale: number): Num {
  if (size.words > WIDE_WORDS + 1) return new Decimal({ sign, size }, scale);
  return fromBig(sign < 0 ? -size.value : size.value, scale, size.words);
}

/** The digits of `x` without their sign. */
export function sizeOf(x: Num): Natural {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "object") return digits.size;
  if (typeof digits === "bigint") return Natural.of(magnitude(digits));
  return Natural.ofSafe(Math.abs(digits));
}

/** The digits of |x| when it is cut or padded to `scale`. */
export function sizeAt(x: Num, scale: number): Natural {
  return shifted(sizeOf(x), scale - scaleOf(x));
}

/** The same with their sign. */
export function digitsAt(x: Num, scale: number): bigint {
  const { value } = sizeAt(x, scale);
  return signOf(x) < 0 ? -value : value;
}

export function digitsOf(x: Num): number | bigint {
  if (typeof x === "number") return x;
  return typeof x.digits === "object" ? digitsAt(x, x.scale) : x.digits;
}

/** About how many 64-bit words the digits take; 0 for a short number. */
export function wordsIn(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "number") return 0;
  return typeof digits === "object" ? digits.size.words : wideWords(digits);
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
  return sizeOf(x).logarithm - scaleOf(x);
}

/** The count of digits from the first that is not zero; 1 for zero. */
export function significantDigits(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits !== "number") return sizeOf(x).length;
  let count = 1;
  for (let bound = 10; bound <= Math.abs(digits); bound *= 10) count++;
  return count;
}
