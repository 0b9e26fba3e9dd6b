/**
 * Splits a stream of bytes into lines that can run. Such a line goes on past a
 * line end inside a string or a continued number. Every byte is looked at
 * once, and where the chunks were split never matters.
 */
import { withCommas } from "../number/integer/meter.ts";
import { Decoder } from "../text/encoding.ts";
import { type Command, COMMANDS } from "./commands.ts";
import { FatalError } from "./errors.ts";
import { DcString, Source } from "./program.ts";
import {
  AMPERSAND,
  BACKSLASH,
  CLOSE,
  GREATER,
  HASH,
  isDecimalDigit,
  isNamePart,
  isNameStart,
  isRegisterNumber,
  isSpace,
  isWordPart,
  LESS,
  LETTER_E,
  NEWLINE,
  OPEN,
  RETURN,
  type Syntax,
} from "./syntax.ts";

const MAX_LINE_BYTES = 1_000_000_000;

// What the next byte is part of.
const CODE = 0;
const SECOND_BYTE = 1;
const NAME = 2;
const LONG_NAME_GAP = 3;
const LONG_NAME = 4;
const NUMBERED_NAME = 5;
const BEFORE_ELSE = 6;
const AFTER_BACKSLASH = 7;
const REST_OF_LINE = 8;
const WORD_START = 9;
const WORD = 10;
// A line does not end in these.
const STRING = 11;
const ESCAPE = 12;

type LineEnd = "LF" | "CRLF" | "CR";

/** Some of the input for a word that reads data, cut anywhere. */
export interface Data {
  /** Good until more is asked for. */
  readonly bytes: Uint8Array;
  /** The line on which it began; with `unread`, that on which those bytes do. */
  line: number;
  /** Nothing follows it. Otherwise `null` in its place marks the end. */
  readonly isLast?: boolean;
  /** How many of the last bytes the word offers back. Whoever takes them sets 0. */
  unread?: number;
}

export class LineReader {
  /** No more bytes will come. */
  ended = false;
  /** None of the rest is a program, even if a word has stopped short of its end. */
  holdsData = false;
  /** The input is the text of a `-e` option, and came whole. */
  isExpression = false;
  readonly #decoder = new Decoder();
  #buffer: Uint8Array = new Uint8Array(0);
  /** Lines point into the buffer, so what they cover is never reused. */
  #hasLines = false;
  #length = 0;
  #start = 0;
  #at = 0;
  #state = CODE;
  #depth = 0;
  /** 1 for each byte that has been seen to lead from `CODE` to `CODE`. */
  readonly #isPlain = new Uint8Array(256);
  /** The byte that may begin a command of two. */
  #first = 0;
  /** An else-register may follow the register's name that is being read. */
  #takesElse = false;
  /** The digits so far of a name such as `<128>`. */
  #digits = "";
  /** The line holds a line end besides its last. */
  #spansLines = false;
  /** How the last line ended. A lone CR ends a line unless LF has done so. */
  #ending: LineEnd | undefined;
  /** The last line ended in a CR whose LF may be still to come. */
  #awaitsLineFeed = false;
  /** The data that was given up last. */
  #lent: Data | undefined;

  constructor(
    private readonly syntax: Syntax,
    readonly name: string,
    /** The number of the next line. */
    public line: number = 1,
    private readonly typed: boolean = false,
  ) {}

  /** Takes all of an input at once. */
  whole(bytes: Uint8Array): this {
    this.push(bytes);
    this.end();
    return this;
  }

  push(chunk: Uint8Array): void {
    this.#append(this.#decoder.decode(chunk));
  }

  end(): void {
    this.#append(this.#decoder.finish());
    this.ended = true;
  }

  /** Bytes have come that no line holds yet. */
  get pending(): boolean {
    return this.#start < this.#length;
  }

  /** Gives up the bytes that no line holds yet, as data. */
  takeData(): Data | null {
    this.holdsData = true;
    this.#catchUp();
    if (!this.pending) return null;
    const bytes = this.#buffer.subarray(this.#start, this.#length);
    this.#at = this.#start = this.#length;
    this.#state = CODE;
    return this.#lent = { bytes, line: this.line, unread: 0 };
  }

