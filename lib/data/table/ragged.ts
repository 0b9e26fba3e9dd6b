/**
 * Rows with more or fewer cells than the table. A separator inside a text or a
 * number, or an empty cell between blanks, shifts the cells after it, and would
 * put a different number in the column.
 */
import { isNumber } from "../written.ts";
import type { Format } from "./format.ts";
import { breaksTypes, isAligned, Kind, type Row } from "./sample.ts";

/** An index, which may be outside the row, or `undefined` if it is in doubt. */
type Cell = number | undefined;

/** Whether cell `index` is a number followed by text, as it is in regular rows. */
function isAnchored(row: Row, index: number, { types }: Format): boolean {
  const [own, next] = row.kinds.slice(index);
  return own === Kind.number && next > Kind.number &&
    types[index + 1]?.hasNumber === false && !breaksTypes(row, types);
}

function isPadded({ spans }: Row, cell: number): boolean {
  return spans[cell][0] - (spans[cell - 1]?.[1] ?? -1) > 1;
}

/** A long row is safe if its extra cells can only belong to later columns. */
function isLongRowSafe(row: Row, index: number, format: Format): boolean {
  const { types, width, separator, header, model } = format;
  const { kinds, cells, spans } = row;
  const end = (header ?? model)?.spans[index]?.[1];
  const isRightAligned = end && spans[index][1] === end && isPadded(row, index);
  if (index >= width || isRightAligned) return true;
  if (model === undefined) return kinds[index + 1] !== Kind.number;
  // Nothing shifts the first cell, but it may have lost its end.
  const joined = cells[0] + (end ? " " : separator) + cells[1];
  if (index === 0) return !isNumber(joined);
  if (breaksTypes(row, types.slice(0, index))) return false;
  const rivals = kinds.slice(index + 1, index + 1 + kinds.length - width);
  if (rivals.every((kind) => kind > Kind.number)) return true;
  const endsInNumber = index === width - 1 ||
    types[width - 1].kind === Kind.number;
  if (endsInNumber && kinds.includes(Kind.number, width)) return false;
  const hasStrayNumber = types.some(({ hasNumber }, column) =>
    column > index && !hasNumber && kinds[column] === Kind.number
  );
  return isAnchored(row, index, format) ||
    !hasStrayNumber && !breaksTypes(row, types);
}

/** Between blanks, only its position on the line tells the column of a cell. */
function cellByPosition(row: Row, index: number, format: Format): Cell {
  const { header, model } = format;
  const span = (header ?? model)?.spans[index];
  const isSpread = row.spans.some((_, cell) => isPadded(row, cell));
  if (!span || !row.hasNumber || !isSpread && model) return index;
  if (index === 0 && row.spans[0][0] === 0) return index;
  const isBelow = row.spans.map(([from, to]) => from < span[1] && to > span[0]);
  const isValue = row.kinds.map((kind) => kind === Kind.number);
  if (isValue[index] && isBelow[index]) return index;
  // Headings that are single words, well apart, give each column a position.
  const isGrid = header?.spans.every((_, i) => i === 0 || isPadded(header, i));
  if (isGrid && isAligned(row, header!.spans)) return isBelow.indexOf(true);
  const hasValue = isValue[index] || isBelow.some((is, i) => is && isValue[i]);
  return !hasValue || isAnchored(row, index, format) ? index : undefined;
}

/** Finds the cell of a ragged row that is in column `index`. */
export function cellOf(row: Row, index: number, format: Format): Cell {
  if (row.cells.length > format.width) {
    return isLongRowSafe(row, index, format) ? index : undefined;
  }
  const cell = cellByPosition(row, index, format);
  const isShifted = cell === index && row.kinds[index] === Kind.number &&
    breaksTypes(row, format.types);
  return isShifted ? undefined : cell;
}
