// Each warning and each error names an option, and that option resolves it.
import assert from "node:assert/strict";
import { feeding, reading } from "../../support/data.ts";

/** The library's form of an option. */
function optionsOf(flag) {
  const [, no, name, value] = /^--(no-)?([^=]+)(?:='?(.+?)'?)?$/.exec(flag);
  return { [name === "skip-invalid" ? "skipInvalid" : name]: value ?? !no };
}

/** Each flag is in the hint, and gives its values. Only skipping still warns. */
function checkRemedies(which, data, hint, remedies) {
  for (const [flag, values] of Object.entries(remedies)) {
    assert(hint.includes(flag), `${flag} is not in: ${hint}`);
    const { stack, message, warnings } = reading(which, data, optionsOf(flag));
    assert.deepEqual(
      [stack, message, warnings.length],
      [values, undefined, flag === "--skip-invalid" ? 1 : 0],
      `${flag} on ${JSON.stringify(data)}`,
    );
  }
}

// deno-fmt-ignore
const WARNINGS = [
  ["n", "k,n\nShell,50\nTotal,50\nEsso,30\n", "50 30", "line 3: 'Total' was left out", { "--totals=keep": "50 50 30", "--totals=drop": "50 30" }],
  ["n", "k,n\na,1\nSum,1\nb,4\nSum,4\nTotal,5\n", "1 4", "line 3: 'Sum' was left out", { "--totals=drop": "1 4" }],
  [1, "9 the\n4 sum\n2 cat\n", "9 4 2", "line 2: 'sum' was counted, because", { "--totals=keep": "9 4 2", "--totals=drop": "9 2" }],
  ["n", "k,n\na,1\nb,5\nTotal due,7\n", "1 5 7", "line 4: 'Total due' was counted, because", { "--totals=drop": "1 5" }],
  ["n", "k,n\na,10\nb,25\nEverything,35\n", "10 25 35", "line 4: the last row was counted, but it holds the sum", { "--totals=keep": "10 25 35", "--totals=drop": "10 25" }],
  ["n", "k,n\na,1\nb,4\nNorth total,5\nc,9\n", "1 4 5 9", "line 4: 'North total' was counted, but it holds the sum", { "--totals=drop": "1 4 9" }],
  ["n", "d,n\n1.5.,5\n2.5.,6\nClosing,111\n", "5 6 111", "line 4: the last row was counted, but it has no date", { "--totals=keep": "5 6 111" }],
  [1, "1 100.5\n4 200.5\n", "1100.5 4200.5", "line 1: '1 100.5' was read as one number", { "--separator=none": "1100.5 4200.5", "--separator=blanks": "1 4" }],
  [2, "| id | n |\n|---|--|\n| 1 | 9 |\n", "1", "line 1: column 1 is the empty one left of the border, so the column under 'id'", { "--separator='|'": "1" }],
  [2, "rent 500 monthly\n\ntea 3\njam 4\n", "3 4", "line 1: the row 'rent 500 monthly' was skipped", { "--no-header": "500 3 4" }],
  [2, "┌──┬──┐\n│ 1 │ 9 │\n", "1", "line 2: column 1 is the empty one", { "--separator='│'": "1" }],
  [2, "green tea 20\n\njam 5\nbun 1\n", "5 1", "line 1: the row 'green tea 20' was skipped", { "--header": "5 1" }],
  [1, "5,155.65 on time\n6,473.66 late\n", "5 6", "line 1: '5,155.65 on time' was split at the comma", { "--separator=,": "5 6", "--separator=blanks": "5155.65 6473.66" }],
  [3, "town,area,2022\na,7,1.5\n", "1.5", "line 1: the row 'town,area,2022' was skipped", { "--header": "1.5", "--no-header": "2022 1.5" }],
  [2, "region,2024,2025\nnorth,1,2\n", "2024 1", "line 1: '2024' was counted", { "--header": "1", "--no-header": "2024 1" }],
  [2, "team,0,1,2\na,7,5,9\n", "0 7", "line 1: '0' was counted", { "--header": "7" }],
  [2, "tea        3\njam   20\n", "3 20", "line 1: each word of 'tea        3' was counted as a cell", { "--separator=blanks": "3 20" }],
  [2, "May 1  7\nMay 2  9\n", "1 2", "line 1: each word of 'May 1  7' was counted", { "--separator=blanks": "1 2" }],
  ["n", 'k\tn\na\t10\n"\t20\n"\t35\n', "10 35", "line 3: a quoted cell spans lines", { "--no-quotes": "10 20 35" }],
  ["n", "k;n\na;300\nb;1.200\n", "300 1.200", "line 3: each '.' was read as a decimal point", { "--point=.": "300 1.200", "--point=,": "300 1200" }],
];

