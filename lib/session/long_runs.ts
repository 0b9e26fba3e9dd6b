/** What only a longer run needs, as one import, since each costs milliseconds. */
export { MemoryGuard } from "../driver/memory.ts";
export { CompiledTier } from "../machine/compiler/tier.ts";
export { offerGmp } from "../system/gmp.ts";
