/** Powers, roots and logarithms to a base. They are exact where the true value is rational. */
import { outsideDomain } from "../../math/enclosure.ts";
import { FUNCTIONS } from "../../math/mod.ts";
import { floor, round } from "../../math/rounding.ts";
import * as decimal from "../../number/arithmetic.ts";
import {
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { power as decimalPower } from "../../number/power.ts";
import * as exact from "./exact.ts";
import { bottomOf, type Exact, Fraction, topOf } from "./exact.ts";
import { exp, inexactRoot, ln } from "./functions.ts";
import * as interval from "./interval.ts";
import { enclose, Interval, Undecided } from "./interval.ts";
import * as real from "./real.ts";
import { type Attempt, certainSign, type RealNumber } from "./real.ts";

/** A higher power is quicker by logarithms than by squaring. */
const MAX_SQUARED = 1e9;
/** Roots of a higher degree are not checked for an exact value. */
const MAX_EXACT_DEGREE = 1000;

function exactPower(x: Num, n: Num): Num {
  const count = typeof n === "number" ? n : 0;
  return decimalPower(x, n, scaleOf(x) * count);
}

/** The digits of a decimal, as a real number: each power of it adds as many. */
function lengthOf(x: Num): number {
  return Math.max(logarithmOf(x) + scaleOf(x), 0);
}

/** x^n by repeated squaring, for an x that is not negative and an n above 0. */
function bySquaring(x: RealNumber, n: number, attempt: Attempt): Interval {
  // The error of each rounding is multiplied by at most n.
  const digits = attempt.digits + Math.ceil(Math.log10(n));
  if (x instanceof Fraction) {
    // The two terms are short for most of the squarings, unlike their quotient.
    const top = bySquaring(x.top, n, attempt);
    return interval.divide(top, bySquaring(x.bottom, n, attempt), digits);
  }
  const base = enclose(x, digits);
  let result = base;
  for (const bit of n.toString(2).slice(1)) {
    result = interval.multiply(result, result, digits);
    if (bit === "1") result = interval.multiply(result, base, digits);
    attempt.checkCost();
  }
  return result;
}

/** x^n exactly, if the attempt affords it. */
function exactWholePower(
  x: Exact,
  n: Num,
  attempt: Attempt,
): Exact | undefined {
  const base = exact.reduced(x);
  const [top, bottom] = [topOf(base), bottomOf(base)];
  const count = Math.min(10 ** logarithmOf(n), Number.MAX_VALUE);
  const fraction = count * (scaleOf(top) + scaleOf(bottom) + lengthOf(bottom));
  if (!attempt.affords(fraction + count * lengthOf(top), fraction)) return;
  return exact.ratio(exactPower(top, n), exactPower(bottom, n));
}

function wholePower(x: RealNumber, n: Num, attempt: Attempt): RealNumber {
  if (signOf(n) === 0) return 1;
  if (signOf(n) < 0) {
    return wholePower(real.divide(1, x, attempt), decimal.negate(n), attempt);
  }
  const result = x instanceof Interval
    ? undefined
    : exactWholePower(x, n, attempt);
  if (result !== undefined) return result;
  const base = real.absolute(x);
  const isNearZero = x instanceof Interval && interval.containsZero(x);
  let size: RealNumber;
  if (typeof n === "number" && n <= MAX_SQUARED) {
    size = bySquaring(base, n, attempt);
  } else if (!isNearZero) size = byLogarithm(base, n, attempt);
  // A high power of a value near zero lies between zero and that value.
  else if (real.magnitudeOf(x) < 0) size = base;
  else throw new Undecided(x);
  if (signOf(decimal.remainder(n, 2, 0)) === 0) return size;
  const sign = isNearZero ? new Interval(-1, 1, 0) : certainSign(x);
  return real.multiply(size, sign, attempt);
}

function byLogarithm(
  x: RealNumber,
  y: RealNumber,
  attempt: Attempt,
): RealNumber {
  return exp(real.multiply(y, ln(x, attempt), attempt), attempt);
}

/** The nth root of `x`, if it is rational. root(a / b) is root(a * b^(n-1)) / b. */
function exactRoot(
  x: RealNumber,
  n: number,
  attempt: Attempt,
): Exact | undefined {
  if (x instanceof Interval || certainSign(x) < 0) return;
  const [top, bottom] = [topOf(x), bottomOf(x)];
  const fraction = n * (scaleOf(bottom) + lengthOf(bottom));
  if (!attempt.affords(fraction + lengthOf(top), fraction)) return;
  const radicand = exact.times(top, exactPower(bottom, n - 1));
  const places = Math.floor(scaleOf(radicand) / n);
  const root = decimal.rescale(FUNCTIONS.root(0, radicand, n), places);
  const isRoot = decimal.compare(exactPower(root, n), radicand) === 0;
  return isRoot ? exact.ratio(root, bottom) : undefined;
}

export function sqrt(x: RealNumber, attempt: Attempt): RealNumber {
  return exactRoot(x, 2, attempt) ?? inexactRoot(x, attempt);
}

export function power(
  x: RealNumber,
  y: RealNumber,
  attempt: Attempt,
): RealNumber {
  if (typeof y === "number") return wholePower(x, y, attempt);
  const [n, degree] = y instanceof Interval ? [0, 0] : exact.lowestTerms(y);
  if (degree === 1) return wholePower(x, n, attempt);
  const sign = certainSign(x);
  if (sign < 0) {
    // These throw `Undecided` if an inexact exponent could be whole.
    certainSign(real.subtract(y, real.stepped(y, 0, floor), attempt));
    throw outsideDomain("a negative number has no fractional power");
  }
  if (sign === 0) return wholePower(x, certainSign(y), attempt);
  const mayBeExact = typeof degree === "number" && degree > 0 &&
    degree <= MAX_EXACT_DEGREE;
  const root = mayBeExact ? exactRoot(x, degree, attempt) : undefined;
  return root ? wholePower(root, n, attempt) : byLogarithm(x, y, attempt);
}

export function log(
  x: RealNumber,
  base: RealNumber,
  attempt: Attempt,
): RealNumber {
  const unit = ln(base, attempt);
  if (certainSign(unit) === 0) {
    throw outsideDomain("the base of a logarithm cannot be 1");
  }
  const value = real.divide(ln(x, attempt), unit, attempt);
  if (!(value instanceof Interval) || x instanceof Interval) return value;
  // A whole logarithm is made exact, so that floor(log10(1000)) has a value.
  const n = round(interval.endsOf(value)[0], 0);
  const gap = enclose(real.subtract(value, n, attempt), attempt.digits);
  if (!interval.containsZero(gap)) return value;
  const back = wholePower(base, n, attempt);
  return !(back instanceof Interval) && exact.compare(back, x) === 0
    ? n
    : value;
}
