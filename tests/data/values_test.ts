// The notations for numbers, and lists of them.
import assert from "node:assert/strict";
import { valueOf } from "../../lib/data/notation.ts";
import { writtenNumber } from "../../lib/data/written.ts";
import { meter } from "../../lib/number/integer/meter.ts";
import { feeding, inChunks, inPieces } from "../support/data.ts";
import { newMachine, runOn } from "../support/machine.ts";
import { fc, property } from "../support/properties.ts";

// deno-fmt-ignore
const READINGS = {
  "-5": "-5", "_5": "-5", "−5": "-5", "+5": "5", "5-": "-5", "(5)": "-5", "-0": "0",
  ".5": ".5", "5.": "5", "007": "7", "1.5e-3": ".0015", "1E+3": "1000", "12%": ".12", "(1.5%)": "-.015",
  "0xff": "255", "-0XFF": "-255", "0b101": "5", "0o17": "15", "0x1CAD": "7341", "0xf_f": "255",
  "1,234.50": "1234.50", "1,234,567": "1234567", "12,34,567.00": "1234567.00", "1_000_000": "1000000",
  "1'234.50": "1234.50", "1\u00a0000": "1000", "2\u202f000": "2000",
  "$12.50": "12.50", "-$5": "-5", "$(5)": "-5", "€7": "7", "£7": "7", "¥7": "7", "7€": "7", "Rs.500": "500",
  "12345678901234567890.5": "12345678901234567890.5",
};
// deno-fmt-ignore
const WITH_BLANKS = {
  "+ 5": "5", "- $21.59": "-21.59", "12.5 %": ".125", "R$ 7": "7", "12.50 EUR": "12.50",
  "CHF -3": "-3", "1 234.5": "1234.5", "5 zł": "5",
};
const AMBIGUOUS = ["1,234", "1,5", "1.234,50", "$2,500", "1,234e3"];
// deno-fmt-ignore
const INVALID = [
  "Amount", "-", ".", "1.2.3", ".1.2", "1,2,3", "1_00", "1,234_567", "--5", "-5-", "-(5)", "(5", "5)", "5+", "12.-", "12,-",
  "$5€", "$5%", "5CR", "5DEC", "50¢", "1e", "0x", "0x_1", "0b2", "5p", "2026-01-05",
];

const list = (data, options) => {
  const { stack, message } = feeding("9 &read", data, options);
  if (message === undefined) return stack.slice(2);
  assert.equal(stack, "9");
  return message.replace(" of the data:", ":");
};

Deno.test("&read and &number read each way to write a number", () => {
  assert.equal(
    list(Object.keys(READINGS).join(" \t\r\n")),
    Object.values(READINGS).join(" "),
  );
  for (const [text, want] of Object.entries({ ...READINGS, ...WITH_BLANKS })) {
    assert.equal(feeding(`2i [${text}] &number`).stack, want, text);
  }
});

Deno.test("an invalid value names its line, and nothing is pushed", () => {
  assert.equal(
    list(".1.2 3", { point: "." }),
    "line 1: '.1.2' is not a number",
  );
  for (const text of [...INVALID, ...AMBIGUOUS]) {
    const isAmbiguous = AMBIGUOUS.includes(text);
    const cause = isAmbiguous
      ? `the comma in '${text}' is ambiguous`
      : `'${text}' is not a number`;
    const { stack, kind, message, hint } = feeding(
      "9 &read",
      `1\r\n\r2\n3 ${text} 4`,
    );
    assert.deepEqual([stack, kind, message], [
      "9",
      "runtime",
      `line 4 of the data: ${cause}`,
    ]);
    assert.match(hint, isAmbiguous ? /--point=/ : /&column/);
    assert.equal(feeding(`[${text}] &number`).message, cause);
  }
  assert.match(list("1e999999999"), /^line 1: the result would exceed/);
  assert.match(list("\x1b[2J"), /'\\x1B\[2J' is not/);
});

