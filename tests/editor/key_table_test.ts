import assert from "node:assert/strict";
import { DESCRIPTIONS, keyTable, rowsOf } from "../../lib/editor/key_table.ts";
import { defaultSettings } from "../../lib/editor/keymaps.ts";
import { ROOT } from "../support/command.ts";
import { settingsOf } from "../support/editor.ts";

/** The rows of the table under a heading of docs/keys.md, without Markdown. */
function documented(heading) {
  const page = Deno.readTextFileSync(`${ROOT}docs/keys.md`);
  const section = page.split(/^#+ /m).find((s) => s.startsWith(`${heading}\n`));
  return section.match(/^\|.*/gm).slice(2).map((line) =>
    line.split(/(?<!\\)\|/).slice(1, -1)
      .map((cell) =>
        cell.trim().replace(/^(`+) ?(.*?) ?\1$/, "$2").replace("\\|", "|")
      )
  );
}

Deno.test("docs/keys.md lists the keymaps", () => {
  const { emacs, "vi-insert": insert, "vi-command": command } =
    defaultSettings().keymaps;
  assert.deepEqual(documented("Emacs keys"), rowsOf(emacs));
  assert.deepEqual(documented("Insert mode"), rowsOf(insert, emacs));
  assert.deepEqual(documented("Command mode"), rowsOf(command, insert));
  const bound = [emacs, insert, command]
    .flatMap((keymap) => [...keymap.bindings.values()]);
  assert.deepEqual(
    documented("Commands with no key"),
    Object.entries(DESCRIPTIONS).filter(([name]) => !bound.includes(name)),
  );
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
