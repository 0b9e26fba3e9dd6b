/** Splits text into instructions. A syntax error becomes an `invalid` instruction. */
import { fromSafe } from "../number/decimal.ts";
import { type Command, COMMANDS } from "./commands.ts";
import type { Problem } from "./errors.ts";
import { closingBracket, stringBetween } from "./literals.ts";
import {
  ANY_BASE,
  type DcString,
  Instruction,
  NO_REGISTER,
} from "./program.ts";
import {
  AMPERSAND,
  BACKSLASH,
  digitValue,
  endOfDigits,
  GREATER,
  HASH,
  isDecimalDigit,
  isDigit,
  isNamePart,
  isNameStart,
  isRegisterNumber,
  isSpace,
  isWordPart,
  LESS,
  LETTER_E,
  MAX_NAME_LENGTH,
  NAME_TOO_LONG,
  NEWLINE,
  OPEN,
  POINT,
  type Syntax,
  UNDERSCORE,
} from "./syntax.ts";
import { characterAt, decodeText, describeCharacter } from "../text/bytes.ts";

const END = -1;
/** A double holds any integer with this many decimal digits. */
const SHORT_DIGITS = 15;
const COMMA = 44;

/** The instructions of `macro`, unlinked, for inspecting it without running it. */
export function* instructionsOf(
  syntax: Syntax,
  macro: DcString,
): Generator<Instruction> {
  const scanner = new Scanner(syntax, macro);
  for (let next = scanner.next(); next; next = scanner.next()) yield next;
}

export class Scanner {
  readonly #syntax: Syntax;
  readonly #macro: DcString;
  readonly #bytes: Uint8Array;
  readonly #end: number;
  #at: number;
  /** Where the last number ended. */
  #afterNumber = END;

  constructor(syntax: Syntax, macro: DcString, at: number = macro.start) {
    this.#syntax = syntax;
    this.#macro = macro;
    this.#bytes = macro.source.bytes;
    this.#end = macro.end;
    this.#at = at;
  }

  next(): Instruction | null {
    let byte = this.#peek();
    while (isSpace(byte) || byte === HASH) {
      if (byte === HASH) this.#skipLine();
      else this.#at++;
      byte = this.#peek();
    }
    if (byte === END) return null;

    const token = new Instruction(COMMANDS.invalid, this.#macro, this.#at);
    if (this.#startsNumber(byte)) this.#number(token);
    else if (byte === OPEN) this.#string(token);
    else if (byte === AMPERSAND && this.#syntax.words.size > 0) {
      this.#word(token);
    } else this.#command(token, byte);
    token.end = this.#at;
    return token;
  }

  #peek(ahead = 0): number {
    const at = this.#at + ahead;
    return at < this.#end ? this.#bytes[at] : END;
  }

  #skipLine(): void {
    while (this.#at < this.#end && this.#bytes[this.#at] !== NEWLINE) {
      this.#at++;
    }
  }

  #skipSpaces(): void {
    while (isSpace(this.#peek()) && this.#peek() !== NEWLINE) this.#at++;
  }

  #fail(token: Instruction, problem: Problem, message: string): void {
    token.command = COMMANDS.invalid;
    token.cause = { problem, message };
  }

  #startsNumber(byte: number): boolean {
    if (isDigit(byte) || byte === POINT) return true;
    if (byte !== UNDERSCORE) return false;
    return isDigit(this.#peek(1)) || this.#peek(1) === POINT ||
      this.#syntax.dialect.allowsEmptyNumbers;
  }

  /** Scans a number, and computes its decimal value if that is cheap. */
  #number(token: Instruction): void {
    const { dialect } = this.#syntax;
    token.command = COMMANDS.number;
    const negative = this.#peek() === UNDERSCORE;
    if (negative) {
      this.#at++;
      if (dialect.allowsSpaceAfterSign) this.#skipSpaces();
    }
    let digits = 0;
    let count = 0;
    let point = END;
    let decimal = true;
    for (;; this.#at++) {
      const byte = this.#peek();
      if (count > SHORT_DIGITS && isDigit(byte)) {
        this.#at = endOfDigits(this.#bytes, this.#at, this.#end) - 1;
      } else if (isDigit(byte)) {
        digits = digits * 10 + digitValue(byte);
        decimal &&= isDecimalDigit(byte);
        count++;
      } else if (byte === POINT && point === END) point = count;
      else if (!this.#skipContinuation(byte)) break;
    }
    if (count === 0 && !dialect.allowsEmptyNumbers) {
      return this.#fail(
        token,
        "badNumber",
        "a decimal point needs at least one digit",
      );
    }
    const single = count === 1 && point === END;
    if (dialect.exponents && this.#peek() === LETTER_E) this.#exponent(token);
    else if (single || (decimal && count <= SHORT_DIGITS)) {
      const scale = point === END ? 0 : count - point;
      token.value = fromSafe(negative ? 0 - digits : digits, scale);
      token.base = single ? ANY_BASE : 10;
    }
    this.#afterNumber = this.#at;
  }

