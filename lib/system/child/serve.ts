/** The child process that does long operations for a dc at a terminal. */
import { type Job, runJob } from "../../runtime/jobs.ts";
import { Wire } from "./wire.ts";

/**
 * A parent that was killed outright cannot end its child, and the child's main
 * thread is deaf while it computes. So another thread watches for that.
 */
const WATCHDOG = `onmessage = ({ data: parent }) =>
  setInterval(() => Deno.ppid === parent || Deno.kill(Deno.pid, "SIGKILL"), 100);`;

/** Answers jobs until the parent closes the pipe. */
export async function serve(): Promise<number> {
  const source = `data:text/javascript,${encodeURIComponent(WATCHDOG)}`;
  const watchdog = new Worker(source, { type: "module" });
  // Jobs matter more than the watch over them.
  watchdog.onerror = (event) => event.preventDefault();
  watchdog.postMessage(Deno.ppid);
  // It shares dc's process group, so as to stop and go on with the job.
  Deno.addSignalListener("SIGINT", () => {});
  const wire = new Wire(Deno.stdin.readable, Deno.stdout.writable);
  // The parent computes in place unless this greeting comes.
  await wire.send({ details: "ready", values: [], bytes: new Uint8Array(0) });
  for (;;) {
    const job = await wire.receive<Job["details"]>().catch(() => null);
    if (job === null) Deno.exit(0);
    await wire.send(runJob(job));
  }
}
