// The words that read data, as commands: the stack, budgets, levels and input.
import assert from "node:assert/strict";
import { encodeText } from "../../../lib/text/bytes.ts";
import { dc, denoRun, ok, shell } from "../../support/command.ts";
import { feeding } from "../../support/data.ts";
import { newMachine, runOn } from "../../support/machine.ts";

Deno.test("a budget stops each word, which leaves the stack as it was", () => {
  const spent = "the budget of 30,000 steps is spent";
  for (const data of ["1\n".repeat(20_000), "1e99999999"]) {
    for (const [word, left] of [["&read", "9"], ["1 &column", "9 1"]]) {
      const { stack, message } = feeding(`9 ${word}`, data, {
        maxSteps: 30_000,
      });
      assert.deepEqual([stack, message], [left, spent]);
    }
    assert.equal(
      feeding("[c] &each", data, { maxSteps: 30_000 }).message,
      spent,
    );
  }
});

Deno.test("a column's number is whole and at least 1", () => {
  for (
    const [which, cause] of [["0", "at least 1"], ["1.5", "a whole number"]]
  ) {
    const { stack, kind, message } = feeding(`${which} &column`, "1\n");
    assert.deepEqual([stack, kind, message], [
      which,
      "math",
      `a column's number must be ${cause}`,
    ]);
  }
});

Deno.test("a statistic right after many values gives what it gives on the stack", () => {
  const data = Array.from(
    { length: 12_000 },
    (_, i) => `${i * 7919 % 1009}.${i % 13}`,
  )
    .with(5, "12345678901234567890").join("\n");
  for (
    const word of [
      "sum",
      "least",
      "greatest",
      "mean",
      "median",
      "variance",
      "stdev",
    ]
  ) {
    const { stack } = feeding(`9k &read z R &${word} 7`, data);
    assert.match(stack, /^[\d.]+ 7$/);
    assert.equal(feeding(`9k &read &${word} 7`, data).stack, stack);
    assert.equal(feeding(`9k 1 &column &${word} 7`, data).stack, stack);
  }
  assert.equal(feeding("5 &read &sum", "1\n".repeat(12_000)).stack, "12005");
  const { stack, kind } = feeding(
    "&read &product",
    "0e-200000\n".repeat(12_000),
  );
  assert.deepEqual([kind, stack.split(" ").length], ["math", 12_000]);
});

for (const compiled of [false, true]) {
  const each = (program, text, options) =>
    runOn(newMachine({ compiled, ...options }), program, {
      data: [encodeText(text)],
    })
      .text.trim().replaceAll("\n", " ");

  Deno.test(`&each is one level of macro${compiled ? ", compiled" : ""}`, () => {
    assert.equal(each("[- p c] &each", "7 -2\r\n\n  \n$3.50 1"), "9 2.50");
    assert.equal(each("[, p] &each , p", "5\n"), "3 1");
    assert.equal(
      each("[q]sq [[d 3=q p] &each [in]p] x [out]p", "1\n2\n3\n4\n"),
      "1 2 4 in out",
    );
    assert.equal(each("[[p q] &each [in]p] x [out]p", "1\n2\n"), "1 in out");
    assert.equal(each("[p 1Q 9p] &each", "1\n2\n"), "1 2");
    assert.equal(each("[] &each f", "1 2\n3\n"), "3 2 1");
    assert.equal(
      each("5 &each", "1\n"),
      "runtime: a number cannot run as a macro",
    );
  });

  Deno.test(`a bad line ends &each in a dialect that continues after errors${compiled ? ", compiled" : ""}`, () => {
    assert.equal(
      each("[] &each f", "1\n2 x\n3\n", { dialect: "gnu", words: true }),
      "runtime: line 2 of the data: 'x' is not a number 1",
    );
  });
}

Deno.test("what &each has not used is there for the next reader", () => {
  const data = "1\n2\n3\nx\n";
  assert.equal(feeding("[q] &each [q] &each", data).stack, "1 2");
  assert.equal(feeding("[? +] &each", "1\n2\n3\n4\n").stack, "3 7");
  const { stack, message } = feeding("[q] &each &read", data);
  assert.deepEqual([stack, message], [
    "1",
    "line 4 of the data: 'x' is not a number",
  ]);
});

Deno.test("&each answers a line before it reads the next", async () => {
  const script =
    `mkfifo in out; dc -e '[d * p c] &each' <in >out & exec 3>in 4<out
    for n in 3 -1.5; do echo $n >&3; read answer <&4; echo $answer; done`;
  assert.deepEqual(await shell(script), ok("9\n2.2\n"));
});

Deno.test("a million lines are totalled, with no permission", async () => {
  const stdin = "1.25\n-3\n".repeat(500_000);
  assert.deepEqual(
    await dc(["-e", "&read &sum p"], { stdin, command: denoRun() }),
    ok("-875000.00\n"),
  );
});

Deno.test("data may follow its program, and never runs after an error", async () => {
  assert.deepEqual(
    await dc([], { stdin: "&read &sum p\r1\r-3\r" }),
    ok("-2\n"),
  );
  assert.deepEqual(await dc([], { stdin: "[p q] &each\n1\n2p\n" }), ok("1\n"));
  const stdin = `1\nx\n${"7p\n".repeat(100_000)}`;
  const { stdout, stderr } = await dc(["-ie", "&read"], { stdin });
  assert.equal(stdout, "");
  assert.match(
    stderr,
    /runtime error: line 2 of the data: 'x' is not a number/,
  );
});

Deno.test("a word that comes late in a compiled loop is loaded then, and is traced once", async () => {
  assert.deepEqual(
    await dc(["-e", "[d &fact s.]sw 0[1+ d500=w d999>a]dsax l.Zp"]),
    ok("1135\n"),
  );
  const { stderr } = await dc(["--trace", "-e", "3 &fact 1 &sum"]);
  assert.deepEqual(
    stderr.match(/&\w+ +stack: .*/g).map((line) => line.replace(/ +/g, " ")),
    ["&fact stack: 6", "&sum stack: 7"],
  );
});

Deno.test("a warning about data goes to standard error, and the status stays 0", async () => {
  const stdin = "k,n\na,1\nb,4\nTotal,5\n";
  for (const dialect of ["native", "gnu", "mks"]) {
    const args = [`--dialect=${dialect}`, "--words", "-e", "2 &column &sum p"];
    const { stderr, ...rest } = await dc(args, { stdin });
    assert.deepEqual({ ...rest, stderr: "" }, ok("5\n"));
    assert.match(stderr, /warning: line 4 of the data: 'Total' was left out/);
    assert.match(stderr, /hint: --totals=keep/);
    assert.deepEqual(
      await dc(["--totals=keep", ...args], { stdin }),
      ok("10\n"),
    );
  }
});

Deno.test("skipInvalid gives one warning with the count, in a list too", () => {
  for (const program of ["&read &sum", "0 [+] &each", "1 &column &sum"]) {
    const warnings = [];
    const { stack } = feeding(program, "4\nlost\n8\n?", {
      skipInvalid: true,
      onError: ({ message }) => warnings.push(message),
    });
    assert.deepEqual([stack, warnings], ["12", [
      "line 2 of the data: 'lost' is not a number; 2 skipped",
    ]]);
  }
});
