/** Lists that hold millions of numbers without allocating an object for each. */
import { Fault } from "../../language/errors.ts";
import { fromSafe, type Num, scaleOf } from "../../number/decimal.ts";
import { withCommas } from "../../text/commas.ts";
import { shortDigits } from "../../number/short.ts";

export interface Numbers {
  readonly length: number;
  at(index: number): Num;
  /** The digits of a short number, without allocating; NaN for any other number. */
  digitsAt(index: number): number;
  /** Valid only where `digitsAt` is not NaN. */
  scaleAt(index: number): number;
}

/** A view of the first `length` elements of an array, such as the stack. */
export class NumberArray implements Numbers {
  constructor(
    private readonly values: readonly Num[],
    readonly length: number = values.length,
  ) {}

  at(index: number): Num {
    return this.values[index];
  }

  digitsAt(index: number): number {
    return shortDigits(this.values[index]);
  }

  scaleAt(index: number): number {
    return scaleOf(this.values[index]);
  }
}

/** The same as the limit on the number of values on the stack. */
const MAX_LENGTH = 25_000_000;
const BLOCK_BITS = 14;
const BLOCK = 1 << BLOCK_BITS;
/** A special scale, which means that the digits are an index into `boxed`. */
const BOXED = 255;

/**
 * Stores short numbers in typed arrays, which the garbage collector skips.
 * Keeping objects alive costs several times as much as reading the numbers.
 */
export class NumberList implements Numbers {
  length = 0;
  /** The numbers that are not short. */
  readonly boxed: Num[] = [];
  /** A block becomes a `Float64Array` when one of its values exceeds 32 bits. */
  readonly #digits: (Int32Array | Float64Array)[] = [];
  readonly #scales: Uint8Array[] = [];

  at(index: number): Num {
    const digits = this.#digits[index >> BLOCK_BITS][index & BLOCK - 1];
    const scale = this.#scales[index >> BLOCK_BITS][index & BLOCK - 1];
    return scale === BOXED ? this.boxed[digits] : fromSafe(digits, scale);
  }

  digitsAt(index: number): number {
    if (this.scaleAt(index) === BOXED) return NaN;
    return this.#digits[index >> BLOCK_BITS][index & BLOCK - 1];
  }

  scaleAt(index: number): number {
    return this.#scales[index >> BLOCK_BITS][index & BLOCK - 1];
  }

  set(index: number, value: Num): void {
    const digits = shortDigits(value);
    const scale = scaleOf(value);
    if (scale < BOXED && !Number.isNaN(digits)) this.#put(index, digits, scale);
    else this.#put(index, this.boxed.push(value) - 1, BOXED);
  }

  push(value: Num): void {
    this.set(this.#grow(), value);
  }

  pushShort(digits: number, scale: number): void {
    this.#put(this.#grow(), digits, scale);
  }

  #put(index: number, digits: number, scale: number): void {
    const block = index >> BLOCK_BITS;
    if ((digits | 0) !== digits && this.#digits[block] instanceof Int32Array) {
      this.#digits[block] = new Float64Array(this.#digits[block]);
    }
    this.#digits[block][index & BLOCK - 1] = digits;
    this.#scales[block][index & BLOCK - 1] = scale;
  }

  /** Appends an empty slot and returns its index. */
  #grow(): number {
    if (this.length === MAX_LENGTH) {
      const limit = withCommas(MAX_LENGTH);
      const message = `the data exceeds the limit of ${limit} values`;
      const hint = "&each reads one line at a time, as in: 0 [+] &each";
      throw new Fault("stackTooDeep", message, hint);
    }
    if (this.length >> BLOCK_BITS === this.#digits.length) {
      this.#digits.push(new Int32Array(BLOCK));
      this.#scales.push(new Uint8Array(BLOCK));
    }
    return this.length++;
  }
}
