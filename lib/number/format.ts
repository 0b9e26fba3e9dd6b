/** Numbers as text, and from it. */
import { fromBig, type Num, scaleOf, signOf, sizeOf } from "./decimal.ts";
import {
  DIGITS_PER_WORD,
  productCost,
  quotientCost,
  spend,
  tooLarge,
} from "./integer/meter.ts";
import { long } from "./integer/natural.ts";
import { power, product, quotientAndRemainder } from "./integer/operations.ts";
import {
  inGroups,
  readNumerals,
  writeGroups,
  writeNumerals,
} from "./integer/radix.ts";
import { wordsOf } from "./integer/size.ts";
import { powerOfTen, shiftDigits } from "./integer/tens.ts";
import { shortDigits } from "./short.ts";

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
  const { value: digits, logarithm } = sizeOf(x);
  const scale = scaleOf(x);
  const grouped = base > 16;
  const width = grouped ? String(base - 1).length + 1 : 1;
  const length = Math.max(logarithm, scale) / Math.log10(base) * width;
  if (length > MAX_PRINTED) throw tooLarge("the printed number", MAX_PRINTED);
  payForText(length);
  const write = grouped ? writeGroups : writeNumerals;
  const [whole, fraction] = split(digits, scale);
  let text = scale === 0 && base === 10 ** (width - 1)
    ? inGroups(decimalDigits(x), width - 1)
    : write(whole, base, 0);
  if (grouped && !style.leadingSpace) text = text.slice(1);
  if (scale === 0) return text;

  const { places, unit } = fractionPlaces(base, scale);
  const shifted = shiftDigits(product(fraction, unit), -scale);
  return text + "." + write(shifted, base, places).slice(grouped ? 1 : 0);
}

/** The digits before the point and after it. Pays for shifting the latter too. */
function split(digits: bigint, scale: number): [bigint, bigint] {
  if (scale === 0) return [digits, 0n];
  const words = scale / DIGITS_PER_WORD;
  spend(
    quotientCost(wordsOf(digits), words) + 2 * productCost(words, words),
    0,
  );
  const one = powerOfTen(scale);
  return digits < one ? [0n, digits] : quotientAndRemainder(digits, one);
}

interface FractionPlaces {
  readonly base: number;
  readonly scale: number;
  readonly places: number;
  /** base^places */
  readonly unit: bigint;
}

/** A table's numbers mostly share one scale. */
let lastPlaces: FractionPlaces | undefined;

/** The fewest places in `base` that are as fine as `scale` decimals. */
function fractionPlaces(base: number, scale: number): FractionPlaces {
  if (lastPlaces?.base === base && lastPlaces.scale === scale) {
    return lastPlaces;
  }
  let places = Math.ceil(scale / Math.log10(base) - 1e-4);
  let unit = power(BigInt(base), places);
  for (; unit < powerOfTen(scale); places++) unit *= BigInt(base);
  return lastPlaces = { base, scale, places, unit };
}
