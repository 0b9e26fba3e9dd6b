// Operands at the very edge of each shortcut, where chance seldom leads.
import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";
import { literalOf } from "../../scripts/compare/programs.ts";
import { abs, assertLeaves, cut, ten } from "../support/exact.ts";
import { fc, property } from "../support/properties.ts";

const whole = (x) => cut(x, 1n, 0);

Deno.test("a bounded power is not believed within its error", () => {
  const want = cut((ten(35) + 1n) ** 579n, ten(35 * 579), 70);
  assertLeaves([literalOf(ten(35) + 1n, 35), 579], "^", 70, want);
});

property(
  "a power in doubles is not believed within its error",
  400,
  fc.bigInt(-99n, 99n).filter((digits) => digits !== 0n),
  fc.integer({ min: 1, max: 2 }),
  fc.integer({ min: -6, max: 7 }).filter((n) => n !== 0),
  (digits, scale, n) => {
    const [top, bottom] = [digits, ten(scale)].map((x) => x ** abs(BigInt(n)));
    const want = n < 0 ? cut(bottom, top, 14) : cut(top, bottom, scale * n);
    assertLeaves(
      [literalOf(digits, scale), literalOf(BigInt(n), 0)],
      "^",
      14,
      want,
    );
  },
);

Deno.test("a guessed quotient is corrected both ways, and only while it can be", () => {
  const product = cut(1729687500n * 26584158249728n, ten(16), 8);
  assertLeaves(["17.29687500 265841.58249728"], "*", 0, product);
  const quotient = cut(-32571764534451n, 39742103697n, 13);
  const farOff = cut(34050616303658n, 38540671800n, 13);
  assertLeaves(["34050616303658 38540671800"], "/", 13, farOff);
  assertLeaves(["_32571764534451 39742103697"], "/", 13, quotient);
  assertLeaves(
    ["94906267 9490626.5"],
    "*",
    0,
    cut(94906267n * 94906265n, 10n, 1),
  );
  assertLeaves(
    [".999999999 1.000000001"],
    "*",
    0,
    cut(ten(18) - 1n, ten(18), 9),
  );
});

Deno.test("a modulus whose squares outgrow a double goes to BigInt", () => {
  for (
    const modulus of [94906263n, 99999989n, 134217727n, 189812521n, 190409563n]
  ) {
    let want = 1n;
    for (const bit of 2299367993n.toString(2)) {
      want = want * want * (bit === "1" ? 712n : 1n) % modulus;
    }
    assertLeaves([712, 2299367993, modulus], "|", 0, whole(want));
    assertLeaves([modulus - 2n, 2, modulus], "|", 0, whole(4n));
  }
});

Deno.test("a root in doubles is not believed beside a square", () => {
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

Deno.test("numbers of far different scales compare by their signs too", () => {
  const tiny = literalOf(1n, 600);
  assertLeaves([`_${tiny} _2`], "(", 0, whole(1n));
  assertLeaves([`${tiny} 2`], "(", 0, whole(0n));
  assertLeaves([`_2 _2 ${tiny} -`], "(", 0, whole(1n));
});

Deno.test("a quotient from the leading bits may be one too many", () => {
  const divisor = 7n ** 3000n;
  for (const times of [1n, 2n, 3n ** 50n, 3n ** 900n]) {
    const dividend = divisor * times - 1n;
    const want = [whole(times - 1n), whole(divisor - 1n)];
    assertLeaves([dividend, divisor], "~", 0, ...want);
  }
});

Deno.test("Z is right at each length, as a number grows and shrinks", () => {
  const turns = (step, from) =>
    evaluate(`${from} 0si [${step} dZn 32P li1+dsi 30>l]dslx`);
  const counts = (first, step) =>
    Array.from({ length: 30 }, (_, i) => `${first + step * i} `).join("");
  assert.equal(turns("10*", "10 1500^"), counts(1502, 1));
  assert.equal(turns("_100*", "10 1500^1-"), counts(1502, 2));
  assert.equal(turns("10*9+", "10 1500^1-"), counts(1501, 1));
  assert.equal(turns("1000~R", "10 1500^"), counts(1498, -3));
  assert.equal(turns("10/", "10 1500^"), counts(1500, -1));
});

// A step on the top of the stack, and the same in BigInt.
const short = fc.oneof(
  fc.constantFrom(
    2n,
    7n,
    10n,
    100n,
    256n,
    524288n,
    -1n,
    -10n,
    1n,
    89999999n,
    90000001n,
  ),
  fc.bigInt(2n, 2n ** 53n - 1n),
  fc.bigInt(2n, 10n ** 9n),
);
const STEPS = {
  "#*": (x, n) => x * n,
  "#/": (x, n) => x / n,
  "#+": (x, n) => x + n,
  "#r-": (x, n) => n - x,
  "d #% ls+ss": (x, n, state) => (state.s += x % n, x),
  "#~ ls+ss": (x, n, state) => (state.s += x % n, x / n),
  "d #% ls+ss #/": (x, n, state) => (state.s += x % n, x / n),
  "d #* ls+ss": (x, n, state) => (state.s += x * n, x),
  "#* d 3* ls r+ss": (x, n, state) => (state.s += 3n * x * n, x * n),
  "ls #~ +ss": (x, n, state) => (state.s = state.s / n + state.s % n, x),
  "#* d+": (x, n) => 2n * x * n,
  "#* d 1H 1h 0@ +": (x, n) => 2n * x * n,
  "d 5* r #* +": (x, n) => 5n * x + x * n,
  "ls #* ss": (x, n, state) => (state.s *= n, x),
  "d lt+ r st": (x, _, state) => x + state.t + 0n * (state.t = x),
  "d lt- r st": (x, _, state) => x - state.t + 0n * (state.t = x),
  "dZ ls+ss": (x, _, state) => (state.s += BigInt(String(abs(x)).length), x),
  ".25* 1/": (x) => x / 4n,
  "3H": (x) => x * 1000n,
  "p": (x, _, state) => (state.printed += `${x}\n`, x),
  "1.05* p $": (x, _, state) => {
    state.printed += `${literalOf(x * 105n, 2).replace("_", "-")}\n`;
    return x * 105n / 100n;
  },
};

property(
  "steps that are deferred, peeled or followed in decimal keep every digit",
  250,
  fc.constantFrom(7n ** 2400n, 1n - ten(2000), ten(2000), -(2n ** 7000n)),
  fc.array(
    fc.tuple(
      fc.constantFrom("p", ...Object.keys(STEPS)),
      short,
      fc.constantFrom(1, 1, 1, 25),
    ),
    { maxLength: 30, size: "max" },
  ),
  (start, steps) => {
    const state = { s: 0n, t: 0n, printed: "" };
    let [x, program] = [start, literalOf(start, 0)];
    for (const [code, n, times] of steps) {
      for (let i = 0; i < times && abs(x) > ten(40); i++) {
        x = STEPS[code](x, n, state);
        program += ` ${code.replaceAll("#", ` ${literalOf(n, 0)} `)}`;
      }
    }
    assert.equal(
      evaluate(`${program} p ls p`, { lineLength: 0 }),
      `${state.printed}${x}\n${state.s}\n`,
    );
  },
);

Deno.test("thousands of short factors on a long number are read at once", () => {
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

Deno.test("a number peeled to its end changes form on the way", () => {
  const x = -(7n ** 1500n);
  const sum = [...String(-x)].reduce((sum, digit) => sum - BigInt(digit), 0n);
  const program = "[10~ ls+ss d0!=l]dslx ls";
  assertLeaves([literalOf(x, 0)], program, 0, whole(0n), whole(sum));
});
