/** Powers, roots and logarithms to a base, whose results can be rational. */
import {
  absolute,
  compare,
  divideByZero,
  isInteger,
  movePoint,
  negate,
  requireInteger,
  rescale,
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
  DIGITS_PER_LIMB,
  productCost,
  requireRoom,
  spend,
} from "../number/integer/meter.ts";
import { shiftDigits } from "../number/integer/natural.ts";
import * as integer from "../number/integer/operations.ts";
import {
  bitLength,
  limbsOf,
  log10,
  magnitude,
} from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";
import { power, squareRoot } from "../number/power.ts";
import {
  certainDigits,
  exactValue,
  isNegligible,
  outsideDomain,
  type Real,
  truncateNear,
} from "./enclosure.ts";
import {
  exponentialSize,
  fixedExponential,
  fixedLogarithm,
  logarithmOfLn,
  requirePositive,
} from "./exponential.ts";
import { cached } from "./series.ts";

/** The denominator is positive. */
interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/**
 * The most decimal places that an exponent with a rational power can have. No
 * number has more than 2^30 bits, so only 1 is a perfect power of a higher
 * degree, and a decimal with a smaller denominator has at most 30 places.
 */
const RATIONAL_PLACES = 30;
/** Leaves room for the intermediate products of an integer root. */
const MAX_EXACT_DIGITS = 150_000_000;

function lowestTerms(x: Num): Fraction {
  const numerator = bigDigitsOf(x);
  const denominator = powerOfTen(scaleOf(x));
  if (denominator === 1n) return { numerator, denominator };
  const limbs = limbsOf(denominator);
  spend(integer.gcdCost(limbs) + 6 * productCost(limbsOf(numerator), limbs), 0);
  const common = integer.gcd(numerator, denominator);
  return {
    numerator: integer.quotient(numerator, common),
    denominator: integer.quotient(denominator, common),
  };
}

/** `x` in lowest terms, unless it has too many places to be an exact exponent. */
function asExponent(x: Num): Fraction | undefined {
  if (scaleOf(x) <= RATIONAL_PLACES) return lowestTerms(x);
  return isInteger(movePoint(x, RATIONAL_PLACES))
    ? lowestTerms(rescale(x, RATIONAL_PLACES))
    : undefined;
}

/** The digit count of the longer of x's unreduced numerator and denominator. */
function lengthOf(x: Num): number {
  return Math.max(logarithmOf(x), 0) + scaleOf(x);
}

/**
 * The n-th root of `x` > 0, rounded down, or slightly more. One Newton step
 * never gives too little, whatever its starting point. Starting from the root
 * of the leading bits, it overshoots by less than 1.
 */
function rootFromAbove(x: bigint, n: number): bigint {
  const bits = Math.ceil(bitLength(x) / n);
  if (bits <= 36) return BigInt(Math.floor(10 ** (log10(x) / n) * (1 + 1e-12)));
  const shift = Math.max((bits - Math.ceil(Math.log2(n)) >> 1) - 3, 1);
  const upper = rootFromAbove(x >> BigInt(n * shift), n);
  const quotient = integer.quotient(
    x >> BigInt((n - 1) * shift),
    integer.power(upper, n - 1),
  );
  return ((BigInt(n - 1) * upper << BigInt(shift)) + quotient) / BigInt(n);
}

/** The n-th root of `x`, rounded down. */
function integerRoot(x: bigint, n: number): bigint {
  if (x === 0n || n === 1) return x;
  if (n === 2) return integer.squareRoot(x);
  let root = rootFromAbove(x, n);
  while (integer.power(root, n) > x) root--;
  return root;
}

/** Building an integer and taking its root costs about this many products. */
const PRODUCTS_PER_ROOT = 2;

function chargeForProducts(count: number, digits: number): void {
  requireRoom(digits);
  const limbs = digits / DIGITS_PER_LIMB;
  spend(250 + count * productCost(limbs, limbs), 0);
}

