// Each rule of the guessing, with tables that it takes and neighbours that it must leave.
import assert from "node:assert/strict";
import { reading } from "../../support/data.ts";

/** A name for each warning and error, and a phrase that only its message has. */
// deno-fmt-ignore
const PHRASES = {
  unclear: "so the column is unclear", text: "is not a number", empty: "holds no value",
  comma: "may separate two columns", split: "was split at the comma", groups: "was read as one number",
  gaps: "its gaps suggest", skipped: "looks like a title", counted: "may be a title or the header",
  sum: "but it holds the sum", total: "was left out", label: "is not the sum", border: "left of the border",
};

/** The values and `+name` for each warning; or `name@line` for a runtime error. */
function outcome(which, lines, options) {
  const data = `${lines.replaceAll("/", "\n")}\n`;
  const { stack, kind, message, warnings } = reading(which, data, options);
  const nameOf = (text) =>
    Object.keys(PHRASES).find((name) => text.includes(PHRASES[name])) ?? text;
  if (kind === undefined) {
    return [stack, ...warnings.map((it) => `+${nameOf(it.message)}`)].join(" ");
  }
  assert.equal(kind, "runtime");
  return [nameOf(message), .../^line (\d+)/.exec(message)?.slice(1) ?? []].join(
    "@",
  );
}

const BLANKS = { separator: "blanks" };
/** So many rows that the next one is not in the sample. */
const many = (row) => `${row}/`.repeat(200);
const times = (value) => `${value} `.repeat(200);

