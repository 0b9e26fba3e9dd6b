import assert from "node:assert/strict";
import { Calculator, evaluate } from "../../../mod.ts";
import { MemoryCount } from "../../../lib/runtime/memory_count.ts";
import { wholeFile } from "../../../lib/language/lines.ts";
import { entryOf } from "../../../lib/language/parser.ts";
import { newMachine } from "../../support/machine.ts";

function including(program, files, options = {}) {
  const readFile = (path) => files[path] ?? null;
  return evaluate(program, { readFile, ...options });
}

/** What a run prints, and its error. */
function outcome(run) {
  try {
    return run();
  } catch ({ output, kind, message, position }) {
    return { output, kind, message, position };
  }
}

const FILES = [
  "",
  "1p\n2p",
  "1p\r\n[a\r\nb]p\r\n1 0/\r\n",
  "\ufeff1p\r2p\r",
  "#!/bin/dc\n12\\\n34p # [\n5p\n",
  "1p\n\n2p 3p\n4p w 5p\n6p\n",
  "w\n1p\n",
  "1p\n2p [open\n3p\n",
  "[2p\n3p]sa\nlax\n4p q 5p\n6p\n",
  `0\n${"1+\n".repeat(25_000)}p\n7p w\n`,
  new Uint8Array([0xff, 0xfe, 0x37, 0, 0x70, 0, 10, 0]),
];

for (const dialect of ["native", "gnu"]) {
  Deno.test(`an included file runs as it does alone, in ${dialect}`, () => {
    const options = { dialect, words: true };
    for (const text of FILES) {
      assert.deepEqual(
        outcome(() => including("[f] &include", { f: text }, options)),
        outcome(() => evaluate(text, { name: "f", ...options })),
      );
    }
  });
}

Deno.test("a file is one level of macro, and the includer goes on after it", () => {
  const files = { a: ",n 1n [q]x 9n\n9n", b: "[2n]x", c: "[b] &include" };
  const program = "[a] &include [[c] &include 3n [b] &include]x zn";
  assert.equal(including(program, files), "212320");
  const loop = "0 [[inc] &include d 300>a]dsax n";
  assert.equal(including(loop, { inc: "1+" }), "300");
});

Deno.test("a path is found from the folder of the file that names it", () => {
  const asked = (program, name, files = {}) => {
    const paths = [];
    const readFile = (path) => (paths.push(path), files[path] ?? "");
    evaluate(program, { name, readFile });
    return paths.at(-1);
  };
  for (
    const [name, path, want] of [
      [undefined, "a.dc", "a.dc"],
      ["main.dc", "./a.dc", "a.dc"],
      ["src/main.dc", "././/lib/a.dc", "src/lib/a.dc"],
      ["/src/main.dc", "../a.dc", "/src/../a.dc"],
      ["src/main.dc", "/a.dc", "/a.dc"],
      ["src/main.dc", "a\\ b", "src/a b"],
      ["C:\\src\\main.dc", "a.dc", "C:\\src\\a.dc"],
      ["src/main.dc", "D:/a.dc", "D:/a.dc"],
    ]
  ) assert.equal(asked(`[${path}] &include`, name), want);
  const library = { "lib/a": "[&include]su [[b] &include]sv" };
  assert.equal(asked("[lib/a] &include [b] lux", "m", library), "b");
  assert.equal(asked("[lib/a] &include lvx", "m", library), "lib/b");
});

Deno.test("a cycle is an error, and a repeat is not", () => {
  const cycle = (files, path, name) =>
    assert.throws(() => including("[a] &include", files, { name }), {
      kind: "runtime",
      message: `a file includes itself: ${path}`,
    });
  cycle({ a: "[a] &include" }, "a → a");
  cycle({ a: "[d/b] &include", "d/b": "[../a] &include" }, "a → d/b → d/../a");
  cycle({ a: "[[[m] &include]x]x" }, "./m → a → m", "./m");
  const files = { a: "[b] &include [../b] &include", b: "1n", "../b": "2n" };
  assert.equal(including("[a] &include [a] &include", files), "1212");
  const upward = { "../a": "[../a] &include", "../../a": "3n" };
  assert.equal(including("[../a] &include", upward), "3");
});

Deno.test("files nest 100 deep, and a path has 4,096 bytes", () => {
  let reads = 0;
  const readFile = () => (reads++, "[d/a] &include");
  assert.throws(() => evaluate("[d/a] &include", { readFile }), {
    kind: "runtime",
    message: "includes nest deeper than the limit of 100",
  });
  assert.equal(reads, 100);
  const withPath = (length) =>
    evaluate(`[a] ${length} &pad &include`, { readFile: () => "1n" });
  assert.equal(withPath(4096), "1");
  assert.throws(() => withPath(4097), {
    kind: "runtime",
    message: "the path exceeds the limit of 4,096 bytes",
  });
});

Deno.test("an error in a file names the file, and where it was included", () => {
  const files = { a: "\n[0/]sd 1\n ldx" };
  assert.throws(() => including("1 [a] &include", files), {
    kind: "math",
    position: { file: "a", line: 2, column: 3 },
    macros: [
      { register: "d", position: { file: "a", line: 3, column: 4 }, count: 1 },
      {
        register: undefined,
        file: "a",
        position: { file: "<input>", line: 1, column: 7 },
        count: 1,
      },
    ],
  });
});

Deno.test("a failed &include leaves its operand", () => {
  const readFile = () => null;
  const usage = "'&include' needs a path, as in [lib.dc] &include";
  for (
    const [operand, options, kind, message] of [
      ["[a]", {}, "runtime", /only with the readFile option$/],
      ["[a\x1b]", { readFile }, "fatal", "cannot read 'a\\x1B': no such file"],
      ["5", { readFile }, "runtime", usage],
      ["[]", { readFile }, "runtime", usage],
    ]
  ) {
    const dc = new Calculator(options);
    assert.throws(() => dc.runSync(`${operand} &include`), { kind, message });
    assert.equal(dc.stack.length, 1);
  }
});

Deno.test("readFile may be async, and reading counts toward maxSteps", async () => {
  let reads = 0;
  const readFile = () => Promise.resolve((reads++, "7n"));
  const dc = new Calculator({ readFile });
  assert.equal(await dc.run("[a] &include"), "7");
  await assert.rejects(dc.run("[[a] &include lax]dsax", { maxSteps: 20_000 }), {
    message: "the budget of 20,000 steps is spent",
  });
  assert(reads <= 12, `${reads}`);
});

Deno.test("&exit ends only the run, and takes its status", () => {
  const dc = new Calculator();
  assert.equal(dc.runSync("5 [1n 7 &exit 2n]x\n3n"), "1");
  assert.equal(dc.runSync("f"), "5\n");
});

Deno.test("the memory guard counts a file that a string keeps alive, once", () => {
  const machine = newMachine();
  const text = new TextEncoder().encode(`[a] [b] #${" ".repeat(50_000)}`);
  const first = entryOf(machine.syntax, wholeFile(machine.syntax, "f", text));
  machine.stack.push(first.value, first.next.value);
  const { bytes } = new MemoryCount().machine(machine);
  assert(bytes > 50_000 && bytes < 52_000, `${bytes}`);
});
