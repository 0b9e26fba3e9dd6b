/** What the printing commands write for a value. */
import { DcString, type Value } from "../../language/program.ts";
import { NEWLINE } from "../../language/syntax.ts";
import { absolute, rescale } from "../../number/arithmetic.ts";
import { bigDigitsOf, scaleOf } from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { toBytes } from "../../number/integer/radix.ts";
import { shortDigits } from "../../number/short.ts";
import type { Machine } from "../state/machine.ts";

/** How many final characters of a number may extend past the line width. */
function overhang({ dialect, outputBase }: Machine, scale: number): number {
  const usual = scale === 0 || outputBase === 10 || outputBase < 2;
  if (usual || !dialect.overhangsLastDecimal) return 1;
  const placesFor = (decimals: number): number =>
    Math.ceil(decimals / Math.log10(outputBase) - 1e-9);
  return placesFor(scale) - placesFor(scale - 1);
}

export function print(machine: Machine, value: Value, endsLine: boolean): void {
  const { output } = machine;
  if (output.muted) return;
  if (!(value instanceof DcString)) {
    const { outputBase: base, style } = machine;
    const scale = scaleOf(value);
    const isPlain = scale === 0
      ? base >= 2 && base <= 16
      : base === 10 && !style.leadingZero;
    if (!(isPlain && output.shortNumber(shortDigits(value), scale, base))) {
      const text = format(value, base, style);
      output.number(text, endsLine, overhang(machine, scale));
    }
  } else if (machine.dialect.printsEscapes) {
    output.bytesWithEscapes(value.bytes);
  } else output.bytes(value.source.bytes, value.start, value.end);
  if (endsLine) output.byte(NEWLINE);
}

export function printBytes({ output }: Machine, value: Value): void {
  if (output.muted) return;
  if (value instanceof DcString) {
    return output.bytes(value.source.bytes, value.start, value.end);
  }
  const code = rescale(absolute(value), 0);
  if (typeof code === "number" && code < 256) output.byte(code);
  else output.bytes(toBytes(bigDigitsOf(code)));
}
