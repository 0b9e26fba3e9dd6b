/** Parses infix text into a tree, by precedence climbing. */
import { type Point, type Written, writtenNumber } from "../data/written.ts";
import { commandFor, nearest, WORD_NAMES } from "../language/spellings.ts";
import { abbreviated } from "../text/bytes.ts";
import { PRECEDENCE, SUPERSCRIPT, type Token, tokenize } from "./tokens.ts";
import { type Expression, InfixError } from "./tree.ts";

export const MAX_LENGTH = 1_000_000;
const MAX_DEPTH = 200;
const SUM = PRECEDENCE.get("+")!;
const UNARY = PRECEDENCE.get("^")! - 1;
const OPERAND_STARTS = ["number", "constant", "function", "("];
const BIT_OPERATORS = ["&and", "&or", "&xor", "&shl", "&shr", "&not"];
/** Functions of any number of arguments that repeat a binary operation. */
// deno-fmt-ignore
const FOLDS = new Map(Object.entries({
  "&sum": "+", "&mean": "+", "&product": "*",
  "&min": "&min", "&least": "&min", "&max": "&max", "&greatest": "&max",
}));

interface InfixOptions {
  readonly point?: Point;
  /** In a base other than ten, numbers only keep their text, and cannot be evaluated. */
  readonly base?: number;
}

/** Throws an `InfixError`. */
export function parseInfix(source: string, options: InfixOptions): Expression {
  if (source.length <= MAX_LENGTH) return new Parser(source, options).parse();
  const message = "the expression exceeds the limit of 1,000,000 characters";
  throw new InfixError("syntax", message, MAX_LENGTH);
}

function call(code: string, ...operands: Expression[]): Expression {
  return { kind: "call", code, operands };
}

function constant(digits: number | string): Expression {
  const written = { ...writtenNumber("0") as Written, whole: String(digits) };
  return { kind: "number", written };
}

function isBitwise({ text, code }: Token): boolean {
  return /^0[xob]/i.test(text) || BIT_OPERATORS.includes(code);
}

function isPower(node: Expression): boolean {
  return node.kind === "call" && node.code === "^";
}

/** `at`, `from` and `to` are indexes of tokens, and `to` is exclusive. */
class Parser {
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;
  /** The tokens of the last divisor, exponent or argument that had no brackets. */
  #bare = { from: -1, to: -1 };
  /** The index of the last percent sign. */
  #percent = -1;
  #currency = "";
  /** The first ambiguity. It is reported only if the rest of the text parses. */
  #ambiguity: InfixError | undefined;
  /** Whether the text starts with `=`, like a spreadsheet formula. */
  readonly #isFormula: boolean;
  /** Beside hexadecimal or a bit operator, `^` may mean exclusive or. */
  readonly #hasBits: boolean;

  constructor(private readonly source: string, private options: InfixOptions) {
    this.#tokens = tokenize(source, options.base);
    this.#isFormula = this.#accept("=");
    this.#hasBits = (options.base ?? 10) !== 10 || this.#tokens.some(isBitwise);
  }

  parse(): Expression {
    const tree = this.#expression(1);
    this.#accept("=");
    if (this.#peek().kind !== "end") this.#failAfterOperand();
    if (this.#ambiguity !== undefined) throw this.#ambiguity;
    return tree;
  }

  #peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] ?? this.#tokens.at(-1)!;
  }

  #accept(text: string): boolean {
    const matches = this.#peek().text === text;
    if (matches) this.#at++;
    return matches;
  }

  /** The source text of a range of tokens, for a message. */
  #text(from: number, to = this.#at): string {
    const { start } = this.#tokens[from];
    return abbreviated(
      this.source.slice(start, this.#tokens[to - 1]?.end ?? start),
    );
  }

