/** Converts numbers to and from text. */
import {
  bigDigitsOf,
  fromBig,
  limbsIn,
  magnitudeOf,
  type Num,
  scaleOf,
  signOf,
} from "./decimal.ts";
import { productCost, spend, tooLarge } from "./integer/meter.ts";
import { long, Natural, shifted, tenTo } from "./integer/natural.ts";
import { power } from "./integer/operations.ts";
import {
  readDigitString,
  writeDigitString,
  writeGroups,
} from "./integer/radix.ts";
import { magnitude } from "./integer/size.ts";
import { shortDigits } from "./short.ts";

/** Just under V8's maximum string length. */
export const MAX_PRINTED = 500_000_000;

/** The output "base" for engineering notation; 0 is scientific. */
const ENGINEERING = 1;

export interface NumberStyle {
  /** Write `0.5` for `.5`. */
  readonly leadingZero: boolean;
  /** In a base above 16, put a space before the first digit as well. */
  readonly leadingSpace: boolean;
}

export const PLAIN_STYLE: NumberStyle = {
  leadingZero: false,
  leadingSpace: true,
};

/** `0.5` for `.5`, as infix and other programs write it. */
export const LEADING_ZERO_STYLE: NumberStyle = {
  ...PLAIN_STYLE,
  leadingZero: true,
};

export function format(x: Num, base: number, style: NumberStyle): string {
  if (typeof x === "number" && base === 10) return String(x);
  const sign = signOf(x);
  if (sign === 0) return "0";
  const text = unsignedText(x, base, style);
  const zero = style.leadingZero && text[0] === "." ? "0" : "";
  return (sign < 0 ? "-" : "") + zero + text;
}

function unsignedText(x: Num, base: number, style: NumberStyle): string {
  if (base === 10) return inDecimal(x);
  if (base > ENGINEERING) return inBase(x, base, style);
  return withExponent(x, base === ENGINEERING ? 3 : 1);
}

/** Even a short number has a long text if its scale is large. */
function spendOnText(length: number): void {
  spend(length / 2, 0);
}

const FEW_LIMBS = 4;

function decimalDigits(x: Num): string {
  const short = Math.abs(shortDigits(x));
  if (short >= 0) return String(short);
  // A few limbs need no estimate of their cost, which would take longer than printing.
  if (limbsIn(x) <= FEW_LIMBS) return magnitude(bigDigitsOf(x)).toString();
  return long.toDecimal(magnitudeOf(x));
}

/** Parses an integer in a base up to 16. Each digit must be below the base. */
export function fromText(text: string, base: number): Num {
  const limbs = text.length * Math.log2(base) / 64;
  return fromBig(readDigitString(text, base), 0, limbs);
}

function withPoint(digits: string, before: number): string {
  return before >= digits.length
    ? digits.padEnd(before, "0")
    : digits.slice(0, before) + "." + digits.slice(before);
}

function inDecimal(x: Num): string {
  spendOnText(scaleOf(x));
  const digits = decimalDigits(x).padStart(scaleOf(x), "0");
  return withPoint(digits, digits.length - scaleOf(x));
}

function withExponent(x: Num, multiple: number): string {
  const digits = decimalDigits(x);
  const leading = digits.length - 1 - scaleOf(x);
  const exponent = Math.floor(leading / multiple) * multiple;
  return `${withPoint(digits, leading - exponent + 1)}e${exponent}`;
}

function inBase(x: Num, base: number, style: NumberStyle): string {
  const magnitude = magnitudeOf(x);
  const scale = scaleOf(x);
  const grouped = base > 16;
  const width = grouped ? String(base - 1).length + 1 : 1;
  const length = Math.max(magnitude.logarithm, scale) / Math.log10(base) *
    width;
  if (length > MAX_PRINTED) throw tooLarge("the printed number", MAX_PRINTED);
  spendOnText(length);
  const write = grouped ? writeGroups : writeDigitString;
  const whole = shifted(magnitude, -scale);
  let text = write(whole.value, base, 0);
  if (grouped && !style.leadingSpace) text = text.slice(1);
  if (scale === 0) return text;

  const fraction = whole.value
    ? magnitude.minus(shifted(whole, scale))
    : magnitude;
  const { places, unit } = fractionPlaces(base, scale);
  const { value } = long.truncatedProduct(fraction, unit, scale);
  return text + "." + write(value, base, places).slice(grouped ? 1 : 0);
}

/** Consecutive numbers usually share a scale. `unit` is base^places. */
let cached = { base: 0, scale: 0, places: 0, unit: Natural.ofSafe(1) };

/** The fewest places in `base` that are as precise as `scale` decimals. */
function fractionPlaces(base: number, scale: number): typeof cached {
  const { value: bound, limbs } = tenTo(scale);
  spend(productCost(limbs, limbs), 0);
  if (cached.base === base && cached.scale === scale) return cached;
  let places = Math.ceil(scale / Math.log10(base) - 1e-4);
  let unit = power(BigInt(base), places);
  for (; unit < bound; places++) unit *= BigInt(base);
  cached = { base, scale, places, unit: Natural.of(unit, scale) };
  return cached;
}
