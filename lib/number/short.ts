/**
 * Arithmetic on decimals whose digits fit a double. Each function takes any
 * values and returns `undefined` unless both are short numbers and so is the
 * result. None throws, so compiled code can call them unguarded.
 */
import { Decimal, fromSafe, type Num } from "./decimal.ts";

const SAFE = 9007199254740991;

/** The powers of ten that a double holds exactly. */
const TENS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

/** NaN stands for "not short": it spreads, and fails the final range check. */
function shortDigits(x: unknown): number {
  if (typeof x === "number") return x;
  return x instanceof Decimal && typeof x.digits === "number" ? x.digits : NaN;
}

function shortScale(x: unknown): number {
  return x instanceof Decimal ? x.scale : 0;
}

function ten(exponent: number): number {
  return exponent <= 22 ? TENS[exponent] : NaN;
}

function widened(digits: number, places: number): number {
  const wide = digits * ten(places);
  return Math.abs(wide) <= SAFE ? wide : NaN;
}

function checked(digits: number, scale: number): Num | undefined {
  // Adding zero turns negative zero into zero.
  return Math.abs(digits) <= SAFE ? fromSafe(digits + 0, scale) : undefined;
}

/** What rounding took from `product`, the double nearest a × b (Dekker). */
function roundingError(a: number, b: number, product: number): number {
  const aSplit = a * 134217729;
  const bSplit = b * 134217729;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** a × b ÷ divisor for positive integers whose product a double cannot hold. */
function wideQuotient(a: number, b: number, divisor: number): number {
  const product = a * b;
  const guess = Math.floor(product / divisor);
  // Within these bounds the guess is off by one at most, and `rest` is exact.
  if (!(guess < 2 ** 51 && divisor <= SAFE)) return NaN;
  const covered = guess * divisor;
  const rest = product - covered +
    (roundingError(a, b, product) - roundingError(guess, divisor, covered));
  return rest < 0 ? guess - 1 : rest >= divisor ? guess + 1 : guess;
}

/** a × b ÷ divisor, truncated. */
function scaledQuotient(a: number, b: number, divisor: number): number {
  const product = a * b;
  // A quotient of safe integers never rounds up to the next integer.
  if (Math.abs(product) <= SAFE) return Math.trunc(product / divisor);
  const size = wideQuotient(Math.abs(a), Math.abs(b), Math.abs(divisor));
  return product < 0 !== divisor < 0 ? -size : size;
}

function sum(a: number, aScale: number, b: number, bScale: number) {
  if (aScale === bScale) return checked(a + b, aScale);
  return aScale > bScale
    ? checked(a + widened(b, aScale - bScale), aScale)
    : checked(widened(a, bScale - aScale) + b, bScale);
}

export function shortAdd(a: unknown, b: unknown): Num | undefined {
  return sum(shortDigits(a), shortScale(a), shortDigits(b), shortScale(b));
}

export function shortSubtract(a: unknown, b: unknown): Num | undefined {
  return sum(shortDigits(a), shortScale(a), -shortDigits(b), shortScale(b));
}

/** A number with the sign of a - b. */
export function shortCompare(a: unknown, b: unknown): number | undefined {
  const gap = shortScale(a) - shortScale(b);
  // Rounding starts only past the safe range, where the other side cannot be.
  const difference = gap >= 0
    ? shortDigits(a) - shortDigits(b) * ten(gap)
    : shortDigits(a) * ten(-gap) - shortDigits(b);
  return Number.isNaN(difference) ? undefined : difference;
}

export function productScale(a: number, b: number, precision: number): number {
  return Math.min(a + b, Math.max(precision, a, b));
}

export function shortMultiply(
  a: unknown,
  b: unknown,
  precision: number,
): Num | undefined {
  const aScale = shortScale(a);
  const bScale = shortScale(b);
  const scale = productScale(aScale, bScale, precision);
  const dropped = aScale + bScale - scale;
  const digits = dropped === 0
    ? shortDigits(a) * shortDigits(b)
    : scaledQuotient(shortDigits(a), shortDigits(b), ten(dropped));
  return scale <= LARGEST_SHORT_SCALE ? checked(digits, scale) : undefined;
}

/** Results of a larger scale take the long path, which enforces the limits. */
const LARGEST_SHORT_SCALE = 1000;

function quotientDigits(a: unknown, b: unknown, precision: number): number {
  const places = precision + shortScale(b) - shortScale(a);
  return places >= 0
    ? scaledQuotient(shortDigits(a), ten(places), shortDigits(b))
    : Math.trunc(shortDigits(a) / widened(shortDigits(b), -places));
}

export function shortDivide(
  a: unknown,
  b: unknown,
  precision: number,
): Num | undefined {
  return checked(quotientDigits(a, b, precision), precision);
}

export function shortRemainder(
  a: unknown,
  b: unknown,
  precision: number,
): Num | undefined {
  const covered = quotientDigits(a, b, precision) * shortDigits(b);
  if (!(Math.abs(covered) <= SAFE)) return undefined;
  const scale = precision + shortScale(b);
  return sum(shortDigits(a), shortScale(a), -covered, scale);
}

/** `x` cut or padded to `scale` fraction digits. */
export function shortRescale(x: unknown, scale: number): Num | undefined {
  return shortDivide(x, 1, scale);
}