Deno.test("the decimal mark is decided once for a list", () => {
  assert.equal(list("1,234\n12,345.60"), "1234 12345.60");
  assert.equal(list("1.5 1,234"), "1.5 1234");
  assert.equal(list("1.234 2.500"), "1.234 2.500");
  assert.equal(
    list("1.234\n1,234"),
    "line 2: the comma in '1,234' is ambiguous",
  );
  assert.equal(
    list("1.234.567"),
    "line 1: the points in '1.234.567' are ambiguous",
  );
  assert.equal(
    list("1.5\n7,50"),
    "line 2: '7,50' and '1.5' in line 1 have different decimal marks",
  );
  assert.equal(list("1,234", { point: "." }), "1234");
  assert.equal(
    list("1,234 1.234 1.234,5", { point: "," }),
    "1.234 1234 1234.5",
  );
  assert.equal(
    list("1.5", { point: "," }),
    "line 1: '1.5' is not a number with --point=,",
  );
  assert.equal(
    feeding("[1,5] &number [+] &each", "2,25", { point: "," }).stack,
    "3.75",
  );
  assert.match(
    feeding("[] &each", "1,234\n1.5\n").message,
    /^line 1 .* is ambiguous/,
  );
});

Deno.test("a list that looks grouped by blanks is refused", () => {
  const grouped = (line, text) =>
    `line ${line}: '${text}' looks like one number with thousands separators`;
  assert.equal(list("1 2\n2 000.00\n"), grouped(2, "2 000.00"));
  assert.equal(list("17.25\n-1 234.50"), grouped(2, "-1 234.50"));
  assert.equal(list("1 234.50\n17\n3.50\n"), grouped(1, "1 234.50"));
  for (
    const data of [
      "100 200 300",
      "2\n10 200.5",
      "1 234.5\n2 7.5",
      "1 2 000",
      "1\t000",
      "1  000",
    ]
  ) {
    assert.equal(list(data), data.replace(/\s+/g, " ").replace("000", "0"));
  }
  const { output, message } = feeding("0 [+] &each p", "1 234.50\n17.25\n");
  assert.deepEqual([output, message.replace(" of the data", "")], [
    "",
    grouped(1, "1 234.50"),
  ]);
});

property(
  "a list is split at its separator as it is at blanks",
  300,
  fc.constantFrom(",", ";", ".", "-", "§", "│", "😀"),
  fc.array(
    fc.tuple(fc.nat(2000), fc.constantFrom("S", "S ", "SS", " ", "S\n")),
  ),
  fc.array(fc.nat(60), { minLength: 9 }),
  fc.constantFrom("&read f", "[f c 0p c] &each"),
  (separator, values, cuts, program) => {
    const text = values.flat().join("");
    const bytes = new TextEncoder().encode(text.replaceAll("S", separator));
    const blanks = new TextEncoder().encode(text.replaceAll("S", "\t"));
    const data = inPieces(bytes, cuts);
    assert.equal(
      runOn(newMachine({ separator }), program, { data }).text,
      runOn(newMachine(), program, { data: [blanks] }).text,
    );
  },
);

Deno.test("only the separator that is given splits a list", () => {
  assert.equal(list("3,4.50\n1,000\n", { separator: "," }), "3 4.50 1 0");
  assert.equal(list("1,5;2,5", { separator: ";", point: "," }), "1.5 2.5");
  assert.equal(list("1│€2│−3", { separator: "│" }), "1 2 -3");
  assert.equal(
    list("1;2", { separator: "," }),
    "line 1: '1;2' is not a number",
  );
  assert.equal(
    list("1tab2", { separator: "tab" }),
    "line 1: '1tab2' is not a number",
  );
  const { stack } = feeding("[q] &each ?", "1;2\n[a;b]\n", { separator: ";" });
  assert.equal(stack, "1 2 a;b");
});

