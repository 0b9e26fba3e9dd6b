import assert from "node:assert/strict";
import { PROMPT_LINES } from "../../../lib/repl/commands/backslash.ts";
import { Modes } from "../../../lib/repl/entry/mode.ts";
import { newMachine, runOn } from "../../support/machine.ts";

Deno.test("an entry is decided once, and again after anything has run", () => {
  const machine = newMachine();
  const modes = new Modes(machine, PROMPT_LINES, true);
  const first = modes.guess("2r");
  assert.equal(first.kind, "dc");
  assert.equal(modes.guess("2r"), first);
  modes.partsOf("2r");
  runOn(machine, "[r = 1] &calc");
  assert.equal(modes.guess("2r").kind, "infix");
});
