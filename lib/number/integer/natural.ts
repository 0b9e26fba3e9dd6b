/** Whole numbers from zero up, of any length, with each operation paid for. */
import {
  charge,
  DIGITS_PER_WORD,
  productCost,
  quotientCost,
  requireRoom,
  spend,
} from "./meter.ts";
import * as integer from "./operations.ts";
import { writeNumerals } from "./radix.ts";
import { log10, toBigInt } from "./size.ts";
import { powerOfTen } from "./tens.ts";

export const LOGARITHM_ERROR = 2 ** -48;

/** A shortcut may extend this with a value that is worked out when it is read. */
export class Natural {
  /** About how many 64-bit words it takes. */
  readonly words: number;
  #length = 0;

  constructor(
    protected held: bigint,
    /** Decimal, and off by under `LOGARITHM_ERROR` of itself. */
    readonly logarithm: number,
  ) {
    this.words = logarithm > 0 ? logarithm / DIGITS_PER_WORD + 1 | 0 : 1;
  }

  /** A guess `about` at the logarithm makes this take constant time. */
  static of(value: bigint, about = 0): Natural {
    return new Natural(value, log10(value, about / DIGITS_PER_WORD));
  }

  static ofSafe(value: number): Natural {
    return new Natural(toBigInt(value), Math.log10(value));
  }

  get value(): bigint {
    return this.held;
  }

  /** The count of its decimal digits; 0 for zero. */
  get length(): number {
    const nearest = Math.round(this.logarithm);
    return Math.abs(this.logarithm - nearest) <= 1e-6
      ? this.#length ||= this.lengthBeside(nearest)
      : Math.max(Math.ceil(this.logarithm), 0);
  }

  /** So near to 10^`exponent`, the logarithm cannot tell on which side. */
  protected lengthBeside(exponent: number): number {
    spend(this.words / 16, this.words);
    return this.value >= powerOfTen(exponent) ? exponent + 1 : exponent;
  }

  plus(other: Natural): Natural {
    const longer = this.logarithm > other.logarithm ? this : other;
    charge(4 + longer.words / 8);
    return Natural.of(this.value + other.value, longer.logarithm);
  }

  /** `other` is not the larger. */
  minus(other: Natural): Natural {
    charge(4 + this.words / 8);
    return Natural.of(this.value - other.value, this.logarithm);
  }
}

/** The operations that a shortcut may do in its own way. No divisor is zero. */
export interface LongArithmetic {
  /** x * 10^places, where both are above zero. */
  padded(x: Natural, places: number): Natural;
  product(a: Natural, b: Natural): Natural;
  /** a * b / 10^places, rounded down. */
  truncatedProduct(a: Natural, b: Natural, places: number): Natural;
  quotient(a: Natural, b: Natural): Natural;
  remainder(a: Natural, b: Natural): Natural;
  quotientAndRemainder(a: Natural, b: Natural): [Natural, Natural];
  /** In decimal. */
  numerals(x: Natural): string;
}

export type Shortcut = (below: LongArithmetic) => Partial<LongArithmetic>;

function payForDivision(a: Natural, b: Natural): void {
  spend(quotientCost(a.words, b.words), a.words);
}

export const PLAIN_ARITHMETIC: LongArithmetic = {
  padded(x, places) {
    requireRoom(x.logarithm + places);
    const power = tenTo(places);
    return x.logarithm === 0 ? power : PLAIN_ARITHMETIC.product(x, power);
  },
  product(a, b) {
    const about = a.logarithm + b.logarithm;
    requireRoom(about);
    spend(productCost(a.words, b.words), a.words + b.words);
    return Natural.of(integer.product(a.value, b.value), about);
  },
  truncatedProduct: (a, b, places) => shifted(long.product(a, b), -places),
  quotient(a, b) {
    payForDivision(a, b);
    const whole = integer.quotient(a.value, b.value);
    return Natural.of(whole, a.logarithm - b.logarithm);
  },
  remainder(a, b) {
    payForDivision(a, b);
    return Natural.of(integer.remainder(a.value, b.value), b.logarithm);
  },
  quotientAndRemainder(a, b) {
    payForDivision(a, b);
    const [whole, rest] = integer.quotientAndRemainder(a.value, b.value);
    return [
      Natural.of(whole, a.logarithm - b.logarithm),
      Natural.of(rest, b.logarithm),
    ];
  },
  numerals: (x) => writeNumerals(x.value, 10, 1, x.words),
};

/** It is plain until `shortcuts/mod.ts` is asked to make it quicker. */
export const long: LongArithmetic = { ...PLAIN_ARITHMETIC };

export function tenTo(exponent: number): Natural {
  return new Natural(powerOfTen(exponent), exponent);
}

/** x * 10^places, rounded down. */
export function shifted(x: Natural, places: number): Natural {
  if (places === 0) return x;
  if (x.logarithm + places < -1) return Natural.ofSafe(0);
  return places > 0 ? long.padded(x, places) : long.quotient(x, tenTo(-places));
}

/** The same for a `BigInt` that is not negative. */
export function shiftDigits(x: bigint, places: number): bigint {
  return places === 0 ? x : shifted(Natural.of(x), places).value;
}
