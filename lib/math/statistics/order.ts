/** Sorting, and the statistics that rest on order. Equal values keep theirs. */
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
import {
  calculated,
  isSpentAfter,
  minus,
  ordered,
  plus,
  times,
  type Work,
} from "./work.ts";

/** How many values a plain loop takes between two looks at the budget. */
const RUN = 4096;
/** Writing out more digits would cost more than a key saves. */
const MAX_KEYED_DIGITS = 100;

/** Calls `visit` for runs that cover 0 to `length`, at `steps` for each place. */
function* inRuns(
  length: number,
  steps: number,
  visit: (start: number, end: number) => void,
): Work<void> {
  for (let start = 0; start < length; start += RUN) {
    const end = Math.min(start + RUN, length);
    visit(start, end);
    if (isSpentAfter(steps * (end - start))) yield "pause";
  }
}

/** The nearest double; NaN for a number of many digits. */
function keyAt(values: Numbers, at: number): number {
  const short = values.digitsAt(at) / ten(values.scaleAt(at));
  if (!Number.isNaN(short)) return short;
  const x = values.at(at);
  if (logarithmOf(x) + scaleOf(x) > MAX_KEYED_DIGITS) return NaN;
  charge(30);
  return Number(`${digitsOf(x)}e-${scaleOf(x)}`);
}

/** Of two values with different keys, the one with the greater key is greater. */
interface Keyed {
  readonly keys: Float64Array;
  /** Equal keys mean equal values too. */
  readonly areExact: boolean;
}

function* keysOf(values: Numbers): Work<Keyed> {
  const keys = new Float64Array(values.length);
  let [hasGaps, areExact] = [false, true];
  yield* inRuns(keys.length, 1, (start, end) => {
    for (let at = start; at < end && !hasGaps; at++) {
      hasGaps = Number.isNaN(keys[at] = keyAt(values, at));
      areExact &&= Math.abs(values.digitsAt(at)) < 1e15 &&
        values.scaleAt(at) < 100;
    }
  });
  return {
    keys: hasGaps ? keys.fill(0) : keys,
    areExact: areExact && !hasGaps,
  };
}

/**
 * Sorts `places`, whose keys stand beside them, by merging ever longer runs. The
 * keys move too, so that memory is read in order. It spoils both arrays.
 */
function* sortPlaces(
  values: Numbers,
  places: Uint32Array,
  { keys, areExact }: Keyed,
): Work<Uint32Array> {
  const { length } = places;
  let newPlaces: Uint32Array = new Uint32Array(length);
  let newKeys: Float64Array = new Float64Array(length);
  for (let run = 1; run < length; run *= 2) {
    for (let to = 0; to < length;) {
      const middle = Math.min(to + run, length);
      const end = Math.min(middle + run, length);
      for (let left = to, right = middle; to < end; to++) {
        let order = left === middle
          ? 1
          : right === end
          ? -1
          : keys[left] - keys[right];
        if (order === 0 && !areExact) {
          const [a, b] = [values.at(places[left]), values.at(places[right])];
          order = shortCompare(a, b);
          if (Number.isNaN(order)) order = yield* ordered(a, b);
        }
        const from = order > 0 ? right++ : left++;
        newPlaces[to] = places[from];
        newKeys[to] = keys[from];
        if (isSpentAfter(1)) yield "pause";
      }
    }
    [places, newPlaces, keys, newKeys] = [newPlaces, places, newKeys, keys];
  }
  return places;
}

/** The values, least first. */
export function* sorted(values: Numbers): Work<Num[]> {
  const unsorted = new Uint32Array(values.length).map((_, at) => at);
  const places = yield* sortPlaces(values, unsorted, yield* keysOf(values));
  const result: Num[] = [];
  yield* inRuns(places.length, 4, (start, end) => {
    for (let at = start; at < end; at++) result.push(values.at(places[at]));
  });
  return result;
}

/** The first of the least values, or with a `sign` of 1, of the greatest. */
export function* extreme(values: Numbers, sign: number): Work<Num> {
  let best = values.at(0);
  for (let at = 1; at < values.length; at++) {
    const value = values.at(at);
    let order = shortCompare(value, best);
    if (Number.isNaN(order)) order = yield* ordered(value, best);
    if (order * sign > 0) best = value;
    if (isSpentAfter(2)) yield "pause";
  }
  return best;
}

/** So many keys, evenly spaced, tell about where a rank lies. */
const PROBES = 8192;
/** Five standard deviations of that estimate. */
const MARGIN = 230;

/**
 * The values that sorting would put at `first` and `last`, which are neighbours
 * or the same. Only those with keys near them are sorted; all, if that misses.
 */
function* ranked(values: Numbers, first: number, last: number): Work<Num[]> {
  const { keys, areExact } = yield* keysOf(values);
  const { length } = keys;
  let [low, high] = [-Infinity, Infinity];
  if (length > PROBES) {
    // Multiples of the golden ratio keep in step with no pattern in the data.
    const probes = new Float64Array(PROBES)
      .map((_, i) => keys[Math.floor(i * 0.6180339887498949 % 1 * length)])
      .sort();
    const middle = Math.floor(first / length * PROBES);
    low = probes[middle - MARGIN] ?? low;
    high = probes[middle + MARGIN] ?? high;
  }
  const near = new Uint32Array(length);
  for (;; [low, high] = [-Infinity, Infinity]) {
    let [below, count] = [0, 0];
    yield* inRuns(length, 1, (start, end) => {
      for (let at = start; at < end; at++) {
        if (keys[at] < low) below++;
        else if (keys[at] <= high) near[count++] = at;
      }
    });
    if (first < below || last >= below + count) continue;
    // No place comes before its index, so the keys can close up where they are.
    const some = near.subarray(0, count);
    some.forEach((at, index) => keys[index] = keys[at]);
    const places = yield* sortPlaces(values, some, { keys, areExact });
    return [first, last].map((rank) => values.at(places[rank - below]));
  }
}

/** On the line between two neighbours, for a `percent` from 0 to 100. */
export function* percentile(values: Numbers, percent: Num): Work<Num> {
  const place = movePoint(yield* times(percent, values.length - 1), -2);
  const rank = yield* calculated(() => floor(place), () => ["$", place]);
  const share = yield* minus(place, rank);
  const first = rank as number;
  const [low, high] = yield* ranked(values, first, first + signOf(share));
  if (signOf(share) === 0) return low;
  const rise = yield* times(yield* minus(high, low), share);
  const exact = yield* plus(low, rise);
  const least = yield* calculated(() => trim(exact), () => ["&trim", exact]);
  const scale = Math.max(scaleOf(least), scaleOf(low), scaleOf(high));
  return yield* calculated(
    () => rescale(least, scale),
    () => ["@", least, scale],
  );
}
