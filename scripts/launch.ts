/** How Deno runs an installed dc: one definition for every route. */
import { HELD } from "../lib/system/shell.ts";
import { decode, ROOT, shellWords } from "./processes.ts";

export const FLAGS: readonly string[] = [
  // `!` starts a shell, so narrower permissions would protect nothing.
  "--allow-all",
  // Otherwise Deno clears its progress line, and dc's output with it.
  "--quiet",
  "--node-modules-dir=none",
];

/** Deno's arguments before the script, be it the source or a bundle. */
export const RUN: readonly string[] = ["run", ...FLAGS, "--no-config"];

/**
 * The variables with which Deno would do something other than run dc, found by
 * reading its start-up code at 2.9.5. A `!` command still gets them.
 */
export const HIDDEN: readonly string[] = [
  // Deno prints completions for a shell, and exits.
  "COMPLETE",
  // It loads the modules that this names.
  "NODE_OPTIONS",
  // It takes a descriptor as a channel to a Node parent, or fails.
  "NODE_CHANNEL_FD",
  "NODE_CHANNEL_SERIALIZATION_MODE",
  // It waits on a socket for a program to run, or for each permission.
  "DENO_UNSTABLE_CONTROL_SOCK",
  "DENO_PERMISSION_BROKER_PATH",
  // It uses the network, for a tunnel or for telemetry.
  "DENO_CONNECTED",
  "OTEL_DENO",
  // It adds dc to the coverage report of a test that started it.
  "DENO_COVERAGE_DIR",
];

/** Each of these is set to 1 for Deno. */
const DENO_SWITCHES: readonly string[] = [
  // Otherwise each start reads the modules of the prompt and the compiler too.
  // The flag for this would be a fatal error in a Deno that has dropped it.
  "DENO_UNSTABLE_LAZY_DYNAMIC_IMPORTS",
  // Otherwise, where Node is missing, Deno puts a `node` of its own on the path.
  "DENO_DISABLE_NODE_SHIM",
];

const CHANGED: readonly string[] = [...HIDDEN, ...DENO_SWITCHES];
const SETTINGS: readonly string[] = ["DENO_NO_UPDATE_CHECK", ...DENO_SWITCHES]
  .map((name) => `${name}=1`);

/** What a launcher for `sh` does before it starts Deno. */
export const PRELUDE: string = [
  "# Deno acts on these variables. dc hands their present values on to `!`.",
  `export ${HELD}='${CHANGED.join(" ")}'`,
  ...CHANGED.map((name) =>
    `[ -z "\${${name}+set}" ] || export ${HELD}_${name}="$${name}"`
  ),
  `unset $${HELD}`,
  `export ${SETTINGS.join(" ")}`,
  "",
].join("\n");

/** `words` are the script and its first arguments. */
export function shellLauncher(deno: string, words: readonly string[]): string {
  return `#!/bin/sh
# Made by dc's \`deno task install\`.
# The path of cron and sudo has no Deno, and an upgrade may move this one.
dc_deno=${shellWords([deno])}
[ -x "$dc_deno" ] || dc_deno=deno
${PRELUDE}exec "$dc_deno" ${RUN.join(" ")} \\
  ${shellWords(words)} "$@"
`;
}

/** A word in a batch file, as the program that it starts will read it. */
function batchWord(word: string): string {
  // Doubling a quote keeps cmd.exe and the program agreed on what is quoted.
  const escaped = word.replace(/(\\+)("|$)/g, "$1$1$2").replaceAll('"', '""');
  return `"${escaped.replaceAll("%", "%%")}"`;
}

export function batchLauncher(words: readonly string[]): string {
  return [
    // Delayed expansion would take `!` and `^` out of the arguments.
    "@setlocal DisableDelayedExpansion",
    `@set "${HELD}=${CHANGED.join(" ")}"`,
    ...CHANGED.flatMap((name) => [
      `@if defined ${name} set "${HELD}_${name}=%${name}%"`,
      `@set ${name}=`,
    ]),
    ...SETTINGS.map((setting) => `@set ${setting}`),
    `@deno ${RUN.join(" ")} ${words.map(batchWord).join(" ")} %*\r\n`,
  ].join("\r\n");
}

/** A binary would keep these settings of the build, and act on them at each start. */
export const BUILD_ENVIRONMENT: Readonly<Record<string, string>> = {
  NODE_OPTIONS: "",
  OTEL_DENO: "false",
};

/** Runs a program. Returns why it failed, if it did. */
function failureOf(
  [program, ...args]: readonly string[],
  wanted?: string,
): string | undefined {
  try {
    const { success, stdout, stderr } = new Deno.Command(program, {
      args,
      cwd: ROOT,
      env: { ...BUILD_ENVIRONMENT, NO_COLOR: "1", DC_ENV_ARGS: "" },
    }).outputSync();
    if (!success) return decode(stderr).trim().split("\n")[0];
    if (wanted && !decode(stdout).includes(wanted)) return "it does not run dc";
  } catch (error) {
    return (error as Error).message;
  }
}

export function denoFailure(args: readonly string[]): string | undefined {
  return failureOf([Deno.execPath(), ...args]);
}

/** Has a command that was just built show that it is dc. */
export function dcFailure(command: readonly string[]): string | undefined {
  return failureOf([...command, "--help"], "reverse-Polish");
}

/** Deno's arguments to build a binary. `words` are the script and what is built in. */
export function compileArguments(
  options: readonly string[],
  words: readonly string[],
): string[] {
  // The binary would keep its code cache in the shared temporary folder, under a
  // name that anyone can guess, and run what it finds there.
  return [
    "compile",
    ...FLAGS,
    "--no-config",
    "--no-code-cache",
    ...options,
    ...words,
  ];
}
