/** Where a table begins: past its titles and its heading. */
import { decodeText } from "../../text/bytes.ts";
import { dataFault, shown } from "../faults.ts";
import { WHOLE_LINES } from "./rows.ts";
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

/** A column in a sample. */
export interface Found {
  readonly sample: Sample;
  readonly index: number;
  readonly heading: Row | undefined;
  /** The rows of the sample from the first that may hold a value. */
  readonly body: readonly Row[];
}

const MOST_LISTED = 40;
const BY_NAME = "name the column by its heading, as in [Amount] &column";

/** UTF-8 that has once been taken for Latin-1, as `Ã¼` is for `ü`. */
const MISREAD = /[ÂÃ][\x80-\xbf]/g;

function folded(text: string): string {
  const mended = text.replace(
    MISREAD,
    (pair) => decodeText(Uint8Array.from(pair, (half) => half.charCodeAt(0))),
  );
  return mended.normalize().toUpperCase().toLowerCase().replace(/\s+/g, " ");
}

function listed({ cells }: Row): string {
  const names = cells.filter((cell) => cell !== "");
  const rest = names.length > MOST_LISTED ? ", …" : "";
  return names.slice(0, MOST_LISTED).map(shown).join(", ") + rest;
}

export function underHeading(sample: Sample, name: string): Found | undefined {
  const { rows } = sample;
  const wanted = folded(name);
  const isWanted = (cell: string): boolean =>
    cell !== "" && cell.length <= 4 * name.length + 99 &&
    folded(cell) === wanted;
  let [at, index] = [-1, -1];
  for (const [place, row] of rows.entries()) {
    const match = row.cells.findIndex(isWanted);
    // A title such as `Balance,950` may have the heading's name.
    const outranks = at < 0 ||
      row.filled > rows[at].filled &&
        (!row.hasNumber || rows[at].filled === 1) ||
      !row.hasNumber && rows[at].hasNumber && rows[place - 1].isSetOff;
    if (match >= 0 && outranks) [at, index] = [place, match];
    else if (at >= 0 && row.kinds[index] === NUMBER) break;
  }
  if (at < 0) return;
  const heading = rows[at];
  if (heading.cells.findLastIndex(isWanted) !== index) {
    throw dataFault(
      heading.line,
      `the heading ${shown(name)} stands twice among ${listed(heading)}`,
      `name the column by its number, as in ${index + 1} &column`,
    );
  }
  return { sample, index, heading, body: rows.slice(at + 1) };
}

export function missingHeading(
  samples: readonly Sample[],
  name: string,
): Error {
  const message = `no heading is ${shown(name)}`;
  const sample =
    samples.find(({ separator, rows }) =>
      separator !== WHOLE_LINES &&
      rows.some((row) => row.hasNumber && row.filled > 1)
    ) ?? samples[0];
  const { rows, fault } = sample;
  if (rows.length === 0) {
    return fault ?? dataFault(undefined, `${message}: the data is empty`);
  }
  const texts = rows.filter(({ hasNumber }) => !hasNumber);
  const end = rows.findLast(({ hasNumber }) => hasNumber)?.line ?? Infinity;
  const likeliest = texts.filter(({ line }) => line < end)
    .sort((a, b) => b.filled - a.filled)[0] ?? rows[0];
  return dataFault(
    likeliest.line,
    `${message}, but there are ${listed(likeliest)}`,
  );
}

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
        `if it is the heading, ${BY_NAME}`,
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

  /** For a row with a number in the column, which is sparse or set off. */
  #isTitle(row: Row, at: number): boolean {
    const { rows } = this;
    const width = this.#width;
    const isNarrow = row.cells.length < width;
    if (!row.kinds.includes(WORDS) && row.cells.length === width) return false;
    const isHeading = (other: Row): boolean =>
      this.#isText(other) && !other.hasNumber &&
      other.cells.length >= width - 1;
    if (rows.slice(at + 1, this.#full + 1).some(isHeading)) return true;
    const isWide = (other: Row): boolean =>
      other.filled >= Math.max(width - 1, 2);
    if (rows.slice(0, at).some((other) => isHeading(other) && isWide(other))) {
      return false;
    }

    const isSparse = this.#values.every(({ filled }) => filled > row.filled);
    const isSetOff = rows.slice(at, this.#full).some((other) => other.isSetOff);
    // As after `uniq -c`, where each number is followed by any count of words.
    const isRagged = this.#values.some(({ cells }) => cells.length > width);
    if (!isSetOff && (!isSparse || isRagged && row.kinds[0] === NUMBER)) {
      return false;
    }
    if (new Shape(this.#values).isTooLoose(row)) return true;
    if (isNarrow && isSetOff || row.cells.length > width) return true;
    if (row.kinds.includes(DATED) || !isNarrow && !isSetOff) return false;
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
