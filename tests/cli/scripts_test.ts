// Behaviour that scripts written for another dc, or generated ones, rely on.
import assert from "node:assert/strict";
import { DC, dc, denoOn, ok, shell } from "../support/command.ts";

const TIERS = {
  "interpreted": DC,
  "compiled": denoOn("tests/support/eager_cli.ts"),
};

// The arguments, and what GNU dc 1.4.1 prints with `8p` on standard input.
const QUIT_CASES = [
  [["-e", "[[Yes]p 2Q]sa 1 1=a [No]p"], "Yes"],
  [["-e", "[q]x", "-e", "3p"], "3"],
  [["-e", "[1p q 2p]x 3p\n4p", "-f", "-"], "1 8"],
  [["-e", "[[1p q 2p]x 3p]x 4p", "-e", "5p"], "1 4 5"],
  [["-e", "[[1p 9Q 2p]x 3p]x 4p", "leave.dc"], "1 6"],
  [["-e", "1p 2Q 2p", "-e", "3p"], "1 3"],
  [["-e", "1p q", "-e", "2p"], "1"],
  [["-f", "leave.dc", "-e", "2p"], "6"],
  [["-e", "[9999Q]sq 0[1+ d 5000=q lax 0]dsax 1p", "-ep"], "5000"],
];

for (const [tier, command] of Object.entries(TIERS)) {
  Deno.test(`in gnu an expression is a level for q and Q, ${tier}`, async () => {
    const files = { "leave.dc": "6p [q]x 7p\n" };
    for (const [args, want] of QUIT_CASES) {
      assert.deepEqual(
        await dc(["--dialect=gnu", ...args], { command, files, stdin: "8p\n" }),
        ok(`${want.replaceAll(" ", "\n")}\n`),
        args.join(" "),
      );
    }
  });

  Deno.test(`1E+05 gets one warning, also in a loop, ${tier}`, async () => {
    const program = "0si [0 1E+05 c li 1+ d si 5000>a]dsax li p 0 2E-1 p";
    const { stdout, stderr, status } = await dc(["-e", program], { command });
    assert.deepEqual([stdout, status], ["5000\n1\n", 0]);
    assert.deepEqual(stderr.match(/^dc: .*/gm), [
      "dc: <expression>:1:8: warning: E is a digit in dc, and does not start an exponent; write 1e5",
    ]);
  });
}

Deno.test("in other dialects an expression is not a level", async () => {
  for (const dialect of ["native", "howard", "unix", "mks"]) {
    const args = [`--dialect=${dialect}`, "-e", "1p [q]x 2p", "-e", "3p"];
    assert.deepEqual(await dc(args), ok("1\n"), dialect);
  }
});

Deno.test("a number with a capital exponent keeps its traditional meaning, with a warning", async () => {
  const SPELLINGS = {
    "1.2E-3": "1.2e_3",
    "-4.50E+00": "_4.50e0",
    "1.0E10": "1.0e10",
    ".5E-10": ".5e_10",
  };
  for (const [word, meant] of Object.entries(SPELLINGS)) {
    const stdin = `0 0 0\n${word}\n${word} p\n`;
    const { stdout, stderr, status } = await dc([], { stdin });
    const same = await dc(["--dialect=howard", "-c"], { stdin });
    assert.deepEqual(same, ok(stdout));
    assert.equal(status, 0);
    assert.deepEqual(stderr.match(/; write .*/g), [`; write ${meant}`]);
  }
});

Deno.test("an E that is meant as a digit gets no warning", async () => {
  const program = "16i 2 1E+3 + p Ai 1 E+3 p 1 1E+ 3 p 1 1E+3p 1E5 [1E+05]p";
  assert.deepEqual(await dc(["-e", program]), ok("35\n3\n3\n3\n1E+05\n"));
});

Deno.test("! passes its command on byte for byte", async () => {
  // Latin-1, a real U+FFFD, and what printf or a shell might expand.
  const text = '\xe9\xff7 \xef\xbf\xbd \\n\\0101\\c %s $0 "';
  const stdin = Uint8Array.from(
    `!printf %s '${text}' >out; echo $0 $#\n`,
    (character) => character.charCodeAt(0),
  );
  const { stdout } = await shell("dc --dialect=gnu; od -An -v -tu1 out", {
    stdin,
  });
  assert.deepEqual(stdout.trim().split(/\s+/), [
    "/bin/sh",
    "0",
    ...[...text].map((character) => `${character.charCodeAt(0)}`),
  ]);
});

Deno.test("a real U+FFFD in DC_ENV_ARGS is kept", async () => {
  assert.deepEqual(
    await dc(["-e", "1p"], { env: { DC_ENV_ARGS: "-e [\ufffd]p" } }),
    ok("\ufffd\n1\n"),
  );
});
