// Checks every operation against exact fractions, both interpreted and
// compiled.
import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";
import {
  integer,
  literalOf,
  scale as usualScale,
} from "../../scripts/compare/programs.ts";
import { onEachEngine } from "../support/engines.ts";
import {
  abs,
  assertLeaves,
  decimalOf,
  ten,
  truncated,
} from "../support/exact.ts";
import { newMachine, runOn, stateOf } from "../support/machine.ts";
import { fc, property } from "../support/properties.ts";

/** Integers of up to 10,000 digits, often at a boundary of the wide form. */
const huge = fc.oneof(
  fc.tuple(fc.bigInt(2n, 99n), fc.nat(5000), integer)
    .map(([base, n, offset]) => base ** BigInt(n) + offset),
  fc.tuple(fc.constantFrom(512n, 3072n, 3136n, 10240n), fc.bigInt(-1n, 1n))
    .map(([bits, offset]) => 2n ** bits + offset),
);
const anySize = fc.oneof(
  { weight: 12, arbitrary: integer },
  { weight: 1, arbitrary: huge },
  { weight: 1, arbitrary: huge.map((x) => -x) },
);
const scale = fc.oneof(
  { weight: 12, arbitrary: usualScale },
  { weight: 1, arbitrary: fc.nat(3000) },
);
const decimal = fc.tuple(anySize, scale).map((x) => decimalOf(...x));
const nonZero = decimal.filter(({ digits }) => digits !== 0n);

property("sums and differences are exact", 800, decimal, decimal, (a, b) => {
  const [x, y] = [a.digits * b.unit, b.digits * a.unit];
  const places = Math.max(a.scale, b.scale);
  assertLeaves(
    [a.text, b.text],
    "+",
    0,
    truncated(x + y, a.unit * b.unit, places),
  );
  assertLeaves(
    [a.text, b.text],
    "-",
    0,
    truncated(x - y, a.unit * b.unit, places),
  );
  assertLeaves([a.text, b.text], "(", 0, truncated(y < x ? 1n : 0n, 1n, 0));
  assertLeaves([a.text, b.text], "G", 0, truncated(y === x ? 1n : 0n, 1n, 0));
});

property("products truncate", 2000, decimal, decimal, scale, (a, b, k) => {
  const places = Math.min(a.scale + b.scale, Math.max(k, a.scale, b.scale));
  const expected = truncated(a.digits * b.digits, a.unit * b.unit, places);
  assertLeaves([a.text, b.text], "*", k, expected);
});

property(
  "quotients and remainders",
  1200,
  decimal,
  nonZero,
  scale,
  (a, b, k) => {
    const [top, bottom] = [a.digits * b.unit, b.digits * a.unit];
    const quotient = truncated(top, bottom, k);
    const left = top * ten(k) - top * ten(k) / bottom * bottom;
    const rest = truncated(
      left,
      a.unit * b.unit * ten(k),
      Math.max(k + b.scale, a.scale),
    );
    assertLeaves([a.text, b.text], "/", k, quotient);
    assertLeaves([a.text, b.text], "%", k, rest);
    assertLeaves([a.text, b.text], "~", k, quotient, rest);
  },
);

const limb = fc.oneof(
  fc.bigInt(0n, 2n ** 53n),
  fc.bigInt(0n, 2n ** 34n),
  integer,
);

property(
  "(a * b + c) % m is exact",
  1000,
  limb,
  limb,
  limb,
  limb,
  fc.constantFrom(0, 0, 2),
  (a, b, c, m, k) => {
    fc.pre(m !== 0n);
    const [x, y, z, modulus] = [a, b, c, m].map((n) => literalOf(n, 0));
    const expected = truncated((a * b + c) * ten(k) % m, ten(k), k);
    assertLeaves([x, y], `* ${z} + ${modulus} %`, k, expected);
  },
);

const nearOne = fc.tuple(
  fc.bigInt(-999n, 999n),
  fc.integer({ min: 3, max: 12 }),
)
  .map(([offset, places]) => decimalOf(ten(places) + offset, places));
const round = fc.tuple(
  fc.constantFrom(1n, 2n, 5n, 125n, 9765625n),
  fc.nat(6),
  fc.nat(9),
)
  .map(([digits, zeros, places]) => decimalOf(digits * ten(zeros), places));
const exponent = fc.oneof(
  fc.integer({ min: -9, max: 60 }),
  fc.integer({ min: -4000, max: 4000 }),
);

property(
  "powers truncate the exact value",
  700,
  fc.oneof(nonZero, nearOne, round),
  exponent,
  scale,
  (a, n, k) => {
    fc.pre(Math.abs(n) * a.text.length < 60_000);
    const [top, bottom] = [a.digits, a.unit].map((x) =>
      x ** BigInt(Math.abs(n))
    );
    const expected = n < 0
      ? truncated(bottom, top, k)
      : truncated(top, bottom, Math.min(a.scale * n, Math.max(k, a.scale)));
    assertLeaves([a.text, literalOf(BigInt(n), 0)], "^", k, expected);
  },
);

