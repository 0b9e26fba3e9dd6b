// dc --calc, as a shell script uses it.
import assert from "node:assert/strict";
import { readArguments } from "../../lib/cli/options/table.ts";
import {
  DC,
  dc,
  decode,
  ok,
  start,
  temporaryFolder,
} from "../support/command.ts";

Deno.test("under --calc, an argument is an option only if it could not be infix", () => {
  const names = (arg) =>
    readArguments("", ["--calc", arg, "1"]).given.slice(1).map(({ name }) =>
      name
    )[0];
  for (
    const arg of [
      "-5+3",
      "-(2)",
      "-.5",
      "-pi",
      "-exp(1)",
      "-e^2",
      "-floor(2.5)",
      "-cos(0)",
      "-x*2",
      "-",
      "--5",
      "-Sum(1)",
    ]
  ) {
    assert.equal(names(arg), "operand", arg);
  }
  const options = {
    "-e": "expression",
    "-e1+1": "expression",
    "-ea=2": "expression",
    "-fa.calc": "file",
    "-S30": "scale",
    "-Lz": "no-line-length",
    "--sc": "scale",
  };
  for (const [arg, name] of Object.entries(options)) {
    assert.equal(names(arg), name, arg);
  }
  assert.equal(readArguments("", ["-5", "--ca"]).given[0].name, "operand");
  assert.equal(readArguments("--calc", ["-5"]).given[0].name, "operand");
  assert.throws(() => readArguments("", ["-5", "--"]), /unknown option '-5'/);
});

Deno.test("--calc runs files and expressions in order, then its operands", async () => {
  const files = { "a.calc": "\ufeffa = 1/3\r\nf(n) = n * (\r\n  a)  # [\r\n1" };
  assert.deepEqual(
    await dc([
      "--calc",
      "-f(3)",
      "+",
      "ans",
      "-f",
      "a.calc",
      "-S25",
      "-e",
      "a; hex(2^400) ; 1/3",
    ], { files }),
    ok(
      `1\n0.${"3".repeat(25)}\n0x1${"0".repeat(100)}\n0.${"3".repeat(25)}\n-0.${
        "6".repeat(24)
      }7\n`,
    ),
  );
  // What DC_ENV_ARGS runs is still dc.
  const env = { DC_ENV_ARGS: "--dialect=gnu -e '22k 16o'" };
  assert.deepEqual(
    await dc(["--calc", "-"], { env, stdin: "100/3" }),
    ok(`33.${"3".repeat(22)}\n`),
  );
});

Deno.test("the first error ends --calc with its status, at its line and column", async () => {
  const failures = [
    [
      "1\nα = 2; (α +\n  α * bb)\n3",
      2,
      "<stdin>:3:7: parse error: 'bb' is not a known name\n    α * bb)\n        ^\n",
    ],
    [
      "1\n\n2 - 1 = 3",
      2,
      "<stdin>:3:7: parse error: '=' needs a name on its left; to compare, write '=='\n  2 - 1 = 3\n        ^\n",
    ],
    [
      "1;  1/0\n3",
      1,
      "<stdin>:1:5: math error: divide by zero\n  1;  1/0\n      ^\n",
    ],
    [
      "1\n(2 +\n",
      2,
      "<stdin>:2:5: parse error: a number is missing at the end\n  (2 +\n      ^\n",
    ],
  ];
  for (const [stdin, status, message] of failures) {
    const result = await dc(["--calc", "--dialect=gnu"], { stdin });
    assert.deepEqual(result, {
      stdout: "1\n",
      stderr: `dc: ${message}`,
      status,
    });
  }
  assert.match(
    (await dc(["--calc", "-O16", "255"])).stderr,
    /^dc: fatal error: --obase is for dc code.*\n.*hex\(255\)/,
  );
  const { stderr, status } = await dc(["--calc", "--explain", "1"]);
  assert.deepEqual([stderr, status], [
    "dc: fatal error: --explain is for dc code, so it cannot go with --calc\n",
    4,
  ]);
});

Deno.test("--calc answers each line before it reads the next", async () => {
  using folder = temporaryFolder();
  const child = start(folder, [...DC, "--calc"]);
  const [input, output] = [child.stdin.getWriter(), child.stdout.getReader()];
  for (
    const [line, answer] of [["1/4\n", "0.25\n"], [
      "a = ans *\n8\nsqrt(a)^2\n",
      "2\n",
    ]]
  ) {
    await input.write(new TextEncoder().encode(line));
    assert.equal(decode((await output.read()).value), answer);
  }
  await Promise.all([input.close(), output.cancel(), child.stderr.cancel()]);
  assert.equal((await child.status).code, 0);
});

Deno.test("--calc prints a long result whole", async () => {
  const { stdout } = await dc(["--calc", "-3^1500000; hex(ans)"]);
  assert.equal(
    stdout,
    `-${3n ** 1500000n}\n-0x${(3n ** 1500000n).toString(16).toUpperCase()}\n`,
  );
});
