// Results on or near a boundary (where the truncated digits change), and
// errors.
import assert from "node:assert/strict";
import { bigDigitsOf, fromBig, scaleOf } from "../../lib/number/decimal.ts";
import { LongOperation, meter } from "../../lib/number/integer/meter.ts";
import { ten } from "../support/exact.ts";
import { call, outcome, textOf } from "../support/mathematics.ts";

/**
 * Calls a function with a cost limit, since a missed exact case would loop
 * forever.
 */
function within(ceiling, ...args) {
  meter.ceiling = ceiling;
  try {
    return call(...args);
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
    assert.fail(`${args[0]} at ${args[1]} places takes too long`);
  } finally {
    meter.ceiling = Infinity;
  }
}

/** Each row is a precision, the operands, the function and its result. */
function assertRows(table) {
  for (const row of table.trim().split("\n")) {
    const [k, ...operands] = row.trim().split(/ +/);
    const [name, want] = operands.splice(-2);
    assert.equal(textOf(within(1e6, name, Number(k), ...operands)), want, row);
  }
}

Deno.test("exact values", () =>
  assertRows(`
    2 0 exp 1.00
    2 0 cos 1.00
    2 0 cosh 1.00
    2 1 ln 0
    2 1 acos 0
    2 0 5 atan2 0
    2 1 7 log 0
    0 .001 log10 -3.000
    0 .125 log2 -3.000
    3 8 4 log 1.500
    3 8 .25 log -1.500
    3 .008 25 log -1.500
    3 2 8 log .333
    0 6.25 1.5 pow 15.62
    3 6.25 1.5 pow 15.625
    0 32 .2 pow 2.0
    0 4 -.5 pow .5
    0 1e100 .37 pow 10000000000000000000000000000000000000.00
    40 1e100 -.37 pow .0000000000000000000000000000000000001000
    0 4 .5000000000000000000000000000000000 pow 2.0000000000000000000000000000000000
    0 0 0 pow 1
    0 -2 3.0 pow -8.0
    0 -1.0 1e400 pow 1.0
    0 -1 100000000000000000001 pow -1
    2 -27 3 root -3.00
    2 1 1e400 root 1.00
    0 1.44 sqrt 1.20`));

Deno.test("odd functions and angle conversions map 0 to 0", () => {
  for (
    const name of "sin tan asin atan sinh tanh asinh atanh rad deg".split(" ")
  ) {
    assert.deepEqual(within(0, name, 1e9, 0), fromBig(0n, 1e9));
  }
});

Deno.test("values very near a boundary", () =>
  assertRows(`
    5 1e400 tanh .99999
    5 -1e400 tanh -.99999
    5 -1e400 exp 0
    5 .5 1e400 pow 0
    5 2 1e400 root 1.00000
    5 .5 1e400 root .99999
    0 1e-9 exp 1.000000001
    0 -1e-9 exp .999999999
    0 1e-9 cos .999999999
    0 1e-9 cosh 1.000000000
    0 1.000000002 ln .000000001
    0 .999999998 ln -.000000002
    0 -2e-9 sin -.000000001
    0 -2e-9 atan -.000000001
    0 -2e-9 tanh -.000000001
    0 -2e-9 tan -.000000002
    0 -2e-9 asin -.000000002
    0 -2e-9 sinh -.000000002
    0 3.14159265358979323846 cos -.99999999999999999999
    0 1.57079632679489661923 tan 756606132568153667453.84481533280934425956
    0 .99999999999999999999 acos .00000000014142135623
    5 -1 -1e400 atan2 -3.14159
    9 1 1e9 atan2 0`));

Deno.test("values whose leading series terms add up to a boundary", () => {
  const n = 300;
  const digits = (name, k, x) => bigDigitsOf(within(1e6, name, k, x));
  // x - x^3/6 + ..., 1 - x^2/2 + ..., and 1 + x + x^2/2 - ...
  assert.equal(digits("sin", 3 * n, `6e-${n}`), 6n * ten(2 * n) - 36n);
  assert.equal(digits("cos", 2 * n, `2e-${n}`), ten(2 * n) - 2n);
  assert.equal(digits("exp", 2 * n, `-2e-${n}`), ten(2 * n) - 2n * ten(n) + 1n);
  assert.equal(digits("atan", 3 * n, `3e-${n}`), 3n * ten(2 * n) - 9n);
  assert.equal(digits("tanh", 3 * n, `3e-${n}`), 3n * ten(2 * n) - 9n);
  assert.equal(digits("tan", 3 * n, `3e-${n}`), 3n * ten(2 * n) + 9n);
});

