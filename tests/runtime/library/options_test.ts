import assert from "node:assert/strict";
import { Calculator, evaluate } from "../../../mod.ts";

const BAD_RUN_OPTIONS = [
  [{ maxSteps: NaN }, "RangeError", "maxSteps must be 0 or more"],
  [{ maxSteps: -1 }, "RangeError", "maxSteps must be 0 or more"],
  [{ maxSteps: "9" }, "TypeError", "maxSteps must be a number"],
  [{ maxSteps: 9n }, "TypeError", "maxSteps must be a number"],
  [{ maxSteps: null }, "TypeError", "maxSteps must be a number"],
  [{ name: 7 }, "TypeError", "name must be a string"],
  [
    { signal: new AbortController() },
    "TypeError",
    "signal must be an AbortSignal",
  ],
  [null, "TypeError", "options must be an object"],
  [1000, "TypeError", "options must be an object"],
];

Deno.test("the error names a bad run option, and later runs keep their limits", async () => {
  const dc = new Calculator();
  for (const [options, name, message] of BAD_RUN_OPTIONS) {
    assert.throws(() => evaluate("1", options), { name, message });
    assert.throws(() => dc.runSync("1", options), { name, message });
    await assert.rejects(dc.run("1", options), { name, message });
  }
  assert.deepEqual(dc.stack, []);
  assert.throws(() => dc.runSync("0[1+d99999>a]dsax", { maxSteps: 1000 }), {
    kind: "runtime",
    message: "the budget of 1,000 steps is spent",
  });
});

Deno.test("the error names a bad calculator option", () => {
  const types = {
    words: "boolean",
    extendedRegisters: "boolean",
    leadingZeroes: "boolean",
    header: "boolean",
    quotes: "boolean",
    skipInvalid: "boolean",
    output: "function",
    input: "function",
    shell: "function",
    onError: "function",
  };
  for (const [option, type] of Object.entries(types)) {
    assert.throws(() => new Calculator({ [option]: "false" }), {
      name: "TypeError",
      message: `${option} must be a ${type}`,
    });
  }
  assert.throws(() => new Calculator("gnu"), {
    name: "TypeError",
    message: "options must be an object",
  });
  assert.throws(() => new Calculator({ point: 1 }), {
    name: "TypeError",
    message: "point must be a string",
  });
  assert.throws(() => new Calculator({ separator: "ab" }), {
    name: "FatalError",
    message: "separator must be one character, tab, blanks or none",
  });
  assert.throws(() => new Calculator({ totals: "all" }), {
    name: "FatalError",
    message: "totals must be keep or drop",
  });
  assert.throws(() => new Calculator({ point: ";" }), {
    name: "FatalError",
    message: "point must be '.' or ','",
  });
  for (const lineLength of [NaN, -1, 2.5, "70"]) {
    assert.throws(() => new Calculator({ lineLength }), {
      name: "FatalError",
      message: "lineLength must be 0, or a whole number above 1",
    });
  }
});

Deno.test("words adds the &name commands to a dialect, and to no other calculator", () => {
  for (const dialect of ["howard", "gnu", "unix", "mks"]) {
    assert.equal(evaluate("255 &hex p", { dialect, words: true }), "FF\n");
    const errors = [];
    try {
      evaluate("&", { dialect, onError: (error) => errors.push(error) });
    } catch (error) {
      errors.push(error);
    }
    assert.equal(errors[0].kind, "parse");
    assert.match(errors[0].message, /'&' is not a command|46\)? (is )?unimpl/);
  }
});

Deno.test("a null option counts as omitted, and maxSteps may be Infinity", async () => {
  const dc = new Calculator({ input: () => Promise.resolve("2"), shell: null });
  assert.equal(await dc.run("?p", { signal: null, maxSteps: Infinity }), "2\n");
});
