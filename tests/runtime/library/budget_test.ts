// What `maxSteps` guarantees to a caller that runs untrusted programs.
import assert from "node:assert/strict";
import { Calculator, DcError, evaluate } from "../../../mod.ts";
import { commandsIn } from "../../../lib/language/commands.ts";
import { DIALECTS } from "../../../lib/language/dialects.ts";
import { fc, property } from "../../support/properties.ts";

const spent = (steps) => ({
  kind: "runtime",
  message: `the budget of ${steps} steps is spent`,
});

Deno.test("printing a huge scale spends the budget first", () => {
  for (const printing of ["p", "n", "f", "8o p", "16o p", "1000o p"]) {
    assert.throws(
      () => evaluate(`1e_200000000 ${printing}`, { maxSteps: 1000 }),
      { ...spent("1,000"), output: "" },
    );
  }
});

// Short operands that cause a lot of work. An operation that did not charge for
// that work would leave a long number or text, or stall this test for minutes.
const operand = fc.oneof(
  fc.constantFrom(
    ..."0 1 _1 2 .5 1.0000001 7 16 1000 99999999 299999999 2147483647 _99999999"
      .split(" "),
    ..."1e_200000000 7e_99999999 1e99999999 1e900 1e_900 [lax]dsa".split(" "),
    "9".repeat(40),
  ),
);
const command = fc.constantFrom(
  ...commandsIn(DIALECTS.native.commandSets)
    .map(({ symbol, hasRegister }) => hasRegister ? `${symbol}a` : symbol)
    .filter((text) => text !== "!"),
);
const step = fc.oneof(
  fc.tuple(operand, operand, operand, command),
  fc.tuple(operand, fc.constantFrom("k", "o", "@", "h", "H", "^")),
  fc.tuple(command),
).map((parts) => parts.join(" "));

const BUDGET = 20_000;

property(
  "under a small budget no program prints or builds much",
  3000,
  fc.array(step, { minLength: 1, maxLength: 8 }),
  (steps) => {
    let printed = 0;
    const dc = new Calculator({ output: (bytes) => printed += bytes.length });
    for (const text of steps) {
      printed = 0;
      try {
        dc.runSync(text, { maxSteps: BUDGET });
      } catch (error) {
        assert(error instanceof DcError, error);
      }
      assert(printed < 5 * BUDGET, `${printed} bytes`);
    }
    for (const { digits = 0n } of dc.stack) {
      assert(digits.toString(16).length < 50 * BUDGET);
    }
  },
);

function leastBudget(program) {
  let [low, high] = [0, 1 << 24];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    try {
      evaluate(program, { maxSteps: middle });
      high = middle;
    } catch {
      low = middle;
    }
  }
  return high;
}

Deno.test("a budget does not depend on what other calculators have done", () => {
  for (const program of ["20011k 1 3/", "1e_3001 16o p", "10 9000^ Z"]) {
    // Check a small budget first: a cache could let it succeed after a full
    // run.
    assert.throws(() => evaluate(program, { maxSteps: 1000 }), spent("1,000"));
    const least = leastBudget(program);
    assert(least > 1000);
    evaluate(program);
    assert.equal(leastBudget(program), least);
  }
});

Deno.test("a caller deep in the JavaScript stack can run a deep recursion", () => {
  let deepest = 0;
  const descend = (depth, bottom) =>
    depth === bottom
      ? evaluate("[d1-d0<a+]sa 50000 lax n")
      : (deepest = depth, `${descend(depth + 1, bottom)}`);
  assert.throws(() => descend(0, -1), { name: "RangeError" });
  for (const share of [0.5, 0.8]) {
    assert.equal(descend(0, Math.floor(deepest * share) + 1), "1250025000");
    assert.throws(() => descend(0, -1), { name: "RangeError" });
  }
});

// The number of iterations that fit in a budget shows what each one is charged.
const COSTLY_LOOPS = {
  "a seed": ["7 50000^", "dj"],
  "a power": ["7 50000^_", "d1r^R"],
  "a new string": [`[q${"d".repeat(2000)}]`, "d 2002&pad R"],
  "an error": ["", "1 0/ c", { dialect: "gnu", onError() {} }],
};

for (const [name, [start, body, options]] of Object.entries(COSTLY_LOOPS)) {
  Deno.test(`${name} is charged according to its size`, () => {
    const dc = new Calculator(options);
    dc.runSync(start);
    assert.throws(
      () => dc.runSync(`[${body} li1+si lax]dsax`, { maxSteps: 100_000 }),
      spent("100,000"),
    );
    assert(Number(dc.runSync("li n")) < 250);
  });
}
