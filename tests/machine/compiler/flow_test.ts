// Calls, conditionals and exits in compiled code, and the plan for each call.
import assert from "node:assert/strict";
import {
  assertTiersAgree,
  callsIn,
  finishes,
  translationOf,
} from "./observing.ts";

/** Ways to call the macro in a register: inlined, by a conditional, or unknown until run. */
const CALLS = [
  (name) => `l${name}x`,
  (name) => `1 2>${name}`,
  (name) => `2 1>ze${name}`,
  (name) => `l${name} 0:m 0;m x`,
];
/** After a call: nothing, a blank that makes it count as a level, or commands. */
const ENDINGS = ["", " ", " 5 R"];
const EXITS = [
  "",
  "q",
  "0Q",
  "1Q",
  "2Q",
  "3Q",
  "4Q",
  "2.0Q",
  "lnQ",
  "1 0/",
  "f ,",
];

for (const dialect of ["native", "gnu"]) {
  Deno.test(`each exit through each kind of call agrees in ${dialect}`, () => {
    for (const [i, outer] of CALLS.entries()) {
      for (const [j, inner] of CALLS.entries()) {
        const ending = (turn) => ENDINGS[(i + j + turn) % ENDINGS.length];
        const lines = EXITS.flatMap((exit, turn) => [
          `[, n ${exit} 6n]sh [${inner("h")}${ending(turn)}]sg`,
          `[${outer("g")}${ending(turn >> 1)}]sf`,
          "c 2sn lfx 7",
          "c 1sn lfx z",
        ]);
        assertTiersAgree(lines, { dialect });
      }
    }
  });
}

Deno.test("a call agrees for each kind of callee, on an empty stack or not", () => {
  for (const callee of ["[]", "[1]", "[c]", "[f]", "5"]) {
    for (const call of CALLS) {
      const setup = `${callee}sg [${call("g")} z]sf`;
      assertTiersAgree([setup, "lfx", "lfx", "c lfx"]);
    }
  }
});

Deno.test("branches that leave different values agree where they join", () => {
  const bodies = ["", "R", "1.5", "[s]", "d 1+", "r", "8sa", "8i", "c", "q"];
  for (const first of bodies) {
    for (const second of bodies) {
      assertTiersAgree([
        `[${first}]sy [${second}]sn [2* la 10 R lc 0=yen la 10]sf`,
        ...[0, 1].map((choice) => `c Ai 3sa ${choice}sc 4 5 lfx`),
      ]);
    }
  }
});

Deno.test("a run stops at the same command for every budget", () => {
  for (
    const program of [
      "[1+ d 4>f]sf 0 lfx",
      "[2 3]sg [1 lgx lgx 4]sf lfx",
      "[2 3]sg [lg 0:m 0;m x lgx 4]sf lfx",
      "[1 2Q 3]sh [lhx 4]sg [lgx 5 6]sf lfx",
      "[d 1- d 0<f +]sf 3 lfx",
    ]
  ) {
    for (let most = 1; most < 50; most++) {
      assertTiersAgree([program], {}, { slices: [most], most });
    }
  }
});

Deno.test("each call is a loop, inlined or real, as its place allows", () => {
  const loop = "1- d 0<f";
  for (
    // `settle` follows each real call, and `warm` looks up its callee.
    const [program, settle, warm, dialect] of [
      [`[${loop}]sf 9 lfx`, 0, 0],
      [`[${loop}]sf 9 lfx`, 0, 0, "gnu"],
      ["[1- d 0<g]sf [lfx]sg 9 lfx", 0, 0],
      ["[0;m x]sg [1- d 0<g]d sf 0:m 9 lfx", 0, 0],
      ["[1]sg [lgx 2]x", 0, 0],
      ["[[1]x 2]x", 0, 0],
      ["[1]0:m [0;m x 2]x", 1, 1],
      ["[1]0:m [0;m x]x", 1, 1],
      ["[]0:m [0;m x 2]x", 1, 1],
      // A recursion is unrolled once.
      [`[${loop} 1]sf 9 lfx`, 4, 0],
      // A callee that loops has a function of its own.
      ["[1- d 0<g]sg [lgx 1]sf 9 lfx", 1, 1],
      ["[]sn [1- d 0!<neg]sg [lgx 1]sf 9 lfx", 1, 1],
      ["[1Q]sg [lgx 1]sf lfx", 0, 0],
      ["[1 d Q]sg [lgx 1]sf lfx", 1, 1],
    ]
  ) {
    const calls = callsIn(program, { dialect });
    assert.deepEqual(
      [program, calls.settle, calls.warm, calls.leave],
      [program, settle, warm, 0],
    );
  }
});