  #fail(message: string, token = this.#peek()): never {
    throw new InfixError("syntax", message, token.start);
  }

  #failAfterOperand(): never {
    const { kind, text, isName } = this.#peek();
    if (kind === "end") this.#fail("a ')' is missing at the end");
    if (kind === ")") this.#fail("a '(' is missing before the ')'");
    if (kind === "unknown" && isName) {
      const rule = "infix has no units, English words or dc commands";
      this.#fail(`'${abbreviated(text)}' is not an operator: ${rule}`);
    }
    this.#fail(`expected an operator, but found '${abbreviated(text)}'`);
  }

  /** Records that a range of tokens has two readings, and how to write each. */
  #ambiguous(from: number, one: string, other: string, to = this.#at): void {
    const text = this.#text(from, to);
    const message = `'${text}' has two readings: write ${one} or ${other}`;
    const { start } = this.#tokens[from];
    this.#ambiguity ??= new InfixError("ambiguous", message, start);
  }

  /** Marks syntax that a spreadsheet evaluates differently. */
  #ambiguousInFormula(from: number): void {
    if (!this.#isFormula) return;
    this.#ambiguous(from, "it without '='", "what a spreadsheet means by it");
  }

  /** As on paper, `×` may be omitted before a bracket, `pi`, `ans` or a call. */
  #impliesProduct(): boolean {
    const [last, next] = [this.#peek(-1), this.#peek()];
    if (!["number", "constant", ")"].includes(last.kind)) return false;
    if (next.kind !== "function") {
      return next.kind === "(" || next.code === "&pi" || next.code === "ans";
    }
    return next.text === "√" || (next.isName && this.#peek(1).kind === "(");
  }

  /** Parses an expression whose operators have at least the precedence `lowest`. */
  #expression(lowest: number): Expression {
    if (++this.#depth > MAX_DEPTH) {
      this.#fail(`the expression nests more than ${MAX_DEPTH} deep`);
    }
    const from = this.#at;
    let left = this.#unary();
    for (;;) {
      const code = this.#impliesProduct() ? "*" : this.#peek().code;
      if ((PRECEDENCE.get(code) ?? 0) < lowest) break;
      left = this.#binary(from, left, code);
    }
    this.#depth--;
    return left;
  }

  /** People disagree on where a bare operand ends: `6/2(1+2)`, `sin 2pi`, `sin pi/2`. */
  #mayExtendBare(): boolean {
    const { from, to } = this.#bare;
    if (to !== this.#at) return false;
    const { kind, code, isJoined } = this.#peek();
    const isSpacedArgument = this.#tokens[from - 1].kind === "function" &&
      !this.#tokens[from].isJoined;
    return kind !== "operator" ||
      (isSpacedArgument && isJoined && /^[*/]$/.test(code));
  }

  /** Parses an operator, unless it is implied, and its right operand. */
  #binary(from: number, left: Expression, code: string): Expression {
    const at = this.#at;
    const operator = this.#peek();
    const followsPercent = this.#percent === at - 1;
    if (operator.text === "of" && !followsPercent) {
      this.#fail("'of' needs a percentage before it, as in 15% of 80");
    }
    const bareFrom = this.#mayExtendBare() ? this.#bare.from : undefined;
    if (operator.kind === "operator") this.#at++;
    const rightFrom = this.#at;
    const precedence = PRECEDENCE.get(code)!;
    const right = this.#expression(Math.min(precedence + 1, UNARY));
    const [a, b] = [this.#text(from, at), this.#text(rightFrom)];
    if (bareFrom !== undefined) {
      const head = this.#text(from, bareFrom);
      const tail = `(${this.#text(bareFrom, at)}${code}${b})`;
      this.#ambiguous(from, `(${a})${code}${b}`, head + tail);
    }
    if (code !== "*") this.#bare = { from: rightFrom, to: this.#at };
    if (operator.text === "^" && this.#hasBits) {
      this.#ambiguous(from, `${a} ** ${b}`, `${a} xor ${b}`);
    }
    const lastOfEach = this.#tokens[at - 1].text + this.#peek(-1).text;
    if (code === "^" && SUPERSCRIPT.test(lastOfEach)) {
      this.#ambiguous(from, "(a^b)^c", "a^(b^c)");
    }
    if (code === "&and" || (code === "^" && isPower(right))) {
      this.#ambiguousInFormula(from);
    }
    if (code === "//") return call("&floor", call("/", left, right));

    // As on a desk calculator, `80 + 15%` adds 15% of 80.
    const isNegated = this.#tokens[rightFrom].code === "-";
    const isShare = precedence === SUM && this.#percent === this.#at - 1 &&
      this.#percent === rightFrom + (isNegated ? 2 : 1);
    if (!isShare) return call(code, left, right);
    this.#ambiguousInFormula(from);
    const isLeftPercentage = followsPercent && at === from + 2;
    if (isNegated || isLeftPercentage) {
      this.#ambiguous(from, `${a} ${code} (${b})`, `${a} * (1 ${code} (${b}))`);
    }
    return call("*", left, call(code, constant(1), right));
  }

  #unary(): Expression {
    const from = this.#at;
    const { text, code } = this.#peek();
    // After an operator, a plus is more likely a typing mistake than a sign.
    const isPlus = text === "+" && this.#peek(-1).kind !== "operator";
    const isPrefix = isPlus || /^[-−–‑_~]$/.test(text);
    if (!isPrefix) return this.#suffixed(this.#operand());
    this.#at++;
    const operand = this.#expression(UNARY);
    if (isPower(operand)) this.#ambiguousInFormula(from);
    return isPlus ? operand : call(text === "~" ? code : "_", operand);
  }

  /** Parses the suffix of `5!`, `30°` or `2⁻¹`. The double factorial `5!!` is an error. */
  #suffixed(operand: Expression): Expression {
    const value = this.#accept("!") ? call("&fact", operand) : operand;
    if (this.#accept("°")) return call("&rad", value);
    const { kind, text } = this.#peek();
    if (kind !== "suffix" || text === "!") return value;
    this.#at++;
    const size = constant(text.replace("⁻", "").normalize("NFKC"));
    return call("^", value, text[0] === "⁻" ? call("_", size) : size);
  }

  #operand(): Expression {
    const { kind, code, isName } = this.#peek();
    const isCall = isName && this.#peek(1).kind === "(";
    if (kind === "number") return this.#number();
    if (kind === "function") return this.#call();
    if (kind === "operator" && isCall) return this.#call();
    if (kind === "constant") {
      const hasEmptyBrackets = isCall && this.#peek(2).kind === ")";
      this.#at += hasEmptyBrackets ? 3 : 1;
      return code === "ans" ? { kind: "ans" } : call(code);
    }
    if (this.#accept("(")) {
      const inner = this.#expression(1);
      return this.#accept(")") ? inner : this.#failAfterOperand();
    }
    const text = abbreviated(this.#peek().text);
    if (kind === "end") this.#fail("a number is missing at the end");
    if (!isName) this.#fail(`expected a number, but found '${text}'`);
    const names = text.length > 2 ? [...WORD_NAMES, "abs"] : [];
    const near = nearest(text.toLowerCase(), names)
      .find((name) => tokenize(name)[0].kind !== "unknown");
    const what = isCall ? "function" : "name";
    const advice = near ? `; the nearest is ${near}` : "";
    this.#fail(`'${text}' is not a known ${what}${advice}`);
  }

  #number(): Expression {
    const from = this.#at++;
    const token = this.#tokens[from];
    const { base = 10, point } = this.options;
    if (base !== 10) return constant(token.text);
    const percent = this.#acceptPercent() ? "%" : "";
    const written = writtenNumber(token.text + percent, point);
    if (written === undefined) {
      this.#fail(`'${this.#text(from)}' is not a number`, token);
    }
    if (written === "ambiguous") {
      const text = abbreviated(token.text);
      const withPoint = text.replaceAll(".", "").replace(",", ".");
      if (/^[^.]*,\d{3}$/.test(text)) {
        this.#ambiguous(from, text.replace(",", ""), withPoint);
      } else this.#ambiguous(from, withPoint, "set --point");
      return constant(0);
    }
    this.#currency ||= written.currency;
    if (written.currency && written.currency !== this.#currency) {
      this.#fail(`'${this.#text(from)}' is in a second currency`, token);
    }
    return { kind: "number", written };
  }

  /** After a number, `%` is a percent sign unless an operand follows it. */
  #acceptPercent(): boolean {
    const [sign, next] = [this.#peek(), this.#peek(1)];
    if (sign.text !== "%") return false;
    const isSigned = next.code === "-" && this.#peek(2).isJoined;
    if (!isSigned && !OPERAND_STARTS.includes(next.kind)) {
      // In `7 % - 3` the spaces make both signs operators.
      if (next.code === "-" && !sign.isJoined) return false;
      this.#percent = this.#at++;
      return true;
    }
    // `7%3` is a remainder, but `7%-3`, `7%(3)` and `7% 3` could be percentages.
    if (sign.isJoined && (isSigned || next.kind === "(" || !next.isJoined)) {
      const [from, to] = [this.#at - 1, this.#at + (isSigned ? 3 : 2)];
      const a = this.#text(from);
      const b = this.#text(to - 1, to).replace("(", "(…)");
      if (isSigned) this.#ambiguous(from, `${a}% - ${b}`, `${a} mod -${b}`, to);
      else this.#ambiguous(from, `${a}% of ${b}`, `${a} mod ${b}`, to);
    }
    return false;
  }

  #arguments(name: Token): Expression[] {
    if (!this.#accept("(")) {
      const from = this.#at;
      const only = this.#expression(UNARY);
      this.#bare = { from, to: this.#at };
      return [only];
    }
    const operands = [this.#expression(1)];
    let isSpaced = false;
    let groupedAt = -1;
    while (this.#accept(",")) {
      isSpaced ||= !this.#peek().isJoined;
      const around = this.#text(this.#at - 2, this.#at + 1);
      const isOneNumber = this.options.point === ","
        ? /\d,\d/.test(around)
        : /^\D?[1-9]\d{0,2},\d{3}(?!\d)/.test(around);
      if (isOneNumber) groupedAt = this.#at - 2;
      operands.push(this.#expression(1));
    }
    if (!this.#accept(")")) this.#failAfterOperand();
    if (groupedAt >= 0) this.#checkComma(name, groupedAt, isSpaced);
    return operands;
  }

  /**
   * Checks two arguments that could also be one number. `gcd(12,180)` needs two and
   * `mean(90,100,85)` is a plain list, but `sum(1,200, 50)` and `log(1,000)` are ambiguous.
   */
  #checkComma({ code }: Token, at: number, isSpaced: boolean): void {
    const [a, b] = [this.#text(at, at + 1), this.#text(at + 2, at + 3)];
    const looksGrouped = isSpaced || /^0|\./.test(b) || /^\D/.test(a);
    const isList = FOLDS.has(code) || commandFor(code)?.computes === "list";
    const isOptional = code === "&round" || code === "&log";
    const { point } = this.options;
    if (!isOptional && !(isList && looksGrouped) && point !== ",") return;
    const joined = point === "," ? `(${a},${b})` : a + b;
    this.#ambiguous(at, `${a}, ${b}`, joined, at + 3);
  }

  #call(): Expression {
    const from = this.#at++;
    const name = this.#tokens[from];
    const { code } = name;
    const operands = this.#arguments(name);
    const [first] = operands;
    if (/^(int|atan2)$/i.test(name.text)) this.#ambiguousInFormula(from);
    if (FOLDS.has(code)) {
      const all = operands.reduce((a, b) => call(FOLDS.get(code)!, a, b));
      return code === "&mean" ? call("/", all, constant(operands.length)) : all;
    }
    if (operands.length === 1) {
      if (code === "3 &root") return call("&root", first, constant(3));
      if (/^&round/.test(code)) return call(code, first, constant(0));
      if (code === "&log") {
        const argument = this.#text(from + 1).replace(/^[^(].*/, "($&)");
        this.#ambiguous(from, `ln${argument}`, `log10${argument}`);
        return first;
      }
    }
    const { takes = 1, computes } = commandFor(code) ?? {};
    if (computes === "list" || operands.length === takes) {
      return { kind: "call", code, operands };
    }
    const needs = takes === 1 ? "one argument" : `${takes} arguments`;
    const found = `, but the commas make ${operands.length}`;
    this.#fail(
      `'${name.text}' takes ${needs}${operands.length > takes ? found : ""}`,
      name,
    );
  }
}
