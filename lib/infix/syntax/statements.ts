/**
 * Splits infix text into statements, and parses one.
 *
 *     text      = statement {(";" | line end) statement}
 *     statement = name ("=" | "+=" | "-=" | "*=" | "/=") expression
 *               | name "(" [name {"," name}] ")" "=" expression
 *               | ("hex" | "oct" | "bin") "(" expression ")"
 *               | formula
 */
import { type Written, writtenNumber } from "../../data/written.ts";
import { MAX_NAME_LENGTH } from "../../language/syntax.ts";
import { abbreviated } from "../../text/bytes.ts";
import type { FunctionDefinition } from "../values/definitions.ts";
import { plainText } from "./numbers.ts";
import { MAX_LENGTH, Parser, TOO_LONG } from "./parser.ts";
import { tokenize } from "./tokens.ts";
import { type Expression, InfixError } from "./tree.ts";
import {
  builtInNamed,
  isReserved,
  NAME_PATTERN,
  OPERATOR_NAMES,
  type ParseOptions,
} from "./vocabulary.ts";

export type Statement =
  | {
    readonly kind: "expression";
    readonly tree: Expression;
    readonly base?: number;
  }
  | {
    readonly kind: "assignment";
    readonly name: string;
    readonly tree: Expression;
    readonly isPercentage: boolean;
  }
  | {
    readonly kind: "function";
    readonly name: string;
    readonly definition: FunctionDefinition;
  };

/** Captures the name, then a function's parameters or the operator of `+=`. */
const HEAD = new RegExp(
  String.raw`^\s*(${NAME_PATTERN})\s*(?:\(([^()]*)\)\s*|([-+*/]))?=(?!=)`,
  "u",
);
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}$`, "u");
const IN_BASE = /^\s*(hex|oct|bin)\s*(?=\()/i;
const BASES: Readonly<Record<string, number>> = { hex: 16, oct: 8, bin: 2 };
const MAX_PARAMETERS = 1000;
/** `%` and `x` are left out, since they end `rate = 5%` and `y = 2 x`. */
const ENDS_IN_OPERATOR = new RegExp(
  String
    .raw`(?:[-+*/^&|<>×÷·⋅∗✕−–≠≤≥]|[=<>]=|\s!=|(?<![a-z_\xaa-\uffff])(?:${OPERATOR_NAMES}))$`,
  "i",
);
const BC_SETTINGS: ReadonlyMap<string, string> = new Map([
  [
    "scale",
    "for fewer places write round(x, 2), and for more set k or --scale",
  ],
  ["ibase", "write a number in another base as 0xff, 0o17 or 0b101"],
  ["obase", "show a number in another base with hex(x), oct(x) or bin(x)"],
]);

/** Why `name` cannot be defined, if it cannot. */
export function refusalOf(name: string): string | undefined {
  if (!WHOLE_NAME.test(name) || name.length > MAX_NAME_LENGTH) {
    const rule = "a letter, then up to 999 letters, digits and _";
    return `'${abbreviated(name)}' is not a name: ${rule}`;
  }
  const instead = BC_SETTINGS.get(name);
  if (instead) return `'${name}' is bc's setting: ${instead}`;
  if (isReserved(name)) {
    return `'${name}' is part of infix, and cannot be defined`;
  }
}

/** Whether the statement starts as a definition does. `pi =` only asks for a value. */
export function isDefinition(text: string): boolean {
  const head = text.includes("=") && HEAD.exec(text);
  return head ? text.trimEnd().length > head[0].length : false;
}

/** `showsBases` allows `hex(x)`. Throws an `InfixError`. */
export function parseStatement(
  text: string,
  options: ParseOptions,
  showsBases: boolean,
): Statement {
  if (isDefinition(text)) return parseDefinition(text, options);
  const shown = showsBases ? IN_BASE.exec(text) : null;
  if (shown === null || options.names?.find(shown[1], "function")) {
    return { kind: "expression", tree: new Parser(text, options).formula() };
  }
  const tree = new Parser(text, options, shown[0].length).bracketed(shown[1]);
  return { kind: "expression", tree, base: BASES[shown[1].toLowerCase()] };
}

