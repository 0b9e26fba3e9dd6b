// The file of kept names, as scripts read it and as writers change it.
import assert from "node:assert/strict";
import { lineFor } from "../../lib/cli/kept/format.ts";
import { NameStore } from "../../lib/cli/kept/store.ts";
import { dc, decode, ok, ROOT, temporaryFolder } from "../support/command.ts";
import { newMachine, runOn } from "../support/machine.ts";

// Users have files like this one, so it must load in every later release.
const FORMAT_1 = `# dc names, format 1
vat = 20%
r = sqrt(2) + (1/3)
gross(net) = net * (1 + vat)
&fee = -1.50
&square = "d*\\n[\\"]R"
`;
const env = { DC_NAMES: "names" };

function definitions(program) {
  const machine = newMachine();
  assert.equal(runOn(machine, program).text, "");
  return [...machine.names.all].map(([name, [latest]]) =>
    lineFor(name, latest)
  );
}

Deno.test("format 1 is written and read as documented", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/new/names`;
  new NameStore(path, assert.fail).update(
    [],
    definitions(
      '[vat = 20%; r = sqrt(2) + 1/3; gross(net) = net * (1 + vat)] &calc _1.50 [fee] &define [d*\n["]R] [square] &define',
    ),
  );
  assert.equal(Deno.readTextFileSync(path), FORMAT_1);
  const program =
    "&fee &square p 10 &gross p [sqrt(x) = 0; (r - 1/3)^2] &calc p [vat = 0] &calc 10 &gross p";
  for (const text of [FORMAT_1, `\ufeff${FORMAT_1.replaceAll("\n", "\r\n")}`]) {
    assert.deepEqual(
      await dc(["-e", program], { env, files: { names: text } }),
      ok("2.25\n12\n2\n10\n"),
    );
  }
});

Deno.test("the file is found by DC_NAMES or XDG_DATA_HOME, and is read only for an unknown name", async () => {
  using data = temporaryFolder();
  Deno.mkdirSync(`${data.path}/dc`);
  Deno.writeTextFileSync(`${data.path}/dc/names`, `${FORMAT_1}damaged`);
  const calc = (text, more) =>
    dc(["--calc", text], { env: { XDG_DATA_HOME: data.path, ...more } });
  assert.deepEqual(await calc("a = 2; sqrt(a * 2)"), ok("2\n"));
  assert.equal((await calc("vat")).stdout, "0.2\n");
  for (const DC_NAMES of ["", "/dev/null", "missing"]) {
    assert.match(
      (await calc("vat", { DC_NAMES })).stderr,
      /^dc: <expression>:1:1: parse error: 'vat' is not a known name\n/,
    );
  }
});

Deno.test("a damaged line is reported with its number, is never run, and stays in the file", async () => {
  const damaged = [
    "a = 2 +",
    "[!touch ran]x 1p",
    "b += 1",
    "c = ans",
    "pi = 3",
    "total = 3",
    "over = 3",
    '&m = "\\x"',
    "d = 1; f = 2",
    "\0\xff",
  ];
  const text = `${FORMAT_1}${damaged.join("\n")}\n# a comment\n\nlast = 1`;
  const { stdout, stderr, status } = await dc(["--calc", "last + gross(10)"], {
    env,
    files: { names: text },
  });
  assert.deepEqual([stdout, status], ["13\n", 0]);
  assert.deepEqual(
    stderr.match(/^dc: warning: names:\d+(?=: skipped a damaged line: )/gm),
    damaged.map((_, i) => `dc: warning: names:${i + 7}`),
  );

  using folder = temporaryFolder();
  const path = `${folder.path}/names`;
  Deno.writeFileSync(
    path,
    Uint8Array.from(text, (character) => character.charCodeAt(0)),
  );
  new NameStore(path, () => {}).update(
    ["vat", "a"],
    definitions("[a = 1] &calc"),
  );
  assert.equal(
    String.fromCharCode(...Deno.readFileSync(path)),
    `${text.replace("vat = 20%\n", "")}\na = 1\n`,
  );
});

Deno.test("a file of a later format, or of another program, is neither used nor changed", async () => {
  const reasons = {
    "# dc names, format 2\nvat = 1\n": "it is in format 2, from a newer dc",
    "vat = 1\n": "its first line is not '# dc names, format 1'",
  };
  for (const [names, message] of Object.entries(reasons)) {
    const { stderr, status } = await dc(["--calc", "vat"], {
      env,
      files: { names },
    });
    assert(
      stderr.startsWith(
        `dc: warning: cannot read the kept names in 'names': ${message}\n`,
      ),
      stderr,
    );
    assert.equal(status, 2);
    using folder = temporaryFolder({ names });
    assert.throws(
      () => new NameStore(`${folder.path}/names`, () => {}).update([], []),
      { message },
    );
    assert.equal(Deno.readTextFileSync(`${folder.path}/names`), names);
  }
});

/** Starts a process that keeps `count` names, one at a time, after running `setup`. */
function writer(path, prefix, count, setup = "") {
  const code = `import { NameStore } from ${
    JSON.stringify(`${ROOT}lib/cli/kept/store.ts`)
  };
    ${setup}
    const store = new NameStore(${JSON.stringify(path)}, console.log);
    for (let i = 0; i < ${count};) {
      try {
        store.update([], [{ bytes: new TextEncoder().encode("${prefix}" + i + " = 1") }]);
        i++;
      } catch (error) {
        if (!/locked/.test(error.message)) throw error;
      }
    }`;
  return new Deno.Command(Deno.execPath(), {
    args: ["eval", code],
    env: { NO_COLOR: "1" },
  }).output();
}

Deno.test("two writers at once lose no name, and write through a link", async () => {
  using folder = temporaryFolder({ real: "" });
  const path = `${folder.path}/names`;
  Deno.symlinkSync("real", path);
  const results = await Promise.all([
    writer(path, "a", 40),
    writer(`${folder.path}/real`, "b", 40),
  ]);
  assert.deepEqual(results.map(({ stderr }) => decode(stderr)), ["", ""]);
  assert.equal(new NameStore(path, assert.fail).all().size, 80);
  assert(Deno.lstatSync(path).isSymlink);
});

Deno.test("a kill in mid-write leaves the old file, and the next writer goes on", async () => {
  using folder = temporaryFolder({ names: FORMAT_1 });
  const path = `${folder.path}/names`;
  const dies = `const { writeSync } = Deno.FsFile.prototype;
    Deno.FsFile.prototype.writeSync = function (bytes) {
      writeSync.call(this, bytes.subarray(0, 30));
      Deno.kill(Deno.pid, "SIGKILL");
    };`;
  assert.equal((await writer(path, "a", 1, dies)).signal, "SIGKILL");
  assert.equal(Deno.readTextFileSync(path), FORMAT_1);
  await writer(path, "b", 1);
  assert.equal(Deno.readTextFileSync(path), `${FORMAT_1}b0 = 1\n`);
});

Deno.test("a read-only folder is an error, and the file stays", async () => {
  using folder = temporaryFolder({ names: FORMAT_1 });
  const path = `${folder.path}/names`;
  Deno.chmodSync(path, 0o666);
  Deno.chmodSync(folder.path, 0o555);
  // Permissions do not stop root.
  const { stderr } = await writer(
    path,
    "a",
    1,
    "if (Deno.uid() === 0) process.setuid(65534);",
  );
  Deno.chmodSync(folder.path, 0o700);
  assert.match(decode(stderr), /Permission denied/);
  assert.equal(Deno.readTextFileSync(path), FORMAT_1);
});
