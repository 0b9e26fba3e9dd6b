import assert from "node:assert/strict";
import { Calculator } from "../../../mod.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { DIALECT_NAMES } from "../../support/properties.ts";
import { callsIn } from "../compiler/observing.ts";

/** What comes first, a use of register w, and whether that is an error. */
const USES = [
  ["", "lw", true],
  ["", "1 2>w", true],
  ["", "2 1>w", false],
  ["5 0:w", "lw", true],
  ["5Sw Lw", "lw", true],
  ["0sw", "lw", false],
  ["0Sw", "lw", false],
  ["[]sw", "1 2>w", false],
  ["", "0;w", false],
];

for (const dialect of DIALECT_NAMES) {
  Deno.test(`strict finds each use of an empty register in ${dialect}`, () => {
    for (const [setup, use, fails] of USES) {
      for (const code of [use, `[${use}]x`, `[[${use}]x 1]x`]) {
        for (const compiled of [false, true]) {
          const [strict, lax] = [true, false].map((strict) =>
            runOn(newMachine({ dialect, strict, compiled }), `${setup} ${code}`)
              .text
          );
          const error = "runtime: nothing is stored in register w\n";
          assert.equal(strict, fails ? error : lax, code);
          assert.notEqual(lax, error);
        }
      }
    }
  });
}

Deno.test("strict notices a register that is emptied after its macro has run", () => {
  for (const compiled of [false, true]) {
    const machine = newMachine({ strict: true, compiled });
    assert.equal(
      runOn(machine, "[lw n]sf 4Sw lfx lfx Lw c 1 lfx").text,
      "44runtime: nothing is stored in register w\n",
    );
    assert.equal(runOn(machine, "f").text, "1\n");
  }
});

Deno.test("a strict loop stays in compiled code", () => {
  const loop = "0si [li 1+ d si 50>a]dsax";
  assert.equal(callsIn(loop, { strict: true }).leave, 0);
});

Deno.test("the hint names the register of the other case, if that has a value", () => {
  for (
    const [program, other] of [
      ["1sw lW", "w"],
      ["[]sB 1 2>b", "B"],
      ["[]sa []sA []sB 2 1>aeb", "B"],
      ["lW", undefined],
      ["1s{ l[", undefined],
    ]
  ) {
    assert.throws(() => new Calculator({ strict: true }).runSync(program), {
      kind: "runtime",
      hint: other && `register ${other} has a value, and letter case counts`,
    });
  }
});
