/** Text as people write it, in tokens. Each character but a blank is in one. */
import { readWritten, writtenNumber } from "../data/written.ts";
import type { Syntax } from "../language/syntax.ts";
import { format, PLAIN_STYLE } from "../number/format.ts";

/** What advice needs to know of a calculator. */
export interface Setting {
  readonly syntax: Syntax;
  readonly settings: { readonly point?: "." | "," };
  /** The input base; NaN if it cannot be told. */
  readonly base: number;
  /** More is read at the prompt, where a rewriting is tried before it is offered. */
  readonly isTyped?: boolean;
}

const PREFIXED = /0[xob][\da-f_]+/.source;
/** Before an operand, `%` is the remainder. */
const PERCENT = /%(?!\s*(?!(?:of|x)\b|[pnf]$)[-_−~]?[\w.($€£¥√π])/.source;
/** The `x` of `2x3`, `//`, and a raised exponent. */
const TYPED = /(?<=[\d.)])x(?=[\d.(])|\/\/|⁻?[⁰¹²³⁴-⁹]+/.source;
const OTHER = /&?[a-z][a-z\d]*|\*\*|<<|>>|\S/.source;

/** Whole numbers and operators, which read alike in every input base. */
export function isInOwnBase(text: string, { base, isTyped }: Setting): boolean {
  return !!isTyped && base !== 10 && base > 0 &&
    /^[-\dA-F\s()+*/^&|<>~!]+$/.test(text);
}

/** A number takes all that could belong to it, and the reader then judges it. */
export function tokensOf(text: string, setting: Setting): string[] {
  // Where there is a call, a comma parts its operands.
  const marks = /[a-z]\d*\s*\(/i.test(text) ? "_" : "_,";
  const digits = `[$€£¥]?\\.?\\d(?:[\\d.]|[${marks}]\\d)*(?:e[-+_−]?\\d+)?`;
  const number = isInOwnBase(text, setting)
    ? "[\\dA-F]+|//|&"
    : `${PREFIXED}|${digits}` +
      (setting.isTyped ? `(?:[€£¥]|${PERCENT})?|${TYPED}` : "");
  return text.match(new RegExp(`${number}|${OTHER}`, "gi")) ?? [];
}

/** A hint beside a script's error spells numbers as the default dialect does. */
export function hasExponents({ syntax, isTyped }: Setting): boolean {
  return syntax.dialect.exponents || !isTyped;
}

/** Nobody types a longer number or expression, and reading one would slow typing. */
export const LONGEST = 2000;

/** The dialect's literal for what `&number` reads; `null` if that has two readings. */
export function literalFor(
  text: string,
  setting: Setting,
): string | null | undefined {
  if (isInOwnBase(text, setting)) {
    return /^-?\w+$/.test(text) ? text.replace("-", "_") : undefined;
  }
  // Letters before the digits are commands here, and no currency.
  if (text.length > LONGEST || /^\D*[a-z]/i.test(text)) return;
  const written = writtenNumber(text, setting.settings.point);
  if (typeof written !== "object") {
    return written && /\d,(\d{3}e|\d+\b)/i.test(text) ? null : undefined;
  }
  const { isNegative, base, whole, fraction, exponent } = written;
  const digits = (isNegative ? "_" : "") + whole + (fraction && `.${fraction}`);
  if (base === 10 && exponent === 0) return digits;
  if (!Number.isSafeInteger(exponent)) return;
  if (base === 10 && hasExponents(setting) && !text.endsWith("%")) {
    return `${digits}e${exponent}`.replace("-", "_");
  }
  if (Math.abs(exponent) > LONGEST) return;
  return format(readWritten(written), 10, PLAIN_STYLE).replace("-", "_");
}
