/** dc's place among the shell's jobs. */
import { isGranted } from "../cli/system.ts";

interface ProcessStatus {
  readonly name: string;
  readonly group: string;
  readonly session: string;
  readonly foregroundGroup: string;
}

/** Known only on Linux, and only under --allow-all. */
function statusOf(pid: number): ProcessStatus | undefined {
  const path = `/proc/${pid}/stat`;
  if (!isGranted({ name: "read", path })) return;
  try {
    const [, name, rest] = /\((.*)\) (.*)/s.exec(Deno.readTextFileSync(path))!;
    const [, , group, session, , foregroundGroup] = rest.split(" ");
    return { name, group, session, foregroundGroup };
  } catch {
    return;
  }
}

/** Changing the terminal's modes from the background would stop dc. */
export function isInBackground(): boolean {
  const own = statusOf(Deno.pid);
  return own !== undefined && ![own.group, "-1"].includes(own.foregroundGroup);
}

/** Returns when the shell lets the job go on. */
export function stopJob(): void {
  if (!isGranted({ name: "run" })) {
    try {
      return Deno.kill(Deno.pid, "SIGTSTP");
    } catch {
      // Deno lets a process signal itself, though its documentation does not say so.
      return;
    }
  }
  // The shell waits for the whole group, with any `npx` or `deno task` in it.
  // The latter catches SIGTSTP. SIGSTOP is safe only where a shell can undo it.
  const parent = statusOf(Deno.ppid);
  const insists = parent?.name === "deno" && parent.group !== parent.session;
  Deno.kill(0, insists ? "SIGSTOP" : "SIGTSTP");
}
