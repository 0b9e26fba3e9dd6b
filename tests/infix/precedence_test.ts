// Every pair of operators, against the table in the manual.
import assert from "node:assert/strict";
import { parseInfix } from "../../lib/infix/syntax/parser.ts";
import { inPostfixOrder } from "../../lib/infix/syntax/tree.ts";

// Loosest first.
// deno-fmt-ignore
const LEVELS = [
  ["||"], ["&&"], ["|", "or"], ["xor"], ["&", "and"], ["==", "!=", "≠", "<", "<=", "≤", ">", ">=", "≥"],
  ["<<", ">>"], ["+", "-", "−", "plus"], ["*", "×", "x", "/", "÷", "//", "%", "mod"], ["**"],
];
const [CONNECTIVES, COMPARISONS, POWER] = [[2, 3, 4], 5, 9];
const OPERATORS = LEVELS.flatMap((texts, level) =>
  texts.map((text) => ({ text, level }))
);
const parse = (text) => parseInfix(text, {});

Deno.test("each pair of binary operators groups by precedence, and then from the left", () => {
  for (const a of OPERATORS) {
    for (const b of OPERATORS) {
      const text = `7 ${a.text} 3 ${b.text} 2`;
      const [low, high] = [a.level, b.level].sort();
      if (CONNECTIVES.includes(low) && high === COMPARISONS) {
        assert.throws(() => parse(text), { kind: "ambiguous" }, text);
      } else if (low === COMPARISONS && high === COMPARISONS) {
        assert.equal(parse(text).operands.length, 3, text);
      } else {
        const isRight = b.level > a.level || low === POWER;
        const grouped = isRight
          ? `7 ${a.text} (3 ${b.text} 2)`
          : `(7 ${a.text} 3) ${b.text} 2`;
        assert.deepEqual(parse(text), parse(grouped), text);
      }
    }
  }
});

Deno.test("postfix order lists each node after its operands", () => {
  const kinds = inPostfixOrder(parse("if(1 < 2, -3, ans)")).map(({ kind }) =>
    kind
  );
  assert.deepEqual(kinds, [
    "number",
    "number",
    "comparison",
    "number",
    "call",
    "ans",
    "if",
  ]);
});

Deno.test("an argument that is left out is filled in", () => {
  assert.deepEqual(
    parse("round(7) + cbrt(8)"),
    parse("round(7, 0) + root(8, 3)"),
  );
});

Deno.test("a prefix binds looser than a power alone, and a suffix tighter than all", () => {
  for (const { text, level } of OPERATORS) {
    for (const prefix of ["-", "_", "~", "√", "sqrt "]) {
      if (prefix === "~" && level < 2) continue;
      const grouped = level === POWER
        ? `${prefix}(7 ${text} 3)`
        : `(${prefix}7) ${text} 3`;
      assert.deepEqual(parse(`${prefix}7 ${text} 3`), parse(grouped), grouped);
    }
    for (const suffix of ["!", "°"]) {
      assert.deepEqual(
        parse(`7 ${text} 3${suffix}`),
        parse(`7 ${text} (3${suffix})`),
      );
    }
  }
});
