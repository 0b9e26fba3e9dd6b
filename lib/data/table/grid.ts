/** Tables aligned by blanks, where the position of a word gives its column. */

/** Where each word or cell of a row starts and ends, in characters. */
export type Spans = readonly (readonly [start: number, end: number])[];

/** Where the columns of a table start, and where the words of its header are. */
export interface Grid {
  readonly starts: readonly number[];
  readonly headings: Spans;
}

/** Whether each cell starts or ends exactly where one of `headings` does. */
export function isAligned(spans: Spans, headings: Spans): boolean {
  const starts = new Set(headings.map(([start]) => start));
  const ends = new Set(headings.map(([, end]) => end));
  return spans.every(([start, end]) => starts.has(start) || ends.has(end));
}

/** Whether the row is indented before `cell`, or has two blanks or more there. */
export function isPadded(spans: Spans, cell: number): boolean {
  return spans[cell][0] - (spans[cell - 1]?.[1] ?? -1) > 1;
}

export function isSpread(spans: Spans): boolean {
  return spans.some((_, cell) => isPadded(spans, cell));
}

/** A range of positions between two gutters, which are blank in every row. */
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

/**
 * The columns of `words`. A gutter of two blanks always ends a column. At a single
 * blank, a band joins a neighbour unless it has both a heading and data.
 */
export function columnsOf(words: Band[]): Band[] {
  words.sort((a, b) => a.start - b.start);
  let bands = joinWhere(words, (a, b) => b.start <= a.end);
  for (const rule of JOINING_RULES) {
    bands = joinWhere(
      bands,
      (a, b, i) => b.start === a.end + 1 && rule(a, b, i),
    );
  }
  return bands;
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

/**
 * The column of each word, given where the columns start. There is no result if
 * a word lies in two columns, or two blanks lie inside one.
 */
export function placesOf(
  spans: Spans,
  starts: readonly number[],
): number[] | undefined {
  const places: number[] = [];
  let column = 0;
  for (const [word, [start, end]] of spans.entries()) {
    while (start >= starts[column + 1]) column++;
    if (end >= starts[column + 1]) return;
    if (column === places.at(-1) && isPadded(spans, word)) return;
    places.push(column);
  }
  return places;
}

/** For a row that is out of line: the column of each word, if its padding makes `count` columns. */
export function placesByPadding(
  spans: Spans,
  count: number,
): number[] | undefined {
  let column = 0;
  const places = spans.map((_, i) =>
    i > 0 && isPadded(spans, i) ? ++column : column
  );
  return column === count - 1 ? places : undefined;
}
