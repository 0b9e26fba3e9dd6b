/** Stage one: decides a table's format, from the options and its first rows. */
import type { DataOptions } from "../../language/data_options.ts";
import type { Work } from "../../work/protocol.ts";
import { ambiguity, type Warnings } from "../ambiguities.ts";
import { textOf } from "../../text/encoding.ts";
import { LIMITS, shown } from "../faults.ts";
import type { Cursor, InputBuffer } from "../input_buffer.ts";
import { isSpread, placesOf, type Spans } from "./grid.ts";
import { columnsOf } from "./gutters.ts";
import { findHeader, missingHeading } from "./headings.ts";
import { dataRows } from "./labels.ts";
import { BLANKS, type Splitting } from "./rows.ts";
import type { Sample, TableRow, Types } from "./sample.ts";
import { sampleOf, typesOf, usualWidth } from "./sample.ts";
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
  /** Where the cells of the header are, or else those of the model. */
  readonly columns: Spans;
  readonly types: Types;
  /** The smallest number of non-empty cells in a regular row. */
  readonly fewest: number;
}

/** The larger sample is for a table below very many titles, or with long rows. */
const SAMPLE_SIZES = [
  { rows: 200, bytes: 1 << 18 },
  { rows: 20_000, bytes: LIMITS.row + 2 },
];

/** Drops a leading `#` from the header, or adds its unnamed first column. */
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

/** The number of columns. Warns if counting words and going by position disagree. */
function widthOf(
  rows: TableRow[],
  header: TableRow | undefined,
  query: Query,
): number {
  const starts = columnsOf(rows, header).map(({ start }) => start);
  const table = rows.map(({ spans }) => placesOf(spans, starts)!);
  if (!table.every(Boolean)) return usualWidth(rows);
  // A header, or a row that fills every column, shows that gaps are empty cells.
  const isFull = (places: number[]): boolean =>
    places.length === starts.length && places.every((at, i) => at === i);
  const hasGaps = table.some((places) => places.some((at, i) => at > i));
  if (!header && hasGaps && table.some(isFull)) return starts.length;
  const column = +query.which;
  const row = rows.find((_, row) =>
    table[row].slice(0, column).some((at, i) => header ? at < i : at !== i)
  );
  const hasPadding = rows.some(({ spans }) => isSpread(spans));
  if (row && hasPadding && column <= starts.length) {
    query.warnings.add("gaps", row.line, shown(row.text));
  }
  return usualWidth(rows);
}

function formatOf(sample: Sample, top: Preamble, query: Query): Format {
  const { separator, quoting, grid, rows } = sample;
  const above = rows[top.skipped - 1];
  const values = dataRows(rows.slice(top.skipped));
  const header = top.header && alignedWith(top.header, values[0]);
  const mayHaveGaps = separator === BLANKS && !grid && !query.options.separator;
  const usual = mayHaveGaps
    ? widthOf(values, header, query)
    : usualWidth(values);
  const named = (header?.cells.findLastIndex(Boolean) ?? -1) + 1;
  const width = Math.min(header?.cells.length ?? usual, Math.max(usual, named));
  const isPadded = usual > width &&
    values.every((row) => row.cells.length !== width);
  const paddedWidth = isPadded ? usual : width;
  const regular = values.filter(({ cells }) =>
    cells.length === paddedWidth && !cells.slice(width).some(Boolean)
  );
  return {
    separator,
    quoting,
    grid,
    header,
    headerCells: header || !above?.hasNumber ? above?.cells : undefined,
    start: above?.next ?? sample.start,
    width,
    paddedWidth,
    model: regular[0],
    columns: (header ?? regular[0])?.spans ?? [],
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

function quotingOf(options: DataOptions): Format["quoting"] {
  const { quotes, separator = BLANKS, header } = options;
  if (quotes === false) return "none";
  return header === false && separator !== BLANKS ? "exact" : "lenient";
}

/** Returns the error if no row has the heading `which`. */
function formatIn(head: Cursor, maxRows: number, query: Query): Format | Error {
  const { which, options, warnings } = query;
  const declared = declaredSeparator(head);
  const given = options.separator?.replace(/^tab$/, "\t") ?? declared;
  const quoting = quotingOf(options);
  const samples: Record<string, Sample> = {};
  const split = (separator: string, more?: Partial<Splitting>): Sample => {
    const how = { separator, quoting, ...more };
    return samples[JSON.stringify(how)] ??= sampleOf(head, how, maxRows);
  };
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
  const hasBorder = body.every(({ text }) => text.startsWith(separator));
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
  for (const { rows, bytes: most } of SAMPLE_SIZES) {
    const isEnough = (): boolean => input.bytes.length > most;
    if (!isEnough()) yield* input.fill(0, isEnough);
    // The sample must not depend on the chunks in which the data arrived.
    const bytes = input.bytes.subarray(0, most);
    const head = { bytes, at: 0, line: input.line, ended: !isEnough() };
    format = formatIn(head, rows, query);
    yield "pause";
    if (!(format instanceof Error) && (isNamed || format.model)) break;
  }
  if (format instanceof Error) throw format;
  return format;
}
