/** Powers of ten, and shifts by them. */
import {
  type CachedPower,
  DIGITS_PER_WORD,
  perCalculator,
  productCost,
  quotientCost,
  requireRoom,
  spend,
} from "./meter.ts";
import { power, product, quotient } from "./operations.ts";
import { wordsOf } from "./size.ts";

/** The powers of ten that a double holds exactly. Beyond them, products are NaN. */
// deno-fmt-ignore
export const TENS: Float64Array = Float64Array.of(
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
);

/** Powers below this are kept for good, and cost no steps. */
const SMALL_POWERS = 512;
const CACHED_POWERS = 64;
const CACHED_DIGITS = 50_000_000;
const smallPowers: bigint[] = [1n];
const largePowers = perCalculator((): CachedPower[] => []);

export function powerOfTen(exponent: number): bigint {
  if (exponent < smallPowers.length) return smallPowers[exponent];
  if (exponent >= SMALL_POWERS) return largePower(exponent, largePowers());
  while (smallPowers.length <= exponent) {
    smallPowers.push(smallPowers[smallPowers.length - 1] * 10n);
  }
  return smallPowers[exponent];
}

/** The most recently used stands first in `cache`. */
function largePower(exponent: number, cache: CachedPower[]): bigint {
  let nearest: CachedPower | undefined;
  let distance = Infinity;
  for (let at = 0; at < cache.length; at++) {
    const entry = cache[at];
    if (entry.exponent === exponent) {
      for (; at > 0; at--) cache[at] = cache[at - 1];
      return (cache[0] = entry).power;
    }
    if (Math.abs(exponent - entry.exponent) >= distance) continue;
    nearest = entry;
    distance = Math.abs(exponent - entry.exponent);
  }
  const made = { exponent, power: makePower(exponent, nearest) };
  cache.unshift(made);
  let digits = 0;
  for (let at = 1; at < cache.length; at++) {
    digits += cache[at].exponent;
    if (at === CACHED_POWERS || digits > CACHED_DIGITS) cache.length = at;
  }
  return made.power;
}

/** From a neighbour where that is cheaper, as it is for a number that grows. */
function makePower(exponent: number, near: CachedPower | undefined): bigint {
  requireRoom(exponent);
  const words = exponent / DIGITS_PER_WORD;
  const afresh = productCost(words, words) / 2;
  const gap = exponent - (near?.exponent ?? 0);
  const stepped = productCost(words, Math.abs(gap) / DIGITS_PER_WORD) *
    (gap > 0 ? 1 : 3);
  if (near === undefined || Math.abs(gap) >= SMALL_POWERS || stepped > afresh) {
    spend(afresh, 0);
    return power(10n, exponent);
  }
  spend(stepped, words);
  const step = powerOfTen(Math.abs(gap));
  return gap > 0 ? near.power * step : near.power / step;
}

/** x * 10^places, truncated toward zero when `places` is negative. */
export function shiftDigits(x: bigint, places: number, words?: number): bigint {
  if (places === 0 || x === 0n) return x;
  words ??= wordsOf(x);
  const powerWords = Math.abs(places) / DIGITS_PER_WORD;
  if (places > 0) {
    requireRoom(words * DIGITS_PER_WORD + places);
    spend(productCost(words, powerWords), words + powerWords);
    return x === 1n ? powerOfTen(places) : product(x, powerOfTen(places));
  }
  if (powerWords > words + 1) return 0n;
  spend(quotientCost(words, powerWords), words);
  return quotient(x, powerOfTen(-places));
}
