/**
 * The four operations and their kin. Every result truncates toward zero. Each
 * tries `short.ts`, then `wide.ts`, and only then predicts what it will cost.
 */
import {
  bigDigitsOf,
  Decimal,
  digitsAt,
  digitsOf,
  fromBig,
  fromSafe,
  logarithmOf,
  longOf,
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
} from "./integer/meter.ts";
import * as integer from "./integer/operations.ts";
import { powerOfTen, shiftDigits } from "./integer/tens.ts";
import { LARGEST_RADIX, type Long } from "./long.ts";
import { Numerals } from "./numerals.ts";
import {
  productScale,
  shortAdd,
  shortCompare,
  shortDigits,
  shortDivide,
  shortMultiply,
  shortRemainder,
  shortSubtract,
  ten,
} from "./short.ts";
import {
  wideAdd,
  wideCompare,
  wideDivide,
  widely,
  wideMultiply,
  wideRemainder,
  wideSubtract,
} from "./wide.ts";
import { isPowerOfTwo } from "./integer/size.ts";

/** Fraction digits count toward the size limit, except those of a zero. */
function result(digits: bigint, scale: number, about: number): Num {
  if (digits !== 0n) requireRoom(scale);
  return fromBig(digits, scale, about);
}

/** About the words of `x` when it is cut or padded to `scale`. */
function wordsAt(x: Num, scale: number): number {
  return wordsIn(x) + (scale - scaleOf(x)) / DIGITS_PER_WORD;
}

/** Notes that the digits of `x` are those of `from`, times and divided. */
function follows(x: Num, from: Num, factor: number, divisor: number): Num {
  const numerals = longOf(from)?.numerals;
  const long = numerals && longOf(x);
  if (long) long.numerals = numerals.scaled(factor, divisor);
  return x;
}

/** Notes the digits of `sum`, which is a + sign * b, if theirs are known. */
function followsSum(sum: Num, a: Num, b: Num, sign: number): void {
  const long = longOf(sum);
  if (long === undefined) return;
  const [x, y] = [a, b].map((term) => {
    const short = Math.abs(shortDigits(term));
    const known = short >= 0
      ? Numerals.of(String(short))
      : longOf(term)?.numerals;
    return known?.scaled(ten(scaleOf(sum) - scaleOf(term)), 1);
  });
  if (x === undefined || y === undefined) return;
  const together = signOf(a) === -sign * signOf(b) ? -1 : 1;
  long.numerals = long.sign === signOf(a)
    ? x.plus(y, together)
    : y.plus(x, together);
}

function deferredSum(a: Num, b: Num): Num | undefined {
  const [x, y] = [longOf(a), longOf(b)];
  if (x === undefined || y === undefined || scaleOf(a) !== scaleOf(b)) return;
  const sum = x.plus(y) ?? y.plus(x);
  return sum && new Decimal(sum, scaleOf(a));
}

function sumAtOnce(a: Num, b: Num, sign: number): Num {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = digitsAt(a, scale);
  const y = digitsAt(b, scale);
  const words = Math.max(wordsAt(a, scale), wordsAt(b, scale));
  const sum = result(sign > 0 ? x + y : x - y, scale, words);
  requireRoom(wordsIn(sum) * DIGITS_PER_WORD);
  charge(4 + Math.max(wordsIn(a), wordsIn(b)) / 8);
  return sum;
}

function longSum(a: Num, b: Num, sign: number): Num {
  const sum = (sign > 0 && deferredSum(a, b)) || sumAtOnce(a, b, sign);
  if (longOf(a)?.numerals ?? longOf(b)?.numerals) followsSum(sum, a, b, sign);
  return sum;
}

/** The quicker paths would only look at a long operand and refuse it. */
function eitherIsLong(a: Num, b: Num): boolean {
  return longOf(a) !== undefined || longOf(b) !== undefined;
}

export function add(a: Num, b: Num): Num {
  if (eitherIsLong(a, b)) return longSum(a, b, 1);
  return shortAdd(a, b) ?? widely(wideAdd, a, b) ?? longSum(a, b, 1);
}

