/** Splits bytes into rows of cells, with the quotes of RFC 4180. */
import { isDecimalDigit, NEWLINE, RETURN } from "../../language/syntax.ts";
import { withCommas } from "../../text/commas.ts";
import { encodeText } from "../../text/bytes.ts";
import { QUOTES_HINT } from "../ambiguities.ts";
import { textOf } from "../../text/encoding.ts";
import { dataFault, LIMITS, shown, tooLong } from "../faults.ts";
import type { Cursor } from "../input_buffer.ts";
import { cellsIn, type Grid, type Spans } from "./grid.ts";

/** Any run of blanks and tabs. */
export const BLANKS = "blanks";
/** A line is one cell. */
export const NONE = "none";

/** How bytes are split into cells. */
export interface Splitting {
  /** One character, or one of the two names above. */
  readonly separator: string;
  /** `"exact"` is as in Python's csv: a quote opens only as a cell's first byte. */
  readonly quoting: "none" | "exact" | "lenient";
  /** With `BLANKS`: the words in each of its columns are one cell. */
  readonly grid?: Grid;
  /** In Markdown, where outer bars are optional: whether the header starts with one. */
  readonly hasBorder?: boolean;
}

const MAX_CELLS = 100_000;
const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const DELETE = 127;
const NO_BYTE = -1;

/** Reads one row at a time. Its cells are ranges of the cursor's bytes. */
export class RowReader {
  /** Where the row began. */
  start = 0;
  line = 0;
  count = 0;
  /** The number of line breaks inside quoted cells. */
  quotedLines = 0;
  /** For each cell, its start and end, within any quotes and blanks. */
  readonly bounds: number[] = [];
  readonly quoted: boolean[] = [];
  readonly #separator: Uint8Array;
  /** The first byte of the separator. */
  readonly #byte: number;
  readonly #quote: number;
  readonly #atBlanks: boolean;

  constructor(readonly cursor: Cursor, readonly splitting: Splitting) {
    const { separator, quoting } = splitting;
    this.#atBlanks = separator === BLANKS;
    this.#separator = encodeText(this.#atBlanks ? " " : separator);
    this.#byte = separator === NONE ? NO_BYTE : this.#separator[0];
    this.#quote = quoting === "none" || separator === '"' ? NO_BYTE : QUOTE;
  }

  text(index: number): string {
    const { bounds, cursor: { bytes } } = this;
    const at = 2 * index;
    const text = textOf(bytes.subarray(bounds[at], bounds[at + 1]));
    return (this.quoted[index] ? text.replace(/""/g, '"') : text).trim();
  }

  spans(): Spans {
    const { bounds, cursor: { bytes } } = this;
    let at = this.start;
    let characters = 0;
    const offsetOf = (end: number): number => {
      // UTF-8 continuation bytes start no character.
      for (; at < end; at++) {
        if (bytes[at] >> 6 !== 2) characters += bytes[at] === TAB ? 2 : 1;
      }
      return characters;
    };
    return this.quoted.slice(0, this.count).map((isQuoted, i) => [
      offsetOf(bounds[2 * i] - +isQuoted),
      offsetOf(bounds[2 * i + 1] + +isQuoted),
    ]);
  }

  /** Returns `false`, without moving the cursor, if no complete row is buffered. */
  next(): boolean {
    const { cursor } = this;
    const { bytes } = cursor;
    const { length } = bytes;
    let at = this.start = cursor.at;
    this.line = cursor.line;
    this.count = this.quotedLines = 0;
    if (at === length) return false;
    for (;; at += this.#separator.length) {
      at = this.#readPlainCells(bytes, at);
      if (at < 0) at = this.#readCell(bytes, ~at);
      if (at - this.start > LIMITS.row) throw this.#tooLong("row", this.start);
      if (at === length || bytes[at] === NEWLINE || bytes[at] === RETURN) break;
    }
    const mayContinue = at === length ||
      (at === length - 1 && bytes[at] === RETURN);
    if (mayContinue && !cursor.ended) return false;
    if (!mayContinue && bytes[at] === RETURN && bytes[at + 1] === NEWLINE) at++;
    cursor.at = Math.min(at + 1, length);
    cursor.line += 1 + this.quotedLines;
    const { grid, hasBorder } = this.splitting;
    if (grid && this.count > 0) this.#join(grid);
    if (hasBorder !== undefined && this.count > 1) this.#setBorder(hasBorder);
    return true;
  }

  /** Whether the cells from `first` up to `end` hold no text. */
  areEmpty(first = 0, end = this.count): boolean {
    for (let at = 2 * first; at < 2 * end; at += 2) {
      if (this.bounds[at] < this.bounds[at + 1]) return false;
    }
    return true;
  }

