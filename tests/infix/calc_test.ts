import assert from "node:assert/strict";
import { Calculator, evaluate } from "../../mod.ts";
import { newMachine, runOn } from "../support/machine.ts";

const calc = (text, options) =>
  evaluate(`[${text}] &calc p`, { lineLength: 0, ...options }).trim();

// deno-fmt-ignore
const VALUES = {
  "2+3*4^2": "50", "-2^2": "-4", "2^3^2": "512", "2^-1": ".5", "+5 * (+2)": "10", "1 - -1": "2",
  "7.5 % 2": "1.5", "7%3": "1", "7 % -3": "-2", "-7 // 2": "-4", "~5": "-6", "6&abs(3)": "2",
  "15% of 80": "12", "100 + 10% + 10%": "121", "100-10% - 5": "85", "80 + (15%)": "80.15",
  "2(3+4)": "14", "(1+2)(3+4)²": "147", "2⁻¹": ".5", "3!²": "36", "2√4": "4", "√9/3": "1",
  "sqrt4": "2", "sqrt 4 * 3": "6", "1920x1080": "2073600", "2·3–1": "5", "6 times 7": "42",
  "=ROUND(2.567,2)": "2.57", "0*PI()": "0", "2+2=": "4", "5€ + 1_000": "1005", "_5 + 1": "-4",
  "gcd(12,180)": "12", "mean(90,100,86)": "92", "sqrt(1,000,000)": "1000", "mod(7, 4)": "3",
  "median(1, 5, 2, 4)": "3", "stdev(2, 4, 6)": "2", "variance(1, 2)": ".5",
  "percentile(1, 2, 3, 4, 90)": "3.7", "product(2, 3, 4)": "24", "figures(2/3e5, 2)": ".0000067",
  // An exact result of a function can be the operand of a step function.
  "floor(log10(1000))": "3", "sqrt(16)!": "24", "floor(sqrt(4/9) * 3)": "2", "ceil(8^(1/3))": "2",
  "cbrt(-27) & 7": "5", "floor(cos(0))": "1", "floor(1 - 1/3^5000)": "0", "(1/3*3)^(10^30)": "1",
  "sin(pi)": "0", "sin(pi)*1e2000": "0", "sqrt(2)^2": "2", "asin(sin(pi/2))/pi": ".5",
  "exp(-5000)*exp(5000)": "1", "atan2(0, -1)/pi": "1", "(-1)^(10^30+1)": "-1", "0^0": "1",
  "(1+1/3e40)^3e40": "2.71828182845904523536", "1+0.5^1e7*0": "1",
  "exp(-3000) * 1e1303": "1.30783901892125043788",
  "floor(pi*10^1500) % 1000": "955",
  "median(pi, 1, pi)/pi": "1", "max(pi, pi, 1/3)/pi": "1", "sin(pi)^21": "0",
  "percentile(1, 2, 0) + percentile(1, 2, 100)": "3", "gcd(12, 18, 8) + lcm(2, 3, 4)": "14",
  "atan2(1, sin(pi))/pi": ".5", "sqrt(max(0, sin(pi)))": "0", "floor(max(2, sqrt(2)))": "2",
  "1\t+\u00a02": "3", "1e2001 / 10e1999": "10", "123456789012345 + 1234567890123456.7": "1358024679135801.7",
  "floor(4^(1/2)) + floor((2^1000)^(1/1000))": "4", "floor(log(1/8, 2)) + ln(1) + acos(1)": "-3",
  [`${"(".repeat(199)}1${")".repeat(199)}`]: "1", ["1".padEnd(1_000_000)]: "1",
};

Deno.test("each spelling has its value", () => {
  const texts = Object.keys(VALUES);
  assert.deepEqual(Object.fromEntries(texts.map((t) => [t, calc(t)])), VALUES);
});