Deno.test("a likely reading comes with one warning", () => {
  for (const [which, data, values, start, remedies] of WARNINGS) {
    const { stack, warnings } = reading(which, data);
    assert.deepEqual([stack, warnings.length], [values, 1], data);
    const [{ message, hint }] = warnings;
    assert(message.replace(" of the data", "").startsWith(start), message);
    checkRemedies(which, data, hint, remedies);
  }
});

// deno-fmt-ignore
const ERRORS = [
  ["n", "k,n\na,33.3\nb,66.6\nTotal,100\n", /holds 100, but the rows above it add up to 99.9/, { "--totals=drop": "33.3 66.6", "--totals=keep": "33.3 66.6 100" }],
  ["n", "k,n\na,1\nBalance,9\n", /closing balance/, { "--totals=drop": "1", "--totals=keep": "1 9" }],
  [1, "1,10\n5,20\n", /may separate two columns/, { "--separator=,": "1 5" }],
  [2, "Tea 4,50\nJam 9,20\n", /may separate two columns/, { "--separator=,": "50 20", "--separator=blanks": "4.50 9.20" }],
  [1, "10 200\n20 300\n", /may be one number/, { "--separator=none": "10200 20300", "--separator=blanks": "10 20" }],
  ["n", "k,n\na,1\nb,1,200.50\n", /has 3 cells/, { "--skip-invalid": "1" }],
  [2, "a,1\nb,5\nc,7,2\n", /has 3 cells/, { "--separator=','": "1 5 7" }],
  ["n", "k n\na 1\nRoute 66 4\n", /has 3 cells/, { "--skip-invalid": "1", "--separator='blanks'": "1 66" }],
  ["n", "k,n\na,1\nb,lost\n", /'lost' is not a number/, { "--skip-invalid": "1" }],
  [2, "k,2nd\na,1\n", /'2nd' is not a number/, { "--header": "1" }],
  ["n", "k;n\na;$5\nb;€6\n", /is in €/, { "--skip-invalid": "5" }],
  ["n", 'k,n\n"a,1\nb,5\n', /is not closed/, { "--no-quotes": "1 5" }],
  [2, "a\t1,234\n", /is ambiguous/, { "--point=.": "1234", "--point=,": "1.234" }],
];

Deno.test("an error's hint names an option that gets past it", () => {
  for (const [which, data, cause, remedies] of ERRORS) {
    const { kind, message, hint } = reading(which, data);
    assert.equal(kind, "runtime", data);
    assert.match(message, cause);
    checkRemedies(which, data, hint, remedies);
  }
});

Deno.test("unambiguous data gives no warning", () => {
  // deno-fmt-ignore
  const settled = [
    [1, "10\n20\n30\n", "10 20 30"],
    [1, "1 234.50\n2 000.00\n", "1234.50 2000.00"],
    [2, "a,0\nb,0\nc,0\n", "0 0 0"],
    [1, "2020\n2021\n", "2020 2021"],
    [2, "k;n\na;1.200\nb;7.5\n", "1.200 7.5"],
    [2, 'k,n\n"a\nb",1\n', "1"],
    [2, "town,area,2022\na,7,1.5\n", "7"],
    [2, "|6|x\nok|2|y\n|3|z\n", "6 2 3"],
  ];
  for (const [which, data, values] of settled) {
    const { stack, warnings } = reading(which, data);
    assert.deepEqual([stack, warnings], [values, []]);
  }
});

Deno.test("options override every guess", () => {
  const got = (...args) => reading(...args).message ?? reading(...args).stack;
  assert.equal(got(2, "a§1,5\nb§2\n", { separator: "§" }), "1.5 2");
  assert.equal(got(2, "a b\t7\n", { separator: "tab" }), "7");
  assert.equal(got(2, "Costs of May 2024\ntea 4\n", { header: true }), "4");
  assert.equal(got(3, "a  7\n", { separator: " " }), "7");
  assert.equal(
    got("n", "Title\nk,n\na,1\n", { header: true }),
    "line 1 of the data: no heading is 'n', but there are 'Title'",
  );
  assert.equal(
    got("n", "k,n\na,1\n", { header: false }),
    "with --no-header, a column has no heading",
  );
  const list = feeding("&read", "2 000.5\n", { separator: "blanks" });
  assert.equal(list.stack, "2 .5");
});
