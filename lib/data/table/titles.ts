/** Guesses where titles end and the data starts, when no heading is named. */
import type { Warnings } from "../doubts.ts";
import { shown } from "../faults.ts";
import { dataRows } from "./labels.ts";
import { isBlanks } from "./rows.ts";
import type { Row, Sample, Types } from "./sample.ts";
import { breaksTypes, Kind, typesOf, usualWidth } from "./sample.ts";

/** How many rows come before the data, and the last of them if it is a header. */
export interface Top {
  readonly skipped: number;
  readonly header?: Row;
}

/** Text such as `12.5O` is a mistyped value, and no sign of a header. */
const TYPO = /^\P{L}?\p{N}/u;

/** Ways in which numbers serve as headings: years, and counting up by one. */
const SERIES: readonly ((numbers: string[]) => boolean)[] = [
  (numbers) => numbers.every((text) => /^(?:19|20)\d\d$/.test(text)),
  (all) => all.length > 1 && all.every((text, i) => +text === +all[0] + i),
];

function numbersOf({ cells, kinds }: Row): string[] {
  return cells.filter((_, column) => kinds[column] === Kind.number);
}

/** The column types of the regular rows of numbers below `rows[at]`. */
function typesBelow(rows: readonly Row[], at: number): Types {
  const below = dataRows(rows.slice(at + 1, at + 200));
  const width = usualWidth(below);
  return typesOf(below.filter(({ cells }) => cells.length === width));
}

function hasDate({ kinds }: Row, types: Types): boolean {
  return types.some(({ kind }, i) => kind === Kind.date && kinds[i] === kind);
}

function isHeader(rows: readonly Row[], at: number): boolean {
  const [row, types] = [rows[at], typesBelow(rows, at)];
  if (hasDate(row, types)) return false;
  const labels = row.cells.filter((_, i) =>
    row.kinds[i] >= Kind.date && (types[i]?.kind === Kind.number ||
      !row.hasNumber && (types[i]?.hasNumber || types[i]?.kind === Kind.date))
  );
  if (!labels.length) return !rows.slice(0, at + 1).some((r) => r.hasNumber);
  if (!row.hasNumber) return labels.length > 1 || !TYPO.test(labels[0]);
  // Beside numbers it takes a word, and a row that starts with a count is data.
  return labels.some((text) => !/\d/.test(text)) &&
    (row.kinds[0] !== Kind.number || SERIES[0](numbersOf(row)));
}

/** Without a header, two kinds of difference from the rows below mark a title. */
function isTitle(rows: readonly Row[], at: number, full: number): boolean {
  const [row, types] = [rows[at], typesBelow(rows, at)];
  if (!row.hasNumber) return isHeader(rows, at);
  // The output of `uniq -c` has any count of words after each number.
  const isCount = row.kinds[0] === Kind.number && types[0]?.hasNumber;
  if (isCount || hasDate(row, types)) return false;
  const below = dataRows(rows.slice(full));
  const isApart = rows.slice(at, full).some(({ hasGapBelow }) => hasGapBelow) ||
    below.every(({ filled }) => filled > row.filled);
  const isOdd = below.every(({ cells }) => cells.length !== row.cells.length);
  return +isApart + +isOdd + +breaksTypes(row, types) >= 2;
}

export function findTop({ rows, separator }: Sample, hasHeader?: boolean): Top {
  if (hasHeader) return { skipped: 1, header: rows[0] };
  if (hasHeader === false) return { skipped: 0 };
  const width = usualWidth(rows, dataRows(rows)) || usualWidth(rows);
  const regular = rows.filter(({ cells }) => cells.length === width);
  const most = Math.max(0, ...regular.map(({ filled }) => filled));
  // A header may leave the first column unnamed. A title may have many words.
  const isFull = ({ cells, filled, hasNumber }: Row): boolean =>
    filled + +(!hasNumber && cells[0] === "" && filled > 1) >= most &&
    (cells.length === width || !hasNumber && !isBlanks(separator));
  // An empty line ends the titles, unless they look like the rows below it.
  const standsApart = (row: Row, at: number): boolean => {
    const rest = rows.slice(at, at + 50);
    const end = rest.find((other) => other.hasGapBelow || other.hasNumber);
    if (end !== row) return end?.hasNumber === false;
    return row.hasGapBelow &&
      (rest.slice(1).find(isFull)?.hasNumber === false ||
        row.hasNumber && breaksTypes(row, typesBelow(rows, at)));
  };
  const full = rows.findIndex((row, i) => isFull(row) && !standsApart(row, i));
  if (full < 0) return { skipped: 0 };

  // The header is the first full row, or a row of text above it that is almost full.
  const gap = rows.slice(0, full).findLastIndex((row) => row.hasGapBelow);
  const almost = rows.findLastIndex(({ hasNumber, filled, cells, spans }, at) =>
    at > gap && at < full && !hasNumber && 2 * filled >= most &&
    cells.length >= (spans[0]?.[0] > 0 ? width - 1 : width)
  );
  const at = [full, almost].find((at) => at >= 0 && isHeader(rows, at));
  if (at !== undefined) return { skipped: at + 1, header: rows[at] };
  let skipped = 0;
  while (skipped < full && isTitle(rows, skipped, full)) skipped++;
  return { skipped };
}

/** Whether the first row of data may be a title, or a header of numbers. */
function mayBeHeader([first, ...rest]: readonly Row[]): boolean {
  const below = dataRows(rest);
  const isUnlike = below.length > 1 &&
    first.cells.length === usualWidth(below) &&
    (breaksTypes(first, typesOf(below)) ||
      first.hasGapBelow && below.every(({ filled }) => filled > first.filled));
  return isUnlike || SERIES.some((holds) =>
    holds(numbersOf(first)) &&
    2 * below.map(numbersOf).filter(holds).length < below.length
  );
}

/** Warns of each guess about the top rows that changes column `i`. */
export function warnOf(top: Top, rows: Row[], i: number, to: Warnings): void {
  const hasValue = (row?: Row): boolean => row?.kinds[i] === Kind.number;
  const lost = rows.slice(0, top.skipped).find((row) =>
    hasValue(row) ||
    !top.header && row.hasNumber && !row.hasGapBelow && row.cells[i]
  );
  if (lost) to.add("skippedTop", lost.line, shown(lost.cells[i]));
  const body = rows.slice(top.skipped);
  // A header with fewer cells than the next row may be a title after all.
  if (!hasValue(body[0]) || top.header?.filled! >= body[0].filled) return;
  const [{ line, cells }] = body;
  if (mayBeHeader(body)) to.add("countedTop", line, shown(cells[i]));
}
