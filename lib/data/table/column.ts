/** Rows to a column: its values, and nothing else of the table. */
import type { NumberList } from "../../lists/list.ts";
import { isSpentAfter, type Work } from "../../lists/work.ts";
import { movePoint } from "../../number/arithmetic.ts";
import { isSameCurrency } from "../currencies.ts";
import { dataFault, shown } from "../faults.ts";
import { Intake } from "../intake.ts";
import { Notation, valueOf } from "../notation.ts";
import type { Point, Written } from "../written.ts";
import type { Found } from "./headings.ts";
import { findColumn } from "./layout.ts";
import { Ragged } from "./ragged.ts";
import { Rows, WHOLE_LINES } from "./rows.ts";
import { isGap } from "./sample.ts";
import { Totals } from "./totals.ts";

class Column {
  readonly #rows: Rows;
  readonly #index: number;
  readonly #notation: Notation;
  readonly #ragged: Ragged;
  readonly #totals: Totals;
  /** The places of the values with two readings: `~place` if they hold a comma. */
  readonly #unsettled: number[] = [];
  /** An empty row has come since the last value. */
  #isSetOff = false;
  #currency: { mark: string; line: number } | undefined;

  constructor(
    private readonly intake: Intake,
    private readonly found: Found,
    private readonly values: NumberList,
    point: Point | undefined,
  ) {
    this.#rows = new Rows(intake, found.sample.separator);
    this.#index = found.index;
    this.#notation = new Notation(point);
    this.#ragged = new Ragged(found);
    this.#totals = new Totals(this.#rows, values);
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
      this.#totals.keepLastRow();
      if (intake.ended) break;
      // The row is read again, so a long one must not grow by small steps.
      const enough = 2 * (intake.bytes.length - intake.at);
      yield* intake.more(intake.at, (_, held) => held >= enough);
    }
    this.#notation.requireSettled();
    if (this.#notation.point === ",") yield* this.#readAgainWithComma();
    yield* this.#totals.leaveOut();
  }

  /** Stops at a row that needs more thought, or for want of steps or data. */
  #takePlainRows(): "row" | "steps" | "data" {
    const rows = this.#rows;
    const notation = this.#notation;
    const { intake } = this;
    while (rows.next()) {
      const isSpent = isSpentAfter(4 + (intake.at - rows.start >> 1));
      if (rows.isEmpty) this.#isSetOff = true;
      if (!this.#ragged.isRegular(rows)) return "row";
      const start = rows.bounds[2 * this.#index];
      const end = rows.bounds[2 * this.#index + 1];
      if (start < end) {
        if (notation.scanPlain(intake.bytes, start, end) !== end) return "row";
        this.values.pushShort(notation.digits, notation.scale);
        this.#noteValue(false);
      }
      if (isSpent) return "steps";
    }
    return "data";
  }

  *#takeRow(): Work<void> {
    const rows = this.#rows;
    const { line } = rows;
    const index = this.#index;
    const role = this.#ragged.isRegular(rows)
      ? "value"
      : this.#ragged.judge(rows);
    if (role === "none") return;
    const text = rows.text(index);
    const isCommaFree = rows.separator !== WHOLE_LINES ||
      rows.isQuoted(index) ||
      this.found.heading !== undefined;
    const written = this.#notation.read(text, line, isCommaFree);
    if (written === undefined) {
      if (isGap(text)) return;
      throw dataFault(
        line,
        `${shown(text)} is not a number`,
        this.#hintFor(text),
      );
    }
    this.#requireOneCurrency(written, text, line);
    this.values.push(yield* valueOf(written, line));
    this.#noteValue(role === "total");
  }

  #hintFor(text: string): string | undefined {
    if (text !== this.found.heading?.cells[this.#index]) return;
    return "a second table starts here: give &column one at a time";
  }

  #noteValue(isTotal: boolean): void {
    if (this.#isSetOff) this.#ragged.refuseFooter(this.#rows);
    this.#isSetOff = false;
    const place = this.values.length - 1;
    const { shift } = this.#notation;
    if (shift !== 0) this.#unsettled.push(shift > 0 ? place : ~place);
    this.#totals.see(place, isTotal);
  }

  #requireOneCurrency({ currency }: Written, text: string, line: number): void {
    if (currency === "") return;
    const first = this.#currency ??= { mark: currency, line };
    if (isSameCurrency(currency, first.mark)) return;
    const other = `line ${first.line} is in ${first.mark}`;
    throw dataFault(line, `${shown(text)} is in ${currency}, but ${other}`);
  }

  *#readAgainWithComma(): Work<void> {
    for (const noted of this.#unsettled) {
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
  point: Point | undefined,
): Work<void> {
  const intake = new Intake();
  const found = yield* findColumn(intake, which, point);
  yield* new Column(intake, found, values, point).read();
  if (values.length > 0 || typeof which === "string") return;
  const [first] = found.sample.rows;
  const start = first
    ? `, in data that starts ${shown(first.cells.join(found.sample.separator))}`
    : "";
  throw dataFault(undefined, `column ${which} holds no value${start}`);
}
