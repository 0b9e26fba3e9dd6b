/** Finds the columns of an aligned table from its gutters: positions blank in every row. */
import { isNumber } from "../written.ts";
import { gapsOf, type Grid, isAligned, isPadded } from "./grid.ts";
import { placesOf, runsOf } from "./grid.ts";
import { Kind, type TableRow } from "./sample.ts";

/** A range of positions between two gutters. */
interface Band {
  readonly start: number;
  readonly end: number;
  readonly hasHeading: boolean;
  readonly hasData: boolean;
  /** Whether any word of its data is neither a number nor a missing value. */
  readonly hasText: boolean;
  /** The largest position at which a word of it is followed by the next word. */
  readonly reach: number;
  /** Whether any of its words has padding before it. */
  readonly isPadded: boolean;
}

function joined(left: Band, right: Band): Band {
  return {
    start: left.start,
    end: Math.max(left.end, right.end),
    hasHeading: left.hasHeading || right.hasHeading,
    hasData: left.hasData || right.hasData,
    hasText: left.hasText || right.hasText,
    reach: Math.max(left.reach, right.reach),
    isPadded: left.isPadded || right.isPadded,
  };
}

type Rule = (a: Band, b: Band, index: number) => boolean;

/** Joins each band to the one before it, where `belong` holds. */
function joinWhere(bands: readonly Band[], belong: Rule): Band[] {
  const result: Band[] = [];
  for (const band of bands) {
    const last = result.at(-1);
    const joins = last && belong(last, band, result.length - 1);
    result.push(joins ? joined(result.pop()!, band) : band);
  }
  return result;
}

/** When band `a` joins band `b`, one blank to its right. Each rule is one pass. */
const JOINING_RULES: Rule[] = [
  // id Unit price    `a` is the first words of a heading that is aligned
  //  1         25    to the right.
  //  2        108
  (a, b) => !a.hasData && a.reach === b.start,
  // id       item    `a` is the first words of such a text.
  //  1 Green teas
  //  2        jam
  (a, b) => !a.hasHeading && a.hasText && b.hasText,
  // item      Net sum    `b` is the last words of a heading or text that is
  // Green tea 2          aligned to the left.
  // jam       3
  (_, b) => !b.hasHeading || !b.hasData,
  // Unit name  qty    A heading and a text have a blank in the same place,
  // Café noir    2    but some rows end in `a`.
  // jam          3
  (a, b) => a.hasText && b.hasText && a.reach > b.end && !b.isPadded,
  // id     day  n    Only the first column may be without a heading.
  //  1   1 May  2
  //  2  30 May  3
  (a, _, index) => !a.hasHeading && index > 0,
];

/** A gutter of two blanks always ends a column. One of a single blank may. */
export function columnsOf(rows: TableRow[], header?: TableRow): Band[] {
  const words = (header ? [header, ...rows] : rows).flatMap((row) =>
    gapsOf(row.spans).map((gap, i): Band => ({
      start: row.spans[i][0],
      end: row.spans[i][1],
      hasHeading: row === header,
      hasData: row !== header,
      hasText: row !== header && row.kinds[i] > Kind.number,
      reach: row.spans[i + 1]?.[0] ?? Infinity,
      isPadded: gap > 1,
    }))
  ).sort((a, b) => a.start - b.start);
  return JOINING_RULES.reduce(
    (all, rule) =>
      joinWhere(all, (a, b, i) => b.start === a.end + 1 && rule(a, b, i)),
    joinWhere(words, (a, b) => b.start <= a.end),
  );
}

/** The grid in which `rows`, which were split into words, all line up under `header`. */
export function gridOf(rows: TableRow[], header: TableRow): Grid | undefined {
  const columns = columnsOf(rows, header);
  const starts = columns.map(({ start }) => start);
  // n     id    Two numbers must not be read as one. Without a true header, no
  // 1 200  7    number may share its column with another word.
  // 31     8
  const merges = ({ cells, kinds }: TableRow, i: number): boolean =>
    header.hasNumber
      ? kinds.slice(i, i + 2).includes(Kind.number)
      : /^\d/.test(cells[i + 1]) && isNumber(`${cells[i]} ${cells[i + 1]}`);
  const fits = (row: TableRow): boolean | undefined =>
    placesOf(row.spans, starts)
      ?.every((at, i, places) => at !== places[i + 1] || !merges(row, i));
  const all = [header, ...rows];
  const linesUp = starts.length > 1 && all.some(isPadded) &&
    all.every((row) => fits(row) && !row.text.includes("\t"));
  //       size  used    Only the first column may lack a heading, and then
  // Mem:  8000  3000    none may lack data.
  // Swap: 2000   500
  const isNamed = columns.every(({ hasHeading, hasData }, i) =>
    (hasHeading || i === 0) && (hasData || columns[0].hasHeading)
  );
  if (linesUp && isNamed) return { starts, headings: header.spans };
}

/** A grid with a column for each run of `header`, from the rows that are under it. */
export function looseGridOf(rows: TableRow[], header: TableRow): Grid {
  const headings = header.spans;
  const under = rows.filter((row) => isAligned(runsOf(row.spans), headings));
  const found = gridOf(under.filter(isPadded), header)?.starts;
  const runs = runsOf(headings).map(([start]) => start);
  const starts = found?.length === runs.length ? found : runs;
  return { starts, headings, isLoose: true };
}
