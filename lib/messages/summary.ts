/** Short summaries of values, which are fast to compute whatever the value's size. */
import { DcString, type Value } from "../language/program.ts";
import { visibleBytes } from "../text/bytes.ts";
import type { Machine } from "../machine/state/machine.ts";
import {
  bigDigitsOf,
  limbsIn,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../number/decimal.ts";
import { format } from "../number/format.ts";
import { isBinary } from "../number/integer/operations.ts";
import { bitLength, magnitude } from "../number/integer/size.ts";
import { withCommas } from "../text/commas.ts";
import { clipped, textWidth } from "../text/width.ts";

/** A number of more digits than this takes over a millisecond to print. */
const PRINTABLE_DIGITS = 8000;

export function isPrintable(x: Num): boolean {
  const length = Math.max(limbsIn(x) * 19, scaleOf(x));
  return length <= PRINTABLE_DIGITS;
}

/** Formats `value` in the output base, abbreviated to about `cells` columns. */
export function summarize(
  value: Value,
  machine: Machine,
  cells: number,
): string {
  if (value instanceof DcString) {
    const start = visibleBytes(value.bytes.subarray(0, 4 * cells + 4));
    return `[${clipped(start, cells - 2)}]`;
  }
  if (!isPrintable(value) && signOf(value) !== 0) {
    return approximate(value, machine.outputBase);
  }
  const text = format(value, machine.outputBase, machine.style).trim();
  if (text.length <= cells) return text;
  const count = ` (${
    withCommas(countDigits(text, machine.outputBase))
  } digits)`;
  const half = Math.max((cells - count.length - 1) >> 1, 3);
  return `${text.slice(0, half)}…${text.slice(-half)}${count}`;
}

/** Counts the digits of a printed number, without leading zeros. */
function countDigits(text: string, base: number): number {
  if (base > 16) {
    return text.replace(/^[-. ]*(0+[. ])*/, "").split(/[. ]/).length;
  }
  return text.replace(/^[-0.]+|\.|e.*/g, "").length;
}

/** The count is exact in decimal, and for an integer in a power-of-two base. */
function describeDigitCount(x: Num, base: number, exponent: number): string {
  const decimals = exponent + scaleOf(x) + 1;
  if (base === 10 || base < 2) return `${withCommas(decimals)} digits`;
  const isExact = isBinary(base) && scaleOf(x) === 0;
  const count = isExact
    ? bitLength(magnitude(bigDigitsOf(x))) / Math.log2(base)
    : (logarithmOf(x) + scaleOf(x)) / Math.log10(base);
  const text = `${withCommas(Math.ceil(count))} digits in base ${base}`;
  return isExact ? text : `about ${text}`;
}

/** Approximates `x` in decimal from its logarithm, to avoid a slow conversion. */
function approximate(x: Num, base: number): string {
  const logarithm = logarithmOf(x);
  const exponent = Math.floor(logarithm + 1e-7);
  const leading = signOf(x) * 10 ** (logarithm - exponent);
  const count = describeDigitCount(x, base, exponent);
  const power = exponent === 0 ? "" : `e${exponent}`;
  return `≈${leading.toFixed(5)}${power} (${count})`;
}

/** As many values from the top as fit in `cells`, with the top last. */
export function summarizeStack(machine: Machine, cells: number): string {
  const { stack } = machine;
  if (stack.length === 0) return "empty";
  const more = (count: number): string =>
    count > 0 ? `(${withCommas(count)} more) ` : "";
  let hidden = stack.length - 1;
  const top = summarize(stack[hidden], machine, cells - more(hidden).length);
  let below = "";
  for (; hidden > 0; hidden--) {
    const longer = `${summarize(stack[hidden - 1], machine, 32)}  ${below}`;
    if (textWidth(longer + top) > cells - more(hidden - 1).length) break;
    below = longer;
  }
  return more(hidden) + below + top;
}
