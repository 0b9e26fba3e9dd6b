/**
 * At a large precision, `1 8 /` is a few digits followed by zeros. Stripping
 * the zeros from such a factor makes the product take linear time.
 */
import {
  long,
  Natural,
  shifted,
  type Shortcut,
  tenTo,
} from "../integer/natural.ts";

const MIN_ZEROS = 400;
const MAX_DIGITS = 18;

type Stripped = [digits: Natural, zeros: number];

/** Factors already stripped, since a loop usually reuses them. */
const cache = new WeakMap<Natural, Stripped>();

/** `x` as digits * 10^zeros, if those digits fit a limb. */
function withoutZeros(x: Natural): Stripped | undefined {
  let zeros = Math.floor(x.logarithm) - MAX_DIGITS;
  // A multiple of 10^n is also a multiple of 2^n, which is quick to test.
  if (zeros < MIN_ZEROS || BigInt.asUintN(64, x.value) !== 0n) return;
  const [whole, rest] = long.quotientAndRemainder(x, tenTo(zeros));
  if (rest.value !== 0n) return;
  let digits = whole.value;
  for (; digits % 100n === 0n; zeros += 2) digits /= 100n;
  const stripped: Stripped = [Natural.of(digits), zeros];
  cache.set(x, stripped);
  return stripped;
}

export const roundFactors: Shortcut = (next) => ({
  truncatedProduct(a, b, places) {
    if (places < MIN_ZEROS) return next.truncatedProduct(a, b, places);
    for (const [x, y] of [[a, b], [b, a]]) {
      const stripped = cache.get(y) ?? withoutZeros(y);
      if (stripped) {
        return shifted(long.product(x, stripped[0]), stripped[1] - places);
      }
    }
    return next.truncatedProduct(a, b, places);
  },
});
