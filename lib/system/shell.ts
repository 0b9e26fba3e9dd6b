/** Other programs: the shell of `!`, and the user's editor. */
import type { Cause } from "../language/errors.ts";
import { BACKSLASH } from "../language/syntax.ts";
import { decodeText } from "../text/bytes.ts";
import { environment, isGranted, reasonFor } from "./environment.ts";

/** Where a launcher keeps NODE_OPTIONS, which Deno must not see. */
export const HELD_NODE_OPTIONS = "DC_HELD_NODE_OPTIONS";

let running: Deno.ChildProcess | undefined;

/** For when dc must end while a command runs. */
export function endShell(): void {
  running?.kill("SIGTERM");
}

/** Runs a program on dc's own standard streams. */
export async function runProgram(
  command: string,
  args: string[],
  windowsRawArguments = false,
): Promise<Deno.CommandStatus> {
  if (!isGranted({ name: "run", command })) {
    throw new Deno.errors.NotCapable("--allow-run");
  }
  const held = environment(HELD_NODE_OPTIONS);
  const env = held
    ? { NODE_OPTIONS: held, [HELD_NODE_OPTIONS]: "" }
    : undefined;
  running = new Deno.Command(command, { args, env, windowsRawArguments })
    .spawn();
  return await running.status.finally(() => running = undefined);
}

/**
 * What follows `sh -c`. Deno passes only UTF-8 to a program, so other bytes go
 * as octal escapes, which a first shell decodes before it becomes the second.
 */
function shellArguments(command: Uint8Array): string[] {
  const text = decodeText(command);
  if (!text.includes("\ufffd")) return [text];
  const escaped = Array.from(
    command,
    (byte) =>
      byte > 127 || byte === BACKSLASH
        ? `\\0${byte.toString(8)}`
        : String.fromCharCode(byte),
  );
  return ['exec /bin/sh -c "$(printf %b "$1")"', "sh", escaped.join("")];
}

/** The command's own exit status is not dc's concern. */
export async function runShell(bytes: Uint8Array): Promise<Cause | undefined> {
  const [command, ...args] = Deno.build.os === "windows"
    ? ["cmd.exe", "/d", "/s", "/c", `"${decodeText(bytes)}"`]
    : ["/bin/sh", "-c", ...shellArguments(bytes)];
  try {
    await runProgram(command, args, true);
  } catch (error) {
    const message = `cannot run a shell: ${reasonFor(error)}`;
    return { problem: "shellFailed", message };
  }
}
