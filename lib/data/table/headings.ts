/** Finds the header row, and the column in it, by a heading's name. */
import { withoutMojibake } from "../../text/encoding.ts";
import { ambiguity, SPLIT_HINT } from "../ambiguities.ts";
import { dataFault, shown } from "../faults.ts";
import { Kind, type Sample, type TableRow } from "./sample.ts";

const MAX_LISTED = 40;

function normalized(text: string): string {
  const repaired = withoutMojibake(text);
  return repaired.normalize().toUpperCase().toLowerCase().replace(/\s+/g, " ");
}

function listed(cells: readonly string[]): string {
  const names = cells.filter((cell) => cell !== "");
  const rest = names.length > MAX_LISTED ? ", …" : "";
  return names.slice(0, MAX_LISTED).map(shown).join(", ") + rest;
}

function matcher(name: string): (cell: string, index: number) => boolean {
  const wanted = normalized(name);
  return (cell, index) =>
    cell !== "" && cell.length <= 4 * name.length + 99 &&
    (normalized(cell) === wanted ||
      index === 0 && normalized(cell.replace(/^#\s*/, "")) === wanted);
}

/** The index of the row with that heading, or -1. A title may contain it too. */
export function findHeader(name: string, rows: TableRow[]): number {
  const isWanted = matcher(name);
  let header: TableRow | undefined;
  let index = -1;
  for (const [at, row] of rows.entries()) {
    const match = row.cells.findIndex(isWanted);
    // Balance,950            A later row with the heading wins if it is fuller, or has
    //                        no number and starts a block, until a value is met below
    // Date,Amount,Balance    the heading.
    const isBetter = header === undefined ||
      row.filled > header.filled && (!row.hasNumber || header.filled === 1) ||
      !row.hasNumber && header.hasNumber && rows[at - 1].hasGapBelow;
    if (match >= 0 && isBetter) [header, index] = [row, match];
    else if (row.kinds[index] === Kind.number) break;
  }
  return rows.indexOf(header!);
}

/** The heading's index. A leading `#` that was dropped means the first column. */
export function columnNamed(name: string, { cells, line }: TableRow): number {
  const isWanted = matcher(name);
  const index = cells.findIndex(isWanted);
  if (cells.findLastIndex(isWanted) === index) return Math.max(index, 0);
  throw ambiguity("twice", line, shown(name), listed(cells), `${index + 1}`);
}

export function missingHeading(name: string, tried: readonly Sample[]): Error {
  const message = `no heading is ${shown(name)}`;
  const isData = (row: TableRow): boolean => row.hasNumber && row.filled > 1;
  const { rows, fault } = tried.find((it) => it.rows.some(isData)) ?? tried[0];
  const empty = `${message}: the data is empty`;
  if (rows.length === 0) return fault ?? dataFault(empty);
  const end = rows.findLast(({ hasNumber }) => hasNumber)?.line ?? Infinity;
  const likeliest = rows.filter((row) => !row.hasNumber && row.line < end)
    .sort((a, b) => b.filled - a.filled)[0] ?? rows[0];
  const found = `${message}, but there are ${listed(likeliest.cells)}`;
  return dataFault(found, likeliest.line, SPLIT_HINT);
}
