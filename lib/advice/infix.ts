/** Arithmetic as it is written on paper, turned into dc. */
import { COMMAND_LIST } from "../language/commands.ts";
import { meaningOf } from "./names.ts";
import { literalFor } from "./numbers.ts";

/** How tightly each binds, and its dc. */
const OPERATORS: Readonly<Record<string, readonly [number, string]>> = {
  "|": [1, "&or"],
  "or": [1, "&or"],
  "xor": [2, "&xor"],
  "&": [3, "&and"],
  "and": [3, "&and"],
  "<<": [4, "&shl"],
  ">>": [4, "&shr"],
  "+": [5, "+"],
  "-": [5, "-"],
  "*": [6, "*"],
  "x": [6, "*"],
  "/": [6, "/"],
  // dc's own `%` depends on the precision.
  "%": [6, "&mod"],
  "mod": [6, "&mod"],
  "^": [8, "^"],
  "**": [8, "^"],
};
const SIGN = 7;
const SPELLINGS: Readonly<Record<string, string>> = {
  "−": "-",
  "×": "*",
  "÷": "/",
};

const TOKEN =
  /0[xob][\da-f_]+|[$€£¥]?(?:\d+(?:[,_]\d{3}(?!\d))*\.?\d*|\.\d+)(?:e[-+_]?\d+)?|[a-z][a-z\d]*|\*\*|<<|>>|\S/gi;
const DEEPEST = 200;

/** How many values the dc for a name takes, if it gives one. */
function operandsOf(code: string): number | undefined {
  const [symbol, ...supplied] = code.split(" ").reverse();
  const command = COMMAND_LIST.find((row) => row.symbol === symbol);
  const isFunction = command?.gives === 1 && command.sends === "operands" &&
      !["Printing", "Stack"].includes(command.group) ||
    /^&m(in|ax)$/.test(symbol);
  return isFunction ? command!.takes - supplied.length : undefined;
}

/** Each method adds to `postfix`, and returns whether the text had that form. */
class Parser {
  readonly postfix: string[] = [];
  /** Operators and calls; a lone number or name is no expression. */
  operations = 0;
  #at = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  get isDone(): boolean {
    return this.#at === this.tokens.length;
  }

  #takes(token: string): boolean {
    return this.tokens[this.#at] === token && ++this.#at > 0;
  }

  #apply(code: string): true {
    this.postfix.push(code);
    this.operations++;
    return true;
  }

  expression(least = 1): boolean {
    if (++this.#depth > DEEPEST || !this.#signed()) return false;
    for (;;) {
      const token = this.tokens[this.#at] ?? "";
      const [binding, code] = Object.hasOwn(OPERATORS, token)
        ? OPERATORS[token]
        : [0, ""];
      if (binding < least) break;
      this.#at++;
      if (!this.expression(code === "^" ? SIGN : binding + 1)) return false;
      const isWhole = /^_?\d+$/.test(this.postfix.at(-1)!);
      this.#apply(code === "^" && !isWhole ? "&pow" : code);
    }
    this.#depth--;
    return true;
  }

  #signed(): boolean {
    if (this.#takes("~")) return this.expression(SIGN) && this.#apply("&not");
    if (!this.#takes("-") && !this.#takes("_")) return this.#operand();
    const start = this.postfix.length;
    if (!this.expression(SIGN)) return false;
    const size = this.postfix.slice(start).join(" ");
    if (/^[\d.][^ ]*$/.test(size)) this.postfix[start] = `_${size}`;
    else this.postfix.push("_1", "*");
    return true;
  }

  #operand(): boolean {
    if (!this.#primary()) return false;
    while (this.#takes("!")) this.#apply("&fact");
    return true;
  }

  #primary(): boolean {
    if (this.#takes("(")) return this.expression() && this.#takes(")");
    const token = this.tokens[this.#at++] ?? "";
    const literal = literalFor(token);
    if (literal !== undefined) return this.postfix.push(literal) > 0;
    const code = meaningOf(token.toLowerCase());
    const needed = code === undefined ? undefined : operandsOf(code);
    if (needed === undefined) return false;
    if (needed === 0) return this.postfix.push(code!) > 0;
    const given = this.#operands();
    if (code === "&round" && given === 1) this.postfix.push("0");
    else if (given !== needed) return false;
    return this.#apply(code!);
  }

  /** Returns how many a function has, or -1. One needs no brackets. */
  #operands(): number {
    if (!this.#takes("(")) return this.expression(SIGN) ? 1 : -1;
    let count = 0;
    do {
      if (!this.expression()) return -1;
      count++;
    } while (this.#takes(","));
    return this.#takes(")") ? count : -1;
  }
}

/** `(1+2)*3` as `1 2 + 3 *`, in parts; `undefined` if `text` is no such expression. */
export function toPostfix(text: string): string[] | undefined {
  // Within a call's brackets, a comma parts the operands.
  const spaced = /[a-z]\s*\(/i.test(text) ? text.replaceAll(",", " , ") : text;
  const tokens = (spaced.match(TOKEN) ?? []).map((token) =>
    SPELLINGS[token] ?? token
  );
  const parser = new Parser(tokens);
  return parser.expression() && parser.isDone && parser.operations > 0
    ? parser.postfix
    : undefined;
}
