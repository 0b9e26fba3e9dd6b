// Variables, functions, statements and the prelude.
import assert from "node:assert/strict";
import { exactText, quickValue } from "../../lib/infix/describe.ts";
import { preludeNames } from "../../lib/infix/scope.ts";
import { LineReader } from "../../lib/language/lines.ts";
import { run } from "../../lib/machine/interpreter.ts";
import { fromSafe } from "../../lib/number/decimal.ts";
import { delegate, runJob } from "../../lib/runtime/jobs.ts";
import { decodeText, encodeText } from "../../lib/text/bytes.ts";
import { calculate, Calculator } from "../../mod.ts";
import { assertTable, calc, printed, stepsOf } from "../support/calc.ts";
import { newMachine, runOn } from "../support/machine.ts";

Deno.test("statements end at a semicolon or a line end, unless they are unfinished", () => {
  assertTable({
    "a = 1; a + 1;": "2",
    "a = 2 # 3; a = 4\n\n# (\na": "2",
    "a = (1 +\n\n2 # )\n) * 3\na": "9",
    "a = 5%\n-a": "-.05",
    "a = 2 *\n\n3\na": "6",
    "a = 7 mod\n4\na": "3",
    "x = 3; a = 2 x\n4\na": "6",
    "a =\n3\na": "3",
    "f(x) =\n2x\nf(4)": "8",
    "x = 1; a = 2x\n3\na": "2",
    "a = 1 ==\n1\na": "1",
    "a = 1 !=\n2\na": "1",
    "motor = 3\nmotor\n4": "4",
    "pi =\n3": "3",
    "a = 1; a + 1 =\n3": "3",
    "5!=\n3": "3",
    "a = 2; a =": "2",
    "a = 1\r\na\r\n": "1",
    // A script from before statements may continue a line with an operator.
    "100\n - 20\n * 2": "60",
    "100\n20": "20",
    "1;\n-2": "-2",
    "1\n-2\n3": "3",
    "1\nadd = 2\n-add": "-2",
    "a = 1\n-a": "-1",
    "max(1; 2)": "parse: expected an operator, but found ';'",
    "1); 2": "parse: a '(' is missing before the ')'",
    "a = 1 +\n": "parse: a number is missing at the end",
  });
  assert.equal(printed("7 [# nothing] &calc [a = 1] &calc f"), "7");
});

Deno.test("an error points at its token, in any statement and line", () => {
  const places = {
    "1; 2;  bb": [1, 8],
    "a = 1 # é\n(a +\n  α); 3": [3, 3],
    "1\n\n a = 1; f(a, a) = 2": [3, 9],
    "1;(2 *\n": [1, 7],
    "2;  1/0": [1, 5],
  };
  for (const [text, [line, column]] of Object.entries(places)) {
    assert.throws(() => calculate(text), {
      position: { file: "<input>", line, column },
    }, text);
  }
  const longest = `(${" ".repeat(999_996)}\n1)`;
  assert.equal(calculate(longest), "1");
  assert.throws(() => calculate(`(${" ".repeat(600_000)}\n`.repeat(9)), {
    message: /exceeds the limit of 1,000,000 characters/,
    position: { file: "<input>", line: 2, column: 399_999 },
  });
});

