/** Positions in the text of an entry: characters, words and lines. */

const graphemes = new Intl.Segmenter();

/** A grapheme is assumed to be no longer than this, so long lines stay quick. */
const REACH = 64;

export function characterBefore(text: string, at: number): number {
  const start = Math.max(at - REACH, 0);
  const near = graphemes.segment(text.slice(start, at));
  return start + (near.containing(at - start - 1)?.index ?? 0);
}

export function characterAfter(text: string, at: number): number {
  const near = graphemes.segment(text.slice(at, at + REACH));
  return at + (near.containing(0)?.segment.length ?? 0);
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

export function lineEnd(text: string, at: number): number {
  const newline = text.indexOf("\n", at);
  return newline < 0 ? text.length : newline;
}

export const ALPHANUMERIC = /[\p{L}\p{N}\p{M}\p{Cs}]/u;
export const NOT_BLANK = /\S/;

/** The start of the word at or before `at`, made of characters that match. */
export function wordBefore(text: string, at: number, inWord: RegExp): number {
  while (at > 0 && !inWord.test(text[at - 1])) at--;
  while (at > 0 && inWord.test(text[at - 1])) at--;
  return at;
}

export function wordAfter(text: string, at: number): number {
  while (at < text.length && !ALPHANUMERIC.test(text[at])) at++;
  while (at < text.length && ALPHANUMERIC.test(text[at])) at++;
  return at;
}
