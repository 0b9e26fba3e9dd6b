import { openGmp } from "../../lib/system/gmp.ts";
import { offerEngine } from "../../lib/number/integer/engine.ts";

export const GMP = openGmp();

/** Runs `body` on `BigInt`, and then with GMP if this machine has it. */
export function onEachEngine(body) {
  body();
  if (GMP === undefined) return;
  offerEngine(() => GMP, 0);
  try {
    body();
  } finally {
    offerEngine(undefined);
  }
}
