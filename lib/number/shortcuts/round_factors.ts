/**
 * At a large precision `1 8 /` is a few digits and then only zeros. A product
 * with such a factor takes linear time once they are gone.
 */
import { charge } from "../integer/meter.ts";
import { long, Natural, shifted, type Shortcut } from "../integer/natural.ts";
import { powerOfTen } from "../integer/tens.ts";

const FEWEST_ZEROS = 400;
const MOST_DIGITS = 18;

/** `x` as digits * 10^zeros, if those digits fit a word. */
function withoutZeros(
  x: Natural,
): [digits: Natural, zeros: number] | undefined {
  let zeros = Math.floor(x.logarithm) - MOST_DIGITS;
  // A multiple of 10^n is one of 2^n, which is quick to rule out.
  if (zeros < FEWEST_ZEROS || BigInt.asUintN(64, x.value) !== 0n) return;
  const unit = new Natural(powerOfTen(zeros), zeros);
  const [whole, rest] = long.quotientAndRemainder(x, unit);
  if (rest.value !== 0n) return;
  let digits = whole.value;
  for (const step of [16, 8, 4, 2, 1]) {
    if (digits % powerOfTen(step) !== 0n) continue;
    digits /= powerOfTen(step);
    zeros += step;
  }
  charge(20);
  return [Natural.of(digits), zeros];
}

export const roundFactors: Shortcut = (below) => ({
  cutProduct(a, b, places) {
    if (places < FEWEST_ZEROS) return below.cutProduct(a, b, places);
    for (const [x, y] of [[a, b], [b, a]]) {
      const round = withoutZeros(y);
      if (round) return shifted(long.product(x, round[0]), round[1] - places);
    }
    return below.cutProduct(a, b, places);
  },
});
