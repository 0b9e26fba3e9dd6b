import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import {
  dc,
  denoRun,
  IS_STANDALONE,
  ok,
  shell,
  shellWords,
} from "../support/command.ts";

const files = { "one.dc": "1p\n", "a lib.dc": "7sl\n", ".dcrc": "4k\n" };

const LONG = `1${"0".repeat(70)}`;

// Each row: arguments, their output with `9p` on standard input, environment.
const RUNS = [
  [[], "9"],
  [["-e2p", "one.dc", "--expr=3p", "-f", "one.dc"], "2 1 3 1"],
  [["one.dc", "-"], "1 9"],
  [["-e", "? 2*p"], "9 18"],
  [["/dev/stdin", "--", "one.dc"], "9 1"],
  [["-ie", "2p"], "2 9"],
  [["-e", "2p"], "2 9", { DC_EXPR_EXIT: "0" }],
  [[], "3", { DC_EXPR_EXIT: "1", DC_ENV_ARGS: "-e3p" }],
  [[], "7 9", { DC_ENV_ARGS: `"a lib.dc" -e 'll p'` }],
  [["-S3", "-I16", "--obase", "2", "-e", "Kp 10p"], "11 10000"],
  [["-E5", "-e", "Jp"], "5"],
  [["-zLe", ".5p 10 70^Zp glp"], "0.5 71 0"],
  [["-e", "123456p"], "1234\\ 56", { DC_LINE_LENGTH: "6" }],
  [["-e", "123456p"], "123456", { DC_LINE_LENGTH: "1" }],
  [["-e", "10 70^p"], LONG, { DC_LINE_LENGTH: "" }],
  [["--dialect=gnu", "-e", "10 70^p"], LONG, { DC_LINE_LENGTH: "" }],
  [["--dialect=gnu", "-e", "10 70^p"], LONG, { DC_LINE_LENGTH: "99999" }],
  [["-e", "glp"], "69", { DC_LINE_LENGTH: "99999" }],
  [["-f", "-", "-e", "2*p", "-f", "one.dc"], "9 18 1"],
  [["--dialect=unix", "-f-", "-e", "2*p"], "9 18"],
  [["--dialect=howard", "-f-", "-f-"], "9"],
  [["-e1Ap"], "20", { DC_DIGIT_CLAMP: "0" }],
  [["-Cc", "-e1Ap"], "19", { DC_DIGIT_CLAMP: "0" }],
  [["-xe", "5 s a_1 6sa l a_1 p"], "5"],
  [["--allow-shell", "-e", "1p !echo a\n2p"], "1 a 2"],
  [["--dialect=gnu", "one.dc", "-f-", "-e", "Kp"], "9 4 1"],
  [["--dialect", "unix", "one.dc"], "1 9"],
  [["-e", "Kp"], "4", { DC_ENV_ARGS: "--dialect=gnu" }],
  [["--dialect=gnu", "-S9", "-eKp"], "9"],
  [["--dialect=gnu", "--words", "-e", "1 2 3 3R &hex p"], "1"],
  [["--dialect=unix", "-e", "255 &hex p"], "FF", { DC_ENV_ARGS: "--words" }],
  [["--no-words", "--point", ",", "-e", "255 &hex p"], "FF"],
  [["--version"], `dc ${manifest.version} long numbers: BigInt`, {
    DC_GMP: "0",
  }],
];

for (const [args, want, env] of RUNS) {
  Deno.test(`dc ${JSON.stringify(args)} ${env ? JSON.stringify(env) : ""}`, async () => {
    const run = await dc(args, { stdin: "9p\n", files, env });
    assert.deepEqual(
      { ...run, stdout: run.stdout.replaceAll("\n", " ") },
      ok(`${want} `),
    );
  });
}

