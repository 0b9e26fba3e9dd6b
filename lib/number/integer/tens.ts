/** Powers of ten. */
import {
  DIGITS_PER_WORD,
  perCalculator,
  productCost,
  requireRoom,
  spend,
} from "./meter.ts";
import { power } from "./operations.ts";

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
const largePowers = perCalculator(() => new Map<number, bigint>());

export function powerOfTen(exponent: number): bigint {
  if (exponent < smallPowers.length) return smallPowers[exponent];
  if (exponent >= SMALL_POWERS) {
    return largePowers().get(exponent) ?? largePower(exponent, largePowers());
  }
  return smallPowers[exponent] = powerOfTen(exponent - 1) * 10n;
}

/** Comes from a neighbour where there is one, as there is for a growing scale. */
function largePower(exponent: number, kept: Map<number, bigint>): bigint {
  requireRoom(exponent);
  let [near, digits] = [0, 0];
  for (const other of kept.keys()) {
    if (other < exponent && other > near) near = other;
    digits += other;
  }
  const [words, gap] = [exponent / DIGITS_PER_WORD, exponent - near];
  const isNear = gap < SMALL_POWERS;
  spend(productCost(words, isNear ? gap / DIGITS_PER_WORD : words / 2), 0);
  const made = isNear
    ? kept.get(near)! * powerOfTen(gap)
    : power(10n, exponent);
  for (const oldest of kept.keys()) {
    if (kept.size < CACHED_POWERS && digits <= CACHED_DIGITS) break;
    kept.delete(oldest);
    digits -= oldest;
  }
  kept.set(exponent, made);
  return made;
}
