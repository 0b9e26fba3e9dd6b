/** What the data leaves in doubt: each message, and the option that settles it. */
import type { Fault } from "../language/errors.ts";
import type { Work } from "../math/statistics/work.ts";
import { dataFault } from "./faults.ts";

const GROUPS =
  "--separator=none reads each line as one number, and --separator=blanks as columns";
const TOTALS = "--totals=keep counts the row, and --totals=drop leaves it out";
export const QUOTES_HINT = `--no-quotes reads " as an ordinary character`;
export const SPLIT_HINT = "if the rows are split wrongly, set --separator";

/** A `%` in a message stands for the text in question. */
// deno-fmt-ignore
const DOUBTS = {
  commaOrBlanks: ["the comma in % may separate two columns or be part of a number", "--separator=, splits at the comma, and --separator=blanks does not"],
  commaOrPoint: ["the comma in % may separate two columns or be part of a number", "--separator=, splits at the comma; for one number a line, name the decimal mark with --point"],
  twoNumbers: ["% may be one number in groups, or several columns", GROUPS],
  groups: ["% was read as one number", GROUPS],
  border: ["column 1 is the empty one left of the border, so the column under % was read", "--separator='|' or --separator=│ confirms this; a heading needs no counting"],
  quotedLines: ["a quoted cell spans lines, which were read as one row", QUOTES_HINT],
  noHeader: ["under --no-header a column has no heading", "use --header, or the column's number"],
  skippedTop: ["% was skipped, because its row looks like a title or the header", "--no-header counts every row, and --header all but the first; a heading skips all above it"],
  countedTop: ["% was counted, but its row may be a title or the header", "--header skips the first row, and --no-header counts it"],
  point: ["each '.' was read as a decimal point, but may group thousands", "--point=. confirms this, and --point=, reads groups"],
  total: ["% was left out, because it holds the sum of rows above it", TOTALS],
  label: ["% was counted, because it is not the sum of the rows above it", TOTALS],
  sum: ["% was counted, but it holds the sum of rows above it", TOTALS],
  noDate: ["% was counted, but it has no date", "--totals=keep confirms this"],
  wrongTotal: ["the last row, %, is not the sum of the rows above it", TOTALS],
  balance: ["the last row, %, looks like a closing balance", TOTALS],
} as const;

export type Doubt = keyof typeof DOUBTS;

export function doubt(kind: Doubt, line?: number, text = ""): Fault {
  const [message, hint] = DOUBTS[kind];
  return dataFault(line, message.split("%").join(text), hint);
}

/** The warnings of one reading: the first of each kind, and one for all it skipped. */
export class Warnings {
  readonly #first = new Map<Doubt | "skipped", Fault>();
  #skipped = 0;

  constructor(private readonly skipsInvalid = false) {}

  add(kind: Doubt, line: number, text?: string): void {
    if (!this.#first.has(kind)) this.#first.set(kind, doubt(kind, line, text));
  }

  /** Throws `why` as an error, unless `--skip-invalid` is set. */
  skip(line: number, why: string, hint: string): void {
    if (!this.skipsInvalid) throw dataFault(line, why, hint);
    if (this.#skipped++ === 0) this.#first.set("skipped", dataFault(line, why));
  }

  *report(): Work<void> {
    for (const [kind, cause] of this.#first) {
      if (kind === "skipped") cause.message += `; ${this.#skipped} skipped`;
      yield { kind: "warning", cause };
    }
  }
}
