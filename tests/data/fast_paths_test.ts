// Each fast path gives what the general one gives, and is taken. Work is counted, not timed.
import assert from "node:assert/strict";
import { NumberParser } from "../../lib/data/notation.ts";
import { mayBeLabel } from "../../lib/data/table/labels.ts";
import { RowReader } from "../../lib/data/table/rows.ts";
import { encodeText } from "../../lib/text/bytes.ts";
import { inPieces } from "../support/data.ts";
import { newMachine, runOn } from "../support/machine.ts";
import { fc, property } from "../support/properties.ts";

const { constantFrom: oneOf } = fc;
const digits = (...lengths) =>
  oneOf(...lengths).chain((length) =>
    fc.array(oneOf(..."0159"), { minLength: length, maxLength: length })
  ).map((list) => list.join(""));

property(
  "the fast reader takes every short plain number, as the general one reads it",
  1500,
  fc.tuple(oneOf("", "-"), digits(0, 1, 2, 3, 4, 12, 15, 16)),
  fc.option(digits(0, 1, 2, 3, 3, 4), { freq: 3 }),
  oneOf(undefined, ".", ","),
  fc.tuple(oneOf("", "7", "7 ,."), oneOf("", "/", ":", " 1")),
  ([sign, whole], fraction, point, [before, after]) => {
    const text = sign + whole +
      (fraction === null ? "" : (point ?? ".") + fraction);
    const general = new NumberParser(point);
    const want = general.read(text, 1, true);
    const isPlain = want && general.point === point &&
      (want.whole + want.fraction).length <= 15;

    const fast = new NumberParser(point);
    const bytes = encodeText(`${before}${text}${after}9`);
    const end = fast.scanPlain(bytes, before.length, bytes.length - 1);
    assert.equal(end, isPlain ? before.length + text.length : -1);
    if (!isPlain) return;
    assert.deepEqual(
      [fast.digits, fast.scale, fast.shift],
      [
        Number(sign + want.whole + want.fraction) + 0,
        want.fraction.length,
        general.shift,
      ],
    );
  },
);

/** Reads every row, and counts the cells that took the general path. */
function generalCells(text, separator) {
  let count = 0;
  const cursor = { bytes: encodeText(text), at: 0, line: 1, ended: true };
  const splitting = {
    separator,
    get quoting() {
      count++;
      return "lenient";
    },
  };
  const rows = new RowReader(cursor, splitting);
  count = 0;
  while (rows.next());
  return count;
}

Deno.test("only a cell with quotes, outer blanks or a control byte takes the general path", () => {
  for (const separator of [",", "\t", "\x7f"]) {
    for (const end of ["\n", "\r\n", "\r"]) {
      const count = (cell) =>
        generalCells(
          `aS${cell}Sb${end}SS${cell}${end}`.repeat(9).replaceAll(
            "S",
            separator,
          ) + "\n\n\n",
          separator,
        );
      // The last byte of the data is always left to the general path.
      for (const cell of ["", "7", "a b", "é", '5"']) {
        assert.equal(count(cell), 1, cell);
      }
      for (const cell of [" a", "a ", '"a"', "a\vb"]) {
        assert.equal(count(cell), 19, cell);
      }
    }
  }
});

Deno.test("a row with one run for each column is not placed by position", () => {
  const placed = (line) => {
    let count = 0;
    const cursor = { bytes: encodeText(line), at: 0, line: 1, ended: true };
    const grid = { starts: [0, 6, 12], headings: [[0, 1], [6, 7], [12, 13]] };
    const rows = new class extends RowReader {
      override spans() {
        count++;
        return super.spans();
      }
    }(cursor, { separator: "blanks", quoting: "none", grid });
    rows.next();
    return count;
  };
  const lines = [
    "a  1  2",
    "alpha  100  200",
    "a b  2\t3",
    "a b  2",
    "a  1 2",
    "a  1  2  3",
  ];
  assert.deepEqual(lines.map(placed), [0, 0, 0, 1, 1, 1]);
});

Deno.test("only a cell that starts or ends like a label is decoded", () => {
  const passes = (cell) => {
    const bytes = encodeText(`to${cell}tal:`);
    return mayBeLabel(bytes, 2, bytes.length - 4);
  };
  for (
    const cell of [
      "Total",
      "SUM",
      "sum:",
      "Total 2026",
      "2026 total",
      "May subtotal:",
      "合计",
      "Mai Gesamt",
    ]
  ) {
    assert.equal(passes(cell), true, cell);
  }
  for (
    const cell of [
      "",
      "t",
      "tea",
      "tea:",
      "12.50",
      "2026-01-05",
      "item 7",
      "7 items",
      "al",
      "to",
    ]
  ) {
    assert.equal(passes(cell), false, cell);
  }
});

/** The steps that each further `line` costs, when the data comes in small chunks. */
function stepsPer(line, program, options = {}, top = "") {
  const [few, many] = [300, 600].map((count) => {
    const machine = newMachine(options);
    const bytes = encodeText(top + line.repeat(count));
    const data = inPieces(bytes, [1, 2, 3].map((n) => 701 * n));
    assert.equal(
      runOn(machine, `${program} c`, { data }).errors.length,
      0,
      line,
    );
    return machine.steps;
  });
  return Math.round((many - few) / 300);
}

Deno.test("plain data costs a few steps for each value, and other data dozens", () => {
  const dot = { point: "." };
  // deno-fmt-ignore
  const costs = [
    ["-12.5\n", "&read", dot, 8, 10], ["12,5\r\n", "&read", { point: "," }, 8, 10],
    ["1 2\t3\n", "&read", dot, 24, 28], ["10 20 3\n", "&read", dot, 24, 28], ["1 0 55\n", "&read", dot, 64, 68],
    ["$5\n", "&read", dot, 45, 70], [`$${"5".repeat(30)}\n`, "&read", dot, 75, 200],
    ["tea,12\n", "2 &column", dot, 11, 14], [`${"x".repeat(60)},1\n`, "2 &column", dot, 39, 42],
    ["tea,\n", "2 &column", dot, 6, 7, "k,n\na,1\n"], ["tea,1\n\n", "2 &column", dot, 15, 18],
    ["tea,$5\n", "2 &column", dot, 50, 80],
    ["tea,1\n", "2 &column", { totals: "keep" }, 11, 12],
    [`${"x".repeat(60)},1\n`, "2 &column", dot, 240, 280, "k,n,m\na,1,2\n"],
  ];
  for (const [line, program, options, least, most, top] of costs) {
    const steps = stepsPer(line, program, options, top);
    assert(
      least <= steps && steps <= most,
      `${steps} steps for ${JSON.stringify(line)}`,
    );
  }
});

Deno.test("&number charges for the length of its string", () => {
  const [short, long] = [0, 5000].map((blanks) => {
    const machine = newMachine();
    runOn(machine, `[${" ".repeat(blanks)}1] &number`);
    return machine.steps;
  });
  assert(long - short >= 5000, `${long - short} steps`);
});
