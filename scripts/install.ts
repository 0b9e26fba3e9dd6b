/** `deno task install [--root DIR]`: a `dc` command that runs this checkout. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { PRELUDE, runDeno, SOURCE_FLAGS } from "./launch.ts";

/** Where `deno install` puts a command. */
function binFolder(): string {
  const options = { root: { type: "string" } } as const;
  const { root } =
    parseArgs({ args: Deno.args, options, strict: false }).values;
  const chosen = root || Deno.env.get("DENO_INSTALL_ROOT");
  const project = fileURLToPath(new URL("..", import.meta.url));
  const folder = resolve(project, String(chosen || join(homedir(), ".deno")));
  return basename(folder) === "bin" ? folder : join(folder, "bin");
}

/** `deno install` cannot set variables, so they go in before its last line. */
function addPrelude(path: string, prelude: string): void {
  const script = Deno.readTextFileSync(path);
  const at = script.search(/^(exec )?@?"?deno/m);
  if (at < 0) throw new Error(`${path} does not start Deno as expected`);
  Deno.writeTextFileSync(
    path,
    script.slice(0, at) + prelude + script.slice(at),
  );
}

runDeno([
  "install",
  "--global",
  "--force",
  "--name=dc",
  ...SOURCE_FLAGS,
  ...Deno.args.filter((word) => !/^(-q|--quiet)$/.test(word)),
  "cli.ts",
]);

if (Deno.exitCode === 0) {
  const folder = binFolder();
  const command = join(folder, "dc");
  addPrelude(command, PRELUDE.sh);
  if (existsSync(`${command}.cmd`)) addPrelude(`${command}.cmd`, PRELUDE.cmd);
  const isOnPath = Deno.env.get("PATH")?.split(delimiter).includes(folder);
  console.log(
    `installed ${command}${isOnPath ? "" : `; add ${folder} to PATH`}`,
  );
}
