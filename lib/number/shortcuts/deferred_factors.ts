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
/** Reading costs about one product for each word of the factor. */
const ONE_WORD = 19;
const FOUR_WORDS = 77;

interface Debt {
  readonly base: Natural;
  readonly factor: bigint;
  /** The logarithm of the factor. */
  readonly digits: number;
  readonly baseLogarithm: number;
}

function debtOf(base: Natural, { value, logarithm }: Natural): Debt {
  // A product is measured anew, or the errors of logarithms would add up for good.
  const baseLogarithm = base instanceof Product
    ? log10(base.value, base.words)
    : base.logarithm;
  return { base, factor: value, digits: logarithm, baseLogarithm };
}

class Product extends Natural {
  #debt: Debt | undefined;
  #isBuiltOn = false;

  constructor(debt: Debt) {
    super(debt.base.value, debt.baseLogarithm + debt.digits);
    this.#debt = debt;
    // It pays as if it had been made, since it may be.
    charge(4 + this.words / 10);
  }

  override get value(): bigint {
    if (this.#debt === undefined) return this.held;
    charge(productCost(this.words, this.#debt.digits / ONE_WORD));
    this.held *= this.#debt.factor;
    this.#debt = undefined;
    return this.held;
  }

  /** A number stays beside a power of ten while its factors are tens. */
  protected override lengthBeside(exponent: number): number {
    const debt = this.#debt;
    const places = Math.round(debt?.digits ?? 0);
    return debt?.factor === powerOfTen(places)
      ? debt.base.length + places
      : super.lengthBeside(exponent);
  }

  times(short: Natural): Product {
    // A number that is multiplied twice is not just a step on the way, so its
    // products are likely to be read. Up to one word, that costs nothing more.
    const room = this.#isBuiltOn ? ONE_WORD : FOUR_WORDS;
    this.#isBuiltOn = true;
    const debt = this.#debt;
    const digits = (debt?.digits ?? Infinity) + short.logarithm;
    if (digits > room) return new Product(debtOf(this, short));
    return new Product({
      ...debt!,
      factor: debt!.factor * short.value,
      digits,
    });
  }
}

export const deferredFactors: Shortcut = (below) => ({
  product(a, b) {
    const [x, y] = a.logarithm < b.logarithm ? [b, a] : [a, b];
    const suits = x.words > SHORTEST_WORDS && x.words <= LONGEST_WORDS &&
      y.logarithm >= 0 && y.logarithm < ONE_WORD;
    if (!suits) return below.product(a, b);
    if (y.logarithm === 0) return x;
    return x instanceof Product ? x.times(y) : new Product(debtOf(x, y));
  },
});
