/**
 * Splits a stream of bytes into runnable lines. A runnable line continues past
 * a line ending that is inside a string or a continued number. Each byte is
 * scanned once, and the result does not depend on how the input was chunked.
 */
import { withCommas } from "../text/commas.ts";
import { BomDecoder } from "../text/encoding.ts";
import { type Command, COMMANDS } from "./commands.ts";
import { FatalError } from "./errors.ts";
import { DcString, Instruction, Source } from "./program.ts";
import {
  AMPERSAND,
  BACKSLASH,
  CLOSE,
  endOfText,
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

// The reader's states. Each says what the next byte belongs to.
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
// A line cannot end in the remaining states.
const STRING = 11;
const ESCAPE = 12;

type LineEnd = "LF" | "CRLF" | "CR";

/** A chunk of input for a word that reads data. It may end at any byte. */
export interface DataChunk {
  /** Valid only until the next chunk is requested. */
  readonly bytes: Uint8Array;
  /** The line number of the first byte, or of the first `unread` byte if any. */
  line: number;
  /** Marks the last chunk. The end can also be signalled by a `null` chunk. */
  readonly isLast?: boolean;
  /** How many trailing bytes the word left unused. Whoever takes them resets it. */
  unread?: number;
}

/** The most that `wholeFile` should be given. */
export const MAX_FILE_BYTES = 200_000_000;
export const FILE_TOO_LONG = "the file exceeds the limit of 200 MB";

/** A file as one macro, decoded and with its line ends as a reader gives them. */
export function wholeFile(
  syntax: Syntax,
  name: string,
  bytes: Uint8Array,
): DcString {
  const reader = new LineReader(syntax, name).pushAll(bytes);
  const text = new Uint8Array(reader.buffered);
  let end = 0;
  for (let line = reader.next(); line !== null; line = reader.next()) {
    text.set(line.bytes, end);
    end += line.length;
  }
  const source = new Source(name, text, 0, end, 1, false);
  source.isFile = true;
  return DcString.over(source);
}

export class LineReader {
  /** Whether the end of the input has been reached. */
  ended = false;
  /** The rest of the input is data, not code, even if a word did not read it all. */
  holdsData = false;
  /** The input is the text of a `-e` option, so it is complete from the start. */
  isExpression = false;
  /** The program stops at each line that starts with a backslash, as in `~/.dcrc`. */
  stopsAtBackslash = false;
  /** The line that it has stopped at. It goes on once this is reset. */
  backslashLine: DcString | null = null;
  /** Each line is infix, and an empty text marks the end. Set before the first line. */
  isInfix = false;
  #hasMarkedEnd = false;
  readonly #decoder = new BomDecoder();
  #buffer: Uint8Array = new Uint8Array(0);
  /** Whether returned lines point into the buffer, which then cannot be reused. */
  #hasLines = false;
  #length = 0;
  #start = 0;
  #at = 0;
  #state = CODE;
  #bracketDepth = 0;
  /** A cache: 1 for each byte that is known to leave the `CODE` state unchanged. */
  readonly #isPlain = new Uint8Array(256);
  /** The first byte of what may be a two-byte command. */
  #firstByte = 0;
  /** An else-register may follow the register name that is being read. */
  #takesElse = false;
  /** The digits so far of a name such as `<128>`. */
  #digits = "";
  /** The current runnable line spans several physical lines. */
  #spansLines = false;
  /** How the last line ended. After an LF or CRLF, a lone CR is not a line ending. */
  #ending: LineEnd | undefined;
  /** The last line ended in a CR whose LF may be in the next chunk. */
  #awaitsLineFeed = false;
  /** The chunk that `takeData` returned last. */
  #lastChunk: DataChunk | undefined;

  constructor(
    private readonly syntax: Syntax,
    readonly name: string,
    /** The number of the next line. */
    public line: number = 1,
    private readonly typed: boolean = false,
  ) {}

  /** Supplies the entire input at once. */
  pushAll(bytes: Uint8Array): this {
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

  /** Whether there are buffered bytes that have not been returned yet. */
  get pending(): boolean {
    return this.#start < this.#length;
  }

  /** How many they are, once decoded. */
  get buffered(): number {
    return this.#length - this.#start;
  }

  /** Returns the pending bytes as data instead of as lines. */
  takeData(): DataChunk | null {
    this.holdsData = true;
    this.#seekToUnused();
    if (!this.pending) return null;
    const bytes = this.#buffer.subarray(this.#start, this.#length);
    this.#at = this.#start = this.#length;
    this.#state = CODE;
    this.#lastChunk = { bytes, line: this.line, unread: 0 };
    return this.#lastChunk;
  }

  /** The number of bytes received but not used, in the input's original encoding. */
  get unused(): number {
    this.#seekToUnused();
    return this.#decoder.lengthInInput(
      this.#buffer.subarray(this.#start, this.#length),
    );
  }

  /** Discards the unused bytes, which the caller will supply again. */
  dropUnused(): void {
    this.#decoder.dropPending();
    this.#at = this.#length = this.#start;
    this.#state = CODE;
    this.ended = this.#spansLines = false;
  }

  /** Skips the remaining lines of an input that was supplied all at once. */
  skipRest(): void {
    this.#at = this.#start = this.#length;
  }

  /** Moves to the first unused byte, taking back any that a word left unread. */
  #seekToUnused(): void {
    const chunk = this.#lastChunk;
    if (chunk !== undefined) {
      this.#start -= chunk.unread ?? 0;
      this.#at = this.#start;
      this.line = chunk.line;
      chunk.unread = 0;
      this.#lastChunk = undefined;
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
    this.#seekToUnused();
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
    const message = `the line exceeds the limit of ${limit} bytes`;
    const error = new FatalError(message);
    error.position = { file: this.name, line: this.line, column: 1 };
    return error;
  }

  /** The line, already parsed as the one command that answers it. */
  #nextInfixLine(): DcString | null {
    let line = this.next();
    if (line === null) {
      if (!this.ended || this.#hasMarkedEnd) return null;
      this.#hasMarkedEnd = true;
      line = this.#take(this.#start);
    }
    line.entry = new Instruction(COMMANDS.infixLine, line, line.start);
    line.entry.end = line.end;
    return line;
  }

  nextProgramLine(): DcString | null {
    if (this.isInfix) return this.#nextInfixLine();
    if (this.holdsData || this.backslashLine !== null) return null;
    const line = this.next();
    const stops = this.stopsAtBackslash &&
      line?.bytes.find((byte) => !isSpace(byte)) === BACKSLASH;
    if (!stops) return line;
    this.backslashLine = line;
    return null;
  }

  /** Returns the next line, or `null` if no complete line is available. */
  next(): DcString | null {
    this.#seekToUnused();
    while (this.#scanToLineEnd()) {
      const ending = this.#endingHere();
      if (ending === "unknown") return null;
      if (ending === "none") {
        this.#state = this.#nextState(this.#state, this.#buffer[this.#at++]);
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

  /** Advances to the next CR or LF outside a string. Returns whether there is one. */
  #scanToLineEnd(): boolean {
    const buffer = this.#buffer;
    const length = this.#length;
    const isPlain = this.#isPlain;
    for (let at = this.#at; at < length; at++) {
      const inCode = this.#state === CODE;
      while (inCode && at < length - 1 && isPlain[buffer[at]] === 1) at++;
      if (this.#state === STRING) at = endOfText(buffer, at, length - 1);
      const byte = buffer[at];
      if (byte === NEWLINE || byte === RETURN) {
        if (this.#state < STRING) {
          this.#at = at;
          return true;
        }
        this.#spansLines = true;
      }
      this.#state = this.#nextState(this.#state, byte);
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
    const loneReturnEndsLine = this.#ending === undefined ||
      this.#ending === "CR";
    if (this.#at + 1 < this.#length) {
      if (this.#buffer[this.#at + 1] === NEWLINE) return "CRLF";
    } else if (!this.ended) {
      // Wait for the next byte, unless it cannot change this line.
      const isSimpleLine = !this.#spansLines && this.#state !== AFTER_BACKSLASH;
      if (!(loneReturnEndsLine && isSimpleLine)) return "unknown";
    }
    return loneReturnEndsLine ? "CR" : "none";
  }

  #afterCode(byte: number): number {
    const { syntax } = this;
    if (this.isInfix) return CODE;
    if (byte === OPEN) {
      this.#bracketDepth = 1;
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
    this.#firstByte = byte;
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

  /** Mirrors the scanner's rules, as far as they decide what a `[` or `#` means. */
  #nextState(state: number, byte: number): number {
    const { syntax } = this;
    switch (state) {
      case STRING:
        if (byte === OPEN) this.#bracketDepth++;
        else if (byte === CLOSE) this.#bracketDepth--;
        if (this.#bracketDepth === 0) return CODE;
        return byte === BACKSLASH && syntax.dialect.stringEscapes
          ? ESCAPE
          : STRING;
      case ESCAPE:
        return STRING;
      case REST_OF_LINE:
        return REST_OF_LINE;
      case SECOND_BYTE: {
        const command = syntax.commandAt(this.#firstByte, byte);
        const next = this.#afterCommand(command);
        return command?.symbol.length === 2
          ? next
          : this.#nextState(next, byte);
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
        return this.#nextState(this.#afterName, byte);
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
    if (this.#spansLines) {
      end = this.#normalizeLineEnds(start, end);
      const text = this.#buffer.subarray(start, end - 1);
      let at = text.indexOf(NEWLINE);
      for (; at >= 0; at = text.indexOf(NEWLINE, at + 1)) this.line++;
    }
    this.#start = this.#at;
    this.#spansLines = false;
    this.#hasLines = true;
    return DcString.over(
      new Source(this.name, this.#buffer, start, end, first, this.typed),
    );
  }

  /** Converts inner line endings of the file's own style to LF. Returns the new end. */
  #normalizeLineEnds(start: number, end: number): number {
    const buffer = this.#buffer;
    if (!buffer.subarray(start, end).includes(RETURN)) return end;
    let kept = start;
    for (let at = start; at < end; at++) {
      if (buffer[at] === RETURN) {
        const pair = at + 1 < end && buffer[at + 1] === NEWLINE;
        if (pair && this.#ending === "CRLF") continue;
        if (!pair && this.#ending === "CR") buffer[at] = NEWLINE;
      }
      buffer[kept++] = buffer[at];
    }
    return kept;
  }
}
