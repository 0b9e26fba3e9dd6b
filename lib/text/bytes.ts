/** Converts between bytes and text, and escapes text for safe display. */

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

export function encodeText(text: string): Uint8Array {
  return (encoder ??= new TextEncoder()).encode(text);
}

/**
 * Writes one byte per character into `buffer`, from `start`. A text of up to
 * 100 characters may also be Latin-1.
 */
export function writeAscii(
  text: string,
  buffer: Uint8Array,
  start: number,
): void {
  // A call to the encoder costs as much as copying a hundred characters.
  if (text.length > 100) {
    (encoder ??= new TextEncoder()).encodeInto(text, buffer.subarray(start));
  } else {
    for (let at = 0; at < text.length; at++) {
      buffer[start + at] = text.charCodeAt(at);
    }
  }
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((n, part) => n + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export interface Character {
  /** The code point, or the byte itself if it is not valid UTF-8. */
  readonly code: number;
  readonly length: number;
  readonly valid: boolean;
}

/** The smallest code point for each length of sequence. Less is overlong. */
const SMALLEST_CODE = [0, 0, 0x80, 0x800, 0x10000];

/** Decodes the UTF-8 character at `at`, without reading from `end` onward. */
export function characterAt(
  bytes: Uint8Array,
  at: number,
  end: number,
): Character {
  const lead = bytes[at];
  const singleByte = { code: lead, length: 1, valid: lead < 0x80 };
  // The number of leading one bits is the length of the sequence.
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 4 || at + length > end) return singleByte;
  let code = lead & 0x7f >> length;
  for (let i = 1; i < length; i++) {
    if (bytes[at + i] >> 6 !== 0b10) return singleByte;
    code = code << 6 | bytes[at + i] & 0x3f;
  }
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  const valid = code >= SMALLEST_CODE[length] && code <= 0x10ffff &&
    !isSurrogate;
  return valid ? { code, length, valid } : singleByte;
}

function hex(code: number, width: number): string {
  return code.toString(16).toUpperCase().padStart(width, "0");
}

// Avoids \p{Cc}, whose Unicode table would add 1 ms to every start-up.
/** Control characters, and those that hide text or change its direction. */
const UNSAFE =
  // deno-lint-ignore no-control-regex
  /[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g;
const NAMED_CONTROLS: Record<string, string> = {
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
};

/** Escapes every character in `text` that a terminal would act on. */
export function visible(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    return NAMED_CONTROLS[character] ??
      (code < 0x100 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`);
  });
}

/** Like `visible`, but only the first 40 characters, for a message. */
export function abbreviated(text: string): string {
  const ellipsis = text.length > 40 ? "…" : "";
  return visible(text.slice(0, 40).toWellFormed()) + ellipsis;
}

/**
 * Like `visible`, but for bytes. One that is not valid UTF-8 shows as `\xFF`.
 */
export function visibleBytes(bytes: Uint8Array, keepsLayout = false): string {
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const { code, length, valid } = characterAt(bytes, at, bytes.length);
    text += valid ? String.fromCodePoint(code) : `\\x${hex(code, 2)}`;
    at += length;
  }
  return keepsLayout ? text.replace(/[^\n\t]+/g, visible) : visible(text);
}

/**
 * Describes a character for a message: `'w'`, `'é' (U+00E9)` or `byte 0xE9`.
 */
export function describeCharacter({ code, valid }: Character): string {
  if (!valid) return `byte 0x${hex(code, 2)}`;
  const quoted = `'${visible(String.fromCodePoint(code))}'`;
  return code < 0x80 ? quoted : `${quoted} (U+${hex(code, 4)})`;
}
