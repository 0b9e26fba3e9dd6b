/** Bytes to rows of cells, with the quotes of RFC 4180. */
import { NEWLINE, RETURN } from "../../language/syntax.ts";
import { withCommas } from "../../number/integer/meter.ts";
import {
  dataFault,
  LIMITS,
  MAX_CELLS,
  pastLimit,
  shown,
  textOf,
} from "../faults.ts";
import type { Cursor } from "../intake.ts";

/** A separator is one ASCII character, or one of these three. */
export const BLANKS = " ";
/** Two blanks or more, or a tab: a cell may hold single ones. */
export const GAPS = "  ";
export const WHOLE_LINES = "";

const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const NO_BYTE = -1;

/** The row that was read last. Its cells lie in the cursor's bytes. */
export class Rows {
  /** Where the row began. */
  start = 0;
  line = 0;
  count = 0;
  /** For each cell, its start and end, within any quotes and blanks. */
  bounds: Int32Array = new Int32Array(16);
  #quoted: Uint8Array = new Uint8Array(8);
  readonly #byte: number;
  readonly #partsByBlanks: boolean;
  /** The line ends within the row's quotes. */
  #inner = 0;

  constructor(readonly cursor: Cursor, readonly separator: string) {
    this.#partsByBlanks = separator[0] === BLANKS;
    this.#byte = separator === WHOLE_LINES ? NO_BYTE : separator.charCodeAt(0);
  }

  get isEmpty(): boolean {
    for (let at = 0; at < 2 * this.count; at += 2) {
      if (this.bounds[at] < this.bounds[at + 1]) return false;
    }
    return true;
  }

  isQuoted(index: number): boolean {
    return this.#quoted[index] === 1;
  }

  text(index: number): string {
    const { bounds, cursor: { bytes } } = this;
    const text = textOf(
      bytes.subarray(bounds[2 * index], bounds[2 * index + 1]),
    );
    return (this.isQuoted(index) ? text.replace(/""/g, '"') : text).trim();
  }

  get cells(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.text(index));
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
    this.count = this.#inner = 0;
    if (at === length) return false;
    for (;; at++) {
      at = this.#takePlainCells(bytes, at);
      if (at < 0) at = this.#cell(bytes, this.#pastBlanks(bytes, ~at));
      if (at - this.start > LIMITS.row) throw this.#tooLong("row", this.start);
      if (at === length || bytes[at] === NEWLINE || bytes[at] === RETURN) break;
    }
    const mayGoOn = at === length ||
      (at === length - 1 && bytes[at] === RETURN);
    if (mayGoOn && !cursor.ended) return false;
    if (!mayGoOn && bytes[at] === RETURN && bytes[at + 1] === NEWLINE) at++;
    cursor.at = Math.min(at + 1, length);
    cursor.line += 1 + this.#inner;
    return true;
  }

  /**
   * Most cells have no quotes or blanks around them. Returns where the line ends,
   * or `~start` for the first cell that is not so.
   */
  #takePlainCells(bytes: Uint8Array, start: number): number {
    if (this.#partsByBlanks) return ~start;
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
    return byte === SPACE || (byte === TAB && this.#byte !== TAB);
  }

  #pastBlanks(bytes: Uint8Array, at: number): number {
    while (at < bytes.length && this.#isBlank(bytes[at])) at++;
    return at;
  }

  /** Takes the cell at `start`, and returns where its separator or line end is. */
  #cell(bytes: Uint8Array, start: number): number {
    let from = start;
    if (start < bytes.length && bytes[start] === QUOTE) {
      const inner = this.#inner;
      const close = this.#closingQuote(bytes, start);
      if (close === bytes.length) return close;
      const after = this.#partsByBlanks
        ? close + 1
        : this.#pastBlanks(bytes, close + 1);
      if (this.#endOfText(bytes, after) === after) {
        this.#add(bytes, start + 1, close, true);
        return after;
      }
      // Text follows, so the quotes are part of it. Over a line end they may
      // have taken in rows, up to a quote that was meant to open.
      if (this.#inner > inner) throw this.#unclosed(start, inner);
      from = after;
    }
    const end = this.#endOfText(bytes, from);
    if (end > start || !this.#partsByBlanks) {
      this.#add(bytes, start, end, false);
    }
    return end;
  }

  #endOfText(bytes: Uint8Array, at: number): number {
    const { length } = bytes;
    const separator = this.#byte;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === separator) {
        if (this.separator !== GAPS || at + 1 === length) break;
        if (bytes[at + 1] <= SPACE) break;
      } else if (byte <= RETURN) {
        if (byte === NEWLINE || byte === RETURN) break;
        if (byte === TAB && this.#partsByBlanks) break;
      }
    }
    return at;
  }

  /** The length of `bytes` if it is still to come. */
  #closingQuote(bytes: Uint8Array, open: number): number {
    const inner = this.#inner;
    const end = Math.min(bytes.length, open + LIMITS.cell + 2);
    for (let at = open + 1; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (at + 1 === bytes.length || bytes[at + 1] !== QUOTE) return at;
        at++;
      } else if (byte === RETURN) this.#inner++;
      else if (byte === NEWLINE && bytes[at - 1] !== RETURN) this.#inner++;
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
    return dataFault(this.line + inner, message);
  }
}
