import assert from "node:assert/strict";
import { keyTable, rowsOf } from "../../lib/editor/key_table.ts";
import { defaultSettings } from "../../lib/editor/keymaps.ts";
import { ROOT } from "../support/command.ts";
import { settingsOf } from "../support/editor.ts";

Deno.test("the keys in docs/keys.md are bound as it says", () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/keys.md`);
  const documented = [...page.matchAll(/^\| `(.*?)` +\| (.*?) +\| `(.*?)`/gm)]
    .map((match) => match.slice(1));
  const rows = rowsOf(defaultSettings().keymaps.emacs);
  assert(documented.length > 0);
  for (const row of documented) {
    assert.deepEqual(rows.find(([keys]) => keys === row[0]), row);
  }
});

Deno.test("help shows the current bindings, with control characters escaped", () => {
  const inputrc = `set editing-mode vi
    "\\e[A": history-search-backward
    "\\eOA": history-search-backward
    "\\C-xp": "\\e[2J&pi"`;
  const [insert, command] = keyTable(settingsOf({ inputrc }));
  const keysFor = ({ rows }, name) => rows.find((row) => row[2] === name)[0];
  assert.equal(keysFor(insert, "history-search-backward"), "Up");
  assert.equal(keysFor(insert, "previous-history"), "Ctrl-P");
  assert.equal(keysFor(command, "previous-history"), "Up, k, -");
  assert.deepEqual(insert.rows.at(-1), [
    "Ctrl-X p",
    "type \\x1B[2J&pi",
    undefined,
  ]);
});
