// What the words for scripts do with files, streams and the exit status.
import assert from "node:assert/strict";
import { dc, ok, shell } from "../support/command.ts";

Deno.test("&exit flushes the output, skips later input, and sets the status", async () => {
  assert.deepEqual(
    await dc(["-e", "0 [1+ d 90000=e lax]sa [n 255 &exit]se lax", "-e", "2p"]),
    { stdout: "90000", stderr: "", status: 255 },
  );
  const afterError = await dc(["--dialect=mks", "--words", "-e", "+ 0 &exit"]);
  assert.equal(afterError.status, 0);
});

Deno.test("&include follows folders, and its errors show the chain of files", async () => {
  const script = `mkdir -p src/lib; echo '[lib/a.dc] &include' > src/main.dc
    echo '1p [b.dc] &include' > src/lib/a.dc
    printf '[0/] [bad] &define\\n&bad 2' > src/lib/b.dc; dc src/main.dc`;
  assert.deepEqual(await shell(script), {
    stdout: "1\n",
    stderr: `dc: src/lib/b.dc:1:3: math error: divide by zero
  [0/] [bad] &define
    ^
  in macro &bad, called at src/lib/b.dc:2:1
  in src/lib/b.dc, included at src/lib/a.dc:1:11
  in src/lib/a.dc, included at src/main.dc:1:12
`,
    status: 1,
  });
});

Deno.test("a file that cannot be included ends a script in any dialect, but not a session", async () => {
  const stdin = "[none] &include 1p\n[.] &include\nf\n";
  for (const dialect of ["native", "gnu"]) {
    const args = [`--dialect=${dialect}`, "--words"];
    const script = await dc(args, { stdin });
    assert.match(
      script.stderr,
      /^dc: <stdin>:1:8: fatal error: cannot read 'none': no such/,
    );
    assert.deepEqual([script.stdout, script.status], ["", 4]);
    const session = await dc([...args, "-i"], { stdin });
    assert.match(session.stderr, /cannot read '.': is a directory/);
    assert.deepEqual([session.stdout, session.status], [".\nnone\n", 0]);
  }
});

Deno.test("&include reads a long file whole, and no file without end", async () => {
  const files = { long: `0\n${"1+ # more\n".repeat(30_000)}` };
  assert.deepEqual(
    await dc(["-e", "[long] &include p"], { files }),
    ok("30000\n"),
  );
  const { stderr, status } = await dc(["-e", "[/dev/zero] &include"]);
  assert.match(stderr, /'\/dev\/zero': the file exceeds the limit of 200 MB/);
  assert.equal(status, 4);
});

Deno.test("--strict and &assert fail with their own message and no advice", async () => {
  assert.deepEqual(await dc(["--strict", "-e", "lW"]), {
    stdout: "",
    stderr:
      "dc: <expression>:1:1: runtime error: nothing is stored in register W\n  lW\n  ^\n",
    status: 3,
  });
  const { stderr, status } = await dc([
    "-e",
    `0 [\x1b\\[2J ${"x".repeat(2000)}] &assert`,
  ]);
  assert.match(stderr, /error: \\x1B\[2J x{995}…\n[ …x]*\] &assert\n +\^\n$/);
  assert.equal(status, 3);
});

Deno.test("a truncated statistic warns, and changes neither output nor status", async () => {
  const run = (...args) =>
    dc([...args, "-e", "&read &mean p"], { stdin: "1 2 3 4" });
  for (const dialect of ["native", "mks"]) {
    const { stdout, stderr, status } = await run(
      `--dialect=${dialect}`,
      "--words",
    );
    assert.deepEqual([stdout, status], ["2\n", 0]);
    assert.match(stderr, /warning: '&mean' dropped decimals[^]*hint: --scale=/);
  }
  assert.deepEqual(await run("--scale=0"), ok("2\n"));
});

Deno.test("--explain tells names from macros", async () => {
  const { stdout } = await dc(["--explain", "-e", "[d] [dd] &define &dd"]);
  assert.deepEqual(
    stdout.split("\n").map((row) => row.replace(/(\S)  +/, "$1: ")),
    [
      "[: push a macro:",
      "  d: duplicate the top value",
      "]: end of the macro",
      "[dd]: push a string",
      "&define: name a number or a macro",
      "&dd: run or push the name dd",
      "",
    ],
  );
});

Deno.test("a failed check ends the script, also in a dialect that continues after errors", async () => {
  for (
    const [code, message] of [["lW", /runtime error: .* register W/], [
      "0 [bad] &assert",
      /runtime error: .*bad/,
    ]]
  ) {
    const args = [
      "--dialect=gnu",
      "--words",
      "--strict",
      "-e",
      `1 0/ 1p ${code} 2p`,
      "-e",
      "3p",
    ];
    const { stdout, stderr, status } = await dc(args);
    assert.deepEqual([stdout, status], ["1\n", 3]);
    assert.match(stderr, message);
  }
});
