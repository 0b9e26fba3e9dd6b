import assert from "node:assert/strict";
import { preview } from "../../lib/repl/entry/preview.ts";
import { evaluate } from "../../mod.ts";
import { dc, ok } from "../support/command.ts";
import { newMachine } from "../support/machine.ts";
import { machineAfter } from "../support/prompt.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

const DIGIT =
  "A is too large a digit for base 10: A0 is 90 here, and 100 in the C dcs";
const ROTATION = "R drops the 3 here; to rotate, as GNU's R does, write &roll";
const BASE =
  "16 is read in base 16, so this sets base 22; write Ai 16o, or set it first";

const NOTES = {
  "A0": DIGIT,
  "1 2 3 3R": ROTATION,
  "16i 16o": BASE,
  "A _F 16i A0 Ai": undefined,
};

const notesOn = (machine, text) => [...preview(machine, text).notes.values()];
const firstNote = (machine, text) => notesOn(machine, text)[0];

const tooLarge = (digit, base) =>
  `${digit} is too large a digit for base ${base}`;
const remainder = (symbol) =>
  `${symbol} gives what is left after dividing to k places; see \\help percent and \\help &mod`;
const truncated = (symbol, loss = "dropped the decimals", setting = "20k") =>
  `${symbol} ${loss}; put ${setting} before it to keep 20`;

// Each note, the entries that get it and no other, and neighbours that get none.
// deno-fmt-ignore
const RULES = [
  [DIGIT, ["A0", "[A0]x"], ["A", "16i A0", "[A0]sa 16i lax", "99", "1.2E3 R"]],
  [`${tooLarge(2, 2)}: 12 is 3 here, and 4 in the C dcs`, ["2i 12"], ["2i 11", "3i 12"]],
  [`${tooLarge("E", 12)}: 1.E1 is 1.92 here, and 2.17 in the C dcs`, ["12i 1.E1"], []],
  [`${tooLarge("A", 10)}: A${"0".repeat(23)} is 9${"0".repeat(23)} here, and 1${"0".repeat(24)} in the C dcs`, [`A${"0".repeat(23)}`], []],
  [tooLarge("A", 10), [`A${"0".repeat(24)}`, "A0e1"], []],
  [BASE, ["16i 16o"], ["16o 16i Ao", "8i 12o", "16i 16k", "16i 0Fo", "16i 09o", "16i 100o", "16i 16 d o"]],
  ["10 is read in base 16, so this sets base 16; Ai sets ten", ["16i 10i"], ["10i"]],
  [ROTATION, ["1 2 3 3R", "[3R]x"], ["1 3 d R", "1R", "3 r", "[3]x R"]],
  ["'s ' took the space as a register's name; the name comes right after, as in sa", ["s z"], ["sa z", "[s z]x"]],
  ["s= stored in register =; 5 sa stores 5 in register a", ["s=5"], ["S=5", "sa5"]],
  ["lq used register q, which was never set", ["lq", "lqx"], ["sq lq", "1 0:q lq", "[lq]x", "Sq"]],
  ["=a used register a, which was never set", ["1 =a"], ["[]sa 1 =a", "c 1 =a"]],
  ["y= used register =, which was never set", ["y=5"], ["0;a"]],
  ["x did nothing to a number: it runs macros, and lx loads register x", ["x", "1/x"], ["[]x", "sa lax", "[5x]x"]],
  [remainder("%"), ["84.50 15%", "1k 7 2%", "1k 7 2% d+", "1k 7 2%d +", "1k 7 2%d"], ["7 2%", "7 2.5%", "1k 7 2%d+", "1k 7 2/", "1k [a] 2%"]],
  [remainder("~"), ["2k 7 2 ~"], ["7 2 ~"]],
  ["% is the remainder, not a percentage; see \\help percent", ["d 15% +", "d 15% -"], ["d 15 % +", "d 15%+", "d 15% r", "d 15%", "d 15* +"]],
  ["angles are in radians; put &rad before it for degrees", ["0k 90 &sin", "0k _10 &tan"], ["0k 9 &sin", "0k 90.5 &sin", "0k 90 &atan"]],
  ["angles are in radians; for degrees, write sin(30°) or sin(rad(30))", ["[sin(30)] &calc", "[2 * cos 45] &calc"], ["[sin(30°) + cos(10*pi)] &calc", "[sin(3)] &calc", "[sin(30)] p", "5 &calc"]],
  [truncated("/"), ["1 3/", "[3/]x", "1 3/ 20k", "1 3/ []sa 1 1=a"], ["6 3/", "0 3/", "7.5 1/", "0k 1 3/", "2k 1 3/", "[5k 0k]x 1 3/", "9 [2/ d1<a]dsax", "1 0/", "7.5 $"]],
  [truncated("/", undefined, "14k"), ["16i 1 3/"], []],
  [truncated("*", "kept only 1 decimal"), [".5 .5*"], [".5 2*", ".5 0*"]],
  [truncated("*", "kept only 9 decimals"), [".123456789 d*"], [".1234567891 d*"]],
  [truncated("^", "kept only 1 decimal"), ["1.5 2^", ".1 200^"], ["0 2^", "2 200^"]],
  [truncated("v"), ["2v"], ["4v"]],
  [truncated("&sin"), ["1 &sin"], ["0 &sin", "1 &ln", "8 &log2", "1.5 &floor"]],
  [truncated("&exp"), ["_400 &exp"], ["0 &exp"]],
  [truncated("&mean"), ["&mean"], ["2 &mean", "&sum"]],
];

