/** Non-negative integers of any length, with metered operations. */
import {
  charge,
  DIGITS_PER_LIMB,
  productCost,
  quotientCost,
  requireRoom,
  spend,
} from "./meter.ts";
import * as integer from "./operations.ts";
import { writeDigitString } from "./radix.ts";
import { log10, toBigInt } from "./size.ts";
import { powerOfTen } from "./tens.ts";

export const LOGARITHM_ERROR = 2 ** -48;

/** A shortcut may subclass this to compute the value lazily. */
export class Natural {
  /** About how many 64-bit limbs it takes. */
  readonly limbs: number;
  #length = 0;

  constructor(
    protected stored: bigint,
    /** The base-10 logarithm, with a relative error under `LOGARITHM_ERROR`. */
    readonly logarithm: number,
  ) {
    this.limbs = logarithm > 0 ? logarithm / DIGITS_PER_LIMB + 1 | 0 : 1;
  }

  /** With a good `logarithmHint`, this takes constant time. */
  static of(value: bigint, logarithmHint = 0): Natural {
    return new Natural(value, log10(value, logarithmHint / DIGITS_PER_LIMB));
  }

  static ofSafe(value: number): Natural {
    return new Natural(toBigInt(value), Math.log10(value));
  }

  get value(): bigint {
    return this.stored;
  }

  /** The number of decimal digits; 0 for zero. */
  get length(): number {
    const nearest = Math.round(this.logarithm);
    if (Math.abs(this.logarithm - nearest) <= 1e-6) {
      return this.#length ||= this.lengthNear(nearest);
    }
    return Math.max(Math.ceil(this.logarithm), 0);
  }

  /** The length, when the logarithm is too near `exponent` to decide it. */
  protected lengthNear(exponent: number): number {
    spend(this.limbs / 16, this.limbs);
    return this.value >= powerOfTen(exponent) ? exponent + 1 : exponent;
  }

  plus(other: Natural): Natural {
    const longer = this.logarithm > other.logarithm ? this : other;
    charge(4 + longer.limbs / 8);
    return Natural.of(this.value + other.value, longer.logarithm);
  }

  /** Requires other <= this. */
  minus(other: Natural): Natural {
    charge(4 + this.limbs / 8);
    return Natural.of(this.value - other.value, this.logarithm);
  }
}

/** The operations that a shortcut may override. No divisor is zero. */
export interface LongArithmetic {
  /** x * 10^places, where `x` and `places` are positive. */
  padded(x: Natural, places: number): Natural;
  product(a: Natural, b: Natural): Natural;
  /** a * b / 10^places, rounded down. */
  truncatedProduct(a: Natural, b: Natural, places: number): Natural;
  quotient(a: Natural, b: Natural): Natural;
  remainder(a: Natural, b: Natural): Natural;
  quotientAndRemainder(a: Natural, b: Natural): [Natural, Natural];
  toDecimal(x: Natural): string;
}

/** Overrides some operations, and falls back on `next` for other cases. */
export type Shortcut = (next: LongArithmetic) => Partial<LongArithmetic>;

function spendOnDivision(a: Natural, b: Natural): void {
  spend(quotientCost(a.limbs, b.limbs), a.limbs);
}

export const PLAIN_ARITHMETIC: LongArithmetic = {
  padded(x, places) {
    requireRoom(x.logarithm + places);
    const power = tenTo(places);
    return x.logarithm === 0 ? power : PLAIN_ARITHMETIC.product(x, power);
  },
  product(a, b) {
    const logarithm = a.logarithm + b.logarithm;
    requireRoom(logarithm);
    spend(productCost(a.limbs, b.limbs), a.limbs + b.limbs);
    return Natural.of(integer.product(a.value, b.value), logarithm);
  },
  truncatedProduct: (a, b, places) => shifted(long.product(a, b), -places),
  quotient(a, b) {
    spendOnDivision(a, b);
    const quotient = integer.quotient(a.value, b.value);
    return Natural.of(quotient, a.logarithm - b.logarithm);
  },
  remainder(a, b) {
    spendOnDivision(a, b);
    return Natural.of(integer.remainder(a.value, b.value), b.logarithm);
  },
  quotientAndRemainder(a, b) {
    spendOnDivision(a, b);
    const [quotient, rest] = integer.quotientAndRemainder(a.value, b.value);
    return [
      Natural.of(quotient, a.logarithm - b.logarithm),
      Natural.of(rest, b.logarithm),
    ];
  },
  toDecimal: (x) => writeDigitString(x.value, 10, 1, x.limbs),
};

/** The arithmetic in use. `enableShortcuts` replaces its operations. */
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

/** Like `shifted`, for a non-negative `BigInt`. */
export function shiftDigits(x: bigint, places: number): bigint {
  return places === 0 ? x : shifted(Natural.of(x), places).value;
}
