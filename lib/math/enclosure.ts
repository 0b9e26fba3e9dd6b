/**
 * Turns estimates with error bounds into digits that are certain.
 *
 * Estimates are in binary fixed point: at a precision of `bits`, the integer n
 * represents n / 2^bits. Throughout lib/math, errors are counted in *units* of
 * 2^-bits, and "within 2 units" is a bound on the absolute error.
 *
 * Results are truncated toward zero at a decimal scale. A *boundary* is a
 * multiple of 10^-scale, where the truncated digits change.
 */
import { rescale, subtract } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  fromSafe,
  limbsIn,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../number/decimal.ts";
import {
  ArithmeticError,
  BITS_PER_DIGIT,
  charge,
  DIGITS_PER_LIMB,
  productCost,
  requireRoom,
  spend,
  tooLarge,
} from "../number/integer/meter.ts";
import { product, quotient } from "../number/integer/operations.ts";
import { magnitude, toBigInt } from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";

/** Series sums grow to nearly three times this length, and must fit a `BigInt`. */
const MAX_WORKING_DIGITS = 100_000_000;
/** With these spare bits, about one value in millions needs a second attempt. */
const FIRST_SPARE_BITS = 28;

/** The true value is within `error` units of `middle`. */
export interface Enclosure {
  readonly middle: bigint;
  readonly error: bigint;
}

/** A real number that can be estimated to any precision. */
export interface Real {
  /** Working bits needed beyond those requested, such as for an integer part. */
  readonly extraBits: number;
  /** How long the work takes, as a multiple of one exponential. */
  readonly effort: number;
  /** Returns `undefined` if `bits` is too small to give any error bound. */
  enclose(bits: number): Enclosure | undefined;
  /**
   * The sign of this number minus `boundary`, or `undefined` if exact
   * arithmetic cannot decide it. A `Real` that has this method must keep its
   * errors far below the last decimal place.
   */
  compareWith?(boundary: Num): number | undefined;
}

/** The cost of one exponential. At low precision, the number of terms dominates. */
function exponentialCost(bits: number): number {
  const oneProduct = productCost(bits / 64, bits / 64);
  return 40 * Math.sqrt(bits) + 5 * Math.log2(bits) * oneProduct;
}

/** The two ends of an enclosure, truncated, as unsigned digits. */
interface Candidates {
  readonly sign: number;
  readonly low: bigint;
  readonly high: bigint;
}

/**
 * Charges for an enclosure at `scale` plus `spare` bits, and truncates its
 * ends.
 */
function findCandidates(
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
    // An enclosure that crosses zero reaches less far on the other side, and
    // truncation is symmetric, so 0 serves as its low end.
    low: middle > error ? (middle - error) >> toBigInt(bits) : 0n,
    high: (middle + error) >> toBigInt(bits),
  };
}

function withSign(sign: number, size: bigint, scale: number): Num {
  return fromBig(sign < 0 ? -size : size, scale);
}

/**
 * The spare bits for the next attempt. If a few more do not decide the digits,
 * the number is not near a boundary by chance: its distance is usually a small
 * power of the last place. From then on, the whole precision doubles.
 */
function nextSpareBits(spare: number, scale: number): number {
  return spare < 1000
    ? 8 * spare
    : 2 * spare + Math.ceil(scale * BITS_PER_DIGIT);
}

/**
 * `real`, truncated toward zero at `scale`. The loop would never end for a
 * number exactly on a nonzero boundary, so callers must handle those cases
 * first or provide `compareWith`.
 */
export function certainDigits(scale: number, real: Real): Num {
  requireRoom(scale);
  for (let spare = FIRST_SPARE_BITS;; spare = nextSpareBits(spare, scale)) {
    const candidates = findCandidates(real, scale, spare);
    if (candidates === undefined) continue;
    const { sign, low, high } = candidates;
    if (low === high) return withSign(sign, high, scale);
    if (high - low > 1n) continue;
    const order = real.compareWith?.(withSign(sign, high, scale));
    if (order === undefined) continue;
    return withSign(sign, order * sign < 0 ? low : high, scale);
  }
}

/**
 * `real` exactly, if it has at most `scale` places and `compareWith` confirms
 * it.
 */
export function exactValue(scale: number, real: Real): Num | undefined {
  const candidates = findCandidates(real, scale, FIRST_SPARE_BITS);
  if (candidates === undefined || candidates.low === candidates.high) return;
  const boundary = withSign(candidates.sign, candidates.high, scale);
  return real.compareWith?.(boundary) === 0 ? boundary : undefined;
}

/** Whether 10^`logarithm` is well below the last place of `scale`. */
export function isNegligible(logarithm: number, scale: number): boolean {
  return logarithm < -scale - 1;
}

/**
 * Truncates a number that differs from `x` by less than one last place. `side`
 * says whether it is at least as far from zero as `x`, or strictly nearer to
 * zero. If `x` is zero, the result is zero.
 */
export function truncateNear(
  x: Num,
  side: "further" | "nearer",
  scale: number,
): Num {
  if (signOf(x) === 0) return fromSafe(0, scale);
  const padded = rescale(x, scale);
  return side === "further"
    ? padded
    : subtract(padded, fromSafe(signOf(x), scale));
}

/** An integer `size` with 2^(size - 2) < |x| < 2^size, for a nonzero `x`. */
export function binarySizeOf(x: Num): number {
  return Math.ceil(logarithmOf(x) * BITS_PER_DIGIT + 0.01);
}

/** `x` in fixed point, within 1 unit. `bits` may be negative. */
export function toFixedPoint(x: Num, bits: number): bigint {
  // The digits and the scale of `x` may be far longer than what is asked for.
  requireRoom((limbsIn(x) + bits / 64) * DIGITS_PER_LIMB);
  const unit = powerOfTen(scaleOf(x));
  charge((limbsIn(x) + scaleOf(x) / DIGITS_PER_LIMB) / 2);
  const shifted = magnitude(bigDigitsOf(x)) << toBigInt(bits);
  const size = unit === 1n ? shifted : quotient(shifted, unit);
  return signOf(x) < 0 ? -size : size;
}

export function outsideDomain(message: string): ArithmeticError {
  return new ArithmeticError("outsideDomain", message);
}
