/** Stage two: reads one column by a format. A row that does not fit is an error. */
import type { DataOptions } from "../../language/data_options.ts";
import type { NumberList } from "../../math/statistics/list.ts";
import { isSpentAfter, type Work } from "../../math/statistics/work.ts";
import { movePoint } from "../../number/arithmetic.ts";
import { isSameCurrency } from "../currencies.ts";
import { SPLIT_HINT, Warnings } from "../doubts.ts";
import { dataFault, shown } from "../faults.ts";
import { Intake } from "../intake.ts";
import { notANumber, Notation, valueOf } from "../notation.ts";
import { findFormat, type Format } from "./format.ts";
import { columnNamed } from "./headings.ts";
import { isTotal } from "./labels.ts";
import { cellOf } from "./ragged.ts";
import { isBlanks, NONE, Rows } from "./rows.ts";
import { DECORATION, Kind, kindOf, rowOf } from "./sample.ts";
import { Totals } from "./totals.ts";

const INVALID_HINT = "--skip-invalid skips such cells";

class Reader {
  readonly #rows: Rows;
  readonly #notation: Notation;
  readonly #totals: Totals | undefined;
  /** `--separator` can vouch for ragged rows, unless a header contradicts them. */
  readonly #isCountable: boolean;
  /** A heading such as `2024` must not pass for a value where the header repeats. */
  readonly #headingDigits: number;
  /** The places of the values with two readings: `~place` if they hold a comma. */
  readonly #unsettled: number[] = [];
  #unsettledLine = 0;
  /** A short line of text: a footer, unless a value follows it. */
  #footer: [text: string, line: number] | undefined;
  #currency: { mark: string; line: number } | undefined;

  constructor(
    private readonly intake: Intake,
    private readonly format: Format,
    private readonly index: number,
    private readonly values: NumberList,
    private readonly options: DataOptions,
    private readonly warnings: Warnings,
  ) {
    const { header, separator, start } = format;
    Object.assign(intake, start);
    this.#rows = new Rows(intake, format);
    this.#notation = new Notation(options.point);
    if (options.totals !== "keep") {
      this.#totals = new Totals(this.#rows, values, format, warnings);
    }
    this.#isCountable = !header || isBlanks(separator);
    this.#headingDigits = parseInt(header?.cells[index]?.replace(/[.,]/, "")!);
  }

  *read(): Work<void> {
    const { intake } = this;
    for (;;) {
      const stop = this.#takePlainRows();
      if (stop === "row") yield* this.#takeRow();
      if (stop !== "data") {
        if (isSpentAfter(1)) yield "pause";
        continue;
      }
      this.#totals?.keepLastRow();
      if (intake.ended) break;
      // The row is read again, so a long one must not grow by small steps.
      const enough = 2 * (intake.bytes.length - intake.at);
      yield* intake.more(intake.at, (_, held) => held >= enough);
    }
    yield* this.#settlePoint();
    yield* this.#totals?.settle(this.options.totals === "drop") ?? [];
  }

