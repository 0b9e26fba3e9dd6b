/**
 * Rows with more or fewer cells than the table. A separator inside a text or a
 * number, or an empty cell between blanks, shifts the cells after it, and would
 * put a different number in the column.
 */
import { isNumber } from "../written.ts";
import type { Format } from "./format.ts";
import {
  isAligned,
  isPadded,
  isSpread,
  sharesEdge,
  type Spans,
} from "./grid.ts";
import { WIDE_BLANKS } from "./rows.ts";
import { breaksTypes, Kind, type TableRow } from "./sample.ts";

/** An index, which may be outside the row, or `undefined` if it is ambiguous. */
type Cell = number | undefined;

/** Whether cell `index` is a number followed by text, as it is in regular rows. */
function isAnchored(row: TableRow, index: number, { types }: Format): boolean {
  const [own, next] = row.kinds.slice(index);
  return own === Kind.number && next > Kind.number &&
    types[index + 1]?.hasNumber === false && !breaksTypes(row, types);
}

/** A long row is safe if its extra cells can only belong to later columns. */
function isLongRowSafe(row: TableRow, index: number, format: Format): boolean {
  const { types, width, separator, columns, model } = format;
  const { kinds, cells, spans } = row;
  if (index >= width) return true;
  const [start, end] = columns[index] ?? [];
  if (end && isPadded(spans, index)) {
    const [from, to] = spans[index];
    if (to === end || from === start && isPadded(spans, index + 1)) return true;
  }
  if (model === undefined) return kinds[index + 1] !== Kind.number;
  // The first cell cannot shift, but it may be half of a number such as `1,200`.
  const joined = cells[0] + (end ? " " : separator) + cells[1];
  if (index === 0) return !isNumber(joined);
  const following = kinds.slice(index + 1, index + 1 + kinds.length - width);
  if (following.every((kind) => kind > Kind.number)) return true;
  if (breaksTypes(row, types.slice(0, index))) return false;
  const endsInNumber = index === width - 1 ||
    types[width - 1].kind === Kind.number;
  if (endsInNumber && kinds.includes(Kind.number, width)) return false;
  const hasStrayNumber = types.some(({ hasNumber }, column) =>
    column > index && !hasNumber && kinds[column] === Kind.number
  );
  return isAnchored(row, index, format) ||
    !hasStrayNumber && !breaksTypes(row, types);
}

/** Whether a row that looks like a note is values that fill their columns. */
function fillsColumns({ text, cells }: TableRow, columns: Spans): boolean {
  if (cells.length !== 1 || !/\d/.test(text)) return false;
  const words: Spans = [...text.matchAll(/\S+/g)]
    .map(({ 0: word, index }) => [index, index + word.length]);
  return isAligned(columns, words);
}

/** In a table separated by blanks, finds a short row's cell by its position. */
function cellByPosition(row: TableRow, index: number, format: Format): Cell {
  const { spans, kinds } = row;
  const { columns } = format;
  const span = columns[index];
  if (!span) return index;
  if (format.separator === WIDE_BLANKS && fillsColumns(row, columns)) return;
  if (!isSpread(spans) && format.model) return index;
  if (index === 0 && spans[0][0] === 0) return index;
  const overlaps = spans.map(([from, to]) => from < span[1] && to > span[0]);
  const isValue = kinds.map((kind) => kind === Kind.number);
  if (isValue[index] && overlaps[index]) return index;
  // Columns that are two or more blanks apart have fixed positions.
  const isGrid = columns.every((_, i) => i === 0 || isPadded(columns, i));
  if (isGrid && isAligned(spans, columns)) return overlaps.indexOf(true);
  const hasValue = isValue[index] || isValue.some((is, i) => is && overlaps[i]);
  return !hasValue || isAnchored(row, index, format) ? index : undefined;
}

/** Whether the cells up to `index` are each in their column of an aligned table. */
function linesUp({ spans }: TableRow, index: number, columns: Spans): boolean {
  return isSpread(columns) &&
    spans.slice(0, index + 1).every((span, i) => sharesEdge(span, columns[i]));
}

/** Finds the cell of a ragged row that is in column `index`. */
export function cellOf(row: TableRow, index: number, format: Format): Cell {
  if (row.cells.length > format.width) {
    return isLongRowSafe(row, index, format) ? index : undefined;
  }
  const cell = cellByPosition(row, index, format);
  const isShifted = cell === index && row.kinds[index] === Kind.number &&
    breaksTypes(row, format.types) && !linesUp(row, index, format.columns);
  return isShifted ? undefined : cell;
}
