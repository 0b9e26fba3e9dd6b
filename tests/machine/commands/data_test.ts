import assert from "node:assert/strict";
import { Calculator, evaluate } from "../../../mod.ts";
import { dc, denoRun, ok, shell } from "../../support/command.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { fc, property } from "../../support/properties.ts";

// deno-fmt-ignore
const READINGS = {
  "-5": "-5", "_5": "-5", "−5": "-5", "+5": "5", "-0": "0", ".5": ".5", "5.": "5", "007": "7",
  "1.5e-3": ".0015", "1E+3": "1000", "0xff": "255", "-0XFF": "-255", "0b101": "5", "0o17": "15",
  "1,234.50": "1234.50", "1,234,567": "1234567", "1_000_000": "1000000",
  "$12.50": "12.50", "-$5": "-5", "€7": "7", "£7": "7", "¥7": "7", "7€": "7",
  "12345678901234567890.5": "12345678901234567890.5",
};
const AMBIGUOUS = ["1,234", "1,5", "1.234,50", "$2,500", "1,234e3"];
// deno-fmt-ignore
const NO_NUMBERS = ["Amount", "-", ".", "1.2.3", "1,23,456", "1_00", "--5", "$5€", "5%", "(5)", "1e", "0x", "0b2", "1\u00a0000", "5p"];

function reading(text, options) {
  const lines = [text];
  const calculator = new Calculator({ input: () => lines.shift() ?? null });
  try {
    calculator.runSync("9 &read", options);
    return { stack: calculator.stack.map(String) };
  } catch ({ kind, message, hint }) {
    return { stack: calculator.stack.map(String), kind, message, hint };
  }
}

Deno.test("&read and &number read each way to write a number", () => {
  assert.deepEqual(reading(Object.keys(READINGS).join(" \t\r\n")), {
    stack: ["9", ...Object.values(READINGS)],
  });
  for (const [text, want] of Object.entries(READINGS)) {
    assert.equal(evaluate(`2i [${text}] &number n`), want);
  }
});

Deno.test("what is no number names its line, and nothing is pushed", () => {
  for (const text of [...NO_NUMBERS, ...AMBIGUOUS]) {
    const { stack, kind, message, hint } = reading(`1\r\n\r2\n3 ${text} 4`);
    const isAmbiguous = AMBIGUOUS.includes(text);
    const cause = isAmbiguous
      ? `the comma in '${text}' is ambiguous`
      : `'${text}' is not a number`;
    assert.deepEqual([stack, kind, message], [
      ["9"],
      "runtime",
      `line 4 of the data: ${cause}`,
    ]);
    assert.equal(hint !== undefined, isAmbiguous);
  }
  assert.match(
    reading("1e999999999").message,
    /^line 1 of the data: the result would pass/,
  );
  assert.match(reading("\x1b[2J").message, /'\\x1B\[2J' is not/);
});

Deno.test("each command that the hint for a comma gives has its reading", async () => {
  const [thousands, point] = reading("1,234").hint.match(
    /tr -d ,|tr -d \. \| tr , \./g,
  );
  const total = (data, filter) =>
    `echo ${data} | ${filter} | dc -e '&read &sum p'`;
  assert.deepEqual(
    await shell(
      `${total("1,234 2,000", thousands)}; ${total("1.234,50 1,5", point)}`,
    ),
    ok("3234\n1236.00\n"),
  );
});

Deno.test("the command that the hint for a heading gives drops it", async () => {
  const filter = reading("Amount\n1").hint.split(": ")[1];
  assert.deepEqual(
    await shell(
      `printf 'Amount\\n1\\n2\\n' | ${filter} | dc -e '&read &sum p'`,
    ),
    ok("3\n"),
  );
});

Deno.test("a budget stops &read and &sum, and they leave the stack as it was", () => {
  const spent = "the budget of 30,000 steps is spent";
  for (const data of ["1 ".repeat(20_000), "1e99999999"]) {
    const { stack, message } = reading(data, { maxSteps: 30_000 });
    assert.deepEqual([stack, message], [["9"], spent]);
  }
  const calculator = new Calculator();
  calculator.runSync("1 1e_99999999 [a]");
  assert.throws(() => calculator.runSync("&sum", { maxSteps: 30_000 }), {
    message: spent,
  });
  assert.throws(() => calculator.runSync("r R &sum"), {
    message: "expected a number, but found a string",
  });
  assert.deepEqual(calculator.stack.map(String), ["1", "a"]);
});

property(
  "where the data is cut, and where slices end, never matters",
  300,
  fc.array(fc.nat(300)),
  fc.integer({ min: 1, max: 50 }),
  (cuts, slice) => {
    const bytes = new TextEncoder().encode(Object.keys(READINGS).join("\r\n"));
    const edges = [0, ...cuts.sort((a, b) => a - b), Infinity];
    const data = edges.slice(1).map((end, i) => bytes.slice(edges[i], end));
    const { text } = runOn(newMachine(), "&read f", { slices: [slice], data });
    assert.deepEqual(
      text.trim().split("\n").reverse(),
      Object.values(READINGS),
    );
  },
);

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
