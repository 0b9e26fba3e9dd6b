/** `deno task install [--root DIR] [-- OPTION...]`: makes the `dc` command. */
import { rmSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { fail, taskArguments } from "./built_in.ts";
import { bundleOrSource } from "./bundle.ts";
import {
  batchLauncher,
  compileArguments,
  dcFailure,
  denoFailure,
  shellLauncher,
} from "./launch.ts";
import { ROOT } from "./processes.ts";

const USAGE = "usage: deno task install [--root DIR] [-- OPTIONS FOR DC]";
const HELP = `${USAGE}

  --root DIR  install in DIR/bin, and not in Deno's bin folder
  -- OPTIONS  make these options the defaults of the installed dc`;

const OPTIONS = {
  root: { type: "string" },
  help: { type: "boolean", short: "h" },
  // Accepted for compatibility with `deno install`.
  force: { type: "boolean", short: "f" },
  quiet: { type: "boolean", short: "q" },
} as const;

/** Where `deno install` puts a command, so that `deno uninstall` finds this one. */
function binFolder(root: string | undefined): string {
  const chosen = root || Deno.env.get("DENO_INSTALL_ROOT");
  const folder = resolve(ROOT, chosen || join(homedir(), ".deno"));
  return basename(folder) === "bin" ? folder : join(folder, "bin");
}

/** Replaces `path` itself, and not a file that it may link to. */
function writeCommand(path: string, text: string): void {
  Deno.writeTextFileSync(`${path}.new`, text, { mode: 0o755 });
  Deno.renameSync(`${path}.new`, path);
}

/** Builds and checks a binary. Returns the reason if that fails. */
function buildBinary(path: string, args: string[]): string | undefined {
  return denoFailure(
    compileArguments(["--quiet", "--output", path], args),
  ) ??
    dcFailure([path]);
}

/**
 * `args` are the script and the built-in options. Returns the command's path.
 */
export function install(
  folder: string,
  args: string[],
  os: typeof Deno.build.os = Deno.build.os,
  build: typeof buildBinary = buildBinary,
): string {
  const command = join(folder, "dc");
  // On Windows, this script is for Git Bash.
  writeCommand(command, shellLauncher(Deno.execPath(), args));
  if (os !== "windows") return command;

  // With a batch file, cmd.exe parses the arguments twice and drops `^`.
  const [binary, batch] = [`${command}.exe`, `${command}.cmd`];
  const failure = build(binary, args);
  rmSync(failure === undefined ? batch : binary, { force: true });
  if (failure === undefined) return binary;
  writeCommand(batch, batchLauncher(args));
  console.error(
    `warning: dc.cmd may lose a ^ in its arguments, and dc.exe could not be built (${failure})`,
  );
  return batch;
}

if (import.meta.main) {
  const { own, builtIn } = taskArguments();
  try {
    const { root, help } = parseArgs({ args: own, options: OPTIONS }).values;
    if (help) {
      console.log(HELP);
      Deno.exit();
    }
    const folder = binFolder(root);
    const script = bundleOrSource(join(folder, ".dc"));
    const command = install(folder, [script, ...builtIn]);
    const isOnPath = Deno.env.get("PATH")?.split(delimiter).includes(folder);
    const advice = isOnPath ? "" : `; add ${folder} to PATH`;
    console.log(`installed ${command}${advice}`);
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    fail(code?.startsWith("ERR_PARSE_ARGS") ? USAGE : message);
  }
}
