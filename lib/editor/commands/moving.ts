/** Commands that move the cursor or the mark. */
import type { Command, Commands } from "../state/editing.ts";
import {
  byCharacters,
  byWords,
  findCharacter,
  type Stride,
} from "../state/positions.ts";

function move(by: Stride, direction: number): Command {
  return ({ buffer }, { count }) => {
    buffer.cursor = by(buffer.text, buffer.cursor, direction * count);
  };
}

function search(direction: number): Command {
  return function* ({ buffer, keys }, { count }) {
    const character = yield* keys.key();
    const { text, cursor } = buffer;
    buffer.cursor = findCharacter(text, cursor, direction * count, character) ??
      cursor;
  };
}

export const MOVING = {
  "backward-char": move(byCharacters, -1),
  "forward-char": move(byCharacters, 1),
  "backward-word": move(byWords, -1),
  "forward-word": move(byWords, 1),
  "beginning-of-line"({ buffer }) {
    buffer.cursor = buffer.lineStart;
  },
  "end-of-line"({ buffer }) {
    buffer.cursor = buffer.lineEnd;
  },
  "character-search": search(1),
  "character-search-backward": search(-1),
  "set-mark"({ buffer }, { count, isCounted }) {
    const { text, cursor } = buffer;
    if (!isCounted) buffer.mark = cursor;
    else if (count >= 0 && count <= text.length) {
      buffer.mark = byCharacters(text, 0, count);
    }
  },
  "exchange-point-and-mark"({ buffer }) {
    [buffer.cursor, buffer.mark] = [buffer.mark, buffer.cursor];
  },
} satisfies Commands;
