/** Totals and medians of millions of rows: the installed command beside GNU datamash. */
import {
  INSTALL,
  measure,
  median,
  row,
  type Run,
  scratch,
  seconds,
} from "./measure.ts";
import { randomBelow } from "./workloads.ts";

const BLOCK = 100_000;
const ROWS = 2_000_000;

type Form = "list" | "table" | "rare";

const FORMS: Readonly<Record<Form, (amount: string, n: number) => string>> = {
  list: (amount) => amount,
  table: (amount, n) => `2026-01-${10 + n % 20},item${n % 1000},${amount}`,
  // The reader's worst case: no value is plain, and rows differ in length.
  rare: (amount, n) =>
    `"Total ${n}, ""net""";"${amount.replace(".", ",")} EUR"${
      n % 2 ? ";x" : ""
    }`,
};

// deno-fmt-ignore
const JOBS: readonly (readonly [program: string, form: Form, datamash: string])[] = [
  ["&read &sum", "list", "sum 1"],
  ["0 [+] &each", "list", "sum 1"],
  ["3 &column &sum", "table", "-t, sum 3"],
  ["3 &column &median", "table", "-t, median 3"],
  ["&read &sort &sum", "list", ""],
  ["2 &column &sum", "rare", ""],
];

/** A file of amounts from -999.99 to 9999.99. */
function fileOf(form: Form, rows: number): string {
  const path = `${scratch}/data`;
  const below = randomBelow();
  const line = (_: unknown, n: number): string =>
    FORMS[form](((below(1_099_999) - 99_999) / 100).toFixed(2), n) + "\n";
  for (let done = 0; done < rows; done += BLOCK) {
    const text = Array.from({ length: BLOCK }, line).join("");
    Deno.writeTextFileSync(path, text, { append: done > 0 });
  }
  return path;
}

function ours(program: string, path: string): Run {
  return measure([`${scratch}/bin/dc`, "-e", `${program} p`], path);
}

export function benchData(runs: number): void {
  measure(INSTALL);
  row(
    [
      "2,000,000 rows",
      "ours",
      "datamash",
      "ours / datamash",
      "MB",
      "ten times the rows",
      "MB",
    ],
    true,
  );
  for (const [program, form, peer] of JOBS) {
    const path = fileOf(form, form === "rare" ? ROWS / 10 : ROWS);
    // The runs alternate, so that a slow period of the machine affects both equally.
    const turns = Array.from({ length: runs }, (): [Run, Run?] => {
      const own = ours(program, path);
      if (peer === "") return [own];
      const other = measure(["datamash", ...peer.split(" ")], path);
      if (Math.abs(+own.output / +other.output - 1) < 1e-12) {
        return [own, other];
      }
      throw new Error(`${program}: the outputs differ`);
    });
    const [own, other] = [0, 1].map((i) =>
      median(turns.map((turn) => turn[i]?.seconds ?? NaN))
    );
    const large = peer ? ours(program, fileOf(form, 10 * ROWS)) : undefined;
    row([
      `\`${program}\`${
        form === "rare" ? ", a tenth of the rows, none plain" : ""
      }`,
      seconds(own),
      ...peer ? [seconds(other), (own / other).toFixed(1)] : ["", ""],
      Math.round(turns[0][0].megabytes),
      ...large
        ? [seconds(large.seconds), Math.round(large.megabytes)]
        : ["", ""],
    ]);
  }
}
