import assert from "node:assert/strict";
import { preview } from "../../lib/repl/entry/preview.ts";
import { evaluate } from "../../mod.ts";
import { dc, ok } from "../support/command.ts";
import { newMachine } from "../support/machine.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

const DIGIT =
  "A is too large a digit for base 10: A0 is 90 here, and 100 in the C dcs";
const ROTATION = "R drops the 3 here; to rotate, as GNU's R does, write &roll";
const BASE =
  "16 is read in base 16, so this sets base 22; write Ai 16o, or set it first";

const NOTES = {
  "A0": DIGIT,
  "2i 12":
    "2 is too large a digit for base 2: 12 is 3 here, and 4 in the C dcs",
  "1 2 3 3R": ROTATION,
  "16i 16o": BASE,
  "16i 10i": "10 is read in base 16, so this sets base 16; Ai sets ten",
  "A _F 16i A0 Ai": undefined,
  "[A0]sa 16i lax": undefined,
  "16o 16i Ao 8i 12o": undefined,
  "1 3 d R": undefined,
};

const firstNote = (machine, text) =>
  [...preview(machine, text).notes.values()][0];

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
