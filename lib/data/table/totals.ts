/** Rows that hold a sum of others, and must not be counted twice. */
import type { NumberList } from "../../math/statistics/list.ts";
import { sum } from "../../math/statistics/sums.ts";
import { compareValues, plus } from "../../math/statistics/arithmetic.ts";
import { shouldPauseAfter, type Work } from "../../work/protocol.ts";
import { negate } from "../../number/arithmetic.ts";
import type { Num } from "../../number/decimal.ts";
import { scaleOf, significantDigits, signOf } from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { CURRENCY_CODE } from "../currencies.ts";
import { ambiguity, type Warnings } from "../ambiguities.ts";
import { shown } from "../faults.ts";
import type { Format } from "./format.ts";
import { BALANCE, isTotal, labelOf, mayBeLabel } from "./labels.ts";
import { RowReader } from "./rows.ts";
import { Kind, numbersOf, rowOf, type TableRow } from "./sample.ts";

/** A row that may be a total, with the index of its value in the list. */
interface Candidate {
  readonly place: number;
  readonly line: number;
  readonly name: string;
  /** The evidence besides its value. A `"label"` such as `Total Wine` may be a name. */
  readonly sign?: "total" | "label" | "balance" | "noDate";
}

function formatShort(x: Num): string {
  if (Math.max(significantDigits(x), scaleOf(x)) > 40) return "a long number";
  return format(x, 10, { leadingZero: true, leadingSpace: false });
}

/** Collects candidates as rows are read, and decides once all values are known. */
export class Totals {
  readonly #candidates: Candidate[] = [];
  /** Where the last row with a value starts, until `saveLastRow` has copied it. */
  readonly #lastAt = { at: -1, line: 0 };
  #last: TableRow | undefined;

  constructor(
    private readonly rows: RowReader,
    private readonly values: NumberList,
    private readonly format: Format,
    private readonly warnings: Warnings,
  ) {}

  /** Checks the current row for a label. Its value has the index `place`. */
  addRow(place: number): void {
    const { bounds, count, line, start, cursor: { bytes } } = this.rows;
    this.#lastAt.at = start;
    this.#lastAt.line = line;
    for (let at = 0; at < 2 * count; at += 2) {
      if (!mayBeLabel(bytes, bounds[at], bounds[at + 1])) continue;
      const row = rowOf(this.rows);
      const label = labelOf(row);
      if (label === undefined) return;
      const sign = isTotal(row, this.format.fewest) ? "total" : "label";
      this.#candidates.push({ place, line, name: shown(label), sign });
      return;
    }
  }

  /** To be called before the bytes of the rows seen so far are dropped. */
  saveLastRow(): void {
    if (this.#lastAt.at < 0) return;
    const cursor = { ...this.rows.cursor, ...this.#lastAt };
    const rows = new RowReader(cursor, this.format);
    rows.next();
    this.#last = rowOf(rows);
    this.#lastAt.at = -1;
  }

  /** The last row is a candidate even without a label. */
  #lastCandidate(place: number): Candidate {
    const { cells, kinds, line } = this.#last!;
    const words = cells.filter((cell, i) =>
      kinds[i] === Kind.text && !CURRENCY_CODE.test(cell)
    ).join(" ");
    if (BALANCE.test(words.slice(0, 200))) {
      return { place, line, name: shown(words), sign: "balance" };
    }
    const dates = this.format.model?.kinds.indexOf(Kind.date) ?? -1;
    const isUndated = kinds[dates] === Kind.text && !/\d/.test(cells[dates]);
    const sign = isUndated ? "noDate" : undefined;
    return { place, line, name: "the last row", sign };
  }

  /** Removes the totals from the values. `drops` is `--totals=drop`. */
  *resolve(drops: boolean): Work<void> {
    const { values } = this;
    const last = values.length - 1;
    const isTable = this.format.width > 1 || drops;
    if (isTable && last > 0 && this.#candidates.at(-1)?.place !== last) {
      this.#candidates.push(this.#lastCandidate(last));
    }
    // The sums of the values that are kept: all, and those since the last total.
    let [all, part]: Num[] = [0, 0];
    let [from, kept, partStart] = [0, 0, 0];
    for (const candidate of this.#candidates) {
      const { place, sign } = candidate;
      const more = yield* sum(values, from, place);
      all = yield* plus(all, more);
      part = yield* plus(part, more);
      kept = yield* this.#moveDown(from, place, kept);
      const value = values.at(place);
      const isAll = (yield* compareValues(value, all)) === 0;
      const isPart = (yield* compareValues(value, part)) === 0;
      // Without a clear label, only a non-zero sum of several rows is evidence.
      const isSum = sign === "total" ? isAll || isPart : signOf(value) !== 0 &&
        (isAll && kept > 1 || isPart && kept > partStart + 1);
      const isLeftOut = this.#decide(candidate, isSum, all, drops);
      from = isLeftOut ? place + 1 : place;
      // A total that is counted does not belong to the next part.
      if (isLeftOut) [part, partStart] = [0, kept];
      else if (sign === "total") [part, partStart] = [negate(value), kept + 1];
    }
    values.length = yield* this.#moveDown(from, values.length, kept);
  }

  /** Returns whether the row is left out. Unless `drops`, it warns or throws. */
  #decide(row: Candidate, isSum: boolean, all: Num, drops: boolean): boolean {
    const { place, line, name, sign } = row;
    const isLast = place === this.values.length - 1;
    const endsTable = isLast && (sign === "label" || sign === "balance");
    if (drops) return sign === "total" || isSum || endsTable;
    if (sign === "balance") throw ambiguity(sign, line, name);
    if (sign === "total") {
      if (isLast && !isSum) {
        const value = formatShort(this.values.at(place));
        throw ambiguity("wrongTotal", line, name, value, formatShort(all));
      }
      this.warnings.add(isSum ? "total" : "label", line, name);
      return isSum;
    }
    if (isSum && !this.#isNumbering()) this.warnings.add("sum", line, name);
    else if (isLast && sign) this.warnings.add(sign, line, name);
    return false;
  }

  // 1,15    Beside other numbers, 1, 2, 3 is a count, though 3 is also a sum.
  // 2,20
  // 3,70
  #isNumbering(): boolean {
    return this.values.length === 3 && numbersOf(this.#last!).length > 1 &&
      [1, 2, 3].every((count, i) => this.values.at(i) === count);
  }

  /** Moves the values from `start` to `end` down to `to`, and returns their new end. */
  *#moveDown(start: number, end: number, to: number): Work<number> {
    for (let at = start; to < start && at < end; at++) {
      this.values.set(to + at - start, this.values.at(at));
      if (shouldPauseAfter(2)) yield "pause";
    }
    return to + end - start;
  }
}
