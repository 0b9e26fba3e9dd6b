// The prompt as a user sees it, in a real terminal.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { runtimeWarning } from "../../lib/repl/terminal/deno_version.ts";
import { denoRun, ROOT, temporaryFolder } from "../support/command.ts";
import { eventually, SOURCE, Terminal, terminalTest } from "../support/tmux.ts";

terminalTest(
  "a first session: greeting, ~/.dcrc, preview, an error, history",
  async () => {
    await using t = await Terminal.atShell({ files: { ".dcrc": "2k\n" } });
    t.enter("dc");
    await t.shows(
      /^dc [\d.]+ \(native\)\. Type RPN \(2 3 \+\) or infix \(2\+3\)\. Try \\help; Ctrl-D exits\.\n>>>\nstack: empty {3}k=2$/m,
    );
    t.type("1 3/");
    await t.endsWith(
      ">>> 1 3/",
      "stack: .33   k=2",
    );
    t.enter("p 0/");
    t.enter("[a");
    t.enter("b]P");
    await t.endsWith(
      ">>> 1 3/p 0/",
      ".33",
      "dc: math error: divide by zero",
      "  1 3/p 0/",
      "         ^",
      "\\undo reverts what this entry changed",
      ">>> [a",
      "... b]P",
      "a",
      "b",
      ">>>",
      "stack: .33  0   k=2",
    );
    Deno.kill(t.processes()[0].pid, "SIGKILL");
    await t.shows(/Killed/);
    assert.equal(
      t.read(
        Deno.build.os === "darwin"
          ? "Library/Application Support/dc/history"
          : ".local/state/dc/history",
      ),
      "1 3/p 0/\n[a\n\tb]P\n",
    );
    t.type("stty sane; clear; dc\n");
    await t.shows(/^dc .*\n>>>/);
    t.press("Up");
    await t.endsWith(">>> [a", "... b]P", "stack: empty   k=2");
    t.press("C-r", "3", "/");
    await t.endsWith("(reverse-i-search)'3/': 1 3/p 0/");
  },
);

terminalTest(
  "long lines, wide characters and a resize, on the bottom row",
  async () => {
    await using t = await Terminal.atPrompt(
      { columns: 20, rows: 6 },
    );
    t.type("\r".repeat(6) + "[12345678901234日e\u0301]");
    await t.endsWith(
      ">>> [12345678901234",
      "日e\u0301]",
      "stack:",
      "1: [1234567890123…]",
    );
    await t.cursorIs(4, 3);
    t.press("Home", "#", "DC");
    await t.shows(/>>>\n>>> #12345678901234\n日e\u0301]\nstack/);
    t.press("Home");
    t.press("C-k");
    t.type("1234567890 12345");
    await t.shows(/>>>\n>>> 1234567890 12345\n\nstack/);
    await t.cursorIs(0, 2);
    t.type("6+");
    await t.shows(/\n6\+\n/);
    t.tmux("resize-window", "-x", "40");
    // tmux rejoins the rows by itself, so type a key to see that dc uses the new width.
    t.type(" 7");
    await t.endsWith("stack: 1234691346  7");
    t.press("BSpace", "BSpace");
    await t.endsWith(">>>", ">>> 1234567890 123456+", "stack: 1234691346");
    t.tmux("resize-window", "-x", "12");
    await t.shows(/(^|>>>\n)>>> 12345678\n90 123456\+\nstack/);
    t.enter("p");
    t.enter("q");
    await t.endsWith("$");
    assert.doesNotMatch(t.screen("-S", "-"), /stack:/);
  },
);

terminalTest(
  "narrowing and widening leave one copy of a long entry",
  async () => {
    await using t = await Terminal.atPrompt();
    t.enter(`2 200^${" d1+".repeat(10)}`);
    await t.endsWith(`1: ${2n ** 200n + 10n}`);
    t.type(`${"1000 ".repeat(26)}1234`);
    await t.endsWith("1: 1234");
    for (const [width, digit] of [["40", "5"], ["80", "6"]]) {
      t.tmux("resize-window", "-x", width);
      t.press("BSpace", digit);
      await t.endsWith(`1: 123${digit}`);
      await eventually(() =>
        assert.equal(t.screen("-S", "-").match(/>>> 1000/g).length, 1)
      );
    }
  },
);

terminalTest("a reported size of 0x0 counts as 80x24", async () => {
  await using t = await Terminal.atPrompt({}, "stty rows 0 cols 0; dc");
  t.type("1 2");
  await t.endsWith(">>> 1 2", "stack: 1  2");
});

terminalTest(
  "10,000 pasted lines arrive whole, and wait for Enter",
  async () => {
    await using t = await Terminal.atPrompt();
    t.paste(`0\n${"1 + # a comment\n".repeat(10_000)}p`);
    await t.shows(/\n\.\.\. p\nstack: empty/);
    t.enter("");
    await t.endsWith("... p", "10000", ">>>", "stack: 10000");
  },
);

terminalTest("colours, and none under NO_COLOR", async () => {
  for (const [env, coloured] of [[{}, true], [{ NO_COLOR: "1" }, false]]) {
    await using t = await Terminal.atPrompt({ env });
    t.type("[12]");
    await t.shows(/stack: \[12\]/);
    const screen = t.screen("-e");
    assert.equal(
      screen.includes("\x1b[38;5;32m") && screen.includes("7m"),
      coloured,
    );
    assert.equal(screen.includes("\x1b"), coloured);
  }
});

terminalTest("? reads with its own prompt, after the program's", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("[Amount: ]P ? 2*p");
  await t.endsWith("Amount: ?>");
  t.enter("21");
  await t.endsWith("Amount: ?> 21", "42", ">>>", "stack: 42");
  t.enter("exit");
  await t.endsWith("$");
  t.enter("dc -Re '[Amount: ]P ? 2*p'");
  await t.endsWith("Amount:");
  t.enter("4");
  await t.endsWith("Amount: 4", "8", "$");
});

