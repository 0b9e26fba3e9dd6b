/** How time and memory grow with the input. */
import { measure, OUR_DC, row, seconds } from "./measure.ts";
import { streamText, written } from "./workloads.ts";

/** Each writes a program of size `n`, and gives the larger size to try. */
const SHAPES: Readonly<Record<string, [(n: number) => string, number]>> = {
  "script, bytes": [(n) => "12 34 * c\n".repeat(n / 10), 1e8],
  "one line, bytes": [(n) => "12 34 * c ".repeat(n / 10), 1e8],
  "string, lines": [(n) => `[${"some text\n".repeat(n)}]Zp`, 1e6],
  "nested macros, depth": [(n) => `${"[".repeat(n)}1p${"]x".repeat(n)}`, 1e6],
  "literal, digits": [(n) => `${"1234567890".repeat(n / 10)} 7%p`, 1e6],
  "distinct macros": [
    (n) =>
      Array.from({ length: n }, (_, i) => `[${i} s.] d ${i}:a x\n`).join(""),
    1e6,
  ],
  "stream, lines": [streamText, 1e7],
  "tail loop, turns": [(n) => `0[1+d${n}>a]dsaxp`, 1e9],
};

export function benchGrowth(): void {
  row(
    ["input", "size", "a tenth", "peak", "full size", "peak", "growth"],
    true,
  );
  for (const [name, [program, size]] of Object.entries(SHAPES)) {
    const runs = [size / 10, size].map((n) =>
      measure(OUR_DC, written(program(n)))
    );
    const cells = runs.flatMap((
      run,
    ) => [seconds(run.seconds), `${run.megabytes.toFixed(0)} MB`]);
    const growth = (runs[1].seconds / runs[0].seconds).toFixed(1);
    row([name, `10^${Math.log10(size)}`, ...cells, growth]);
  }
}
