/** Values in a few characters, quickly, whatever their size. */
import { DcString, type Value } from "../language/program.ts";
import { visibleBytes } from "../text/bytes.ts";
import type { Machine } from "../machine/state/machine.ts";
import {
  logarithmOf,
  type Num,
  scaleOf,
  significantDigits,
  signOf,
  wordsIn,
} from "../number/decimal.ts";
import { format } from "../number/format.ts";
import { withCommas } from "../number/integer/meter.ts";
import { clipped, textWidth } from "../text/width.ts";

/** A number of more digits than this takes over a millisecond to print. */
const PRINTABLE_DIGITS = 8000;

/** In the machine's output base, and in about `cells` cells at most. */
export function summarize(
  value: Value,
  machine: Machine,
  cells: number,
): string {
  if (value instanceof DcString) {
    const start = visibleBytes(value.bytes.subarray(0, 4 * cells + 4));
    return `[${clipped(start, cells - 2)}]`;
  }
  const length = Math.max(wordsIn(value) * 19, scaleOf(value));
  if (length > PRINTABLE_DIGITS && signOf(value) !== 0) return roughly(value);
  const text = format(value, machine.outputBase, machine.style).trim();
  if (text.length <= cells) return text;
  const count = ` (${withCommas(significantDigits(value))} digits)`;
  const half = Math.max((cells - count.length - 1) >> 1, 3);
  return `${text.slice(0, half)}…${text.slice(-half)}${count}`;
}

/** From the logarithm, which needs no conversion. */
function roughly(x: Num): string {
  const logarithm = logarithmOf(x);
  const exponent = Math.floor(logarithm + 1e-7);
  const leading = signOf(x) * 10 ** (logarithm - exponent);
  const count = withCommas(exponent + scaleOf(x) + 1);
  const power = exponent === 0 ? "" : `e${exponent}`;
  return `≈${leading.toFixed(5)}${power} (${count} digits)`;
}

/** As many values from the top as fit in `cells`, with the top last. */
export function summarizeStack(machine: Machine, cells: number): string {
  const { stack } = machine;
  if (stack.length === 0) return "empty";
  const more = (count: number): string =>
    count > 0 ? `(${withCommas(count)} more) ` : "";
  let text = "";
  let hidden = stack.length;
  for (; hidden > 0; hidden--) {
    const room = cells - more(hidden - 1).length;
    const isTop = hidden === stack.length;
    const value = summarize(stack[hidden - 1], machine, isTop ? room : 32);
    const longer = isTop ? value : `${value}  ${text}`;
    if (!isTop && textWidth(longer) > room) break;
    text = longer;
  }
  return more(hidden) + text;
}
