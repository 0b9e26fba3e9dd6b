/** The statistics that are sums and products. All are exact until the last cut. */
import { divide, movePoint } from "../../number/arithmetic.ts";
import {
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { requireRoom } from "../../number/integer/meter.ts";
import { squareRoot } from "../../number/power.ts";
import { SAFE, shortDigits, ten } from "../../number/short.ts";
import { NumberArray, type Numbers } from "./list.ts";
import {
  calculated,
  isSpentAfter,
  minus,
  plus,
  times,
  type Work,
} from "./work.ts";

/** How many values are added in doubles between two looks at the budget. */
const RUN = 2000;

/** Adds values up in doubles, for as long as their sum is short. */
class ShortSum {
  digits = 0;
  scale = 0;

  /** Returns where it had to stop. */
  take(values: Numbers, start: number, end: number): number {
    for (let at = start; at < end; at++) {
      const gap = this.scale - values.scaleAt(at);
      const term = values.digitsAt(at) * (gap > 0 ? ten(gap) : 1);
      const before = this.digits * (gap < 0 ? ten(-gap) : 1);
      if (!(Math.abs(before) + Math.abs(term) <= SAFE)) return at;
      this.digits = before + term;
      if (gap < 0) this.scale -= gap;
    }
    return end;
  }
}

export function* sum(
  values: Numbers,
  start = 0,
  end: number = values.length,
): Work<Num> {
  let total: Num = 0;
  for (let at = start; at < end;) {
    const short = new ShortSum();
    const next = short.take(values, at, Math.min(at + RUN, end));
    if (isSpentAfter(next - at)) yield "pause";
    const part = next > at
      ? fromSafe(short.digits, short.scale)
      : values.at(at);
    total = at === start ? part : yield* plus(total, part);
    at = Math.max(next, at + 1);
  }
  return total;
}

function over(a: Num, b: Num, scale: number): Work<Num> {
  return calculated(() => divide(a, b, scale), () => ["k /", a, b, scale]);
}

export function* mean(values: Numbers, precision: number): Work<Num> {
  const total = yield* sum(values);
  return yield* over(total, values.length, Math.max(precision, scaleOf(total)));
}

export function* product(values: Numbers): Work<Num> {
  let [digits, scale] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values.at(at);
    scale += scaleOf(value);
    digits += signOf(value) ? logarithmOf(value) + scaleOf(value) : -Infinity;
    if (isSpentAfter(8)) yield "pause";
  }
  requireRoom(Math.max(digits, scale));
  if (digits === -Infinity) return fromSafe(0, scale);
  return values.length === 0 ? 1 : yield* productOf(values, 0, values.length);
}

/** By halves, so that long factors meet only their like. */
function* productOf(values: Numbers, start: number, end: number): Work<Num> {
  if (end - start === 1) return values.at(start);
  const middle = (start + end) >> 1;
  const low = yield* productOf(values, start, middle);
  return yield* times(low, yield* productOf(values, middle, end));
}

/** The variance of a sample is `spread` / `pairs`; `scale` is that of the result. */
function* spreadOf(
  values: Numbers,
  precision: number,
): Work<{ spread: Num; pairs: Num; scale: number }> {
  const { length } = values;
  const total = yield* sum(values);
  let squares: Num = 0;
  for (let start = 0; start < length; start += RUN) {
    const some: Num[] = [];
    for (let at = start; at < Math.min(start + RUN, length); at++) {
      const value = values.at(at);
      const short = shortDigits(value) ** 2;
      if (short <= SAFE) some.push(fromSafe(short, 2 * scaleOf(value)));
      else squares = yield* plus(squares, yield* times(value, value));
    }
    squares = yield* plus(squares, yield* sum(new NumberArray(some)));
  }
  const all = yield* times(squares, length);
  return {
    spread: yield* minus(all, yield* times(total, total)),
    pairs: yield* times(length, length - 1),
    scale: Math.max(precision, scaleOf(total)),
  };
}

export function* variance(values: Numbers, precision: number): Work<Num> {
  const { spread, pairs, scale } = yield* spreadOf(values, precision);
  return yield* over(spread, pairs, scale);
}

/** Cutting the variance at twice the places changes no digit of its root. */
export function* deviation(values: Numbers, precision: number): Work<Num> {
  const { spread, pairs, scale } = yield* spreadOf(values, precision);
  requireRoom(2 * scale);
  const square = movePoint(yield* over(spread, pairs, 2 * scale), 2 * scale);
  const root = yield* calculated(
    () => squareRoot(square, 0),
    () => ["0k v", square],
  );
  return movePoint(root, -scale);
}
