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

/** Paper leaves out `×` before a bracket, a constant or a call. */
function impliesTimes(last = "", next = "", after = ""): boolean {
  return /^([\d.]+|pi|π|\))$/.test(last) && !OPERATORS.has(next) &&
    (/^(\(|pi|π|√)$/.test(next) || (after === "(" && /^[a-z]{2}/.test(next)));
}

/**
 * `(1+2)*3` as `1 2 + 3 *`; if it `continues`, `* 2` as `2 *`. A `doubt` says why
 * not to offer that: the text has two readings, or this dialect has no dc for it.
 */
export function expressionOf(
  text: string,
  setting: Setting,
  continues = false,
): { postfix: string[]; doubt?: string; hasShare: boolean } | undefined {
  const { syntax, base, isTyped = false } = setting;
  const tokens = tokensOf(text, setting);
  const postfix: string[] = [];
  // `looseEnd` is where a divisor, an exponent or a function's bare operand ended.
  let [at, depth, looseEnd, hasOperation, isUnclear] = [0, 0, -1, false, false];

  const takes = (...any: string[]): boolean =>
    any.includes(tokens[at]) && ++at > 0;

  // Each of these adds to `postfix`, and returns whether the text had that form.
  function apply(code: string, isOperation = true): boolean {
    const own = spelled(code, syntax);
    isUnclear ||= own === undefined;
    hasOperation ||= isOperation;
    return postfix.push(own ?? code) > 0;
  }

  function expression(least: number, continues = false): boolean {
    if (++depth > DEEPEST || !(continues || signed())) return false;
    for (let isFirst = true;; isFirst = false) {
      const [from, left] = [at, tokens[at - 1]];
      const isImplied = isTyped &&
        impliesTimes(left, ...tokens.slice(at, at + 2));
      const operator = OPERATORS.get(isImplied ? "*" : tokens[at]);
      if (operator === undefined || operator.binding < least) break;
      const { binding, code } = operator;
      if (!isImplied && tokens[at++] === "of" && !isShare(left)) return false;
      // People differ on `6/2(1+2)` and `sin 2pi`, and on `2^3²`.
      isUnclear ||= isImplied && from === looseEnd;
      if (!expression(Math.min(binding + 1, SIGN))) return false;
      const right = tokens.slice(from + 1, at);
      isUnclear ||= code === "^" && [left, right.at(-1)].some(isRaised);
      if (binding === SUM && /^([-−] )?\S+%$/.test(right.join(" "))) {
        // As on a desk calculator, `80 + 15%` adds that much of 80. In a longer sum, they differ.
        const isAlone = isFirst && (tokens[at] ?? ")") === ")";
        isUnclear ||= !isAlone || right.length > 1 || isShare(left);
        postfix.splice(-1, 1, "1", postfix.at(-1)!, code);
        apply("*");
      } else if (code === "^") power();
      else for (const part of code.split(" ")) apply(part);
      if (code !== "*") looseEnd = at;
    }
    depth--;
    return true;
  }

  /** `^` takes only a whole exponent, and in some dialects none below zero. */
  function power(): boolean {
    const whole = syntax.dialect.negativeExponents ? /^_?\d+$/ : /^\d+$/;
    return apply(whole.test(postfix.at(-1)!) ? "^" : "&pow");
  }

  function signed(): boolean {
    if (takes("~")) return expression(SIGN) && apply("&not");
    if (!takes("-", "−", "_")) return operand() && suffixes();
    const start = postfix.length;
    if (!expression(SIGN)) return false;
    const size = postfix.slice(start).join(" ");
    if (/^[\d.][^ ]*$/.test(size)) postfix[start] = `_${size}`;
    else postfix.push("_1", "*");
    return true;
  }

  /** As in `5!`, `30°` and `2⁻¹`. `5!!` is another function. */
  function suffixes(): boolean {
    if (takes("!")) apply("&fact");
    if (isTyped && takes("°")) return apply("&rad");
    if (!isTyped || !isRaised(tokens[at])) return true;
    postfix.push(tokens[at++].normalize("NFKC").replace("−", "_"));
    return power();
  }

  function operand(): boolean {
    if (takes("(")) return expression(1) && takes(")");
    const token = tokens[at++] ?? "";
    const literal = literalFor(token, setting);
    if (literal) return postfix.push(literal) > 0;
    const code = MEANINGS.get(token.toLowerCase()) ?? "";
    const needed = operandsOf(code);
    if (!needed) return needed === 0 && apply(code, false);
    const isBare = !takes("(");
    if (!expression(isBare ? SIGN : 1)) return false;
    if (isBare) looseEnd = at;
    for (let given = 1; given < needed; given++) {
      if (code === "&round" && (isBare || tokens[at] !== ",")) {
        postfix.push("0");
      } else if (isBare || !takes(",") || !expression(1)) return false;
    }
    return (isBare || takes(")")) && apply(code);
  }

  // A lone number or name is no expression, whatever its sign.
  if (!expression(1, continues) || at < tokens.length || !hasOperation) return;
  const hasBits = /0[xob]|[&|]|<<|>>|and|\bx?or/i.test(text) || base !== 10;
  const mayBeXor = hasBits && tokens.includes("^");
  // `80+15%-5` may take a remainder or a share, and `round(1,234)` two operands or one.
  const mayShare = tokens.includes("%") && /\d%[-−( ]/.test(text);
  isUnclear ||= mayBeXor || mayShare ||
    /(round|log) ?\(.*\d,\d{3}/i.test(text) ||
    (base !== 10 && !isInOwnBase(text, setting)) ||
    new Set(text.match(/[$€£¥]/g)).size > 1;
  const saysXor = mayBeXor && (isTyped || /0x.*\^/i.test(text));
  const doubt = saysXor ? XOR_RULE : isUnclear ? INFIX_RULE : undefined;
  const hasShare = isTyped && (mayShare || tokens.some(isShare));
  return { postfix, doubt, hasShare };
}
