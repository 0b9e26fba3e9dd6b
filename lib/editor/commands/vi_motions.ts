/** Vi's motions, which move point or give `d`, `c` and `y` their range. */
import { ESC, type Key } from "../keys/key.ts";
import type { KeyReader } from "../keys/queue.ts";
import type { EditorCommand, EditorState } from "../state/editing.ts";
import {
  ALPHANUMERIC,
  byCharacters,
  byWords,
  characterAfter,
  characterBefore,
  type CharacterClass,
  findCharacter,
  type Movement,
  movementOf,
  runEnd,
  runStart,
} from "../state/positions.ts";

export interface Motion {
  /** Where the motion moves point to, or `undefined` if it fails. */
  to(
    editing: EditorState,
    count: number,
    isOperand?: boolean,
  ): number | undefined;
  /** Going forward, an operator also takes the character at the target. */
  readonly isInclusive?: boolean;
}

const BRACKETS = "()[]{}";
const WHITESPACE = /\s/;
const WORD_CHARACTER: CharacterClass = {
  test: (it) => it === "_" || ALPHANUMERIC.test(it),
};
const PUNCTUATION: CharacterClass = {
  test: (it) => !WHITESPACE.test(it) && !WORD_CHARACTER.test(it),
};

export function isCapital(key: Key): boolean {
  return /^[A-Z]$/.test(key);
}

/**
 * The character class of the word that contains `character`. A big word (vi's
 * `W`) is any run of non-whitespace.
 */
function classOf(character: string, isBig: boolean): CharacterClass {
  if (isBig) return /\S/;
  return WORD_CHARACTER.test(character) ? WORD_CHARACTER : PUNCTUATION;
}

function wordStarts(isBig: boolean): Movement {
  return movementOf(
    (text, at) => {
      const end = runStart(text, at, WHITESPACE);
      const start = runStart(text, end, classOf(text[end - 1], isBig));
      // Readline never stops at the second character, and users are used to
      // that.
      return start === 1 ? 0 : start;
    },
    (text, at) =>
      runEnd(text, runEnd(text, at, classOf(text[at], isBig)), WHITESPACE),
  );
}

function wordEnds(isBig: boolean): Movement {
  return movementOf((_, at) => at, (text, at) => {
    const start = runEnd(text, characterAfter(text, at), WHITESPACE);
    if (start === text.length) return start;
    return characterBefore(
      text,
      runEnd(text, start, classOf(text[start], isBig)),
    );
  });
}

function motionBy(
  by: Movement,
  direction: number,
  isInclusive = false,
): Motion {
  return {
    to: ({ buffer }, count) => by(buffer.text, buffer.point, direction * count),
    isInclusive,
  };
}

/**
 * `f` and `t` search right, `F` and `T` left; `t` and `T` stop one character
 * short. As in readline, even `.` uses the character of the latest search.
 */
function toCharacter(key: Key, isRepeat: boolean): Motion {
  const direction = isCapital(key) ? -1 : 1;
  const stopsShort = key.toLowerCase() === "t";
  return {
    to({ buffer, buffer: { point }, memory }, count, isOperand) {
      const { character } = memory.characterSearch!;
      // The added space lets `dt` and Space delete the last word too.
      const text = isOperand ? `${buffer.text} ` : buffer.text;
      const at = findCharacter(text, point, direction * count, character);
      return at !== undefined && stopsShort
        ? byCharacters(text, at, -direction)
        : at;
    },
    isInclusive: direction > 0 || isRepeat,
  };
}

function* characterSearch(
  { keys, memory }: EditorState,
  key: Key,
): KeyReader<Motion | undefined> {
  if (key !== ";" && key !== ",") {
    const character = yield* keys.key();
    if (character[0] === ESC) return;
    memory.characterSearch = { key, character };
    return toCharacter(key, false);
  }
  if (memory.characterSearch === undefined) {
    return { to: () => undefined, isInclusive: true };
  }
  const last = memory.characterSearch.key;
  return toCharacter(key === ";" ? last : otherCase(last), true);
}

export function otherCase(text: string): string {
  return text.replace(/./gu, (letter) => {
    const lower = letter.toLowerCase();
    const other = lower === letter ? letter.toUpperCase() : lower;
    return other.length === letter.length ? other : letter;
  });
}

