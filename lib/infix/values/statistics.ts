/** The functions of any number of arguments. */
import { outsideDomain } from "../../math/enclosure.ts";
import { floor } from "../../math/rounding.ts";
import { fromSafe, type Num } from "../../number/decimal.ts";
import { charge, requireRoom } from "../../number/integer/meter.ts";
import * as exact from "./exact.ts";
import { type Exact, Fraction } from "./exact.ts";
import { enclose, Interval } from "./interval.ts";
import * as real from "./real.ts";
import {
  add,
  type Attempt,
  divide,
  multiply,
  type RealNumber,
  subtract,
} from "./real.ts";

/** The steps that one value costs in a loop, besides its arithmetic. */
const TURN_STEPS = 10;

function payForTurn(attempt: Attempt): void {
  charge(TURN_STEPS);
  attempt.checkCost();
}

export function fold(
  values: readonly RealNumber[],
  combine: (a: RealNumber, b: RealNumber, attempt: Attempt) => RealNumber,
  attempt: Attempt,
): RealNumber {
  return values.reduce((a, b) => {
    payForTurn(attempt);
    return combine(a, b, attempt);
  });
}

export function mean(
  values: readonly RealNumber[],
  attempt: Attempt,
): RealNumber {
  return divide(fold(values, add, attempt), values.length, attempt);
}

export function variance(
  values: readonly RealNumber[],
  attempt: Attempt,
): RealNumber {
  const n = values.length;
  if (n < 2) throw outsideDomain("a variance needs at least 2 values");
  const total = fold(values, add, attempt);
  const squares = fold(
    [0, ...values],
    (sum, x) => add(sum, multiply(x, x, attempt), attempt),
    attempt,
  );
  const spread = subtract(
    multiply(squares, n, attempt),
    multiply(total, total, attempt),
    attempt,
  );
  return divide(real.absolute(spread), n * (n - 1), attempt);
}

/** One end of `x`. Dividing by a power of a tenth saves writing out a large end. */
function endOf(x: RealNumber, side: "low" | "high"): Exact {
  if (!(x instanceof Interval)) return x;
  requireRoom(Math.abs(x.exponent));
  const tenths: Num = fromSafe(1, Math.abs(x.exponent));
  return x.exponent > 0
    ? new Fraction(x[side], tenths)
    : exact.times(x[side], tenths);
}

/**
 * The values in order. Intervals may overlap: the nth smallest value lies between
 * the nth smallest low end and the nth smallest high end.
 */
export function ranking(
  values: readonly RealNumber[],
  attempt: Attempt,
): (index: number) => RealNumber {
  const sortedEnds = (side: "low" | "high"): Exact[] =>
    values.map((x) => endOf(x, side)).sort((a, b) => {
      payForTurn(attempt);
      return exact.compare(a, b);
    });
  const lows = sortedEnds("low");
  if (!values.some((x) => x instanceof Interval)) return (at) => lows[at];
  const highs = sortedEnds("high");
  return (at) => {
    if (exact.compare(lows[at], highs[at]) === 0) return lows[at];
    const low = enclose(lows[at], attempt.digits);
    const width = enclose(subtract(highs[at], low, attempt), attempt.digits);
    return add(low, new Interval(0, width.high, width.exponent), attempt);
  };
}

export function percentile(
  values: readonly RealNumber[],
  percent: RealNumber,
  attempt: Attempt,
): RealNumber {
  const isInRange = real.certainSign(percent) >= 0 &&
    real.compare(percent, 100, attempt) <= 0;
  if (!isInRange || values.length === 0) {
    throw outsideDomain(
      "a percentile needs values, then a number from 0 to 100",
    );
  }
  const last = values.length - 1;
  const position = multiply(percent, exact.ratio(last, 100), attempt);
  const index = real.stepped(position, 0, floor) as number;
  const valueAt = ranking(values, attempt);
  const below = valueAt(index);
  const gap = subtract(valueAt(Math.min(index + 1, last)), below, attempt);
  const share = subtract(position, index, attempt);
  return add(below, multiply(gap, share, attempt), attempt);
}
