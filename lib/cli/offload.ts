/**
 * Sends long operations to a child process. A `BigInt` operation cannot be
 * interrupted, and ending a worker does not stop one; killing a process does.
 */
import type { Job, JobResult } from "../machine/jobs.ts";
import { CHILD_FLAG } from "./options.ts";
import { isGranted, reasonFor } from "./system.ts";
import { Wire } from "./wire.ts";

/** In a compiled binary the executable is dc itself. */
export function childArguments(standalone: boolean): string[] {
  const script = import.meta.resolve("../../cli.ts");
  // `Deno.kill`, which its watchdog calls, is documented to need --allow-run.
  const flags = ["--quiet", "--no-prompt", "--no-config", "--allow-run"];
  return [...standalone ? [] : ["run", ...flags, script], CHILD_FLAG];
}

export class Offloader {
  #child: { process: Deno.ChildProcess; wire: Wire } | undefined;

  /** Starts the child if none runs. Returns the reason if it cannot. */
  start(): string | undefined {
    if (this.#child !== undefined) return;
    try {
      if (!isGranted({ name: "run", command: Deno.execPath() })) {
        throw new Deno.errors.NotCapable("--allow-run");
      }
      const process = new Deno.Command(Deno.execPath(), {
        args: childArguments(Deno.build.standalone),
        stdin: "piped",
        stdout: "piped",
        stderr: "null",
      }).spawn();
      const child = { process, wire: new Wire(process.stdout, process.stdin) };
      this.#child = child;
      process.status.then(() => {
        if (this.#child === child) this.#child = undefined;
      });
    } catch (error) {
      return reasonFor(error);
    }
  }

  /** After `start`. Rejects if the child dies, or if `breathe` throws. */
  async run(job: Job, breathe: () => void | Promise<void>): Promise<JobResult> {
    const { wire } = this.#child!;
    await wire.send(job, breathe);
    return await wire.receive(breathe);
  }

  stop(): void {
    try {
      this.#child?.process.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    this.#child = undefined;
  }
}
