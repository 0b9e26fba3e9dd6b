/** Numbers as people write them: with signs, prefixes, groups and currencies. */
import { movePoint, negate } from "../number/arithmetic.ts";
import type { Num } from "../number/decimal.ts";
import { fromText } from "../number/format.ts";
import { CURRENCY_MARK, isCurrency } from "./currencies.ts";

export type Point = "." | ",";

export interface Written {
  readonly isNegative: boolean;
  readonly base: number;
  /** Digits in upper case, before the point and after it. */
  readonly whole: string;
  readonly fraction: string;
  /** The power of ten, including the -2 of a percent sign. */
  readonly exponent: number;
  /** The currency as written, or an empty string. */
  readonly currency: string;
  /** It could be dc or arithmetic too, as `5-`, `(5)`, `12%` and `1 234` could. */
  readonly looksLikeCode: boolean;
}

/** The sign and unit around a number, and the `core` text between them. */
interface Affixes {
  readonly core: string;
  readonly isNegative: boolean;
  readonly isPercent: boolean;
  readonly currency: string;
}

const FRONT = new RegExp(`^(?:([-_−–+(])|(${CURRENCY_MARK}))\\s*`);
/** The dash of `12.-` stands for the cents, and is not a sign. */
const BACK = new RegExp(`(?:((?<![.,])[-−]|\\))|(%|${CURRENCY_MARK}))$`);
const LONGEST_MARK = 6;
/** As in `($5)`. */
const MOST_AFFIXES = 3;
/** The valid combinations of leading and trailing signs. */
const SIGNS = /^(?:[-_−–+]?|\(\))$/;

function affixesOf(text: string): Affixes | undefined {
  let core = text;
  let signs = "";
  const units: string[] = [];
  for (let left = MOST_AFFIXES; left > 0; left--) {
    const front = FRONT.exec(core);
    // The last digits of `0x1CAD` are not a currency.
    if (!front && /\d$|^0x[\da-f_]*$/i.test(core)) break;
    const found = front ?? BACK.exec(core.slice(-LONGEST_MARK));
    if (found === null) break;
    const [{ length }, sign, unit] = found;
    if (sign) signs += sign;
    else units.push(unit);
    core = front ? core.slice(length) : core.slice(0, -length).trimEnd();
  }
  const isPercent = units[0] === "%";
  const currency = isPercent ? "" : units[0] ?? "";
  if (units.length > 1 || !SIGNS.test(signs) || !isCurrency(currency)) return;
  const isNegative = signs !== "" && signs !== "+";
  return { core, isNegative, isPercent, currency };
}

// No pattern here repeats a group without bound: V8 would use memory for each repeat.
const PREFIXED = /^0(?:(x)[\da-f_]+|(o)[0-7_]+|b[01_]+)$/i;
const LOOSE_UNDERSCORE = /^.._|__|_$/;
const EXPONENT = /e(?:([-_−])|\+?)(\d+)$/i;
const FIRST_GROUP = /^[1-9]\d{0,2}[.,_'’ \u00a0\u2009\u202f]/;
/** A group that is not of three digits, or two marks that differ. */
const BAD_GROUP = /\D(?!\d{3}(?!\d))|(\D)\d{3}(?!\1)\D/;
const LAKHS = /^[1-9]\d?(?:,\d\d){1,20},\d{3}$/;
const NO_DIGIT = /\D/;

/** The digits of an integer part, if any groups in it are well formed. */
function ungrouped(whole: string): string | undefined {
  if (!NO_DIGIT.test(whole)) return whole;
  const isGrouped = FIRST_GROUP.test(whole) && !BAD_GROUP.test(whole);
  return isGrouped || LAKHS.test(whole) ? whole.replace(/\D/g, "") : undefined;
}

type Parts = Pick<Written, "whole" | "fraction">;

function partsOf(text: string, point: Point): Parts | undefined {
  const at = text.indexOf(point);
  const whole = ungrouped(at < 0 ? text : text.slice(0, at));
  const fraction = at < 0 ? "" : text.slice(at + 1);
  if (whole === undefined || NO_DIGIT.test(fraction)) return;
  const needsFraction = whole === "" || (at >= 0 && point === ",");
  return needsFraction && fraction === "" ? undefined : { whole, fraction };
}

/** Reads trimmed text with each decimal mark. Both are one object if it has neither. */
export function readingsOf(text: string): Partial<Record<Point, Written>> {
  const affixes = affixesOf(text);
  if (affixes === undefined) return {};
  const { core, isNegative, isPercent, currency } = affixes;
  const looksLikeCode = /[ '(%]|.[-−]$/.test(text) || /[a-z]/i.test(currency);
  const common = { isNegative, currency, looksLikeCode };

  const prefixed = PREFIXED.exec(core);
  if (prefixed !== null) {
    if (isPercent || LOOSE_UNDERSCORE.test(core)) return {};
    const base = prefixed[1] ? 16 : prefixed[2] ? 8 : 2;
    const whole = core.slice(2).replace(/_/g, "").toUpperCase();
    const only = { base, whole, fraction: "", exponent: 0, ...common };
    return { ".": only, ",": only };
  }
  const power = EXPONENT.exec(core);
  const digits = power === null ? core : core.slice(0, power.index);
  const size = power === null ? 0 : Number(power[2]);
  const exponent = (power?.[1] ? -size : size) - (isPercent ? 2 : 0);
  const under = (point: Point): Written | undefined => {
    const parts = partsOf(digits, point);
    return parts && { base: 10, exponent, ...parts, ...common };
  };
  const dotted = under(".");
  if (!/[.,]/.test(digits)) return { ".": dotted, ",": dotted };
  // Nobody groups the digits before an exponent by points.
  const mayGroup = power === null || !digits.includes(".");
  return { ".": dotted, ",": mayGroup ? under(",") : undefined };
}

/** Whether `text` is a number under `point`, or under either. */
export function isNumber(text: string, point?: Point): boolean {
  const readings = readingsOf(text);
  return Boolean(point ? readings[point] : readings["."] ?? readings[","]);
}

/** A number that stands alone, so only `point` can say what a comma in it means. */
export function writtenNumber(
  text: string,
  point?: Point,
): Written | "ambiguous" | undefined {
  const readings = readingsOf(text);
  if (point !== undefined) return readings[point];
  const isAmbiguous = readings[","] !== undefined &&
    (readings["."] === undefined || text.includes(","));
  return isAmbiguous ? "ambiguous" : readings["."];
}

export function readWritten(written: Written): Num {
  const { isNegative, base, whole, fraction, exponent } = written;
  const digits = fromText(whole + fraction, base);
  const size = movePoint(digits, exponent - fraction.length);
  return isNegative ? negate(size) : size;
}