Deno.test("a definition is checked before it is made", () => {
  assertTable({
    "ans = 2": "parse: 'ans' is part of infix, and cannot be defined",
    "IF(a) = 2": "parse: 'IF' is part of infix, and cannot be defined",
    "f(mod) = 2": "parse: 'mod' is part of infix, and cannot be defined",
    "f(scale) = 2 scale; f(2)": "4",
    "ibase = 16":
      "parse: 'ibase' is bc's setting: write a number in another base as 0xff, 0o17 or 0b101",
    "f(a, b, a) = 2": "parse: the parameter 'a' is named twice",
    "f(2) = 3":
      "parse: a function's parameters must be names; to compare, write '=='",
    "1 + 1 = 2": "parse: '=' needs a name on its left; to compare, write '=='",
    "a = b = 2": "parse: 'b' is not a known name",
    "a += 1": "parse: 'a' is not a known name",
    "sum += 1": "parse: 'sum' is not a known name",
    "f(a) = a +* 2": "parse: expected a number, but found '*'",
    "f(a) = sin(a, 2)":
      "parse: 'sin' takes one argument, but the commas make 2",
    "f(a) = a + ans":
      "parse: 'ans' cannot be used in a function; pass it as an argument",
    "f(a) = a / total - max - 1 + g(a) + rad - 2 + sqrt; 1": "1",
    "f(a) = a &mask; mask = 6; f(3)": "2",
    "f() = 7; f() + f ()": "14",
    "e += 0; e - e()": "0",
    "a == 1": "parse: 'a' is not a known name",
    [`${"a".repeat(1000)} = 1; 2`]: "2",
  });
  assert.match(
    calc(`${"a".repeat(1001)} = 1`),
    /^parse: 'a+…' is not a name: a letter, then up to 999/,
  );
  const list = (n) => Array.from({ length: n }, (_, i) => `a${i}`).join(", ");
  assert.equal(calc(`f(${list(1000)}) = 1; 2`), "2");
  assert.equal(
    calc(`f(${list(1001)}) = 1`),
    "parse: a function has at most 1,000 parameters",
  );
});

Deno.test("an unknown name or a wrong call says what was probably meant, and where", () => {
  assertTable({
    "price = 3; prise":
      "parse: 'prise' is not a known name; the nearest is price",
    "price = 3; 2 prise":
      "parse: 'prise' is not an operator or a known name; the nearest is price",
    "R = 3; r": "parse: 'r' is not a known name; the nearest is R",
    "ab = 3; ac": "parse: 'ac' is not a known name",
    "abc = 3; abd": "parse: 'abd' is not a known name; the nearest is abc",
    "sqr(2)": "parse: 'sqr' is not a known function; the nearest is sqrt",
    "2 sqr(2)":
      "parse: 'sqr' is not an operator or a known name; the nearest is sqrt",
    "2 sqr":
      "parse: 'sqr' is not an operator or a known name: infix has no units, English words or dc commands",
    "pii": "parse: 'pii' is not a known name; the nearest is pi",
    "hypo(3, 4)": "parse: 'hypo' is not a known function; the nearest is hypot",
    "f(width) = widht; f(1)":
      "parse: in f: 'widht' is not a known name; the nearest is width",
    "f(a) = g(a); g(a, b) = a; f(1)":
      "parse: in f: g(a, b) takes 2 arguments, not 1",
    "f(a) = a; f()": "parse: f(a) takes one argument, not 0",
    "f(a) = a; f + 1": "parse: 'f' is a function: write f(a)",
    "l(2)": "parse: 'l' is not a known function; here it is ln",
    "l": "parse: 'l' is not a known name",
    "trunc(2.75,1)":
      "parse: 'trunc' takes one argument; for a decimal comma, set --point",
    "floor(23,5)":
      "parse: 'floor' takes one argument; for a decimal comma, set --point",
    "floor(1,234)": "parse: '1,234' has two readings: write 1234 or 1.234",
    "floor(1,234.5)": "1234",
    "floor(1..2)": "parse: '1..2' is not a number",
    "gcd(4)": "parse: 'gcd' takes 2 arguments or more",
    "pow(4)": "parse: 'pow' takes 2 arguments",
    "sum()": "parse: expected a number, but found ')'",
    "2 &pi": "parse: expected an operator, but found '&pi'",
    "m = 6; 3 &m": "2",
    "hex(255)": "parse: 'hex' is not a known function",
  });
  for (const text of ["m", "m(2)", "f(a) = m(a); f(1)", "f(a) = m; f(1)"]) {
    assert.match(
      printed(`[d*] [m] &define [${text}] &calc`),
      /^parse: (in f: )?'m' is a dc macro, which infix cannot call$/,
    );
  }
  assert.equal(
    printed("[d*] [m] &define [f(a) = m(a) + m; m = 2; m(3) + f(1)] &calc p"),
    "10",
  );
});

