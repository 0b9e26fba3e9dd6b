// The fast paths against the general one, and intervals against exact fractions.
import assert from "node:assert/strict";
import { quickFraction, quickValueOf } from "../../lib/infix/quick.ts";
import { Compiler } from "../../lib/infix/compile.ts";
import { PRELUDE_ONLY } from "../../lib/infix/scope.ts";
import { parseInfix } from "../../lib/infix/syntax/parser.ts";
import { tokenize } from "../../lib/infix/syntax/tokens.ts";
import * as exact from "../../lib/infix/values/exact.ts";
import * as interval from "../../lib/infix/values/interval.ts";
import { DcString } from "../../lib/language/program.ts";
import { fromBig, fromSafe } from "../../lib/number/decimal.ts";
import { encodeText } from "../../lib/text/bytes.ts";
import { calc, printed, stepsOf } from "../support/calc.ts";
import { newMachine, runOn } from "../support/machine.ts";
import { fc, property } from "../support/properties.ts";

const one = (...choices) => fc.constantFrom(...choices);
const isTaken = (text) =>
  quickValueOf(DcString.of(encodeText(text)), 0) !== undefined;
const number = one(
  "0",
  "1",
  "2",
  "3",
  "7",
  "12.5",
  "0.001",
  "64",
  "65",
  "999",
  "94906267",
  "9007199254740991",
  "1.",
  ".5",
);
const term = fc.tuple(
  one("", "", "", "-", "(", "( -"),
  number,
  one("", "", "", "^2 ", " ^ 0 ", "^3 ", ")", " )"),
);
const arithmetic = fc.array(
  fc.tuple(term, one("+", "-", "*", "/", " / ", " - ", "//", "**2*", "")),
  { minLength: 1, maxLength: 4 },
)
  .map((parts) => parts.flat(2).slice(0, -1).join(""));

property(
  "plain arithmetic gives what the general path gives",
  3000,
  arithmetic,
  one(0, 25, 100, 101),
  (text, k) => {
    // A tab is not plain.
    const general = printed(`${k}k [${text}\t] &calc p`);
    assert.equal(printed(`${k}k [${text}] &calc p`), general);
  },
);

Deno.test("the fast path takes plain arithmetic, and only while it fits in doubles", () => {
  const taken = [
    "12.5*3+7/9",
    " (1 - -2.25) / 3 ^ 2 ",
    "1^64",
    "2^1",
    "9007199254740991",
    "2+3\n",
    "1/3+1/3".padEnd(150),
    `${"1/7+".repeat(30)}1`,
  ];
  const left = [
    "1^65",
    "2^0",
    "9007199254740992",
    "2^53",
    "1/0",
    "(1/0)^0",
    "(1",
    "1)",
    "2(3)",
    "2^-1",
    "2^3^2",
    "1.",
    "",
    "1".padEnd(151),
  ];
  assert.deepEqual(taken.filter((text) => !isTaken(text)), []);
  assert.deepEqual(left.filter(isTaken), []);
  assert(stepsOf("[12.5*3+7/9] &calc") < stepsOf("[12.5*3+7/9\t] &calc") / 3);
});

property(
  "a short quotient is rounded as a long one is",
  1000,
  fc.maxSafeInteger(),
  fc.maxSafeNat(),
  one(0, 1, 3, 9, 15),
  (a, b, drop) => {
    const [top, bottom] = [
      Math.trunc(a / 10 ** drop),
      b % 10 ** (1 + b % 16) + 1,
    ];
    assert.equal(
      calc(`${top}/${bottom}`),
      calc(`${top} * 7^30 / (${bottom} * 7^30)`),
    );
  },
);

Deno.test("a short quotient keeps 20 significant digits, and rounds a half away from zero", () => {
  const texts = [
    "1/10",
    "1/11",
    "1/101",
    "1/9",
    "1/2^21",
    "-1/2^30",
    "3/2^21 + 1",
    "0/5",
    "1/10^7",
    "2/3^30",
  ];
  for (const text of texts) {
    assert.equal(calc(text), calc(`(${text}) * 7^30 / 7^30`), text);
  }
  assert.equal(calc("(10^15 + 1/3) * 30"), "30000000000000010");
  assert.equal(exact.roundedQuotient(1e14, 1e15 - 1, 20, 20).scale, 16);
  assert.equal(exact.roundedQuotient(1, 3, 101, 20), undefined);
  assert.notEqual(
    exact.roundedQuotient(2 ** 53 - 1, 2 ** 53 - 1, 100, 20),
    undefined,
  );
});

Deno.test("small whole numbers skip the general operations", () => {
  const steps = (start) =>
    stepsOf(`[f(n) = if(n < 1, 0, f(n - 1) * 1 + n); f(${start})] &calc`);
  assert(steps("1000") < steps("1000.0") / 3);
  const sum = (n) => stepsOf(`[a = ${n}; a + 1] &calc`);
  assert.deepEqual([
    sum(2 ** 53 - 2) - sum(2 ** 53 - 3),
    sum(2 ** 53 - 1) > sum(2 ** 53 - 3),
  ], [0, true]);
});

