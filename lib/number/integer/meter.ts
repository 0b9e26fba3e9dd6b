/**
 * Predicts what long arithmetic will cost before it starts, since a `BigInt`
 * operation cannot be interrupted. Costs are in steps of about 10 ns; sizes are
 * in 64-bit limbs.
 */
import { withCommas } from "../../text/commas.ts";

/** `BigInt` is limited to just under 2^30 bits, which is 323 million digits. */
const MAX_DIGITS = 300_000_000;
export const BITS_PER_DIGIT: number = Math.log2(10);
export const DIGITS_PER_LIMB = 64 * Math.LOG10E * Math.LN2;

type ArithmeticProblem =
  | "divideByZero"
  | "negativeRoot"
  | "notAnInteger"
  | "outsideDomain"
  | "tooLarge";

/** An operation that has no result. */
export class ArithmeticError extends Error {
  constructor(readonly problem: ArithmeticProblem, message: string) {
    super(message);
  }
}

/**
 * Thrown instead of starting an operation that costs more than `meter.ceiling`.
 */
export class LongOperation extends Error {
  constructor() {
    super("the operation is too long to run without a pause");
  }
}

/** The step budget and the caches of the running calculator. */
export const meter: {
  /** The steps left. */
  fuel: number;
  /** The most that one operation may take. */
  ceiling: number;
  /** See `perCalculator`. */
  memos: unknown[];
} = { fuel: 0, ceiling: Infinity, memos: [] };

let slots = 0;

/**
 * Returns the getter of a cache, which must be bounded in size. Each calculator
 * has its own copy, so that its step counts never depend on another calculator.
 */
export function perCalculator<Memo>(make: () => Memo): () => Memo {
  const slot = slots++;
  return () => (meter.memos[slot] ??= make()) as Memo;
}

/** Keeps `fuel` a 32-bit integer, which V8 updates fastest. */
const MIN_FUEL = -1e9;

/** Charges for work that is linear in its input, and so never needs a pause. */
export function charge(steps: number): void {
  meter.fuel = Math.max(meter.fuel - steps, MIN_FUEL) | 0;
}

/**
 * Charges for an operation on `limbs` limbs, or throws `LongOperation` if it
 * needs a pause first.
 */
export function spend(steps: number, limbs: number): void {
  // Sending the operands to a child process costs more than a linear pass.
  if (steps > meter.ceiling + 2 * limbs) throw new LongOperation();
  charge(steps + 4);
}

export function tooLarge(what: string, limit: number): ArithmeticError {
  return new ArithmeticError(
    "tooLarge",
    `${what} would exceed the limit of ${withCommas(limit)} digits`,
  );
}

/** Throws if a number about to be computed would exceed `MAX_DIGITS`. */
export function requireRoom(digits: number): void {
  if (!(digits <= MAX_DIGITS)) throw tooLarge("the result", MAX_DIGITS);
}

/** Models V8's algorithms: schoolbook, Karatsuba, Toom-Cook and FFT. */
export function productCost(a: number, b: number): number {
  const shorter = Math.min(a, b) + 1;
  const perLimb = shorter < 50
    ? shorter
    : Math.min(6 * shorter ** 0.55, 90 * Math.log2(shorter));
  return Math.max(a, b) * perLimb / 10;
}

export function quotientCost(dividend: number, divisor: number): number {
  return 3 * productCost(Math.max(dividend - divisor, 1), divisor);
}

/**
 * The cost of reading or writing a number in a base that is not a power of two.
 */
export function conversionCost(limbs: number): number {
  return 5 * productCost(limbs, limbs);
}
