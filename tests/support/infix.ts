// Random infix expressions, each with the same expression in Python.
import { fc } from "./properties.ts";

const one = (...choices) => fc.constantFrom(...choices);
const space = one("", " ");
const ATOM = 10;
const node = (text, python, precedence, ...parts) => ({
  text,
  python,
  precedence,
  places: Math.max(0, ...parts.map(({ places }) => places)),
});
const within = ({ text, precedence }, least) =>
  precedence < least ? `(${text})` : text;
const grouped = (n, separator) => `${n}`.replace(/\B(?=(\d{3})+$)/g, separator);

// deno-fmt-ignore
const SPELLINGS = [
  String, String, String, String, (n) => `0x${n.toString(16)}`, (n) => `0b${n.toString(2)}`,
  (n) => grouped(n, "_"), (n) => `$${n}`, (n) => `(${grouped(n, ",")}.00)`,
];

const whole = fc.tuple(
  fc.oneof(fc.bigInt(0n, 20n), fc.bigInt(0n, 5000n), fc.bigInt(0n, 10n ** 12n)),
  one(...SPELLINGS),
).map(([n, spell]) => node(spell(n), `F(${n})`, ATOM));

const decimal = fc.tuple(
  fc.nat(99),
  fc.stringMatching(/^\d{1,4}$/),
  one(0, 0, 0, -25, -3, 2, 18),
).map(([integer, fraction, exponent]) => {
  const text = `${integer || ""}.${fraction}${exponent ? `e${exponent}` : ""}`;
  const places = fraction.length - exponent;
  return node(text, `F("${text}")`, ATOM, { places });
});

// Each operator's precedence, spellings and Python equivalent.
// deno-fmt-ignore
const ARITHMETIC = [
  [5, ["+"], "(A+B)"], [5, ["-", "−"], "(A-B)"],
  [6, ["*", "×", " x "], "(A*B)"], [6, ["/", "÷"], "(A/B)"],
];
// deno-fmt-ignore
const STEPS = [[6, ["//"], "floor(A/B)"], [6, [" % ", " mod "], "(A%B)"]];
// deno-fmt-ignore
const BITS = [
  [1, ["|", " or "], "bit_or(A,B)"], [2, [" xor "], "bit_xor(A,B)"],
  [3, [" & ", " and "], "bit_and(A,B)"], [4, ["<<"], "shl(A,B)"], [4, [">>"], "shr(A,B)"],
];

const binary = (operand, operators) =>
  fc.tuple(operand, one(...operators), fc.nat(), space, operand)
    .map(([a, [precedence, spellings, python], pick, gap, b]) =>
      node(
        within(a, precedence) + gap + spellings[pick % spellings.length] + gap +
          within(b, precedence + 1),
        python.replace(/[AB]/g, (name) => (name === "A" ? a : b).python),
        precedence,
        a,
        b,
      )
    );

/** Each function is given as its name, its argument count, and its Python name if that differs. */
const calls = (operand, ...functions) =>
  fc.tuple(one(...functions), operand, operand, operand)
    .map(([[name, count, python = name], ...all]) => {
      const parts = all.slice(0, count);
      const list = (key) => parts.map((part) => part[key]).join(", ");
      return node(
        `${name}(${list("text")})`,
        `${python}(${list("python")})`,
        ATOM,
        ...parts,
      );
    });

const powers = (operand) =>
  fc.tuple(operand, one("**", " ** "), fc.integer({ min: -4, max: 5 }))
    .map(([a, sign, n]) =>
      node(within(a, 9) + sign + n, `(${a.python})**${n}`, 8, a)
    );

function expressions(leaves, branches) {
  return fc.letrec((tie) => {
    const part = fc.oneof({ maxDepth: 3 }, ...leaves, tie("all"), tie("all"));
    const negated = part.map((a) =>
      node(`-${within(a, 9)}`, `(-${a.python})`, 7, a)
    );
    const arithmetic = { weight: 6, arbitrary: binary(part, ARITHMETIC) };
    return {
      all: fc.oneof(arithmetic, negated, powers(part), ...branches(part)),
    };
  }).all;
}

export const rationalExpression = expressions([whole, decimal], (part) => [
  binary(part, STEPS),
  binary(fc.oneof(whole, whole, part), BITS),
  fc.nat(25).map((n) => node(`${n}!`, `factorial(F(${n}))`, 9)),
  fc.tuple(part, one("*", "+", "-"), fc.nat(99)).map(([a, sign, n]) => {
    const share = sign === "*" ? `F(${n},100)` : `(1${sign}F(${n},100))`;
    const text = `((${a.text}) ${sign} ${n}%)`;
    return node(text, `(${a.python}*${share})`, ATOM, a);
  }),
  // deno-fmt-ignore
  calls(
    part, ["abs", 1], ["floor", 1], ["ceil", 1], ["int", 1, "trunc"], ["ROUND", 1, "round"],
    ["min", 2], ["max", 3], ["gcd", 2], ["mean", 3], ["sum", 2, "total"],
    ["median", 3], ["variance", 3],
  ),
]);

const small = fc.integer({ min: 1, max: 400 }).map((n) =>
  node(`${n / 100}`, `F(${n},100)`, ATOM)
);
const pi = fc.constant(node("pi", "pi()", ATOM));

export const realExpression = expressions([small, small, pi], (part) => [{
  weight: 8,
  // deno-fmt-ignore
  arbitrary: calls(
    part, ["sqrt", 1], ["ln", 1], ["log10", 1], ["sin", 1], ["cos", 1], ["tan", 1],
    ["asin", 1], ["acos", 1], ["atan", 1], ["tanh", 1], ["asinh", 1], ["acosh", 1],
    ["atanh", 1], ["atan2", 2], ["rad", 1, "radians"], ["deg", 1, "degrees"],
    ["abs", 1], ["min", 2], ["max", 2], ["median", 3],
  ),
}, {
  weight: 2,
  // These grow too quickly to nest.
  arbitrary: calls(
    binary(fc.oneof(small, pi), ARITHMETIC),
    ["exp", 1],
    ["sinh", 1],
    ["cosh", 1],
    ["pow", 2, "power"],
  ),
}]);
