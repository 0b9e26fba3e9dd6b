/** `--trace`: each command on standard error, once it has run. */
import { positionOf } from "../language/places.ts";
import type { Instruction } from "../language/program.ts";
import { visibleBytes } from "../text/bytes.ts";
import { run } from "../machine/interpreter.ts";
import { placeOfInstruction } from "../driver/diagnosis.ts";
import type { Machine, Pause } from "../machine/state/machine.ts";
import { showPosition } from "../wording/report.ts";
import type { Session } from "./session.ts";
import { summarizeStack } from "../wording/summary.ts";
import { clipped } from "../text/width.ts";

/** As `run`, but compiled code would take many steps as one. */
export function interpreted(machine: Machine, steps: number): Pause {
  const { accelerator } = machine;
  machine.accelerator = null;
  const pause = run(machine, steps);
  machine.accelerator = accelerator;
  return pause;
}

/** After one step: the command is to run again, or the host is to finish it. */
export function isUnfinished(machine: Machine, pause: Pause): boolean {
  return ["long", "warning", "words"].includes(pause.kind) ||
    machine.listed > 0 || machine.task !== null;
}

/** Returns a stand-in for `run` that takes one step at a time. */
export function tracer(session: Session): () => Promise<Pause> {
  const { machine } = session;
  /** A command that the host is finishing. */
  let begun: { instruction: Instruction; depth: number } | undefined;

  async function report(): Promise<void> {
    if (begun === undefined) return;
    const { instruction, depth } = begun;
    begun = undefined;
    const place = showPosition(positionOf(placeOfInstruction(instruction)));
    const text = clipped(visibleBytes(instruction.text.subarray(0, 64)), 14);
    await session.flush();
    session.host.message(
      `${place && `${place.padEnd(18)} `}depth ${String(depth).padEnd(2)} ${
        text.padEnd(14)
      } ` +
        `stack: ${summarizeStack(machine, 44)}\n`,
    );
  }

  return async () => {
    if (begun?.instruction !== machine.next) await report();
    // With no steps to spend, the machine moves up to its next command.
    const waiting = interpreted(machine, 0);
    if (waiting.kind !== "budget" || machine.next === null) return waiting;
    begun = { instruction: machine.next, depth: machine.frames.depth };
    const pause = interpreted(machine, 1);
    if (pause.kind === "error") begun = undefined;
    else if (!isUnfinished(machine, pause)) await report();
    return pause;
  };
}
