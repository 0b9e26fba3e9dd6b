// Following a hint must never give a wrong answer, so each one is run.
import assert from "node:assert/strict";
import { knownWords } from "../../lib/advisor/infix.ts";
import { evaluate } from "../../mod.ts";
import { follow, hintOf } from "../support/advice.ts";
import { dc, ok, shell } from "../support/command.ts";
import { machineAfter } from "../support/prompt.ts";
import { fc, property } from "../support/properties.ts";

const INFIX = "operators come after their operands";
const CALC = "; --calc reads infix";
const SIGN = "'-' subtracts; write a negative number as";
const POWER = "for any power, set a precision (20k) and write '&pow '";
const STRING = "a string goes in brackets: [hello] p";
const SPACE = "a space also names a register:";
const gnu = (fact) => `GNU dc ${fact}: try --dialect=gnu`;

/** The hint, less the mention of `--calc`, which has a test of its own. */
const adviceOf = (program, options) =>
  hintOf(program, options)?.replace(CALC, "");

// A mistake, its hint, the intended output, and the text that the hint replaces.
// deno-fmt-ignore
const ADVICE = [
  ["-5 3+p", `${SIGN} _5`, "-2", "-5"],
  ["3 -5 * p", `${SIGN} _5`, "-15", "-5"],
  ["16i -1A 2*p", `${SIGN} _1A`, "-52", "-1A"],
  ["1e-3 p", "write 1e-3 as 1e_3", ".001", "1e-3"],
  ["1e+3 p", "write 1e+3 as 1e3", "1000", "1e+3"],
  ["2+3", `${INFIX}: 2 3 + p`, "5"],
  ["(1+2)*3", `${INFIX}: 1 2 + 3 * p`, "9"],
  ["(1-1)/3", `${INFIX}: 20k 1 1 - 3 / p`, "0"],
  [".5^2", `${INFIX}: [.5^2] &calc p`, ".25"],
  ["1.5*1.5", `${INFIX}: 2k 1.5 1.5 * p`, "2.25"],
  ["2k 1/3 p", `${INFIX}: 2k 1 3 / p`, ".33"],
  ["scale=2; 1/3", `${INFIX}: 2k 1 3 / p`, ".33"],
  ["1/3*3", `${INFIX}: [1/3*3] &calc p`, "1"],
  ["1/10^25", `${INFIX}: [1/10^25] &calc p`, `.${"0".repeat(24)}1`],
  ["1e-3*2", `${INFIX}: 3k 1e_3 2 * p`, ".002"],
  ["7//2", `${INFIX}: [7//2] &calc p`, "3"],
  ["2⁴", `${INFIX}: 2 4 ^ p`, "16"],
  ["10k1.5e-05 p", "write 1.5e-05 as 1.5e_5", ".000015", "1.5e-05"],
  ["16i ff p", "write hexadecimal as FF", "255", "ff"],
  ["16i fa.8 2*p", "write hexadecimal as FA.8", "501.0", "fa.8"],
  ["16i\n0xab 10 * p", "write hexadecimal as AB", "2736", "0xab"],
  ["0xab 10 + p", "write 0xab as 171", "181", "0xab"],
  ["1\u00a02+p", "write a plain space ' '", "3", "\u00a0"],
  ["5 3 − p", "write '-' to subtract, or '_' for a sign", "2", "−"],
  ["6 7×p", "write '*'", "42", "×"],
  ["6 3÷p", "write '/'", "2", "÷"],
  ["2 3ˆp", "write '^'", "8", "ˆ"],
  ["5²p", "write ' 2^'", "25", "²"],
  ["5³p", "write ' 3^'", "125", "³"],
  ["[7p]sa 1 2≠a", "write '!='", "7", "≠"],
  ["[7p]sa 2 1≤a 1 2≤a", "write '!>'", "7", /≤/g],
  ["[7p]sa 2 1≥a 1 2≥a", "write '!<'", "7", /≥/g],
  ["５p", "write '5'", "5", "５"],
  ["√2", "write 'v' after the number: 10k 2 v p", "1.4142135623"],
  ["sqrt(2)", `${INFIX}: 20k 2 v p`, "1.41421356237309504880"],
  ["20k 9 1.5^p", POWER, "27.00000000000000000000", "^"],
  ["12 & 10", `${INFIX}: 12 10 &and p`, "8"],
  ["7%3", `${INFIX}: 7 3 &mod p`, "1"],
  ["-2^2", `${INFIX}: 2 2 ^ _1 * p`, "-4"],
  ["6 7 times p", "write '*' for 'times'", "42", "times"],
  ["1 clear zp", "write 'c' for 'clear'", "0", "clear"],
  ["0 &sine p", "write '&sin' (sine, of radians)", "0", "&sine"],
  ["0 &cosp", "write '&cos p' (cosine, of radians)", "1", "&cosp"],
  ["5 &FACT p", "write '&fact'", "120", "&FACT"],
  ["12 10 & p", "for the bitwise and, write '&and '", "8", "&"],
  ["6 7 &mul p", "write '*'", "42", "&mul"],
  ["2**3", `${INFIX}: 2 3 ^ p`, "8"],
  ['"hello" p', STRING, "hello"],
  ["“hello” p", STRING, "hello"],
  ["1 2 + =", "print the top value with p", "3", "="],
  ["[a\\]p", gnu("takes a backslash before ']' as plain text"), "a\\"],
  ["[\\[a]w]p", gnu("takes a backslash before '[' as plain text"), "\\[a]w"],
  ["3 6 0 3R\nr s. / p", gnu("rotates with R, which here drops a value"), "2"],
  [". p", gnu("reads a lone point as 0"), "0"],
  ["_ 5 p", gnu("reads '_ 5' as -5, and a lone '_' as 0"), "-5"],
  ["[1p]s<128> l<128>x", "Plan 9's bc writes registers as <128>: try --dialect=unix", "1"],
  ["5 s\n l\n p", "the name comes right after, as in sa; a newline names one only under --dialect=gnu", "5"],
  ["5 s a l a p", `${SPACE} write sa, or use -x`, "5"],
  ["5 s tax 7 s total l tax p", `${SPACE} use -x`, "5"],
];

