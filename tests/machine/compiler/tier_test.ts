import assert from "node:assert/strict";
import { DIALECTS } from "../../../lib/language/dialects.ts";
import { entryOf } from "../../../lib/language/parser.ts";
import { DcString } from "../../../lib/language/program.ts";
import { encodeText } from "../../../lib/text/bytes.ts";
import { run } from "../../../lib/machine/interpreter.ts";
import { js } from "../../../lib/machine/compiler/code.ts";
import { restore, snapshotOf } from "../../../lib/machine/state/snapshot.ts";
import { translate } from "../../../lib/machine/compiler/flow.ts";
import { programs } from "../../../scripts/compare/programs.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { DIALECT_NAMES, fc, property } from "../../support/properties.ts";

const slices = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(5000)),
  { minLength: 1, maxLength: 5 },
);

function outcome(options, program, limits) {
  const machine = newMachine(options);
  machine.random.seed = 1n;
  return { ...runOn(machine, program, limits), state: stateOf(machine) };
}

for (const dialect of DIALECT_NAMES) {
  // The same lines run again as macros, so that compiled code meets changed state.
  const program = programs(DIALECTS[dialect]).map(([setup, ...lines]) =>
    [
      setup,
      ...lines.map((line, i) => `[${line}] s${i} l${i}x`),
      ...lines.map((_, i) => `l${i}x`),
      ...lines,
    ].join("\n")
  );
  property(
    `both tiers agree in ${dialect}`,
    700,
    program,
    slices,
    (text, slices) => {
      const want = outcome({ dialect }, text, { slices: [5000], most: 30_000 });
      fc.pre(want.finished);
      assert.deepEqual(
        outcome({ dialect, compiled: true }, text, { slices, most: 1e6 }),
        want,
      );
    },
  );
}

property(
  "a budget ends at the same command in both tiers",
  200,
  fc.integer({ min: 200, max: 5000 }),
  (budget) => {
    const program =
      "[q]sq [d 1 - d 1 <f r 2 - d 1 <f + d 9 >q 1 Sa La +] sf 3 lfx 30 lfx";
    const [interpreted, compiled] = [false, true].map((compiled) =>
      outcome({ compiled }, program, { slices: [budget], most: budget })
    );
    assert.equal(interpreted.finished, false);
    assert.deepEqual(compiled, interpreted);
  },
);

Deno.test("an error deep in compiled calls keeps its operands, place and macros", () => {
  const program = "[1 - d 0 =b d 0 <a 1 +] sa [lcx] sb [7 r /] sc\n20000 lax";
  const got = outcome({ compiled: true }, program);
  assert.equal(got.text, "math: divide by zero\n");
  assert.deepEqual(got.state.stack, ["plain 7e-0", "plain 0e-0"]);
  const [{ position, macros }] = got.errors;
  assert.deepEqual(position, { file: "t", line: 1, column: 42 });
  assert.deepEqual(macros.map(({ register, count }) => [register, count]), [
    ["c", 1],
    ["b", 1],
    ["a", 19999],
    ["a", 1],
  ]);
});

Deno.test("a tail loop takes no frames", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, "[lbx]sa [lax]sb");
  machine.next = entryOf(machine.syntax, DcString.of(encodeText("lax")));
  run(machine, 1_000_000);
  assert.equal(machine.frames.calls.length, 1);
  assert(machine.frames.depth > 400_000);
});

Deno.test("the compile cache is bounded", () => {
  const machine = newMachine({ compiled: true });
  const stores = Array.from({ length: 2500 }, (_, i) => `[1+] d ${i}:a x`);
  assert.equal(runOn(machine, `0 ${stores.join("\n")} p`).text, "2500\n");
  const macros = [...machine.register(97).array.entries()];
  assert.equal(macros.filter(([, macro]) => macro.entry.compiled).length, 2000);
});

Deno.test("the interpreter serves alone where code generation is forbidden", async () => {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--v8-flags=--disallow-code-generation-from-strings",
      import.meta.resolve("../../../cli.ts"),
      "-e",
      "0[1+d99999>a]dsaxp",
    ],
  }).output();
  assert.equal(new TextDecoder().decode(stdout), "99999\n");
});

const hostile = fc.oneof(
  fc.constantFrom(
    "`",
    "${x}",
    '"',
    "'",
    "*/",
    "//",
    "\u2028",
    ";throw 1;",
    "\\",
  ),
  fc.string({ unit: "binary" }),
).map((text) => text.replace(/[[\]\\]/g, "\\$&"));

function generatedSource(string, name) {
  const machine = newMachine({ extendedRegisters: true });
  const text = `[${string}] d s ${name} P l ${name} x 1 2 > ${name}`;
  const entry = entryOf(machine.syntax, DcString.of(encodeText(text)));
  return translate(machine, entry, { base: true, callee: false }).source;
}

property(
  "strings and names never reach generated code",
  300,
  hostile,
  fc.stringMatching(/^[a-z][a-z0-9_]{0,9}$/),
  (string, name) => {
    assert.equal(generatedSource(string, name), generatedSource("", "a"));
  },
);

// What compiled code assumes, and a program that breaks each assumption.
const SURPRISES = {
  "a callee changes the input base": [
    "[d 5=h]sf [16i]sh [lfx]0:g 0 [10s. 0;g x 10n [ ]P 1+ d 7>l]dslx",
    "10 10 10 10 10 16 16 ",
  ],
  "the macro itself changes the input base": [
    "[10n [ ]P d i 10n [ ]P Ai]sf A lfx 8 lfx 2 lfx",
    "10 10 10 8 10 2 ",
  ],
  "a callee changes a register": [
    "[la1+sa]0:g 0sa [la s. 0;g x la n]dsf x lfx",
    "12",
  ],
  "a register's macro changes": ["[1n]sa [lax]sb lbx lbx [2n]sa lbx", "112"],
  "the precision changes between wide operations": [
    "[10000000000000000000000 7/n 32P]sf lfx 2k lfx",
    "1428571428571428571428 1428571428571428571428.57 ",
  ],
  "a zero's scale passes 31 bits": [
    "Vk 0 1.5% 0:z 0k [0;z b Xn 32P]sf lfx lfx",
    "2147483648 2147483648 ",
  ],
};

for (const [name, [program, want]] of Object.entries(SURPRISES)) {
  Deno.test(`compiled code notices when ${name}`, () => {
    assert.equal(outcome({}, program).text, want);
    assert.equal(outcome({ compiled: true }, program).text, want);
  });
}

Deno.test("a compiled store leaves a snapshot's array alone", () => {
  const machine = newMachine({ compiled: true });
  runOn(machine, "[0:a]sf 1 lfx 2 lfx");
  const before = snapshotOf(machine);
  runOn(machine, "3 lfx");
  restore(machine, before);
  assert.equal(runOn(machine, "0;a n").text, "2");
});

Deno.test("only code, integers and booleans become code", () => {
  assert.equal(
    String(js`${-1} ${0} ${[js`a`, js`b`]} ${true}`),
    "(-1) 0 a,b true",
  );
  assert.throws(() => js`${0.5}`, {
    name: "TypeError",
    message: "0.5 is not allowed in generated code",
  });
});
