// The commands that neither call nor leave a macro, and the slots that they use.
import assert from "node:assert/strict";
import { COMMAND_LIST } from "../../../lib/language/commands.ts";
import { operationOf } from "../../../lib/machine/commands/control.ts";
import { MAX_SLOTS } from "../../../lib/machine/compiler/values.ts";
import { assertTiersAgree, callsIn, translationOf } from "./observing.ts";

const ones = (count) => "1 ".repeat(count);
const upTo = (count) => Array.from({ length: count }, (_, i) => i).join(" ");

Deno.test("every operation agrees, with its operands on the stack or in slots", () => {
  for (const { symbol, hasRegister } of COMMAND_LIST.filter(operationOf)) {
    const command = `${symbol}${hasRegister ? "a" : ""} z`;
    assertTiersAgree([
      `[${command}]sf lfx`,
      "c [s] _1 lfx",
      "c 9 4 2 5 lfx",
      `c 9 [4 2 5 ${command}]x`,
    ]);
  }
});

Deno.test("every pair of stack commands agrees, on each depth of stack", () => {
  const commands = ["d", "r", "R", "c", "z", "&over", "7", "+", "3 &roll"];
  for (const first of commands) {
    for (const second of commands) {
      const calls = [0, 1, 2, 3, 4].map((depth) => `c ${upTo(depth)} lfx`);
      assertTiersAgree([`[${first} ${second}]sf`, ...calls]);
    }
  }
});

Deno.test("a rotation agrees for each count, with just enough values or too few", () => {
  for (let count = -MAX_SLOTS - 1; count <= MAX_SLOTS + 1; count++) {
    const size = Math.abs(count);
    const lines = (command) => [
      `[0 ${size} ${count < 0 ? "-" : "+"} ${command}]sf`,
      ...[size - 1, size, size + 1].map((depth) => `c ${upTo(depth)} lfx`),
    ];
    assertTiersAgree(lines("&roll"));
    assertTiersAgree(lines("R"), { dialect: "gnu" });
  }
});

Deno.test("registers and arrays agree in each state that they can be in", () => {
  const states = ["", "1.5sa", "[s]sa 2Sa", "3 0:a", "3 0:a 4Sa 5 1:a"];
  const indexes = ["0", "1", "_1", "1.0", ".5", "9999", "1 20H", "[s]"];
  for (const dialect of ["native", "gnu"]) {
    for (const state of states) {
      for (const body of ["la", "7sa la", "la 7Sa la", "la La la", "La La"]) {
        assertTiersAgree([state, `[${body}]sf lfx`, "lfx"], { dialect });
      }
      const uses = indexes.flatMap((
        i,
      ) => [`${i} lfx`, `8 ${i} lgx`, `${i} lfx`]);
      assertTiersAgree([`${state} [;a]sf [:a]sg`, ...uses], { dialect });
    }
  }
});

Deno.test("a command calls or leaves to the interpreter only where it must", () => {
  for (
    const [setup, body, attempt, leave, dialect] of [
      ["1 2", "d r &over R z c , [s] sa la Sa", 0, 0],
      ["1 2", "+", 0, 0],
      ["1", "+", 0, 1],
      ["4", "v", 1, 0],
      ["_4", "v", 1, 1],
      ["", "f", 0, 1],
      ["1Sa 2Sa", "La", 0, 0],
      ["", "La", 1, 1],
      ["1 0:a", "0;a", 0, 0],
      ["1 0:a", "1.0;a", 1, 0],
      ["1 0:a", "_1;a", 1, 1],
      ["", "0;a", 1, 0],
      ["1 0:a", "2 0:a", 0, 0],
      ["1 0:a", "2 9999:a", 1, 0],
      ["", "2 0:a", 1, 0],
      [ones(MAX_SLOTS), `${MAX_SLOTS} &roll`, 0, 0],
      [ones(MAX_SLOTS), `${MAX_SLOTS}R`, 0, 0, "gnu"],
      [ones(MAX_SLOTS + 1), `${MAX_SLOTS + 1} &roll`, 0, 1],
      [ones(3), "z &roll", 0, 1],
      ["", `${ones(MAX_SLOTS - 1)} 2 &roll`, 0, 0],
      ["", `${ones(MAX_SLOTS)} 2 &roll`, 0, 1],
      // A count that is folded is a constant too.
      [ones(4), "1 2+ &roll 9 5- &roll 2 2* &roll", 0, 0],
    ]
  ) {
    const calls = callsIn(`${setup} [${body}]x`, { dialect });
    assert.deepEqual([body, calls.attempt, calls.leave], [
      body,
      attempt,
      leave,
    ]);
  }
});

Deno.test("a literal is read at run time only where the base is not assumed", () => {
  for (
    const [setup, base, reads] of [
      ["[10 A]sf", true, 0],
      ["[10 A]sf", false, 1],
      ["[10 A]sf 8i", true, 1],
    ]
  ) {
    const { source } = translationOf(setup, { base });
    assert.equal(source.match(/attempt/g)?.length ?? 0, reads, setup);
  }
});

const occurrences = (body, pattern) =>
  translationOf(`[${body}]sf`).source.match(pattern)?.length ?? 0;

Deno.test("the input base is checked once, and again after it may have changed", () => {
  for (
    const [body, checks] of [["A", 0], ["10 11", 1], ["10 Ai 11", 2]]
  ) assert.equal(occurrences(body, /inputBase ===/g), checks, body);
});

Deno.test("the stack's height is checked only where a command reaches deeper", () => {
  for (
    const [body, checks] of [["1 d +", 0], ["+ d *", 1], ["r r", 1], ["+ +", 2]]
  ) assert.equal(occurrences(body, /top < /g), checks, body);
});

Deno.test("a value that ends where it started is not written back", () => {
  for (
    const [body, writes] of [["r r", 0], ["r", 2], ["&over", 1], ["d R", 0]]
  ) assert.equal(occurrences(body, /stack\[.*\] = /g), writes, body);
});

Deno.test("a register is read once, and again where a branch may have stored", () => {
  for (
    const [setup, reads] of [
      ["[la la]sf", 1],
      ["[1sa la]sf", 0],
      ["[]sb [la 1 2>b la]sf", 2],
      ["[1sa]sb [la 1 2>b la]sf", 3],
    ]
  ) {
    const { source } = translationOf(setup);
    assert.equal(source.match(/= c\d+\.boxed/g)?.length ?? 0, reads, setup);
  }
});
