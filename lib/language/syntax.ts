/** What the bytes of a program mean under one dialect and set of options. */
import { type Command, commandsIn } from "./commands.ts";
import type { Dialect } from "./dialects.ts";

export const NEWLINE = 10;
export const RETURN = 13;
const SPACE = 32;
export const HASH = 35;
export const AMPERSAND = 38;
export const POINT = 46;
export const LESS = 60;
export const GREATER = 62;
export const OPEN = 91;
export const BACKSLASH = 92;
export const CLOSE = 93;
export const UNDERSCORE = 95;
export const LETTER_E = 101;

/** Space, tab, line feed, vertical tab, form feed or carriage return. */
export function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= 9 && byte <= RETURN);
}

export function isDecimalDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

// A look-up has no branch for a mix of numerals and letters to mislead.
const IS_DIGIT = new Uint8Array(256).fill(1, 48, 58).fill(1, 65, 71);

export function isDigit(byte: number): boolean {
  return byte >= 0 && IS_DIGIT[byte] === 1;
}

/** Where the run of digits from `at` ends. Data is mostly such runs. */
export function endOfDigits(
  bytes: Uint8Array,
  at: number,
  end: number,
): number {
  while (at < end && IS_DIGIT[bytes[at]] === 1) at++;
  return at;
}

export function digitValue(byte: number): number {
  return (byte & 15) + 9 * (byte >> 6);
}

/** Whether `<digits>` names a register, as Plan 9's bc writes it. */
export function isRegisterNumber(digits: string): boolean {
  return /^\d{1,3}$/.test(digits) && Number(digits) < 256;
}

export function isNameStart(byte: number): boolean {
  return byte >= 97 && byte <= 122;
}

export function isWordPart(byte: number): boolean {
  return isNameStart(byte) || isDecimalDigit(byte);
}

export function isNamePart(byte: number): boolean {
  return isWordPart(byte) || byte === UNDERSCORE;
}

/** Where `!` may run; otherwise the reason that it may not. */
export interface ShellPolicy {
  readonly runs: "always" | "typed" | "never";
  readonly refusal: string;
}

export interface SyntaxOptions {
  readonly extendedRegisters: boolean;
  readonly shell: ShellPolicy;
}

export const NO_SHELL: SyntaxOptions = {
  extendedRegisters: false,
  shell: { runs: "never", refusal: "'!' cannot run a shell command here" },
};

export class Syntax {
  readonly extendedRegisters: boolean;
  readonly shell: ShellPolicy;
  /** The commands of one character, by that character. */
  readonly single: (Command | undefined)[] = Array(256).fill(undefined);
  /** The commands of two characters, by first * 256 + second. */
  readonly #double: Map<number, Command> = new Map();
  /** 1 for each character that begins a command of two. */
  readonly startsDouble: Uint8Array = new Uint8Array(256);
  /** The `&name` commands, by that spelling. */
  readonly words: Map<string, Command> = new Map();
  /** Registers 0 to 255 are named by that byte; longer names follow. */
  readonly #longNames: string[] = [];
  readonly #longIds = new Map<string, number>();

  constructor(readonly dialect: Dialect, options: SyntaxOptions) {
    this.extendedRegisters = options.extendedRegisters;
    this.shell = options.shell;
    for (const command of commandsIn(dialect.commandSets)) {
      const first = command.symbol.charCodeAt(0);
      if (first === AMPERSAND) this.words.set(command.symbol, command);
      else if (command.symbol.length === 1) this.single[first] = command;
      else {
        this.#double.set(first * 256 + command.symbol.charCodeAt(1), command);
        this.startsDouble[first] = 1;
      }
    }
  }

  /**
   * The longest command that these bytes begin; `second` is -1 if there is none.
   * The scanner and the line reader both ask here, so that they split text alike.
   */
  commandAt(first: number, second: number): Command | undefined {
    const double = this.startsDouble[first] === 1 && second >= 0
      ? this.#double.get(first * 256 + second)
      : undefined;
    return double ?? this.single[first];
  }

  /** `name` holds one character for each byte. */
  registerId(name: string): number {
    if (name.length === 1) return name.charCodeAt(0);
    let id = this.#longIds.get(name);
    if (id === undefined) {
      id = 255 + this.#longNames.push(name);
      this.#longIds.set(name, id);
    }
    return id;
  }

  registerName(id: number): string {
    return id < 256 ? String.fromCharCode(id) : this.#longNames[id - 256];
  }

  /** The name as messages show it: `a`, `total`, or `<128>` if unprintable. */
  registerLabel(id: number): string {
    return id <= SPACE || (id >= 127 && id < 256)
      ? `<${id}>`
      : this.registerName(id);
  }
}
