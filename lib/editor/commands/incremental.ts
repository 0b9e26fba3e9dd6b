/** The search of the history that goes on as its text is typed. */
import { control, ESC, type Key, PAUSE, RUBOUT, textOf } from "../keys/key.ts";
import type { Reading } from "../keys/queue.ts";
import type {
  Editing,
  EditorCommand,
  EditorCommands,
} from "../state/editing.ts";
import {
  ALPHANUMERIC,
  characterAfter,
  characterBefore,
  runEnd,
} from "../state/positions.ts";
import { recall } from "./history.ts";

const DIRECTIONS: Readonly<Record<string, number>> = {
  "reverse-search-history": -1,
  "forward-search-history": 1,
};

class Search {
  query = "";
  hasFailed = false;
  /** Where the looking stopped. After a failure, that is not the entry shown. */
  #place: { text: string; at: number };
  /** An entry that reads the same as the last one found is passed over. */
  #found: string | undefined;

  constructor(private readonly editing: Editing, public direction: number) {
    this.#place = { text: editing.buffer.text, at: editing.buffer.cursor };
  }

  get label(): string {
    const failed = this.hasFailed ? "failed " : "";
    const reverse = this.direction < 0 ? "reverse-" : "";
    return `(${failed}${reverse}i-search)'${this.query}': `;
  }

  /** Where the cursor is left when the search ends. */
  get cursor(): number {
    const { text } = this.editing.buffer;
    const at = Math.max(this.#place.at, 0);
    return at >= text.length
      ? text.length
      : characterBefore(text, characterAfter(text, at));
  }

  find(query: string): void {
    const { editing, editing: { entries }, direction } = this;
    this.query = query;
    this.hasFailed = false;
    if (query === "") return;
    let { index } = entries;
    while (!this.#findInPlace()) {
      let text: string;
      do {
        index += direction;
        this.hasFailed = index < 0 || index > entries.newest;
        if (this.hasFailed) return;
        text = entries.textAt(index);
        this.#place.text = text;
      } while (text === this.#found || text.length < query.length);
      this.#place.at = direction < 0 ? text.length : 0;
    }
    recall(editing, index);
    this.#found = editing.buffer.text;
    editing.buffer.cursor = this.cursor;
  }

  #findInPlace(): boolean {
    const { query, direction } = this;
    const { text, at } = this.#place;
    const found = direction > 0
      ? text.indexOf(query, at)
      : at < 0
      ? -1
      : text.lastIndexOf(query, at);
    const end = direction < 0
      ? 0
      : Math.max(text.length - query.length + 1, at);
    this.#place.at = found < 0 ? end : found;
    return found >= 0;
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
      if (query !== "") this.#place.at += direction;
      this.find(query || memory.query);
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
export function* afterEsc({ keys }: Editing): Reading<void> {
  const next = yield* keys.keyOrPause();
  if (next !== PAUSE) keys.putBack([ESC, next]);
}

function searchHistory(direction: number): EditorCommand {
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
      const { buffer } = editing;
      // An entry that Enter does not end goes on at its end.
      buffer.cursor = key === "\r" ? buffer.text.length : search.cursor;
      if (key === ESC) yield* afterEsc(editing);
      else if (key !== "\n") keys.putBack([key]);
      return;
    }
  };
}

export const INCREMENTAL = {
  "reverse-search-history": searchHistory(-1),
  "forward-search-history": searchHistory(1),
} satisfies EditorCommands;
