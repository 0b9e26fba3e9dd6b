import assert from "node:assert/strict";
import { advise as adviseOn } from "../../lib/advisor/advise.ts";
import { decide } from "../../lib/advisor/decide.ts";
import { postfixOf } from "../../lib/advisor/postfix.ts";
import { COMMAND_LIST } from "../../lib/language/commands.ts";
import { LineReader } from "../../lib/language/lines.ts";
import { PROMPT_LINES } from "../../lib/repl/commands/backslash.ts";
import { preview } from "../../lib/repl/entry/preview.ts";
import { decodeText, encodeText } from "../../lib/text/bytes.ts";
import { evaluate } from "../../mod.ts";
import { ROOT } from "../support/command.ts";
import { rationalExpression, realExpression } from "../support/infix.ts";
import { newMachine, runOn } from "../support/machine.ts";
import { machineAfter, statusOf } from "../support/prompt.ts";
import { fc, property, sample } from "../support/properties.ts";

/** The advice on an entry, with its tree if Enter would evaluate it. */
function advise(text, machine = machineAfter("7 8")) {
  const decision = decide(text, machine, PROMPT_LINES);
  const advice = adviseOn(text, machine, decision);
  const { tree } = decision.kind === "infix" && decision.findings[0].reading;
  return advice && { ...advice, infix: tree };
}

Deno.test("a line that is wholly infix is evaluated, and may continue from the top value", () => {
  // deno-fmt-ignore
  const stacks = {
    "(1+2)*3": "7 8 9", "2+2=": "7 8 4", "3×4 # area": "7 8 12", "0xff & 0x0f": "7 8 15", "3 +4": "7 8 7",
    "0xFF": "7 8 255", "1.5e-3": "7 8 .0015", "1E3": "7 8 1000", "5!": "7 8 120", "2+3\n": "7 8 5", "ln 1": "7 8 0",
    "* -1": "7 -8", "+ -3": "7 5", "- -3": "7 11", "^-1": "7 .125", "--3": "7 8 3",
    "* 2": "7 16", "% 3": "7 2", "<< 1": "7 16", "mod(9, 5)": "7 8 4", "2ans": "7 16", "8+50%": "7 8 12", "$ 5 + 3$": "7 8 8", "+5": "7 13", "- 5": "7 3", "2*ans": "7 16", "/2 + ans": "7 12",
  };
  for (const [text, stack] of Object.entries(stacks)) {
    const { infix, code } = advise(text);
    assert(infix, text);
    const printed = evaluate(`7 8 ${code}\n&reverse f`);
    assert.equal(printed.trim().replaceAll("\n", " "), stack, text);
  }
  assert(advise("-5", newMachine()).infix);
});

// A mistake, the dc for it, and the top value that this leaves.
// deno-fmt-ignore
const MISTAKES = [
  ["c 2*3", "c [2*3] &calc", "6"], ["2k 1/3 p", "2k 1 3 / p", ".33"], ["1/3*3 p", "[1/3*3] &calc p", "1"],
  ["1 3! +", "1 3 &fact +", "7"], ["0 sin", "0 &sin", "0"], ["1 ln", "1 &ln", "0"], ["-5", "_5", "-5"], ["-15%", "_.15", "-.15"],
  ["2 pi * 0 *", "2 &pi * 0 *", "0"], ["0 PI *", "0 &pi *", "0"], ["12 10 xor", "12 10 &xor", "6"], ["6 7 mul p", "6 7 * p", "42"], ["1 4 <<", "1 4 &shl", "16"],
  ["2 3 **", "2 3 ^", "8"], ["16sqrt", "16 v", "4"], ["2.5 round", "2.5 0 &round", "3"], ["10 -3 max", "10 _3 &max", "10"],
  ["1\n  3 -2 *  # b", "1\n  3 _2 *  # b", "-6"], ["3 4 hypot", "3 4 &hypot", "5"],
  ["10 5 -3 *", "10 5 _3 *", "-15"], ["-5 3+p", "_5 3+p", "-2"], ["5 3 x", "5 3 *", "15"],
  ["0b101 1_000 +", "5 1000 +", "1005"], ["16i ff 0xa + -1A +", "16i FF A + _1A +", "239"],
  ["[é] -3 [-3] R", "[é] _3 [-3] R", "-3"], ["scale=2\nK", "2k\nK", "2"], ["8\nlog2", "8\n&log2", "3"],
  ["12.50\n(4.25)\n$ 3\n1.25$\n2-\n&sum", "12.50\n_4.25\n3\n1.25\n_2\n&sum", "11.50"],
  ["Amount\n$1,200.50\n-$3\n+4\n", "# Amount\n1200.50\n_3\n4\n", "4"],
  ["1.5 2 + round", "1.5 2 + 0 &round", "4"], ["1.255\n2 round", "1.255\n2 &round", "1.26"],
  // Notations that infix lacks.
  ["2*[3+4]", "[2*(3+4)] &calc", "14"], ["{2+3}*4", "[(2+3)*4] &calc", "20"], ["|3-5|", "[abs(3-5)] &calc", "2"], ['"2+3"', "[2+3] &calc", "5"],
  ["_*2", "[ans*2] &calc", "2"], ["_ - 2", "[ans - 2] &calc", "-1"], ["3/(_+_)", "[3/(ans+ans)] &calc", "1.5"],
  ["12 000 + 1'500", "[12000 + 1500] &calc", "13500"], ["2 1/2 * 4", "[(2+1/2) * 4] &calc", "10"],
  // Several lines, and another input base, are never evaluated.
  ["100\n- 20\n* 2", "100\n[ans - 20] &calc\n[ans * 2] &calc", "160"],
  ["5\n* 2", "5\n[ans * 2] &calc", "10"], ["1/4\n2+3", "[1/4] &calc\n[2+3] &calc", "5"],
  ["16i\nFF+1E3*2", "16i\nFF 1E3 2 * +", "1221"], ["2i\n10<<11", "2i\n10 11 &shl", "16"],
];

