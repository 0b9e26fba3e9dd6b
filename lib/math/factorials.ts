/** Factorials and binomial coefficients, built from their prime factors. */
import { compare, subtract } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  logarithmOf,
  type Num,
} from "../number/decimal.ts";
import {
  DIGITS_PER_LIMB,
  productCost,
  requireRoom,
  spend,
} from "../number/integer/meter.ts";
import { product, quotient } from "../number/integer/operations.ts";
import { toBigInt } from "../number/integer/size.ts";
import { SAFE } from "../number/short.ts";
import { countOperand, toNatural } from "./rounding.ts";

/** The sieve of Eratosthenes, over odd numbers only. `limit` is below 2^31. */
export function forEachPrime(
  limit: number,
  visit: (prime: number) => void,
): void {
  if (limit >= 2) visit(2);
  const isComposite = new Uint8Array(Math.ceil(limit / 2));
  for (let at = 1; at < isComposite.length; at++) {
    if (isComposite[at]) continue;
    const prime = 2 * at + 1;
    visit(prime);
    for (
      let multiple = 2 * at * (at + 1);
      multiple < isComposite.length;
      multiple += prime
    ) {
      isComposite[multiple] = 1;
    }
  }
}

/**
 * The product of the factors from index `from` up to but excluding `to`. A
 * balanced tree keeps the operands of each multiplication similar in size.
 */
function productOf(
  factorAt: (at: number) => bigint,
  from: number,
  to: number,
): bigint {
  if (to - from <= 1) return to > from ? factorAt(from) : 1n;
  const middle = Math.floor((from + to) / 2);
  return product(
    productOf(factorAt, from, middle),
    productOf(factorAt, middle, to),
  );
}

/** A product of small factors, which are packed greedily into safe integers. */
class Factors {
  readonly #packed = [1];

  include(factor: number): void {
    const last = this.#packed.length - 1;
    if (this.#packed[last] * factor <= SAFE) this.#packed[last] *= factor;
    else this.#packed.push(factor);
  }

  get product(): bigint {
    return productOf(
      (at) => toBigInt(this.#packed[at]),
      0,
      this.#packed.length,
    );
  }
}

/** The exponent of `prime` in n!, by Legendre's formula. */
function exponentInFactorial(prime: number, n: number): number {
  let exponent = 0;
  while (n >= prime) {
    n = Math.floor(n / prime);
    exponent += n;
  }
  return exponent;
}

/**
 * The product of p^exponentOf(p) for the primes p up to `limit`. The primes are
 * grouped by the bits of their exponents, so that most of the work is squaring.
 */
function fromPrimes(
  limit: number,
  exponentOf: (prime: number) => number,
): bigint {
  const groups: Factors[] = [];
  forEachPrime(limit, (prime) => {
    if (prime === 2) return;
    for (let rest = exponentOf(prime), bit = 0; rest > 0; rest >>= 1, bit++) {
      groups[bit] ??= new Factors();
      if (rest & 1) groups[bit].include(prime);
    }
  });
  const odd = groups.reduceRight(
    (high, group) => product(product(high, high), group.product),
    1n,
  );
  return odd << BigInt(exponentOf(2));
}

/** With fewer factors than this, finding the primes takes longer than it saves. */
const SIEVE_THRESHOLD = 400;

function bigFactorial(n: number): bigint {
  if (n >= SIEVE_THRESHOLD) {
    return fromPrimes(n, (prime) => exponentInFactorial(prime, n));
  }
  const factors = new Factors();
  for (let factor = 2; factor <= n; factor++) factors.include(factor);
  return factors.product;
}

/** Charges for building a number of `digits` digits with a product tree. */
function chargeForTree(digits: number, otherSteps: number): void {
  requireRoom(digits);
  const limbs = digits / DIGITS_PER_LIMB;
  spend(otherSteps + 10 * limbs + 2 * productCost(limbs, limbs), 0);
}

export function factorial(x: Num): Num {
  const n = countOperand(x, "the operand of a factorial");
  if (n <= 18) {
    let short = 1;
    for (let factor = 2; factor <= n; factor++) short *= factor;
    return short;
  }
  // Stirling's formula, slightly overestimated.
  const digits = (n + 0.5) * Math.log10(n / Math.E) + 1;
  chargeForTree(digits, n);
  return fromBig(bigFactorial(n), 0, digits / DIGITS_PER_LIMB);
}

/** C(n, r) in doubles; `undefined` if a partial product is not a safe integer. */
function shortBinomial(n: number, r: number): number | undefined {
  let ways = 1;
  for (let taken = 1; taken <= r; taken++) {
    ways *= n - r + taken;
    if (ways > SAFE) return undefined;
    ways /= taken;
  }
  return ways;
}

export function choose(a: Num, b: Num): Num {
  const n = toNatural(a, "the number to choose from");
  const chosen = toNatural(b, "the number chosen");
  if (compare(chosen, n) > 0) return 0;
  const others = subtract(n, chosen);
  const fewer = compare(chosen, others) < 0 ? chosen : others;
  const r = typeof fewer === "number" ? fewer : Infinity;
  if (r <= 1) return r === 0 ? 1 : n;
  if (typeof n === "number") {
    const short = shortBinomial(n, r);
    if (short !== undefined) return short;
    if (n < 2 ** 31 && r >= SIEVE_THRESHOLD && r > n / 64) {
      // The entropy formula bounds the number of digits.
      const digits = r * Math.log10(n / r) + (n - r) * Math.log10(n / (n - r));
      chargeForTree(digits, n);
      const exponentOf = (prime: number): number =>
        exponentInFactorial(prime, n) - exponentInFactorial(prime, r) -
        exponentInFactorial(prime, n - r);
      return fromBig(fromPrimes(n, exponentOf), 0);
    }
  }
  // The product n (n - 1) ... is longer than the result, and must fit too.
  const digits = r * logarithmOf(n);
  const limbs = digits / DIGITS_PER_LIMB;
  chargeForTree(digits, 10 * r + 3 * productCost(limbs, limbs));
  const top = bigDigitsOf(n);
  const falling = productOf((at) => top - toBigInt(at), 0, r);
  return fromBig(quotient(falling, bigFactorial(r)), 0);
}
