import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dc, ok, peer, shell } from "../support/command.ts";
import { GMP } from "../support/engines.ts";

const linuxOnly = { ignore: Deno.build.os !== "linux" };

Deno.test(
  "a missing peer is an error in CI, and only there",
  linuxOnly,
  async () => {
    for (
      const [file, call, name] of [
        ["command.ts", 'findProgram("absent", "gone")', "absent or gone"],
        ["python.ts", 'pythonRuns("assert 0")', "a Python that runs: assert 0"],
      ]
    ) {
      const script = `const support = await import("${
        import.meta.resolve(`../support/${file}`)
      }");
      try { console.log(support.${call} ? "found" : "skipped"); }
      catch (error) { console.log(String(error)); }`;
      const run = (env) =>
        dc(["eval", script], { command: [Deno.execPath()], env });
      assert.deepEqual(await run({}), ok("skipped\n"));
      assert.deepEqual(
        await run({ CI: "true" }),
        ok(`Error: CI needs ${name}\n`),
      );
    }
  },
);

Deno.test("CI has the peers that are not looked for on the path", {
  ignore: linuxOnly.ignore || Deno.env.get("CI") !== "true",
}, async () => {
  peer("GNU dc", (await shell("/usr/bin/dc --version")).stdout.includes("GNU"));
  peer("Plan 9's bc", existsSync("/usr/lib/plan9/bin/bc"));
  peer("GMP", GMP);
});
