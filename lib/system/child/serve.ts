/** The child process that does long operations for a dc at a terminal. */
import { type Job, runJob } from "../../runtime/jobs.ts";
import { Wire } from "./wire.ts";

/**
 * A parent killed by SIGKILL cannot stop its child, and the child's main thread
 * handles no events while it computes. So a worker thread kills the child when
 * the parent is gone.
 */
const WATCHDOG = `onmessage = ({ data: parent }) =>
  setInterval(() => Deno.ppid === parent || Deno.kill(Deno.pid, "SIGKILL"), 100);`;

/** Answers jobs until the parent closes the pipe. */
export async function serve(): Promise<number> {
  const source = `data:text/javascript,${encodeURIComponent(WATCHDOG)}`;
  const watchdog = new Worker(source, { type: "module" });
  // If the watchdog fails, keep serving jobs without it.
  watchdog.onerror = (event) => event.preventDefault();
  watchdog.postMessage(Deno.ppid);
  // The child is in dc's process group, so that job control suspends and
  // resumes both. It therefore receives Ctrl-C too, which it must ignore.
  Deno.addSignalListener("SIGINT", () => {});
  const wire = new Wire(Deno.stdin.readable, Deno.stdout.writable);
  // Without this message, the parent does the computation itself.
  await wire.send({ details: "ready", values: [], bytes: new Uint8Array(0) });
  for (;;) {
    const job = await wire.receive<Job["details"]>().catch(() => null);
    if (job === null) Deno.exit(0);
    await wire.send(runJob(job));
  }
}
