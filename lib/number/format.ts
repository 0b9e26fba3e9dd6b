/** Numbers as text. */
import { log10, magnitude, powerOfTen, shiftDigits } from "./bigint.ts";
import { multiply } from "./arithmetic.ts";
import {
  bigDigitsOf,
  digitsOf,
  fromBig,
  integerPart,
  type Num,
  scaleOf,
  signOf,
} from "./decimal.ts";
import { tooLarge } from "./meter.ts";
import { power } from "./power.ts";
import { toGroups, toNumerals } from "./radix.ts";

/** Just under the longest string that V8 makes. */
const MAX_PRINTED = 500_000_000;

/** The output "base" for engineering notation; 0 is scientific. */
const ENGINEERING = 1;

export interface NumberStyle {
  /** Write `0.5` for `.5`. */
  readonly leadingZero: boolean;
  /** In a base above 16, the first digit too comes after a space. */
  readonly leadingSpace: boolean;
}

export const PLAIN_STYLE: NumberStyle = {
  leadingZero: false,
  leadingSpace: true,
};

export function format(x: Num, base: number, style: NumberStyle): string {
  if (typeof x === "number" && base === 10) return String(x);
  const sign = signOf(x);
  if (sign === 0) return "0";
  const text = base === 10
    ? inDecimal(x)
    : base <= ENGINEERING
    ? withExponent(x, base === ENGINEERING ? 3 : 1)
    : inBase(x, base, style);
  const zero = style.leadingZero && text[0] === "." ? "0" : "";
  return (sign < 0 ? "-" : "") + zero + text;
}

function decimalDigits(x: Num): string {
  const digits = digitsOf(x);
  return typeof digits === "number"
    ? String(Math.abs(digits))
    : toNumerals(magnitude(digits), 10, 1);
}

function withPoint(digits: string, before: number): string {
  return before >= digits.length
    ? digits.padEnd(before, "0")
    : digits.slice(0, before) + "." + digits.slice(before);
}

function inDecimal(x: Num): string {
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
  const digits = magnitude(bigDigitsOf(x));
  const scale = scaleOf(x);
  const grouped = base > 16;
  const width = grouped ? String(base - 1).length + 1 : 1;
  if (Math.max(log10(digits), scale) / Math.log10(base) * width > MAX_PRINTED) {
    throw tooLarge("the printed number", MAX_PRINTED);
  }
  const write = grouped ? toGroups : toNumerals;
  const whole = shiftDigits(digits, -scale);
  let text = write(whole, base, 0);
  if (grouped && !style.leadingSpace) text = text.slice(1);
  if (scale === 0) return text;

  const fraction = fromBig(digits - shiftDigits(whole, scale), scale);
  const [places, unit] = fractionPlaces(base, scale);
  const shifted = integerPart(multiply(fraction, unit, 0));
  return text + "." + write(shifted, base, places).slice(grouped ? 1 : 0);
}

/** The fewest places in `base` as fine as `scale` decimals, and base^places. */
function fractionPlaces(base: number, scale: number): [number, Num] {
  let places = Math.ceil(scale / Math.log10(base) - 1e-4);
  let unit = power(base, places, 0);
  while (bigDigitsOf(unit) < powerOfTen(scale)) {
    unit = multiply(unit, base, 0);
    places++;
  }
  return [places, unit];
}
