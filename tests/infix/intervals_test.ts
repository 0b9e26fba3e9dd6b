// Single operations on intervals: each holds the true value, and wastes no digits.
import assert from "node:assert/strict";
import { evaluate, PRINTED } from "../../lib/infix/evaluate.ts";
import { Compiler } from "../../lib/infix/compile.ts";
import { link } from "../../lib/infix/link.ts";
import { Execution } from "../../lib/infix/run.ts";
import { PRELUDE_ONLY } from "../../lib/infix/scope.ts";
import { parseInfix } from "../../lib/infix/syntax/parser.ts";
import * as exact from "../../lib/infix/values/exact.ts";
import { valueOf } from "../../lib/infix/values/formula.ts";
import * as interval from "../../lib/infix/values/interval.ts";
import { OPERATIONS } from "../../lib/infix/values/operations.ts";
import { Attempt } from "../../lib/infix/values/real.ts";
import { COMMAND_LIST } from "../../lib/language/commands.ts";
import { movePoint } from "../../lib/number/arithmetic.ts";
import { fromSafe } from "../../lib/number/decimal.ts";
import {
  ArithmeticError,
  LongOperation,
  meter,
} from "../../lib/number/integer/meter.ts";
import { stepsOf } from "../support/calc.ts";

const { Interval, Undecided } = interval;

function finish(work) {
  for (;;) {
    meter.fuel = 1e9;
    const { done, value } = work.next();
    if (done) return value;
  }
}

function executionOf(text) {
  const compiler = new Compiler(PRELUDE_ONLY);
  const code = compiler.compile(parseInfix(text, { names: compiler }));
  return new Execution(link(code, PRELUDE_ONLY), PRELUDE_ONLY, undefined);
}

const attempt = (text, digits, prefersExact = false) =>
  valueOf(finish(executionOf(text).value(new Attempt(digits, prefersExact))));

/** The result, or the class of what was thrown. */
function outcome(code, operands, digits) {
  try {
    return OPERATIONS[code](operands, new Attempt(digits, false));
  } catch (error) {
    assert(
      error instanceof Undecided || error instanceof ArithmeticError,
      error,
    );
    return error.constructor;
  }
}

const endsOf = (x) => x instanceof Interval ? interval.endsOf(x) : [x, x];

// deno-fmt-ignore
const SPANS = [
  [-3, 2, -2], [0, 4, -2], [-4, 0, -2], [-2, 3, -12], [31, 33, -2], [98, 101, -2], [100, 103, -2], [155, 159, -2], [290, 299, -2],
  [1490, 1491, -2], [12345, 12346, -3], [15000, 15001, -2], [101, 102, -9], [101, 102, -70], [1, 9, 0], [101, 102, 8], [11, 101, 4], [1, 900, 6],
].flatMap(([low, high, exponent]) => [new Interval(low, high, exponent), new Interval(0 - high, 0 - low, exponent)]);

const pointsIn = ({ low, high, exponent }) =>
  [10 * low, 5 * (low + high), 9 * low + high, 10 * high].map((digits) =>
    movePoint(digits, exponent - 1)
  );

function assertHolds(code, spans, points) {
  const result = outcome(code, spans, 6);
  if (result === Undecided) return 0;
  for (const operands of points) {
    const truth = outcome(code, operands, 90);
    const label = `${code} ${
      JSON.stringify(operands, (_, x) => typeof x === "bigint" ? `${x}` : x)
    }`;
    if (result === ArithmeticError || truth === ArithmeticError) {
      assert.equal(truth, result, label);
    } else {
      const [[low, high], [below, above]] = [result, truth].map(endsOf);
      assert(
        exact.compare(low, above) <= 0 && exact.compare(below, high) <= 0,
        label,
      );
    }
  }
  return 1;
}

Deno.test("a function of a wide interval holds its value at each point", () => {
  for (const { symbol, computes, takes } of COMMAND_LIST) {
    if (computes !== "real" || takes !== 1) continue;
    const spans = SPANS.filter(({ exponent }) =>
      exponent <= 0 || !/exp|sinh|cosh/.test(symbol) || symbol[1] === "a"
    );
    const decided = spans.map((x) =>
      assertHolds(symbol, [x], pointsIn(x).map((point) => [point]))
    );
    assert(decided.filter(Boolean).length >= 18, symbol);
  }
});

Deno.test("an operation on two wide intervals holds its value at each pair of points", () => {
  const spans = SPANS.slice(0, 18);
  for (
    const code of [
      "+",
      "-",
      "*",
      "/",
      "^",
      "&atan2",
      "&log",
      "&min",
      "&max",
      "&median",
      "&stdev",
    ]
  ) {
    let decided = 0;
    spans.forEach((a, i) =>
      spans.forEach((b, j) => {
        if ((i + 2 * j) % 3 !== 0) return;
        decided += assertHolds(
          code,
          [a, b],
          [0, 3].flatMap((p) =>
            [0, 3].map((q) => [pointsIn(a)[p], pointsIn(b)[q]])
          ),
        );
      })
    );
    assert(decided > 15, code);
  }
  for (const n of [2, 3, 10, -3]) {
    for (const x of SPANS) {
      assertHolds("^", [x, n], pointsIn(x).map((point) => [point, n]));
    }
  }
});

/** How many significant digits an interval determines. */
const precisionOf = (x) => interval.certainPlaces(x) + interval.magnitudeOf(x);

