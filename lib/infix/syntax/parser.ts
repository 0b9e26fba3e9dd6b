/**
 * Parses an infix expression into a tree, by precedence climbing. Text with two
 * readings is an error; each check for one stands beside the rule that meets it.
 *
 *     formula     = ["="] expression ["="]
 *     expression  = conjunction {"||" conjunction}
 *     conjunction = bit_or {"&&" bit_or}
 *     bit_or      = bit_xor {("|" | "or") bit_xor}
 *     bit_xor     = bit_and {"xor" bit_and}
 *     bit_and     = comparison {("&" | "and") comparison}
 *     comparison  = shift {("==" | "!=" | "<" | "<=" | ">" | ">=") shift}
 *     shift       = sum {("<<" | ">>") sum}
 *     sum         = product {("+" | "-") product}
 *     product     = unary {["*" | "/" | "//" | "%" | "mod" | "of"] unary}
 *     unary       = ("-" | "+" | "~") unary | power
 *     power       = suffixed [("^" | "**") unary]
 *     suffixed    = operand ["%"] ["!"] ["°" | superscript]
 *     operand     = number [size] | constant | name | call | "(" expression ")"
 *     call        = function "(" [expression {"," expression}] ")" | function unary
 */
import { abbreviated } from "../../text/bytes.ts";
import { isPercentage } from "../values/definitions.ts";
import { argumentList, callOf, checkCondition } from "./calls.ts";
import { TokenCursor } from "./cursor.ts";
import { acceptPercent, checkNotation, numberOf, withSize } from "./numbers.ts";
import { isMathematical, SUPERSCRIPT, type Token } from "./tokens.ts";
import { call, type Expression, InfixError, isCall, literal } from "./tree.ts";
import { type ParseOptions, PRECEDENCE } from "./vocabulary.ts";

export const MAX_LENGTH = 1_000_000;
export const TOO_LONG =
  "the expression exceeds the limit of 1,000,000 characters";
const MAX_DEPTH = 200;
const COMPARISON = PRECEDENCE.get("==")!;
const UNARY = PRECEDENCE.get("^")! - 1;
const TIMES_TEN = /^10 ?(\^|\*\*|[⁻⁰¹²³⁴-⁹])/;
const CONNECTIVES = ["&and", "&or", "&xor"];

/** Throws an `InfixError`. */
export function parseInfix(source: string, options: ParseOptions): Expression {
  return new Parser(source, options).formula();
}

/** What a node was written as, where a later rule needs to know. */
type Mark =
  | "percentage"
  /** `1 - 5%`. */
  | "shareOfOne"
  /** A comparison without brackets around it. */
  | "comparison"
  /** `and`, `or` or `xor` of two conditions. */
  | "condition";

/** `from`, `at` and `to` are indexes of tokens. */
export class Parser extends TokenCursor {
  #depth = 0;
  /** The tokens of the last divisor, exponent or argument that had no brackets. */
  #bareFrom = -1;
  #bareTo = -1;
  /** The index after the last percent sign. */
  #afterPercent = -1;
  #currency = "";
  #marks: Map<Expression, Mark> | undefined;
  /** Beside hexadecimal or a bit operator, `^` may mean exclusive or, and `010` eight. */
  #hasBits = false;
  #checkIfBits: (() => void) | undefined;

  constructor(source: string, options: ParseOptions, start = 0) {
    if (source.length > MAX_LENGTH) {
      throw new InfixError("syntax", TOO_LONG, MAX_LENGTH);
    }
    super(source, options, start);
  }

  formula(): Expression {
    this.isFormula = this.accept("=");
    return this.#finish(this.#expression(1));
  }

  /** Parses `a + b` as `a += b` means it: all of `b` is the operand. */
  compound(): Expression {
    if (this.peek().kind !== "name" && this.peek().kind !== "constant") {
      this.failUnknown();
    }
    const left = this.#operand();
    return this.#finish(this.#binary(0, left, this.peek().code, 1));
  }

  /** Parses the argument of `hex(x)`, which must be the whole statement. */
  bracketed(name: string): Expression {
    const tree = this.#operand();
    if (this.peek().kind === "end") return this.#finish(tree);
    this.fail(`${name}(x) shows a value, so it must be the whole statement`);
  }

