// The user's words, in the general path, in bytecode and in compiled code.
import assert from "node:assert/strict";
import { BEHAVIOURS } from "../../../lib/machine/commands/control.ts";
import { COMMANDS } from "../../../lib/language/commands.ts";
import { MAX_NAMES } from "../../../lib/machine/state/dictionary.ts";
import { restore, snapshotOf } from "../../../lib/machine/state/snapshot.ts";
import { MemoryCount } from "../../../lib/runtime/memory_count.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { fc, property } from "../../support/properties.ts";
import {
  assertTiersAgree,
  callsIn,
  translationOf,
} from "../compiler/observing.ts";

const TIERS = [false, true];

// In these programs `m!` stores in m, `m()` runs it, and `v?` pushes its number.
const { block } = fc.letrec((tie) => {
  const text = (strings, ...parts) =>
    fc.tuple(...parts).map((values) => String.raw(strings, ...values));
  const macro = fc.constantFrom(..."mno");
  const number = fc.constantFrom("0", "1", "_2.50", "7", "1e20", "1e950");
  return {
    block: fc.array(tie("step"), { maxLength: 5 }).map((all) => all.join(" ")),
    step: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("v?", "v? +", "v? *", "d", "r", "p", ", p", "q", "2Q"),
      text`${macro}()`,
      text`${number} v!`,
      text`v? ${number} + v!`,
      text`[${tie("block")}] ${macro}!`,
      text`[${tie("block")} ${macro}()] ${macro}!`,
      text`[li 1+ d si 6 <Q ${tie("block")} l()] l! 0si l()`,
    ),
  };
});

const withRegisters = (program) =>
  program.replace(/(\w)!/g, "s$1").replace(/(\w)\(\)/g, "l$1x")
    .replace(/(\w)\?/g, "l$1");
const withNames = (program) =>
  program.replace(/(\w)!/g, "[$1] &define").replace(/(\w)(\(\)|\?)/g, "&$1");

property(
  "a program with names does what it does with registers",
  400,
  fc.constantFrom("native", "gnu"),
  fc.array(block, { minLength: 1, maxLength: 5 }),
  (dialect, lines) => {
    const setup = "[1+] m! [d] n! [m() 2*] o! 3 v! [q]sQ 7 8 9";
    const outcome = (spelled, compiled) => {
      const machine = newMachine({ dialect, words: true, compiled });
      const program = spelled([setup, ...lines, ...lines].join("\n"));
      const { text, finished } = runOn(machine, program, {
        most: 5000,
        slices: [700],
      });
      return finished && { text, stack: stateOf(machine).stack };
    };
    const want = outcome(withRegisters, false);
    const got = TIERS.map((compiled) => outcome(withNames, compiled));
    fc.pre(want && got.every(Boolean));
    assert.deepEqual(got, [want, want]);
  },
);

const MEANINGS = ["[1+]", "[2*]", "[]", "[q]", "5", "_1.25", "1e40", "1e2000"];

Deno.test("any definition replaces any other in a macro that has already run", () => {
  for (const first of MEANINGS) {
    for (const second of MEANINGS) {
      const define = (value) => `${value} [w] &define`;
      const lines = [define(first), "[3 &w &w 1+ z]sf", "c lfx", "c lfx"];
      lines.push(define(second), "c lfx", "c lfx");
      lines.push(`[${define(first)} 3 &w ${define(second)} &w]sg`, "c lgx lgx");
      assertTiersAgree(lines);
      const [used, fresh] = [lines.slice(0, 5), [define(second), lines[1]]]
        .map((lines) => {
          const machine = newMachine();
          runOn(machine, `${lines.join("\n")}\nc lfx`);
          return stateOf(machine).stack;
        });
      assert.deepEqual(used, fresh);
    }
  }
});

for (const compiled of TIERS) {
  const tier = compiled ? "compiled code" : "bytecode";

  Deno.test(`${tier} follows a restored state and a removed name`, () => {
    const machine = newMachine({ compiled });
    const result = () => runOn(machine, "c lfx n").text;
    runOn(machine, "[&n &m]sf");
    const empty = snapshotOf(machine);
    runOn(machine, "[1+] [m] &define 10 [n] &define lfx lfx");
    const first = snapshotOf(machine);
    runOn(machine, "[2*] [m] &define 20 [n] &define");
    assert.equal(result(), "40");
    restore(machine, first);
    assert.equal(result(), "11");
    machine.names.set("m", []);
    assert.equal(result(), "parse: '&m' is not a word\n");
    restore(machine, empty);
    assert.equal(result(), "parse: '&n' is not a word\n");
  });

  Deno.test(`${tier} reads a kept name once, and only if it is reached undefined`, () => {
    const donor = newMachine();
    runOn(donor, "[1+] [inc] &define 0 [own] &define");
    const machine = newMachine({ compiled });
    const asked = [];
    machine.names.kept = (name) => (asked.push(name), donor.names.get(name));
    const loop = "[7 [own] &define &inc d 50>a q &never]sa";
    assert.equal(runOn(machine, `${loop} [0 lax]x n &own n`).text, "507");
    assert.deepEqual(asked, ["inc"]);
  });
}

