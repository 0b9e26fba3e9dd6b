// \step, \show, \copy and notes, in a real terminal.
import assert from "node:assert/strict";
import { eventually, Terminal, terminalTest } from "../support/tmux.ts";

const KEYS =
  "Space: step  o: over  u: out  c: to &break  e: to the end  b: back  q: quit";

// Line 13 stores in B, so the balance in b never falls.
const LOAN = `# The interest on a loan that is repaid in equal parts.

# balance -- interest
[
  &rate *
  2 &round
] [interest] &define

# Pays one month.
[
  lb &interest d lm :h
  lt + st
  lb &part - sB
] [month] &define

[
  &month
  &break
  lm 1 + d sm
  &months >L
] sL

4 k
.01 [rate] &define
3 [months] &define
300 d sb &months / [part] &define
0 st 0 sm
lLx
lt p
lb N [the loan is not repaid] &assert
`;

terminalTest("\\step FILE leads to the bug in a program", async () => {
  await using t = await Terminal.atPrompt({
    rows: 30,
    files: { "loan.dc": LOAN },
  });
  t.type("\\step lo\t\r");
  await t.shows(
    /loan.dc:4:1\n {2}1 {2}# The interest[^]*\n {2}4 {2}\[\n {5}\^\n/,
  );
  t.type("e");
  await t.shows(
    /9.00\ndc: loan.dc:30:31: runtime error: the loan is not repaid/,
  );
  t.type("q\\undo\r\\step loan.dc\r   ");
  await t.shows(/changed: &interest: unset → \[\\n {2}&rate/);
  t.type("c");
  await t.shows(/loan.dc:18:3: in macro L, at depth 1\n[^]*next: &break/);
  t.type("c");
  await t.endsWith(
    "next: &break  stop here under \\step",
    "changed: h[1]: 0 → 3.00   m: 0 → 1   t: 3.00 → 6.00",
    "stack: empty   k=4",
    KEYS,
  );
  t.type("         ");
  await t.shows(/loan.dc:11:3: in macro &month, at depth 4\n/);
  t.type("  u");
  await t.shows(/loan.dc:11:16: in macro &month[^]*stack: 3.00 /);
  t.type("ooooooooo");
  await t.endsWith(
    " 13    lb &part - sB",
    "                  ^^",
    " 14  ] [month] &define",
    " 15",
    " 16  [",
    " 17    &month",
    "next: sB  store in register B",
    "stack: 200.0000   k=4",
    KEYS,
  );
});

terminalTest(
  "\\step goes into an included file, stops for &break in a call, and never exits",
  async () => {
    await using t = await Terminal.atPrompt({
      files: { lib: "[1+ d 90000=b lax]sa\r\n[\\&break 7 &exit]sb" },
    });
    t.type("\\step none.dc\r\\step [lib] &include 0 lax\r  ");
    await t.shows(/cannot read 'none.dc'[^]*lib:1:1: in lib, at depth 1\n/);
    t.type("u  o");
    await t.shows(
      /lib:2:3: in macro b, at depth 90,001\n[^]*\n {7}\^{6}\nnext: &b/,
    );
    t.type("c");
    await t.endsWith("stack: 90000", ">>>");
    t.type("\\undo\r[none] &include\r");
    await t.shows(/cannot read 'none'[^]*>>>\nstack: \[none\]$/);
  },
);

terminalTest(
  "\\step goes into a macro, over a call and back, as one level of \\undo",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("[d 1 -\x1b\r d 1 <f *]sf 9\r\\step 4 lfx p\r");
    await t.endsWith(
      "in the entry",
      "  4 lfx p",
      "  ^",
      "next: 4  push a number",
      "stack: 9",
      KEYS,
    );
    t.type("  \r     ");
    const atCall = [
      "in macro f, at depth 1",
      "  [d 1 -",
      "   d 1 <f *]",
      "       ^^",
      "next: <f  run f if the top is less",
      "stack: 9  4  3  3  1",
      KEYS,
    ];
    await t.endsWith(...atCall);
    t.type(" ");
    await t.shows(/at depth 2\n[^]*next: d /);
    t.type("bo");
    await t.endsWith("next: *  multiply", "stack: 9  4  6", KEYS);
    t.type("b");
    await t.endsWith(...atCall);
    t.type("e");
    await t.endsWith(">>> \\step 4 lfx p", "24", ">>>", "stack: 9  24");
    t.type("\\undo\r\\step 1 2 3\r q\\step 5 q 6\re");
    await t.endsWith(
      ">>> \\step 5 q 6",
      "stack: 9  1  5",
      ">>>",
    );
  },
);

