/** Millions of numbers without an object for each. */
import { Fault } from "../../language/errors.ts";
import { fromSafe, type Num, scaleOf } from "../../number/decimal.ts";
import { withCommas } from "../../number/integer/meter.ts";
import { shortDigits } from "../../number/short.ts";

export interface Numbers {
  readonly length: number;
  at(index: number): Num;
  /** The digits of a short number, with no object made; else NaN. */
  digitsAt(index: number): number;
  /** Only where `digitsAt` gives a number. */
  scaleAt(index: number): number;
}

/** The first `length` of an array, such as the stack. */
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

/** As many as the stack holds. */
const MAX_LENGTH = 25_000_000;
const BLOCK_BITS = 14;
const BLOCK = 1 << BLOCK_BITS;
/** In place of a scale: the digits are an index into `boxed`. */
const BOXED = 255;

/**
 * Short numbers lie in typed arrays, which the garbage collector skips: keeping
 * objects alive costs several times as much as reading the numbers does.
 */
export class NumberList implements Numbers {
  length = 0;
  /** The numbers that are not short. */
  readonly boxed: Num[] = [];
  /** A block takes the wider form when one of its values needs that. */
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

  /** Returns the index of a new last place. */
  #grow(): number {
    if (this.length === MAX_LENGTH) {
      const limit = withCommas(MAX_LENGTH);
      const message = `the data passes the limit of ${limit} values`;
      const hint = "&each holds one line at a time, as in: 0 [+] &each";
      throw new Fault("stackTooDeep", message, hint);
    }
    if (this.length >> BLOCK_BITS === this.#digits.length) {
      this.#digits.push(new Int32Array(BLOCK));
      this.#scales.push(new Uint8Array(BLOCK));
    }
    return this.length++;
  }
}
