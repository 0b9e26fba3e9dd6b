// Checks rounding, integer functions and bit operations against plain `BigInt`.
import assert from "node:assert/strict";
import { bigDigitsOf, fromBig } from "../../lib/number/decimal.ts";
import { onEachEngine } from "../support/engines.ts";
import { abs, ten } from "../support/exact.ts";
import { call, outcome } from "../support/mathematics.ts";
import { fc, property } from "../support/properties.ts";

const sign = fc.constantFrom(1n, -1n);
/** Integers in each representation, and at the limits between representations. */
const integer = fc.oneof(
  fc.bigInt(-300n, 300n),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.tuple(
    sign,
    fc.constantFrom(31n, 32n, 52n, 53n, 64n, 3072n),
    fc.bigInt(-2n, 2n),
  )
    .map(([sign, n, offset]) => sign * 2n ** n + offset),
  fc.bigInt(-(2n ** 200n), 2n ** 200n),
  fc.bigInt(-(2n ** 4000n), 2n ** 4000n),
);

/**
 * Checks the representation too: a safe integer is a plain number, and never
 * -0.
 */
function assertGives(name, a, b, want, scale = 0) {
  const result = call(name, 7, a, b);
  assert.equal(bigDigitsOf(result), want, name);
  const formOf = (x) => typeof x.digits === "object" ? x.scale : x;
  assert.deepEqual(formOf(result), formOf(fromBig(want, scale)), name);
}

const modulo = (a, m) => (a % m + m) % m;

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

property(
  "rounding",
  4000,
  integer,
  fc.constantFrom(0n, 5n, 50n, 500n),
  fc.nat(26),
  fc.nat(26),
  (start, end, scale, n) => {
    const digits = start * ten(String(end).length) + end;
    const x = fromBig(digits, scale);
    const unit = ten(scale);
    assertGives("floor", x, 0, (digits - modulo(digits, unit)) / unit);
    assertGives("ceil", x, 0, (digits + modulo(-digits, unit)) / unit);
    const raised = 2n * abs(digits) * ten(n) + unit;
    const away = raised / (2n * unit);
    const even = raised % (2n * unit) === 0n ? away & ~1n : away;
    assertGives("round", x, n, digits < 0n ? -away : away, n);
    assertGives("roundeven", x, n, digits < 0n ? -even : even, n);
  },
);

property(
  "bits",
  4000,
  integer,
  integer,
  fc.oneof(fc.nat(70), fc.nat(5000)),
  (a, b, n) => {
    assertGives("and", a, b, a & b);
    assertGives("or", a, b, a | b);
    assertGives("xor", a, fromBig(100n * b, 2), a ^ b);
    assertGives("not", a, 0, ~a);
    assertGives("shl", a, n, a << BigInt(n));
    assertGives("shr", a, n, a >> BigInt(n));
    assertGives("unsigned", a, n, BigInt.asUintN(n, a));
    assertGives("signed", a, n, BigInt.asIntN(n, a));
    const ones = abs(a).toString(2).replaceAll("0", "").length;
    assertGives("popcount", abs(a), 0, BigInt(ones));
  },
);

Deno.test("a shift count or width may far exceed the length of the number", () => {
  for (const n of [10n ** 12n, 10n ** 400n]) {
    assertGives("shl", 0n, n, 0n);
    for (const a of [5n, 5n ** 2000n]) {
      assertGives("shr", a, n, 0n);
      assertGives("shr", -a, n, -1n);
      assertGives("unsigned", a, n, a);
      assertGives("signed", -a, n, -a);
    }
  }
});

function assertInverse(a, m, common) {
  const result = outcome("modinv", 0, a, m);
  if (common !== 1n) return assert.equal(result.problem, "outsideDomain");
  const inverse = bigDigitsOf(result);
  assert.ok(inverse >= 0n && inverse < m && (a * inverse - 1n) % m === 0n);
}

property(
  "divisors and residues",
  1200,
  integer,
  integer,
  fc.oneof(fc.constant(1n), integer),
  (x, y, shared) => {
    const [a, b] = [x * shared, y * shared];
    const common = gcd(a, b);
    onEachEngine(() => {
      assertGives("gcd", a, b, common);
      assertGives("lcm", a, b, common && abs(a * b) / common);
      if (b === 0n) return;
      assertGives("mod", a, b, modulo(a, b));
      assertInverse(a, abs(b), common);
    });
  },
);

const quotients = fc.array(
  fc.oneof(fc.bigInt(1n, 3n), integer.map((x) => abs(x) + 1n)),
  { minLength: 1, maxLength: 6 },
);

property(
  "gcd and inverse of long numbers, for any sequence of Euclid's quotients",
  30,
  quotients,
  fc.nat(60_000),
  (pattern, bits) => {
    // Euclid's steps, taken backwards from 1 and 0, leave no common factor.
    let [a, b] = [1n, 0n];
    for (let at = 0; a >> BigInt(bits) === 0n; at++) {
      [a, b] = [a * pattern[at % pattern.length] + b, a];
    }
    const shared = 3n ** BigInt(bits >> 3);
    onEachEngine(() => {
      assertGives("gcd", a * shared, b * shared, shared);
      assertInverse(b, a, 1n);
    });
  },
);

Deno.test("factorials", () => {
  let product = 1n;
  for (let n = 0; n <= 20_000; product *= BigInt(++n)) {
    if (n > 600 && n % 5000 !== 0) continue;
    onEachEngine(() => assertGives("fact", n, 0, product));
  }
});

property(
  "binomial coefficients",
  400,
  fc.oneof(fc.bigInt(0n, 70n), fc.bigInt(0n, 5000n), fc.bigInt(0n, 2n ** 70n)),
  fc.oneof(fc.bigInt(0n, 40n), fc.bigInt(0n, 1500n)),
  (n, r) => {
    let ways = 1n;
    for (let taken = 0n; taken < r; taken++) {
      ways = ways * (n - taken) /
        (taken + 1n);
    }
    onEachEngine(() => assertGives("choose", n, r, ways));
    if (r <= n) assertGives("choose", n, n - r, ways);
  },
);

Deno.test("isprime agrees with trial division", () => {
  for (const start of [-5, 2 ** 20 - 2000, 2 ** 32 - 2000]) {
    for (let n = start; n < start + 10_000; n++) {
      let divisor = 2;
      while (divisor * divisor <= n && n % divisor !== 0) divisor++;
      assert.equal(
        call("isprime", 0, n),
        Number(n > 1 && divisor * divisor > n),
        `${n}`,
      );
    }
  }
});

Deno.test("each half of Baillie-PSW rejects the other's pseudoprimes", () => {
  // No factor here is small enough for trial division.
  const strongToBaseTwo = [
    1093n ** 2n,
    3511n ** 2n,
    2251n * 11251n,
    149491n * 747451n * 34233211n,
    399165290221n * 798330580441n,
    2n ** 67n - 1n,
    2n ** 128n + 1n,
  ];
  const strongLucas = [
    1063n * 2129n,
    1069n * 1601n,
    1123n * 2243n,
    1153n * 2309n,
  ];
  onEachEngine(() => {
    for (const n of [...strongToBaseTwo, ...strongLucas]) {
      assertGives("isprime", n, 0, 0n);
    }
    for (
      const n of [
        2n ** 61n - 1n,
        2n ** 255n - 19n,
        ten(100) + 267n,
        2n ** 2203n - 1n,
      ]
    ) {
      assertGives("isprime", n, 0, 1n);
    }
  });
});
