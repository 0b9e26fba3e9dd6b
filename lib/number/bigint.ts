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

/** Short factors gather up to this before they meet the long number. */
const FULL_FACTOR = 1n << 8192n;

/**
 * A long number times short ones, not multiplied until its value is needed.
 * A run of such steps, as in a factorial, then passes over the long number
 * once for hundreds of them.
 */
export class DeferredProduct {
  #long: bigint;
  /** All the short factors; 1 once they are multiplied in. */
  #factor: bigint;
  /** This is `#previous` times `#last`, the cheaper way if that has its value. */
  #previous: DeferredProduct | null = null;
  readonly #last: bigint;

  /** `short` is not -1, 0 or 1, so that every chain comes to an end. */
  constructor(long: bigint | DeferredProduct, short: bigint) {
    this.#factor = this.#last = short;
    if (typeof long === "bigint") this.#long = long;
    else if (long.#factor === 1n || magnitude(long.#factor) > FULL_FACTOR) {
      this.#long = long.value;
    } else {
      this.#long = long.#long;
      this.#factor *= long.#factor;
      this.#previous = long;
    }
  }

  get words(): number {
    return wordsOf(this.#long);
  }

  get value(): bigint {
    if (this.#factor === 1n) return this.#long;
    const previous = this.#previous;
    if (previous !== null && previous.#factor === 1n) {
      this.#long = previous.#long;
      this.#factor = this.#last;
    }
    charge(productCost(this.words, wordsOf(this.#factor)));
    this.#long *= this.#factor;
    this.#factor = 1n;
    this.#previous = null;
    return this.#long;
  }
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