Deno.test("numbers and calls are looked up separately, and the user's come first", () => {
  assertTable({
    "area(w, h) = w * h; area = area(3, 4); area(area, 2)": "24",
    "f = 2; f(x) = x + 1; f(f)": "3",
    "pmt = pmt(0, 10, 500); pmt(0, 2, pmt)": "25",
    "E = 5; E - 5 + 0e": "0",
    "add(a, b) = a - b; add(5, 3) + (1 plus 1)": "4",
    "fact(n, m) = if(n < 2, m, fact(n - 1, m * n)); fact(5, 1) + 3!": "126",
    "sqrt(x) = 0; hypot(3, 4) + √4": "7",
    "pi = 3; pi + round(pi(), 2)": "6.14",
    "f(g) = g(2) + g; g(n) = 10n; f(1)": "21",
    "a = 1; a = 2; a = a + 1; a": "3",
    "HYPOT(3, 4)": "5",
  });
  assert.equal(
    printed(
      "[f = 2; f(x) = -x] &calc 5 &f p [f = 3] &calc &f p [f(f)] &calc p",
    ),
    "-5\n3\n-3",
  );
});

Deno.test("text is parsed again only when a name changes its kind", () => {
  const program =
    "[[a(2)^2 + f(1)] &calc n [ ]n]sm [a = 3; f(x) = a(x + 1)] &calc lmx [a = 4] &calc lmx [a(x) = x + 3] &calc lmx";
  assert.equal(printed(program), "18 24 30");
  const body = `if(n < 0, ${"n + ".repeat(200)}1, n)`;
  const loop = (turns, text) =>
    stepsOf(
      `[n = 1; f(n) = ${body}] &calc ${turns}si [[${text}] &calc c li1- dsi 0<L]dsLx`,
    );
  for (const text of [body, "f(n)", `g(n) = ${body}`]) {
    assert(loop(101, text) - loop(1, text) < 100 * 1000, text);
    assert(loop(1, text) > 10_000);
  }
});

Deno.test("each comparison and logical operator gives 1 or 0, and skips what it can", () => {
  const values = {
    "-2": -2,
    "0": 0,
    "1/3": 1 / 3,
    "1": 1,
    "1.0": 1,
    "sqrt(2)": 1.4,
    "10^20": 1e20,
  };
  for (const [a, x] of Object.entries(values)) {
    for (const [b, y] of Object.entries(values)) {
      if (a === "sqrt(2)" && b === a) continue;
      const want = [
        x === y,
        x !== y,
        x < y,
        x <= y,
        x > y,
        x >= y,
        x && y,
        x || y,
        x < y && y < 1,
        x ? y < 1 : x < y,
      ];
      const texts = ["==", "!=", "<", "<=", ">", ">=", "&&", "||"].map((sign) =>
        `${a} ${sign} ${b}`
      )
        .concat(`${a} < ${b} < 1`, `if(${a}, ${b} < 1, ${a} < ${b})`);
      const found = printed(texts.map((text) => `[${text}] &calc n`).join(" "));
      assert.equal(
        found,
        want.map((flag) => flag ? 1 : 0).join(""),
        `${a}, ${b}`,
      );
    }
  }
  assertTable({
    "0 && 1/0": "0",
    "2 || 1/0": "1",
    "2 < 1 < 1/0": "0",
    "5 + (1 < 2 < 3 <= 3) + (1 < 2 < 2 < 3)": "6",
    "if(0, 1/0, 7)": "7",
  });
});

Deno.test("whole numbers stay exact on both sides of 2^53", () => {
  for (
    const a of [
      2n ** 53n - 2n,
      2n ** 53n - 1n,
      2n ** 53n,
      94906267n,
      -(2n ** 53n) + 1n,
      0n,
    ]
  ) {
    for (const b of [1n, 2n, -1n, 94906267n]) {
      const found = printed(
        `[a = ${a}; b = ${b}] &calc [a + b] &calc p [a - b] &calc p [a * b] &calc p`,
      );
      assert.equal(found, [a + b, a - b, a * b].join("\n"));
    }
  }
});

