/** The state that editor commands act on. */
import type { Key } from "../keys/key.ts";
import type { Keymap } from "../keys/keymap.ts";
import { KeyQueue, type KeyReader } from "../keys/queue.ts";
import type { Buffer } from "./buffer.ts";
import { Entries } from "./entries.ts";
import { KillRing } from "./kill_ring.ts";

/** What the application tells the editor about the text. */
export interface EditorContext {
  /** Oldest first. */
  readonly history: readonly string[];
  /** Whether `text` is unfinished, so that Enter adds a line to it. */
  isOpen(text: string): boolean;
  complete?(text: string, cursor: number): Completion | undefined;
  /** Whether the first Enter should hold `text` for review, not run it. */
  shouldHold?(text: string): boolean;
}

/** The candidates to replace the text from `start` to `end`. */
export interface Completion {
  readonly start: number;
  readonly end: number;
  readonly choices: readonly string[];
}

export type Mode = "emacs" | "vi-insert" | "vi-command";

export interface EditorSettings {
  /** The mode in which each entry starts. */
  mode: "emacs" | "vi-insert";
  readonly keymaps: Readonly<Record<Mode, Keymap>>;
  /** How many milliseconds to wait for the rest of a key sequence. */
  keyseqTimeout: number;
}

/** An action that a command asks the editor's caller to carry out. */
export type EditorOutcome = "accept" | "exit" | "editOutside" | "clearScreen";

/** How a command was invoked. */
export interface CommandInput {
  /**
   * The numeric argument, 1 by default. A negative one reverses the direction.
   */
  readonly count: number;
  /** Whether the user typed the numeric argument. */
  readonly hasArgument: boolean;
  /** The last of the command's keys. */
  readonly key: Key;
}

/** A command that reads further keys is a generator. */
export type EditorCommand = (
  editing: EditorState,
  call: CommandInput,
) => EditorOutcome | void | KeyReader<EditorOutcome | void>;

export type EditorCommands = Readonly<Record<string, EditorCommand>>;

/** A vi change, which `.` can apply again. */
export type Change = (
  editing: EditorState,
  count: number,
  isRedo?: true,
) => void;

export type Operator = "delete" | "change" | "yank";

/** What a command did. Only the next command and the display can see it. */
export interface CommandEffects {
  readonly killed?: boolean;
  readonly yanked?: boolean;
  /** Point may stay after the last character, even in vi's command mode. */
  readonly isPastEnd?: boolean;
  /** Enter held the entry instead of accepting it. */
  readonly isHeld?: boolean;
  /** The held text that typing has just replaced. */
  readonly dropped?: string;
  /** The candidates of an ambiguous completion. */
  readonly choices?: readonly string[];
  /** The word that `yank-last-arg` took from `back` entries ago. */
  readonly word?: { text: string; nth?: number; back: number; step: number };
  /** The state of a search for the text before point. */
  readonly match?: {
    where: string;
    query: string;
    index: number;
    text?: string;
  };
}

/** The state that is kept from one entry to the next. */
export class EditorMemory {
  readonly keys = new KeyQueue();
  readonly kills = new KillRing();
  /** The query of the last incremental search. */
  query = "";
  /** The last non-incremental search. */
  search?: { query: string; index: number };
  /** Vi's last character search: `f`, `F`, `t` or `T`. */
  characterSearch?: { key: Key; character: string };
  /** Vi's last change, for `.`. */
  change?: {
    apply: Change;
    count: number;
    /** The numeric argument repeats the inserted text, as for `i` and `a`. */
    repeatsText?: boolean;
    /** `.` stays in insert mode, and does not insert the text again. */
    staysInInsertMode?: boolean;
  };
  /** The text that was last typed in vi's insert mode, for `.`. */
  inserted = "";
  /**
   * Builds the change that applies `operator` to the last operator's motion.
   */
  withLastMotion?: (operator: Operator) => Change;
  readonly #entries = new WeakMap<readonly string[], Entries>();

  constructor(readonly settings: EditorSettings) {}

  entriesOf(history: readonly string[]): Entries {
    const entries = this.#entries.get(history) ?? new Entries(history);
    this.#entries.set(history, entries);
    return entries;
  }
}

/** The state of the entry that is being edited. */
export class EditorState {
  readonly entries: Entries;
  mode: Mode;
  /** In overwrite mode, the text that each typed character replaced. */
  overwritten: string[] | undefined;
  /** Shown instead of the prompt during a search or a numeric argument. */
  label: string | undefined;
  /** Shown instead of the entry while a search query is being typed. */
  searchInput: Buffer | undefined;
  /** The effects of the previous command, and those of the current one. */
  previous: CommandEffects = {};
  effects: CommandEffects = {};
  /** Whether vi's command mode has been entered during this entry. */
  hasEnteredCommandMode = false;
  readonly marks = new Map<Key, number>();

  constructor(readonly context: EditorContext, readonly memory: EditorMemory) {
    this.entries = memory.entriesOf(context.history);
    this.entries.restart();
    this.buffer.point = this.buffer.text.length;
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
