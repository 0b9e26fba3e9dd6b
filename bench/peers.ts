/** Whole workloads compared with Howard's dc, also without GMP and without the compiler. */
import { findPeers } from "../scripts/compare/peers.ts";
import { denoRun } from "../scripts/processes.ts";
import {
  measure,
  median,
  OUR_DC,
  row,
  type Run,
  scratch,
  seconds,
} from "./measure.ts";
import type { Workload } from "./workloads.ts";

export function howardsDc(): string[] {
  const peer = findPeers().find(({ dialect }) => dialect === "howard");
  if (peer !== undefined) return [peer.command];
  console.error("set HOWARD_DC to the path of Howard's dc");
  Deno.exit(2);
}

/** It has its own code cache, since V8 rejects one that was made under other flags. */
const WITHOUT_COMPILER: readonly string[] = [
  "env",
  `DENO_DIR=${scratch}/deno`,
  ...denoRun("-A", "--v8-flags=--disallow-code-generation-from-strings"),
];

/** Peers wrap long numbers at different columns. */
function digitsOf({ output }: Run): string {
  return output.replaceAll("\\\n", "");
}

/** The median seconds of each, which must all print the same. */
export function race(
  name: string,
  contenders: readonly (() => Run)[],
  runs: number,
): { times: number[]; megabytes: number } {
  const first = contenders[0]();
  const want = digitsOf(first);
  // The runs alternate, so that a slow period of the machine affects all equally.
  const turns = Array.from(
    { length: runs },
    () =>
      contenders.map((contender) => {
        const run = contender();
        if (run.seconds === Infinity || digitsOf(run) === want) {
          return run.seconds;
        }
        throw new Error(`${name}: the outputs differ`);
      }),
  );
  const times = contenders.map((_, i) => median(turns.map((turn) => turn[i])));
  return { times, megabytes: first.megabytes };
}

export function geometricMean(values: readonly number[]): number {
  return values.reduce((product, x) => product * x) ** (1 / values.length);
}

/** Returns how many times faster than Howard's dc each is, with GMP. */
export function benchPeers(
  title: string,
  workloads: readonly Workload[],
  runs: number,
): number[] {
  const withoutGmp = ["env", "DC_GMP=0", ...OUR_DC];
  const commands = [OUR_DC, withoutGmp, WITHOUT_COMPILER, howardsDc()];
  const headings = ["ratio", "without GMP", "time over compiler off"];
  row([title, "ours", "peak", "Howard's", ...headings], true);
  const table = workloads.map(({ name, write, isPiped }) => {
    const path = write();
    const { times: [ours, plain, interpreted, theirs], megabytes } = race(
      name,
      commands.map((dc) => () =>
        isPiped ? measure(dc, path) : measure([...dc, path])
      ),
      runs,
    );
    const ratios = [theirs / ours, theirs / plain, ours / interpreted];
    const peak = `${megabytes.toFixed(0)} MB`;
    const cells = ratios.map((ratio) => ratio.toFixed(2));
    row([name, seconds(ours), peak, seconds(theirs), ...cells]);
    return ratios;
  });
  const means = headings.map((_, i) =>
    geometricMean(table.map((ratios) => ratios[i])).toFixed(2)
  );
  row(["geometric mean", "", "", "", ...means]);
  return table.map(([ratio]) => ratio);
}