// A `/` ends a line.
// deno-fmt-ignore
const RULES = {
  "the mark that splits most rows into values is the separator": [
    [2, "a;1;x,5/b;2;y/c;3;z,7/d;9;w", "1 2 3 9"],
    [2, "a;7,1/b,2/c;8,5/d,9", "1 2 5 9"],
    [2, "a;3,40/b;5,25", "3.40 5.25"],
    [2, "a;3,40/b;5,25/x,y/z,w/v,u", "3.40 5.25"],
    [2, "a,5,x;7/b,6,y;9", "7 9"],
    [2, 'tea 4/"a,b" 7', "4 7"],
    [2, "k,n/a,1/b,4,x", "1 4"],
    [2, "a,1,x/b,4", "1 4"],
    [2, "a,1/b,4,7/c,5/d,2,9", "1 4 5 2"],
  ],
  "a mark may be only punctuation between blanks": [
    [2, "Page 1/Run 2//k,n/a,7/Made", "7"],
    [2, "Costs of 2026//3 items//7\t9", "9"],
    [2, '"a,b" 4/"c,d" 7', "4 7"],
    [1, "3 a,5/4 b/8 c", "3 4 8"],
    [2, "3 a,5/4 b,8/7 c", "5 8"],
    [2, "3 a,5/4 b,8", "5 8"],
    [2, "a,5/b 4", "5"],
    [2, "May 1/May 2/May 3/k,n/a,5/b,8", "5 8"],
    [2, "k,n/a,5/b,8/Page 1/Run at 9/Made on day 4/It took 2 of 5 s", "5 8"],
    [2, "x 1/y 4/z,7 9/w 2", "1 4 9 2"],
    [1, "n     k/1,200  a/7,300  b/5      c", "1200 7300 5", { point: "." }],
    [2, "k  Unit price/a  1,20/b  7,30", "1.20 7.30"],
    [1, "Acme, Inc.//", "empty"],
  ],
  "a comma may be inside numbers": [
    [1, "Acme, Inc.//1,234.50/2,000.25", "1234.50 2000.25"],
    [1, "Acme, Inc.//1,234.50/17.25", "1234.50 17.25"],
    [2, "tea 4,50/jam 9,20", "comma@1"],
    [2, "tea 4,50/jam 9,20", "4.50 9.20", { point: "," }],
    [1, "5,15 on time/6,47 late", "5 6 +split", { point: "," }],
  ],
  "tabs may only align": [
    [2, "k\t\tn/a\t\t1/marmalade\t5", "1 5"],
    [2, "k\tn\tm/a\t\t1/b\t5\t2", "5"],
    [2, "k\t\tn/a\t\t1/b\t\t5", "empty"],
    [3, "k;  n;;  m/a;  1;  7/b;  5;  2", "7 2"],
    [2, "k\t\tUnit price/Green tea\t1/jam\t\t5", "1 5"],
  ],
  "a typo does not turn groups into columns": [
    [1, "1 234.5/2 345.6/3 456.7O", "text@3"],
    [1, "1 234.5/3 456.7O", "1 3"],
    [1, "1/5/3 items", "1 5 3"],
    [1, "1 234.5/2 345.6/3 45", "1 2 3"],
  ],
  "gutters give the columns under a header": [
    ["id", "id       item n/ 1 Green teas 5/ 2        jam 7", "1 2"],
    ["n", "id       item n/ 1 Green teas 5/ 2        jam 7", "5 7"],
    [3, "id       item  n/ 1 Green teas/ 2        jam  7", "7"],
    [3, "id item  n/ 1 a     5/ 2 b      /17 c     7", "5 7"],
    [4, "k  a b  n/x  p q  5/y  r/z  s t  7", "5 7"],
    [3, "k  Unit name  n/x  Café noir  5/y  jam        4/z  Café noir  7", "5 4 7"],
    ["n", "k         n/Green tea 5/jam       7", "5 7"],
    ["n", "id k n/ 1 a 5/ 2   7/10 b 9", "5 7 9"],
    ["n", "id k n/10 a 5/20   7", "5 7"],
    [2, "   n/a  5  7/b     9", "5"],
    ["n", "n      id/1 200   7/31      8", "1200 31"],
    ["n", "k n/a 1 200  /b 31", "unclear@2"],
    [1, "  n/  5/ 17", "5 17"],
  ],
  "a row below the sample is placed by the grid": [
    ["n", `k     n  m/${many("a     1  2")}b        3/c     4`, `${times(1)}4`],
    ["n", `k     n  m/${many("a     1  2")}Fruit/Not all/d e   5  6`, `${times(1)}5`],
    ["m", `k     n  m/${many("a     1  2")}abcdef 5 6`, `${times(2)}6`],
    ["n", `k     n  m/${many("a     1  2")}abcdef  56`, "unclear@202"],
    ["n", `k     n  m/${many("a     1  2")}abcde5 7 8/Sub 66`, `${times(1)}7 66`],
  ],
  "a full row takes the place of a header": [
    [1, "1 200/45     8", "1 45"],
    [2, "Run 1/tea     4  9/jam        7", "4"],
    [3, "Green tea  4  9/jam        2  7/bun           5", "9 7 5"],
    [2, "bun           5/Green tea  4  9/jam        2  7", "4 2"],
    [3, "bun        1/jam        2  7/tea           5", "7 5"],
    [2, "Costs 2026 in full/Green tea  4/jam        2/fig        9", "4 2 9"],
    [2, "Used:    2400 kB/Free:     300 kB/Pages:      7", "2400 300 7"],
    [2, "Route 66   4/Route 12   9/Highway    5", "unclear@3"],
    ["2025", "k      2024  2025/north     1     7/south           9", "7 9"],
  ],
  "padding separates cells that do not line up": [
    [2, "From  May/Costs of May/4  4/7  9", "4 9"],
    ["n", "Item name   n/Green tea   4/a   12", "4 12"],
    [2, "Item name   n/Green tea   4/a   12", "4 12"],
    ["FY 2025", "k   FY 2025/Green tea   4/a   12", "4 12"],
    ["m", "k    n   m/a        5/Green leaves  4  6/b    7", "5 6"],
    ["m", "k    n   m/Green leaves  4  6/b      5", "unclear@2"],
    ["n", "k   n/Green tea   4/a   12/Made on day 3 of it", "4 12"],
    ["n", "k   n/Green tea   4/Fruit/a   12", "4 12"],
    ["n", "k   n/Green tea   4/plum pudding 300/a   12", "text@3"],
    [1, "n   k/4   Green tea/Made on day 3 of it/12   a", "4 12"],
    ["n", "k   n/Green tea   4/Route 66   7/a   12", "4 7 12"],
    ["n", "k  n/a  4/Made on day/b  12", "4 12"],
    ["n", "  n   m/a  4   5/Green tea  6   7", "unclear@2"],
    [2, "Green tea  4/Red plum jam  12/Fig jam  7", "text@1"],
  ],
  "a header may leave out the first column, or start with #": [
    ["used", "     size used/Mem: 8000 3000", "3000", BLANKS],
    ["used", "    size used/Mem: 8000 3000", "3000", BLANKS],
    ["size", "   size used/8000 3000 x", "8000", BLANKS],
    ["size", "   size used/80     30 x", "80", BLANKS],
    ["size", "     size used/8000 3000", "8000", BLANKS],
    ["n", "# k n/a 10", "10"],
    ["#", "# k/7 a", "7"],
  ],
  "words are counted as in awk": [
    [3, "Item name  n/Green tea  4/Plum jam   7", "4 7"],
    [3, "Costs/Item name  n/Green tea  4/Plum jam   7/End", "4 7"],
    [3, "Run 1//Item name  n/Green tea  4/Plum jam   7", "4 7"],
    [2, "Item name  n/Green tea  4/jam        7", "4 7"],
    [2, "item       n/Green tea  4/Plum jam   7", "4 7"],
    [2, "May 1  7/May 2  9", "1 2 +gaps"],
    [3, "May 1  7/May 2  9", "7 9"],
    [1, "From  May/300  4/7  25", "300 7"],
    [2, "25  7   4/ 7     25/ 1  9   1", "7 9"],
  ],
  "a long row is read if its extra cells are later ones": [
    [3, "k,m,t/a,2,1/b,2,x/c,2,5,7", "1 +text", { skipInvalid: true }],
    [2, "k,n,t/a,1,x/b,5,y,z", "1 5"],
    [2, "k,n,t/a,1,x/b,5,y,7", "1 5"],
    [2, "k,n,t/a,1,x/b,5,200,y", "unclear@3"],
    [2, "k,n,m,t/a,1,2,x/b,5,6,y,7", "1 5"],
    [2, "k,n,m/a,1,2/b,5,6,7", "unclear@3"],
    [2, "k,n,m/a,1,2/b,5,6,x", "1 5"],
    [2, "k,n/a,1/b,5,7", "unclear@3"],
    [2, "k,t/a,x/b,1/c,5,7", "text@2"],
    [2, "k,t/a,1/b,x/c,5,7", "1 +text", { skipInvalid: true }],
    [2, "k,t,m,u/a,,2,x/b,5,6,y,z", "5"],
    [1, "n,k/5,a/1,200,b", "unclear@3"],
    [1, "n,k/5,a/1,b,c", "5 1"],
    [1, "n k/5 a/1 200 b", "unclear@3"],
    [3, "a,1/b,2/c,3,7,8", "7"],
    [2, "k   n   m o/a   1   2 3/b   500   6  7  8", "1 500"],
    [2, "k   n   m o/a   1   2 3/b   500 6  7  8", "unclear@3"],
    [2, "k   n   m o/a   1   2 3/b    500   6  7  8", "unclear@3"],
    [2, "k    nn  m o/a     1  2 3/b     5 6  7  8  9", "1 5"],
    [2, "k    nn  m o/a     1  2 3/bbbbb 5 6  7  8  9", "unclear@3"],
  ],
  "a short row is read if its missing cells are later ones": [
    ["qty", "Item name qty/tea 4/jam 7", "unclear@2"],
    ["n", "k n m/a 1/Fruit/b 5", "1 5"],
    ["m", "k,n,m/a,1/b,5", ""],
    [2, "a   1   4/bbb   3   7/cc   5", "1 3 5"],
    [3, "a   1   4/bbb   3   7/cc   5", "4 7"],
    [2, "a   1   2/bbb   3   7/cc       5", "unclear@3"],
    [3, "a   1   2/bbb   3   7/cc       5", "unclear@3"],
    [1, "1   4   2/300   3   7/  5   9", "unclear@3"],
    [2, "a   1   x/bbb   3   y/cc       5", "1 3 5"],
    [2, "k n m/a 1 2/b 5", "1 5"],
    [2, "item n m/a 1 2/b  5", "unclear@3"],
    [2, `k   n   m/Green tea   1   2/${many("a   1   2")}Route 66   5`, "unclear@203"],
    [2, `k   n   m/Green tea   1   2/${many("a   1   2")}Red tea   5`, `${times(1)}5`],
  ],
  "separators at the end of every row are no cells": [
    ["k", "k,n/1,200,", "1"],
    ["n", "k,n/a,1/b,1,200/c,5,/d,7,", "unclear@3"],
    ["n", "k,n,t/a,1,x/b,1,200,/c,1,300,/d,1,x,", "unclear@3"],
    ["n", "k,n/a,1,/b,5,", "1 5"],
    ["n", "k,n/a,1,/b,5,/c,2,200", "unclear@4"],
    ["n", "k,n,/a,1/b,5", "1 5"],
    ["n", "k,n,m/a,1/b,5/c,2,200", "1 5 2"],
    ["m", "k,n,m/a,1/b,5/c,2,9", "9"],
    ["n", "k,n,t/a,1,x/b,1,200,/c,1,300,", "unclear@3"],
  ],
  "the header is the fullest row with the heading": [
    ["n", "n,5//k,n/a,1/b,7", "1 7"],
    ["n", "n,5/k,n/a,1", "text@2"],
    ["n", "k,n//n,k/a,1", "text@3"],
    ["n", "k,n,5//k,n,7/a,1,2", "text@3"],
    ["n", "n/k,n,2026/a,1,2", "1"],
  ],
  "a header has labels above numbers": [
    [2, "n,5//tea,4//25,1", "5 4 1"],
    [2, "Opening,99//k,n/a,1,/b,5,", "1 5 +skipped"],
    [2, "Run,7//,n,/a,1,x/b,5,y", "1 5 +skipped"],
    [2, "Run,7//k,n/a,1/b,lost", "text@5"],
    [2, "Run,7,x//k,n/a,1/b,5/c,lost", "1 5 +skipped +text", { skipInvalid: true }],
    [2, "2026,n/7,1/8,5", "1 5"],
    [2, "12,n/7,1/8,5", "text@1"],
    [2, "k,n,2026/a,1,7/b,5,9", "1 5"],
    [2, "k,n,12/a,1,7/b,5,9", "1 5"],
    [2, "1.5.,n/2.5.,1/3.5.,5", "text@1"],
    [1, "k,n", "empty"],
  ],
  "a header may have empty cells": [
    [2, "7,3,,/k,n,,/a,1,x,y/b,5,x,y", "1 5 +skipped"],
    [2, "7,3,,/,n,,/a,1,x,y/b,5,x,y", "text@2"],
    [2, "7,3,,/k,n/a,1,x,y/b,5,x,y", "text@2"],
    [2, "Run,7/k,n,,/a,1,x,y/b,5,x,y", "1 5 +skipped"],
    [2, "k,n,,/a,1,x,y/b,5,x,y/k,n,,/c,9,x,y", "1 5 9"],
    [2, "k,n,/a,1,/b,5,x", "1 5"],
    [2, "a,7,/b,1,x/c,5,y", "7 1 5"],
    [2, "Costs of/a 1 x/b 5 y", "1 5"],
    [2, "Run,7,/k,n,/a,1,x,y/b,5,x,y", "1 5 +skipped"],
  ],
  "prose above a table is not its header": [
    [2, "2024;n/;25/;9", "25 9"],
    [2, "Costs of May/rent   1200/food    300", "1200 300"],
    [2, "Costs of May/rent 1200/food 300", "1200 300"],
    [2, "Costs of May/rent 1200/food 300", "1200 300", { header: true }],
    ["of", "Costs of May/rent 1200/food 300", "unclear@2"],
    [2, "k,n,m/a,1/b,2,200/c,5", "1 2 5", { header: true }],
    [1, "n,k/5,a/1,200,b", "unclear@3", { header: true, separator: "," }],
  ],
  "a title differs from the data in two ways": [
    [2, "total 8/u 10 a/u 25 b", "10 25 +skipped"],
    [2, "x 8/u 10 a/u 25/v 7 b", "8 10 25 7"],
    [2, "x 8 y z/u 10 a/u 25 b", "8 10 25"],
    [2, "x 8 y z//u 10 a/u 25 b", "10 25 +skipped"],
    [2, "x,8,y,/u,10,a/u,25,b/v,7,c", "8 10 25 7"],
    [1, "8/10 a/25 b", "8 10 25"],
    [2, "8 9/u 10 a/u 25 b", "10 25 +skipped"],
    [1, "Page 1/10 a b/25 c d", "10 25 +skipped"],
    [2, "x 8 4/u 10 1 a/u 25 2 b", "8 10 25"],
    [3, "x y 9/u v 10 a/u v 25 b", "10 25 +skipped"],
  ],
  "a first row that is counted may be a header": [
    [2, "k,1,2/a,7,5/b,3,9", "1 7 3 +counted"],
    [2, "k,1,2/a,7,8/b,3,9", "1 7 3"],
    [2, "k,1,3/a,7,5/b,3,9", "1 7 3"],
    [2, "k,1/a,7/b,3", "1 7 3"],
    [1, "3,x/7,1.5./4,2.5.", "3 7 4 +counted"],
    [1, "3,x/7,1.5.", "3 7"],
    [1, "3,//7,x/4,y", "3 7 4 +counted"],
    [1, "3,/7,x/4,y", "3 7 4"],
    [1, "3,z//7,x/4,y", "3 7 4"],
  ],
  "a row without a label is a total only as the sum of several": [
    [2, "a,5/b,5", "5 5"],
    [2, "a,5/b,4/c,9", "5 4 9 +sum"],
    [2, "a,5/Sum,5/b,4/c,4", "5 4 4 +total"],
    [2, "a,5/Sum,5/b,4/c,3/d,7", "5 4 3 7 +total +sum"],
    [2, "a,5/Sum,5/b,4/c,9", "5 4 9 +total +sum"],
    [2, "a,5/Sum,1/b,4/c,3/d,7", "5 1 4 3 7 +label +sum"],
    [2, "a,5/Sum,1/b,4/c,4", "5 1 4 4 +label"],
    [2, "a,5/Total Wine,1/b,4/c,3/d,7", "5 1 4 3 7"],
    [2, "a,5/b,-5/c,0", "5 -5 0"],
    [1, "1;15/2;20/3;70", "1 2 3"],
    [1, "1;a/2;b/3;c", "1 2 3 +sum"],
    [1, "2;15/1;20/3;70", "2 1 3 +sum"],
    [1, "1;15/2;20/3;70/6;9", "1 2 3 6 +sum"],
    [1, "1;15/2;20/3;70", "1 2", { totals: "drop" }],
  ],
  "a longer label marks a total only as the one text of its row": [
    [3, "a,x,5/b,y,4/May subtotal,,9/c,z,1/May sum:,,1", "5 4 1 +total"],
    [3, "a,x,5/b,y,4/Mai Gesamt,,9/c,z,1", "5 4 1 +total"],
    [3, "a,x,5/b,y,4/May total,,9/c,z,1", "5 4 1 +total"],
    [3, "a,x,5/b,y,4/May total,y,9/c,z,1", "5 4 9 1"],
    [3, "a,1.5.,5/b,2.5.,4/May total,3.5.,9/c,4.5.,1", "5 4 9 1"],
  ],
  "a border needs a row of data": [
    [2, "|n|k|/|-|-|/|1|a|/Fruit/|5|b|", "1 5 +border"],
    [2, "|k|n|/|-|-|/||1|/Fruit", "empty"],
    [2, "|k|n|/|-|-|/|a|x|", "text@3"],
    [2, "k|n/a|x", "text@2"],
    [2, "k|n/a|", "empty"],
    [2, "|k|n|/|1|5|", "1 +border"],
    [2, "|k|n|/|-|-|", "empty"],
    [2, "k|n/|5/a|7", "5 7"],
    [2, "|k|n|/|-|-|/|1|5|/That is all", "1 +border"],
  ],
};

