/**
 * `deno task compile [--target TRIPLE] [--output FILE] [-- OPTION...]`: one
 * standalone binary.
 */
import { rmSync } from "node:fs";
import { taskArguments } from "./built_in.ts";
import { bundleOrSource } from "./bundle.ts";
import { BUILD_ENVIRONMENT, compileArguments } from "./launch.ts";
import { ROOT } from "./processes.ts";

const { own, builtIn } = taskArguments();
if (!own.some((arg) => /^(-o|--output)/.test(arg))) {
  own.push("--output=dist/dc");
}

// A binary has no code cache, so the bundle matters even more than when installed.
const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dc-" }));
try {
  Deno.exitCode = new Deno.Command(Deno.execPath(), {
    args: compileArguments(own, [bundleOrSource(folder), ...builtIn]),
    cwd: ROOT,
    env: BUILD_ENVIRONMENT,
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync().code;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
