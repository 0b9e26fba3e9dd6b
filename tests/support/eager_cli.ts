// dc with every macro compiled at its first call, for running recorded cases.
import { main } from "../../lib/cli/main.ts";
import { CompiledTier } from "../../lib/machine/compiler/tier.ts";

Deno.exit(
  await main(Deno.args, () => import("../../lib/repl/repl.ts"), (machine) => {
    machine.accelerator = new CompiledTier(machine, true);
  }),
);