  /** How many bytes of the input, as it was encoded, have come but not been used. */
  get unused(): number {
    this.#catchUp();
    return this.#decoder.lengthInInput(
      this.#buffer.subarray(this.#start, this.#length),
    );
  }

  /** Forgets those bytes, which are to come again. */
  dropUnused(): void {
    this.#decoder.dropHeld();
    this.#at = this.#length = this.#start;
    this.#state = CODE;
    this.ended = this.#spansLines = false;
  }

  /** Skips the lines that remain of an input that came whole. */
  skipRest(): void {
    this.#at = this.#start = this.#length;
  }

  /** Moves to the first byte that nothing has used. */
  #catchUp(): void {
    const lent = this.#lent;
    if (lent !== undefined) {
      this.#at = this.#start -= lent.unread ?? 0;
      this.line = lent.line;
      lent.unread = 0;
      this.#lent = undefined;
    }
    this.#skipLineFeed();
  }

  #skipLineFeed(): void {
    if (!this.#awaitsLineFeed || !this.pending) return;
    this.#awaitsLineFeed = false;
    if (this.#buffer[this.#start] === NEWLINE) {
      this.#at = ++this.#start;
      this.#ending = "CRLF";
    }
  }

  #append(bytes: Uint8Array): void {
    this.#catchUp();
    if (!this.#hasLines && !this.pending) {
      this.#at = this.#start = this.#length = 0;
    }
    const kept = this.#length - this.#start;
    if (kept > MAX_LINE_BYTES) throw this.#tooLong();
    if (this.#length + bytes.length > this.#buffer.length) {
      const room = Math.min(2 * kept, MAX_LINE_BYTES);
      const grown = new Uint8Array(room + bytes.length);
      grown.set(this.#buffer.subarray(this.#start, this.#length));
      this.#buffer = grown;
      this.#hasLines = false;
      this.#at -= this.#start;
      this.#start = 0;
      this.#length = kept;
    }
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  #tooLong(): FatalError {
    const limit = withCommas(MAX_LINE_BYTES);
    const error = new FatalError(`the line passes the limit of ${limit} bytes`);
    error.position = { file: this.name, line: this.line, column: 1 };
    return error;
  }

  nextOfProgram(): DcString | null {
    return this.holdsData ? null : this.next();
  }

  /** The next line, or `null` until more bytes come or if none will. */
  next(): DcString | null {
    this.#catchUp();
    while (this.#scanToLineEnd()) {
      const ending = this.#endingHere();
      if (ending === "unknown") return null;
      if (ending === "none") {
        this.#state = this.#after(this.#state, this.#buffer[this.#at++]);
        continue;
      }
      const end = this.#at + 1;
      this.#at += ending === "CRLF" ? 2 : 1;
      const continued = this.#state === AFTER_BACKSLASH;
      this.#state = CODE;
      if (continued) {
        this.#spansLines = true;
        continue;
      }
      this.#ending = ending;
      this.#awaitsLineFeed = ending === "CR";
      this.#buffer[end - 1] = NEWLINE;
      return this.#take(end);
    }
    return this.ended && this.pending ? this.#take(this.#length) : null;
  }

  /** Stops at a CR or LF outside strings, if there is one. */
  #scanToLineEnd(): boolean {
    const buffer = this.#buffer;
    const length = this.#length;
    const isPlain = this.#isPlain;
    for (let at = this.#at; at < length; at++) {
      const inCode = this.#state === CODE;
      while (inCode && at < length - 1 && isPlain[buffer[at]] === 1) at++;
      const byte = buffer[at];
      if (byte === NEWLINE || byte === RETURN) {
        if (this.#state < STRING) {
          this.#at = at;
          return true;
        }
        this.#spansLines = true;
      }
      this.#state = this.#after(this.#state, byte);
      if (inCode && this.#state === CODE) isPlain[byte] = 1;
    }
    this.#at = this.#length;
    return false;
  }

  #endingHere(): LineEnd | "none" | "unknown" {
    if (this.#buffer[this.#at] === NEWLINE) return "LF";
    if (this.#state === NAME && this.syntax.dialect.anyByteRegisters) {
      return "none";
    }
    const loneEnds = this.#ending === undefined || this.#ending === "CR";
    if (this.#at + 1 < this.#length) {
      if (this.#buffer[this.#at + 1] === NEWLINE) return "CRLF";
    } else if (!this.ended) {
      // Go on without the next byte only where it cannot change this line.
      const simple = !this.#spansLines && this.#state !== AFTER_BACKSLASH;
      if (!(loneEnds && simple)) return "unknown";
    }
    return loneEnds ? "CR" : "none";
  }

  #afterCode(byte: number): number {
    const { syntax } = this;
    if (byte === OPEN) {
      this.#depth = 1;
      return STRING;
    }
    if (byte === HASH) return REST_OF_LINE;
    if (byte === AMPERSAND && syntax.words.size > 0) return WORD_START;
    if (byte === BACKSLASH && syntax.dialect.continuedNumbers) {
      return AFTER_BACKSLASH;
    }
    if (syntax.startsDouble[byte] === 0) {
      return this.#afterCommand(syntax.commandAt(byte, -1));
    }
    this.#first = byte;
    return SECOND_BYTE;
  }

  #afterCommand(command: Command | undefined): number {
    if (!command?.hasRegister) {
      return command === COMMANDS.shell ? REST_OF_LINE : CODE;
    }
    this.#takesElse = command.conditional && this.syntax.dialect.elseRegisters;
    return NAME;
  }

  get #afterName(): number {
    return this.#takesElse ? BEFORE_ELSE : CODE;
  }

  /** Follows the scanner's rules, as far as they decide what a `[` or `#` is. */
  #after(state: number, byte: number): number {
    const { syntax } = this;
    switch (state) {
      case STRING:
        if (byte === OPEN) this.#depth++;
        else if (byte === CLOSE && --this.#depth === 0) return CODE;
        return byte === BACKSLASH && syntax.dialect.stringEscapes
          ? ESCAPE
          : STRING;
      case ESCAPE:
        return STRING;
      case REST_OF_LINE:
        return REST_OF_LINE;
      case SECOND_BYTE: {
        const command = syntax.commandAt(this.#first, byte);
        const next = this.#afterCommand(command);
        return command?.symbol.length === 2 ? next : this.#after(next, byte);
      }
      case NAME:
        if (syntax.extendedRegisters && isSpace(byte)) return LONG_NAME_GAP;
        if (byte !== LESS || !syntax.dialect.numberedRegisters) {
          return this.#afterName;
        }
        this.#digits = "";
        return NUMBERED_NAME;
      case LONG_NAME_GAP:
        if (isSpace(byte)) return LONG_NAME_GAP;
        if (isNameStart(byte)) return LONG_NAME;
        break;
      case LONG_NAME:
        if (isNamePart(byte)) return LONG_NAME;
        return this.#after(this.#afterName, byte);
      case NUMBERED_NAME:
        if (byte === GREATER && isRegisterNumber(this.#digits)) return CODE;
        if (!isDecimalDigit(byte) || this.#digits.length === 3) break;
        this.#digits += String.fromCharCode(byte);
        return NUMBERED_NAME;
      case BEFORE_ELSE:
        if (isSpace(byte)) return BEFORE_ELSE;
        if (byte !== LETTER_E) break;
        this.#takesElse = false;
        return NAME;
      case WORD_START:
        if (isNameStart(byte)) return WORD;
        break;
      case WORD:
        if (isWordPart(byte)) return WORD;
    }
    return this.#afterCode(byte);
  }

  #take(end: number): DcString {
    const start = this.#start;
    const first = this.line++;
    if (this.#spansLines) end = this.#unifyLineEnds(start, end);
    this.#start = this.#at;
    this.#spansLines = false;
    this.#hasLines = true;
    return DcString.over(
      new Source(this.name, this.#buffer, start, end, first, this.typed),
    );
  }

  /** Makes the line ends within a line LF, where they match the file's own. */
  #unifyLineEnds(start: number, end: number): number {
    const buffer = this.#buffer;
    let kept = start;
    for (let at = start; at < end; at++) {
      if (buffer[at] === RETURN) {
        const pair = at + 1 < end && buffer[at + 1] === NEWLINE;
        if (pair && this.#ending === "CRLF") continue;
        if (!pair && this.#ending === "CR") buffer[at] = NEWLINE;
      }
      if (buffer[at] === NEWLINE && at < end - 1) this.line++;
      buffer[kept++] = buffer[at];
    }
    return kept;
  }
}
