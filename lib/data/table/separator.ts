/** Guesses the separator: the one that best splits the rows into a table of numbers. */
import { hasZeroGroup } from "../blank_groups.ts";
import { doubt, type Warnings } from "../doubts.ts";
import { shown } from "../faults.ts";
import { isNumber, type Point } from "../written.ts";
import { BLANKS, NONE, WIDE_BLANKS } from "./rows.ts";
import type { Row, Sample } from "./sample.ts";
import { isAligned, Kind, usualWidth } from "./sample.ts";

/** Of two that fit equally well, the earlier is less likely to be part of a text. */
const MARKS = ["\t", "│", ";", "|", ","];

const BROKEN_QUOTE = /^"|\s"[^"]*$/;
const BLANK_GROUP = /(?<=\d) (?=\d)/;

/** How well a separator explains the rows. */
interface Fit {
  readonly sample: Sample;
  /** The rows without any titles that an empty line sets apart. */
  readonly rows: readonly Row[];
  /** Those that it splits into the usual count of cells. */
  readonly regular: readonly Row[];
  /** It gives some number a cell of its own. */
  readonly hasValues: boolean;
  /** A header comes first, and only notes below it are not regular. */
  readonly isPerfect: boolean;
}

/** A separator that cuts through quotes is likely the wrong one. */
function isSplit({ cells, quoted }: Row): boolean {
  return cells.length > 1 &&
    cells.every((cell, i) => quoted[i] || !BROKEN_QUOTE.test(cell));
}

function hasValue({ cells, kinds, quoted }: Row, mark: string): boolean {
  // Neither the 3 or 40 of `x;3,40;y` nor the `,5` of `x\t,5` is a cell of its own.
  const isTorn = (i: number): boolean =>
    cells[i][0] === "," || mark === "," && !quoted.includes(true) &&
      (/[\t;|│][^\t;|│]*\d$/.test(cells[i - 1]) ||
        /^\d+[\t;|│]/.test(cells[i + 1]));
  return kinds.some((kind, i) => kind === Kind.number && !isTorn(i));
}

function fitOf(sample: Sample): Fit {
  const start = sample.rows.findIndex((row, at, all) =>
    !row.hasGapBelow || at === all.length - 1 ||
    all[at + 1].hasNumber && all[at + 1].cells.length === row.cells.length
  );
  const rows = sample.rows.slice(start);
  const split = rows.filter(isSplit);
  const values = split.filter((row) => hasValue(row, sample.separator));
  const hasValues = values.length > 0;
  const width = usualWidth(split, hasValues ? values : split);
  const regular = split.filter(({ cells }) => cells.length === width);
  const isPerfect = hasValues && !regular[0].hasNumber &&
    rows.slice(rows.indexOf(regular[0])).every(({ cells, hasNumber }) =>
      cells.length === width || !hasNumber && cells.length === 1
    );
  return { sample, rows, regular, hasValues, isPerfect };
}

export class Separators {
  /** The marks that split some row, best first. */
  readonly #marks: readonly Fit[];
  /** The best mark, if the data leaves no doubt of it. */
  readonly #certain: Fit | undefined;
  /** The best mark, if it is a comma that may be inside numbers. */
  readonly #comma: Fit | undefined;

  constructor(
    private readonly split: (separator: string) => Sample,
    text: string,
    private readonly point: Point | undefined,
  ) {
    const [best] = this.#marks = MARKS.filter((mark) => text.includes(mark))
      .map((mark) => fitOf(split(mark)))
      .filter(({ regular }) => regular.length > 0)
      .sort((a, b) =>
        +b.hasValues - +a.hasValues || b.regular.length - a.regular.length
      );
    if (best === undefined) return;
    if (this.#isPadding(best)) this.#certain = fitOf(split(WIDE_BLANKS));
    else if (this.#isPunctuation(best)) return;
    else if (this.#isInNumbers(best)) this.#comma = best;
    else this.#certain = best;
  }

  /** Whether the mark is a tab, and runs of tabs only align the columns. */
  #isPadding({ sample, isPerfect }: Fit): boolean {
    if (sample.separator !== "\t" || isPerfect) return false;
    const wide = fitOf(this.split(WIDE_BLANKS));
    return wide.isPerfect &&
      sample.rows.every(({ filled }) => filled === wide.regular[0].filled);
  }

  /** Whether blanks explain more rows that the mark does not split than it explains. */
  #isPunctuation({ sample, rows, regular, hasValues }: Fit): boolean {
    const [first, second] = regular;
    // Any number of titles may stand above a table.
    const from = hasValues && second ? first.line : 0;
    const unsplit = rows.filter((row) => row.line > from && !isSplit(row));
    if (hasValues && unsplit.length === 0) return false;
    const lines = new Set(unsplit.map(({ line }) => line));
    const all = fitOf(this.split(BLANKS)).rows;
    if (!hasValues && all.every(({ hasNumber }) => hasNumber)) return true;
    if (lines.size === 0 && !sample.fault) return false;
    const rivals = all.filter(({ line }) => !hasValues || lines.has(line));
    const values = rivals.filter(({ hasNumber }) => hasNumber);
    const width = usualWidth(rivals, values);
    const alike = rivals.filter(({ cells }) => cells.length === width);
    // Notes below a table with a header may hold numbers, but are seldom alike.
    const hasHeader = hasValues && !first.hasNumber &&
      rows[rows.indexOf(first) + 1] === second;
    const count = Math.max(alike.length, hasHeader ? 0 : values.length);
    return count > regular.length;
  }

  /** Whether the mark is a comma that, below any titles, is always inside a number. */
  #isInNumbers({ sample: { separator, rows }, regular }: Fit): boolean {
    const isInside = (text: string): boolean =>
      !text.includes(",") || /\d,\d/.test(text) && isNumber(text, this.point);
    const areInside = ({ cells, quoted }: Row): boolean =>
      !quoted.includes(true) &&
      (isInside(cells.join()) || cells.join().split(/\s+/).every(isInside));
    const first = separator === "," ? regular.findIndex(areInside) : -1;
    if (first < 0 || !regular.slice(first).every(areInside)) return false;
    const above = rows[rows.indexOf(regular[first]) - 1];
    return first === 0 || !isSplit(above) ||
      above.hasGapBelow && 2 * first <= regular.length;
  }

  /** The table split at wide blanks, if those give each cell its place. */
  #aligned(): Fit | undefined {
    const wide = fitOf(this.split(WIDE_BLANKS));
    const [header] = wide.rows;
    const fits = (row: Row): boolean =>
      isAligned(row, header.spans) && !BLANK_GROUP.test(row.cells.join()) &&
      row.filled <= header.filled;
    const isGrid = wide.hasValues && !header.hasNumber &&
      !header.cells.join().includes(" ") && wide.rows.every(fits);
    return wide.isPerfect || isGrid ? wide : undefined;
  }

  /** The likeliest separator for a table of several columns. */
  likeliest(): string {
    if (this.#certain) return this.#certain.sample.separator;
    const blanks = fitOf(this.split(BLANKS));
    if (this.#comma) {
      const { regular, regular: [{ line, cells }] } = this.#comma;
      const margin = blanks.regular.length - regular.length;
      if (!blanks.hasValues || margin < 0) return ",";
      if (margin === 0 && this.point === undefined) {
        throw doubt("commaOrBlanks", line, shown(cells.join()));
      }
    }
    const wide = this.#aligned();
    // A heading with a blank in it leaves the columns numbered as in awk.
    const isWordy = wide?.regular[0].cells.join().includes(" ");
    return wide && !isWordy ? WIDE_BLANKS : BLANKS;
  }

  /** The samples in which to look for a heading, likeliest first. */
  *inTurn(): Generator<Sample> {
    const firm = this.#certain?.hasValues ? this.#certain : undefined;
    yield firm?.sample ?? this.split(NONE);
    if (!firm && this.#aligned()) yield this.split(WIDE_BLANKS);
    const marks = this.#marks.filter((fit, i) => i === 0 || fit.hasValues);
    yield* marks.map(({ sample }) => sample);
    if (!firm || fitOf(this.split(BLANKS)).isPerfect) yield this.split(BLANKS);
  }

  /** For `1 &column`: whether each line is one number, such as `1 234.50`. */
  isOneColumn(warnings: Warnings): boolean {
    const rows = this.#certain ? [] : this.split(NONE).rows;
    const isWhole = ({ cells }: Row): boolean => isNumber(cells[0], this.point);
    const numbers = rows.filter(isWhole);
    const texts = numbers.map(({ cells }) => cells[0]);
    const grouped = numbers.find(({ cells }) => BLANK_GROUP.test(cells[0]));
    const others = rows.filter((row) => !isWhole(row))
      .map(({ cells }) => cells[0].split(/[\s,]+/, 99))
      .filter(([first]) => isNumber(first));
    // A typo in one value must not turn the groups of the rest into columns.
    const areTypos = grouped && others.length < numbers.length &&
      others.every((words) => !words.every((word) => isNumber(word)));
    if (numbers.length === 0 || others.length > 0 && !areTypos) return false;
    const hasQuotes = numbers.some(({ quoted }) => quoted[0]);
    if (hasQuotes || texts.some(hasZeroGroup)) return true;

    const above = rows[rows.indexOf(numbers[0]) - 1];
    const heading = above?.hasGapBelow ? undefined : above?.cells[0];
    const splitsEvenly = (mark: RegExp): boolean =>
      new Set(texts.map((text) => text.split(mark, 99).length)).size === 1;
    if (grouped) {
      const areWhole = texts.length < 2 || texts.some((t) => !/[.,]\d/.test(t));
      const isOpen = heading ? heading.includes(" ") : areWhole;
      const at = [grouped.line, shown(grouped.cells[0])] as const;
      if (isOpen && splitsEvenly(BLANK_GROUP)) throw doubt("twoNumbers", ...at);
      warnings.add("groups", ...at);
    }
    const arePairs = texts.every((text) => /^[-\d.]*,[-\d.,]+$/.test(text));
    if (heading || this.point || !arePairs || !splitsEvenly(/,/)) return true;
    throw doubt("commaOrPoint", numbers[0].line, shown(texts[0]));
  }
}
