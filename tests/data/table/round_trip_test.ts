// Random tables, written in every supported format, are read back exactly.
import assert from "node:assert/strict";
import { column, inPieces } from "../../support/data.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { fc, property } from "../../support/properties.ts";

const AMBIGUITY =
  /is ambiguous|are ambiguous|may separate two columns|may be one number/;

const { constantFrom: oneOf } = fc;
const amount = fc.oneof(
  fc.bigInt(-999n, 9999n),
  fc.bigInt(-9_999_999n, 99_999_999n),
  fc.bigInt(0n, 10n ** 20n),
);
// deno-fmt-ignore
const NOTES = ["Tea", "Rent", "Café", "Nuts, salted", "a;b", "x|y", 'The "big" one', "two\nlines", "Route 66", "7-Eleven", "Total Wine", "3,50 off", "tab\there", ""];

const table = fc.record({
  separator: oneOf(",", ",", ";", "\t", "|", " ", "   "),
  quoting: oneOf("needed", "needed", "text", "all"),
  point: oneOf(".", ","),
  group: oneOf("", "", "other", " ", "\u00a0", "'"),
  sign: oneOf("-#", "-#", "#-", "(#)"),
  unit: oneOf("#", "#", "$#", "# €", "EUR #"),
  scale: oneOf(0, 2, 2, 3),
  columns: fc.shuffledSubarray(["date", "note", "count"]),
  place: fc.nat(3),
  naming: oneOf("name", "number", "no heading"),
  titles: oneOf([], [], ["Statement", ""], [
    "Account 12, May; 2026",
    "",
    "Page 1",
    "",
  ]),
  hasTotal: fc.boolean(),
  endsInSeparator: oneOf(false, false, true),
  lineEnd: oneOf("\n", "\r\n", "\r"),
  encoding: oneOf("utf-8", "utf-8", "marked", "utf-16", "windows-1252"),
  namesPoint: oneOf(false, false, true),
  rows: fc.array(
    fc.record({
      digits: fc.option(amount, { freq: 8 }),
      note: oneOf(...NOTES),
      count: fc.nat(400),
    }),
    { minLength: 1, maxLength: 12 },
  ),
});

function parts(digits, scale) {
  const text = String(digits < 0n ? -digits : digits).padStart(scale + 1, "0");
  return [text.slice(0, text.length - scale), text.slice(text.length - scale)];
}

function formatted(digits, { scale, point, group, sign, unit }) {
  const [whole, fraction] = parts(digits, scale);
  const mark = group !== "other" ? group : point === "." ? "," : ".";
  const size = whole.replace(/\B(?=(\d{3})+$)/g, mark) +
    (scale > 0 ? point + fraction : "");
  return unit.replace("#", () => digits < 0n ? sign.replace("#", size) : size);
}

/** As dc prints it. */
function printed(digits, scale) {
  if (digits === 0n) return "0";
  const [whole, fraction] = parts(digits, scale);
  return (digits < 0n ? "-" : "") + whole.replace(/^0$/, "") +
    (scale > 0 ? `.${fraction}` : "");
}

function encoded(text, encoding) {
  const units = (text) => [...text].map((one) => one.charCodeAt(0));
  if (encoding === "utf-16") {
    return new Uint8Array(Uint16Array.from(units(`\ufeff${text}`)).buffer);
  }
  return encoding === "windows-1252"
    ? Uint8Array.from(units(text.replaceAll("€", "\x80")))
    : new TextEncoder().encode(encoding === "marked" ? `\ufeff${text}` : text);
}

/** The table's bytes, how to ask for its amounts, and what they are. */
function written(plan) {
  const { separator, quoting, columns, rows, scale } = plan;
  const isAlone = columns.length === 0;
  const isBlank = separator[0] === " ";
  const quoted = (text, isText) =>
    quoting === "all" || quoting === "text" && isText || /["\n]/.test(text) ||
      !isAlone && (isBlank ? /\s|^$/.test(text) : text.includes(separator))
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const index = Math.min(plan.place, columns.length);
  const line = (cells, value) =>
    columns.map((name) => quoted(String(cells[name] ?? ""), name !== "count"))
      .toSpliced(index, 0, quoted(value, false)).join(separator) +
    (plan.endsInSeparator && !isAlone ? separator : "");

  const amounts = rows.map(({ digits }) => digits).filter((x) => x !== null);
  const lines = rows.map(({ digits, ...cells }, day) =>
    line(
      { ...cells, date: `2026-01-${10 + day}` },
      digits === null ? "" : formatted(digits, plan),
    )
  );
  if (plan.hasTotal && columns.includes("note")) {
    lines.push(
      line(
        { note: "Total" },
        formatted(amounts.reduce((a, b) => a + b, 0n), plan),
      ),
    );
  }
  if (plan.naming !== "no heading") {
    const heading = line(
      { date: "Date", note: "Note", count: "Count" },
      "Gebühr",
    );
    lines.unshift(...plan.titles, heading);
  }
  const text = [...lines, ""].join(plan.lineEnd);
  return {
    text,
    bytes: encoded(text, plan.encoding),
    which: plan.naming === "name" ? "gebühr" : index + 1,
    values: amounts.map((digits) => printed(digits, scale)).join(" "),
  };
}

/** By the rules, `1.234` has a point unless some value shows otherwise. */
function hidesItsComma({ point, group, scale, namesPoint, rows }) {
  return point === "," && group === "other" && scale === 0 && !namesPoint &&
    rows.every(({ digits }) => digits > -1e6 && digits < 1e6);
}

/** Nothing but a heading could show that such a mark is not the separator. */
function hasMarkInEachRow({ naming, rows }) {
  return naming === "no heading" &&
    rows.every(({ note }) => /[;|\t]/.test(note));
}

/** By the rules, lines such as `1 200.50` are one number under `1 &column`. */
function looksLikeOneColumn({ naming, columns, place, separator }) {
  return naming === "no heading" && String(columns) === "count" &&
    place === 0 && [",", " "].includes(separator);
}

property(
  "a table gives its values or names an ambiguity, and never gives others",
  3000,
  table,
  (plan) => {
    const { text, bytes, which, values } = written(plan);
    fc.pre(values !== "" && !hidesItsComma(plan));
    fc.pre(!hasMarkInEachRow(plan) && !looksLikeOneColumn(plan));
    const point = plan.namesPoint ? plan.point : undefined;
    const got = column(which, bytes, { point });
    if (got === values) return;
    assert.match(
      got,
      AMBIGUITY,
      `${which}: ${JSON.stringify(text)} gave ${got}`,
    );
    assert(!(point && plan.naming === "name"), `nothing is ambiguous: ${got}`);
  },
);

property(
  "chunk and time-slice boundaries do not change a column",
  300,
  table,
  fc.array(fc.nat(500)),
  fc.integer({ min: 1, max: 50 }),
  (plan, cuts, slice) => {
    const { text, which } = written(plan);
    const bytes = new TextEncoder().encode(text);
    const program = `${which === "gebühr" ? `[${which}]` : which} &column f`;
    assert.equal(
      runOn(newMachine(), program, {
        data: inPieces(bytes, cuts),
        slices: [slice],
      }).text,
      runOn(newMachine(), program, { data: [bytes] }).text,
    );
  },
);
