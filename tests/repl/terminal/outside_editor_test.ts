import assert from "node:assert/strict";
import { editorCommand } from "../../../lib/repl/terminal/outside_editor.ts";

const FILE = String.raw`C:\My Temp\dc-1.dc`;

const ON_WINDOWS = [
  [undefined, "notepad"],
  ["code --wait", "code --wait"],
  [
    String.raw`"C:\Program Files\Vim\vim.exe" -f`,
    String.raw`"C:\Program Files\Vim\vim.exe" -f`,
  ],
  [
    String.raw`C:\Program Files\Vim\vim.exe`,
    String.raw`"C:\Program Files\Vim\vim.exe"`,
  ],
  [
    String.raw`C:\Program Files\Vim\vim`,
    String.raw`"C:\Program Files\Vim\vim"`,
  ],
  ["C:/My Tools/edit.cmd new /w", '"C:/My Tools/edit.cmd" new /w'],
  [String.raw`\\host\my tools\vim -f`, String.raw`"\\host\my tools\vim" -f`],
];

Deno.test("on Windows, the editor is a command for cmd.exe", () => {
  for (const [editor, command] of ON_WINDOWS) {
    assert.deepEqual(
      editorCommand("windows", editor, FILE),
      ["cmd.exe", "/d", "/s", "/c", `"${command} "${FILE}""`],
    );
  }
});

Deno.test("elsewhere the file is an argument, not part of the shell command", () => {
  assert.deepEqual(
    editorCommand("linux", "emacs -nw", "/tmp/a b"),
    ["/bin/sh", "-c", 'emacs -nw "$1"', "dc", "/tmp/a b"],
  );
});
