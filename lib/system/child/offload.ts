/**
 * Sends long operations to a child process. A `BigInt` operation cannot be
 * interrupted, and ending a worker does not stop one; killing a process does.
 */
import type { Job, JobResult } from "../../runtime/jobs.ts";
import {
  CHILD_FLAG,
  isGranted,
  reasonFor,
  requireRun,
} from "../environment.ts";
import { type Checkpoint, Wire } from "./wire.ts";

/** The child's arguments. In a compiled binary the executable is dc itself. */
export function childArguments(
  standalone: boolean,
  granted: typeof isGranted = isGranted,
): string[] {
  if (standalone) return [CHILD_FLAG];
  return [
    ...["run", "--quiet", "--no-prompt", "--no-config"],
    // A launcher may have given the parent V8 flags. With other flags, the child
    // would replace the parent's cached code and slow dc's next start.
    "--no-code-cache",
    // The child's watchdog calls `Deno.kill`, documented to need --allow-run.
    "--allow-run",
    // The child may use GMP whenever its parent may.
    ...granted({ name: "ffi" }) ? ["--allow-ffi"] : [],
    ...granted({ name: "env", variable: "DC_GMP" })
      ? ["--allow-env=DC_GMP"]
      : [],
    Deno.mainModule,
    CHILD_FLAG,
  ];
}

interface Child {
  readonly process: Deno.ChildProcess;
  readonly wire: Wire;
  /** `true` once the child has reported ready; `false` if it exits first. */
  readonly started: Promise<boolean>;
}

function spawn(): Child {
  requireRun(Deno.execPath());
  const process = new Deno.Command(Deno.execPath(), {
    args: childArguments(Deno.build.standalone),
    env: {
      // Deno would load any modules that this variable names.
      NODE_OPTIONS: "",
      // A launcher turns this on, but lazy imports would need --allow-read.
      DENO_UNSTABLE_LAZY_DYNAMIC_IMPORTS: "0",
      DENO_NO_UPDATE_CHECK: "1",
    },
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const wire = new Wire(process.stdout, process.stdin);
  const started = wire.receive().then(() => true, () => false);
  return { process, wire, started };
}

export class Offloader {
  #child: Child | undefined;
  /** Why no child can start, after a failure that would only recur. */
  #startFailure: string | undefined;

  /** Starts the child if needed. On failure, resolves to the reason. */
  async start(): Promise<string | undefined> {
    if (this.#startFailure !== undefined) return this.#startFailure;
    try {
      const { process, started } = this.#child ?? this.#track(spawn());
      if (await started) return;
      const reason = "its child process cannot start";
      // A signal may have been meant for dc, so the next try can still work.
      if ((await process.status).signal === null) this.#startFailure = reason;
      return reason;
    } catch (error) {
      return reasonFor(error);
    }
  }

  #track(child: Child): Child {
    child.process.status.then(() => {
      if (this.#child === child) this.#child = undefined;
    });
    this.#child = child;
    return child;
  }

  /** Call `start` first. Rejects if the child dies or `checkpoint` throws. */
  async run(job: Job, checkpoint: Checkpoint): Promise<JobResult> {
    const { wire } = this.#child!;
    await wire.send(job, checkpoint);
    return await wire.receive(checkpoint);
  }

  stop(): void {
    try {
      this.#child?.process.kill("SIGKILL");
    } catch {
      // The child has already exited.
    }
    this.#child = undefined;
  }
}
