/** The limits of data, and how its errors name a place and show a text. */
import { Fault } from "../language/errors.ts";
import { withCommas } from "../number/integer/meter.ts";
import { visible } from "../text/bytes.ts";

/** In bytes. A value in a table is held to the limit of its cell. */
export const LIMITS = { value: 100_000_000, cell: 10_000_000, row: 20_000_000 };

const LONGEST_SHOWN = 40;

export function shown(text: string): string {
  const cut = text.length > LONGEST_SHOWN ? "…" : "";
  return `'${visible(text.slice(0, LONGEST_SHOWN).toWellFormed())}${cut}'`;
}

/** A string has no `line`. */
export function dataFault(
  line: number | undefined,
  message: string,
  hint?: string,
): Fault {
  const place = line === undefined ? "" : `line ${line} of the data: `;
  return new Fault("badData", place + message, hint);
}

export function pastLimit(
  what: keyof typeof LIMITS,
  start: Uint8Array,
): string {
  const text = shown(textOf(start.subarray(0, 4 * LONGEST_SHOWN)));
  const limit = withCommas(LIMITS[what]);
  return `the ${what} ${text} passes the limit of ${limit} bytes`;
}

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
let legacy: TextDecoder | undefined;

/** Bytes that are not UTF-8 are taken for Windows-1252. */
export function textOf(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  return (legacy ??= new TextDecoder("windows-1252")).decode(bytes);
}
