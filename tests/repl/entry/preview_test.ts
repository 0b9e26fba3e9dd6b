import assert from "node:assert/strict";
import { typedReader } from "../../../lib/repl/entry/entry.ts";
import {
  highlight,
  highlightInfix,
} from "../../../lib/repl/entry/highlight.ts";
import { trialOf } from "../../../lib/repl/entry/trial.ts";
import { plainHost } from "../../../lib/cli/session/host.ts";
import { Session } from "../../../lib/cli/session/session.ts";
import { Feed } from "../../../lib/system/sources.ts";
import { COLOUR_THEME } from "../../../lib/repl/terminal/theme.ts";
import { textWidth } from "../../../lib/text/width.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { machineAfter, shown, statusOf, textOf } from "../../support/prompt.ts";
import {
  asyncProperty,
  dialectName,
  fc,
  property,
} from "../../support/properties.ts";

const REMAINDER =
  "gives what is left after dividing to k places; see \\help percent and \\help &mod";
const TRUNCATED = "/ dropped the decimals; put 20k before it to keep 20";

// deno-fmt-ignore
const PREVIEWS = [
  ["", "stack: 1  2"],
  ["+ p", "stack: 3"],
  ["c", "stack: empty"],
  ["3k /p 16o", "stack: .800   k=3  obase=16"],
  ["+ [4 5", "stack: 3"],
  ["+ s", "stack: 3"],
  ["+ &ro", "stack: 3"],
  ["+ &hyp", "stack: 3"],
  ["+ &rx", "stack: 3\nerror: '&rx' is not a word"],
  ["0 /", "stack: 1  2  0\nerror: divide by zero"],
  ["c 9 0:a 0;a 1;a 8sa La", "stack: 9  6  8"],
  ["c ' R 27 a", "stack: [\\x1B]"],
  ["c lb", "stack: ≈1.00000e1000000 (1,000,001 digits)"],
  ["c lb p R", "stack: empty"],
  ["7 99999999 ^", "stack: 1  2  7  99999999   (so far; Enter runs the rest)"],
  ["? 3", "stack: 1  2   (then reads a line)"],
  ["q", "stack: 1  2   (then dc exits)"],
  ["7 &exit", "stack: 1  2   (then dc exits)"],
  ["[a.dc] &include", "stack: 1  2  [a.dc]   (then runs a file)"],
  ["[d *] [square] &define &square", "stack: 1  4"],
  ["[d *] [square] &define &squ", "stack: 1  2"],
  ["\\undo", "stack: 1  2"],
  ["undo", "stack: 1  2\ndid you mean `\\undo`? Tab"],
  ["sqrt(2)", "stack: 1  2  1.414213562373…\n= 1.4142135623730950488   (infix)\nin dc: 20k 2 v"],
  ["10 - ans", "stack: 1  8\n= 8   (infix)\nin dc: 10 r -"],
  ["floor(1/3*3)", "stack: 1  2  1\n= 1   (infix)\nin dc: [floor(1/3*3)] &calc"],
  ["1/(2-2)", "stack: 1  2\nerror: divide by zero"],
  ["7^99999999", "stack: 1  2\ninfix; Enter computes it"],
  ["5*(3+2", "stack: 1  2\na ')' is missing at the end"],
  ["\\dc 2+3", "stack: 1  4  3"],
  ["c 2k 7 2 ~", `stack: 3.50  0   k=2\nnote: ~ ${REMAINDER}`],
  ["c 1 3 /", `stack: 0\nnote: ${TRUNCATED} (Tab)`],
  ["c 1 3 / 7 2 %", `stack: 0  1\nnote: ${TRUNCATED}`],
  ["d*p", "stack: 1  4"],
];