const USAGE_ERRORS = [
  [["--bogus"], "unknown option '--bogus'\n  hint: try dc --help"],
  [["--no-p"], "option '--no-p' could be --no-prompt or --no-preview"],
  [["-ze"], "option '-e' needs a value"],
  [["--expr"], "option '--expression' needs a value"],
  [["--help=1"], "option '--help' takes no value"],
  [
    ["-3"],
    "unknown option '-3'\n  hint: pass a program with -e, and write a negative number as _3",
  ],
  [["-I", "17"], "--ibase cannot be '17': the input base must be from 2 to 16"],
  [["--point=;"], "--point cannot be ';': use '.' or ','"],
  [["-S", "x"], "--scale cannot be 'x': expected an unsigned decimal number"],
  [
    ["--dialect=bsd"],
    "unknown dialect 'bsd': use native, howard, gnu, unix, mks",
  ],
  [["--dialect=howard", "-f-", "-e1"], "-e and -f cannot follow '-f -'"],
  [["a\x1b[2J.dc"], "cannot read 'a\\x1B[2J.dc': no such file or directory\n"],
  [["."], "cannot read '.': is a directory"],
  [
    ["10", "4", "/", "p"],
    "cannot read '10': no such file or directory\n  hint: operands are files; to run an expression: dc -e '10 4 / p'",
  ],
  [[], "DC_ENV_ARGS has an unclosed quote", {
    DC_ENV_ARGS: "-e '1",
  }],
];

for (const [args, message, env] of USAGE_ERRORS) {
  Deno.test(`dc ${JSON.stringify(args)} is a fatal error`, async () => {
    const { stdout, stderr, status } = await dc(args, { env });
    const want = `dc: fatal error: ${message}`;
    assert.deepEqual([stdout, stderr.slice(0, want.length), status], [
      "",
      want,
      4,
    ]);
  });
}

Deno.test("--help lists options, dialects, variables and statuses", async () => {
  const { stdout, status } = await dc(["-h"]);
  assert.match(
    stdout,
    /-e, --expression=EXPR +run EXPR[^]*\n {2}mks [^]*DC_HISTORY[^]*4 +fatal error/,
  );
  assert.equal(status, 0);
});

Deno.test("a message has the kind, cause, place, line and macros, after the output", async () => {
  const program = "[\t[日本\x1b] R 0 /] sd\n[ldx 1] sa\n5p lax\n6p\n";
  assert.deepEqual(
    await shell("dc t.dc 2>&1", { files: { "t.dc": program } }),
    {
      status: 1,
      stderr: "",
      stdout: `5
dc: t.dc:1:13: math error: divide by zero
  [ [日本\\x1B] R 0 /] sd
                   ^
  in macro d, called at t.dc:2:4
  in macro a, called at t.dc:3:6
  note: GNU dc continues after this error; use --dialect=gnu if the script relies on that
`,
    },
  );
});

Deno.test("a long line is shortened around the caret", async () => {
  const { stderr, status } = await dc([
    "-e",
    `${"1 ".repeat(500)}w${" 2".repeat(500)}`,
  ]);
  const [headline, line, caret] = stderr.split("\n");
  assert.equal(
    headline,
    "dc: <expression>:1:1001: parse error: 'w' is not a command",
  );
  assert.match(line, /^ {2}….{60,70}…$/);
  assert.deepEqual([line[caret.indexOf("^")], status], ["w", 2]);
});

Deno.test("-i drops the rest of a failed line, and continues", async () => {
  const { stdout, stderr, status } = await dc(["-i"], {
    stdin: "1 0/ 5p\nf\n",
  });
  assert.deepEqual([stdout, status], ["0\n1\n", 0]);
  assert.match(stderr, /^dc: <stdin>:1:4: math error: divide by zero/);
});

Deno.test("each dialect ends with its own status", async () => {
  const statuses = (...args) =>
    Promise.all(
      ["howard", "gnu", "unix", "mks"].map(async (name) =>
        (await dc([`--dialect=${name}`, ...args])).status
      ),
    );
  assert.deepEqual(await statuses("-e", "+"), [3, 0, 0, 1]);
  assert.deepEqual(await statuses("absent.dc"), [4, 0, 1, 1]);
  assert.deepEqual(await statuses("--bogus"), [4, 1, 1, 1]);
});

Deno.test("a pipe needs no permission, and a missing permission is reported with its flag", async () => {
  const bare = (args, stdin) =>
    dc(args, {
      stdin,
      files,
      command: denoRun(),
      env: { DC_ENV_ARGS: "-e 5p" },
    });
  assert.deepEqual(await bare([], "0[1+d99999>a]dsaxp"), ok("99999\n"));
  assert.deepEqual(await bare(["one.dc"]), {
    stdout: "",
    stderr:
      "dc: fatal error: cannot read 'one.dc': Deno needs the --allow-read flag for that\n",
    status: 4,
  });
  const { stderr, status } = await bare(["--allow-shell"], "!true");
  assert.match(
    stderr,
    /runtime error: cannot run a shell: Deno needs the --allow-run flag/,
  );
  assert.equal(status, 3);
});

