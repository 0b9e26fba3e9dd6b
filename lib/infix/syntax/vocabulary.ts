/** What the names in infix text mean. The parser asks, because a meaning affects the syntax. */
import type { Point } from "../../data/written.ts";
import { commandFor, INFIX_CODES } from "../../language/spellings.ts";
import type { Definition } from "../values/definitions.ts";

export type NameKind = "number" | "function";

/** The names that are defined, as opposed to built in. */
export interface Vocabulary {
  /** A macro counts as either kind, so that using it is an error that says so. */
  find(name: string, kind: NameKind): Definition | undefined;
  /** For suggestions. */
  spellings(): Iterable<string>;
}

export interface ParseOptions {
  readonly point?: Point;
  /** In a base other than ten, numbers only keep their text, and cannot be evaluated. */
  readonly base?: number;
  readonly names?: Vocabulary;
  /** Given for the body of a function. */
  readonly parameters?: readonly string[];
  /** The function is only being defined, so the names in its body need not exist yet. */
  readonly allowsUnknown?: boolean;
  /** A function is defined without a look at its body. */
  readonly trustsBodies?: boolean;
  /**
   * Receives an ambiguity whose first reading a script may rely on, and which then
   * keeps that reading. Without this, it is an error like any other.
   */
  readonly tolerate?: (rule: string, message: string) => void;
}

/** The binary operators by their code. A higher precedence binds more tightly. */
// deno-fmt-ignore
export const PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ["||", 1], ["&&", 2], ["&or", 3], ["&xor", 4], ["&and", 5],
  ["==", 6], ["!=", 6], ["<", 6], ["<=", 6], [">", 6], [">=", 6],
  ["&shl", 7], ["&shr", 7], ["+", 8], ["-", 8],
  ["*", 9], ["/", 9], ["//", 9], ["&mod", 9], ["^", 11],
]);

/** The pattern of a name, for a regular expression with the `u` flag. */
export const NAME_PATTERN = String.raw`\p{L}[\p{L}\p{M}\p{Nd}_₀-₉]*`;

/** The operators that are spelled with letters. A user's name may replace other spellings. */
export const OPERATOR_NAMES = "and|or|xor|mod|modulo|of|plus|minus|times|div";
const RESERVED = new RegExp(`^(?:ans|if|${OPERATOR_NAMES})$`, "i");

export function isReserved(name: string): boolean {
  return RESERVED.test(name);
}

export interface BuiltIn {
  readonly kind: "constant" | "function" | "operator";
  readonly code: string;
  /** How many arguments it takes when it is called. */
  readonly least: number;
  readonly most: number;
}

/** The functions whose arguments are not just the operands of their command. */
// deno-fmt-ignore
const ARGUMENT_COUNTS: Readonly<Record<string, readonly [number, number]>> = {
  "ans": [0, 0], "if": [3, 3], "v": [1, 1], "b": [1, 1], "_": [1, 1], "$": [1, 1],
  "3 &root": [1, 1], "&round": [1, 2], "&roundeven": [1, 2], "&log": [1, 2],
  "&min": [1, Infinity], "&max": [1, Infinity], "&gcd": [2, Infinity], "&lcm": [2, Infinity],
};

function builtInFor(code: string): BuiltIn | undefined {
  if (PRECEDENCE.has(code)) {
    return { kind: "operator", code, least: 2, most: 2 };
  }
  const { computes = "none", takes = 0 } = commandFor(code) ?? {};
  if (computes === "none" && !(code in ARGUMENT_COUNTS)) return;
  const [least, most] = ARGUMENT_COUNTS[code] ??
    (computes === "list" ? [1, Infinity] : [takes, takes]);
  return { kind: most === 0 ? "constant" : "function", code, least, most };
}

/** By spelling, in lower case. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  [...INFIX_CODES, ["ans", "ans"], ["if", "if"]].flatMap(([text, code]) => {
    const builtIn = builtInFor(code);
    return builtIn ? [[text, builtIn] as const] : [];
  }),
);

/** Built-in names match in any letter case. */
export function builtInNamed(name: string): BuiltIn | undefined {
  return BUILT_INS.get(name.toLowerCase());
}
