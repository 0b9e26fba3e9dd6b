/**
 * Series summed in fixed point, and the constants e and pi. `width` is the
 * working precision in bits; enclosure.ts defines the units of error.
 */
import { squaresOf } from "../number/integer/bigint_engine.ts";
import type { Run } from "../number/integer/engine.ts";
import {
  product,
  quotient,
  squareRoot,
  sumOfSeries,
} from "../number/integer/operations.ts";
import { bitLength, toBigInt } from "../number/integer/size.ts";

/** From this precision up, `inPieces` splits an argument. */
const LONG_WIDTH = 3000;
/** Splitting stops once the leading zeros of the rest fill 1/12 of the width. */
const TAIL_RATIO = 12;
/** How many bits of a double are used as the first guess at an inverse function. */
export const GUESS_BITS = 36;

/**
 * The number of guard bits to add to `bits`. They keep an error of 8 units per
 * bit of the total width, which covers every sum here, below 1/4 of the
 * original unit.
 */
export function guardBits(bits: number): number {
  return 38 - Math.clz32(bits);
}

/** The largest z with |x| < 2^-z, or one less. */
export function leadingZeros(x: bigint, width: number): number {
  return width - bitLength(x, width);
}

/** Whether `directSum` would need too many terms, given so few leading zeros. */
export function needsPieces(zeros: number, width: number): boolean {
  return width >= LONG_WIDTH && zeros * TAIL_RATIO < width;
}

/**
 * f(x), for a function with f(a + b) = f(a) f(b) (the bit-burst method). At
 * high precision, `x` is split into fewer than 30 pieces, each with as many
 * bits as there are zeros before it. `ofPiece` computes f(piece / 2^length),
 * and `ofRest` computes f of what remains, in fixed point at `width`.
 */
export function inPieces<T>(
  x: bigint,
  width: number,
  ofPiece: (piece: bigint, length: number) => T,
  ofRest: (rest: bigint) => T,
  times: (a: T, b: T) => T,
): T {
  let result: T | undefined;
  for (;;) {
    const zeros = leadingZeros(x, width);
    if (!needsPieces(zeros, width)) break;
    const dropped = BigInt(width - 2 * zeros);
    const piece = x >> dropped;
    x -= piece << dropped;
    const factor = ofPiece(piece, 2 * zeros);
    result = result === undefined ? factor : times(result, factor);
  }
  return result === undefined ? ofRest(x) : times(result, ofRest(x));
}

/**
 * How many leading zeros an argument should get by repeated halving. Each
 * halving shortens the series, and takes `products` multiplications to undo.
 */
export function zerosWanted(bits: number, products: number): number {
  return bits >= LONG_WIDTH
    ? 12
    : Math.max(Math.floor(Math.sqrt(bits) / products) - 2, 4);
}

/** The denominator of term k of a series, divided by that of term k - 1. */
export type Divisor = (k: number) => number;
export const EXPONENTIAL: Divisor = (k) => k;
export const SINE: Divisor = (k) => 2 * k * (2 * k + 1);

/**
 * first * (1 + ratio/d(1) + ratio^2/(d(1) d(2)) + ...), summed term by term,
 * for |first| <= 1 and a |ratio| <= 1/16 that is within 1 unit. Each term is
 * within 3 units, there are at most width/4 + 1 terms, and the omitted terms
 * total less than 4 units, so the sum is within `width` units.
 */
export function directSum(
  first: bigint,
  ratio: bigint,
  divisor: Divisor,
  width: number,
): bigint {
  const shift = BigInt(width);
  let sum = first;
  for (let k = 1, term = first; term !== 0n; k++) {
    term = (product(term, ratio) >> shift) / toBigInt(divisor(k));
    sum += term;
  }
  return sum;
}

/**
 * The inverse tangent of |x| <= 1/4, circular or hyperbolic. As in `directSum`,
 * it is within `width` units.
 */
export function inverseTangentSum(
  x: bigint,
  kind: "circular" | "hyperbolic",
  width: number,
): bigint {
  const shift = BigInt(width);
  const square = product(x, x) >> shift;
  const ratio = kind === "circular" ? -square : square;
  let sum = x;
  for (let odd = 3n, power = x, term = x; term !== 0n; odd += 2n) {
    power = product(power, ratio) >> shift;
    term = power / odd;
    sum += term;
  }
  return sum;
}

