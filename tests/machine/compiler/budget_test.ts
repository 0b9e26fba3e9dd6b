import assert from "node:assert/strict";
import { CompileBudget } from "../../../lib/machine/compiler/budget.ts";
import { CompiledTier } from "../../../lib/machine/compiler/tier.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { entryIn } from "./observing.ts";

/** A macro of 6 commands, whose size is 10 with the overhead, from `index` on. */
function heated(heat, index = 0) {
  const machine = newMachine();
  runOn(machine, "[z z z z z z]sf lfx lfx");
  const { bytecode } = entryIn(machine, "f");
  return Object.assign(bytecode.instructions[index], { heat });
}

/** A budget that has counted 32 calls of that macro `checks` times. */
function budgetAfter(checks, { spent, compiledSteps = 0 } = {}) {
  const budget = new CompileBudget();
  const cold = heated(0);
  for (let i = 0; i < checks; i++) budget.allows(cold, 0);
  if (spent !== undefined) budget.spend(spent);
  return Object.assign(budget, { compiledSteps });
}

Deno.test("a macro is compiled from the call at which it is likely to pay", () => {
  for (
    const [checks, index, heat] of [
      // 5,000 steps of work beyond a quarter of all, in which a check counts 320.
      [0, 0, (5000 + 320 / 4) / 10],
      [99, 0, (5000 + 100 * 320 / 4) / 10],
      // The rest of a macro is smaller, and its check counts nothing.
      [100, 5, (5000 + 100 * 320 / 4) / 5],
      // Half the cost of compiling, however much else has run.
      [5000, 0, 15_000],
      [5000, 5, 15_000],
    ]
  ) {
    const allows = (heat) => budgetAfter(checks).allows(heated(heat, index), 0);
    assert.deepEqual([heat, allows(heat - 1), allows(heat)], [
      heat,
      false,
      true,
    ]);
  }
});

Deno.test("a macro is compiled from the step at which the budget covers it", () => {
  // A command costs 30,000 steps. With 4 for overhead, `spent` and this macro
  // exceed the allowance of 120 or 50 commands by one.
  for (
    const [checks, spent, compiledSteps, steps] of [
      [0, 107, 0, 300_000],
      [0, 107, 20_000, 200_000],
      [5000, 37, 0, 300_000],
    ]
  ) {
    const allows = (steps) =>
      budgetAfter(checks, { spent, compiledSteps }).allows(
        heated(15_000),
        steps,
      );
    assert.deepEqual([allows(steps - 1), allows(steps)], [false, true]);
  }
});

/** Runs `main` after putting `count` loops in array m. Returns those compiled. */
function compiledAfter(count, main, slices = [1e6]) {
  const machine = newMachine();
  machine.accelerator = new CompiledTier(machine);
  const loop = `[${"1+ 9973% ".repeat(4)} li1-dsi 0<L]`;
  const loops = Array.from({ length: count }, (_, i) => `${loop} ${i}:m`);
  const { text } = runOn(machine, `0 ${loops.join(" ")} ${main}`, { slices });
  assert.equal(text, "");
  return [...machine.register("m".charCodeAt(0)).array.entries()]
    .filter(([, macro]) => macro.entry.compiled)
    .map(([index]) => index);
}

function calls(count, turns) {
  const call = (_, i) => `${turns}si ${i};m dsLx`;
  return Array.from({ length: count }, call).join(" ");
}

Deno.test("a program's only loop is compiled early, unless it is brief", () => {
  assert.deepEqual(compiledAfter(1, calls(1, 50)), []);
  assert.deepEqual(compiledAfter(1, calls(1, 1000)), [0]);
});

Deno.test("many loops that share the work are left to the interpreter", () => {
  const rounds = `200sj [${calls(100, 5)} lj1-dsj 0<M]dsMx`;
  assert.deepEqual(compiledAfter(100, rounds), []);
});

Deno.test("a hot loop is compiled after many that were not", () => {
  const main = `${calls(100, 100)} 60000si 50;m dsLx`;
  assert.deepEqual(compiledAfter(100, main), [50]);
});

Deno.test("loops that end once compiled spend a bounded budget, whatever the slices", () => {
  const compiled = compiledAfter(12, calls(12, 10_000));
  assert.deepEqual(compiled, [0, 1, 2, 3, 4]);
  for (const slices of [[7, 999], [1e9]]) {
    assert.deepEqual(compiledAfter(12, calls(12, 10_000), slices), compiled);
  }
});

Deno.test("a compiled loop is interpreted until its callees are compiled too", () => {
  const machine = newMachine();
  machine.accelerator = new CompiledTier(machine);
  const callees = Array.from({ length: 4 }, (_, i) => `[1+] ${i}:m`).join(" ");
  runOn(machine, `${callees} [li 4% ;m x li1-dsi 0<L]sL`);
  const loop = machine.register("L".charCodeAt(0)).value;
  assert.equal(runOn(machine, "0 5000si lLx n").text, "5000");
  // `heat` counts the calls that the interpreter makes.
  assert.ok(loop.entry.compiled && loop.entry.heat > 4000);
  assert.equal(runOn(machine, "0 400000si lLx n").text, "400000");
  assert.ok(loop.entry.heat < 100_000);
});

Deno.test("bytecode seldom enters the compiled code of a short macro", () => {
  const machine = newMachine();
  machine.accelerator = new CompiledTier(machine);
  runOn(machine, `[3* 7%]sf [${"lfx ".repeat(320)}]sg 1 ${"lgx ".repeat(9)}`);
  const { entry } = machine.register("f".charCodeAt(0)).value;
  const { compiled } = entry;
  let runs = 0;
  entry.compiled = (...parts) => (runs++, compiled(...parts));
  assert.equal(runOn(machine, "c 1 lgx n").text, "2");
  assert.equal(runs, 10);
});

Deno.test("a short run between long ones leaves a loop compiled", () => {
  const machine = newMachine();
  machine.accelerator = new CompiledTier(machine);
  runOn(machine, "[1+ li1-dsi 0<L]sL 0 5000si lLx");
  const { entry } = machine.register("L".charCodeAt(0)).value;
  const { compiled } = entry;
  let runs = 0;
  entry.compiled = (...parts) => (runs++, compiled(...parts));
  const calls = "1si lLx 30si lLx ".repeat(50);
  assert.equal(runOn(machine, `c 0 [${calls}]x n`).text, "1550");
  assert.equal(runs, 100);
});
