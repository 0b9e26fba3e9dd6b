/**
 * Arithmetic on integers of any size, each by the way that suits its operands.
 * Results are those of `BigInt`'s operators. Nothing here is metered.
 *
 * Numbers reach another engine through hexadecimal, at about 30 ns a word for
 * the round trip. Each threshold is the size in words from which that was
 * measured to pay, with no operand used twice.
 */
import { BIGINT_ENGINE, joinRuns } from "./bigint_engine.ts";
import { type Engine, fasterEngine, type Run } from "./engine.ts";
import { conversionCost, productCost, quotientCost } from "./meter.ts";
import { bitLength, magnitude, wordsOf } from "./size.ts";

export const THRESHOLDS = {
  /** The shorter factor. */
  product: 350,
  /** The shorter of divisor and quotient; and the two multiplied. */
  division: 32,
  divisionArea: 60_000,
  /** The operand of a root, or the result of a power. */
  root: 80,
  power: 200,
  /** The bits of the exponent, times the words of the modulus. */
  modularPower: 40,
  toNumerals: 24,
  fromNumerals: 100,
  /** The shorter operand of a common divisor, or the modulus of an inverse. */
  gcd: 3,
  /** The denominator of a run of terms, as it is handed over. */
  run: 64,
} as const;

function engineFor(isLarge: boolean, steps: number): Engine {
  return (isLarge && fasterEngine(steps)) || BIGINT_ENGINE;
}

/** Returns a test, of constant time, for having fewer than so many words. */
function shorterThan(words: number): (x: bigint) => boolean {
  const above = 1n << BigInt(64 * (words - 1));
  const below = -above;
  return (x) => x < above && x > below;
}

const isShortFactor = shorterThan(THRESHOLDS.product);
const isShortDivisor = shorterThan(THRESHOLDS.division);

function signed(size: bigint, isNegative: boolean): bigint {
  return isNegative ? -size : size;
}

export function product(a: bigint, b: bigint): bigint {
  if (isShortFactor(a) || isShortFactor(b)) return a * b;
  const engine = fasterEngine(productCost(wordsOf(a), wordsOf(b)));
  if (engine === undefined) return a * b;
  return signed(engine.product(magnitude(a), magnitude(b)), a < 0n !== b < 0n);
}

/** For a divisor that is not short. */
function dividerFor(a: bigint, b: bigint): Engine {
  const divisor = wordsOf(b);
  const whole = wordsOf(a, divisor) - divisor;
  return engineFor(
    whole >= THRESHOLDS.division && whole * divisor >= THRESHOLDS.divisionArea,
    quotientCost(whole + divisor, divisor),
  );
}

export function quotient(a: bigint, b: bigint): bigint {
  if (isShortDivisor(b)) return a / b;
  const size = dividerFor(a, b).quotient(magnitude(a), magnitude(b));
  return signed(size, a < 0n !== b < 0n);
}

export function remainder(a: bigint, b: bigint): bigint {
  if (isShortDivisor(b)) return a % b;
  return signed(dividerFor(a, b).remainder(magnitude(a), magnitude(b)), a < 0n);
}

/** Both for the price of one division. */
export function quotientAndRemainder(a: bigint, b: bigint): [bigint, bigint] {
  const divider = isShortDivisor(b) ? BIGINT_ENGINE : dividerFor(a, b);
  const [whole, rest] = divider.quotientAndRemainder(
    magnitude(a),
    magnitude(b),
  );
  return [signed(whole, a < 0n !== b < 0n), signed(rest, a < 0n)];
}

/** Rounds down. `x` is not negative. */
export function squareRoot(x: bigint, words: number = wordsOf(x)): bigint {
  return engineFor(words >= THRESHOLDS.root, quotientCost(words, words / 2))
    .squareRoot(x);
}

/** `exponent` is a whole number that is not negative. */
export function power(base: bigint, exponent: number): bigint {
  const words = bitLength(base) * exponent / 64;
  if (words < THRESHOLDS.power) return BIGINT_ENGINE.power(base, exponent);
  // Factors of two only shift the result.
  const twos = bitLength(magnitude(base & -base)) - 1;
  const odd = magnitude(base) >> BigInt(twos);
  const size = odd === 1n ? 1n : engineFor(true, productCost(words, words))
    .power(odd, exponent);
  return signed(
    twos === 0 ? size : size << BigInt(twos * exponent),
    base < 0n && exponent % 2 === 1,
  );
}

/** No operand is negative, and the exponent and the modulus are not zero. */
export function modularPower(base: bigint, n: bigint, modulus: bigint): bigint {
  const [rounds, words] = [bitLength(n), wordsOf(modulus)];
  return engineFor(
    rounds * words >= THRESHOLDS.modularPower,
    rounds * (10 + 4 * productCost(words, words)),
  ).modularPower(base, n, modulus);
}

/** In such a base, numerals are read and written in linear time. */
export function isBinary(base: number): boolean {
  return base <= 16 && (base & base - 1) === 0;
}

/** `x`, not negative, in a base up to 16. */
export function toNumerals(x: bigint, base: number, words: number): string {
  const isLarge = words >= THRESHOLDS.toNumerals && !isBinary(base);
  return engineFor(isLarge, isLarge ? conversionCost(words) : 0)
    .toNumerals(x, base);
}

/** Takes at least one numeral, each below a base of up to 16. */
export function fromNumerals(numerals: string, base: number): bigint {
  const words = numerals.length * Math.log2(base) / 64;
  const isLarge = words >= THRESHOLDS.fromNumerals && !isBinary(base);
  return engineFor(isLarge, isLarge ? conversionCost(words) / 2 : 0)
    .fromNumerals(numerals, base);
}

/** For two numbers of `words` words. An inverse takes up to twice as long. */
export function gcdCost(words: number): number {
  return 400 * words + 2 * Math.log2(words + 1) * productCost(words, words);
}

/** Never negative. */
export function gcd(a: bigint, b: bigint): bigint {
  [a, b] = [magnitude(a), magnitude(b)];
  if (a < b) [a, b] = [b, a];
  const words = wordsOf(b);
  return engineFor(words >= THRESHOLDS.gcd, gcdCost(words)).gcd(a, b);
}

/** For an `x` from 0 to below a modulus of at least 2. Zero if there is none. */
export function modularInverse(x: bigint, modulus: bigint): bigint {
  const words = wordsOf(modulus);
  return engineFor(words >= THRESHOLDS.gcd, gcdCost(words))
    .modularInverse(x, modulus);
}

/**
 * The exact sum, above zero, of `count` terms that grow in length. They are added
 * in a tree (binary splitting), whose long numbers never leave the engine.
 */
export function sumOfSeries(
  termAt: (at: number) => Run,
  count: number,
): [sum: bigint, bottom: bigint] {
  const termWords = bitLength(termAt(count - 1)[1]) / 64;
  const length = Math.ceil(THRESHOLDS.run / termWords);
  const runs: Run[] = [];
  for (let from = 0; from < count; from += length) {
    runs.push(joinRuns(termAt, from, Math.min(from + length, count), false));
  }
  const words = termWords * count;
  return engineFor(runs.length > 8, 4 * productCost(words, words))
    .sumOfRuns(runs);
}
