/** What only a longer run needs, as one import, since each costs milliseconds. */
import { offerEngine } from "../../number/integer/engine.ts";
import { enableShortcuts } from "../../number/shortcuts/mod.ts";
import { openGmp } from "../../system/gmp.ts";

export { MemoryGuard } from "../../runtime/memory.ts";
export { CompiledTier } from "../../machine/compiler/tier.ts";

enableShortcuts();
// GMP is opened once there is enough work for it.
offerEngine(openGmp);
