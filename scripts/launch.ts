/** How Deno runs an installed dc: one definition for every route. */
import { HELD_NODE_OPTIONS } from "../lib/system/shell.ts";

export const FLAGS: readonly string[] = [
  // `!` starts a shell, so narrower permissions would protect nothing.
  "--allow-all",
  // Otherwise Deno clears its progress line, and dc's output with it.
  "--quiet",
  "--node-modules-dir=none",
];

/** For the routes that run the source. */
export const SOURCE_FLAGS: readonly string[] = [
  ...FLAGS,
  "--no-config",
  // Otherwise each start reads the modules of the prompt and the compiler too.
  "--unstable-lazy-dynamic-imports",
];

/** What a launcher does before it starts Deno, for `sh` and for `cmd.exe`. */
export const PRELUDE: Readonly<Record<"sh" | "cmd", string>> = {
  sh:
    `# Deno would load the modules that NODE_OPTIONS names; dc hands it on to \`!\`.
export DENO_NO_UPDATE_CHECK=1 ${HELD_NODE_OPTIONS}="\${NODE_OPTIONS-}"
unset NODE_OPTIONS
`,
  cmd: `@setlocal
@set DENO_NO_UPDATE_CHECK=1
@set ${HELD_NODE_OPTIONS}=%NODE_OPTIONS%
@set NODE_OPTIONS=
`,
};

/** Runs Deno in the project's folder, and ends as it does. */
export function runDeno(args: readonly string[]): void {
  Deno.exitCode = new Deno.Command(Deno.execPath(), {
    args: [...args],
    cwd: new URL("..", import.meta.url),
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync().code;
}
