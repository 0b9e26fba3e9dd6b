// Values in and out of the library: calculate, push, pop and JSON.
import assert from "node:assert/strict";
import { calculate, Calculator } from "../../../mod.ts";
import { fc, property } from "../../support/properties.ts";

Deno.test("calculate returns the last value as --calc prints it", () => {
  assert.equal(calculate("1; a = 1/4; -a; b = 2"), "-0.25");
  assert.equal(calculate("2^300"), `${2n ** 300n}`);
  assert.equal(
    calculate("a + b + c + max", {
      a: 0.1,
      b: 2n,
      c: " $1,200.50 ",
      max: "-5%",
    }),
    "1202.55",
  );
  assert.equal(
    calculate("a * 1,5", { a: "2,5" }, { point: ",", output: assert.fail }),
    "3.75",
  );
  assert.equal(calculate("a", { a: 1.25 }, { point: "," }), "1.25");
});

Deno.test("calculate fails with a kind, a cause and a place, in every dialect", () => {
  const position = { file: "f", line: 2, column: 5 };
  assert.throws(
    () => calculate("1\n2 * b\n3", {}, { name: "f", dialect: "gnu" }),
    { kind: "parse", message: "'b' is not a known name", position },
  );
  assert.throws(() => calculate("a = 1"), {
    kind: "parse",
    message: "the text has no expression, so it has no value",
  });
  assert.throws(() => calculate("9^9^8", {}, { maxSteps: 1e5 }), {
    kind: "runtime",
    message: "the budget of 100,000 steps is spent",
  });
  assert.throws(() => calculate("1", { "a; b": 1 }), {
    kind: "parse",
    message: /^'a; b' is not a name/,
  });
  assert.throws(() => calculate("1", { ans: 1 }), {
    kind: "parse",
    message: /^'ans' is part of infix/,
  });
  assert.throws(() => calculate(1), {
    name: "TypeError",
    message: "the text must be a string",
  });
  for (const names of [null, "a", new Map([["a", 1]])]) {
    assert.throws(() => calculate("1", names), {
      name: "TypeError",
      message: "names must be a plain object",
    });
  }
});

Deno.test("a value that is not a number is an error that names it, and nothing is pushed", () => {
  const advice = " is not a number: pass a string, a bigint or a number";
  const values = [
    ...[NaN, -Infinity, "1; 2", "3 p", "2+2", ""].map((
      x,
    ) => [x, "RuntimeError", `'${x}' is not a number`]),
    ["1e999999999", "MathError", "the result would exceed"],
    [null, "TypeError", `null${advice}`],
    [true, "TypeError", `true${advice}`],
    [[1], "TypeError", `this object${advice}`],
    [
      { kind: "number", digits: "1.5", scale: 0 },
      "TypeError",
      `this object${advice}`,
    ],
    [
      { kind: "number", digits: 1n, scale: -1 },
      "TypeError",
      `this object${advice}`,
    ],
  ];
  for (const [value, name, message] of values) {
    const dc = new Calculator();
    assert.throws(
      () => dc.push(1, value),
      (error) => error.name === name && error.message.startsWith(message),
      message,
    );
    assert.deepEqual(dc.stack, []);
    assert.throws(
      () => calculate("1", { n: value }),
      (error) =>
        error.name === name && error.message.startsWith(`n: ${message}`),
    );
  }
});

property(
  "a JavaScript number means its shortest decimal form",
  500,
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  (x) => {
    const dc = new Calculator();
    dc.push(x);
    const { digits, scale } = dc.pop();
    assert.equal(Number(`${digits}e-${scale}`), x + 0);
    assert.equal(
      `${digits}`.replace(/^-|0+$/g, ""),
      x.toExponential().replace(/^-|\.|e.*/g, "").replace(/^0$/, ""),
    );
  },
);

Deno.test("the stack goes through JSON and back, whatever the input base", () => {
  const [from, to] = [new Calculator(), new Calculator()];
  from.runSync("2 300^ _.050 0.00 [a\xff]");
  to.runSync("16i");
  to.push(...JSON.parse(JSON.stringify(from.stack)));
  assert.deepEqual(to.stack, from.stack);
  to.push(from.pop(), from.pop(), "10");
  assert.deepEqual(to.stack.slice(-3).map(String), ["a\xff", "0", "10"]);
  assert.equal(
    JSON.stringify(from.pop()),
    '{"kind":"number","digits":"-50","scale":3,"text":"-0.050"}',
  );
});

Deno.test("pop needs a value, and neither it nor push works during a run", async () => {
  const dc = new Calculator({ input: () => Promise.resolve("1") });
  assert.throws(() => dc.pop(), {
    kind: "runtime",
    message: "pop needs a value, but the stack is empty",
  });
  const running = dc.run("?");
  for (const use of [() => dc.push(1), () => dc.pop()]) {
    assert.throws(use, {
      name: "TypeError",
      message: "the calculator is already running",
    });
  }
  await running;
});
