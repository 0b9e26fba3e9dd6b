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
// The best of 50 runs of `dc -e 2p` on two shared x86-64 cores, for an empty script, the
// bundle and the source: 37, 50 and 63 ms as a binary on Deno 1.41, and 21, 35 and 45 ms
// under `deno run --no-code-cache` on 2.9.6.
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