Deno.test("the preview shows the resulting stack, and changes nothing", () => {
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

Deno.test("a preview leaves no register id, parsed macro or cache behind", () => {
  const machine = machineAfter(
    "[1 2 3 3R s inner]s stored [1-d0<b]sb [2R]0:m [3]",
    { extendedRegisters: true },
  );
  const macros = [
    machine.stack[0],
    machine.register(machine.syntax.registerId("stored")).value,
    machine.register(98).value,
    [...machine.register(109).array.entries()][0][1],
  ];
  const status = statusOf(machine);
  const entries = {
    "x 5 s fresh l fresh": "stack: 3  5",
    "c l stored x l inner": "stack: 1  2  3",
    "c 200 lbx 7 0;mx": "stack: 0  7",
    "c 3000k 1 3/ Z": "stack: 3000   k=3000",
    "c 2 > unset": "stack: 2",
  };
  for (const [text, stack] of Object.entries(entries)) {
    assert.equal(shown(machine, text).split("\n")[0], stack);
    status.suggestionsFor(text);
    highlight(machine.syntax, text);
  }
  assert.equal(machine.syntax.registerId("next"), 257);
  assert.deepEqual(macros.filter(({ entry }) => entry !== undefined), []);
  assert.deepEqual(machine.memos, []);
  assert.equal(machine.scaleWasSet, false);
});

Deno.test("the preview shows what a definition would do, and defines nothing", () => {
  const machine = machineAfter("[r = 5; f(x) = x^2] &calc 1");
  const before = stateOf(machine);
  const previews = {
    "y = 1/8": "stack: 1\ny = .125",
    "r += ans": "stack: 1\nr = 6",
    "g(a, b) = a": "stack: 1\ndefines g(a, b)",
    "y = 2; y * r": "stack: 1  10\n= 10   (infix)",
    "y = 2\ny * r": "stack: 1  10\n= 10   (infix)",
    "y = 1/0": "stack: 1\nerror: divide by zero",
    "f(r) + 1": "stack: 1  26\n= 26   (infix)\nin dc: &r &f 1 +",
    "hex(-255)": "stack: 1  -255\n= -0xFF   (infix)",
    "2 r": "stack: 1  10\n= 10   (infix)\nin dc: 2 &r *",
    "2 3 r -":
      "stack: 1  1\nnote: r alone is dc; for the name, whose value is 5, write &r",
    "r":
      "stack: 1\nerror: 'r' needs 2 values, but the stack holds only 1\nnote: r alone is dc; for the name, whose value is 5, write (r)",
    "[ r ] f": "stack: 1  [ r ]",
    "2 &hyp": "stack: 1  2",
  };
  for (const [text, lines] of Object.entries(previews)) {
    assert.equal(shown(machine, text), lines);
  }
  assert.deepEqual(stateOf(machine), before);
});

Deno.test("a preview does not warm a macro that has run", () => {
  const machine = machineAfter("[1-d0<b]sb 3 lbx");
  const { entry } = machine.register(98).value;
  const { heat } = entry;
  assert.equal(shown(machine, "c 200 lb x"), "stack: 0");
  assert.equal(entry.heat, heat);
});

// None of these is in a list of known mistakes.
const WORDS =
  `fix sci std sto inv neg sqr sgn mod avg len lcd rnd pdf cdf npv irr pmt
  sale list last loss cost tax tip vat sum total price rate mode disp digits units plot solve
  prev rpn hist cls dir cat man info about stop start run var val set let put pull push
  top rot spin sort flip pick copy six ten half pair zip lap map cup csc cot sinc`;

Deno.test("no ordinary word runs without a note, an error or advice", () => {
  for (const dialect of ["native", "gnu", "unix"]) {
    const machine = machineAfter("12 7 5 2", { dialect, words: true });
    const silent = WORDS.split(/\s+/).filter((word) =>
      !/\n(note|error): /.test(shown(machine, word)) &&
      statusOf(machine).modes.guess(word).kind === "dc"
    );
    assert.deepEqual(silent, [], dialect);
  }
});

Deno.test("the commands at the cursor are explained only beside an error or a note", () => {
  const explanation = (text, cursor, dialect) =>
    shown(machineAfter("5 2", { dialect }), text, { cursor }).split("\n")[2];
  const text = "[é] R d*p 2+ dr 0/";
  const want =
    "d*p: d duplicate the top value, * multiply, p print the top value";
  assert.deepEqual([5, 6, 9, 10, 12].map((at) => explanation(text, at)), [
    undefined,
    want,
    want,
    undefined,
    undefined,
  ]);
  assert.equal(
    explanation("dR lq", 2),
    "dR: d duplicate the top value, R drop the top value",
  );
  assert.equal(
    explanation("dR 0/", 2, "gnu"),
    "dR: d duplicate the top value, R rotate the top n values",
  );
  assert.equal(explanation("dR", 2), undefined);
  assert.equal(explanation("d3/p", 2), undefined);
});

Deno.test("each kind of note is given three times, and only Enter counts", () => {
  const machine = machineAfter("5 2");
  const status = statusOf(machine);
  const typed = (text) =>
    textOf(status.lines(text, { columns: 99, rows: 9 })).includes("note:");
  const entered = (text) => status.watch(text, 99)().length;
  for (const text of ["1 3/", "lq"]) {
    const turns = [1, 2, 3, 4].map(() => [typed(text), entered(text)]);
    assert.deepEqual(turns, [[true, 1], [true, 1], [true, 1], [false, 0]]);
  }
  assert.equal(status.suggestionsFor("1 3/"), undefined);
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

Deno.test("the top value stands out, and an error is styled differently from a value", () => {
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

Deno.test("a long run of letters is checked in one pass", () => {
  const text = `${"d".repeat(500)}${"pd".repeat(500)}ma`;
  assert.equal(statusOf(newMachine()).modes.guess(text).kind, "held");
});

Deno.test("advice follows the machine from one entry to the next", () => {
  const machine = newMachine();
  const status = statusOf(machine);
  assert.equal(status.modes.guess("10+1").kind, "infix");
  runOn(machine, "16i");
  assert.equal(status.modes.guess("10+1").kind, "held");
});

// deno-fmt-ignore
const COMMANDS = fc.constantFrom(
  "0", "9", "2.5", "_3", "+", "/", "%", "^", "v", "c", "d", "r", "R", "z", "q", "2Q", "k", "w", "sa", "la", "La",
  "x", "[0/]", "[q]", "[+]sa", ">a", "p", "\n", "&fact",
);

asyncProperty(
  "in every dialect, the preview's stack is what Enter leaves",
  1500,
  dialectName,
  fc.array(COMMANDS, { minLength: 1, maxLength: 10, size: "max" }),
  async (dialect, commands) => {
    const text = `${commands.join(" ")}\n`;
    const machine = machineAfter("1 2 3", { dialect });
    const { shown, stop } = trialOf(machine, text);
    fc.pre(stop !== "long");
    const previewed = stateOf(shown);
    const ignore = () => {};
    const host = { ...plainHost(), write: ignore, message: ignore };
    const session = new Session(machine, host);
    session.interactive = true;
    const outcome = await session.run(
      new Feed(typedReader(machine.syntax, text)),
    );
    assert.deepEqual(stateOf(machine), previewed);
    assert.equal(outcome !== "finished", stop === "quit");
  },
);

// deno-fmt-ignore
const PIECES = fc.constantFrom(
  ..."12  \n;;==()[]+-*/^%!&#<_\\,xrafpθ😀\x1b", "rate", "f(", "g(n)", "hex(", "ans", "tau", "sq", "16i", "km", "if(", "\\dc ", "\r", "\t",
);

property(
  "in every mode, any text has a preview that fits, holds no escape and changes nothing",
  2000,
  fc.constantFrom("mixed", "infix", "dc"),
  fc.array(PIECES, { maxLength: 9, size: "max" }),
  (mode, pieces) => {
    const text = pieces.join("");
    const machine = machineAfter(
      "[r = 2; rate = 5%; f(x) = x] &calc [d*] [sq] &define []sa 7 8",
    );
    const before = stateOf(machine);
    const lines = shown(machine, text, { mode, columns: 40 }).split("\n");
    assert(lines.every((line) => textWidth(line) <= 40), lines.join("\n"));
    assert.doesNotMatch(lines.join(""), /\p{Cc}|undefined/u);
    assert.equal(highlightInfix(machine, text).length, text.length);
    assert.deepEqual(stateOf(machine), before);
  },
);
