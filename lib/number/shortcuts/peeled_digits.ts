/**
 * Speeds up extracting the digits of a long number one by one, with `~` or with
 * `%` and then `/`. Each long division yields a whole limb of digits.
 */
import { charge, perCalculator } from "../integer/meter.ts";
import { Natural, type Shortcut } from "../integer/natural.ts";

const MIN_LIMBS = 52;
/** Above this size, computing a deferred quotient is too slow for one step. */
const MAX_LIMBS = 500_000;
/** A limb holds at least three digits of any radix up to 10^6. */
const MAX_RADIX_LOG = 6;
const LIMB_LOG = 19.2;

/** Lazily, high * unit + low. `unit` is a power of `radix`, above `low`. */
class Split extends Natural {
  #high: Natural | undefined;

  constructor(
    high: Natural,
    readonly radix: bigint,
    private readonly unit: bigint,
    private readonly low: bigint,
  ) {
    super(0n, high.logarithm + Math.log10(Number(unit)));
    this.#high = high;
    // Charge as if the value were computed now, since it may be later.
    charge(4 + this.limbs / 10);
  }

  override get value(): bigint {
    if (this.#high === undefined) return this.stored;
    const { value } = this.#high;
    this.#high = undefined;
    if (this.unit === 1n) return this.stored = value;
    charge(this.limbs / 4);
    return this.stored = value * this.unit + this.low;
  }

  hasDigitsIn({ value }: Natural): boolean {
    return this.#high !== undefined && this.unit > 1n && value === this.radix;
  }

  get lastDigit(): Natural {
    return Natural.of(this.low % this.radix);
  }

  get rest(): Natural {
    const { radix, unit, low } = this;
    return new Split(this.#high!, radix, unit / radix, low / radix);
  }
}

/**
 * The operands of the last `%`, as logarithms: those identify them well enough,
 * and keep no long number alive.
 */
const lastRemainder = perCalculator(() => ({ dividend: 0, divisor: 0 }));

function applies(a: Natural, b: Natural): boolean {
  return b.logarithm > 0 && b.logarithm <= MAX_RADIX_LOG &&
    a.limbs > MIN_LIMBS && a.limbs <= MAX_LIMBS;
}

export const peeledDigits: Shortcut = (next) => {
  function split(a: Natural, b: Natural): Split {
    if (a instanceof Split && a.hasDigitsIn(b)) return a;
    const unit = b.value ** BigInt(Math.floor(LIMB_LOG / b.logarithm));
    const [high, low] = next.quotientAndRemainder(a, Natural.of(unit));
    return new Split(high, b.value, unit, low.value);
  }
  return {
    quotient(a, b) {
      if (!applies(a, b)) return next.quotient(a, b);
      const { dividend, divisor } = lastRemainder();
      const isExtractingDigits = (a instanceof Split && a.radix === b.value) ||
        (dividend === a.logarithm && divisor === b.logarithm);
      return isExtractingDigits ? split(a, b).rest : next.quotient(a, b);
    },
    remainder(a, b) {
      if (!applies(a, b)) return next.remainder(a, b);
      if (a instanceof Split && a.hasDigitsIn(b)) return a.lastDigit;
      const last = lastRemainder();
      last.dividend = a.logarithm;
      last.divisor = b.logarithm;
      return next.remainder(a, b);
    },
    quotientAndRemainder(a, b) {
      if (!applies(a, b)) return next.quotientAndRemainder(a, b);
      const { rest, lastDigit } = split(a, b);
      return [rest, lastDigit];
    },
  };
};
