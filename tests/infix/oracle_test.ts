// Compares &calc with Python's exact fractions and mpmath.
import assert from "node:assert/strict";
import { bigDigitsOf, scaleOf } from "../../lib/number/decimal.ts";
import { rationalExpression, realExpression } from "../support/infix.ts";
import { runOn } from "../support/machine.ts";
import { machineAfter } from "../support/prompt.ts";
import { fc, sample } from "../support/properties.ts";
import { python, pythonRuns } from "../support/python.ts";

const ignore = !pythonRuns("import mpmath");

/** Returns how many cases had a value. With `mayRefuse`, an undetermined result passes. */
async function compare(cases, mayRefuse = false) {
  const precisions = cases.map((_, i) => [0, 0, 2, 45][i % 4]);
  const answers = await python(
    "infix_oracle.py",
    cases.map((each, i) => ({
      ...each,
      places: Math.max(each.places ?? 0, precisions[i]),
    })),
  );
  let values = 0;
  cases.forEach(({ text }, i) => {
    if (answers[i] === null) return;
    const machine = machineAfter(`${precisions[i]}k`);
    const { text: message } = runOn(machine, `[${text}] &calc`);
    if (answers[i] === "error") return assert.match(message, /^math: /, text);
    if (mayRefuse && message.startsWith("math: cannot determine")) return;
    assert.equal(message, "", text);
    const [top, bottom] = answers[i].map(BigInt);
    const [result] = machine.stack;
    const [digits, scale] = [bigDigitsOf(result), BigInt(scaleOf(result))];
    assert.equal(digits * bottom, top * 10n ** scale, text);
    assert(scale === 0n || digits % 10n !== 0n, `${text} ends in a zero`);
    assert.equal(machine.precision, precisions[i]);
    values++;
  });
  return values;
}

Deno.test("rational expressions are exact", { ignore }, async () => {
  const cases = sample(rationalExpression, 1500);
  assert(await compare(cases) > 0.6 * cases.length);
});

Deno.test("real expressions have every digit right", { ignore }, async () => {
  const cases = sample(realExpression, 600);
  assert(await compare(cases, true) > 0.4 * cases.length);
});

const tiny = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.nat(200))
  .filter(([digit]) => digit !== 0)
  .map(([digit, n]) => [`${digit}/7**${n}`, `F(${digit},7**${n})`]);

Deno.test("cancellation loses no digit", { ignore }, async () => {
  const name = fc.constantFrom("sqrt", "exp", "ln", "sin", "tan", "asinh");
  const cases = sample(fc.tuple(name, fc.nat(30), tiny), 200)
    .map(([f, n, [text, python]]) => ({
      text: `${f}(${n + 30}/3 + ${text}) - ${f}(${n + 30}/3)`,
      python: `${f}(F(${n + 30},3) + ${python}) - ${f}(F(${n + 30},3))`,
    }));
  assert.equal(await compare(cases), cases.length);
});

Deno.test(
  "a value close to a step is rounded to the correct side",
  { ignore },
  async () => {
    const name = fc.constantFrom("floor", "ceil", "round");
    const cases = sample(fc.tuple(name, fc.nat(50), tiny), 200)
      .flatMap(([f, n, [text, python]]) =>
        [`${n}/2`, `sqrt(${n}/2)**2`, `exp(ln(${n}/2 + 1)) - 1`].map((
          half,
        ) => ({
          text: `${f}(${half} + ${text})`,
          python: `${f}(F(${n},2) + ${python})`,
        }))
      );
    // A whole offset puts an inexact value on the step itself.
    assert(await compare(cases, true) > 0.95 * cases.length);
  },
);