/** The n-th root of `x` if it is rational, for a positive `x` other than 1. */
function exactRoot(x: Num, n: bigint): Num | undefined {
  if (n === 1n) return x;
  const degree = Number(n);
  // A reduced n-th power has a numerator or denominator of at least 2^n.
  if (degree > lengthOf(x) * BITS_PER_DIGIT + 1) return undefined;
  const scale = Math.ceil(scaleOf(x) / degree);
  chargeForProducts(PRODUCTS_PER_ROOT, lengthOf(x) + degree);
  const digits = digitsAt(x, scale * degree);
  const root = integerRoot(digits, degree);
  return integer.power(root, degree) === digits
    ? fromBig(root, scale)
    : undefined;
}

/**
 * Computes x^y as the root of one integer, which needs no error bound. Returns
 * `undefined` if that integer is so much longer than `x` and the result (of
 * `length` digits) that logarithms are faster.
 */
function powerByRoot(
  x: Num,
  y: Fraction,
  length: number,
  scale: number,
): Num | undefined {
  const times = Math.abs(Number(y.numerator));
  const degree = Number(y.denominator);
  const digits = times * lengthOf(x) + degree * scale;
  const affordable = 300 + 16 * length + 2 * lengthOf(x);
  const fits = digits <= Math.min(affordable, MAX_EXACT_DIGITS);
  if (!fits || degree >= 2 ** 30) return undefined;
  chargeForProducts(PRODUCTS_PER_ROOT, digits);
  const raised = integer.power(bigDigitsOf(x), times);
  const radicand = y.numerator > 0n
    ? shiftDigits(raised, degree * scale - times * scaleOf(x))
    : integer.quotient(powerOfTen(degree * scale + times * scaleOf(x)), raised);
  return fromBig(integerRoot(radicand, degree), scale);
}

/**
 * With a larger exponent, a power is too long to lie exactly on a boundary, and
 * logarithms are faster.
 */
const LARGEST_EXACT_EXPONENT = 2n ** 40n;

/** An exponent as a fraction. If it has many places, the power is irrational. */
interface Exponent {
  readonly numerator: bigint;
  /** The decimal logarithm of its absolute value. */
  readonly logarithm: number;
  /** Present only if the fraction was reduced to lowest terms. */
  readonly exact?: Fraction;
  /** A method, because it can be slow to compute and must be charged for first. */
  denominator(): bigint;
}

function exactExponent(exact: Fraction): Exponent {
  const { numerator, denominator } = exact;
  const logarithm = log10(numerator) - log10(denominator);
  return { numerator, logarithm, exact, denominator: () => denominator };
}

