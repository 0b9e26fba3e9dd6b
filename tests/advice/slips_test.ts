import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { adviceFor } from "../../lib/advice/slips.ts";
import { COMMAND_LIST } from "../../lib/language/commands.ts";
import { LineReader } from "../../lib/language/lines.ts";
import { NEED_A_BACKSLASH } from "../../lib/prompt/commands/backslash.ts";
import { decodeText, encodeText } from "../../lib/text/bytes.ts";
import { evaluate } from "../../mod.ts";
import { ROOT } from "../support/command.ts";
import { newMachine, runOn } from "../support/machine.ts";
import { fc, property } from "../support/properties.ts";

const advise = (text, machine = newMachine()) =>
  adviceFor(text, machine, NEED_A_BACKSLASH);

// A slip, the dc for it, and the top value that this leaves at 4k.
// deno-fmt-ignore
const SLIPS = [
  ["sqrt(2)", "2 v", "1.4142"], ["(1+2)*3", "1 2 + 3 *", "9"], ["2+2=", "2 2 + p", "4"],
  ["2 ** 3 ^ 2", "2 3 2 ^ &pow", "512.0000"], ["-2^2", "2 2 ^ _1 *", "-4"], ["2^-1", "2 _1 ^", ".5000"],
  ["9^.5", "9 .5 &pow", "3.0000"], ["7 % 3", "7 3 &mod", "1"], ["2 x 3", "2 3 *", "6"],
  ["cos(0) + ln(1)", "0 &cos 1 &ln +", "1.0000"], ["log(8, 2)", "8 2 &log", "3.0000"],
  ["round(2.5)", "2.5 0 &round", "3"], ["2*pi", "2 &pi *", "6.2830"], ["3×4 # area", "3 4 * # area", "12"],
  ["0xF0 & 0x3C | 1<<8", "240 60 &and 1 8 &shl &or", "304"], ["c 2*3", "c 2 3 *", "6"], ["2k 1/3 p", "2k 1 3 / p", ".33"],
  ["15% of 80", "80 15 * 2 h", "12.00"], ["$80 + 15%", "80 100 15 + * 2 h", "92.00"],
  ["5!", "5 &fact", "120"], ["1 3! +", "1 3 &fact +", "7"], ["0 sin", "0 &sin", "0"],
  ["pi", "&pi", "3.1415"], ["2 PI *", "2 &pi *", "6.2830"], ["1 ln", "1 &ln", "0"],
  ["12 10 xor", "12 10 &xor", "6"], ["6 7 mul p", "6 7 * p", "42"], ["1 4 <<", "1 4 &shl", "16"],
  ["2 3 **", "2 3 ^", "8"], ["16sqrt", "16 v", "4.0000"], ["2.5 round", "2.5 0 &round", "3"],
  ["10 5 -3 *", "10 5 _3 *", "-15"], ["5 -3", "5 _3", "-3"], ["-5 3+p", "_5 3+p", "-2"],
  ["0xFF", "255", "255"], ["0b101 1_000 +", "5 1000 +", "1005"], ["$12.50", "12.50", "12.50"],
  ["1.5e-3", "1.5e_3", ".0015"], ["1E3", "1e3", "1000"], ["16i ff 0xa + -1A +", "16i FF A + _1A +", "239"],
  ["[é] -3 [-3] R", "[é] _3 [-3] R", "-3"], ["scale=2\nK", "2k\nK", "2"],
  ["80*15%", "80 15 * 2 h", "12.00"], ["5\n* 2", "5\n2 *", "10"], ["5 3 x", "5 3 *", "15"],
  ["2pi", "2 &pi *", "6.2830"], ["0sin", "0 &sin", "0"], ["sqrt4", "4 v", "2.0000"],
  ["12.50\n(4.25)\n$ 3\n1.25$\n2-\n&sum", "12.50\n_4.25\n3\n1.25\n_2\n&sum", "10.50"],
  ["Amount\n$1,200.50\n-$3\n+4\n", "# Amount\n1200.50\n_3\n4\n", "4"],
];

Deno.test("each slip has its dc, which gives what was meant and needs no advice", () => {
  for (const [text, code, top] of SLIPS) {
    assert.equal(advise(text)?.code, code, text);
    assert.equal(evaluate(`4k ${code}\np`).trim().split("\n").pop(), top, text);
    assert.equal(advise(code), undefined, code);
  }
});

Deno.test("a prompt command gets its backslash", () => {
  assert.equal(advise("undo").code, "\\undo");
  assert.equal(advise("save my.dc").code, "\\save my.dc");
  assert.equal(adviceFor("undo", newMachine()), undefined);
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
    "2(3+4)": /operators come after/,
    "16i\nFF and 0F": /operators come after/,
    "16i\n1+2": /operators come after/,
  };
  for (const [text, reason] of Object.entries(reasons)) {
    assert.match(advise(text).reason, reason);
    assert.equal(advise(text).code, undefined);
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

/** The entries that typing `text` at the prompt would make, and each of its lines. */
function advised(text) {
  const machine = newMachine();
  const reader = new LineReader(machine.syntax, "").whole(encodeText(text));
  const found = [];
  for (let line; (line = reader.next());) {
    const entry = decodeText(line.bytes).trimEnd();
    if (advise(entry, machine)) found.push(entry);
    // Only settings and stores matter to the next entry.
    runOn(machine, entry, { most: machine.steps + 300, slices: [300] });
  }
  return found;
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
  assert.deepEqual(programs.flatMap(advised), []);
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
      !status && stderr === undefined && !/&read|-x/.test(args)
    )
    .filter(({ stdin = "" }) => advised(stdin).length > 0)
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
