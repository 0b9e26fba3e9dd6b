/**
 * Multiplies a long number by short factors lazily. The factors accumulate
 * until the value is read, so a series of them, as in a factorial, allocates
 * one long number for many multiplications.
 */
import { charge, productCost } from "../integer/meter.ts";
import { Natural, type Shortcut } from "../integer/natural.ts";
import { log10 } from "../integer/size.ts";
import { powerOfTen } from "../integer/tens.ts";

const MIN_LIMBS = 48;
/** Above this size, computing a deferred product is too slow for one step. */
const MAX_LIMBS = 500_000;
/**
 * Factor sizes, in digits. Computing the product costs one pass for each limb
 * of the factor.
 */
const ONE_LIMB = 19;
const FOUR_LIMBS = 77;

/** The lazy product base * factor. */
class Product extends Natural {
  #base: Natural | undefined;
  #wasMultiplied = false;

  constructor(
    base: Natural,
    private readonly baseLog: number,
    private readonly factor: bigint,
    private readonly factorLog: number,
  ) {
    super(base.value, baseLog + factorLog);
    this.#base = base;
    // Charge as if the product were computed now, since it may be later.
    charge(4 + this.limbs / 10);
  }

  override get value(): bigint {
    if (this.#base === undefined) return this.stored;
    charge(productCost(this.limbs, this.factorLog / ONE_LIMB));
    this.#base = undefined;
    return this.stored *= this.factor;
  }

  /** A factor of 10^n adds n digits, so the product need not be computed. */
  protected override lengthNear(exponent: number): number {
    const places = Math.round(this.factorLog);
    return this.#base && this.factor === powerOfTen(places)
      ? this.#base.length + places
      : super.lengthNear(exponent);
  }

  times({ value, logarithm }: Natural): Product {
    // A number that is multiplied twice is not just an intermediate value, so
    // its products are likely to be read. Deferring up to one limb adds no cost
    // then.
    const limit = this.#wasMultiplied ? ONE_LIMB : FOUR_LIMBS;
    this.#wasMultiplied = true;
    const total = this.factorLog + logarithm;
    if (this.#base && total <= limit) {
      return new Product(this.#base, this.baseLog, this.factor * value, total);
    }
    // Recompute the logarithm, so that its rounding errors do not accumulate.
    return new Product(this, log10(this.value, this.limbs), value, logarithm);
  }
}

export const deferredFactors: Shortcut = (next) => ({
  product(a, b) {
    const [x, y] = a.logarithm < b.logarithm ? [b, a] : [a, b];
    const applies = x.limbs > MIN_LIMBS && x.limbs <= MAX_LIMBS &&
      y.logarithm >= 0 && y.logarithm < ONE_LIMB;
    if (!applies) return next.product(a, b);
    if (y.logarithm === 0) return x;
    return x instanceof Product
      ? x.times(y)
      : new Product(x, x.logarithm, y.value, y.logarithm);
  },
});
