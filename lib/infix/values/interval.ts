/**
 * Interval arithmetic in floating point. Each result is rounded outward to `digits`
 * significant digits, so its cost does not depend on its magnitude.
 */
import { ceiling, floor } from "../../math/rounding.ts";
import * as decimal from "../../number/arithmetic.ts";
import {
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { requireRoom } from "../../number/integer/meter.ts";
import { type Exact, Fraction, times } from "./exact.ts";

/** A double holds the sum of two such exponents exactly. */
export const MAX_EXPONENT = 1e15;

/** The numbers from `low` to `high`, which are whole, times 10^`exponent`. */
export class Interval {
  constructor(
    readonly low: Num,
    readonly high: Num,
    readonly exponent: number,
  ) {}
}

/**
 * Thrown when a result depends on where in an interval the true value lies, to
 * `places` places. It is not an `Error`, because a stack trace is slow to make.
 */
export class Undecided {
  constructor(readonly value: Interval, readonly places = 0) {}
}

/** The decimal logarithm of the largest absolute value in `x`. */
export function magnitudeOf({ low, high, exponent }: Interval): number {
  return Math.max(logarithmOf(low), logarithmOf(high)) + exponent;
}

/** About how many decimal places the whole interval agrees on. */
export function certainPlaces({ low, high, exponent }: Interval): number {
  return -logarithmOf(decimal.subtract(high, low)) - exponent;
}

export function containsZero({ low, high }: Interval): boolean {
  return signOf(low) <= 0 && signOf(high) >= 0;
}

/** `x` widened so that it has this exponent. Its ends may be any decimals. */
export function atExponent(x: Interval, exponent: number): Interval {
  // An end that vanishes need not be moved any further.
  const vanishing = Math.floor(x.exponent - magnitudeOf(x)) - 2;
  const places = Math.max(x.exponent - exponent, vanishing);
  if (places === Infinity) return new Interval(0, 0, exponent);
  const low = decimal.movePoint(x.low, places);
  const high = x.low === x.high ? low : decimal.movePoint(x.high, places);
  if (scaleOf(low) + scaleOf(high) === 0) {
    return new Interval(low, high, exponent);
  }
  return new Interval(floor(low), ceiling(high), exponent);
}

/** The interval between two decimals times 10^`exponent`, rounded outward. */
export function between(
  low: Num,
  high: Num,
  exponent: number,
  digits: number,
): Interval {
  const x = new Interval(low, high, exponent);
  const magnitude = magnitudeOf(x);
  if (magnitude === -Infinity) return new Interval(0, 0, 0);
  const finest = exponent - Math.max(scaleOf(low), scaleOf(high));
  const result = atExponent(
    x,
    Math.max(Math.floor(magnitude) - digits, finest),
  );
  if (Math.abs(magnitude) > MAX_EXPONENT) {
    // Rounding errors that feed on each other grow this large too.
    if (certainPlaces(result) + magnitude < 1) throw new Undecided(result);
    requireRoom(Infinity);
  }
  return result;
}

/** The smallest interval that contains all of `ends`. */
export function hull(ends: Num[], exponent: number, digits: number): Interval {
  ends.sort(decimal.compare);
  return between(ends[0], ends[ends.length - 1], exponent, digits);
}

/** `x` as an interval of at most `digits` digits. */
export function enclose(x: Exact | Interval, digits: number): Interval {
  if (x instanceof Interval) return between(x.low, x.high, x.exponent, digits);
  if (!(x instanceof Fraction)) return between(x, x, 0, digits);
  return divide(enclose(x.top, digits), enclose(x.bottom, digits), digits);
}

/** `x` with one more unit in its last of `digits` digits, on each side. */
export function widened(x: Interval, digits: number): Interval {
  const unit = new Interval(-1, 1, Math.floor(magnitudeOf(x)) - digits);
  return add(x, unit, digits);
}

export function add(a: Interval, b: Interval, digits: number): Interval {
  const magnitude = Math.max(magnitudeOf(a), magnitudeOf(b));
  const finest = Math.min(a.exponent, b.exponent);
  const exponent = Math.max(Math.floor(magnitude) - digits, finest);
  const x = atExponent(a, exponent);
  const y = atExponent(b, exponent);
  const low = decimal.add(x.low, y.low);
  return new Interval(low, decimal.add(x.high, y.high), exponent);
}

export function negate({ low, high, exponent }: Interval): Interval {
  return new Interval(decimal.negate(high), decimal.negate(low), exponent);
}

export function absolute(x: Interval): Interval {
  const [near, far] = [x.low, x.high].map(decimal.absolute).sort(
    decimal.compare,
  );
  return new Interval(containsZero(x) ? 0 : near, far, x.exponent);
}

export function multiply(a: Interval, b: Interval, digits: number): Interval {
  const low = times(a.low, b.low);
  const arePoints = a.low === a.high && b.low === b.high;
  const ends = [low, arePoints ? low : times(a.high, b.high)];
  if (Math.min(signOf(a.low), signOf(b.low)) < 0) {
    ends.push(times(a.low, b.high), times(a.high, b.low));
  }
  return hull(ends, a.exponent + b.exponent, digits);
}

/** `b` does not contain zero. */
export function divide(a: Interval, b: Interval, digits: number): Interval {
  if (signOf(b.low) < 0) return divide(negate(a), negate(b), digits);
  const size = Math.max(logarithmOf(a.low), logarithmOf(a.high), 0);
  const places = Math.max(Math.ceil(digits - size + logarithmOf(b.high)), 0);
  /** Rounds down if `side` is -1, and up if it is 1. */
  const quotient = (top: Num, side: number): Num => {
    const bottom = signOf(top) === side ? b.low : b.high;
    const scaled = decimal.movePoint(top, places);
    const [whole, rest] = decimal.divideWithRemainder(scaled, bottom, 0);
    return signOf(rest) === side ? decimal.add(whole, side) : whole;
  };
  const exponent = a.exponent - b.exponent - places;
  return between(quotient(a.low, -1), quotient(a.high, 1), exponent, digits);
}

/** The two ends of `x` as decimals. */
export function endsOf({ low, high, exponent }: Interval): Num[] {
  return [low, high].map((end) => decimal.movePoint(end, exponent));
}
