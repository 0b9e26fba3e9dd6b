/** A column by its heading. */
import { decodeText } from "../../text/bytes.ts";
import { dataFault, shown } from "../faults.ts";
import { WHOLE_LINES } from "./rows.ts";
import { NUMBER, type Row, type Sample } from "./sample.ts";

/** A column in a sample. */
export interface Found {
  readonly sample: Sample;
  readonly index: number;
  readonly heading: Row | undefined;
  /** The rows of the sample from the first that may hold a value. */
  readonly body: readonly Row[];
}

const MOST_LISTED = 40;

/** UTF-8 that has once been taken for Latin-1, as `Ã¼` is for `ü`. */
const MISREAD = /[ÂÃ][\x80-\xbf]/g;

function folded(text: string): string {
  const mended = text.replace(
    MISREAD,
    (pair) => decodeText(Uint8Array.from(pair, (half) => half.charCodeAt(0))),
  );
  return mended.normalize().toUpperCase().toLowerCase().replace(/\s+/g, " ");
}

function listed({ cells }: Row): string {
  const names = cells.filter((cell) => cell !== "");
  const rest = names.length > MOST_LISTED ? ", …" : "";
  return names.slice(0, MOST_LISTED).map(shown).join(", ") + rest;
}

export function underHeading(sample: Sample, name: string): Found | undefined {
  const { rows } = sample;
  const wanted = folded(name);
  const isWanted = (cell: string): boolean =>
    cell !== "" && cell.length <= 4 * name.length + 99 &&
    folded(cell) === wanted;
  let [at, index] = [-1, -1];
  for (const [place, row] of rows.entries()) {
    const match = row.cells.findIndex(isWanted);
    // A title such as `Balance,950` may have the heading's name.
    const outranks = at < 0 ||
      row.filled > rows[at].filled &&
        (!row.hasNumber || rows[at].filled === 1) ||
      !row.hasNumber && rows[at].hasNumber && rows[place - 1].isSetOff;
    if (match >= 0 && outranks) [at, index] = [place, match];
    else if (at >= 0 && row.kinds[index] === NUMBER) break;
  }
  if (at < 0) return;
  const heading = rows[at];
  if (heading.cells.findLastIndex(isWanted) !== index) {
    throw dataFault(
      heading.line,
      `the heading ${shown(name)} stands twice among ${listed(heading)}`,
      `name the column by its number, as in ${index + 1} &column`,
    );
  }
  return { sample, index, heading, body: rows.slice(at + 1) };
}

export function missingHeading(
  samples: readonly Sample[],
  name: string,
): Error {
  const message = `no heading is ${shown(name)}`;
  const sample =
    samples.find(({ separator, rows }) =>
      separator !== WHOLE_LINES &&
      rows.some((row) => row.hasNumber && row.filled > 1)
    ) ?? samples[0];
  const { rows, fault } = sample;
  if (rows.length === 0) {
    return fault ?? dataFault(undefined, `${message}: the data is empty`);
  }
  const texts = rows.filter(({ hasNumber }) => !hasNumber);
  const end = rows.findLast(({ hasNumber }) => hasNumber)?.line ?? Infinity;
  const likeliest = texts.filter(({ line }) => line < end)
    .sort((a, b) => b.filled - a.filled)[0] ?? rows[0];
  return dataFault(
    likeliest.line,
    `${message}, but there are ${listed(likeliest)}`,
  );
}
