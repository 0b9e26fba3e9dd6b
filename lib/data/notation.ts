/** Parses numbers, with one decimal mark (the "point") for a whole list or column. */
import { DcString } from "../language/program.ts";
import { pausable, type Work } from "../work/protocol.ts";
import type { Num } from "../number/decimal.ts";
import { ArithmeticError, charge } from "../number/integer/meter.ts";
import { encodeText } from "../text/bytes.ts";
import { ambiguity } from "./ambiguities.ts";
import { textOf } from "../text/encoding.ts";
import { dataFault, LIMITS, shown, tooLong } from "./faults.ts";
import type { Point, Written } from "./written.ts";
import { isNumber, readingsOf, readWritten, writtenNumber } from "./written.ts";

const MINUS = 45;
const ZERO = 48;
/** A double holds every integer of this many digits exactly. */
const SHORT_DIGITS = 15;

function ambiguous(text: string, line?: number): Error {
  const code = text.includes(",") ? "unclearComma" : "unclearPoints";
  return ambiguity(code, line, shown(text));
}

export function notANumber(text: string, point: Point | undefined): string {
  const option = point && isNumber(text) ? ` with --point=${point}` : "";
  return `${shown(text)} is not a number${option}`;
}

/** The value of a string. */
export function numberFrom(bytes: Uint8Array, point: Point | undefined): Num {
  if (bytes.length > LIMITS.value) throw tooLong("value", bytes);
  charge(40 + bytes.length);
  const text = textOf(bytes).trim();
  const written = writtenNumber(text, point);
  if (typeof written === "object") return readWritten(written);
  if (written === "ambiguous") throw ambiguous(text);
  throw dataFault(notANumber(text, point));
}

type Occurrence = Readonly<{ text: string; line: number }>;

export class NumberParser {
  /**
   * Until the point is known, a value such as `1.234` is read with a dot. This is
   * how far its point moves if the mark proves to be a comma; 0 for others.
   */
  shift = 0;
  // The result of `scanPlain`.
  digits = 0;
  scale = 0;
  #mark: number;
  #evidence: Occurrence | undefined;
  /** The first value such as `1,234`, an error unless another value shows the mark. */
  #firstAmbiguous: Occurrence | undefined;

  /** Without `--point`, the first value that is valid with only one mark sets it. */
  constructor(public point: Point | undefined) {
    this.#mark = (point ?? ".").charCodeAt(0);
  }

  /**
   * Most data is plain and short, and is read without making a string. Returns
   * where such a number ends, or -1 if there is none or it would decide the point.
   */
  scanPlain(bytes: Uint8Array, start: number, end: number): number {
    const first = bytes[start] === MINUS ? start + 1 : start;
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
      if (scale === 0 && this.point === ",") return -1;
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
   * Parses any notation, or returns `undefined`. Without `allowsComma`, a comma
   * may separate two values, so it is no evidence of a decimal comma.
   */
  read(text: string, line: number, allowsComma: boolean): Written | undefined {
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
      if (this.shift < 0) this.#firstAmbiguous ??= { text, line };
      return dotted;
    }
    if (withComma && !allowsComma) throw ambiguous(text, line);
    this.point = dotted ? "." : ",";
    this.#mark = this.point.charCodeAt(0);
    this.#evidence = { text, line };
    return dotted ?? withComma;
  }

  #conflict(text: string, line: number, point: Point): undefined {
    const evidence = this.#evidence;
    // If the option gave the point, a value with the other one is just invalid.
    if (evidence === undefined) return;
    const other = `${shown(evidence.text)} in line ${evidence.line}`;
    throw ambiguity("mixedPoints", line, shown(text), other, point);
  }

  /** Throws if a value that has been read still has two readings. */
  requireSettled(): void {
    const first = this.#firstAmbiguous;
    if (first && !this.point) throw ambiguous(first.text, first.line);
  }
}

/** The number without a decimal mark, so that `--point` cannot change it. */
function canonical(written: Written): string {
  const { isNegative, base, whole, fraction, exponent } = written;
  const sign = isNegative ? "-" : "";
  if (base === 10) {
    return `${sign}${whole}${fraction}e${exponent - fraction.length}`;
  }
  return `${sign}0${base === 16 ? "x" : base === 8 ? "o" : "b"}${whole}`;
}

export function* valueOf(written: Written, line: number): Work<Num> {
  try {
    return yield* pausable(
      () => readWritten(written),
      () => ["&number", DcString.of(encodeText(canonical(written)))],
    );
  } catch (error) {
    if (!(error instanceof ArithmeticError)) throw error;
    throw dataFault(error.message, line);
  }
}
