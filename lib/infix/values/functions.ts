/** The real functions of one value. Very large and very small arguments are reduced first. */
import { type FunctionName, FUNCTIONS } from "../../math/mod.ts";
import * as decimal from "../../number/arithmetic.ts";
import {
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { ArithmeticError, requireRoom } from "../../number/integer/meter.ts";
import { Fraction } from "./exact.ts";
import * as interval from "./interval.ts";
import { enclose, hull, Interval, Undecided } from "./interval.ts";
import * as real from "./real.ts";
import { type Attempt, magnitudeOf, type RealNumber } from "./real.ts";

export type RealFunction = (x: RealNumber, attempt: Attempt) => RealNumber;

/** Within this many powers of ten of 1, reducing an argument costs more than it saves. */
const MODERATE = 50;
/** Spare digits for a multiple of ln(10), whose factor is at most `MAX_EXPONENT`. */
const REDUCTION_DIGITS = 16;
/** These have a rational value at 1. The other functions have one at 0. */
const EXACT_AT_ONE = ["ln", "acos", "acosh"];

function isDecimal(x: RealNumber): x is Num {
  return !(x instanceof Interval || x instanceof Fraction);
}

/** Bounds on a function of a decimal. `FUNCTIONS` gives the truncated value. */
function boundsAt(name: FunctionName, x: Num, places: number): Num[] {
  const value = FUNCTIONS[name](places, x, 0);
  const unit = fromSafe(1, places);
  return [decimal.subtract(value, unit), decimal.add(value, unit)];
}

export function constant(name: "pi" | "e", { digits }: Attempt): Interval {
  return hull(boundsAt(name, 0, digits), 0, digits);
}

/** A function of an exact decimal, to `places` places more than that has. */
function atDecimal(name: FunctionName, x: Num, places: number): RealNumber {
  const exactAt = EXACT_AT_ONE.includes(name) ? 1 : 0;
  if (decimal.compare(x, exactAt) === 0) return FUNCTIONS[name](0, x, 0);
  return hull(boundsAt(name, x, places + scaleOf(x)), 0, Infinity);
}

/** Applies a monotonic function, whose values at the two ends bound it. */
export function monotonic(
  name: FunctionName,
  x: RealNumber,
  digits: number,
): RealNumber {
  if (isDecimal(x)) return atDecimal(name, x, digits);
  const bounds = enclose(x, digits);
  // A tiny argument keeps only the places that can affect the result.
  const exponent = Math.max(bounds.exponent, -2 * digits);
  const ends = interval.endsOf(interval.atExponent(bounds, exponent));
  const failures: ArithmeticError[] = [];
  const values = ends.flatMap((end) => {
    try {
      return boundsAt(name, end, Math.max(digits, -exponent));
    } catch (error) {
      if (!(error instanceof ArithmeticError)) throw error;
      failures.push(error);
      return [];
    }
  });
  if (failures.length === 0) return hull(values, 0, digits);
  // With only one end outside the domain, the true value may be inside it.
  throw values.length === 0 ? failures[0] : new Undecided(bounds);
}

/** Throws `Undecided` unless `x` is known well enough for a function that magnifies errors. */
function requireNarrow(x: Interval): void {
  if (interval.certainPlaces(x) < 1) throw new Undecided(x);
}

/** `x` times 10^`places`. */
function shifted(x: RealNumber, places: number, digits: number): Interval {
  const { low, high, exponent } = enclose(x, digits);
  return interval.between(low, high, exponent + places, digits);
}

/** x + n ln(10). */
function plusLogsOfTen(x: RealNumber, n: number, digits: number): Interval {
  const more = digits + REDUCTION_DIGITS;
  const unit = enclose(atDecimal("ln", 10, more), more);
  const multiple = interval.multiply(unit, enclose(n, more), more);
  return interval.add(enclose(x, more), multiple, more);
}

export function exp(x: RealNumber, { digits }: Attempt): RealNumber {
  const bounds = enclose(x, digits + REDUCTION_DIGITS);
  const { low, exponent } = interval.absolute(bounds);
  /** How many powers of ten the result is from 1, at least. */
  const distance = 10 ** (logarithmOf(low) + exponent) * Math.LOG10E;
  if (distance > interval.MAX_EXPONENT) requireRoom(Infinity);
  requireNarrow(bounds);
  const n = Math.round(distance) * signOf(bounds.low);
  // If every digit of the whole part is wanted, a short argument is worth keeping.
  if (isDecimal(x) && n > -MODERATE && n < digits) {
    return atDecimal("exp", x, digits - n);
  }
  const rest = n === 0 ? bounds : plusLogsOfTen(bounds, -n, digits);
  return shifted(monotonic("exp", rest, digits), n, digits);
}

export function ln(x: RealNumber, { digits }: Attempt): RealNumber {
  const n = real.certainSign(x) === 0 ? 0 : Math.round(magnitudeOf(x));
  if (Math.abs(n) < MODERATE && isDecimal(x)) return atDecimal("ln", x, digits);
  const rest = monotonic("ln", shifted(x, -n, digits), digits);
  return n === 0 ? rest : plusLogsOfTen(rest, n, digits);
}

/** The square root as an interval. `powers.ts` looks for an exact one first. */
export function inexactRoot(x: RealNumber, { digits }: Attempt): RealNumber {
  // Only an interval that reaches below zero leaves the domain in doubt.
  if (x instanceof Interval && signOf(x.low) < 0) real.certainSign(x);
  const half = Math.round(magnitudeOf(x) / 2);
  const root = monotonic("sqrt", shifted(x, -2 * half, digits), digits);
  return shifted(root, half, digits);
}

/** The sine and the cosine change no faster than their argument. */
export function sinusoid(name: "sin" | "cos"): RealFunction {
  return (x, { digits }) => {
    if (isDecimal(x)) return clamped(atDecimal(name, x, digits), digits);
    const whole = x instanceof Fraction ? Math.max(magnitudeOf(x), 0) : 0;
    const bounds = enclose(x, digits + Math.ceil(whole));
    requireNarrow(bounds);
    const exponent = Math.max(bounds.exponent, -2 * digits);
    const [from, to] = interval.endsOf(interval.atExponent(bounds, exponent));
    const drift = decimal.subtract(to, from);
    const [low, high] = boundsAt(name, from, Math.max(digits, -exponent));
    const ends = [decimal.subtract(low, drift), decimal.add(high, drift)];
    return clamped(hull(ends, 0, digits), digits);
  };
}

/** Keeps `x` within -1 and 1, so that `asin(sin(pi/2))` is inside its domain. */
function clamped(x: RealNumber, digits: number): RealNumber {
  if (!(x instanceof Interval) || magnitudeOf(x) < -0.1) return x;
  const ends = interval.endsOf(x).map((end) =>
    decimal.compare(decimal.absolute(end), 1) > 0 ? signOf(end) : end
  );
  return hull(ends, 0, Math.max(digits, -x.exponent));
}

/** Extends a function that is x + O(x^3) near zero to any tiny argument. */
export function nearIdentity(general: RealFunction): RealFunction {
  return (x, attempt) => {
    const { digits } = attempt;
    const isTiny = magnitudeOf(x) < -digits && !isDecimal(x);
    return isTiny
      ? interval.widened(enclose(x, digits), digits)
      : general(x, attempt);
  };
}

/**
 * A monotonic function that differs by less than the last digit from `limit` of |x|,
 * with the sign of x, once |x| is above 10^`threshold`.
 */
export function asymptotic(
  name: FunctionName,
  threshold: (digits: number) => number,
  limit: RealFunction,
): RealFunction {
  return (x, attempt) => {
    const { digits } = attempt;
    const bound = threshold(digits);
    if (magnitudeOf(x) < bound + 1) return monotonic(name, x, digits);
    const size = interval.absolute(enclose(x, digits));
    if (logarithmOf(size.low) + size.exponent < bound) {
      throw new Undecided(size);
    }
    const far = enclose(limit(real.absolute(x), attempt), digits);
    return real.multiply(
      interval.widened(far, digits),
      real.certainSign(x),
      attempt,
    );
  };
}
