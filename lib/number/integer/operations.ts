/**
 * Arithmetic on integers of any size, which picks the engine that suits the
 * operands. Results match `BigInt`'s operators. Nothing here is metered.
 *
 * Numbers are passed to another engine in hexadecimal, at about 30 ns a limb
 * for the round trip. Each threshold is the measured size in limbs from which
 * that is faster, when no operand is used twice.
 */
import { BIGINT_ENGINE, joinRuns } from "./bigint_engine.ts";
import { type Engine, fasterEngine, type Run } from "./engine.ts";
import { conversionCost, productCost, quotientCost } from "./meter.ts";
import { bitLength, limbsOf, magnitude } from "./size.ts";

export const THRESHOLDS = {
  /** The shorter factor. */
  product: 350,
  /** The shorter of divisor and quotient, and the product of their sizes. */
  division: 32,
  divisionArea: 60_000,
  /** The operand of a root, or the result of a power. */
  root: 80,
  power: 200,
  /** The bits of the exponent, times the limbs of the modulus. */
  modularPower: 40,
  formatting: 24,
  parsing: 100,
  /** The shorter operand of a gcd, or the modulus of an inverse. */
  gcd: 3,
  /** The denominator of each run of terms that is passed to the engine. */
  run: 64,
} as const;

function engineFor(isLarge: boolean, steps: number): Engine {
  return (isLarge && fasterEngine(steps)) || BIGINT_ENGINE;
}

/** Returns a constant-time test of whether a number has under `limbs` limbs. */
function shorterThan(limbs: number): (x: bigint) => boolean {
  const above = 1n << BigInt(64 * (limbs - 1));
  const below = -above;
  return (x) => x < above && x > below;
}

const isShortFactor = shorterThan(THRESHOLDS.product);
const isShortDivisor = shorterThan(THRESHOLDS.division);

function signed(x: bigint, isNegative: boolean): bigint {
  return isNegative ? -x : x;
}

export function product(a: bigint, b: bigint): bigint {
  if (isShortFactor(a) || isShortFactor(b)) return a * b;
  const engine = fasterEngine(productCost(limbsOf(a), limbsOf(b)));
  if (engine === undefined) return a * b;
  return signed(engine.product(magnitude(a), magnitude(b)), a < 0n !== b < 0n);
}

/** Chooses the engine for a / b, where `b` is not a short divisor. */
function divisionEngine(a: bigint, b: bigint): Engine {
  const divisorLimbs = limbsOf(b);
  const quotientLimbs = limbsOf(a, divisorLimbs) - divisorLimbs;
  return engineFor(
    quotientLimbs >= THRESHOLDS.division &&
      quotientLimbs * divisorLimbs >= THRESHOLDS.divisionArea,
    quotientCost(quotientLimbs + divisorLimbs, divisorLimbs),
  );
}

export function quotient(a: bigint, b: bigint): bigint {
  if (isShortDivisor(b)) return a / b;
  const result = divisionEngine(a, b).quotient(magnitude(a), magnitude(b));
  return signed(result, a < 0n !== b < 0n);
}

export function remainder(a: bigint, b: bigint): bigint {
  if (isShortDivisor(b)) return a % b;
  return signed(
    divisionEngine(a, b).remainder(magnitude(a), magnitude(b)),
    a < 0n,
  );
}

/** The quotient and the remainder, from a single division. */
export function quotientAndRemainder(a: bigint, b: bigint): [bigint, bigint] {
  const engine = isShortDivisor(b) ? BIGINT_ENGINE : divisionEngine(a, b);
  const [whole, rest] = engine.quotientAndRemainder(
    magnitude(a),
    magnitude(b),
  );
  return [signed(whole, a < 0n !== b < 0n), signed(rest, a < 0n)];
}