  /** Stops at a row that needs a closer look, or when steps or data run out. */
  #takePlainRows(): "row" | "steps" | "data" {
    const rows = this.#rows;
    const notation = this.#notation;
    const { intake, index, warnings, format: { separator } } = this;
    const isCsv = separator !== "\t" && !isBlanks(separator);
    while (rows.next()) {
      const isSpent = isSpentAfter(4 + (intake.at - rows.start >> 1));
      if (rows.quotedLines && !isCsv) warnings.add("quotedLines", rows.line);
      if (!this.#isRegular()) return "row";
      const start = rows.bounds[2 * index];
      const end = rows.bounds[2 * index + 1];
      if (index < rows.count && start < end) {
        if (notation.scanPlain(intake.bytes, start, end) !== end) return "row";
        if (notation.digits === this.#headingDigits) return "row";
        this.values.pushShort(notation.digits, notation.scale);
        this.#noteValue();
      }
      if (isSpent) return "steps";
    }
    return "data";
  }

  #isRegular(): boolean {
    const { count, bounds } = this.#rows;
    const { width, paddedWidth } = this.format;
    if (count === width || count === 0) return true;
    if (this.#isCountable && this.options.separator) return true;
    for (let at = 2 * width; at < 2 * count; at += 2) {
      if (bounds[at] < bounds[at + 1]) return false;
    }
    return count === paddedWidth;
  }

  *#takeRow(): Work<void> {
    const rows = this.#rows;
    const { separator, header, headerCells: names } = this.format;
    const isName = (name: string, i: number): boolean => name === rows.text(i);
    if (names?.length === rows.count && names.every(isName)) return;
    const cell = this.#isRegular() ? this.index : this.#cellOfRaggedRow();
    if (cell < 0 || cell >= rows.count) return;
    const text = rows.text(cell);
    const isCommaFree = separator !== NONE || rows.isQuoted(cell) ||
      header !== undefined || this.options.separator !== undefined;
    const written = this.#notation.read(text, rows.line, isCommaFree);
    if (written === undefined) return this.#skipText(text);
    if (!this.#isInCurrency(written.currency, text)) return;
    this.values.push(yield* valueOf(written, rows.line));
    this.#noteValue();
  }

  /** Returns -1 if the row is to be skipped. */
  #cellOfRaggedRow(): number {
    const { format, index } = this;
    const row = rowOf(this.#rows);
    if (DECORATION.test(row.cells.join(" "))) return -1;
    const cell = cellOf(row, index, format);
    if (cell !== undefined) return cell;
    // A total often has fewer cells than other rows, and its sum can prove it.
    const isLong = row.cells.slice(format.width).some(Boolean);
    if (!isLong && isTotal(row, format.fewest)) return index;
    const name = format.separator.replace("wide ", "").replace("\t", "tab");
    const counting = `, and --separator='${name}' counts cells as awk does`;
    this.warnings.skip(
      row.line,
      `${this.#rows.shown} has ${row.cells.length} cells where the table has ${format.width}, so its column is in doubt`,
      `--skip-invalid skips such rows${this.#isCountable ? counting : ""}`,
    );
    return -1;
  }

  #skipText(text: string): void {
    if (kindOf(text) === Kind.missing) return;
    const { cells, hasNumber, line } = rowOf(this.#rows);
    if (DECORATION.test(cells.join(" "))) return;
    const isNote = cells.length < this.format.width && !hasNumber &&
      /^\D*$|\p{L}{3}/u.test(text);
    // Words alone on their line may stand anywhere, as the name of a section does.
    if (isNote && cells.length === 1 && !/\d/.test(text.slice(0, 6))) return;
    if (isNote && !this.options.skipInvalid) this.#footer ??= [text, line];
    else this.#skipInvalid(text, line);
  }

  #skipInvalid(text: string, line: number): void {
    const { header, types } = this.format;
    let hint = INVALID_HINT;
    const mayBeJoined = !types[this.index]?.hasNumber || /\d\s/.test(text);
    if (mayBeJoined) hint += `; ${SPLIT_HINT}`;
    else if (!header && !this.values.length) hint += "; or set --header";
    this.warnings.skip(line, notANumber(text, this.options.point), hint);
  }

  #isInCurrency(mark: string, text: string): boolean {
    if (mark === "") return true;
    const { line } = this.#rows;
    const first = this.#currency ??= { mark, line };
    if (isSameCurrency(mark, first.mark)) return true;
    const other = `is in ${mark}, but line ${first.line} is in ${first.mark}`;
    this.warnings.skip(line, `${shown(text)} ${other}`, INVALID_HINT);
    return false;
  }

  #noteValue(): void {
    if (this.#footer) this.#skipInvalid(...this.#footer);
    const place = this.values.length - 1;
    const { shift } = this.#notation;
    if (shift !== 0) {
      this.#unsettled.push(shift > 0 ? place : ~place);
      this.#unsettledLine ||= this.#rows.line;
    }
    this.#totals?.see(place);
  }

  /** Corrects the values that were read before the point was known. */
  *#settlePoint(): Work<void> {
    const { point } = this.#notation;
    this.#notation.requireSettled();
    if (!point && this.#unsettledLine && this.format.separator === ";") {
      this.warnings.add("point", this.#unsettledLine);
    }
    for (const noted of point === "," ? this.#unsettled : []) {
      const [place, shift] = noted < 0 ? [~noted, -3] : [noted, 3];
      this.values.set(place, movePoint(this.values.at(place), shift));
      if (isSpentAfter(4)) yield "pause";
    }
  }
}

/** Adds to `values` those of the column with that heading, or that number from 1. */
export function* readColumn(
  values: NumberList,
  which: string | number,
  options: DataOptions,
): Work<void> {
  const [intake, warnings] = [new Intake(), new Warnings(options.skipInvalid)];
  const format = yield* findFormat(intake, which, options, warnings);
  const isNamed = typeof which === "string";
  const index = isNamed ? columnNamed(which, format.header!) : which - 1;
  yield* new Reader(intake, format, index, values, options, warnings)
    .read();
  yield* warnings.report();
  if (isNamed || values.length > 0) return;
  throw dataFault(undefined, `column ${which} holds no value`, SPLIT_HINT);
}
