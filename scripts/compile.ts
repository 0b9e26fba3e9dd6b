/** `deno task compile [--target TRIPLE] [--output FILE]`: one standalone binary. */
import { FLAGS, runDeno } from "./launch.ts";

const hasOutput = Deno.args.some((word) => /^(-o|--output)/.test(word));

runDeno([
  "compile",
  ...FLAGS,
  ...hasOutput ? [] : ["--output=dist/dc"],
  ...Deno.args,
  "cli.ts",
]);
