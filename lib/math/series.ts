/** Sums of series in fixed point, and the constants that come from them. */
import { squaresOf } from "../number/integer/bigint_engine.ts";
import type { Run } from "../number/integer/engine.ts";
import {
  product,
  quotient,
  squareRoot,
  sumOfSeries,
} from "../number/integer/operations.ts";
import { bitLength, toBigInt } from "../number/integer/size.ts";

/** From this width, an argument is taken a piece at a time. */
const LONG_WIDTH = 3000;
/** A plain series finishes once the rest has 1/this of the width in zeros. */
const TAIL_SHARE = 12;
/** The bits that are taken from a double's guess at an inverse function. */
export const GUESS_BITS = 36;

/**
 * The bits to add to `bits` so that an error of 8 units for each bit of the whole
 * width, which covers every sum here, stays below 1/4 of the original unit.
 */
export function guardFor(bits: number): number {
  return 38 - Math.clz32(bits);
}

/** The most z with |x| < 2^-z, or one less. */
export function leadingZeros(x: bigint, width: number): number {
  return width - bitLength(x, width);
}

/** Whether a number with so many leading zeros has too long a plain series. */
export function needsPieces(zeros: number, width: number): boolean {
  return width >= LONG_WIDTH && zeros * TAIL_SHARE < width;
}

/**
 * f(x), for a function that turns sums into products. A long `x` goes in pieces,
 * each as long as the zeros before it, and there are under 30. `ofPiece` takes
 * piece / 2^length, and `ofRest` what is left, at `width`.
 */
export function inPieces<T>(
  x: bigint,
  width: number,
  ofPiece: (piece: bigint, length: number) => T,
  ofRest: (rest: bigint) => T,
  times: (a: T, b: T) => T,
): T {
  let result: T | undefined;
  for (let zeros; needsPieces(zeros = leadingZeros(x, width), width);) {
    const dropped = BigInt(width - 2 * zeros);
    const piece = x >> dropped;
    x -= piece << dropped;
    const factor = ofPiece(piece, 2 * zeros);
    result = result === undefined ? factor : times(result, factor);
  }
  return result === undefined ? ofRest(x) : times(result, ofRest(x));
}

/**
 * How many leading zeros to give an argument by halving it. Each one shortens the
 * series, and takes `products` multiplications to undo.
 */
export function zerosWanted(bits: number, products: number): number {
  return bits >= LONG_WIDTH
    ? 12
    : Math.max(Math.floor(Math.sqrt(bits) / products) - 2, 4);
}

/** What the k-th term of a series is divided by, beyond the one before it. */
export type Divisor = (k: number) => number;
export const EXPONENTIAL: Divisor = (k) => k;
export const SINE: Divisor = (k) => 2 * k * (2 * k + 1);

/**
 * first * (1 + ratio/d(1) + ratio^2/(d(1) d(2)) + ...), for |first| <= 1 and
 * |ratio| <= 1/16, the latter within 1 unit. Each term is within 3 units, there
 * are at most width/4 + 1, and what is left out is below 4: so within `width`.
 */
export function plainSum(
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
 * The inverse tangent of |x| <= 1/4, circular or hyperbolic. As in `plainSum`,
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

/** The last term that counts, for a ratio of at most 2^-zeros. */
function termsNeeded(zeros: number, divisor: Divisor, width: number): number {
  let count = 0;
  // The 4 bits cover the rounding of this sum, and all terms after the last.
  for (let gained = 0; gained < width + 4;) {
    gained += zeros + Math.log2(divisor(++count));
  }
  return count;
}

/**
 * 1 + r/d(1) + r^2/(d(1) d(2)) + ... for r = top / 2^shift, |r| <= 1/16, within 3
 * units: 1 for the terms left out, and 2 for the division. The terms are added
 * exactly, in a tree, which is quick when `top` is short (binary splitting).
 */
export function splitSum(
  top: bigint,
  shift: number,
  divisor: Divisor,
  width: number,
): bigint {
  const count = termsNeeded(leadingZeros(top, shift), divisor, width);
  const topToTwoTo = squaresOf(top, product);
  /** The terms after `from`, over that one, are sum / (bottom * 2^(shift * n)). */
  const split = (from: number, n: number): [sum: bigint, bottom: bigint] => {
    if (n === 1) return [top, toBigInt(divisor(from + 1))];
    const level = 31 - Math.clz32(n - 1);
    const rest = n - (1 << level);
    const [leftSum, leftBottom] = split(from, 1 << level);
    const [rightSum, rightBottom] = split(from + (1 << level), rest);
    return [
      (product(leftSum, rightBottom) << toBigInt(shift * rest)) +
      product(topToTwoTo(level), rightSum),
      product(leftBottom, rightBottom),
    ];
  };
  const [sum, bottom] = split(0, count);
  return (1n << BigInt(width)) +
    quotient(sum << BigInt(width - shift * count), bottom);
}

const MAX_REMEMBERED = 8;
const LONGEST_REMEMBERED = 2 ** 23;

/**
 * Keeps recent values of a constant that `compute` gives within 2 units, as this
 * does too. What it returns depends on `bits` alone, never on what is kept.
 */
export function remembered(
  compute: (bits: number) => bigint,
): (bits: number) => bigint {
  const kept = new Map<number, bigint>();
  return (bits) => {
    const width = (bits | 255) + 1;
    let value = kept.get(width);
    if (value === undefined) {
      value = compute(width);
      if (kept.size === MAX_REMEMBERED) kept.clear();
      if (width <= LONGEST_REMEMBERED) kept.set(width, value);
    }
    return value >> BigInt(width - bits);
  };
}

/** Within 2 units: 1 for the terms left out, and 1 for the division. */
export const fixedE = remembered((bits) => {
  const [sum, bottom] = sumOfSeries(
    (k) => [1n, toBigInt(Math.max(k, 1)), 1n],
    termsNeeded(0, EXPONENTIAL, bits) + 1,
  );
  return quotient(sum << BigInt(bits), bottom);
});

/** Of the Chudnovskys' series, whose sum is 426880 sqrt(10005) / pi. */
function chudnovskyTerm(at: number): Run {
  if (at === 0) return [13591409n, 1n, 1n];
  const k = toBigInt(at);
  const top = toBigInt((5 - 6 * at) * (2 * at - 1)) * toBigInt(6 * at - 1);
  // The constant is 640320^3 / 24.
  const bottom = toBigInt(at * at) * k * 10939058860032000n;
  return [top * toBigInt(13591409 + 545140134 * at), bottom, top];
}

/**
 * Within 2 units. Each term adds over 47 bits, and two spare terms outweigh their
 * linear factor. The root is within 1 unit, which the factor of about 1/32 after
 * it shrinks, and the division loses 1. Dropping bits of the sum loses far less.
 */
export const fixedPi = remembered((bits) => {
  const [sum, bottom] = sumOfSeries(chudnovskyTerm, Math.ceil(bits / 47) + 2);
  const dropped = BigInt(Math.max(bitLength(bottom) - bits - 32, 0));
  const root = squareRoot(10005n << BigInt(2 * bits));
  return quotient(product(426880n * root, bottom >> dropped), sum >> dropped);
});
