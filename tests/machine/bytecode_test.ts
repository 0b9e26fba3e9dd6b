// Each fast path against the general path, which runs a macro that has no bytecode.
import assert from "node:assert/strict";
import { COMMAND_LIST, COMMANDS } from "../../lib/language/commands.ts";
import { DIALECTS } from "../../lib/language/dialects.ts";
import { OPCODES } from "../../lib/machine/bytecode.ts";
import { operationOf } from "../../lib/machine/commands/control.ts";
import { restore, snapshotOf } from "../../lib/machine/state/snapshot.ts";
import { charge, meter } from "../../lib/number/integer/meter.ts";
import {
  integer,
  literalOf,
  programs,
  scale,
} from "../../scripts/compare/programs.ts";
import { newMachine, runOn, stateOf } from "../support/machine.ts";
import {
  DIALECT_NAMES,
  dialectName,
  fc,
  property,
} from "../support/properties.ts";

/** A stub for the compiler that removes each macro's bytecode. */
const WITHOUT_BYTECODE = {
  enter(entry) {
    for (let at = entry; at?.bytecode; at = at.next) at.bytecode = null;
  },
};

/** Everything that a run shows. An error ends only its own line. */
function outcome({ dialect, lines, slices, isObserved }, accelerator) {
  const machine = newMachine({ dialect, words: true });
  machine.random.seed = 1n;
  machine.accelerator = accelerator;
  const seen = [];
  if (isObserved) {
    machine.observedCalls = 2;
    machine.observer = ({ start }) => {
      // An observer may do arithmetic of its own.
      if (start % 5 === 0) charge(3);
      const { current, next, stack, frames, steps } = machine;
      const places = [start, current?.start, next.start];
      seen.push(
        `${places} ${stack.length} ${frames.depth} ${steps - meter.fuel}`,
      );
    };
  }
  const runs = lines.map((line) => ({
    ...runOn(machine, line, { slices, most: machine.steps + 3000 }),
    steps: machine.steps,
    last: machine.current?.start,
    state: stateOf(machine),
  }));
  return { runs, seen };
}

function assertPathsAgree(dialect, lines, slices, isObserved) {
  const trial = { dialect, lines, slices, isObserved };
  assert.deepEqual(outcome(trial, null), outcome(trial, WITHOUT_BYTECODE));
}

const slices = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constant(1000)),
  { minLength: 1, maxLength: 4 },
);

const operand = fc.oneof(
  fc.constantFrom("0", "1", "_1", "2", "0.0", "[]", "[7]", "A", "12"),
  fc.constantFrom("8388607", "8388608", "_8388608", "16777216", "33554432"),
  integer.map((digits) => literalOf(digits, 0)),
  fc.tuple(integer, scale).map((parts) => literalOf(...parts)),
);
const setting = fc.constantFrom(
  ...["", "", "3k", "0k", "16i", "Ai", "[1]sa", "[2]sb", "5sa", "1.5Sa", "c"],
  ...[
    "[s] 1:a",
    "4 2:a",
    "[1] [w]&define",
    "1.5 [w]&define",
    "2 99^ [w]&define",
  ],
);

function spellings(name) {
  const { symbol, hasRegister, conditional } = COMMANDS[name];
  if (name === "userWord") return ["&w"];
  if (conditional) return [`${symbol}a`, `${symbol}aeb`];
  return [hasRegister ? `${symbol}a` : symbol];
}

for (const name of Object.keys(OPCODES)) {
  property(
    `the fast path for ${name} agrees with the general path`,
    150,
    dialectName,
    fc.constantFrom(...spellings(name)),
    fc.array(operand, { maxLength: 2 }),
    fc.array(fc.tuple(setting, fc.array(operand, { maxLength: 2 })), {
      minLength: 4,
      maxLength: 8,
    }),
    slices,
    fc.boolean(),
    (dialect, command, literals, calls, slices, isObserved) => {
      const macro = `[${literals.join(" ")} ${command} ]sf [8]sa [9]sb`;
      const lines = calls.map(([set, values]) =>
        `${set} ${values.join(" ")} lfx`
      );
      assertPathsAgree(dialect, [macro, ...lines], slices, isObserved);
    },
  );
}

for (const dialect of DIALECT_NAMES) {
  property(
    `bytecode agrees with the general path on whole programs in ${dialect}`,
    100,
    programs(DIALECTS[dialect]),
    slices,
    fc.boolean(),
    ([setup, ...bodies], slices, isObserved) => {
      const macros = bodies.map((body, i) => `[${body}] s${i}`);
      const calls = bodies.map((_, i) => `l${i}x`);
      const lines = [setup, ...macros, ...calls, ...calls, ...calls];
      assertPathsAgree(dialect, lines, slices, isObserved);
    },
  );
}

