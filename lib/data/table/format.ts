/** Stage one: decides a table's format, from the options and its first rows. */
import type { DataOptions } from "../../language/data_options.ts";
import type { Work } from "../../math/statistics/work.ts";
import { doubt, type Warnings } from "../doubts.ts";
import { LIMITS, shown, textOf } from "../faults.ts";
import type { Cursor, Intake } from "../intake.ts";
import { headerWith, missingHeading } from "./headings.ts";
import { dataRows } from "./labels.ts";
import { BLANKS, NONE, type Splitting } from "./rows.ts";
import type { Row, Sample, Types } from "./sample.ts";
import { sampleOf, typesOf, usualWidth } from "./sample.ts";
import { Separators } from "./separator.ts";
import { findTop, type Top, warnOf } from "./titles.ts";

export interface Format extends Splitting {
  /** The header row, with one cell for each column. */
  readonly header?: Row;
  /** Its cells as they were written. */
  readonly headerCells?: readonly string[];
  /** Where the data starts. */
  readonly start: Row["next"];
  readonly width: number;
  /** More than `width`, if all rows of data end in extra separators. */
  readonly paddedWidth: number;
  /** The first regular row of data, and what the columns hold in rows like it. */
  readonly model?: Row;
  readonly types: Types;
  /** The fewest cells that such a row fills. */
  readonly fewest: number;
}

/** The second look is for a table below very many titles, or with very long rows. */
const LOOKS = [
  { rows: 200, bytes: 1 << 18 },
  { rows: 20_000, bytes: LIMITS.row + 2 },
];

/** Between blanks a header may start with a `#`, or leave the first column unnamed. */
function alignedWith(header: Row, first?: Row): Row {
  const { cells, spans } = header;
  if (first === undefined || spans.length === 0) return header;
  if (cells[0] === "#" && first.filled < cells.length) {
    return { ...header, cells: cells.slice(1), spans: spans.slice(1) };
  }
  const isIndented = first.filled === cells.length + 1 &&
    first.spans[0][1] <= spans[0][0] && first.spans[1][0] < spans[0][1];
  const whole = { cells: ["", ...cells], spans: [first.spans[0], ...spans] };
  return isIndented ? { ...header, ...whole } : header;
}

function formatOf(sample: Sample, top: Top, head: Cursor): Format {
  const { separator, quoting, rows } = sample;
  const values = dataRows(rows.slice(top.skipped));
  const header = top.header && alignedWith(top.header, values[0]);
  const usual = usualWidth(values);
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
    header,
    headerCells: top.header?.cells,
    start: rows[top.skipped - 1]?.next ?? { at: head.at, line: head.line },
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

function quotingOf(options: DataOptions): Format["quoting"] {
  const { quotes, separator = BLANKS, header } = options;
  if (quotes === false) return "none";
  return header === false && separator !== BLANKS ? "exact" : "lenient";
}

/** Returns the error if no row has the heading `which`. */
function formatIn(
  head: Cursor,
  mostRows: number,
  which: string | number,
  options: DataOptions,
  warnings: Warnings,
): Format | Error {
  const declared = declaredSeparator(head);
  const given = options.separator?.replace(/^tab$/, "\t") ?? declared;
  const quoting = quotingOf(options);
  const samples: Record<string, Sample> = {};
  const split = (separator: string): Sample =>
    samples[separator] ??= sampleOf(head, { separator, quoting }, mostRows);
  const text = given ? "" : textOf(head.bytes);
  const guess = new Separators(split, text, options.point);
  if (typeof which === "string") {
    const tried: Sample[] = [];
    for (const sample of given ? [split(given)] : guess.inTurn()) {
      const rows = sample.rows.slice(0, options.header ? 1 : undefined);
      const header = headerWith(which, rows);
      const skipped = rows.indexOf(header!) + 1;
      if (header) return formatOf(sample, { header, skipped }, head);
      tried.push({ ...sample, rows });
    }
    return missingHeading(which, tried);
  }
  // To ask for a later column is to say that a line is not just one number.
  const isSingle = !given && which === 1 && guess.isOneColumn(warnings);
  const sample = split(given ?? (isSingle ? NONE : guess.likeliest()));
  const { rows, separator } = sample;
  const top = findTop(sample, options.header);
  if (options.header === undefined) warnOf(top, rows, which - 1, warnings);
  const [first, named = first] = [rows[top.skipped], top.header];
  const hasBorder = first?.cells[0] === "" && named.cells[0] === "";
  if (hasBorder && !given && "|│".includes(separator)) {
    warnings.add("border", named.line, shown(named.cells[which - 1] ?? ""));
  }
  return formatOf(sample, top, head);
}

/** `which` is a heading, or a column's number from 1. The data stays in `intake`. */
export function* findFormat(
  intake: Intake,
  which: string | number,
  options: DataOptions,
  warnings: Warnings,
): Work<Format> {
  const isNamed = typeof which === "string";
  if (isNamed && options.header === false) throw doubt("noHeader");
  let format!: Format | Error;
  for (const { rows, bytes: most } of LOOKS) {
    const isEnough = (): boolean => intake.bytes.length > most;
    if (!isEnough()) yield* intake.more(0, isEnough);
    // The sample must not depend on the pieces in which the data arrived.
    const bytes = intake.bytes.subarray(0, most);
    const head = { bytes, at: 0, line: intake.line, ended: !isEnough() };
    format = formatIn(head, rows, which, options, warnings);
    yield "pause";
    if (!(format instanceof Error) && (isNamed || format.model)) break;
  }
  if (format instanceof Error) throw format;
  return format;
}
