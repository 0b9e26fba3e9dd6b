/** `deno task install [--root DIR]`: a `dc` command that runs this checkout. */
import { PERMISSIONS, runDeno } from "./permissions.ts";

runDeno([
  "install",
  "--global",
  "--force",
  "--name=dc",
  "--no-config",
  // Otherwise each start reads the modules of the prompt and the compiler too.
  "--unstable-lazy-dynamic-imports",
  ...PERMISSIONS,
  ...Deno.args,
  "cli.ts",
]);