Deno.test("an exit stays in compiled code unless it may end the program", () => {
  for (
    const [body, unwind, leave] of [
      ["[1Q 1]x 2", 0, 0],
      ["[[q]x 1]x 2", 0, 0],
      ["1Q", 1, 0],
      ["[q]x 1", 1, 0],
      ["1 d Q", 1, 0],
      ["2Q", 0, 1],
      ["0Q", 0, 1],
      ["1.0Q", 0, 1],
    ]
  ) {
    const calls = callsIn(`[${body}]x`);
    assert.deepEqual([body, calls.unwind, calls.leave], [body, unwind, leave]);
  }
});

Deno.test("a function has up to 400 commands, and up to 80 inlined ones", () => {
  const macro = (size) => `[${"z ".repeat(size)}]`;
  for (
    const [setup, commands] of [
      [`${macro(400)}sf`, 400],
      [`${macro(401)}sf`, undefined],
      [`${macro(80)}sg [lgx]sf`, 2 + 80],
      [`${macro(81)}sg [lgx]sf`, 2],
      [`${macro(40)}sg [lgx lgx]sf`, 4 + 80],
      [`${macro(41)}sg [lgx lgx]sf`, 4 + 41],
      // A callee that calls itself is not inlined.
      ["[1 2>g]sg [lgx]sf", 2],
      ["[1 2>aeg]sg [lgx]sf", 2],
      // The second call is translated only if it can be reached.
      [`${macro(9)}sg [1Q]sq [1 2>qeq lgx]sf`, 5 + 4 + 9],
      [`${macro(9)}sg [2Q]sq [1 2>qeq lgx]sf`, 5 + 4],
    ]
  ) assert.equal(translationOf(setup)?.commands, commands, setup);
  const unassumed = translationOf("[1]sg [lgx]sf", { callee: false });
  assert.equal(unassumed.commands, 2);
});

Deno.test("a function runs with exactly the fuel that it needs, and no less", () => {
  for (
    const [setup, fuel] of [
      ["[1 2 3]sf lfx", 3],
      ["[1 2]sg [lgx 3]sf lfx", 5],
      ["[]0:m [1 2]sg [0;m x lgx]sf lfx", 7],
      ["[]0:m [0;m x]sf lfx", 3],
      ["[K]sf lfx", 1],
      ["[~]sf 1k 7 2 lfx c 7 2", 1],
      ["[>a]sf 1 1000H d d d lfx", 1],
    ]
  ) {
    assert.equal(finishes(setup, { fuel }), true, setup);
    assert.equal(finishes(setup, { fuel: fuel - 1 }), false, setup);
  }
});

Deno.test("an empty macro needs no fuel, even after a callee has overspent", () => {
  const setup = (body) => `[2 9999^]0:m [0;m x [${body}]x]sf lfx`;
  assert.equal(finishes(setup(""), { fuel: 10 }), true);
  assert.equal(finishes(setup("1"), { fuel: 10 }), false);
});

Deno.test("a frame takes 34 cells of the JavaScript stack, and one for each local", () => {
  for (const [setup, room] of [["[1]sf lfx", 34], ["[z z]sf lfx", 36]]) {
    assert.equal(finishes(setup, { room }), true, setup);
    assert.equal(finishes(setup, { room: room - 1 }), false, setup);
  }
});
