/** Which separator parts the cells of a table. */
import { hasZeroGroup } from "../blank_groups.ts";
import { dataFault, shown } from "../faults.ts";
import { POINT_HINT } from "../notation.ts";
import { isNumber, type Point, readingsOf } from "../written.ts";
import { BLANKS, GAPS, WHOLE_LINES } from "./rows.ts";
import { kindOf, NUMBER, type Row, type Sample, usualCount } from "./sample.ts";

/** Of two that fit as well, the earlier is less likely to be part of a text. */
export const MARKS = ["\t", ";", "|", ","];

const BLANK_GROUP = /(?<=\d) (?=\d)/;

/** How well a separator accounts for some rows. */
interface Fit {
  readonly sample: Sample;
  readonly hasValues: boolean;
  /** The rows with the usual count of cells. */
  readonly regular: readonly Row[];
}

/** Whether parting the row by `separator` has set a number free. */
function showsValue(
  { cells, kinds, isQuoted }: Row,
  separator: string,
): boolean {
  // Neither the 40 of `x;-3,40` nor the `,5` of `x\t,5` is a cell of its own.
  if (
    separator === "," && !isQuoted && cells.some((cell) => /[\t;|]/.test(cell))
  ) {
    const joined = cells.join("\0").replace(/(?<=\d)\0(?=\d)/g, "");
    return joined.split("\0").some((cell) => kindOf(cell) === NUMBER);
  }
  return kinds.some((kind, i) => kind === NUMBER && cells[i][0] !== ",");
}

/** Without those that an empty row sets off as titles, unless all rows are spaced so. */
function withoutTitles(rows: readonly Row[]): readonly Row[] {
  const values = rows.filter(({ hasNumber }) => hasNumber);
  const isSpaced = values.length > 2 &&
    values.slice(-3, -1).every(({ isSetOff }) => isSetOff);
  return isSpaced ? rows : rows.filter(({ isSetOff }) => !isSetOff);
}

function fitOf(
  sample: Sample,
  rows = withoutTitles(sample.rows),
  fewest = 2,
): Fit {
  const parted = rows.filter(({ cells, isTorn }) =>
    cells.length >= fewest && !isTorn
  );
  const values = parted.filter((row) => showsValue(row, sample.separator));
  const width = usualCount(parted, values.length > 0 ? values : parted);
  const regular = parted.filter(({ cells }) => cells.length === width);
  return { sample, hasValues: values.length > 0, regular };
}

/** Whether a row of headings comes first, and all the rows after it are regular. */
function isNeat({ sample: { rows }, regular, hasValues }: Fit): boolean {
  const [first] = regular;
  return hasValues && !first.hasNumber &&
    rows.length - rows.indexOf(first) === regular.length;
}

export class Separators {
  constructor(
    /** The start of the data under any separator. */
    private readonly under: (separator: string) => Sample,
    /** The marks that it holds. */
    private readonly marks: readonly string[],
    private readonly point: Point | undefined,
  ) {}

