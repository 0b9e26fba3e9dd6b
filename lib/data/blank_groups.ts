/** Tells `1 234.50` from two values, where the lines allow it. */
import { charge } from "../number/integer/meter.ts";
import { dataFault, shown, textOf } from "./faults.ts";
import { isNumber, type Point } from "./written.ts";

const SPACE = 32;
const ZERO = 48;

const HINT = "1 &column reads each line as one number; " +
  "--separator=blanks reads it as several";

/** For a text that reads as one number: no value of its own starts so. */
export function hasZeroGroup(text: string): boolean {
  return /\d[ ,]0\d\d/.test(text);
}

function hasZeroAfterBlank(bytes: Uint8Array): boolean {
  for (let at = 1; at < bytes.length - 2; at++) {
    if (bytes[at] === ZERO && bytes[at - 1] === SPACE) return true;
  }
  return false;
}

/** Watches the lines of a list, and refuses one that looks grouped by blanks. */
export class BlankGroups {
  /** Every line so far reads as one number. */
  #areNumbers = true;
  /** How many of them have a fraction. */
  #fractions = 0;
  /** The first of those with a blank between its digits. */
  #suspect: Error | undefined;

  constructor(private readonly point: Point | undefined) {}

  seeLoneValue(hasFraction: boolean): void {
    if (hasFraction) this.#fractions++;
  }

  seeOther(): void {
    this.#areNumbers = false;
  }

  /** A line of several values, whose last `hasFraction`. */
  seeLine(bytes: Uint8Array, line: number, hasFraction: boolean): void {
    if (!this.#areNumbers && !hasZeroAfterBlank(bytes)) return;
    charge(40);
    const text = textOf(bytes).trim();
    const isOne = /\d \d{3}/.test(text) && isNumber(text, this.point);
    if (!isOne) return this.seeOther();
    const fault = (): Error =>
      dataFault(line, `${shown(text)} looks like one number in groups`, HINT);
    if (hasZeroGroup(text)) throw fault();
    if (!hasFraction) return;
    this.#fractions++;
    this.#suspect ??= fault();
  }

  end(): void {
    if (!this.#areNumbers || this.#fractions < 2) return;
    if (this.#suspect !== undefined) throw this.#suspect;
  }
}
