/** Splits infix text into tokens. Every character except whitespace belongs to one. */
import { commandFor, INFIX_CODES } from "../language/spellings.ts";

type Operand = "number" | "constant" | "function";
type Punctuation = "(" | ")" | "," | "end";

export interface Token {
  readonly kind: Operand | Punctuation | "operator" | "suffix" | "unknown";
  readonly text: string;
  /** The dc code for the token, however it was spelled. */
  readonly code: string;
  readonly start: number;
  readonly end: number;
  /** Whether it follows the previous token with no whitespace between them. */
  readonly isJoined: boolean;
  /** Whether it starts with a letter. */
  readonly isName: boolean;
}

/** The binary operators by their code. A higher precedence binds more tightly. */
// deno-fmt-ignore
export const PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ["&or", 1], ["&xor", 2], ["&and", 3], ["&shl", 4], ["&shr", 4], ["+", 5], ["-", 5],
  ["*", 6], ["/", 6], ["//", 6], ["&mod", 6], ["^", 8],
]);

const OTHER_FUNCTIONS = ["v", "b", "_", "$", "&min", "&max", "3 &root"];

/** Matches everything that could belong to a number. The parser validates it. */
const NUMBER =
  /0[xob][\da-f_]+|(?:[$€£¥] ?)?\.?\d[\d.]*(?:[_,]\d[\d.]*)*(?:e[-+_−]?\d+)?[$€£¥]?/iy;
/** In an argument list, a comma ends a number. */
const ARGUMENT = new RegExp(NUMBER.source.replace("[_,]", "_"), "iy");
const NUMBER_IN_ANY_BASE = /[\dA-F.]+(?![a-z]{2})/y;
/** `2 &pi` is dc, but `6&abs(3)` and `6&ans` are bitwise ands. */
const BITWISE_AND = /&(?=\w+\(|ans)/y;
/** A digit ends a name, as in `sqrt2` and `2x3`, except in these three names. */
const NAME = /(?:log2|log10|atan2)\b|&?[a-z]+/iy;
const SYMBOL = /\*\*|\/\/|<<|>>|⁻?[⁰¹²³⁴-⁹]+|\S/uy;
export const SUPERSCRIPT = /[⁰¹²³⁴-⁹]/;

function kindOf(text: string, code: string): Token["kind"] {
  if (text === "") return "end";
  if (text === "(" || text === ")" || text === ",") return text;
  if (text === "!" || text === "°" || SUPERSCRIPT.test(text)) return "suffix";
  if (PRECEDENCE.has(code)) return "operator";
  if (["ans", "&pi", "&e"].includes(code)) return "constant";
  const isFunction = OTHER_FUNCTIONS.includes(code) ||
    (commandFor(code)?.computes ?? "none") !== "none";
  return isFunction ? "function" : "unknown";
}

export function endsOperand(token: Token | undefined): boolean {
  return ["number", "constant", "suffix", ")"].includes(token?.kind ?? "");
}

/** Whether commas separate arguments in a bracket that comes after `tokens`. */
function opensList(tokens: readonly Token[]): boolean {
  const name = tokens.at(-1);
  if (!name?.isName) return false;
  // `mod` and `and` are functions only where an operand is expected.
  if (name.kind === "operator") return !endsOperand(tokens.at(-2));
  const command = commandFor(name.code);
  return command?.takes !== 1 || command.computes === "list";
}

/** In an input base other than ten, A to F are digits. The last token is `end`. */
export function tokenize(source: string, base = 10): Token[] {
  const tokens: Token[] = [];
  // For each open bracket, whether it holds an argument list.
  const inList: boolean[] = [];
  let start = 0;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(source)?.[0];
  };
  for (;;) {
    start += match(/\s*/y)!.length;
    const decimal = inList.at(-1) ? ARGUMENT : NUMBER;
    const number = match(base === 10 ? decimal : NUMBER_IN_ANY_BASE);
    const text = number ?? match(BITWISE_AND) ?? match(NAME) ?? match(SYMBOL) ??
      "";
    const name = text.toLowerCase();
    const code = name === "x"
      ? "*"
      : name === "ans"
      ? name
      : INFIX_CODES.get(name) ?? "";
    if (text === "(") inList.push(opensList(tokens));
    if (text === ")") inList.pop();
    const kind = number ? "number" : kindOf(text, code);
    const end = start + text.length;
    const isJoined = tokens.at(-1)?.end === start;
    const isName = /^[a-z]/i.test(text);
    tokens.push({ kind, text, code, start, end, isJoined, isName });
    if (kind === "end") return tokens;
    start = end;
  }
}
