/** What `BigInt` lacks: sizes without printing, and cached powers of ten. */
import {
  charge,
  DIGITS_PER_WORD,
  productCost,
  quotientCost,
  requireRoom,
  spend,
} from "./meter.ts";

export function magnitude(x: bigint): bigint {
  return x < 0n ? -x : x;
}

export function bitLength(x: bigint): number {
  let rest = magnitude(x);
  let bits = 0;
  // A shift past the end is free, and each one that hits halves the next copy.
  for (let step = rest >= FOUR_WORDS ? 1 << 29 : 128; step >= 32; step >>= 1) {
    const high = rest >> BigInt(step);
    if (high !== 0n) {
      rest = high;
      bits += step;
    }
  }
  return bits + 32 - Math.clz32(Number(rest));
}

interface Rung {
  above: bigint;
  below: bigint;
}

const FOUR_WORDS = 1n << 256n;
const MINUS_FOUR_WORDS = -FOUR_WORDS;
const ladder: Rung[] = [];

/**
 * The size of `x` in words: within a third up to a million digits, exact beyond.
 * Comparing numbers of different lengths takes constant time; measuring does not.
 */
export function wordsOf(x: bigint): number {
  if (x < FOUR_WORDS && x > MINUS_FOUR_WORDS) return 3;
  for (let step = 0; step < 14; step++) {
    if (step === ladder.length) {
      const above = 1n << BigInt(512 << step);
      ladder.push({ above, below: -above });
    }
    if (x < ladder[step].above && x > ladder[step].below) return 6 << step;
  }
  return bitLength(x) / 64;
}

/** The decimal logarithm of |x|, right to about 15 significant digits. */
export function log10(x: bigint): number {
  const near = Math.abs(Number(x));
  if (near !== Infinity) return Math.log10(near);
  const dropped = bitLength(x) - 64;
  const top = Math.abs(Number(x >> BigInt(dropped)));
  return Math.log10(top) + dropped * Math.log10(2);
}

/** The length of |x| in decimal; 1 for zero. */
export function digitCount(x: bigint): number {
  if (x === 0n) return 1;
  const logarithm = log10(x);
  const nearest = Math.round(logarithm);
  if (Math.abs(logarithm - nearest) > 1e-6) return Math.ceil(logarithm);
  return magnitude(x) >= powerOfTen(nearest) ? nearest + 1 : nearest;
}

/** Short factors gather up to this many bits before they meet the long number. */
const MOST_DEFERRED_BITS = 60_000;

/**
 * A long number times short ones, not multiplied until its value is needed.
 * A run of such steps, as in a factorial, then passes over the long number
 * once for thousands of them.
 */
export class DeferredProduct {
  /** The size of the long number, in words. */
  readonly words: number;
  /** What `#factor` multiplies, or else the finished value. */
  #base: DeferredProduct | bigint;
  /** 1 once the product is finished. */
  #factor: number;
  readonly #bits: number;
  #isBuiltOn = false;

  constructor(base: DeferredProduct | bigint, factor: number) {
    const goesOn = typeof base === "object" && base.#factor !== 1 &&
      base.#bits < MOST_DEFERRED_BITS;
    this.#factor = factor;
    if (goesOn) {
      base.#isBuiltOn = true;
      this.#base = base;
      this.words = base.words;
    } else {
      this.#base = typeof base === "object" ? base.value : base;
      this.words = wordsOf(this.#base);
    }
    // Each link counts for more than its bits, which bounds the chain's length.
    this.#bits = (goesOn ? base.#bits : 0) + 8 + Math.log2(Math.abs(factor));
  }

  get value(): bigint {
    let base = this.#base;
    if (typeof base === "bigint" && this.#factor === 1) return base;
    const chain: DeferredProduct[] = [this];
    for (; typeof base === "object"; base = base.#base) chain.push(base);
    const factors = chain.map((link) => link.#factor);
    // Whoever reads an earlier product is likely to read the others, as from a
    // table; finishing each in turn costs no more than never deferring.
    const finished = this.#isBuiltOn ? chain.reverse() : [this];
    for (const link of finished) {
      const factor = this.#isBuiltOn
        ? BigInt(link.#factor)
        : productOf(factors);
      charge(productCost(this.words, wordsOf(factor)));
      if (factor !== 1n) base *= factor;
      link.#base = base;
      link.#factor = 1;
    }
    return base;
  }
}

function productOf(factors: number[], start = 0, end = factors.length): bigint {
  if (end - start === 1) return BigInt(factors[start]);
  const middle = (start + end) >> 1;
  return productOf(factors, start, middle) * productOf(factors, middle, end);
}

const SMALL_POWERS = 512;
const CACHED_POWERS = 32;
const CACHED_DIGITS = 50_000_000;
const smallPowers: bigint[] = [1n];
/** The least recently used comes first. */
const largePowers = new Map<number, bigint>();

export function powerOfTen(exponent: number): bigint {
  if (exponent < SMALL_POWERS) {
    while (smallPowers.length <= exponent) {
      smallPowers.push(smallPowers[smallPowers.length - 1] * 10n);
    }
    return smallPowers[exponent];
  }
  let power = largePowers.get(exponent);
  if (power === undefined) {
    requireRoom(exponent);
    const words = exponent / DIGITS_PER_WORD;
    spend(productCost(words, words) / 2, 0);
    power = 5n ** BigInt(exponent) << BigInt(exponent);
    trimCache();
  }
  largePowers.delete(exponent);
  largePowers.set(exponent, power);
  return power;
}

function trimCache(): void {
  let digits = 0;
  for (const exponent of largePowers.keys()) digits += exponent;
  for (const exponent of largePowers.keys()) {
    if (largePowers.size < CACHED_POWERS && digits <= CACHED_DIGITS) return;
    largePowers.delete(exponent);
    digits -= exponent;
  }
}

/** x * 10^places, truncated toward zero when `places` is negative. */
export function shiftDigits(x: bigint, places: number): bigint {
  if (places === 0 || x === 0n) return x;
  const words = wordsOf(x);
  const powerWords = Math.abs(places) / DIGITS_PER_WORD;
  if (places > 0) {
    requireRoom(words * DIGITS_PER_WORD + places);
    spend(productCost(words, powerWords), words + powerWords);
    return x * powerOfTen(places);
  }
  if (powerWords > 2 * words) return 0n;
  spend(quotientCost(words, powerWords), words);
  return x / powerOfTen(-places);
}
