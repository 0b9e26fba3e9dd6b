/** The bytes of data that are in hand, and the place in them. */
import type { Data } from "../language/lines.ts";
import type { Work } from "../math/statistics/work.ts";

export interface Cursor {
  bytes: Uint8Array;
  at: number;
  /** The number of the line at `at`. */
  line: number;
  /** Nothing follows `bytes`. */
  ended: boolean;
}

export class Intake implements Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  line = 1;
  ended = false;
  /** Used again and again: fresh memory costs more than reading it does. */
  #store = new Uint8Array(0);
  /** The piece that came last, and so ends `bytes`. */
  #last: Data | undefined;

  /**
   * Drops the bytes before `from`, and takes pieces until one `isEnough`, which is
   * also told how many bytes are held.
   */
  *more(
    from: number,
    isEnough: (piece: Uint8Array, held: number) => boolean,
  ): Work<void> {
    this.#store.copyWithin(0, from, this.bytes.length);
    this.bytes = this.#store.subarray(0, this.bytes.length - from);
    this.at -= from;
    while (!this.ended) {
      if (this.#last) this.#last.unread = 0;
      const data = (yield "data") as Data | null;
      this.ended = data?.isLast ?? data === null;
      if (data === null) break;
      if (this.#last === undefined) this.line = data.line;
      this.#last = data;
      this.#append(data.bytes);
      if (isEnough(data.bytes, this.bytes.length)) break;
    }
  }

  #append(piece: Uint8Array): void {
    const { length } = this.bytes;
    if (length + piece.length > this.#store.length) {
      this.#store = new Uint8Array(2 * length + piece.length);
      this.#store.set(this.bytes);
    }
    this.#store.set(piece, length);
    this.bytes = this.#store.subarray(0, length + piece.length);
  }

  /** Lets another reader of the same input go on from here. */
  offerRest(): void {
    this.#last!.unread = this.bytes.length - this.at;
    this.#last!.line = this.line;
  }

  /** After `offerRest`: forgets the rest if another reader took it, and tells so. */
  wasOvertaken(): boolean {
    const last = this.#last;
    if (last === undefined) return false;
    const wasTaken = last.unread !== this.bytes.length - this.at;
    last.unread = 0;
    if (wasTaken) [this.at, this.#last] = [this.bytes.length, undefined];
    return wasTaken;
  }
}
