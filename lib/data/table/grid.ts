/** Tables aligned by blanks: which column each word of a row belongs to. */

/** Where each word or cell starts and ends, in characters. A tab counts as two. */
export type Spans = readonly (readonly [start: number, end: number])[];

export interface Grid {
  /** Where the columns start. */
  readonly starts: number[];
  /** Where the words of the header are. */
  readonly headings: Spans;
  /** Whether some of the first rows do not line up. */
  readonly isLoose?: boolean;
}

/** The number of blanks before each word. The start of the line counts as one. */
export function gapsOf(spans: Spans): number[] {
  return spans.map(([start], i) => start - (spans[i - 1]?.[1] ?? -1));
}

/** Whether the row is indented, or has two blanks or more between two words. */
export function isPadded({ spans }: { spans: Spans }): boolean {
  return gapsOf(spans).some((gap) => gap > 1);
}

/** The runs of a row: words that have one blank between them are joined. */
export function runsOf(spans: Spans): Spans {
  const ends = spans.filter(([, end], i) => spans[i + 1]?.[0] !== end + 1);
  return spans.filter(([start], i) => spans[i - 1]?.[1] !== start - 1)
    .map(([start], i) => [start, ends[i][1]]);
}

/** Whether each of `spans` starts or ends where one of `others` does. */
export function isAligned(spans: Spans, others: Spans): boolean {
  const [starts, ends] = [0, 1].map((i) => new Set(others.map((it) => it[i])));
  return spans.every(([start, end]) => starts.has(start) || ends.has(end));
}

/** The column of each word, unless one lies in two columns or padding inside one. */
export function placesOf(spans: Spans, starts: number[]): number[] | undefined {
  const places: number[] = [];
  let column = 0;
  for (const [word, [start, end]] of spans.entries()) {
    while (start >= starts[column + 1]) column++;
    if (end >= starts[column + 1]) return;
    if (column === places.at(-1) && start > spans[word - 1][1] + 1) return;
    places.push(column);
  }
  return places;
}

/** Where the cells of a row start, or nothing if each word is a cell. */
export function cellsIn(
  grid: Grid,
  spans: Spans,
  hasDigit: boolean,
): number[] | undefined {
  const { starts, headings, isLoose } = grid;
  const runs = runsOf(spans);
  const byRuns = runs.map(([start]) => start);
  // item       qty    A line without padding is one cell if it ends within the
  // tea          2    first column. So is a note, unless it reaches the last
  // That is all now   heading or may hold a value.
  const isTight = !isPadded({ spans });
  const isAtEnd = isAligned(spans.slice(-1), headings.slice(-1));
  const isNote = !isAtEnd && (isLoose || !hasDigit);
  if (isTight && (runs[0][1] < starts[1] || isNote)) return byRuns;
  // day  out  in    Otherwise a word is in the column above it. If other rows do
  // Mon    4        not line up, each run must be exactly under a heading.
  // Tue        5
  if (!isLoose) return placesOf(spans, starts) && starts;
  if (isTight) return;
  return isAligned(runs, headings) && placesOf(runs, starts) ? starts : byRuns;
}
