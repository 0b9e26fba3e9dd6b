// Splitting bytes into rows and cells, however much of the data has arrived.
import assert from "node:assert/strict";
import { RowReader } from "../../../lib/data/table/rows.ts";
import { encodeText } from "../../../lib/text/bytes.ts";
import { column } from "../../support/data.ts";
import { fc, property } from "../../support/properties.ts";

const { constantFrom: oneOf } = fc;

/** The line, the end and the cells of each complete row. */
function rowsIn(bytes, splitting, ended = true) {
  const cursor = { bytes, at: 0, line: 1, ended };
  const reader = new RowReader(cursor, splitting);
  const rows = [];
  while (reader.next()) {
    const cells = Array.from(
      { length: reader.count },
      (_, i) => reader.text(i),
    );
    rows.push({ line: reader.line, end: cursor.at, cells });
  }
  return rows;
}

/** A cell as it is written, and its text. An `S` stands for the separator. */
// deno-fmt-ignore
const CELLS = [
  ["7", "7"], ["tea", "tea"], ["é─", "é─"], ['5"', '5"'], ["a\vb", "a\vb"], [" a ", "a"], ['""', ""], ['"aSb"', "aSb"],
  [' " a" ', "a"], ['"""a"""', '"a"'], ['"a"b', '"a"b'], ['"a\nb"', "a\nb"], ['"a\r\nb\rc"', "a\r\nb\rc"],
];

property(
  "a row is read once it is complete, and not before",
  150,
  fc.array(
    fc.tuple(
      fc.array(oneOf(...CELLS), { minLength: 1, maxLength: 3 }),
      oneOf("\n", "\r\n", "\r"),
    ),
    { minLength: 1, maxLength: 3 },
  ),
  oneOf(",", "\t", "│", "blanks"),
  (lines, separator) => {
    const marked = (text) =>
      text.replaceAll("S", separator.replace("blanks", " "));
    let text = "";
    const want = lines.map(([cells, end]) => {
      const line = text.split(/\r\n?|\n/).length;
      text += marked(cells.map(([written]) => written).join("S")) + end;
      return {
        line,
        end: encodeText(text).length,
        cells: cells.map(([, cell]) => marked(cell)),
      };
    });
    const bytes = encodeText(text);
    const splitting = { separator, quoting: "lenient" };
    assert.deepEqual(rowsIn(bytes, splitting), want);
    for (let size = 0; size <= bytes.length; size++) {
      // A line feed may still follow a carriage return.
      const complete = want.filter(({ end }) =>
        end + (bytes[end - 1] === 13) <= size
      );
      assert.deepEqual(
        rowsIn(bytes.slice(0, size), splitting, false),
        complete,
      );
    }
  },
);

Deno.test("a quote after a blank opens a cell, unless the options ask for Python's csv", () => {
  const data = 'a, "x,1",2\n';
  const skipInvalid = true;
  assert.equal(column(3, data), "2");
  assert.equal(column(3, data, { separator: "," }), "2");
  assert.equal(column(3, data, { header: false }), "2");
  assert.equal(
    column(4, data, { separator: ",", header: false, skipInvalid }),
    "2",
  );
  assert.equal(
    column(3, 'a,"x,1",2\n', { separator: ",", header: false }),
    "2",
  );
  assert.equal(
    column(3, 'a  "x 1" 2\n', { separator: "blanks", header: false }),
    "2",
  );
});

Deno.test("an error about a quote names the line on which it opens", () => {
  assert.equal(
    column("n", 'k,n\n"a\nb","c\n'),
    `line 3: the quote in '"c' is not closed`,
  );
});

Deno.test("words that a grid joins keep their quotes as text", () => {
  const grid = { starts: [0, 16, 22], headings: [] };
  const cellsOf = (line) =>
    rowsIn(encodeText(line), {
      separator: "blanks",
      quoting: "lenient",
      grid,
    })[0].cells;
  assert.deepEqual(cellsOf('"a""b"                1'), ['a"b', "", "1"]);
  assert.deepEqual(cellsOf('x y  "a""b"  c d e'), ["x y", 'a"b', "c d e"]);
  assert.deepEqual(cellsOf('a""b                  1'), ['a""b', "", "1"]);
  assert.deepEqual(cellsOf('x "a""b" y            1'), ['x "a""b" y', "", "1"]);
  assert.deepEqual(cellsOf("                      1"), ["", "", "1"]);
});
