/** Very long results beside PARI/GP, which rests on GMP too. */
import { measure, OUR_DC, row, seconds } from "./measure.ts";
import { race } from "./peers.ts";
import { written } from "./workloads.ts";

/** Each prints one whole number, so that both print the same. */
// deno-fmt-ignore
const RESULTS: readonly (readonly [name: string, dc: string, gp: string])[] = [
  ["a power, 8.5 million digits", "7 10000000^", "7^10000000"],
  ["a root, 5 million digits", "5000000k 2v 5000000H", "sqrtint(2*10^10000000)"],
  ["a quotient, 5 million digits", "7 12000000^ 3 10700000^ /", "7^12000000\\3^10700000"],
  ["a modular power, 16,000 bits", "5 7 5700^ 3 10100^2+ |", "lift(Mod(5,3^10100+2)^(7^5700))"],
];

export function benchPari(runs: number): void {
  row(["result, printed", "ours", "PARI/GP", "ours / PARI's"], true);
  for (const [name, dc, gp] of RESULTS) {
    const script = written(`print(${gp})\n`, "gp");
    const { times: [ours, theirs] } = race(name, [
      () => measure([...OUR_DC, "-Le", `${dc} p`]),
      () => measure(["gp", "-qf", "-s", "1G"], script),
    ], runs);
    row([name, seconds(ours), seconds(theirs), (ours / theirs).toFixed(2)]);
  }
}
