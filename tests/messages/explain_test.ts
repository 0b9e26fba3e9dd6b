import assert from "node:assert/strict";
import { Explainer } from "../../lib/messages/explain.ts";
import { typedReader } from "../../lib/repl/entry/entry.ts";
import { machineAfter } from "../support/prompt.ts";

Deno.test("the called macros are explained, by register or by name, each once", async () => {
  const machine = machineAfter("[&b &n]sa [lax &b] [b] &define 5 [n] &define");
  let text = "";
  const writer = { write: (bytes) => text += new TextDecoder().decode(bytes) };
  const explainer = new Explainer(machine);
  await explainer.explainLines(typedReader(machine.syntax, "&b &none"), writer);
  await explainer.explainCalled(writer);
  assert.deepEqual(text.match(/^macro .*/gm), ["macro &b:", "macro a:"]);
});
