/** Whole workloads beside Howard's dc, with GMP and without. */
import { findPeers } from "../scripts/compare/peers.ts";
import { measure, median, OUR_DC, row, type Run, seconds } from "./measure.ts";
import type { Workload } from "./workloads.ts";

export function howardsDc(): string[] {
  const peer = findPeers().find(({ dialect }) => dialect === "howard");
  if (peer !== undefined) return [peer.command];
  console.error("set HOWARD_DC to the path of Howard's dc");
  Deno.exit(2);
}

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
  // Turn by turn, so that a slow spell of the machine falls on all alike.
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
  const commands = [OUR_DC, ["env", "DC_GMP=0", ...OUR_DC], howardsDc()];
  row([title, "ours", "peak", "Howard's", "ratio", "without GMP"], true);
  const ratios = workloads.map(({ name, write, isPiped }) => {
    const path = write();
    const { times: [ours, plain, theirs], megabytes } = race(
      name,
      commands.map((dc) => () =>
        isPiped ? measure(dc, path) : measure([...dc, path])
      ),
      runs,
    );
    const both = [theirs / ours, theirs / plain];
    const peak = `${megabytes.toFixed(0)} MB`;
    const cells = both.map((ratio) => ratio.toFixed(1));
    row([name, seconds(ours), peak, seconds(theirs), ...cells]);
    return both;
  });
  const means = [0, 1].map((i) => geometricMean(ratios.map((both) => both[i])));
  row(["geometric mean", "", "", "", ...means.map((mean) => mean.toFixed(1))]);
  return ratios.map(([ratio]) => ratio);
}
