import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { adviceFor } from "../../../lib/prompt/entry/advice.ts";
import { preview } from "../../../lib/prompt/entry/preview.ts";
import { COMMAND_LIST } from "../../../lib/language/commands.ts";
import { LineReader } from "../../../lib/language/lines.ts";
import { NEED_A_BACKSLASH } from "../../../lib/prompt/commands/backslash.ts";
import { decodeText, encodeText } from "../../../lib/text/bytes.ts";
import { evaluate } from "../../../mod.ts";
import { ROOT } from "../../support/command.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { machineAfter, statusOf } from "../../support/prompt.ts";
import { fc, property } from "../../support/properties.ts";

const advise = (text, machine = newMachine()) =>
  adviceFor(machine, text, NEED_A_BACKSLASH);

// A slip, the dc for it, and the top value that this leaves.
// deno-fmt-ignore
const SLIPS = [
  ["sqrt(2)", "20k 2 v", "1.41421356237309504880"], ["(1+2)*3", "1 2 + 3 *", "9"], ["2+2=", "2 2 + p", "4"],
  ["2 ** 3 ^ 2", "2 3 2 ^ &pow", "512"], ["-2^2", "2 2 ^ _1 *", "-4"], ["9^.5", "9 .5 &pow", "3.0"],
  ["7 % 3", "7 3 &mod", "1"], ["2 x 3", "2 3 *", "6"], ["1920x1080", "1920 1080 *", "2073600"],
  ["cos(0) + ln(1)", "0 &cos 1 &ln +", "1"], ["log(8, 2)", "8 2 &log", "3"], ["gcd(12,180)", "12 180 &gcd", "12"],
  ["round(2.5)", "2.5 0 &round", "3"], ["3×4 # area", "3 4 * # area", "12"], ["6 times 7", "6 7 *", "42"],
  ["0xff & 0x0f", "255 15 &and", "15"], ["0x1000 + 0x1f", "4096 31 +", "4127"], ["0x1f+1f", "31 1 + f", "32"],
  ["0xF0 & 0x3C | 1<<8", "240 60 &and 1 8 &shl &or", "304"], ["c 2*3", "c 2 3 *", "6"], ["2k 1/3 p", "2k 1 3 / p", ".33"],
  ["2(3+4)", "2 3 4 + *", "14"], ["(1+2)(3+4)²", "1 2 + 3 4 + 2 ^ *", "147"],
  ["2pi", "20k 2 &pi *", "6.28318530717958647692"], ["round(10cos(60°))", "20k 10 60 &rad &cos * 0 &round", "5"],
  ["15% of 80", ".15 80 *", "12.00"], ["$80 + 15%", "80 1 .15 + *", "92.00"], ["80*15%", "80 .15 *", "12.00"],
  ["5!", "5 &fact", "120"], ["1 3! +", "1 3 &fact +", "7"], ["0 sin", "0 &sin", "0"], ["1 ln", "1 &ln", "0"],
  ["0 PI *", "20k 0 &pi *", "0"], ["12 10 xor", "12 10 &xor", "6"], ["6 7 mul p", "6 7 * p", "42"], ["1 4 <<", "1 4 &shl", "16"],
  ["2 3 **", "2 3 ^", "8"], ["16sqrt", "16 v", "4"], ["sqrt4", "4 v", "2"], ["2.5 round", "2.5 0 &round", "3"],
  ["10 5 -3 *", "10 5 _3 *", "-15"], ["-5 3+p", "_5 3+p", "-2"], ["5 3 x", "5 3 *", "15"], ["5\n* 2", "5\n2 *", "10"],
  ["0xFF", "255", "255"], ["0b101 1_000 +", "5 1000 +", "1005"], ["$12.50", "12.50", "12.50"],
  ["1.5e-3", "1.5e_3", ".0015"], ["1E3", "1e3", "1000"], ["16i ff 0xa + -1A +", "16i FF A + _1A +", "239"],
  ["[é] -3 [-3] R", "[é] _3 [-3] R", "-3"], ["scale=2\nK", "2k\nK", "2"], ["8\nlog2", "8\n&log2", "3"],
  ["12.50\n(4.25)\n$ 3\n1.25$\n2-\n&sum", "12.50\n_4.25\n3\n1.25\n_2\n&sum", "10.50"],
  ["Amount\n$1,200.50\n-$3\n+4\n", "# Amount\n1200.50\n_3\n4\n", "4"],
  ["1/3 + 1/3", "20k 1 3 / 1 3 / +", ".66666666666666666666"], ["1.5*1.5", "20k 1.5 1.5 *", "2.25"],
  ["-1 8 /", "20k _1 8 /", "-.12500000000000000000"], ["12/4", "12 4 /", "3"],
  ["1/3*3 p", "20k 1 3 / 3 * 15 &round p", "1.000000000000000"], ["3 +4", "3 4 +", "7"],
  ["1.5 2 + round", "1.5 2 + 0 &round", "4"], ["1.255\n2 round", "1.255\n2 &round", "1.26"],
  ["=1+2", "1 2 +", "3"], ["=ROUND(2.567,2)", "2.567 2 &round", "2.57"], ["-7 // 2", "20k _7 2 / &floor", "-4"],
  ["9\nans-2*3", "9\n2 3 * -", "3"], ["9\n*2", "9\n2 *", "18"], ["9\n* 2 + 1", "9\n2 * 1 +", "19"],
  ["2¹⁰", "2 10 ^", "1024"], ["3!²", "3 &fact 2 ^", "36"], ["2·3–1", "2 3 * 1 -", "5"],
  ["1/2 + 3(4)", "20k 1 2 / 3 4 * +", "12.50000000000000000000"], ["10 plus 5%", "10 1 .05 + *", "10.50"],
  ["15% x 80", ".15 80 *", "12.00"], ["-pi", "20k _1 &pi *", "-3.14159265358979323846"], ["=9-2^2", "9 2 2 ^ -", "5"], ["=0*PI()", "20k 0 &pi *", "0"], ["7 3 rem", "7 3 %", "1"],
  ["16i\nFF+1E3*2", "16i\nFF 1E3 2 * +", "1221"], ["2i\n10<<11", "2i\n10 11 &shl", "16"],
  ["1e-25/4", "40k 1e_25 4 /", `.${"0".repeat(25)}25${"0".repeat(13)}`],
];

