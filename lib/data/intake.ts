/** The bytes of data that are in hand, and the place in them. */
import type { Data } from "../language/lines.ts";
import type { Work } from "../lists/work.ts";
import { joinBytes } from "../text/bytes.ts";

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
    const pieces = from < this.bytes.length ? [this.bytes.subarray(from)] : [];
    let held = this.bytes.length - from;
    this.at -= from;
    while (!this.ended) {
      if (this.#last) this.#last.unread = 0;
      const data = (yield "data") as Data | null;
      this.ended = data?.isLast ?? data === null;
      if (data === null) break;
      if (this.#last === undefined) this.line = data.line;
      this.#last = data;
      pieces.push(data.bytes);
      if (isEnough(data.bytes, held += data.bytes.length)) break;
    }
    this.bytes = pieces.length === 1 ? pieces[0] : joinBytes(pieces);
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
