/** Vi's motions, which move the cursor or tell `d`, `c` and `y` how far to reach. */
import { ESC, type Key } from "../keys/key.ts";
import type { Reading } from "../keys/queue.ts";
import type { Editing, EditorCommand } from "../state/editing.ts";
import {
  ALPHANUMERIC,
  byCharacters,
  byWords,
  characterAfter,
  characterBefore,
  findCharacter,
  type Kind,
  runEnd,
  runStart,
  type Stride,
  stride,
} from "../state/positions.ts";

export interface Motion {
  /** Where it leads from the cursor, unless it fails. */
  to(editing: Editing, count: number, isOperand?: boolean): number | undefined;
  /** An operator takes the character that a move to the right ends on, too. */
  readonly isInclusive?: boolean;
}

const BLANK = /\s/;
const IN_NAME: Kind = { test: (it) => it === "_" || ALPHANUMERIC.test(it) };
const PUNCTUATION: Kind = {
  test: (it) => !BLANK.test(it) && !IN_NAME.test(it),
};

export function isCapital(key: Key): boolean {
  return /^[A-Z]$/.test(key);
}

/** What the word with this character in it is made of. A big one ends at blanks. */
function kindOf(character: string, isBig: boolean): Kind {
  return isBig ? /\S/ : IN_NAME.test(character) ? IN_NAME : PUNCTUATION;
}

function wordStarts(isBig: boolean): Stride {
  return stride(
    (text, at) => {
      const end = runStart(text, at, BLANK);
      const start = runStart(text, end, kindOf(text[end - 1], isBig));
      // Readline never stops at the second character, and fingers know that.
      return start === 1 ? 0 : start;
    },
    (text, at) =>
      runEnd(text, runEnd(text, at, kindOf(text[at], isBig)), BLANK),
  );
}

function wordEnds(isBig: boolean): Stride {
  return stride((_, at) => at, (text, at) => {
    const start = runEnd(text, characterAfter(text, at), BLANK);
    if (start === text.length) return start;
    return characterBefore(
      text,
      runEnd(text, start, kindOf(text[start], isBig)),
    );
  });
}

function along(by: Stride, direction: number, isInclusive = false): Motion {
  return {
    to: ({ buffer }, count) =>
      by(buffer.text, buffer.cursor, direction * count),
    isInclusive,
  };
}

/**
 * `f` and `t` go right, `F` and `T` left; `t` and `T` stop just short. As in
 * readline, even `.` looks for the character that was last looked for.
 */
function toCharacter(key: Key, isRepeat: boolean): Motion {
  const direction = isCapital(key) ? -1 : 1;
  const stopsShort = key.toLowerCase() === "t";
  return {
    to({ buffer, buffer: { cursor }, memory }, count, isOperand) {
      const { character } = memory.found!;
      // So that `dt` and a blank serves for the last word too.
      const text = isOperand ? `${buffer.text} ` : buffer.text;
      const at = findCharacter(text, cursor, direction * count, character);
      return at !== undefined && stopsShort
        ? byCharacters(text, at, -direction)
        : at;
    },
    isInclusive: direction > 0 || isRepeat,
  };
}

function* characterSearch(
  { keys, memory }: Editing,
  key: Key,
): Reading<Motion | undefined> {
  if (key !== ";" && key !== ",") {
    const character = yield* keys.key();
    if (character[0] === ESC) return;
    memory.found = { key, character };
    return toCharacter(key, false);
  }
  if (memory.found === undefined) {
    return { to: () => undefined, isInclusive: true };
  }
  const last = memory.found.key;
  return toCharacter(key === ";" ? last : otherCase(last), true);
}

export function otherCase(text: string): string {
  return text.replace(/./gu, (letter) => {
    const small = letter.toLowerCase();
    const other = small === letter ? letter.toUpperCase() : small;
    return other.length === letter.length ? other : letter;
  });
}

/** The partner of the bracket at the cursor, or of the next if that one opens. */
function matchingBracket(
  { buffer: { text, cursor } }: Editing,
): number | undefined {
  const start = runEnd(text, cursor, /[^()[\]{}]/);
  if (start === text.length) return;
  const kind = "()[]{}".indexOf(text[start]);
  if (kind & 1 && start > cursor) return;
  const [partner, direction] = ["()[]{}"[kind ^ 1], kind & 1 ? -1 : 1];
  for (
    let at = start, depth = 0;
    at >= 0 && at < text.length;
    at += direction
  ) {
    if (text[at] === text[start]) depth++;
    else if (text[at] === partner && --depth === 0) return at;
  }
  return start;
}

export const LINE_END: Motion = { to: ({ buffer }) => buffer.lineEnd };
export const LEFT: Motion = {
  to: ({ buffer: { text, cursor, lineStart } }, count) =>
    Math.max(byCharacters(text, cursor, -count), lineStart),
};
export const RIGHT: Motion = {
  to: ({ buffer: { text, cursor, lineEnd } }, count) =>
    Math.min(byCharacters(text, cursor, count), lineEnd),
};

type MotionReader = (
  editing: Editing,
  key: Key,
) => Motion | Reading<Motion | undefined>;

const OWN = {
  "vi-next-word": (_, key) => along(wordStarts(isCapital(key)), 1),
  "vi-prev-word": (_, key) => along(wordStarts(isCapital(key)), -1),
  "vi-end-word": (_, key) => along(wordEnds(isCapital(key)), 1, true),
  "vi-forward-word": () => along(wordStarts(false), 1),
  "vi-forward-bigword": () => along(wordStarts(true), 1),
  "vi-backward-word": () => along(wordStarts(false), -1),
  "vi-backward-bigword": () => along(wordStarts(true), -1),
  "vi-end-bigword": () => along(wordEnds(true), 1, true),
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

/** By the name of the command. Emacs has some of them too. */
const MOTIONS: Readonly<Record<string, MotionReader>> = {
  ...OWN,
  "backward-char": () => LEFT,
  "forward-char": () => RIGHT,
  "backward-word": () => along(byWords, -1),
  "forward-word": () => along(byWords, 1),
  "beginning-of-line": () => ({ to: ({ buffer }) => buffer.lineStart }),
  "end-of-line": () => LINE_END,
};

/** Reads what more the motion needs. `undefined` if the command is none. */
export function* readMotion(
  editing: Editing,
  command: string | undefined,
  key: Key,
): Reading<Motion | undefined> {
  const motion = MOTIONS[command ?? ""]?.(editing, key);
  return motion && "next" in motion ? yield* motion : motion;
}

function moving(name: string): EditorCommand {
  return function* (editing, { key, count }) {
    const motion = yield* readMotion(editing, name, key);
    const { buffer } = editing;
    buffer.cursor = motion?.to(editing, count) ?? buffer.cursor;
  };
}

export const VI_MOTIONS = Object.fromEntries(
  Object.keys(OWN).map((name) => [name, moving(name)]),
) as Record<keyof typeof OWN, EditorCommand>;
