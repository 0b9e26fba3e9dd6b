import assert from "node:assert/strict";
import { COLOUR_THEME } from "../../../lib/terminal/theme.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { machineAfter, shown, statusOf } from "../../support/prompt.ts";

const cut = (symbol, what) =>
  `\nnote: ${symbol} cut ${what}; 20k before it keeps more (Tab)`;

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
  ["c lb", "stack: ≈1.00000e1000000 (1,000,001 digits)"],
  ["c lb p R", "stack: empty"],
  ["7 99999999 ^", "stack: 1  2  7  99999999   (so far; Enter runs the rest)"],
  ["? 3", "stack: 1  2   (then reads a line)"],
  ["q", "stack: 1  2   (then dc exits)"],
  ["\\undo", "stack: 1  2"],
  ["undo", "stack: 1  2\ndid you mean `\\undo`? Tab"],
  ["sqrt(2)", "stack: 1  2\ndid you mean `20k 2 v`? Tab"],
  ["c 1 3 /", `stack: 0${cut("/", "the fraction")}`],
  ["c 6 3 / 4 v * 8 &log2 *", "stack: 12"],
  ["c .5 .5 *", `stack: .2${cut("*", "digits after 1 place")}`],
  ["c 1.5 2 ^", `stack: 2.2${cut("^", "digits after 1 place")}`],
  ["c 90 &sin R", "stack: empty\nnote: angles are in radians; &rad before it takes degrees" + cut("&sin", "the fraction")],
  ["c 84.50 15%", "stack: 9.50\nnote: % is what is left after dividing to k places; see \\help percent and \\help &mod"],
  ["c 2 v", `stack: 1${cut("v", "the fraction")}`],
  ["c 1 &sin", `stack: 0${cut("&sin", "the fraction")}`],
  ["&mean", `stack: 1${cut("&mean", "the fraction")}`],
  ["c 10k 2 3 /", "stack: .6666666666   k=10"],
  ["c 9k 2 3 /", `stack: .666666666   k=9${cut("/", "digits after 9 places")}`],
  ["c 7.5 1 / 0k 7 2 /", "stack: 7  3"],
  ["c 9 [2 / d 1 <a]sa la x", "stack: 1"],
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

// deno-fmt-ignore
const NOTES = {
  "fix": ["fix: f print the stack, i set the input base, x run the top value as a macro", "the i in fix set the input base to 2"],
  "sci": ["sci: sc store in register c, i set the input base", "the i in sci set the input base to 5"],
  "std": ["std: st store in register t, d duplicate the top value"],
  "10sec": ["10sec: 10 push a number, se store in register e, c clear the stack"],
  "ok": ["the o in ok set the output base to 2"],
  "5km": ["the k in km set the precision to 5"],
  "1/x": ["x did nothing to a number: it runs macros, and lx loads register x"],
  "x=5": ["x did nothing to a number: it runs macros, and lx loads register x", "=5 used register 5, which was never set"],
  "y=5": ["y= used register =, which was never set"],
  "s=5": ["s= stored in register =; 5 sa stores 5 in register a"],
  "s z": ["'s ' took the blank as a register's name; the name comes right after, as in sa"],
  "lqx": ["lq used register q, which was never set"],
  "d 15% +": ["% is the remainder, and no percentage; see \\help percent"],
  "1 in": [],
  "[lq 5x]sa lax []dsbx 20k 16o Ai AiAo 16dio FFp Ai lap lalbsasb": [],
};

function notesOn(text, options) {
  const lines = shown(machineAfter("5 2", options), text).split("\n");
  return lines.filter((line) => line.startsWith("note: ")).map((line) =>
    line.slice(6)
  );
}

Deno.test("notes say what the trial did that was not meant", () => {
  for (const [text, notes] of Object.entries(NOTES)) {
    assert.deepEqual(notesOn(text), notes, text);
  }
  assert.deepEqual(notesOn("fix", { dialect: "gnu" }), []);
  assert.deepEqual(notesOn("fix", { dialect: "gnu", words: true }), NOTES.fix);
});

// None of these is in a list of slips.
const WORDS =
  `fix sci std sto inv neg sqr sgn mod avg len lcd rnd pdf cdf npv irr pmt
  sale list last loss cost tax tip vat sum total price rate mode disp digits units plot solve
  prev rpn hist cls dir cat man info about stop start run var val set let put pull push
  top rot spin sort flip pick copy six ten half pair zip lap map cup csc cot sinc`;

Deno.test("no ordinary word runs in silence", () => {
  for (const dialect of ["native", "gnu", "unix"]) {
    const machine = machineAfter("12 7 5 2", { dialect, words: true });
    const silent = WORDS.split(/\s+/).filter((word) =>
      !/\n(note|error): /.test(shown(machine, word)) &&
      statusOf(machine).adviceFor(word) === undefined
    );
    assert.deepEqual(silent, [], dialect);
  }
});

Deno.test("the piece at the cursor is read aloud, in the dialect in force", () => {
  const reading = (text, cursor, dialect) =>
    shown(machineAfter("5 2", { dialect }), text, { cursor }).split("\n")[1];
  const text = "[é] R d*p 2+ dr";
  const want =
    "d*p: d duplicate the top value, * multiply, p print the top value";
  assert.deepEqual([5, 6, 9, 10, 12].map((at) => reading(text, at)), [
    undefined,
    want,
    want,
    undefined,
    undefined,
  ]);
  assert.equal(
    reading("dR"),
    "dR: d duplicate the top value, R drop the top value",
  );
  assert.equal(
    reading("dR", 2, "gnu"),
    "dR: d duplicate the top value, R rotate the top n values",
  );
});

Deno.test("a huge number's digits are counted in the output base", () => {
  const machine = newMachine();
  runOn(machine, "2 40000^1- 16o");
  assert.match(shown(machine, ""), /\(10,000 digits in base 16\)/);
  assert.match(shown(machine, "7o"), /\(about 14,249 digits in base 7\)/);
});

Deno.test("a dialect without words gets no advice", () => {
  assert.equal(
    shown(newMachine({ dialect: "howard" }), "9 5 -3"),
    "stack: 4  3",
  );
});

Deno.test("the top value stands out, and an error looks like no value", () => {
  const lines = statusOf(newMachine(), "", COLOUR_THEME).lines("1 0 /", {
    columns: 79,
    rows: 24,
  });
  const { quiet, top, error } = COLOUR_THEME;
  assert.deepEqual(lines.flat().filter(({ text }) => text), [
    { text: "stack: 1  ", style: quiet },
    { text: "0", style: top },
    { text: "error: divide by zero", style: error },
  ]);
});

Deno.test("a long run of letters is judged in one pass", () => {
  assert.match(notesOn(`${"d".repeat(500)}${"pR".repeat(500)}m`)[0], /^dddd/);
});
