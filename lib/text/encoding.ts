/** Encodings other than plain UTF-8: byte-order marks (BOMs), UTF-16 and legacy text. */
import { decodeText, encodeText, joinBytes } from "./bytes.ts";

const BOMS = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] },
];

const NOTHING = new Uint8Array(0);

export class BomDecoder {
  /**
   * The first bytes, buffered while they could be a BOM. After that, `null`.
   */
  #head: Uint8Array | null = NOTHING;
  #utf16: TextDecoder | undefined;
  /** The number of UTF-16 bytes that do not yet form a whole character. */
  #pendingBytes = 0;

  decode(chunk: Uint8Array): Uint8Array {
    const bytes = this.#head === null ? chunk : this.#skipBom(chunk);
    if (this.#utf16 === undefined) return bytes;
    const text = this.#utf16.decode(bytes, { stream: true });
    this.#pendingBytes += bytes.length - 2 * text.length;
    return encodeText(text);
  }

  /**
   * The number of input bytes behind `last`, the end of the output so far, plus
   * those that are still buffered.
   */
  lengthInInput(last: Uint8Array): number {
    return this.#utf16 === undefined
      ? last.length + (this.#head?.length ?? 0)
      : 2 * decodeText(last).length + this.#pendingBytes;
  }

  dropPending(): void {
    this.#utf16?.decode();
    this.#head &&= NOTHING;
    this.#pendingBytes = 0;
  }

  /** Returns whatever is still buffered at the end of the input. */
  finish(): Uint8Array {
    const text = this.#utf16?.decode();
    const rest = text === undefined ? this.#head : encodeText(text);
    this.#pendingBytes -= 2 * (text?.length ?? 0);
    this.#head &&= NOTHING;
    return rest ?? NOTHING;
  }

  #skipBom(chunk: Uint8Array): Uint8Array {
    const head = joinBytes([this.#head!, chunk]);
    const bom = BOMS.find(({ bytes }) =>
      bytes.every((byte, i) => i >= head.length || head[i] === byte)
    );
    if (bom !== undefined && head.length < bom.bytes.length) {
      this.#head = head;
      return NOTHING;
    }
    this.#head = null;
    if (bom === undefined) return head;
    if (bom.encoding !== "utf-8") {
      this.#utf16 = new TextDecoder(bom.encoding, { ignoreBOM: true });
    }
    return head.subarray(bom.bytes.length);
  }
}

let legacy: TextDecoder | undefined;

/** Decodes UTF-8, or else Windows-1252, as older spreadsheets write it. */
export function textOf(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (!text.includes("\ufffd")) return text;
  return (legacy ??= new TextDecoder("windows-1252")).decode(bytes);
}

/** Repairs Latin and Greek UTF-8 that was wrongly decoded as Latin-1: `Ã¼` becomes `ü`. */
export function withoutMojibake(text: string): string {
  return text.replace(
    /[ÂÃÎÏ][\x80-\xbf]/g,
    (pair) => decodeText(Uint8Array.from(pair, (half) => half.charCodeAt(0))),
  );
}
