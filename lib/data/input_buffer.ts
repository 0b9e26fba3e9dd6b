/** Buffers the data that has arrived, with the read position in it. */
import type { DataChunk } from "../language/lines.ts";
import type { Work } from "../work/protocol.ts";
import { withCommas } from "../text/commas.ts";
import { dataFault } from "./faults.ts";

const TAB = 9;
const SPACE = 32;
const MAX_HEAD = 25_000_000;

export type Cursor = Pick<InputBuffer, "bytes" | "at" | "line" | "ended">;

export class InputBuffer {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  /** The number of the line at `at`. */
  line = 1;
  /** Whether the data ends with `bytes`. */
  ended = false;
  /** Reused, since allocating a buffer costs more than parsing it. */
  #store = new Uint8Array(0);
  /** The most recent chunk, which is at the end of `bytes`. */
  #last: DataChunk | undefined;

  /** `separator` is turned into tabs as it arrives, which keeps every offset. */
  constructor(private readonly separator?: Uint8Array) {}

  /**
   * Drops the bytes before `from`, and reads chunks until `isEnough`, which gets
   * each chunk and the number of bytes buffered.
   */
  *fill(
    from: number,
    isEnough: (chunk: Uint8Array, held: number) => boolean,
  ): Work<void> {
    this.#store.copyWithin(0, from, this.bytes.length);
    this.bytes = this.#store.subarray(0, this.bytes.length - from);
    this.at -= from;
    while (!this.ended) {
      if (this.#last) this.#last.unread = 0;
      const data = (yield "data") as DataChunk | null;
      this.ended = data?.isLast ?? data === null;
      if (data === null) break;
      if (this.#last === undefined) this.line = data.line;
      this.#last = data;
      const { length } = this.bytes;
      this.#append(data.bytes);
      if (this.separator) this.#replace(this.separator, length);
      if (isEnough(this.bytes.subarray(length), this.bytes.length)) break;
    }
  }

  /**
   * The data up to its first `size` visible bytes, so that neither empty lines nor
   * the chunks in which it arrives change what it shows.
   */
  *head(size: number): Work<Cursor> {
    let end = 0;
    let seen = 0;
    const hasMore = (): boolean => {
      const { bytes } = this;
      const last = Math.min(bytes.length, MAX_HEAD);
      while (end < last && seen < size) if (bytes[end++] > SPACE) seen++;
      return end < bytes.length;
    };
    if (!hasMore()) yield* this.fill(0, hasMore);
    const ended = !hasMore();
    if (seen === 0 && !ended) {
      const limit = `the limit of ${withCommas(MAX_HEAD)} bytes`;
      throw dataFault(`the empty lines above the table exceed ${limit}`);
    }
    return {
      bytes: this.bytes.subarray(0, end),
      at: 0,
      line: this.line,
      ended,
    };
  }

  #append(chunk: Uint8Array): void {
    const { length } = this.bytes;
    if (length + chunk.length > this.#store.length) {
      this.#store = new Uint8Array(2 * length + chunk.length);
      this.#store.set(this.bytes);
    }
    this.#store.set(chunk, length);
    this.bytes = this.#store.subarray(0, length + chunk.length);
  }

  /** Replaces each `separator` that ends at `from` or later. */
  #replace(separator: Uint8Array, from: number): void {
    const { bytes } = this;
    const last = separator.at(-1)!;
    for (let end = from; (end = bytes.indexOf(last, end) + 1) > 0;) {
      const start = end - separator.length;
      const isWhole = separator.every((byte, i) => bytes[start + i] === byte);
      if (isWhole) bytes.fill(TAB, start, end);
    }
  }

  /** Lets another reader of the same input continue from here. */
  offerRest(): void {
    this.#last!.unread = this.bytes.length - this.at;
    this.#last!.line = this.line;
  }

  /** After `offerRest`: whether another reader took the rest, which is then dropped. */
  wasOvertaken(): boolean {
    const last = this.#last;
    if (last === undefined) return false;
    const wasTaken = last.unread !== this.bytes.length - this.at;
    last.unread = 0;
    if (!wasTaken) return false;
    this.at = this.bytes.length;
    this.#last = undefined;
    return true;
  }
}