terminalTest(
  "\\step goes back to a command that failed, and yields to Ctrl-C",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("[0 /]sa [lbx]sb\r\\step 7 lax 5\re");
    await t.shows(/divide by zero[^]*b: back to the command that failed/);
    t.type("b");
    await t.endsWith(
      "  [0 /]",
      "     ^",
      "next: /  divide, to k fraction digits",
      "stack: 7  0",
      KEYS,
    );
    t.type("q\\step c lbx 5\r  o");
    await t.shows(/computing/);
    t.press("C-c");
    await t.shows(
      /interrupted\n {2}in macro b, at depth [\d,]+\n {2}\[lbx\]\n +\^+\n>>>/,
    );
  },
);

terminalTest(
  "\\step takes one key for a command that is long, prints or reads",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("\\step 7 3000000^ Z f ? +\r     ");
    await t.endsWith(
      "next: ?  read a line of input and run it",
      "stack: 2535295",
      KEYS,
    );
    t.type(" 5\r ");
    await t.endsWith("next: +  add", "stack: 2535295  5", KEYS);
  },
);

terminalTest(
  "DC_SHOW and \\show change the view, and \\copy sends the full value",
  async () => {
    await using t = await Terminal.atPrompt({ env: { DC_SHOW: "2 commas" } });
    t.tmux("set", "-g", "set-clipboard", "on");
    t.enter("1234.567 p");
    await t.endsWith("1234.567", ">>>", "stack: 1,234.57   show=2,commas");
    t.type("\\show\r");
    await t.endsWith(">>>", "stack: 1234.567");
    t.type("c \r\\copy\r2 999^\r\\copy\r");
    await t.shows(/error: the stack is empty[^]*sent 535.* to the clipboard/);
    await eventually(() =>
      assert.equal(t.tmux("show-buffer"), String(2n ** 999n))
    );
    t.enter("q");
    await t.endsWith("$");
    t.enter("DC_SHOW=wide dc");
    await t.shows(
      /warning: in DC_SHOW, 'wide' is not a view[^]*>>>\nstack: empty$/,
    );
  },
);

terminalTest(
  "a note stays after Enter, and a failure that changed something suggests \\undo",
  async () => {
    await using t = await Terminal.atPrompt();
    t.type("84.50 d 18% + p\r+\rc 1 0/\r");
    await t.shows(
      /97.00\nnote: % gives what[^>]*>>> \+\ndc: runtime error: [^>\\]*>>> c 1 0\/\ndc: math error: divide by zero\n.*\n.*\n\\undo reverts what this entry changed\n>>>/,
    );
    t.type("c 2 3/\t\r");
    await t.endsWith(
      ">>> 20k c 2 3/",
      "stack: .666666666666…   k=20",
      ">>>",
    );
  },
);

terminalTest("the explanation follows the cursor", async () => {
  await using t = await Terminal.atPrompt();
  t.type("3 d* lq");
  await t.endsWith(
    "stack: 9  0",
    "note: lq used register q, which was never set",
  );
  t.press("Left", "Left", "Left");
  await t.endsWith("d*: d duplicate the top value, * multiply");
});
