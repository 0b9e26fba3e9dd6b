/** Guesses where titles end and the data starts, when no heading is named. */
import type { Warnings } from "../ambiguities.ts";
import { shown } from "../faults.ts";
import { isAligned, isPadded } from "./grid.ts";
import { dataRows } from "./labels.ts";
import { BLANKS } from "./rows.ts";
import type { Sample, TableRow, Types } from "./sample.ts";
import { breaksTypes, Kind, numbersOf, typesOf, usualWidth } from "./sample.ts";

/** The titles and the header: how many rows they take, and the header row. */
export interface Preamble {
  readonly skipped: number;
  readonly header?: TableRow;
}

function areYears(numbers: string[]): boolean {
  return numbers.every((text) => /^(?:19|20)\d\d$/.test(text));
}

function areConsecutive(numbers: string[]): boolean {
  return numbers.length > 1 && numbers.every((n, i) => +n === +numbers[0] + i);
}

/** The column types of the regular rows of numbers below `rows[at]`. */
function typesBelow(rows: readonly TableRow[], at: number): Types {
  const below = dataRows(rows.slice(at + 1, at + 200));
  const width = usualWidth(below);
  return typesOf(below.filter(({ cells }) => cells.length === width));
}

function hasDate({ kinds }: TableRow, types: Types): boolean {
  return types.some(({ kind }, i) => kind === Kind.date && kinds[i] === kind);
}

function isHeader(rows: readonly TableRow[], at: number): boolean {
  const row = rows[at];
  const types = typesBelow(rows, at);
  if (hasDate(row, types)) return false;
  // item,2026-01    A header has labels above numbers, or is the text above all
  // tea,4           numbers. One label such as `12.5O` is a mistyped value.
  // jam,7
  const labels = row.cells.filter((_, i) =>
    row.kinds[i] >= Kind.date && (types[i]?.kind === Kind.number ||
      !row.hasNumber && (types[i]?.hasNumber || types[i]?.kind === Kind.date))
  );
  if (!labels.length) return !rows.slice(0, at + 1).some((r) => r.hasNumber);
  if (!row.hasNumber) {
    return labels.length > 1 || !/^\P{L}?\p{N}/u.test(labels[0]);
  }
  // town,area,2022    A header with numbers needs a word too, and must not start with a
  // a,7,1.5           count.
  // b,8,2.5
  return labels.some((text) => !/\d/.test(text)) &&
    (row.kinds[0] !== Kind.number || areYears(numbersOf(row)));
}

function isTitle(rows: readonly TableRow[], at: number, full: number): boolean {
  const row = rows[at];
  const types = typesBelow(rows, at);
  if (!row.hasNumber) return isHeader(rows, at);
  // 9 green tea bags    However many words follow, a row is data if it starts with a
  // 3 jam               count, or has a date or several numbers in their columns.
  // 2 bun
  const isCount = row.kinds[0] === Kind.number && types[0]?.hasNumber;
  const matches = types.filter(({ kind }, i) =>
    kind === Kind.number && row.kinds[i] === kind
  );
  if (isCount || matches.length > 1 || hasDate(row, types)) return false;
  const below = dataRows(rows.slice(full));
  //         7    So is a row with empty cells, whose others are padded to line up.
  // tea  4  9
  // jam  2  5
  if (isPadded(row)) {
    const columns = below.slice(0, 200).flatMap(({ spans }) => spans);
    if (isAligned(row.spans, columns)) return false;
  }
  // total 8        Any other row is a title if it differs from the data in two ways.
  // -rw- u 10 a
  // -rw- u 25 b
  const isApart = rows.slice(at, full).some(({ hasGapBelow }) => hasGapBelow) ||
    below.every(({ filled }) => filled > row.filled);
  const widths = below.map(({ cells }) => cells.length);
  const isRagged = !widths.includes(row.cells.length);
  const signs = [isApart, isRagged, breaksTypes(row, types)];
  return signs.filter(Boolean).length >= 2;
}

