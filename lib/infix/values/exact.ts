/** Exact rational arithmetic. A value stays a decimal until a division makes it a fraction. */
import { gcd } from "../../math/divisors.ts";
import { trim } from "../../math/rounding.ts";
import * as decimal from "../../number/arithmetic.ts";
import {
  fromBig,
  fromSafe,
  limbsIn,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { DIGITS_PER_LIMB } from "../../number/integer/meter.ts";
import { toBigInt } from "../../number/integer/size.ts";
import { powerOfTen } from "../../number/integer/tens.ts";
import { SAFE, shortDigits, ten } from "../../number/short.ts";

/** The quotient of two decimals. `bottom` is positive. It need not be in lowest terms. */
export class Fraction {
  constructor(readonly top: Num, readonly bottom: Num) {}
}

export type Exact = Num | Fraction;

export function topOf(x: Exact): Num {
  return x instanceof Fraction ? x.top : x;
}

export function bottomOf(x: Exact): Num {
  return x instanceof Fraction ? x.bottom : 1;
}

/** The exact product of two decimals. */
export function times(a: Num, b: Num): Num {
  return b === 1 ? a : decimal.multiply(a, b, scaleOf(a) + scaleOf(b));
}

/** `top / bottom`, as a decimal if a cheap test shows that it is whole. */
export function ratio(top: Num, bottom: Num): Exact {
  if (bottom === 1 || signOf(top) === 0) return top;
  const isWhole = typeof bottom === "number" &&
    decimal.remainder(top, bottom, 0) === 0;
  return isWhole ? decimal.divide(top, bottom, 0) : new Fraction(top, bottom);
}

/** Factors that give two fractions a common bottom. It stays small in a long sum. */
function commonFactors(a: Num, b: Num): Num[] {
  if (a === 1 || b === 1) return [b, a];
  if (decimal.compare(a, b) < 0) return commonFactors(b, a).reverse();
  const [multiple, rest] = decimal.divideWithRemainder(a, b, 0);
  if (signOf(rest) === 0) return [1, multiple];
  // With one short bottom, the least common multiple costs only a division.
  if (typeof b !== "number" || typeof rest !== "number") return [b, a];
  const common = gcd(b, rest);
  return [decimal.divide(b, common, 0), decimal.divide(a, common, 0)];
}

export function add(a: Exact, b: Exact): Exact {
  const factors = commonFactors(bottomOf(a), bottomOf(b));
  return ratio(
    decimal.add(times(topOf(a), factors[0]), times(topOf(b), factors[1])),
    times(bottomOf(a), factors[0]),
  );
}

export function negate(x: Exact): Exact {
  const top = decimal.negate(topOf(x));
  return x instanceof Fraction ? new Fraction(top, x.bottom) : top;
}

export function multiply(a: Exact, b: Exact): Exact {
  return ratio(times(topOf(a), topOf(b)), times(bottomOf(a), bottomOf(b)));
}

/** `b` is not zero. */
export function divide(a: Exact, b: Exact): Exact {
  const sign = signOf(topOf(b));
  return ratio(
    times(topOf(a), times(bottomOf(b), sign)),
    times(decimal.absolute(topOf(b)), bottomOf(a)),
  );
}

/** A number with the sign of a - b. */
export function compare(a: Exact, b: Exact): number {
  return decimal.compare(
    times(topOf(a), bottomOf(b)),
    times(topOf(b), bottomOf(a)),
  );
}

/** The decimal logarithm of |x|. */
export function magnitudeOf(x: Exact): number {
  return logarithmOf(topOf(x)) - logarithmOf(bottomOf(x));
}

/** About how many digits `x` has, apart from its whole part. */
export function fractionLength(x: Exact): number {
  const bottom = bottomOf(x);
  return scaleOf(topOf(x)) + scaleOf(bottom) +
    limbsIn(bottom) * DIGITS_PER_LIMB;
}

/** The numerator and the denominator of `x`. */
export function lowestTerms(x: Exact): Num[] {
  const places = Math.max(scaleOf(topOf(x)), scaleOf(bottomOf(x)));
  const terms = [topOf(x), bottomOf(x)]
    .map((term) => decimal.movePoint(term, places));
  const common = gcd(terms[0], terms[1]);
  return terms.map((term) => decimal.divide(term, common, 0));
}

/** The common divisor of a longer fraction costs far more than arithmetic on it. */
const MAX_REDUCED_DIGITS = 600;

/** The shortest form of `x`, unless that is slow to find. */
export function reduced(x: Exact): Exact {
  if (!(x instanceof Fraction)) return trim(x);
  if (fractionLength(x) > MAX_REDUCED_DIGITS) return x;
  const [top, bottom] = lowestTerms(x);
  return ratio(top, bottom);
}

/** A decimal that any rounding to at most `places` places treats as it treats `x`. */
export function standIn(x: Exact, places: number): Num {
  if (!(x instanceof Fraction)) return x;
  const [inner, rest] = decimal.divideWithRemainder(
    x.top,
    x.bottom,
    places + 1,
  );
  return decimal.add(inner, fromSafe(signOf(rest), places + 2));
}

/** More places than this are work for the metered arithmetic. */
const MAX_SHORT_PLACES = 100;
/** How many scales are tried for a quotient that terminates. */
const SHORT_TRIES = 7;

/** Like `roundedQuotient`, for a fraction. */
export function roundedShort(
  { top, bottom }: Fraction,
  places: number,
  digits: number,
): Num | undefined {
  const a = shortDigits(top) * ten(scaleOf(bottom));
  return roundedQuotient(
    a,
    shortDigits(bottom) * ten(scaleOf(top)),
    places,
    digits,
  );
}

/**
 * A fast path for the usual result: the quotient of two safe integers, rounded half away
 * from zero, to at least `places` places and `digits` significant digits, without trailing
 * zeros. Returns `undefined` for other operands. `b` is positive.
 */
export function roundedQuotient(
  a: number,
  b: number,
  places: number,
  digits: number,
): Num | undefined {
  const size = Math.abs(a);
  if (!(size <= SAFE && b <= SAFE && places <= MAX_SHORT_PLACES)) return;
  // A short decimal is found without a `BigInt`. Adding zero turns negative zero into zero.
  for (
    let scale = 0, scaled = a;
    Math.abs(scaled) <= SAFE && scale < SHORT_TRIES;
    scale++, scaled *= 10
  ) {
    const whole = Math.round(scaled / b);
    if (whole * b === scaled) return fromSafe(whole + 0, scale);
  }
  let kept = digits;
  for (let scaled = size * 10; scaled < b; scaled *= 10) kept++;
  kept = Math.max(kept, places);
  const divisor = toBigInt(b);
  const rounded = (toBigInt(size) * powerOfTen(kept) + (divisor >> 1n)) /
    divisor;
  const value = a < 0 ? -rounded : rounded;
  return value % 10n === 0n ? trim(fromBig(value, kept)) : fromBig(value, kept);
}
