/** Powers, roots and logarithms to a base: the functions with rational values. */
import {
  absolute,
  compare,
  divideByZero,
  isInteger,
  movePoint,
  negate,
  rescale,
  whole,
} from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  digitsAt,
  fromBig,
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../number/decimal.ts";
import {
  BITS_PER_DIGIT,
  DIGITS_PER_WORD,
  productCost,
  requireRoom,
  spend,
} from "../number/integer/meter.ts";
import { shiftDigits } from "../number/integer/natural.ts";
import * as integer from "../number/integer/operations.ts";
import {
  bitLength,
  log10,
  magnitude,
  wordsOf,
} from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";
import { power, squareRoot } from "../number/power.ts";
import {
  certainDigits,
  exactValue,
  isNegligible,
  justBeside,
  outsideDomain,
  type Real,
} from "./enclosure.ts";
import {
  exponentialSize,
  fixedExponential,
  fixedLogarithm,
  logarithmOfLn,
  requirePositive,
} from "./exponential.ts";
import { remembered } from "./series.ts";

/** `bottom` is above zero. */
interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

/**
 * No number but 1 is a perfect power of a degree above 2^30, the length of the
 * longest. A decimal with a smaller denominator has at most this many places.
 */
const RATIONAL_PLACES = 30;
/** Leaves room for the products on the way to a root. */
const MAX_EXACT_DIGITS = 150_000_000;

function lowestTerms(x: Num): Fraction {
  const [top, bottom] = [bigDigitsOf(x), powerOfTen(scaleOf(x))];
  if (bottom === 1n) return { top, bottom };
  const words = wordsOf(bottom);
  spend(integer.gcdCost(words) + 6 * productCost(wordsOf(top), words), 0);
  const common = integer.gcd(top, bottom);
  return {
    top: integer.quotient(top, common),
    bottom: integer.quotient(bottom, common),
  };
}

/** `x` in lowest terms, unless it has too many places to be an exact exponent. */
function asExponent(x: Num): Fraction | undefined {
  if (scaleOf(x) <= RATIONAL_PLACES) return lowestTerms(x);
  return isInteger(movePoint(x, RATIONAL_PLACES))
    ? lowestTerms(rescale(x, RATIONAL_PLACES))
    : undefined;
}

/** The digits of the longer of the numerator and denominator that `x` is held as. */
function lengthOf(x: Num): number {
  return Math.max(logarithmOf(x), 0) + scaleOf(x);
}

/**
 * The n-th root of `x` > 0, rounded down, or a little more. From any start, one
 * of Newton's steps does not fall short. From the root of the leading bits it
 * overshoots by under 1.
 */
function rootFromAbove(x: bigint, n: number): bigint {
  const bits = Math.ceil(bitLength(x) / n);
  if (bits <= 36) return BigInt(Math.floor(10 ** (log10(x) / n) * (1 + 1e-12)));
  const shift = Math.max((bits - Math.ceil(Math.log2(n)) >> 1) - 3, 1);
  const upper = rootFromAbove(x >> BigInt(n * shift), n);
  const share = integer.quotient(
    x >> BigInt((n - 1) * shift),
    integer.power(upper, n - 1),
  );
  return ((BigInt(n - 1) * upper << BigInt(shift)) + share) / BigInt(n);
}

/** The n-th root of `x`, rounded down. */
function integerRoot(x: bigint, n: number): bigint {
  if (x === 0n || n === 1) return x;
  if (n === 2) return integer.squareRoot(x);
  let root = rootFromAbove(x, n);
  while (integer.power(root, n) > x) root--;
  return root;
}

/** Making an integer and taking its root cost about this many products of its length. */
const PRODUCTS_PER_ROOT = 2;

function payForProducts(count: number, digits: number): void {
  requireRoom(digits);
  const words = digits / DIGITS_PER_WORD;
  spend(250 + count * productCost(words, words), 0);
}

/** The n-th root of `x` if that is rational. `x` is above 0, and is not 1. */
function exactRoot(x: Num, n: bigint): Num | undefined {
  if (n === 1n) return x;
  const degree = Number(n);
  // In lowest terms, its numerator or denominator would be at least 2^n.
  if (degree > lengthOf(x) * BITS_PER_DIGIT + 1) return undefined;
  const scale = Math.ceil(scaleOf(x) / degree);
  payForProducts(PRODUCTS_PER_ROOT, lengthOf(x) + degree);
  const digits = digitsAt(x, scale * degree);
  const root = integerRoot(digits, degree);
  return integer.power(root, degree) === digits
    ? fromBig(root, scale)
    : undefined;
}

