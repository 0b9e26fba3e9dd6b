/** The words for mathematics and text. Only a program that uses one loads this file. */
import type { Words } from "../../language/commands.ts";
import { DcString, type Value } from "../../language/program.ts";
import { type FunctionName, FUNCTIONS } from "../../math/mod.ts";
import { compare, requireInteger } from "../../number/arithmetic.ts";
import { type Num, scaleOf, signOf } from "../../number/decimal.ts";
import { format, LEADING_ZERO_STYLE } from "../../number/format.ts";
import { requireRoom, spend } from "../../number/integer/meter.ts";
import { encodeText } from "../../text/bytes.ts";
import type { Machine } from "../state/machine.ts";
import { numeric, type Operation, toCount } from "./operations.ts";

const COMMA = 44;
const ZERO = 48;
const SIGNS: readonly number[] = [43, 45];

function string(text: string): DcString {
  return DcString.of(encodeText(text));
}

function inBase(base: number): Operation {
  return (m, _, a) => string(format(numeric(a), base, m.style));
}

function padded(machine: Machine, value: Value, count: Value): DcString {
  const length = toCount(requireInteger(numeric(count), "a width"), "a width");
  requireRoom(length);
  if (value instanceof DcString && value.length >= length) return value;
  // A new string may be run, and parsing it takes several steps a byte.
  spend(8 * length, 0);
  const text = value instanceof DcString
    ? value.bytes
    : encodeText(format(value, machine.outputBase, machine.style));
  const bytes = new Uint8Array(Math.max(length, text.length)).fill(ZERO);
  const signed = SIGNS.includes(text[0]) ? 1 : 0;
  bytes.set(text.subarray(0, signed));
  bytes.set(text.subarray(signed), bytes.length - text.length + signed);
  return DcString.of(bytes);
}

/** Plain decimal text for other programs. Unlike with `p`, a zero keeps its places. */
export function inDecimal(x: Num): string {
  const scale = scaleOf(x);
  if (signOf(x) !== 0 || scale === 0) {
    return format(x, 10, LEADING_ZERO_STYLE);
  }
  requireRoom(scale);
  spend(scale / 2, 0);
  return `0.${"0".repeat(scale)}`;
}

function withCommas(x: Num): DcString {
  const text = encodeText(inDecimal(x));
  const start = signOf(x) < 0 ? 1 : 0;
  const point = text.length - scaleOf(x) - Math.sign(scaleOf(x));
  let commas = Math.floor((point - start - 1) / 3);
  const bytes = new Uint8Array(text.length + commas);
  bytes.set(text.subarray(point), point + commas);
  for (let from = point - 1, inGroup = 0; from >= 0; from--) {
    bytes[from + commas] = text[from];
    inGroup++;
    if (commas === 0 || inGroup < 3) continue;
    commas--;
    bytes[from + commas] = COMMA;
    inGroup = 0;
  }
  return DcString.of(bytes);
}

const MATHEMATICS = Object.fromEntries(
  Object.entries(FUNCTIONS).map(([name, apply]): [string, Operation] => [
    `&${name}`,
    (m, _, a, b = 0) => apply(m.precision, numeric(a), numeric(b)),
  ]),
) as Record<`&${FunctionName}`, Operation>;

export const FUNCTION_WORDS: Record<Words<"functions">, Operation> = {
  ...MATHEMATICS,
  "&min": (_m, _, a, b) => compare(numeric(b), numeric(a)) < 0 ? b : a,
  "&max": (_m, _, a, b) => compare(numeric(b), numeric(a)) > 0 ? b : a,
  "&hex": inBase(16),
  "&oct": inBase(8),
  "&bin": inBase(2),
  "&dec": (_m, _, a) => string(inDecimal(numeric(a))),
  "&pad": (m, _, a, b) => padded(m, a, b),
  "&commas": (_m, _, a) => withCommas(numeric(a)),
};
