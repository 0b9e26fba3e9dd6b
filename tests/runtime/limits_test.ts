// Text too long for a JavaScript string still gets dc's own limit errors.
import assert from "node:assert/strict";
import { evaluate } from "../../mod.ts";

function filled(start, character, count) {
  const bytes = new Uint8Array(start.length + count);
  new TextEncoder().encodeInto(start, bytes.fill(character.charCodeAt(0)));
  return bytes;
}

Deno.test("a literal of 550 million digits is rejected for its length", () => {
  assert.throws(() => evaluate(filled("", "7", 550e6)), {
    kind: "math",
    message: /would exceed the limit of 300,000,000 digits/,
  });
});

Deno.test("a register name has a length limit", () => {
  const options = { extendedRegisters: true };
  assert.equal(evaluate(filled("1 s ", "a", 1e6), options), "");
  assert.throws(() => evaluate(filled("1 s ", "a", 1e6 + 1), options), {
    kind: "parse",
    message: /a register name exceeds the limit of 1,000,000 bytes/,
  });
});
