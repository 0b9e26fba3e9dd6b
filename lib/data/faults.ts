/** Size limits for data, and helpers for its error messages. */
import { Fault } from "../language/errors.ts";
import { withCommas } from "../text/commas.ts";
import { abbreviated } from "../text/bytes.ts";
import { textOf } from "../text/encoding.ts";

/** In bytes. In a table, the limit for a cell applies to its value. */
export const LIMITS = { value: 100_000_000, cell: 10_000_000, row: 20_000_000 };
type Limit = keyof typeof LIMITS;

export const shown = (text: string): string => `'${abbreviated(text)}'`;

export function dataFault(text: string, line?: number, hint?: string): Fault {
  const place = line === undefined ? "" : `line ${line} of the data: `;
  return new Fault("badData", place + text, hint);
}

/** The error for a value, cell or row that is too long and begins with `start`. */
export function tooLong(what: Limit, start: Uint8Array, line?: number): Fault {
  const text = shown(textOf(start.subarray(0, 200)));
  const limit = `the limit of ${withCommas(LIMITS[what])} bytes`;
  return dataFault(`the ${what} ${text} exceeds ${limit}`, line);
}
