// Boundary cases of each shortcut, which random operands seldom reach.
import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";
import {
  LOGARITHM_ERROR,
  long,
  Natural,
  PLAIN_ARITHMETIC,
} from "../../lib/number/integer/natural.ts";
import { paddedConstants } from "../../lib/number/shortcuts/padded_constants.ts";
import { literalOf } from "../../scripts/compare/programs.ts";
import { abs, assertLeaves, ten, truncated } from "../support/exact.ts";
import { fc, property } from "../support/properties.ts";

const whole = (x) => truncated(x, 1n, 0);

Deno.test("a bounded power is not trusted within its error bound", () => {
  const expected = truncated((ten(35) + 1n) ** 579n, ten(35 * 579), 70);
  assertLeaves([literalOf(ten(35) + 1n, 35), 579], "^", 70, expected);
});

property(
  "a power in doubles is not trusted within its error bound",
  400,
  fc.bigInt(-99n, 99n).filter((digits) => digits !== 0n),
  fc.integer({ min: 1, max: 2 }),
  fc.integer({ min: -6, max: 7 }).filter((n) => n !== 0),
  (digits, scale, n) => {
    const [top, bottom] = [digits, ten(scale)].map((x) => x ** abs(BigInt(n)));
    const expected = n < 0
      ? truncated(bottom, top, 14)
      : truncated(top, bottom, scale * n);
    assertLeaves(
      [literalOf(digits, scale), literalOf(BigInt(n), 0)],
      "^",
      14,
      expected,
    );
  },
);

Deno.test("an estimated quotient is corrected up or down, or rejected if too far off", () => {
  const product = truncated(1729687500n * 26584158249728n, ten(16), 8);
  assertLeaves(["17.29687500 265841.58249728"], "*", 0, product);
  const quotient = truncated(-32571764534451n, 39742103697n, 13);
  const farOff = truncated(34050616303658n, 38540671800n, 13);
  assertLeaves(["34050616303658 38540671800"], "/", 13, farOff);
  assertLeaves(["_32571764534451 39742103697"], "/", 13, quotient);
  assertLeaves(
    ["94906267 9490626.5"],
    "*",
    0,
    truncated(94906267n * 94906265n, 10n, 1),
  );
  assertLeaves(
    [".999999999 1.000000001"],
    "*",
    0,
    truncated(ten(18) - 1n, ten(18), 9),
  );
});

Deno.test("a modulus whose square does not fit a double uses BigInt", () => {
  for (
    const modulus of [94906263n, 99999989n, 134217727n, 189812521n, 190409563n]
  ) {
    let expected = 1n;
    for (const bit of 2299367993n.toString(2)) {
      expected = expected * expected * (bit === "1" ? 712n : 1n) % modulus;
    }
    assertLeaves([712, 2299367993, modulus], "|", 0, whole(expected));
    assertLeaves([modulus - 2n, 2, modulus], "|", 0, whole(4n));
  }
});

Deno.test("a root in doubles is not trusted near a perfect square", () => {
  for (
    const root of [
      2n ** 26n + 1n,
      94906265n,
      2n ** 100n - 1n,
      2n ** 103n - 77n ** 9n,
    ]
  ) {
    assertLeaves([root * root - 1n], "v", 0, whole(root - 1n));
    assertLeaves([root * root], "v", 0, whole(root));
  }
});

Deno.test("numbers of very different scales compare correctly with either sign", () => {
  const tiny = literalOf(1n, 600);
  assertLeaves([`_${tiny} _2`], "(", 0, whole(1n));
  assertLeaves([`${tiny} 2`], "(", 0, whole(0n));
  assertLeaves([`_2 _2 ${tiny} -`], "(", 0, whole(1n));
});

Deno.test("a quotient from the leading bits is corrected when one too large", () => {
  const divisor = 7n ** 3000n;
  for (const times of [1n, 2n, 3n ** 50n, 3n ** 900n]) {
    const dividend = divisor * times - 1n;
    const expected = [whole(times - 1n), whole(divisor - 1n)];
    assertLeaves([dividend, divisor], "~", 0, ...expected);
  }
});

Deno.test("Z is right at each length, as a number grows and shrinks", () => {
  const runLoop = (step, from) =>
    evaluate(`${from} 0si [${step} dZn 32P li1+dsi 30>l]dslx`);
  const counts = (first, step) =>
    Array.from({ length: 30 }, (_, i) => `${first + step * i} `).join("");
  assert.equal(runLoop("10*", "10 1500^"), counts(1502, 1));
  assert.equal(runLoop("_100*", "10 1500^1-"), counts(1502, 2));
  assert.equal(runLoop("10*9+", "10 1500^1-"), counts(1501, 1));
  assert.equal(runLoop("1000~R", "10 1500^"), counts(1498, -3));
  assert.equal(runLoop("10/", "10 1500^"), counts(1500, -1));
});

Deno.test("a quotient from logarithms is not trusted near an integer", () => {
  for (const divisor of [7n ** 600n, ten(5000), 2n ** 200_000n - 1n]) {
    for (const times of [1n, 3n, 1000n, 123456789n]) {
      const dividend = divisor * times;
      assertLeaves([dividend, divisor], "/", 0, whole(times));
      assertLeaves([dividend - 1n, divisor], "/", 0, whole(times - 1n));
    }
  }
});

Deno.test("a factor is stripped only if all its low digits are zeros", () => {
  const x = 7n ** 1500n;
  const ends = [0n, 1n, 2n ** 64n, ten(1000), ten(1181), ten(1182), ten(1183)];
  for (const y of ends.map((end) => 125n * ten(1198) + end)) {
    const expected = truncated(x * y, ten(2400), 1200);
    assertLeaves([literalOf(x, 1200), literalOf(y, 1200)], "*", 0, expected);
    assertLeaves([literalOf(y, 1200), literalOf(x, 1200)], "*", 0, expected);
  }
});

