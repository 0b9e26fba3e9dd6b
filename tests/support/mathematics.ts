import { FUNCTIONS } from "../../lib/math/mod.ts";
import { bigDigitsOf, fromBig, scaleOf } from "../../lib/number/decimal.ts";
import { format, PLAIN_STYLE } from "../../lib/number/format.ts";
import { ArithmeticError } from "../../lib/number/integer/meter.ts";
import { ten } from "./exact.ts";
import { fc } from "./properties.ts";

/**
 * Converts a `BigInt`, or text such as `-1.50` or `3e-20`. A `Num` is
 * unchanged.
 */
export function numberOf(x) {
  if (typeof x === "bigint") return fromBig(x, 0);
  if (typeof x !== "string") return x;
  const [mantissa, exponent = 0] = x.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const scale = fraction.length - exponent;
  const digits = BigInt(whole + fraction) * ten(Math.max(-scale, 0));
  return fromBig(digits, Math.max(scale, 0));
}

export const textOf = (x) => format(x, 10, PLAIN_STYLE);

export function call(name, k, a = 0, b = 0) {
  return FUNCTIONS[name](k, numberOf(a), numberOf(b));
}

/** The result, or the `ArithmeticError`. */
export function outcome(...args) {
  try {
    return call(...args);
  } catch (error) {
    if (error instanceof ArithmeticError) return error;
    throw error;
  }
}

/** The digits of `x`, truncated or padded to `scale` using only `BigInt`. */
export function digitsAtScale(x, scale) {
  return bigDigitsOf(x) * ten(scale) / ten(scaleOf(x));
}

export const UNARY =
  "sqrt exp ln log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh rad deg"
    .split(" ");
export const BINARY = ["log", "pow", "root", "atan2"];

const length = fc.integer({ min: 1, max: 60 });
const small = fc.bigInt(-9n, 9n);

export const ordinary = fc.tuple(fc.nat(30), fc.nat(2)).chain((
  [scale, before],
) =>
  fc.bigInt(-ten(scale + before), ten(scale + before)).map((digits) =>
    fromBig(digits, scale)
  )
);

/**
 * Tiny, huge, or near 1, a pole or a power, so that results are hard to
 * truncate.
 */
export const awkward = fc.oneof(
  fc.tuple(small, length).map(([n, scale]) => fromBig(n, scale)),
  fc.tuple(small, length).map(([n, scale]) => fromBig(ten(scale) + n, scale)),
  fc.tuple(fc.constantFrom(2n, 3n, 10n), length, small)
    .map(([base, n, offset]) => fromBig(base ** BigInt(3 * n) + offset, 0)),
  fc.tuple(small, length).map(([n, scale]) => call("rad", scale, 90n * n)),
  length.map((n) => call("exp", 0, 3 * n)),
  small.map((n) => fromBig(25n * n, 2)),
);
