/** Tables aligned by blanks, where an empty cell shows only as a gap. */
import type { Spans, TableRow } from "./sample.ts";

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

export function isSpread({ spans }: TableRow): boolean {
  return spans.some((_, cell) => isPadded(spans, cell));
}

/**
 * For each row, the column that each cell lies in. A column ends where all rows
 * have two blanks. Returns no rows if such a gap also occurs inside a column.
 */
export function gridOf(rows: readonly TableRow[]): number[][] {
  const spans = rows.flatMap((row) => row.spans).sort((a, b) => a[0] - b[0]);
  const columnAt = new Map<number, number>();
  let [column, reach] = [-1, -Infinity];
  for (const [start, end] of spans) {
    if (start >= reach + 2) column++;
    columnAt.set(start, column);
    reach = Math.max(reach, end);
  }
  const grid = rows.map((row) => row.spans.map(([at]) => columnAt.get(at)!));
  const hasInnerGap = rows.some(({ spans }, row) =>
    grid[row].some((column, i) =>
      column === grid[row][i - 1] && isPadded(spans, i)
    )
  );
  return hasInnerGap ? [] : grid;
}
