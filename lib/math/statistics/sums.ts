/** Statistics built from sums and products. Only the final result is truncated. */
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
import { minus, plus, times } from "./arithmetic.ts";
import { pausable, shouldPauseAfter, type Work } from "../../work/protocol.ts";

/** How many values are added in doubles between checks of the step budget. */
const BATCH = 2000;

/** Adds values up in doubles, for as long as their sum is short. */
class ShortSum {
  digits = 0;
  scale = 0;

  /** Adds as many values as it can, and returns the index where it stopped. */
  add(values: Numbers, start: number, end: number): number {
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
    const next = short.add(values, at, Math.min(at + BATCH, end));
    if (shouldPauseAfter(next - at)) yield "pause";
    const subtotal = next > at
      ? fromSafe(short.digits, short.scale)
      : values.at(at);
    total = at === start ? subtotal : yield* plus(total, subtotal);
    at = Math.max(next, at + 1);
  }
  return total;
}

function dividedBy(a: Num, b: Num, scale: number): Work<Num> {
  return pausable(() => divide(a, b, scale), () => ["k /", a, b, scale]);
}

/** Called if a result is not exact. Leaving it out saves the check. */
export type OnTruncation = () => void;

function* checkQuotient(
  quotient: Num,
  a: Num,
  b: Num,
  onTruncation: OnTruncation,
): Work<void> {
  if (signOf(yield* minus(yield* times(quotient, b), a)) !== 0) onTruncation();
}

export function* mean(
  values: Numbers,
  precision: number,
  onTruncation?: OnTruncation,
): Work<Num> {
  const total = yield* sum(values);
  const scale = Math.max(precision, scaleOf(total));
  const result = yield* dividedBy(total, values.length, scale);
  if (onTruncation) {
    yield* checkQuotient(result, total, values.length, onTruncation);
  }
  return result;
}

export function* product(values: Numbers): Work<Num> {
  let digits = 0, scale = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values.at(at);
    scale += scaleOf(value);
    digits += signOf(value) ? logarithmOf(value) + scaleOf(value) : -Infinity;
    if (shouldPauseAfter(8)) yield "pause";
  }
  requireRoom(Math.max(digits, scale));
  if (digits === -Infinity) return fromSafe(0, scale);
  return values.length === 0 ? 1 : yield* productOf(values, 0, values.length);
}

/** Multiplies in a balanced tree, so that operands are of similar size. */
function* productOf(values: Numbers, start: number, end: number): Work<Num> {
  if (end - start === 1) return values.at(start);
  const middle = (start + end) >> 1;
  const low = yield* productOf(values, start, middle);
  return yield* times(low, yield* productOf(values, middle, end));
}

/** The sample variance as an exact fraction, and the scale for the result. */
function* exactVariance(
  values: Numbers,
  precision: number,
): Work<{ numerator: Num; denominator: Num; scale: number }> {
  const { length } = values;
  const total = yield* sum(values);
  let squares: Num = 0;
  for (let start = 0; start < length; start += BATCH) {
    const shortSquares: Num[] = [];
    for (let at = start; at < Math.min(start + BATCH, length); at++) {
      const value = values.at(at);
      const short = shortDigits(value) ** 2;
      if (short <= SAFE) shortSquares.push(fromSafe(short, 2 * scaleOf(value)));
      else squares = yield* plus(squares, yield* times(value, value));
    }
    squares = yield* plus(squares, yield* sum(new NumberArray(shortSquares)));
  }
  const all = yield* times(squares, length);
  return {
    numerator: yield* minus(all, yield* times(total, total)),
    denominator: yield* times(length, length - 1),
    scale: Math.max(precision, scaleOf(total)),
  };
}

export function* variance(
  values: Numbers,
  precision: number,
  onTruncation?: OnTruncation,
): Work<Num> {
  const exact = yield* exactVariance(values, precision);
  const { numerator, denominator, scale } = exact;
  const result = yield* dividedBy(numerator, denominator, scale);
  if (onTruncation) {
    yield* checkQuotient(result, numerator, denominator, onTruncation);
  }
  return result;
}

/**
 * The sample standard deviation. Truncating the variance at twice the scale
 * changes no digit of its square root.
 */
export function* standardDeviation(
  values: Numbers,
  precision: number,
  onTruncation?: OnTruncation,
): Work<Num> {
  const exact = yield* exactVariance(values, precision);
  const { numerator, denominator, scale } = exact;
  requireRoom(2 * scale);
  const truncated = yield* dividedBy(numerator, denominator, 2 * scale);
  const square = movePoint(truncated, 2 * scale);
  const root = yield* pausable(
    () => squareRoot(square, 0),
    () => ["0k v", square],
  );
  const result = movePoint(root, -scale);
  if (onTruncation) {
    const squared = yield* times(result, result);
    yield* checkQuotient(squared, numerator, denominator, onTruncation);
  }
  return result;
}
