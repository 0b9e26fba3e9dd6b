// Infix and held lines, in a real terminal.
import assert from "node:assert/strict";
import { Terminal, terminalTest } from "../support/tmux.ts";

const HELD = /nothing ran; retype it/;

terminalTest(
  "Enter pushes an infix line's value, and leaves k alone",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("7\r1200 * 1.18 / 3");
    await t.endsWith(
      "stack: 7  472",
      "= 472   (infix)",
      "in dc: 1200 1.18 * 3 /",
    );
    t.type("\r/ 3\r");
    await t.endsWith(
      ">>> 1200 * 1.18 / 3",
      "= 472   (infix)",
      ">>> / 3",
      "= 157.33333333333333333333   (infix)",
      ">>>",
      "stack: 7  157.333333333333…",
    );
    t.type("\\undo\r2*ans\t");
    await t.endsWith(">>> [2*ans] &calc", "stack: 7  944");
    t.type("\r\\dc 2+3\r");
    await t.endsWith("stack: 7  946  3", ">>>");
  },
);

terminalTest(
  "infix that fails or is stopped leaves the stack as it was",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("7\rans/0\r");
    await t.endsWith(
      "dc: math error: divide by zero",
      "  ans/0",
      "  ^",
      ">>>",
      "stack: 7",
    );
    // This takes hours on any machine.
    t.enter("isprime(2^756839 - 1) + ans");
    await t.shows(/computing/);
    t.press("C-c");
    await t.endsWith(">>>", "stack: 7");
    t.enter("ans^3000000 % 1000");
    await t.endsWith("= 1   (infix)", ">>>", "stack: 1");
  },
);

terminalTest(
  "typing replaces a held line, and the arrow keys edit it",
  async () => {
    await using t = await Terminal.atPrompt();
    t.enter("1,000 + 250");
    await t.shows(HELD);
    t.enter("1000 + 250");
    await t.endsWith("= 1250   (infix)", ">>>", "stack: 1250");
    assert.doesNotMatch(t.screen(), /1,000/);
    t.enter("5*(3+2");
    await t.shows(HELD);
    t.enter(")");
    await t.endsWith(">>>", "stack: 1250  25");
    t.enter("ans -");
    await t.shows(HELD);
    t.press("Right");
    t.enter("0");
    await t.endsWith("= 25   (infix)", ">>>", "stack: 1250  25");
    t.enter("2*3m");
    await t.shows(HELD);
    t.press("BSpace", "Enter");
    await t.endsWith(">>>", "stack: 1250  25  6");
    // A held line that is replaced by typed-ahead keys stays on the screen.
    t.type("-3\r5\r");
    await t.endsWith(
      ">>> -3   (did not run)",
      ">>> 5",
      "stack: 1250  25  6  5",
      ">>>",
    );
  },
);

terminalTest("a result from typed data gets its note", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("&read &mean");
  await t.endsWith("data>");
  t.type("1\r2\r\r");
  await t.endsWith(
    "stack: 1",
    "note: &mean dropped the decimals; put 20k before it to keep 20",
    ">>>",
  );
});

terminalTest("a paste replaces a held line", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("1,000 + 250");
  await t.shows(HELD);
  t.paste("1000 + 250");
  await t.shows(/^>>> 1000 \+ 250\nstack: 1250$/m);
});

terminalTest("help on infix in another dialect names --words", async () => {
  await using t = await Terminal.atPrompt({}, "dc --dialect=gnu");
  t.enter("\\help infix");
  await t.shows(/the gnu dialect has no help on 'infix'; it needs --words/);
});

terminalTest("the stack's line is never shown twice in a row", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("2 3 +");
  await t.endsWith(">>> 2 3 +", "stack: 5", ">>>");
  t.type("d");
  await t.endsWith("stack: 5", ">>> d", "stack: 5  5");
  t.press("BSpace");
  await t.endsWith("stack: 5", ">>>");
  t.press("C-l");
  await t.shows(/^>>>\nstack: 5$/);
});
