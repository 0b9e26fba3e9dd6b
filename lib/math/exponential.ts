/** The exponential, the natural logarithm and the hyperbolic functions. */
import { absolute, add, rescale, subtract } from "../number/arithmetic.ts";
import { fromSafe, logarithmOf, type Num, signOf } from "../number/decimal.ts";
import { BITS_PER_DIGIT, requireRoom } from "../number/integer/meter.ts";
import { product, quotient } from "../number/integer/operations.ts";
import {
  binarySizeOf,
  certainDigits,
  isNegligible,
  outsideDomain,
  toFixedPoint,
  truncateNear,
} from "./enclosure.ts";
import {
  binarySplitSum,
  directSum,
  EXPONENTIAL,
  fixedE,
  guardBits,
  GUESS_BITS,
  inPieces,
  inverseTangentSum,
  leadingZeros,
  needsPieces,
  zerosWanted,
} from "./series.ts";

/** The number mantissa * 2^exponent. */
interface Float {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/**
 * e^x for |x| <= 1/16, within 3 * width units. Each piece of the argument (see
 * `inPieces`) adds 5 units.
 */
function smallExponential(x: bigint, width: number): bigint {
  const shift = BigInt(width);
  return inPieces(
    x,
    width,
    (piece, length) => binarySplitSum(piece, length, EXPONENTIAL, width),
    (rest) => (1n << shift) + directSum(rest, rest, (k) => k + 1, width),
    (a, b) => product(a, b) >> shift,
  );
}

/**
 * e^x for |x| < 2^31, with a relative error below 2^-bits. It halves x, then
 * squares the result as many times. Each squaring doubles the relative error
 * and adds 2 units, so each gets one extra bit of precision.
 */
function floatExponential(x: bigint, bits: number): Float {
  const halvings = Math.max(zerosWanted(bits, 1) - leadingZeros(x, bits), 0);
  const guard = guardBits(bits + halvings);
  const width = bits + halvings + guard;
  const shift = BigInt(width);
  const two = 2n << shift;
  // The mantissa stays between 1 and 2.
  let mantissa = smallExponential(x << BigInt(guard), width);
  if (x < 0n) mantissa <<= 1n;
  let exponent = x < 0n ? -1 : 0;
  for (let left = halvings; left > 0; left--) {
    mantissa = product(mantissa, mantissa) >> shift;
    exponent *= 2;
    if (mantissa >= two) {
      mantissa >>= 1n;
      exponent++;
    }
  }
  return { mantissa, exponent: exponent - width };
}

/**
 * e^x within 2 units, for a result below 2^size. `argument` must return x
 * within 4 units at the precision that it is given, so the relative error is
 * below 6 units of that precision.
 */
export function fixedExponential(
  argument: (bits: number) => bigint,
  size: number,
  bits: number,
): bigint {
  const precision = Math.max(bits + size + 3, 16);
  const { mantissa, exponent } = floatExponential(
    argument(precision),
    precision,
  );
  return mantissa << BigInt(exponent + bits);
}

/** ln x within 2 units, for x > 0. */
export function fixedLogarithm(x: Num, bits: number): bigint {
  return logarithmOfFixed((at) => toFixedPoint(x, at), binarySizeOf(x), bits);
}

/**
 * ln x within 2 units, for x from 2^(size - 2) to 2^(size + 2). `argument` must
 * return x within 2 units at the precision that it is given.
 *
 * It divides x by e^a for numbers a of few bits until x is near 1, and adds up
 * those numbers, so a poor first guess only costs time. At the working width, x
 * and the first division contribute 6 units of error, each of fewer than 30
 * pieces 5 more, and the final series 2 * width + 3.
 */
export function logarithmOfFixed(
  argument: (bits: number) => bigint,
  size: number,
  bits: number,
): bigint {
  const width = Math.max(bits + guardBits(bits), GUESS_BITS);
  const shift = BigInt(width);
  const one = 1n << shift;
  const mantissa = argument(width + 2 - size);
  const leading = Number(mantissa >> BigInt(width - 50)) / 2 ** 52;
  const guess = Math.log(leading) + size * Math.LN2;
  let sum = BigInt(Math.round(guess * 2 ** GUESS_BITS)) <<
    BigInt(width - GUESS_BITS);
  const inverse = floatExponential(-sum, width);
  let rest = product(mantissa, inverse.mantissa) <<
    BigInt(inverse.exponent + size - 2);
  for (;;) {
    const zeros = leadingZeros(rest - one, width);
    if (!needsPieces(zeros, width)) break;
    const dropped = BigInt(width - 2 * zeros);
    const piece = (rest - one) >> dropped;
    sum += piece << dropped;
    const factor = binarySplitSum(-piece, 2 * zeros, EXPONENTIAL, width);
    rest = product(rest, factor) >> shift;
  }
  const tangent = quotient((rest - one) << shift, rest + one);
  sum += inverseTangentSum(tangent, "hyperbolic", width) << 1n;
  return sum >> BigInt(width - bits);
}

/**
 * A `size` with e^x < 2^size, where x is about `sign` * 10^`logarithm`, or
 * `undefined` if e^x truncates to zero. Throws if the result would be too long.
 */
export function exponentialSize(
  sign: number,
  logarithm: number,
  scale: number,
): number | undefined {
  // The logarithm of a long number may be off by 10^-7.
  const digits = sign * 10 ** (logarithm + sign * 1e-6) * Math.LOG10E;
  if (isNegligible(digits, scale)) return undefined;
  requireRoom(digits + scale);
  return Math.ceil(digits * BITS_PER_DIGIT) + 1;
}

export function e(scale: number): Num {
  return certainDigits(scale, {
    extraBits: 0,
    effort: 0.1,
    enclose: (bits) => ({ middle: fixedE(bits), error: 2n }),
  });
}

export function exp(x: Num, scale: number): Num {
  const logarithm = logarithmOf(x);
  // 1 + x <= e^x <= 1 + x + x^2
  if (isNegligible(2 * logarithm, scale)) {
    return truncateNear(add(1, x), "further", scale);
  }
  const size = exponentialSize(signOf(x), logarithm, scale);
  if (size === undefined) return fromSafe(0, scale);
  return certainDigits(scale, {
    extraBits: Math.max(size, 0),
    effort: 1,
    enclose: (bits) => ({
      middle: fixedExponential((at) => toFixedPoint(x, at), size, bits),
      error: 2n,
    }),
  });
}

export function requirePositive(x: Num): void {
  if (signOf(x) > 0) return;
  throw outsideDomain(
    `logarithm of ${signOf(x) < 0 ? "a negative number" : "zero"}`,
  );
}

/** log10 |ln x|, within 10^-6, for a positive `x` other than 1. */
export function logarithmOfLn(x: Num): number {
  const logarithm = logarithmOf(x);
  if (Math.abs(logarithm) > 0.2) {
    return Math.log10(Math.abs(logarithm) * Math.LN10);
  }
  const gap = subtract(x, 1);
  const distance = logarithmOf(gap);
  if (distance < -15) return distance;
  return Math.log10(Math.abs(Math.log1p(signOf(gap) * 10 ** distance)));
}

export function ln(x: Num, scale: number): Num {
  requirePositive(x);
  if (Math.abs(logarithmOf(x)) < 0.1) {
    const gap = subtract(x, 1);
    if (signOf(gap) === 0) return fromSafe(0, scale);
    // gap - gap^2 < ln x < gap
    if (isNegligible(2 * logarithmOf(gap), scale)) {
      return truncateNear(gap, signOf(gap) > 0 ? "nearer" : "further", scale);
    }
  }
  return certainDigits(scale, {
    extraBits: 0,
    effort: 1.3,
    enclose: (bits) => ({ middle: fixedLogarithm(x, bits), error: 2n }),
  });
}

/**
 * (e^|x| + sign * e^-|x|) / 2, negated if `isNegative`. e^|x| is within 2 units
 * and at least 1, so its reciprocal is within 4 units, and so is half the sum.
 */
function halfSum(
  x: Num,
  sign: bigint,
  isNegative: boolean,
  scale: number,
): Num {
  const size = exponentialSize(1, logarithmOf(x), scale)!;
  return certainDigits(scale, {
    extraBits: size,
    effort: 1,
    enclose(bits) {
      const rising = fixedExponential(
        (at) => toFixedPoint(absolute(x), at),
        size,
        bits,
      );
      const falling = quotient(1n << BigInt(2 * bits), rising);
      const half = (rising + sign * falling) >> 1n;
      return { middle: isNegative ? -half : half, error: 4n };
    },
  });
}

export function sinh(x: Num, scale: number): Num {
  // |x| < |sinh x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "further", scale);
  }
  return halfSum(x, -1n, signOf(x) < 0, scale);
}

