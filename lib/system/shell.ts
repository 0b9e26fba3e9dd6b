/** Other programs: the shell of `!`, and the user's editor. */
import type { Cause } from "../language/errors.ts";
import { BACKSLASH } from "../language/syntax.ts";
import { decodeText } from "../text/bytes.ts";
import { environment, isGranted, reasonFor } from "./environment.ts";

/**
 * A launcher lists here the variables that it changed for Deno, separated by
 * spaces. It saves each one that was set under this name, `_` and its own.
 */
export const HELD = "DC_HELD";

let userValues: Record<string, string> | undefined;

/** Removes a launcher's changes, and returns the values that the user had set. */
function takeHeldVariables(): Record<string, string> {
  const values: Record<string, string> = {};
  const names = environment(HELD);
  if (!names || !isGranted({ name: "env" })) return values;
  Deno.env.delete(HELD);
  for (const name of names.match(/\w+/g) ?? []) {
    const value = environment(`${HELD}_${name}`);
    if (value !== undefined) values[name] = value;
    Deno.env.delete(`${HELD}_${name}`);
    Deno.env.delete(name);
  }
  return values;
}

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
  const env = userValues ??= takeHeldVariables();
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
