import assert from "node:assert/strict";
import { dc, denoOn } from "../support/command.ts";

Deno.test("an internal error has a stack trace only under DC_DEBUG", async () => {
  const command = denoOn("tests/support/faulty_cli.ts");
  const message = "dc: fatal error: internal error: planted\n";
  const plain = await dc(["-e", "1"], { command });
  assert.deepEqual(plain, { stdout: "", stderr: message, status: 4 });
  const env = { DC_DEBUG: "1" };
  const { stderr, status } = await dc(["-e", "1"], { command, env });
  assert.equal(status, 4);
  assert(
    stderr.startsWith(`${message}TypeError: planted\n    at plantedFault`),
  );
  assert.doesNotMatch((await dc(["--bogus"], { env })).stderr, / at /);
});
