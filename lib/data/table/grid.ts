/** Tables aligned by blanks, where the position of a word gives its column. */

/** Where a word or cell starts and ends, in characters. */
type Span = readonly [start: number, end: number];
export type Spans = readonly Span[];

/** Where the columns of a table start, and where the words of its header are. */
export interface Grid {
  readonly starts: readonly number[];
  readonly headings: Spans;
}

/** Whether two cells start or end at the same position. */
export function sharesEdge(a: Span, b: Span | undefined): boolean {
  return a[0] === b?.[0] || a[1] === b?.[1];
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
