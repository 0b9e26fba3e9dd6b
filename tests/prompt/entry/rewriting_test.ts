// What Tab offers for random expressions, against exact fractions.
import assert from "node:assert/strict";
import { bigDigitsOf, scaleOf } from "../../../lib/number/decimal.ts";
import { runOn } from "../../support/machine.ts";
import { machineAfter, statusOf } from "../../support/prompt.ts";
import { DIALECT_NAMES, fc, property } from "../../support/properties.ts";

// A fraction is [top, bottom], with a bottom above zero; `null` has no value.
const abs = (n) => n < 0n ? -n : n;
const fraction = (top, bottom) =>
  bottom === 0n ? null : bottom < 0n ? [-top, -bottom] : [top, bottom];
const floor = ([a, b]) => (a < 0n ? a - b + 1n : a) / b;
const isLess = ([a, b], [c, d]) => a * d < c * b;
const gcd = (a, b) => b === 0n ? abs(a) : gcd(b, a % b);
const factorial = (n) => n < 2n ? 1n : n * factorial(n - 1n);

const onWholes = (f) => (...xs) => {
  const n = xs.every(([a, b]) => a % b === 0n) ? f(...xs.map(floor)) : null;
  return n === null ? null : [n, 1n];
};
const isSmall = (n) => n >= 0n && n < 30n;

function power([a, b], exponent) {
  const n = floor(exponent);
  return n < 0n ? fraction(b ** -n, a ** -n) : [a ** n, b ** n];
}

// How tightly each binds, its spellings, and its value.
// deno-fmt-ignore
const OPERATORS = [
  [5, ["+"], ([a, b], [c, d]) => [a * d + c * b, b * d]],
  [5, ["-", "−"], ([a, b], [c, d]) => [a * d - c * b, b * d]],
  [6, ["*", "×", " x "], ([a, b], [c, d]) => [a * c, b * d]],
  [6, ["/", "÷"], ([a, b], [c, d]) => fraction(a * d, b * c)],
];
// deno-fmt-ignore
const WHOLE_OPERATORS = [
  [1, ["|", " or "], onWholes((a, b) => a | b)],
  [2, [" xor "], onWholes((a, b) => a ^ b)],
  [3, [" & ", " and "], onWholes((a, b) => a & b)],
  [4, ["<<"], onWholes((a, n) => isSmall(n) ? a << n : null)],
  [4, [">>"], onWholes((a, n) => isSmall(n) ? a >> n : null)],
  [6, [" % ", " mod "], onWholes((a, m) => m === 0n ? null : (a % m + m) % m)],
];
// deno-fmt-ignore
const FUNCTIONS = [
  [["abs", "ABS"], 1, ([a, b]) => [abs(a), b]],
  [["floor"], 1, (x) => [floor(x), 1n]],
  [["ceil", "ceiling"], 1, ([a, b]) => [-floor([-a, b]), 1n]],
  [["trunc", "int"], 1, ([a, b]) => [a / b, 1n]],
  [["round"], 1, ([a, b]) => [(2n * a + (a < 0n ? -b : b)) / (2n * b), 1n]],
  [["min"], 2, (x, y) => isLess(x, y) ? x : y],
  [["max"], 2, (x, y) => isLess(x, y) ? y : x],
  [["gcd"], 2, onWholes(gcd)],
];

const ATOM = 10;
const atom = (text, value) => ({ text, value, binding: ATOM });
const one = (...choices) => fc.constantFrom(...choices);
const grouped = (n, mark) => `${n}`.replace(/\B(?=(\d{3})+$)/g, mark);

const wholeNumber = fc.tuple(
  fc.oneof(fc.bigInt(0n, 20n), fc.bigInt(0n, 5000n), fc.bigInt(0n, 10n ** 12n)),
  // deno-fmt-ignore
  one(
    String, String, String, (n) => `0x${n.toString(16)}`, (n) => `0X${n.toString(16).toUpperCase()}`,
    (n) => `0b${n.toString(2)}`, (n) => `0o${n.toString(8)}`, (n) => grouped(n, "_"),
    (n) => `$${n}`, (n) => `${n}.`, (n) => `${grouped(n, ",")}.00`,
  ),
).map(([n, spell]) => atom(spell(n), [n, 1n]));

const decimal = fc.tuple(
  fc.nat(99),
  fc.stringMatching(/^\d{1,4}$/),
  one("", "e", "E"),
  fc.integer({ min: -25, max: 25 }),
  one("", "+"),
)
  .map(([whole, places, e, exponent, plus]) => {
    const shift = BigInt((e ? exponent : 0) - places.length);
    const digits = BigInt(whole + places);
    return atom(
      `${whole || ""}.${places}${
        e && e + (exponent < 0 ? "" : plus) + exponent
      }`,
      shift < 0n ? [digits, 10n ** -shift] : [digits * 10n ** shift, 1n],
    );
  });

const within = (part, least) =>
  part.binding < least ? `(${part.text})` : part.text;
const valueOf = (f, ...parts) =>
  parts.some(({ value }) => value === null)
    ? null
    : f(...parts.map(({ value }) => value));
const blank = one("", " ");

const binary = (operand, operators) =>
  fc.tuple(operand, one(...operators), fc.nat(), blank, operand)
    .map(([a, [binding, spellings, f], pick, gap, b]) => ({
      text: within(a, binding) + gap + spellings[pick % spellings.length] +
        gap + within(b, binding + 1),
      value: valueOf(f, a, b),
      binding,
    }));

