// Tables aligned by blanks, where only its position tells a cell's column.
import assert from "node:assert/strict";
import { reading } from "../../support/data.ts";
import { fc, property } from "../../support/properties.ts";

const { constantFrom: oneOf } = fc;
const value = fc.option(fc.integer({ min: 1, max: 99_999 }).map(String), {
  nil: "",
  freq: 3,
});

const table = fc.integer({ min: 2, max: 4 }).chain((count) =>
  fc.record({
    rows: fc.array(
      fc.tuple(
        oneOf("tea", "marmalade", "Café"),
        ...Array(count).fill(value),
      ),
      { minLength: 2, maxLength: 9 },
    ),
    index: fc.integer({ min: 1, max: count }),
    pad: oneOf("padStart", "padEnd"),
    gap: oneOf("  ", "    "),
    hasHeader: fc.boolean(),
  })
);

property(
  "an empty cell never puts another column's value in its place silently",
  3000,
  table,
  ({ rows, index, pad, gap, hasHeader }) => {
    // A column without any value leaves no trace.
    fc.pre(rows[0].every((_, i) => rows.some((row) => row[i])));
    const header = ["item", "net", "tax", "fee", "tip"].slice(
      0,
      rows[0].length,
    );
    const text = [...hasHeader ? [header] : [], ...rows].map((
      [name, ...values],
    ) => [name.padEnd(9), ...values.map((x) => x[pad](5))].join(gap) + "\n")
      .join("");
    const { stack, message, warnings } = reading(index + 1, text);
    const want = rows.map((row) => row[index]).filter(Boolean).join(" ");
    const isSettled = hasHeader || rows[0].every(Boolean);
    if (isSettled || !message && warnings.length === 0) {
      assert.equal(message ?? stack, want, `column ${index + 1} of\n${text}`);
    }
  },
);

const text = oneOf("tea", "Green tea", "Jan 1 2000", "Route 66", "marmalade");
const number = fc.oneof(fc.nat(99), fc.nat(9_999_999)).map(String);

/** As `ps`, Miller, R and pandas print it: each column as wide as its widest cell. */
const printed = fc.record({
  rows: fc.array(fc.tuple(number, text, number, number), {
    minLength: 2,
    maxLength: 6,
  }),
  pad: oneOf("padStart", "padEnd"),
  gap: oneOf(" ", "  "),
  hasRowNames: fc.boolean(),
  index: oneOf(0, 2, 3),
});

property(
  "a value that fills its column is read like any other",
  3000,
  printed,
  ({ rows, pad, gap, hasRowNames, index }) => {
    const header = ["id", "item", "rss", "total_size"];
    const lines = [header, ...rows].map((row, at, all) => [
      ...hasRowNames ? [at ? `${at}` : " "] : [],
      ...row.map((cell, i) =>
        cell[pad](Math.max(...all.map((other) => other[i].length)))
      ),
    ]);
    const data = lines.map((cells) => `${cells.join(gap)}\n`).join("");
    const { stack, message } = reading(header[index], data, { totals: "keep" });
    // With one blank, the words of a text cannot always be told from the next cell.
    if (message && gap === " " && rows.some((row) => /\d/.test(row[1]))) return;
    const want = rows.map((row) => row[index]).join(" ");
    assert.equal(message ?? stack, want, `${header[index]} of\n${data}`);
  },
);

Deno.test("the output of common tools is read without a warning", () => {
  // deno-fmt-ignore
  const outputs = [
    ["RSS", "COMMAND           RSS\nprocess_api     12724\nesbuild-linux-x 36148\n", "12724 36148"],
    [2, "cost  qty\n10.25 3\n9.5   4\n12.75 5\n", "3 4 5"],
    ["co2", "    date   co2\n19580329 316.1\n19580510     -\n", "316.1"],
    ["qty", "  qty  rate\n1   7 10.25\n2   9 11.50\n", "7 9"],
    ["hp", "               mpg  hp\nMazda RX4     21.0 110\nMazda RX4 Wag 21.0  93\n", "110 93"],
    ["V1", "ID    V1  V2  cls\n1025  5   1   benign\n1013  8       malignant\n", "5 8"],
    ["qty", "item       qty\nGreen tea    2\nJam          3\nThat is all for today\n", "2 3"],
    [2, "Unit name     Qty  Net\nJam           684  6\nCafé au lait  88   7\n", "684 88"],
    ["n", "  n        end      later\n1 7 1997-06-05\n2 9 2016-04-25 2018-05-31\n", "7 9"],
    ["Unit price", "Unit price       Item\n108               Jam\n1          Green teas\n", "108 1"],
    [5, "drwx 4 root root 4096 Sep 22 04:45 src\nlrwx 1 root root    6 Mar  7  2023 a -> b\nlrwx 1 root root   10 Mar  7  2023 c -> d\n", "4096 6 10"],
    [1, '      2 248,soy\n     13 "any\n      3 200\n', "2 13 3"],
    [1, "      2 194.3\n      1 200.5\n", "2 1"],
    [3, '"","a","b"\n"1","x",2\n"2","x",11\n"3","x",9\n', "2 11 9"],
  ];
  for (const [which, data, values] of outputs) {
    const { stack, message, warnings } = reading(which, data);
    assert.deepEqual([message ?? stack, warnings], [values, []], data);
  }
});

Deno.test("a full-width value is not skipped as a note, however far down it is", () => {
  const rows = "Green tea      2\n".repeat(300);
  const full = "plum pudding 300\n";
  const { stack } = reading("qty", `item         qty\n${rows}${full}`);
  assert.equal(stack, `${"2 ".repeat(300)}300`);
  const wider = reading("qty", `item         qty\n${rows}Green tea  12345\n`);
  assert.equal(wider.stack, `${"2 ".repeat(300)}12345`);
  // The last line hides the gutters.
  const data =
    `item         qty\n${full}Green tea      2\nDouble-checked 3 times\n`;
  assert.match(reading("qty", data).message, /^line 2 .* column is unclear/);
});
