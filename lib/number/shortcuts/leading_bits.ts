/**
 * A quotient much shorter than its divisor comes from the leading bits of both,
 * where V8 would work through all of them. So do `$` and `@` on a long fraction.
 */
import { BITS_PER_DIGIT, charge } from "../integer/meter.ts";
import { LOGARITHM_ERROR, Natural, type Shortcut } from "../integer/natural.ts";

const SHORTEST_WORDS = 24;
/** The divisor keeps this many more digits than the quotient has. */
const SPARE_DIGITS = 18;

function suits(a: Natural, b: Natural): boolean {
  return b.words >= SHORTEST_WORDS && 6 * (a.words - b.words) < b.words;
}

/** The quotient, if it is so short that the logarithms leave no doubt of it. */
function byLogarithms(a: Natural, b: Natural): Natural | undefined {
  const near = Math.exp((a.logarithm - b.logarithm) * Math.LN10);
  const error = near * b.logarithm * 8 * LOGARITHM_ERROR;
  const whole = Math.floor(near + error);
  charge(4);
  return near - error >= whole ? Natural.ofSafe(whole) : undefined;
}

export const leadingBits: Shortcut = (below) => {
  /** The quotient or one more, and what that leaves of the leading bits. */
  function guessAt(a: Natural, b: Natural): [Natural, Natural] {
    const whole = Math.max(a.logarithm - b.logarithm, 0);
    const kept = whole + SPARE_DIGITS;
    const cut = BigInt(Math.floor((b.logarithm - kept) * BITS_PER_DIGIT));
    return below.quotientAndRemainder(
      Natural.of(a.value >> cut, kept + whole),
      Natural.of(b.value >> cut, kept),
    );
  }
  function both(
    a: Natural,
    b: Natural,
    guess: Natural = byLogarithms(a, b) ?? guessAt(a, b)[0],
  ): [Natural, Natural] {
    if (guess.value === 0n) return [guess, a];
    const covered = guess.value === 1n ? b : below.product(b, guess);
    return covered.value <= a.value
      ? [guess, a.minus(covered)]
      : [Natural.of(guess.value - 1n), b.minus(covered.minus(a))];
  }
  function quotient(a: Natural, b: Natural): Natural {
    const [guess, rest] = guessAt(a, b);
    // The divisor's dropped bits take less than `guess` from that rest.
    return rest.value >= guess.value ? guess : both(a, b, guess)[0];
  }
  return {
    quotient: (a, b) =>
      suits(a, b) ? byLogarithms(a, b) ?? quotient(a, b) : below.quotient(a, b),
    remainder: (a, b) => suits(a, b) ? both(a, b)[1] : below.remainder(a, b),
    quotientAndRemainder: (a, b) =>
      suits(a, b) ? both(a, b) : below.quotientAndRemainder(a, b),
  };
};
