/** Splits infix text into tokens. Every character except whitespace belongs to one. */
import { commandFor } from "../../language/spellings.ts";
import {
  isDecimalDigit,
  MAX_NAME_LENGTH,
  POINT,
} from "../../language/syntax.ts";
import type { Definition } from "../values/definitions.ts";
import {
  BUILT_INS,
  type BuiltIn,
  builtInNamed,
  isReserved,
  NAME_PATTERN,
  type ParseOptions,
} from "./vocabulary.ts";

type Operand = "number" | "constant" | "name" | "function";
type Punctuation = "(" | ")" | "," | "end";
type Kind = Operand | Punctuation | "operator" | "suffix" | "unknown";

export interface Token {
  /** A `name` is a defined number or a parameter. A `function` is defined or built in. */
  readonly kind: Kind;
  readonly text: string;
  /** The dc code for a built-in, however it was spelled. */
  readonly code: string;
  readonly builtIn: BuiltIn | undefined;
  readonly definition: Definition | undefined;
  readonly start: number;
  readonly end: number;
  /** Whether it follows the previous token with no whitespace between them. */
  readonly isJoined: boolean;
  /** Whether it starts with a letter. */
  readonly isName: boolean;
}

/** Matches everything that could belong to a number. The parser validates it. */
const NUMBER =
  /0[xob][\da-f_]+|(?:[$€£¥] ?)?\.?\d[\d.]*(?:[_,]\d[\d.]*)*(?:e[-+_−]?\d+)?[$€£¥]?/iy;
/** In an argument list, a comma ends a number. */
const ARGUMENT = new RegExp(NUMBER.source.replace("[_,]", "_"), "iy");
const NUMBER_IN_ANY_BASE = /[\dA-F.]+(?![a-z]{2})/y;
const NAME = new RegExp(NAME_PATTERN, "uy");
/** A dc word, as in `2 &pi`. `6&abs(3)` and `6&ans` are bitwise ands. */
const WORD = /&(?!\w+\(|ans)[a-z]\w*/iy;
/** The start of `sqrt2`, `x1080` or `πr`, where a space was left out. */
const JOINED_NAME = /log(?:2|10)(?=π)|[a-zA-Z]+(?=[\dπ])|π/y;
const SYMBOL = /\*\*|\/\/|<<|>>|&&|\|\||[<>=]=|!=(?!=|\s*$)|⁻?[⁰¹²³⁴-⁹]+|\S/uy;
const SPACES = /\s*/y;
const OPENING = /\s*\((\s*\))?/y;
export const SUPERSCRIPT = /[⁰¹²³⁴-⁹]/;

const TIMES = BUILT_INS.get("*");
const SPACE = 32;
/** The fast path of the tokenizer: by character code, the commonest symbols. */
const SINGLE = Array.from(
  { length: 128 },
  (_, code) => "+-*/^%(),".includes(String.fromCharCode(code)),
);

function headOf(name: string): string | undefined {
  JOINED_NAME.lastIndex = 0;
  return JOINED_NAME.exec(name)?.[0];
}

export function endsOperand(token: Token | undefined): boolean {
  return /^(?:number|constant|name|suffix|\))$/.test(token?.kind ?? "");
}

/** The last token is `end`. In an input base other than ten, A to F are digits. */
export function tokenize(
  source: string,
  options: ParseOptions = {},
  start = 0,
): Token[] {
  return new Tokenizer(source, options, start).all();
}

class Tokenizer {
  readonly #tokens: Token[] = [];
  /** For each open bracket, whether it holds an argument list. */
  readonly #inList: boolean[] = [];
  #isJoined = false;
  /** Where the last run of name characters ended. */
  #nameEnd = 0;

  constructor(
    private readonly source: string,
    private readonly options: ParseOptions,
    private at: number,
  ) {}

