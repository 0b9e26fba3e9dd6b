/** Times the user's words beside the same programs with registers. */
import { measure, median, OUR_DC, row, seconds } from "./measure.ts";

/** `f!` stores in f, `f()` runs it, and `n?` pushes its number. TURNS is a count. */
const PROGRAMS: Readonly<Record<string, string>> = {
  "a call in a loop": "[3* 7+ 1009%] f! 1 TURNS [r f() r 1- d 0<a]dsax f",
  "a tail call": "[q]sq [1- d 0=q f()] f! TURNS [f() 1]x f",
  "recursion":
    "[d 1- f() r 2- f() +]sr [d 1<r] f! TURNS 2000/ [15 f() R 1- d 0<a]dsax f",
  "a number in a loop": "1.25 n! 0 TURNS [r n? + r 1- d 0<a]dsax f",
};

const NO_COMPILER = "--v8-flags=--disallow-code-generation-from-strings";
const TIERS = [
  ["compiled", OUR_DC, 100_000_000],
  ["bytecode", OUR_DC.toSpliced(2, 0, NO_COMPILER), 5_000_000],
] as const;

function spellings(program: string): string[] {
  return [
    program.replace(/(\w)!/g, "s$1").replace(/(\w)\(\)/g, "l$1x")
      .replace(/(\w)\?/g, "l$1"),
    program.replace(/(\w)!/g, "[$1] &define").replace(/(\w)(\(\)|\?)/g, "&$1"),
  ];
}

export function benchNames(runs: number): void {
  row(["program", "tier", "register", "name", "ratio"], true);
  for (const [title, program] of Object.entries(PROGRAMS)) {
    for (const [tier, dc, turns] of TIERS) {
      const both = spellings(program.replace("TURNS", String(turns)));
      const pairs = Array.from(
        { length: runs },
        () => both.map((text) => measure([...dc, "-e", text])),
      );
      if (pairs.some(([a, b]) => a.output !== b.output)) {
        throw new Error(`${title}: the outputs differ`);
      }
      const [register, name] = [0, 1].map((side) =>
        median(pairs.map((pair) => pair[side].seconds))
      );
      const ratio = (name / register).toFixed(2);
      row([title, tier, seconds(register), seconds(name), ratio]);
    }
  }
}
