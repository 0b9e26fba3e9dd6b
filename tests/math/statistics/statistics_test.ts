// Checks the statistics against plain `BigInt` arithmetic at one common scale.
import assert from "node:assert/strict";
import { delegate, runJob } from "../../../lib/runtime/jobs.ts";
import { LineReader } from "../../../lib/language/lines.ts";
import { run } from "../../../lib/machine/interpreter.ts";
import { bigDigitsOf, fromBig, scaleOf } from "../../../lib/number/decimal.ts";
import { encodeText } from "../../../lib/text/bytes.ts";
import { feeding } from "../../support/data.ts";
import { ten } from "../../support/exact.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";
import { digitsAtScale } from "../../support/mathematics.ts";
import { fc, property } from "../../support/properties.ts";

/** No value has more places. */
const SCALE = 30;
const UNIT = ten(SCALE);
const value = fc.tuple(
  fc.oneof(
    fc.bigInt(-20n, 20n).map((n) => 10n * n),
    fc.bigInt(-ten(16), ten(16)),
    fc.bigInt(-9n, 9n).map((n) => ten(25) + n),
    fc.bigInt(-9n, 9n).map((n) => n * ten(Number(n) > 7 ? 1000 : 0)),
  ),
  fc.constantFrom(0, 0, 1, 2, 7, SCALE),
).map(([digits, scale]) => fromBig(digits, scale));
const values = fc.array(value, { minLength: 2, maxLength: 30 });

function after(program, list, slices = [7]) {
  const machine = newMachine();
  for (const x of list) machine.stack.push(x);
  assert.equal(runOn(machine, program, { slices }).text, "");
  return machine.stack;
}

const pair = (x) => [bigDigitsOf(x), scaleOf(x)];
const result = (...args) => after(...args).map(pair).flat();
const fixed = (x) => digitsAtScale(x, SCALE);
const total = (list) => list.reduce((a, b) => a + b, 0n);
const inOrder = (list) =>
  list.toSorted((a, b) => Math.sign(Number(fixed(a) - fixed(b))));

property(
  "sums and products are exact, and truncated only at the end",
  400,
  values,
  fc.nat(40),
  (list, k) => {
    const own = Math.max(...list.map(scaleOf));
    const scale = Math.max(k, own);
    const n = BigInt(list.length);
    const sum = total(list.map(fixed));
    assert.deepEqual(result("&sum", list), [sum * ten(own) / UNIT, own]);
    assert.deepEqual(result(`${k}k &mean`, list), [
      sum * ten(scale) / (n * UNIT),
      scale,
    ]);
    assert.deepEqual(result("&product", list), [
      list.reduce((a, x) => a * bigDigitsOf(x), 1n),
      list.reduce((a, x) => a + scaleOf(x), 0),
    ]);
    const squares = total(list.map((x) => (n * fixed(x) - sum) ** 2n));
    const divisor = n * n * (n - 1n) * UNIT * UNIT;
    assert.deepEqual(result(`${k}k &variance`, list), [
      squares * ten(scale) / divisor,
      scale,
    ]);
    const [root, places] = result(`${k}k &stdev`, list);
    const isWithin = (digits) =>
      digits * digits * divisor <= squares * ten(2 * scale);
    assert(places === scale && isWithin(root) && !isWithin(root + 1n));
  },
);

function assertPercentile(list, sorted, tenths, slices) {
  const place = tenths * (list.length - 1);
  const [low, high] = [Math.floor, Math.ceil].map((round) =>
    sorted[round(place / 1000)]
  );
  let digits = 1000n * fixed(low) +
    (fixed(high) - fixed(low)) * BigInt(place % 1000);
  let scale = SCALE + 3;
  for (
    ;
    scale > Math.max(scaleOf(low), scaleOf(high)) && digits % 10n === 0n;
    scale--
  ) digits /= 10n;
  assert.deepEqual(result(`${tenths} 1h &percentile`, list, slices), [
    digits,
    scale,
  ]);
}

property(
  "sorting and order statistics are exact and stable",
  400,
  values,
  fc.nat(1000),
  (list, tenths) => {
    const sorted = inOrder(list);
    assert.deepEqual(after("&sort", list).map(pair), sorted.map(pair));
    assert.deepEqual(result("&least", list), pair(sorted[0]));
    assert.deepEqual(
      result("&greatest", list),
      pair(list.find((x) => fixed(x) === fixed(sorted.at(-1)))),
    );
    assert.deepEqual(result("&median", list), result("50 &percentile", list));
    assertPercentile(list, sorted, tenths);
  },
);

Deno.test("a percentile of many values is right, even if the sample misleads", () => {
  const length = 20_000;
  const sampled = new Set(
    Array.from(
      { length: 8192 },
      (_, i) => Math.floor(i * 0.6180339887498949 % 1 * length),
    ),
  );
  for (
    const digitsAt of [
      (i) => i * 7919 % 10_007,
      (i) => i % 3,
      (i) => sampled.has(i) ? -i : i,
    ]
  ) {
    const list = Array.from(
      { length },
      (_, i) => fromBig(BigInt(digitsAt(i)) * ten(i % 2), i % 2),
    );
    const sorted = inOrder(list);
    for (const tenths of [0, 333, 500, 1000]) {
      assertPercentile(list, sorted, tenths, [1e6]);
    }
  }
});

const WORDS = [
  "&sum",
  "&product",
  "&least",
  "&greatest",
  "&mean",
  "&median",
  "&variance",
  "&stdev",
  "37.5 &percentile",
  "&sort",
];

Deno.test("each long step gives the same result in another process", () => {
  const setUp = "1j 900k 7 3000^ d 1+ 3/ r d 1e_800+ _1.5 16i";
  for (const word of WORDS) {
    const [here, there] = [newMachine(), newMachine()];
    const program = word.replace("37.5", "Ai 37.5 16i");
    runOn(here, `${setUp} ${program}`);
    runOn(there, setUp);
    there.reader = new LineReader(there.syntax, "t").pushAll(
      encodeText(program),
    );
    there.ceiling = 0;
    for (let pause; (pause = run(there, 1000)).kind !== "input";) {
      if (pause.kind === "budget") continue;
      assert.equal(pause.kind, "long", word);
      const { job, finish } = delegate(there);
      finish(runJob(job));
    }
    assert.deepEqual(stateOf(there), stateOf(here), word);
  }
});

Deno.test("a statistic that fails leaves the stack unchanged", () => {
  const failure = (program, options) => {
    const { kind, message, stack } = feeding(program, [], options);
    return `${kind}: ${message}; ${stack.slice(0, 9)}`;
  };
  for (const word of WORDS) {
    const left = word.includes(" ") ? "1 a 37.5" : "1 a";
    assert.equal(
      failure(`1 [a] ${word}`),
      `runtime: expected a number, but found a string; ${left}`,
    );
    assert.equal(
      failure(`${"1 2 ".repeat(1000)}${word}`, { maxSteps: 5000 }),
      "runtime: the budget of 5,000 steps is spent; 1 2 1 2 1",
    );
  }
  assert.equal(
    failure("&median"),
    "runtime: '&median' needs a value, but the stack is empty; ",
  );
  assert.equal(
    failure("5 &stdev"),
    "runtime: '&stdev' needs 2 values, but the stack holds only 1; 5",
  );
  assert.equal(
    failure("5 _1 &percentile"),
    "math: a percentile must be from 0 to 100; 5 -1",
  );
  assert.equal(
    feeding("0e_200000000 d &product", []).message,
    "the result would exceed the limit of 300,000,000 digits",
  );
});
