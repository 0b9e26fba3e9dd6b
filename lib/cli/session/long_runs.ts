/**
 * Everything that only longer runs need, grouped because each dynamic import
 * costs milliseconds.
 */
import { offerEngine } from "../../number/integer/engine.ts";
import { enableShortcuts } from "../../number/shortcuts/mod.ts";
import { openGmp } from "../../system/gmp.ts";

export { MemoryGuard } from "../../runtime/memory.ts";
export { CompiledTier } from "../../machine/compiler/tier.ts";

enableShortcuts();
// GMP is opened once there is enough work for it.
offerEngine(openGmp);