Deno.test("each slip has its dc, which gives what was meant and needs no advice", () => {
  for (const [text, code, top] of SLIPS) {
    assert.equal(advise(text)?.code, code, text);
    assert.equal(evaluate(`${code}\np`).trim().split("\n").pop(), top, text);
    assert.equal(advise(code), undefined, code);
  }
});

Deno.test("what is offered is spelt for the dialect", () => {
  // deno-fmt-ignore
  const offers = [
    ["gnu", "1.5e-3 + 1e3", ".0015 1000 +"], ["gnu", "1e3", "1000"], ["gnu", "abs(-3)", "_3 d _1 * &max"],
    ["gnu", "3 neg", "3 _1 *"], ["gnu", "3 drop", undefined], ["howard", "3 drop", "3 R"], ["gnu", "int(3.5)", undefined],
    ["unix", "1 2 swap", "1 2 2 &roll"], ["unix", "2+3n", undefined], ["mks", "1^-1", "1 _1 &pow"],
  ];
  for (const [dialect, text, code] of offers) {
    const machine = newMachine({ dialect, words: true });
    assert.equal(advise(text, machine).code, code, text);
  }
});

Deno.test("an expression too long to try gets a precision only if that must do", () => {
  assert.equal(advise("7^9999999").code, "7 9999999 ^");
  assert.equal(advise("7^9999999/3").code, "20k 7 9999999 ^ 3 /");
  assert.equal(advise("1/3*7^9999999").code, undefined);
  assert.equal(advise("1/3\n".repeat(9000)).code, undefined);
  assert.equal(advise("1\n\\stack\n1/3").code, "20k 1\n\\stack\n1 3 /");
});

