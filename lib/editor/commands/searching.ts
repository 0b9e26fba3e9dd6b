/** Non-incremental searches of the history: the whole query is known first. */
import { control, ESC, isEnter, RUBOUT, textOf } from "../keys/key.ts";
import type { KeyReader } from "../keys/queue.ts";
import { Buffer } from "../state/buffer.ts";
import type {
  EditorCommand,
  EditorCommands,
  EditorState,
} from "../state/editing.ts";
import { byBigWords, byCharacters } from "../state/positions.ts";
import { afterEsc } from "./incremental.ts";
import { byLines, moveByLine, recall } from "./history.ts";

/** Replaces the text with a copy of a history entry. */
function copyEntry({ buffer, entries }: EditorState, index: number): void {
  buffer.replace(0, buffer.text.length, entries.textAt(index));
  buffer.mark = buffer.text.length;
}

/** Finds entries that start with, or contain, the text before point. */
function searchTextBeforePoint(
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
      query: buffer.text.slice(0, buffer.point),
      index: entries.index,
    };
    const { query } = match;
    editing.effects = { match };
    if (query === "") return byLines(direction)(editing, call);
    const matches = (text: string): boolean =>
      where === "start" ? text.startsWith(query) : text.includes(query);
    const from = match.index;
    let left = Math.abs(steps);
    while (left > 0) {
      const index = entries.find(match.index, Math.sign(steps), matches);
      if (index === undefined) break;
      // A duplicate of the previous match does not count.
      if (entries.textAt(index) !== match.text) left--;
      [match.index, match.text] = [index, entries.textAt(index)];
    }
    if (match.index === from) {
      buffer.point = query.length;
      return;
    }
    copyEntry(editing, match.index);
    const { text } = buffer;
    if (where === "start") buffer.point = query.length;
    // A search that ran out of entries leaves point at the end.
    else if (left === 0) {
      buffer.point = steps < 0 ? text.lastIndexOf(query) : text.indexOf(query);
    }
  };
}

/** Reads a query at its own prompt. Returns `undefined` if the user cancels. */
function* readQuery(
  editing: EditorState,
  label: string,
): KeyReader<string | undefined> {
  const field = editing.searchInput = new Buffer();
  editing.label = label;
  try {
    for (;;) {
      const key = yield* editing.keys.key();
      const { text, point } = field;
      if (isEnter(key)) return text;
      if (key === RUBOUT || key === "\b") {
        if (text === "") return;
        field.remove(byCharacters(text, point, -1), point);
      } else if (key === control("W")) {
        field.remove(byBigWords(text, point, -1), point);
      } else if (key === control("U")) field.remove(0, point);
      else if (key === control("G")) return;
      else if (key === ESC) {
        yield* afterEsc(editing);
        return;
      } else field.insert(textOf(key) ?? "");
    }
  } finally {
    editing.searchInput = editing.label = undefined;
  }
}

/** Repeats the last search. A leading `^` anchors it to the entry's start. */
function searchAgain(editing: EditorState, direction: number): void {
  const { entries, memory: { search }, mode } = editing;
  if (search === undefined) return;
  const { query } = search;
  editing.buffer.point = 0;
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
  editing.buffer.point = 0;
}

/** Reads a query and searches for it. An empty one repeats the last search. */
function* promptAndSearch(
  editing: EditorState,
  direction: number,
  label: string,
): KeyReader<void> {
  const { entries: { index }, memory } = editing;
  const query = yield* readQuery(editing, label);
  if (query === undefined) return;
  if (query !== "") memory.search = { query, index };
  searchAgain(editing, direction);
}

export const SEARCHING = {
  "history-search-backward": searchTextBeforePoint(-1, "start"),
  "history-search-forward": searchTextBeforePoint(1, "start"),
  "history-substring-search-backward": searchTextBeforePoint(-1, "anywhere"),
  "history-substring-search-forward": searchTextBeforePoint(1, "anywhere"),
  "non-incremental-reverse-search-history": (editing) =>
    promptAndSearch(editing, -1, ":"),
  "non-incremental-forward-search-history": (editing) =>
    promptAndSearch(editing, 1, ":"),
  "non-incremental-reverse-search-history-again": (editing) =>
    searchAgain(editing, -1),
  "non-incremental-forward-search-history-again": (editing) =>
    searchAgain(editing, 1),
  "vi-search": (editing, { key }) =>
    key === "?"
      ? promptAndSearch(editing, 1, "?")
      : promptAndSearch(editing, -1, "/"),
  "vi-search-again": (editing, { key }) =>
    searchAgain(editing, key === "N" ? 1 : -1),
} satisfies EditorCommands;
