/** Lets `drive` run one command in each slice, for `--trace` and `\step`. */
import type { Instruction } from "../language/program.ts";
import { run } from "../machine/interpreter.ts";
import type { Machine, Pause } from "../machine/state/machine.ts";

export interface StepListener {
  /** Returns whether `machine.next` is to run. If not, the machine may have been moved. */
  before?(): boolean | Promise<boolean>;
  /** Comes when a command has finished, unless it failed. */
  after?(instruction: Instruction, depth: number): Promise<void>;
}

/** Like `run`, without compiled code, which would take many steps as one. */
function interpret(machine: Machine, steps: number): Pause {
  const { accelerator } = machine;
  machine.accelerator = null;
  const pause = run(machine, steps);
  machine.accelerator = accelerator;
  return pause;
}

/** Returns a replacement for `run`. */
export function oneCommandAtATime(
  machine: Machine,
  listener: StepListener,
): () => Promise<Pause> {
  /** A command that is to run again, or that the host is finishing. */
  let begun: { instruction: Instruction; depth: number } | undefined;

  async function finish(): Promise<void> {
    const command = begun;
    begun = undefined;
    if (command) await listener.after?.(command.instruction, command.depth);
  }

  return async () => {
    if (begun?.instruction !== machine.next) await finish();
    if (begun === undefined) {
      // With no steps to spend, the machine moves up to its next command.
      const waiting = interpret(machine, 0);
      if (waiting.kind !== "budget" || machine.next === null) return waiting;
      if (await listener.before?.() === false) return waiting;
      begun = { instruction: machine.next, depth: machine.frames.depth };
    }
    const pause = interpret(machine, 1);
    const isUnfinished = ["long", "warning", "words"].includes(pause.kind) ||
      machine.listed > 0 || machine.task !== null;
    if (pause.kind === "error") begun = undefined;
    else if (!isUnfinished) await finish();
    return pause;
  };
}
