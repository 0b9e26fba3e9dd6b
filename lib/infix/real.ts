/** Real functions and powers of intervals. `digits` is the working precision. */
import { gcd } from "../math/divisors.ts";
import { outsideDomain } from "../math/enclosure.ts";
import { type FunctionName, FUNCTIONS } from "../math/mod.ts";
import { floor, round, trim } from "../math/rounding.ts";
import * as decimal from "../number/arithmetic.ts";
import type { Num } from "../number/decimal.ts";
import { fromSafe, logarithmOf, scaleOf, signOf } from "../number/decimal.ts";
import { ArithmeticError } from "../number/integer/meter.ts";
import { power as decimalPower } from "../number/power.ts";
import * as interval from "./interval.ts";
import { endsOf, exact, hull, type Interval, isExact } from "./interval.ts";

/** A power of a fraction with more digits than this is approximated. */
const MAX_EXACT_DIGITS = 1_000_000;
/** A higher power of an inexact value is quicker by logarithms. */
const MAX_REPEATED_PRODUCT = 16;
/** Roots of a higher degree are not checked for an exact value. */
const MAX_EXACT_DEGREE = 1000;

/** These have a rational value at 1. The other functions have one at 0. */
const EXACT_AT_ONE = ["ln", "acos", "acosh"];

/** Encloses a function of an exact decimal. `FUNCTIONS` gives the truncated value. */
export function enclose(name: FunctionName, x: Num, digits: number): Interval {
  const isConstant = name === "pi" || name === "e";
  const exactAt = EXACT_AT_ONE.includes(name) ? 1 : 0;
  if (!isConstant && decimal.compare(x, exactAt) === 0) {
    return exact(FUNCTIONS[name](0, x, 0));
  }
  // A result near zero needs more places to have enough significant digits.
  const isTiny = name === "exp" && signOf(x) < 0;
  const zeros = isTiny ? Math.ceil(10 ** logarithmOf(x) * Math.LOG10E) : 0;
  const places = digits + scaleOf(x) + zeros;
  const value = FUNCTIONS[name](places, x, 0);
  const unit = fromSafe(1, places);
  return hull([decimal.subtract(value, unit), decimal.add(value, unit)]);
}

/** `x` as decimals that are close enough for a function to be worth computing. */
function narrow(x: Interval, digits: number): Interval {
  const bounds = interval.toDecimals(x, digits);
  if (interval.certainPlaces(bounds) < 1) throw new interval.Undecided(bounds);
  return bounds;
}

/** Applies a monotonic function, whose values at the two ends bound it. */
export function monotonic(
  name: FunctionName,
  x: Interval,
  digits: number,
): Interval {
  const bounds = narrow(x, digits);
  const failures: ArithmeticError[] = [];
  const ends = endsOf(bounds).flatMap((end) => {
    try {
      return endsOf(enclose(name, end, digits));
    } catch (error) {
      if (!(error instanceof ArithmeticError)) throw error;
      failures.push(error);
      return [];
    }
  });
  if (failures.length === 0) return hull(ends);
  // With only one end outside the domain, the true value may be inside it.
  throw ends.length === 0 ? failures[0] : new interval.Undecided(bounds);
}

/** The sine and the cosine change no faster than their argument. */
export function sinusoid(
  name: "sin" | "cos",
  x: Interval,
  digits: number,
): Interval {
  const bounds = narrow(x, digits);
  const drift = interval.subtract(bounds, bounds);
  const value = interval.add(enclose(name, bounds.low, digits), drift);
  const clamped = (end: Num): Num =>
    decimal.compare(decimal.absolute(end), 1) > 0 ? signOf(end) : end;
  return hull(endsOf(value).map(clamped));
}

function exactPower(x: Num, n: Num): Num {
  const count = typeof n === "number" ? n : 0;
  return decimalPower(x, n, scaleOf(x) * count);
}

/** About how many digits each further power of `x` adds, apart from a whole part. */
function fractionLength({ low, divisor }: Interval): number {
  return scaleOf(low) + scaleOf(divisor) + Math.abs(logarithmOf(divisor));
}

