/** Runs a machine to completion synchronously, with no input, shell or waiting. */
import type { Diagnostic, Machine, Pause } from "../machine/state/machine.ts";
import { run } from "../machine/interpreter.ts";
import { awaited, drive, type DriverHost, type Steps } from "./driver.ts";
import "./features.ts";

const SLICE = 1_000_000;

/** Why the program did not reach its end: it quit, or would wait or take long. */
export type Stop = "quit" | "long" | "read" | "data" | "include" | "shell";

/** Passes each error and warning to `report`, then continues as the prompt would. */
export function driveOffline(
  machine: Machine,
  maxSteps: number,
  report: (diagnostic: Diagnostic) => void,
): Stop | undefined {
  const lastStep = machine.steps + maxSteps;
  let stop: Stop | undefined;
  // The run is never resumed after one of these.
  const stopAt = (reason: Stop) => (): Steps<never> => {
    stop = reason;
    return awaited(undefined as never);
  };
  const host: DriverHost = {
    slice() {
      const stepsLeft = Math.max(lastStep - machine.steps, 0);
      return awaited(run(machine, Math.min(stepsLeft, SLICE)));
    },
    fill: () => awaited(false),
    readLine: stopAt("read"),
    readData: stopAt("data"),
    readFile: stopAt("include"),
    shell: stopAt("shell"),
    computeLong: stopAt("long"),
    *checkLimits({ kind }: Pause) {
      if (kind === "budget" && machine.steps >= lastStep) {
        yield* stopAt("long")();
      }
    },
    report(diagnostic) {
      report(diagnostic);
      return awaited(true);
    },
  };
  const steps = drive(machine, host);
  let step = steps.next();
  while (stop === undefined) {
    if (step.done) return step.value === "finished" ? undefined : "quit";
    step = steps.next(step.value);
  }
  return stop;
}
