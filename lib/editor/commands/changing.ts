/** Commands that add text, change it in place, or undo that. */
import { PASTE, textOf } from "../keys/key.ts";
import type {
  Editing,
  EditorCommand,
  EditorCommands,
} from "../state/editing.ts";
import {
  byCharacters,
  byWords,
  characterAfter,
  characterBefore,
  countCharacters,
} from "../state/positions.ts";
import { keep } from "./killing.ts";

/** Typing after a held line replaces it: `-3` and then `5` must not become `-35`. */
export function dropHeldLine(editing: Editing): void {
  const { buffer, previous } = editing;
  if (!previous.isHeld) return;
  editing.trail = { dropped: buffer.text };
  buffer.remove(0, buffer.text.length);
}

/** What a count that was typed goes over is cut. */
export function type(
  editing: Editing,
  text: string,
  count: number,
  isCounted = false,
): void {
  const { buffer, overwritten } = editing;
  dropHeldLine(editing);
  if (overwritten === undefined) {
    return buffer.insert(buffer.repeated(text, count));
  }
  const { cursor, lineEnd } = buffer;
  const added = buffer.repeated(text, count);
  const end = Math.min(
    byCharacters(buffer.text, cursor, countCharacters(added)),
    lineEnd,
  );
  if (isCounted && end > cursor) keep(editing, cursor, end);
  buffer.asOneStep(() => {
    buffer.insert(added);
    overwritten.push(buffer.remove(buffer.cursor, end + added.length));
  });
}

function changeCase(change: (word: string) => string): EditorCommand {
  return ({ buffer }, { count }) => {
    const { text, cursor } = buffer;
    const far = byWords(text, cursor, count);
    const [start, end] = [Math.min(cursor, far), Math.max(cursor, far)];
    const words = text.slice(start, end);
    buffer.replace(start, end, words.replace(/[\p{L}\p{N}\p{M}]+/gu, change));
  };
}

/** Only as far as each letter has one in the other case: `ß` stays. */
function upperCase(text: string): string {
  return text.replace(/./gu, (letter) => {
    const capital = letter.toUpperCase();
    return capital.length === letter.length ? capital : letter;
  });
}

export const CHANGING = {
  "self-insert"(editing, { key, count, isCounted }) {
    type(editing, [...key].at(-1)!, count, isCounted);
  },
  "bracketed-paste-begin"(editing, { key }) {
    const { buffer } = editing;
    dropHeldLine(editing);
    buffer.mark = buffer.cursor;
    buffer.insert(key.slice(PASTE.length));
  },
  *"quoted-insert"(editing, { count }) {
    // A negative count quotes so many keys.
    for (let left = Math.max(-count, 1); left > 0; left--) {
      const key = yield* editing.keys.key();
      editing.buffer.insert(
        editing.buffer.repeated(textOf(key) ?? key, count < 0 ? 1 : count),
      );
    }
  },
  "tab-insert"(editing, { count, isCounted }) {
    type(editing, "\t", count, isCounted);
  },
  "overwrite-mode"(editing, { count, isCounted }) {
    const isOn = isCounted ? count > 0 : !editing.overwritten;
    editing.overwritten = isOn ? [] : undefined;
  },
  "transpose-chars"({ buffer }, { count }) {
    const { text, cursor, lineStart, lineEnd } = buffer;
    const isAtEnd = cursor === lineEnd;
    const middle = isAtEnd ? characterBefore(text, cursor) : cursor;
    if (middle <= lineStart || count === 0) return;
    const start = characterBefore(text, middle);
    const far = byCharacters(text, middle, isAtEnd ? 1 : Math.max(count, 0));
    buffer.asOneStep(() => {
      const dragged = buffer.remove(start, middle);
      buffer.cursor = Math.min(far, lineEnd) - dragged.length;
      buffer.insert(dragged);
    });
  },
  "transpose-words"({ buffer }, { count }) {
    const { text, cursor } = buffer;
    const end = byWords(text, cursor, count);
    const second = byWords(text, end, -1);
    const start = byWords(text, second, -count);
    const gap = byWords(text, start, 1);
    if (start === second || second < gap) return;
    buffer.asOneStep(() => {
      const later = buffer.remove(second, end);
      buffer.insert(text.slice(start, gap));
      buffer.remove(start, gap);
      buffer.insert(later);
    });
    buffer.cursor = end;
  },
  "upcase-word": changeCase(upperCase),
  "downcase-word": changeCase((word) => word.toLowerCase()),
  "capitalize-word": changeCase((word) => {
    const initial = characterAfter(word, 0);
    return upperCase(word.slice(0, initial)) +
      word.slice(initial).toLowerCase();
  }),
  "undo"({ buffer }, { count }) {
    buffer.undo(count);
  },
  "revert-line"({ buffer, mode }) {
    if (buffer.undo(Infinity) && mode !== "emacs") {
      buffer.cursor = buffer.mark = 0;
    }
  },
} satisfies EditorCommands;
