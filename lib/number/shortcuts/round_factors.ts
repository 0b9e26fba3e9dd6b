/**
 * At a large precision `1 8 /` is a few digits and then only zeros. A product
 * with such a factor takes linear time once they are gone.
 */
import {
  long,
  Natural,
  shifted,
  type Shortcut,
  tenTo,
} from "../integer/natural.ts";

const FEWEST_ZEROS = 400;
const MAX_DIGITS = 18;

type Round = [digits: Natural, zeros: number];

/** A factor mostly comes again at the next turn. */
const known = new WeakMap<Natural, Round>();

/** `x` as digits * 10^zeros, if those digits fit a word. */
function withoutZeros(x: Natural): Round | undefined {
  let zeros = Math.floor(x.logarithm) - MAX_DIGITS;
  // A multiple of 10^n is one of 2^n, which is quick to rule out.
  if (zeros < FEWEST_ZEROS || BigInt.asUintN(64, x.value) !== 0n) return;
  const [whole, rest] = long.quotientAndRemainder(x, tenTo(zeros));
  if (rest.value !== 0n) return;
  let digits = whole.value;
  for (; digits % 100n === 0n; zeros += 2) digits /= 100n;
  return known.set(x, [Natural.of(digits), zeros]).get(x);
}

export const roundFactors: Shortcut = (below) => ({
  truncatedProduct(a, b, places) {
    if (places < FEWEST_ZEROS) return below.truncatedProduct(a, b, places);
    for (const [x, y] of [[a, b], [b, a]]) {
      const round = known.get(y) ?? withoutZeros(y);
      if (round) return shifted(long.product(x, round[0]), round[1] - places);
    }
    return below.truncatedProduct(a, b, places);
  },
});
