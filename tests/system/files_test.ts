import assert from "node:assert/strict";
import { encodeText } from "../../lib/text/bytes.ts";
import { replaceFile } from "../../lib/system/files.ts";
import { temporaryFolder } from "../support/command.ts";

const NEW = [encodeText("new")];

Deno.test("a replaced file keeps its mode, whatever the umask", () => {
  using folder = temporaryFolder({ file: "old" });
  const path = `${folder.path}/file`;
  for (const mode of [0o666, 0o775, 0o600]) {
    Deno.chmodSync(path, mode);
    replaceFile(path, NEW);
    assert.equal(Deno.statSync(path).mode & 0o7777, mode);
  }
  assert.equal(Deno.readTextFileSync(path), "new");
});

Deno.test("root does not take a file from its owner", {
  ignore: Deno.uid() !== 0,
}, () => {
  using folder = temporaryFolder({ file: "old" });
  const path = `${folder.path}/file`;
  Deno.chownSync(path, 1234, 5678);
  replaceFile(path, NEW);
  const { uid, gid } = Deno.statSync(path);
  assert.deepEqual([uid, gid], [1234, 5678]);
});

Deno.test("a read-only file is not replaced", () => {
  using folder = temporaryFolder({ file: "old" });
  const path = `${folder.path}/file`;
  Deno.chmodSync(path, 0o444);
  assert.throws(() => replaceFile(path, NEW), { message: "it is read-only" });
  assert.equal(Deno.readTextFileSync(path), "old");
});

Deno.test("links stay, also those that lead to no file yet", () => {
  using folder = temporaryFolder();
  const at = (name) => `${folder.path}/${name}`;
  Deno.mkdirSync(at("a/b"), { recursive: true });
  const links = {
    short: "a/b",
    "a/b/first": "../second",
    "a/second": at("a/file"),
    loop: "loop",
  };
  for (const [name, target] of Object.entries(links)) {
    Deno.symlinkSync(target, at(name));
  }
  for (const text of ["made", "replaced"]) {
    replaceFile(at("short/first"), [encodeText(text)]);
    assert.equal(Deno.readTextFileSync(at("a/file")), text);
  }
  assert.throws(() => replaceFile(at("loop"), NEW), /symbolic links/);
  for (const [name, target] of Object.entries(links)) {
    assert.equal(Deno.readLinkSync(at(name)), target);
  }
});
