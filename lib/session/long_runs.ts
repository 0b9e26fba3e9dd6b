/** What only a longer run needs, as one import, since each costs milliseconds. */
import { enableShortcuts } from "../number/shortcuts/mod.ts";
import { offerGmp } from "../system/gmp.ts";

export { MemoryGuard } from "../driver/memory.ts";
export { CompiledTier } from "../machine/compiler/tier.ts";

enableShortcuts();
offerGmp();
