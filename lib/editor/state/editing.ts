/** All that a command acts on. */
import type { Key } from "../keys/key.ts";
import type { Keymap } from "../keys/keymap.ts";
import { KeyQueue, type Reading } from "../keys/queue.ts";
import type { Buffer } from "./buffer.ts";
import { Entries } from "./entries.ts";
import { KillRing } from "./kill_ring.ts";

/** What the editor's user knows of the text. */
export interface EditorContext {
  /** Oldest first. */
  readonly history: readonly string[];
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

export type Mode = "emacs" | "vi-insert" | "vi-command";

export interface EditorSettings {
  /** The one in which an entry starts. */
  mode: "emacs" | "vi-insert";
  readonly keymaps: Readonly<Record<Mode, Keymap>>;
  /** How long a key that may begin a sequence waits for the rest. */
  keyseqTimeout: number;
}

/** What a command cannot do itself, and asks of whoever has the terminal. */
export type EditorOutcome = "accept" | "exit" | "editOutside" | "clearScreen";

export interface Call {
  /** Negative for the other direction. */
  readonly count: number;
  /** The count was typed. */
  readonly isCounted: boolean;
  /** The last of the command's keys. */
  readonly key: Key;
}

/** One that needs further keys is a generator. */
export type EditorCommand = (
  editing: Editing,
  call: Call,
) => EditorOutcome | void | Reading<EditorOutcome | void>;

export type EditorCommands = Readonly<Record<string, EditorCommand>>;

export type Change = (editing: Editing, count: number, isRedo?: true) => void;

export type Operator = "delete" | "change" | "yank";

/** What one command leaves for the next alone. */
export interface Trail {
  readonly killed?: boolean;
  readonly yanked?: boolean;
  /** Even in vi's command mode, the cursor may stay after the last character. */
  readonly isPastEnd?: boolean;
  /** Enter was refused. */
  readonly isHeld?: boolean;
  /** The held text that typing has just replaced. */
  readonly dropped?: string;
  /** What Tab could not choose between. */
  readonly choices?: readonly string[];
  /** The word that was taken from so many entries back. */
  readonly word?: { text: string; nth?: number; back: number; step: number };
  /** The entry that was found for this text. */
  readonly match?: {
    where: string;
    query: string;
    index: number;
    text?: string;
  };
}

/** What outlives an entry. */
export class Memory {
  readonly keys = new KeyQueue();
  readonly kills = new KillRing();
  /** Of the last incremental search. */
  query = "";
  /** Of the last search whose text was typed first. */
  search?: { query: string; index: number };
  /** Of vi's last `f`, `F`, `t` or `T`. */
  found?: { key: Key; character: string };
  /** For vi's `.`: the last change, and what was typed after it. */
  change?: {
    apply: Change;
    count: number;
    repeatsText?: boolean;
    leavesTyping?: boolean;
  };
  inserted = "";
  /** What an operator does over the last motion that any of them had. */
  overLastMotion?: (operator: Operator) => Change;
  readonly #entries = new WeakMap<readonly string[], Entries>();

  constructor(readonly settings: EditorSettings) {}

  entriesOf(history: readonly string[]): Entries {
    const entries = this.#entries.get(history) ?? new Entries(history);
    this.#entries.set(history, entries);
    return entries;
  }
}

export class Editing {
  readonly entries: Entries;
  mode: Mode;
  /** While typing goes over the text: what each character took the place of. */
  overwritten: string[] | undefined;
  /** Stands in place of the prompt during a search or a count. */
  label: string | undefined;
  /** Stands in place of the text while a search's own is typed. */
  field: Buffer | undefined;
  /** From the command before, and for the one after. */
  previous: Trail = {};
  trail: Trail = {};
  /** Vi's command mode has been entered. */
  hasCommanded = false;
  readonly marks = new Map<Key, number>();

  constructor(readonly context: EditorContext, readonly memory: Memory) {
    this.entries = memory.entriesOf(context.history);
    this.entries.restart();
    this.buffer.cursor = this.buffer.text.length;
    this.mode = memory.settings.mode;
  }

  get buffer(): Buffer {
    return this.entries.buffer;
  }

  get keys(): KeyQueue {
    return this.memory.keys;
  }

  get keymap(): Keymap {
    return this.memory.settings.keymaps[this.mode];
  }
}
