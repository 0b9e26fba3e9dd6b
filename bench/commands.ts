/** Every command that takes a number, in a hot loop at four sizes, beside Howard's dc. */
import { commandsIn } from "../lib/language/commands.ts";
import { DIALECTS } from "../lib/language/dialects.ts";
import { measure, OUR_DC, row } from "./measure.ts";
import { howardsDc } from "./peers.ts";
import { randomBelow, randomDigits, written } from "./workloads.ts";

const SIZES = [20, 200, 2000, 200_000];
/** A loop is lengthened until it takes this long, beyond its set-up. */
const LEAST_SECONDS = 0.25;

// Registers: a and b are whole and of the size N, and c is a plus one. h is half
// as long. f and g have half their digits after the point, and m is a macro.
// A leading `N`, which stands for the size, is the precision.
// deno-fmt-ignore
const LOOPS: readonly (readonly [symbols: string, note: string, turn: string])[] = [
  ["+ -", "", "lalb+ lb-"],
  ["+ -", "scales differ", "lalf+ 1.5-"],
  ["*", "", "lalb*"],
  ["*", "fractions", "lflg*"],
  ["*", "by a short number", "lali* lb+"],
  ["/", "by half the length", "lalh/"],
  ["/", "fractions", "Nk lflg/"],
  ["/", "by a short number", "la 97/"],
  ["/", "by a power of ten", "la lt/"],
  ["%", "by half the length", "lalh%"],
  ["%", "by a short number", "la 97%"],
  ["%", "short quotient", "lalb%"],
  ["~", "by half the length", "lalh~"],
  ["~", "by a short number", "la 97~"],
  ["^", "a cube", "la 3^"],
  ["^", "a short base", "7 N^"],
  ["^", "a fraction", "lf 5^"],
  ["|", "", "la 17 lb|"],
  ["v", "", "lav"],
  ["v", "a short number", "Nk 2v"],
  ["_ b", "", "la_ b"],
  ["$", "", "lf$"],
  ["@", "one digit fewer", "lf lfX1-@"],
  ["H h", "", "la 3H lf 3h"],
  ["G ( { ) }", "", "lalcG lalc( lalc{ lalc) lalc}"],
  ["> < = !> !< !=", "", "lalc>m lalc<m lalc=m lalc!>m lalc!<m lalc!=m"],
  ["<", "scales differ", "lflg 1.0*<m"],
  ["N M m", "", "laN lalbM lalbm"],
  ["Z", "", "la1+Z"],
  ["Z", "beside a power of ten", "lt1-Z"],
  ["X u t", "", "lfX lau lat"],
  ["a", "", "laa"],
  ["a", "a fraction", "lfa"],
  ["d r R x", "", "lad lbr R x"],
  ["s S : ;", "", "lasx laSx Lx la0:x 0;x"],
  ["p n", "a new number", "la lz*p n"],
  ["p", "in base 16", "16o la1+p"],
  ["p", "a fraction in base 2", "2o lfp"],
  ["p", "in base 1000", "1000o la1+p"],
  ["P", "", "laP"],
  ['"', "", 'la"'],
  ["j", "", "laj"],
];

/** These commands take a count, and numbers of these sizes are too large for one. */
const TAKE_A_COUNT = ["Q", "k", "i", "o"];

function requireEveryCommand(): void {
  const timed = LOOPS.flatMap(([symbols]) => symbols.split(" "));
  for (const { symbol, takes } of commandsIn(DIALECTS.howard.commandSets)) {
    if (takes === 0 || [...timed, ...TAKE_A_COUNT].includes(symbol)) continue;
    throw new Error(`no loop times '${symbol}'`);
  }
}

function setUp(size: number): string {
  const below = randomBelow();
  const digits = (count: number): string => randomDigits(below, count);
  const fraction = (): string => `${digits(size / 2)}.${digits(size / 2)}`;
  return `9${digits(size - 1)} d sa 1+ sc 1${digits(size - 1)} sb
    ${digits(size / 2)} sh ${fraction()} sf ${fraction()} sg
    1${"0".repeat(size / 2)} st 12345678901 sz [] sm`;
}

function secondsPerTurn(dc: readonly string[], size: number, turn: string) {
  const body = turn.replace(/\bN(?=[k^])/g, String(size));
  const start = setUp(size);
  const time = (turns: number): number => {
    const loop = `1si [${body} c li1+dsi ${turns}!<l]sl ${turns} 0<l`;
    return measure([...dc, written(`${start}\n${loop}\n`)]).seconds;
  };
  const base = Math.min(time(0), time(0));
  for (let turns = 1;;) {
    const taken = time(turns) - base;
    if (taken >= LEAST_SECONDS) return taken / turns;
    turns = Math.ceil(
      turns * Math.min(1.5 * LEAST_SECONDS / Math.max(taken, 0.004), 100),
    );
  }
}

/** With `only`, just the loops of that command. */
export function benchCommands(only?: string): void {
  requireEveryCommand();
  const howard = howardsDc();
  row([
    "command",
    "operands",
    ...SIZES.map((size) => size.toLocaleString("en")),
  ], true);
  for (const [symbols, note, turn] of LOOPS) {
    if (only !== undefined && !symbols.split(" ").includes(only)) continue;
    const ratios = SIZES.map((size) => {
      const ratio = secondsPerTurn(howard, size, turn) /
        secondsPerTurn(OUR_DC, size, turn);
      if (ratio === Infinity) return "timed out";
      return ratio < 100 ? Number(ratio.toPrecision(2)) : "over 100";
    });
    row([`\`${symbols.replace("|", "\\|")}\``, note, ...ratios]);
  }
}
