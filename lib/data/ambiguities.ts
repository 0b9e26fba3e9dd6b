/** The message for each ambiguity in data, and a hint that names the option for it. */
import type { Fault } from "../language/errors.ts";
import type { Work } from "../work/protocol.ts";
import { dataFault } from "./faults.ts";

const GROUPS =
  "--separator=none reads each line as one number, and --separator=blanks as columns";
const COMMA =
  "--separator=, splits at the comma, and --separator=blanks does not";
const POINT =
  "use --point=. if commas group thousands, or --point=, for a decimal comma";
const TOTALS = "--totals=keep counts the row, and --totals=drop leaves it out";
export const QUOTES_HINT = `--no-quotes reads " as an ordinary character`;
export const SPLIT_HINT = "if the rows are split wrongly, set --separator";

/** Each `%` in a message or hint stands for the next argument of `ambiguity`. */
// deno-fmt-ignore
const MESSAGES = {
  commaOrBlanks: ["the comma in % may separate two columns or be part of a number", COMMA],
  comma: ["% was split at the comma, which may be part of a number", COMMA],
  commaOrPoint: ["the comma in % may separate two columns or be part of a number", "--separator=, splits at the comma; for one number per line, name the decimal mark with --point"],
  unclearComma: ["the comma in % is ambiguous", POINT],
  unclearPoints: ["the points in % are ambiguous", POINT],
  mixedPoints: ["% and % have different decimal marks", "--point=% --skip-invalid skips values like this one"],
  twice: ["the heading % appears twice among %", "use its number, as in % &column with --header"],
  groupedList: ["% looks like one number with thousands separators", "1 &column reads each line as one number; --separator=blanks reads it as several"],
  twoNumbers: ["% may be one number with thousands separators, or several columns", GROUPS],
  groups: ["% was read as one number", GROUPS],
  border: ["column 1 is the empty one left of the border, so the column under % was read", "--separator='%' confirms this; or name the column by its heading"],
  gaps: ["each word of % was counted as a cell, but its gaps suggest other columns", "--separator=blanks confirms this"],
  quotedLines: ["a quoted cell spans lines, which were read as one row", QUOTES_HINT],
  quotedCells: ["a quoted cell in % holds the separator, and the row is short", QUOTES_HINT],
  omission: ["rows are missing from the table, as % shows", "print every row, or export the table as CSV"],
  noHeader: ["with --no-header, a column has no heading", "use --header, or the column's number"],
  skippedTop: ["the row % was skipped, because it looks like a title or the header", "--no-header counts every row, and --header all but the first; a heading skips all above it"],
  countedTop: ["% was counted, but its row may be a title or the header", "--header skips the first row, and --no-header counts it"],
  point: ["each '.' was read as a decimal point, but may group thousands", "--point=. confirms this, and --point=, reads it as a thousands separator"],
  total: ["% was left out, because it holds the sum of rows above it", TOTALS],
  label: ["% was counted, because it is not the sum of the rows above it", TOTALS],
  sum: ["% was counted, but it holds the sum of rows above it", TOTALS],
  noDate: ["% was counted, but it has no date", "--totals=keep confirms this"],
  wrongTotal: ["the last row, %, holds %, but the rows above it add up to %", TOTALS],
  balance: ["the last row, %, looks like a closing balance", TOTALS],
} as const;

type Code = keyof typeof MESSAGES;

export function ambiguity(code: Code, line?: number, ...args: string[]): Fault {
  const [message, hint] = MESSAGES[code]
    .map((template) => template.replace(/%/g, () => args.shift()!));
  return dataFault(message, line, hint);
}

/** The warnings of one read: the first of each kind, and one for all skipped cells. */
export class Warnings {
  readonly #first = new Map<Code | "skipped", Fault>();
  #skipped = 0;

  constructor(private readonly skipsInvalid = false) {}

  add(code: Code, line: number, ...args: string[]): void {
    if (this.#first.has(code)) return;
    this.#first.set(code, ambiguity(code, line, ...args));
  }

  /** Throws `message` as an error, unless `--skip-invalid` is set. */
  skip(line: number, message: string, hint: string): void {
    if (!this.skipsInvalid) throw dataFault(message, line, hint);
    if (this.#skipped++ > 0) return;
    this.#first.set("skipped", dataFault(message, line));
  }

  /** Throws if cells were skipped. It is called if no value is left. */
  requireNoneSkipped(): void {
    const first = this.#first.get("skipped");
    if (first === undefined) return;
    const count = `${this.#skipped} skipped, so the column holds no value`;
    throw dataFault(`${first.message}; ${count}`, undefined, SPLIT_HINT);
  }

  *report(): Work<void> {
    for (const [code, cause] of this.#first) {
      if (code === "skipped") cause.message += `; ${this.#skipped} skipped`;
      yield { kind: "warning", cause };
    }
  }
}