Deno.test("one attempt gives about as many significant digits as it has, at any magnitude", () => {
  const texts = [
    "pi",
    "sqrt(2)",
    "sqrt(2e61)",
    "sqrt(2/3e61)",
    "exp(1)",
    "exp(30)",
    "exp(-30)",
    "exp(-100)",
    "exp(-200)",
    "exp(200)",
    "exp(10^9 + 1/3)",
    "ln(2)",
    "ln(7e80)",
    "ln(1/7e80)",
    "ln(1 + 1e-25)",
    "sin(1e-25)",
    "sin(1/3e25)",
    "sin(1/3e45)",
    "sin(1e30/3)",
    "cos(1/3)",
    "atan(1/3e25)",
    "asinh(3e80/7)",
    "sinh(200)",
    "tanh(200)",
    "pi^3",
    "pi * 1e99 + 1",
    "1.1^(10^8)",
    "(4/3)^(10^8)",
    "max(pi, 1)",
    "1e-30/pi",
    "atan2(1e-30, 1)",
  ];
  for (const text of texts) {
    const x = attempt(text, 40);
    assert(precisionOf(x) > 37.5, `${text}: ${precisionOf(x)}`);
    assert(interval.magnitudeOf(x) - x.exponent < 130, text);
  }
});

Deno.test("the digits double, and jump once a loss has repeated", () => {
  const attemptsFor = (text) => {
    const execution = executionOf(text);
    const [seen, { value }] = [[], execution];
    execution.value = (each) => {
      seen.push(`${each.digits}${each.prefersExact ? " exact" : ""}`);
      return value.call(execution, each);
    };
    finish(evaluate(execution, 0, PRINTED));
    return seen.join(", ");
  };
  assert.equal(attemptsFor("pi"), "30");
  assert.equal(attemptsFor("pi * 10^30"), "30, 70");
  assert.equal(attemptsFor("pi * 10^3000"), "30, 70, 3081");
  assert.equal(attemptsFor("sin(pi)"), "30, 70, 150, 310, 630, 1031");
  assert(stepsOf("[sqrt(abs(sin(pi)))] &calc") < 1e6);
  assert.equal(outcome("v", [new Interval(-1, 1, -50)], 9), Undecided);
  assert.throws(
    () => attempt("sqrt(sin(pi))", 50),
    ({ value }) => interval.certainPlaces(value) > 45,
  );
  assert.equal(attemptsFor("3^30000"), "30, 70, 70 exact");
  assert.equal(attemptsFor("log10(3^30000)"), "30");
});

Deno.test("an exact value is approximated only past its limit", () => {
  const isExact = (text, prefersExact) =>
    !(attempt(text, 30, prefersExact) instanceof Interval);
  // At first the limit is 5,000 digits more than the attempt has.
  const pairs = [
    ["10^5030", "10^5031"],
    ["0.1^5030", "0.1^5031"],
    ["(1/10)^5030", "(1/10)^5031"],
    ["9.9^1679", "9.9^1680"],
    ["(3/7)^3804", "(3/7)^3805"],
    ["1e-5030 + 1", "1e-5031 + 1"],
    ["1e-2515 / 3e-2515", "1e-2515 / 3e-2516"],
    ["1/7^5900", "1e-99/7^5900"],
    ["sqrt(10^5000 * 10^30)", "sqrt(10^5000 * 10^32)"],
    ["sqrt(100/7^2974)", "sqrt(1e8/7^2974)"],
    ["(2^1000)^(1/1000)", "(2^1001)^(1/1001)"],
  ];
  for (const [within, beyond] of pairs) {
    assert.deepEqual([isExact(within), isExact(beyond)], [true, false], within);
  }
  assert.deepEqual(
    ["0.1^1000030", "0.1^1000031", "2^(4*10^6)"].map((text) =>
      isExact(text, true)
    ),
    [true, false, true],
  );
  const fraction = (digits) => new exact.Fraction(fromSafe(2, digits), 4);
  assert.deepEqual(
    [600, 601].map((digits) => exact.reduced(fraction(digits)).top === 1),
    [true, false],
  );
});

Deno.test("an exponent beyond its limit is too large, unless the value is unknown", () => {
  const squared = (low, high, exponent) => {
    const x = new Interval(low, high, exponent);
    return outcome("*", [x, x], 10);
  };
  assert(squared(1, 1, 5e14) instanceof Interval);
  assert.deepEqual([
    squared(100, 101, 6e14),
    squared(100, 101, -6e14),
    squared(1, 9, 6e14),
  ], [ArithmeticError, ArithmeticError, Undecided]);
});

Deno.test("an operation that loops is long once its steps pass the ceiling", () => {
  const each = new Attempt(30, false);
  const saved = { ...meter };
  try {
    each.fuel = 1000;
    Object.assign(meter, { fuel: 900, ceiling: 100 });
    each.checkCost();
    meter.fuel--;
    assert.throws(() => each.checkCost(), LongOperation);
  } finally {
    Object.assign(meter, saved);
  }
});

Deno.test("the ends of a large interval are written out only if they are one number", () => {
  assert.equal(outcome("&floor", [new Interval(7, 7, 2)], 9), 700);
  assert.equal(outcome("&floor", [new Interval(7, 8, 1e9)], 9), Undecided);
});
