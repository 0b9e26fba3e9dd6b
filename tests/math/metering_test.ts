// Every function must charge the meter before it does the work. An engine that
// counts its operations replaces the clock.
import assert from "node:assert/strict";
import { FUNCTIONS } from "../../lib/math/mod.ts";
import { fromBig, limbsIn } from "../../lib/number/decimal.ts";
import { BIGINT_ENGINE } from "../../lib/number/integer/bigint_engine.ts";
import { offerEngine } from "../../lib/number/integer/engine.ts";
import {
  LongOperation,
  meter,
  productCost,
  quotientCost,
} from "../../lib/number/integer/meter.ts";
import { gcdCost } from "../../lib/number/integer/operations.ts";
import { bitLength, limbsOf } from "../../lib/number/integer/size.ts";
import { ten } from "../support/exact.ts";
import { call, outcome } from "../support/mathematics.ts";
import { fc, property } from "../support/properties.ts";

const FUEL = 1e9;
const square = (limbs) => productCost(limbs, limbs);
const division = (a, b) => quotientCost(limbsOf(a), limbsOf(b));

const COSTS = {
  product: (a, b) => productCost(limbsOf(a), limbsOf(b)),
  quotient: division,
  remainder: division,
  quotientAndRemainder: division,
  squareRoot: (x) => 3 * square(limbsOf(x) / 2),
  power: (base, n) => square(bitLength(base) * n / 128),
  modularPower: (_, n, modulus) => 4 * bitLength(n) * square(limbsOf(modulus)),
  gcd: (_, b) => gcdCost(limbsOf(b)),
  modularInverse: (x) => gcdCost(limbsOf(x)),
  sumOfRuns: (runs) => 3 * square(runs.length * limbsOf(runs[0][1]) / 2),
};

/**
 * Runs a function, and fails as soon as its work far exceeds what it has
 * charged.
 */
function metered(ceiling, ...args) {
  let work = 0;
  const engine = { ...BIGINT_ENGINE };
  for (const [name, costOf] of Object.entries(COSTS)) {
    engine[name] = (...operands) => {
      work += costOf(...operands);
      const charged = FUEL - meter.fuel;
      assert.ok(
        work <= 3 * charged + 2000,
        `${name}: ${work} steps for ${charged}`,
      );
      return BIGINT_ENGINE[name](...operands);
    };
  }
  offerEngine(() => engine, 0);
  Object.assign(meter, { fuel: FUEL, ceiling, memos: [] });
  try {
    return { result: outcome(...args), charged: FUEL - meter.fuel, work };
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
    return { result: error, charged: FUEL - meter.fuel, work };
  } finally {
    offerEngine(undefined);
    meter.ceiling = Infinity;
  }
}

const size = fc.constantFrom(0, 1, 20, 400, 5000, 30_000, 1e6, 9e7, 2e9);
const length = fc.constantFrom(3, 20, 400, 5000, 30_000);
const longDigits = length.chain((n) =>
  fc.constantFrom(
    ten(n),
    ten(n) - 1n,
    ten(n) + 1n,
    7n ** BigInt(n),
    2n ** BigInt(n) - 1n,
  )
    .map((digits) => ({ digits, n }))
);
const operand = fc.tuple(
  fc.constantFrom(1n, 1n, 1n, -1n),
  fc.oneof(
    size.map((n) => [BigInt(n), 0]),
    fc.tuple(fc.bigInt(0n, 400n), fc.nat(2)),
    fc.tuple(fc.bigInt(1n, 9n), size.filter((n) => n < 3e8)),
    longDigits.map(({ digits }) => [digits, 0]),
    longDigits.map(({ digits, n }) => [digits, n]),
  ),
).map(([sign, [digits, scale]]) => fromBig(sign * digits, scale));

property(
  "a call charges first, or stops at the ceiling",
  6000,
  fc.constantFrom(...Object.keys(FUNCTIONS)),
  fc.constantFrom(1000, 30_000, 500_000),
  size,
  operand,
  operand,
  (name, ceiling, k, a, b) => {
    const { result, charged } = metered(ceiling, name, k, a, b);
    if (result instanceof Error) return;
    const given = limbsIn(a) + limbsIn(b);
    assert.ok(charged <= 8 * (ceiling + 2 * given), `charged ${charged}`);
    assert.ok(
      limbsIn(result) <= given + 10 * charged + 30,
      "a long result was free",
    );
  },
);

Deno.test("long work is charged for, but not overcharged", () => {
  const k = 20_000;
  const x = call("sqrt", k, ".7");
  const calls = [
    ..."exp ln log2 sin tan asin atan sinh tanh asinh atanh".split(" ").map((
      name,
    ) => [name, k, x]),
    ["pi", 3 * k],
    ["e", 3 * k],
    ["pow", k, x, x],
    ["root", k, x, 3],
    ["sin", 20, ten(4 * k)],
    ["fact", 0, k],
    ["choose", 0, 10 * k, 5 * k],
    ["choose", 0, 1e12, k / 4],
    ["gcd", 0, 3n ** 40_000n, 7n ** 20_000n],
  ];
  for (const args of calls) {
    const { charged, work } = metered(Infinity, ...args);
    assert.ok(charged < 15 * work, `${args[0]}: ${charged} steps for ${work}`);
  }
});

Deno.test("a cached constant is charged the same as a new one", () => {
  for (const [name, x] of [["pi"], ["e"], ["log10", 7], ["sin", 1e9]]) {
    const [first, again] = [0, 1].map(() => metered(Infinity, name, 9000, x));
    assert.ok(again.work < first.work, name);
    assert.equal(again.charged, first.charged, name);
  }
});