// Monthly expenses report    Row `at` (-1 for none) is the header, unless it is prose
// rent 1200                  wider than the table.
// food 300
export function headerAt(at: number, { rows, separator }: Sample): Preamble {
  const header = rows[at];
  const isProse = header && separator === BLANKS && !/\s\s/.test(header.text) &&
    dataRows(rows.slice(at + 1)).every(({ filled }) => filled < header.filled);
  return { skipped: at + 1, header: isProse ? undefined : header };
}

function guessPreamble(sample: Sample): Preamble {
  const { rows } = sample;
  const width = usualWidth(rows, dataRows(rows)) || usualWidth(rows);
  const regular = rows.filter(({ cells }) => cells.length === width);
  const most = Math.max(0, ...regular.map(({ filled }) => filled));
  const isFull = (row: TableRow): boolean =>
    row.filled >= most && row.cells.length === width;
  // Period,May    An empty line ends the titles, unless they look like the rows below
  //               it.
  // item,qty
  const standsApart = (row: TableRow, at: number): boolean => {
    const rest = rows.slice(at, at + 50);
    const end = rest.find((other) => other.hasGapBelow || other.hasNumber);
    if (end !== row) return end?.hasNumber === false;
    return row.hasGapBelow &&
      (rest.slice(1).find(isFull)?.hasNumber === false ||
        row.hasNumber && breaksTypes(row, typesBelow(rows, at)));
  };
  const full = rows.findIndex((row, i) => isFull(row) && !standsApart(row, i));
  if (full < 0) return { skipped: 0 };

  // item,qty,    The header is the first full row, or a row of text above it that is
  // tea,4,hot    almost full.
  // jam,7,red
  const gap = rows.slice(0, full).findLastIndex((row) => row.hasGapBelow);
  const almost = rows.slice(gap + 1, full).findLast((row) =>
    !row.hasNumber && 2 * row.filled >= most && row.cells.length >= width
  );
  const at = [full, rows.indexOf(almost!)].find((at) =>
    rows[at] && isHeader(rows, at)
  );
  if (at !== undefined) return headerAt(at, sample);
  let skipped = 0;
  while (skipped < full && isTitle(rows, skipped, full)) skipped++;
  return { skipped };
}

// region,2024,2025    A first row that is counted may still be a title, or a header of
// north,1,9           numbers.
// south,3,4
function mayBeHeader([first, ...rest]: readonly TableRow[]): boolean {
  const below = dataRows(rest);
  const isUnlike = below.length > 1 &&
    first.cells.length === usualWidth(below) &&
    (breaksTypes(first, typesOf(below)) ||
      first.hasGapBelow && below.every(({ filled }) => filled > first.filled));
  const isOnlyInFirst = (test: typeof areYears): boolean =>
    test(numbersOf(first)) &&
    2 * below.map(numbersOf).filter(test).length < below.length;
  return isUnlike || isOnlyInFirst(areYears) || isOnlyInFirst(areConsecutive);
}

/** Finds the preamble, and warns of each guess in it that changes column `i`. */
export function preambleOf(sample: Sample, i: number, to: Warnings): Preamble {
  const top = guessPreamble(sample);
  const hasValue = (row?: TableRow): boolean => row?.kinds[i] === Kind.number;
  const lost = sample.rows.slice(0, top.skipped).find((row) =>
    hasValue(row) ||
    !top.header && row.hasNumber && (row.cells[i] || isPadded(row))
  );
  if (lost) to.add("skippedTop", lost.line, shown(lost.text));
  const body = sample.rows.slice(top.skipped);
  if (!hasValue(body[0])) return top;
  const [{ line, cells, filled }] = body;
  // A header with fewer cells than the next row may be a title after all.
  const unnamed = Number(top.header?.cells[0] === "");
  if (top.header && top.header.filled + unnamed >= filled) return top;
  if (mayBeHeader(body)) to.add("countedTop", line, shown(cells[i]));
  return top;
}
