/** Cells to numbers, with one point for all of a list or column. */
import { DcString } from "../language/program.ts";
import { calculated, type Work } from "../math/statistics/work.ts";
import type { Num } from "../number/decimal.ts";
import { ArithmeticError, charge } from "../number/integer/meter.ts";
import { encodeText } from "../text/bytes.ts";
import { dataFault, LIMITS, pastLimit, shown, textOf } from "./faults.ts";
import {
  isNumber,
  type Point,
  readingsOf,
  readWritten,
  respelt,
  type Written,
  writtenNumber,
} from "./written.ts";

const MINUS = 45;
const DOT = 46;
const ZERO = 48;
/** A double holds any number of so many digits. */
const SHORT_DIGITS = 15;

const POINT_HINT =
  "write --point=. if commas group thousands, or --point=, if a comma is the point";

function ambiguous(text: string, line: number | undefined): Error {
  const message = text.includes(",")
    ? `the comma in ${shown(text)} is ambiguous`
    : `the points in ${shown(text)} are ambiguous`;
  return dataFault(line, message, POINT_HINT);
}

export function notANumber(text: string, point: Point | undefined): string {
  const option = point && isNumber(text) ? ` under --point=${point}` : "";
  return `${shown(text)} is not a number${option}`;
}

/** The value of a string. */
export function numberFrom(bytes: Uint8Array, point: Point | undefined): Num {
  if (bytes.length > LIMITS.value) {
    throw dataFault(undefined, pastLimit("value", bytes));
  }
  charge(40 + bytes.length);
  const text = textOf(bytes).trim();
  const written = writtenNumber(text, point);
  if (typeof written === "object") return readWritten(written);
  if (written === "ambiguous") throw ambiguous(text, undefined);
  throw dataFault(undefined, notANumber(text, point));
}

interface Sample {
  readonly text: string;
  readonly line: number;
}

export class Notation {
  /** As given, or as the first value with only one reading has shown. */
  point: Point | undefined;
  /**
   * Until the point is known, a value such as `1.234` is read with a dot. This is
   * how far its point moves should a comma turn out to be right; 0 for others.
   */
  shift = 0;
  // What `scanPlain` found.
  digits = 0;
  scale = 0;
  #mark: number;
  #witness: Sample | undefined;
  /** The first value such as `1,234`, which needs a witness. */
  #doubtful: Sample | undefined;

  constructor(point: Point | undefined) {
    this.point = point;
    this.#mark = (point ?? ".").charCodeAt(0);
  }

  /**
   * Most data is plain and short, and is read without making a string. Returns
   * where such a number ends, or -1 if there is none or it would settle the point.
   */
  scanPlain(bytes: Uint8Array, start: number, end: number): number {
    const first = start < end && bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let point = -1;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === this.#mark && point < 0) point = at;
      else break;
    }
    const count = point < 0 ? at - first : at - first - 1;
    const scale = point < 0 ? 0 : at - point - 1;
    if (count === 0 || count > SHORT_DIGITS) return -1;
    this.shift = 0;
    if (point >= 0) {
      if (scale === 0 && this.#mark !== DOT) return -1;
      if (this.point === undefined) {
        const mayBeGrouped = scale === 3 && count >= 4 && count <= 6;
        if (!mayBeGrouped || bytes[first] === ZERO) return -1;
        this.shift = 3;
      }
    }
    this.digits = first > start ? 0 - digits : digits;
    this.scale = scale;
    return at;
  }

  /**
   * Any spelling; `undefined` if it is no number. Unless `isCommaFree`, a comma
   * may separate two values, and so cannot show itself to be the point.
   */
  read(text: string, line: number, isCommaFree: boolean): Written | undefined {
    charge(40 + text.length);
    const readings = readingsOf(text);
    const { ".": dotted, ",": withComma } = readings;
    this.shift = 0;
    if (dotted === withComma) return dotted;
    if (this.point !== undefined) {
      return readings[this.point] ?? this.#conflict(text, line, this.point);
    }
    if (dotted && withComma) {
      this.shift = text.includes(",") ? -3 : 3;
      if (this.shift < 0) this.#doubtful ??= { text, line };
      return dotted;
    }
    if (withComma && !isCommaFree) throw ambiguous(text, line);
    this.point = dotted ? "." : ",";
    this.#mark = this.point.charCodeAt(0);
    this.#witness = { text, line };
    return dotted ?? withComma;
  }

  #conflict(text: string, line: number, point: Point): undefined {
    const witness = this.#witness;
    // If the option gave the point, a value with the other one is just invalid.
    if (witness === undefined) return;
    const other = `${shown(witness.text)} in line ${witness.line}`;
    const message = `${shown(text)} and ${other} differ in their point`;
    const hint = `--point=${point} --skip-invalid skips values like this one`;
    throw dataFault(line, message, hint);
  }

  /** Throws if a value that has been read still has two readings. */
  requireSettled(): void {
    const doubtful = this.#doubtful;
    if (doubtful === undefined || this.point !== undefined) return;
    throw ambiguous(doubtful.text, doubtful.line);
  }
}

export function* valueOf(written: Written, line: number): Work<Num> {
  try {
    return yield* calculated(
      () => readWritten(written),
      () => ["&number", DcString.of(encodeText(respelt(written)))],
    );
  } catch (error) {
    throw error instanceof ArithmeticError
      ? dataFault(line, error.message)
      : error;
  }
}
