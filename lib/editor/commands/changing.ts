/** Commands that insert text, change it in place, or undo changes. */
import { PASTE, textOf } from "../keys/key.ts";
import type {
  EditorCommand,
  EditorCommands,
  EditorState,
} from "../state/editing.ts";
import {
  byCharacters,
  byWords,
  characterAfter,
  characterBefore,
  countCharacters,
} from "../state/positions.ts";
import { copyToKillRing } from "./killing.ts";

/** Typing after a held line replaces it: `-3` and then `5` must not become `-35`. */
export function dropHeldLine(editing: EditorState, typed: string): void {
  const { buffer, previous } = editing;
  if (!previous.isHeld) return;
  // A closing bracket that the line lacks completes it instead.
  const count = (bracket: string): number => buffer.text.split(bracket).length;
  if (typed[0] === ")" && count("(") > count(")")) return;
  editing.effects = { dropped: buffer.text };
  buffer.remove(0, buffer.text.length);
}

/**
 * Inserts `text` `count` times. In overwrite mode it replaces the text at
 * point, which is killed if the user typed a numeric argument.
 */
export function insertTyped(
  editing: EditorState,
  text: string,
  count: number,
  hasArgument = false,
): void {
  const { buffer, overwritten } = editing;
  dropHeldLine(editing, text);
  const added = buffer.repeated(text, count);
  if (overwritten === undefined) return buffer.insert(added);
  const { point, lineEnd } = buffer;
  const end = Math.min(
    byCharacters(buffer.text, point, countCharacters(added)),
    lineEnd,
  );
  if (hasArgument && end > point) copyToKillRing(editing, point, end);
  buffer.asOneStep(() => {
    buffer.insert(added);
    overwritten.push(buffer.remove(buffer.point, end + added.length));
  });
}

function changeCase(change: (word: string) => string): EditorCommand {
  return ({ buffer }, { count }) => {
    const { text, point } = buffer;
    const to = byWords(text, point, count);
    const [start, end] = [Math.min(point, to), Math.max(point, to)];
    const words = text.slice(start, end);
    buffer.replace(start, end, words.replace(/[\p{L}\p{N}\p{M}]+/gu, change));
  };
}

/** Like `toUpperCase`, but skips letters that would get longer, such as `ß`. */
function upperCase(text: string): string {
  return text.replace(/./gu, (letter) => {
    const capital = letter.toUpperCase();
    return capital.length === letter.length ? capital : letter;
  });
}

export const CHANGING = {
  "self-insert"(editing, { key, count, hasArgument }) {
    insertTyped(editing, [...key].at(-1)!, count, hasArgument);
  },
  "bracketed-paste-begin"(editing, { key }) {
    const { buffer } = editing;
    const text = key.slice(PASTE.length);
    dropHeldLine(editing, text);
    buffer.mark = buffer.point;
    buffer.insert(text);
  },
  *"quoted-insert"(editing, { count }) {
    // A negative argument -n quotes the next n keys, once each.
    for (let left = Math.max(-count, 1); left > 0; left--) {
      const key = yield* editing.keys.key();
      editing.buffer.insert(
        editing.buffer.repeated(textOf(key) ?? key, count < 0 ? 1 : count),
      );
    }
  },
  "tab-insert"(editing, { count, hasArgument }) {
    insertTyped(editing, "\t", count, hasArgument);
  },
  "overwrite-mode"(editing, { count, hasArgument }) {
    const isOn = hasArgument ? count > 0 : !editing.overwritten;
    editing.overwritten = isOn ? [] : undefined;
  },
  "transpose-chars"({ buffer }, { count }) {
    const { text, point, lineStart, lineEnd } = buffer;
    const isAtEnd = point === lineEnd;
    const middle = isAtEnd ? characterBefore(text, point) : point;
    if (middle <= lineStart || count === 0) return;
    const start = characterBefore(text, middle);
    const to = byCharacters(text, middle, isAtEnd ? 1 : Math.max(count, 0));
    buffer.asOneStep(() => {
      const dragged = buffer.remove(start, middle);
      buffer.point = Math.min(to, lineEnd) - dragged.length;
      buffer.insert(dragged);
    });
  },
  "transpose-words"({ buffer }, { count }) {
    const { text, point } = buffer;
    const end = byWords(text, point, count);
    const secondStart = byWords(text, end, -1);
    const start = byWords(text, secondStart, -count);
    const firstEnd = byWords(text, start, 1);
    if (start === secondStart || secondStart < firstEnd) return;
    buffer.asOneStep(() => {
      const secondWord = buffer.remove(secondStart, end);
      buffer.insert(text.slice(start, firstEnd));
      buffer.remove(start, firstEnd);
      buffer.insert(secondWord);
    });
    buffer.point = end;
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
      buffer.point = buffer.mark = 0;
    }
  },
} satisfies EditorCommands;
