// Keys, the inputrc and resizing, in a real terminal.
import assert from "node:assert/strict";
import { denoRun } from "../../support/command.ts";
import { Terminal, terminalTest } from "../../support/tmux.ts";

terminalTest("~/.inputrc chooses vi keys, whose mode shows", async () => {
  await using t = await Terminal.atPrompt({
    files: { ".inputrc": "$include ~/more\n", more: "set editing-mode vi\n" },
    env: { INPUTRC: "", EDITOR: "perl -pi -e s/12/34/" },
  });
  t.enter("12 5");
  await t.endsWith("stack: 12  5", ">>>", "-- INSERT --");
  t.type("\x1b");
  await t.endsWith("-- COMMAND --");
  t.type("kv");
  await t.shows(/>>> 34 5\nstack: 12 {2}5 {2}34 {2}5\n[^]*COMMAND --$/);
});

terminalTest("Esc is a key by itself without the C library too", async () => {
  await using t = await Terminal.atPrompt({
    command: denoRun("--allow-read", "--allow-env"),
    files: { rc: "set editing-mode vi" },
    env: { INPUTRC: "rc" },
  });
  t.type("1\x1b");
  await t.endsWith("-- COMMAND --");
});

terminalTest("no kind of file as inputrc blocks dc", async () => {
  const inputrc = ["fifo", "/dev/zero", "/dev/tty", ".", "./rc", "absent"]
    .map((path) => `$include ${path}\n`).join("") + '"a": "42"';
  await using t = await Terminal.atPrompt(
    { files: { rc: inputrc }, env: { INPUTRC: "rc" } },
    "mkfifo fifo; dc",
  );
  t.type("a");
  await t.endsWith(">>> 42", "stack: 42");
});

terminalTest("an arrow in two pieces is one key", async () => {
  await using t = await Terminal.atPrompt({
    files: { rc: "set editing-mode vi\nset keyseq-timeout 0" },
    env: { INPUTRC: "rc" },
  });
  t.type("13\x1b");
  await t.shows(/stack: 13/);
  t.type("[D2");
  await t.endsWith(">>> 123", "stack: 123", "-- INSERT --");
});

terminalTest("Ctrl-C stops a computation in the newer encodings", async () => {
  await using t = await Terminal.atPrompt();
  for (const key of ["\x1b[99;5u", "\x1b[27;5;99~"]) {
    t.enter("[go]p [lax]dsax");
    await t.shows(/^go$/m);
    t.type(key);
    await t.shows(/^interrupted/m);
    t.press("C-l");
    await t.shows(/^>>>\nstack/);
  }
});

terminalTest("Ctrl-S searches, and stops no output", async () => {
  await using t = await Terminal.atPrompt();
  t.type("11\r22\r\x1b<\x132");
  await t.endsWith("(i-search)'2': 22");
});

terminalTest("after Ctrl-Z and fg, an entry is painted once", async () => {
  await using t = await Terminal.atPrompt();
  t.type("1\x16\n2\x1a");
  await t.shows(/Stopped.*\n\$$/);
  t.enter("clear; fg");
  await t.shows(/^dc\n>>> 1\n/);
  t.type("3");
  await t.shows(/^dc\n>>> 1\n\.\.\. 23\nstack: 1 {2}23$/);
});

const LONG = "1234567890".repeat(5);

async function narrowed(line) {
  await using t = await Terminal.atPrompt({ columns: 60 }, line);
  t.type(`41p\r42p\r${LONG}`);
  await t.shows(new RegExp(`>>> ${LONG}\nstack`));
  t.tmux("resize-window", "-x", "20");
  await t.shows(/\n78901234567890\nstack/);
  // The terminal's reply to any query arrives before this key.
  t.type("1");
  await t.shows(/\n789012345678901\nstack/);
  return t.screen("-S", "-");
}

const KEPT =
  />>> 41p\n41\n>>> 42p\n42\n>>> 1234567890123456\n7890\d+\n\d+\nstack/;

terminalTest(
  "narrowing keeps results in a terminal that does not rewrap lines",
  async () => {
    // tmux leaves the lines of its alternate screen as they are.
    assert.match(await narrowed("printf '\\033[?1049h'; dc"), KEPT);
  },
);

terminalTest(
  "narrowing leaves no stale rows in a terminal that rewraps lines",
  async () => {
    assert.match(await narrowed("dc"), KEPT);
  },
);
