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

/**
 * Returns what `deno task compile` adds to the runtime, and its standard error.
 */
async function compile(args, env = {}) {
  using folder = temporaryFolder({ "hook.cjs": "" });
  const output = `${folder.path}/dc`;
  // Deno itself substitutes for its runtime, which would need a download. The
  // result contains the right files, though it does not run them.
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "compile", "--no-check", "--output", output, ...args],
    cwd: ROOT,
    env: {
      DENORT_BIN: Deno.execPath(),
      NODE_OPTIONS: `--require ${folder.path}/hook.cjs`,
      ...env,
    },
  }).output();
  assert(success, decode(stderr));
  const binary = Buffer.from(Deno.readFileSync(output).buffer);
  // An embedded node_modules would add 90 MB.
  assert(binary.length - Deno.statSync(Deno.execPath()).size < 12e6);
  const start = binary.lastIndexOf('{"argv":[');
  const embedded = binary.toString("utf8", start, start + 12e6);
  return { embedded, stderr: decode(stderr) };
}

const files = (embedded) =>
  new Set(embedded.matchAll(/"File":\{"n":"([^"]*)"/g).map(([, name]) => name));

Deno.test("the binary embeds the whole bundle and its options, and no NODE_OPTIONS", async (test) => {
  const { embedded, stderr } = await compile(["--", "--dia=gnu", "--words"]);
  for (const name of ["read", "write", "env", "run", "ffi"]) {
    assert(
      embedded.includes(`"allow_${name}":[]`),
      `${name} is granted in full`,
    );
  }
  assert(embedded.includes(`"argv":["${BUILT_IN_FLAG}--dialect=gnu --words"]`));
  // With a cache key, the binary would run code from the shared temporary
  // folder.
  assert(embedded.includes('"code_cache_key":null'));
  assert(embedded.includes('"require_modules":[]'));

  await test.step({
    name: "every file of the bundle, where the bundler can be downloaded",
    ignore: /no bundle could be built/.test(stderr),
    fn() {
      assert(embedded.includes('"entrypoint_key":"cli.js"'));
      const imported = [...embedded.matchAll(/"\.\/([\w-]+\.js)"/g)]
        .map(([, name]) => name);
      assert(imported.some((name) => name.startsWith("serve-")));
      assert(imported.some((name) => name.startsWith("repl-")));
      const embeddedFiles = files(embedded);
      assert.deepEqual(imported.filter((name) => !embeddedFiles.has(name)), []);
    },
  });
});

Deno.test("without the bundler, the binary embeds every module, lazy ones too", async () => {
  using cache = temporaryFolder();
  await using registry = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(null, { status: 404 }),
  );
  const { embedded, stderr } = await compile([], {
    DENO_DIR: cache.path,
    NPM_CONFIG_REGISTRY: `http://127.0.0.1:${registry.addr.port}`,
  });
  assert.match(stderr, /no bundle could be built/);
  const textOf = (path) => Deno.readTextFileSync(ROOT + path);
  // A module that exports only types has nothing to run.
  const onlyTypes = (text) =>
    /^export /m.test(text) && !/^export (?!type |interface )/m.test(text);
  const modules = sourcesIn("lib").filter((path) =>
    !path.includes("/library/") && !onlyTypes(textOf(path))
  );
  assert(modules.includes("lib/system/child/serve.ts"));
  const startOf = (path) => textOf(path).slice(0, 60);
  const missing = modules.filter((path) => !embedded.includes(startOf(path)));
  assert.deepEqual(missing, []);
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
