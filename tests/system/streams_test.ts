import assert from "node:assert/strict";
import { utf8Repairer } from "../../lib/system/streams.ts";
import {
  BINARY,
  DC,
  decode,
  ok,
  shell,
  start,
  temporaryFolder,
} from "../support/command.ts";
import { eventually } from "../support/tmux.ts";

const linuxOnly = { ignore: Deno.build.os !== "linux" };

/** Reads until `length` bytes have arrived. */
async function read(reader, length) {
  let text = "";
  while (text.length < length) text += decode((await reader.read()).value);
  return text;
}

Deno.test("as a coprocess dc answers each line before the next", async () => {
  using folder = temporaryFolder();
  await using child = start(folder, DC);
  const [input, output] = [child.stdin.getWriter(), child.stdout.getReader()];
  const exchanges = [
    ["2 3+p\r", "5\n"],
    ["\n[a\n", ""],
    ["]P 7n ?\n", "a\n7"],
    ["8n\n", "8"],
  ];
  for (const [line, want] of exchanges) {
    await input.write(new TextEncoder().encode(line));
    assert.equal(await read(output, want.length), want);
  }
  await Promise.all([input.close(), output.cancel(), child.stderr.cancel()]);
  assert.equal((await child.status).code, 0);
});

const LONG_RUNNING = { SIGINT: "1p [lax]dsax", SIGTERM: "1p 7 300000000^" };

for (const [signal, program] of Object.entries(LONG_RUNNING)) {
  Deno.test(`${program} prints while it runs, and is terminated by ${signal}`, async () => {
    using folder = temporaryFolder();
    await using child = start(folder, [...DC, "-e", program]);
    const output = child.stdout.getReader();
    assert.equal(await read(output, 2), "1\n");
    child.kill(signal);
    assert.equal((await child.status).signal, signal);
    await Promise.all([
      child.stdin.close(),
      output.cancel(),
      child.stderr.cancel(),
    ]);
  });
}

Deno.test("closing the output pipe ends an endless loop quietly", async () => {
  assert.deepEqual(
    await shell("dc -e '0[1+plax]dsax' | head -2; echo ${PIPESTATUS[0]}"),
    ok("1\n2\n141\n"),
  );
});

Deno.test("a full disk is fatal, on either stream", linuxOnly, async () => {
  assert.deepEqual(await shell("dc -e 1n >/dev/full"), {
    stdout: "",
    stderr:
      "dc: fatal error: cannot write to standard output: no space left on device\n",
    status: 4,
  });
  assert.equal((await shell("dc -e '1 0/' 2>/dev/full")).status, 4);
});

Deno.test("a read-only descriptor is fatal", linuxOnly, async () => {
  assert.deepEqual(await shell("dc -e 1p 1</dev/null"), {
    stdout: "",
    stderr:
      "dc: fatal error: cannot write to standard output: it is read-only\n",
    status: 4,
  });
});

Deno.test("non-blocking descriptors lose and repeat no bytes", async () => {
  const unblock =
    "perl -MFcntl -e 'fcntl($_, F_SETFL, O_NONBLOCK) for STDIN, STDOUT'";
  const slowly =
    "perl -e 'while (sysread STDIN, $_, 3000) { print; select undef, undef, undef, .001 }'";
  const program =
    "0[1+dn d100%0=b d40000>a]sa [[.]P 7 999^p s. 2500 1@n]sb lax 7 99999^ P";
  const { stdout } = await shell(`echo '${program}' > t.dc; dc t.dc | cksum
    (sleep .3; cat t.dc) | (${unblock}; dc) | ${slowly} | cksum`);
  const [plain, unblocked] = stdout.split("\n");
  assert(Number(plain.split(" ")[1]) > 500_000);
  assert.equal(unblocked, plain);
});

Deno.test("a FIFO runs line by line", async () => {
  const script = `mkfifo in out; dc in >out & exec 4<out 3>in
    echo 1p >&3; read a <&4; echo $a 1+p >&3; read b <&4; exec 3>&-; wait; echo $b`;
  assert.deepEqual(await shell(script), ok("2\n"));
});

Deno.test(
  "dc sleeps while a non-blocking input is empty",
  linuxOnly,
  async () => {
    using folder = temporaryFolder();
    const unblocked = [
      "perl",
      "-MFcntl",
      "-e",
      "fcntl(STDIN, F_SETFL, O_NONBLOCK); exec @ARGV",
    ];
    await using child = start(folder, [...unblocked, ...DC]);
    const [input, output] = [child.stdin.getWriter(), child.stdout.getReader()];
    for (const digit of "12") {
      await input.write(new TextEncoder().encode(`${digit}p\n`));
      assert.equal(await read(output, 2), `${digit}\n`);
      let asleep = 0;
      await eventually(() => {
        const status = Deno.readTextFileSync(`/proc/${child.pid}/status`);
        asleep = /State:\s+S/.test(status) ? asleep + 1 : 0;
        assert(asleep >= 10, "dc keeps running");
      });
    }
    await Promise.all([input.close(), output.cancel(), child.stderr.cancel()]);
    assert.equal((await child.status).code, 0);
  },
);

Deno.test(
  "a file may be a descriptor, or under /dev/shm",
  linuxOnly,
  async () => {
    const script =
      `f=$(mktemp -p /dev/shm); echo 2p >$f; dc /dev/fd/3 $f 3<<<1p; rm $f`;
    assert.deepEqual(await shell(script), ok("1\n2\n"));
  },
);

Deno.test(
  "for a Windows console, bytes are made UTF-8",
  { ignore: !!BINARY },
  () => {
    const repair = utf8Repairer();
    const writes = [[128, 65, 0xc3], [0xa9]];
    assert.deepEqual(
      writes.map((bytes) => [...repair(Uint8Array.from(bytes))]),
      [[0xef, 0xbf, 0xbd, 65], [0xc3, 0xa9]],
    );
  },
);