Deno.test("each mistake is held with its dc, which needs no advice", () => {
  for (const [text, code, top] of MISTAKES) {
    const advice = advise(text);
    assert.deepEqual([advice?.code, advice?.infix], [code, undefined], text);
    assert.equal(evaluate(`1 ${code}\np`).trim().split("\n").pop(), top, text);
    assert.equal(advise(code), undefined, code);
  }
  const { code, infix } = advise("10+1", machineAfter("16i"));
  assert.deepEqual([code, infix], ["10 1 +", undefined]);
  assert.equal(advise("4**.8", machineAfter("16i")).code, "4 .8 &pow");
});

Deno.test("what is offered is spelled for the dialect", () => {
  // deno-fmt-ignore
  const offers = [
    ["gnu", "1.5e-3 1e3 +", ".0015 1000 +"], ["gnu", "3 neg", "3 _1 *"], ["gnu", "3 drop", undefined],
    ["howard", "3 drop", "3 R"], ["unix", "1 2 swap", "1 2 2 &roll"], ["mks", "2k 1^-1", "2k [1^-1] &calc"],
  ];
  for (const [dialect, text, code] of offers) {
    const machine = newMachine({ dialect, words: true });
    assert.equal(advise(text, machine).code, code, text);
  }
});

Deno.test("Tab adds a precision to dc that truncates, if that changes nothing else", () => {
  const offers = {
    "1 3/p": "20k 1 3/p",
    "[3/]sa 1 lax": "20k [3/]sa 1 lax",
    "2k 1 3/": undefined,
    "1 3 / 7 2 %": undefined,
    "6 3 /": undefined,
    "1 3 / [a": undefined,
  };
  for (const [text, code] of Object.entries(offers)) {
    assert.equal(statusOf(newMachine()).suggestionsFor(text)?.[0], code, text);
  }
  assert.deepEqual(statusOf(machineAfter("16i")).suggestionsFor("1 3/"), [
    "14k 1 3/",
  ]);
});

Deno.test("each kind of correction gives its reason", () => {
  const machine = machineAfter("[unit_cost = 2] &calc 7");
  const advice = {
    "-5": [
      "'-' subtracts; write a negative number as _5; to subtract, write - 5",
      "_5",
    ],
    "unit_cost 2 *": [
      "write '[unit_cost] &calc' for 'unit_cost'",
      "[unit_cost] &calc 2 *",
    ],
    "1 1e-3000 +": ["dc would not read 1e-3000 as one number", undefined],
    "16i\n10*unit_cost": [
      "infix is decimal, but the input base is not; Ai sets ten",
      undefined,
    ],
    "1+2; 2 +* 3": ["expected a number, but found '*'", undefined],
  };
  for (const [text, want] of Object.entries(advice)) {
    const { reason, code } = advise(text, machine);
    assert.deepEqual([reason, code], want);
  }
});

