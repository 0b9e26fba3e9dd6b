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
