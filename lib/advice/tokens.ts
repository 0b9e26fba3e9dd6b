/** Text as people write it, in tokens. Each character but a blank is in one. */
import { readWritten, writtenNumber } from "../data/written.ts";
import type { Syntax } from "../language/syntax.ts";
import { format, PLAIN_STYLE } from "../number/format.ts";

/** What advice needs to know of a calculator. */
export interface Setting {
  readonly syntax: Syntax;
  readonly settings: { readonly point?: "." | "," };
  /** At the prompt, `15%` is a number; a script more likely means a remainder. */
  readonly isTyped?: boolean;
}

const PREFIXED = /0[xob][\da-f_]+/.source;
/** Before an operand, `%` is the remainder. */
const PERCENT = /%(?!\s*(?!of\b|[pnf]$)[-_−~]?[\w.($€£¥√π])/.source;
const OTHER = /&?[a-z][a-z\d]*|\*\*|<<|>>|\S/.source;

/** A number takes all that could belong to it, and the reader then judges it. */
export function tokensOf(text: string, isTyped = false): string[] {
  // Where there is a call, a comma parts its operands.
  const marks = /[a-z]\d*\s*\(/i.test(text) ? "_" : "_,";
  const digits = `\\.?\\d(?:[\\d.]|[${marks}]\\d)*(?:e[-+_−]?\\d+)?`;
  const number = `[$€£¥]?${digits}(?:[€£¥]${isTyped ? `|${PERCENT}` : ""})?`;
  return text.match(new RegExp(`${PREFIXED}|${number}|${OTHER}`, "gi")) ?? [];
}

/** A hint beside a script's error spells numbers as the default dialect does. */
export function hasExponents({ syntax, isTyped }: Setting): boolean {
  return syntax.dialect.exponents || !isTyped;
}

/** Spelling out more would slow typing. */
const MOST_DIGITS = 2000;

/**
 * The dialect's literal, in base ten, for what `&number` reads in `text`; or
 * `null` if that has two readings.
 */
export function literalFor(
  text: string,
  setting: Setting,
): string | null | undefined {
  // Letters before the digits are commands here, and no currency.
  if (text.length > MOST_DIGITS || /^\D*[a-z]/i.test(text)) return;
  const written = writtenNumber(text, setting.settings.point);
  if (typeof written !== "object") {
    return written && text.includes(",") ? null : undefined;
  }
  const { isNegative, base, whole, fraction, exponent } = written;
  const digits = (isNegative ? "_" : "") + whole + (fraction && `.${fraction}`);
  if (base === 10 && exponent === 0) return digits;
  if (!Number.isSafeInteger(exponent)) return;
  if (base === 10 && hasExponents(setting) && !text.endsWith("%")) {
    return `${digits}e${exponent}`.replace("-", "_");
  }
  if (Math.abs(exponent) > MOST_DIGITS) return;
  return format(readWritten(written), 10, PLAIN_STYLE).replace("-", "_");
}
