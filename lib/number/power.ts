/** Powers, modular powers and square roots. */
import { divide, divideByZero } from "./arithmetic.ts";
import { boundedPower } from "./bounded_power.ts";
import {
  bigDigitsOf,
  digitsOf,
  fromBig,
  fromSafe,
  limbsIn,
  magnitudeAt,
  magnitudeOf,
  type Num,
  scaleOf,
  signOf,
} from "./decimal.ts";
import {
  ArithmeticError,
  BITS_PER_DIGIT,
  charge,
  DIGITS_PER_LIMB,
  productCost,
  quotientCost,
  requireRoom,
  spend,
} from "./integer/meter.ts";
import { shiftDigits } from "./integer/natural.ts";
import * as integer from "./integer/operations.ts";
import { bitLength, log10, magnitude } from "./integer/size.ts";
import { powerOfTen } from "./integer/tens.ts";
import { shortDigits, ten } from "./short.ts";

/** `base` to an integer power. */
export function power(base: Num, exponent: Num, precision: number): Num {
  if (typeof base === "number" && typeof exponent === "number") {
    const small = smallPower(base, exponent);
    if (Number.isSafeInteger(small)) return small;
  }
  if (exponent === 0) return 1;
  if (exponent === 1) return base;
  const count = Number(digitsOf(exponent));
  const baseScale = scaleOf(base);
  const exactScale = baseScale === 0 ? 0 : baseScale * count;
  const scale = count < 0
    ? precision
    : Math.min(exactScale, Math.max(precision, baseScale));
  const short = shortPower(shortDigits(base) / ten(baseScale), count, scale);
  if (!Number.isNaN(short)) return fromSafe(short, scale);
  charge((limbsIn(base) + limbsIn(exponent)) / 4);
  const n = bigDigitsOf(exponent);
  if (signOf(base) === 0) {
    if (n < 0n) throw divideByZero();
    return fromSafe(0, scale);
  }
  const digits = powerDigits(magnitudeOf(base).value, baseScale, n, scale);
  if (digits !== 0n) requireRoom(scale);
  return fromBig(signOf(base) < 0 && n & 1n ? -digits : digits, scale);
}

/** Exact if the result is a safe integer, which `**` does not guarantee. */
function smallPower(base: number, exponent: number): number {
  if (exponent < 0 || exponent > 53) return NaN;
  let product = 1;
  for (let left = exponent; left > 0; left--) product *= base;
  return product + 0;
}

/**
 * The integer part of base^n * 10^scale computed in doubles, or NaN if the last
 * digit is uncertain. The base was rounded once and each product rounds again,
 * by at most 2^-53. The power amplifies those errors by under 2|n|, and two
 * more roundings follow.
 */
function shortPower(base: number, n: number, scale: number): number {
  if (!(Math.abs(n) < 2 ** 30)) return NaN;
  let product = 1;
  for (let left = Math.abs(n), square = base; left > 0; left >>= 1) {
    if (left & 1) product *= square;
    square *= square;
  }
  const estimate = n > 0 ? ten(scale) * product : ten(scale) / product;
  const error = estimate * (Math.abs(n) + 2) * 2 ** -51;
  const digits = Math.trunc(estimate - error);
  const isCertain = Math.abs(estimate) > 1e-200 &&
    Math.abs(estimate) < 2 ** 52 &&
    digits === Math.trunc(estimate + error);
  return isCertain ? digits + 0 : NaN;
}

/** The integer part of (digits * 10^-baseScale)^n * 10^scale. */
function powerDigits(
  digits: bigint,
  baseScale: number,
  n: bigint,
  scale: number,
): bigint {
  const count = Number(magnitude(n));
  const logarithm = log10(digits);
  let zeros = 0;
  // Only a large power is worth trying to avoid computing exactly.
  if (count > 400 || count * (logarithm + baseScale) + scale > 400) {
    const one = powerOfTen(baseScale);
    if (digits === one) return shiftDigits(1n, scale);
    const [top, bottom] = n > 0n ? [digits, one] : [one, digits];
    const length = powerLength(top, bottom, n) + scale;
    if (length < -1) return 0n;
    requireRoom(length);
    // Trailing zeros lengthen the exact power and can hide an integer result.
    zeros = trailingZeros(digits, baseScale);
    digits = shiftDigits(digits, -zeros);
    baseScale -= zeros;
    // A bounded attempt multiplies at most twice for each bit of the exponent.
    const worthwhile = count * (logarithm - zeros) / (2 * bitLength(n));
    for (let guard = 20; length + guard < worthwhile; guard *= 4) {
      const bits = Math.ceil((length + guard) * BITS_PER_DIGIT);
      const certain = boundedPower(top, bottom, magnitude(n), scale, bits);
      if (certain !== undefined) return certain;
    }
  }
  return exactPower(digits, baseScale, n, scale, logarithm - zeros);
}

