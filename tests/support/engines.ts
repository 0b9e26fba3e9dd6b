import { openGmp } from "../../lib/system/gmp.ts";
import { offerEngine } from "../../lib/number/integer/engine.ts";
import { long, PLAIN_ARITHMETIC } from "../../lib/number/integer/natural.ts";
import { enableShortcuts } from "../../lib/number/shortcuts/mod.ts";

enableShortcuts();

export const GMP = openGmp();

/**
 * Runs `body` on `BigInt` without and with the shortcuts, and then on GMP if it
 * is installed.
 */
export function onEachEngine(body) {
  Object.assign(long, PLAIN_ARITHMETIC);
  try {
    body();
  } finally {
    enableShortcuts();
  }
  body();
  if (GMP === undefined) return;
  offerEngine(() => GMP, 0);
  try {
    body();
  } finally {
    offerEngine(undefined);
  }
}
