// Tables as Markdown, database shells, pandas, R and df print them.
import assert from "node:assert/strict";
import { column, reading } from "../../support/data.ts";

const ROWS = [["item", "qty", "sum"], ["-", "-:", "-"], ["tea", 1, 15], [
  "jam",
  2,
  70,
]];

Deno.test("each row of Markdown may have either outer bar, both or none", () => {
  for (let bars = 0; bars < 1 << 2 * ROWS.length; bars++) {
    const has = (bit) => bars >> bit & 1;
    const text = ROWS.map((row, i) =>
      `${"| ".repeat(has(2 * i))}${row.join(" | ")}${
        " |".repeat(has(2 * i + 1))
      }\n`
    ).join("");
    const got = ["qty", "sum", 3 + has(0)].map((which) => {
      const { message, stack, warnings } = reading(which, text);
      return [message ?? stack, warnings.length];
    });
    assert.deepEqual(got, [["1 2", 0], ["15 70", 0], ["15 70", has(0)]], text);
  }
});

Deno.test("a first bar is a border only in Markdown", () => {
  assert.equal(column("n", "| k | n | m |\na | 1 | 5\n"), "1");
  assert.equal(column("n", '|  k | n |\n|-|-|\n|  | 1 |\n"a" | "2"\n'), "1 2");
  assert.equal(
    column("n", "k | n | m\n-|-|-\n  | 1 | 5\n| a | 2 | 6\n"),
    "1 2",
  );
  assert.equal(
    column("n", "k|n|m\n|1|5\n|x|\na|2|6\n", { skipInvalid: true }),
    "1 2",
  );
  assert.equal(column("n", " k | n | m\n---+---+--\n   | 1 | 5\n"), "1");
  const exact = { separator: "|", header: false, skipInvalid: true };
  assert.equal(column(2, "|k|n|\n|-|-|\n7|1|5\n", exact), "1");
});

Deno.test("a quote that may have swallowed cells warns, except in CSV", () => {
  const warns = { "|": 1, "│": 1, "\t": 1, ",": 0, ";": 0 };
  for (const [mark, count] of Object.entries(warns)) {
    for (const row of ['"aS1S2\n5"S3S4', '"aS3"S4', '"aSb"S3S4']) {
      const data = `kSnSm\nxS7S8\n${row}\nyS9S6\n`.replaceAll("S", mark);
      const { message, warnings } = reading("m", data);
      const hints = warnings.map(({ hint }) => hint.split(" ")[0]);
      const want = Array(row.includes("b") ? 0 : count).fill("--no-quotes");
      assert.deepEqual([message, hints], [undefined, want], data);
    }
  }
});

// deno-fmt-ignore
const OMISSIONS = [
  ["qty", "    item  qty\n0    tea    1\n..   ...  ...\n99   pie    4\n", 3, ".. ... ..."],
  [2, "0     1\n     ..\n99    4\n", 2, ".."],
  ["qty", "k,qty\na,1\n…,…\nb,4\n", 3, "…,…"],
  ["qty", "│ k │ qty │\n│ a │   1 │\n│ · │   · │\n│ b │   4 │\n", 3, "│ · │ · │"],
  ["qty", "  qty\n    1\n    ⋮\n    4\n", 3, "⋮"],
  ["qty", "  item    qty\n  <chr> <int>\n1 tea       1\n# i 90 more rows\n", 4, "# i 90 more rows"],
  ["qty", "|k|qty|\n+-+---+\n|a|  1|\n+-+---+\nonly showing top 1 row\n", 5, "only showing top 1 row"],
];

Deno.test("rows that were left out are an error, whatever is skipped", () => {
  for (const [which, data, line, text] of OMISSIONS) {
    const want =
      `line ${line}: rows are missing from the table, as '${text}' shows`;
    assert.equal(column(which, data), want);
    assert.equal(column(which, data, { skipInvalid: true }), want);
  }
  const options = { separator: "blanks", skipInvalid: true };
  assert.match(column(2, "0 1\n..\n9 4\n", options), /rows are missing/);
  assert.equal(column(1, "4 .\n8 ..\n........\n2 ...\n"), "4 8 2");
  assert.equal(
    column("z", "   a  ...  z\n0  1  ...  7\n1  2  ...  9\n"),
    "7 9",
  );
});

Deno.test("a column of which every cell was skipped is an error", () => {
  const data = "Filesystem Size\n/dev/a 20G\n/dev/b 512M\n";
  for (const which of ["Size", 2]) {
    assert.equal(
      column(which, data, { skipInvalid: true, header: true }),
      "line 2: '20G' is not a number; 2 skipped, so the column holds no value",
    );
  }
  assert.equal(column("n", "k,n\na,\nb,NA\n", { skipInvalid: true }), "");
});

Deno.test("empty lines do not count toward the sample", () => {
  const lines = ["item       qty", "tea          1", "Green tea    2", "jam"];
  for (const empty of ["\n".repeat(300_000), " \r\n".repeat(110_000)]) {
    for (const at of [0, 1, 2]) {
      const data = lines.with(at, empty + lines[at]).join("\n");
      assert.equal(column(at === 1 ? 2 : "qty", data), "1 2");
    }
  }
  assert.equal(column("n", `${",\n".repeat(60_000)}k,n\na,1\n`), "1");
  assert.equal(column(1, '\n      2 5,"a\n\n      3 7,b\n'), "2 3");
  assert.equal(
    column(1, new Uint8Array(25_000_001).fill(10)),
    "the empty lines above the table exceed the limit of 25,000,000 bytes",
  );
});

Deno.test("a row of types belongs to the header", () => {
  const box = (...rows) =>
    ["┌─────┬─────┐", ...rows, "└─────┴─────┘", "  2 rows    2 columns"].join(
      "\n",
    );
  const [names, types, rule] = ["│ k │ n │", "│ date │ int32 │", "├───┼───┤"];
  const data = ["│ 1.5. │ 1 │", "│ 2.5. │ 5 │"];
  for (const which of ["n", 3]) {
    assert.equal(column(which, box(names, types, rule, ...data)), "1 5");
    assert.equal(column(which, box(names, data[0], rule, data[1])), "1 5");
    for (const top of [[names, types], [names, rule, types, rule]]) {
      assert.match(
        column(which, box(...top, ...data)),
        /'int32' is not a number$/,
      );
    }
  }
  assert.equal(
    column(
      "n",
      "│ n │\n│ int32 │\n├───┤\n│ 4 │\n├───┤\n│ 1 rows  1 columns │\n",
    ),
    "4",
  );
  assert.match(
    column("n", "k n\na lost\n----\nb 1\n"),
    /'lost' is not a number$/,
  );
});

Deno.test("each mark of a missing value is skipped, and text like it is not", () => {
  const cell = (text) => column("n", `k;n\na;1\nb;${text}\n`);
  for (const text of ["<NA>", "\\N", "#N/A", "N/A", "na", "NaN", "NULL", "—"]) {
    assert.equal(cell(text), "1");
  }
  for (const text of ["<N>", "N", "#NA", "#DIV/0!", "#REF!", "NAN?"]) {
    assert.equal(cell(text), `line 3: '${text}' is not a number`);
  }
});
