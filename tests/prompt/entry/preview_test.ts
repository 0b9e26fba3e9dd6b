import assert from "node:assert/strict";
import { preview } from "../../../lib/prompt/entry/preview.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";

const PREVIEWS = [
  ["", "stack: 1  2"],
  ["+ p", "stack: 3"],
  ["c", "stack: empty"],
  ["3k / 16o", "stack: .800   k=3  obase=16"],
  ["+ [4 5", "stack: 3"],
  ["+ s", "stack: 3"],
  ["0 /", "stack: 1  2  0   (divide by zero)"],
  ["c 9 0:a 0;a 1;a 8sa La", "stack: 9  6  8"],
  ["c ' R 27 a", "stack: [\\x1B]"],
  [
    "c 2 300 ^",
    "stack: 20370359763344860862…99763336706183397376 (91 digits)",
  ],
  ["c lb", "stack: ≈1.00000e1000000 (1,000,001 digits)"],
  ["c lb p R", "stack: empty"],
  ["7 99999999 ^", "stack: 1  2  7  99999999   (so far; Enter runs the rest)"],
  ["? 3", "stack: 1  2   (then reads a line)"],
  ["q", "stack: 1  2   (then dc exits)"],
  ["\\undo", "stack: 1  2"],
];

Deno.test("the preview shows the stack to come, and changes nothing", () => {
  const machine = newMachine();
  runOn(machine, "1 2 5 0:a 6 1:a 10 1000000^ sb");
  const before = stateOf(machine);
  const shown = PREVIEWS.map(([text]) => [text, preview(machine, text, 62)]);
  assert.deepEqual(shown, PREVIEWS);
  assert.deepEqual(stateOf(machine), before);
  assert.equal(machine.output.length, 0);
});

Deno.test("the preview of a tall stack shows its top", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, "1[d1+z1000000>a]dsax");
  assert.equal(
    preview(machine, "+", 45),
    "stack: (999,997 more) 999998  1999999",
  );
});