/** Rounds down. `x` is not negative. */
export function squareRoot(x: bigint, limbs: number = limbsOf(x)): bigint {
  return engineFor(limbs >= THRESHOLDS.root, quotientCost(limbs, limbs / 2))
    .squareRoot(x);
}

/** `exponent` is a non-negative integer. */
export function power(base: bigint, exponent: number): bigint {
  const limbs = bitLength(base) * exponent / 64;
  if (limbs < THRESHOLDS.power) return BIGINT_ENGINE.power(base, exponent);
  // Factors of two only shift the result.
  const twos = bitLength(magnitude(base & -base)) - 1;
  const odd = magnitude(base) >> BigInt(twos);
  const oddPower = odd === 1n ? 1n : engineFor(true, productCost(limbs, limbs))
    .power(odd, exponent);
  return signed(
    twos === 0 ? oddPower : oddPower << BigInt(twos * exponent),
    base < 0n && exponent % 2 === 1,
  );
}

/** No operand is negative, and the exponent and the modulus are not zero. */
export function modularPower(base: bigint, n: bigint, modulus: bigint): bigint {
  const rounds = bitLength(n);
  const limbs = limbsOf(modulus);
  return engineFor(
    rounds * limbs >= THRESHOLDS.modularPower,
    rounds * (10 + 4 * productCost(limbs, limbs)),
  ).modularPower(base, n, modulus);
}

/** Whether `base` is 2, 4, 8 or 16, which convert in linear time. */
export function isBinary(base: number): boolean {
  return base <= 16 && (base & base - 1) === 0;
}

/** Formats a non-negative `x` in a base up to 16. */
export function toDigitString(x: bigint, base: number, limbs: number): string {
  const isLarge = limbs >= THRESHOLDS.formatting && !isBinary(base);
  return engineFor(isLarge, isLarge ? conversionCost(limbs) : 0)
    .toDigitString(x, base);
}

/** Parses non-empty text in a base up to 16. Each digit is below the base. */
export function fromDigitString(text: string, base: number): bigint {
  const limbs = text.length * Math.log2(base) / 64;
  const isLarge = limbs >= THRESHOLDS.parsing && !isBinary(base);
  return engineFor(isLarge, isLarge ? conversionCost(limbs) / 2 : 0)
    .fromDigitString(text, base);
}

/** For two operands of `limbs` limbs. An inverse costs up to twice as much. */
export function gcdCost(limbs: number): number {
  return 400 * limbs + 2 * Math.log2(limbs + 1) * productCost(limbs, limbs);
}

/** Never negative. */
export function gcd(a: bigint, b: bigint): bigint {
  [a, b] = [magnitude(a), magnitude(b)];
  if (a < b) [a, b] = [b, a];
  const limbs = limbsOf(b);
  return engineFor(limbs >= THRESHOLDS.gcd, gcdCost(limbs)).gcd(a, b);
}

/** Requires 0 <= x < modulus and modulus >= 2. Zero if there is no inverse. */
export function modularInverse(x: bigint, modulus: bigint): bigint {
  const limbs = limbsOf(modulus);
  return engineFor(limbs >= THRESHOLDS.gcd, gcdCost(limbs))
    .modularInverse(x, modulus);
}

/**
 * The exact sum, which must be positive, of `count` terms that grow in length.
 * They are added by binary splitting, whose long intermediate values stay in
 * the engine.
 */
export function sumOfSeries(
  termAt: (at: number) => Run,
  count: number,
): [sum: bigint, bottom: bigint] {
  const termLimbs = bitLength(termAt(count - 1)[1]) / 64;
  const length = Math.ceil(THRESHOLDS.run / termLimbs);
  const runs: Run[] = [];
  for (let from = 0; from < count; from += length) {
    runs.push(joinRuns(termAt, from, Math.min(from + length, count), false));
  }
  const limbs = termLimbs * count;
  return engineFor(runs.length > 8, 4 * productCost(limbs, limbs))
    .sumOfRuns(runs);
}
