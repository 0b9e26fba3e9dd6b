// dc as one of the shell's jobs, in a real terminal.
import assert from "node:assert/strict";
import { denoRun, findProgram, SIGNAL_TIMINGS } from "../../support/command.ts";
import { eventually, Terminal, terminalTest } from "../../support/tmux.ts";

const CLOCK = /computing for/;

// `slow` works long enough for dc to start reading keys; the FIFO `gate` then blocks it.
const files = { slow: "7 3000000^ Zp\n", loop: "[go]p [lax]dsax\n" };

async function withGate(options) {
  const t = await Terminal.atShell({ files, ...options });
  t.enter("mkfifo gate; set -b");
  return t;
}

const states = (t) => t.processes().map(({ state }) => state[0]).join("");

// With --allow-read alone, dc can ask neither /proc nor the C library.
const PERMISSIONS = {
  "": {},
  ", with few permissions": { command: denoRun("--allow-read") },
};

for (const [suffix, options] of Object.entries(PERMISSIONS)) {
  terminalTest(`a script runs in the background${suffix}`, async () => {
    await using t = await withGate(options);
    t.enter("dc slow gate &");
    await t.shows(/2535295/);
    // Without the wait, the shell's prompt may land within dc's line.
    t.enter("echo 6 7*p > gate; wait");
    await t.shows(/42\n[^]*Done/);
  });

  terminalTest(`a script continues after Ctrl-Z and bg${suffix}`, async () => {
    await using t = await withGate(options);
    t.enter("dc slow gate");
    await t.shows(/2535295/);
    if (!options.command) await t.shows(CLOCK);
    t.press("C-z");
    await t.shows(/Stopped/);
    t.enter("bg");
    // Without the wait, the shell's prompt may land within dc's line.
    t.enter("echo 6 7*p > gate; wait");
    await t.shows(/42\n[^]*Done/);
    assert.equal(t.isRaw(), false);
  });

  terminalTest(`timeout ends a script${suffix}`, async () => {
    await using t = await Terminal.atShell({ files, ...options });
    // Under a shell with no job control, timeout makes a background group.
    t.enter("sh -c 'timeout 1 dc loop; echo status $?'");
    await t.shows(/status 124/);
  }, !findProgram("timeout") && "timeout");
}

terminalTest(
  "a script continues after a stop from outside and bg",
  async () => {
    await using t = await withGate();
    t.enter("dc gate");
    await t.shows(CLOCK);
    Deno.kill(t.processes()[0].pid, "SIGSTOP");
    await t.shows(/Stopped/);
    t.enter("bg");
    await eventually(() => assert.doesNotMatch(states(t), /T/));
    t.enter("echo 6 7*p > gate");
    await t.shows(/42\n[^]*Done/);
  },
);

for (const [when, command] of SIGNAL_TIMINGS) {
  terminalTest(
    `the prompt reads keys again after a stop from outside, with signals delivered ${when}`,
    async () => {
      await using t = await Terminal.atPrompt({ command }, "set -b; dc");
      Deno.kill(t.processes()[0].pid, "SIGSTOP");
      await t.shows(/Stopped/);
      // Typed-ahead input wakes dc before it receives SIGCONT.
      t.enter("clear; bg; sleep 1\r");
      await t.shows(/dc &[^]*Stopped/);
      t.enter("fg");
      await eventually(() => assert(t.isRaw()));
      t.type("6 7*");
      await t.shows(/stack: 42/);
    },
  );
}

terminalTest("a script brought to the foreground takes Ctrl-C", async () => {
  await using t = await Terminal.atShell({ files });
  t.enter("dc loop &");
  await t.shows(/go/);
  t.enter("fg");
  await eventually(() => assert(t.isRaw()));
  t.press("C-c");
  await t.shows(/interrupted 'loop'\n[^]*dc .*\n>>>/);
});

for (const [when, command] of SIGNAL_TIMINGS) {
  terminalTest(
    `a prompt in the background waits for fg, or for kill, with signals delivered ${when}`,
    async () => {
      await using t = await Terminal.atShell({ command });
      t.enter("set -b; dc -e 5 - &");
      await t.shows(/Stopped/);
      t.enter("fg");
      await t.endsWith(">>>", "stack: 5");
      t.press("C-z");
      await t.shows(/Stopped.*\n\$$/);
      t.enter("kill %1");
      await t.shows(/Terminated/);
    },
  );
}
