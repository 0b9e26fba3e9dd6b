/**
 * The interface for integer operations that take more than linear time, and the
 * choice of its implementation. Nothing here is metered: callers charge first.
 */

/** No operand is negative, and no divisor or modulus is zero. */
export interface Engine {
  readonly name: string;
  product(a: bigint, b: bigint): bigint;
  quotient(a: bigint, b: bigint): bigint;
  remainder(a: bigint, b: bigint): bigint;
  quotientAndRemainder(a: bigint, b: bigint): [bigint, bigint];
  /** Rounds down. */
  squareRoot(x: bigint): bigint;
  power(base: bigint, exponent: number): bigint;
  modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint;
  /** For a base up to 16, in upper case. */
  toDigitString(x: bigint, base: number): string;
  /** Parses non-empty text in a base up to 16. Each digit is below the base. */
  fromDigitString(text: string, base: number): bigint;
  /** Requires a >= b. */
  gcd(a: bigint, b: bigint): bigint;
  /** Requires x < modulus and modulus >= 2. Zero if there is no inverse. */
  modularInverse(x: bigint, modulus: bigint): bigint;
  /** The sum of one or more consecutive runs, which must be positive. */
  sumOfRuns(runs: readonly Run[]): [sum: bigint, bottom: bigint];
}

/**
 * Consecutive terms of a series. They add up to sum / bottom, and multiply all
 * later terms by top / bottom. `sum` and `top` may be negative.
 */
export type Run = readonly [sum: bigint, bottom: bigint, top: bigint];

/** Loading a library costs about as much as it saves on this many steps. */
const OPEN_THRESHOLD = 1_500_000;

const offer: {
  open?: () => Engine | undefined;
  engine?: Engine;
  stepsLeft: number;
} = { stepsLeft: 0 };

/**
 * Registers a faster engine. `open` is called once, after `threshold` steps of
 * work that the engine would speed up.
 */
export function offerEngine(
  open: (() => Engine | undefined) | undefined,
  threshold: number = OPEN_THRESHOLD,
): void {
  Object.assign(offer, { open, engine: undefined, stepsLeft: threshold });
}

/**
 * The faster engine, if one is open or is now worth opening. `steps` is the
 * cost of the work with `BigInt`.
 */
export function fasterEngine(steps: number): Engine | undefined {
  if (offer.open === undefined) return offer.engine;
  offer.stepsLeft -= steps;
  if (offer.stepsLeft <= 0) {
    offer.engine = offer.open();
    offer.open = undefined;
  }
  return offer.engine;
}
