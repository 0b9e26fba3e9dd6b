/** Commands that move point or the mark. */
import type { EditorCommand, EditorCommands } from "../state/editing.ts";
import { byCharacters, byWords, findCharacter } from "../state/positions.ts";

function stepWords(direction: number): EditorCommand {
  return ({ buffer }, { count }) => {
    buffer.point = byWords(buffer.text, buffer.point, direction * count);
  };
}

/** In vi's command mode, point stays within its line. */
function stepCharacters(direction: number): EditorCommand {
  return ({ buffer, mode }, { count }) => {
    const to = byCharacters(buffer.text, buffer.point, direction * count);
    buffer.point = mode === "vi-command"
      ? Math.min(Math.max(to, buffer.lineStart), buffer.lineEnd)
      : to;
  };
}

function search(direction: number): EditorCommand {
  return function* ({ buffer, keys }, { count }) {
    const character = yield* keys.key();
    const { text, point } = buffer;
    buffer.point = findCharacter(text, point, direction * count, character) ??
      point;
  };
}

export const MOVING = {
  "backward-char": stepCharacters(-1),
  "forward-char": stepCharacters(1),
  "backward-word": stepWords(-1),
  "forward-word": stepWords(1),
  "beginning-of-line"({ buffer }) {
    buffer.point = buffer.lineStart;
  },
  "end-of-line"({ buffer }) {
    buffer.point = buffer.lineEnd;
  },
  "character-search": search(1),
  "character-search-backward": search(-1),
  "set-mark"({ buffer }, { count, hasArgument }) {
    const { text, point } = buffer;
    if (!hasArgument) buffer.mark = point;
    else if (count >= 0 && count <= text.length) {
      buffer.mark = byCharacters(text, 0, count);
    }
  },
  "exchange-point-and-mark"({ buffer }) {
    [buffer.point, buffer.mark] = [buffer.mark, buffer.point];
  },
} satisfies EditorCommands;
