/** The search of the history that goes on as its text is typed. */
import { control, ESC, type Key, PAUSE, RUBOUT, textOf } from "../keys/key.ts";
import type { Reading } from "../keys/queue.ts";
import type { Command, Commands, Editing } from "../state/editing.ts";
import { ALPHANUMERIC, characterBefore, runEnd } from "../state/positions.ts";
import { recall } from "./history.ts";

const DIRECTIONS: Readonly<Record<string, number>> = {
  "reverse-search-history": -1,
  "forward-search-history": 1,
};

class Search {
  query = "";
  hasFailed = false;
  /** An entry that reads the same as the last one found is passed over. */
  #found: string | undefined;

  constructor(private readonly editing: Editing, public direction: number) {}

  get label(): string {
    const failed = this.hasFailed ? "failed " : "";
    const reverse = this.direction < 0 ? "reverse-" : "";
    return `(${failed}${reverse}i-search)'${this.query}': `;
  }

  /** Goes to the nearest match, but with `skip` not to the one at the cursor. */
  find(query: string, skip = false): void {
    const { editing, editing: { entries, buffer }, direction } = this;
    this.query = query;
    this.hasFailed = false;
    if (query === "") return;
    let from = buffer.cursor + (skip ? direction : 0);
    for (let i = entries.index; i >= 0 && i <= entries.newest; i += direction) {
      const text = entries.textAt(i);
      const at = direction < 0
        ? text.lastIndexOf(query, from)
        : text.indexOf(query, from);
      const isNew = i === entries.index || text !== this.#found;
      if (at >= 0 && isNew && (direction > 0 || from >= 0)) {
        this.#found = text;
        recall(editing, i);
        editing.buffer.cursor = at;
        return;
      }
      from = direction < 0 ? Infinity : 0;
    }
    this.hasFailed = true;
  }

  /** Returns whether the key belongs to the search. */
  take(key: Key, command: string | undefined): boolean {
    const { query, editing: { buffer, memory } } = this;
    const rest = buffer.text.slice(
      buffer.cursor + query.length,
      buffer.lineEnd,
    );
    const direction = DIRECTIONS[command ?? ""];
    const typed = textOf(key);
    if (typed !== undefined) this.find(query + typed);
    else if (direction === this.direction) {
      this.find(query || memory.query, query !== "");
    } else if (direction !== undefined) {
      this.direction = direction;
      this.find(query);
    } else if (key === RUBOUT || command === "backward-delete-char") {
      this.find(query.slice(0, characterBefore(query, query.length)));
    } else if (key === control("W")) {
      this.find(query + rest.slice(0, runEnd(rest, 0, ALPHANUMERIC)));
    } else if (key === control("Y")) this.find(query + rest);
    else return false;
    return true;
  }
}

/** Esc ends the search, and is also the start of a key if more follows at once. */
function* afterEsc({ keys }: Editing): Reading<void> {
  const next = yield* keys.keyOrPause();
  if (next !== PAUSE) keys.putBack([ESC, next]);
}

function searchHistory(direction: number): Command {
  return function* (editing, { count }) {
    const { keys, keymap, memory, entries: { index }, buffer: { cursor } } =
      editing;
    const search = new Search(editing, count < 0 ? -direction : direction);
    for (;;) {
      editing.label = search.label;
      const key = yield* keys.key();
      const binding = keymap.get(key);
      const command = typeof binding === "string" ? binding : undefined;
      if (search.take(key, command)) continue;
      editing.label = undefined;
      if (key === control("G") || command === "abort") {
        recall(editing, index);
        editing.buffer.cursor = cursor;
        return;
      }
      memory.query = search.query;
      // An entry that is found unfinished goes on at its end.
      if (
        command === "insert-newline" ||
        command === "accept-line" && key !== "\n"
      ) {
        editing.buffer.cursor = editing.buffer.text.length;
      }
      if (key === ESC) yield* afterEsc(editing);
      else if (key !== "\n") keys.putBack([key]);
      return;
    }
  };
}

export const INCREMENTAL = {
  "reverse-search-history": searchHistory(-1),
  "forward-search-history": searchHistory(1),
} satisfies Commands;
