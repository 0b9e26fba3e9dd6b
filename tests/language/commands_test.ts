import assert from "node:assert/strict";
import { COMMAND_LIST } from "../../lib/language/commands.ts";

Deno.test("each command's help text agrees with its arity", () => {
  for (const { name, effect, takes, gives } of COMMAND_LIST) {
    const counts = effect.split("--").map((side) =>
      side.split(" ").filter((value) => /[^.]$/.test(value)).length
    );
    assert.deepEqual(counts, [takes, gives], name);
  }
});
