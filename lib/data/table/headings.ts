/** Finds the header row, and the column in it, by a heading's name. */
import { withoutMojibake } from "../../text/encoding.ts";
import { SPLIT_HINT } from "../doubts.ts";
import { dataFault, shown } from "../faults.ts";
import { Kind, type Row, type Sample } from "./sample.ts";

const MOST_LISTED = 40;

function folded(text: string): string {
  const mended = withoutMojibake(text);
  return mended.normalize().toUpperCase().toLowerCase().replace(/\s+/g, " ");
}

function listed(cells: readonly string[]): string {
  const names = cells.filter((cell) => cell !== "");
  const rest = names.length > MOST_LISTED ? ", …" : "";
  return names.slice(0, MOST_LISTED).map(shown).join(", ") + rest;
}

function matcher(name: string): (cell: string, index: number) => boolean {
  const wanted = folded(name);
  return (cell, index) =>
    cell !== "" && cell.length <= 4 * name.length + 99 &&
    (folded(cell) === wanted ||
      index === 0 && folded(cell.replace(/^#\s*/, "")) === wanted);
}

/** The row that has `name` as a heading. A title such as `Balance,950` may too. */
export function headerWith(name: string, rows: Row[]): Row | undefined {
  const isWanted = matcher(name);
  let [header, index]: [Row | undefined, number] = [undefined, -1];
  for (const [at, row] of rows.entries()) {
    const match = row.cells.findIndex(isWanted);
    const isBetter = header === undefined ||
      row.filled > header.filled && (!row.hasNumber || header.filled === 1) ||
      !row.hasNumber && header.hasNumber && rows[at - 1].hasGapBelow;
    if (match >= 0 && isBetter) [header, index] = [row, match];
    else if (row.kinds[index] === Kind.number) break;
  }
  return header;
}

/** The `#` before a header stands for its first column. */
export function columnNamed(name: string, { cells, line }: Row): number {
  const isWanted = matcher(name);
  const index = cells.findIndex(isWanted);
  if (cells.findLastIndex(isWanted) === index) return Math.max(index, 0);
  const message = `the heading ${shown(name)} appears twice among `;
  const hint = `use its number, as in ${index + 1} &column with --header`;
  throw dataFault(line, message + listed(cells), hint);
}

export function missingHeading(name: string, tried: readonly Sample[]): Error {
  const message = `no heading is ${shown(name)}`;
  const isData = (row: Row): boolean => row.hasNumber && row.filled > 1;
  const { rows, fault } = tried.find((it) => it.rows.some(isData)) ?? tried[0];
  const empty = `${message}: the data is empty`;
  if (rows.length === 0) return fault ?? dataFault(undefined, empty);
  const end = rows.findLast(({ hasNumber }) => hasNumber)?.line ?? Infinity;
  const likeliest = rows.filter((row) => !row.hasNumber && row.line < end)
    .sort((a, b) => b.filled - a.filled)[0] ?? rows[0];
  const found = `${message}, but there are ${listed(likeliest.cells)}`;
  return dataFault(likeliest.line, found, SPLIT_HINT);
}