  /** Moves to the last byte of a line continuation, if one starts here. */
  #skipContinuation(byte: number): boolean {
    if (byte !== BACKSLASH || this.#peek(1) !== NEWLINE) return false;
    if (!this.#syntax.dialect.continuedNumbers) return false;
    this.#at += 2;
    this.#skipSpaces();
    this.#at--;
    return true;
  }

  #exponent(token: Instruction): void {
    this.#at += this.#peek(1) === UNDERSCORE ? 2 : 1;
    let count = 0;
    for (;; this.#at++) {
      if (isDigit(this.#peek())) count++;
      else if (!this.#skipContinuation(this.#peek())) break;
    }
    if (count > 0) return;
    this.#fail(token, "badNumber", "the exponent after 'e' has no digits");
  }

  #string(token: Instruction): void {
    const { source } = this.#macro;
    const { stringEscapes } = this.#syntax.dialect;
    const open = this.#at;
    const found = closingBracket(source, open, this.#end, stringEscapes);
    if (found === null) {
      this.#at = this.#end;
      return this.#fail(token, "openString", "this '[' is never closed");
    }
    token.command = COMMANDS.string;
    token.value = stringBetween(source, open, found);
    this.#at = found.close + 1;
  }

  #command(token: Instruction, byte: number): void {
    const command = this.#syntax.commandAt(byte, this.#peek(1));
    if (command === undefined) return this.#unknown(token);
    token.command = command;
    this.#at += command.symbol.length;
    if (command.hasRegister) this.#registers(token, command);
    else if (command === COMMANDS.shell) this.#shell(token);
    else if (byte === COMMA) this.#comma(token);
  }

  #word(token: Instruction): void {
    const start = ++this.#at;
    if (!isNameStart(this.#peek())) {
      return this.#fail(token, "unknownWord", "'&' needs a name after it");
    }
    let name = "";
    for (; isWordPart(this.#peek()); this.#at++) {
      if (name.length < MAX_NAME_LENGTH) {
        name += String.fromCharCode(this.#peek());
      }
    }
    if (this.#at - start > MAX_NAME_LENGTH) {
      return this.#fail(token, "unknownWord", NAME_TOO_LONG);
    }
    token.command = this.#syntax.words.get(`&${name}`) ?? COMMANDS.userWord;
    token.name = name;
  }

  #unknown(token: Instruction): void {
    const character = characterAt(this.#bytes, this.#at, this.#end);
    const problem = this.#peek() < 128 ? "unknownCommand" : "foreignCharacter";
    this.#at += character.length;
    const message = `${describeCharacter(character)} is not a command`;
    this.#fail(token, problem, message);
  }

  #comma(token: Instruction): void {
    const inNumber = this.#afterNumber === token.start && isDigit(this.#peek());
    if (!inNumber || !this.#syntax.dialect.rejectsCommaInNumber) return;
    this.#fail(token, "comma", "a comma is not allowed between digits");
  }

  #shell(token: Instruction): void {
    const { runs, refusal } = this.#syntax.shell;
    this.#skipLine();
    if (runs === "always") return;
    if (runs === "typed" && this.#macro.source.typed) return;
    this.#fail(token, "shellRefused", refusal);
  }

  #registers(token: Instruction, command: Command): void {
    token.register = this.#registerName(token, command.symbol);
    if (token.register === NO_REGISTER || !command.conditional) return;
    if (!this.#syntax.dialect.elseRegisters) return;
    const afterName = this.#at;
    this.#skipSpaces();
    if (this.#peek() === LETTER_E) {
      this.#at++;
      token.elseRegister = this.#registerName(token, "e");
    } else this.#at = afterName;
  }

  #registerName(token: Instruction, symbol: string): number {
    const { dialect, extendedRegisters } = this.#syntax;
    const byte = this.#peek();
    if (byte === END || (byte === NEWLINE && !dialect.anyByteRegisters)) {
      this.#fail(token, "badRegister", `'${symbol}' needs a register name`);
      return NO_REGISTER;
    }
    if (extendedRegisters && isSpace(byte) && byte !== NEWLINE) {
      return this.#longName(token);
    }
    if (byte === LESS && dialect.numberedRegisters) return this.#numberedName();
    this.#at++;
    return byte;
  }

  #longName(token: Instruction): number {
    this.#skipSpaces();
    const start = this.#at;
    if (!isNameStart(this.#peek())) {
      const rule = "a long register name must start with a lower-case letter";
      this.#fail(token, "badRegister", rule);
      return NO_REGISTER;
    }
    while (isNamePart(this.#peek())) this.#at++;
    if (this.#at - start > 1_000_000) {
      const rule = "a register name exceeds the limit of 1,000,000 bytes";
      this.#fail(token, "badRegister", rule);
      return NO_REGISTER;
    }
    const name = decodeText(this.#bytes.subarray(start, this.#at));
    return this.#syntax.registerId(name);
  }

  /** Scans a name such as `<128>`. Anything else is the register named `<`. */
  #numberedName(): number {
    let digits = "";
    while (digits.length < 3 && isDecimalDigit(this.#peek(digits.length + 1))) {
      digits += digitValue(this.#peek(digits.length + 1));
    }
    const numbered = this.#peek(digits.length + 1) === GREATER &&
      isRegisterNumber(digits);
    this.#at += numbered ? digits.length + 2 : 1;
    return numbered ? Number(digits) : LESS;
  }
}
