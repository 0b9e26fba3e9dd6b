/** Stage two: reads one column by a format. A row that does not fit is an error. */
import type { DataOptions } from "../../language/data_options.ts";
import type { NumberList } from "../../math/statistics/list.ts";
import { shouldPauseAfter, type Work } from "../../work/protocol.ts";
import { movePoint } from "../../number/arithmetic.ts";
import { isSameCurrency } from "../currencies.ts";
import { ambiguity, SPLIT_HINT, Warnings } from "../ambiguities.ts";
import { dataFault, shown } from "../faults.ts";
import { InputBuffer } from "../input_buffer.ts";
import { notANumber, NumberParser, valueOf } from "../notation.ts";
import { findFormat, type Format } from "./format.ts";
import { columnNamed } from "./headings.ts";
import { isTotal } from "./labels.ts";
import { isLongSafe, isShortSafe } from "./ragged.ts";
import { BLANKS, NONE, RowReader } from "./rows.ts";
import { Kind, kindOf, roleOf, rowOf, type TableRow } from "./sample.ts";
import { Totals } from "./totals.ts";

const INVALID_HINT = "--skip-invalid skips such cells";

class Reader {
  readonly #rows: RowReader;
  readonly #parser: NumberParser;
  readonly #totals: Totals | undefined;
  /** Whether `--separator` makes ragged rows valid. In CSV, a header prevents that. */
  readonly #mayBeRagged: boolean;
  /** Whether most programs that write this separator never quote a cell. */
  readonly #seldomQuotes: boolean;
  /** The digits of a heading such as `2024`, which in a repeated header is no value. */
  readonly #headingDigits: number;
  /** Indexes of values such as `1.234`, and `~index` of those such as `1,234`. */
  readonly #ambiguous: number[] = [];
  #ambiguousLine = 0;
  /** A short line of text: a footer, unless a value follows it. */
  #footer: [text: string, line: number] | undefined;
  #currency: { mark: string; line: number } | undefined;

  constructor(
    private readonly input: InputBuffer,
    private readonly format: Format,
    private readonly index: number,
    private readonly values: NumberList,
    private readonly options: DataOptions,
    private readonly warnings: Warnings,
  ) {
    const { header, separator, start } = format;
    Object.assign(input, start);
    this.#rows = new RowReader(input, format);
    this.#parser = new NumberParser(options.point);
    if (options.totals !== "keep") {
      this.#totals = new Totals(this.#rows, values, format, warnings);
    }
    this.#mayBeRagged = !header || separator === BLANKS;
    this.#seldomQuotes = ["\t", BLANKS, "|", "│"].includes(separator);
    this.#headingDigits = parseInt(header?.cells[index]?.replace(/[.,]/, "")!);
  }

  *read(): Work<void> {
    const { input } = this;
    for (;;) {
      const stop = this.#readPlainRows();
      if (stop === "row") yield* this.#readRow();
      if (stop !== "data") {
        if (shouldPauseAfter(1)) yield "pause";
        continue;
      }
      this.#totals?.saveLastRow();
      if (input.ended) break;
      // An incomplete row is parsed again, so doubling keeps the time linear.
      const enough = 2 * (input.bytes.length - input.at);
      yield* input.fill(input.at, (_, held) => held >= enough);
    }
    yield* this.#resolvePoint();
    yield* this.#totals?.resolve(this.options.totals === "drop") ?? [];
  }

  /** The fast path. Stops at a row that is not plain, or when steps or data run out. */
  #readPlainRows(): "row" | "steps" | "data" {
    const rows = this.#rows;
    const parser = this.#parser;
    const { input, index, warnings } = this;
    while (rows.next()) {
      const isSpent = shouldPauseAfter(4 + (input.at - rows.start >> 1));
      if (rows.quotedLines && this.#seldomQuotes) {
        warnings.add("quotedLines", rows.line);
      }
      if (!this.#isRegular()) return "row";
      const start = rows.bounds[2 * index];
      const end = rows.bounds[2 * index + 1];
      if (index < rows.count && start < end) {
        if (parser.scanPlain(input.bytes, start, end) !== end) return "row";
        if (parser.digits === this.#headingDigits) return "row";
        this.values.pushShort(parser.digits, parser.scale);
        this.#recordValue();
      }
      if (isSpent) return "steps";
    }
    return "data";
  }

  #isRegular(): boolean {
    const rows = this.#rows;
    const { width, paddedWidth } = this.format;
    if (rows.count === width || rows.areEmpty()) return true;
    if (this.#mayBeRagged && this.options.separator) {
      return rows.count > this.index;
    }
    return rows.count === paddedWidth && rows.areEmpty(width);
  }