function parseDefinition(text: string, options: ParseOptions): Statement {
  const [{ length }, name, list, operator] = HEAD.exec(text)!;
  const fail = (message: string): never => {
    throw new InfixError("syntax", message, text.indexOf(name));
  };
  const parameters = list?.trim()
    ? list.split(",").map((one) => one.trim())
    : [];
  if (!parameters.every((one) => WHOLE_NAME.test(one))) {
    fail("a function's parameters must be names; to compare, write '=='");
  }
  const refusal = refusalOf(name) ??
    parameters.filter(isReserved).map(refusalOf)[0];
  if (refusal) fail(refusal);
  if (list === undefined) {
    const parser = operator
      ? new Parser(text.replace("=", " "), options)
      : new Parser(text, options, length);
    const tree = operator ? parser.compound() : parser.formula();
    return {
      kind: "assignment",
      name,
      tree,
      isPercentage: parser.isPercentage(tree),
    };
  }
  if (parameters.length > MAX_PARAMETERS) {
    fail("a function has at most 1,000 parameters");
  }
  const repeated = parameters.find((one, at) => parameters.indexOf(one) < at);
  if (repeated) fail(`the parameter '${abbreviated(repeated)}' is named twice`);

  const itself = {
    kind: "function",
    parameters,
    body: text.slice(length).trim(),
  } as const;
  if (options.trustsBodies) {
    return { kind: "function", name, definition: itself };
  }
  // The function may call itself, under a name that was built in until now.
  const parser = new Parser(text, {
    ...options,
    parameters,
    allowsUnknown: true,
    names: {
      find: (other, kind) =>
        other === name && kind === "function"
          ? itself
          : options.names?.find(other, kind),
      spellings: () => [],
    },
  }, length);
  parser.formula();
  return {
    kind: "function",
    name,
    definition: { ...itself, body: bodyOf(parser) },
  };
}

/** The parsed text on one line, in a form that does not depend on `--point`. */
function bodyOf({ tokens, options: { point } }: Parser): string {
  return tokens.map(({ kind, text, isJoined }) => {
    const isRewritten = point && kind === "number" && /[.,]/.test(text);
    const plain = isRewritten
      ? plainText(writtenNumber(text, point) as Written)
      : text;
    return isJoined ? plain : ` ${plain}`;
  }).join("").trim();
}

/** A statement, with its comments blanked out. */
export interface StatementText {
  readonly text: string;
  /** Where it starts in all the text that the splitter has been given. */
  readonly offset: number;
}

/** Takes text a line at a time, so that a stream is answered as it arrives. */
export class Splitter {
  /** The start of a statement that continues on the next line. */
  #pending = "";
  #offset = 0;
  #depth = 0;

  get isPending(): boolean {
    return this.#pending !== "";
  }

  /** The statements that `line` completes. It has no line ending. */
  push(line: string): StatementText[] {
    const comment = line.indexOf("#");
    const code = comment < 0
      ? line
      : line.slice(0, comment).padEnd(line.length);
    const pieces: StatementText[] = [];
    let start = 0;
    for (let at = 0; at < code.length; at++) {
      const character = code[at];
      if (character === "(") this.#depth++;
      else if (character === ")") this.#depth--;
      else if (character === ";" && this.#depth <= 0) {
        this.#end(code.slice(start, at), pieces);
        start = at + 1;
      }
    }
    const rest = code.slice(start);
    const isBlank = this.isPending && rest.trim() === "";
    const continues = this.#depth > 0 || isBlank || isUnfinished(rest);
    if (continues && this.#pending.length <= MAX_LENGTH) {
      this.#pending += `${rest}\n`;
    } else this.#end(rest, pieces);
    return pieces;
  }

  /** The statement that the text left unfinished, if any. */
  finish(): StatementText[] {
    const pieces: StatementText[] = [];
    this.#end("", pieces);
    return pieces;
  }

  #end(last: string, pieces: StatementText[]): void {
    const text = this.#pending + last;
    if (text.trim() !== "") pieces.push({ text, offset: this.#offset });
    this.#offset += text.length + 1;
    this.#pending = "";
    this.#depth = 0;
  }
}

/** Whether a line ends in a binary operator, or in the `=` of a definition. */
function isUnfinished(line: string): boolean {
  const code = line.trimEnd();
  if (ENDS_IN_OPERATOR.test(code.slice(-8))) return true;
  const name = code.endsWith("=") && HEAD.exec(code);
  return name ? name[0] === code && !builtInNamed(name[1]) : false;
}

/**
 * The statements of a text of which only the last value counts. An expression before
 * another has no effect there, so a line that starts with an operator continues it.
 */
export function statementsIn(text: string): StatementText[] {
  if (text.length > MAX_LENGTH) {
    throw new InfixError("syntax", TOO_LONG, MAX_LENGTH);
  }
  if (!/[;#\n]/.test(text)) return [{ text, offset: 0 }];
  const splitter = new Splitter();
  const pieces = text.split("\n").flatMap((line) => splitter.push(line)).concat(
    splitter.finish(),
  );
  const isOne = !/[;#]/.test(text) &&
    !isDefinition(text) &&
    pieces.slice(1).every((piece) =>
      tokenize(piece.text)[0].kind === "operator" && !isDefinition(piece.text)
    );
  return isOne ? [{ text, offset: 0 }] : pieces;
}