const QUIETER = {
  "dc --no-preview": [">>> 1p", "1", ">>>"],
  "dc -P --no-preview": ["$ dc -P --no-preview", "1p", "1"],
  "DC_PROMPT=0 dc": ["1p", "1", "", "stack: 1"],
  "DC_TTY_MODE=0 dc": ["$ DC_TTY_MODE=0 dc", "1p", "1"],
};

for (const [line, want] of Object.entries(QUIETER)) {
  terminalTest(line, async () => {
    await using t = await Terminal.atShell();
    t.enter(line);
    const raw = !line.includes("TTY_MODE");
    await eventually(() => assert.equal(t.isRaw(), raw));
    await t.shows(/\$ .*dc/);
    t.enter("1p");
    await t.endsWith(...want);
  });
}

terminalTest("TERM=dumb gets a plain prompt", async () => {
  await using t = await Terminal.atShell();
  t.tmux("pipe-pane", `cat > ${t.folder.path}/written`);
  t.enter("TERM=dumb dc");
  await t.endsWith(">>>");
  t.enter("[1");
  await t.endsWith("...");
  t.enter("]x n [lax]dsax");
  await t.endsWith("1");
  t.press("C-c");
  await t.shows(/interrupted\n {2}in macro a, [^>]*>>>$/);
  t.press("C-d");
  await t.endsWith(">>>", "$");
  await eventually(() => assert.match(t.read("written"), />>> \[1[^]*\$ $/));
  // Deno itself may clear a progress line before dc starts.
  assert.equal(t.read("written").split("(native)")[1].includes("\x1b"), false);
});

terminalTest("! gets the terminal, and gives it back", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("0[1+d9000000>a]dsax !printf 'name? '; read x; printf \"got $x\"");
  await t.endsWith("name?");
  t.enter("abc");
  await t.endsWith("name? abc", "got abc", ">>>", "stack: 9000000");
});

terminalTest("? takes the next line of a paste", async () => {
  await using t = await Terminal.atPrompt();
  t.paste("? 2*\n9\np");
  t.enter("");
  await t.endsWith("18", ">>>", "stack: 18");
});

terminalTest("prompt commands", async () => {
  await using t = await Terminal.atPrompt({
    rows: 60,
    files: { "lib.dc": "[d*]sq\n" },
  });
  t.enter("help");
  await t.shows(/First steps[^]*\\undo/);
  t.enter("help all");
  await t.shows(/v {3}square root[^]*\\trace/);
  t.enter("help keys");
  await t.shows(/Ctrl-R +search/);
  t.enter("help ~");
  await t.shows(/example: {2}17 5 ~ f\n {2}prints: {3}2\n {12}3\n>>>/);
  t.type("1.50 7 500000^ 8 2:a\r\\load lib.dc\r\\save my state.dc\r");
  await t.shows(/saved to 'my state.dc'/);
  t.type("c 0 2:a\r\\undo\r\\redo\r\\load my state.dc\r\\stack\r\\registers\r");
  await t.endsWith(
    "2: 1.50",
    "1: ≈1.04715e422549 (422,550 digits)",
    ">>> \\registers",
    "  a[2]  8",
    "  q     [d*]",
    ">>>",
    "stack: 1.50  ≈1.04715e422549 (422,550 digits)",
  );
  t.type("7 500000^ -\r\\explain\r\\nope\r\\save\r\\load absent\r");
  await t.endsWith(
    "-                 subtract",
    ">>> \\nope",
    "dc: error: '\\nope' is not a prompt command; \\help lists them",
    ">>> \\save",
    "dc: error: usage: \\save FILE",
    ">>> \\load absent",
    "dc: error: cannot load 'absent': no such file or directory",
    ">>>",
    "stack: 1.50  0",
  );
});

