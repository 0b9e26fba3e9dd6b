/** A column by its number: where the titles and the heading end, and the values begin. */
import { dataFault, shown } from "../faults.ts";
import type { Found } from "./headings.ts";
import {
  DATED,
  GAP,
  NUMBER,
  type Row,
  type Sample,
  Shape,
  usualCount,
  WORDS,
} from "./sample.ts";

/** The usual count of cells in the rows of values that reach column `index`. */
function widthOf(rows: readonly Row[], index: number): number {
  const reaching = rows.filter(({ cells }) => cells.length > index);
  const values = reaching.filter(({ kinds }) => kinds[index] === NUMBER);
  return usualCount(reaching, values) ||
    usualCount(reaching, reaching.filter(({ hasNumber }) => hasNumber)) ||
    usualCount(reaching);
}

/** The place of the first row that cannot be a title. */
function firstFull(rows: readonly Row[], width: number): number {
  const columns = rows.reduce(
    (most, { cells, filled }) =>
      cells.length === width ? Math.max(most, filled) : most,
    0,
  );
  const isFull = ({ filled }: Row): boolean => filled >= columns;
  const full = rows.filter(isFull);
  const isSpaced = full.slice(-3, -1).every(({ isSetOff }) => isSetOff);
  const first = full.find(({ isSetOff, hasNumber, cells }) =>
    !isSetOff || isSpaced && hasNumber && cells.length <= width
  );
  return rows.indexOf(first ?? full.at(-1)!);
}

/** Tells the titles above a column from its first values. */
class Top {
  readonly #width: number;
  /** The place of the first row that cannot be a title. */
  readonly #full: number;
  /** The rows of values from there on. */
  readonly #values: readonly Row[];

  constructor(
    private readonly rows: readonly Row[],
    private readonly index: number,
  ) {
    this.#width = widthOf(rows, index);
    this.#full = Math.max(firstFull(rows, this.#width), 0);
    this.#values = rows.slice(this.#full).filter(({ hasNumber }) => hasNumber);
  }

  #isText(row: Row): boolean {
    return row.kinds[this.index] >= DATED;
  }

  /** The place of the first row that is neither a title nor the heading. */
  find(): number {
    const { rows, index } = this;
    const early = rows.slice(0, this.#full);
    const first = early.findIndex((row, at) =>
      row.kinds[index] === NUMBER && !this.#isTitle(row, at)
    );
    if (first >= 0) return first;
    const row = rows[this.#full];
    const below = new Shape(this.#values.filter((other) => other !== row));
    if (!this.#isText(row)) {
      this.#refuseYear(row, below);
      return this.#full;
    }
    // A value with a slip in it must not pass for a heading.
    const text = row.cells[index];
    const isLikeData = /^\P{L}?\p{N}/u.test(text) ||
      row.kinds.some((kind, column) =>
        kind === DATED && below.holdsDates(column) ||
        kind === NUMBER && /\d/.test(text)
      );
    const others = { ...row, kinds: row.kinds.with(index, GAP) };
    if (isLikeData && !below.isTooLoose(others)) {
      throw dataFault(
        row.line,
        `${shown(text)} is not a number`,
        "if it is the heading, name the column by it, as in [Amount] &column",
      );
    }
    return this.#full + 1;
  }

  /** `region,2024,2025` is a heading more likely than not. */
  #refuseYear(row: Row, below: Shape): void {
    const { index } = this;
    const isYear = ({ cells }: Row): boolean =>
      /^(?:19|20)\d\d$/.test(cells[index] ?? "");
    const year = Number(row.cells[index]);
    const isInSeries = [-1, 1].some((step) =>
      Math.abs(Number(row.cells[index + step]) - year) === 1
    );
    if (!isYear(row) || !below.isKnown || this.#values.slice(1).some(isYear)) {
      return;
    }
    if (!isInSeries && !below.isTooLoose(row)) return;
    throw dataFault(
      row.line,
      `${shown(row.cells[index])} may be a heading or a value`,
      `a heading needs a string: [${year}] &column`,
    );
  }

  #isHeading(row: Row): boolean {
    return this.#isText(row) && !row.hasNumber &&
      row.cells.length >= this.#width - 1;
  }

  /** For a row with a number in the column, which is sparse or set off. */
  #isTitle(row: Row, at: number): boolean {
    const { rows } = this;
    const width = this.#width;
    const { kinds, cells: { length } } = row;
    if (length === width && !kinds.includes(WORDS)) return false;

    // Titles stand above the heading, and values below it.
    const below = rows.slice(at + 1, this.#full + 1);
    if (below.some((other) => this.#isHeading(other))) return true;
    const isHeaded = rows.slice(0, at).some((other) =>
      this.#isHeading(other) && 2 * other.filled > width
    );
    if (isHeaded) return false;

    // With no heading, only its likeness to the other rows can tell.
    const shape = new Shape(this.#values);
    const isSetOff = rows.slice(at, this.#full).some((other) => other.isSetOff);
    const isSparse = this.#values.every(({ filled }) => filled > row.filled);
    // As after `uniq -c`, where each number is followed by any count of words.
    const isCounted = kinds[0] === NUMBER &&
      this.#values.some(({ cells }) => cells.length > width);
    const isDated = kinds.some((kind, column) =>
      kind === DATED && shape.holdsDates(column)
    );
    if (!isSetOff && (!isSparse || isCounted || isDated)) return false;
    if (shape.isTooLoose(row) || length > width) return true;
    if (length < width && isSetOff) return true;
    if (isDated || length === width && !isSetOff) return false;
    throw dataFault(
      row.line,
      `${shown(row.cells.join(" "))} may be a title or a row of the table`,
      "take out the title, or put a heading above the table",
    );
  }
}

export function atIndex(sample: Sample, index: number): Found {
  const { rows } = sample;
  if (!rows.some(({ cells }) => cells.length > index)) {
    return { sample, index, heading: undefined, body: rows };
  }
  const first = new Top(rows, index).find();
  const above = rows[first - 1];
  const isHeading = above?.kinds[index] >= DATED &&
    above.filled >= rows[first]?.filled;
  return {
    sample,
    index,
    heading: isHeading ? above : undefined,
    body: rows.slice(first),
  };
}
