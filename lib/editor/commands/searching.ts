/** Searches of the history for a text that is whole before they start. */
import { control, ESC, isEnter, RUBOUT, textOf } from "../keys/key.ts";
import type { Reading } from "../keys/queue.ts";
import { Buffer } from "../state/buffer.ts";
import type {
  Editing,
  EditorCommand,
  EditorCommands,
} from "../state/editing.ts";
import { byBlankWords, byCharacters } from "../state/positions.ts";
import { afterEsc } from "./incremental.ts";
import { byLines, moveByLine, recall } from "./history.ts";

/** Puts a copy of an entry in place of the text. */
function copyEntry({ buffer, entries }: Editing, index: number): void {
  buffer.replace(0, buffer.text.length, entries.textAt(index));
  buffer.mark = buffer.text.length;
}

/** For entries that start with the text before the cursor, or else hold it. */
function searchTyped(
  direction: number,
  where: "start" | "anywhere",
): EditorCommand {
  return (editing, call) => {
    const { buffer, entries, previous } = editing;
    const steps = direction * call.count;
    const isRepeat = previous.match?.where === where;
    if (!isRepeat && moveByLine(buffer, steps)) return;
    const match = isRepeat ? previous.match! : {
      where,
      query: buffer.text.slice(0, buffer.cursor),
      index: entries.index,
    };
    const { query } = match;
    editing.trail = { match };
    if (query === "") return byLines(direction)(editing, call);
    const fits = (text: string): boolean =>
      where === "start" ? text.startsWith(query) : text.includes(query);
    const from = match.index;
    let left = Math.abs(steps);
    while (left > 0) {
      const index = entries.find(match.index, Math.sign(steps), fits);
      if (index === undefined) break;
      // An entry that repeats the last one found does not count.
      if (entries.textAt(index) !== match.text) left--;
      [match.index, match.text] = [index, entries.textAt(index)];
    }
    if (match.index === from) {
      buffer.cursor = query.length;
      return;
    }
    copyEntry(editing, match.index);
    const { text } = buffer;
    if (where === "start") buffer.cursor = query.length;
    // A search that ran out of entries leaves the cursor at the end.
    else if (left === 0) {
      buffer.cursor = steps < 0 ? text.lastIndexOf(query) : text.indexOf(query);
    }
  };
}

/** `undefined` if the user backs out. */
function* readQuery(
  editing: Editing,
  label: string,
): Reading<string | undefined> {
  const field = editing.field = new Buffer();
  editing.label = label;
  try {
    for (;;) {
      const key = yield* editing.keys.key();
      const { text, cursor } = field;
      if (isEnter(key)) return text;
      if (key === RUBOUT || key === "\b") {
        if (text === "") return;
        field.remove(byCharacters(text, cursor, -1), cursor);
      } else if (key === control("W")) {
        field.remove(byBlankWords(text, cursor, -1), cursor);
      } else if (key === control("U")) field.remove(0, cursor);
      else if (key === control("G")) return;
      else if (key === ESC) return void (yield* afterEsc(editing));
      else field.insert(textOf(key) ?? "");
    }
  } finally {
    editing.field = editing.label = undefined;
  }
}

/** A `^` before the text ties it to the start of the entry. */
function searchAgain(editing: Editing, direction: number): void {
  const { entries, memory: { search }, mode } = editing;
  if (search === undefined) return;
  const { query } = search;
  editing.buffer.cursor = 0;
  const index = entries.find(
    Math.min(search.index, entries.newest),
    direction,
    (text) =>
      query[0] === "^" ? text.startsWith(query.slice(1)) : text.includes(query),
  );
  if (index === undefined) return;
  search.index = index;
  if (mode === "emacs") copyEntry(editing, index);
  else recall(editing, index);
  editing.buffer.cursor = 0;
}

/** An empty text repeats the last search. */
function* searchAnew(
  editing: Editing,
  direction: number,
  label: string,
): Reading<void> {
  const { entries: { index }, memory } = editing;
  const query = yield* readQuery(editing, label);
  if (query === undefined) return;
  if (query !== "") memory.search = { query, index };
  searchAgain(editing, direction);
}

export const SEARCHING = {
  "history-search-backward": searchTyped(-1, "start"),
  "history-search-forward": searchTyped(1, "start"),
  "history-substring-search-backward": searchTyped(-1, "anywhere"),
  "history-substring-search-forward": searchTyped(1, "anywhere"),
  "non-incremental-reverse-search-history": (editing) =>
    searchAnew(editing, -1, ":"),
  "non-incremental-forward-search-history": (editing) =>
    searchAnew(editing, 1, ":"),
  "non-incremental-reverse-search-history-again": (editing) =>
    searchAgain(editing, -1),
  "non-incremental-forward-search-history-again": (editing) =>
    searchAgain(editing, 1),
  "vi-search": (editing, { key }) =>
    key === "?" ? searchAnew(editing, 1, "?") : searchAnew(editing, -1, "/"),
  "vi-search-again": (editing, { key }) =>
    searchAgain(editing, key === "N" ? 1 : -1),
} satisfies EditorCommands;
