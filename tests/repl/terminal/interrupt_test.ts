// Ctrl-C, signals and the terminal's modes, in a real terminal.
import assert from "node:assert/strict";
import { CHILD_FLAG } from "../../../lib/system/environment.ts";
import { DC, shellWords, SIGNAL_TIMINGS } from "../../support/command.ts";
import {
  eventually,
  isRunning,
  LONG,
  OPERANDS,
  Terminal,
  terminalTest,
} from "../../support/tmux.ts";

const CLOCK = /computing for \d+\.\d s; Ctrl-C stops it$/;

const IN_MACRO =
  / {2}in macro a, at depth [\d,]+\n {2}\[p?lax\]\n +\^+\n/.source;

function childOf(t) {
  return eventually(() =>
    t.processes().find(({ args }) => args.includes(CHILD_FLAG)).pid
  );
}

const gone = (pid) => eventually(() => assert(!isRunning(pid)));

// Node stays as the parent, in the same process group, as it does under npx.
const UNDER_NODE = [
  "node",
  "-e",
  "child_process.spawnSync(process.argv[1], process.argv.slice(2), { stdio: 'inherit' })",
  ...DC,
];
const UNDER_TASK = [Deno.execPath(), "task", "-q", "dc"];
const files = {
  "deno.json": JSON.stringify({ tasks: { dc: shellWords(DC) } }),
};

for (
  const [name, command] of Object.entries({
    "alone": DC,
    "under Node": UNDER_NODE,
    "under deno task": UNDER_TASK,
  })
) {
  terminalTest(
    `Ctrl-C and Ctrl-Z keep the state, with dc ${name}`,
    async () => {
      await using t = await Terminal.atPrompt({ command, files });
      t.type("5sr half a line");
      t.press("C-c");
      t.enter("6sr [lax]dsax");
      await t.shows(CLOCK);
      t.press("C-c");
      await t.shows(
        new RegExp(`half a line\\^C\n>>> 6sr .*\ninterrupted\n${IN_MACRO}>>>`),
      );
      t.enter(`c ${LONG}`);
      const child = await childOf(t);
      await t.shows(CLOCK);
      t.press("C-c");
      await t.endsWith(
        "interrupted",
        `  c ${LONG}`,
        `${" ".repeat(LONG.length + 3)}^`,
        ">>>",
        OPERANDS,
      );
      await gone(child);
      t.type("c lr");
      t.press("C-z");
      await t.shows(/Stopped.*\n\$$/);
      assert.equal(t.isRaw(), false);
      t.enter("fg");
      await t.endsWith(">>> c lr", "stack: 6");
    },
  );
}

terminalTest(
  "endless printing, a huge conversion and a SIGINT from outside",
  async () => {
    await using t = await Terminal.atPrompt();
    t.enter("8 [plax]dsax");
    await t.endsWith("8", "8", "8");
    t.press("C-c");
    await t.shows(new RegExp(`interrupted\n${IN_MACRO}>>>\nstack: 8`));
    t.enter("c 2 400000000^ [go]n p");
    await t.shows(/\ngo/);
    Deno.kill(t.processes()[0].pid, "SIGINT");
    await t.endsWith(
      "go",
      "interrupted",
      "  c 2 400000000^ [go]n p",
      "                       ^",
      ">>>",
      "stack: ≈1.84328e120411998 (120,411,999 digits)",
    );
  },
);

terminalTest(
  "keys typed during a computation wait for the prompt",
  async () => {
    await using t = await Terminal.atPrompt();
    t.enter("7 9000000^ Z");
    await childOf(t);
    t.type("1+p\r2");
    await t.endsWith(
      ">>> 7 9000000^ Z",
      "stack: 7605883",
      ">>> 1+p",
      "7605884",
      ">>> 2",
      "stack: 7605884  2",
    );
  },
);

terminalTest(
  "in a file Ctrl-C skips to the next file, then the prompt",
  async () => {
    await using t = await Terminal.atShell({
      files: { a: "[a]p [lax]dsax\n9p", b: "[b]p c 2sk [lax]dsax" },
    });
    t.enter("dc a b");
    await t.shows(/\na\ncomputing/);
    t.press("C-c");
    await t.shows(new RegExp(`\na\ninterrupted 'a'\n${IN_MACRO}b\ncomputing`));
    t.press("C-c");
    await t.shows(new RegExp(`\nb\ninterrupted 'b'\n${IN_MACRO}dc .*\n>>>`));
    t.enter("c lk");
    await t.endsWith("stack: 2", ">>>");
  },
);

