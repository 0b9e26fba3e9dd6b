import assert from "node:assert/strict";
import { Status } from "../../../lib/prompt/entry/status.ts";
import { COLOUR_THEME, PLAIN_THEME } from "../../../lib/terminal/theme.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";

function shown(machine, text, cells = 62) {
  return new Status(machine, PLAIN_THEME, ["undo"]).lines(text, cells)
    .map((line) => line.map(({ text }) => text).join("")).join("\n");
}

const cut = (symbol, what) =>
  `\nnote: ${symbol} cut ${what}; 20k before it keeps more`;

// deno-fmt-ignore
const PREVIEWS = [
  ["", "stack: 1  2"],
  ["+ p", "stack: 3"],
  ["c", "stack: empty"],
  ["3k / 16o", "stack: .800   k=3  obase=16"],
  ["+ [4 5", "stack: 3"],
  ["+ s", "stack: 3"],
  ["+ &ro", "stack: 3"],
  ["+ &rx", "stack: 1  2\nerror: '&rx' is not a word"],
  ["0 /", "stack: 1  2  0\nerror: divide by zero"],
  ["c 9 0:a 0;a 1;a 8sa La", "stack: 9  6  8"],
  ["c ' R 27 a", "stack: [\\x1B]"],
  ["c 2 300 ^", "stack: 20370359763344860862…99763336706183397376 (91 digits)"],
  ["c 2 64^1- 2o", "stack: 1111111111111111…1111111111111111 (64 digits)   obase=2"],
  ["c lb", "stack: ≈1.00000e1000000 (1,000,001 digits)"],
  ["c lb p R", "stack: empty"],
  ["7 99999999 ^", "stack: 1  2  7  99999999   (so far; Enter runs the rest)"],
  ["? 3", "stack: 1  2   (then reads a line)"],
  ["q", "stack: 1  2   (then dc exits)"],
  ["\\undo", "stack: 1  2"],
  ["undo", "stack: 1  2\ndid you mean `\\undo`? Tab"],
  ["sqrt(2)", "stack: 1  2\ndid you mean `2 v`? Tab"],
  ["c 1 3 /", `stack: 0${cut("/", "the fraction")}`],
  ["c 6 3 / 4 v * 8 &log2 *", "stack: 12"],
  ["c .5 .5 *", `stack: .2${cut("*", "digits after 1 place")}`],
  ["c 1.5 2 ^", `stack: 2.2${cut("^", "digits after 1 place")}`],
  ["c 90 &sin R", "stack: empty\nnote: angles are in radians; &rad before it takes degrees" + cut("&sin", "the fraction")],
  ["c 84.50 15%", "stack: 9.50\nnote: % is what is left after dividing to k places; see \\help\n  percent and \\help &mod"],
  ["c 2 v", `stack: 1${cut("v", "the fraction")}`],
  ["c 1 &sin", `stack: 0${cut("&sin", "the fraction")}`],
  ["&mean", `stack: 1${cut("&mean", "the fraction")}`],
  ["c 20k 2 3 /", `stack: .66666666666666666666   k=20\nnote: / cut digits after 20 places; a larger k keeps more`],
  ["c 2k 1000 1 .05 12 / + 120 ^ *", `stack: 1000.00   k=2${cut("/", "digits after 2 places")}`],
  ["c 20k 1000 1 .05 12 / + 120 ^ * 2 &round", "stack: 1647.01   k=20"],
];

Deno.test("the preview shows the stack to come, and changes nothing", () => {
  const machine = newMachine();
  runOn(machine, "1 2 5 0:a 6 1:a 10 1000000^ sb");
  const before = stateOf(machine);
  assert.deepEqual(
    PREVIEWS.map(([text]) => [text, shown(machine, text)]),
    PREVIEWS,
  );
  assert.deepEqual(stateOf(machine), before);
  assert.equal(machine.output.length, 0);
});

Deno.test("the preview of a tall stack shows its top", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, "1[d1+z1000000>a]dsax");
  assert.equal(
    shown(machine, "+", 45),
    "stack: (999,997 more) 999998  1999999",
  );
});

Deno.test("a huge number's digits are counted in the output base", () => {
  const machine = newMachine();
  runOn(machine, "2 40000^1- 16o");
  assert.match(shown(machine, "", 79), /\(10,000 digits in base 16\)/);
  assert.match(shown(machine, "7o", 79), /\(about 14,249 digits in base 7\)/);
});

Deno.test("only native gets advice", () => {
  assert.equal(
    shown(newMachine({ dialect: "howard" }), "9 5 -3"),
    "stack: 4  3",
  );
});

Deno.test("the top value stands out, and an error looks like no value", () => {
  const lines = new Status(newMachine(), COLOUR_THEME, []).lines("1 0 /", 79);
  const { quiet, top, error } = COLOUR_THEME;
  assert.deepEqual(lines.flat().filter(({ text }) => text), [
    { text: "stack: 1  ", style: quiet },
    { text: "0", style: top },
    { text: "error: divide by zero", style: error },
  ]);
});
