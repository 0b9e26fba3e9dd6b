/**
 * Powers whose exact value is far longer than the digits that are kept. The
 * exact value may exceed the size limit, so unlike a shortcut this is required.
 */
import {
  BITS_PER_DIGIT,
  productCost,
  requireRoom,
  spend,
} from "./integer/meter.ts";
import { shiftDigits } from "./integer/natural.ts";
import { product, quotient } from "./integer/operations.ts";
import { bitLength } from "./integer/size.ts";

/**
 * The integer part of (top / bottom)^n * 10^scale, computed in binary floating
 * point with a little over `bits` bits, or `undefined` if the last digit is
 * uncertain. The caller has checked that the power is neither too large nor too
 * small for the size limits.
 */
export function boundedPower(
  top: bigint,
  bottom: bigint,
  n: bigint,
  scale: number,
  bits: number,
): bigint | undefined {
  // A series handles the leading bits of a long exponent. It needs about as
  // many terms as there are rounds of squaring for the other bits.
  const rounds = Math.min(bitLength(n), 64 + Math.ceil(Math.sqrt(bits / 2)));
  const leading = n >> BigInt(rounds);
  const width = bits + rounds + 9;
  requireRoom(2 * width / BITS_PER_DIGIT);
  const products = (leading === 0n ? 2 : 4) * rounds;
  spend(products * (20 + productCost(width / 64, width / 64)), 0);

  const shift = BigInt(width + bitLength(bottom) - bitLength(top) + 1);
  const factor = quotient(top << shift, bottom);
  let exponent = BigInt(-width - SERIES_BITS);
  let mantissa = binomialSeries(top - bottom, bottom, leading, -exponent);
  for (const bit of n.toString(2).slice(-rounds)) {
    mantissa = product(mantissa, mantissa);
    exponent *= 2n;
    if (bit === "1") {
      mantissa = product(mantissa, factor);
      exponent -= shift;
    }
    const excess = BigInt(bitLength(mantissa) - width);
    mantissa >>= excess;
    exponent += excess;
  }
  // The series and each truncation round down by under 2^(1-width). The
  // squarings amplify that by 4 * 2^rounds in all, so the relative error is
  // under 2^(-4-bits).
  const low = shiftDigits(mantissa, scale);
  const high = low + (low >> BigInt(bits)) + 1n;
  return low << exponent === high << exponent ? low << exponent : undefined;
}

/** Each term is off by under 4 units, and there are under 2^30 of them. */
const SERIES_BITS = 34;
const SERIES_ERROR = 1n << 32n;

/**
 * (1 + gap / unit)^n * 2^bits, too low by under twice `SERIES_ERROR`. The value
 * is still within the size limits after 64 squarings, so n * gap / unit is tiny
 * and the series converges quickly.
 */
function binomialSeries(
  gap: bigint,
  unit: bigint,
  n: bigint,
  bits: bigint,
): bigint {
  let sum = 1n << bits;
  if (n === 0n) return sum;
  const step = quotient(gap << bits, unit);
  const nSteps = quotient(product(gap, n) << bits, unit);
  for (let term = sum, k = 0n; term !== 0n; k++) {
    term = (product(term, nSteps - k * step) >> bits) / (k + 1n);
    sum += term;
  }
  return sum - SERIES_ERROR;
}
