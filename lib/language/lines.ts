/**
 * Cuts a stream of bytes into lines that can run. Such a line goes on past a
 * line end inside a string or a continued number. Every byte is looked at
 * once, and where the chunks were cut never matters.
 */
import { withCommas } from "../number/integer/meter.ts";
import { Decoder } from "../text/encoding.ts";
import { FatalError } from "./errors.ts";
import { DcString, Source } from "./program.ts";
import {
  AMPERSAND,
  BACKSLASH,
  BANG,
  CLOSE,
  endOfDigits,
  HASH,
  isDigit,
  isNamePart,
  isSpace,
  isWordPart,
  LETTER_E,
  NEWLINE,
  OPEN,
  RETURN,
  type Syntax,
} from "./syntax.ts";

const MAX_LINE_BYTES = 1_000_000_000;

// What the next byte is part of.
const CODE = 0;
const NAME = 1;
const LONG_NAME_GAP = 2;
const LONG_NAME = 3;
const AFTER_BANG = 4;
const AFTER_BACKSLASH = 5;
const REST_OF_LINE = 6;
const WORD = 7;
const STRING = 8;
const ESCAPE = 9;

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
  readonly #decoder = new Decoder();
  #buffer: Uint8Array = new Uint8Array(0);
  /** Lines point into the buffer, so what they cover is never reused. */
  #hasLines = false;
  #length = 0;
  #start = 0;
  #at = 0;
  #state = CODE;
  #depth = 0;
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
        this.#step(this.#buffer[this.#at++]);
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
    for (let at = this.#at; at < this.#length; at++) {
      const byte = buffer[at];
      if (byte === NEWLINE || byte === RETURN) {
        if (this.#state < STRING) {
          this.#at = at;
          return true;
        }
        this.#spansLines = true;
      }
      if (this.#state !== CODE || !isDigit(byte)) this.#step(byte);
      else at = endOfDigits(buffer, at + 1, this.#length) - 1;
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

  #step(byte: number): void {
    switch (this.#state) {
      case CODE:
        break;
      case STRING:
        if (byte === OPEN) this.#depth++;
        else if (byte === CLOSE && --this.#depth === 0) this.#state = CODE;
        else if (byte === BACKSLASH && this.syntax.dialect.stringEscapes) {
          this.#state = ESCAPE;
        }
        return;
      case ESCAPE:
        this.#state = STRING;
        return;
      case REST_OF_LINE:
        return;
      case NAME:
        this.#state = this.syntax.extendedRegisters && isSpace(byte)
          ? LONG_NAME_GAP
          : CODE;
        return;
      case LONG_NAME_GAP:
        if (isSpace(byte)) return;
        // falls through
      case LONG_NAME:
        this.#state = LONG_NAME;
        if (isNamePart(byte)) return;
        break;
      case WORD:
        if (isWordPart(byte)) return;
        break;
      case AFTER_BANG:
        this.#state = this.syntax.double.has(BANG * 256 + byte)
          ? NAME
          : REST_OF_LINE;
        return;
    }
    this.#state = this.#stateAfter(byte);
  }

  #stateAfter(byte: number): number {
    const { dialect, single } = this.syntax;
    switch (byte) {
      case OPEN:
        this.#depth = 1;
        return STRING;
      case HASH:
        return REST_OF_LINE;
      case AMPERSAND:
        return this.syntax.words.size > 0 ? WORD : CODE;
      case BANG:
        return AFTER_BANG;
      case BACKSLASH:
        return dialect.continuedNumbers ? AFTER_BACKSLASH : CODE;
      case LETTER_E:
        return dialect.elseRegisters ? NAME : CODE;
      default:
        return single[byte]?.hasRegister ? NAME : CODE;
    }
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
