/**
 * Caches constants padded to a large scale, for loops that combine the same
 * constant with a long fraction in every iteration.
 */
import { perCalculator } from "../integer/meter.ts";
import type { Natural, Shortcut } from "../integer/natural.ts";

const MIN_PLACES = 500;
const MAX_ENTRIES = 12;
/** This limits the cache to 5 MB. */
const MAX_DIGITS = 1_000_000;

type Entry = { constant: bigint; places: number; padded: Natural };

const recent = perCalculator((): Entry[] => []);

export const paddedConstants: Shortcut = (next) => ({
  padded(x, places) {
    const applies = places > Math.max(x.logarithm, MIN_PLACES) &&
      x.logarithm + places <= MAX_DIGITS;
    if (!applies) return next.padded(x, places);
    const constant = x.value;
    const cache = recent();
    for (const entry of cache) {
      if (entry.places === places && entry.constant === constant) {
        return entry.padded;
      }
    }
    const padded = next.padded(x, places);
    cache.push({ constant, places, padded });
    if (cache.length > MAX_ENTRIES) cache.shift();
    return padded;
  },
});
