/** Arithmetic on values that are exact, or else known to lie in an interval. */
import {
  compare as compareDecimals,
  divideByZero,
} from "../../number/arithmetic.ts";
import { type Num, signOf } from "../../number/decimal.ts";
import { LongOperation, meter } from "../../number/integer/meter.ts";
import * as exact from "./exact.ts";
import type { Exact } from "./exact.ts";
import * as interval from "./interval.ts";
import { enclose, Interval, Undecided } from "./interval.ts";

export type RealNumber = Exact | Interval;

/** At first, an exact value may have this many digits more than the attempt's. */
export const QUICK_EXACT_DIGITS = 5000;
/** A fraction is never exact beyond this many more. */
const MAX_EXACT_DIGITS = 1_000_000;

/** One try at evaluating an expression. If it is not enough, the next is more precise. */
export class Attempt {
  /** Whether an interval stands for a value that `prefersExact` could keep exact. */
  hasApproximated = false;
  /** The meter's fuel when the current operation began. */
  fuel = 0;

  constructor(
    /** The significant digits of each interval. */
    readonly digits: number,
    readonly prefersExact: boolean,
  ) {}

  /** Whether to compute a value exactly that has `size` digits, `fraction` not whole. */
  affords(size: number, fraction: number): boolean {
    if (size <= QUICK_EXACT_DIGITS + this.digits) return true;
    if (fraction > MAX_EXACT_DIGITS + this.digits) return false;
    this.hasApproximated ||= !this.prefersExact;
    return this.prefersExact;
  }

  /** An operation that loops calls this at each turn, so that its sum counts as long. */
  checkCost(): void {
    if (this.fuel - meter.fuel > meter.ceiling) throw new LongOperation();
  }
}

/** An operation on two values, from its exact form and its interval form. */
function binary(
  onExact: (a: Exact, b: Exact) => Exact,
  onIntervals: (a: Interval, b: Interval, digits: number) => Interval,
): (a: RealNumber, b: RealNumber, attempt: Attempt) => RealNumber {
  return (a, b, attempt) => {
    const { digits } = attempt;
    if (a instanceof Interval || b instanceof Interval) {
      const x = onIntervals(enclose(a, digits), enclose(b, digits), digits);
      return x.low === 0 && x.high === 0 ? 0 : x;
    }
    const x = onExact(a, b);
    const length = exact.fractionLength(x);
    return attempt.affords(length, length) ? x : enclose(x, digits);
  };
}

export const add = binary(exact.add, interval.add);
export const multiply = binary(exact.multiply, interval.multiply);
const quotient = binary(exact.divide, interval.divide);

export function negate(x: RealNumber): RealNumber {
  return x instanceof Interval ? interval.negate(x) : exact.negate(x);
}

export function subtract(
  a: RealNumber,
  b: RealNumber,
  attempt: Attempt,
): RealNumber {
  return add(a, negate(b), attempt);
}

export function divide(
  a: RealNumber,
  b: RealNumber,
  attempt: Attempt,
): RealNumber {
  if (certainSign(b) === 0) throw divideByZero();
  return quotient(a, b, attempt);
}

export function absolute(x: RealNumber): RealNumber {
  if (x instanceof Interval) return interval.absolute(x);
  return certainSign(x) < 0 ? exact.negate(x) : x;
}

/** Throws `Undecided` if the sign is not certain. */
export function certainSign(x: RealNumber): number {
  if (!(x instanceof Interval)) return signOf(exact.topOf(x));
  if (interval.containsZero(x)) throw new Undecided(x);
  return signOf(x.low);
}

/** A number with the sign of a - b. Throws `Undecided` if that is not certain. */
export function compare(
  a: RealNumber,
  b: RealNumber,
  attempt: Attempt,
): number {
  return a instanceof Interval || b instanceof Interval
    ? certainSign(subtract(a, b, attempt))
    : exact.compare(a, b);
}

/** The decimal logarithm of |x|, or of its upper bound. */
export function magnitudeOf(x: RealNumber): number {
  return x instanceof Interval ? interval.magnitudeOf(x) : exact.magnitudeOf(x);
}

/** The places that give `x` at least `digits` places and significant digits. */
export function placesFor(x: RealNumber, digits: number): number {
  const zeros = Math.max(Math.ceil(-magnitudeOf(x)), 0);
  return zeros === Infinity ? digits : digits + zeros;
}

/** Applies a step function, such as rounding, whose result has at most `places` places. */
export function stepped(
  x: RealNumber,
  places: number,
  step: (x: Num) => Num,
): Num {
  if (!(x instanceof Interval)) return step(exact.standIn(x, places));
  // The ends of a large interval are too long to write out for nothing.
  if (x.exponent <= 0 || interval.certainPlaces(x) === Infinity) {
    const [low, high] = interval.endsOf(x).map(step);
    if (compareDecimals(low, high) === 0) return low;
  }
  throw new Undecided(x, places);
}
