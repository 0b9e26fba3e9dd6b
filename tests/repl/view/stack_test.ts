import assert from "node:assert/strict";
import { bigDigitsOf, scaleOf } from "../../../lib/number/decimal.ts";
import { showFrom } from "../../../lib/repl/view/show.ts";
import { StackView } from "../../../lib/repl/view/stack.ts";
import { PLAIN_THEME } from "../../../lib/repl/terminal/theme.ts";
import { machineAfter, shown, textOf } from "../../support/prompt.ts";
import { fc, property } from "../../support/properties.ts";

const seen = (program, options) =>
  shown(machineAfter(`${program} 0k`), "", { columns: 79, ...options });

// A program, the options of \show, and the stack's line.
// deno-fmt-ignore
const LINES = [
  ["20k 1 3/ 1 8/ 6 3/ 1.500000000000", "", ".333333333333…  .125  2  1.500000000000"],
  ["30k _1 30000000000/ 60k 1e_30 3/", "", "-.0000000000333333…  3.33333…e-31"],
  ["20k 1 3/ 1 8/", "all", ".33333333333333333333  .12500000000000000000   show=all"],
  ["1234567.895 _.001 5 [a]", "2 commas", "1,234,567.90  0.00  5.00  [a]   show=2,commas"],
  ["_999.5 .5", "commas 0", "-1,000  1   show=0,commas"],
  ["511 _5.0 1.5", "hex", "511 (0x1FF 0b1_11111111)  -5.0 (-0x5 -0b101)  1.5   show=hex"],
  ["1234.5 _.00012 0 1e30 20k 2 3/", "sci", "1.2345e3  -1.2e-4  0  1e30  6.66666666666…e-1   show=sci"],
  ["1234.5 _.00012 100 1e31 .5", "eng", "1.2345e3  -120e-6  100e0  10e30  500e-3   show=eng"],
  ["1235 _9.996 5 .000999951", "sci 3", "1.24e3  -1.00e1  5.00e0  1.00e-3   show=sci,3"],
  ["123456 999.96 .01 5", "2 eng", "120e3  1.0e3  10e-3  5.0e0   show=eng,2"],
  ["20k 2 3/", "sci all", "6.6666666666666666666e-1   show=sci,all"],
  ["255 16o", "sci", "FF   obase=16  show=sci"],
  ["1e_25", "26", "0.00000000000000000000000010   show=26"],
  ["20k 1 3/ 4096.5 16o", "2 commas", ".555555555555…  1000.8   obase=16  show=2,commas"],
];

Deno.test("a stack that fits takes one line, in the view that is set", () => {
  for (const [program, show, line] of LINES) {
    assert.equal(seen(program, { show }), `stack: ${line}`);
  }
  assert.throws(() => showFrom("2 comas"), {
    name: "FatalError",
    message: /^'comas' is not a view/,
  });
  assert.throws(() => showFrom("0 eng"), {
    name: "FatalError",
    message: "eng needs at least one digit",
  });
});

Deno.test("a very small or large result looks the same as it does in the stack", () => {
  const results = {
    "1e-30": "1e-30",
    "-2.5e-100": "-2.5e-100",
    "1e-19": ".0000000000000000001",
    "2^240": String(2n ** 240n),
    "10^100": `1${"0".repeat(30)}…${"0".repeat(31)} (101 digits)`,
  };
  for (const [text, value] of Object.entries(results)) {
    const lines = shown(machineAfter(""), text, { columns: 79 });
    const [, inStack, result] = /: (.*)\n= (.*?)(?: {3}\(infix\))?\n/.exec(
      lines,
    );
    assert.deepEqual([inStack, result], [value, value]);
  }
  assert.match(
    shown(machineAfter(""), "1e-30/3"),
    /^stack: 3\.33333…e-31\n= 3\.3{19}e-31 /,
  );
});

const TALL = "1 2 3 1000000 _3.14159 [hello] 20k 1 3/ 2v 1 8/ 1234567.891 22";

