/** Runs other programs: the shell for `!`, and the user's editor. */
import type { Cause } from "../language/errors.ts";
import { BACKSLASH } from "../language/syntax.ts";
import { decodeText } from "../text/bytes.ts";
import {
  environment,
  isGranted,
  reasonFor,
  requireRun,
} from "./environment.ts";

/**
 * The variable in which a launcher lists the variables that it changed for
 * Deno, separated by spaces. If NAME was set, its value is saved as
 * DC_HELD_NAME.
 */
export const SAVED_VARIABLES = "DC_HELD";

let userValues: Record<string, string> | undefined;

/** Removes a launcher's changes, and returns the values that the user had set. */
function takeSavedVariables(): Record<string, string> {
  const values: Record<string, string> = {};
  const names = environment(SAVED_VARIABLES);
  if (!names || !isGranted({ name: "env" })) return values;
  Deno.env.delete(SAVED_VARIABLES);
  for (const name of names.match(/\w+/g) ?? []) {
    const value = environment(`${SAVED_VARIABLES}_${name}`);
    if (value !== undefined) values[name] = value;
    Deno.env.delete(`${SAVED_VARIABLES}_${name}`);
    Deno.env.delete(name);
  }
  return values;
}

let running: Deno.ChildProcess | undefined;

/** Terminates the running command, if any, for when dc itself must exit. */
export function terminateRunningProgram(): void {
  running?.kill("SIGTERM");
}

/** Runs a program on dc's own standard streams. */
export async function runProgram(
  command: string,
  args: string[],
  windowsRawArguments = false,
): Promise<Deno.CommandStatus> {
  requireRun(command);
  const env = userValues ??= takeSavedVariables();
  running = new Deno.Command(command, { args, env, windowsRawArguments })
    .spawn();
  return await running.status.finally(() => running = undefined);
}

/**
 * The arguments after `sh -c`. Deno can pass only UTF-8 to a program, so other
 * bytes are sent as octal escapes. A first shell decodes them, and then execs a
 * second shell that runs the command.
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

/** Fails only if the shell cannot start; its exit status is ignored. */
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