/** The index of the last term needed, for a ratio of at most 2^-zeros. */
function termsNeeded(zeros: number, divisor: Divisor, width: number): number {
  let count = 0;
  // The 4 bits cover the rounding of this sum, and all terms after the last.
  for (let gained = 0; gained < width + 4;) {
    count++;
    gained += zeros + Math.log2(divisor(count));
  }
  return count;
}

/**
 * 1 + r/d(1) + r^2/(d(1) d(2)) + ... for r = numerator / 2^shift and
 * |r| <= 1/16, within 3 units: 1 for the omitted terms, and 2 for the division.
 * The terms are added exactly by binary splitting, which is fast when
 * `numerator` has few bits.
 */
export function binarySplitSum(
  numerator: bigint,
  shift: number,
  divisor: Divisor,
  width: number,
): bigint {
  const count = termsNeeded(leadingZeros(numerator, shift), divisor, width);
  const repeatedSquare = squaresOf(numerator, product);
  /**
   * The `n` terms after term `from`, divided by that term, add up to
   * sum / (denominator * 2^(shift * n)).
   */
  const split = (
    from: number,
    n: number,
  ): [sum: bigint, denominator: bigint] => {
    if (n === 1) return [numerator, toBigInt(divisor(from + 1))];
    const level = 31 - Math.clz32(n - 1);
    const rest = n - (1 << level);
    const [leftSum, leftDenominator] = split(from, 1 << level);
    const [rightSum, rightDenominator] = split(from + (1 << level), rest);
    return [
      (product(leftSum, rightDenominator) << toBigInt(shift * rest)) +
      product(repeatedSquare(level), rightSum),
      product(leftDenominator, rightDenominator),
    ];
  };
  const [sum, denominator] = split(0, count);
  return (1n << BigInt(width)) +
    quotient(sum << BigInt(width - shift * count), denominator);
}

const MAX_CACHE_ENTRIES = 8;
const MAX_CACHED_BITS = 2 ** 23;

/**
 * Caches recent values of a constant. If `compute` is within 2 units, so is the
 * result, which depends only on `bits` and never on what is cached.
 */
export function cached(
  compute: (bits: number) => bigint,
): (bits: number) => bigint {
  const cache = new Map<number, bigint>();
  return (bits) => {
    const width = (bits | 255) + 1;
    let value = cache.get(width);
    if (value === undefined) {
      value = compute(width);
      if (cache.size === MAX_CACHE_ENTRIES) cache.clear();
      if (width <= MAX_CACHED_BITS) cache.set(width, value);
    }
    return value >> BigInt(width - bits);
  };
}

/** e within 2 units: 1 for the omitted terms, and 1 for the division. */
export const fixedE = cached((bits) => {
  const [sum, denominator] = sumOfSeries(
    (k) => [1n, toBigInt(Math.max(k, 1)), 1n],
    termsNeeded(0, EXPONENTIAL, bits) + 1,
  );
  return quotient(sum << BigInt(bits), denominator);
});

/** A term of the Chudnovsky series, whose sum is 426880 sqrt(10005) / pi. */
function chudnovskyTerm(at: number): Run {
  if (at === 0) return [13591409n, 1n, 1n];
  const k = toBigInt(at);
  const p = toBigInt((5 - 6 * at) * (2 * at - 1)) * toBigInt(6 * at - 1);
  // The constant is 640320^3 / 24.
  const q = toBigInt(at * at) * k * 10939058860032000n;
  return [p * toBigInt(13591409 + 545140134 * at), q, p];
}

/**
 * Pi within 2 units. Each term adds over 47 bits, and two spare terms outweigh
 * the linear factor in the terms. The square root is within 1 unit, and is then
 * multiplied by about 1/32, which shrinks that error. The division adds 1 unit.
 * Dropping low bits of the sum adds far less.
 */
export const fixedPi = cached((bits) => {
  const terms = Math.ceil(bits / 47) + 2;
  const [sum, denominator] = sumOfSeries(chudnovskyTerm, terms);
  const dropped = BigInt(Math.max(bitLength(denominator) - bits - 32, 0));
  const root = squareRoot(10005n << BigInt(2 * bits));
  const dividend = product(426880n * root, denominator >> dropped);
  return quotient(dividend, sum >> dropped);
});