property(
  "modular powers",
  300,
  integer,
  fc.oneof(integer, fc.bigInt(0n, 2n ** 600n)).map(abs),
  fc.oneof(
    integer,
    huge,
    fc.tuple(fc.nat(4000), integer).map(([n, c]) => 2n ** BigInt(n) - c),
  ),
  (a, n, m) => {
    fc.pre(m !== 0n && n !== 0n);
    let expected = 1n;
    for (const bit of n.toString(2)) {
      expected = expected * expected * (bit === "1" ? a : 1n) % m;
    }
    assertLeaves(
      [a, n, m].map((x) => literalOf(x, 0)),
      "|",
      3,
      truncated(expected, 1n, 0),
    );
  },
);

const nearSquare = fc.tuple(fc.oneof(integer, huge), fc.bigInt(-1n, 1n))
  .map(([x, offset]) => x * x + offset);

property(
  "roots are the largest that fit",
  800,
  fc.oneof(integer, nearSquare).map(abs),
  scale,
  scale,
  (digits, a, k) =>
    onEachEngine(() => {
      const machine = newMachine();
      runOn(machine, `${k}k ${literalOf(digits, a)} v`);
      const [, text, places] = /(\d+)e-(\d+)/.exec(stateOf(machine).stack[0]);
      assert.equal(+places, Math.max(a, k));
      const [root, square] = [BigInt(text), digits * ten(2 * places - a)];
      assert(root * root <= square && square < (root + 1n) ** 2n);
    }),
);

property(
  "a product of many short factors can be read after any of them",
  200,
  fc.array(fc.tuple(integer, fc.boolean()), { maxLength: 300, size: "max" }),
  (steps) => {
    let expected = 7n ** 2000n;
    let total = 0n;
    for (const [factor, read] of steps) {
      if (read) total += expected;
      expected *= factor || 3n;
    }
    const program = steps.map(([factor, read]) =>
      `d ${literalOf(factor || 3n, 0)} * r ${read ? "lt + st" : "R"}`
    );
    assertLeaves(
      ["7 2000 ^"],
      `${program.join(" ")} lt`,
      0,
      truncated(expected, 1n, 0),
      truncated(total, 1n, 0),
    );
  },
);

property(
  "Z counts digits",
  500,
  fc.oneof(
    huge,
    fc.tuple(fc.nat(3000), fc.bigInt(-1n, 1n)).map(([n, offset]) =>
      ten(n) + offset
    ),
  ),
  (x) => {
    assert.equal(
      evaluate(`${literalOf(x, 0)} Z n`),
      String(String(abs(x)).length),
    );
  },
);

property(
  "a printed integer reads back in every base to 16",
  600,
  fc.oneof(integer, huge),
  fc.integer({ min: 2, max: 16 }),
  (x, base) => {
    let printed;
    onEachEngine(() => {
      // The addition makes sure that the digits are converted, not copied from
      // the literal.
      printed = evaluate(`${literalOf(x - 2n ** 60n, 0)} 2 60^+ ${base} o p`);
      assert.equal(
        printed.replace(/\\?\n/g, ""),
        x.toString(base).toUpperCase(),
      );
    });
    assertLeaves(
      [`${base} i`],
      printed.replace("-", "_").replaceAll("\\", "\\\\"),
      0,
      truncated(x, 1n, 0),
    );
  },
);

property(
  "fractions print digit by digit in any base",
  600,
  nonZero,
  fc.oneof(
    fc.integer({ min: 2, max: 40 }),
    fc.constantFrom(100, 1000, 65536, 999999937),
  ),
  (a, base) => {
    const b = BigInt(base);
    const show = (digit) =>
      base <= 16
        ? digit.toString(16).toUpperCase()
        : " " + String(digit).padStart(String(base - 1).length, "0");
    let expected = "";
    for (let whole = abs(a.digits) / a.unit; whole > 0n; whole /= b) {
      expected = show(whole % b) + expected;
    }
    let fraction = "";
    for (
      let rest = abs(a.digits) % a.unit, power = 1n;
      power < a.unit;
      power *= b
    ) {
      fraction += show(rest * b / a.unit);
      rest = rest * b % a.unit;
    }
    expected = (a.digits < 0n ? "-" : "") + expected +
      (fraction && `.${fraction.trimStart()}`);
    assert.equal(
      evaluate(`${a.text} ${base} o n`, { lineLength: 0 }),
      expected,
    );
  },
);

Deno.test("long products stored in an array can be read in reverse order", () => {
  const program = `7 2000^ 1si [li* d li:t li1+ dsi 300!<l]dslx c
    [li1- dsi ;t 1000003% n 32P li 1<l]dslx`;
  let product = 7n ** 2000n;
  const expected = Array.from(
    { length: 300 },
    (_, i) => (product *= BigInt(i + 1)) % 1000003n,
  );
  assert.equal(
    evaluate(program, { lineLength: 0 }),
    `${expected.reverse().join(" ")} `,
  );
});