Deno.test("a value extremely near a boundary costs only a few multiplications", () => {
  const n = 100_000;
  const check = (want, scale, ...args) => {
    const result = within(3e6, ...args);
    assert.ok(
      bigDigitsOf(result) === want && scaleOf(result) === scale,
      args[0],
    );
  };
  const tiny = fromBig(7n, n);
  check(6n, n, "sin", 0, tiny);
  check(ten(n) - 1n, n, "cos", 0, tiny);
  check(ten(n) + 7n, n, "exp", 0, tiny);
  check(6n, n, "ln", 0, fromBig(ten(n) + 7n, n));
  check(ten(n) - 1n, n, "tanh", n, 1e9);
  check(3n * ten(n), n, "log2", n, 8);
  check(BigInt(n) * ten(20) - 1n, 20, "log10", 20, ten(n) - 1n);
  check(BigInt(n) * ten(20), 20, "log2", 20, 2n ** BigInt(n) + 1n);
  check(ten(120) - 1n, 20, "root", 20, ten(n) - 1n, 1000);
  const root = call("sqrt", 0, ten(n / 2 + 1));
  check(BigInt(n / 4) * 100n + 49n, 2, "log10", 2, root);
});

const TOO_LONG = "the result would exceed the limit of 300,000,000 digits";
const TOO_PRECISE =
  "the working precision would exceed the limit of 100,000,000 digits";
const BASE = "the base of a logarithm must be above 0 and cannot be 1";
const BITS = "an operand of a bit operation must be a whole number";

const ERRORS = {
  outsideDomain: {
    "-1 sqrt": "square root of a negative number",
    "0 ln": "logarithm of zero",
    "-1 log2": "logarithm of a negative number",
    "5 1.0 log": BASE,
    "5 0 log": BASE,
    "-8 .5 pow": "a negative number has no fractional power",
    "-8 1e-40 pow": "a negative number has no fractional power",
    "-4 2 root": "even root of a negative number",
    "4 0 root": "the degree of a root must be at least 1",
    "1.0000000000000000000001 asin": "a sine must be from -1 to 1",
    "-2 acos": "a cosine must be from -1 to 1",
    "0 0.0 atan2": "the point 0, 0 has no angle",
    "15 -1 round": "the number of places cannot be negative",
    "-1 fact": "the operand of a factorial cannot be negative",
    "-1 2 choose": "the number to choose from cannot be negative",
    "1 -2 choose": "the number chosen cannot be negative",
    "6 9 modinv": "no inverse: the number and the modulus share a factor",
    "2 -9 modinv": "the modulus cannot be negative",
    "1 -1 shr": "the shift count cannot be negative",
    "1 -1 signed": "the number of bits cannot be negative",
    "-1 popcount": "the operand of a bit count cannot be negative",
  },
  notAnInteger: {
    "4 1.5 root": "the degree of a root must be a whole number",
    "1 .5 roundeven": "the number of places must be a whole number",
    "4 1.5 gcd":
      "an operand of a greatest common divisor must be a whole number",
    "0 1.5 lcm": "an operand of a least common multiple must be a whole number",
    "1.5 2 mod": "the number to reduce must be a whole number",
    "1 2.5 modinv": "the modulus must be a whole number",
    "2.5 isprime": "the number to test for primality must be a whole number",
    "1 1.5 xor": BITS,
    "1e-99999999 not": BITS,
  },
  divideByZero: {
    "0 -.5 pow": "divide by zero",
    "1 0.0 mod": "divide by zero",
    "1 0 modinv": "divide by zero",
  },
  tooLarge: {
    "99999999999 exp": TOO_LONG,
    "-1e400 sinh": TOO_LONG,
    "1.5 1e400 pow": TOO_LONG,
    ".5 -9999999999.5 pow": TOO_LONG,
    "1 1e400 round": TOO_LONG,
    "99999999999 fact": TOO_LONG,
    "1e400 1e300 choose": TOO_LONG,
    "1 99999999999 shl": TOO_LONG,
    "-1 99999999999 unsigned": TOO_LONG,
    "500000000 exp": TOO_PRECISE,
  },
};

for (const [problem, messages] of Object.entries(ERRORS)) {
  Deno.test(`errors: ${problem}`, () => {
    for (const [row, message] of Object.entries(messages)) {
      const operands = row.split(" ");
      const error = outcome(operands.pop(), 0, ...operands);
      assert.deepEqual([error.problem, error.message], [problem, message], row);
    }
  });
}
