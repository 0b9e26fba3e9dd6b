/** Drops a UTF-8 byte-order mark, and turns UTF-16 with its mark into UTF-8. */
import { decodeText, encodeText, joinBytes } from "./bytes.ts";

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
  /** The bytes of UTF-16 that are not yet a whole character. */
  #held = 0;

  decode(chunk: Uint8Array): Uint8Array {
    const bytes = this.#head === null ? chunk : this.#pastMark(chunk);
    if (this.#wide === undefined) return bytes;
    const text = this.#wide.decode(bytes, { stream: true });
    this.#held += bytes.length - 2 * text.length;
    return encodeText(text);
  }

  /** How long the `last` that it gave was in the input, with what it still holds. */
  lengthInInput(last: Uint8Array): number {
    return this.#wide === undefined
      ? last.length + (this.#head?.length ?? 0)
      : 2 * decodeText(last).length + this.#held;
  }

  dropHeld(): void {
    this.#wide?.decode();
    this.#head &&= NOTHING;
    this.#held = 0;
  }

  /** Whatever `decode` still holds. */
  finish(): Uint8Array {
    const text = this.#wide?.decode();
    const rest = text === undefined ? this.#head : encodeText(text);
    this.#held -= 2 * (text?.length ?? 0);
    this.#head &&= NOTHING;
    return rest ?? NOTHING;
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

/** Repairs UTF-8 that was once decoded as Latin-1, as `Ã¼` is for `ü`. */
export function withoutMojibake(text: string): string {
  return text.replace(
    /[ÂÃ][\x80-\xbf]/g,
    (pair) => decodeText(Uint8Array.from(pair, (half) => half.charCodeAt(0))),
  );
}
