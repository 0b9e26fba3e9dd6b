// When the tier compiles and discards code, and what it gives that code to run with.
import assert from "node:assert/strict";
import { CompiledTier } from "../../../lib/machine/compiler/tier.ts";
import { meter } from "../../../lib/number/integer/meter.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { callsIn, entryIn } from "./observing.ts";

/** A machine that compiles by its budget, after `setup`. */
function machineAfter(setup) {
  const machine = newMachine();
  machine.accelerator = new CompiledTier(machine);
  assert.equal(runOn(machine, setup).text, "");
  return machine;
}

/**
 * Calls a stand-in for compiled code once for each of `costs`, which it takes
 * from the fuel. Returns the fuel that each call had, and the savings after it.
 */
function entries(costs, fuel = 1e6) {
  const machine = machineAfter("[1]sf");
  const entry = entryIn(machine, "f");
  return costs.map((cost) => {
    let given;
    entry.compiled = (top) => (given = meter.fuel, meter.fuel -= cost, top);
    machine.frames.enterFrame(entry);
    meter.fuel = fuel;
    machine.accelerator.enter(entry);
    assert.equal(meter.fuel, fuel - cost);
    return { given, savings: entry.savings, machine };
  });
}

Deno.test("new code gets twice the fuel once it has used more than half", () => {
  const given = (...parts) => entries(...parts).map(({ given }) => given);
  assert.deepEqual(given([500, 501, 1000, 1001, 0]), [
    1000,
    1000,
    2000,
    2000,
    4000,
  ]);
  assert.deepEqual(given([900, 900], 600), [600, 600]);
});

Deno.test("using up a short slice earns new code no more fuel", () => {
  const [{ machine }] = entries([900], 1000);
  let given;
  entryIn(machine, "f").compiled = (top) => (given = meter.fuel, top);
  runOn(machine, "lfx");
  assert.equal(given, 1000);
});

Deno.test("a run saves its steps beyond 40, up to 1,000, and no debt is kept", () => {
  const savings = entries([39, 40, 50, 45, 10, 41, 5000]).map((e) => e.savings);
  assert.deepEqual(savings, [-1, 0, 10, 15, -15, 1, 1000]);
});

Deno.test("a macro is compiled at one call in 32, and not at its first", () => {
  const machine = machineAfter("[z R z R z R]sf");
  const entry = entryIn(machine, "f");
  while (entry.compiled === undefined && entry.heat < 2000) {
    runOn(machine, "lfx");
  }
  // The first such call with 10 steps for each, less a quarter, above 5,000.
  assert.equal(entry.heat, 21 * 32 + 1);
});

Deno.test("a discarded macro is compiled again after 32 calls, whatever the budget", () => {
  const machine = machineAfter("[1+]sg [lgx d 5000>f]sf 0 lfx");
  const entry = entryIn(machine, "f");
  assert.ok(entry.compiled);
  const isCompiledAfter = (calls) => {
    runOn(machine, "lfx ".repeat(calls));
    return entry.compiled !== undefined;
  };
  runOn(machine, "[2+]sg");
  assert.deepEqual([1, 32, 1].map(isCompiledAfter), [false, false, true]);
});

Deno.test("an assumption is given up after it has failed twice", () => {
  for (
    const [setup, change] of [
      ["[10]sf", (turn) => `Ai ${turn + 2}i`],
      ["[]sg [lgx 1]sf", (turn) => `[${turn}]sg`],
    ]
  ) {
    const failures = [1, 2, 8].map((turns) => {
      const lines = Array.from(
        { length: turns },
        (_, i) => `${change(i)} lfx lfx`,
      );
      return callsIn(`${setup} lfx ${lines.join(" ")}`).assumptionFailed;
    });
    assert.deepEqual(failures, [1, 2, 2], setup);
  }
});

Deno.test("a macro that is too long is translated only once", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, `[${"c ".repeat(401)}]sf lfx`);
  const entry = entryIn(machine, "f");
  entry.next = null;
  runOn(machine, "lfx");
  assert.equal(entry.compiled, undefined);
});

Deno.test("a recursion gets more of the JavaScript stack once it has run out", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, "[1- d 0<f 1+]sf 1 lfx");
  const entry = entryIn(machine, "f");
  const { compiled } = entry;
  const roomsFor = (depth) => {
    const rooms = new Set();
    entry.compiled = (top, depth, room) => {
      rooms.add(room);
      return compiled(top, depth, room);
    };
    assert.equal(runOn(machine, `${depth} lfx n`).text, `${depth}`);
    return [...rooms];
  };
  assert.deepEqual(roomsFor(10), [2500]);
  assert.deepEqual(roomsFor(5000), [2500, 70_000]);
});

Deno.test("returns through the machine's frames stay in compiled code", () => {
  for (const stack of ["", "7"]) {
    const machine = newMachine({ compiled: true });
    // Only the interpreter can run `f`, so each call gets a frame.
    runOn(machine, `[f li1-dsi 0<g lj1+sj]sg 3si lgx ${stack}`);
    const { accelerator } = machine;
    const entered = [];
    machine.accelerator = {
      enter: (entry) => (entered.push(entry.index), accelerator.enter(entry)),
    };
    runOn(machine, "3si lgx");
    assert.deepEqual(entered, [0, 0, 0, 8]);
  }
});