for (const [program, hint, meant, wrong] of ADVICE) {
  Deno.test(`the hint for ${JSON.stringify(program)} leads to ${meant}`, () => {
    assert.equal(adviceOf(program), hint);
    const printed = new Set(follow(hint, program, wrong));
    assert.deepEqual([...printed], [`${meant}\n`]);
  });
}

// A mistake, a hint that only states a rule, and that rule applied.
// deno-fmt-ignore
const RULES = [
  ["1,000 1,5 + p", "write 1000 for 1,000 and 1.5 for 1,5", "1000 1.5 + p", "1001.5"],
  ["1\u202f000 p", "write the digits of one number with nothing between them", "1000 p", "1000"],
  ["1\u200b2 p", "delete this invisible character", "12 p", "12"],
  ["scale=2", "set the precision with 2k", "2 k 1 3/p", ".33"],
  ["5*(3+2", "a ')' is missing at the end", "[5*(3+2)] &calc p", "25"],
  ["[d*] [square] &define 5 &sqare p", "the nearest in spelling: &square", "[d*] [square] &define 5 &square p", "25"],
  ["[d*] [sq] &define 5 &sqp", "write '&sq p'", "[d*] [sq] &define 5 &sq p", "25"],
  ["3 4 &hypto p", "the nearest in spelling: &hypot (the long side of a right triangle)", "3 4 &hypot p", "5"],
  ["[+] [hypot] &define 3 4 &hypto p", "the nearest in spelling: &hypot", "[+] [hypot] &define 3 4 &hypot p", "7"],
  ["5 &fcat p", "the nearest in spelling: &fact (factorial)", "5 &fact p", "120"],
  ["100+10%-5", "'10%-5' has two readings: write 10% - 5 or 10 mod -5", "[100+10% - 5] &calc p", "105"],
  ["6 & 3 ^ 1", "'3 ^ 1' has two readings: write 3 ** 1 or 3 xor 1", "[6 & 3 xor 1] &calc p", "3"],
  ["20k 7 3 rem p", "% gives a whole remainder only at 0k; see also &mod", "7 3 % p", "1"],
  [`${"1+".repeat(150)}1`, INFIX, `1 ${"1+".repeat(150)}p`, "151"],
];

Deno.test("a hint only states the rule where rewritten code could mislead", () => {
  for (const [program, hint, applied, meant] of RULES) {
    assert.equal(adviceOf(program), hint);
    assert.equal(evaluate(applied), `${meant}\n`);
  }
});

Deno.test("there is no hint where a guess would lead to a wrong answer", () => {
  const programs = [
    "1 0 /",
    "1 +",
    "16i 5d* +",
    "1 . 5 p",
  ];
  assert.deepEqual(programs.filter((program) => hintOf(program)), []);
});

