import assert from "node:assert/strict";
import { encodeText } from "../../lib/text/bytes.ts";
import { folderPart, replaceFile, rewrite } from "../../lib/system/files.ts";
import { temporaryFolder } from "../support/command.ts";

const NEW = encodeText("new");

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

Deno.test("a file replaced by root keeps its owner", {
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

Deno.test("symbolic links are kept, including dangling ones", () => {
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
    replaceFile(at("short/first"), encodeText(text));
    assert.equal(Deno.readTextFileSync(at("a/file")), text);
  }
  assert.throws(() => replaceFile(at("loop"), NEW), /symbolic links/);
  for (const [name, target] of Object.entries(links)) {
    assert.equal(Deno.readLinkSync(at(name)), target);
  }
});

const namesIn = ({ path }) =>
  [...Deno.readDirSync(path)].map(({ name }) => name).sort();

Deno.test("a replaced file keeps its hard links", () => {
  using folder = temporaryFolder({ file: "old and longer" });
  const [path, other] = [`${folder.path}/file`, `${folder.path}/other`];
  Deno.linkSync(path, other);
  for (const text of ["new", "newer and the longest", ""]) {
    replaceFile(path, encodeText(text));
    assert.equal(Deno.readTextFileSync(other), text);
  }
  assert.deepEqual(namesIn(folder), ["file", "other"]);
});

Deno.test("another user's file keeps its group, even in a read-only folder", {
  ignore: Deno.uid() !== 0,
}, () => {
  using folder = temporaryFolder({ file: "old" });
  const path = `${folder.path}/file`;
  const module = import.meta.resolve("../../lib/system/files.ts");
  const script = `import { replaceFile } from "${module}";
    process.setegid(4321);
    process.seteuid(4321);
    replaceFile(Deno.args[0], new TextEncoder().encode(Deno.args[1]));`;
  Deno.chownSync(path, 1234, 5678);
  Deno.chmodSync(path, 0o666);
  for (const mode of [0o755, 0o777]) {
    Deno.chmodSync(folder.path, mode);
    const { stderr } = new Deno.Command(Deno.execPath(), {
      args: ["eval", script, path, String(mode)],
    }).outputSync();
    assert.equal(new TextDecoder().decode(stderr), "");
    const { uid, gid } = Deno.statSync(path);
    assert.deepEqual([uid, gid], [1234, 5678]);
    assert.equal(Deno.readTextFileSync(path), String(mode));
  }
});

Deno.test("a disk that fills at any byte leaves the old contents", () => {
  const text = "the new and longer text";
  for (let room = 1; room < text.length; room++) {
    using folder = temporaryFolder({ file: "old text" });
    const path = `${folder.path}/file`;
    using file = Deno.openSync(path, { read: true, write: true });
    const write = file.writeSync.bind(file);
    let left = room;
    file.writeSync = (bytes) => {
      if (left-- !== 0) return write(bytes.subarray(0, 1));
      // What a crash at this moment would leave.
      assert.equal(Deno.readFileSync(path)[0], 0);
      const copy = `${folder.path}/${namesIn(folder)[1]}`;
      assert.equal(Deno.readTextFileSync(copy), text);
      throw new Error("no space");
    };
    assert.throws(() => rewrite(file, path, encodeText(text)), {
      message: "no space",
    });
    assert.equal(Deno.readTextFileSync(path), "old text");
    assert.deepEqual(namesIn(folder), ["file"]);
  }
});

Deno.test("a backslash or a drive ends a folder only on Windows", () => {
  const paths = ["a", "a/b", "a\\b", "C:b", "C:\\a/b\\c"];
  const on = (os) => paths.map((path) => folderPart(path, os));
  assert.deepEqual(on("linux"), ["", "a/", "", "", "C:\\a/"]);
  assert.deepEqual(on("windows"), ["", "a/", "a\\", "C:", "C:\\a/b\\"]);
});