function wholePower(x: Interval, n: Num, digits: number): Interval {
  if (signOf(n) < 0) {
    const inverse = interval.divide(exact(1), x);
    return wholePower(inverse, decimal.negate(n), digits);
  }
  const isOdd = signOf(decimal.remainder(n, 2, 0)) !== 0;
  const bounds = interval.toDecimals(x, digits);
  const shortest = isExact(bounds) ? exact(trim(bounds.low)) : x;
  const base = isOdd ? shortest : interval.absolute(shortest);
  const count = 10 ** logarithmOf(n);
  const length = fractionLength(base);
  const isAffordable = isExact(base)
    ? length === 0 || length * count <= MAX_EXACT_DIGITS
    : count <= MAX_REPEATED_PRODUCT;
  if (isAffordable) {
    const ends = endsOf(base).map((end) => exactPower(end, n));
    return hull(ends, exactPower(base.divisor, n));
  }
  // A high power of a value near zero lies between zero and that value.
  if (interval.containsZero(base)) return narrow(base, digits);
  const size = byLogarithm(interval.absolute(base), exact(n), digits);
  return interval.certainSign(base) < 0 ? interval.negate(size) : size;
}

function byLogarithm(x: Interval, y: Interval, digits: number): Interval {
  const logarithm = interval.multiply(y, monotonic("ln", x, digits));
  return monotonic("exp", logarithm, digits);
}

/** The nth root of `x`, if it is rational. root(a / b) is root(a * b^(n-1)) / b. */
export function exactRoot(x: Interval, n: number): Interval | undefined {
  const length = n * fractionLength(exact(1, x.divisor));
  if (!isExact(x) || signOf(x.low) < 0 || length > MAX_EXACT_DIGITS) return;
  const radicand = interval.times(x.low, exactPower(x.divisor, n - 1));
  const places = Math.floor(scaleOf(radicand) / n);
  const root = decimal.rescale(FUNCTIONS.root(0, radicand, n), places);
  const isRoot = decimal.compare(exactPower(root, n), radicand) === 0;
  return isRoot ? exact(root, x.divisor) : undefined;
}

/** The numerator and denominator of an exact value. */
function lowestTerms({ low, divisor }: Interval): Num[] {
  const places = Math.max(scaleOf(low), scaleOf(divisor));
  const terms = [low, divisor].map((term) => decimal.movePoint(term, places));
  const common = gcd(terms[0], terms[1]);
  return terms.map((term) => decimal.divide(term, common, 0));
}

export function power(x: Interval, y: Interval, digits: number): Interval {
  const [n, degree] = isExact(y) ? lowestTerms(y) : [0, Infinity];
  if (degree === 1) return wholePower(x, n, digits);
  const sign = interval.certainSign(x);
  if (sign < 0) {
    // This throws `Undecided` if an inexact exponent could be whole.
    interval.stepped(y, 0, floor);
    throw outsideDomain("a negative number has no fractional power");
  }
  if (sign === 0) return wholePower(x, interval.certainSign(y), digits);
  const root = typeof degree === "number" && degree <= MAX_EXACT_DEGREE &&
    exactRoot(x, degree);
  return root ? wholePower(root, n, digits) : byLogarithm(x, y, digits);
}

export function log(x: Interval, base: Interval, digits: number): Interval {
  const unit = monotonic("ln", base, digits);
  if (interval.certainSign(unit) === 0) {
    throw outsideDomain("the base of a logarithm cannot be 1");
  }
  const quotient = interval.divide(monotonic("ln", x, digits), unit);
  const value = interval.toDecimals(quotient, digits);
  // A whole logarithm is made exact, so that floor(log10(1000)) has a value.
  const n = exact(round(value.low, 0));
  if (!interval.containsZero(interval.subtract(value, n))) return value;
  const gap = interval.subtract(wholePower(base, n.low, digits), x);
  return isExact(gap) && signOf(gap.low) === 0 ? n : value;
}