Deno.test("a larger stack takes one line per value, numbered from the top and aligned at the point", () => {
  assert.deepEqual(seen(TALL).split("\n"), [
    "stack: (3 more)",
    "8: 1000000",
    "7:      -3.14159",
    "6: [hello]",
    "5:        .333333333333…",
    "4:       1.414213562373…",
    "3:        .125",
    "2: 1234567.891",
    "1:      22",
  ]);
  assert.equal(
    seen(TALL, { rows: 6 }),
    "stack: (9 more)\n2: 1234567.891\n1:      22",
  );
  assert.deepEqual(
    seen("5 2 32^ 1.5", { columns: 40, show: "hex" }).split("\n"),
    [
      "stack:   show=hex",
      "3:          5          0x5  0b101",
      "2: 4294967296  0x100000000",
      "1:          1.5",
    ],
  );
  assert.match(
    seen("1[d1+z1000000>a]dsax"),
    /^stack: \(999,992 more\)\n8: {2}999993\n/,
  );
});

Deno.test("what stays on the screen is one line", () => {
  const line = (cells) =>
    textOf([new StackView(PLAIN_THEME).line(machineAfter(TALL), cells)]);
  assert.equal(line(50), "stack: (8 more) .125  1234567.891  22   k=20");
  assert.equal(line(20), "stack: … 22   k=20");
  assert.equal(line(15), "stack: … 22");
});

Deno.test("in a short window, the stack shrinks to make room for remarks", () => {
  const room = { columns: 30, rows: 5 };
  assert.equal(
    shown(machineAfter(TALL), "-2", room),
    "stack: (9 more)   k=20\n2: 1234567.891\n1:      22\ndid you mean `_2`? Tab",
  );
  assert.equal(
    shown(machineAfter(TALL), "-2", { ...room, rows: 4 }),
    "stack: … 22   k=20\ndid you mean `_2`? Tab",
  );
});

Deno.test("a long number shows both ends, or every digit under \\show all", () => {
  const digits = String(2n ** 300n);
  assert.equal(
    seen("2 300^", { columns: 39 }),
    `stack:\n1: ${digits.slice(0, 11)}…${digits.slice(-11)} (91 digits)`,
  );
  assert.equal(seen("2 300^", { columns: 19 }), "stack:\n1: 2.03703…e90");
  assert.equal(
    seen("2 300^", { show: "all" }).replace(/^[^]*1: |\s/g, ""),
    digits,
  );
});

property(
  "however narrow the terminal, a value starts with its own leading digits, and fits",
  2000,
  fc.bigInt(1n, 10n ** 60n).chain((n) =>
    fc.nat(59).map((dropped) => n / 10n ** BigInt(dropped) + 1n)
  ),
  fc.nat(70),
  fc.boolean(),
  fc.integer({ min: 14, max: 100 }),
  fc.constantFrom("", "commas", "hex", "sci", "eng"),
  (digits, scale, isNegative, columns, show) => {
    const machine = machineAfter(`${isNegative ? "_" : ""}${digits} ${scale}h`);
    const [top] = machine.stack;
    assert.equal(scaleOf(top), scale);
    const text = shown(machine, "", { columns, show }).replace(
      / {3}show=.*/,
      "",
    );
    assert(text.split("\n").every(({ length }) => length <= columns), text);
    const [, sign, leading] = /^stack:(?: |\n1: )(-?)[0.]*([\d.,]*)/.exec(text);
    const figures = leading.replace(/[.,]/g, "");
    assert.equal(sign === "-", isNegative);
    assert(
      figures !== "" &&
        `${bigDigitsOf(top)}00`.replace("-", "").startsWith(figures),
      text,
    );
    // Digits that are not shown are zeros, or there is an ellipsis.
    assert(
      text.includes("…") || /^0*$/.test(String(digits).slice(figures.length)),
      text,
    );
  },
);
