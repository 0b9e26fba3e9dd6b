import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { childArguments } from "../../lib/system/child/offload.ts";
import { BUILT_IN_FLAG, CHILD_FLAG } from "../../lib/system/environment.ts";
import {
  decode,
  ROOT,
  sourcesIn,
  temporaryFolder,
} from "../support/command.ts";

Deno.test("the binary embeds every module, lazy ones too, and its options", () => {
  using folder = temporaryFolder();
  const output = `${folder.path}/dc`;
  // Deno itself stands in for its runtime, which needs a download. The result
  // holds the right files, though it does not run them.
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["task", "compile", "--no-check", "--output", output].concat(
      "--",
      "--dia=gnu",
      "--words",
    ),
    cwd: ROOT,
    env: { DENORT_BIN: Deno.execPath() },
  }).outputSync();
  assert(success, decode(stderr));
  const binary = Buffer.from(Deno.readFileSync(output).buffer);
  assert(binary.length - Deno.statSync(Deno.execPath()).size < 6e6);

  const modules = sourcesIn("lib").filter((path) =>
    !path.includes("/library/")
  );
  assert(
    modules.includes("lib/system/child/serve.ts") &&
      modules.includes("lib/prompt/repl.ts"),
  );
  // Searching all of Deno for each module would take a minute.
  const startOf = (path) => Deno.readTextFileSync(ROOT + path).slice(0, 60);
  const near = binary.lastIndexOf(startOf("cli.ts"));
  const embedded = binary.subarray(near - 6e6, near + 6e6);
  const missing = modules.filter((path) => !embedded.includes(startOf(path)));
  assert.deepEqual(missing, []);
  for (const name of ["read", "write", "env", "run", "ffi"]) {
    assert(binary.includes(`"allow_${name}":[]`), `${name} is granted whole`);
  }
  assert(embedded.includes(`"argv":["${BUILT_IN_FLAG}--dialect=gnu --words"]`));
  // With a key, it would run code from the shared temporary folder.
  assert(embedded.includes('"code_cache_key":null'));
});

Deno.test("in the binary, the child for long operations is dc itself", () => {
  assert.deepEqual(childArguments(true), [CHILD_FLAG]);
});

Deno.test("the child may use GMP exactly where its parent may", () => {
  const flags = (granted) =>
    childArguments(false, granted).filter((word) => /ffi|env/.test(word));
  assert.deepEqual(flags(() => true), ["--allow-ffi", "--allow-env=DC_GMP"]);
  assert.deepEqual(flags(({ name }) => name === "ffi"), ["--allow-ffi"]);
  assert.deepEqual(flags(() => false), []);
});
