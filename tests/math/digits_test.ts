// Checks the real functions against higher precision, identities and exact
// results.
import assert from "node:assert/strict";
import { certainDigits, toFixedPoint } from "../../lib/math/enclosure.ts";
import {
  fixedExponential,
  fixedLogarithm,
} from "../../lib/math/exponential.ts";
import { fixedE, fixedPi } from "../../lib/math/series.ts";
import {
  absolute,
  add,
  divide,
  multiply,
  subtract,
} from "../../lib/number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  logarithmOf,
  scaleOf,
  signOf,
} from "../../lib/number/decimal.ts";
import { onEachEngine } from "../support/engines.ts";
import { abs, ten } from "../support/exact.ts";
import {
  awkward,
  BINARY,
  call,
  digitsAtScale,
  ordinary,
  outcome,
  textOf,
  UNARY,
} from "../support/mathematics.ts";
import { fc, property } from "../support/properties.ts";

const operand = fc.oneof(ordinary, awkward);
const positive = operand.map(absolute).filter((x) => signOf(x) > 0);
/** The higher precisions split their arguments into pieces, and use GMP. */
const places = fc.oneof(
  { weight: 40, arbitrary: fc.nat(200) },
  { weight: 1, arbitrary: fc.integer({ min: 850, max: 5000 }) },
);

/** Whether the result would be thousands of digits long, which is only slow. */
function isHuge(name, a, b) {
  if (name === "pow") {
    return logarithmOf(b) + Math.log10(Math.abs(logarithmOf(a)) + 1) > 3.5 &&
      logarithmOf(b) < 12;
  }
  return /^(exp|...h)$/.test(name) && logarithmOf(a) > 3.5 &&
    logarithmOf(a) < 10;
}

function assertTruncatesLonger(name, k, a, b) {
  fc.pre(!isHuge(name, a, b));
  const scale = Math.max(k, scaleOf(a), scaleOf(b));
  onEachEngine(() => {
    const short = outcome(name, k, a, b);
    const long = outcome(name, scale + 40, a, b);
    if (short instanceof Error) {
      return assert.equal(long.message, short.message);
    }
    assert.equal(scaleOf(short), scale);
    assert.equal(bigDigitsOf(short), digitsAtScale(long, scale));
  });
}

property(
  "a result equals the truncation of one with 40 more places",
  6000,
  fc.constantFrom(...UNARY),
  places,
  operand,
  (name, k, x) => assertTruncatesLonger(name, k, x, 0),
);

property(
  "a result of two operands equals the truncation of a longer one",
  3000,
  fc.constantFrom(...BINARY),
  places,
  operand,
  fc.oneof(operand, fc.nat(50)),
  assertTruncatesLonger,
);

property(
  "a constant equals the truncation of a longer one",
  100,
  fc.constantFrom("pi", "e"),
  places,
  (name, k) => assertTruncatesLonger(name, k, 0, 0),
);

/** Truncation errors in intermediate results may grow, but not by 20 digits. */
function assertClose(a, b, k) {
  const gap = subtract(a, b);
  assert.equal(digitsAtScale(gap, k - 20), 0n, `off by 10^${logarithmOf(gap)}`);
}

/** Pairs of expressions that should be equal, for x from 0.1 to 1.4. */
function identities(x, k) {
  const f = (name, a, b) => call(name, k, a, b);
  const times = (a, b) => multiply(a, b, k);
  const over = (a, b) => divide(a, b, k);
  const [sin, cos, exp, ln] = ["sin", "cos", "exp", "ln"].map((name) =>
    f(name, x)
  );
  const minus = (a) => subtract(0, a);
  return [
    [f("ln", exp), x],
    [f("exp", ln), x],
    [times(exp, f("exp", subtract(1, x))), f("e")],
    [f("ln", times(x, 1e15)), add(ln, times(15, f("ln", 10)))],
    [f("sin", times(x, 2)), times(2, times(sin, cos))],
    [f("sin", add(x, times(f("pi"), 1e9 + 1))), minus(sin)],
    [f("tan", x), over(sin, cos)],
    [f("asin", minus(sin)), minus(x)],
    [f("acos", minus(cos)), subtract(f("pi"), x)],
    [f("atan", over(sin, cos)), x],
    [f("atan2", minus(sin), minus(cos)), subtract(x, f("pi"))],
    [subtract(f("cosh", x), f("sinh", minus(x))), exp],
    [f("tanh", x), over(f("sinh", x), f("cosh", x))],
    [f("asinh", f("sinh", times(x, -90))), times(x, -90)],
    [f("asinh", f("sinh", x)), x],
    [f("acosh", f("cosh", x)), x],
    [f("atanh", f("tanh", minus(x))), minus(x)],
    [f("log2", f("pow", 2, x)), x],
    [f("pow", 10, f("log10", x)), x],
    [f("log", x, ".3"), over(ln, f("ln", ".3"))],
    [f("root", x, 1001), f("exp", over(ln, 1001))],
    [f("rad", times(x, 180)), times(x, f("pi"))],
    [f("deg", f("rad", x)), x],
  ];
}

function assertIdentities(seed, k) {
  // A square root gives an operand that uses all k places.
  const x = call("sqrt", k, fromBig(seed, 6));
  onEachEngine(() => {
    for (const [a, b] of identities(x, k)) assertClose(a, b, k);
  });
}

property(
  "inverses and identities hold",
  150,
  fc.bigInt(10_000n, 1_960_000n),
  places.map((k) => k + 30),
  assertIdentities,
);

