/** Bytes to rows of cells, with the quotes of RFC 4180. */
import { NEWLINE, RETURN } from "../../language/syntax.ts";
import { withCommas } from "../../number/integer/meter.ts";
import { encodeText } from "../../text/bytes.ts";
import { QUOTES_HINT } from "../doubts.ts";
import { dataFault, LIMITS, pastLimit, shown, textOf } from "../faults.ts";
import type { Cursor } from "../intake.ts";

/** Any run of blanks and tabs. */
export const BLANKS = "blanks";
/** Two blanks or more, or a tab: a cell may hold single blanks. */
export const WIDE_BLANKS = "wide blanks";
/** A line is one cell. */
export const NONE = "none";

/** How bytes are split into cells. */
export interface Splitting {
  /** One character, or one of the three names above. */
  readonly separator: string;
  /** `"exact"` is as in Python's csv: a quote opens only as a cell's first byte. */
  readonly quoting: "none" | "exact" | "lenient";
}

export function isBlanks(separator: string): boolean {
  return separator === BLANKS || separator === WIDE_BLANKS;
}

const MAX_CELLS = 100_000;
const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const DELETE = 127;
const NO_BYTE = -1;

/** The row that was read last. Its cells lie in the cursor's bytes. */
export class Rows {
  /** Where the row began. */
  start = 0;
  line = 0;
  count = 0;
  /** The line ends within the row's quotes. */
  quotedLines = 0;
  /** For each cell, its start and end, within any quotes and blanks. */
  bounds: Int32Array = new Int32Array(16);
  #quoted: Uint8Array = new Uint8Array(8);
  readonly #separator: Uint8Array;
  /** The first byte of the separator. */
  readonly #byte: number;
  readonly #quote: number;
  readonly #atBlanks: boolean;

  constructor(readonly cursor: Cursor, readonly splitting: Splitting) {
    const { separator, quoting } = splitting;
    this.#atBlanks = isBlanks(separator);
    this.#separator = encodeText(this.#atBlanks ? " " : separator);
    this.#byte = separator === NONE ? NO_BYTE : this.#separator[0];
    this.#quote = quoting === "none" || separator === '"' ? NO_BYTE : QUOTE;
  }

  isQuoted(index: number): boolean {
    return this.#quoted[index] === 1;
  }

  text(index: number): string {
    const { bounds, cursor: { bytes } } = this;
    const at = 2 * index;
    const text = textOf(bytes.subarray(bounds[at], bounds[at + 1]));
    return (this.isQuoted(index) ? text.replace(/""/g, '"') : text).trim();
  }

  /** The row as it was written. */
  get shown(): string {
    const { bytes, at } = this.cursor;
    return shown(textOf(bytes.subarray(this.start, at)).trim());
  }

  /** Returns `false`, and leaves the cursor, if no whole row is in hand. */
  next(): boolean {
    const { cursor } = this;
    const { bytes } = cursor;
    const { length } = bytes;
    let at = this.start = cursor.at;
    this.line = cursor.line;
    this.count = this.quotedLines = 0;
    if (at === length) return false;
    for (;; at += this.#separator.length) {
      at = this.#takePlainCells(bytes, at);
      if (at < 0) at = this.#cell(bytes, ~at);
      if (at - this.start > LIMITS.row) throw this.#tooLong("row", this.start);
      if (at === length || bytes[at] === NEWLINE || bytes[at] === RETURN) break;
    }
    const mayGoOn = at === length ||
      (at === length - 1 && bytes[at] === RETURN);
    if (mayGoOn && !cursor.ended) return false;
    if (!mayGoOn && bytes[at] === RETURN && bytes[at + 1] === NEWLINE) at++;
    cursor.at = Math.min(at + 1, length);
    cursor.line += 1 + this.quotedLines;
    return true;
  }

  /**
   * Most cells have no quotes or blanks around them. Returns where the line ends,
   * or `~start` for the first cell that is not so.
   */
  #takePlainCells(bytes: Uint8Array, start: number): number {
    if (this.#atBlanks || this.#byte > DELETE) return ~start;
    const { bounds } = this;
    const quoted = this.#quoted;
    const separator = this.#byte;
    const last = Math.min(bytes.length - 1, start + LIMITS.cell);
    let { count } = this;
    for (let at = start; at < last && count < quoted.length; start = ++at) {
      let byte = bytes[at];
      if (byte === SPACE || byte === QUOTE) break;
      while (byte > RETURN && byte !== separator && at < last) {
        byte = bytes[++at];
      }
      if (byte !== separator && byte !== NEWLINE && byte !== RETURN) break;
      if (at > start && bytes[at - 1] === SPACE) break;
      bounds[2 * count] = start;
      bounds[2 * count + 1] = at;
      quoted[count++] = 0;
      if (byte === separator) continue;
      this.count = count;
      return at;
    }
    this.count = count;
    return ~start;
  }

