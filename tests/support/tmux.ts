import assert from "node:assert/strict";
import {
  BINARY,
  cleanEnvironment,
  DC,
  decode,
  findProgram,
  shellWords,
  temporaryFolder,
} from "./command.ts";

// One operation that takes many minutes on any machine, and the stack before it.
export const LONG = "3 10 99999^ d3+ |";
export const OPERANDS = `stack: 3${
  "  ≈1.00000e99999 (100,000 digits)".repeat(2)
}`;

const HAS_TMUX = findProgram("tmux") !== undefined;

/** `missing` names a program or file that the test needs and cannot find, if any. */
export function terminalTest(name, body, missing) {
  const requirement = HAS_TMUX ? missing : "tmux";
  const title = requirement ? `${name} (skipped: needs ${requirement})` : name;
  Deno.test(title, { ignore: !!requirement }, body);
}

/** Pass this as `missing` for a test that cannot run against the compiled binary. */
export const SOURCE = BINARY && "dc's source";

/** Retries `check` until it stops throwing. */
export async function eventually(check, timeout = 30_000) {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}

/** A tmux terminal running a shell, in which `dc` runs this project. */
export class Terminal {
  constructor({ columns = 80, rows = 24, files, env, command = DC } = {}) {
    const script = `#!/bin/sh\nexec ${shellWords(command)} "$@"\n`;
    this.folder = temporaryFolder({ ...files, dc: script });
    const { path } = this.folder;
    Deno.chmodSync(`${path}/dc`, 0o755);
    this.env = cleanEnvironment(path, {
      PS1: "$ ",
      // Otherwise the bash of macOS starts by recommending zsh.
      BASH_SILENCE_DEPRECATION_WARNING: "1",
      INPUTRC: "/dev/null",
      ...env,
    });
    this.env.PATH = `${path}:${this.env.PATH}`;
    // This shell has no line editor, which would hide modes that dc left wrong.
    const shell = ["bash", "--norc", "--noediting"];
    this.tmux(
      "-f",
      "/dev/null",
      "new-session",
      "-d",
      "-x",
      `${columns}`,
      "-y",
      `${rows}`,
      "-c",
      path,
      ...shell,
    );
  }

  static async atShell(options) {
    const terminal = new Terminal(options);
    await terminal.endsWith("$");
    return terminal;
  }

  /** Starts dc by typing `line`, then clears the screen so that only the prompt remains. */
  static async atPrompt(options, line = "dc") {
    const terminal = await Terminal.atShell(options);
    terminal.enter(line);
    await terminal.shows(/^\w*>>>\nstack: /m);
    terminal.press("C-l");
    await terminal.shows(/^\w*>>>\nstack: /);
    return terminal;
  }

  tmux(...args) {
    const { stdout, stderr, success } = new Deno.Command("tmux", {
      args: ["-u", "-S", `${this.folder.path}/socket`, ...args],
      clearEnv: true,
      env: this.env,
    }).outputSync();
    assert(success, decode(stderr));
    return decode(stdout).replace(/ +$/gm, "").trimEnd();
  }

  type(text) {
    this.tmux("send-keys", "-l", "--", text);
  }

  press(...keys) {
    this.tmux("send-keys", ...keys);
  }

  enter(line) {
    this.type(`${line}\r`);
  }

  paste(text) {
    Deno.writeTextFileSync(`${this.folder.path}/pasted`, text);
    this.tmux(
      "load-buffer",
      `${this.folder.path}/pasted`,
      ";",
      "paste-buffer",
      "-p",
    );
  }

  screen(...flags) {
    return this.tmux("capture-pane", "-p", ...flags);
  }

  shows(pattern) {
    return eventually(() => assert.match(this.screen(), pattern));
  }

  endsWith(...lines) {
    return eventually(() =>
      assert.deepEqual(this.screen().split("\n").slice(-lines.length), lines)
    );
  }

  cursorIs(column, row) {
    return eventually(() =>
      assert.equal(
        this.tmux("display", "-p", "#{cursor_x} #{cursor_y}"),
        `${column} ${row}`,
      )
    );
  }

  /** The descendants of `parent`, by default the shell, as `{ pid, args }`. */
  processes(parent = Number(this.tmux("display", "-p", "#{pane_pid}"))) {
    return allProcesses().filter(({ ppid }) => ppid === parent)
      .flatMap((child) => [child, ...this.processes(child.pid)]);
  }

  isRaw() {
    const tty = this.tmux("display", "-p", "#{pane_tty}");
    const args = ["-c", 'stty -a < "$0"', tty];
    return decode(new Deno.Command("sh", { args }).outputSync().stdout)
      .includes("-icanon");
  }

  read(name) {
    return Deno.readTextFileSync(`${this.folder.path}/${name}`);
  }

  async [Symbol.asyncDispose]() {
    const started = this.processes();
    this.tmux("kill-server");
    await eventually(() => assert(!started.some(({ pid }) => isRunning(pid))));
    // The shell may still be writing its own history as it ends.
    await eventually(() => this.folder[Symbol.dispose]());
  }
}

function allProcesses() {
  const { stdout } = new Deno.Command("ps", {
    args: ["-A", "-opid=", "-oppid=", "-ostat=", "-oargs="],
  }).outputSync();
  return decode(stdout).trim().split("\n").map((line) => {
    const [pid, ppid, state, ...args] = line.trim().split(/ +/);
    return { pid: +pid, ppid: +ppid, state, args: args.join(" ") };
  }).filter(({ state }) => !state.startsWith("Z"));
}

export function isRunning(pid) {
  return allProcesses().some((process) => process.pid === pid);
}
