/**
 * Parses the install and compile tasks' arguments: their own, `--`, then dc's.
 */
import { resolve } from "node:path";
import { DcError } from "../lib/language/errors.ts";
import { configure } from "../lib/cli/options/config.ts";
import {
  type Argument,
  OPTIONS,
  parseArguments,
} from "../lib/cli/options/table.ts";
import { BUILT_IN_FLAG, UsageError } from "../lib/system/environment.ts";

/** Quotes an argument in the syntax of `DC_ENV_ARGS`. */
function quote(arg: string): string {
  return /[\s'"]/.test(arg) ? `'${arg.replaceAll("'", `'"'"'`)}'` : arg;
}

/**
 * Spells out an argument, so it means the same in any folder and later release.
 */
function spell({ name, value }: Argument, folder: string): string {
  if (name === "help" || name === "version") {
    throw new UsageError(`--${name} cannot be built in`);
  }
  const isPath = (name === "file" || name === "operand") && value !== "-";
  const text = isPath ? resolve(folder, value) : value;
  if (name === "operand") return text;
  const takesValue = OPTIONS.some((row) => row.long === name && "value" in row);
  return takesValue ? `--${name}=${text}` : `--${name}`;
}

/**
 * The argument that a launcher passes first, if any. Throws now for bad
 * options, which would otherwise fail at each start of dc.
 */
export function builtInArguments(
  args: readonly string[],
  folder: string,
): string[] {
  if (args.length === 0) return [];
  const preset = parseArguments(args);
  configure({ preset, given: [] });
  const spelledOut = preset.map((argument) => quote(spell(argument, folder)));
  return [BUILT_IN_FLAG + spelledOut.join(" ")];
}

export function fail(message: string): never {
  console.error(`error: ${message}`);
  Deno.exit(1);
}

export function taskArguments(): { own: string[]; builtIn: string[] } {
  const at = [...Deno.args, "--"].indexOf("--");
  // A task runs in the project's folder, wherever it was started.
  const folder = Deno.env.get("INIT_CWD") ?? ".";
  try {
    const builtIn = builtInArguments(Deno.args.slice(at + 1), folder);
    return { own: Deno.args.slice(0, at), builtIn };
  } catch (error) {
    if (error instanceof DcError) fail(error.message);
    throw error;
  }
}
