/**
 * Sends long operations to a child process. A `BigInt` operation cannot be
 * interrupted, and ending a worker does not stop one; killing a process does.
 */
import type { Job, JobResult } from "../../runtime/jobs.ts";
import { CHILD_FLAG, isGranted, reasonFor } from "../environment.ts";
import { Wire } from "./wire.ts";

/** In a compiled binary the executable is dc itself. */
export function childArguments(
  standalone: boolean,
  granted: typeof isGranted = isGranted,
): string[] {
  if (standalone) return [CHILD_FLAG];
  return [
    ...["run", "--quiet", "--no-prompt", "--no-config"],
    // `Deno.kill`, which its watchdog calls, is documented to need --allow-run.
    "--allow-run",
    // It computes with GMP wherever its parent may.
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
  /** Whether it greets us, or ends first. */
  readonly started: Promise<boolean>;
}

function spawn(): Child {
  if (!isGranted({ name: "run", command: Deno.execPath() })) {
    throw new Deno.errors.NotCapable("--allow-run");
  }
  const process = new Deno.Command(Deno.execPath(), {
    args: childArguments(Deno.build.standalone),
    env: {
      // Deno would load the modules that this names.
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
  /** Why no child can start, once that is known. */
  #obstacle: string | undefined;

  /** Starts the child if none runs. Resolves to the reason if it cannot. */
  async start(): Promise<string | undefined> {
    if (this.#obstacle !== undefined) return this.#obstacle;
    try {
      const { process, started } = this.#child ?? this.#adopt(spawn());
      if (await started) return;
      const reason = "its child process cannot start";
      // A signal may have been meant for dc, and says nothing of the next try.
      if ((await process.status).signal === null) this.#obstacle = reason;
      return reason;
    } catch (error) {
      return reasonFor(error);
    }
  }

  #adopt(child: Child): Child {
    child.process.status.then(() => {
      if (this.#child === child) this.#child = undefined;
    });
    return this.#child = child;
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