  all(): Token[] {
    const { source } = this;
    while (this.at < source.length) {
      if (source.charCodeAt(this.at) === SPACE) {
        this.at++;
        this.#isJoined = false;
      } else if (!this.#common()) this.#general();
    }
    this.#add("end", "");
    return this.#tokens;
  }

  #add(
    kind: Kind,
    text: string,
    builtIn?: BuiltIn,
    definition?: Definition,
    isName = false,
  ): void {
    const start = this.at;
    const end = this.at += text.length;
    const code = builtIn?.code ?? "";
    const isJoined = this.#isJoined;
    this.#tokens.push({
      kind,
      text,
      code,
      builtIn,
      definition,
      start,
      end,
      isJoined,
      isName,
    });
    this.#isJoined = true;
  }

  #match(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.source)?.[0];
  }

  /** Reads a plain number or an arithmetic sign without a regular expression, if it can. */
  #common(): boolean {
    const { source, at } = this;
    const first = source.charCodeAt(at);
    // `**` and `//` are one token each.
    if (SINGLE[first] && source[at + 1] !== source[at]) {
      this.#symbol(source[at]);
      return true;
    }
    if (!isDecimalDigit(first) || (this.options.base ?? 10) !== 10) {
      return false;
    }
    let end = at + 1;
    let next = SPACE;
    for (; end < source.length; end++) {
      next = source.charCodeAt(end);
      if (!isDecimalDigit(next) && next !== POINT) break;
    }
    const isEnded = end === source.length || /[-+*/^%() ]/.test(source[end]);
    if (isEnded) this.#add("number", source.slice(at, end));
    return isEnded;
  }

  #general(): void {
    const gap = this.#match(SPACES)!.length;
    if (gap > 0) {
      this.at += gap;
      this.#isJoined = false;
      return;
    }
    const decimal = this.#inList.at(-1) ? ARGUMENT : NUMBER;
    const isDecimal = (this.options.base ?? 10) === 10;
    const number = this.#match(isDecimal ? decimal : NUMBER_IN_ANY_BASE);
    if (number) return this.#add("number", number);
    const name = this.#nextName();
    if (name) return this.#name(name);
    const word = this.#match(WORD);
    const isWord = word && !this.options.allowsUnknown &&
      !this.#isNumber(word.slice(1));
    if (isWord) this.#add("unknown", word);
    else this.#symbol(this.#match(SYMBOL)!);
  }

  #nextName(): string | undefined {
    // Within a long `2x3x4…`, matching all the rest each time would be quadratic.
    const head = this.at + MAX_NAME_LENGTH < this.#nameEnd &&
      this.#match(JOINED_NAME);
    const name = head || this.#match(NAME);
    if (name && !head) this.#nameEnd = this.at + name.length;
    return name;
  }

  #symbol(text: string): void {
    if (text === "(") this.#inList.push(this.#opensList());
    if (text === ")") this.#inList.pop();
    if (text === "(" || text === ")" || text === ",") {
      return this.#add(text, text);
    }
    const builtIn = BUILT_INS.get(text);
    const isSuffix = builtIn
      ? text === "!" || text === "°"
      : SUPERSCRIPT.test(text);
    this.#add(isSuffix ? "suffix" : builtIn?.kind ?? "unknown", text, builtIn);
  }

  /** Whether commas separate arguments in a bracket that opens here. */
  #opensList(): boolean {
    const last = this.#tokens.at(-1);
    if (!last?.isName || last.kind === "name") return false;
    // `mod` and `and` are functions only where an operand is expected.
    if (last.kind === "operator") return !endsOperand(this.#tokens.at(-2));
    return last.builtIn?.most !== 1;
  }

  #isNumber(name: string): boolean {
    const { parameters, names } = this.options;
    return parameters?.includes(name) ||
      names?.find(name, "number") !== undefined;
  }

  /** The user's name wins over a built-in one. Calls and numbers are looked up separately. */
  #name(text: string): void {
    const { names, parameters, allowsUnknown } = this.options;
    const add = (
      kind: Kind,
      builtIn?: BuiltIn,
      definition?: Definition,
    ): void => this.#add(kind, text, builtIn, definition, text !== "π");
    const builtIn = /^x$/i.test(text) && !parameters
      ? TIMES
      : builtInNamed(text);
    if (isReserved(text)) return add(builtIn!.kind, builtIn);
    const opening = this.#match(OPENING, this.at + text.length);
    if (opening) {
      const definition = names?.find(text, "function");
      if (definition) return add("function", undefined, definition);
      const isCalled = builtIn?.kind === "function" || opening.endsWith(")");
      if (builtIn && isCalled) return add(builtIn.kind, builtIn);
    }
    if (parameters?.includes(text)) return add("name");
    const definition = names?.find(text, "number");
    if (definition) return add("name", undefined, definition);
    if (builtIn) return add(builtIn.kind, builtIn);
    const head = headOf(text);
    if (
      head && this.#maySplit(head, this.source[this.at + text.length] === ".")
    ) return this.#name(head);
    add(!allowsUnknown ? "unknown" : opening ? "function" : "name");
  }

  /** `sqrt2` is a call, but `total2` is a name, and so is `x2` if the user has `x1`. */
  #maySplit(head: string, hasFraction: boolean): boolean {
    const { names, parameters } = this.options;
    if (head === "π") return !this.options.allowsUnknown;
    const builtIn = /^x$/i.test(head) ? TIMES : builtInNamed(head);
    if (parameters || !builtIn || this.#isNumber(head)) return false;
    const takesBare = builtIn.most === 1 || /&log|&round/.test(builtIn.code);
    if (builtIn.kind !== "operator" && !takesBare) return hasFraction;
    for (const name of names?.spellings() ?? []) {
      if (name !== "exp2" && headOf(name) === head) return false;
    }
    return true;
  }
}

/** Whether a function may follow a number without a `*` or brackets, as in `3 sin 1`. */
export function isMathematical({ code, builtIn }: Token): boolean {
  const isReal = commandFor(code)?.computes === "real" && builtIn!.most === 1;
  // In `30 deg + 5` the name is a unit.
  return code === "v" || (isReal && code !== "&deg" && code !== "&rad");
}
