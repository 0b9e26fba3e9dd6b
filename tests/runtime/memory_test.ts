import assert from "node:assert/strict";
import { dc, denoRun, ok } from "../support/command.ts";
import { Terminal, terminalTest } from "../support/tmux.ts";

const smallHeap = {
  command: denoRun("-A", "--v8-flags=--max-old-space-size=600"),
};
const MEMORY = /memory use exceeds the limit of [\d,]+ MB/;

const RUNAWAYS = [
  ["[lax1]dsax", /macro nesting exceeds the limit of 10,000,000 calls/],
  ["[1lax]dsax", /the stack exceeds the limit of 25,000,000 values/],
  ["[1Sblax]dsax", /register b exceeds the limit of 25,000,000 values/],
  ["0[dd:b1+lax]dsax", /an array exceeds the limit of 100,000,000 values/],
  ["0[dd1000*:b1+lax]dsax", MEMORY, smallHeap],
  ["[1Sb1 0:blax]dsax", MEMORY, smallHeap],
  [".5[d1+lax]dsax", MEMORY, smallHeap],
  ["7 99999^[d1+lax]dsax", MEMORY, smallHeap],
  ["7 9999^[d3*lax]dsax", MEMORY, smallHeap],
  // These products take no memory until they are read.
  ["7 2000000^sx 0[lx2*r1+d9000>a]dsax", MEMORY],
];

for (const [program, message, options] of RUNAWAYS) {
  Deno.test(`${program} ends in our own error${options ? ", in a small heap" : ""}`, async () => {
    const { stderr, status } = await dc(["-e", program], options);
    assert.match(stderr, /^dc: <expression>:1:\d+: runtime error: /);
    assert.match(stderr, message);
    assert(stderr.length < 400);
    assert.equal(status, 3);
  });
}

Deno.test("an interactive dc survives a runaway program, and can free its memory", async () => {
  const stdin = "7sk .5[d1+lax]dsax\nc 0[1+d3000000>a]dsax p lkp\n";
  const { stdout, stderr, status } = await dc(["-i"], { ...smallHeap, stdin });
  assert.deepEqual([stdout, stderr.match(/error/g).length, status], [
    "3000000\n7\n",
    1,
    0,
  ]);
});

Deno.test("programs go five million calls deep and hold twenty million values", async () => {
  assert.deepEqual(
    await dc(["-e", "[d1-d0<a+]sa 5000000 lax p"]),
    ok("12500002500000\n"),
  );
  assert.deepEqual(
    await dc(["-e", "0[d1+z20000000>a]dsax zp"]),
    ok("20000000\n"),
  );
  assert.deepEqual(
    await dc(["-e", "0[dd.5+r:b1+d20000000>a]dsax Ybp"]),
    ok("20000000\n"),
  );
});

Deno.test("a limit is hit at the same iteration in every run", async () => {
  const stdin = "7 200000^sx [lx2* li1+si lax]dsax\nlip\n";
  const runs = await Promise.all([1, 2, 3].map(() => dc(["-i"], { stdin })));
  for (const { stdout, stderr } of runs) {
    assert.match(stderr, MEMORY);
    assert.equal(stdout, runs[0].stdout);
  }
  // Each product takes 70 kB.
  assert(Math.abs(runs[0].stdout * 70e3 / 1.5e9 - 1) < 0.1);
});

Deno.test("a shared value counts once, alone or among other values", async () => {
  const grow = "[z3000000>a]sb [d lbx]sa";
  for (const start of ["2 80000000^", "2 80000000^ 0 2 300^"]) {
    assert.deepEqual(
      await dc(["-e", `${grow} ${start} lax zp`], smallHeap),
      ok("3000000\n"),
    );
  }
});

Deno.test("printed numbers keep nothing else alive", async () => {
  const sums = [2, 3, 4, 5, 6, 7, 8].map((n) => `lx${n}+p+`).join(" ");
  const program = `7 5000^psx [lx1+p ${sums} z3000>a]dsax zp`;
  const { stdout, status } = await dc(["-e", program], {
    command: denoRun("-A", "--v8-flags=--max-old-space-size=60"),
  });
  assert.deepEqual([stdout.slice(-6), status], ["\n3000\n", 0]);
});

terminalTest(
  "results that come from the child process count toward the limit",
  async () => {
    const command = denoRun("-A", "--v8-flags=--max-old-space-size=260");
    await using t = await Terminal.atPrompt({ command, columns: 120 });
    t.enter("[2 40000000^ lax]dsax");
    await t.shows(MEMORY);
  },
);
