/** The inverse hyperbolic functions, which are all logarithms. */
import { absolute, add, compare, subtract } from "../number/arithmetic.ts";
import { fromSafe, logarithmOf, type Num, signOf } from "../number/decimal.ts";
import { product, squareRoot } from "../number/integer/operations.ts";
import {
  binarySizeOf,
  certainDigits,
  fixedOf,
  isNegligible,
  justBeside,
  outsideDomain,
} from "./enclosure.ts";
import { fixedLogarithm, logarithmOfFixed } from "./exponential.ts";

/**
 * ln(|x| + sqrt(x^2 + addend)), with the sign of x. The square is found at twice
 * the bits, within 4 units, so that its root is within 3 even near zero. With 1
 * for |x|, three more bits leave the sum within 2 units.
 */
function logarithmOfSum(x: Num, addend: bigint, scale: number): Num {
  const size = Math.max(binarySizeOf(x), 0);
  const sum = (bits: number): bigint => {
    // All is divided by 2^size, so that a large x is not squared in full.
    const width = bits + size + 3;
    const fine = fixedOf(absolute(x), 2 * width - size);
    const unit = size > width ? 0n : 1n << BigInt(2 * (width - size));
    const square = (product(fine, fine) >> BigInt(2 * width)) + addend * unit;
    const root = square > 0n ? squareRoot(square) : 0n;
    return ((fine >> BigInt(width)) + root) >> 3n;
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
  if (signOf(x) === 0) return fromSafe(0, scale);
  // |x| - |x|^3 < |asinh x| < |x|
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return justBeside(x, "nearer", scale);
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
  if (signOf(x) === 0) return fromSafe(0, scale);
  // |x| < |atanh x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return justBeside(x, "further", scale);
  }
  const [above, below] = [add(1, x), subtract(1, x)];
  return certainDigits(scale, {
    extraBits: 0,
    effort: 2.6,
    enclose: (bits) => ({
      middle: (fixedLogarithm(above, bits) - fixedLogarithm(below, bits)) >> 1n,
      error: 3n,
    }),
  });
}
