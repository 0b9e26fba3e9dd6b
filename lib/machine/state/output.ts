/** Collects what a program prints, and wraps long numbers. */
import type { Dialect } from "../../language/dialects.ts";
import { BACKSLASH, NEWLINE, POINT } from "../../language/syntax.ts";
import { charge } from "../../number/integer/meter.ts";
import { writeAscii } from "../../text/bytes.ts";

const MINUS = 45;
const USUAL_CAPACITY = 1 << 17;

/** What follows a backslash, and the byte that the two print as. */
const ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: NEWLINE,
  f: 12,
  r: 13,
  q: 34,
  e: BACKSLASH,
  "\\": BACKSLASH,
};

export class Output {
  /** Bytes written since the last line end. */
  column = 0;
  length = 0;
  /** The output is discarded, so commands can skip formatting it. */
  muted = false;
  #buffer = new Uint8Array(64);
  readonly #byColumn: boolean;
  readonly #overhangs: boolean;
  /** The characters of a number that fit before a backslash. */
  #width = Infinity;

  /** `lineLength` is as in `DC_LINE_LENGTH`. */
  constructor(dialect: Dialect, lineLength: number) {
    this.#byColumn = dialect.wrapping === "column";
    this.#overhangs = dialect.allowsOverhang;
    this.setLineLength(lineLength);
  }

  setLineLength(lineLength: number): void {
    this.#width = lineLength === 0
      ? Infinity
      : Math.max(lineLength - (this.#overhangs ? 2 : 1), 1);
  }

  /** Empties the buffer. The bytes are valid until the next write. */
  take(): Uint8Array {
    const bytes = this.#buffer.subarray(0, this.length);
    this.length = 0;
    if (this.#buffer.length > 32 * USUAL_CAPACITY) {
      this.#buffer = new Uint8Array(USUAL_CAPACITY);
    }
    return bytes;
  }

  #reserve(count: number): Uint8Array {
    // Paying for output bounds how much of it one slice of steps can make.
    charge(count >> 1);
    if (this.length + count > this.#buffer.length) {
      const grown = new Uint8Array(2 * this.length + count);
      grown.set(this.#buffer.subarray(0, this.length));
      this.#buffer = grown;
    }
    return this.#buffer;
  }

  byte(byte: number): void {
    this.#reserve(1)[this.length++] = byte;
    this.column = byte === NEWLINE ? 0 : this.column + 1;
  }

  bytes(bytes: Uint8Array, start = 0, end: number = bytes.length): void {
    const buffer = this.#reserve(end - start);
    let { column, length } = this;
    for (let at = start; at < end; at++) {
      buffer[length++] = bytes[at];
      column = bytes[at] === NEWLINE ? 0 : column + 1;
    }
    this.length = length;
    this.column = column;
  }

  /** Writes ASCII text and a line end, without wrapping. */
  line(text: string): void {
    writeAscii(text, this.#reserve(text.length), this.length);
    this.length += text.length;
    this.byte(NEWLINE);
  }

  bytesWithEscapes(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      const escape = bytes[at] === BACKSLASH && at + 1 < bytes.length
        ? ESCAPES[String.fromCharCode(bytes[at + 1])]
        : undefined;
      this.byte(escape ?? bytes[at]);
      if (escape !== undefined) at++;
    }
  }

  /**
   * Writes a short number without making a string, if it is one and needs no
   * wrapping. Only in base ten may it have a scale. Returns whether it did.
   */
  shortNumber(digits: number, scale: number, base: number): boolean {
    if (Number.isNaN(digits)) return false;
    let rest = Math.abs(digits);
    const places = rest === 0 ? 0 : scale;
    let count = 1;
    for (let bound = base; bound <= rest; bound *= base) count++;
    count = Math.max(count, places);
    const length = count + (places > 0 ? 1 : 0) + (digits < 0 ? 1 : 0);
    const column = this.#byColumn ? this.column : 0;
    if (column + length > this.#width || length > 100) return false;

    const buffer = this.#reserve(length);
    const end = this.length += length;
    // Dividing a double is slow, so the digits come in runs that fit 32 bits.
    const { size, unit } = RUNS[base];
    for (let at = end; at > end - count; at -= size) {
      const higher = Math.floor(rest / unit);
      writeRun(
        buffer,
        Math.max(at - size, end - count),
        at,
        (rest - higher * unit) | 0,
        base,
      );
      rest = higher;
    }
    if (places > 0) {
      for (let at = end - count; at < end - places; at++) {
        buffer[at - 1] = buffer[at];
      }
      buffer[end - places - 1] = POINT;
    }
    if (digits < 0) buffer[end - length] = MINUS;
    this.column = column + length;
    return true;
  }

  /**
   * Writes a formatted number. If a newline will follow, the last `overhang`
   * characters get no line of their own.
   */
  number(text: string, endsLine: boolean, overhang = 1): void {
    const width = this.#width;
    const room = 2 * (Math.ceil(text.length / width) + 1);
    const buffer = this.#reserve(text.length + room);
    // Write the text after room for the line breaks, then move each line into place.
    const source = this.length + room;
    writeAscii(text, buffer, source);
    const lenient = this.#overhangs && endsLine;
    let column = this.#byColumn ? this.column : 0;
    let length = this.length;
    for (let at = 0; at < text.length;) {
      if (column >= width && !(lenient && staysOnLine(text, at, overhang))) {
        buffer[length++] = BACKSLASH;
        buffer[length++] = NEWLINE;
        column = 0;
      }
      const count = Math.min(Math.max(width - column, 1), text.length - at);
      buffer.copyWithin(length, source + at, source + at + count);
      length += count;
      column += count;
      at += count;
    }
    this.length = length;
    this.column = column;
  }
}

/** By base: the most digits that fit a 32-bit integer, and the base to that power. */
const RUNS = Array.from({ length: 17 }, (_, base) => {
  const size = Math.floor(30 / Math.log2(base));
  return { size, unit: Math.round(base ** size) };
});

/** Writes the digits of `value` from `start` to `end`, padded with zeros. */
function writeRun(
  buffer: Uint8Array,
  start: number,
  end: number,
  value: number,
  base: number,
): void {
  for (let at = end - 1; at >= start; at--) {
    // V8 divides by a constant with a multiplication.
    const higher = base === 10
      ? value / 10 | 0
      : base === 16
      ? value >> 4
      : value / base | 0;
    const digit = value - higher * base;
    // Adds 7 without a branch to digits above 9, which gives A to F.
    buffer[at] = digit + 48 + (9 - digit >> 31 & 7);
    value = higher;
  }
}

/** In `1.5e-30` the digit before the `e` stays too, as do the `e` and its sign. */
function staysOnLine(text: string, at: number, overhang: number): boolean {
  return at > 0 && (at >= text.length - overhang || text[at + 1] === "e" ||
    text[at] === "e" || (text[at] === "-" && text[at - 1] === "e"));
}
