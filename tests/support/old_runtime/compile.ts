// Standalone binaries on Deno 1.41, whose own executable can run an embedded
// program. Later ones need `denort`, which is not on any package registry.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { decode, ROOT } from "../../../scripts/processes.ts";

/** That Deno's executable, under `deno task test:binary`. */
export const OLD_DENO = Deno.env.get("DC_TEST_OLD_DENO");

/** The path of a binary that runs `script` with those flags and arguments. */
export function oldBinary(script, flags, args = []) {
  const name = createHash("sha1").update([script, flags, args].join("\n"))
    .digest("hex");
  const folder = `${ROOT}dist/${name}`;
  const path = `${folder}/dc`;
  Deno.mkdirSync(folder, { recursive: true });

  // Test files run in parallel, and only the first may build. A binary reopens
  // its own file as it starts, and fails if that has just been replaced.
  using lock = Deno.openSync(`${ROOT}dist/lock`, { create: true, write: true });
  lock.lockSync(true);
  if (existsSync(path)) return path;

  Deno.writeTextFileSync(
    `${folder}/entry.js`,
    `import "${import.meta.resolve("./stand_ins.js")}";
    import "../../${script}";`,
  );
  const { success, stderr } = new Deno.Command(OLD_DENO, {
    args: [
      ...["compile", "--quiet", "--no-check", "--no-config", "--no-npm"],
      ...["--unstable-ffi", "--unstable-fs", ...flags],
      ...["--output", path, `${folder}/entry.js`, ...args],
    ],
    env: { DENORT_BIN: OLD_DENO, DENO_DIR: `${ROOT}dist/cache` },
  }).outputSync();
  assert(success, decode(stderr));
  return path;
}