for (const [rule, cases] of Object.entries(RULES)) {
  Deno.test(rule, () => {
    const got = cases.map(([which, lines, , options]) =>
      `${which} of ${lines.slice(-70)}: ${
        outcome(which, lines, options).slice(-60)
      }`
    );
    const want = cases.map(([which, lines, result]) =>
      `${which} of ${lines.slice(-70)}: ${result.slice(-60)}`
    );
    assert.deepEqual(got, want);
  });
}

Deno.test("the hint for a cell of text names what may have gone wrong", () => {
  const options = (which, data) =>
    reading(which, data).hint.match(/--[\w-]+/g).slice(1);
  assert.deepEqual(options("n", "k,n\na,lost\nb,1\n"), []);
  assert.deepEqual(options(2, "a,1\nb,lost\n"), []);
  assert.deepEqual(options(2, "k,2nd\na,1\n"), ["--header"]);
  assert.deepEqual(options("n", "k,n\na,1\nb,2 x\n"), ["--separator"]);
  assert.deepEqual(options("k", "k,n\na,1\n"), ["--separator"]);
});

Deno.test("the error for a missing heading lists the likeliest header", () => {
  const listed = (data) => reading("q", data).message.split("there are ")[1];
  assert.equal(listed("Costs\nk,n\na,1,x\nb,2,y\nThe,very,end\n"), "'k', 'n'");
  assert.equal(
    listed("Costs of May\n2026\nk n m o\na 1 2 3\n"),
    "'k', 'n', 'm', 'o'",
  );
  assert.equal(listed("Net sum\n5\n"), "'Net sum'");
  const names = (count) => Array.from({ length: count }, (_, i) => `c${i}`);
  assert.match(listed(`${names(40)}\n1,2\n`), /'c38', 'c39'$/);
  assert.match(listed(`${names(41)}\n1,2\n`), /'c38', 'c39', …$/);
});

Deno.test("the error for a wrong total shows sums of up to 40 digits", () => {
  const shown = (zeros) =>
    reading(2, `a,1e${zeros}\nTotal,2\n`).message.split("up to ")[1];
  assert.deepEqual([shown(39), shown(40)], [
    `1${"0".repeat(39)}`,
    "a long number",
  ]);
});
