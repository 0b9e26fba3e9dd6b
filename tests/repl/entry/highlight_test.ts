import assert from "node:assert/strict";
import {
  highlight,
  highlightInfix,
} from "../../../lib/repl/entry/highlight.ts";
import { newMachine } from "../../support/machine.ts";
import { machineAfter } from "../../support/prompt.ts";

const { syntax } = newMachine();

Deno.test("colours follow the scanner and the dialect", () => {
  const initials = (text, cursor, using = syntax) =>
    highlight(using, text, cursor).map((role) => role?.[0] ?? " ").join("");
  assert.equal(initials("_1 s[ [2+] [wé] w #c"), "nn cr bncb bssb e cc");
  assert.equal(initials("[[1]]", 5), "mbnbb");
  assert.equal(initials("[[1]]", 1), "bbnmb");
  assert.equal(
    initials("1e2", undefined, newMachine({ dialect: "gnu" }).syntax),
    "nen",
  );
});

Deno.test("a defined name has the colour of a register, in both languages", () => {
  const machine = machineAfter("[r = 2] &calc");
  const initials = (roles) => roles.map((role) => role?.[0] ?? " ").join("");
  assert.equal(
    initials(highlightInfix(machine, "y=pi*r; abs(y)+zz #;r\nr")),
    "rcnncr  cccbrbc   ccc r",
  );
  assert.equal(initials(highlight(syntax, "&r &pi")), "rr ccc");
});
