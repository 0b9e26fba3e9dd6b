/** How people spell the commands and operators, and how each dialect does. */
import { type Command, COMMAND_LIST } from "./commands.ts";
import type { Syntax } from "./syntax.ts";

/** The names of all words, without their `&`. */
export const WORD_NAMES: readonly string[] = COMMAND_LIST
  .filter(({ set }) => set === "words").map(({ symbol }) => symbol.slice(1));

type Spellings = readonly [anywhere: string, infixOnly?: string];

/**
 * Maps dc code to other spellings that take the same operands in the same order. The
 * first list is how people write it in either language. The second has that meaning
 * only in infix, and wins there.
 */
// deno-fmt-ignore
const SPELLINGS: Readonly<Record<string, Spellings>> = {
  "+": ["add plus", "+"], "-": ["sub subtract minus", "- − – ‑"],
  "*": ["mul mult multiply times × · ∗ ⋅ ✕", "* of"], "/": ["div divide ÷ ∕ ⁄", "/"],
  "//": ["", "//"], "%": ["rem remainder"], "^": ["** ˆ", "^"], "v": ["sqrt √"],
  "b": ["abs"], "_": ["neg negate chs", "_"], "$": ["trunc truncate int"],
  "==": ["", "=="], "!=": ["", "!= ≠"], "<": ["", "<"], "<=": ["", "<= ≤"],
  ">": ["", ">"], ">=": ["", ">= ≥"], "&&": ["", "&&"], "||": ["", "||"],
  "d": ["dup"], "r": ["swap"], "R": ["drop pop"], "c": ["clear clr"], "p": ["print"],
  "z": ["depth"], "&or": ["", "|"], "&and": ["", "&"], "&not": ["", "~"],
  "&pow": ["power"], "&pi": ["π"], "&fact": ["factorial", "!"], "&ceil": ["ceiling"],
  "&asin": ["arcsin"], "&acos": ["arccos"], "&atan": ["arctan"], "&sin": ["sine"],
  "&cos": ["cosine"], "&tan": ["tangent"], "&mod": ["modulo", "%"],
  "&choose": ["binomial comb ncr"], "&shl": ["<< lshift"], "&shr": [">> rshift"],
  "&mean": ["avg average"], "&sum": ["total"], "&rad": ["radians", "°"],
  "&deg": ["degrees"], "&hex": ["hexadecimal"], "&bin": ["binary"], "&stdev": ["stddev"],
  "&least": ["minimum"], "&greatest": ["maximum"], "3 &root": ["cbrt"], "3 &roll": ["rot"],
};

function column(index: 0 | 1): (readonly [string, string])[] {
  return Object.entries(SPELLINGS).flatMap(([code, lists]) =>
    lists[index]
      ? lists[index].split(" ").map((text) => [text, code] as const)
      : []
  );
}

/** Maps a spelling to its code in the default dialect. */
export const CODE_BY_NAME: ReadonlyMap<string, string> = new Map([
  ...WORD_NAMES.map((name) => [name, `&${name}`] as const),
  ...column(0),
]);

/** The same for infix. A code such as `//` or `==` names an operation that dc lacks. */
export const INFIX_CODES: ReadonlyMap<string, string> = new Map([
  ...CODE_BY_NAME,
  ...column(1),
]);

// Reversed, so that of two rows with one symbol the default dialect's, the first, wins.
const BY_SYMBOL = new Map(
  COMMAND_LIST.toReversed().map((row) => [row.symbol, row]),
);

/** The command for `symbol` in the default dialect. */
export function commandFor(symbol: string): Command | undefined {
  return symbol ? BY_SYMBOL.get(symbol) : undefined;
}

/** Replacements for the commands that some dialects lack. */
const FALLBACKS = new Map(
  Object.entries({ _: "_1 *", b: "d _1 * &max", r: "2 &roll" }),
);

/** Translates `code` to the dialect of `syntax`, if that dialect can express it. */
export function inDialect(code: string, syntax: Syntax): string | undefined {
  const isAvailable = (token: string): boolean => {
    const isNumberOrEmpty = /^(_?[\dA-F.]|$)/.test(token);
    const found = syntax.words.get(token) ?? syntax.single[token.charCodeAt(0)];
    return isNumberOrEmpty || found === commandFor(token);
  };
  return [code, FALLBACKS.get(code)]
    .find((candidate) => candidate?.split(" ").every(isAvailable));
}

/** Whether the edit distance is at most `edits`. A transposition is one edit. */
function isWithin(edits: number, a: string, b: string): boolean {
  const after = (cost: number, i: number, j: number): boolean =>
    cost <= edits && isWithin(edits - cost, a.slice(i), b.slice(j));
  if (a[0] === b[0]) return a === "" || after(0, 1, 1);
  return after(1, 1, 0) || after(1, 0, 1) || after(1, 1, 1) ||
    (a[0] === b[1] && a[1] === b[0] && after(1, 2, 2));
}

/** The `names` closest to a misspelled `name`; empty if none is close. */
export function nearest(name: string, names: readonly string[]): string[] {
  return (name.length > 4 ? [0, 1, 2] : [0, 1])
    .map((edits) => names.filter((other) => isWithin(edits, name, other)))
    .find((near) => near.length > 0) ?? [];
}
