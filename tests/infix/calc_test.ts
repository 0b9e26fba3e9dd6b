import assert from "node:assert/strict";
import { parseInfix } from "../../lib/infix/syntax/parser.ts";
import { COMMAND_LIST } from "../../lib/language/commands.ts";
import { LongOperation, meter } from "../../lib/number/integer/meter.ts";
import { Calculator, evaluate } from "../../mod.ts";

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
};

Deno.test("each spelling has its value", () => {
  const texts = Object.keys(VALUES);
  assert.deepEqual(Object.fromEntries(texts.map((t) => [t, calc(t)])), VALUES);
});

Deno.test("each numeric word is a function, and gives the same value", () => {
  const groups = ["Real functions", "Rounding", "Integers", "Bits"];
  for (const { symbol, group, takes } of COMMAND_LIST) {
    if (!groups.includes(group)) continue;
    const isFraction = /^&a(sin|cos|tanh)$/.test(symbol);
    const operands = isFraction ? [".5"] : ["7", "3"].slice(0, takes);
    const word = `40k ${operands.join(" ")} ${symbol} 20 &round &trim p`;
    const text = `${symbol.slice(1)}(${operands.join(", ")})`;
    assert.equal(calc(text), evaluate(word).trim(), text);
  }
});

// deno-fmt-ignore
const ERRORS = [
  ["parse", "", "a number is missing at the end"],
  ["parse", "5*(3+2", "a ')' is missing at the end"],
  ["parse", "5*3+2)", "a '(' is missing before the ')'"],
  ["parse", "2++3", "expected a number, but found '+'"],
  ["parse", "2 3", "expected an operator, but found '3'"],
  ["parse", "1 \x1b", "expected an operator, but found '\\x1B'"],
  ["parse", "512MB / 4", "'MB' is not an operator: infix has no units, English words or dc commands"],
  ["parse", "sqr(2)", "'sqr' is not a known function; the nearest is sqrt"],
  ["parse", "constructor", "'constructor' is not a known name"],
  ["parse", "hex(255)", "'hex' is not a known function"],
  ["parse", "gcd(4)", "'gcd' takes 2 arguments"],
  ["parse", "1..2", "'1..2' is not a number"],
  ["parse", "$1 + €2", "'€2' is in a second currency"],
  ["parse", "3 of 4", "'of' needs a percentage before it, as in 15% of 80"],
  ["parse", "log(100)", "'log(100)' has two readings: write ln(100) or log10(100)"],
  ["parse", "6/2(1+2)", "'6/2(1+2)' has two readings: write (6/2)*(1+2) or 6/(2*(1+2))"],
  ["parse", "sin pi/2", "'sin pi/2' has two readings: write (sin pi)/2 or sin(pi/2)"],
  ["parse", "1,234 + 1", "'1,234' has two readings: write 1234 or 1.234"],
  ["parse", "sum(1,200, 50)", "'1,200' has two readings: write 1, 200 or 1200"],
  ["parse", "0xf ^ 1", "'0xf ^ 1' has two readings: write 0xf ** 1 or 0xf xor 1"],
  ["parse", "9+10%-5", "'10%-5' has two readings: write 10% - 5 or 10 mod -5"],
  ["parse", "10% + 5%", "'10% + 5%' has two readings: write 10% + (5%) or 10% * (1 + (5%))"],
  ["parse", `${"(".repeat(200)}1`, "the expression nests more than 200 deep"],
  ["parse", `${"-".repeat(200)}1`, "the expression nests more than 200 deep"],
  ["parse", "1".repeat(1_000_001), "the expression exceeds the limit of 1,000,000 characters"],
  ["math", "1/(3-3)", "divide by zero"],
  ["math", "sqrt(-1)", "square root of a negative number"],
  ["math", "(-8)^(1/3)", "a negative number has no fractional power"],
  ["math", "log(2, 1)", "the base of a logarithm cannot be 1"],
  ["math", "(1/3)!", /must be a whole number$/],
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

Deno.test("ans is the value under the string, and its scale counts", () => {
  assert.equal(evaluate("7 5 [100 - ans * ans] &calc f"), "75\n7\n");
  assert.equal(evaluate("25k 1 3/ 0k [ans] &calc Xp"), "25\n");
});

Deno.test("the point option decides what a comma means, and the input base is ignored", () => {
  assert.equal(calc("1,234 + 1", { point: "." }), "1235");
  assert.equal(calc("1,5 * 1.000", { point: "," }), "1500");
  assert.equal(evaluate("16i [10+10] &calc p"), "20\n");
});

Deno.test("a long sum does not count as nesting, and many short steps obey maxSteps", () => {
  assert.equal(calc(`${"1+".repeat(50_000)}1`), "50001");
  for (const text of ["3^9999999", `${"7^50000 + ".repeat(2000)}1`]) {
    assert.throws(() => calc(text, { maxSteps: 5_000_000 }), {
      kind: "runtime",
      message: "the budget of 5,000,000 steps is spent",
    });
  }
});

/** The steps that evaluating `text` takes, and whether `ceiling` stopped it. */
function metered(text, ceiling = Infinity) {
  const saved = { ...meter };
  const fuel = 1e9;
  Object.assign(meter, { fuel, ceiling });
  try {
    evaluateTree(parseInfix(text, {}), 0, 0);
    return { steps: fuel - meter.fuel, isStopped: false };
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
    return { steps: fuel - meter.fuel, isStopped: true };
  } finally {
    Object.assign(meter, saved);
  }
}

Deno.test("a sum of fractions with recurring divisors takes linear work", () => {
  const steps = (n) => metered(`${"1/3^99 + 1/7^99 + ".repeat(n)}1`).steps;
  assert(steps(2000) < 2.2 * steps(1000));
});

Deno.test("the step budget stops a statistic in the middle of its work", () => {
  const values = Array.from({ length: 128 }, (_, i) => `1/(7^999 + ${i ^ 85})`);
  for (const name of ["variance", "median"]) {
    const text = `${name}(${values.join(", ")})`;
    const ceiling = Math.floor(0.6 * metered(text).steps);
    const { steps, isStopped } = metered(text, ceiling);
    assert(isStopped && steps < 1.2 * ceiling, `${name}: ${steps} steps`);
  }
});
