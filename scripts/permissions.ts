/** The narrowest Deno permissions that serve every feature of dc. */
import { VARIABLES } from "../lib/cli/help.ts";

const SYSTEM_VARIABLES = [
  "HOME",
  "USERPROFILE",
  "LOCALAPPDATA",
  "XDG_STATE_HOME",
  "TERM",
];

export const PERMISSIONS: readonly string[] = [
  // Programs, \load and \save may name any file.
  "--allow-read",
  "--allow-write",
  `--allow-env=${[...VARIABLES.map(([name]) => name), ...SYSTEM_VARIABLES]}`,
  // `!` starts a shell, and Ctrl-Z signals the process group, which no list allows.
  "--allow-run",
  "--no-prompt",
];

/** Runs Deno in the project's folder, and ends as it does. */
export function runDeno(args: readonly string[]): void {
  Deno.exitCode = new Deno.Command(Deno.execPath(), {
    args: [...args],
    cwd: new URL("..", import.meta.url),
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync().code;
}
