import assert from "node:assert/strict";
import { UndoHistory } from "../../../lib/repl/commands/undo.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";

Deno.test("undo and redo move through whole entries", async () => {
  const machine = newMachine({ compiled: true });
  const history = new UndoHistory(machine);
  const enter = (line) =>
    history.record(() => Promise.resolve(runOn(machine, line)));
  const states = [stateOf(machine)];
  for (
    const line of [
      "1 2 3k",
      "5 0:a [1.5 lb+ sb]sm",
      "6 0:a lmx 7Sa 8 0:a",
      "1 [n] &define",
      "[d] [n] &define",
      "' 16i La",
      "lmx 9 0:a 0/",
    ]
  ) {
    await enter(line);
    states.push(stateOf(machine));
    await enter("f lb R");
  }
  for (const want of states.toReversed().slice(1)) {
    assert(history.undo());
    assert.deepEqual(stateOf(machine), want);
  }
  assert.equal(history.undo(), false);
  for (const want of states.slice(1)) {
    assert(history.redo());
    assert.deepEqual(stateOf(machine), want);
  }
  history.undo();
  await enter("1");
  assert.equal(history.redo(), false);
});

Deno.test("undo forgets old levels that hold much memory", async () => {
  const machine = newMachine();
  const history = new UndoHistory(machine);
  runOn(machine, "2 240000000^");
  for (let i = 0; i < 20; i++) {
    await history.record(() => Promise.resolve(runOn(machine, "1+")));
  }
  let levels = 0;
  while (history.undo()) levels++;
  assert.equal(levels, 8);
});

Deno.test("a change of any one setting is a level of undo", async () => {
  for (const line of ["3k", "16i", "16o", "5j"]) {
    const machine = newMachine();
    const history = new UndoHistory(machine);
    const before = stateOf(machine);
    await history.record(() => Promise.resolve(runOn(machine, line)));
    assert(history.undo(), line);
    assert.deepEqual(stateOf(machine), before);
  }
});
