/** A list: values separated by blanks, line ends and any `--separator`. */
import type { DataOptions } from "../language/data_options.ts";
import { isSpace, NEWLINE, RETURN } from "../language/syntax.ts";
import type { NumberList } from "../math/statistics/list.ts";
import { shouldPauseAfter, type Work } from "../work/protocol.ts";
import { BlankGroups } from "./blank_groups.ts";
import { Warnings } from "./ambiguities.ts";
import { encodeText } from "../text/bytes.ts";
import { textOf } from "../text/encoding.ts";
import { LIMITS, tooLong } from "./faults.ts";
import { InputBuffer } from "./input_buffer.ts";
import { notANumber, NumberParser, valueOf } from "./notation.ts";

type Sink = Pick<NumberList, "push" | "pushShort">;

/** The longest line that may be one number with blanks as thousands separators. */
const LONGEST_GROUPED = 200;

const INVALID_HINT = "--skip-invalid skips it; for a table, a heading or a " +
  "value with blanks in it, use 1 &column or [Heading] &column";

/** Where a value that continues at `at` ends, or `end`. */
function endOfValue(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && !isSpace(bytes[at])) at++;
  return at;
}

export class ValueReader {
  readonly #input: InputBuffer;
  readonly #parser: NumberParser;
  readonly #groups: BlankGroups;
  readonly warnings: Warnings;
  /** Where the line began, or a negative number if its start has been dropped. */
  #lineStart = 0;
  /** The number of values read from this line. */
  #count = 0;
  #hasFraction = false;
  /** The offset after a CR, where an LF is part of the same line break. */
  #afterReturn = -1;

  constructor(
    private readonly sink: Sink,
    private readonly options: DataOptions,
  ) {
    const { separator = "" } = options;
    const isCharacter = [...separator].length === 1;
    this.#input = new InputBuffer(
      isCharacter ? encodeText(separator) : undefined,
    );
    this.#parser = new NumberParser(options.point);
    this.#groups = new BlankGroups(options.point);
    this.warnings = new Warnings(options.skipInvalid);
  }

  /** Reads all the values. */
  *readAll(): Work<void> {
    while (yield* this.#advance()) this.#scan(false);
    this.#parser.requireSettled();
    yield* this.warnings.report();
  }

  /**
   * Reads the next line that has values, if it is plain and buffered. Otherwise it
   * returns `false`, and `finishLine` reads the rest.
   */
  tryLine(): boolean {
    if (this.#input.wasOvertaken()) this.#lineStart = this.#input.at;
    if (!this.#scan(true)) return false;
    this.#offerRest();
    return true;
  }

  /** Returns `false` if the data has ended instead. */
  *finishLine(): Work<boolean> {
    do {
      const hadValues = this.#count > 0;
      if (yield* this.#advance()) continue;
      if (!hadValues) return false;
      break;
    } while (!this.#scan(true));
    this.#offerRest();
    return true;
  }

  #offerRest(): void {
    this.#parser.requireSettled();
    this.#input.offerRest();
  }

  /** Reads plain values. Returns `true` only after a line with values, if `isOneLine`. */
  #scan(isOneLine: boolean): boolean {
    const input = this.#input;
    const parser = this.#parser;
    const { bytes } = input;
    const { length } = bytes;
    let { at } = input;
    while (at < length) {
      const byte = bytes[at];
      if (byte === NEWLINE || byte === RETURN) {
        const hadValues = this.#count > 0;
        if (hadValues) this.#endLine(at);
        if (byte === RETURN || at !== this.#afterReturn) input.line++;
        this.#lineStart = ++at;
        if (byte === RETURN) {
          if (at < length && bytes[at] === NEWLINE) this.#lineStart = ++at;
          else this.#afterReturn = at;
        }
        if (!(hadValues && isOneLine)) continue;
        input.at = at;
        return true;
      }
      if (isSpace(byte)) {
        at++;
        continue;
      }
      const end = parser.scanPlain(bytes, at, length);
      if (end < 0 || end === length || !isSpace(bytes[end])) break;
      if (shouldPauseAfter(4)) break;
      this.sink.pushShort(parser.digits, parser.scale);
      this.#count++;
      this.#hasFraction = parser.scale > 0;
      at = end;
    }
    input.at = at;
    return false;
  }

  #endLine(end: number): void {
    const { bytes, line } = this.#input;
    const start = this.#lineStart;
    if (this.#count === 1) this.#groups.addSingleValue(this.#hasFraction);
    else if (start < 0 || end - start > LONGEST_GROUPED) {
      this.#groups.addOther();
    } else if (this.options.separator !== "blanks") {
      this.#groups.addLine(bytes.subarray(start, end), line, this.#hasFraction);
    }
    this.#count = 0;
  }

  /** The slow path, for what stopped `#scan`. Returns `false` at the end of the data. */
  *#advance(): Work<boolean> {
    if (shouldPauseAfter(1)) yield "pause";
    const input = this.#input;
    const { bytes, at, line } = input;
    const reach = Math.min(bytes.length, at + LIMITS.value + 1);
    const end = endOfValue(bytes, at, reach);
    if (end - at > LIMITS.value) {
      throw tooLong("value", bytes.subarray(at), line);
    }
    if (end === bytes.length && !input.ended) yield* this.#refill();
    else if (end > at) {
      yield* this.#readValue(textOf(bytes.subarray(at, end)), line);
      input.at = end;
    } else {
      if (this.#count > 0) this.#endLine(end);
      this.#groups.end();
      return false;
    }
    return true;
  }

  *#refill(): Work<void> {
    const { at } = this.#input;
    const keepsLine = this.#lineStart >= Math.max(at - LONGEST_GROUPED, 0);
    const from = keepsLine ? this.#lineStart : at;
    this.#lineStart = keepsLine ? 0 : -1;
    this.#afterReturn = Math.max(this.#afterReturn - from, -1);
    yield* this.#input.fill(
      from,
      (chunk, held) =>
        held > LIMITS.value + LONGEST_GROUPED ||
        endOfValue(chunk, 0, chunk.length) < chunk.length,
    );
  }

  *#readValue(text: string, line: number): Work<void> {
    const written = this.#parser.read(text.trim(), line, false);
    if (written === undefined) {
      this.#groups.addOther();
      const reason = notANumber(text, this.options.point);
      return this.warnings.skip(line, reason, INVALID_HINT);
    }
    this.sink.push(yield* valueOf(written, line));
    this.#count++;
    this.#hasFraction = written.fraction !== "";
  }
}