  #isBlank(byte: number): boolean {
    return (byte === SPACE || byte === TAB) &&
      (byte !== this.#byte || this.#atBlanks);
  }

  #pastBlanks(bytes: Uint8Array, at: number): number {
    while (at < bytes.length && this.#isBlank(bytes[at])) at++;
    return at;
  }

  /** Takes the cell at `at`, and returns where its separator or line end is. */
  #cell(bytes: Uint8Array, at: number): number {
    const start = this.#pastBlanks(bytes, at);
    const isLenient = this.splitting.quoting === "lenient";
    let from = start;
    const mayOpen = start < bytes.length && (start === at || isLenient);
    if (mayOpen && bytes[start] === this.#quote) {
      const inner = this.quotedLines;
      const close = this.#closingQuote(bytes, start);
      if (close === bytes.length) return close;
      let after = close + 1;
      if (!this.#atBlanks) after = this.#pastBlanks(bytes, after);
      if (this.#endOfText(bytes, after) === after) {
        this.#add(bytes, start + 1, close, true);
        return after;
      }
      // Text follows, so the quotes are part of it. If they span lines, they
      // may have swallowed rows, up to a quote that was meant to open a cell.
      const spansLines = this.quotedLines > inner;
      if (isLenient && spansLines) throw this.#unclosed(start, inner);
      from = after;
    }
    const end = this.#endOfText(bytes, from);
    if (end > start || !this.#atBlanks) this.#add(bytes, start, end, false);
    return end;
  }

  #endOfText(bytes: Uint8Array, at: number): number {
    const { length } = bytes;
    const separator = this.#byte;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === separator) {
        if (this.#isSeparatorAt(bytes, at)) break;
      } else if (byte <= RETURN) {
        if (byte === NEWLINE || byte === RETURN) break;
        if (byte === TAB && this.#atBlanks) break;
      }
    }
    return at;
  }

  #isSeparatorAt(bytes: Uint8Array, at: number): boolean {
    if (this.#byte > DELETE) {
      return this.#separator.every((byte, i) => bytes[at + i] === byte);
    }
    return this.splitting.separator !== WIDE_BLANKS ||
      at + 1 === bytes.length || bytes[at + 1] <= SPACE;
  }

  /** Returns the length of `bytes` if the quote is still to come. */
  #closingQuote(bytes: Uint8Array, open: number): number {
    const inner = this.quotedLines;
    const end = Math.min(bytes.length, open + LIMITS.cell + 2);
    for (let at = open + 1; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (at + 1 === bytes.length || bytes[at + 1] !== QUOTE) return at;
        at++;
      } else if (byte === RETURN) this.quotedLines++;
      else if (byte === NEWLINE && bytes[at - 1] !== RETURN) this.quotedLines++;
    }
    if (end < bytes.length) {
      const limit = withCommas(LIMITS.cell);
      throw this.#unclosed(open, inner, ` within the limit of ${limit} bytes`);
    }
    if (this.cursor.ended) throw this.#unclosed(open, inner);
    return end;
  }

  #add(bytes: Uint8Array, start: number, end: number, quoted: boolean): void {
    if (end - start > LIMITS.cell) throw this.#tooLong("cell", start);
    if (this.count === this.#quoted.length) this.#makeRoom();
    while (start < end && this.#isBlank(bytes[end - 1])) end--;
    if (quoted) start = Math.min(this.#pastBlanks(bytes, start), end);
    const index = this.count++;
    this.bounds[2 * index] = start;
    this.bounds[2 * index + 1] = end;
    this.#quoted[index] = quoted ? 1 : 0;
  }

  #makeRoom(): void {
    if (this.count === MAX_CELLS) {
      const limit = withCommas(MAX_CELLS);
      throw dataFault(this.line, `the row passes the limit of ${limit} cells`);
    }
    const room = Math.min(4 * this.count, MAX_CELLS);
    const [bounds, quoted] = [this.bounds, this.#quoted];
    (this.bounds = new Int32Array(2 * room)).set(bounds);
    (this.#quoted = new Uint8Array(room)).set(quoted);
  }

  #tooLong(what: "cell" | "row", start: number): Error {
    const text = this.cursor.bytes.subarray(start);
    return dataFault(this.line, pastLimit(what, text));
  }

  #unclosed(open: number, inner: number, how = ""): Error {
    const [text] = textOf(this.cursor.bytes.subarray(open, open + 200))
      .split(/[\r\n]/);
    const message = `the quote in ${shown(text)} is not closed${how}`;
    return dataFault(this.line + inner, message, QUOTES_HINT);
  }
}
