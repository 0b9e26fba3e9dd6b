/** Positions in the text of an entry: characters, words and lines. */

let segmenter: Intl.Segmenter | undefined;

/** The segmenter is slow to create and to call, so ASCII text bypasses it. */
function graphemes(text: string): string[] {
  if (/^[ -~\n]*$/.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Only this much text is segmented at a time, so that long lines stay fast. */
const MAX_GRAPHEME_LENGTH = 32;

export function characterBefore(text: string, at: number): number {
  return at -
    (graphemes(text.slice(Math.max(at - MAX_GRAPHEME_LENGTH, 0), at)).at(-1)
      ?.length ?? 0);
}

export function characterAfter(text: string, at: number): number {
  return at +
    (graphemes(text.slice(at, at + MAX_GRAPHEME_LENGTH))[0]?.length ?? 0);
}

/** The start of the character that contains index `at`. */
export function characterStart(text: string, at: number): number {
  return characterBefore(text, characterAfter(text, at));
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

/** The position `count` steps forward, or backward if `count` is negative. */
export type Movement = (text: string, at: number, count: number) => number;

/** Takes one step. Returns `at` or -1 if it cannot go any further. */
type Step = (text: string, at: number) => number;

export function movementOf(back: Step, forward: Step): Movement {
  return (text, at, count) => {
    const step = count < 0 ? back : forward;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = step(text, at);
      if (next === at || next < 0) break;
      at = next;
    }
    return at;
  };
}

export type CharacterClass = Pick<RegExp, "test">;

/** The end of the run of matching characters that starts at `at`. */
export function runEnd(text: string, at: number, kind: CharacterClass): number {
  while (at < text.length && kind.test(text[at])) at++;
  return at;
}

/** The start of the run of matching characters that ends at `at`. */
export function runStart(
  text: string,
  at: number,
  kind: CharacterClass,
): number {
  while (at > 0 && kind.test(text[at - 1])) at--;
  return at;
}

function wordsOf(inside: CharacterClass, between: CharacterClass): Movement {
  return movementOf(
    (text, at) => runStart(text, runStart(text, at, between), inside),
    (text, at) => runEnd(text, runEnd(text, at, between), inside),
  );
}

/** Unicode's tables take milliseconds to build, so ASCII bypasses them. */
export const ALPHANUMERIC: CharacterClass = {
  test: (character) =>
    character < "\x80"
      ? /[a-z\d]/i.test(character)
      : /[\p{L}\p{N}\p{M}\p{Cs}]/u.test(character),
};
const OTHER: CharacterClass = {
  test: (character) => !ALPHANUMERIC.test(character),
};

export const byCharacters: Movement = movementOf(
  characterBefore,
  characterAfter,
);
export const byWords: Movement = wordsOf(ALPHANUMERIC, OTHER);
export const byBigWords: Movement = wordsOf(/\S/, /\s/);
export const byFileNames: Movement = wordsOf(/[^\s/]/, /[\s/]/);

/**
 * Vi's Ctrl-W: moves back over a word, or over the separators between two
 * words. Whitespace at the end of the text goes with what precedes it.
 */
export const byViRubout: Movement = movementOf((text, at) => {
  const spaces = runStart(text, at, /\s/);
  if (at === text.length && spaces < at) at = characterBefore(text, spaces);
  const neighbours = [...text.slice(Math.max(at - 1, 0), at + 1)];
  return runStart(text, at, neighbours.some(OTHER.test) ? OTHER : ALPHANUMERIC);
}, (_, at) => at);

/**
 * Finds the `count`th `character` after `at`, or before it if `count` is
 * negative. If there are too few, it returns the furthest one.
 */
export function findCharacter(
  text: string,
  at: number,
  count: number,
  character: string,
): number | undefined {
  const found = movementOf(
    (text, at) => text.slice(0, at).lastIndexOf(character),
    (text, at) => text.indexOf(character, at + 1),
  )(text, at, count);
  return found === at ? undefined : found;
}