Deno.test("a name keeps its exact value, and the places of its numbers", () => {
  const digits = (text) => printed(`3000k [${text}] &calc p`);
  assert.equal(
    printed(
      "[r = sqrt(2); s = r + pi] &calc [r = 0; pi = 3] &calc 3000k [s] &calc p",
    ),
    digits("sqrt(2) + pi"),
  );
  assert.equal(
    calc("a = 1/3 + 0e-25; f(n) = n * a; f(1)"),
    `.${"3".repeat(25)}`,
  );
  assert.equal(calc("f(n) = n/3 + 0e-25; f(1)"), `.${"3".repeat(25)}`);
  assert.equal(
    printed("[f(n) = n/3] &calc 25k 1 1/ 0k &f p"),
    `.${"3".repeat(25)}`,
  );
  assert.equal(calc(`1/3 + 0.${"0".repeat(2100)}e-5`), `.${"3".repeat(2105)}`);
  assertTable({
    "n = 3^30000; m = n + 1; m mod 10": "2",
    "n = 1/3^20000; n * 3^20000 == 1": "1",
  });
});

/** How many digits of `s` are right at 1,500 places, after `text` at none. */
function rightDigits(text, truth) {
  const [found, want] = [`[${text}] &calc 1500k [s]`, `1500k [${truth}]`].map((
    code,
  ) => printed(`${code} &calc p`));
  return found === want ? Infinity : found.replace(/.*\./, "").length;
}

Deno.test("past its limits, an exact form becomes 1,000 more digits than it prints", () => {
  const chain = (
    n,
  ) => [`s = pi${"; s = s + 1".repeat(n - 1)}`, `pi + ${n - 1}`];
  assert.equal(rightDigits(...chain(90)), Infinity);
  assert.equal(rightDigits(...chain(91)), 1020);
  const wide = (n) => [`s = sum(pi${", 1".repeat(n)})`, `pi + ${n}`];
  assert.equal(rightDigits(...wide(999)), Infinity);
  assert.equal(rightDigits(...wide(1000)), 1020);
  const long = (n) => [`s = 1/3^${n}${" + 1/7".repeat(95)}`, `95/7 + 1/3^${n}`];
  assert.equal(rightDigits(...long(10_000)), Infinity);
  assert.equal(rightDigits(...long(11_000)), 1020);
  assert.equal(calc(`n = 10^6000${"; n += 1".repeat(200)}; n mod 1000`), "200");
});

Deno.test("a value that is too large to keep has 1,020 significant digits, however small", () => {
  const text = `[s = pi / 10^2000${
    "; s *= 1".repeat(95)
  }] &calc 4000k [s * 10^2000] &calc`;
  assert.equal(printed(`${text} Xp`), "1019");
  // The comparison needs exact values, and the limit on a fraction counts from its places.
  const isExact = (k) =>
    printed(
      `${k}k [s = (3^30000 == 9^15000) / 3^20000; s * 3^20000 == 1] &calc p`,
    );
  assert.deepEqual([isExact(4000), isExact(5000)], ["0", "1"]);
});

Deno.test("the memory guard sees a text's definitions and its calls in progress", () => {
  const machine = newMachine();
  machine.reader = new LineReader(machine.syntax, "t").pushAll(
    encodeText("[a = 77; g(x) = x; f(n) = f(n); f(88)] &calc"),
  );
  assert.equal(run(machine, 20_000).kind, "budget");
  assert.deepEqual([77, 88].map((n) => machine.task.held().includes(n)), [
    true,
    true,
  ]);
});

Deno.test("an iteration takes steps in proportion to its length", () => {
  for (
    const step of [
      "a = sin(a) + cos(a)",
      "a = (a + 2/a) / 2",
      "a = a * 7/3 / (7/3)",
    ]
  ) {
    const steps = (turns) =>
      stepsOf(`[a = 1] &calc ${turns} [[${step}] &calc 1- d 0<L]dsLx`);
    assert(steps(120) < 2.4 * steps(60), step);
  }
});

