import assert from "node:assert/strict";
import { dc } from "../support/command.ts";

Deno.test("the loop of &each is not among the macros of an error", async () => {
  const calls = async (program, stdin) =>
    (await dc(["-e", program], { stdin })).stderr.match(/in .*, called at .*/g);
  assert.deepEqual(await calls("[[0/] &each]sa lax", "1\n"), [
    "in a macro, called at <expression>:1:7",
    "in macro a, called at <expression>:1:18",
  ]);
  assert.equal(await calls("[1+] &each", "x\n"), null);
});
