/** Lets `drive` run one command in each slice, for `--trace` and `\step`. */
import type { Instruction } from "../language/program.ts";
import { run } from "../machine/interpreter.ts";
import type { Machine, Pause } from "../machine/state/machine.ts";

interface StepListener {
  /** Returns whether to run `machine.next`. If not, it may have changed the machine. */
  before?(): boolean | Promise<boolean>;
  /** Called when a command has finished, unless it failed. */
  after?(instruction: Instruction, depth: number): Promise<void>;
}

/** Like `run`, but without compiled code, which would run many commands at once. */
function interpret(machine: Machine, steps: number): Pause {
  const { accelerator } = machine;
  machine.accelerator = null;
  const pause = run(machine, steps);
  machine.accelerator = accelerator;
  return pause;
}

/** Like `run`, but it also stops before the first command at which `holds` is false. */
export function runWhile(
  machine: Machine,
  steps: number,
  holds: () => boolean,
): Pause {
  const lastStep = machine.steps + steps;
  for (;;) {
    const waiting = interpret(machine, 0);
    const goesOn = machine.steps < lastStep && holds();
    if (waiting.kind !== "budget" || !goesOn) return waiting;
    const pause = interpret(machine, 1);
    if (pause.kind !== "budget") return pause;
  }
}

/** Returns a replacement for `run`. */
export function oneCommandAtATime(
  machine: Machine,
  listener: StepListener,
): () => Promise<Pause> {
  /** The command in progress: it will run again, or the host is finishing it. */
  let pending: { instruction: Instruction; depth: number } | undefined;

  async function finish(): Promise<void> {
    const command = pending;
    pending = undefined;
    if (command) await listener.after?.(command.instruction, command.depth);
  }

  return async () => {
    if (pending?.instruction !== machine.next) await finish();
    if (pending === undefined) {
      // With a budget of 0 steps, the machine only advances to its next command.
      const waiting = interpret(machine, 0);
      if (waiting.kind !== "budget" || machine.next === null) return waiting;
      if (await listener.before?.() === false) return waiting;
      pending = { instruction: machine.next, depth: machine.frames.depth };
    }
    const pause = interpret(machine, 1);
    const isUnfinished =
      ["long", "warning", "words", "include"].includes(pause.kind) ||
      machine.listed > 0 || machine.task !== null;
    if (pause.kind === "error") pending = undefined;
    else if (!isUnfinished) await finish();
    return pause;
  };
}