Deno.test("a prompt command gets its backslash", () => {
  assert.equal(advise("undo").code, "\\undo");
  assert.equal(advise("save my.dc").code, "\\save my.dc");
});

Deno.test("where the meaning is ambiguous, there is a reason and no code", () => {
  const reasons = {
    "log(100)": /ln\(100\) or log10\(100\)/,
    "100 log": /&ln or &log10/,
    "10\n-3\n1,234": /1000 for 1,000 and 1.5 for 1,5/,
    "1,000 + 250": /write 1000 or 1.000/,
    "30 deg sin": /&rad turns degrees/,
    "round(1,234.56)": /two readings/,
    "sin 2pi": /two readings/,
    "5 -3": /two readings: write 5 _3, or 5 3 -/,
    "5 -1,234.5 -3": /two readings: write 5 _1234.5 _3, or/,
    "2 pi": /two readings: write 2 &pi, or 2 &pi \*/,
    "12*3 4": /^expected an operator, but found '4'/,
    "2+3?": /^expected an operator, but found '\?'/,
    "100*(": /^a number is missing/,
    "ans*": /^a number is missing/,
    "ans2": /^'ans2' is not a known name/,
    "2 ans *": /^a number is missing/,
    "2*pi*r": /^'r' is not a known name/,
    "sin^2(1)": /'sin'/,
    "1+2=3": /to compare, write '=='/,
    "16:9": /^dc has no dates, times or ratios/,
    "16i\nF0 ^ 0F": /F0 xor 0F/,
    "15% 80": /two readings/,
    "5 + -10%": /two readings/,
    "2^3²": /two readings/,
    "2²^3": /two readings/,
    "20k 7 3 rem": /only at 0k/,
    // A spreadsheet makes 4, 80.15 and -3 of these.
    "=-2^2": /spreadsheet/,
    "=80+15%": /spreadsheet/,
    "=INT(-2.5)": /spreadsheet/,
    "5*(3+2": /a '\)' is missing/,
    "5*3+2)": /a '\(' is missing/,
    "512km / 4": /^'km' is not an operator.*: infix has no units/,
    "10k + 5": /^'k' is not an operator/,
    "10k - 5": /^'k' is not an operator/,
    "npv(1, 2, 3)": /^'npv' is not a known function/,
    "2*3 sa": /^'sa' is not an operator/,
    "2*foo": /^'foo' is not a known name/,
    "sum 1 2 3": /operators come after/,
    "2 pow 3": /operators come after/,
    "-3 0x1+0x2": /operators come after/,
    "255 in hex": /^'in' is not a command: dc has no units, dates or English/,
    "what is 5+3": /^'what' is not a command/,
    "quad": /^'quad' is not a command/,
    "1.5M": /^dc has no units such as 'M'$/,
    "2G": /^dc has no units such as 'G'$/,
    "2h": /^dc has no units such as 'h'$/,
    "1h30m": /^dc has no units such as 'm'$/,
    "1h30": /^dc has no units such as 'h'$/,
    "2 h": /^dc has no units such as 'h'$/,
    "60W": /^dc has no units such as 'W'$/,
    "3 2G *": /^dc has no units such as 'G'$/,
    "2h 30m +": /^dc has no units such as 'h'$/,
    "90 min": /^dc has no units such as 'min'$/,
    "90min 2 *": /^dc has no units such as 'min'$/,
    "41 -* 74 / 6": /^expected a number, but found '\*'/,
    "5km": /^'km' is not a command/,
    "2026-12-24": /^dc has no dates/,
    "12/24/2026": /^dc has no dates/,
    "10:30 + 5": /^dc has no dates, times/,
  };
  const wrong = Object.keys(reasons).map((text) => ({ text, ...advise(text) }))
    .filter(({ text, reason, code }) => code || !reasons[text].test(reason));
  assert.deepEqual(wrong, []);
});

