/** The inverse hyperbolic functions, computed as logarithms. */
import { absolute, add, compare, subtract } from "../number/arithmetic.ts";
import { fromSafe, logarithmOf, type Num, signOf } from "../number/decimal.ts";
import { product, squareRoot } from "../number/integer/operations.ts";
import {
  binarySizeOf,
  certainDigits,
  isNegligible,
  outsideDomain,
  toFixedPoint,
  truncateNear,
} from "./enclosure.ts";
import { fixedLogarithm, logarithmOfFixed } from "./exponential.ts";

/**
 * ln(|x| + sqrt(x^2 + addend)), with the sign of x. The radicand is computed at
 * twice the precision, within 4 units, so that its root is within 3 units even
 * near zero. |x| adds 1 unit, and three extra bits bring the sum within 2
 * units.
 */
function logarithmOfSum(x: Num, addend: bigint, scale: number): Num {
  const size = Math.max(binarySizeOf(x), 0);
  const sum = (bits: number): bigint => {
    // Divide everything by 2^size, so that a large x is not squared in full.
    const width = bits + size + 3;
    const scaled = toFixedPoint(absolute(x), 2 * width - size);
    const unit = size > width ? 0n : 1n << BigInt(2 * (width - size));
    const radicand = (product(scaled, scaled) >> BigInt(2 * width)) +
      addend * unit;
    const root = radicand > 0n ? squareRoot(radicand) : 0n;
    return ((scaled >> BigInt(width)) + root) >> 3n;
  };
  return certainDigits(scale, {
    extraBits: 0,
    effort: 1.5,
    enclose: (bits) => ({
      middle: BigInt(signOf(x)) * logarithmOfFixed(sum, size, bits),
      error: 2n,
    }),
  });
}

export function asinh(x: Num, scale: number): Num {
  // |x| - |x|^3 < |asinh x| < |x|
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "nearer", scale);
  }
  return logarithmOfSum(x, 1n, scale);
}

export function acosh(x: Num, scale: number): Num {
  const order = compare(x, 1);
  if (order < 0) {
    throw outsideDomain("inverse hyperbolic cosine of a number below 1");
  }
  return order === 0 ? fromSafe(0, scale) : logarithmOfSum(x, -1n, scale);
}

export function atanh(x: Num, scale: number): Num {
  if (compare(absolute(x), 1) >= 0) {
    throw outsideDomain(
      "inverse hyperbolic tangent of a number that is not between -1 and 1",
    );
  }
  // |x| < |atanh x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "further", scale);
  }
  const above = add(1, x), below = subtract(1, x);
  return certainDigits(scale, {
    extraBits: 0,
    effort: 2.6,
    enclose: (bits) => ({
      middle: (fixedLogarithm(above, bits) - fixedLogarithm(below, bits)) >> 1n,
      error: 3n,
    }),
  });
}