  /** Whether `node` is a percentage, perhaps with a sign. */
  isPercentage(node: Expression): boolean {
    const size = node.kind === "call" && node.code === "_"
      ? node.operands[0]
      : node;
    return this.#marks?.get(size) === "percentage";
  }

  #mark(node: Expression, mark: Mark): Expression {
    (this.#marks ??= new Map()).set(node, mark);
    return node;
  }

  #finish(tree: Expression): Expression {
    this.accept("=");
    if (this.peek().kind !== "end") {
      if (this.peek(-1).text === "=") this.at--;
      this.failAfterOperand();
    }
    if (this.#hasBits || (this.options.base ?? 10) !== 10) {
      this.#checkIfBits?.();
    }
    if (this.ambiguity !== undefined) throw this.ambiguity;
    return tree;
  }

  /** Parses an expression whose operators have at least the precedence `lowest`. */
  #expression(lowest: number): Expression {
    if (++this.#depth > MAX_DEPTH) {
      this.fail(`the expression nests more than ${MAX_DEPTH} deep`);
    }
    const from = this.at;
    let left = this.#unary();
    for (;;) {
      const { kind, code: written } = this.peek();
      const code = kind === "operator"
        ? written
        : this.#impliesProduct()
        ? "*"
        : "";
      const precedence = PRECEDENCE.get(code) ?? 0;
      if (precedence < lowest) break;
      left = precedence === COMPARISON
        ? this.#comparison(left)
        : this.#binary(from, left, code, Math.min(precedence + 1, UNARY));
    }
    this.#depth--;
    return left;
  }

  /** As on paper, `×` may be omitted before a bracket, a name or a call. */
  #impliesProduct(): boolean {
    const next = this.peek();
    const last = this.peek(-1).kind;
    if (!["number", "constant", "name", ")"].includes(last)) return false;
    if (next.kind !== "function") {
      return ["(", "constant", "name"].includes(next.kind);
    }
    const after = this.peek(1).kind;
    return next.text === "√" || (next.isName && after === "(") ||
      (isMathematical(next) && ["number", "constant", "name"].includes(after));
  }

  #comparison(first: Expression): Expression {
    const codes: string[] = [];
    const operands = [first];
    while (PRECEDENCE.get(this.peek().code) === COMPARISON) {
      const from = this.at++;
      const { code, isJoined } = this.tokens[from];
      const [before, after] = [this.tokens[from - 1].text, this.peek()];
      if (before === "!" && isJoined) {
        this.ambiguous(
          { from: from - 1 },
          "!= for unequal",
          "! == for a factorial",
        );
      }
      if (
        code === "<" && after.text === "-" && after.isJoined &&
        !this.peek(1).isJoined
      ) {
        this.ambiguous({ from, to: from + 2 }, "= to define", "< - to compare");
      }
      codes.push(code);
      operands.push(this.#expression(COMPARISON + 1));
    }
    return this.#mark({ kind: "comparison", codes, operands }, "comparison");
  }

  /** Parses an operator, unless it is implied, and a right operand of precedence `lowest`. */
  #binary(
    from: number,
    left: Expression,
    code: string,
    lowest: number,
  ): Expression {
    const at = this.at;
    const operator = this.peek();
    const followsPercent = this.#afterPercent === at;
    const followsBare = this.#bareTo === at;
    const bareFrom = this.#bareFrom;
    if (operator.kind === "operator") this.at++;
    if (operator.isName) this.#checkOperatorName(operator, followsPercent);
    const rightFrom = this.at;
    const right = this.#expression(lowest);
    if (followsBare) this.#checkBare(from, bareFrom, at, rightFrom, code);
    if (code !== "*" && lowest >= UNARY) {
      this.#bareFrom = rightFrom;
      this.#bareTo = this.at;
    }
    if (code === "+" || code === "-") {
      const isShare = this.#afterPercent === this.at &&
        this.isPercentage(right);
      if (isShare) return this.#share(from, at, left, right, followsPercent);
    } else if (code === "/" && /^div$/i.test(operator.text)) {
      const [a, b] = [this.text(from, at), this.text(rightFrom)];
      this.ambiguous({ from }, `${a} / ${b}`, `${a} // ${b}`, "div");
    } else if (code === "//") return call("&floor", call("/", left, right));
    else if (code === "^") this.#checkPower(from, at, right);
    else if (code === "&&" || code === "||") {
      checkCondition(this, from, left);
      checkCondition(this, from, right);
      return { kind: code, operands: [left, right] };
    } else if (CONNECTIVES.includes(code)) {
      return this.#connective(from, at, left, right);
    } else if (code === "&shl" || code === "&shr") this.#hasBits = true;
    return call(code, left, right);
  }

  #checkOperatorName(operator: Token, followsPercent: boolean): void {
    if (
      /^of$/i.test(operator.text) && !followsPercent &&
      this.peek(-2).kind !== "name"
    ) {
      this.fail("'of' needs a percentage before it, as in 15% of 80", operator);
    }
    if (!/^x$/i.test(operator.text)) return;
    // `2 x -1` is a product, but in `2x - 1` the x is a name.
    const next = this.peek();
    const isSign = next.code === "-" && !operator.isJoined && !next.isJoined &&
      this.peek(1).isJoined;
    if (/operator|suffix|end|[),]/.test(next.kind) && !isSign) {
      this.failUnknown(operator);
    }
  }

  /** People disagree on where a bare operand ends: `6/2(1+2)`, `sin pi/2`, `1/2x10^3`. */
  #checkBare(
    from: number,
    bareFrom: number,
    at: number,
    rightFrom: number,
    code: string,
  ): void {
    const [before, first, operator] = [bareFrom - 1, bareFrom, at].map((i) =>
      this.tokens[i]
    );
    const isSpacedArgument = before.kind === "function" && !first.isJoined;
    const isExtended = at === rightFrom ||
      (isSpacedArgument && operator.isJoined && /^[*/]$/.test(code));
    const areNumbers = first.kind === "number" &&
      this.tokens[rightFrom].kind === "number";
    const isOneFactor = before.code === "/" &&
      /^[x×✕·⋅]$/i.test(operator.text) &&
      (TIMES_TEN.test(this.text(rightFrom)) ||
        (operator.isJoined && !first.isJoined && areNumbers));
    if (!isExtended && !isOneFactor) return;
    const b = this.text(rightFrom);
    const tail = `(${this.text(bareFrom, at)}${code}${b})`;
    const one = `(${this.text(from, at)})${code}${b}`;
    this.ambiguous(
      { from },
      one,
      this.text(from, bareFrom) + tail,
      isExtended ? undefined : "factor",
    );
  }

  #checkPower(from: number, at: number, exponent: Expression): void {
    const range = { from, to: this.at };
    if (this.tokens[at].text === "^") {
      this.#checkIfBits ??= () => {
        const [a, b] = [this.text(from, at), this.text(at + 1, range.to)];
        this.ambiguous(range, `${a} ** ${b}`, `${a} xor ${b}`);
      };
    }
    if (SUPERSCRIPT.test(this.tokens[at - 1].text + this.peek(-1).text)) {
      this.ambiguous(range, "(a^b)^c", "a^(b^c)");
    }
    if (isCall(exponent, "^")) this.ambiguousInFormula(from);
  }

  /** `and`, `or` and `xor` join two conditions, or two numbers bit by bit. */
  #connective(
    from: number,
    at: number,
    left: Expression,
    right: Expression,
  ): Expression {
    const { code, text } = this.tokens[at];
    const node = call(code, left, right);
    if (code === "&and") this.ambiguousInFormula(from);
    if (this.#isCondition(left) && this.#isCondition(right)) {
      return this.#mark(node, "condition");
    }
    this.#hasBits = true;
    // C reads `x & 1 == 0` one way, and Python the other.
    if ([left, right].some((side) => this.#marks?.get(side) === "comparison")) {
      this.ambiguous(
        { from },
        `brackets around the '${text}'`,
        "around the comparison",
      );
    }
    return node;
  }

  /** Whether the value of `node` is always 1 or 0. */
  #isCondition(node: Expression): boolean {
    return /comparison|&&|\|\|/.test(node.kind) || isCall(node, "&isprime") ||
      this.#marks?.get(node) === "condition";
  }

  /** As on a desk calculator, `80 + 15%` adds 15% of 80. */
  #share(
    from: number,
    at: number,
    left: Expression,
    right: Expression,
    followsPercent: boolean,
  ): Expression {
    const { code } = this.tokens[at];
    const first = this.tokens[at + 1];
    const [a, b] = [this.text(from, at), this.text(at + 1)];
    this.ambiguousInFormula(from);
    const factor = `(1 ${code} (${b}))`;
    const [share, plain] = [
      `${at > from + 2 ? `(${a})` : a} * ${factor}`,
      `${a} ${code} (${b})`,
    ];
    if (first.code === "-" || (this.isPercentage(left) && followsPercent)) {
      this.ambiguous({ from }, plain, share);
    } else if (this.isPercentage(left)) {
      this.ambiguous({ from }, share, plain, "percentages");
    } // `1 - 5% - 2%` is 93%, or 95% of 98%.
    else if (this.#marks?.get(left) === "shareOfOne") {
      this.ambiguous(
        { from },
        share,
        plain,
        code === "+" || !first.isJoined ? "percentages" : undefined,
      );
    }
    const node = call("*", left, call(code, literal("1"), right));
    return a === "1" ? this.#mark(node, "shareOfOne") : node;
  }

  #unary(): Expression {
    const from = this.at;
    const { kind, text, code } = this.peek();
    // After an operator, a plus is more likely a typing mistake than a sign.
    const isPrefix = kind !== "number" && !this.peek().isName &&
      (code === "-" || code === "_" || text === "~" ||
        (text === "+" && this.peek(-1).kind !== "operator"));
    if (!isPrefix) return this.#suffixed(from, this.#operand());
    this.at++;
    const [second, third] = [this.peek(), this.peek(1)];
    if (
      text + second.text === "--" && third.kind === "name" && second.isJoined &&
      third.isJoined
    ) {
      this.ambiguous(
        { from, to: from + 3 },
        `-(-${third.text})`,
        `${third.text} -= 1`,
      );
    }
    const operand = this.#expression(UNARY);
    if (isCall(operand, "^")) this.ambiguousInFormula(from);
    if (text === "~") return this.#checked(from, call(code, operand));
    return text === "+" ? operand : call("_", operand);
  }

  /** Parses the suffix of `(1+2)%`, `5!`, `30°` or `2⁻¹`. `5!!` is an error. */
  #suffixed(from: number, operand: Expression): Expression {
    let value = operand;
    if (
      this.peek(-1).kind !== "number" && this.#bareTo !== this.at &&
      this.#acceptPercent(from)
    ) {
      value = this.#mark(call("/", value, literal("100")), "percentage");
    }
    if (this.peek().kind !== "suffix") return value;
    if (this.accept("!")) value = call("&fact", value);
    if (this.accept("°")) return call("&rad", value);
    const { kind, text } = this.peek();
    if (kind !== "suffix" || text === "!") return value;
    this.at++;
    const size = literal(text.replace("⁻", "").normalize("NFKC"));
    return call("^", value, text[0] === "⁻" ? call("_", size) : size);
  }

  #acceptPercent(from: number): boolean {
    const isAccepted = acceptPercent(this, from);
    if (isAccepted) this.#afterPercent = this.at;
    return isAccepted;
  }

  #operand(): Expression {
    const token = this.peek();
    const { kind, code, isName } = token;
    if (kind === "number") return this.#number();
    if (kind === "name") return this.#name();
    const isCalled = isName && this.peek(1).kind === "(";
    const isX = /^x$/i.test(token.text);
    if (kind === "function" || (kind === "operator" && isCalled && !isX)) {
      return this.#call();
    }
    if (kind === "constant") {
      if (code === "ans" && this.options.parameters) {
        this.fail("'ans' cannot be used in a function; pass it as an argument");
      }
      const hasEmptyBrackets = this.peek(1).kind === "(" &&
        this.peek(2).kind === ")";
      if (
        code === "&e" && this.peek(1).kind === "(" && this.peek(1).isJoined &&
        !hasEmptyBrackets
      ) {
        this.ambiguous(
          { from: this.at, to: this.at + 2 },
          "e*(…)",
          "exp(…)",
          "bc",
        );
      }
      this.at += hasEmptyBrackets ? 3 : 1;
      return code === "ans" ? { kind: "ans" } : call(code);
    }
    if (this.accept("(")) {
      const inner = this.#expression(1);
      if (inner.kind === "comparison") this.#marks!.delete(inner);
      return this.accept(")") ? inner : this.failAfterOperand();
    }
    if (kind === "end") this.fail("a number is missing at the end");
    if (isName) return this.#unknown(isCalled);
    this.fail(`expected a number, but found '${abbreviated(token.text)}'`);
  }

  #unknown(isCalled = false): Expression {
    const token = this.peek();
    if (!this.options.allowsUnknown) this.failUnknown(token, isCalled);
    this.at++;
    return { kind: "name", name: token.text };
  }

  #name(): Expression {
    const { text, definition } = this.peek();
    if (definition?.kind === "macro") return this.#unknown();
    this.at++;
    const index = this.options.parameters?.indexOf(text) ?? -1;
    if (index >= 0) return { kind: "parameter", index };
    const node = { kind: "name", name: text } as const;
    return isPercentage(definition) ? this.#mark(node, "percentage") : node;
  }

  #number(): Expression {
    const from = this.at++;
    const token = this.tokens[from];
    if ((this.options.base ?? 10) !== 10) return literal(token.text);
    const next = this.peek();
    if (next.kind !== "operator") checkNotation(this);
    const isPercentage = next.text === "%" && this.#acceptPercent(from);
    const node = numberOf(this, token, isPercentage);
    const { base, currency } =
      (node as Extract<Expression, { kind: "number" }>).written;
    this.#currency ||= currency;
    if (currency && currency !== this.#currency) {
      this.fail(`'${this.text(from)}' is in a second currency`, token);
    }
    if (base !== 10) this.#hasBits = true;
    if (token.text[0] === "0" && /^0+[1-7][0-7]+$/.test(token.text)) {
      const digits = token.text.replace(/^0+/, "");
      const earlier = this.#checkIfBits;
      this.#checkIfBits = () => {
        earlier?.();
        this.ambiguous({ from, to: from + 1 }, digits, `0o${digits}`, "octal");
      };
    }
    return isPercentage ? this.#mark(node, "percentage") : withSize(this, node);
  }

  #call(): Expression {
    const from = this.at;
    const name = this.peek();
    if (name.isName && this.peek(1).kind !== "(" && !this.#takesBare()) {
      return this.#unknown();
    }
    this.at++;
    if (this.accept("(")) {
      const operands = argumentList(this, name, () => this.#expression(1));
      return this.#checked(from, callOf(this, from, operands));
    }
    const only = this.#expression(UNARY);
    this.#bareFrom = from + 1;
    this.#bareTo = this.at;
    return this.#checked(from, callOf(this, from, [only]));
  }

  /** Whether the function here is applied without brackets. In `total - 1` it is a name. */
  #takesBare(): boolean {
    const [name, next] = [this.peek(), this.peek(1)];
    const { most } = name.builtIn!;
    const isRaised = next.code === "^" || SUPERSCRIPT.test(next.text);
    if (isRaised && isMathematical(name) && !this.options.allowsUnknown) {
      this.fail(
        `'${name.text}' needs its argument first, as in ${name.text}(x)^2`,
      );
    }
    if (!/^[-+]$/.test(next.code)) {
      // At the end, the error for a missing argument is the more useful.
      return !/operator|suffix|[),]/.test(next.kind) &&
        (next.kind !== "end" ||
          (most < Infinity && !this.options.allowsUnknown));
    }
    if (!next.isJoined && this.peek(2).isJoined && most < Infinity) return true;
    if (most > 1 || this.options.parameters) return false;
    const range = { from: this.at, to: this.at + 3 };
    const argument = next.code + this.peek(2).text;
    this.ambiguous(
      range,
      `${name.text}(${argument})`,
      `define ${name.text} first`,
      "sign",
    );
    return true;
  }

  /** Notes a bit operation that was written as a prefix or a call. */
  #checked(from: number, node: Expression): Expression {
    if (node.kind !== "call" || !/^&(and|or|xor|not|sh[lr])$/.test(node.code)) {
      return node;
    }
    const areConditions = node.operands.every((one) => this.#isCondition(one));
    if (areConditions && CONNECTIVES.includes(node.code)) {
      return this.#mark(node, "condition");
    }
    const isNegation = areConditions ||
      PRECEDENCE.get(this.peek().code) === COMPARISON &&
        this.tokens[from].isName && this.tokens[from + 1].kind !== "(";
    if (isNegation) checkCondition(this, from, node);
    this.#hasBits = true;
    return node;
  }
}