/** Each makes one typing mistake, at a place that `pick` chooses. */
const TYPING_MISTAKES = {
  "a lost bracket": [/[()]/g, () => ""],
  "a doubled operator": [/[-+*/^]/g, (sign) => sign + sign],
  "two operators": [/[-+*/^]/g, (sign, _, other) => sign + other],
  "a unit": [/\d(?![\w.,])/g, (digit, unit) => digit + unit],
  "a misspelt function": [/[a-z]{3,}(?=\()/g, (name) => name.slice(0, -1)],
  "a trailing sa": [/$/g, () => " sa"],
};

for (const [name, [pattern, change]] of Object.entries(TYPING_MISTAKES)) {
  Deno.test(`after ${name}, at least 98% leave the earlier stack alone`, () => {
    const unit = fc.constantFrom("m", "k", "h", "s", "kg", " km", "MB", " GiB");
    const sign = fc.constantFrom(..."+*/^");
    const expression = fc.oneof(rationalExpression, realExpression);
    const texts = sample(fc.tuple(expression, fc.nat(), unit, sign), 1000)
      .flatMap(([{ text }, pick, unit, sign]) => {
        const places = [...text.matchAll(pattern)];
        if (places.length === 0) return [];
        const { 0: old, index } = places[pick % places.length];
        return text.slice(0, index) + change(old, unit, sign) +
          text.slice(index + old.length);
      });
    const harmful = texts.filter((text) => {
      const machine = machineAfter("7 8");
      const advice = advise(text, machine);
      if (advice !== undefined && advice.infix === undefined) return false;
      runOn(machine, advice?.code ?? text, { most: 1e5 });
      return machine.stack[0] !== 7 || machine.stack[1] !== 8;
    });
    assert(texts.length > 200);
    assert(harmful.length <= 0.02 * texts.length, harmful.join("\n"));
  });
}

Deno.test("advice starts again after the data of &read, and takes a long line", () => {
  assert.equal(advise("&read\n-1\n\n-3").code, "&read\n-1\n\n_3");
  assert.equal(advise("1 -2 ".repeat(100_000)).code, "1 _2 ".repeat(100_000));
});

Deno.test("a very long piece causes no backtracking and no stack overflow", () => {
  // A quadratic search would take minutes on this.
  assert.equal(advise(`d ${"0x".repeat(300_000)}~`), undefined);
  assert.equal(advise("1".repeat(12_000_000)), undefined);
});

Deno.test("the dc shown for a power uses ^ only for a whole exponent", () => {
  const { syntax } = newMachine();
  const shown = ["2^1e-3", "2^.5", "2^1e3", "2^-3", "2^-.5"]
    .map((text) => postfixOf(advise(text).infix, syntax));
  assert.deepEqual(shown, [
    "2 1e_3 &pow",
    "2 .5 &pow",
    "2 1e3 ^",
    "2 _3 ^",
    "2 _.5 &pow",
  ]);
});

Deno.test("ln loads a register that is in use, and long names are names", () => {
  const machine = newMachine({ extendedRegisters: true });
  runOn(machine, "5 sn");
  assert.equal(advise("2 ln *", machine), undefined);
  assert.equal(advise("ln 2", machine), undefined);
  assert.equal(advise("5 s sum l sum", machine), undefined);
});

/** The entries that typing `text` at the prompt would make, and whether each is held or noted. */
function typed(text) {
  const machine = newMachine();
  const reader = new LineReader(machine.syntax, "").pushAll(encodeText(text));
  const entries = [];
  for (let line; (line = reader.next());) {
    const entry = decodeText(line.bytes).trimEnd();
    if (/^\s*(#.*)?$/.test(entry)) continue;
    const isNoted = preview(machine, entry).notes.size > 0;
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
    "1 2+3*p", "d1-d0<a", "1+", "2*3+", "2*3+p", "1+dsa", "+2/", "1+10>a", "2*3 4+*", "3 d* 4", "help", "exit", "help sqrt", ")", "34 lf x p", "20kdvp", "rp", "3.7$", "2 3 4 ** p", "1 2 +3 *", "10\n3-", "lalb(1+", "lx ly -2^", "[sin]sa", "1 # sqrt(2)",
    "15 3h p", "d 2G", "2 3 m", "5k", "3d", "5K 2 *", "3 _ 2 *", "_", "[2+3]", "10 2/3+", "100 200 + 300", "!ls -3", "2 &pi", "1 &ln 2", "16i ADD 5d*", "1e3", "&read &sum p\n-3", "\\help sqrt",
    ...COMMAND_LIST.map(({ example }) => example),
  ];
  assert.deepEqual(terse.filter((text) => advise(text)), []);
  const entries = programs.flatMap(typed);
  assert.deepEqual(entries.filter(({ isHeld }) => isHeld), []);
  const noted = entries.filter(({ isNoted }) => isNoted);
  assert(noted.length <= .03 * entries.length, JSON.stringify(noted));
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
  "any text gets advice or none, and following it terminates",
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
