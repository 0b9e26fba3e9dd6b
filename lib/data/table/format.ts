/** Stage one: decides a table's format, from the options and its first rows. */
import type { DataOptions } from "../../language/data_options.ts";
import type { Work } from "../../work/protocol.ts";
import { ambiguity, type Warnings } from "../ambiguities.ts";
import { textOf } from "../../text/encoding.ts";
import { LIMITS, shown } from "../faults.ts";
import type { Cursor, InputBuffer } from "../input_buffer.ts";
import { isPadded, placesOf } from "./grid.ts";
import { columnsOf } from "./gutters.ts";
import { findHeader, missingHeading } from "./headings.ts";
import { dataRows } from "./labels.ts";
import { BLANKS, type Splitting } from "./rows.ts";
import type { Sample, TableRow, Types } from "./sample.ts";
import { splitterOf, typesOf, usualWidth } from "./sample.ts";
import { SeparatorFinder } from "./separator.ts";
import { headerAt, type Preamble, preambleOf } from "./titles.ts";

/** One call of `&column`. */
interface Query {
  /** A heading, or a column's number from 1. */
  readonly which: string | number;
  readonly options: DataOptions;
  readonly warnings: Warnings;
}

export interface Format extends Splitting {
  /** The header row, with one cell for each column. */
  readonly header?: TableRow;
  /** The header or the last title as written, to recognise its repeats. */
  readonly headerCells?: readonly string[];
  /** Where the data starts. */
  readonly start: TableRow["next"];
  readonly width: number;
  /** More than `width`, if all rows of data end in extra separators. */
  readonly paddedWidth: number;
  /** The first regular row of data, and the column types of all such rows. */
  readonly model?: TableRow;
  readonly types: Types;
  /** The smallest number of non-empty cells in a regular row. */
  readonly fewest: number;
}

/** The larger sample is for a table below very many titles, or with long rows. */
const SAMPLE_SIZES = [
  { rows: 200, bytes: 1 << 18 },
  { rows: 20_000, bytes: LIMITS.row + 2 },
];

// # k  n          size  used    A leading `#` is dropped from the header, and
// a    1    Mem:  8000  3000    an unnamed first column is added to it.
// b    2    Swap: 2000   500
function alignedWith(header: TableRow, first?: TableRow): TableRow {
  const { cells, spans } = header;
  if (first === undefined || spans.length === 0) return header;
  if (cells[0] === "#" && first.filled < cells.length) {
    return { ...header, cells: cells.slice(1), spans: spans.slice(1) };
  }
  const isIndented = first.filled === cells.length + 1 &&
    first.spans[0][1] <= spans[0][0] && first.spans[1][0] < spans[0][1];
  const added = { cells: ["", ...cells], spans: [first.spans[0], ...spans] };
  return isIndented ? { ...header, ...added } : header;
}

// May 1  7    Without a grid, words are counted as in awk. That deserves a
// May 2  9    warning if the rows line up, and their gutters give other columns.
// May 3  4
function warnOfGaps(query: Query, rows: TableRow[], header?: TableRow): void {
  const starts = columnsOf(rows, header).map(({ start }) => start);
  const table = rows.map(({ spans }) => placesOf(spans, starts)!);
  const column = +query.which;
  if (!(column <= starts.length && table.every(Boolean))) return;
  const isOff = (at: number, i: number): boolean => i < column && at !== i;
  const row = rows.find((row, at) => isPadded(row) && table[at].some(isOff));
  if (row) query.warnings.add("gaps", row.line, shown(row.text));
}

