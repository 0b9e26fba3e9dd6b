/** The workloads beside each other dc that is present. */
import { findPeers } from "../scripts/compare/peers.ts";
import {
  measure,
  median,
  OUR_DC,
  ROOT,
  row,
  type Run,
  seconds,
  writeStream,
} from "./measure.ts";

/** Peers wrap long numbers at different columns. */
function digitsOf({ output }: Run): string {
  return output.replaceAll("\\\n", "");
}

export function workloadNames(): string[] {
  const files = [...Deno.readDirSync(`${ROOT}bench/workloads`)];
  return [...files.map(({ name }) => name.replace(".dc", "")), "stream"].sort();
}

export function benchPeers(names: readonly string[], runs: number): void {
  const peers = findPeers();
  const ratios: number[][] = peers.map(() => []);
  const peerColumns = peers.flatMap((
    { dialect },
  ) => [dialect, "ratio", "peak"]);
  row(["workload", "ours", "peak", ...peerColumns], true);
  for (const name of names) {
    const run = name === "stream"
      ? ((path) => (dc: readonly string[]) => measure(dc, path))(
        writeStream(200_000),
      )
      : (dc: readonly string[]) =>
        measure([...dc, `${ROOT}bench/workloads/${name}.dc`]);
    const want = digitsOf(run(OUR_DC));
    const ours: Run[] = [];
    const theirs: Run[][] = peers.map(() => []);
    // Turn by turn, so that a slow spell of the machine falls on all alike.
    for (let turn = 0; turn < runs; turn++) {
      ours.push(run(OUR_DC));
      peers.forEach(({ command, dialect }, i) => {
        if (theirs[i][0]?.seconds === Infinity) return;
        const result = run([command]);
        theirs[i].push(result);
        if (result.seconds === Infinity || digitsOf(result) === want) return;
        throw new Error(`${name}: our output differs from that of ${dialect}`);
      });
    }
    const time = (all: Run[]): number => median(all.map((one) => one.seconds));
    const peak = (all: Run[]): string =>
      `${Math.max(...all.map((one) => one.megabytes)).toFixed(0)} MB`;
    const cells = theirs.flatMap((all, i) => {
      const ratio = time(all) / time(ours);
      ratios[i].push(ratio);
      return [
        seconds(time(all)),
        ...ratio === Infinity ? ["", ""] : [ratio.toFixed(1), peak(all)],
      ];
    });
    row([name, seconds(time(ours)), peak(ours), ...cells]);
  }
  const means = ratios.flatMap((all) => {
    const mean = all.reduce((product, x) => product * x) ** (1 / all.length);
    return ["", mean === Infinity ? "" : mean.toFixed(1), ""];
  });
  row(["geometric mean", "", "", ...means]);
}
