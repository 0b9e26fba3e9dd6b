/** Incremental search of the history: it searches as the query is typed. */
import { control, ESC, type Key, PAUSE, RUBOUT, textOf } from "../keys/key.ts";
import type { KeyReader } from "../keys/queue.ts";
import type {
  EditorCommand,
  EditorCommands,
  EditorState,
} from "../state/editing.ts";
import {
  ALPHANUMERIC,
  characterBefore,
  characterStart,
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
  /** Where the search stopped. After a failure, this is not the entry shown. */
  #position: { text: string; at: number };
  /** The entry that matched last. Entries with the same text are skipped. */
  #lastMatch: string | undefined;

  constructor(private readonly editing: EditorState, public direction: number) {
    this.#position = { text: editing.buffer.text, at: editing.buffer.point };
  }

  get label(): string {
    const failed = this.hasFailed ? "failed " : "";
    const reverse = this.direction < 0 ? "reverse-" : "";
    return `(${failed}${reverse}i-search)'${this.query}': `;
  }

  /** Where point is left when the search ends. */
  get point(): number {
    const { text } = this.editing.buffer;
    const at = Math.max(this.#position.at, 0);
    return at >= text.length ? text.length : characterStart(text, at);
  }

  find(query: string): void {
    const { editing, editing: { entries }, direction } = this;
    this.query = query;
    this.hasFailed = false;
    if (query === "") return;
    let { index } = entries;
    while (!this.#findInEntry()) {
      let text: string;
      do {
        index += direction;
        this.hasFailed = index < 0 || index > entries.newest;
        if (this.hasFailed) return;
        text = entries.textAt(index);
        this.#position.text = text;
      } while (text === this.#lastMatch || text.length < query.length);
      this.#position.at = direction < 0 ? text.length : 0;
    }
    recall(editing, index);
    this.#lastMatch = editing.buffer.text;
    editing.buffer.point = this.point;
  }

  /** Moves to the next match within the entry, or else to where matches end. */
  #findInEntry(): boolean {
    const { query, direction } = this;
    const { text, at } = this.#position;
    let found: number;
    if (direction < 0) {
      found = at < 0 ? -1 : text.lastIndexOf(query, at);
      this.#position.at = Math.max(found, 0);
    } else {
      found = text.indexOf(query, at);
      const end = Math.max(text.length - query.length + 1, at);
      this.#position.at = found < 0 ? end : found;
    }
    return found >= 0;
  }

  /** Returns false if `key` is not a search key, and so ends the search. */
  handleKey(key: Key, command: string | undefined): boolean {
    const { query, editing: { buffer, memory } } = this;
    const rest = buffer.text.slice(
      buffer.point + query.length,
      buffer.lineEnd,
    );
    const direction = DIRECTIONS[command ?? ""];
    const typed = textOf(key);
    if (typed !== undefined) this.find(query + typed);
    else if (direction === this.direction) {
      if (query !== "") this.#position.at += direction;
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

/**
 * Called after an Esc has ended a search. If another key follows without a
 * pause, the Esc also starts a key sequence, so both go back on the queue.
 */
export function* afterEsc({ keys }: EditorState): KeyReader<void> {
  const next = yield* keys.keyOrPause();
  if (next !== PAUSE) keys.putBack([ESC, next]);
}

function searchHistory(direction: number): EditorCommand {
  return function* (editing, { count }) {
    const { keys, keymap, memory } = editing;
    const { index } = editing.entries;
    const { point } = editing.buffer;
    const search = new Search(editing, count < 0 ? -direction : direction);
    for (;;) {
      editing.label = search.label;
      const key = yield* keys.key();
      const binding = keymap.get(key);
      const command = typeof binding === "string" ? binding : undefined;
      if (search.handleKey(key, command)) continue;
      editing.label = undefined;
      if (key === control("G") || command === "abort") {
        recall(editing, index);
        editing.buffer.point = point;
        return;
      }
      memory.query = search.query;
      const { buffer } = editing;
      // If Enter adds a line to an unfinished entry, it must do so at the end.
      buffer.point = key === "\r" ? buffer.text.length : search.point;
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
