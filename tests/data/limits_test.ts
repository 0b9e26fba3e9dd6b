// Each limit on data: the largest input that passes, and the error for the next.
import assert from "node:assert/strict";
import { LIMITS } from "../../lib/data/faults.ts";
import { column, feeding, inChunks } from "../support/data.ts";
import { newMachine, runOn } from "../support/machine.ts";

/** Runs `test` under limits that are small enough to reach quickly. */
function withSmallLimits(name, test) {
  Deno.test(name, () => {
    const real = { ...LIMITS };
    Object.assign(LIMITS, { value: 300, cell: 40, row: 100 });
    try {
      test();
    } finally {
      Object.assign(LIMITS, real);
    }
  });
}

Deno.test("the limits are those that the manual states", () => {
  assert.deepEqual(LIMITS, { value: 1e8, cell: 1e7, row: 2e7 });
});

withSmallLimits("a cell and a row each have a limit", () => {
  const top = `k,n\n${"a,1\n".repeat(30)}`;
  const outcome = (row) =>
    column("n", `${top}${row}\nb,\n`).replace(/^(1 ){30}/, "").replace(
      /'.*'/,
      "…",
    );
  const x = (count) => "x".repeat(count);
  const tooLong = "line 32: the cell … exceeds the limit of 40 bytes";
  assert.equal(outcome(`${x(40)},7`), "7");
  assert.equal(outcome(`${x(41)},7`), tooLong);
  assert.equal(outcome(`"${x(40)}",7`), "7");
  assert.equal(
    outcome(`"${x(41)}",7`),
    "line 32: the quote in … is not closed within the limit of 40 bytes",
  );
  assert.equal(outcome(`${x(40)},7,${x(40)},${x(16)}`), "7");
  assert.equal(
    outcome(`${x(40)},7,${x(40)},${x(17)}`),
    "line 32: the row … exceeds the limit of 100 bytes",
  );
});

Deno.test("a row has at most 100,000 cells", () => {
  const outcome = (cells) =>
    column("n", `k,n\na,1\n${",".repeat(cells - 1)}\nb,2\n`);
  assert.equal(outcome(100_000), "1 2");
  assert.equal(
    outcome(100_001),
    "line 3: the row exceeds the limit of 100,000 cells",
  );
});

withSmallLimits("a value has a limit, in a list and in a string", () => {
  const error = `the value '${"0".repeat(40)}…' exceeds the limit of 300 bytes`;
  for (const length of [300, 301]) {
    const value = "7".padStart(length, "0");
    for (const cuts of [[], [500, 600, 701, 702]]) {
      assert.equal(
        inChunks("&read &sum p", `${"1 ".repeat(200)}\n${value} 8\n`, cuts),
        length > 300 ? `runtime: line 2: ${error}` : "215",
      );
    }
    const { stack, message } = feeding(`[${value}] &number`);
    assert.equal(message ?? stack, length > 300 ? error : "7");
  }
});

withSmallLimits("a value that never ends is refused without reading on", () => {
  const data = Array(99).fill(new Uint8Array(100).fill(55));
  const { text } = runOn(newMachine(), "&read", { data });
  assert.match(text, /^runtime: line 1 .* exceeds the limit of 300 bytes$/m);
  assert.equal(99 - data.length, 6);
});

Deno.test("a number may have very many groups", () => {
  assert.equal(
    feeding("&read &popcount", "0x1" + "_ff".repeat(1e6)).stack,
    "8000001",
  );
});

Deno.test("a heading must be within the first 20,000 rows", () => {
  const below = (titles) => column("n", `${"x\n".repeat(titles)}n\n1\n`);
  assert.equal(below(19_999), "1");
  assert.equal(below(20_000), "line 1: no heading is 'n', but there are 'x'");
});
