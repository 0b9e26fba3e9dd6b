/** Dividing by a short power of two is a shift, and its remainder a mask. */
import { BITS_PER_DIGIT, charge } from "../integer/meter.ts";
import { Natural, type Shortcut } from "../integer/natural.ts";

/** Returns n if the divisor is 2^n, and 0 otherwise. */
function exponentOf({ logarithm, value }: Natural): number {
  const bits = logarithm * BITS_PER_DIGIT;
  const nearest = Math.round(bits);
  // The logarithm rules out most divisors without any `BigInt` operation.
  const isNear = logarithm < 20 && Math.abs(bits - nearest) < 1e-9;
  return isNear && (value & value - 1n) === 0n ? nearest : 0;
}

export const powersOfTwo: Shortcut = (next) => ({
  quotient(a, b) {
    const bits = exponentOf(b);
    if (bits === 0) return next.quotient(a, b);
    charge(4 + a.limbs / 10);
    return Natural.of(a.value >> BigInt(bits), a.logarithm - b.logarithm);
  },
  remainder(a, b) {
    const bits = exponentOf(b);
    if (bits === 0) return next.remainder(a, b);
    charge(4);
    return Natural.of(BigInt.asUintN(bits, a.value));
  },
});
