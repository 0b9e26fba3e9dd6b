// Under the options, a column is what awk and Python's csv read. Without them,
// the way in which a table is saved changes nothing.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { reading } from "../../support/data.ts";
import { fc, property } from "../../support/properties.ts";

const { constantFrom: oneOf } = fc;
const integer = fc.integer({ min: -999, max: 2100 }).map(String);
const EXACT = { header: false, totals: "keep", skipInvalid: true };

/** Seeded values, since an oracle is too slow to start once for each. */
function samples(numRuns, arbitrary) {
  const seed = Number(Deno.env.get("PROPERTY_SEED") ?? 1);
  return fc.sample(arbitrary, { numRuns, seed });
}

function has(program) {
  return spawnSync(program, ["--version"], { input: "" }).error === undefined;
}

/** Checks that dc reads the integers among `cells`, and no other number. */
function check({ text, column }, cells, options) {
  const want = cells.map((cell) => cell.trim()).filter((cell) =>
    /^-?\d+$/.test(cell)
  );
  const { stack, message } = reading(column, text, { ...EXACT, ...options });
  assert.equal(
    message?.slice(-14) ?? stack,
    want.join(" ") || "holds no value",
    JSON.stringify({ text, column, ...options }),
  );
}

const blank = oneOf(" ", " ", "   ", "\t", " \t");
const word = oneOf(
  "tea",
  "Total",
  "sum",
  '"',
  '"a',
  'b"',
  "x,y",
  "#",
  "-",
  "NA",
  "|",
  "é",
);
const awkLine = fc.tuple(
  fc.array(fc.tuple(blank, fc.oneof(integer, word)), { maxLength: 5 }),
  fc.boolean(),
  oneOf("", " "),
).map(([cells, isIndented, end]) =>
  cells.flat().slice(isIndented ? 0 : 1).join("") + end
);

Deno.test("column N is awk's $N", { ignore: !has("awk") }, () => {
  const tables = samples(
    600,
    fc.record({
      text: fc.array(awkLine, { minLength: 1 }).map((lines) =>
        `${lines.join("\n")}\n`
      ),
      column: fc.integer({ min: 1, max: 4 }),
    }),
  );
  const { stdout } = spawnSync(
    "awk",
    ['$1 == "@" { n = $2; print "@"; next } { print $n }'],
    {
      input: tables.map(({ text, column }) => `@ ${column}\n${text}`).join(""),
      encoding: "utf8",
    },
  );
  const columns = stdout.split("@\n").slice(1);
  assert.equal(columns.length, tables.length);
  tables.forEach((table, i) =>
    check(table, columns[i].split("\n"), { separator: "blanks", quotes: false })
  );
});

const PYTHON = `
import csv, io, json, sys
print(json.dumps([
  [row[t["column"] - 1] for row in csv.reader(io.StringIO(t["text"], newline=""), delimiter=t["separator"])
   if len(row) >= t["column"]]
  for t in json.loads(sys.stdin.buffer.read())]))`;

// An `S` stands for the separator.
const csvCell = fc.oneof(
  integer,
  integer.map((text) => `"${text}"`),
  oneOf(
    "",
    "tea",
    "Total",
    '"aSb"',
    '"a""S7S""b"',
    '"aS5\nS6"',
    '""',
    '5"',
    '"a"b',
    '"a\nb"c',
    ' "aSb"',
  ),
);
const csvTable = fc.record({
  rows: fc.array(fc.array(csvCell, { maxLength: 5 }), { minLength: 1 }),
  separator: oneOf(",", ";", "\t", "|", ":", " ", "│"),
  end: oneOf("\n", "\r\n"),
  column: fc.integer({ min: 1, max: 4 }),
}).map(({ rows, separator, end, column }) => {
  const text = rows.map((row) => row.join("S") + end).join("");
  return { text: text.replaceAll("S", separator), separator, column };
});

Deno.test(
  "a column is what Python's csv reads",
  { ignore: !has("python3") },
  () => {
    const tables = samples(800, csvTable);
    const { stdout } = spawnSync("python3", ["-c", PYTHON], {
      input: JSON.stringify(tables),
      encoding: "utf8",
    });
    const columns = JSON.parse(stdout);
    tables.forEach((table, i) =>
      check(table, columns[i], { separator: table.separator })
    );
  },
);

const plainTable = fc.record({
  separator: oneOf(",", ";", "\t", "|", " ", "  "),
  naming: oneOf("heading", "number", "no header"),
  isValueFirst: fc.boolean(),
  hasTotal: fc.boolean(),
  rows: fc.array(
    fc.tuple(
      oneOf("tea", "jam", "Café", "7-Eleven"),
      fc.integer({ min: -99, max: 999 }),
    ),
    { minLength: 1, maxLength: 8 },
  ),
});

/** The values and the count of warnings, for the table as `save` writes its lines. */
function outcome(table, save) {
  const { separator, naming, isValueFirst, hasTotal, rows } = table;
  const sum = rows.reduce((total, [, value]) => total + value, 0);
  const header = naming === "no header" ? [] : [["item", "qty"]];
  const lines = [...header, ...rows, ...hasTotal ? [["Total", sum]] : []]
    .map((row) => (isValueFirst ? row.toReversed() : row).join(separator));
  const which = naming === "heading" ? "qty" : isValueFirst ? 1 : 2;
  const { stack, message, warnings } = reading(
    which,
    save(lines, header.length),
  );
  return [message ?? stack, warnings.length];
}

property(
  "empty lines, a trailing blank, CRLF and a further text column change nothing",
  600,
  plainTable,
  fc.array(oneOf("", "", "\n", "\n\n", "\n  "), {
    minLength: 10,
    maxLength: 10,
  }),
  (table, gaps) => {
    const want = outcome(table, (lines) => `${lines.join("\n")}\n`);
    assert.equal(want[0], table.rows.map(([, value]) => value).join(" "));
    const ways = [
      (line, i, first) => `${line}${i >= first ? gaps[i] : ""}\n`,
      (line, i) => `${line}${gaps[i] && " "}\n`,
      (line) => `${line}\r\n`,
      (line, i, first) =>
        `${line}${table.separator}${i < first ? "note" : "paid"}\n`,
    ];
    for (const way of ways) {
      const save = (lines, first) =>
        lines.map((line, i) => way(line, i, first)).join("");
      assert.deepEqual(outcome(table, save), want, String(way));
    }
  },
);
