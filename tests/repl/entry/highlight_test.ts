import assert from "node:assert/strict";
import { highlight } from "../../../lib/repl/entry/highlight.ts";
import { newMachine } from "../../support/machine.ts";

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