Deno.test("the fast path reads nothing past the end of its text", () => {
  for (
    const [text, end] of [["12 +3", 2], ["12.5", 2], ["123", 2], ["12  ", 2]]
  ) {
    const { source } = DcString.of(encodeText(text));
    assert.equal(quickValueOf(new DcString(source, 0, end), 0), 12);
  }
});

Deno.test("the fast path takes a text anywhere in its source", () => {
  const { source } = DcString.of(encodeText("1+2".padStart(500)));
  assert.equal(quickValueOf(new DcString(source, 400, 500), 0), 3);
});

Deno.test("plain numbers and signs are tokenized without a search", () => {
  const searches = (text) => {
    const { exec } = RegExp.prototype;
    let count = 0;
    RegExp.prototype.exec = function (subject) {
      if (subject === text) count++;
      return exec.call(this, subject);
    };
    try {
      tokenize(text);
    } finally {
      RegExp.prototype.exec = exec;
    }
    return count;
  };
  assert.equal(searches("(12.5 * 30) + 7/9 ^ 20"), 0);
  assert(searches("1e3 ") > 0);
});

Deno.test("no path gives a negative zero", () => {
  for (const text of ["0 * -1", "-0", "a = 0; a * -1", "-0.0/3\t"]) {
    const machine = newMachine();
    runOn(machine, `[${text}] &calc`);
    assert(Object.is(machine.stack[0], 0), text);
  }
  quickValueOf(DcString.of(encodeText("-0")), 0);
  assert(Object.is(quickFraction().top, 0));
});

Deno.test("a long literal is read when it is reached, and a name is looked up once", () => {
  const codeOf = (text) => {
    const compiler = new Compiler(PRELUDE_ONLY);
    return compiler.compile(parseInfix(text, { names: compiler }));
  };
  const isLate = (text) => codeOf(text).instructions[0].written !== undefined;
  assert.deepEqual(
    ["1e1999", "1e2000", "1e-3000", `${"1".repeat(2001)}e-9`].map(isLate),
    [false, true, false, true],
  );
  assert.equal(codeOf("tau + tau * tau").lookups.length, 1);
});

Deno.test("a sum of fractions with recurring divisors takes linear work", () => {
  const steps = (n) => stepsOf(`[${"1/3^99 + 1/7^99 + ".repeat(n)}1] &calc`);
  assert(steps(400) < 2.2 * steps(200));
  const { bottom } = exact.add(exact.ratio(1, 3), exact.ratio(1, 21));
  assert.equal(exact.add(exact.ratio(1, 6), exact.ratio(1, 15)).bottom, 30);
  assert.equal(
    exact.compare(
      exact.add(exact.ratio(1, fromSafe(75, 1)), exact.ratio(1, 2)),
      exact.ratio(19, 30),
    ),
    0,
  );
  assert.deepEqual([bottom, exact.ratio(6, 3)], [21, 2]);
});

const decimal = fc.tuple(
  fc.bigInt(-(10n ** 12n), 10n ** 12n),
  fc.nat(30),
  one(1n, 1n, 10n ** 9n, 10n ** 25n),
)
  .map(([digits, scale, factor]) => fromBig(digits * factor, scale));
const span = fc.tuple(decimal, decimal, one(true, false)).map((
  [a, b, isPoint],
) => isPoint ? [a, a] : [a, b]);

property(
  "an interval holds every exact result, and is little wider than they need",
  1500,
  span,
  span,
  fc.integer({ min: 2, max: 15 }),
  (xs, ys, digits) => {
    const [a, b] = [xs, ys].map((ends) => interval.hull([...ends], 0, 100));
    for (const name of ["add", "multiply", "divide"]) {
      if (name === "divide" && interval.containsZero(b)) continue;
      const result = interval[name](a, b, digits);
      const [low, high] = interval.endsOf(result);
      const truths = xs.flatMap((x) => ys.map((y) => exact[name](x, y))).sort(
        exact.compare,
      );
      const size = Math.max(
        ...(name === "add" ? [...xs, ...ys] : truths).map(exact.magnitudeOf),
      );
      for (const [below, above] of [[low, truths[0]], [truths[3], high]]) {
        assert(exact.compare(below, above) <= 0, name);
        assert(
          exact.magnitudeOf(exact.add(above, exact.negate(below))) <=
            size - digits + 1,
          name,
        );
      }
      assert(
        interval.magnitudeOf(result) - result.exponent <= digits + 2,
        name,
      );
    }
    const [low, high] = interval.endsOf(interval.absolute(a));
    const sizes = xs.map((x) => exact.compare(x, 0) < 0 ? exact.negate(x) : x)
      .sort(exact.compare);
    assert.equal(
      exact.compare(low, interval.containsZero(a) ? fromSafe(0, 0) : sizes[0]),
      0,
    );
    assert.equal(exact.compare(high, sizes[1]), 0);
  },
);
