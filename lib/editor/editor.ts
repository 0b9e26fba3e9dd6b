/** The state of an entry being typed. It knows nothing of terminals. */
import {
  ALPHANUMERIC,
  characterAfter,
  characterBefore,
  lineEnd,
  lineStart,
  NOT_BLANK,
  wordAfter,
  wordBefore,
} from "./buffer.ts";
import type { Action, Input } from "./keys.ts";

export interface EditorContext {
  /** Oldest first. */
  readonly history: readonly string[];
  /** The last text killed, which outlives the entry. */
  killed: string;
  /** Enter adds a line to this text and does not accept it. */
  isOpen(text: string): boolean;
  complete?(text: string, cursor: number): Completion | undefined;
  /** The first Enter on this text is refused, so that the user looks again. */
  holds?(text: string): boolean;
}

/** What may stand in place of a part of the text. */
export interface Completion {
  readonly start: number;
  readonly end: number;
  readonly choices: readonly string[];
}

const MOST_UNDONE = 200;

export interface Search {
  query: string;
  failed: boolean;
  /** What to go back to if the search is cancelled. */
  readonly from: { index: number; cursor: number };
}

interface State {
  readonly text: string;
  readonly cursor: number;
  /** The history entry that it is a state of. */
  readonly index: number;
}

export class Editor {
  text = "";
  cursor = 0;
  search: Search | null = null;
  /** What Tab could not choose between. */
  choices: readonly string[] = [];
  /** The last key was an Enter that was refused. */
  isHeld = false;
  /** The history entry shown; one past the last for the new entry. */
  #index: number;
  /** Changes to entries, kept while the user moves through history. */
  readonly #drafts = new Map<number, string>();
  /** What undoing goes back to, oldest first. */
  readonly #undone: State[] = [];
  #isTyping = false;
  #wasKill = false;
  #isKill = false;

  constructor(private readonly context: EditorContext) {
    this.#index = context.history.length;
  }

  /** Returns how the entry ends, if this input ends it. */
  apply(input: Input): "accept" | "exit" | undefined {
    [this.#wasKill, this.#isKill] = [this.#isKill, false];
    const wasHeld = this.isHeld;
    this.isHeld = false;
    this.choices = [];
    if (this.search !== null && this.#searchWith(this.search, input)) return;
    const wasSearching = this.search !== null;
    this.search = null;
    if (input === "deleteOrExit" && this.text === "") return "exit";
    if (input === "accept" && !this.context.isOpen(this.text)) {
      this.isHeld = !wasHeld && (this.context.holds?.(this.text) ?? false);
      return this.isHeld ? undefined : "accept";
    }
    if (input === "undo") return void this.#undo();
    const before = { text: this.text, cursor: this.cursor, index: this.#index };
    if (typeof input === "object") {
      // Whoever types on after Enter means a new line: `-3` and `5` are not `-35`.
      if (wasHeld && this.cursor === this.text.length) this.#insert("\n");
      this.#insert(input.text);
    } else if (input === "accept" || input === "newLine") {
      if (wasSearching) this.cursor = this.text.length;
      this.#insert("\n");
    } else this.#edit(input);
    this.#remember(
      before,
      typeof input === "object" && /^\S+$/.test(input.text),
    );
  }

  /** Puts other text in place of the whole, as one step to undo. */
  replaceAll(text: string): void {
    const before = { text: this.text, cursor: this.cursor, index: this.#index };
    this.isHeld = false;
    this.search = null;
    this.#replace(0, this.text.length, text);
    this.#remember(before, false);
  }

  /** The typing of one word is one step. */
  #remember(before: State, isTyping: boolean): void {
    const goesOn = isTyping && this.#isTyping;
    this.#isTyping = isTyping;
    if (before.index !== this.#index || before.text === this.text || goesOn) {
      return;
    }
    if (this.#undone.push(before) > MOST_UNDONE) this.#undone.shift();
  }

  #undo(): void {
    this.#isTyping = false;
    const at = this.#undone.findLastIndex(({ index }) => index === this.#index);
    if (at >= 0) {
      [{ text: this.text, cursor: this.cursor }] = this.#undone.splice(at, 1);
    }
  }

  #edit(action: Action): void {
    const { text, cursor } = this;
    const start = lineStart(text, cursor);
    const end = lineEnd(text, cursor);
    switch (action) {
      case "left":
        return this.#move(characterBefore(text, cursor));
      case "right":
        return this.#move(characterAfter(text, cursor));
      case "wordLeft":
        return this.#move(wordBefore(text, cursor, ALPHANUMERIC));
      case "wordRight":
        return this.#move(wordAfter(text, cursor));
      case "lineStart":
        return this.#move(start);
      case "lineEnd":
        return this.#move(end);
      case "up":
        return start === 0
          ? this.#recall(this.#index - 1)
          : this.#moveToLine(lineStart(text, start - 1), cursor - start);
      case "down":
        if (end < text.length) return this.#moveToLine(end + 1, cursor - start);
        if (this.#index === this.context.history.length) return;
        this.#recall(this.#index + 1);
        return this.#move(lineEnd(this.text, 0));
      case "older":
        return this.#recall(this.#index - 1);
      case "newer":
        return this.#recall(this.#index + 1);
      case "deleteLeft":
        return this.#replace(characterBefore(text, cursor), cursor, "");
      case "deleteRight":
      case "deleteOrExit":
        return this.#replace(cursor, characterAfter(text, cursor), "");
      case "killToStart":
        return this.#kill(start, cursor);
      case "killToEnd":
        return this.#kill(cursor, end > cursor ? end : end + 1);
      case "killBlankWord":
        return this.#kill(wordBefore(text, cursor, NOT_BLANK), cursor);
      case "killWordLeft":
        return this.#kill(wordBefore(text, cursor, ALPHANUMERIC), cursor);
      case "killWordRight":
        return this.#kill(cursor, wordAfter(text, cursor));
      case "yank":
        return this.#insert(this.context.killed);
      case "transpose":
        return this.#transpose(start, end);
      case "complete":
        return this.#complete();
      case "search": {
        const from = { index: this.#index, cursor };
        this.search = { query: "", failed: false, from };
      }
    }
  }

  #move(cursor: number): void {
    this.cursor = cursor;
  }

  #moveToLine(start: number, column: number): void {
    const end = lineEnd(this.text, start);
    this.cursor = start + column >= end
      ? end
      : characterBefore(this.text, characterAfter(this.text, start + column));
  }

  #replace(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
  }

