/** Powers of ten. */
import {
  DIGITS_PER_LIMB,
  perCalculator,
  productCost,
  requireRoom,
  spend,
} from "./meter.ts";
import { power } from "./operations.ts";

/**
 * The powers of ten that a double holds exactly. A product with an entry past
 * the end is NaN.
 */
// deno-fmt-ignore
export const TENS: Float64Array = Float64Array.of(
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
);

/** Powers with a smaller exponent are cached permanently, and cost no steps. */
const SMALL_POWERS = 512;
const CACHED_POWERS = 64;
const CACHED_DIGITS = 50_000_000;
const smallPowers: bigint[] = [1n];
const largePowers = perCalculator(() => new Map<number, bigint>());

export function powerOfTen(exponent: number): bigint {
  if (exponent < smallPowers.length) return smallPowers[exponent];
  if (exponent >= SMALL_POWERS) {
    return largePowers().get(exponent) ?? largePower(exponent, largePowers());
  }
  return smallPowers[exponent] = powerOfTen(exponent - 1) * 10n;
}

/**
 * Computes and caches a power, from a slightly smaller cached one if possible.
 * That is the usual case when a scale keeps growing.
 */
function largePower(exponent: number, cache: Map<number, bigint>): bigint {
  requireRoom(exponent);
  let nearest = 0;
  let cachedDigits = 0;
  for (const other of cache.keys()) {
    if (other < exponent && other > nearest) nearest = other;
    cachedDigits += other;
  }
  const limbs = exponent / DIGITS_PER_LIMB;
  const gap = exponent - nearest;
  const isNear = gap < SMALL_POWERS;
  spend(productCost(limbs, isNear ? gap / DIGITS_PER_LIMB : limbs / 2), 0);
  const result = isNear
    ? cache.get(nearest)! * powerOfTen(gap)
    : power(10n, exponent);
  for (const oldest of cache.keys()) {
    if (cache.size < CACHED_POWERS && cachedDigits <= CACHED_DIGITS) break;
    cache.delete(oldest);
    cachedDigits -= oldest;
  }
  cache.set(exponent, result);
  return result;
}
