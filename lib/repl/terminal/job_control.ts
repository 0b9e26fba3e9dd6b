/** Job control: stopping dc, and waiting until it is in the foreground. */
import {
  closeInput,
  isInBackground,
  withDefaultStopAction,
} from "../../system/libc.ts";
import { isGranted } from "../../system/environment.ts";
import { pendingSignalsDelivered } from "../../system/signals.ts";

interface ProcessStatus {
  readonly name: string;
  readonly group: string;
  readonly session: string;
}

/** Available only on Linux, and only under --allow-all. */
function statusOf(pid: number): ProcessStatus | undefined {
  const path = `/proc/${pid}/stat`;
  if (!isGranted({ name: "read", path })) return;
  try {
    const [, name, rest] = /\((.*)\) (.*)/s.exec(Deno.readTextFileSync(path))!;
    const [, , group, session] = rest.split(" ");
    return { name, group, session };
  } catch {
    return;
  }
}

/** Stops the job. Returns when the shell continues it. */
export function stopJob(signal: "SIGTSTP" | "SIGTTIN"): void {
  withDefaultStopAction(() => signalJob(signal));
}

function signalJob(signal: "SIGTSTP" | "SIGTTIN"): void {
  if (!isGranted({ name: "run" })) {
    try {
      return Deno.kill(Deno.pid, signal);
    } catch {
      // Deno lets a process signal itself, though its documentation does not say so.
      return;
    }
  }
  // The shell waits for the whole group, with any `npx` or `deno task` in it.
  // `deno task` catches SIGTSTP, so it needs SIGSTOP, which is safe only if a shell
  // can continue the job.
  const parent = statusOf(Deno.ppid);
  const needsSigstop = parent?.name === "deno" &&
    parent.group !== parent.session;
  Deno.kill(0, needsSigstop ? "SIGSTOP" : signal);
}

/**
 * Stops the job until it is in the foreground. The system would do that itself,
 * but inside a call that no signal listener can interrupt, so `kill` would not
 * end dc.
 */
export async function awaitForeground(): Promise<void> {
  if (!isInBackground()) return;
  let wasStopped = true;
  const onContinue = (): void => {
    wasStopped = true;
  };
  Deno.addSignalListener("SIGCONT", onContinue);
  await pendingSignalsDelivered();
  // A job that no shell controls is not stopped, and its read then fails.
  while (wasStopped && isInBackground()) {
    wasStopped = false;
    stopJob("SIGTTIN");
    await pendingSignalsDelivered();
  }
  Deno.removeSignalListener("SIGCONT", onContinue);
}

export function exitJob(): never {
  // Deno sets the terminal's modes as it exits, which would stop the job.
  if (isInBackground()) closeInput();
  Deno.exit();
}