Deno.test("identities hold at 12,000 places", () =>
  assertIdentities(700_000n, 12_000));

Deno.test("pi and e agree with other series, at 30,000 places", () => {
  const k = 30_000;
  const unit = ten(k + 20);
  const arccotangent = (n) => {
    let sum = 0n;
    for (let odd = 1n, power = unit / n; power !== 0n; odd += 2n) {
      sum += power / odd;
      power /= -n * n;
    }
    return sum;
  };
  const machin = 16n * arccotangent(5n) - 4n * arccotangent(239n);
  let e = 0n;
  for (let n = 1n, term = unit; term > 0n; term /= n++) e += term;
  let scale = k;
  onEachEngine(() => {
    // Change the scale each time, or the first engine's value would come from
    // the cache.
    scale -= 100;
    assert.equal(bigDigitsOf(call("pi", scale)), machin / ten(k + 20 - scale));
    assert.equal(bigDigitsOf(call("e", scale)), e / ten(k + 20 - scale));
  });
});

property(
  "x^(p/q) is the largest number whose q-th power is at most x^p",
  1500,
  positive,
  fc.integer({ min: -30, max: 30 }),
  fc.constantFrom(1, 2, 4, 5, 8, 25, 100),
  fc.nat(60),
  (x, p, q, k) => {
    const y = call("pow", k, x, fromBig(BigInt(p * 1000 / q), 3));
    const parts = [bigDigitsOf(x), ten(scaleOf(x))].map((n) =>
      n ** BigInt(Math.abs(p))
    );
    const [top, bottom] = p < 0 ? parts.reverse() : parts;
    const isWithin = (digits) =>
      digits ** BigInt(q) * bottom <= top * ten(q * scaleOf(y));
    assert.ok(isWithin(bigDigitsOf(y)) && !isWithin(bigDigitsOf(y) + 1n));
  },
);

property(
  "roots of perfect powers, and of their neighbours",
  400,
  fc.oneof(fc.bigInt(2n, ten(14)), fc.bigInt(2n, ten(90))),
  fc.integer({ min: 2, max: 200 }),
  fc.nat(40),
  (root, n, k) => {
    const power = root ** BigInt(n);
    onEachEngine(() => {
      assert.equal(bigDigitsOf(call("root", k, power, n)), root * ten(k));
      assert.equal(digitsAtScale(call("root", k, power - 1n, n), 0), root - 1n);
      assert.equal(digitsAtScale(call("root", k, power + 1n, n), 0), root);
    });
  },
);

property(
  "the logarithm of one power to another is exact",
  600,
  fc.constantFrom("2", "6", ".5", "1.25", "10", ".08", "1.001"),
  fc.integer({ min: 1, max: 60 }),
  fc.integer({ min: 1, max: 40 }),
  fc.nat(400),
  (t, p, q, k) => {
    const [x, base] = [p, q].map((n) => call("pow", 3 * n, t, n));
    const y = call("log", k, x, base);
    assert.equal(bigDigitsOf(y), BigInt(p) * ten(scaleOf(y)) / BigInt(q));
  },
);

property(
  "a logarithm very near an integer is on the correct side of it",
  300,
  fc.constantFrom(2n, 5n, 10n),
  fc.bigInt(100n, 300n),
  fc.constantFrom(-1n, 1n),
  fc.nat(10),
  (base, n, offset, k) => {
    const x = base ** n + offset;
    const want = n * ten(k + 1) - (offset < 0n ? 1n : 0n);
    assert.equal(bigDigitsOf(call("log", k + 1, x, base)), want);
    assert.equal(
      bigDigitsOf(call("log", k + 1, x, fromBig(10n / base, 1))),
      -want,
    );
  },
);

property(
  "(1 + 1/n)^n is just below e, and one more factor exceeds it",
  60,
  fc.integer({ min: 1, max: 400 }),
  (zeros) => {
    const [n, k] = [ten(zeros), zeros + 5];
    const x = fromBig(n + 1n, zeros);
    const e = bigDigitsOf(call("e", k));
    // Each is about e / 2n away.
    for (const [exponent, sign] of [[n, -1n], [n + 1n, 1n]]) {
      const gap = sign * (bigDigitsOf(call("pow", k, x, exponent)) - e);
      assert.ok(gap > 120_000n && gap < 140_000n, `${gap}`);
    }
  },
);

property(
  "estimates stay within their error bound of 2 units",
  600,
  positive,
  ordinary,
  places,
  (x, y, k) => {
    const bits = 28 + 3 * k;
    const estimates = [
      fixedPi,
      fixedE,
      (at) => fixedLogarithm(x, at),
      (at) => fixedExponential((width) => toFixedPoint(y, width), 146, at),
    ];
    for (const estimate of estimates) {
      assert.ok(
        abs((estimate(bits) << 300n) - estimate(bits + 300)) < 2n << 300n,
      );
    }
  },
);

Deno.test("certainDigits accepts no digit that the error bound leaves uncertain", () => {
  for (const sign of [1n, -1n]) {
    // 1 - 2^-5000, with every estimate as far out as its error allows.
    const enclose = (bits) => ({
      middle: sign * (((1n << 5000n) - 1n << BigInt(bits - 5000)) + 1000n),
      error: 1000n,
    });
    const result = certainDigits(3, { extraBits: 0, effort: 1, enclose });
    assert.equal(textOf(result), sign < 0n ? "-.999" : ".999");
  }
});