export function subtract(a: Num, b: Num): Num {
  if (eitherIsLong(a, b)) return longSum(a, b, -1);
  return shortSubtract(a, b) ?? widely(wideSubtract, a, b) ?? longSum(a, b, -1);
}

export function negate(x: Num): Num {
  const digits = digitsOf(x);
  if (typeof digits === "number") return fromSafe(0 - digits, scaleOf(x));
  charge(wordsIn(x) / 8);
  return follows(fromBig(-digits, scaleOf(x), wordsIn(x)), x, 1, 1);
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
  const wide = widely(wideCompare, a, b);
  if (!Number.isNaN(wide)) return wide;
  if (scaleOf(a) !== scaleOf(b)) {
    // Aligning would be costly, and the leading digits mostly settle it.
    const gap = logarithmOf(a) - logarithmOf(b);
    if (Math.abs(gap) > 1e-6) return sign * gap;
  }
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const x = digitsAt(a, scale);
  const y = digitsAt(b, scale);
  charge(4 + Math.min(wordsIn(a), wordsIn(b)) / 16);
  return x < y ? -1 : x > y ? 1 : 0;
}

export function multiply(a: Num, b: Num, precision: number): Num {
  return shortMultiply(a, b, precision) ??
    widely(wideMultiply, a, b, precision) ??
    (wordsIn(a) < wordsIn(b)
      ? longProduct(b, a, precision)
      : longProduct(a, b, precision));
}

/** `a` is the longer. */
function longProduct(a: Num, b: Num, precision: number): Num {
  const scale = productScale(scaleOf(a), scaleOf(b), precision);
  const dropped = scaleOf(a) + scaleOf(b) - scale;
  const long = longOf(a);
  const short = shortDigits(b);
  let product: Num;
  if (long?.defers && dropped === 0 && Math.abs(short) > 1) {
    requireRoom(scale);
    product = new Decimal(long.times(short), scale);
  } else {
    const words = wordsIn(a) + wordsIn(b);
    requireRoom(words * DIGITS_PER_WORD);
    spend(productCost(wordsIn(a), wordsIn(b)), words);
    const exact = integer.product(bigDigitsOf(a), bigDigitsOf(b));
    product = result(
      shiftDigits(exact, -dropped, long && words),
      scale,
      words - dropped / DIGITS_PER_WORD,
    );
  }
  return follows(product, a, Math.abs(short), ten(dropped));
}

export function divideByZero(): ArithmeticError {
  return new ArithmeticError("divideByZero", "divide by zero");
}

/** A long division of a by b, paid for. */
class Division {
  readonly dividend: bigint;
  readonly divisor: bigint;
  /** The scale of the dividend, and so of the remainder. */
  readonly #scale: number;
  readonly #dividendWords: number;
  readonly #divisorWords: number;

