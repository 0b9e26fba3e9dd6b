/** Infix beside GNU bc, and large values beside dc's own arithmetic. */
import { INSTALL, measure, median, row, scratch, seconds } from "./measure.ts";
import { randomBelow } from "./workloads.ts";

const LINES = 100_000;
const DC = `${scratch}/bin/dc`;
const BC = ["bc", "-lq"];
const below = randomBelow();

/** A command and its standard input. */
type Side = readonly [command: readonly string[], input: string];

/** Lines of `pattern`, with a random number for each N. */
function lines(pattern: string): string[] {
  return Array.from(
    { length: LINES },
    () => pattern.replace(/N/g, () => String(1 + below(99))),
  );
}

function besideBc(pattern: string, setup = "", throughWord = false): Side[] {
  const all = lines(pattern);
  const text = `${setup}\n${all.join("\n")}\n`;
  const ours: Side = throughWord
    ? [[DC], all.map((line) => `[${line}] &calc p\n`).join("")]
    : [[DC, "--calc"], text];
  return [ours, [BC, text]];
}

const calc = (text: string): Side => [[DC, "--calc"], `${text}\n`];
const iteration = (turns: number): Side =>
  calc(`a = 1\n${"a = sin(a) + cos(a)\n".repeat(turns)}a`);

/** By title: our side, the other side, and whether the two print the same values. */
// deno-fmt-ignore
const JOBS: Readonly<Record<string, () => [Side[], boolean]>> = {
  "100,000 lines like `[12.5*3+7/9] &calc p`; bc": () => [besideBc("N.5*N+N/N", "", true), true],
  "the same under `--calc`; bc": () => [besideBc("N.5*N+N/N"), true],
  // This suits the fast path for plain arithmetic worst: it gives up at the last byte.
  "the same, ending in a name; bc": () => [besideBc("N.5*N+N/N*a", "a = 3"), true],
  "100,000 square roots; bc": () => [besideBc("sqrt(N.N)"), true],
  "`fib(27)`; bc": () => [[
    calc("fib(n) = if(n < 2, n, fib(n - 1) + fib(n - 2)); fib(27)"),
    [BC, "define f(n) { if (n < 2) return n; return f(n - 1) + f(n - 2) }\nf(27)\n"],
  ], true],
  "`1.5^(10^7)`; `1.5 10000000^p`": () => [[calc("1.5^(10^7)"), [[DC, "-L"], "1.5 10000000^p"]], false],
  "`log10(pi^(10^6))`; `--calc 1`": () => [[calc("log10(pi^(10^6))"), calc("1")], false],
  "`ln(exp(10^7))`; `--calc 1`": () => [[calc("ln(exp(10^7))"), calc("1")], false],
  "`a = sin(a) + cos(a)` 4,000 times; 1,000 times": () => [[iteration(4000), iteration(1000)], false],
  "`--calc 1`; `1p`": () => [[calc("1"), [[DC], "1p"]], true],
};

/** bc truncates where we round, so the values are compared as doubles. */
function agree(ours: string, theirs: string): boolean {
  const [a, b] = [ours, theirs].map((text) =>
    text.trim().split("\n").map(Number)
  );
  return a.length === b.length &&
    a.every((x, at) => Math.abs(x / b[at] - 1) < 1e-14);
}

export function benchInfix(runs: number): void {
  measure(INSTALL);
  row(["ours; the other", "ours", "the other", "ratio", "MB"], true);
  for (const [title, make] of Object.entries(JOBS)) {
    const [sides, mustAgree] = make();
    sides.forEach(([, input], at) =>
      Deno.writeTextFileSync(`${scratch}/input${at}`, input)
    );
    const turns = Array.from(
      { length: runs },
      () =>
        sides.map(([command], at) => measure(command, `${scratch}/input${at}`)),
    );
    const [[first, second]] = turns;
    if (mustAgree && !agree(first.output, second.output)) {
      throw new Error(`${title}: the outputs differ`);
    }
    const [ours, other] = [0, 1].map((side) =>
      median(turns.map((turn) => turn[side].seconds))
    );
    row([
      title,
      seconds(ours),
      seconds(other),
      (ours / other).toFixed(1),
      Math.round(first.megabytes),
    ]);
  }
}