function formatOf(sample: Sample, top: Preamble, query: Query): Format {
  const { separator, grid, rows } = sample;
  // │  item   │  qty  │    A second line of text above the rule that ends the
  // │ varchar │ int32 │    header is part of the header.
  // ├─────────┼───────┤
  const [above, second] = [rows[top.skipped - 1], rows[top.skipped]];
  const hasTwoLines = top.header?.ruleBelow === "" &&
    /[+|├]/.test(second?.ruleBelow) && !second.hasNumber;
  const values = dataRows(rows.slice(top.skipped));
  const header = top.header && alignedWith(top.header, values[0]);
  const countsWords = separator === BLANKS && !grid;
  if (countsWords && !query.options.separator) {
    warnOfGaps(query, values, header);
  }
  const usual = usualWidth(values);
  const named = (header?.cells.findLastIndex(Boolean) ?? -1) + 1;
  const width = Math.min(header?.cells.length ?? usual, Math.max(usual, named));
  const isMet = values.some((row) => row.cells.length === width);
  const paddedWidth = isMet ? width : Math.max(usual, width);
  const regular = values.filter(({ cells }) =>
    cells.length === paddedWidth && !cells.slice(width).some(Boolean)
  );
  return {
    ...sample,
    header,
    headerCells: header || !above?.hasNumber ? above?.cells : undefined,
    start: (hasTwoLines ? second : above)?.next ?? sample.start,
    width,
    paddedWidth,
    model: regular[0],
    types: typesOf(regular),
    fewest: Math.min(width, ...regular.map(({ filled }) => filled)),
  };
}

/** Skips a first line such as `sep=;`, and returns that separator. */
function declaredSeparator(head: Cursor): string | undefined {
  const found = /^"?sep=([\t -~])"?[\t;,| ]*(?:\r\n?|\n|$)/i
    .exec(textOf(head.bytes.subarray(0, 200)));
  if (found === null) return;
  head.at = found[0].length;
  head.line++;
  return found[1] === " " ? BLANKS : found[1];
}

/** Returns the error if no row has the heading `which`. */
function formatIn(head: Cursor, maxRows: number, query: Query): Format | Error {
  const { which, options, warnings } = query;
  const declared = declaredSeparator(head);
  const given = options.separator?.replace(/^tab$/, "\t") ?? declared;
  const split = splitterOf(head, maxRows, options);
  const text = given ? "" : textOf(head.bytes);
  const finder = new SeparatorFinder(split, text, options.point);
  if (typeof which === "string") {
    const tried: Sample[] = [];
    for (const sample of given ? [split(given)] : finder.candidates()) {
      const rows = sample.rows.slice(0, options.header ? 1 : undefined);
      const at = findHeader(which, rows);
      const top = { header: rows[at], skipped: at + 1 };
      if (top.header) return formatOf(sample, top, query);
      tried.push({ ...sample, rows });
    }
    return missingHeading(which, tried);
  }
  const sample = given
    ? split(given)
    : which === 1 && finder.forFirstColumn(warnings) ||
      finder.likeliest(warnings);
  const { rows, separator } = sample;
  const top = options.header === undefined
    ? preambleOf(sample, which - 1, warnings)
    : headerAt(options.header ? 0 : -1, sample);
  const body = rows.slice(top.skipped).filter(({ hasNumber }) => hasNumber);
  // | id | n |    The empty cell left of a border is column 1, as in awk.
  // |----|---|
  // | 1  | 9 |
  const hasBorder = sample.hasBorder ??
    body.every(({ text }) => text.startsWith(separator));
  if (hasBorder && body.length > 0 && !given && "|│".includes(separator)) {
    const { line, cells } = top.header ?? body[0];
    warnings.add("border", line, shown(cells[which - 1] ?? ""), separator);
  }
  return formatOf(sample, top, query);
}

/** Reads the first rows, and leaves them in `input` for stage two. */
export function* findFormat(input: InputBuffer, query: Query): Work<Format> {
  const isNamed = typeof query.which === "string";
  if (isNamed && query.options.header === false) throw ambiguity("noHeader");
  let format!: Format | Error;
  for (const { rows, bytes } of SAMPLE_SIZES) {
    format = formatIn(yield* input.head(bytes), rows, query);
    yield "pause";
    if (!(format instanceof Error) && (isNamed || format.model)) break;
  }
  if (format instanceof Error) throw format;
  return format;
}
