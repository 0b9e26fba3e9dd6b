/** Splits infix text into tokens. Every character but a blank belongs to one. */
import { commandFor, MEANINGS } from "../language/names.ts";

export interface Token {
  readonly kind:
    | "number"
    | "constant"
    | "function"
    | "operator"
    | "suffix"
    | "("
    | ")"
    | ","
    | "unknown"
    | "end";
  readonly text: string;
  /** The dc that it stands for, whichever way it was spelled. */
  readonly code: string;
  readonly start: number;
  readonly end: number;
}

/** The binary operators by their code. A higher precedence binds more tightly. */
// deno-fmt-ignore
export const PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ["&or", 1], ["&xor", 2], ["&and", 3], ["&shl", 4], ["&shr", 4], ["+", 5], ["-", 5],
  ["*", 6], ["/", 6], ["//", 6], ["&mod", 6], ["^", 8],
]);

/** Spellings that have this meaning only in infix. */
// deno-fmt-ignore
const SPELLINGS = new Map(Object.entries({
  "|": "&or", "&": "&and", "%": "&mod", "~": "&not", "!": "&fact", "°": "&rad",
  "x": "*", "of": "*", "·": "*", "∗": "*", "⋅": "*", "✕": "*",
  "−": "-", "–": "-", "‑": "-", "+": "+", "-": "-", "*": "*", "/": "/", "//": "//",
  "^": "^", "_": "_", "ans": "ans",
}));

// deno-fmt-ignore
const FUNCTION_GROUPS = ["Real functions", "Rounding", "Integers", "Bits", "Statistics"];
const OTHER_FUNCTIONS = ["v", "b", "_", "$", "&min", "&max", "3 &root"];

/** A number takes all that could belong to it, and the parser then checks it. */
const NUMBER =
  /0[xob][\da-f_]+|(?:[$€£¥] ?)?\.?\d(?:[\d.]|[_,](?=\d))*(?:e[-+_−]?\d+)?[$€£¥]?/iy;
const ARGUMENT = new RegExp(NUMBER.source.replace("[_,]", "_"), "iy");
const NUMBER_IN_ANY_BASE = /[\dA-F.]+(?![a-z]{2})/y;
/** Digits end a name, as in `sqrt2` and `2x3`, unless they belong to it. */
const OTHER =
  /log(?:2|10)\b|atan2\b|&?[a-z]+|\*\*|\/\/|<<|>>|⁻?[⁰¹²³⁴-⁹]+|\S/iuy;

function kindOf(text: string, code: string): Token["kind"] {
  if (text === "(" || text === ")" || text === ",") return text;
  if (/^[!°]$|[⁰¹²³⁴-⁹]$/.test(text)) return "suffix";
  if (PRECEDENCE.has(code)) return "operator";
  if (["ans", "&pi", "&e"].includes(code)) return "constant";
  const isFunction = OTHER_FUNCTIONS.includes(code) ||
    FUNCTION_GROUPS.includes(commandFor(code)?.group ?? "");
  return isFunction ? "function" : "unknown";
}

export function endsOperand(token: Token | undefined): boolean {
  return ["number", "constant", "suffix", ")"].includes(token?.kind ?? "");
}

/** Whether commas separate arguments in a bracket that comes after `tokens`. */
function opensList(tokens: readonly Token[]): boolean {
  const name = tokens.at(-1);
  if (name === undefined || !/^[a-z]/i.test(name.text)) return false;
  // `mod` and `and` are functions only where an operand is due.
  if (name.kind === "operator") return !endsOperand(tokens.at(-2));
  const command = commandFor(name.code);
  return command?.takes !== 1 || command.group === "Statistics";
}

/** In an input base other than ten, A to F are digits. The last token is `end`. */
export function tokenize(source: string, base = 10): Token[] {
  const tokens: Token[] = [];
  const inList: boolean[] = [];
  let start = 0;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(source)?.[0];
  };
  while ((start += match(/\s*/y)!.length) < source.length) {
    const decimal = inList.at(-1) ? ARGUMENT : NUMBER;
    const number = match(base === 10 ? decimal : NUMBER_IN_ANY_BASE);
    // `2 &pi` is dc, but `6&abs(3)` and `6&ans` are bitwise ands.
    const text = number ?? match(/&(?=\w+\(|ans)/y) ?? match(OTHER)!;
    const name = text.toLowerCase();
    const code = SPELLINGS.get(name) ?? MEANINGS.get(name) ?? "";
    if (text === "(") inList.push(opensList(tokens));
    if (text === ")") inList.pop();
    const kind = number ? "number" : kindOf(text, code);
    tokens.push({ kind, text, code, start, end: start + text.length });
    start += text.length;
  }
  return [...tokens, { kind: "end", text: "", code: "", start, end: start }];
}
