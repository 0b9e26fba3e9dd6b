/** Guesses the separator: the one that best splits the rows into a table of numbers. */
import { hasZeroGroup } from "../blank_groups.ts";
import { ambiguity, type Warnings } from "../ambiguities.ts";
import { shown } from "../faults.ts";
import { isNumber, type Point } from "../written.ts";
import { type Grid, isPadded, runsOf } from "./grid.ts";
import { gridOf, looseGridOf } from "./gutters.ts";
import { BLANKS, NONE } from "./rows.ts";
import type { Sample, Split, TableRow } from "./sample.ts";
import { Kind, numbersOf, usualWidth } from "./sample.ts";

/** The separator characters, or marks. In a tie the earlier wins: it is rarer in text. */
const MARKS = ["\t", "│", ";", "|", ","];

const BROKEN_QUOTE = /^"|\s"[^"]*$/;
const BLANK_GROUP = /(?<=\d) (?=\d)/;
const COUNT = /^(?= *\d+\b)[ \d]{6}\d(?: (?![|│])|$)/;

/** How well one separator splits the sample into a table. */
interface Fit {
  readonly sample: Sample;
  /** The rows, without leading titles that are followed by an empty line. */
  readonly rows: readonly TableRow[];
  /** The rows that have the most common number of cells. */
  readonly regular: readonly TableRow[];
  /** Whether some number has a cell of its own. */
  readonly hasValues: boolean;
  /** Whether there is a header, and every row below it is regular or a note. */
  readonly isPerfect: boolean;
}

/** Whether the row has several cells, and was not split inside quotes. */
function isSplit({ cells, quoted }: TableRow): boolean {
  return cells.length > 1 &&
    cells.every((cell, i) => quoted[i] || !BROKEN_QUOTE.test(cell));
}

/** The rows below `top`, without notes. */
function bodyOf(rows: readonly TableRow[], top: TableRow): TableRow[] {
  return rows.filter((it) =>
    it.line > top.line && (it.hasNumber || isPadded(it))
  );
}

// a;3,40;x    A value is a number with a cell of its own, which the parts of a decimal
// b;5,25;y    comma do not have.
// c;7,10;z
function hasValue({ cells, kinds, quoted }: TableRow, mark: string): boolean {
  const isFragment = (i: number): boolean =>
    cells[i][0] === "," || mark === "," && !quoted.includes(true) &&
      (/[\t;|│][^\t;|│]*\d$/.test(cells[i - 1]) ||
        /^\d+[\t;|│]/.test(cells[i + 1]));
  return kinds.some((kind, i) => kind === Kind.number && !isFragment(i));
}

function fitOf(sample: Sample): Fit {
  // Acme, Inc.    Rows above an empty line are titles, unless they are like the next.
  //
  // 5;late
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
    rows.slice(rows.indexOf(regular[0]))
      .every((row) =>
        row.cells.length === width || row.cells.length === 1 && !row.hasNumber
      );
  return { sample, rows, regular, hasValues, isPerfect };
}

export class SeparatorFinder {
  /** The marks that split some row, best first. */
  readonly #marks: readonly Fit[];
  /** The best mark, if it is certainly the separator. */
  readonly #certain: Fit | undefined;
  /** The best mark, if it is a comma that may be inside numbers. */
  readonly #comma: Fit | undefined;

  constructor(
    private readonly split: Split,
    private readonly text: string,
    private readonly point: Point | undefined,
  ) {
    this.#marks = MARKS.filter((mark) => text.includes(mark))
      .map((mark) => fitOf(split(mark)))
      .filter(({ regular }) => regular.length > 0)
      .sort((a, b) =>
        +b.hasValues - +a.hasValues || b.regular.length - a.regular.length
      );
    const [best] = this.#marks;
    if (best === undefined) return;
    if (this.#isPadding(best)) this.#certain = this.#loose();
    else if (this.#isPunctuation(best)) return;
    else if (this.#isInNumbers(best)) this.#comma = best;
    else this.#certain = best;
  }

  // item⇥⇥n        Tabs only align the columns, if every row has as many values as the
  // tea⇥⇥1         header.
  // marmalade⇥2
  #isPadding({ sample, isPerfect }: Fit): boolean {
    if (sample.separator !== "\t" || isPerfect) return false;
    const width = this.#loose()?.regular[0].filled;
    return sample.rows.every(({ filled }) => filled === width);
  }

  /** Whether the mark is only punctuation, in a table separated by blanks. */
  #isPunctuation({ sample, rows, regular, hasValues }: Fit): boolean {
    // amt    name      An aligned table may have the mark in its cells, but not in its
    // 7,156  tea       header.
    // 8,327  Li, Wu
    const aligned = !sample.rows.every(isSplit) && this.#aligned();
    const isInCells = aligned && aligned.regular.length > regular.length &&
      !aligned.regular[0].text.includes(sample.separator);
    if (isInCells) return true;
    // Costs for May 2026    The mark separates if it splits every row below the titles
    // a,1                   into values.
    // b,2
    const [first, second] = regular;
    const from = hasValues && second ? first.line : 0;
    const unsplit = rows.filter((row) => row.line > from && !isSplit(row));
    if (hasValues && unsplit.length === 0) return false;
    // 3 a,b    It does not if only blanks give every row a value.
    // 4 c,d
    // 5 e,f
    const lines = new Set(unsplit.map(({ line }) => line));
    const byBlanks = fitOf(this.split(BLANKS)).rows;
    if (!hasValues && byBlanks.every(({ hasNumber }) => hasNumber)) return true;
    if (lines.size === 0 && !sample.fault) return false;
    // 1 a      Otherwise the one that splits more rows wins. Notes below a table with a
    // 2 b,7    header may hold numbers, so they count only if they are alike.
    // 3 c
    const rivals = byBlanks.filter(({ line }) => !hasValues || lines.has(line));
    const values = rivals.filter(({ hasNumber }) => hasNumber);
    const width = usualWidth(rivals, values);
    const alike = rivals.filter(({ cells }) => cells.length === width);
    const hasHeader = hasValues && !first.hasNumber &&
      rows[rows.indexOf(first) + 1] === second;
    const count = Math.max(alike.length, hasHeader ? 0 : values.length);
    return count > regular.length;
  }

  // Acme, Inc.    Whether the mark is a comma that, below any titles, is always inside
  //               a number.
  // 1,234.50
  #isInNumbers({ sample: { separator, rows }, regular }: Fit): boolean {
    const isInside = (text: string): boolean =>
      !text.includes(",") || /\d,\d/.test(text) && isNumber(text, this.point);
    const areInside = ({ text }: TableRow): boolean =>
      isInside(text) || text.split(/\s+/).every(isInside);
    const first = separator === "," ? regular.findIndex(areInside) : -1;
    if (first < 0 || !regular.slice(first).every(areInside)) return false;
    const above = rows[rows.indexOf(regular[first]) - 1];
    const isTitle = above?.hasGapBelow && above.text.includes(", ");
    return first === 0 || !isSplit(above) ||
      isTitle && 2 * first <= regular.length;
  }

  /** The table under `header`, if `grid` gives it values. */
  #under(header: TableRow, grid: Grid | undefined): Fit | undefined {
    const fit = grid && fitOf(this.split(BLANKS, { grid }));
    const regular = fit?.regular.filter(({ line }) => line >= header.line);
    if (fit?.hasValues && regular?.length) return { ...fit, regular };
  }

  /** The table, if it is aligned, so that cells may be empty or hold blanks. */
  #aligned(): Fit | undefined {
    const { rows, isPerfect } = fitOf(this.split(BLANKS));
    // Sales by item     Titles and notes may fit the columns by chance, but they
    // item       qty    are seldom padded.
    // Green tea    2
    const first = rows.findIndex(({ hasNumber }) => hasNumber);
    const above = rows.slice(0, Math.max(first, 0));
    const headers = above.filter(isPadded).slice(0, 5);
    for (const header of headers.length > 0 ? headers : above.slice(-1)) {
      const fit = this.#under(header, gridOf(bodyOf(rows, header), header));
      if (fit) return fit;
    }
    if (isPerfect) return;
    // Green tea  4  9    Without a header, the row with the most runs takes its
    // jam        2  7    place, if they are single words.
    // bun           5
    const [full] = rows.filter((it) =>
      isPadded(it) && runsOf(it.spans).length === it.filled
    )
      .sort((a, b) => b.filled - a.filled);
    const top = rows.find((it) => isPadded(it) || numbersOf(it).length > 1)!;
    const grid = full && gridOf([top, ...bodyOf(rows, top)], full);
    return this.#loose() ?? this.#under(top, grid);
  }

  // Item   Unit price    The rows do not all line up, but each has a cell for
  // Green tea   4.50     every run of the header. An indented header would leave
  // Rent   12.00         the first column unnamed.
  #loose(): Fit | undefined {
    const { rows } = fitOf(this.split(BLANKS));
    for (const header of rows.filter(isPadded).slice(0, 5)) {
      const fit = this.#under(
        header,
        looseGridOf(bodyOf(rows, header), header),
      );
      const [names, ...body] = fit?.isPerfect ? fit.regular : [];
      if (names?.line !== header.line || names.hasNumber) continue;
      if (body.some(({ spans }) => spans[0][1] > names.spans[0][0])) return fit;
    }
  }

  // rent  1,200    Such a comma loses to padding, and to blanks that split more rows. A
  // food  1,300    tie is an error.
  // tea   4
  #commaSeparates({ regular }: Fit, warnings: Warnings): boolean {
    const blanks = fitOf(this.split(BLANKS));
    if (!blanks.hasValues) return true;
    const isWide = regular.some(({ text }) => /\s\s/.test(text));
    const margin = blanks.regular.length - regular.length;
    if (isWide || margin > 0 || margin === 0 && this.point) return false;
    const { line, text } = regular[0];
    if (margin === 0) throw ambiguity("commaOrBlanks", line, shown(text));
    warnings.add("comma", line, shown(text));
    return true;
  }

  /** The likeliest way to split a table of several columns. */
  likeliest(warnings: Warnings): Sample {
    if (this.#certain) return this.#certain.sample;
    const comma = this.#comma;
    if (comma && this.#commaSeparates(comma, warnings)) return comma.sample;
    const aligned = this.#aligned();
    const words = this.split(BLANKS);
    if (aligned === undefined) return words;
    // Item name  n    If a heading and every row have extra words, or a loose header
    // Green tea  4    has a digit and may be data, columns are numbered as in awk.
    // Plum jam   7
    const [{ cells, line }] = aligned.regular;
    const body = words.rows.filter((row) => row.line > line && row.hasNumber);
    const haveExtra = body.every(({ filled }) => filled > cells.length);
    const isAwk = cells.join().includes(" ") && haveExtra ||
      aligned.sample.grid!.isLoose && /\d/.test(cells.join());
    return isAwk ? words : aligned.sample;
  }

  /** The samples in which to look for a heading, likeliest first. */
  *candidates(): Generator<Sample> {
    const known = this.#certain?.hasValues ? this.#certain : undefined;
    yield known?.sample ?? this.split(NONE);
    const aligned = known ? undefined : this.#aligned();
    if (aligned) yield aligned.sample;
    const marks = this.#marks.filter((fit, i) => i === 0 || fit.hasValues);
    yield* marks.map(({ sample }) => sample);
    if (!known || fitOf(this.split(BLANKS)).isPerfect) yield this.split(BLANKS);
  }

  /** For `1 &column`, where the blanks and commas at the start of a line decide. */
  forFirstColumn(warnings: Warnings): Sample | undefined {
    //       2 248,soy    `uniq -c` pads each count to seven characters, and any
    //      13 "any       text follows it.
    //       3 200
    const lines = this.text.split(/[\r\n]+/, 200).filter((line) => line.trim());
    const areCounted = lines[0]?.startsWith(" ") &&
      lines.every((line) => COUNT.test(line));
    if (areCounted) return this.split(BLANKS, { quoting: "none" });
    if (this.#isOneColumn(warnings)) return this.split(NONE);
  }

  /** Whether each line is one number, such as `1 234.50`. */
  #isOneColumn(warnings: Warnings): boolean {
    const rows = this.#certain ? [] : this.split(NONE).rows;
    const numbers = rows.filter(({ cells }) => isNumber(cells[0], this.point));
    const texts = numbers.map(({ cells }) => cells[0]);
    const grouped = numbers.find(({ cells }) => BLANK_GROUP.test(cells[0]));
    const others = rows.filter(({ cells }) => !isNumber(cells[0], this.point))
      .map(({ cells }) => cells[0].split(/[\s,]+/, 99))
      .filter(([first]) => isNumber(first));
    // 1 234.50    A typo in one value must not turn the groups of the rest into
    // 2 345.60    columns.
    // 3 456.7O
    const areTypos = grouped && others.length < numbers.length &&
      others.every((words) => !words.every((word) => isNumber(word)));
    if (numbers.length === 0 || others.length > 0 && !areTypos) return false;
    // 1 234    Quotes, or a group that starts with 0, prove that a line is one number.
    // 2 000
    // "1,5"
    const hasQuotes = numbers.some(({ quoted }) => quoted[0]);
    if (hasQuotes || texts.some(hasZeroGroup)) return true;

    const above = rows[rows.indexOf(numbers[0]) - 1];
    const heading = above?.hasGapBelow ? undefined : above?.cells[0];
    const splitsEvenly = (mark: RegExp): boolean =>
      new Set(texts.map((text) => text.split(mark, 99).length)).size === 1;
    // Amount      Otherwise it is likely under a heading of one word, if every line has
    // 1 234.50    a fraction, or if the lines differ in their number of groups.
    // 2 345.60
    if (grouped) {
      const areDecimals = texts[1] && texts.every((t) => /[.,]\d/.test(t));
      const isLikely = heading ? !heading.includes(" ") : areDecimals;
      const at = [grouped.line, shown(grouped.cells[0])] as const;
      const mayBeColumns = !isLikely && splitsEvenly(BLANK_GROUP);
      if (mayBeColumns) throw ambiguity("twoNumbers", ...at);
      warnings.add("groups", ...at);
    }
    // 1,10    Without a heading, these may be two columns.
    // 2,20
    // 3,30
    const arePairs = texts.every((text) => /^[-\d.]*,[-\d.,]+$/.test(text));
    if (heading || this.point || !arePairs || !splitsEvenly(/,/)) return true;
    throw ambiguity("commaOrPoint", numbers[0].line, shown(texts[0]));
  }
}
