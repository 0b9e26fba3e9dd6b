/**
 * Rows with more or fewer cells than the table. A separator inside a text or a
 * number, or an empty cell between blanks, shifts the cells after it, and would
 * put a different number in the column.
 */
import { isNumber } from "../written.ts";
import type { Format } from "./format.ts";
import { gapsOf, isAligned, isPadded } from "./grid.ts";
import { BLANKS } from "./rows.ts";
import { breaksTypes, Kind, type TableRow } from "./sample.ts";

/** A long row is safe if its extra cells can only belong to later columns. */
export function isLongSafe(row: TableRow, at: number, format: Format): boolean {
  const { types, width, separator, model, header = model } = format;
  const { kinds, cells, spans } = row;
  // PID   RSS COMMAND    A padded cell that is where its column is has not shifted.
  //   1 15236 init
  //   2     0 sh 1
  const [start, end] = header?.spans[at] ?? [];
  const [before, after] = gapsOf(spans).slice(at);
  const isThere = spans[at]?.[1] === end ||
    spans[at]?.[0] === start && after > 1;
  if (at >= width || isThere && before > 1) return true;
  if (model === undefined) return kinds[at + 1] !== Kind.number;
  // n,k           The first cell cannot shift, but it may be half of a number.
  // 5,a
  // 1,200.50,b
  const mark = separator === BLANKS ? " " : separator;
  if (at === 0) return !isNumber(cells[0] + mark + cells[1]);
  // k,n,note        If only text follows the cell, no number was pushed right.
  // a,1,hot
  // b,2,good,hot
  const following = kinds.slice(at + 1, at + 1 + kinds.length - width);
  if (following.every((kind) => kind > Kind.number)) return true;
  // k,n,note     Otherwise each later number must be in a column of numbers, or
  // a,5,x        within a last column of text, and no text in such a column.
  // b,1,200,x
  const endsInText = at < width - 1 && types[width - 1].kind !== Kind.number;
  const isStray = (kind: number, i: number): boolean =>
    i > at && kind === Kind.number && !(types[i]?.hasNumber ?? endsInText);
  return !kinds.some(isStray) && !breaksTypes(row, types);
}

/** A short row is safe if its missing cells can only be later ones. */
export function isShortSafe(
  row: TableRow,
  at: number,
  format: Format,
): boolean {
  const { types, model, header = model } = format;
  const { kinds, cells } = row;
  const [spans, columns] = [row.spans.slice(0, at + 1), header?.spans ?? []];
  // -rw 9:00 a -> b    A cell that is where its column is has not shifted.
  // -rw 9:00 c -> d
  // drw 2023 src
  const isThere = spans[at] &&
    isAligned([spans[at]], columns.slice(at, at + 1));
  if (isThere && (isPadded({ spans: columns }) || !model)) return true;
  // Item name qty    If no row has a word for each word of the header, those
  // tea 4            words are not its columns.
  // jam 7
  if (!model && columns.length > 0) return !row.hasNumber;
  // day,n,left    Text where the others have a date or a number shows a shift.
  // 1.5.,4,96
  // Closing,96
  const isValue = kinds[at] === Kind.number;
  if (isValue && breaksTypes(row, types)) return false;
  // item  net  tax     Between blanks, a cell such as this may be two, and a gap
  // tea   5    1       unlike the others may be an empty cell. That matters if
  // marmalade 70  2    it could move a number into the column, or out of it.
  if (cells[1] && spans.some((_, i) => /\d | \d/.test(cells[i]))) return false;
  const gaps = [spans, columns].flatMap((row) => gapsOf(row).slice(1));
  const isEven = new Set(gaps).size === 1 && spans[0][0] === 0;
  if (isEven || !isPadded({ spans })) return true;
  const isLastNumber = types.findLastIndex((it) => it.hasNumber) === at;
  return isValue ? isLastNumber : !kinds.slice(0, at).includes(Kind.number);
}
