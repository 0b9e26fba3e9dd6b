/**
 * The grammar of arithmetic as it is written on paper. It takes all of a line's
 * tokens or none, and gives their dc in the dialect in force.
 */
import { MEANINGS, operandsOf, spelled } from "./names.ts";
import { isInOwnBase, literalFor, type Setting, tokensOf } from "./tokens.ts";

export const INFIX_RULE = "operators come after their operands";
const XOR_RULE = "after the operands, write ^ for a power or &xor for bits";

const [SUM, PRODUCT, SIGN] = [5, 6, 7];
const DEEPEST = 200;

/** How tightly each binds, its dc, and its spellings. `%` in dc depends on `k`. */
// deno-fmt-ignore
const OPERATORS = new Map(([
  [1, "&or", "| or"], [2, "&xor", "xor"], [3, "&and", "& and"],
  [4, "&shl", "<<"], [4, "&shr", ">>"], [SUM, "+", "+"], [SUM, "-", "- −"],
  [PRODUCT, "*", "* × x of"], [PRODUCT, "/", "/ ÷"], [PRODUCT, "/ &floor", "//"],
  [PRODUCT, "&mod", "% mod"], [SIGN + 1, "^", "^ **"],
] as const).flatMap(([binding, code, spellings]) =>
  spellings.split(" ").map((token) => [token, { binding, code }])
));

const isShare = (token = ""): boolean => /.%$/.test(token);
const isRaised = (token = ""): boolean => /[⁰¹²³⁴-⁹]$/.test(token);

/** Each method adds to `postfix`, and returns whether the text had that form. */
class Parser {
  readonly postfix: string[] = [];
  /** It has two readings, or this dialect has no dc for it. */
  isUnclear = false;
  /** A lone number or name is no expression, whatever its sign. */
  #hasOperation = false;
  #at = 0;
  #depth = 0;
  /** Where a divisor, an exponent or a function's bare operand ended last. */
  #looseEnd = -1;

  constructor(
    private readonly tokens: readonly string[],
    private readonly setting: Setting,
  ) {}

  /** With `continues`, the first operand is on the stack already. */
  line(continues: boolean): boolean {
    return this.#expression(1, continues) && this.#at === this.tokens.length &&
      this.#hasOperation;
  }

  #takes(...tokens: string[]): boolean {
    return tokens.includes(this.tokens[this.#at]) && ++this.#at > 0;
  }

  #apply(code: string, isOperation = true): true {
    const own = spelled(code, this.setting.syntax);
    if (own === undefined) this.isUnclear = true;
    this.postfix.push(own ?? code);
    this.#hasOperation ||= isOperation;
    return true;
  }