Deno.test("recursion has a limit, obeys maxSteps and a signal, and then changes no name", async () => {
  const depth = "d(n) = if(n == 1, 1, 1 + d(n - 1)); ";
  assert.equal(calc(`${depth}d(100000)`), "100000");
  assert.equal(
    calc(`${depth}d(100001)`),
    "runtime: the calls of 'd' nest more than 100,000 deep",
  );
  const dc = new Calculator();
  dc.runSync("[a = 1; fib(n) = if(n < 2, n, fib(n - 1) + fib(n - 2))] &calc");
  const endless = "[a = 2; fib(99)] &calc";
  assert.throws(() => dc.runSync(endless, { maxSteps: 1e5 }), {
    kind: "runtime",
    message: "the budget of 100,000 steps is spent",
  });
  await assert.rejects(
    dc.run(endless, { signal: AbortSignal.timeout(1), maxSteps: 2e9 }),
    { name: "TimeoutError" },
  );
  assert.equal(dc.runSync("zn c [a] &calc p"), "21\n");
});

Deno.test("operations that run in another process give the same results", () => {
  const program =
    `[f(x) = 3^x / 7; r = sqrt(f(9000)); floor(r) mod 1000] &calc p 400k [r = pi * e; ln(r) + 1/f(900)] &calc p
    [floor(exp(700)) + 0x${
      "f".repeat(2500)
    } + 1.5e2500] &calc p [3^30000 mod 7] &calc p [(2^30000 / 2^29999) == 2] &calc p [sqrt(-pi)] &calc`;
  const machine = newMachine({ lineLength: 0 });
  machine.reader = new LineReader(machine.syntax, "t").pushAll(
    encodeText(program),
  );
  machine.ceiling = 30;
  let [text, jobs] = ["", 0];
  for (;;) {
    const pause = run(machine, 1e6);
    text += decodeText(machine.output.take());
    if (pause.kind === "error") text += `math: ${pause.cause.message}`;
    if (pause.kind === "error" || pause.kind === "input") break;
    if (pause.kind !== "long") continue;
    const { job, finish } = delegate(machine);
    const result = runJob(job);
    if (result.details.failure) {
      text += `math: ${result.details.failure.message}`;
      break;
    }
    text += decodeText(result.bytes);
    finish(result);
    jobs++;
  }
  assert(jobs > 10, `only ${jobs} jobs`);
  assert.equal(text, printed(program));
});

Deno.test("a definition's text gives the same value in another calculator", () => {
  const texts = {
    "5%": "5%",
    "-2.50": "-2.5",
    "2/-6": "(-1)/3",
    "(1/3)%": "(100 * (1/300))%",
    "0.1^30": "1/10^30",
    "1/3 + 0e-25": "1/3 + 0e-25",
    "1/3 + 0e-20": "1/3",
    "0.1^20": "0.00000000000000000001",
    "-pi * √2 - abs(-e)^2": "((-pi()) * sqrt(2)) - (abs((-e())) ^ 2)",
    "max(pi, -1) mod 2": "mod(max(pi(), (-1)), 2)",
    "2^(10^7)": "2 ^ 10000000",
  };
  const definitionOf = (text) => {
    const machine = newMachine();
    runOn(machine, `[a = ${text}] &calc`);
    return machine.names.get("a")[0];
  };
  for (const [text, want] of Object.entries(texts)) {
    assert.deepEqual(exactText("a", definitionOf(text)), {
      text: `a = ${want}`,
      long: undefined,
    });
    if (!text.includes("10^7")) assert.equal(calc(want), calc(text));
  }
  assert.equal(
    exactText("a", definitionOf("50000! + 0.5")).text,
    "a = ans/10^1",
  );
  const { tau, lg } = Object.fromEntries(preludeNames());
  assert.deepEqual([
    exactText("tau", tau.definition).text,
    exactText("lg", lg.definition).text,
  ], ["tau = 2 pi", "lg(x) = log10(x)"]);
  const stored = fromSafe(150, 2);
  assert.equal(
    quickValue({ kind: "number", value: stored, places: 2, stored }),
    stored,
  );
  assert.equal(quickValue(definitionOf("sqrt(2)^2")), 2);
  assert.equal(quickValue(definitionOf("pi^(10^6)")), undefined);
  assert.equal(quickValue(definitionOf("exp(10^12)")), undefined);
});

