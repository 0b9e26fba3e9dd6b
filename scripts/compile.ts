/**
 * `deno task compile [--target TRIPLE] [--output FILE] [-- OPTION...]`: one
 * standalone binary.
 */
import { taskArguments } from "./built_in.ts";
import { compileArguments } from "./launch.ts";
import { ROOT } from "./processes.ts";

const { own, builtIn } = taskArguments();
if (!own.some((word) => /^(-o|--output)/.test(word))) {
  own.push("--output=dist/dc");
}

Deno.exitCode = new Deno.Command(Deno.execPath(), {
  args: compileArguments(own, builtIn),
  cwd: ROOT,
  stdout: "inherit",
  stderr: "inherit",
}).outputSync().code;