Deno.test("a bracket in a macro's comment is named, whatever error it causes", () => {
  const at = (bracket, line, column) =>
    `the '${bracket}' in the comment at line ${line}, column ${column} ${
      bracket === "[" ? "opens" : "closes"
    } a string; inside a macro, the brackets of a comment must pair up`;
  const hints = [
    ["[\n # in (0, 1] only\n d *\n] sq", at("]", 2, 12)],
    ["[\n # in (0, 1]\n d *\n] sq", at("]", 2, 12)],
    ["[ # a[1] b] d\n 2\n] sq", at("]", 1, 11)],
    ["[ # a] 1 w p\n] sq", at("]", 1, 6)],
    ["[ # a] sq]", at("]", 1, 6)],
    ["[ # a]]", at("]", 1, 6)],
    ["[ [ # 1] x\n 2 ]sa\n] sq", at("]", 1, 8)],
    ["[ # [a\n # b] c]\n ]\n] sq", at("]", 2, 5)],
    ["[ # a]\n" + "\n".repeat(99) + "+", at("]", 1, 6)],
    ["[\n # a[1]\n # in [0, 1)\n d *\n] sq", at("[", 3, 7)],
    ["[ # a]\n" + "\n".repeat(100) + "+", undefined],
    ["[ # a[1]\n d *\n]\n+", undefined],
    ["[ # a\n [ d *\n] sq", undefined],
    ["[Item #]P\n1 0/", undefined],
    ["[ # a] 2\n+", at("]", 1, 6)],
    ["[Item #] f\n1 0/", undefined],
    ["1 0/ [Item #]", undefined],
  ];
  assert.deepEqual(hints.map(([text]) => [text, hintOf(text)]), hints);
});

Deno.test("a script's line that is wholly infix is told of --calc", () => {
  const hints = {
    "(2+3)*4": `${INFIX}: 2 3 + 4 * p${CALC}`,
    "x = 5": `a definition is infix: [x = 5] &calc${CALC}`,
    "[r = 2] &calc\nr^2": `${INFIX}: [r^2] &calc p${CALC}`,
    "[2+3]x": `${INFIX}: 2 3 + p`,
    "2+3 p": `${INFIX}: 2 3 + p`,
    "16i\ny = 10 w": undefined,
  };
  for (const [program, hint] of Object.entries(hints)) {
    assert.equal(hintOf(program), hint, program);
  }
});

// Each is next to a mistake that has a hint, and must get that hint's neighbour or none.
// deno-fmt-ignore
const NEIGHBOURS = [
  ["d=q", {}, undefined],
  ["[1/0] &calc", {}, undefined],
  ["[f(x) = 1/x] &calc 0 &f", {}, undefined],
  ["1 y a +++", {}, undefined],
  ["l a +", {}, `${SPACE} write la, or use -x`],
  [". p", { dialect: "howard" }, undefined],
  ["1 &fact\n3R +", {}, undefined],
  ["[\\[a] 1 +", {}, undefined],
  ["5 &zzzzz", {}, undefined],
  ["5 &dup", { dialect: "howard", words: true }, "write 'd'"],
  ["5 &zzzzz", { dialect: "howard" }, undefined],
  ["5 & fact", { dialect: "howard" }, "a number is missing at the end"],
  ["2 .5 ^", { dialect: "howard" }, undefined],
  ["3 4 &hypo", {}, "the nearest in spelling: &hypot (the long side of a right triangle)"],
  ["1 sw lW", { strict: true }, "register w has a value, and letter case counts"],
  ["[]sb []sa 1 2 <aeB", { strict: true }, "register b has a value, and letter case counts"],
  ["lW", { strict: true }, undefined],
  ["1 s{ l[", { strict: true }, undefined],
  ["[]sa []sA 1 2 <aeb", { strict: true }, undefined],
  ["2 ^", {}, undefined],
  ["2 .5 3 |", {}, undefined],
];

Deno.test("a neighbour of a mistake does not get its hint", () => {
  const hints = NEIGHBOURS.map((
    [program, options],
  ) => [program, options, hintOf(program, options)]);
  assert.deepEqual(hints, NEIGHBOURS);
});

Deno.test("a hint does not truncate a product of ans", () => {
  assert.equal(adviceOf("1.5\nans^2"), `${INFIX}: [ans^2] &calc p`);
});

Deno.test("a hint offers no readings that the dialect cannot express", () => {
  assert.equal(hintOf("2 π", { dialect: "howard" }), undefined);
});

Deno.test("a hint keeps a precision that was set earlier", () => {
  assert.equal(adviceOf("50k\n1/3"), `${INFIX}: 1 3 / p`);
  assert.equal(adviceOf("1/3*3", { dialect: "howard" }), INFIX);
});

