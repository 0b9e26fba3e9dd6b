import assert from "node:assert/strict";
import {
  History,
  historyPath,
  MAX_BYTES,
  MAX_ENTRIES,
} from "../../lib/repl/history.ts";
import { decode, ROOT, temporaryFolder } from "../support/command.ts";

function opened(path) {
  const warnings = [];
  return Object.assign(
    new History(path, (text) => warnings.push(text)).load(),
    { warnings },
  );
}

// Users have files like this one, so it must open in every later release.
const FORMAT_1 = "1 2+p\n[a\n\t\n\t\tb\\n]p\n\\undo\n";

Deno.test("format 1 is written and read as documented, and only its owner has access", () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/new/history`;
  const entries = ["1 2+p", "[a\n\n\tb\\n]p", "\\undo"];
  const history = opened(path);
  for (const entry of [entries[0], " ", ...entries]) history.add(entry);
  opened(path).add("\\undo");
  assert.equal(Deno.readTextFileSync(path), FORMAT_1);
  assert.equal(Deno.statSync(path).mode & 0o777, 0o600);
  assert.deepEqual(opened(path).entries, entries);
});

Deno.test("a damaged file warns once, and keeps what it can", () => {
  using folder = temporaryFolder({ history: "1p\n\0\0\n2p\ntorn" });
  const history = opened(`${folder.path}/history`);
  history.add("3p");
  assert.match(history.warnings.join("|"), /^history '.*' is damaged[^|]*$/);
  assert.deepEqual(opened(`${folder.path}/history`).entries, [
    "1p",
    "2p",
    "torn",
    "3p",
  ]);
});

Deno.test("a file that cannot be used warns once, and entries are still recalled", () => {
  using folder = temporaryFolder({ file: "" });
  for (const path of [folder.path, `${folder.path}/file/history`]) {
    const history = opened(path);
    history.add("1");
    history.add("2");
    assert.match(
      history.warnings.join("|"),
      /^cannot (read|write) history '[^|]*$/,
    );
    assert.deepEqual(history.entries, ["1", "2"]);
  }
});

Deno.test("the file is bounded in entries and in bytes", () => {
  for (
    const [count, padding] of [[MAX_ENTRIES, ""], [2000, " ".repeat(600)]]
  ) {
    const history = Array.from({ length: count }, (_, i) => `${i}${padding}p\n`)
      .join("");
    using folder = temporaryFolder({ history });
    const path = `${folder.path}/history`;
    const { ino } = Deno.statSync(path);
    opened(path).add("last");
    // Windows would refuse to replace a locked file.
    assert.equal(Deno.statSync(path).ino, ino);
    const { entries } = opened(path);
    assert(
      entries.length > 1000 && entries.length < count &&
        Deno.statSync(path).size < MAX_BYTES,
    );
    assert.deepEqual(entries.slice(-2), [`${count - 1}${padding}p`, "last"]);
  }
});

Deno.test("two writers lose nothing, even while the file is trimmed", async () => {
  using folder = temporaryFolder({
    history: "old\n".repeat(MAX_ENTRIES - 100),
  });
  const path = `${folder.path}/history`;
  const writer = `import { History } from "${ROOT}lib/repl/history.ts";
    const history = new History(Deno.args[0], console.log);
    for (let i = 0; i < 150; i++) history.add(Deno.args[1] + i);`;
  const outputs = await Promise.all(
    ["a", "b"].map((name) =>
      new Deno.Command(Deno.execPath(), { args: ["eval", writer, path, name] })
        .output()
    ),
  );
  assert.deepEqual(outputs.map(({ stdout }) => decode(stdout)), ["", ""]);
  assert.equal(
    opened(path).entries.filter((entry) => entry !== "old").length,
    300,
  );
});

Deno.test("the path follows the variables and the platform", () => {
  const path = (os, variables) =>
    historyPath(os, (name) => variables[name], "/h");
  assert.equal(path("linux", {}), "/h/.local/state/dc/history");
  assert.equal(
    path("linux", { XDG_STATE_HOME: "relative" }),
    "/h/.local/state/dc/history",
  );
  assert.equal(path("darwin", { XDG_STATE_HOME: "/s" }), "/s/dc/history");
  assert.equal(path("darwin", {}), "/h/Library/Application Support/dc/history");
  assert.equal(path("windows", { LOCALAPPDATA: "C:\\L" }), "C:\\L/dc/history");
  assert.equal(path("linux", { DC_HISTORY: "f", XDG_STATE_HOME: "/s" }), "f");
  assert.equal(path("linux", { DC_HISTORY: "" }), undefined);
});
