/**
 * A program that takes digits off a long number, with `~` or with `%` and then
 * `/`, gets a word's worth of them from each long division.
 */
import { charge, perCalculator } from "../integer/meter.ts";
import { Natural, type Shortcut } from "../integer/natural.ts";

const SHORTEST_WORDS = 52;
/** Beyond this size, reading a quotient would be too long a step. */
const LONGEST_WORDS = 500_000;
/** Both are logarithms. A word holds at least three digits of such a radix. */
const LARGEST_RADIX = 6;
const WORD = 19.2;

/** high * unit + low, where `low` is below `unit`, a power of `radix`. */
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
    // It pays as if it had been made, since it may be.
    charge(4 + this.words / 10);
  }

  override get value(): bigint {
    if (this.#high === undefined) return this.held;
    const { value } = this.#high;
    this.#high = undefined;
    if (this.unit === 1n) return this.held = value;
    charge(this.words / 4);
    return this.held = value * this.unit + this.low;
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

/** Logarithms tell the operands apart well enough, and keep nothing alive. */
const lastRemainder = perCalculator(() => ({ of: 0, by: 0 }));

function suits(a: Natural, b: Natural): boolean {
  return b.logarithm > 0 && b.logarithm <= LARGEST_RADIX &&
    a.words > SHORTEST_WORDS && a.words <= LONGEST_WORDS;
}

export const peeledDigits: Shortcut = (below) => {
  function split(a: Natural, b: Natural): Split {
    if (a instanceof Split && a.hasDigitsIn(b)) return a;
    const unit = b.value ** BigInt(Math.floor(WORD / b.logarithm));
    const [high, low] = below.quotientAndRemainder(a, Natural.of(unit));
    return new Split(high, b.value, unit, low.value);
  }
  return {
    quotient(a, b) {
      if (!suits(a, b)) return below.quotient(a, b);
      const { of, by } = lastRemainder();
      const isPeeled = (a instanceof Split && a.radix === b.value) ||
        (of === a.logarithm && by === b.logarithm);
      return isPeeled ? split(a, b).rest : below.quotient(a, b);
    },
    remainder(a, b) {
      if (!suits(a, b)) return below.remainder(a, b);
      if (a instanceof Split && a.hasDigitsIn(b)) return a.lastDigit;
      const last = lastRemainder();
      last.of = a.logarithm;
      last.by = b.logarithm;
      return below.remainder(a, b);
    },
    quotientAndRemainder(a, b) {
      if (!suits(a, b)) return below.quotientAndRemainder(a, b);
      const { rest, lastDigit } = split(a, b);
      return [rest, lastDigit];
    },
  };
};
