/** The four operations and their kin. Every result truncates toward zero. */
import { DeferredProduct, powerOfTen, shiftDigits, wordsOf } from "./bigint.ts";
import {
  bigDigitsOf,
  Decimal,
  digitsOf,
  fromBig,
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
  wordsIn,
} from "./decimal.ts";
import {
  ArithmeticError,
  charge,
  DIGITS_PER_WORD,
  productCost,
  quotientCost,
  requireRoom,
  spend,
} from "./meter.ts";
import {
  productScale,
  shortAdd,
  shortCompare,
  shortDigits,
  shortDivide,
  shortMultiply,
  shortRemainder,
  shortSubtract,
} from "./short.ts";

/** Fraction digits count toward the size limit, except those of a zero. */
function result(digits: bigint, scale: number): Num {
  if (digits !== 0n) requireRoom(scale);
  return fromBig(digits, scale);
}

function digitsAt(x: Num, scale: number): bigint {
  return shiftDigits(bigDigitsOf(x), scale - scaleOf(x));
}

function linearResult(digits: bigint, scale: number): Num {
  const words = wordsOf(digits);
  requireRoom(words * DIGITS_PER_WORD);
  charge(4 + words / 8);
  return result(digits, scale);
}

export function add(a: Num, b: Num): Num {
  const short = shortAdd(a, b);
  if (short !== undefined) return short;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return linearResult(digitsAt(a, scale) + digitsAt(b, scale), scale);
}

export function subtract(a: Num, b: Num): Num {
  const short = shortSubtract(a, b);
  if (short !== undefined) return short;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return linearResult(digitsAt(a, scale) - digitsAt(b, scale), scale);
}

export function negate(x: Num): Num {
  const digits = digitsOf(x);
  if (typeof digits === "number") return fromSafe(0 - digits, scaleOf(x));
  charge(wordsOf(digits) / 8);
  return new Decimal(-digits, scaleOf(x));
}

export function absolute(x: Num): Num {
  return signOf(x) < 0 ? negate(x) : x;
}

/** A number with the sign of a - b. */
export function compare(a: Num, b: Num): number {
  const short = shortCompare(a, b);
  if (!Number.isNaN(short)) return short;
  const sign = signOf(a);
  if (sign === 0 || sign !== signOf(b)) return sign - signOf(b);
  if (Math.abs(scaleOf(a) - scaleOf(b)) > 500) {
    // Aligning would be costly, and the leading digits mostly settle it.
    const gap = logarithmOf(a) - logarithmOf(b);
    if (Math.abs(gap) > 1e-6) return sign * gap;
  }
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = digitsAt(a, scale);
  const y = digitsAt(b, scale);
  charge(wordsOf(x) / 16);
  return x < y ? -1 : x > y ? 1 : 0;
}

export function multiply(a: Num, b: Num, precision: number): Num {
  const short = shortMultiply(a, b, precision);
  if (short !== undefined) return short;
  const scale = productScale(scaleOf(a), scaleOf(b), precision);
  const xWords = wordsIn(a);
  const yWords = wordsIn(b);
  if (xWords * yWords === 0 && scale === scaleOf(a) + scaleOf(b)) {
    const [long, short] = xWords > 0 ? [a, b] : [b, a];
    const deferred = deferredProduct(long, shortDigits(short), scale);
    if (deferred !== undefined) return deferred;
  }
  const x = bigDigitsOf(a);
  const y = bigDigitsOf(b);
  requireRoom((xWords + yWords) * DIGITS_PER_WORD);
  spend(productCost(xWords, yWords), xWords + yWords);
  return result(shiftDigits(x * y, scale - scaleOf(a) - scaleOf(b)), scale);
}

/** Beyond these sizes, deferring saves too little, or hides too long a step. */
function deferredProduct(long: Num, short: number, scale: number) {
  const words = wordsIn(long);
  if (words < 48 || words > 100_000 || short === 0) return undefined;
  requireRoom(scale);
  if (Math.abs(short) === 1) {
    return new Decimal(bigDigitsOf(short > 0 ? long : negate(long)), scale);
  }
  charge(10);
  const digits = (long as Decimal).digits as bigint | DeferredProduct;
  return new Decimal(new DeferredProduct(digits, short), scale);
}

export function divideByZero(): ArithmeticError {
  return new ArithmeticError("divideByZero", "divide by zero");
}

/** Integers whose quotient is the digits of a / b, with the division paid for. */
function ratio(a: Num, b: Num, precision: number): [bigint, bigint] {
  if (signOf(b) === 0) throw divideByZero();
  const places = precision + scaleOf(b) - scaleOf(a);
  const dividend = shiftDigits(bigDigitsOf(a), Math.max(places, 0));
  const divisor = shiftDigits(bigDigitsOf(b), Math.max(-places, 0));
  const words = wordsOf(dividend);
  spend(quotientCost(words, wordsOf(divisor)), words);
  return [dividend, divisor];
}

export function divide(a: Num, b: Num, precision: number): Num {
  const short = shortDivide(a, b, precision);
  if (short !== undefined) return short;
  const [dividend, divisor] = ratio(a, b, precision);
  return result(dividend / divisor, precision);
}

export function remainder(a: Num, b: Num, precision: number): Num {
  const short = shortRemainder(a, b, precision);
  if (short !== undefined) return short;
  const [dividend, divisor] = ratio(a, b, precision);
  const scale = Math.max(precision + scaleOf(b), scaleOf(a));
  return result(dividend % divisor, scale);
}

/** The quotient and the remainder, for the price of one long division. */
export function divideWithRemainder(
  a: Num,
  b: Num,
  precision: number,
): [Num, Num] {
  const quotient = divide(a, b, precision);
  const covered = multiply(quotient, b, precision + scaleOf(b));
  return [quotient, subtract(a, covered)];
}

/** `x` cut or padded to `scale` fraction digits. */
export function rescale(x: Num, scale: number): Num {
  if (scale === scaleOf(x)) return x;
  return shortDivide(x, 1, scale) ?? result(digitsAt(x, scale), scale);
}

/** x * 10^places, exactly. */
export function movePoint(x: Num, places: number): Num {
  const scale = scaleOf(x) - places;
  if (scale < 0) return fromBig(shiftDigits(bigDigitsOf(x), -scale), 0);
  if (places < 0) requireRoom(scale);
  return fromBig(bigDigitsOf(x), scale);
}

export function isInteger(x: Num): boolean {
  const scale = scaleOf(x);
  if (scale === 0 || signOf(x) === 0) return true;
  const digits = bigDigitsOf(x);
  // A multiple of 10^scale is one of 2^scale, which is quick to rule out.
  if (logarithmOf(x) < -1 || BigInt.asUintN(scale, digits) !== 0n) return false;
  const words = wordsOf(digits);
  spend(quotientCost(words, scale / DIGITS_PER_WORD), words);
  return digits % powerOfTen(scale) === 0n;
}