/** x^y for x > 0 and y other than 0. */
function positivePower(x: Num, y: Exponent, scale: number): Num {
  const side = Math.sign(compare(x, 1)) * (y.numerator < 0n ? -1 : 1);
  if (side === 0) return rescale(1, scale);
  const logarithm = logarithmOfLn(x) + y.logarithm;
  // |e^t - 1| < 2|t|
  if (isNegligible(logarithm, scale)) {
    return truncateNear(1, side > 0 ? "further" : "nearer", scale);
  }
  const size = exponentialSize(side, logarithm, scale);
  if (size === undefined) return fromSafe(0, scale);

  const { exact } = y;
  if (exact && magnitude(y.numerator) < LARGEST_EXACT_EXPONENT) {
    const byRoot = exact.denominator === 1n
      ? undefined
      : powerByRoot(x, exact, size / BITS_PER_DIGIT + scale, scale);
    if (byRoot !== undefined) return byRoot;
    const root = exactRoot(x, exact.denominator);
    if (root !== undefined) {
      return rescale(power(root, Number(y.numerator), scale), scale);
    }
  }
  // With these extra bits, y ln x is within 2 units; rounding it adds 2 more.
  const extra = Math.max(Math.ceil(y.logarithm * BITS_PER_DIGIT) + 1, 0);
  const argument = (bits: number): bigint =>
    integer.quotient(
      integer.product(fixedLogarithm(x, bits + extra), y.numerator) >>
        BigInt(extra),
      y.denominator(),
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
  if (signOf(x) < 0 && exact?.denominator !== 1n) {
    throw outsideDomain("a negative number has no fractional power");
  }
  const exponent = exact ? exactExponent(exact) : {
    numerator: bigDigitsOf(y),
    logarithm: logarithmOf(y),
    denominator: () => powerOfTen(scaleOf(y)),
  };
  const size = positivePower(absolute(x), exponent, scale);
  return signOf(x) < 0 && isOdd(exponent.numerator) ? negate(size) : size;
}

export function root(x: Num, n: Num, scale: number): Num {
  const degree = bigDigitsOf(requireInteger(n, "the degree of a root"));
  if (degree <= 0n) {
    throw outsideDomain("the degree of a root must be at least 1");
  }
  if (signOf(x) === 0) return fromSafe(0, scale);
  if (signOf(x) < 0 && !isOdd(degree)) {
    throw outsideDomain("even root of a negative number");
  }
  const size = positivePower(
    absolute(x),
    exactExponent({ numerator: 1n, denominator: degree }),
    scale,
  );
  return signOf(x) < 0 ? negate(size) : size;
}

export function sqrt(x: Num, scale: number): Num {
  if (signOf(x) < 0) throw outsideDomain("square root of a negative number");
  return squareRoot(x, scale);
}

/** For a larger n, comparing x^n with a power is slower than adding precision. */
const LARGEST_COMPARED_DEGREE = 16;

/**
 * The sign of x - base^y, or `undefined` if that needs integers far longer than
 * `x`. In that case the two are not equal: the power is irrational or too long.
 */
function compareWithPower(x: Num, base: Num, y: Num): number | undefined {
  const exponent = asExponent(y);
  if (exponent === undefined) return undefined;
  const root = exactRoot(base, exponent.denominator);
  const degree = root === undefined ? Number(exponent.denominator) : 1;
  if (degree > LARGEST_COMPARED_DEGREE) return undefined;
  const { numerator, denominator } = lowestTerms(root ?? base);
  const times = Math.abs(Number(exponent.numerator));
  const digits = times *
    log10(numerator > denominator ? numerator : denominator);
  if (digits > 2 * degree * lengthOf(x) + 100) return undefined;
  chargeForProducts(2, Math.max(digits, degree * lengthOf(x)));
  const [above, below] = exponent.numerator < 0n
    ? [denominator, numerator]
    : [numerator, denominator];
  const left = integer.product(
    integer.power(bigDigitsOf(x), degree),
    integer.power(below, times),
  );
  const right = shiftDigits(integer.power(above, times), degree * scaleOf(x));
  return Math.sign(Number(left - right));
}

/** The natural logarithms of the common bases. */
const CACHED_LOGARITHMS = new Map<Num, (bits: number) => bigint>([
  [2, cached((bits) => fixedLogarithm(2, bits))],
  [10, cached((bits) => fixedLogarithm(10, bits))],
]);

export function log(x: Num, base: Num, scale: number): Num {
  requirePositive(x);
  const direction = Math.sign(compare(base, 1));
  if (signOf(base) <= 0 || direction === 0) {
    throw outsideDomain(
      "the base of a logarithm must be above 0 and cannot be 1",
    );
  }
  if (compare(x, 1) === 0) return fromSafe(0, scale);
  // Errors of 2 units in a and b move a / b by about 2 (1 + |a / b|) / |b|. The
  // extra bits bring that below 1 unit, and the division adds 1.
  const divisor = logarithmOfLn(base);
  const magnified = Math.max(logarithmOfLn(x) - divisor, 0) - divisor;
  const extraBits = Math.max(Math.ceil(magnified * BITS_PER_DIGIT), 0) + 3;
  const real: Real = {
    extraBits,
    effort: 2.6,
    enclose(bits) {
      const width = bits + extraBits;
      const ofBase = CACHED_LOGARITHMS.get(base)?.(width) ??
        fixedLogarithm(base, width);
      return {
        middle: integer.quotient(
          fixedLogarithm(x, width) << BigInt(bits),
          ofBase,
        ),
        error: 2n,
      };
    },
    compareWith(boundary) {
      const order = compareWithPower(x, base, boundary);
      return order && order * direction;
    },
  };
  // An exact logarithm has few places, so look for one at low precision first.
  const exact = scale > 10 * RATIONAL_PLACES
    ? exactValue(RATIONAL_PLACES, real)
    : undefined;
  return exact === undefined
    ? certainDigits(scale, real)
    : rescale(exact, scale);
}
