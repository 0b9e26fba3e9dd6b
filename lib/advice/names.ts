/** What people call things, and the dc for each name. */
import { type Command, COMMAND_LIST } from "../language/commands.ts";
import type { Syntax } from "../language/syntax.ts";

/** Without their `&`. */
export const WORD_NAMES: readonly string[] = COMMAND_LIST
  .filter(({ set }) => set === "words").map(({ symbol }) => symbol.slice(1));

/** Advice is written in the default dialect, whose rows come first. */
function rowOf(symbol: string): Command | undefined {
  return COMMAND_LIST.find((row) => row.symbol === symbol);
}

/** For the dialects that lack these. */
const STAND_INS = new Map(
  Object.entries({ _: "_1 *", b: "d _1 * &max", r: "2 &roll" }),
);

/** `code` as the dialect of `syntax` has it, if it can. */
export function spelled(code: string, syntax: Syntax): string | undefined {
  const has = (part: string): boolean =>
    /^(_?[\d.]|$)/.test(part) ||
    (syntax.words.get(part) ?? syntax.single[part.charCodeAt(0)]) ===
      rowOf(part);
  return [code, STAND_INS.get(code)].find((way) => way?.split(" ").every(has));
}

/** How many values `code` takes, if it is a function of them alone. */
export function operandsOf(code: string): number | undefined {
  const [symbol, ...supplied] = code.split(" ").reverse();
  const command = symbol ? rowOf(symbol) : undefined;
  if (command?.gives !== 1 || command.sends !== "operands") return;
  // What `%` gives depends on the precision.
  const isFunction = !["p", "z", "%"].includes(symbol);
  return isFunction ? command.takes - supplied.length : undefined;
}

/** Each stands for its dc, with the operands in the same order. */
// deno-fmt-ignore
const OTHER_NAMES: Readonly<Record<string, string>> = {
  "+": "add plus", "-": "sub subtract minus", "*": "mul mult multiply times ×",
  "/": "div divide ÷", "%": "rem remainder", "^": "**", "v": "sqrt √",
  "b": "abs", "_": "neg negate chs", "$": "trunc truncate int", "d": "dup",
  "r": "swap", "R": "drop pop", "c": "clear clr", "p": "print", "z": "depth",
  "&pow": "power", "&pi": "π", "&fact": "factorial", "&ceil": "ceiling",
  "&asin": "arcsin", "&acos": "arccos", "&atan": "arctan", "&sin": "sine",
  "&cos": "cosine", "&tan": "tangent", "&mod": "modulo", "&choose": "binomial comb ncr",
  "&shl": "<< lshift", "&shr": ">> rshift", "&mean": "avg average", "&sum": "total",
  "&rad": "radians", "&deg": "degrees", "&hex": "hexadecimal", "&bin": "binary",
  "&stdev": "stddev", "&least": "minimum", "&greatest": "maximum",
  "3 &root": "cbrt", "3 &roll": "rot",
};

export const MEANINGS: ReadonlyMap<string, string> = new Map([
  ...WORD_NAMES.map((name) => [name, `&${name}`] as const),
  ...Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    names.split(" ").map((name) => [name, code] as const)
  ),
]);

/** Whether so many edits, a swap of neighbours among them, turn `a` into `b`. */
function isWithin(edits: number, a: string, b: string): boolean {
  const after = (cost: number, i: number, j: number): boolean =>
    cost <= edits && isWithin(edits - cost, a.slice(i), b.slice(j));
  if (a[0] === b[0]) return a === "" || after(0, 1, 1);
  return after(1, 1, 0) || after(1, 0, 1) || after(1, 1, 1) ||
    (a[0] === b[1] && a[1] === b[0] && after(1, 2, 2));
}

/** Those of `names` that are nearest to a misspelling, if any is near. */
export function nearest(name: string, names: readonly string[]): string[] {
  return (name.length > 4 ? [0, 1, 2] : [0, 1])
    .map((edits) => names.filter((other) => isWithin(edits, name, other)))
    .find((near) => near.length > 0) ?? [];
}

/** What a word does, so that one is not taken for another. */
function described(word: string, text = word): string {
  return word[0] === "&" ? `${text} (${rowOf(word)!.words})` : text;
}

/** The hint for an `&name` that is no word. */
export function hintForWord(name: string, syntax: Syntax): string | undefined {
  // A name may run on into the command after it.
  const word = WORD_NAMES.findLast((word) =>
    new RegExp(`^${word}([pnf]|[sl][a-z])$`).test(name)
  );
  const split = word && `&${word} ${name.slice(word.length)}`;
  const meant = MEANINGS.get(name) ?? split;
  const code = meant && spelled(meant, syntax) || split;
  if (code) return described(/&\w+/.exec(code)?.[0] ?? code, `write '${code}'`);
  // These may be other functions, so they are not advised.
  const begun = WORD_NAMES.filter((word) => word.startsWith(name));
  const near = (begun.length > 0 ? begun : nearest(name, WORD_NAMES))
    .slice(0, 4).map((word) => described(`&${word}`));
  if (near.length > 0) return `the nearest in spelling: ${near.join(", ")}`;
}
