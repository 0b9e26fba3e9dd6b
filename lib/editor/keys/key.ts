/**
 * A key is the text that an ordinary terminal sends for it: one character, or
 * one escape sequence. Alt with a character is two keys: Esc, then the
 * character.
 */
export type Key = string;

export const ESC = "\x1b";
export const RUBOUT = "\x7f";

/** A pseudo-key that marks a gap longer than `keyseq-timeout` between keys. */
export const PAUSE: Key = "";

/** The default `keyseq-timeout`, in milliseconds. */
export const KEYSEQ_TIMEOUT = 500;

/** A bracketed paste is one key: this prefix, followed by the pasted text. */
export const PASTE = "\x1b[200~";

export function control(character: string): Key {
  return character === "?"
    ? RUBOUT
    : String.fromCharCode(character.charCodeAt(0) & 31);
}

export function isPrintable(key: Key): boolean {
  // Avoids \P{Cc}, whose Unicode table would delay the first key by 1 ms.
  return /^[ -~\xa0-\u{10ffff}]$/u.test(key);
}

export function isEnter(key: Key): boolean {
  return key === "\r" || key === "\n";
}

/** The text that `key` inserts, if it is a printable character or a paste. */
export function textOf(key: Key): string | undefined {
  if (key.startsWith(PASTE)) return key.slice(PASTE.length);
  return isPrintable(key) ? key : undefined;
}
