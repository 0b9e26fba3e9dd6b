/** How an exact decimal is represented, constructed and inspected. */
import { DIGITS_PER_LIMB } from "./integer/meter.ts";
import { Natural, shifted } from "./integer/natural.ts";
import { LARGEST_SAFE, magnitude, toBigInt, toDouble } from "./integer/size.ts";

/** The sign is stored separately, so that negation copies no digits. */
type Long = { readonly sign: number; readonly size: Natural };

/**
 * The number `digits` * 10^-`scale`. The type of `digits` depends only on their
 * magnitude:
 *
 * - *short*: a safe integer is a JavaScript number, never negative zero;
 * - *wide*: any other value below 2^3072 is a `BigInt`;
 * - *long*: anything larger is a `Long`.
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
const WIDE_LIMBS = 48;
const ABOVE_WIDE = 1n << BigInt(64 * WIDE_LIMBS);
const BELOW_WIDE = -ABOVE_WIDE;
const EIGHT_LIMBS = 1n << 512n;
const MINUS_EIGHT_LIMBS = -EIGHT_LIMBS;

/** The size in limbs that cost estimates assume for wide digits. */
export function wideLimbs(digits: bigint): number {
  return digits < EIGHT_LIMBS && digits > MINUS_EIGHT_LIMBS ? 4 : 28;
}

export function fromSafe(digits: number, scale: number): Num {
  return scale === 0 ? digits : new Decimal(digits, scale);
}

/** `limbsHint` estimates the size in limbs, which speeds up a long result. */
export function fromBig(digits: bigint, scale: number, limbsHint = 0): Num {
  if (digits > LARGEST_SAFE) {
    if (digits < ABOVE_WIDE) return new Decimal(digits, scale);
  } else if (digits >= SMALLEST_SAFE) return fromSafe(toDouble(digits), scale);
  else if (digits > BELOW_WIDE) return new Decimal(digits, scale);
  const abs = Natural.of(magnitude(digits), limbsHint * DIGITS_PER_LIMB);
  return new Decimal({ sign: digits > 0n ? 1 : -1, size: abs }, scale);
}

export function fromMagnitude(sign: number, abs: Natural, scale: number): Num {
  if (abs.limbs > WIDE_LIMBS + 1) {
    return new Decimal({ sign, size: abs }, scale);
  }
  const { value, limbs } = abs;
  return fromBig(sign < 0 ? -value : value, scale, limbs);
}

/** The digits of `x` without their sign. */
export function magnitudeOf(x: Num): Natural {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "object") return digits.size;
  if (typeof digits === "bigint") return Natural.of(magnitude(digits));
  return Natural.ofSafe(Math.abs(digits));
}

/** The digits of |x|, truncated or padded to `scale`. */
export function magnitudeAt(x: Num, scale: number): Natural {
  return shifted(magnitudeOf(x), scale - scaleOf(x));
}

/** Like `magnitudeAt`, but with the sign of `x`. */
export function digitsAt(x: Num, scale: number): bigint {
  const { value } = magnitudeAt(x, scale);
  return signOf(x) < 0 ? -value : value;
}

export function digitsOf(x: Num): number | bigint {
  if (typeof x === "number") return x;
  return typeof x.digits === "object" ? digitsAt(x, x.scale) : x.digits;
}

/** About how many 64-bit limbs the digits take; 0 for a short number. */
export function limbsIn(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits === "number") return 0;
  return typeof digits === "object" ? digits.size.limbs : wideLimbs(digits);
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
  if (typeof digits === "object") return digits.sign;
  return digits > 0n ? 1 : -1;
}

/** The decimal logarithm of |x|, accurate to about 15 significant digits. */
export function logarithmOf(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  const ofDigits = typeof digits === "number"
    ? Math.log10(Math.abs(digits))
    : magnitudeOf(x).logarithm;
  return ofDigits - scaleOf(x);
}

/** The number of digits, without leading zeros; 1 for zero. */
export function significantDigits(x: Num): number {
  const digits = typeof x === "number" ? x : x.digits;
  if (typeof digits !== "number") return magnitudeOf(x).length;
  let count = 1;
  for (let bound = 10; bound <= Math.abs(digits); bound *= 10) count++;
  return count;
}