/**
 * x^y as the root of one integer, which needs no error bound; `undefined` if that
 * integer is so much longer than `x` and the result that logarithms are quicker.
 */
function powerByRoot(
  x: Num,
  y: Fraction,
  length: number,
  scale: number,
): Num | undefined {
  const [times, degree] = [Math.abs(Number(y.top)), Number(y.bottom)];
  const digits = times * lengthOf(x) + degree * scale;
  const affordable = 300 + 16 * length + 2 * lengthOf(x);
  if (
    !(digits <= Math.min(affordable, MAX_EXACT_DIGITS) && degree < 2 ** 30)
  ) return undefined;
  payForProducts(PRODUCTS_PER_ROOT, digits);
  const raised = integer.power(bigDigitsOf(x), times);
  const radicand = y.top > 0n
    ? shiftDigits(raised, degree * scale - times * scaleOf(x))
    : integer.quotient(powerOfTen(degree * scale + times * scaleOf(x)), raised);
  return fromBig(integerRoot(radicand, degree), scale);
}

/** Beyond this a power is too long to lie on a cut, and logarithms are quicker. */
const LARGEST_EXACT_EXPONENT = 2n ** 40n;

/** A power with an exponent of many places is irrational. */
interface Exponent {
  readonly top: bigint;
  /** The decimal logarithm of its size. */
  readonly logarithm: number;
  /** Only where it is in lowest terms. */
  readonly exact?: Fraction;
  /** May be long to make, so it waits until the work is paid for. */
  bottom(): bigint;
}

function exactExponent(exact: Fraction): Exponent {
  const { top, bottom } = exact;
  const logarithm = log10(top) - log10(bottom);
  return { top, logarithm, exact, bottom: () => bottom };
}

/** x^y for x > 0 and y other than 0. */
function positivePower(x: Num, y: Exponent, scale: number): Num {
  const side = Math.sign(compare(x, 1)) * (y.top < 0n ? -1 : 1);
  if (side === 0) return rescale(1, scale);
  const logarithm = logarithmOfLn(x) + y.logarithm;
  // |e^t - 1| < 2|t|
  if (isNegligible(logarithm, scale)) {
    return justBeside(1, side > 0 ? "further" : "nearer", scale);
  }
  const size = exponentialSize(side, logarithm, scale);
  if (size === undefined) return fromSafe(0, scale);

  const { exact } = y;
  if (exact && magnitude(y.top) < LARGEST_EXACT_EXPONENT) {
    const byRoot = exact.bottom === 1n
      ? undefined
      : powerByRoot(x, exact, size / BITS_PER_DIGIT + scale, scale);
    if (byRoot !== undefined) return byRoot;
    const root = exactRoot(x, exact.bottom);
    if (root !== undefined) {
      return rescale(power(root, Number(y.top), scale), scale);
    }
  }
  // With these, y ln x is within 2 units, and 2 more for rounding it.
  const extra = Math.max(Math.ceil(y.logarithm * BITS_PER_DIGIT) + 1, 0);
  const argument = (bits: number): bigint =>
    integer.quotient(
      integer.product(fixedLogarithm(x, bits + extra), y.top) >> BigInt(extra),
      y.bottom(),
    );
  return certainDigits(scale, {
    extraBits: Math.max(size, 0) + extra,
    effort: 2.3,
    enclose: (bits) => ({
      middle: fixedExponential(argument, size, bits),
      error: 2n,
    }),
  });
}

function isOdd(n: bigint): boolean {
  return BigInt.asUintN(1, n) === 1n;
}

