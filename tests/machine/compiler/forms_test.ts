// Arithmetic and comparison in compiled code, against the general path.
import assert from "node:assert/strict";
import { COMMAND_LIST, COMMANDS } from "../../../lib/language/commands.ts";
import { SHORT_FORMS } from "../../../lib/machine/compiler/forms.ts";
import { literalOf } from "../../../scripts/compare/programs.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { callsIn } from "./observing.ts";

const SAFE = 2n ** 53n - 1n;
const ROOT = 94906265n; // The largest number whose square is safe.

const signed = ([digits, scale]) =>
  [digits, -digits].map((n) => literalOf(n, scale));

// deno-fmt-ignore
const EDGES = [
  "0", "0.00", "[s]",
  ...[
    [1n, 0], [7n, 0], [ROOT + 1n, 0], [SAFE, 0], [SAFE + 1n, 0],
    [70n, 1], [125n, 2], [ROOT, 3], [SAFE, 2], [10n ** 20n + 1n, 20],
    // A double holds 10^22 exactly, and no larger power.
    [3n, 22], [3n, 23],
  ].flatMap(signed),
];
const FEW = ["0", "7", "_2", "1.25", `${SAFE}`, `${SAFE + 2n}`];

const FORMS = [...Object.keys(SHORT_FORMS), "divideWithRemainder"]
  .map((name) => COMMANDS[name]);
const CONDITIONALS = COMMAND_LIST.filter(({ conditional }) => conditional);

function operandLists(values, takes) {
  return takes === 1
    ? values.map((a) => [a])
    : values.flatMap((a) => values.map((b) => [a, b]));
}

function outcome(machine, line) {
  return [runOn(machine, `c ${line}`).text, stateOf(machine).stack];
}

for (
  const { name, symbol, takes, conditional } of [...FORMS, ...CONDITIONALS]
) {
  const command = conditional ? `${symbol}yen` : symbol;
  const precisions = "*/%~".includes(symbol) ? [0, 2, 22] : [0];

  Deno.test(`compiled ${name} agrees on every pair of edge values`, () => {
    const [general, compiled] = [false, true].map((compiled) =>
      newMachine({ compiled })
    );
    const check = (operands, line) =>
      assert.deepEqual(
        [operands, ...outcome(compiled, line)],
        [operands, ...outcome(general, `${operands.join(" ")} ${command}`)],
      );
    for (const precision of precisions) {
      runOn(general, `${precision}k [1]sy [0]sn`);
      runOn(compiled, `${precision}k [1]sy [0]sn [${command}]sf`);
      for (const operands of operandLists(EDGES, takes)) {
        check(operands, `${operands.join(" ")} lfx`);
      }
    }
    // Constants are folded or unpacked while compiling.
    for (const operands of operandLists(FEW, takes)) {
      check(operands, `[${operands.join(" ")} ${command}]x`);
    }
  });
}

/** The slowest way that compiled code tried: short, wide or general. */
function pathOf(precision, operands, command) {
  const calls = callsIn(`${precision}k []sa ${operands} [${command}]x`);
  assert.equal(calls.leave, 0);
  if (calls.attempt + calls.divideBoth + calls.order > 0) return "general";
  const isWide = ([name, count]) => name.startsWith("wide") && count > 0;
  return Object.entries(calls).some(isWide) ? "wide" : "short";
}

const LONG = "1 1000H";

Deno.test("each form is used up to its limit, and no further", () => {
  for (
    const [precision, operands, command, want] of [
      [0, `${SAFE - 1n} 1`, "+", "short"],
      [0, `${SAFE} 1`, "+", "wide"],
      [0, `${LONG} 1`, "+", "general"],
      [0, `_${SAFE - 1n} 1`, "-", "short"],
      [0, `_${SAFE} 1`, "-", "wide"],
      [0, "1.25 .5", "-", "short"],
      [0, ".5 1.25", "-", "short"],
      [0, "0 1 22h", "-", "short"],
      [0, "0 1 23h", "-", "wide"],
      [0, `${ROOT} d`, "*", "short"],
      [0, `${ROOT + 1n} d`, "*", "wide"],
      [0, "1.25 .5", "*", "short"],
      [0, `${ROOT + 1n} 3h d`, "*", "short"],
      [2000, "1 500h d", "*", "short"],
      [2000, "1 500h 1 501h", "*", "wide"],
      [0, `${SAFE} 7`, "/", "short"],
      [0, `${SAFE + 1n} 7`, "/", "wide"],
      [2, "1.25 .7", "/", "short"],
      [0, "1.25 .7", "/", "short"],
      [20, "1 7", "/", "wide"],
      [0, `${SAFE} 7`, "%", "short"],
      [1, "9 7", "%", "wide"],
      [0, "9 7", "~", "short"],
      [1, "9 7", "~", "general"],
      [0, "_1.25", "$", "short"],
      [0, "_1.25", "b", "short"],
      [0, "1.25 .5", "(", "short"],
      [0, `${SAFE + 1n} 1`, "(", "general"],
      [0, "1.25 .5", "<a", "short"],
      [0, `${SAFE + 1n} 1`, "<a", "wide"],
      [0, `${LONG} 1`, "<a", "general"],
    ]
  ) {
    const label = `${precision}k ${operands} ${command}`;
    assert.equal(pathOf(precision, operands, command), want, label);
  }
});

Deno.test("a constant operand of a wide form is converted while compiling", () => {
  const conversions = (program) => callsIn(program).wideDigits;
  assert.equal(conversions(`${SAFE} 3 [*]x`), 2);
  assert.equal(conversions(`${SAFE} [3*]x`), 1);
});