Deno.test("every operation on the slots agrees with the general path", () => {
  const operands = ["", "3", "[s] 2", "_1 0", "1.5 2.5 7", "9 [s] 4 2 5"];
  for (const command of COMMAND_LIST.filter(operationOf)) {
    const [spelling] = spellings(command.name);
    for (const values of operands) {
      // The operands come from the stack, and then from the macro itself.
      const macros = `[${spelling} z]sf [${values} ${spelling} z]sg`;
      const lines = [macros, `${values} lfx`, "c lgx", "c lgx"];
      assertPathsAgree("native", lines, [1000], false);
      assertPathsAgree("gnu", lines, [2, 1], false);
    }
  }
});

Deno.test("arithmetic agrees on every pair of integers at the edges of the safe range", () => {
  const sizes = [0n, 1n, 2n, 3n, 2n ** 31n, 2n ** 52n, 2n ** 53n - 1n];
  const edges = sizes.flatMap((n) => [literalOf(n, 0), literalOf(-n, 0)]);
  const lines = edges.flatMap((a) => edges.map((b) => `c ${a} ${b} lfx`));
  for (const symbol of "+-*/%~") {
    assertPathsAgree("native", [`[${symbol}]sf`, ...lines], [1000], false);
  }
});

Deno.test("arithmetic and comparison agree on short and wide fractions", () => {
  const values = ["0.0", ".5", "_1.25", "3", "1.0000", "2097.151", "2097.152"];
  values.push("94906265.62", "_9007199254740.991", `1.${"3".repeat(20)}`);
  const lines = values.flatMap((a) => values.map((b) => `c ${a} ${b} lfx`));
  for (const command of [..."+-*/%~", "<a"]) {
    for (const precision of [0, 3, 20]) {
      const setup = `${precision}k [7]sa [${command}]sf`;
      assertPathsAgree("native", [setup, ...lines], [1000], false);
    }
  }
});

Deno.test("a macro may push or pop more values than there are slots", () => {
  const pushes = "1.5 [s] 2 r ".repeat(100);
  const lines = [`[${pushes}]sf [${"sa sb lb ".repeat(100)}]sg`];
  lines.push("[d 1- d 0<h]sh [+ z 1<i]si [+ d 30000>j]sj");
  lines.push(`[${"K z ".repeat(150)}]sk`);
  for (let round = 0; round < 3; round++) {
    lines.push("c lkx", "lfx lgx", "c 300 lhx lix", "c 300 lhx ljx");
  }
  assertPathsAgree("native", lines, [1000], false);
});

Deno.test("the observer sees only the first observedCalls calls of a macro", () => {
  const machine = newMachine();
  let sums = 0;
  machine.observer = ({ command }) => sums += command === COMMANDS.add ? 1 : 0;
  machine.observedCalls = 5;
  assert.equal(runOn(machine, "0 [1+ d 100>a]dsax n").text, "100");
  assert.equal(sums, 5);
});

Deno.test("a macro gets bytecode at its first call, or if long at its second", () => {
  for (const [padding, want] of [[0, [3, 3]], [300_000, [undefined, 3]]]) {
    const machine = newMachine();
    runOn(machine, `[1 2+${" ".repeat(padding)}]sf`);
    const macro = machine.register("f".charCodeAt(0)).value;
    const lengths = [1, 2].map(() => {
      runOn(machine, "lfx");
      return macro.entry.bytecode?.codes.length;
    });
    assert.deepEqual(lengths, want);
  }
});

Deno.test("a macro of several batches takes the same steps at every call", () => {
  const machine = newMachine();
  runOn(machine, `0 [${"1 +      ".repeat(25_000)}]sf`);
  const costs = [1, 2, 3].map(() => {
    const before = machine.steps;
    runOn(machine, "lfx");
    return machine.steps - before;
  });
  assert.deepEqual(costs, Array(3).fill(costs[0]));
  assert.equal(runOn(machine, "n").text, "75000");
});

property(
  "a loop agrees with the general path across calls and returns",
  100,
  dialectName,
  fc.array(
    fc.oneof(
      operand,
      fc.constantFrom(..."+-*/%~drczZvn", "lbx", "<b", "Sc", "Lc"),
    ),
    { maxLength: 12 },
  ),
  slices,
  (dialect, body, slices) => {
    const loop = `[1 2 ${body.join(" ")} li1-dsi 0<a]sa [3 []x 4*]sb`;
    assertPathsAgree(dialect, [loop, "40si lax", "2k 40si lax"], slices, false);
  },
);

Deno.test("a store in bytecode leaves a snapshot's array alone", () => {
  const machine = newMachine();
  runOn(machine, "[0:a]sf 1 lfx 2 lfx");
  const before = snapshotOf(machine);
  runOn(machine, "3 lfx");
  restore(machine, before);
  assert.equal(runOn(machine, "0;a n").text, "2");
});
