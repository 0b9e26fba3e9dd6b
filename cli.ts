#!/usr/bin/env -S deno run -A
/** The `dc` program: arguments in, exit status out. */
import { main } from "./lib/cli/main.ts";

Deno.exit(await main(Deno.args, () => import("./lib/repl/repl.ts")));