Deno.test("bytecode runs words without the general path", () => {
  const { id } = COMMANDS.userWord;
  const original = BEHAVIOURS[id];
  let count = 0;
  BEHAVIOURS[id] = (...operands) => (count++, original(...operands));
  try {
    const setup = "1.5 [n] &define [&n +] [add] &define";
    const loop = "0 [&add d 150>a]dsax n";
    assert.equal(runOn(newMachine(), `${setup} ${loop}`).text, "150.0");
  } finally {
    BEHAVIOURS[id] = original;
  }
  // A macro's first call parses it.
  assert.equal(count, 1);
});

Deno.test("compiled code inlines a word, loops on it, and reads its number", () => {
  const { commands } = translationOf("[1 2 +] [w] &define [&w &w]sf");
  assert.equal(commands, 2 + 3 + 3);
  const recursive = translationOf("[1 &w 2] [w] &define [&w 3]sf");
  assert.equal(recursive.commands, 2);
  const calls = callsIn(
    "2 [n] &define [q]sq [&n + d 100<q 2 &pick R &break &up] [up] &define " +
      "9 0 [&up 1]x",
  );
  assert.deepEqual([calls.leave, calls.attempt, calls.settle], [0, 0, 1]);
});

Deno.test("an error names the word that was running", () => {
  for (const compiled of TIERS) {
    const program = "[0/] [bad] &define [&bad 1]sf [lfx] [top] &define 1 &top";
    const { errors } = runOn(newMachine({ compiled }), program);
    assert.deepEqual(
      errors[0].macros.map(({ register }) => register),
      ["&bad", "f", "&top"],
    );
  }
});

Deno.test("a name has at most 1,000 characters, and all of them count", () => {
  const [one, two] = ["1", "2"].map((last) => "a".repeat(999) + last);
  const text = (program) => runOn(newMachine(), program).text;
  const both = `1 [${one}] &define 2 [${two}] &define`;
  assert.equal(text(`${both} &${one} n &${two} n`), "12");
  const message = "a name exceeds the limit of 1,000 characters\n";
  assert.equal(text(`1 [${one}b] &define`), `runtime: ${message}`);
  assert.equal(text(`${both} &${one}b`), `parse: ${message}`);
});

Deno.test("past the limit on names, only those that exist can be defined", () => {
  const machine = newMachine();
  runOn(machine, "1 [n0] &define");
  const meanings = machine.names.get("n0");
  for (let i = 2; i < MAX_NAMES; i++) machine.names.set(`n${i}`, meanings);
  const program = "2 [last] &define 3 [n0] &define &n0 p 4 [more] &define";
  assert.equal(
    runOn(machine, program).text,
    "3\nruntime: the limit of 1,000,000 names is reached\n",
  );
  assert.equal(runOn(machine, "f").text, "more\n4\n3\n");
});

Deno.test("the memory guard counts what names hold", () => {
  for (const value of ["7 300000^", "[1] 100000 &pad"]) {
    const machine = newMachine();
    runOn(machine, `${value} [a] &define`);
    const { bytes } = new MemoryCount().machine(machine);
    assert(bytes > 100_000 && bytes < 110_000, `${bytes}`);
  }
});

Deno.test("a longer name takes more steps and more memory", () => {
  const [short, long] = [1, 1000].map((length) => {
    const machine = newMachine();
    runOn(machine, `1 [${"a".repeat(length)}]`);
    const before = machine.steps;
    runOn(machine, "&define");
    return [machine.steps - before, new MemoryCount().machine(machine).bytes];
  });
  assert.deepEqual(long.map((amount, i) => amount - short[i]), [999, 999]);
});

Deno.test("a message shows 40 bytes of a bad name, and marks only a longer one", () => {
  const zeros = "0".repeat(40);
  for (const [name, shown] of [[zeros, zeros], [`${zeros}0`, `${zeros}…`]]) {
    assert.equal(
      runOn(newMachine(), `1 [${name}] &define`).text,
      `runtime: '${shown}' cannot be the name of a word\n`,
    );
  }
});

Deno.test("compiled code picks each of the top eight values itself", () => {
  for (let place = 1; place <= 9; place++) {
    const program = `1 2 3 4 5 6 7 8 9 [${place} &pick]x`;
    assertTiersAgree([program]);
    assert.equal(callsIn(program).leave, place <= 8 ? 0 : 1, program);
  }
});