terminalTest("a damaged state loads nothing", async () => {
  await using t = await Terminal.atPrompt({
    files: {
      s: "# dc state, format 1, for dc --dialect=native\nc\n1\n[truncated",
    },
  });
  t.type("5\r\\load s\r");
  await t.endsWith(
    "dc: error: 's' is damaged, so nothing was loaded",
    ">>>",
    "stack: 5",
  );
});

terminalTest("help and the preview follow the dialect", async () => {
  await using t = await Terminal.atPrompt({}, "dc --dialect=gnu");
  t.type("\\help R\r1 2 3 3R");
  await t.shows(/R {2}rotate the top n values[^]*stack: 2 {2}3 {2}1$/);
});

terminalTest(
  "with no permissions the prompt works, and says what it lacks",
  async () => {
    await using t = await Terminal.atShell({
      command: denoRun(),
      columns: 100,
    });
    t.enter("dc");
    await t.shows(
      /saving history needs --allow-env, --allow-read and --allow-write\n>>>/,
    );
    t.type("7 3000000^ Z\r\\save s\r");
    await t.shows(
      /single long operation: Deno needs the --allow-run flag[^]*needs the --allow-read and --allow-write flags for that\n>>>\nstack: 2535295$/,
    );
  },
);

terminalTest(
  "\\save asks before it replaces what is not a saved state",
  async () => {
    await using t = await Terminal.atPrompt({
      files: { "lib.dc": "[d*]sq\n" },
    });
    const asked = ["'lib.dc' is not a saved state. Replace it?", "[y/N]"];
    const refusals = {
      "Enter": "nothing was saved",
      "C-d": "nothing was saved",
      "C-c": "interrupted",
    };
    for (const [key, reply] of Object.entries(refusals)) {
      t.enter("\\save lib.dc");
      await t.endsWith(...asked);
      t.press(key);
      await t.endsWith(reply, ">>>", "stack: empty");
      assert.equal(t.read("lib.dc"), "[d*]sq\n");
    }
    t.type("\\save lib.dc\ry\r7\r\\save lib.dc\r");
    await t.endsWith(
      ">>> \\save lib.dc",
      "saved to 'lib.dc'",
      ">>>",
      "stack: 7",
    );
    assert.match(t.read("lib.dc"), /^# dc state[^]*\n7\n/);
    t.type("!chmod a-w lib.dc\r");
    await eventually(() =>
      assert.equal(Deno.statSync(`${t.folder.path}/lib.dc`).mode & 0o222, 0)
    );
    await t.endsWith(">>>", "stack: 7");
    t.enter("\\save lib.dc");
    await t.shows(/error: cannot save to 'lib.dc': it is read-only\n/);
  },
);

terminalTest("a long command that fails keeps its operand", async () => {
  await using t = await Terminal.atPrompt();
  t.type("3000000k 100000000000000000 3/\r;a\rXp\r");
  await t.shows(/array index cannot exceed[^]*>>> Xp\n3000000\n/);
});

terminalTest(
  "a long operation runs in the main process if no child can start",
  async () => {
    using copy = temporaryFolder();
    for (const name of ["cli.ts", "deno.json", "lib"]) {
      cpSync(ROOT + name, `${copy.path}/${name}`, { recursive: true });
    }
    const script = `${copy.path}/cli.ts`;
    await using t = await Terminal.atPrompt({
      command: [Deno.execPath(), "run", "-A", script],
      columns: 100,
    });
    Deno.removeSync(script);
    t.enter("7 3000000^ Z");
    await t.endsWith(
      "dc: warning: Ctrl-C cannot interrupt a single long operation: its child process cannot start",
      ">>>",
      "stack: 2535295",
    );
  },
  SOURCE,
);

terminalTest("the child loads nothing that NODE_OPTIONS names", async () => {
  await using t = await Terminal.atPrompt({
    files: { "hook.cjs": "" },
    env: { NODE_OPTIONS: "--require ./hook.cjs" },
  });
  Deno.removeSync(`${t.folder.path}/hook.cjs`);
  t.enter("7 3000000^ Z");
  await t.endsWith(
    ">>> 7 3000000^ Z",
    "stack: 2535295",
    ">>>",
  );
});

Deno.test("the prompt warns about a Deno that is too old", () => {
  assert.equal(
    runtimeWarning("2.7.14"),
    "this is Deno 2.7.14; history and '!' need 2.8.0 or later",
  );
  assert.match(runtimeWarning("1.46.3"), /Deno 1\.46\.3/);
  for (const version of ["2.8.0", "2.10.1", "3.0.0+abc"]) {
    assert.equal(runtimeWarning(version), undefined);
  }
});
