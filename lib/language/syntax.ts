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

// A table avoids branches, which a mix of 0-9 and A-F would mispredict.
const IS_DIGIT = new Uint8Array(256).fill(1, 48, 58).fill(1, 65, 71);

export function isDigit(byte: number): boolean {
  return byte >= 0 && IS_DIGIT[byte] === 1;
}

/**
 * Skips the text of a string, up to a bracket, a backslash or a control byte.
 * V8 optimizes this small loop much sooner than the loops that call it.
 */
export function endOfText(bytes: Uint8Array, at: number, end: number): number {
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte < SPACE || (byte >= OPEN && byte <= CLOSE)) break;
  }
  return at;
}

/** The end of the run of digits at `at`. A fast path: data is mostly digits. */
export function endOfDigits(
  bytes: Uint8Array,
  at: number,
  end: number,
): number {
  while (at < end && IS_DIGIT[bytes[at]] === 1) at++;
  return at;
}

/** The value of `0`-`9` or `A`-`F`. Only the letters have bit 6 set. */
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

export const MAX_NAME_LENGTH = 1000;
export const NAME_TOO_LONG = "a name exceeds the limit of 1,000 characters";

/** When `!` may run, and the error message for when it may not. */
export interface ShellPolicy {
  readonly runs: "always" | "typed" | "never";
  readonly refusal: string;
}

interface SyntaxOptions {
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
  /** The one-character commands, indexed by character code. */
  readonly single: (Command | undefined)[] = Array(256).fill(undefined);
  /** The two-character commands, keyed by first * 256 + second. */
  readonly #double: Map<number, Command> = new Map();
  /** 1 for each character that begins a two-character command. */
  readonly startsDouble: Uint8Array = new Uint8Array(256);
  /** The `&name` commands, keyed by name with the `&`. */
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
   * The longest command that starts with these bytes; `second` is -1 at the end
   * of the text. The scanner and the line reader both use this, so that they
   * agree.
   */
  commandAt(first: number, second: number): Command | undefined {
    const double = this.startsDouble[first] === 1 && second >= 0
      ? this.#double.get(first * 256 + second)
      : undefined;
    return double ?? this.single[first];
  }

  /**
   * The same syntax, for text that may never run. The register names that it
   * meets do not take ids in this one.
   */
  scratch(): Syntax {
    if (!this.extendedRegisters) return this;
    const copy = new Syntax(this.dialect, this);
    for (const name of this.#longNames) copy.registerId(name);
    return copy;
  }

  /** The id for a name with one character per byte. A new name gets a new id. */
  registerId(name: string): number {
    if (name.length === 1) return name.charCodeAt(0);
    let id = this.#longIds.get(name);
    if (id === undefined) {
      id = 256 + this.#longNames.length;
      this.#longNames.push(name);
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