Deno.test("Tab gives dc that cuts a fraction the precision to keep it", () => {
  const offers = {
    "1 3/p": "20k 1 3/p",
    "[3/]sa 1 lax": "20k [3/]sa 1 lax",
    "2k 1 3/": "2k 1 3 20k /",
    "[é]\n17 5 % 3 /": "[é]\n17 5 % 3 20k /",
    "1 3 / 7 2 %": undefined,
    "6 3 /": undefined,
    "1 3 / [a": undefined,
  };
  for (const [text, code] of Object.entries(offers)) {
    assert.equal(statusOf(newMachine()).offersFor(text)?.[0], code, text);
  }
  assert.deepEqual(statusOf(machineAfter("16i")).offersFor("1 3/"), [
    "14k 1 3/",
  ]);
});

Deno.test("a prompt command gets its backslash", () => {
  assert.equal(advise("undo").code, "\\undo");
  assert.equal(advise("save my.dc").code, "\\save my.dc");
  assert.equal(adviceFor(newMachine(), "undo"), undefined);
});

Deno.test("where there are two readings, there is a reason and no code", () => {
  const reasons = {
    "log(100)": /&ln or &log10/,
    "100 log": /&ln or &log10/,
    "10\n-3\n1,234": /1000 for 1,000 and 1.5 for 1,5/,
    "80 + 15% - 5": /% is the remainder/,
    "30 deg sin": /&rad turns degrees/,
    "0xF0 ^ 0xFF": /&xor for bits/,
    "round(1,234.56)": /operators come after/,
    "sind(30)": /operators come after/,
    "6/2(1+2)": /operators come after/,
    "sin 2pi": /operators come after/,
    "5 -3": /two readings: write 5 _3, or 5 3 -/,
    "255 ^ 0x0f": /&xor for bits/,
    "$1 + €2": /operators come after/,
    "floor(1/3*3)": /no precision gives this its exact value/,
    "1e-300/3": /no precision/,
    "tan(pi/2)": /no precision/,
    // Something in each is not accounted for.
    "(1 + -2": /operators come after/,
    "255 in hex": /write '&hex' for 'hex'/,
    "sum 1 2 3": /operators come after/,
    "2 3 + log": /&ln or &log10/,
    "2 pow 3": /operators come after/,
    "1 + 2 pi": /operators come after/,
    "-3 fix": /negative number/,
    "-3 0x1+0x2": /negative number/,
    "quad": /^this would end dc; quad: q leave two macros/,
    "-3 hello": /negative number/,
    "16i\nFF and 0F": /operators come after/,
    "16i\n1.8+2": /operators come after/,
    "16i\nF0 ^ 0F": /&xor for bits/,
    "100+10%-5": /% is the remainder/,
    "15% 80": /% is the remainder/,
    "5 + -10%": /% is the remainder/,
    "10k + 5": /operators come after/,
    "50k/12": /operators come after/,
    "2^3²": /operators come after/,
    "2²^3": /operators come after/,
    "20k 7 3 rem": /only at 0k/,
    // A spreadsheet makes 4, 80.15 and -3 of these.
    "=-2^2": /operators come after/,
    "=80+15%": /operators come after/,
    "=INT(-2.5)": /operators come after/,
  };
  for (const [text, reason] of Object.entries(reasons)) {
    const advice = advise(text, machineAfter("7 8 9"));
    assert.match(advice.reason, reason, text);
    assert.equal(advice.code, undefined, text);
  }
});

Deno.test("advice starts again after the data of &read, and takes a long line", () => {
  assert.equal(advise("&read\n-1\n\n-3").code, "&read\n-1\n\n_3");
  assert.equal(advise("1 -2 ".repeat(100_000)).code, "1 _2 ".repeat(100_000));
});

