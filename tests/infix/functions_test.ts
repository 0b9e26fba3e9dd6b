// Every function, in every sign, quadrant and magnitude, against mpmath and Python.
import assert from "node:assert/strict";
import { COMMAND_LIST } from "../../lib/language/commands.ts";
import {
  assertTable,
  calc,
  compareWithOracle,
  lacksOracle,
  printed,
  stepsOf,
} from "../support/calc.ts";

const options = { ignore: lacksOracle };
const PYTHON_NAMES = { rad: "radians", deg: "degrees", pow: "power" };
const realWords = (takes) =>
  COMMAND_LIST.filter((word) =>
    word.computes === "real" && word.takes === takes
  )
    .map(({ symbol }) => symbol.slice(1));

/** A decimal, a fraction and an interval near `size`, each with both signs. */
function formsOf(size) {
  const exact = `F("${size}")`;
  const places = Math.max(-Number(/e(.*)/.exec(size)?.[1] ?? 0), 0);
  return [["", ""], ["*6/7", "*6/7"], ["*3/pi", "*3/pi()"]].flatMap((
    [text, python],
  ) =>
    ["", "-"].map((sign) => ({
      text: sign + size + text,
      python: sign + exact + python,
      places,
    }))
  );
}

const callOf = (name, ...operands) => ({
  text: `${name}(${operands.map(({ text }) => text).join(", ")})`,
  python: `${PYTHON_NAMES[name] ?? name}(${
    operands.map(({ python }) => python).join(", ")
  })`,
  isFarFromEdges: true,
  places: Math.max(...operands.map(({ places }) => places)),
});

Deno.test(
  "each function of one argument is right at every magnitude",
  options,
  async () => {
    const sizes = [
      "0",
      "1e-70",
      "1e-25",
      "0.004",
      "0.6",
      "1",
      "1.1",
      "2.5",
      "4",
      "5.5",
      "45",
      "130",
      "400",
      "1e25",
      "1e70",
    ];
    const grows = (name, size) =>
      /exp|sinh|cosh/.test(name) && Number(size) > 400;
    const cases = realWords(1).flatMap((name) =>
      sizes.filter((size) => !grows(name, size)).flatMap(formsOf).map((x) =>
        callOf(name, x)
      )
    );
    assert(await compareWithOracle(cases) > 0.7 * cases.length);
  },
);

Deno.test(
  "each function of two arguments is right in every quadrant",
  options,
  async () => {
    const operands = ["0", "0.25", "3", "8"].flatMap(formsOf);
    const cases = realWords(2).flatMap((name) =>
      operands.flatMap((a) => operands.map((b) => callOf(name, a, b)))
    );
    assert(await compareWithOracle(cases) > 0.4 * cases.length);
  },
);

Deno.test(
  "arithmetic, steps and statistics are right on intervals of either sign",
  options,
  async () => {
    const operands = ["0.3", "2", "7e40"].flatMap(formsOf);
    const patterns = [
      ["A + B"],
      ["A - B"],
      ["A * B"],
      ["A / B"],
      ["abs(A) - abs(B)"],
      ["min(A, B)"],
      ["max(A, B, 1)"],
      ["A mod B", "A % B"],
      ["A // B", "floor(A / B)"],
      ["A^3 * B^-2", "A**3 * B**-2"],
      ["ceil(A) + trunc(B)"],
      ["round(A * B, 2)"],
      ["median(A, B, 1, -1)", "median(A, B, F(1), F(-1))"],
      ["mean(A, B)"],
      ["variance(A, B, 5)", "variance(A, B, F(5))"],
      ["A < B", "F(A < B)"],
      ["A >= B", "F(A >= B)"],
      ["percentile(A, B, 0, 30)", "percentile([A, B, F(0)], 30)"],
      ["figures(A * B, 3)"],
    ];
    const cases = patterns.flatMap(([text, python = text]) =>
      operands.flatMap((a, i) =>
        operands.filter((_, j) => (i + 2 * j) % 5 === 0 && i >> 1 !== j >> 1)
          .map((b) => {
            const fill = (pattern, key) =>
              pattern.replace(
                /[AB]/g,
                (one) => `(${(one === "A" ? a : b)[key]})`,
              );
            return { text: fill(text, "text"), python: fill(python, "python") };
          })
      )
    );
    assert(await compareWithOracle(cases, true) > 0.95 * cases.length);
  },
);

Deno.test("each numeric word is a function, and gives the same value", () => {
  for (const { symbol, computes, takes } of COMMAND_LIST) {
    const isFraction = /^&a(sin|cos|tanh)$/.test(symbol);
    const operands = isFraction
      ? [".5"]
      : computes === "list"
      ? ["7", "3", "40"]
      : ["7", "3"].slice(0, takes);
    const text = `${symbol.slice(1)}(${operands.join(", ")})`;
    if (computes !== "none") {
      assert.equal(
        calc(text),
        printed(`40k ${operands.join(" ")} ${symbol} 20 &round &trim p`),
        text,
      );
    } else if (symbol[0] === "&") {
      assert.match(calc(text), /^parse: .* is not a known function/);
    }
  }
});

