/** Syntax highlighting of an entry, using the same scanner that runs it. */
import { InfixLines } from "../../advisor/infix.ts";
import type { Token } from "../../infix/syntax/tokens.ts";
import { COMMANDS } from "../../language/commands.ts";
import { firstInvalid } from "../../language/parser.ts";
import { DcString, type Instruction, Source } from "../../language/program.ts";
import { Scanner } from "../../language/scanner.ts";
import {
  BACKSLASH,
  CLOSE,
  HASH,
  OPEN,
  type Syntax,
} from "../../language/syntax.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { encodeText } from "../../text/bytes.ts";
import { isPromptCommand } from "./entry.ts";
import type { Role } from "../terminal/theme.ts";

/** Colouring a longer entry at every key would slow typing. */
const LONGEST_COLOURED = 20_000;
const DEEPEST_COLOURED = 20;

/**
 * The colour role of each index in `text`. With `cursor`, it also marks the
 * bracket that matches the one at the cursor.
 */
export function highlight(
  syntax: Syntax,
  text: string,
  cursor?: number,
): (Role | undefined)[] {
  if (text.length > LONGEST_COLOURED) return [];
  if (isPromptCommand(text) && !text.includes("\n")) {
    return Array(text.search(/\S(\s|$)/) + 1).fill("command");
  }
  const bytes = encodeText(text);
  const highlighter = new Highlighter(syntax.scratch(), bytes);
  highlighter.code(0, bytes.length, 0);
  const { roles, partners } = highlighter;
  if (cursor !== undefined) {
    const at = encodeText(text.slice(0, cursor)).length;
    const before = partners.get(at - 1);
    // A `]` just before the cursor takes priority over a bracket under it.
    const partner = bytes[at - 1] === CLOSE
      ? before ?? partners.get(at)
      : partners.get(at) ?? before;
    if (partner !== undefined) roles[partner] = "match";
  }
  return roles.flatMap((role, at) => {
    const isContinuationByte = bytes[at] >> 6 === 2;
    if (isContinuationByte) return [];
    // A character of four UTF-8 bytes is two units of a JavaScript string.
    return bytes[at] >= 0xf0 ? [role, role] : [role];
  });
}

/** Like `highlight`, for an infix entry. A defined name has the colour of a register. */
export function highlightInfix(
  machine: Machine,
  text: string,
): (Role | undefined)[] {
  const infix = new InfixLines(machine);
  const roles = Array<Role | undefined>(text.length).fill(undefined);
  for (const { 0: code, index } of text.matchAll(/#.*|[^#;\n]+/g)) {
    if (code[0] === "#") {
      roles.fill("comment", index, index + code.length);
      continue;
    }
    // From here on, the name that this defines is known.
    infix.parse(code);
    for (const token of infix.tokens(code)) {
      roles.fill(roleOf(token), index + token.start, index + token.end);
    }
  }
  return roles;
}

function roleOf({ kind, definition, isName }: Token): Role | undefined {
  if (definition !== undefined) return "register";
  if (kind === "number" || kind === "constant") return "number";
  if (kind === "(" || kind === ")") return "bracket";
  // A parameter, or a name that is still being typed.
  return kind === "unknown" && isName ? undefined : "command";
}

/** Finds the colour role of each byte, and the pairs of matching brackets. */
class Highlighter {
  readonly roles: (Role | undefined)[];
  readonly partners = new Map<number, number>();
  readonly #source: Source;

  constructor(private readonly syntax: Syntax, bytes: Uint8Array) {
    this.#source = new Source("", bytes, 0, bytes.length, 1, true);
    this.roles = Array(bytes.length).fill(undefined);
  }

  #scanner(start: number, end: number): Scanner {
    return new Scanner(this.syntax, new DcString(this.#source, start, end));
  }

  code(start: number, end: number, depth: number): void {
    const scanner = this.#scanner(start, end);
    for (let at = start;;) {
      const token = scanner.next();
      const gap = this.#source.bytes.subarray(at, token?.start ?? end);
      const hash = gap.indexOf(HASH);
      if (hash >= 0) this.roles.fill("comment", at + hash, at + gap.length);
      if (token === null) return;
      this.#token(token, end, depth);
      at = token.end;
    }
  }

  #token(token: Instruction, limit: number, depth: number): void {
    const { command, cause, start, end } = token;
    if (command === COMMANDS.string || cause?.problem === "openString") {
      this.#string(start, cause ? end : end - 1, depth);
      if (cause === null) this.#pair(start, end - 1, "bracket");
    } else if (command === COMMANDS.number) {
      this.roles.fill("number", start, end);
    } else if (command === COMMANDS.userWord) {
      this.roles.fill("register", start, end);
    } else if (cause !== null) {
      // A token that is still being typed is not shown as an error.
      const unfinished = end === limit &&
        /^(bad|unknownWord)/.test(cause.problem);
      this.roles.fill(unfinished ? "command" : "error", start, end);
    } else {
      this.roles.fill(command.hasRegister ? "register" : "string", start, end);
      this.roles.fill("command", start, start + command.symbol.length);
    }
  }

  #pair(open: number, close: number, role: Role): void {
    this.partners.set(open, close).set(close, open);
    this.roles[open] = this.roles[close] = role;
  }

  /** A string that parses is coloured as the macro that it probably is. */
  #string(open: number, end: number, depth: number): void {
    this.roles[open] = "bracket";
    const scanner = this.#scanner(open + 1, end);
    const invalid = firstInvalid(scanner.next(), scanner);
    const parses = invalid === null || invalid.end === end &&
        invalid.cause!.problem !== "unknownCommand";
    if (parses && depth < DEEPEST_COLOURED) {
      return this.code(open + 1, end, depth + 1);
    }
    this.roles.fill("string", open + 1, end);
    const opens: number[] = [];
    for (let at = open + 1; at < end; at++) {
      const byte = this.#source.bytes[at];
      if (byte === BACKSLASH && this.syntax.dialect.stringEscapes) at++;
      else if (byte === OPEN) opens.push(at);
      else if (byte === CLOSE && opens.length > 0) {
        this.#pair(opens.pop()!, at, "string");
      }
    }
  }
}
