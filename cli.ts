#!/usr/bin/env -S deno run -A --quiet
/** The `dc` program: arguments in, exit status out. */
import { main } from "./lib/cli/preload.ts";

Deno.exitCode = await main(Deno.args, () => import("./lib/repl/repl.ts"));
// Exit on unload: exiting earlier would stop Deno from saving its code cache,
// and a normal shutdown frees the heap piece by piece. Either slows every run.
addEventListener("unload", () => Deno.exit());
