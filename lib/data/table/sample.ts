/** The first rows of a table as one separator splits them, and their types. */
import type { DataOptions } from "../../language/data_options.ts";
import { Fault } from "../../language/errors.ts";
import { charge } from "../../number/integer/meter.ts";
import { textOf } from "../../text/encoding.ts";
import type { Cursor } from "../input_buffer.ts";
import { isNumber } from "../written.ts";
import type { Spans } from "./grid.ts";
import { BLANKS, RowReader, type Splitting } from "./rows.ts";

/** What a cell holds. Each kind is more general than the one before. */
export const Kind = { missing: 0, number: 1, date: 2, text: 3 } as const;

/** Includes the dash that accountants write for zero. */
const NO_VALUE =
  /^(?:#?n\/a|na|<na>|\\n|nan|null|(?:[$€£¥] *)?[-–—][-–—+]*(?: *[$€£¥])?|:?-+:?|)$/i;
const DATE_OR_TIME = /^\d{1,4}(?:[-./:]\d|[- ]\p{L}{3,9}[- ]\d)/u;
/** An empty line, a rule line, R's row of types, or a count of rows. */
const DECORATION =
  /^(?:[-=_+|:~*\s\u2500-\u257f]*|(?:<\w+> *){1,999}|\(\d+ rows?(?: affected)?\)|\d+ rows?(?: selected.*| in set.*| {2,}\d+ columns.*)|\[\d+ rows x \d+ columns\])$/;
/** What pandas, DuckDB, R and Spark print in place of rows that they leave out. */
const OMISSION =
  /^(?:(?:(?:\.\.\.?|[…·⋮])(?: +|$)){1,999}$|# .{0,20}\d more rows?\b|\[ reached .{0,99}omitted|only showing top \d)/;
const MAX_SAMPLE_CELLS = 100_000;

export function kindOf(text: string): number {
  if (!/\d/.test(text)) return NO_VALUE.test(text) ? Kind.missing : Kind.text;
  if (/^-?\d+(?:\.\d+)?$/.test(text) || isNumber(text)) return Kind.number;
  return DATE_OR_TIME.test(text) ? Kind.date : Kind.text;
}

export interface TableRow {
  /** The row as written, without the blanks around it. */
  readonly text: string;
  readonly cells: readonly string[];
  readonly kinds: readonly number[];
  readonly quoted: readonly boolean[];
  /** Empty unless blanks separate the cells. */
  readonly spans: Spans;
  /** How many cells are not empty. */
  readonly filled: number;
  readonly hasNumber: boolean;
  readonly line: number;
  /** Where the next row starts. */
  readonly next: Pick<Cursor, "at" | "line">;
  hasGapBelow: boolean;
  /** The decoration directly below the row, as written. */
  ruleBelow: string;
}

export function rowOf(rows: RowReader): TableRow {
  const { count, start, line, cursor } = rows;
  const quoted = rows.quoted.slice(0, count);
  const cells = quoted.map((_, index) => rows.text(index));
  const kinds = cells.map(kindOf);
  charge(50 * count + cursor.at - start);
  return {
    text: textOf(cursor.bytes.subarray(start, cursor.at)).trim(),
    cells,
    kinds,
    quoted,
    spans: rows.splitting.separator === BLANKS ? rows.spans() : [],
    filled: cells.filter((cell) => cell !== "").length,
    hasNumber: kinds.includes(Kind.number),
    line,
    next: { at: cursor.at, line: cursor.line },
    hasGapBelow: false,
    ruleBelow: "",
  };
}

export function numbersOf({ cells, kinds }: TableRow): string[] {
  return cells.filter((_, column) => kinds[column] === Kind.number);
}

export function roleOf(row: TableRow): "content" | "decoration" | "omission" {
  const text = row.cells.join(" ").trim();
  if (OMISSION.test(text)) return "omission";
  return DECORATION.test(text) ? "decoration" : "content";
}

export interface Sample extends Splitting {
  /** Only those that are content. */
  readonly rows: TableRow[];
  readonly start: TableRow["next"];
  /** The error that ended the sample early. */
  readonly fault?: Fault;
}

function sampleOf(head: Cursor, how: Splitting, most: number): Sample {
  const reader = new RowReader({ ...head }, how);
  const rows: TableRow[] = [];
  const sample = { ...how, rows, start: { at: head.at, line: head.line } };
  try {
    let cells = 0;
    while (rows.length < most && cells < MAX_SAMPLE_CELLS && reader.next()) {
      const row = reader.areEmpty() ? undefined : rowOf(reader);
      const above = rows.at(-1);
      if (row) cells += reader.count;
      if (row && roleOf(row) === "content") rows.push(row);
      else if (above && row?.filled) above.ruleBelow ||= row.text;
      else if (above) above.hasGapBelow = true;
    }
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    return { ...sample, fault };
  }
  return sample;
}

export type Split = (separator: string, more?: Partial<Splitting>) => Sample;

/** Samples up to `most` rows of `head`, once for each way to split them. */
export function splitterOf(
  head: Cursor,
  most: number,
  set: DataOptions,
): Split {
  const { quotes, separator = BLANKS, header } = set;
  const mode = header === false && separator !== BLANKS ? "exact" : "lenient";
  const quoting = quotes === false ? "none" : mode;
  const samples: Record<string, Sample> = {};
  return function split(separator, more): Sample {
    const how: Splitting = { separator, quoting, ...more };
    const sample = samples[JSON.stringify(how)] ??= sampleOf(head, how, most);
    if (separator !== "|" || more || header === false) return sample;
    // | item | qty |    In Markdown, a row's outer bars are optional. Columns
    // --- | --:         are numbered as in the header.
    // tea | 1
    const top = sample.rows.find(({ ruleBelow, text }, at) =>
      ruleBelow.includes("|") || at === 0 && /^\|\D+\|$/.test(text)
    );
    return top ? split("|", { hasBorder: top.cells[0] === "" }) : sample;
  };
}

/** The commonest cell count in `rows` that occurs in `among`; the larger in a tie. */
export function usualWidth(rows: readonly TableRow[], among = rows): number {
  const tally = new Map(among.map(({ cells }) => [cells.length, 0]));
  for (const { cells: { length } } of rows) {
    if (tally.has(length)) tally.set(length, tally.get(length)! + 1);
  }
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** For each column: the most general kind of its cells, and whether any is a number. */
export type Types = { kind: number; hasNumber: boolean }[];

export function typesOf(rows: readonly TableRow[]): Types {
  const types: Types = [];
  for (const { kinds } of rows) {
    kinds.forEach((kind, column) => {
      const type = types[column] ??= { kind, hasNumber: false };
      type.kind = Math.max(type.kind, kind);
      type.hasNumber ||= kind === Kind.number;
    });
  }
  return types;
}

/** Whether the row has text where the other rows have only numbers, or dates. */
export function breaksTypes({ kinds }: TableRow, types: Types): boolean {
  return types.some(({ kind }, i) => kind !== Kind.missing && kinds[i] > kind);
}
