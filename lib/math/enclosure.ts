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
  BITS_PER_DIGIT,
  charge,
  DIGITS_PER_WORD,
  productCost,
  requireRoom,
  spend,
  tooLarge,
} from "../number/integer/meter.ts";
import { product, quotient } from "../number/integer/operations.ts";
import { magnitude, toBigInt } from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";

/** The sums of a series grow to nearly three times this, and must fit a `BigInt`. */
const MAX_WORKING_DIGITS = 100_000_000;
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
  /**
   * The sign of the number less `cut`, where exact arithmetic can tell it. A
   * number that has this gives errors far below its last place.
   */
  compareWith?(cut: Num): number | undefined;
}

/** The steps of one exponential: short numbers cost by their count of terms. */
function exponentialCost(bits: number): number {
  const oneProduct = productCost(bits / 64, bits / 64);
  return 40 * Math.sqrt(bits) + 5 * Math.log2(bits) * oneProduct;
}

/** The cuts of the two ends of an enclosure, as digits with no sign. */
interface Candidates {
  readonly sign: number;
  readonly low: bigint;
  readonly high: bigint;
}

/** Pays for one enclosure, of `spare` bits beyond `scale`, and cuts its ends. */
function attempt(
  real: Real,
  scale: number,
  spare: number,
): Candidates | undefined {
  const bits = Math.ceil(scale * BITS_PER_DIGIT) + spare;
  const working = bits + real.extraBits;
  if (!(working <= MAX_WORKING_DIGITS * BITS_PER_DIGIT)) {
    throw tooLarge("the working precision", MAX_WORKING_DIGITS);
  }
  spend(real.effort * exponentialCost(working), 0);
  const enclosure = real.enclose(bits);
  if (enclosure === undefined) return undefined;
  const unit = powerOfTen(scale);
  const middle = product(magnitude(enclosure.middle), unit);
  const error = product(enclosure.error, unit);
  return {
    sign: enclosure.middle < 0n ? -1 : 1,
    // Past zero the cuts mirror those before it, and reach less far.
    low: middle > error ? (middle - error) >> toBigInt(bits) : 0n,
    high: (middle + error) >> toBigInt(bits),
  };
}

function withSign(sign: number, size: bigint, scale: number): Num {
  return fromBig(sign < 0 ? -size : size, scale);
}

/**
 * The spare bits of the next attempt. A number that a few more do not settle is
 * close to a cut for a reason, mostly by a small power of the last place, so the
 * whole width doubles from then on.
 */
function widened(spare: number, scale: number): number {
  return spare < 1000
    ? 8 * spare
    : 2 * spare + Math.ceil(scale * BITS_PER_DIGIT);
}

/**
 * `real` cut toward zero at `scale`. This ends unless the number lies on a cut
 * other than zero, so callers settle those first or give `compareWith`.
 */
export function certainDigits(scale: number, real: Real): Num {
  requireRoom(scale);
  for (let spare = FIRST_SPARE_BITS;; spare = widened(spare, scale)) {
    const candidates = attempt(real, scale, spare);
    if (candidates === undefined) continue;
    const { sign, low, high } = candidates;
    if (low === high) return withSign(sign, high, scale);
    if (high - low > 1n) continue;
    const order = real.compareWith?.(withSign(sign, high, scale));
    if (order === undefined) continue;
    return withSign(sign, order * sign < 0 ? low : high, scale);
  }
}

/** `real` itself, if it has at most `scale` places and `compareWith` knows it. */
export function exactValue(scale: number, real: Real): Num | undefined {
  const candidates = attempt(real, scale, FIRST_SPARE_BITS);
  if (candidates === undefined || candidates.low === candidates.high) return;
  const cut = withSign(candidates.sign, candidates.high, scale);
  return real.compareWith?.(cut) === 0 ? cut : undefined;
}

/** Whether 10^`logarithm` is well below the last place of `scale`. */
export function isNegligible(logarithm: number, scale: number): boolean {
  return logarithm < -scale - 1;
}

/**
 * The cut of a number that is less than a last place from `x`, which is not zero:
 * at least as far from zero as `x`, or strictly nearer.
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
export function binarySizeOf(x: Num): number {
  return Math.ceil(logarithmOf(x) * BITS_PER_DIGIT + 0.01);
}

/** `x` at `bits`, which may be negative, within 1 unit. */
export function fixedOf(x: Num, bits: number): bigint {
  // The digits and the scale of `x` may be far longer than what is asked for.
  requireRoom((wordsIn(x) + bits / 64) * DIGITS_PER_WORD);
  const unit = powerOfTen(scaleOf(x));
  charge((wordsIn(x) + scaleOf(x) / DIGITS_PER_WORD) / 2);
  const shifted = magnitude(bigDigitsOf(x)) << toBigInt(bits);
  const size = unit === 1n ? shifted : quotient(shifted, unit);
  return signOf(x) < 0 ? -size : size;
}

export function outsideDomain(message: string): ArithmeticError {
  return new ArithmeticError("outsideDomain", message);
}
