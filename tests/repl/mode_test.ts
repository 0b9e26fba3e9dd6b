// The three modes, and backslash commands in ~/.dcrc.
import assert from "node:assert/strict";
import { dc, ok } from "../support/command.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

terminalTest(
  "in infix mode every line is infix, and none is held",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("16i\r\\mode infix\r16\r-5\r(1 +\r2) * # of 3\r10\r/ 4\r2*[3\r");
    await t.endsWith(
      ">>> \\mode infix",
      "infix>>> 16",
      "= 16",
      "infix>>> -5",
      "= -5",
      "infix>>> (1 +",
      "     ... 2) * # of 3",
      "     ... 10",
      "= 30",
      "infix>>> / 4",
      "= 7.5",
      "infix>>> 2*[3",
      "dc: parse error: expected a number, but found '['",
      "  2*[3",
      "    ^",
      "infix>>>",
      "stack: 16  -5  7.5   ibase=16",
    );
    t.paste("1+1\n\n\\dc c\n2+2");
    await t.endsWith("stack: 16  -5  7.5  2   ibase=16", "= 2");
    t.enter("");
    await t.endsWith("= 2", "= 4", "infix>>>", "stack: 4   ibase=16");
  },
);

terminalTest("in dc mode nothing is held, noted or read as infix", async () => {
  await using t = await Terminal.atPrompt();
  t.type("\\mode dc\r7 1 3/\r2+3\r-3 lq\r\\mode\r\\mode rpn\r2*");
  await t.endsWith(
    ">>> \\mode dc",
    "dc>>> 7 1 3/",
    "stack: 7  0",
    "dc>>> 2+3",
    "stack: 7  2  3",
    "dc>>> -3 lq",
    "stack: 7  -1  3  0",
    "dc>>> \\mode",
    "the mode is dc",
    "dc>>> \\mode rpn",
    "dc: error: 'rpn' is not a mode: give mixed, infix or dc",
    "dc>>> 2*",
    "stack: 7  -1  3  0",
  );
  t.type("c\r\\mode mixed\r2+3\r");
  await t.endsWith(">>> 2+3", "= 5   (infix)", ">>>", "stack: 5");
});

terminalTest("infix mode needs words, but not the preview", async () => {
  await using t = await Terminal.atPrompt({}, "dc --dialect=gnu");
  t.enter("\\mode infix");
  await t.shows(/error: in the gnu dialect, infix needs --words\n>>>/);
  t.enter("q");
  await t.endsWith("$");
  t.enter("dc --no-preview");
  await t.endsWith(">>>");
  t.type("\\mode infix\r2+3\r");
  await t.endsWith("infix>>> 2+3", "= 5", "infix>>>");
});

const DCRC = "\\mode infix\n1 [\n\\a]sm\n \\show 2\r\n\\dc 2\n3 k\n\\shw\n";

terminalTest(
  "~/.dcrc runs its backslash commands in their places",
  async () => {
    await using t = await Terminal.atShell({
      columns: 200,
      files: { ".dcrc": DCRC },
    });
    t.enter("dc");
    await t.shows(/\.dcrc:7: error: '\\shw' is not a prompt command/);
    await t.endsWith("infix>>>", "stack: 1.00  2.00   k=3  show=2");
  },
);

terminalTest("--calc overrides the mode of ~/.dcrc", async () => {
  const files = { ".dcrc": "\\mode dc\n" };
  await using t = await Terminal.atPrompt({ files }, "dc --calc");
  await t.endsWith("infix>>>", "stack: empty");
});

Deno.test("a script skips the backslash commands of ~/.dcrc", async () => {
  const options = { files: { ".dcrc": DCRC }, stdin: "f K p lm P" };
  assert.deepEqual(await dc(["--dialect=gnu"], options), ok("1\n3\n\n\\a"));
  const { stderr } = await dc(["--dialect=gnu"], { stdin: "\\mode dc\n" });
  assert.match(stderr, /unimplemented/);
});
