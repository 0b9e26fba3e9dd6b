#!/usr/bin/env -S deno run -A --quiet
/** The `dc` program: arguments in, exit status out. */
import { main } from "./lib/cli/preload.ts";

Deno.exitCode = await main(Deno.args, () => import("./lib/repl/repl.ts"));
// Exiting at once would stop Deno from saving its code cache, and ending by
// itself would take the heap apart piece by piece. Either slows every start.
addEventListener("unload", () => Deno.exit());
