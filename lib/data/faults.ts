/** Size limits for data, and helpers for its error messages. */
import { Fault } from "../language/errors.ts";
import { withCommas } from "../number/integer/meter.ts";
import { visible } from "../text/bytes.ts";

/** In bytes. In a table, the limit for a cell applies to its value. */
export const LIMITS = { value: 100_000_000, cell: 10_000_000, row: 20_000_000 };
type Limit = keyof typeof LIMITS;

const LONGEST_SHOWN = 40;

export function shown(text: string): string {
  const ellipsis = text.length > LONGEST_SHOWN ? "…" : "";
  return `'${visible(text.slice(0, LONGEST_SHOWN).toWellFormed())}${ellipsis}'`;
}

export function dataFault(text: string, line?: number, hint?: string): Fault {
  const place = line === undefined ? "" : `line ${line} of the data: `;
  return new Fault("badData", place + text, hint);
}

/** The error for a value, cell or row that is too long and begins with `start`. */
export function tooLong(what: Limit, start: Uint8Array, line?: number): Fault {
  const text = shown(textOf(start.subarray(0, 4 * LONGEST_SHOWN)));
  const limit = `the limit of ${withCommas(LIMITS[what])} bytes`;
  return dataFault(`the ${what} ${text} exceeds ${limit}`, line);
}

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
let legacy: TextDecoder | undefined;

/** Bytes that are not UTF-8 are decoded as Windows-1252. */
export function textOf(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  return (legacy ??= new TextDecoder("windows-1252")).decode(bytes);
}