// deno-fmt-ignore
const ERRORS = [
  ["parse", "", "a number is missing at the end"],
  ["parse", "5*(3+2", "a ')' is missing at the end"],
  ["parse", "5*3+2)", "a '(' is missing before the ')'"],
  ["parse", "2++3", "expected a number, but found '+'"],
  ["parse", "2 3", "expected an operator, but found '3'"],
  ["parse", "1 \x1b", "expected an operator, but found '\\x1B'"],
  ["parse", "constructor", "'constructor' is not a known name"],
  ["parse", "1..2", "'1..2' is not a number"],
  ["parse", "$1 + €2", "'€2' is in a second currency"],
  ["parse", `${"(".repeat(200)}1`, "the expression nests more than 200 deep"],
  ["parse", `${"-".repeat(200)}1`, "the expression nests more than 200 deep"],
  ["parse", "1".repeat(1_000_001), "the expression exceeds the limit of 1,000,000 characters"],
  ["math", "1/(3-3)", "divide by zero"],
  ["math", "sqrt(-1)", "square root of a negative number"],
  ["math", "(-8)^(1/3)", "a negative number has no fractional power"],
  ["math", "log(2, 1)", "the base of a logarithm cannot be 1"],
  ["math", "(1/3)!", /must be a whole number$/],
  ["math", "pi!", /must be a whole number$/],
  ["math", "(sqrt(2)^2)!", /^cannot determine the result/],
  ["math", "(-2)^(sqrt(2)^2)", /^cannot determine the result/],
  ["math", "sqrt(sin(pi))", /^cannot determine the result/],
  ["math", "asin(sqrt(2)^2/2)", /^cannot determine the result/],
  ["math", "variance(1)", "a variance needs at least 2 values"],
  ["math", "percentile(50)", "a percentile needs values, then a number from 0 to 100"],
  ["math", "percentile(1, 2, 100.5)", "a percentile needs values, then a number from 0 to 100"],
  ["math", "percentile(1, 2, -1)", "a percentile needs values, then a number from 0 to 100"],
  ["math", "atan2(0, 0)", "the point 0, 0 has no angle"],
  ["math", "root(8, 0)", "the degree of a root must be at least 1"],
  ["math", "exp(10^16)", "the result would exceed the limit of 300,000,000 digits"],
  ["math", "exp(-10^10)", "the result would exceed the limit of 300,000,000 digits"],
  ["math", "ln((2^(10^9))^(10^9))", "the result would exceed the limit of 300,000,000 digits"],
  ["math", "9^9^9^9", "the result would exceed the limit of 300,000,000 digits"],
  ["math", "1e999999999999", "the result would exceed the limit of 300,000,000 digits"],
  ["math", "1/sin(pi)", /^cannot determine the result/],
  ["math", "floor(sqrt(2)^2)", /^cannot determine the result/],
  ["math", `${"√".repeat(8)}abs(sqrt(2)^2 - 2)`, /^cannot determine the result/],
  ["runtime", "ans", "'ans' needs a value, but there is none"],
];

Deno.test("an error has its kind and message, and leaves the string", async () => {
  for (const [kind, text, message] of ERRORS) {
    const calculator = new Calculator();
    await assert.rejects(calculator.run(`[${text}] &calc`), { kind, message });
    assert.equal(await calculator.run("zn tn"), "11");
  }
  assert.throws(() => evaluate("5 &calc"), {
    kind: "runtime",
    message: "'&calc' needs a string, such as [1 + 2]",
  });
});

Deno.test("the input base is ignored", () => {
  assert.equal(evaluate("16i [10+10] &calc p"), "20\n");
});

Deno.test("a long sum does not count as nesting, and many short steps obey maxSteps", () => {
  assert.equal(calc(`${"1+".repeat(50_000)}1`), "50001");
  for (
    const text of [
      "3^9999999",
      "pi^999999",
      "1e99999999",
      `${"7^5000 * 7^5000 + ".repeat(2000)}1`,
    ]
  ) {
    assert.throws(() => calc(text, { maxSteps: 5_000_000 }), {
      kind: "runtime",
      message: "the budget of 5,000,000 steps is spent",
    });
  }
});

Deno.test("the step budget stops a statistic in the middle of its work", () => {
  const values = Array.from({ length: 128 }, (_, i) => `n + ${i ^ 85}`);
  for (
    const [name, n] of [["variance", "7^5000 * 7^5000"], ["median", "1/7^5000"]]
  ) {
    const steps = (most) => {
      const machine = newMachine();
      const program = `[n = ${n}; ${name}(${values.join(", ")})] &calc`;
      const { finished } = runOn(machine, program, { most });
      return { finished, steps: machine.steps };
    };
    const all = steps(1e9).steps;
    const stopped = steps(Math.floor(0.3 * all));
    assert(!stopped.finished && stopped.steps < 0.8 * all, name);
  }
});
