/** A constant that meets a long fraction at every turn is padded to its scale once. */
import { perCalculator } from "../integer/meter.ts";
import type { Natural, Shortcut } from "../integer/natural.ts";

const FEWEST_PLACES = 500;
const MAX_KEPT = 12;
/** So all that are kept take 5 MB at most. */
const MAX_DIGITS = 1_000_000;

type Kept = { constant: bigint; places: number; padded: Natural };

const recent = perCalculator((): Kept[] => []);

export const paddedConstants: Shortcut = (below) => ({
  padded(x, places) {
    const suits = places > Math.max(x.logarithm, FEWEST_PLACES) &&
      x.logarithm + places <= MAX_DIGITS;
    if (!suits) return below.padded(x, places);
    const constant = x.value;
    const kept = recent();
    for (const entry of kept) {
      if (entry.places === places && entry.constant === constant) {
        return entry.padded;
      }
    }
    const padded = below.padded(x, places);
    if (kept.push({ constant, places, padded }) > MAX_KEPT) kept.shift();
    return padded;
  },
});
