/** Rows that hold a sum of others, and must not be counted twice. */
import type { NumberList } from "../../math/statistics/list.ts";
import { sum } from "../../math/statistics/sums.ts";
import {
  isSpentAfter,
  ordered,
  plus,
  type Work,
} from "../../math/statistics/work.ts";
import { negate } from "../../number/arithmetic.ts";
import { type Num, signOf } from "../../number/decimal.ts";
import { CURRENCY_CODE } from "../currencies.ts";
import { doubt, type Warnings } from "../doubts.ts";
import { shown } from "../faults.ts";
import type { Format } from "./format.ts";
import { BALANCE, isTotal, labelOf, mayBeLabel } from "./labels.ts";
import { Rows } from "./rows.ts";
import { Kind, type Row, rowOf } from "./sample.ts";

/** A row that may be a total, with the index of its value in the list. */
interface Suspect {
  readonly place: number;
  readonly line: number;
  readonly name: string;
  /** What speaks against it besides its value. `"label"` is one like `Total Wine`. */
  readonly sign?: "total" | "label" | "balance" | "noDate";
}

/** Notes the suspects as rows are read, and judges them when all values are known. */
export class Totals {
  readonly #suspects: Suspect[] = [];
  /** Where the last row with a value starts, until `keepLastRow` has copied it. */
  readonly #lastAt = { at: -1, line: 0 };
  #last: Row | undefined;

  constructor(
    private readonly rows: Rows,
    private readonly values: NumberList,
    private readonly format: Format,
    private readonly warnings: Warnings,
  ) {}

  /** Looks at the current row, whose value is at `place`. */
  see(place: number): void {
    const { bounds, count, line, start, cursor: { bytes } } = this.rows;
    this.#lastAt.at = start;
    this.#lastAt.line = line;
    for (let at = 0; at < 2 * count; at += 2) {
      if (!mayBeLabel(bytes, bounds[at], bounds[at + 1])) continue;
      const row = rowOf(this.rows);
      const label = labelOf(row);
      const sign = isTotal(row, this.format.fewest) ? "total" : "label";
      if (label) this.#suspects.push({ place, line, name: shown(label), sign });
      return;
    }
  }

  /** To be called before the bytes of the rows seen so far are dropped. */
  keepLastRow(): void {
    if (this.#lastAt.at < 0) return;
    const cursor = { ...this.rows.cursor, ...this.#lastAt };
    const rows = new Rows(cursor, this.format);
    rows.next();
    [this.#last, this.#lastAt.at] = [rowOf(rows), -1];
  }

  /** The last row is a suspect even without the label of a total. */
  #lastSuspect(place: number): Suspect {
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
  *settle(drops: boolean): Work<void> {
    const { values } = this;
    const last = values.length - 1;
    const isTable = this.format.width > 1 || drops;
    if (isTable && last > 0 && this.#suspects.at(-1)?.place !== last) {
      this.#suspects.push(this.#lastSuspect(last));
    }
    // The sums of the values that are kept: all, and those since the last total.
    let [all, part]: Num[] = [0, 0];
    let [from, kept, partStart] = [0, 0, 0];
    for (const suspect of this.#suspects) {
      const { place, sign } = suspect;
      const more = yield* sum(values, from, place);
      [all, part] = [yield* plus(all, more), yield* plus(part, more)];
      kept = yield* this.#moveDown(from, place, kept);
      const value = values.at(place);
      const isAll = (yield* ordered(value, all)) === 0;
      const isPart = (yield* ordered(value, part)) === 0;
      // Without a clear label, only a non-zero sum of several rows is evidence.
      const isSum = sign === "total" ? isAll || isPart : signOf(value) !== 0 &&
        (isAll && kept > 1 || isPart && kept > partStart + 1);
      const isLeftOut = this.#judge(suspect, isSum, drops);
      from = isLeftOut ? place + 1 : place;
      // A total that is counted does not belong to the next part.
      if (isLeftOut) [part, partStart] = [0, kept];
      else if (sign === "total") [part, partStart] = [negate(value), kept + 1];
    }
    values.length = yield* this.#moveDown(from, values.length, kept);
  }

  /** Returns whether the row is left out. Unless `drops`, it warns or throws. */
  #judge(suspect: Suspect, isSum: boolean, drops: boolean): boolean {
    const { place, line, name, sign } = suspect;
    const isLast = place === this.values.length - 1;
    const endsTable = isLast && (sign === "label" || sign === "balance");
    if (drops) return sign === "total" || isSum || endsTable;
    if (sign === "balance") throw doubt(sign, line, name);
    if (sign === "total") {
      if (isLast && !isSum) throw doubt("wrongTotal", line, name);
      this.warnings.add(isSum ? "total" : "label", line, name);
      return isSum;
    }
    if (isSum) this.warnings.add("sum", line, name);
    else if (isLast && sign) this.warnings.add(sign, line, name);
    return false;
  }

  /** Moves the values from `start` to `end` down to `to`, and returns their new end. */
  *#moveDown(start: number, end: number, to: number): Work<number> {
    for (let at = start; to < start && at < end; at++) {
      this.values.set(to + at - start, this.values.at(at));
      if (isSpentAfter(2)) yield "pause";
    }
    return to + end - start;
  }
}
