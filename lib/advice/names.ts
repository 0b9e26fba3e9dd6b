/** What people call things, and the dc for each name. */
import { commandsIn } from "../language/commands.ts";

/** Without their `&`. */
export const WORD_NAMES: readonly string[] = commandsIn(["words"])
  .filter(({ set }) => set === "words").map(({ symbol }) => symbol.slice(1));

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
  "3 &root": "cbrt", "3 &roll": "rot",
};

const MEANINGS: ReadonlyMap<string, string> = new Map([
  ...WORD_NAMES.map((name): [string, string] => [name, `&${name}`]),
  ...Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    names.split(" ").map((name): [string, string] => [name, code])
  ),
]);

export function meaningOf(name: string): string | undefined {
  return MEANINGS.get(name);
}

/** The edits, a swap of neighbours among them, that turn one into the other. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** Those of `names` that are nearest to a misspelling, if any is near. */
export function nearest(name: string, names: readonly string[]): string[] {
  if (name.length > 20) return [];
  const distances = names.map((other) => distance(name, other));
  const least = Math.min(...distances);
  const isNear = least <= (name.length > 4 ? 2 : 1);
  return names.filter((_, i) => isNear && distances[i] === least);
}

/** The hint for an `&name` that is no word. */
export function hintForWord(name: string): string | undefined {
  const known = meaningOf(name);
  if (known !== undefined) return `write '${known}'`;
  // A name runs on into the command after it.
  for (const cut of [-1, -2]) {
    const [word, command] = [name.slice(0, cut), name.slice(cut)];
    const isCommand = /^([pnf]|[sl][a-z])$/.test(command);
    if (isCommand && WORD_NAMES.includes(word)) {
      return `write '&${word} ${command}'`;
    }
  }
  // These may be other functions, so they are not advised.
  const begun = WORD_NAMES.filter((word) => word.startsWith(name));
  const near = (begun.length > 0 ? begun : nearest(name, WORD_NAMES)).slice(
    0,
    4,
  );
  if (near.length > 0) return `the nearest in spelling: &${near.join(", &")}`;
}
