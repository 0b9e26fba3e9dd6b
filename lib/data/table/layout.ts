/** Finds a column in the first rows of a table. */
import type { Work } from "../../lists/work.ts";
import { LIMITS, textOf } from "../faults.ts";
import type { Cursor, Intake } from "../intake.ts";
import type { Point } from "../written.ts";
import { type Found, missingHeading, underHeading } from "./headings.ts";
import { Sample } from "./sample.ts";
import { MARKS, Separators } from "./separator.ts";
import { atIndex } from "./titles.ts";

/** The second look is for a table under very many titles, or with very long rows. */
const LOOKS = [
  { rows: 200, bytes: 1 << 18 },
  { rows: 20_000, bytes: LIMITS.row + 2 },
];

/** Passes over a first line such as `sep=;`, and returns that separator. */
function namedSeparator(cursor: Cursor): string | undefined {
  const { bytes } = cursor;
  const found = /^"?sep=([\t -~])"?[\t;,| ]*(?:\r\n?|\n|$)/i
    .exec(textOf(bytes.subarray(0, 200)));
  if (found === null) return;
  cursor.at = found[0].length;
  cursor.line++;
  return found[1];
}

/** Unless `isFinal`, a longer look may tell more. */
function findIn(
  head: Cursor,
  mostRows: number,
  which: string | number,
  point: Point | undefined,
): { found: Found | Error; isFinal: boolean } {
  const named = namedSeparator(head);
  const samples = new Map<string, Sample>();
  const under = (separator: string): Sample => {
    if (!samples.has(separator)) {
      samples.set(separator, new Sample(head, separator, mostRows));
    }
    return samples.get(separator)!;
  };
  const marks = MARKS.filter((mark) => head.bytes.includes(mark.charCodeAt(0)));
  const separators = new Separators(under, marks, point);
  if (typeof which === "number") {
    const sample = named ? under(named) : separators.forIndex(which - 1);
    const found = atIndex(sample, which - 1);
    return { found, isFinal: sample.rows.some(({ hasNumber }) => hasNumber) };
  }
  const tried: Sample[] = [];
  for (const sample of named ? [under(named)] : separators.forHeading()) {
    const found = underHeading(sample, which);
    if (found !== undefined) return { found, isFinal: true };
    tried.push(sample);
  }
  return { found: missingHeading(tried, which), isFinal: false };
}

/** Leaves `intake` at the first row that may hold a value. */
export function* findColumn(
  intake: Intake,
  which: string | number,
  point: Point | undefined,
): Work<Found> {
  for (let turn = 0;; turn++) {
    const { rows, bytes: most } = LOOKS[turn];
    if (intake.bytes.length <= most) {
      yield* intake.more(0, (_, held) => held > most);
    }
    // What is looked at must not depend on how the data was cut.
    const ended = intake.bytes.length <= most;
    const bytes = intake.bytes.subarray(0, most);
    const head = { bytes, at: 0, line: intake.line, ended };
    const { found, isFinal } = findIn(head, rows, which, point);
    yield "pause";
    if (!isFinal && turn < LOOKS.length - 1) continue;
    if (found instanceof Error) throw found;
    const { body, sample } = found;
    const { at, line } = body[0]?.here ?? sample.rows.at(-1)?.next ?? head;
    Object.assign(intake, { at, line });
    return found;
  }
}