  #insert(text: string): void {
    this.#replace(this.cursor, this.cursor, text);
  }

  /** Kills that follow each other are yanked as one. */
  #kill(start: number, end: number): void {
    const text = this.text.slice(start, end);
    const earlier = this.#wasKill ? this.context.killed : "";
    this.#isKill = this.#wasKill || text !== "";
    if (text === "") return;
    this.context.killed = start < this.cursor ? text + earlier : earlier + text;
    this.#replace(start, end, "");
  }

  #transpose(start: number, end: number): void {
    const { text, cursor } = this;
    const middle = cursor === end ? characterBefore(text, cursor) : cursor;
    if (middle <= start) return;
    const from = characterBefore(text, middle);
    const to = characterAfter(text, middle);
    this.#replace(from, to, text.slice(middle, to) + text.slice(from, middle));
  }

  #complete(): void {
    const completion = this.context.complete?.(this.text, this.cursor);
    if (completion === undefined) return this.#insert(" ".repeat(8));
    const { start, end, choices } = completion;
    if (choices.length === 0) return;
    const shared = [...choices[0]];
    while (!choices.every((choice) => choice.startsWith(shared.join("")))) {
      shared.pop();
    }
    this.#replace(start, end, shared.join(""));
    if (choices.length > 1) this.choices = choices;
  }

  #entry(index: number): string {
    return this.#drafts.get(index) ?? this.context.history[index] ?? "";
  }

  #recall(index: number): void {
    if (index < 0 || index > this.context.history.length) return;
    this.#drafts.set(this.#index, this.text);
    this.#index = index;
    this.text = this.#entry(index);
    this.cursor = this.text.length;
  }

  /** Returns whether the search took the input; any other input ends it. */
  #searchWith(search: Search, input: Input): boolean {
    const { index, cursor } = search.from;
    if (typeof input === "object") {
      search.query += input.text;
      this.#find(search, Math.min(this.#index, index - 1));
    } else if (input === "search") {
      this.#find(search, this.#index - 1, this.text);
    } else if (input === "deleteLeft") {
      const { query } = search;
      search.query = query.slice(0, characterBefore(query, query.length));
      this.#find(search, index - 1);
    } else if (input === "cancelSearch") {
      this.#recall(index);
      this.cursor = cursor;
      this.search = null;
    } else return false;
    return true;
  }

  #find(search: Search, newest: number, other?: string): void {
    search.failed = false;
    if (search.query === "") return;
    for (let index = newest; index >= 0; index--) {
      const entry = this.#entry(index);
      if (entry === other || !entry.includes(search.query)) continue;
      this.#recall(index);
      this.cursor = entry.lastIndexOf(search.query);
      return;
    }
    search.failed = true;
  }
}
