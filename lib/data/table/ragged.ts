/**
 * Rows with more cells than the table has, or fewer. A separator that slipped into
 * a text or a number, or an empty cell among blanks, moves the cells after it, and
 * would put another number in the column.
 */
import { dataFault } from "../faults.ts";
import { isNumber } from "../written.ts";
import type { Found } from "./headings.ts";
import { BLANKS, type Rows } from "./rows.ts";
import {
  kindOf,
  NUMBER,
  type Row,
  rowOf,
  Shape,
  usualCount,
  WORDS,
} from "./sample.ts";
import { labelOf } from "./totals.ts";

export class Ragged {
  readonly #index: number;
  /** How many columns the table has. */
  readonly #width: number;
  /** How many cells the rows have if all end in more separators than the heading; else -1. */
  readonly #padded: number;
  readonly #shape: Shape;
  /** A row whose cells stand where they belong. */
  readonly #model: Row | undefined;
  /** A column in which each row has a date, down to the first empty row; or -1. */
  readonly #dates: number;

  constructor({ index, heading, body }: Found) {
    const values = body.filter(({ hasNumber, cells }) =>
      hasNumber && cells.length > index
    );
    const usual = usualCount(values);
    const named = heading?.cells.findLastIndex((cell) => cell !== "") ?? -1;
    const width = Math.min(
      heading?.cells.length ?? usual,
      Math.max(usual, named + 1),
    );
    this.#width = Math.max(width, index + 1);
    this.#index = index;
    const isPadded = usual > width &&
      values.every(({ cells }) => cells.length !== width);
    this.#padded = isPadded ? usual : -1;
    const regular = values.filter(({ cells }) =>
      cells.length === width ||
      cells.length === this.#padded &&
        !cells.slice(width).some(Boolean)
    );
    this.#shape = new Shape(regular);
    this.#model = heading ?? regular[0];
    const end = body.find(({ isSetOff }) => isSetOff)?.line ?? Infinity;
    const upper = new Shape(regular.filter(({ line }) => line <= end));
    this.#dates =
      regular[0]?.cells.findIndex((_, column) => upper.holdsDates(column)) ??
        -1;
  }

  /** For a row of values below an empty row: `Closing balance,111` is no entry. */
  refuseFooter(rows: Rows): void {
    const column = this.#dates;
    if (column < 0 || column >= rows.count) return;
    if (kindOf(rows.text(column)) !== WORDS || labelOf(rowOf(rows))) return;
    throw dataFault(
      rows.line,
      `${rows.shown} stands apart and has no date, so it may be a note`,
      "take it out, or the empty row above it",
    );
  }

  isRegular({ count, bounds }: Rows): boolean {
    if (count === this.#width) return true;
    if (count !== this.#padded) return false;
    for (let at = 2 * this.#width; at < 2 * count; at += 2) {
      if (bounds[at] < bounds[at + 1]) return false;
    }
    return true;
  }

  /**
   * What to do with the column's cell. A `"total"` is one if its sum proves it.
   * Throws if another cell may belong there.
   */
  judge(rows: Rows): "value" | "total" | "none" {
    const index = this.#index;
    const isBlankParted = rows.separator[0] === BLANKS;
    if (rows.count <= index && !isBlankParted) return "none";
    const row = rowOf(rows);
    const isLong = rows.count > this.#width;
    const isDoubtful = isLong
      ? this.#hasShifted(row, rows.separator)
      : row.kinds[index] === NUMBER && this.#shape.isTooLoose(row) ||
        isBlankParted && this.#isOutOfLine(row);
    if (isDoubtful && labelOf(row) === undefined) {
      throw dataFault(
        row.line,
        `${rows.shown} has ${rows.count} cells where the table has ${this.#width}, so its column is in doubt`,
        isLong
          ? "put quotes around a cell that holds the separator"
          : "fill its empty cells with -",
      );
    }
    // Words alone on their line are a note, and no row.
    const isNote = !isLong && rows.count === 1 && row.kinds[0] === WORDS &&
      !/\d/.test(row.cells[0].slice(0, 6));
    if (rows.count <= index || isNote) return "none";
    return isDoubtful ? "total" : "value";
  }

  /** Unless the last column has taken all that is too much. */
  #hasShifted(row: Row, separator: string): boolean {
    const shape = this.#shape;
    const width = this.#width;
    const { kinds } = row;
    if (!shape.isKnown) return kinds[this.#index + 1] === NUMBER;
    // Nothing moves the first cell, but it may have lost its end.
    if (this.#index === 0) {
      return isNumber(row.cells.slice(0, 2).join(separator));
    }
    const rivals = kinds.slice(this.#index + 1).slice(0, kinds.length - width);
    if (rivals.every((kind) => kind > NUMBER)) return false;
    return shape.isTooLoose(row) ||
      kinds.some((kind, column) =>
        kind === NUMBER && column !== this.#index &&
        (column < width
          ? column > this.#index && !shape.holdsNumbers(column)
          : shape.holdsNumbers(width - 1))
      );
  }

  /** For a short row among blanks, where only its place on the line tells a cell's column. */
  #isOutOfLine({ bounds, kinds, hasNumber }: Row): boolean {
    const index = this.#index;
    const model = this.#model?.bounds;
    if (model === undefined || !hasNumber || index === 0 && bounds[0] === 0) {
      return false;
    }
    const isSpacedOut = bounds.some((at, i) =>
      i % 2 === 0 && at - (bounds[i - 1] ?? -1) > 1
    );
    if (!isSpacedOut && this.#shape.isKnown) return false;
    const isUnder = (cell: number): boolean =>
      bounds[2 * cell] < model[2 * index + 1] &&
      bounds[2 * cell + 1] > model[2 * index];
    if (kinds[index] === NUMBER) return !isUnder(index);
    return kinds.some((kind, cell) => kind === NUMBER && isUnder(cell));
  }
}
