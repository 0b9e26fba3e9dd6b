/** Positions in the text of an entry: characters, words and lines. */

let segmenter: Intl.Segmenter | undefined;

/** The segmenter is slow to make and to ask, so plain text never needs it. */
function graphemes(text: string): string[] {
  if (/^[ -~\n]*$/.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** A grapheme is assumed to be no longer than this, so long lines stay quick. */
const REACH = 32;

export function characterBefore(text: string, at: number): number {
  return at -
    (graphemes(text.slice(Math.max(at - REACH, 0), at)).at(-1)?.length ?? 0);
}

export function characterAfter(text: string, at: number): number {
  return at + (graphemes(text.slice(at, at + REACH))[0]?.length ?? 0);
}

export function countCharacters(text: string): number {
  return graphemes(text).length;
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

export function lineEnd(text: string, at: number): number {
  const newline = text.indexOf("\n", at);
  return newline < 0 ? text.length : newline;
}

/** The position `count` steps on, or back if that is negative. */
export type Stride = (text: string, at: number, count: number) => number;

/** Where there is no further place, it gives `at` again, or -1. */
type Step = (text: string, at: number) => number;

export function stride(back: Step, on: Step): Stride {
  return (text, at, count) => {
    const step = count < 0 ? back : on;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = step(text, at);
      if (next === at || next < 0) break;
      at = next;
    }
    return at;
  };
}

/** A class of characters. */
export type Kind = Pick<RegExp, "test">;

/** The end of the run of characters that match, from `at` on. */
export function runEnd(text: string, at: number, kind: Kind): number {
  while (at < text.length && kind.test(text[at])) at++;
  return at;
}

/** The start of the run of characters that match, from `at` back. */
export function runStart(text: string, at: number, kind: Kind): number {
  while (at > 0 && kind.test(text[at - 1])) at--;
  return at;
}

function wordsOf(inside: Kind, between: Kind): Stride {
  return stride(
    (text, at) => runStart(text, runStart(text, at, between), inside),
    (text, at) => runEnd(text, runEnd(text, at, between), inside),
  );
}

/** Unicode's tables take milliseconds to make, so ASCII never needs them. */
export const ALPHANUMERIC: Kind = {
  test: (character) =>
    character < "\x80"
      ? /[a-z\d]/i.test(character)
      : /[\p{L}\p{N}\p{M}\p{Cs}]/u.test(character),
};
const OTHER: Kind = { test: (character) => !ALPHANUMERIC.test(character) };

export const byCharacters: Stride = stride(characterBefore, characterAfter);
export const byWords: Stride = wordsOf(ALPHANUMERIC, OTHER);
export const byBlankWords: Stride = wordsOf(/\S/, /\s/);
export const byFileNames: Stride = wordsOf(/[^\s/]/, /[\s/]/);

/** Back over a word, or over what parts two. Blanks at the end go with what is before. */
export const byRuns: Stride = stride((text, at) => {
  const blanks = runStart(text, at, /\s/);
  if (at === text.length && blanks < at) at = characterBefore(text, blanks);
  const isBetween = [...text.slice(Math.max(at - 1, 0), at + 1)].some(
    OTHER.test,
  );
  return runStart(text, at, isBetween ? OTHER : ALPHANUMERIC);
}, (_, at) => at);

/** The `count`th `character` after `at`, or before it if negative; or the last there is. */
export function findCharacter(
  text: string,
  at: number,
  count: number,
  character: string,
): number | undefined {
  const found = stride(
    (text, at) => text.slice(0, at).lastIndexOf(character),
    (text, at) => text.indexOf(character, at + 1),
  )(text, at, count);
  return found === at ? undefined : found;
}