/** The decimal logarithm of (top / bottom)^|n|. */
function powerLength(top: bigint, bottom: bigint, n: bigint): number {
  const logRatio = log10(top) - log10(bottom);
  if (Math.abs(logRatio) > 0.01) return logRatio * Number(magnitude(n));
  // Near 1 the two logarithms cancel, so work from the distance to 1.
  const sign = top > bottom ? 1 : -1;
  const distance = log10(top - bottom) - log10(bottom);
  const logOfLog = distance < -15
    ? distance
    : Math.log10(Math.abs(Math.log1p(sign * 10 ** distance)));
  return sign * Math.LOG10E * 10 ** (logOfLog + log10(n));
}

function trailingZeros(digits: bigint, atMost: number): number {
  // Each zero needs a factor of two, which bounds the binary search.
  let high = Math.min(atMost, bitLength(digits & -digits) - 1);
  let low = 0;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    const kept = shiftDigits(shiftDigits(digits, -middle), middle);
    if (kept === digits) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `logarithm` is the decimal logarithm of `digits`. */
function exactPower(
  digits: bigint,
  baseScale: number,
  n: bigint,
  scale: number,
  logarithm: number,
): bigint {
  const count = Number(magnitude(n));
  const length = count * logarithm;
  requireRoom(length);
  const limbs = length / DIGITS_PER_LIMB;
  spend(productCost(limbs, limbs), 0);
  const exact = integer.power(digits, count);
  if (n > 0n) return shiftDigits(exact, scale - baseScale * count);
  return bigDigitsOf(divide(1, fromBig(exact, 0), scale + baseScale * count));
}

/** Products of numbers below this fit a double. */
const SMALL_MODULUS = 94906265;

/** base^exponent modulo `modulus`, with the sign that `%` would give it. */
export function modularPower(base: Num, exponent: Num, modulus: Num): Num {
  if (modulus === 0) throw divideByZero();
  // GNU's and Howard's dc both give 1 here, even for a modulus of 1.
  if (exponent === 0) return 1;
  if (
    typeof base === "number" && typeof exponent === "number" &&
    typeof modulus === "number" && Math.abs(modulus) <= SMALL_MODULUS
  ) return smallModularPower(base, exponent, modulus);

  const b = magnitudeOf(base);
  const n = bigDigitsOf(exponent);
  const m = magnitudeOf(modulus);
  requireRoom(2 * m.logarithm);
  const costPerBit = 10 + 4 * productCost(m.limbs, m.limbs);
  spend(bitLength(n) * costPerBit + quotientCost(b.limbs, m.limbs), 0);
  const digits = integer.modularPower(b.value, n, m.value);
  return fromBig(signOf(base) < 0 && n & 1n ? -digits : digits, 0);
}

function smallModularPower(base: number, n: number, modulus: number): number {
  const reduce = (x: number): number => x - Math.trunc(x / modulus) * modulus;
  let product = 1;
  let square = reduce(base);
  for (let left = n; left > 0; left = Math.floor(left / 2)) {
    if (left & 1) product = reduce(product * square);
    square = reduce(square * square);
  }
  return product + 0;
}

export function squareRoot(x: Num, precision: number): Num {
  if (signOf(x) < 0) {
    throw new ArithmeticError(
      "negativeRoot",
      "square root of a negative number",
    );
  }
  const scale = Math.max(precision, scaleOf(x));
  const short = shortDigits(x) * ten(2 * scale - scaleOf(x));
  // Below 2^52, no root rounds up to the next integer.
  if (short < 2 ** 52) return fromSafe(Math.floor(Math.sqrt(short)), scale);
  const { value, limbs } = magnitudeAt(x, 2 * scale);
  spend(quotientCost(limbs, limbs / 2), 0);
  return fromBig(integer.squareRoot(value, limbs), scale, limbs / 2);
}
