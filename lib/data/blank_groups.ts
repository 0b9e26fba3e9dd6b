/** Detects blanks used as thousands separators, as in `1 234.50`, in a list. */
import { charge } from "../number/integer/meter.ts";
import { ambiguity } from "./ambiguities.ts";
import { textOf } from "../text/encoding.ts";
import { shown } from "./faults.ts";
import { isNumber, type Point } from "./written.ts";

const SPACE = 32;
const ZERO = 48;

/** Whether a group starts with 0, as in `2 000`. A separate value would not. */
export function hasZeroGroup(text: string): boolean {
  return /\d[ ,]0\d\d/.test(text);
}

function hasZeroAfterBlank(bytes: Uint8Array): boolean {
  for (let at = 1; at < bytes.length; at++) {
    if (bytes[at] === ZERO && bytes[at - 1] === SPACE) return true;
  }
  return false;
}

/** Is given each line of a list, and throws if the list looks grouped by blanks. */
export class BlankGroups {
  /** Every line so far reads as one number. */
  #areNumbers = true;
  /** How many of them have a fraction. */
  #fractions = 0;
  /** The error for the first of those that has a blank between its digits. */
  #error: Error | undefined;

  constructor(private readonly point: Point | undefined) {}

  addSingleValue(hasFraction: boolean): void {
    if (hasFraction) this.#fractions++;
  }

  addOther(): void {
    this.#areNumbers = false;
  }

  /** Adds a line of several values. `hasFraction` describes the last of them. */
  addLine(bytes: Uint8Array, line: number, hasFraction: boolean): void {
    if (!this.#areNumbers && !hasZeroAfterBlank(bytes)) return;
    charge(40);
    const text = textOf(bytes).trim();
    const isOne = /\d \d{3}/.test(text) && isNumber(text, this.point);
    if (!isOne) return this.addOther();
    const fault = (): Error => ambiguity("groupedList", line, shown(text));
    if (hasZeroGroup(text)) throw fault();
    if (!hasFraction) return;
    this.#fractions++;
    this.#error ??= fault();
  }

  end(): void {
    if (!this.#areNumbers || this.#fractions < 2) return;
    if (this.#error !== undefined) throw this.#error;
  }
}
