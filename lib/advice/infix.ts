/**
 * The grammar of arithmetic as it is written on paper. It takes all of a line's
 * tokens or none, and gives their dc in the dialect in force.
 */
import { meaningOf, operandsOf, spelled } from "./names.ts";
import { literalFor, type Setting } from "./tokens.ts";

export const INFIX_RULE = "operators come after their operands";
const XOR_RULE = "after the operands, write ^ for a power or &xor for bits";

const [SUM, PRODUCT, SIGN] = [5, 6, 7];
const DEEPEST = 200;

/** How tightly each binds, its dc, and its spellings. `%` in dc depends on `k`. */
// deno-fmt-ignore
const OPERATORS = new Map(([
  [1, "&or", "| or"], [2, "&xor", "xor"], [3, "&and", "& and"],
  [4, "&shl", "<<"], [4, "&shr", ">>"], [SUM, "+", "+"], [SUM, "-", "- −"],
  [PRODUCT, "*", "* × x of"], [PRODUCT, "/", "/ ÷"], [PRODUCT, "&mod", "% mod"],
  [SIGN + 1, "^", "^ **"],
] as const).flatMap(([binding, code, spellings]) =>
  spellings.split(" ").map((token) => [token, { binding, code }])
));

const isShare = (token = ""): boolean => /.%$/.test(token);

/** Each method adds to `postfix`, and returns whether the text had that form. */
class Parser {
  readonly postfix: string[] = [];
  /** Why `postfix` is not to be offered: two readings, or no dc for it here. */
  doubt: string | undefined;
  /** Operators and calls; a lone number or name is no expression. */
  #operations = 0;
  #at = 0;
  #depth = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly setting: Setting,
  ) {}

  /** With `continues`, the first operand is on the stack already. */
  line(continues: boolean): boolean {
    const { tokens } = this;
    const text = tokens.join(" ");
    const bits = this.setting.isTyped ? /0[xob]|[&|]|<<|>>/i : /0x.*\^/i;
    if (tokens.includes("^") && bits.test(text)) this.doubt = XOR_RULE;
    if (new Set(text.match(/[$€£¥]/g)).size > 1) this.doubt = INFIX_RULE;
    return this.#expression(1, continues) && this.#at === tokens.length &&
      this.#operations > 0;
  }

  #takes(...tokens: string[]): boolean {
    return tokens.includes(this.tokens[this.#at]) && ++this.#at > 0;
  }

  #apply(code: string, operations = 1): true {
    const own = spelled(code, this.setting.syntax);
    if (own === undefined) this.doubt ??= INFIX_RULE;
    this.postfix.push(own ?? code);
    this.#operations += operations;
    return true;
  }

  #expression(least: number, continues = false): boolean {
    const { tokens } = this;
    if (++this.#depth > DEEPEST || !(continues || this.#signed())) return false;
    for (let isFirst = true;; isFirst = false) {
      const [at, operator] = [this.#at, OPERATORS.get(tokens[this.#at])];
      if (operator === undefined || operator.binding < least) break;
      const { binding, code } = operator;
      if (tokens[this.#at++] === "of" && !isShare(tokens[at - 1])) return false;
      if (!this.#expression(Math.min(binding + 1, SIGN))) return false;
      const isLone = this.#at === at + 2 && isShare(tokens[at + 1]);
      if (binding === SUM && isLone) {
        this.#addShare(code, isFirst && !isShare(tokens[at - 1]));
      } else this.#apply(code === "^" ? this.#power() : code);
    }
    this.#depth--;
    return true;
  }

  /** As on a desk calculator, `80 + 15%` adds that much of 80. In a longer sum, they differ. */
  #addShare(code: string, isFirst: boolean): void {
    const isLast = (this.tokens[this.#at] ?? ")") === ")";
    if (!isFirst || !isLast) this.doubt ??= INFIX_RULE;
    this.postfix.splice(-1, 0, "1");
    this.postfix.push(code);
    this.#apply("*");
  }

  /** `^` takes only a whole exponent, and in some dialects none below zero. */
  #power(): string {
    const { negativeExponents } = this.setting.syntax.dialect;
    const whole = negativeExponents ? /^_?\d+$/ : /^\d+$/;
    return whole.test(this.postfix.at(-1)!) ? "^" : "&pow";
  }

  #signed(): boolean {
    if (this.#takes("~")) return this.#expression(SIGN) && this.#apply("&not");
    if (!this.#takes("-", "−", "_")) {
      return this.#operand() && (!this.#takes("!") || this.#apply("&fact"));
    }
    const start = this.postfix.length;
    if (!this.#expression(SIGN)) return false;
    const size = this.postfix.slice(start).join(" ");
    if (/^[\d.][^ ]*$/.test(size)) this.postfix[start] = `_${size}`;
    else this.postfix.push("_1", "*");
    return true;
  }

  #operand(): boolean {
    if (this.#takes("(")) return this.#expression(1) && this.#takes(")");
    const token = this.tokens[this.#at++] ?? "";
    const literal = literalFor(token, this.setting);
    if (literal) return this.postfix.push(literal) > 0;
    const code = meaningOf(token.toLowerCase()) ?? "";
    const needed = operandsOf(code);
    if (needed === 0) return this.#apply(code, 0);
    const given = needed === undefined ? -1 : this.#operands();
    if (given === 1 && code === "&round") this.postfix.push("0");
    else if (given !== needed) return false;
    return this.#apply(code);
  }

  /** Returns how many a function has, or -1. One needs no brackets. */
  #operands(): number {
    if (!this.#takes("(")) return this.#expression(SIGN) ? 1 : -1;
    for (let count = 1; this.#expression(1); count++) {
      if (!this.#takes(",")) return this.#takes(")") ? count : -1;
    }
    return -1;
  }
}

/** `(1+2)*3` as `1 2 + 3 *`; if it `continues`, `* 2` as `2 *`. */
export function expressionOf(
  tokens: readonly string[],
  setting: Setting,
  continues = false,
): Pick<Parser, "postfix" | "doubt"> | undefined {
  const parser = new Parser(tokens, setting);
  return parser.line(continues) ? parser : undefined;
}
