import assert from "node:assert/strict";
import { snapshotOf } from "../../../lib/machine/state/snapshot.ts";
import { changeLines } from "../../../lib/repl/view/changes.ts";
import { runOn } from "../../support/machine.ts";
import { machineAfter } from "../../support/prompt.ts";

function changes(setup, step, cells = 80) {
  const machine = machineAfter(setup);
  const before = snapshotOf(machine);
  runOn(machine, step);
  return changeLines(before, machine, cells);
}

Deno.test("each kind of change shows the old value and the new", () => {
  for (
    const [setup, step, want] of [
      ["1sa 2 0:b 3 [n] &define", "la sa 0;b 0:b &n", undefined],
      ["", "1.50sa", "a: unset → 1.50"],
      ["1sa", "[d]sa 2sb", "a: 1 → [d]   b: unset → 2"],
      ["1sa 5 0:a", "1Sa", "a: 1 → 1 (pushed)"],
      ["5 0:a 1Sa", "La", "a: 1 → unset (popped)"],
      ["", "4 2:a", "a[2]: 0 → 4"],
      ["3 1:a 4 2:a", "5 2:a", "a[2]: 4 → 5"],
      ["0 [d d :a 1+ d 100001>b]dsbx", "1 0:a", "array a"],
      ["1 [m] &define", "[d] [m] &define", "&m: 1 → [d]"],
      ["1 [m] &define", "2 [n] &define", "&n: unset → 2"],
    ]
  ) assert.deepEqual(changes(setup, step), want ? [`changed: ${want}`] : []);
});

Deno.test("changes wrap to three lines that fit", () => {
  const step = [..."abcdefg"].map((name) => `1s${name}`).join(" ");
  assert.deepEqual(changes("", step, 38), [
    "changed: a: unset → 1   b: unset → 1",
    "         c: unset → 1   d: unset → 1",
    "         e: unset → 1   f: unset → 1 …",
  ]);
  assert.equal(changes("", step, 37)[2], "         c: unset → 1 …");
});