export function cosh(x: Num, scale: number): Num {
  // 1 <= cosh x <= 1 + x^2
  if (isNegligible(2 * logarithmOf(x), scale)) return rescale(1, scale);
  return halfSum(x, 1n, false, scale);
}

export function tanh(x: Num, scale: number): Num {
  const logarithm = logarithmOf(x);
  // |x| - |x|^3 < |tanh x| < |x|
  if (isNegligible(3 * logarithm, scale)) {
    return truncateNear(x, "nearer", scale);
  }
  // With t = e^(-2|x|), 1 - 2t < |tanh x| = (1 - t) / (1 + t) < 1.
  const size = exponentialSize(-1, logarithm + Math.log10(2), scale);
  if (size === undefined) return truncateNear(signOf(x), "nearer", scale);
  return certainDigits(scale, {
    extraBits: 0,
    effort: 1,
    enclose(bits) {
      const one = 1n << BigInt(bits);
      const t = fixedExponential(
        (at) => -toFixedPoint(absolute(x), at + 1),
        size,
        bits,
      );
      // The derivative in t is at most 2 in size, and the division adds 1 unit.
      const ratio = quotient((one - t) << BigInt(bits), one + t);
      return { middle: signOf(x) < 0 ? -ratio : ratio, error: 6n };
    },
  });
}
