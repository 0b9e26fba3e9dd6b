/** The digits of a number too long for the path in `wide.ts`. */
import { charge, meter, productCost, quotientCost } from "./integer/meter.ts";
import { quotientAndRemainder } from "./integer/operations.ts";
import { isPowerOfTwo, wordsOf } from "./integer/size.ts";
import { digitCount, TENS } from "./integer/tens.ts";
import type { Numerals } from "./numerals.ts";

/** Short factors gather up to this many bits before they meet the long number. */
const MOST_DEFERRED_BITS = 256;
/** Beyond this size, a debt would hide too long a step. */
const MOST_WORDS = 500_000;

/** The value base * factor + addend, where the factor takes a few words. */
interface Debt {
  readonly factor: bigint;
  /** Has the sign of the whole. It is smaller than the factor, unless `isSum`. */
  readonly addend: bigint;
  readonly isSum?: boolean;
  /** The binary logarithm of the factor. */
  readonly bits: number;
}

let lastWord = { radix: 0, factor: 1n, bits: 0 };

/**
 * An integer with its size. It may still owe one multiplication by up to four
 * words, and one addition. So a run of short factors, as in a factorial, a sum
 * of such products, or a run of digits peeled off, makes one new number for many
 * steps. Reading it pays that debt, once, at no more than about four times the
 * cost of one such step.
 */
export class Long {
  /** Its decimal digits, where those are known or are quick to find. */
  numerals: Numerals | undefined = undefined;
  #base: bigint;
  #debt: Debt | undefined = undefined;
  #isBuiltOn = false;
  /** The divisor of its last remainder, or of the peeling that made it. */
  #radix = 0;
  /** 0 until it is known. */
  #length = 0;

  constructor(
    value: bigint,
    /** Its size in 64-bit words; at most two too many. */
    public words: number,
    readonly sign: number,
  ) {
    this.#base = value;
  }

  get value(): bigint {
    if (this.#debt !== undefined) this.#pay(this.#debt);
    return this.#base;
  }

  #pay({ factor, addend, bits }: Debt): void {
    charge(productCost(this.words, bits / 64));
    if (factor !== 1n) this.#base *= factor;
    if (addend !== 0n) this.#base += addend;
    this.#debt = undefined;
    this.words = wordsOf(this.#base, this.words);
  }

  /** The count of its decimal digits. */
  get length(): number {
    return this.#length ||= digitCount(this.value, this.words);
  }

  /**
   * Counting is slow only beside a power of ten, where a number stays while it
   * is multiplied or divided by tens. Those steps tell the new count.
   */
  #shiftedBy(long: Long, factor: number, direction: number): Long {
    const places = this.#length === 0 ? -1 : TENS.indexOf(Math.abs(factor));
    if (places >= 0) long.#length = this.#length + direction * places;
    return long;
  }

  get defers(): boolean {
    return this.words <= MOST_WORDS;
  }

  #wordsWith({ bits }: Debt): number {
    return this.words - Math.ceil((this.#debt?.bits ?? 0) / 64) +
      Math.ceil(bits / 64);
  }

  /** The number that this one's base makes with another debt. */
  #owing(
    debt: Debt,
    sign: number,
    words: number = this.#wordsWith(debt),
  ): Long {
    const long = new Long(this.#base, words, sign);
    long.#debt = debt;
    // It counts for steps and memory from now on, as if it had been made.
    charge(4 + words / 10);
    meter.promised += 8 * words;
    return long;
  }

  /** `short` is a safe integer other than zero. */
  times(short: number): Long {
    const bits = Math.log2(Math.abs(short));
    const factor = BigInt(short);
    const sign = short < 0 ? -this.sign : this.sign;
    const debt = this.#debt;
    // A number that is multiplied twice is not just a step on the way, so its
    // products are likely to be read. Up to one word, that costs nothing more.
    const mostBits = this.#isBuiltOn ? 63 : MOST_DEFERRED_BITS;
    const goesOn = debt?.addend === 0n && debt.bits + bits <= mostBits;
    this.#isBuiltOn = true;
    if (debt !== undefined && !goesOn) this.#pay(debt);
    const product = this.#owing(
      goesOn
        ? { factor: debt.factor * factor, addend: 0n, bits: debt.bits + bits }
        : { factor, addend: 0n, bits },
      sign,
    );
    return this.#shiftedBy(product, short, 1);
  }