  /** The marks that part some row, best first. */
  #rankedMarks(): Fit[] {
    return this.marks.map((mark) => fitOf(this.under(mark)))
      .filter(({ regular }) => regular.length > 0)
      .sort((a, b) =>
        +b.hasValues - +a.hasValues || b.regular.length - a.regular.length
      );
  }

  /** Whether the mark is only part of some texts. */
  #isStray({ sample, regular, hasValues }: Fit): boolean {
    // Above a table there may be any number of titles.
    const [first, second] = regular;
    const from = hasValues && second ? first.line : 0;
    const unparted = new Set(
      withoutTitles(sample.rows)
        .filter(({ cells, isTorn }) => cells.length === 1 || isTorn)
        .map(({ line }) => line).filter((line) => line > from),
    );
    if (unparted.size === 0 && !sample.fault) return false;
    const blanks = this.under(BLANKS);
    const rivals = withoutTitles(blanks.rows)
      .filter(({ line }) => !hasValues || unparted.has(line));
    const isHeaded = hasValues && !first.hasNumber &&
      second?.line === first.next.line;
    // Notes below a table may hold numbers, but are seldom alike.
    const alike = fitOf(blanks, rivals, 1);
    const numbered = isHeaded
      ? []
      : rivals.filter(({ hasNumber }) => hasNumber);
    return alike.hasValues &&
      Math.max(alike.regular.length, numbered.length) > regular.length;
  }

  /** Whether it is the comma, and below any titles each one stands within a number. */
  #isInNumbers({ sample: { separator, rows }, regular }: Fit): boolean {
    if (separator !== ",") return false;
    const isWithin = (text: string): boolean =>
      !text.includes(",") || /\d,\d/.test(text) && isNumber(text, this.point);
    const areWithin = ({ cells, isQuoted }: Row): boolean =>
      !isQuoted &&
      (isWithin(cells.join(",")) ||
        cells.join(",").split(/\s+/).every(isWithin));
    const first = regular.findIndex(areWithin);
    if (first < 0 || !regular.slice(first).every(areWithin)) return false;
    const above = rows[rows.indexOf(regular[first]) - 1];
    return first === 0 || above.cells.length === 1 || above.isTorn ||
      above.isSetOff && 2 * first <= regular.length;
  }

  /** Where to look for a heading, in turn. */
  *forHeading(): Generator<Sample> {
    const ranked = this.#rankedMarks();
    const [best] = ranked;
    if (best && this.#isTabbedOut(best)) yield this.under(GAPS);
    const isFirm = best?.hasValues && !this.#isStray(best) &&
      !this.#isInNumbers(best);
    if (!isFirm) {
      yield this.under(WHOLE_LINES);
      if (isNeat(fitOf(this.under(GAPS)))) yield this.under(GAPS);
    }
    for (const fit of ranked) {
      if (fit === best || fit.hasValues) yield fit.sample;
    }
    if (!isFirm || isNeat(fitOf(this.under(BLANKS)))) yield this.under(BLANKS);
  }

  /** Whether it is the tab, and runs of tabs only line the columns up. */
  #isTabbedOut(fit: Fit): boolean {
    return fit.sample.separator === "\t" && !isNeat(fit) &&
      isNeat(fitOf(this.under(GAPS))) &&
      fit.sample.rows.every(({ filled }) =>
        filled === this.under(GAPS).rows.at(-1)!.cells.length
      );
  }

  /** For the column with that `index`, from 0. */
  forIndex(index: number): Sample {
    const [best] = this.#rankedMarks();
    if (best && this.#isTabbedOut(best)) return this.under(GAPS);
    const isMarked = best && !this.#isStray(best);
    if (isMarked && !this.#isInNumbers(best)) return best.sample;
    if (index === 0 && this.#isOneColumn()) return this.under(WHOLE_LINES);
    const blanks = fitOf(this.under(BLANKS));
    if (isMarked && !this.#blanksOutdo(best, blanks)) return best.sample;
    const gaps = fitOf(this.under(GAPS));
    // A heading with a blank in it would be counted differently by each.
    const hasWordyCells = !isNeat(blanks) && isNeat(gaps) &&
      gaps.regular[0].cells.every((cell) => !cell.includes(" "));
    return hasWordyCells ? gaps.sample : blanks.sample;
  }

  /** Settles `Tea 4,50`, whose comma may be the separator or not. */
  #blanksOutdo(commas: Fit, blanks: Fit): boolean {
    if (!blanks.hasValues) return false;
    const margin = blanks.regular.length - commas.regular.length;
    if (margin !== 0 || this.point !== undefined) return margin >= 0;
    throw commaOrColumns(commas.regular[0]);
  }

  /** Whether each line is one number. Throws if it could as well be several. */
  #isOneColumn(): boolean {
    const { rows } = this.under(WHOLE_LINES);
    const readsWhole = ({ cells }: Row): boolean =>
      isNumber(cells[0], this.point);
    const lines = rows.filter(readsWhole);
    const texts = lines.map(({ cells }) => cells[0]);
    const others = rows.filter((row) => !readsWhole(row))
      .map(({ cells }) => cells[0].split(/[\s,]+/, 99))
      .filter(([first]) => isNumber(first));
    // A slip in one value must not turn the groups of the rest into columns.
    const areSlips = others.length < lines.length &&
      texts.some((text) => BLANK_GROUP.test(text)) &&
      others.every((words) => !words.every((word) => isNumber(word)));
    if (lines.length === 0 || others.length > 0 && !areSlips) return false;

    const above = rows[rows.indexOf(lines[0]) - 1];
    const heading = above?.isSetOff === false ? above.cells[0] : undefined;
    if (lines.some(({ isQuoted }) => isQuoted) || texts.some(hasZeroGroup)) {
      return true;
    }
    const partsAlike = (cut: RegExp): boolean => {
      const counts = new Set(texts.map((text) => text.split(cut, 99).length));
      return counts.size === 1 && !counts.has(1);
    };
    if (partsAlike(BLANK_GROUP)) {
      const areFractions = texts.length > 1 && texts.every(hasFraction);
      if (heading === undefined ? !areFractions : heading.includes(" ")) {
        throw blankOrColumns(lines[0]);
      }
      return true;
    }
    const isOpen = partsAlike(/,/) && heading === undefined &&
      this.point === undefined &&
      texts.every((text) => /^[-\d.,]+$/.test(text));
    if (isOpen) throw commaOrColumns(lines[0]);
    return true;
  }
}

function hasFraction(text: string): boolean {
  return Object.values(readingsOf(text)).some((written) => written?.fraction);
}

function commaOrColumns({ cells, line }: Row): Error {
  return dataFault(
    line,
    `the comma in ${
      shown(cells.join(","))
    } may part two columns or stand within a number`,
    `${POINT_HINT}; a first line sep=, makes it the separator`,
  );
}

function blankOrColumns({ cells, line }: Row): Error {
  return dataFault(
    line,
    `${shown(cells[0])} may be one number in groups, or several columns`,
    "name the column by its heading, or add a first line: " +
      "'sep=;' for one number, 'sep= ' for columns",
  );
}
