/** How Deno runs an installed dc, shared by every installation method. */
import { SAVED_VARIABLES } from "../lib/system/shell.ts";
import { decode, ROOT, shellWords } from "./processes.ts";

const FLAGS: readonly string[] = [
  // `!` starts a shell, so narrower permissions would protect nothing.
  "--allow-all",
  // Otherwise Deno clears its progress line, and dc's output with it.
  "--quiet",
  "--node-modules-dir=none",
];

/** Deno's arguments before the script, for both the source and a bundle. */
export const RUN: readonly string[] = [
  "run",
  ...FLAGS,
  "--no-config",
  // Deno caches only the functions that V8 compiles on loading a module. This
  // makes that all of them, so later runs compile nothing.
  "--v8-flags=--no-lazy",
];

/**
 * Variables that would make Deno do something other than run dc, found by
 * reading its start-up code at 2.9.5. A `!` command still gets them.
 */
export const HIDDEN_VARIABLES: readonly string[] = [
  // Deno prints completions for a shell, and exits.
  "COMPLETE",
  // Deno loads the modules that this variable names.
  "NODE_OPTIONS",
  // Deno uses a descriptor as a channel to a Node parent, or fails.
  "NODE_CHANNEL_FD",
  "NODE_CHANNEL_SERIALIZATION_MODE",
  // Deno waits on a socket for a program to run, or for each permission.
  "DENO_UNSTABLE_CONTROL_SOCK",
  "DENO_PERMISSION_BROKER_PATH",
  // Deno uses the network, for a tunnel or for telemetry.
  "DENO_CONNECTED",
  "OTEL_DENO",
  // Deno adds dc to the coverage report of a test that started it.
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

const CHANGED: readonly string[] = [...HIDDEN_VARIABLES, ...DENO_SWITCHES];
const SETTINGS: readonly string[] = ["DENO_NO_UPDATE_CHECK", ...DENO_SWITCHES]
  .map((name) => `${name}=1`);

/** The shell code that a launcher runs before it starts Deno. */
export const PRELUDE: string = [
  "# Deno acts on these variables. dc passes their original values to `!`.",
  `export ${SAVED_VARIABLES}='${CHANGED.join(" ")}'`,
  ...CHANGED.map((name) =>
    `[ -z "\${${name}+set}" ] || export ${SAVED_VARIABLES}_${name}="$${name}"`
  ),
  `unset $${SAVED_VARIABLES}`,
  `export ${SETTINGS.join(" ")}`,
  "",
].join("\n");

/** `args` are the script and its first arguments. */
export function shellLauncher(deno: string, args: readonly string[]): string {
  return `#!/bin/sh
# Made by dc's \`deno task install\`.
# Deno is not on the PATH of cron or sudo, but an upgrade may move this copy.
dc_deno=${shellWords([deno])}
[ -x "$dc_deno" ] || dc_deno=deno
${PRELUDE}exec "$dc_deno" ${RUN.join(" ")} \\
  ${shellWords(args)} "$@"
`;
}

/**
 * Quotes an argument for a batch file, so that the program receives it intact.
 */
function quoteForBatch(arg: string): string {
  // Doubling a quote makes cmd.exe and the program agree on what is quoted.
  const escaped = arg.replace(/(\\+)("|$)/g, "$1$1$2").replaceAll('"', '""');
  return `"${escaped.replaceAll("%", "%%")}"`;
}

export function batchLauncher(args: readonly string[]): string {
  return [
    // Delayed expansion would take `!` and `^` out of the arguments.
    "@setlocal DisableDelayedExpansion",
    `@set "${SAVED_VARIABLES}=${CHANGED.join(" ")}"`,
    ...CHANGED.flatMap((name) => [
      `@if defined ${name} set "${SAVED_VARIABLES}_${name}=%${name}%"`,
      `@set ${name}=`,
    ]),
    ...SETTINGS.map((setting) => `@set ${setting}`),
    `@deno ${RUN.join(" ")} ${args.map(quoteForBatch).join(" ")} %*\r\n`,
  ].join("\r\n");
}

/**
 * Overrides variables that a binary would record at build time and always obey.
 */
export const BUILD_ENVIRONMENT: Readonly<Record<string, string>> = {
  NODE_OPTIONS: "",
  OTEL_DENO: "false",
};

/**
 * Runs a program, and returns the reason if it fails or its output is wrong.
 */
function failureOf(
  [program, ...args]: readonly string[],
  expectedOutput?: string,
): string | undefined {
  try {
    const { success, stdout, stderr } = new Deno.Command(program, {
      args,
      cwd: ROOT,
      env: { ...BUILD_ENVIRONMENT, NO_COLOR: "1", DC_ENV_ARGS: "" },
    }).outputSync();
    if (!success) return decode(stderr).trim().split("\n")[0];
    if (expectedOutput && !decode(stdout).includes(expectedOutput)) {
      return "it does not run dc";
    }
  } catch (error) {
    return (error as Error).message;
  }
}

export function denoFailure(args: readonly string[]): string | undefined {
  return failureOf([Deno.execPath(), ...args]);
}

/** Checks that a newly built command runs dc. Returns the reason if not. */
export function dcFailure(command: readonly string[]): string | undefined {
  return failureOf([...command, "--help"], "reverse-Polish");
}

/**
 * Deno's arguments to build a binary. `args` are the script and the built-in
 * options.
 */
export function compileArguments(
  options: readonly string[],
  args: readonly string[],
): string[] {
  // The binary would keep its code cache in the shared temporary folder, under a
  // name that anyone can guess, and run what it finds there.
  return [
    "compile",
    ...FLAGS,
    "--no-config",
    "--no-code-cache",
    ...options,
    ...args,
  ];
}
