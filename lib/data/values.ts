/** A list: values separated by blanks and line ends, read a line at a time. */
import type { DataOptions } from "../language/data_options.ts";
import { isSpace, NEWLINE, RETURN } from "../language/syntax.ts";
import { isSpentAfter, type Work } from "../math/statistics/work.ts";
import type { Num } from "../number/decimal.ts";
import { BlankGroups } from "./blank_groups.ts";
import { Warnings } from "./doubts.ts";
import { dataFault, LIMITS, pastLimit, textOf } from "./faults.ts";
import { Intake } from "./intake.ts";
import { notANumber, Notation, valueOf } from "./notation.ts";

export interface Sink {
  push(value: Num): void;
  pushShort(digits: number, scale: number): void;
}

/** No longer line is taken for one number grouped by blanks. */
const LONGEST_GROUPED = 200;

const INVALID_HINT = "--skip-invalid skips it; for a table, a heading or a " +
  "value with blanks in it, write 1 &column or [Heading] &column";

/** Where a value that goes on at `at` ends, or `end`. */
function endOfValue(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && !isSpace(bytes[at])) at++;
  return at;
}

export class ValueReader {
  readonly #intake = new Intake();
  readonly #notation: Notation;
  readonly #groups: BlankGroups;
  readonly warnings: Warnings;
  /** Where the line began, which is before the bytes in hand if it is long. */
  #lineStart = 0;
  /** How many values the line has had. */
  #count = 0;
  #hasFraction = false;
  /** Where a line feed would only complete the line end before it. */
  #afterReturn = -1;

  constructor(
    private readonly sink: Sink,
    private readonly options: DataOptions,
  ) {
    this.#notation = new Notation(options.point);
    this.#groups = new BlankGroups(options.point);
    this.warnings = new Warnings(options.skipInvalid);
  }

  /** All the values. */
  *readAll(): Work<void> {
    while (yield* this.#overcome()) this.#scan(false);
    this.#notation.requireSettled();
    yield* this.warnings.report();
  }

  /**
   * The next line that has values, if it is plain and in hand. Otherwise it returns
   * `false`, and `finishLine` does what is left.
   */
  tryLine(): boolean {
    if (this.#intake.wasOvertaken()) this.#lineStart = this.#intake.at;
    return this.#scan(true) && this.#offerRest();
  }

  /** Returns `false` if the data has ended instead. */
  *finishLine(): Work<boolean> {
    do {
      const hadValues = this.#count > 0;
      if (!(yield* this.#overcome())) return hadValues && this.#offerRest();
    } while (!this.#scan(true));
    return this.#offerRest();
  }

  #offerRest(): true {
    this.#notation.requireSettled();
    this.#intake.offerRest();
    return true;
  }

  /** Takes plain values. Returns `true` only after a line with values, if `isOneLine`. */
  #scan(isOneLine: boolean): boolean {
    const intake = this.#intake;
    const notation = this.#notation;
    const { bytes } = intake;
    const { length } = bytes;
    let { at } = intake;
    while (at < length) {
      const byte = bytes[at];
      if (byte === NEWLINE || byte === RETURN) {
        const hadValues = this.#count > 0;
        if (hadValues) this.#endLine(at);
        if (byte === RETURN || at !== this.#afterReturn) intake.line++;
        this.#lineStart = ++at;
        if (byte === RETURN) {
          if (at < length && bytes[at] === NEWLINE) this.#lineStart = ++at;
          else this.#afterReturn = at;
        }
        if (!(hadValues && isOneLine)) continue;
        intake.at = at;
        return true;
      }
      if (isSpace(byte)) {
        at++;
        continue;
      }
      const end = notation.scanPlain(bytes, at, length);
      if (end < 0 || end === length || !isSpace(bytes[end])) break;
      if (isSpentAfter(4)) break;
      this.sink.pushShort(notation.digits, notation.scale);
      this.#count++;
      this.#hasFraction = notation.scale > 0;
      at = end;
    }
    intake.at = at;
    return false;
  }

  #endLine(end: number): void {
    const { bytes, line } = this.#intake;
    const start = this.#lineStart;
    if (this.#count === 1) this.#groups.seeLoneValue(this.#hasFraction);
    else if (start < 0 || end - start > LONGEST_GROUPED) {
      this.#groups.seeOther();
    } else if (this.options.separator !== "blanks") {
      this.#groups.seeLine(bytes.subarray(start, end), line, this.#hasFraction);
    }
    this.#count = 0;
  }

  /** Gets past what stopped `#scan`. Returns `false` at the end of the data. */
  *#overcome(): Work<boolean> {
    if (isSpentAfter(1)) yield "pause";
    const intake = this.#intake;
    const { bytes, at, line } = intake;
    const reach = Math.min(bytes.length, at + LIMITS.value + 1);
    const end = endOfValue(bytes, at, reach);
    if (end - at > LIMITS.value) {
      throw dataFault(line, pastLimit("value", bytes.subarray(at)));
    }
    if (end === bytes.length && !intake.ended) yield* this.#takeMore();
    else if (end > at) {
      yield* this.#takeValue(textOf(bytes.subarray(at, end)), line);
      intake.at = end;
    } else {
      if (this.#count > 0) this.#endLine(end);
      this.#groups.end();
      return false;
    }
    return true;
  }

  *#takeMore(): Work<void> {
    const { at } = this.#intake;
    const keepsLine = this.#lineStart >= Math.max(at - LONGEST_GROUPED, 0);
    const from = keepsLine ? this.#lineStart : at;
    this.#lineStart = keepsLine ? 0 : -1;
    this.#afterReturn = Math.max(this.#afterReturn - from, -1);
    yield* this.#intake.more(
      from,
      (piece, held) =>
        held > LIMITS.value + LONGEST_GROUPED ||
        endOfValue(piece, 0, piece.length) < piece.length,
    );
  }

  *#takeValue(text: string, line: number): Work<void> {
    const written = this.#notation.read(text.trim(), line, false);
    if (written === undefined) {
      this.#groups.seeOther();
      const reason = notANumber(text, this.options.point);
      return this.warnings.skip(line, reason, INVALID_HINT);
    }
    this.sink.push(yield* valueOf(written, line));
    this.#count++;
    this.#hasFraction = written.fraction !== "";
  }
}