Deno.test("! is refused in a script without its flag, and under --no-shell", async () => {
  assert.match(
    (await dc(["-e", "!ls"])).stderr,
    /parse error: '!' runs a shell only at the prompt, or with --allow-shell/,
  );
  assert.match(
    (await dc(["--dialect=gnu", "--no-shell", "-e", "!ls"])).stderr,
    /parse error: '!' cannot run a shell under --no-shell/,
  );
});

Deno.test("--explain describes a program without running it", async () => {
  assert.deepEqual(
    await dc(["--explain", "-e", "[v Sa # keep\n1 2 >aeb] sm [hi] P 3R w"]),
    ok(`[                 push a macro:
  v               square root
  Sa              push onto register a
  # keep
  1               push a number
  2               push a number
  >aeb            run a if the top is greater, else b
]                 end of the macro
sm                store in register m
[hi]              push a string
P                 pop and write as bytes
3                 push a number
R                 drop the top value
                  note: R drops the 3 here; to rotate, as GNU's R does, write &roll
w                 error: 'w' is not a command
`),
  );
  assert.deepEqual(
    await dc(["--explain", "--dialect=gnu"], { stdin: "R" }),
    ok("R                 rotate the top n values\n"),
  );
});

Deno.test("--trace shows each command with its place, depth and stack", async () => {
  assert.deepEqual(
    await shell("dc --trace t 2>&1 | tr -s ' '", {
      files: { t: "2 [d*]x\np" },
    }),
    ok(`t:1:1 depth 0 2 stack: 2
t:1:3 depth 0 [d*] stack: 2 [d*]
t:1:7 depth 0 x stack: 2
t:1:4 depth 1 d stack: 2 2
t:1:5 depth 1 * stack: 4
4
t:2:1 depth 0 p stack: 4
`),
  );
});

Deno.test("shell one-liners", async () => {
  const script = `(seq 100; echo '[+z1<a]dsaxp') | dc
    dc <(echo 16o) <(echo 255p); echo "[$(echo hi)]P 10P" | dc; echo '16i 0A6364 P' | dc`;
  assert.deepEqual(await shell(script), ok("5050\nFF\nhi\n\ncd"));
});

Deno.test("an expression that is not UTF-8 keeps its bytes, or is refused", {
  // A binary aborts on such an argument, before dc starts.
  ignore: Deno.build.os !== "linux" || IS_STANDALONE,
}, async () => {
  const run = (flags) =>
    shell(`${shellWords(denoRun(...flags))} -e$'[\\xff\\xfe]Zp'`);
  assert.deepEqual(await run(["-A"]), ok("2\n"));
  assert.deepEqual(await run([]), {
    stdout: "",
    stderr:
      "dc: fatal error: <expression> is not UTF-8: put it in a file, or pipe it in\n",
    status: 4,
  });
});

const PLAN_9_BC = "/usr/lib/plan9/bin/bc";

Deno.test("runs the code that Plan 9's bc generates", {
  ignore: (await shell(`test -x ${PLAN_9_BC}`)).status !== 0,
}, async () => {
  const program = `define f(n) {
  if (n < 2) return (1)
  return (n * f(n - 1))
}
f(25)
for (i = 0; i < 99; i++) { a[i] = i ^ 2; if (i == 7) break; }
a[7]
scale = 9
sqrt(2)
`;
  assert.deepEqual(
    await shell(`${PLAN_9_BC} -c t.bc </dev/null | dc --dialect=unix`, {
      files: { "t.bc": program },
    }),
    ok("15511210043330985984000000\n49\n1.414213562\n"),
  );
});

Deno.test("a warning at every level of a recursion is shown in full only once", async () => {
  const program = "[d1-d0<a 2 1.5^ s. +]sa 3000 lax p";
  const { stdout, stderr } = await dc(["--dialect=gnu", "-e", program]);
  const headline =
    "dc: <expression>:1:15: warning: the fraction of the exponent is ignored (GNU dc: Runtime warning: non-zero scale in exponent)\n";
  assert.equal(stdout, "4501500\n");
  assert.equal(
    stderr,
    `${headline}  ${program}
                ^
  in macro a, called at <expression>:1:7
  ... 2,998 more calls ...
  in macro a, called at <expression>:1:32
${headline.repeat(2999)}`,
  );
});