  /**
   * The sum, if `term` is a product that is not worked out. Terms of a series
   * share their base for a while, and only their factors need adding.
   */
  plus(term: Long): Long | undefined {
    const added = term.#debt;
    if (added?.addend !== 0n || term.sign !== this.sign || !this.defers) return;
    // Reading this number would change the base of the term.
    if (term === this) return;
    const debt = this.#debt;
    // Equal bases are nearly always the same one, which takes no comparing.
    const goesOn = debt?.isSum && this.#base === term.#base;
    const factor = goesOn ? debt.factor + added.factor : added.factor;
    const addend = goesOn ? debt.addend : this.value;
    const bits = Math.log2(Math.abs(Number(factor)));
    const sum = { factor, addend, bits, isSum: true };
    if (bits > MOST_DEFERRED_BITS) return;
    const words = term.#wordsWith(sum) + 1;
    return term.#owing(
      sum,
      this.sign,
      Math.max(words, this.words + (goesOn ? 0 : 1)),
    );
  }

  /** Whether a division by `radix` looks like one of a run that takes off digits. */
  isPeeledBy(radix: number): boolean {
    return radix === this.#radix;
  }

  /** For a `radix` from 2 to `LARGEST_RADIX`, as with `peeled`. */
  lastDigit(radix: number): number {
    const divisor = BigInt(radix);
    const debt = this.#debtIn(divisor);
    // The low bits tell this digit, and a shift takes it off.
    if (debt === undefined && this.sign > 0 && isPowerOfTwo(radix)) {
      return Number(BigInt.asUintN(20, this.value)) % radix;
    }
    this.#radix = radix;
    if (debt === undefined) charge(quotientCost(this.words, 1));
    return Number((debt?.addend ?? this.value) % divisor);
  }

  /** The quotient and the remainder. One pass takes off a word's worth of digits. */
  peeled(radix: number): [Long, number] {
    const divisor = BigInt(radix);
    const source = this.#debtIn(divisor) ? this : this.#split(radix);
    const { factor, addend, bits } = source.#debt!;
    const rest = source.#owing({
      factor: factor / divisor,
      addend: addend / divisor,
      bits: Math.max(bits - Math.log2(radix), 0),
    }, this.sign);
    rest.#radix = radix;
    return [this.#shiftedBy(rest, radix, -1), Number(addend % divisor)];
  }

  /** The debt, if the base plays no part in a remainder by `divisor`. */
  #debtIn(divisor: bigint): Debt | undefined {
    const debt = this.#debt;
    return debt !== undefined && !debt.isSum && debt.factor % divisor === 0n
      ? debt
      : undefined;
  }

  /** The same number, owing the largest power of `radix` that fits a word. */
  #split(radix: number): Long {
    if (lastWord.radix !== radix) {
      const count = Math.floor(63.9 / Math.log2(radix));
      const factor = BigInt(radix) ** BigInt(count);
      lastWord = { radix, factor, bits: count * Math.log2(radix) };
    }
    const { factor, bits } = lastWord;
    const [base, addend] = quotientAndRemainder(this.value, factor);
    charge(quotientCost(this.words, 1));
    return new Long(base, wordsOf(base, this.words), this.sign)
      .#owing({ factor, addend, bits }, this.sign);
  }
}

/** A word holds at least three digits in any base up to this. */
export const LARGEST_RADIX = 1_000_000;
