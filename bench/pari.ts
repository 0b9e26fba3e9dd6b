/** Very long results beside PARI/GP, which uses GMP too. */
import { measure, OUR_DC, row, seconds } from "./measure.ts";
import { race } from "./peers.ts";
import { written } from "./workloads.ts";

/** A function of 1/7, a full-length argument, with its digits as a whole number. */
function atFullLength(
  word: string,
  gp: string,
): readonly [string, string, string] {
  return [
    `\`&${word}\`, 200,000 places`,
    `200000k 1 7/ &${word} 200000H`,
    `localprec(200050); truncate(${gp}((10^200000\\7)/10.^200000)*10^200000)`,
  ];
}

/** Each prints one whole number, so that both print the same. */
// deno-fmt-ignore
const RESULTS: readonly (readonly [name: string, dc: string, gp: string])[] = [
  ["a power, 8.5 million digits", "7 10000000^", "7^10000000"],
  ["a root, 5 million digits", "5000000k 2v 5000000H", "sqrtint(2*10^10000000)"],
  ["a quotient, 5 million digits", "7 12000000^ 3 10700000^ /", "7^12000000\\3^10700000"],
  ["a modular power, 16,000 bits", "5 7 5700^ 3 10100^2+ |", "lift(Mod(5,3^10100+2)^(7^5700))"],
  ["`&pi`, a million digits", "1000000k &pi 1000000H", "localprec(1000050); floor(Pi*10^1000000)"],
  ["`&e`, a million digits", "1000000k &e 1000000H", "localprec(1000050); floor(exp(1)*10^1000000)"],
  atFullLength("exp", "exp"),
  atFullLength("ln", "log"),
  atFullLength("sin", "sin"),
  atFullLength("atan", "atan"),
  ["`1000000 &fact`", "1000000 &fact", "1000000!"],
];

export function benchPari(runs: number): void {
  row(["result, printed", "ours", "PARI/GP", "ours / PARI's"], true);
  for (const [name, dc, gp] of RESULTS) {
    const script = written(`f() = ${gp};\nprint(f())\n`, "gp");
    const { times: [ours, theirs] } = race(name, [
      () => measure([...OUR_DC, "-Le", `${dc} p`]),
      () => measure(["gp", "-qf", "-s", "1G"], script),
    ], runs);
    row([name, seconds(ours), seconds(theirs), (ours / theirs).toFixed(2)]);
  }
}
