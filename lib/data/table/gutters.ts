/** Finds the columns of an aligned table from its gutters: positions blank in every row. */
import { type Grid, isPadded, isSpread, placesOf } from "./grid.ts";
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

/** Joins each band to the one before it, where `belong` holds. */
function joinWhere(
  bands: readonly Band[],
  belong: (left: Band, right: Band, index: number) => boolean,
): Band[] {
  const result: Band[] = [];
  for (const band of bands) {
    const last = result.at(-1);
    const joins = last && belong(last, band, result.length - 1);
    result.push(joins ? joined(result.pop()!, band) : band);
  }
  return result;
}

/** When band `a` joins band `b`, one blank to its right. Each rule is one pass. */
const JOINING_RULES: ((a: Band, b: Band, index: number) => boolean)[] = [
  // `a` is the first words of a heading, or of a text, that is aligned to the right.
  (a, b) => !a.hasData && a.reach === b.start,
  (a, b) => !a.hasHeading && a.hasText && b.hasText,
  // `b` is the last words of one that is aligned to the left.
  (_, b) => !b.hasHeading || !b.hasData,
  // A heading and a text have a blank in the same place, but some rows end in `a`.
  (a, b) => a.hasText && b.hasText && a.reach > b.end && !b.isPadded,
  // Only the first column may be without a heading.
  (a, _, index) => !a.hasHeading && index > 0,
];

/** A gutter of two blanks always ends a column. One of a single blank may. */
export function columnsOf(
  rows: readonly TableRow[],
  header?: TableRow,
): Band[] {
  const words = (header ? [header, ...rows] : rows).flatMap((row) =>
    row.spans.map(([start, end], i): Band => ({
      start,
      end,
      hasHeading: row === header,
      hasData: row !== header,
      hasText: row !== header && row.kinds[i] > Kind.number,
      reach: row.spans[i + 1]?.[0] ?? Infinity,
      isPadded: isPadded(row.spans, i),
    }))
  ).sort((a, b) => a.start - b.start);
  let bands = joinWhere(words, (a, b) => b.start <= a.end);
  for (const rule of JOINING_RULES) {
    bands = joinWhere(
      bands,
      (a, b, i) => b.start === a.end + 1 && rule(a, b, i),
    );
  }
  return bands;
}

/** The header and columns of `rows`, which were split into words, if they line up. */
export function findGrid(
  rows: readonly TableRow[],
): { header: TableRow; grid: Grid } | undefined {
  const first = rows.findIndex(({ hasNumber }) => hasNumber);
  if (first < 1 || rows.some(({ text }) => text.includes("\t"))) return;
  // Titles and notes may fit the columns by chance, but they are seldom padded.
  const hasPadding = ({ spans }: TableRow): boolean => isSpread(spans);
  const headers = rows.slice(0, first).filter(hasPadding).slice(0, 5);
  for (const header of headers.length > 0 ? headers : [rows[first - 1]]) {
    const body = rows.filter((row) =>
      row.line > header.line && (row.hasNumber || hasPadding(row))
    );
    const columns = columnsOf(body, header);
    const starts = columns.map(({ start }) => start);
    // Only the first column may lack a heading, and then none may lack data.
    const isNamed = columns.every(({ hasHeading, hasData }, i) =>
      (hasHeading || i === 0) && (hasData || columns[0].hasHeading)
    );
    const all = [header, ...body];
    const linesUp = all.some(hasPadding) &&
      all.every(({ spans }) => placesOf(spans, starts));
    if (isNamed && linesUp && starts.length > 1) {
      return { header, grid: { starts, headings: header.spans } };
    }
  }
}
