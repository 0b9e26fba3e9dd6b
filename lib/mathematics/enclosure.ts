/**
 * From estimates with error bounds to digits that are certain.
 *
 * Estimates are in binary fixed point: at `bits`, the integer n stands for
 * n / 2^bits, and errors are counted in *units* of 2^-bits.
 */
import { rescale, subtract } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
  wordsIn,
} from "../number/decimal.ts";
import {
  ArithmeticError,
  productCost,
  requireRoom,
  spend,
  tooLarge,
} from "../number/integer/meter.ts";
import { product, quotient } from "../number/integer/operations.ts";
import { magnitude } from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";

export const BITS_PER_DIGIT = Math.log2(10);
/** The sums of a series grow to nearly three times this, and must fit a `BigInt`. */
const MOST_WORKING_DIGITS = 100_000_000;
/** With these, an ordinary value needs a second attempt once in millions. */
const FIRST_SPARE_BITS = 28;

/** The true value is within `error` units of `middle`. */
export interface Enclosure {
  readonly middle: bigint;
  readonly error: bigint;
}

/** A real number that can be enclosed as tightly as one likes. */
export interface Real {
  /** How many bits the work takes beyond those asked for, as for a whole part. */
  readonly extraBits: number;
  /** How long the work takes, as a multiple of one exponential. */
  readonly effort: number;
  /** `undefined` if so few bits give no bound at all. */
  enclose(bits: number): Enclosure | undefined;
  /** The sign of the number less `cut`, where exact arithmetic can tell it. */
  compareWith?(cut: Num): number | undefined;
}

/** The steps of one exponential: a plain series while that is quicker. */
function attemptCost(bits: number): number {
  const oneProduct = productCost(bits / 64, bits / 64);
  return Math.min(
    2.5 * Math.sqrt(bits) * (16 + oneProduct),
    Math.log2(bits) ** 2 * (60 + oneProduct),
  );
}

/**
 * `real` cut toward zero at `scale`. This ends unless the number lies on a cut
 * other than zero, so callers settle those first or give `compareWith`.
 */
export function certainDigits(scale: number, real: Real): Num {
  requireRoom(scale);
  const needed = Math.ceil(scale * BITS_PER_DIGIT);
  // A number that a few more bits do not settle is close to a cut for a reason,
  // and then the distance is mostly a small power of the last place.
  for (
    let spare = FIRST_SPARE_BITS;;
    spare += spare < 1000 ? 7 * spare : needed + spare
  ) {
    const bits = needed + spare;
    const working = bits + real.extraBits;
    if (!(working <= MOST_WORKING_DIGITS * BITS_PER_DIGIT)) {
      throw tooLarge("the working precision", MOST_WORKING_DIGITS);
    }
    spend(real.effort * attemptCost(working), 0);
    const enclosure = real.enclose(bits);
    if (enclosure === undefined) continue;

    const sign = enclosure.middle < 0n ? -1 : 1;
    const signed = (size: bigint): Num =>
      fromBig(sign < 0 ? -size : size, scale);
    const unit = powerOfTen(scale);
    const middle = product(magnitude(enclosure.middle), unit);
    const error = product(enclosure.error, unit);
    const high = (middle + error) >> BigInt(bits);
    const low = (middle - error) >> BigInt(bits);
    if (high === low || high === 0n) return signed(high);
    if (high - low !== 1n) continue;
    const order = real.compareWith?.(signed(high));
    if (order !== undefined) return signed(order * sign < 0 ? low : high);
  }
}

/** Whether 10^`logarithm` is well below the last place of `scale`. */
export function isNegligible(logarithm: number, scale: number): boolean {
  return logarithm < -scale - 1;
}

/**
 * The cut of a number that is a little further from zero than `x`, or a little
 * nearer: by less than the last place, but not by nothing. `x` is not zero.
 */
export function justBeside(
  x: Num,
  side: "further" | "nearer",
  scale: number,
): Num {
  const padded = rescale(x, scale);
  return side === "further"
    ? padded
    : subtract(padded, fromSafe(signOf(x), scale));
}

/** An integer with |x| < 2^size, and |x| > 2^(size - 2). `x` is not zero. */
export function sizeOf(x: Num): number {
  return Math.ceil(logarithmOf(x) * BITS_PER_DIGIT + 0.01);
}

/** `x` at `bits`, which may be negative, within 1 unit. */
export function fixedOf(x: Num, bits: number): bigint {
  if (bits < 0) spend(wordsIn(x) / 8, wordsIn(x));
  const shifted = magnitude(bigDigitsOf(x)) << BigInt(bits);
  const scale = scaleOf(x);
  const size = scale === 0 ? shifted : quotient(shifted, powerOfTen(scale));
  return signOf(x) < 0 ? -size : size;
}

export function outsideDomain(message: string): ArithmeticError {
  return new ArithmeticError("outsideDomain", message);
}
