// Checks the integer operations against BigInt's, on both sides of each
// threshold.
import assert from "node:assert/strict";
import { offerEngine } from "../../../lib/number/integer/engine.ts";
import * as integer from "../../../lib/number/integer/operations.ts";
import { bitLength, limbsOf } from "../../../lib/number/integer/size.ts";
import { onEachEngine } from "../../support/engines.ts";
import { abs } from "../../support/exact.ts";
import { fc, property } from "../../support/properties.ts";

const edges = Object.values(integer.THRESHOLDS).filter((limbs) => limbs < 500);
const limbs = fc.oneof(
  fc.nat(600),
  fc.tuple(
    fc.constantFrom(1, 16, 57, ...edges),
    fc.integer({ min: -1, max: 1 }),
  )
    .map(([edge, offset]) => edge + offset),
);
const natural = fc.tuple(limbs, fc.nat(63), fc.bigInt(-2n, 2n), fc.boolean())
  .map(([limbs, spare, offset, isRound]) => {
    const bits = Math.max(64 * limbs - spare, 2);
    const top = 1n << BigInt(bits);
    return (isRound ? top : 3n ** BigInt(bits) % top + top / 2n + 1n) + offset;
  });
const signed = fc.tuple(natural, fc.constantFrom(1n, 1n, -1n))
  .map(([x, sign]) => x * sign);

property(
  "sizes are exact, whatever the hint",
  1000,
  natural,
  fc.nat(700),
  (x, hint) => {
    const bits = x.toString(2).length;
    const limbs = Math.ceil(bits / 64);
    assert.equal(bitLength(x), bits);
    assert.equal(bitLength(x, 64 * hint), bits);
    for (const guess of [hint, limbs - 1, limbs, limbs + 1, limbs + 2]) {
      assert.equal(limbsOf(x, guess), limbs);
    }
    assert([bits, bits + 1].includes(bitLength(-x)));
  },
);

property(
  "products and quotients",
  400,
  signed,
  signed,
  signed,
  (a, b, c) =>
    onEachEngine(() => {
      assert.equal(integer.product(a, b), a * b);
      for (const top of [a, a * b, a * b + c]) {
        assert.equal(integer.quotient(top, b), top / b);
        assert.equal(integer.remainder(top, b), top % b);
        assert.deepEqual(integer.quotientAndRemainder(top, b), [
          top / b,
          top % b,
        ]);
      }
    }),
);

property(
  "roots and powers",
  200,
  natural,
  fc.bigInt(-300n, 300n),
  fc.nat(9000),
  (x, base, n) =>
    onEachEngine(() => {
      assert.equal(integer.squareRoot(x * x), x);
      assert.equal(integer.squareRoot(x * x - 1n), x - 1n);
      assert.equal(integer.power(base, n), base ** BigInt(n));
      assert.equal(
        integer.modularPower(abs(base), BigInt(n + 1), x),
        abs(base) ** BigInt(n + 1) % x,
      );
    }),
);

property(
  "conversion to and from digit strings",
  200,
  natural,
  fc.integer({ min: 2, max: 16 }),
  (x, base) =>
    onEachEngine(() => {
      // Just below a power of the base, GMP expects one digit too many.
      const round = BigInt(base) ** BigInt(x.toString(base).length);
      for (const value of [x, round - 1n, round]) {
        const text = value.toString(base).toUpperCase();
        assert.equal(integer.toDigitString(value, base, limbsOf(value)), text);
        assert.equal(integer.fromDigitString(text, base), value);
      }
    }),
);

Deno.test("an engine is opened once, and only for enough long work", () => {
  let opened = 0;
  offerEngine(() => {
    opened++;
  });
  try {
    for (let i = 0; i < 10_000; i++) integer.product(3n ** 99n, 7n ** 99n);
    integer.product(3n ** 9000n, 7n ** 9000n);
    assert.equal(opened, 0);
    for (let i = 0; i < 2; i++) integer.power(7n, 1_000_000);
    assert.equal(opened, 1);
  } finally {
    offerEngine(undefined);
  }
});
