import assert from "node:assert/strict";
import { DIALECTS } from "../../../lib/language/dialects.ts";
import { decodeText, encodeText, joinBytes } from "../../../lib/text/bytes.ts";
import { bigDigitsOf } from "../../../lib/number/decimal.ts";
import { viewOf } from "../../../lib/machine/state/snapshot.ts";
import {
  readHeader,
  stateProgram,
  whyUnloadable,
} from "../../../lib/repl/commands/saved_state.ts";
import { programs } from "../../../scripts/compare/programs.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { DIALECT_NAMES, fc, property } from "../../support/properties.ts";

const awkward = fc.constantFrom(0, 10, 13, 32, 35, 60, 91, 92, 93, 255);
const byte = fc.oneof(awkward, fc.nat(255));

function seeded(options) {
  const machine = newMachine(options);
  machine.random.seed = 1n;
  return machine;
}

for (const dialect of DIALECT_NAMES) {
  const { stringEscapes } = DIALECTS[dialect];
  const string = fc.array(byte).map((bytes) => [
    91,
    ...stringEscapes
      ? bytes.flatMap((b) => [92, b])
      : bytes.filter((b) => b !== 91 && b !== 93),
    93,
  ]);
  const store = fc.tuple(
    string,
    fc.constantFrom("s", "S", "7:", "99999:"),
    byte,
  )
    .map(([text, command, name]) =>
      Uint8Array.of(...text, ...encodeText(command), name, 32, 10)
    );
  property(
    `a saved state loads back identical in ${dialect}`,
    300,
    programs(DIALECTS[dialect]),
    fc.array(store),
    (lines, stores) => {
      const original = seeded({ dialect });
      for (const line of [...stores, "91 a 93 a 99k 0 1/", ...lines]) {
        runOn(original, line, { most: original.steps + 20_000 });
      }
      const file = joinBytes([
        ...stateProgram(original.syntax, viewOf(original)),
      ]);
      const loaded = seeded({ dialect });
      assert.equal(runOn(loaded, file).text, "");
      assert.deepEqual(stateOf(loaded), stateOf(original));
    },
  );
}

// Users have files like this one, so it must load in every later release.
const FORMAT_1 = `# dc state, format 1, for dc --dialect=native -x
c Ai
[a\\]\\\\] sa
5 3 :a
_.50 Sa
30 k 0 1 / 9 :a
7 s total
.00
12
42 j 4 k 16 o 8 i
`;

Deno.test("format 1 is written and read as documented", () => {
  const machine = newMachine({ extendedRegisters: true });
  runOn(
    machine,
    "[a\\]\\\\]sa 5 3:a _.50Sa 30k 0 1/ 9:a 7 s total 0.00 12 42j 4k 16o 8i",
  );
  const file = joinBytes([...stateProgram(machine.syntax, viewOf(machine))]);
  assert.equal(new TextDecoder().decode(file), FORMAT_1);
  const loaded = newMachine({ extendedRegisters: true });
  assert.equal(whyUnloadable(readHeader(file), loaded.syntax), undefined);
  runOn(loaded, FORMAT_1);
  assert.deepEqual(stateOf(loaded), stateOf(machine));
});

Deno.test("a state that would load wrongly is refused", () => {
  const reason = (text, options) =>
    whyUnloadable(readHeader(encodeText(text)), newMachine(options).syntax);
  assert.equal(reason(FORMAT_1), "it needs dc -x");
  assert.equal(
    reason(FORMAT_1, { dialect: "gnu" }),
    "it needs dc --dialect=native",
  );
  assert.equal(
    reason("# dc state, format 3"),
    "it is in format 3, from a newer dc",
  );
  assert.equal(readHeader(encodeText("# a program")), undefined);
});

function saved(program, options) {
  const machine = newMachine(options);
  runOn(machine, program);
  return joinBytes([...stateProgram(machine.syntax, viewOf(machine))]);
}

Deno.test("the seed is saved only if it was set or used", () => {
  const hasSeed = (program) => / j /.test(decodeText(saved(program)));
  assert.deepEqual(
    ["1 2+", "7j", "'", '9"'].map(hasSeed),
    [false, true, true, true],
  );
});

Deno.test("a state needs --words only if one of its strings contains a word", () => {
  const gnu = { dialect: "gnu" };
  const reasons = (file) =>
    [gnu, { ...gnu, words: true }].map((options) =>
      whyUnloadable(readHeader(file), newMachine(options).syntax)
    );
  for (const program of ["[2&ln]sa", "[&pi]", "[&pi]3:a 1Sa"]) {
    assert.deepEqual(
      reasons(saved(program, { ...gnu, words: true })),
      ["it needs dc --words", undefined],
    );
  }
  for (
    const file of [
      saved("[&pi]", gnu),
      saved("[R&D] 2&ln", { ...gnu, words: true }),
    ]
  ) {
    assert.deepEqual(reasons(file), [undefined, undefined]);
  }
  assert.doesNotMatch(decodeText(saved("[&pi]")), /--words/);
});

// Users have files like this one too.
const FORMAT_2 = `# dc state, format 2, for dc --dialect=native
c Ai
[rate = 5%] &calc
[pi = 3] &calc
[r = sqrt(2) + (pi() * (1/3))] &calc
[sqrt = 1/3 + 0e-25] &calc
_1.50 [fee] &define
[sqrt(a, b) = a * ( b + rate)] &calc
[sqrt = sqrt] &calc
[d*] [square] &define
7
0 k 10 o 10 i
`;

const fileOf = (machine) =>
  joinBytes([...stateProgram(machine.syntax, viewOf(machine))]);

Deno.test("format 2 is written and read as documented, with exact values", () => {
  const machine = newMachine();
  runOn(
    machine,
    `[rate = 5%; pi = 3; r = sqrt(2) + pi() * (1/3); sqrt(a, b) = a * (  # two lines
      b + rate); sqrt = 1/3 + 0e-25] &calc _1.50 [fee] &define [d*] [square] &define 7`,
  );
  assert.equal(decodeText(fileOf(machine)), FORMAT_2);
  const loaded = newMachine();
  assert.equal(
    whyUnloadable(readHeader(encodeText(FORMAT_2)), loaded.syntax),
    undefined,
  );
  assert.equal(runOn(loaded, FORMAT_2).text, "");
  const use =
    "&sqrt p &fee &square p [sqrt] &calc p 1100k &r p [sqrt(3, sqrt) + pi] &calc p";
  assert.equal(runOn(loaded, use).text, runOn(machine, use).text);
  assert.equal(runOn(loaded, "[rate + 1%] &calc").errors.length, 1);
});

Deno.test("names need --words in another dialect, and a long one is saved whole", () => {
  const options = { dialect: "gnu", words: true };
  const machine = newMachine(options);
  runOn(machine, "[n = (50000! + 1) / -7] &calc");
  const pieces = [...stateProgram(machine.syntax, viewOf(machine))];
  const file = joinBytes(
    pieces.map((piece) =>
      piece instanceof Uint8Array ? piece : encodeText(`${bigDigitsOf(piece)}`)
    ),
  );
  assert.equal(
    whyUnloadable(readHeader(file), newMachine({ dialect: "gnu" }).syntax),
    "it needs dc --words",
  );
  const loaded = newMachine(options);
  runOn(loaded, file);
  assert.equal(runOn(loaded, "[-7n - 50000!] &calc f").text, "1\n");
});
