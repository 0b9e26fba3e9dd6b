/** The digits of a number too long for the path in `wide.ts`. */
import { charge, meter, productCost } from "./integer/meter.ts";
import { wordsOf } from "./integer/size.ts";
import type { Numerals } from "./numerals.ts";

/** Short factors gather up to this many bits before they meet the long number. */
const MOST_DEFERRED_BITS = 256;
/** Outside these sizes, deferring saves too little, or hides too long a step. */
const FEWEST_WORDS = 48;
const MOST_WORDS = 500_000;

/**
 * An integer with its size. It may still owe a multiplication by a factor of up
 * to four words, so that a run of short factors, as in a factorial, makes one
 * new number for many of them. Reading it therefore costs at most four times
 * what multiplying at once would have, and happens once.
 */
export class Long {
  /** Its decimal digits, where those are known or are quick to find. */
  numerals: Numerals | undefined = undefined;
  #base: bigint;
  /** `undefined` once nothing is owed. */
  #factor: bigint | undefined = undefined;
  #factorBits = 0;
  #isBuiltOn = false;

  constructor(
    value: bigint,
    /** Its size in 64-bit words; at most one too many. */
    public words: number,
    readonly sign: number,
  ) {
    this.#base = value;
  }

  get value(): bigint {
    if (this.#factor !== undefined) {
      charge(productCost(this.words, this.#factorBits / 64));
      this.#base *= this.#factor;
      this.#factor = undefined;
      this.#factorBits = 0;
      this.words = wordsOf(this.#base, this.words);
    }
    return this.#base;
  }

  get defers(): boolean {
    return this.words >= FEWEST_WORDS && this.words <= MOST_WORDS;
  }

  /** `short` is a safe integer other than zero. */
  times(short: number): Long {
    const bits = Math.log2(Math.abs(short));
    // A number that is multiplied twice is not just a step on the way.
    const goesOn = this.#factor !== undefined && !this.#isBuiltOn &&
      this.#factorBits + bits <= MOST_DEFERRED_BITS;
    const base = goesOn ? this.#base : this.value;
    const baseWords = this.words - Math.ceil(this.#factorBits / 64);
    this.#isBuiltOn = true;
    const factorBits = this.#factorBits + bits;
    const words = baseWords + Math.ceil(factorBits / 64);
    const product = new Long(base, words, short < 0 ? -this.sign : this.sign);
    product.#factor = goesOn ? this.#factor! * BigInt(short) : BigInt(short);
    product.#factorBits = factorBits;
    // It counts for steps and memory from now on, as if it had been made.
    charge(4 + words / 10);
    meter.promised += 8 * words;
    return product;
  }
}