Deno.test("ln loads a register that is in use, and long names are names", () => {
  const machine = newMachine({ extendedRegisters: true });
  runOn(machine, "5 sn");
  assert.equal(advise("2 ln *", machine), undefined);
  assert.equal(advise("5 s sum l sum", machine), undefined);
});

/** The entries that typing `text` at the prompt would make, and what is said of each. */
function typed(text) {
  const machine = newMachine();
  const reader = new LineReader(machine.syntax, "").whole(encodeText(text));
  const entries = [];
  for (let line; (line = reader.next());) {
    const entry = decodeText(line.bytes).trimEnd();
    if (/^\s*(#.*)?$/.test(entry)) continue;
    const { notes, cut } = preview(machine, entry);
    const isNoted = notes.length > 0 || cut !== undefined;
    entries.push({
      entry,
      isHeld: advise(entry, machine) !== undefined,
      isNoted,
    });
    // Only settings and stores matter to the next entry.
    runOn(machine, entry, { most: machine.steps + 300, slices: [300] });
  }
  return entries;
}

function programsIn(folder) {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? programsIn(`${folder}/${name}`)
      : Deno.readTextFileSync(`${ROOT}${folder}/${name}`)
  );
}

Deno.test("terse dc is left alone", () => {
  const programs = ["examples", "bench/workloads"].flatMap(programsIn);
  assert(programs.length > 40);
  // deno-fmt-ignore
  const terse = [
    "1 2+3*p", "d1-d0<a", "1+", "3.7$", "2 3 4 ** p", "1 2 +3 *", "3*7%", "10\n3-", "lalb(1+", "lx ly -2^", "[sin]sa", "1 # sqrt(2)",
    "!ls -3", "2 &pi", "1 &ln 2", "16i ADD 5d*", "1e3", "&read &sum p\n-3", "\\help sqrt",
    ...COMMAND_LIST.map(({ example }) => example),
    ...programs.flatMap((text) => text.split("\n")),
  ];
  assert.deepEqual(terse.filter((text) => advise(text)), []);
  const entries = programs.flatMap(typed);
  assert.deepEqual(entries.filter(({ isHeld }) => isHeld), []);
  const noted = entries.filter(({ isNoted }) => isNoted);
  assert(noted.length <= .03 * entries.length, JSON.stringify(noted));
});

const CASES = `${ROOT}../shared/cases/`;

Deno.test("the recorded cases that run cleanly are left alone", {
  ignore: !existsSync(CASES),
}, () => {
  const found = [...Deno.readDirSync(CASES)].filter(({ name }) =>
    name.endsWith(".jsonl")
  )
    .flatMap(({ name }) =>
      Deno.readTextFileSync(CASES + name).trim().split("\n")
    )
    .map((line) => JSON.parse(line))
    .filter(({ status, stderr, args = [] }) =>
      !status && stderr === undefined && !/&read|&column|&each|-x/.test(args)
    )
    .filter(({ stdin = "" }) => typed(stdin).some(({ isHeld }) => isHeld))
    .map(({ name }) => name);
  assert.deepEqual(found.sort(), []);
});

const PIECES = [
  ..."0123456789 \n()[]+-*/^%!&#.,$_=\\eEx",
  "sin",
  "ln",
  "pi",
  "0x",
  "é",
  "😀",
  "16i",
  "s",
  "<<",
];

property(
  "any text gets advice or none, and following it comes to an end",
  3000,
  fc.array(fc.constantFrom(...PIECES), { maxLength: 12, size: "max" }),
  (pieces) => {
    let text = pieces.join("");
    for (let turn = 0; text !== undefined; turn++) {
      assert(turn < 5, text);
      assert.doesNotMatch(text, /undefined|\0/);
      text = advise(text)?.code;
    }
  },
);
