import assert from "node:assert/strict";
import { LIBRARY_PATHS } from "../../lib/system/gmp.ts";
import { dc, denoRun, ok } from "../support/command.ts";
import { GMP } from "../support/engines.ts";

const needsGmp = { ignore: GMP === undefined };

async function engineUnder(flags, env) {
  const { stdout } = await dc(["--version"], {
    command: denoRun(...flags),
    env,
  });
  return /^long numbers: (\w+)/m.exec(stdout)[1];
}

Deno.test(
  "--version names the engine that permissions and DC_GMP allow",
  needsGmp,
  async () => {
    assert.equal(await engineUnder(["-A"]), "GMP");
    assert.equal(await engineUnder(["--allow-ffi"]), "GMP");
    assert.equal(await engineUnder(["-A"], { DC_GMP: "0" }), "BigInt");
    assert.equal(await engineUnder([]), "BigInt");
  },
);

Deno.test("long results are the same with and without GMP, with no message", async () => {
  const want = ok(`${7n ** 300000n / 3n ** 200000n}\n`);
  for (const flags of [["-A"], []]) {
    const command = denoRun(...flags);
    assert.deepEqual(
      await dc(["-Le", "7 300000^ 3 200000^/p"], { command }),
      want,
    );
  }
});

Deno.test(
  "a library in the working folder is never opened",
  needsGmp,
  async () => {
    const files = { "libgmp.so.10": "not a library" };
    const command = denoRun("-A");
    const { stdout } = await dc(["-V"], {
      command,
      files,
      env: { LD_LIBRARY_PATH: "." },
    });
    assert.match(stdout, /long numbers: GMP \d/);
  },
);

Deno.test(
  "very large numbers are freed, and later results are correct",
  needsGmp,
  () => {
    const x = (1n << 140_000_000n) + 5n;
    assert.equal(GMP.remainder(x, 1n << 70n), 5n);
    assert.equal(GMP.product(1n << 70n, 5n), 5n << 70n);
    assert.equal(GMP.remainder(10n, 5n), 0n);
  },
);

Deno.test("on macOS, GMP is searched for in Homebrew and MacPorts", () => {
  for (const prefix of ["/opt/homebrew", "/usr/local", "/opt/local"]) {
    assert(
      LIBRARY_PATHS.darwin.includes(`${prefix}/lib/libgmp.10.dylib`),
      prefix,
    );
  }
});
