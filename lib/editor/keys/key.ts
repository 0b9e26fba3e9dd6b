/**
 * A key is the text that an ordinary terminal sends for it: one character, or
 * one escape sequence. Alt and a character are two keys, of which Esc is first.
 */
export type Key = string;

export const ESC = "\x1b";
export const RUBOUT = "\x7f";

/** Stands between two keys that were further apart than `keyseq-timeout`. */
export const PAUSE: Key = "";

/** In milliseconds, unless an inputrc sets it. */
export const KEYSEQ_TIMEOUT = 500;

/** A paste is one key: this, and then its text. */
export const PASTE = "\x1b[200~";

export function control(character: string): Key {
  return character === "?"
    ? RUBOUT
    : String.fromCharCode(character.charCodeAt(0) & 31);
}

export function isPrintable(key: Key): boolean {
  // Not \P{Cc}, whose table would cost the first key a millisecond.
  return /^[ -~\xa0-\u{10ffff}]$/u.test(key);
}

export function isEnter(key: Key): boolean {
  return key === "\r" || key === "\n";
}

/** What a key adds to a text that is being typed, if anything. */
export function textOf(key: Key): string | undefined {
  if (key.startsWith(PASTE)) return key.slice(PASTE.length);
  return isPrintable(key) ? key : undefined;
}