export function pow(x: Num, y: Num, scale: number): Num {
  if (signOf(y) === 0) return rescale(1, scale);
  if (signOf(x) === 0) {
    if (signOf(y) < 0) throw divideByZero();
    return fromSafe(0, scale);
  }
  const exact = asExponent(y);
  if (signOf(x) < 0 && exact?.bottom !== 1n) {
    throw outsideDomain("a negative number has no fractional power");
  }
  const exponent = exact ? exactExponent(exact) : {
    top: bigDigitsOf(y),
    logarithm: logarithmOf(y),
    bottom: () => powerOfTen(scaleOf(y)),
  };
  const size = positivePower(absolute(x), exponent, scale);
  return signOf(x) < 0 && isOdd(exponent.top) ? negate(size) : size;
}

export function root(x: Num, n: Num, scale: number): Num {
  const degree = bigDigitsOf(whole(n, "the degree of a root"));
  if (degree <= 0n) {
    throw outsideDomain("the degree of a root must be at least 1");
  }
  if (signOf(x) === 0) return fromSafe(0, scale);
  if (signOf(x) < 0 && !isOdd(degree)) {
    throw outsideDomain("even root of a negative number");
  }
  const size = positivePower(
    absolute(x),
    exactExponent({ top: 1n, bottom: degree }),
    scale,
  );
  return signOf(x) < 0 ? negate(size) : size;
}

export function sqrt(x: Num, scale: number): Num {
  if (signOf(x) < 0) throw outsideDomain("square root of a negative number");
  return squareRoot(x, scale);
}

/** Beyond this, comparing x^n with a power is slower than more logarithms. */
const LARGEST_COMPARED_DEGREE = 16;

/**
 * The sign of x - base^y, or `undefined` if that takes integers far longer than
 * `x`. Then the two are not equal: the power is irrational, or is too long.
 */
function compareWithPower(x: Num, base: Num, y: Num): number | undefined {
  const exponent = asExponent(y);
  if (exponent === undefined) return undefined;
  const root = exactRoot(base, exponent.bottom);
  const degree = root === undefined ? Number(exponent.bottom) : 1;
  if (degree > LARGEST_COMPARED_DEGREE) return undefined;
  const { top, bottom } = lowestTerms(root ?? base);
  const times = Math.abs(Number(exponent.top));
  const digits = times * log10(top > bottom ? top : bottom);
  if (digits > 2 * degree * lengthOf(x) + 100) return undefined;
  payForProducts(2, Math.max(digits, degree * lengthOf(x)));
  const [above, below] = exponent.top < 0n ? [bottom, top] : [top, bottom];
  const left = integer.product(
    integer.power(bigDigitsOf(x), degree),
    integer.power(below, times),
  );
  const right = shiftDigits(integer.power(above, times), degree * scaleOf(x));
  return left < right ? -1 : left > right ? 1 : 0;
}

const USUAL_BASES = new Map<Num, (bits: number) => bigint>(
  [2, 10].map((
    base,
  ) => [base, remembered((bits) => fixedLogarithm(base, bits))]),
);

export function log(x: Num, base: Num, scale: number): Num {
  requirePositive(x);
  const direction = Math.sign(compare(base, 1));
  if (signOf(base) <= 0 || direction === 0) {
    throw outsideDomain(
      "the base of a logarithm must be above 0 and cannot be 1",
    );
  }
  if (compare(x, 1) === 0) return fromSafe(0, scale);
  // Errors of 2 units in a and b move a / b by about 2 (1 + |a / b|) / |b|. These
  // bits bring that below 1 unit, and the division loses 1.
  const divisor = logarithmOfLn(base);
  const magnified = Math.max(logarithmOfLn(x) - divisor, 0) - divisor;
  const extraBits = Math.max(Math.ceil(magnified * BITS_PER_DIGIT), 0) + 3;
  const real: Real = {
    extraBits,
    effort: 2.6,
    enclose(bits) {
      const width = bits + extraBits;
      const ofBase = USUAL_BASES.get(base)?.(width) ??
        fixedLogarithm(base, width);
      return {
        middle: integer.quotient(
          fixedLogarithm(x, width) << BigInt(bits),
          ofBase,
        ),
        error: 2n,
      };
    },
    compareWith(cut) {
      const order = compareWithPower(x, base, cut);
      return order && order * direction;
    },
  };
  // A logarithm that ends shows in its first places, which are quicker to find.
  const exact = scale > 10 * RATIONAL_PLACES
    ? exactValue(RATIONAL_PLACES, real)
    : undefined;
  return exact === undefined
    ? certainDigits(scale, real)
    : rescale(exact, scale);
}