Deno.test("a padded constant is cached by both its digits and its places", () => {
  const padded = paddedConstants(PLAIN_ARITHMETIC).padded;
  // The last two have the same logarithm as doubles.
  const constants = [25n, 75n, ten(30), ten(30) + 1n];
  for (let round = 0; round < 2; round++) {
    for (const constant of constants) {
      for (const places of [600, 601, 700]) {
        const { value } = padded(Natural.of(constant), places);
        assert.equal(value, constant * ten(places));
      }
    }
  }
});

Deno.test("only an exact power of two divides as a shift", () => {
  const x = 7n ** 2000n;
  for (const bits of [1n, 31n, 53n, 64n, 66n]) {
    for (const divisor of [-1n, 0n, 1n].map((gap) => 2n ** bits + gap)) {
      assertLeaves([x, divisor], "/", 0, whole(x / divisor));
      assertLeaves([x, divisor], "%", 0, whole(x % divisor));
    }
  }
});

Deno.test("the logarithm of a product does not drift over many factors", () => {
  let x = Natural.of(7n ** 2000n);
  for (let turn = 0; turn < 20_000; turn++) {
    x = long.product(x, Natural.ofSafe(999_999_999_999));
  }
  const measured = Natural.of(x.value).logarithm;
  assert(Math.abs(x.logarithm / measured - 1) < LOGARITHM_ERROR);
});

Deno.test("a logarithm is not trusted near a power of ten", () => {
  for (let n = 930; n < 1230; n++) {
    const [exact, below] = [`10 ${n}^`, `10 ${n}^ 1-`];
    assert.equal(
      evaluate(`${exact} Zp ${below} Zp ${exact} 999999999* Zp
        ${exact} ${n}h $p ${below} ${n}h $p
        ${exact} ${n}h 1 Gp ${below} ${n}h 1 )p`),
      [n + 1, n, n + 9, 1, 0, 1, 1, ""].join("\n"),
    );
  }
});

Deno.test("each term of a sequence is printed correctly", () => {
  const start = 7n ** 2000n;
  const STEPS = {
    "90000000*": (x) => x * 90000000n,
    "99999999*": (x) => x * 99999999n,
    "89999999/": (x) => x / 89999999n,
    "2* 90000000-": (x) => 2n * x - 90000000n,
    "3* 99999999999+": (x) => 3n * x + 99999999999n,
    "105* 100/": (x) => x * 105n / 100n,
    "d lt+ r st": (x, before) => x + before,
    "d 89999999* lt+ r st": (x, before) => 89999999n * x + before,
    "d 3* lt- r st": (x, before) => 3n * x - before,
  };
  for (const [code, step] of Object.entries(STEPS)) {
    for (const first of [start, ten(2000) - 1n, ten(2000)]) {
      const terms = [first, first];
      while (terms.length < 30) terms.push(step(terms.at(-1), terms.at(-2)));
      assert.equal(
        evaluate(`${first} p d st p ${`${code} p `.repeat(28)}`, {
          lineLength: 0,
        }),
        terms.map((term) => `${term}\n`).join(""),
        code,
      );
    }
  }
});

property(
  "a power with a long exponent has the digits of &pow",
  60,
  fc.bigInt(-9999n, 9999n).filter((gap) => gap !== 0n),
  fc.integer({ min: 20, max: 400 }),
  fc.bigInt(-(10n ** 18n), 10n ** 18n),
  fc.integer({ min: 20, max: 200 }),
  (gap, places, leading, shortfall) => {
    const base = literalOf(ten(places) + gap, places);
    const n = leading * ten(places) / ten(shortfall % 2 ? 20 : shortfall) + 1n;
    const operands = `${places}k ${base} ${literalOf(n, 0)}`;
    assert.equal(evaluate(`${operands} ^p`), evaluate(`${operands} &pow p`));
  },
);

Deno.test("powers at huge scales finish or fail within few steps", () => {
  const limit = { maxSteps: 1e8 };
  assert.equal(evaluate("1 1e_10000+ 1e10000^ 9@p", limit), "2.718281828\n");
  assert.throws(() => evaluate("2 1e_299999999 &pow", limit), {
    kind: "math",
    message:
      /the working precision would exceed the limit of 100,000,000 digits/,
  });
});

Deno.test("thousands of short factors on a long number stay within the step limit", () => {
  const program = "7 2000000^ 1si[2* li1+dsi 6500>l]dslx d 3* r Zp";
  assert.equal(evaluate(program, { maxSteps: 1e8 }), "1692153\n");
});

Deno.test("literals are read in any base, with any digits", () => {
  const hex = "FEDCBA9876543210".repeat(9);
  assertLeaves(["16i", hex], "", 0, whole(BigInt(`0x${hex}`)));
  assertLeaves(["2i", "1".repeat(54)], "", 0, whole(2n ** 54n - 1n));
  assertLeaves(["8i", "9".repeat(40)], "", 0, whole(8n ** 40n - 1n));
  assertLeaves(["9007199254740993"], "", 0, whole(2n ** 53n + 1n));
  const zeros = `000${"12".repeat(600)}`;
  assert.equal(evaluate(`${zeros} n`, { lineLength: 0 }), zeros.slice(3));
});

Deno.test("extracting every digit takes a number from long to wide to short", () => {
  const x = -(7n ** 1500n);
  const sum = [...String(-x)].reduce((sum, digit) => sum - BigInt(digit), 0n);
  const program = "[10~ ls+ss d0!=l]dslx ls";
  assertLeaves([literalOf(x, 0)], program, 0, whole(0n), whole(sum));
});
