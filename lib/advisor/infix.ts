/** Parses a line of infix with a calculator's names, without evaluating or defining any. */
import { NameScope, preludeNames } from "../infix/scope.ts";
import {
  isDefinition,
  parseStatement,
  Splitter,
  type Statement,
} from "../infix/syntax/statements.ts";
import { type Token, tokenize } from "../infix/syntax/tokens.ts";
import { InfixError } from "../infix/syntax/tree.ts";
import type { ParseOptions } from "../infix/syntax/vocabulary.ts";
import { nearest, WORD_NAMES } from "../language/spellings.ts";
import type { Machine } from "../machine/state/machine.ts";

/** A search of more words than this for a suggestion would delay the error. */
const MAX_WORDS = 2000;

/** Reads the lines of one entry. What a line defines is known to those after it. */
export class InfixLines {
  readonly #scope: NameScope;

  constructor(private readonly machine: Machine) {
    this.#scope = new NameScope(machine.names);
  }

  #options(base: number): ParseOptions {
    return { point: this.machine.settings.point, names: this.#scope, base };
  }

  tokens(text: string, base = 10): Token[] {
    return tokenize(text, this.#options(base));
  }

  /** Parses the statements of one line. An error's offset is in `text`. */
  parse(text: string, base = 10): Statement[] | InfixError {
    const splitter = new Splitter();
    const statements: Statement[] = [];
    for (const piece of [...splitter.push(text), ...splitter.finish()]) {
      try {
        statements.push(parseStatement(piece.text, this.#options(base), true));
      } catch (error) {
        if (!(error instanceof InfixError)) throw error;
        const { kind, message, offset } = error;
        // An unfinished piece ends in a line ending that `text` lacks.
        const at = Math.min(piece.offset + offset, text.length);
        return new InfixError(kind, message, at);
      }
      this.#declare(statements.at(-1)!);
    }
    return statements;
  }

  /** Parsing needs only the kind of a name, so any value will do. */
  #declare(statement: Statement): void {
    if (statement.kind === "function") {
      this.#scope.define(statement.name, statement.definition);
    } else if (statement.kind === "assignment") {
      const { name, isPercentage } = statement;
      const number = { kind: "number", value: 0, places: 0 } as const;
      this.#scope.define(name, { ...number, isPercentage });
    }
  }

  /** Who has defined `name`, if anyone has. */
  ownerOf(name: string): "user" | "prelude" | undefined {
    const definition = this.#scope.find(name, "number") ??
      this.#scope.find(name, "function");
    const ofPrelude = preludeNames().get(name.toLowerCase())?.definition;
    return definition && (definition === ofPrelude ? "prelude" : "user");
  }

  /** Whether the token is a number or a function that the user has defined. */
  isOwn({ text, definition }: Token): boolean {
    return definition !== undefined && definition.kind !== "macro" &&
      this.ownerOf(text) === "user";
  }

  /** `* 2` continues from the top value. `-2` has a sign, and `mod(7, 2)` is a call. */
  withAns(text: string, base = 10): string {
    const [first, next, third] = this.tokens(text, base);
    if (first.kind !== "operator" || isDefinition(text)) return text;
    // Without an operand, `%` is the remainder, and not `ans %`, a percentage.
    if (next.kind === "end" || next.kind === "suffix" || next.text === "=") {
      return text;
    }
    // Two operators are dc, unless the second is the sign of `* -1`.
    const isSigned = next.code === "-" && third.isJoined &&
      third.kind !== "end";
    if (next.kind === "operator" && !isSigned) return text;
    const isPrefix = first.code === "-" || /^[a-z]{2}/i.test(first.text) ||
      (first.text === "&" && next.isName);
    return isPrefix && next.isJoined ? text : `ans ${text}`;
  }
}

/** The user's names: those of this run, and those kept from earlier ones. */
export function ownNames({ names }: Machine): string[] {
  const kept = names.keptNames?.all().keys() ?? [];
  return [...new Set([...names.all.keys(), ...kept])];
}

/** The names that can follow `&`: built in, the prelude's and the user's. */
export function knownWords(machine: Machine): string[] {
  const own = ownNames(machine).filter((name) => /^[a-z][a-z\d]*$/.test(name));
  const all = [...WORD_NAMES, ...preludeNames().keys(), ...own];
  return [...new Set(all.slice(0, MAX_WORDS))];
}

/** The user's name that `text` probably misspells. Any two short names are close. */
export function nearestOwn(text: string, machine: Machine): string | undefined {
  if (text.length > 2) {
    return nearest(text, ownNames(machine).slice(0, MAX_WORDS))[0];
  }
}