  #expression(least: number, continues = false): boolean {
    const { tokens } = this;
    if (++this.#depth > DEEPEST || !(continues || this.#signed())) return false;
    for (let isFirst = true;; isFirst = false) {
      const [at, isImplied] = [this.#at, this.#impliesTimes()];
      const operator = OPERATORS.get(isImplied ? "*" : tokens[at]);
      if (operator === undefined || operator.binding < least) break;
      const { binding, code } = operator;
      if (tokens[at] === "of" && !isShare(tokens[at - 1])) return false;
      if (!isImplied) this.#at++;
      // People differ on `6/2(1+2)` and `sin 2pi`, and on `2^3²`.
      this.isUnclear ||= isImplied && at === this.#looseEnd;
      if (!this.#expression(Math.min(binding + 1, SIGN))) return false;
      const [left, right] = [tokens[at - 1], tokens.slice(at + 1, this.#at)];
      this.isUnclear ||= code === "^" && [left, right.at(-1)].some(isRaised);
      if (binding === SUM && /^([-−] )?\S+%$/.test(right.join(" "))) {
        this.#addShare(code, isFirst && right.length === 1 && !isShare(left));
      } else if (code === "^") this.#power();
      else for (const part of code.split(" ")) this.#apply(part);
      if (code !== "*") this.#looseEnd = this.#at;
    }
    this.#depth--;
    return true;
  }

  /** Paper leaves out `×` before a bracket, a constant or a call. */
  #impliesTimes(): boolean {
    const [last, next, after] = this.tokens.slice(this.#at - 1, this.#at + 2);
    const isCall = after === "(" && /^[a-z]{2}/.test(next);
    return !!this.setting.isTyped && this.#at > 0 && !OPERATORS.has(next) &&
      /^([\d.]+|pi|π|\))$/.test(last) &&
      (isCall || /^(\(|pi|π|√)$/.test(next));
  }

  /** As on a desk calculator, `80 + 15%` adds that much of 80. In a longer sum, they differ. */
  #addShare(code: string, isPlain: boolean): void {
    const isLast = (this.tokens[this.#at] ?? ")") === ")";
    if (!isPlain || !isLast) this.isUnclear = true;
    this.postfix.splice(-1, 0, "1");
    this.postfix.push(code);
    this.#apply("*");
  }

  /** `^` takes only a whole exponent, and in some dialects none below zero. */
  #power(): true {
    const { negativeExponents } = this.setting.syntax.dialect;
    const whole = negativeExponents ? /^_?\d+$/ : /^\d+$/;
    return this.#apply(whole.test(this.postfix.at(-1)!) ? "^" : "&pow");
  }

  #signed(): boolean {
    if (this.#takes("~")) return this.#expression(SIGN) && this.#apply("&not");
    if (!this.#takes("-", "−", "_")) return this.#operand() && this.#suffixes();
    const start = this.postfix.length;
    if (!this.#expression(SIGN)) return false;
    const size = this.postfix.slice(start).join(" ");
    if (/^[\d.][^ ]*$/.test(size)) this.postfix[start] = `_${size}`;
    else this.postfix.push("_1", "*");
    return true;
  }

  /** As in `5!`, `30°` and `2⁻¹`. `5!!` is another function. */
  #suffixes(): boolean {
    if (this.#takes("!")) this.#apply("&fact");
    if (!this.setting.isTyped) return true;
    if (this.#takes("°")) return this.#apply("&rad");
    if (!isRaised(this.tokens[this.#at])) return true;
    const exponent = this.tokens[this.#at++].normalize("NFKC");
    this.postfix.push(exponent.replace("−", "_"));
    return this.#power();
  }

  #operand(): boolean {
    if (this.#takes("(")) return this.#expression(1) && this.#takes(")");
    const token = this.tokens[this.#at++] ?? "";
    const literal = literalFor(token, this.setting);
    if (literal) return this.postfix.push(literal) > 0;
    const code = MEANINGS.get(token.toLowerCase()) ?? "";
    const needed = operandsOf(code);
    if (needed === 0) return this.#apply(code, false);
    const given = needed === undefined ? -1 : this.#operands();
    if (given === 1 && code === "&round") this.postfix.push("0");
    else if (given !== needed) return false;
    return this.#apply(code);
  }

  /** Returns how many a function has, or -1. One needs no brackets. */
  #operands(): number {
    if (!this.#takes("(")) {
      const isFound = this.#expression(SIGN);
      this.#looseEnd = this.#at;
      return isFound ? 1 : -1;
    }
    for (let count = 1; this.#expression(1); count++) {
      if (!this.#takes(",")) return this.#takes(")") ? count : -1;
    }
    return -1;
  }
}

/** `(1+2)*3` as `1 2 + 3 *`; if it `continues`, `* 2` as `2 *`. A `doubt` says why not to offer it. */
export function expressionOf(
  text: string,
  setting: Setting,
  continues = false,
): { postfix: string[]; doubt?: string; hasShare: boolean } | undefined {
  const tokens = tokensOf(text, setting);
  const parser = new Parser(tokens, setting);
  if (!parser.line(continues)) return;
  const isDecimal = setting.base === 10;
  const hasBits = /0[xob]|[&|]|<<|>>|and|\bx?or/i.test(text) || !isDecimal;
  const mayBeXor = hasBits && tokens.includes("^");
  // `80+15%-5` may take a remainder or a share.
  const mayShare = tokens.includes("%") && /\d%[-−( ]/.test(text);
  const isUnclear = parser.isUnclear || mayBeXor || mayShare ||
    !(isDecimal || isInOwnBase(text, setting)) ||
    new Set(text.match(/[$€£¥]/g)).size > 1 ||
    // `round(1,234)` may have one operand or two.
    /(round|log) ?\(.*\d,\d{3}/i.test(text);
  const saysXor = mayBeXor && (setting.isTyped || /0x.*\^/i.test(text));
  return {
    postfix: parser.postfix,
    doubt: saysXor ? XOR_RULE : isUnclear ? INFIX_RULE : undefined,
    hasShare: !!setting.isTyped && (mayShare || tokens.some(isShare)),
  };
}
