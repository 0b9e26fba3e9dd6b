/**
 * The operations on long integers that take more than linear time, and the
 * choice of who does them. Nothing here is metered: callers pay first.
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
  toNumerals(x: bigint, base: number): string;
  /** Takes at least one numeral, each below a base of up to 16. */
  fromNumerals(numerals: string, base: number): bigint;
  /** `a` is not below `b`. */
  gcd(a: bigint, b: bigint): bigint;
  /** For an `x` below a modulus of at least 2. Zero if there is none. */
  modularInverse(x: bigint, modulus: bigint): bigint;
  /** The total of one or more runs in a row, which must be above zero. */
  sumOfRuns(runs: readonly Run[]): [sum: bigint, bottom: bigint];
}

/**
 * Terms in a row of a series. They add up to sum / bottom, and scale all later
 * terms by top / bottom. Only `bottom` cannot be negative.
 */
export type Run = readonly [sum: bigint, bottom: bigint, top: bigint];

/** Opening a library costs about as much as this many steps would save. */
const WORTH_OPENING = 1_500_000;

const offer: {
  open?: () => Engine | undefined;
  engine?: Engine;
  stepsLeft: number;
} = { stepsLeft: 0 };

/** `open` is called once, when `patience` steps of work have come that suit it. */
export function offerEngine(
  open: (() => Engine | undefined) | undefined,
  patience: number = WORTH_OPENING,
): void {
  Object.assign(offer, { open, engine: undefined, stepsLeft: patience });
}

/** The offered engine, if there is one, for work that takes `BigInt` so long. */
export function fasterEngine(steps: number): Engine | undefined {
  if (offer.open !== undefined && (offer.stepsLeft -= steps) <= 0) {
    offer.engine = offer.open();
    offer.open = undefined;
  }
  return offer.engine;
}