Deno.test("each kind of line end counts as one line, wherever a chunk ends", () => {
  const text = "1\r\n2\r3\n\r\r\n\n4 5\r\nx";
  for (let first = 0; first < text.length; first++) {
    for (let second = first; second < text.length; second++) {
      assert.equal(
        inChunks("[z p c] &each", text, [first, second]),
        "1 1 1 2 runtime: line 8: 'x' is not a number",
      );
    }
  }
  assert.equal(feeding("[z] &each", "1\n\n  ").stack, "1 1");
  assert.equal(feeding("[q] &each ?", "1\r\n2\r\n").stack, "1 2");
  assert.match(feeding("[q] &each &read", "1\n2\nx\n").message, /^line 3 /);
});

Deno.test("only a line of up to 200 bytes may be one grouped number", () => {
  const top = "1 2\n".repeat(100);
  const outcome = (length, cuts) =>
    inChunks("&read &sum p", `${top}${"2 000".padStart(length)}\n`, cuts);
  for (const cuts of [[], [450, 599]]) {
    assert.match(
      outcome(200, cuts),
      /^runtime: line 101: '2 000' looks like one/,
    );
    assert.equal(outcome(201, cuts), "302");
    assert.equal(outcome(300, [...cuts, 698]), "302");
  }
  assert.equal(
    inChunks("&read &sum p", `5${" ".repeat(300)}2 000\n`, [301]),
    "7",
  );
});

Deno.test("a list may be skipped in part, with one warning", () => {
  const warnings = [];
  const onError = ({ message }) => warnings.push(message);
  assert.equal(
    list("4 lost 1,5 ?", { skipInvalid: true, point: ".", onError }),
    "4",
  );
  assert.deepEqual(warnings, [
    "line 1 of the data: 'lost' is not a number; 3 skipped",
  ]);
});

Deno.test("a number that looks like code says so", () => {
  const looks = (text) => writtenNumber(text).looksLikeCode;
  assert.deepEqual(
    ["5-", "(5)", "12%", "1 234", "5kr"].map(looks),
    Array(5).fill(true),
  );
  assert.deepEqual(
    ["-5", "$5", "1e3", "0xff"].map(looks),
    Array(4).fill(false),
  );
});

Deno.test("a long number is handed to another process in a form with the same value", () => {
  for (
    const [start, digit, end] of [["-1", "7", ".25e-3"], ["0x", "c", ""], [
      "0o",
      "7",
      "",
    ], ["0b", "1", ""]]
  ) {
    const written = writtenNumber(start + digit.repeat(2000) + end);
    const saved = { ...meter };
    Object.assign(meter, { fuel: 1e6, ceiling: -Infinity });
    const { operands: [{ bytes }] } = valueOf(written, 1).next().value;
    Object.assign(meter, saved);
    const again = writtenNumber(new TextDecoder().decode(bytes));
    const parts = (
      it,
    ) => [
      it.isNegative,
      it.base,
      it.whole + it.fraction,
      it.exponent - it.fraction.length,
    ];
    assert.deepEqual(parts(again), parts(written));
  }
});

property(
  "chunk and time-slice boundaries do not change a list",
  300,
  fc.array(fc.nat(400)),
  fc.integer({ min: 1, max: 50 }),
  fc.constantFrom("&read f", "[p] &each"),
  fc.constantFrom("", "\r\r\nx", "\n12 000"),
  (cuts, slice, program, ending) => {
    const bytes = new TextEncoder().encode(
      Object.keys(READINGS).join("\r\n") + ending,
    );
    const options = { slices: [slice], data: inPieces(bytes, cuts) };
    const { text } = runOn(newMachine(), program, options);
    assert.match(text, ending ? /runtime: line \d+/ : /^1234\.50$/m);
    assert.equal(text, runOn(newMachine(), program, { data: [bytes] }).text);
  },
);