Deno.test(
  "a large intermediate value costs only its significant digits",
  options,
  async () => {
    const n = "(10^7)";
    const cases = [
      [`log10(pi^${n})`, "10**7 * log10(pi())"],
      [`ln(exp${n})`, "F(10**7)"],
      [`ln(exp(-${n}))`, "F(-10**7)"],
      [`log2(3^${n})`, "10**7 * log2(F(3))"],
      [`ln((2/3)^${n})`, "10**7 * ln(F(2, 3))"],
      [`ln(1.5^(10^12))`, "10**12 * ln(F(3, 2))"],
      [`ln(-(-1.5)^(10^12 + 1))`, "(10**12 + 1) * ln(F(3, 2))"],
      [`ln(sqrt(7^${n}))`, "5 * 10**6 * ln(F(7))"],
      [`ln(cosh(-${n}))`, "10**7 - ln(F(2))"],
      [`ln(-sinh(-${n}))`, "10**7 - ln(F(2))"],
      [`asinh(exp${n})`, "10**7 + ln(F(2))"],
      [`acosh(exp${n})`, "10**7 + ln(F(2))"],
      [`atan(-exp${n})`, "-pi() / 2"],
      [`tanh(exp${n})`, "F(1)"],
      [`ln(sin(exp(-${n})))`, "F(-10**7)"],
      [`cos(exp(-${n}))`, "F(1)"],
      [`acos(exp(-${n}))`, "pi() / 2"],
      [`(exp${n} + 1) / exp${n}`, "F(1)"],
      [`ln(max(exp${n}, 1))`, "F(10**7)"],
      [`root(5^${n}, 10^7)`, "F(5)"],
      [`3^${n} / 3^(10^7 - 2)`, "F(9)"],
      ["figures(exp(3000), 3) / 10^1300", "F(765)"],
    ].map(([text, python]) => ({ text, python }));
    for (const { text } of cases) {
      assert(
        stepsOf(`[${text}] &calc`) < 200_000,
        text,
      );
    }
    assert.equal(await compareWithOracle(cases), cases.length);
  },
);

Deno.test("a long power costs about what dc's own does, and has its digits", () => {
  assert.equal(calc("1.5^20000"), printed("21k 1.5 20000^ 20 &round &trim p"));
  assert.equal(
    calc("(-4/3)^9001"),
    printed("21k _4 9001^ 3 9001^ / 20 &round &trim p"),
  );
  assert(stepsOf("[1.5^2000000] &calc") < 8 * stepsOf("1.5 2000000^"));
  assert(stepsOf("[exp(20000)] &calc") < 2 * stepsOf("20k 20000 &exp"));
});

Deno.test("a value that was approximated for speed is exact where that matters", () => {
  assertTable({
    "3^30000 mod 1000": "1",
    "floor(2^30000 / 2^29999)": "2",
    "3^30000 == 9^15000": "1",
    "(1 + 1/3^20000 - 1) * 3^20000": "1",
    "floor(log2(2^30000))": "30000",
    "sqrt(9^20000) == 3^20000": "1",
    "0.1^30000 * 10^30000 == 1": "1",
    "0.5^(2*10^6) * 0 + 1": "1",
    "0.1^(2*10^6) * 10^(2*10^6 + 3)": "1000",
    "sin(pi)^(10^10)": "0",
    "(sqrt(2) - 2)^0": "1",
    "0^(1/2) + 0^pi": "0",
    "logistic(x, n) = if(n == 0, x, logistic(4x * (1 - x), n - 1)); round(logistic(1/3, 200) - sin(2^200 * asin(sqrt(1/3)))^2, 19)":
      "0",
    "newton(x, n) = if(n == 0, x, newton((x + 2/x) / 2, n - 1)); newton(1, 60)":
      "1.4142135623730950488",
  });
});

Deno.test("what cancels to nothing is zero only after 1,000 spare digits", () => {
  assert.equal(calc("(pi + 10^-1010 - pi) * 10^1010"), "1");
  assert.equal(calc("pi + 10^-1010 - pi > 0"), "1");
  assert.match(calc("pi + 10^-1010 - pi"), /^\.0{1009}1$/);
  assert.equal(calc("pi + 10^-1100 - pi"), "0");
  assert.equal(calc("pi * 10^3000 + 1 - pi * 10^3000"), "1");
  assert.match(calc("(pi + 10^-200 - pi) * 10^-5000"), /^\.0{5199}1$/);
});
