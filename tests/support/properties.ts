import { fc } from "../../scripts/compare/programs.ts";

export { fc };

// For a long search: PROPERTY_FACTOR=100 PROPERTY_SEED=2 deno task test
const factor = Number(Deno.env.get("PROPERTY_FACTOR") ?? 1);
const seed = Number(Deno.env.get("PROPERTY_SEED") ?? 1);

/** The arguments after `runs` are those of `fc.property`. */
export function property(name, runs, ...parts) {
  Deno.test(name, () => {
    fc.assert(fc.property(...parts), { numRuns: runs * factor, seed });
  });
}

export function asyncProperty(name, runs, ...parts) {
  Deno.test(
    name,
    () =>
      fc.assert(fc.asyncProperty(...parts), { numRuns: runs * factor, seed }),
  );
}

export const DIALECT_NAMES = ["native", "howard", "gnu", "unix", "mks"];
export const dialectName = fc.constantFrom(...DIALECT_NAMES);

/** Seeded values, for an oracle that is asked once for all of them. */
export function sample(arbitrary, count) {
  return fc.sample(arbitrary, { numRuns: count * factor, seed });
}
