/** Numbers as people write them: with signs, prefixes, groups and currencies. */
import { movePoint, negate } from "../number/arithmetic.ts";
import type { Num } from "../number/decimal.ts";
import { fromText } from "../number/format.ts";

export interface Written {
  readonly isNegative: boolean;
  readonly base: number;
  /** Numerals in upper case, before the point and after it. */
  readonly whole: string;
  readonly fraction: string;
  /** The power of ten. */
  readonly exponent: number;
}

/** A sign, and one mark of a currency: before the sign, after it, or last. */
const TRIMMINGS = /^([$€£¥]?)([-_−+]?)([$€£¥]?)([^$€£¥]*)([$€£¥]?)$/;
const PREFIXED =
  /^0(?:(x)[\da-f]+(?:_[\da-f]+)*|(o)[0-7]+(?:_[0-7]+)*|b[01]+(?:_[01]+)*)$/i;
const DECIMAL =
  /^(?=\.?\d)(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:_\d{3})+))(?:\.(\d*))?(?:e([-_−+]?)(\d+))?$/i;
/** `1,234`, `1,5` and `1.234,50` each mean two things. */
const AMBIGUOUS = /^(?:\d+|\d{1,3}(?:\.\d{3})+),\d+$/;

function isMinus(sign: string | undefined): boolean {
  return !!sign && sign !== "+";
}

export function writtenNumber(text: string): Written | "ambiguous" | undefined {
  const found = TRIMMINGS.exec(text);
  if (found === null || (found[1] + found[3] + found[5]).length > 1) return;
  const isNegative = isMinus(found[2]);
  const size = found[4];
  if (AMBIGUOUS.test(size)) return "ambiguous";

  const prefixed = PREFIXED.exec(size);
  if (prefixed !== null) {
    const whole = size.slice(2).replaceAll("_", "").toUpperCase();
    const base = prefixed[1] ? 16 : prefixed[2] ? 8 : 2;
    return { isNegative, base, whole, fraction: "", exponent: 0 };
  }
  const decimal = DECIMAL.exec(size);
  if (decimal === null) return undefined;
  const [, grouped, fraction = "", sign, power = "0"] = decimal;
  // One comma and no fraction may yet be a decimal comma, as in `1,234e5`.
  if (fraction === "" && /^\d+,\d+$/.test(grouped)) return "ambiguous";
  const whole = grouped.replace(/[,_]/g, "");
  const exponent = isMinus(sign) ? -Number(power) : Number(power);
  return { isNegative, base: 10, whole, fraction, exponent };
}

export function readWritten(written: Written): Num {
  const { isNegative, base, whole, fraction, exponent } = written;
  const digits = fromText(whole + fraction, base);
  const size = movePoint(digits, exponent - fraction.length);
  return isNegative ? negate(size) : size;
}