const { expression } = fc.letrec((tie) => {
  const part = fc.oneof(
    { maxDepth: 3 },
    wholeNumber,
    decimal,
    tie("expression"),
    tie("expression"),
  );
  return {
    expression: fc.oneof(
      { weight: 8, arbitrary: binary(part, OPERATORS) },
      { weight: 2, arbitrary: binary(wholeNumber, WHOLE_OPERATORS) },
      binary(part, WHOLE_OPERATORS),
      fc.tuple(part, one("^", " ^ ", "**"), fc.integer({ min: -4, max: 5 }))
        .map(([a, sign, n]) => ({
          text: within(a, 9) + sign + n,
          value: valueOf((x) => power(x, [BigInt(n), 1n]), a),
          binding: 8,
        })),
      binary(part, OPERATORS).map((a) => ({
        text: `-${within(a, 7)}`,
        value: valueOf(([top, bottom]) => [-top, bottom], a),
        binding: 7,
      })),
      fc.bigInt(0n, 25n).map((n) => ({
        text: `${n}!`,
        value: [factorial(n), 1n],
        binding: 9,
      })),
      fc.tuple(part, one(" * ", " + ", " - "), fc.bigInt(1n, 99n)).map((
        [a, sign, n],
      ) =>
        atom(
          `(${within(a, 9)}${sign}${n}%)`,
          valueOf(
            (
              [top, bottom],
            ) => [
              top * { "*": n, "+": 100n + n, "-": 100n - n }[sign[1]],
              bottom * 100n,
            ],
            a,
          ),
        )
      ),
      fc.tuple(one(...FUNCTIONS), fc.nat(), part, part, blank).map(
        ([[names, count, f], pick, a, b, gap]) => {
          const operands = [a, b].slice(0, count);
          const list = operands.map(({ text }) => text).join(`,${gap}`);
          return atom(
            `${names[pick % names.length]}(${list})`,
            valueOf(f, ...operands),
          );
        },
      ),
    ),
  };
});

/** Returns whether Tab offered anything. */
function check({ text, value }, ending, precision, dialect) {
  const machine = machineAfter(`7 8 9 ${precision}k`, { dialect, words: true });
  const [code] = statusOf(machine).offersFor(text + ending) ?? [];
  if (code === undefined) return false;
  const { errors } = runOn(machine, code);
  const told = `${text} became ${code}`;
  assert.deepEqual(errors, [], told);
  assert.deepEqual(machine.stack.slice(0, -1), [7, 8, 9], told);
  const top = machine.stack.at(-1);
  const [got, unit] = [bigDigitsOf(top), 10n ** BigInt(scaleOf(top))];
  const [want, bottom] = value;
  const error = abs(got * bottom - want * unit);
  if (machine.precision < 20) assert.equal(error, 0n, told);
  // Twelve places, and twelve significant digits.
  const size = want === 0n || abs(want) > bottom ? bottom : abs(want);
  assert(error * 10n ** 12n <= size * unit, told);
  return true;
}

const meaningful = expression.filter(({ value }) => value !== null);
const ending = one("", "", "=", " =", " p");

for (const dialect of DIALECT_NAMES) {
  property(
    `in ${dialect}, what Tab offers has the value that was typed`,
    dialect === "native" ? 1500 : 400,
    meaningful,
    ending,
    one(0, 0, 2, 20),
    (...given) => void check(...given, dialect),
  );
}

Deno.test("Tab has an offer for most of those expressions", () => {
  const sample = fc.sample(meaningful, { numRuns: 400, seed: 1 });
  const offered = sample.filter((each) => check(each, "", 0, "native"));
  assert(offered.length > 300, `${offered.length}`);
});

// Each stays within its domain, and well-conditioned, for an operand of any sign.
// deno-fmt-ignore
const REAL = [
  [(x) => `sin(${x})`, Math.sin], [(x) => `cos(${x})`, Math.cos], [(x) => `arctan(${x})`, Math.atan],
  [(x) => `sqrt(1 + (${x})²)`, (x) => Math.hypot(1, x)], [(x) => `ln(2 + abs(${x}))`, (x) => Math.log(2 + Math.abs(x))],
  [(x) => `e^sin(${x})`, (x) => Math.exp(Math.sin(x))], [(x) => `2pi - (${x})`, (x) => 2 * Math.PI - x],
  [(x) => `3(${x})`, (x) => 3 * x], [(x) => `cos(60°) * (${x})`, (x) => x / 2], [(x) => `-tanh(${x})/7`, (x) => -Math.tanh(x) / 7],
];

property(
  "what Tab offers for real functions agrees with JavaScript's",
  300,
  fc.integer({ min: -999, max: 999 }),
  fc.array(one(...REAL), { minLength: 1, maxLength: 4 }),
  one(...DIALECT_NAMES),
  (hundredths, functions, dialect) => {
    const text = functions.reduce(
      (x, [spell]) => spell(x),
      `${hundredths / 100}`,
    );
    const want = functions.reduce((x, [, f]) => f(x), hundredths / 100);
    const machine = machineAfter("", { dialect, words: true });
    const [code] = statusOf(machine).offersFor(text);
    fc.pre(code !== undefined);
    const got = Number(runOn(machine, `${code} p`).text);
    assert(Math.abs(got - want) < 1e-10, `${text} became ${code}`);
  },
);