/**
 * Finds the match of the bracket at point. If point is not on a bracket, it
 * uses the next one, provided that is an opening bracket.
 */
function matchingBracket(
  { buffer: { text, point } }: EditorState,
): number | undefined {
  const start = runEnd(text, point, /[^()[\]{}]/);
  if (start === text.length) return;
  const index = BRACKETS.indexOf(text[start]);
  const isClosing = index % 2 === 1;
  if (isClosing && start > point) return;
  const direction = isClosing ? -1 : 1;
  const partner = BRACKETS[index + direction];
  let depth = 0;
  for (let at = start; at >= 0 && at < text.length; at += direction) {
    if (text[at] === text[start]) depth++;
    else if (text[at] === partner) depth--;
    if (depth === 0) return at;
  }
  return start;
}

export const LINE_START: Motion = { to: ({ buffer }) => buffer.lineStart };
export const LINE_END: Motion = { to: ({ buffer }) => buffer.lineEnd };
export const LEFT: Motion = {
  to: ({ buffer: { text, point, lineStart } }, count) =>
    Math.max(byCharacters(text, point, -count), lineStart),
};
export const RIGHT: Motion = {
  to: ({ buffer: { text, point, lineEnd } }, count) =>
    Math.min(byCharacters(text, point, count), lineEnd),
};

type MotionReader = (
  editing: EditorState,
  key: Key,
) => Motion | KeyReader<Motion | undefined>;

const VI_ONLY = {
  "vi-next-word": (_, key) => motionBy(wordStarts(isCapital(key)), 1),
  "vi-prev-word": (_, key) => motionBy(wordStarts(isCapital(key)), -1),
  "vi-end-word": (_, key) => motionBy(wordEnds(isCapital(key)), 1, true),
  "vi-forward-word": () => motionBy(wordStarts(false), 1),
  "vi-forward-bigword": () => motionBy(wordStarts(true), 1),
  "vi-backward-word": () => motionBy(wordStarts(false), -1),
  "vi-backward-bigword": () => motionBy(wordStarts(true), -1),
  "vi-end-bigword": () => motionBy(wordEnds(true), 1, true),
  "vi-first-print": () => ({
    to: ({ buffer }) => runEnd(buffer.text, buffer.lineStart, /[ \t]/),
  }),
  "vi-column": () => ({
    to: ({ buffer: { text, lineStart, lineEnd } }, count) =>
      Math.min(byCharacters(text, lineStart, count - 1), lineEnd),
  }),
  "vi-char-search": characterSearch,
  "vi-match": () => ({ to: matchingBracket, isInclusive: true }),
  *"vi-goto-mark"({ keys }) {
    const name = yield* keys.key();
    return {
      to({ marks, buffer }) {
        const at = name === "`" ? buffer.mark : marks.get(name);
        return at && Math.min(at, buffer.text.length);
      },
    };
  },
} satisfies Record<string, MotionReader>;

/** Every motion that an operator accepts, including those shared with emacs. */
const MOTIONS: Readonly<Record<string, MotionReader>> = {
  ...VI_ONLY,
  "backward-char": () => LEFT,
  "forward-char": () => RIGHT,
  "backward-word": () => motionBy(byWords, -1),
  "forward-word": () => motionBy(byWords, 1),
  "beginning-of-line": () => LINE_START,
  "end-of-line": () => LINE_END,
};

/**
 * The motion of `command`, after reading any further key that it needs. Returns
 * `undefined` if the command is not a motion.
 */
export function* readMotion(
  editing: EditorState,
  command: string | undefined,
  key: Key,
): KeyReader<Motion | undefined> {
  const motion = MOTIONS[command ?? ""]?.(editing, key);
  return motion && "next" in motion ? yield* motion : motion;
}

function motionCommand(name: string): EditorCommand {
  return function* (editing, { key, count }) {
    const motion = yield* readMotion(editing, name, key);
    const { buffer } = editing;
    buffer.point = motion?.to(editing, count) ?? buffer.point;
  };
}

export const VI_MOTIONS = Object.fromEntries(
  Object.keys(VI_ONLY).map((name) => [name, motionCommand(name)]),
) as Record<keyof typeof VI_ONLY, EditorCommand>;