const literal = fc.constantFrom("1", "2", "3", "10", "-2", ".5", "1.25", "-.1");
const operator = fc.constantFrom("+", "-", "*", "/", "^");
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    literal,
    fc.tuple(tie("expression"), operator, tie("expression")).chain((parts) =>
      fc.constantFrom(parts.join(" "), `(${parts.join(" ")})`)
    ),
  ),
}));

property(
  "a program advised for infix prints the value that JavaScript gives",
  3000,
  expression,
  (text) => {
    fc.pre(/ /.test(text));
    // JavaScript refuses -2 ** 2.
    fc.pre(!/-[\d.]+ \^/.test(text));
    const want = new Function(`return ${text.replaceAll("^", "**")}`)();
    fc.pre(Math.abs(want) < 1e60);
    const hint = adviceOf(text);
    assert(hint.startsWith(`${INFIX}: `), `${text}: ${hint}`);
    const got = Number(follow(hint, text)[0].replaceAll("\\\n", ""));
    assert(Math.abs(got - want) <= 1e-9 * Math.max(Math.abs(want), 1e-6), hint);
  },
);

const OPERANDS = {
  "10 4 + p": "14\n",
  "'6 7*p'": "42\n",
  "2 + 3": "5\n",
  "1/8": "0.125\n",
  "'sqrt(16)'": "4\n",
  "'a = 2; a^3'": "8\n",
  "'$5 * 2'": "10\n",
  "2k 1/8 p": ".12\n",
};

Deno.test("the command advised for operands prints their value", async () => {
  for (const [operands, want] of Object.entries(OPERANDS)) {
    const script =
      `eval "$(dc ${operands} 2>&1 | sed -n 's/.*expression: //p')"`;
    assert.deepEqual(await shell(script), ok(want));
  }
});

Deno.test("operands that are not plain arithmetic get no command", async () => {
  for (const operands of ["6 7 times p", "6 7 x p", "6 7 * p", "-S2 2 3 / p"]) {
    const { stderr } = await shell(`dc ${operands}`, { files: { 1: "" } });
    assert.match(
      stderr,
      /hint: operands are files; pass a program in quotes, after -e or --calc\n$/,
    );
  }
});

Deno.test("a script that stops where GNU dc continues gets one note about it", async () => {
  const stdin = "3 +\n4 +\np\n";
  const notes = async (args, stdin) =>
    (await dc(args, { stdin })).stderr.match(/note: .*--dialect=gnu/g)?.length;
  assert.equal(await notes([], stdin), 1);
  assert.equal((await dc(["--dialect=gnu"], { stdin })).stdout, "7\n");
  assert.equal(await notes(["-i"], stdin), undefined);
  assert.equal(await notes(["--dialect=howard"], stdin), undefined);
  assert.equal(await notes([], "2 1.5^p"), undefined);
  assert.equal(await notes([], "2+3"), undefined);
  assert.equal(await notes([], "3 &fact + p"), undefined);
  assert.equal(await notes([], "b"), undefined);
});

Deno.test("the hint for a word in another dialect names the default dialect", () => {
  const hint = hintOf("5 &fact p", { dialect: "howard" });
  assert.match(hint, /^words such as &fact belong to the default dialect/);
  assert.deepEqual(follow(hint, "5 &fact p"), ["120\n"]);
});

Deno.test("a misspelled name gets the nearest, and a space under strict its cause", () => {
  const hintOf = (program, options) => {
    try {
      evaluate(program, options);
    } catch (error) {
      return error.hint;
    }
  };
  assert.equal(
    hintOf("[price = 1] &calc\npricc"),
    "'pricc' is not a command; the nearest name is price",
  );
  assert.equal(
    hintOf("5 5 = 1", { strict: true }),
    "'=' took the space as a register's name; G, ( and ) compare and push 1 or 0",
  );
  assert.equal(
    hintOf("l 1", { strict: true }),
    "'l' took the space as a register's name",
  );
});

Deno.test("the suggested words are the first 2,000 names that can follow &", () => {
  const machine = machineAfter(
    "1 [b] &define [unit_cost = 1; G = 2; a1 = 3] &calc",
  );
  assert.deepEqual(knownWords(machine).slice(-3), ["pv", "b", "a1"]);
  const meanings = machine.names.get("b");
  for (let i = 0; i < 3000; i++) machine.names.set(`n${i}`, meanings);
  assert.equal(knownWords(machine).length, 2000);
});
