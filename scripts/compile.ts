/** `deno task compile [--target TRIPLE] [--output FILE]`: one standalone binary. */
import { PERMISSIONS, runDeno } from "./permissions.ts";

const hasOutput = Deno.args.some((word) => /^(-o|--output)/.test(word));

runDeno([
  "compile",
  "--node-modules-dir=none",
  ...PERMISSIONS,
  ...hasOutput ? [] : ["--output=dist/dc"],
  ...Deno.args,
  "cli.ts",
]);
