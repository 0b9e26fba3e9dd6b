/**
 * Short factors of a long number gather until it is read, so a run of them, as
 * in a factorial, makes one new number for many steps.
 */
import { charge, productCost } from "../integer/meter.ts";
import { Natural, type Shortcut } from "../integer/natural.ts";
import { log10 } from "../integer/size.ts";
import { powerOfTen } from "../integer/tens.ts";

const SHORTEST_WORDS = 48;
/** Beyond this size, reading a product would be too long a step. */
const LONGEST_WORDS = 500_000;
/** The digits of a factor. Reading costs one pass for each word of it. */
const ONE_WORD = 19;
const FOUR_WORDS = 77;

/** base * factor, each with its logarithm. */
class Product extends Natural {
  #base: Natural | undefined;
  #isBuiltOn = false;

  constructor(
    base: Natural,
    private readonly baseDigits: number,
    private readonly factor: bigint,
    private readonly digits: number,
  ) {
    super(base.value, baseDigits + digits);
    this.#base = base;
    // It pays as if it had been made, since it may be.
    charge(4 + this.words / 10);
  }

  override get value(): bigint {
    if (this.#base === undefined) return this.held;
    charge(productCost(this.words, this.digits / ONE_WORD));
    this.#base = undefined;
    return this.held *= this.factor;
  }

  /** A number stays beside a power of ten while its factors are tens. */
  protected override lengthBeside(exponent: number): number {
    const places = Math.round(this.digits);
    return this.#base && this.factor === powerOfTen(places)
      ? this.#base.length + places
      : super.lengthBeside(exponent);
  }

  times({ value, logarithm }: Natural): Product {
    // A number that is multiplied twice is not just a step on the way, so its
    // products are likely to be read. Up to one word, that costs nothing more.
    const room = this.#isBuiltOn ? ONE_WORD : FOUR_WORDS;
    this.#isBuiltOn = true;
    const digits = this.digits + logarithm;
    return this.#base && digits <= room
      ? new Product(this.#base, this.baseDigits, this.factor * value, digits)
      // It is measured anew, or the errors of logarithms would add up for good.
      : new Product(this, log10(this.value, this.words), value, logarithm);
  }
}

export const deferredFactors: Shortcut = (below) => ({
  product(a, b) {
    const [x, y] = a.logarithm < b.logarithm ? [b, a] : [a, b];
    const suits = x.words > SHORTEST_WORDS && x.words <= LONGEST_WORDS &&
      y.logarithm >= 0 && y.logarithm < ONE_WORD;
    if (!suits) return below.product(a, b);
    if (y.logarithm === 0) return x;
    return x instanceof Product
      ? x.times(y)
      : new Product(x, x.logarithm, y.value, y.logarithm);
  },
});
