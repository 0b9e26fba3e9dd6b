// Suggestions, data input and macro editing, in a real terminal.
import assert from "node:assert/strict";
import { eventually, Terminal, terminalTest } from "../support/tmux.ts";

const HELD = "nothing ran; retype it, edit it, or press Enter to run it as dc";

terminalTest(
  "a mistake is held once; Tab rewrites it, and a second Enter runs it",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("10 5 -3 *");
    await t.endsWith(
      ">>> 10 5 -3 *",
      "stack: empty",
      "did you mean `10 5 _3 *`? Tab",
    );
    t.enter("");
    await t.endsWith("'-' subtracts; write a negative number as _3", HELD);
    t.type("\t\r");
    await t.endsWith(
      ">>> 10 5 _3 *",
      "stack: 10  -15",
      ">>>",
    );
    t.type("-3\r\r");
    await t.endsWith(">>> -3", "stack: 25  3", ">>>");
    t.type("undo\t\r");
    await t.endsWith(">>> \\undo", "stack: 10  -15", ">>>");
  },
);

terminalTest(
  "without the preview no line is held and no stack is shown",
  async () => {
    await using t = await Terminal.atShell();
    t.enter("dc --no-preview");
    await t.endsWith(">>>");
    t.type("10 5 -3 *\rp\r");
    await t.endsWith(">>> 10 5 -3 *", ">>> p", "15", ">>>");
  },
);

terminalTest(
  "a column is summed correctly when pasted, typed ahead, or read as data",
  async () => {
    await using t = await Terminal.atPrompt();
    t.paste("$1,200.50\n-3\n5\n");
    t.type("\r\t&sum p c\r");
    await t.endsWith("... &sum p c", "1202.50", ">>>", "stack: empty");
    t.type("-3\r5\r&sum p c\r");
    await t.endsWith(">>> &sum p c", "2", ">>>", "stack: empty");
    t.enter("&read &sum p");
    await t.endsWith("data>");
    t.type("4\r-10\r\r");
    await t.endsWith("data> 4", "data> -10", "data>", "-6", ">>>", "stack: -6");
    t.paste("&read &sum\n-1\n\np");
    t.enter("");
    await t.endsWith("... p", "-7", ">>>", "stack: -7");
  },
);

terminalTest(
  "a truncation stays in the scrollback, numbers can be copied, and messages wrap",
  async () => {
    await using t = await Terminal.atPrompt({ columns: 100 });
    t.type("1 3/\r.5 .5* 8*p\rc 2k 1 3/p 0k\rc 2 300^p c\r");
    await t.endsWith(
      ">>> 1 3/",
      "stack: 0",
      "note: / dropped the decimals; put 20k before it to keep 20",
      ">>> .5 .5* 8*p",
      "1.6",
      "note: * kept only 1 decimal; put 20k before it to keep 20",
      ">>> c 2k 1 3/p 0k",
      ".33",
      ">>> c 2 300^p c",
      String(2n ** 300n),
      ">>>",
      "stack: empty",
    );
    await using narrow = await Terminal.atPrompt({
      columns: 40,
      env: { DC_LINE_LENGTH: "10" },
    });
    narrow.type("2 40^p c +\r");
    await narrow.endsWith(
      "10995116\\",
      "27776",
      "dc: runtime error: '+' needs 2 values,",
      "  but the stack is empty",
      "  2 40^p c +",
      "           ^",
      ">>>",
      "stack: empty",
    );
  },
);

terminalTest("Tab completes words and file names", async () => {
  await using t = await Terminal.atPrompt({
    files: { "my lib.dc": "42", "my log": "" },
  });
  t.type("2 &ro\t");
  await t.endsWith(">>> 2 &ro", "&roll  &root  &round  &roundeven");
  t.type("\x15\\load m\t");
  await t.endsWith(">>> \\load my l", "my lib.dc  my log");
  t.type("i\t\r");
  await t.endsWith(">>> \\load my lib.dc", "stack: 42", ">>>");
});

terminalTest(
  "Ctrl-X Ctrl-E opens an external editor, and keeps the entry if that fails",
  async () => {
    const files = {
      edit: 'grep -q fail "$2" && exit 3; printf "$1\\n" >> "$2"',
    };
    await using t = await Terminal.atPrompt({
      files,
      env: { VISUAL: "sh edit 7*", EDITOR: "false" },
    });
    t.type("6 # $(touch x)\x18\x05");
    await t.endsWith(">>> 6 # $(touch x)", "... 7*", "stack: 42");
    t.type("\x1f fail\x18\x05");
    await t.endsWith(
      "dc: error: cannot use the editor: it exited with status 3",
      ">>> 6 # $(touch x) fail",
      "stack: 6",
    );
    assert.throws(() => t.read("x"), { name: "NotFound" });
  },
);

terminalTest(
  "\\registers, \\explain and \\trace show macros at work",
  async () => {
    await using t = await Terminal.atPrompt({ rows: 50 });
    t.type("[d*]sq 9 1:a 8Sa [lqx\x1b\r 1+]Sa\r\\registers a\r");
    await t.endsWith(
      "a  [lqx",
      " 1+]",
      "a, 1 below  8",
      "a[1], 2 below  9",
      ">>>",
      "stack: empty",
    );
    t.enter("\\registers");
    await t.shows(/\n {2}a +\[lqx\n +1\+\]\n {2}a below +8\n/);
    t.enter("\\explain lax");
    await t.shows(
      /\nmacro a:\n {2}lq +load[^]*\nmacro q:\n {2}d +duplicate.*\n {2}\* +multiply\n>>>/,
    );
    t.type("0[1+d99999>b]dsbx c\r\\trace\r3 lqx\r\\trace\r4\r");
    await t.shows(
      /tracing is on\n[^]*depth 1 +\* +stack: 9\n>>> \\trace\ntracing is off\n>>> 4\nstack: 9 {2}4\n/,
    );
  },
);

terminalTest("a SIGTSTP from outside restores the terminal", async () => {
  await using t = await Terminal.atPrompt();
  t.type("12");
  await t.shows(/stack: 12/);
  for (let turn = 0; turn < 2; turn++) {
    Deno.kill(t.processes()[0].pid, "SIGTSTP");
    await t.shows(/Stopped.*\n\$$/);
    assert.equal(t.isRaw(), false);
    t.enter("fg");
    await t.endsWith(">>> 12", "stack: 12");
    await eventually(() => assert(t.isRaw()));
  }
});

terminalTest(
  "slow words run in the child process, and Ctrl-C keeps their operands",
  async () => {
    await using t = await Terminal.atPrompt();
    // This takes hours on any machine.
    t.enter("2 756839^1- &isprime");
    await t.shows(/computing/);
    t.press("C-c");
    await t.endsWith(
      "interrupted",
      "  2 756839^1- &isprime",
      "              ^^^^^^^^",
      ">>>",
      "stack: ≈1.74136e227831 (227,832 digits)",
    );
    t.enter("c 7 2000000^ &commas &number 1e_2000000 &sum Zp c");
    await t.endsWith("3690197", ">>>", "stack: empty");
  },
);
