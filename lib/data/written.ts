/** Numbers as people write them: with signs, prefixes, groups and currencies. */
import { movePoint, negate } from "../number/arithmetic.ts";
import type { Num } from "../number/decimal.ts";
import { fromText } from "../number/format.ts";
import { CURRENCY_MARK, isCurrency } from "./currencies.ts";

export type Point = "." | ",";

export interface Written {
  readonly isNegative: boolean;
  readonly base: number;
  /** Numerals in upper case, before the point and after it. */
  readonly whole: string;
  readonly fraction: string;
  /** The power of ten, a percent sign's included. */
  readonly exponent: number;
  /** Its mark as written, or nothing. */
  readonly currency: string;
  /** It could be dc or arithmetic too, as `5-`, `(5)`, `12%` and `1 234` could. */
  readonly looksLikeCode: boolean;
}

/** What a text means under each point: one and the same object if it holds neither. */
export type Readings = Readonly<Partial<Record<Point, Written>>>;

/** What stands around the digits, and the text that is left within. */
interface Trimmings {
  readonly core: string;
  readonly isNegative: boolean;
  readonly isPercent: boolean;
  readonly currency: string;
}

const FRONT = new RegExp(`^(?:([-_−–+(])|(${CURRENCY_MARK}))\\s*`);
/** The dash of `12.-` stands for the cents, and is no sign. */
const BACK = new RegExp(`(?:((?<![.,])[-−]|[)%])|(${CURRENCY_MARK}))$`);
const LONGEST_MARK = 6;
/** The signs of one number, from its front and then from its back. */
const SIGNS = /^(?:[-_−–+]?|\(\))$/;

function trimmingsOf(text: string): Trimmings | undefined {
  let [core, signs, units, currency] = [text, "", 0, ""];
  const take = ([, sign, mark]: RegExpExecArray): void => {
    if (sign !== undefined && sign !== "%") signs += sign;
    else [units, currency] = [units + 1, mark ?? ""];
  };
  for (let found; signs.length + units < 4 && (found = FRONT.exec(core));) {
    take(found);
    core = core.slice(found[0].length);
  }
  // The last digits of `0x1CAD` are no currency.
  while (signs.length + units < 4 && !/\d$|^0x[\da-f_]*$/i.test(core)) {
    const found = BACK.exec(core.slice(-LONGEST_MARK));
    if (found === null) break;
    take(found);
    core = core.slice(0, -found[0].length).trimEnd();
  }
  if (units > 1 || !SIGNS.test(signs)) return;
  if (currency !== "" && !isCurrency(currency)) return;
  const isPercent = units === 1 && currency === "";
  return { core, isNegative: isMinus(signs), isPercent, currency };
}

function isMinus(sign: string): boolean {
  return sign !== "" && sign !== "+";
}

// No pattern here repeats a group without bound: V8 would keep a record of each turn.
const PREFIXED = /^0(?:(x)[\da-f_]+|(o)[0-7_]+|b[01_]+)$/i;
const LOOSE_UNDERSCORE = /^.._|__|_$/;
const EXPONENT = /e([-_−+]?)(\d+)$/i;
const FIRST_GROUP = /^[1-9]\d{0,2}[.,_'’ \u00a0\u2009\u202f]/;
/** A group that is not of three digits, or two marks that differ. */
const BAD_GROUP = /\D(?!\d{3}(?!\d))|(\D)\d{3}(?!\1)\D/;
const LAKHS = /^[1-9]\d?(?:,\d\d){1,20},\d{3}$/;
const NO_DIGIT = /\D/;

/** The digits of a whole part, if any groups in it are well formed. */
function ungrouped(whole: string): string | undefined {
  if (!NO_DIGIT.test(whole)) return whole;
  const isGrouped = FIRST_GROUP.test(whole) && !BAD_GROUP.test(whole);
  return isGrouped || LAKHS.test(whole) ? whole.replace(/\D/g, "") : undefined;
}

/** The digits before `point` and after it. */
function partsOf(text: string, point: Point): [string, string] | undefined {
  const at = text.indexOf(point);
  const whole = ungrouped(at < 0 ? text : text.slice(0, at));
  const fraction = at < 0 ? "" : text.slice(at + 1);
  if (whole === undefined || NO_DIGIT.test(fraction)) return;
  const needsFraction = whole === "" || (at >= 0 && point === ",");
  return needsFraction && fraction === "" ? undefined : [whole, fraction];
}

/** `text` has no blanks around it. */
export function readingsOf(text: string): Readings {
  const trimmings = trimmingsOf(text);
  if (trimmings === undefined) return {};
  const { core, isNegative, isPercent, currency } = trimmings;
  const looksLikeCode = /[ '(%]|.[-−]$/.test(text) || /[a-z]/i.test(currency);
  const written = (
    base: number,
    [whole, fraction]: [string, string],
    power: number,
  ): Written => {
    const exponent = isPercent ? power - 2 : power;
    return {
      isNegative,
      base,
      whole,
      fraction,
      exponent,
      currency,
      looksLikeCode,
    };
  };

  const prefixed = PREFIXED.exec(core);
  if (prefixed !== null) {
    if (isPercent || LOOSE_UNDERSCORE.test(core)) return {};
    const whole = core.slice(2).replace(/_/g, "").toUpperCase();
    const only = written(
      prefixed[1] ? 16 : prefixed[2] ? 8 : 2,
      [whole, ""],
      0,
    );
    return { ".": only, ",": only };
  }
  const power = EXPONENT.exec(core);
  const digits = power === null ? core : core.slice(0, power.index);
  const size = power === null ? 0 : Number(power[2]);
  const under = (point: Point): Written | undefined => {
    const parts = partsOf(digits, point);
    return parts &&
      written(10, parts, isMinus(power?.[1] ?? "") ? -size : size);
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
  const reading = point ? readings[point] : readings["."] ?? readings[","];
  return reading !== undefined;
}

/** A number that stands alone, so that only `point` can settle a comma in it. */
export function writtenNumber(
  text: string,
  point?: Point,
): Written | "ambiguous" | undefined {
  const readings = readingsOf(text);
  if (point !== undefined) return readings[point];
  const isOpen = readings[","] !== undefined &&
    (readings["."] === undefined || text.includes(","));
  return isOpen ? "ambiguous" : readings["."];
}

export function readWritten(written: Written): Num {
  const { isNegative, base, whole, fraction, exponent } = written;
  const digits = fromText(whole + fraction, base);
  const size = movePoint(digits, exponent - fraction.length);
  return isNegative ? negate(size) : size;
}

/** The same number in a spelling that no point bears on. */
export function respelt(written: Written): string {
  const { isNegative, base, whole, fraction, exponent } = written;
  const sign = isNegative ? "-" : "";
  if (base === 10) {
    return `${sign}${whole}${fraction}e${exponent - fraction.length}`;
  }
  return `${sign}0${base === 16 ? "x" : base === 8 ? "o" : "b"}${whole}`;
}
