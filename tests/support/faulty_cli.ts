// dc with a fault planted in it, for the tests of internal errors.
import { main } from "../../lib/cli/main.ts";

function plantedFault() {
  throw new TypeError("planted");
}

Deno.exit(await main(Deno.args, undefined, plantedFault));
