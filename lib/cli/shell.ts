/** The `!` command. */
import type { Cause } from "../language/errors.ts";
import { decodeText } from "../language/text.ts";
import { isGranted, reasonFor } from "./system.ts";

let running: Deno.ChildProcess | undefined;

/** For when dc must end while a command runs. */
export function endShell(): void {
  running?.kill("SIGTERM");
}

/** The command's own exit status is not dc's concern. */
export async function runShell(bytes: Uint8Array): Promise<Cause | undefined> {
  const [command, ...args] = Deno.build.os === "windows"
    ? ["cmd.exe", "/d", "/s", "/c", `"${decodeText(bytes)}"`]
    : ["/bin/sh", "-c", decodeText(bytes)];
  try {
    if (!isGranted({ name: "run", command })) {
      throw new Deno.errors.NotCapable("--allow-run");
    }
    running = new Deno.Command(command, { args, windowsRawArguments: true })
      .spawn();
    await running.status;
    running = undefined;
  } catch (error) {
    const message = `cannot run a shell: ${reasonFor(error)}`;
    return { problem: "shellFailed", message };
  }
}
