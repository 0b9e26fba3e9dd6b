/** A position in a statement's tokens, and the errors that refer to them. */
import { nearest } from "../../language/spellings.ts";
import { abbreviated } from "../../text/bytes.ts";
import { signatureOf } from "../values/definitions.ts";
import { type Token, tokenize } from "./tokens.ts";
import { InfixError } from "./tree.ts";
import { BUILT_INS, type ParseOptions } from "./vocabulary.ts";

/** A range of tokens. `to` is exclusive, and is the cursor if it is left out. */
export interface Range {
  readonly from: number;
  readonly to?: number;
}

/** A search of more names than this for a suggestion would delay the error. */
const MAX_SUGGESTED_FROM = 20_000;
/** What bc and NumPy call some built-ins. A `(` marks a call. */
// deno-fmt-ignore
const FOREIGN_NAMES = new Map([
  ["s(", "sin"], ["c(", "cos"], ["a(", "atan"], ["l(", "ln"], ["last", "ans"], ["var(", "variance"], ["std(", "stdev"],
]);
const SIZE = /^[kmgtpe]i?b$/i;

export class TokenCursor {
  readonly tokens: Token[];
  /** The index of the next token. */
  at = 0;
  /** Whether the text starts with `=`, like a spreadsheet formula. */
  isFormula = false;
  /** The first ambiguity. It is reported only if the rest of the text parses. */
  ambiguity: InfixError | undefined;

  constructor(
    readonly source: string,
    readonly options: ParseOptions,
    start: number,
  ) {
    this.tokens = tokenize(source, options, start);
  }

  peek(ahead = 0): Token {
    const { tokens } = this;
    const at = this.at + ahead;
    return tokens[at >= 0 && at < tokens.length ? at : tokens.length - 1];
  }

  accept(text: string): boolean {
    const matches = this.peek().text === text;
    if (matches) this.at++;
    return matches;
  }

  /** The source text of a range of tokens, for a message. */
  text(from: number, to = this.at): string {
    const { start } = this.tokens[from];
    const end = this.tokens[to - 1]?.end ?? start;
    return abbreviated(this.source.slice(start, end).replace(/\s+/g, " "));
  }

  fail(message: string, token = this.peek()): never {
    throw new InfixError("syntax", message, token.start);
  }

  /** Fails where an operator, a closing bracket or the end should be. */
  failAfterOperand(): never {
    const { kind, text, isName } = this.peek();
    if (kind === "end") this.fail("a ')' is missing at the end");
    if (kind === ")") this.fail("a '(' is missing before the ')'");
    if (text === "=") {
      this.fail("'=' needs a name on its left; to compare, write '=='");
    }
    if (kind === "unknown" && isName) {
      const rule = ": infix has no units, English words or dc commands";
      const advice = this.#adviceOn(text, false) || rule;
      this.fail(
        `'${abbreviated(text)}' is not an operator or a known name${advice}`,
      );
    }
    const isX = this.peek(-1).kind === "name" && this.peek(-1).text === "x";
    const note = isX ? "; x is a name here, so write * to multiply" : "";
    this.fail(`expected an operator, but found '${abbreviated(text)}'${note}`);
  }

  /** Fails at a name that has no meaning here. */
  failUnknown(token = this.peek(), isCall = false): never {
    const text = abbreviated(token.text);
    const other = this.options.names?.find(token.text, "function");
    if (other?.kind === "macro") {
      this.fail(`'${text}' is a dc macro, which infix cannot call`, token);
    }
    if (other?.kind === "function") {
      this.fail(
        `'${text}' is a function: write ${signatureOf(text, other)}`,
        token,
      );
    }
    const advice = token.builtIn ? "" : this.#adviceOn(token.text, !isCall);
    this.fail(
      `'${text}' is not a known ${isCall ? "function" : "name"}${advice}`,
      token,
    );
  }

  #adviceOn(text: string, suggestsBuiltIns: boolean): string {
    if (SIZE.test(text)) {
      return "; write a size in bytes as 1 kB, 1 KiB, 1 MB or 1 MiB";
    }
    const ours = FOREIGN_NAMES.get(
      this.peek(1).kind === "(" ? `${text}(` : text,
    );
    if (ours) return `; here it is ${ours}`;
    const { names, parameters = [] } = this.options;
    const defined = [...parameters];
    for (const name of names?.spellings() ?? []) {
      if (defined.push(name) > MAX_SUGGESTED_FROM) break;
    }
    const lower = text.toLowerCase();
    const isCall = this.peek(1).kind === "(";
    const builtIns = suggestsBuiltIns || isCall ? [...BUILT_INS.keys()] : [];
    // Any two short names are close.
    const near = defined.find((name) => name.toLowerCase() === lower) ??
      (text.length > 2 &&
        (nearest(text, defined)[0] ?? nearest(lower, builtIns)[0]));
    return near ? `; the nearest is ${abbreviated(near)}` : "";
  }

  /**
   * Records that a range of tokens has two readings, and how to write each. `rule` names
   * the ambiguity if a script may rely on the first reading; see `tolerate`.
   */
  ambiguous(range: Range, one: string, other: string, rule?: string): void {
    const text = this.text(range.from, range.to);
    const message = `'${text}' has two readings: write ${one} or ${other}`;
    const { tolerate } = this.options;
    if (rule && tolerate) return tolerate(rule, message);
    const { start } = this.tokens[range.from];
    this.ambiguity ??= new InfixError("ambiguous", message, start);
  }

  /** Marks syntax that a spreadsheet evaluates differently. */
  ambiguousInFormula(from: number): void {
    if (!this.isFormula) return;
    this.ambiguous(
      { from },
      "it without '='",
      "what a spreadsheet means by it",
    );
  }
}