  *#readRow(): Work<void> {
    const rows = this.#rows;
    const { separator, header, headerCells: names } = this.format;
    const isName = (name: string, i: number): boolean => name === rows.text(i);
    if (names?.length === rows.count && names.every(isName)) return;
    if (!this.#isRegular() && !this.#hasCell()) return;
    const text = rows.text(this.index);
    const allowsComma = separator !== NONE || rows.quoted[this.index] ||
      header !== undefined || this.options.separator !== undefined;
    const written = this.#parser.read(text, rows.line, allowsComma);
    if (written === undefined) return this.#skipText(text);
    if (!this.#isInCurrency(written.currency, text)) return;
    this.values.push(yield* valueOf(written, rows.line));
    this.#recordValue();
  }

  /** The current row, unless it is decoration. No option skips missing rows. */
  #content(): TableRow | undefined {
    const row = rowOf(this.#rows);
    const role = roleOf(row);
    if (role !== "omission") return role === "content" ? row : undefined;
    throw ambiguity("omission", row.line, shown(row.text.replace(/\s+/g, " ")));
  }

  /** Whether a ragged row has a cell in the column. */
  #hasCell(): boolean {
    const { format, index } = this;
    const row = this.#content();
    if (row === undefined) return false;
    const isShort = row.cells.length < format.width;
    const mayHideCells = isShort && this.#seldomQuotes &&
      format.separator !== BLANKS &&
      row.cells.some((cell) => cell.includes(format.separator));
    if (mayHideCells) {
      this.warnings.add("quotedCells", row.line, shown(row.text));
    }
    // A total often has fewer cells than other rows, and its sum can prove it.
    const isSafe = this.#mayBeRagged && this.options.separator ||
      (isShort ? isShortSafe : isLongSafe)(row, index, format) ||
      this.#rows.areEmpty(format.width) && isTotal(row, format.fewest);
    // Where rows do not line up, a line that is one cell may be a full row.
    const mayBeRow = format.grid?.isLoose && row.cells.length === 1 &&
      /\d | \d/.test(row.text);
    if (mayBeRow && index > 0) this.#addFooter(row.text, row.line);
    if (isSafe) return index < row.cells.length;
    const name = format.separator.replace("\t", "tab");
    const awk = `, and --separator='${name}' counts cells as awk does`;
    const sizes = `${row.cells.length} cells instead of ${format.width}`;
    const message = `${shown(row.text)} has ${sizes}, so the column is unclear`;
    let hint = "--skip-invalid skips such rows";
    if (this.#mayBeRagged) hint += awk;
    this.warnings.skip(row.line, message, hint);
    return false;
  }

  #skipText(text: string): void {
    const row = kindOf(text) === Kind.missing ? undefined : this.#content();
    if (row === undefined) return;
    const { cells, hasNumber, line } = row;
    const isNote = cells.length < this.format.width && !hasNumber &&
      /^\D*$|\p{L}{3}/u.test(text);
    // Words alone on their line may stand anywhere, as the name of a section does.
    if (isNote && cells.length === 1 && !/\d/.test(text.slice(0, 6))) return;
    if (isNote) this.#addFooter(text, line);
    else this.#skipInvalid(text, line);
  }

  #addFooter(text: string, line: number): void {
    if (this.options.skipInvalid) this.#skipInvalid(text, line);
    else this.#footer ??= [text, line];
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

  #recordValue(): void {
    if (this.#footer) this.#skipInvalid(...this.#footer);
    const place = this.values.length - 1;
    const { shift } = this.#parser;
    if (shift !== 0) {
      this.#ambiguous.push(shift > 0 ? place : ~place);
      this.#ambiguousLine ||= this.#rows.line;
    }
    this.#totals?.addRow(place);
  }

  /** Corrects the values that were read before the decimal mark was known. */
  *#resolvePoint(): Work<void> {
    const { point } = this.#parser;
    this.#parser.requireSettled();
    if (!point && this.#ambiguousLine && this.format.separator === ";") {
      this.warnings.add("point", this.#ambiguousLine);
    }
    for (const noted of point === "," ? this.#ambiguous : []) {
      const place = noted < 0 ? ~noted : noted;
      const shift = noted < 0 ? -3 : 3;
      this.values.set(place, movePoint(this.values.at(place), shift));
      if (shouldPauseAfter(4)) yield "pause";
    }
  }
}

/** Adds to `values` those of the column with that heading, or that number from 1. */
export function* readColumn(
  values: NumberList,
  which: string | number,
  options: DataOptions,
): Work<void> {
  const input = new InputBuffer();
  const warnings = new Warnings(options.skipInvalid);
  const format = yield* findFormat(input, { which, options, warnings });
  const isNamed = typeof which === "string";
  const index = isNamed ? columnNamed(which, format.header!) : which - 1;
  yield* new Reader(input, format, index, values, options, warnings).read();
  if (values.length === 0) warnings.requireNoneSkipped();
  yield* warnings.report();
  if (isNamed || values.length > 0) return;
  throw dataFault(`column ${which} holds no value`, undefined, SPLIT_HINT);
}