Deno.test("each note is given for its entries, and not for their neighbours", () => {
  const machine = machineAfter("5 2");
  const wrong = RULES.flatMap(([note, noted, clean]) =>
    [...noted, ...clean].map((text, i) => ({
      text,
      want: i < noted.length ? note : "",
      got: notesOn(machine, text).join("\n"),
    }))
  ).filter(({ want, got }) => want !== got);
  assert.deepEqual(wrong, []);
});

Deno.test("only the note on truncation is given in a dialect without advice", () => {
  const notes = (options) => notesOn(newMachine(options), "lq A0 1 3/").length;
  assert.equal(notes({ dialect: "gnu" }), 1);
  assert.equal(notes({ dialect: "gnu", words: true }), 3);
});

Deno.test("a precision from a saved state ends the note on truncation", () => {
  const machine = newMachine();
  machine.precision = 1;
  assert.deepEqual(notesOn(machine, "1 3/"), []);
});

Deno.test("a statistic of over 10,000 values is not checked for truncation", () => {
  const notes = (count) =>
    notesOn(machineAfter(`1 ${"0 ".repeat(count - 1)}`), "&mean");
  assert.deepEqual([notes(10_000), notes(10_001)], [[truncated("&mean")], []]);
});

Deno.test("the preview and --explain give the same notes", async () => {
  for (const [text, note] of Object.entries(NOTES)) {
    assert.equal(firstNote(newMachine(), text), note, text);
    const { stdout } = await dc(["--explain", "-e", text]);
    assert.equal(/note: (.*)/.exec(stdout)?.[1], note, text);
  }
  assert.equal(
    firstNote(newMachine({ dialect: "howard" }), "A0"),
    undefined,
  );
});

Deno.test("what the notes advise does what was meant", () => {
  assert.equal(
    evaluate("1 2 3 3&roll n"),
    evaluate("1 2 3 3R n", { dialect: "gnu" }),
  );
  assert.equal(evaluate("16i Ai 16o 255 n"), "FF");
  assert.equal(evaluate("16i Ai 10 n"), "10");
});

const SCRIPT = "[A0 p]sa lax lax B0 c 1 2 3 3R 16i 16o";

Deno.test("a script's notes are not written to a pipe", async () => {
  assert.deepEqual(await dc(["-e", SCRIPT]), ok("90\n90\n"));
});

terminalTest(
  "at a terminal a script's notes appear once each, and change nothing",
  async () => {
    await using t = await Terminal.atShell({
      columns: 120,
      files: { s: SCRIPT },
    });
    t.enter("dc s >out; echo $?");
    await t.endsWith(
      "$ dc s >out; echo $?",
      `dc: s:1:2: note: ${DIGIT}`,
      `dc: s:1:30: note: ${ROTATION}`,
      `dc: s:1:38: note: ${BASE}`,
      "0",
      "$",
    );
    assert.equal(t.read("out"), "90\n90\n");
  },
);
