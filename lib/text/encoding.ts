/** Drops a UTF-8 byte-order mark, and turns UTF-16 with its mark into UTF-8. */
import { encodeText, joinBytes } from "./bytes.ts";

const MARKS = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] },
];

const NOTHING = new Uint8Array(0);

export class Decoder {
  /** The first bytes, held while they could still become a mark. */
  #head: Uint8Array | null = NOTHING;
  #wide: TextDecoder | undefined;

  decode(chunk: Uint8Array): Uint8Array {
    const bytes = this.#head === null ? chunk : this.#pastMark(chunk);
    if (this.#wide === undefined) return bytes;
    return encodeText(this.#wide.decode(bytes, { stream: true }));
  }

  /** Whatever `decode` still holds. */
  finish(): Uint8Array {
    return this.#wide ? encodeText(this.#wide.decode()) : this.#head ?? NOTHING;
  }

  #pastMark(chunk: Uint8Array): Uint8Array {
    const head = joinBytes([this.#head!, chunk]);
    const mark = MARKS.find(({ bytes }) =>
      bytes.every((byte, i) => i >= head.length || head[i] === byte)
    );
    if (mark !== undefined && head.length < mark.bytes.length) {
      this.#head = head;
      return NOTHING;
    }
    this.#head = null;
    if (mark === undefined) return head;
    if (mark.encoding !== "utf-8") {
      this.#wide = new TextDecoder(mark.encoding, { ignoreBOM: true });
    }
    return head.subarray(mark.bytes.length);
  }
}