for (const [when, command] of SIGNAL_TIMINGS) {
  terminalTest(
    `Ctrl-C in another program counts once, with signals delivered ${when}`,
    async () => {
      await using t = await Terminal.atPrompt({
        command,
        files: {
          edit: `trap 'echo 7 >$1; exit 0' INT; echo editing; read line`,
        },
        env: { EDITOR: "exec sh edit" },
      });
      for (const before of ["", "trap 'exit 0' INT; "]) {
        t.enter(`!${before}echo go; read line`);
        await t.endsWith("go");
        t.press("C-c");
        await t.endsWith("go", "^C", "interrupted", ">>>", "stack: empty");
      }
      t.press("C-x", "C-e");
      await t.endsWith("editing");
      t.press("C-c");
      await t.shows(/>>> 7\nstack: 7$/);
      t.enter("p");
      await t.endsWith("7", ">>>", "stack: 7");
    },
  );
}

terminalTest(
  "Ctrl-Z stops a long operation too",
  async () => {
    await using t = await Terminal.atPrompt();
    t.enter(LONG);
    await t.shows(CLOCK);
    t.press("C-z");
    await eventually(() =>
      assert.deepEqual(t.processes().map(({ state }) => state[0]), ["T", "T"])
    );
    t.enter("fg");
    await t.shows(CLOCK);
    t.press("C-c");
    await t.endsWith(OPERANDS);
  },
);

// How dc is started, what shows that it is ready, what ends it, and its status.
const key = (name) => (t) => t.press(name);
const signal = (name) => (t) => Deno.kill(t.processes()[0].pid, name);
const ENDINGS = {
  "q": ["dc", />>>/, (t) => t.enter("q"), 0],
  "Ctrl-D": ["dc", />>>/, key("C-d"), 0],
  "a fatal error": ["dc", />>>/, (t) => (t.paste("w\0"), t.enter("")), 4],
  "SIGTERM": ["dc", />>>/, signal("SIGTERM"), 143],
  "SIGHUP": ["dc", />>>/, signal("SIGHUP"), 129],
  "SIGQUIT": ["dc", />>>/, signal("SIGQUIT"), 131],
  "Ctrl-\\": ["dc loop", CLOCK, key("C-\\"), 131],
  "Ctrl-C under DC_SIGINT_RESET=0": [
    "DC_SIGINT_RESET=0 dc loop",
    CLOCK,
    key("C-c"),
    130,
  ],
  "Ctrl-C in -e": ["dc -e '[go]p [lax]dsax'", /\ngo/, key("C-c"), 130],
  "an error in -e": ["dc -e '1 0/'", /math error/, () => {}, 1],
};

for (const [name, [line, ready, end, status]] of Object.entries(ENDINGS)) {
  terminalTest(
    `${name} ends dc with status ${status} and the modes restored`,
    async () => {
      // The outer shell would restore the modes itself after a signal.
      const script = `trap : INT QUIT; ulimit -c 0; before=$(stty -g); ${line}
      status=$?; [ "$(stty -g)" = "$before" ] && echo restored $status`;
      await using t = await Terminal.atShell({
        files: { script, loop: "[lax]dsax" },
      });
      t.enter("exec bash -c 'trap : INT; . ./script; read'");
      await t.shows(ready);
      end(t);
      await t.shows(new RegExp(`restored ${status}$`));
      assert.doesNotMatch(t.screen(), /stack:|computing/);
    },
  );
}

terminalTest("a ! command does not outlive dc's SIGTERM", async () => {
  await using t = await Terminal.atPrompt();
  t.enter("!exec sleep 600");
  const command = await eventually(() =>
    t.processes().find(({ args }) => args === "sleep 600").pid
  );
  signal("SIGTERM")(t);
  await t.shows(/Terminated/);
  await gone(command);
});

for (const name of ["SIGTERM", "SIGKILL"]) {
  terminalTest(`no child outlives a dc ended by ${name}`, async () => {
    await using t = await Terminal.atPrompt();
    t.enter(LONG);
    await t.shows(CLOCK);
    const child = await childOf(t);
    signal(name)(t);
    await gone(child);
  });
}

terminalTest(
  "Ctrl-C stops a recursion in infix, and its line changes no name",
  async () => {
    await using t = await Terminal.atPrompt({}, "dc --calc");
    t.type(
      "a = 1; fib(n) = if(n < 2, n, fib(n - 1) + fib(n - 2))\ra = 2; fib(99)\r",
    );
    await t.shows(CLOCK);
    t.press("C-c");
    await t.shows(/^interrupted$[^]*^infix>>>/m);
    t.enter("a + fib(10)");
    await t.endsWith("= 56", "infix>>>", "stack: 56");
  },
);
