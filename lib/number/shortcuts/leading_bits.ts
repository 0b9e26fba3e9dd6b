/**
 * Computes a quotient that is much shorter than its divisor from the leading
 * bits of the operands, where V8 would process all their bits. This also speeds
 * up `$` and `@` on a long fraction.
 */
import { BITS_PER_DIGIT, charge } from "../integer/meter.ts";
import { LOGARITHM_ERROR, Natural, type Shortcut } from "../integer/natural.ts";

const MIN_LIMBS = 24;
/** The divisor keeps this many more digits than the quotient has. */
const GUARD_DIGITS = 18;

function applies(a: Natural, b: Natural): boolean {
  return b.limbs >= MIN_LIMBS && 6 * (a.limbs - b.limbs) < b.limbs;
}

/** The quotient, if it is so short that the logarithms determine it. */
function byLogarithms(a: Natural, b: Natural): Natural | undefined {
  const estimate = Math.exp((a.logarithm - b.logarithm) * Math.LN10);
  const error = estimate * b.logarithm * 8 * LOGARITHM_ERROR;
  const whole = Math.floor(estimate + error);
  charge(4);
  return estimate - error >= whole ? Natural.ofSafe(whole) : undefined;
}

export const leadingBits: Shortcut = (next) => {
  /** Divides the leading bits. Their quotient is the true one, or one more. */
  function divideLeading(a: Natural, b: Natural): [Natural, Natural] {
    const quotientDigits = Math.max(a.logarithm - b.logarithm, 0);
    const kept = quotientDigits + GUARD_DIGITS;
    const shift = BigInt(Math.floor((b.logarithm - kept) * BITS_PER_DIGIT));
    return next.quotientAndRemainder(
      Natural.of(a.value >> shift, kept + quotientDigits),
      Natural.of(b.value >> shift, kept),
    );
  }
  /** The quotient and remainder, from a guess that may be one too large. */
  function divideExactly(
    a: Natural,
    b: Natural,
    guess: Natural = byLogarithms(a, b) ?? divideLeading(a, b)[0],
  ): [Natural, Natural] {
    if (guess.value === 0n) return [guess, a];
    const multiple = guess.value === 1n ? b : next.product(b, guess);
    return multiple.value <= a.value
      ? [guess, a.minus(multiple)]
      : [Natural.of(guess.value - 1n), b.minus(multiple.minus(a))];
  }
  function quotient(a: Natural, b: Natural): Natural {
    const [guess, rest] = divideLeading(a, b);
    // The divisor's dropped bits reduce that remainder by less than `guess`.
    return rest.value >= guess.value ? guess : divideExactly(a, b, guess)[0];
  }
  return {
    quotient: (a, b) =>
      applies(a, b)
        ? byLogarithms(a, b) ?? quotient(a, b)
        : next.quotient(a, b),
    remainder: (a, b) =>
      applies(a, b) ? divideExactly(a, b)[1] : next.remainder(a, b),
    quotientAndRemainder: (a, b) =>
      applies(a, b) ? divideExactly(a, b) : next.quotientAndRemainder(a, b),
  };
};
