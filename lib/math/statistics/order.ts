/** Stable sorting, and the order statistics: minimum, maximum and percentiles. */
import { floor, trim } from "../rounding.ts";
import { movePoint, rescale } from "../../number/arithmetic.ts";
import {
  digitsOf,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { charge } from "../../number/integer/meter.ts";
import { compare as shortCompare, ten } from "../../number/short.ts";
import type { Numbers } from "./list.ts";
import { compareValues, minus, plus, times } from "./arithmetic.ts";
import { pausable, shouldPauseAfter, type Work } from "../../work/protocol.ts";

/** How many values a loop handles between checks of the step budget. */
const BATCH = 4096;
/** Converting more digits than this to a sort key would cost more than it saves. */
const MAX_KEYED_DIGITS = 100;

/** Calls `visit` on each batch of indices, and charges `steps` per index. */
function* inBatches(
  length: number,
  steps: number,
  visit: (start: number, end: number) => void,
): Work<void> {
  for (let start = 0; start < length; start += BATCH) {
    const end = Math.min(start + BATCH, length);
    visit(start, end);
    if (shouldPauseAfter(steps * (end - start))) yield "pause";
  }
}

/** A value's sort key: the nearest double, or NaN if it has too many digits. */
function keyAt(values: Numbers, at: number): number {
  const short = values.digitsAt(at) / ten(values.scaleAt(at));
  if (!Number.isNaN(short)) return short;
  const x = values.at(at);
  if (logarithmOf(x) + scaleOf(x) > MAX_KEYED_DIGITS) return NaN;
  charge(30);
  return Number(`${digitsOf(x)}e-${scaleOf(x)}`);
}

/** Sort keys. If two keys differ, the value with the greater key is greater. */
interface SortKeys {
  readonly keys: Float64Array;
  /** Whether equal keys imply equal values. */
  readonly areExact: boolean;
}

function* keysOf(values: Numbers): Work<SortKeys> {
  const keys = new Float64Array(values.length);
  let isKeyMissing = false;
  let areExact = true;
  yield* inBatches(keys.length, 1, (start, end) => {
    for (let at = start; at < end && !isKeyMissing; at++) {
      keys[at] = keyAt(values, at);
      isKeyMissing = Number.isNaN(keys[at]);
      areExact &&= Math.abs(values.digitsAt(at)) < 1e15 &&
        values.scaleAt(at) < 100;
    }
  });
  return {
    keys: isKeyMissing ? keys.fill(0) : keys,
    areExact: areExact && !isKeyMissing,
  };
}

/**
 * Sorts `indices` by a bottom-up merge sort. `keys[i]` is the key of
 * `indices[i]`, and moves with it so that memory is read in order. Both arrays
 * are overwritten.
 */
function* sortIndices(
  values: Numbers,
  indices: Uint32Array,
  { keys, areExact }: SortKeys,
): Work<Uint32Array> {
  const { length } = indices;
  let newIndices: Uint32Array = new Uint32Array(length);
  let newKeys: Float64Array = new Float64Array(length);
  for (let run = 1; run < length; run *= 2) {
    for (let to = 0; to < length;) {
      const middle = Math.min(to + run, length);
      const end = Math.min(middle + run, length);
      for (let left = to, right = middle; to < end; to++) {
        let order: number;
        if (left === middle) order = 1;
        else if (right === end) order = -1;
        else order = keys[left] - keys[right];
        if (order === 0 && !areExact) {
          const [a, b] = [values.at(indices[left]), values.at(indices[right])];
          order = shortCompare(a, b);
          if (Number.isNaN(order)) order = yield* compareValues(a, b);
        }
        const from = order > 0 ? right++ : left++;
        newIndices[to] = indices[from];
        newKeys[to] = keys[from];
        if (shouldPauseAfter(1)) yield "pause";
      }
    }
    [indices, newIndices] = [newIndices, indices];
    [keys, newKeys] = [newKeys, keys];
  }
  return indices;
}

/** The values in ascending order. */
export function* sorted(values: Numbers): Work<Num[]> {
  const unsorted = new Uint32Array(values.length).map((_, at) => at);
  const indices = yield* sortIndices(values, unsorted, yield* keysOf(values));
  const result: Num[] = [];
  yield* inBatches(indices.length, 4, (start, end) => {
    for (let at = start; at < end; at++) result.push(values.at(indices[at]));
  });
  return result;
}

/** The minimum if `sign` is -1, or the maximum if it is 1. The first wins a tie. */
export function* extreme(values: Numbers, sign: number): Work<Num> {
  let best = values.at(0);
  for (let at = 1; at < values.length; at++) {
    const value = values.at(at);
    let order = shortCompare(value, best);
    if (Number.isNaN(order)) order = yield* compareValues(value, best);
    if (order * sign > 0) best = value;
    if (shouldPauseAfter(2)) yield "pause";
  }
  return best;
}

/** How many evenly spread keys are sampled to estimate the key at a rank. */
const SAMPLE_SIZE = 8192;
/** Five standard deviations of that estimate. */
const MARGIN = 230;

/**
 * The values at ranks `first` and `last`, which are adjacent or equal. It sorts
 * only the values with keys near the estimate, or all of them if the estimate
 * is wrong.
 */
function* valuesAtRanks(
  values: Numbers,
  first: number,
  last: number,
): Work<Num[]> {
  const { keys, areExact } = yield* keysOf(values);
  const { length } = keys;
  let low = -Infinity, high = Infinity;
  if (length > SAMPLE_SIZE) {
    // Multiples of the golden ratio do not line up with any period in the data.
    const sample = new Float64Array(SAMPLE_SIZE)
      .map((_, i) => keys[Math.floor(i * 0.6180339887498949 % 1 * length)])
      .sort();
    const middle = Math.floor(first / length * SAMPLE_SIZE);
    low = sample[middle - MARGIN] ?? low;
    high = sample[middle + MARGIN] ?? high;
  }
  const near = new Uint32Array(length);
  for (;; [low, high] = [-Infinity, Infinity]) {
    let below = 0, count = 0;
    yield* inBatches(length, 1, (start, end) => {
      for (let at = start; at < end; at++) {
        if (keys[at] < low) below++;
        else if (keys[at] <= high) near[count++] = at;
      }
    });
    if (first < below || last >= below + count) continue;
    // near[i] >= i, so the keys can be compacted in place.
    const candidates = near.subarray(0, count);
    candidates.forEach((at, index) => keys[index] = keys[at]);
    const indices = yield* sortIndices(values, candidates, { keys, areExact });
    return [first, last].map((rank) => values.at(indices[rank - below]));
  }
}

/** Interpolates linearly between adjacent values, for a `percent` from 0 to 100. */
export function* percentile(values: Numbers, percent: Num): Work<Num> {
  const position = movePoint(yield* times(percent, values.length - 1), -2);
  const rank = yield* pausable(() => floor(position), () => ["$", position]);
  const fraction = yield* minus(position, rank);
  const first = rank as number;
  const last = first + signOf(fraction);
  const [low, high] = yield* valuesAtRanks(values, first, last);
  if (signOf(fraction) === 0) return low;
  const rise = yield* times(yield* minus(high, low), fraction);
  const exact = yield* plus(low, rise);
  const trimmed = yield* pausable(() => trim(exact), () => ["&trim", exact]);
  const scale = Math.max(scaleOf(trimmed), scaleOf(low), scaleOf(high));
  return yield* pausable(
    () => rescale(trimmed, scale),
    () => ["@", trimmed, scale],
  );
}
