import assert from "node:assert/strict";
import * as library from "../../../mod.ts";

const {
  Calculator,
  evaluate,
  FatalError,
  MathError,
  ParseError,
  RuntimeError,
} = library;

Deno.test("the exports are exactly the documented ones", () => {
  assert.deepEqual(Object.keys(library), [
    "Calculator",
    "DcError",
    "FatalError",
    "MathError",
    "ParseError",
    "RuntimeError",
    "calculate",
    "evaluate",
  ]);
});

Deno.test("each kind of error has its class and status", () => {
  const cases = [
    ["1 0/", MathError, "math", 1, "divide by zero"],
    ["w", ParseError, "parse", 2, "'w' is not a command"],
    [
      "d",
      RuntimeError,
      "runtime",
      3,
      "'d' needs a value, but the stack is empty",
    ],
    [
      "\0",
      FatalError,
      "fatal",
      4,
      "not a text file: the line holds a NUL byte",
    ],
  ];
  for (const [program, type, kind, status, message] of cases) {
    assert.throws(() => evaluate(program), type);
    assert.throws(() => evaluate(program), {
      name: type.name,
      kind,
      status,
      message,
    });
  }
  assert.throws(() => evaluate("", { dialect: "toString" }), {
    kind: "fatal",
    message: /unknown dialect 'toString'/,
  });
  assert.throws(() => evaluate("", { lineLength: 1 }), {
    kind: "fatal",
    message: /lineLength must be/,
  });
});

Deno.test("an error points into a string with escapes, through tail calls", () => {
  const at = (line, column) => ({ file: "tax.dc", line, column });
  assert.throws(
    () => evaluate("[[\\\\\\]]R\n 0/]sa [lax]sb\n1 lbx", { name: "tax.dc" }),
    {
      position: at(2, 3),
      macros: [
        { register: "a", position: at(2, 11), count: 1 },
        { register: "b", position: at(3, 5), count: 1 },
      ],
    },
  );
});

Deno.test("a calculator keeps its state, and a failed command its operands", () => {
  const dc = new Calculator();
  dc.runSync("2k [é] _1.50 q 9");
  assert.throws(() => dc.runSync("0 / 8"), { message: "divide by zero" });
  assert.deepEqual(dc.stack.map(String), ["é", "-1.50", "0"]);
  assert.deepEqual(dc.stack[0], {
    kind: "string",
    bytes: Uint8Array.of(195, 169),
  });
  assert.equal(dc.runSync("R 4 / p"), "-.37\n");
});

Deno.test("input and output come from the caller, in order", async () => {
  const events = [];
  const lines = ["[1", "2]x\n3\n", null];
  const dc = new Calculator({
    input: () => (events.push("read"), Promise.resolve(lines.shift())),
    output: (bytes) => events.push([...bytes]),
  });
  assert.equal(await dc.run("255 P ? ? ? + + n"), "");
  assert.deepEqual(events, [[255], "read", "read", "read", [54]]);
  assert.throws(() => dc.runSync("?"), {
    message: "an async callback needs Calculator.run",
  });
});

Deno.test("a shell runs only if the caller supplies one", () => {
  const commands = [];
  assert.equal(
    evaluate("1p !echo hi\n2p", { shell: (text) => void commands.push(text) }),
    "1\n2\n",
  );
  assert.deepEqual(commands, ["echo hi"]);
  const errors = [];
  evaluate("!echo hi", {
    dialect: "gnu",
    onError: (error) => errors.push([error.kind, error.message]),
  });
  assert.deepEqual(errors, [[
    "parse",
    "'!' runs a shell only with the shell option",
  ]]);
});

Deno.test("a step budget stops loops and long operations in every dialect", () => {
  const spent = {
    kind: "runtime",
    message: "the budget of 100,000 steps is spent",
  };
  for (const dialect of ["native", "gnu"]) {
    const dc = new Calculator({ dialect });
    assert.throws(() => dc.runSync("[lax]dsax", { maxSteps: 1e5 }), spent);
    assert.throws(() => dc.runSync("c 7 300000000^", { maxSteps: 1e5 }), spent);
    assert.equal(dc.runSync("f", { maxSteps: 1e5 }), "300000000\n7\n");
  }
});

Deno.test("a signal stops a run that computes or waits, and the state stays", async () => {
  const dc = new Calculator({ input: () => new Promise(() => {}) });
  for (const program of ["1 [lax]dsax", "2 ?"]) {
    const stop = new AbortController();
    const running = dc.run(program, { signal: stop.signal });
    await assert.rejects(dc.run("1"), {
      message: "the calculator is already running",
    });
    setTimeout(() => stop.abort(new Error("enough")), 0);
    await assert.rejects(running, { message: "enough" });
  }
  assert.equal(await dc.run("z p"), `${dc.stack.length - 1}\n`);
  assert.equal(String(dc.stack[0]), "1");
});

Deno.test("options change how programs are read and printed", () => {
  const options = {
    extendedRegisters: true,
    leadingZeroes: true,
    lineLength: 6,
  };
  assert.equal(
    evaluate(".5 s half l half p 123456 p", options),
    "0.5\n1234\\\n56\n",
  );
});

Deno.test("input that is not text is rejected", () => {
  const refusal = {
    name: "TypeError",
    message: /must be a string or a Uint8Array/,
  };
  assert.throws(() => evaluate(5), refusal);
  assert.throws(() => evaluate("?", { input: () => ["1"] }), refusal);
});

Deno.test("input that never closes its string spends the budget", () => {
  assert.throws(() => evaluate("?", { input: () => "[", maxSteps: 1000 }), {
    kind: "runtime",
    message: "the budget of 1,000 steps is spent",
  });
});
