/** Numbers as text, and from it. */
import { fromBig, type Num, scaleOf, signOf, sizeOf } from "./decimal.ts";
import { productCost, spend, tooLarge } from "./integer/meter.ts";
import { long, Natural, shifted, tenTo } from "./integer/natural.ts";
import { power } from "./integer/operations.ts";
import { readNumerals, writeGroups, writeNumerals } from "./integer/radix.ts";
import { shortDigits } from "./short.ts";

/** Just under the longest string that V8 makes. */
export const MAX_PRINTED = 500_000_000;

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

/** Even a short number is a long text if its scale is large. */
function payForText(length: number): void {
  spend(length / 2, 0);
}

function decimalDigits(x: Num): string {
  const short = Math.abs(shortDigits(x));
  return short >= 0 ? String(short) : long.numerals(sizeOf(x));
}

/** The whole number that `numerals` spell; all are below a base of up to 16. */
export function fromText(numerals: string, base: number): Num {
  const words = numerals.length * Math.log2(base) / 64;
  return fromBig(readNumerals(numerals, base), 0, words);
}

function withPoint(digits: string, before: number): string {
  return before >= digits.length
    ? digits.padEnd(before, "0")
    : digits.slice(0, before) + "." + digits.slice(before);
}

function inDecimal(x: Num): string {
  payForText(scaleOf(x));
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
  const size = sizeOf(x);
  const scale = scaleOf(x);
  const grouped = base > 16;
  const width = grouped ? String(base - 1).length + 1 : 1;
  const length = Math.max(size.logarithm, scale) / Math.log10(base) * width;
  if (length > MAX_PRINTED) throw tooLarge("the printed number", MAX_PRINTED);
  payForText(length);
  const write = grouped ? writeGroups : writeNumerals;
  const whole = shifted(size, -scale);
  let text = write(whole.value, base, 0);
  if (grouped && !style.leadingSpace) text = text.slice(1);
  if (scale === 0) return text;

  const fraction = whole.value ? size.minus(shifted(whole, scale)) : size;
  const { places, unit } = fractionPlaces(base, scale);
  const { value } = long.truncatedProduct(fraction, unit, scale);
  return text + "." + write(value, base, places).slice(grouped ? 1 : 0);
}

/** A table's numbers mostly share one scale. `unit` is base^places. */
let last = { base: 0, scale: 0, places: 0, unit: Natural.ofSafe(1) };

/** The fewest places in `base` that are as fine as `scale` decimals. */
function fractionPlaces(base: number, scale: number): typeof last {
  const { value: bound, words } = tenTo(scale);
  spend(productCost(words, words), 0);
  if (last.base === base && last.scale === scale) return last;
  let places = Math.ceil(scale / Math.log10(base) - 1e-4);
  let unit = power(BigInt(base), places);
  for (; unit < bound; places++) unit *= BigInt(base);
  return last = { base, scale, places, unit: Natural.of(unit, scale) };
}