Deno.test("the prelude's names are words too, and agree with their formulas", () => {
  const words = {
    "&tau": "2 pi",
    "1000 &lg": "3",
    "_2 &exp2": "1/4",
    "5 12 &hypot": "13",
    "10 3 &npr 3 10 &npr + 3 3 &npr +": "726",
    "_4 &sign 0 &sign 9 &sign 2*++": "1",
    "_2.75 &frac": "-0.75",
    ".1 2 210 &pmt": "-121",
    "0 4 10 &pmt": "-2.5",
    ".1 2 _10 _100 &fv": "142",
    "0 2 _10 _100 &fv": "120",
    ".1 2 _121 _242 &pv": "410",
    "0 2 _10 _100 &pv": "120",
  };
  for (const [code, value] of Object.entries(words)) {
    assert.equal(printed(`${code} f`), calc(value), code);
  }
  const used = new Set(Object.keys(words).join().match(/(?<=&)\w+/g));
  assert.deepEqual([...preludeNames().keys()], [...used]);
  assert.equal(
    printed("1 &hypot"),
    "runtime: '&hypot' needs 2 values for hypot(a, b), but the stack holds only 1",
  );
  assert.equal(
    printed("&lg"),
    "runtime: '&lg' needs a value for lg(x), but the stack is empty",
  );
});

Deno.test("ans is the value under the string, which only a result replaces", () => {
  assert.equal(printed("7 5 [a = ans; 100 - a * ans] &calc f"), "75\n7");
  assert.equal(printed("5 [a = ans] &calc f"), "5");
  assert.equal(printed("25k 1 3/ 0k [ans] &calc Xp"), "25");
  assert.equal(printed("[1/3] &calc [ans * 3] &calc p"), `.${"9".repeat(20)}`);
  const sines = "s(n) = if(n == 0, 0, s(n - 1) + sin(n))";
  assert.equal(
    calculate(`${sines}\ns(100)\nn = 1\n(ans - round(ans, 30)) * 10^30`),
    calculate(`${sines}; (s(100) - round(s(100), 30)) * 10^30`),
  );
});

Deno.test("hex, oct and bin show a whole statement", () => {
  assertTable({
    "hex(255)": "0xFF",
    "BIN (-5)": "-0b101",
    "oct(30/2); ans + 1": "16",
    "hex(0)": "0x0",
    "hex(x) = 1; hex(2)": "1",
  }, calculate);
  assert.throws(() => calculate("hex(1) + 1"), {
    kind: "parse",
    message: "hex(x) shows a value, so it must be the whole statement",
  });
  assert.throws(() => calculate("hex(pi)"), {
    kind: "math",
    message: "a number shown in another base must be a whole number",
  });
});

Deno.test("kept names come after the built-in ones and before the prelude, and are read only if needed", () => {
  const donor = newMachine();
  runOn(donor, "[tau = 1; e = 1; vat = 2; f(x) = -x] &calc [d*] [m] &define");
  const machine = newMachine();
  let reads = 0;
  machine.names.keptNames = { all: () => (reads++, donor.names.all) };
  assert.equal(runOn(machine, "[a = 1; round(e) + a] &calc p").text, "4\n");
  assert.equal(reads, 0);
  assert.equal(
    runOn(machine, "[m] &calc").text,
    "parse: 'm' is a dc macro, which infix cannot call\n",
  );
  assert.equal(
    runOn(
      machine,
      "[f = 5; f(tau + vat)] &calc p 3 &m p &vat p [m = 2; m(4)] &calc p [m(5)] &calc p",
    ).text,
    "-3\n9\n2\n8\n10\n",
  );
  assert.equal(
    runOn(machine, "[vta] &calc").text,
    "parse: 'vta' is not a known name; the nearest is vat\n",
  );
});