  /** Drops the cell right of a last bar, and adds or drops the one left of a first. */
  #setBorder(isWanted: boolean): void {
    const { bounds, quoted, start, cursor } = this;
    if (this.areEmpty(this.count - 1)) this.count--;
    if (isWanted && !this.areEmpty(0, 1)) {
      bounds.unshift(start, start);
      quoted.unshift(false);
      quoted.length = ++this.count;
      bounds.length = 2 * this.count;
    } else if (!isWanted && cursor.bytes[start] === this.#byte) {
      // An indented bar ends an empty first cell instead.
      bounds.splice(0, 2);
      quoted.shift();
      this.count--;
    }
  }

  /** Whether only one blank lies between a word and the one before it. */
  #continuesRun(word: number): boolean {
    const end = this.bounds[2 * word - 1];
    return this.bounds[2 * word] === end + 1 &&
      this.cursor.bytes[end] === SPACE;
  }

  // item  qty       One run for each column is enough, wherever the runs are.
  // Green tea  2    This is most rows, so it does without their positions.
  // jam     3
  #joinRuns(width: number): boolean {
    const { bounds, quoted, count } = this;
    let runs = count;
    for (let word = 1; word < count; word++) {
      if (this.#continuesRun(word)) runs--;
    }
    if (runs !== width || runs === count) return runs === width;
    for (let word = 1, run = 0; word < count; word++) {
      if (!this.#continuesRun(word)) {
        bounds[2 * ++run] = bounds[2 * word];
        quoted[run] = quoted[word];
      }
      bounds[2 * run + 1] = bounds[2 * word + 1];
    }
    this.count = width;
    return true;
  }

  /** Turns words into one cell for each column, unless the row is out of line. */
  #join(grid: Grid): void {
    if (this.#joinRuns(grid.starts.length)) return;
    const line = this.cursor.bytes.subarray(this.start, this.cursor.at);
    const spans = this.spans();
    const starts = cellsIn(grid, spans, line.some(isDecimalDigit));
    if (starts === undefined) return;
    const { bounds, quoted } = this;
    const words = bounds.slice(0, 2 * this.count);
    const wasQuoted = quoted.slice(0, this.count);
    let word = 0;
    for (this.count = 0; this.count < starts.length; this.count++) {
      const first = word;
      const next = starts[this.count + 1] ?? Infinity;
      while (spans[word]?.[0] < next) word++;
      const end = words[2 * word - 1] ?? this.start;
      bounds[2 * this.count] = word > first ? words[2 * first] : end;
      bounds[2 * this.count + 1] = end;
      quoted[this.count] = word === first + 1 && wasQuoted[first];
    }
  }

  /**
   * The fast path, for cells without quotes or blanks around them. Returns where
   * the line ends, or `~start` for the first cell that is not plain.
   */
  #readPlainCells(bytes: Uint8Array, start: number): number {
    if (this.#atBlanks || this.#byte > DELETE) return ~start;
    const { bounds, quoted } = this;
    const separator = this.#byte;
    const last = Math.min(bytes.length - 1, start + LIMITS.cell);
    let { count } = this;
    for (let at = start; at < last && count < MAX_CELLS; start = ++at) {
      let byte = bytes[at];
      if (byte === SPACE || byte === QUOTE) break;
      while (byte > RETURN && byte !== separator && at < last) {
        byte = bytes[++at];
      }
      if (byte !== separator && byte !== NEWLINE && byte !== RETURN) break;
      if (at > start && bytes[at - 1] === SPACE) break;
      bounds[2 * count] = start;
      bounds[2 * count + 1] = at;
      quoted[count++] = false;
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

  #skipBlanks(bytes: Uint8Array, at: number): number {
    while (at < bytes.length && this.#isBlank(bytes[at])) at++;
    return at;
  }

  /** Reads the cell at `at`, and returns where its separator or line end is. */
  #readCell(bytes: Uint8Array, at: number): number {
    const start = this.#skipBlanks(bytes, at);
    const isLenient = this.splitting.quoting === "lenient";
    const mayOpen = start < bytes.length && (start === at || isLenient);
    if (!mayOpen || bytes[start] !== this.#quote) {
      const end = this.#endOfText(bytes, start);
      if (end > start || !this.#atBlanks) this.#add(bytes, start, end, false);
      return end;
    }
    const inner = this.quotedLines;
    const close = this.#closingQuote(bytes, start);
    if (close === bytes.length) return close;
    const after = this.#atBlanks
      ? close + 1
      : this.#skipBlanks(bytes, close + 1);
    const end = this.#endOfText(bytes, after);
    if (end === after) this.#add(bytes, start + 1, close, true);
    else if (end < bytes.length || this.cursor.ended) {
      // Text follows, so the quotes are part of it. If they span lines, they
      // may have swallowed rows, up to a quote that was meant to open a cell.
      if (isLenient && this.quotedLines > inner) {
        throw this.#unclosed(start, inner);
      }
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
        if (this.#isSeparatorAt(bytes, at)) break;
      } else if (byte <= RETURN) {
        if (byte === NEWLINE || byte === RETURN) break;
        if (byte === TAB && this.#atBlanks) break;
      }
    }
    return at;
  }

  #isSeparatorAt(bytes: Uint8Array, at: number): boolean {
    return this.#byte <= DELETE ||
      this.#separator.every((byte, i) => bytes[at + i] === byte);
  }

  /** Returns the length of `bytes` if the closing quote is not buffered yet. */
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
    if (this.count === MAX_CELLS) {
      const limit = withCommas(MAX_CELLS);
      throw dataFault(`the row exceeds the limit of ${limit} cells`, this.line);
    }
    while (start < end && this.#isBlank(bytes[end - 1])) end--;
    if (quoted) start = Math.min(this.#skipBlanks(bytes, start), end);
    const index = this.count++;
    this.bounds[2 * index] = start;
    this.bounds[2 * index + 1] = end;
    this.quoted[index] = quoted;
  }

  #tooLong(what: "cell" | "row", start: number): Error {
    return tooLong(what, this.cursor.bytes.subarray(start), this.line);
  }

  #unclosed(open: number, inner: number, how = ""): Error {
    const [text] = textOf(this.cursor.bytes.subarray(open, open + 200))
      .split(/[\r\n]/);
    const message = `the quote in ${shown(text)} is not closed${how}`;
    return dataFault(message, this.line + inner, QUOTES_HINT);
  }
}
