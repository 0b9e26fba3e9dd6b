// The warning that a statistic dropped decimals because `k` was never set.
import assert from "node:assert/strict";
import { evaluate } from "../../../mod.ts";

function warningsOf(program, data) {
  const warnings = [];
  const lines = [data];
  const output = evaluate(program, {
    input: () => lines.pop() ?? null,
    onError: ({ message, position }) =>
      warnings.push([message, position.column]),
  });
  return { output, warnings };
}

const warning = (word, column) => [
  `'${word}' dropped decimals, because the precision was never set`,
  column,
];

Deno.test("a statistic warns exactly when more places would change it", () => {
  const lists = ["1 2", "1 3", "1 2 3", "_1 _2", "1.5 2", "1.5 2.5", "0 0 3"];
  lists.push("1 1 1", "0 0 0 1", ".1 .2 .3", "1e30 1", "1 5 9");
  const words = ["&mean", "&variance", "&stdev", "&median", "&sum", "&product"];
  for (const word of words) {
    const kinds = new Set();
    for (const list of lists) {
      const code = `${list} ${word}`;
      const plain = evaluate(`0k ${code} &trim p`);
      const isExact = plain === evaluate(`80k ${code} &trim p`);
      kinds.add(isExact);
      assert.deepEqual(warningsOf(`${code} &trim p`), {
        output: plain,
        warnings: isExact ? [] : [warning(word, list.length + 2)],
      });
    }
    assert.equal(kinds.size, words.indexOf(word) < 3 ? 2 : 1, word);
  }
});

Deno.test("the warning comes once, and not after k is set", () => {
  const twice = "1 2 &mean 2 &stdev";
  assert.deepEqual(warningsOf(twice).warnings, [warning("&mean", 5)]);
  assert.deepEqual(warningsOf(`0k ${twice}`).warnings, []);
});

Deno.test("a statistic that is fused with &read gives the same warning", () => {
  for (const count of [4, 20_000]) {
    const data = Array.from({ length: count }, (_, i) => i + 1).join("\n");
    assert.deepEqual(warningsOf("&read &mean p z p", data), {
      output: `${count / 2}\n1\n`,
      warnings: [warning("&mean", 7)],
    });
  }
});