  constructor(
    private readonly a: Num,
    private readonly b: Num,
    private readonly precision: number,
  ) {
    if (signOf(b) === 0) throw divideByZero();
    const scale = this.#scale = Math.max(precision + scaleOf(b), scaleOf(a));
    this.dividend = digitsAt(a, scale);
    this.divisor = digitsAt(b, scale - precision);
    const words = this.#dividendWords = signOf(a) && wordsAt(a, scale);
    this.#divisorWords = wordsAt(b, scale - precision);
    spend(quotientCost(words, this.#divisorWords), words);
  }

  quotient(digits: bigint): Num {
    const { a, b, precision } = this;
    return follows(
      result(digits, precision, this.#dividendWords - this.#divisorWords),
      a,
      ten(this.#scale - scaleOf(a)),
      Math.abs(shortDigits(b)) * ten(this.#scale - precision - scaleOf(b)),
    );
  }

  remainder(digits: bigint): Num {
    return result(digits, this.#scale, this.#divisorWords);
  }
}

/** The digits of `a`, if dividing it by `b` only takes a digit off in base `b`. */
function peelable(a: Num, b: Num, precision: number): Long | undefined {
  const long = longOf(a);
  const isRadix = typeof b === "number" && b >= 2 && b <= LARGEST_RADIX;
  // What is left must be long too.
  const fits = long !== undefined && long.defers && long.words > 52;
  return fits && isRadix && precision + scaleOf(a) === 0 ? long : undefined;
}

function peel(a: Num, radix: number): [Num, Num] {
  const [rest, digit] = longOf(a)!.peeled(radix);
  return [follows(new Decimal(rest, 0), a, 1, radix), digit];
}

export function divide(a: Num, b: Num, precision: number): Num {
  const quick = shortDivide(a, b, precision) ??
    widely(wideDivide, a, b, precision);
  if (quick !== undefined) return quick;
  const radix = shortDigits(b);
  const digits = peelable(a, b, precision);
  if (digits?.isPeeledBy(radix)) return peel(a, radix)[0];
  if (digits?.sign === 1 && isPowerOfTwo(radix)) {
    charge(4 + digits.words / 10);
    const shifted = digits.value >> BigInt(31 - Math.clz32(radix));
    return follows(fromBig(shifted, 0, digits.words), a, 1, radix);
  }
  const long = new Division(a, b, precision);
  return long.quotient(integer.quotient(long.dividend, long.divisor));
}

export function remainder(a: Num, b: Num, precision: number): Num {
  const quick = shortRemainder(a, b, precision) ??
    widely(wideRemainder, a, b, precision) ??
    peelable(a, b, precision)?.lastDigit(shortDigits(b));
  if (quick !== undefined) return quick;
  const long = new Division(a, b, precision);
  return long.remainder(integer.remainder(long.dividend, long.divisor));
}

/** The quotient and the remainder, for the price of one long division. */
export function divideWithRemainder(
  a: Num,
  b: Num,
  precision: number,
): [Num, Num] {
  const quick = shortDivide(a, b, precision) ??
    widely(wideDivide, a, b, precision);
  if (quick !== undefined) return [quick, remainder(a, b, precision)];
  if (peelable(a, b, precision)) return peel(a, shortDigits(b));
  const long = new Division(a, b, precision);
  const both = integer.quotientAndRemainder(long.dividend, long.divisor);
  return [long.quotient(both[0]), long.remainder(both[1])];
}

/** `x` cut or padded to `scale` fraction digits. */
export function rescale(x: Num, scale: number): Num {
  if (scale === scaleOf(x)) return x;
  const places = scale - scaleOf(x);
  return shortDivide(x, 1, scale) ?? follows(
    result(digitsAt(x, scale), scale, wordsAt(x, scale)),
    x,
    ten(Math.max(places, 0)),
    ten(Math.max(-places, 0)),
  );
}

/** x * 10^places, exactly. */
export function movePoint(x: Num, places: number): Num {
  const scale = scaleOf(x) - places;
  if (scale < 0) {
    const moved = fromBig(digitsAt(x, places), 0, wordsAt(x, places));
    return follows(moved, x, ten(-scale), 1);
  }
  if (places < 0) requireRoom(scale);
  const digits = typeof x === "number" ? x : x.digits;
  return typeof digits === "number"
    ? fromSafe(digits, scale)
    : new Decimal(digits, scale);
}

export function isInteger(x: Num): boolean {
  const scale = scaleOf(x);
  if (scale === 0 || signOf(x) === 0) return true;
  const digits = bigDigitsOf(x);
  charge(wordsIn(x) / 8);
  // A multiple of 10^scale is one of 2^scale, which is quick to rule out.
  if (logarithmOf(x) < -1 || BigInt.asUintN(scale, digits) !== 0n) return false;
  spend(quotientCost(wordsIn(x), scale / DIGITS_PER_WORD), wordsIn(x));
  return integer.remainder(digits, powerOfTen(scale)) === 0n;
}

/** `x` at scale 0. `what` names it in the error if it has a fraction. */
export function whole(x: Num, what: string): Num {
  if (scaleOf(x) === 0) return x;
  if (isInteger(x)) return rescale(x, 0);
  throw new ArithmeticError("notAnInteger", `${what} must be a whole number`);
}
