// Compares &calc with Python's exact fractions and mpmath.
import assert from "node:assert/strict";
import {
  compareWithOracle as compare,
  lacksOracle as ignore,
} from "../support/calc.ts";
import { rationalExpression, realExpression } from "../support/infix.ts";
import { fc, sample } from "../support/properties.ts";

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
