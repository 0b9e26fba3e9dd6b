/** The keys of a keymap in words, for help and for docs/keys.md. */
import { visible } from "../text/bytes.ts";
import { clipped } from "../text/width.ts";
import type { EditorCommandName } from "./commands/table.ts";
import type { Binding, Keymap } from "./keys/keymap.ts";
import { nameOf } from "./keys/names.ts";
import type { EditorSettings } from "./state/editing.ts";

/** What each command does, in the order in which they are listed. */
// deno-fmt-ignore
export const DESCRIPTIONS: Readonly<Record<EditorCommandName, string>> = {
  "accept-line": "run the entry, or add a line to an open one",
  "insert-newline": "add a line",
  "complete": "take the advice, or complete a name",
  "edit-and-execute-command": "open the entry in $VISUAL or $EDITOR",
  "insert-comment": "make the entry a comment, and enter it",
  "vi-eof-maybe": "as Enter; on an empty entry, exit",
  "clear-screen": "clear the screen",
  "abort": "cancel a search or a count",

  "backward-char": "go left",
  "forward-char": "go right",
  "backward-word": "go back a word",
  "forward-word": "go on a word",
  "beginning-of-line": "go to the line's start",
  "end-of-line": "go to the line's end",
  "character-search": "go on to the character typed next",
  "character-search-backward": "go back to the character typed next",
  "set-mark": "set the mark",
  "exchange-point-and-mark": "swap the cursor and the mark",
  "vi-next-word": "go to the next word; by blanks alone",
  "vi-prev-word": "go to the word before; by blanks alone",
  "vi-end-word": "go to a word's end; by blanks alone",
  "vi-forward-word": "go to the next word, as w",
  "vi-forward-bigword": "go to the next word, as W",
  "vi-backward-word": "go to the word before, as b",
  "vi-backward-bigword": "go to the word before, as B",
  "vi-end-bigword": "go to a word's end, as E",
  "vi-first-print": "go to the first character that is no blank",
  "vi-column": "go to the column of the count",
  "vi-char-search": "go to or up to a character; again; reversed",
  "vi-match": "go to the matching bracket",
  "vi-set-mark": "set the mark of a letter",
  "vi-goto-mark": "go to the mark of a letter",

  "vi-movement-mode": "enter command mode",
  "vi-insertion-mode": "insert before the cursor",
  "vi-append-mode": "insert after the cursor",
  "vi-insert-beg": "insert at the line's start",
  "vi-append-eol": "insert at the line's end",
  "vi-replace": "type over the text",
  "vi-delete-to": "cut over a motion; to the line's end",
  "vi-change-to": "change over a motion; to the line's end",
  "vi-yank-to": "copy over a motion; to the line's end",
  "vi-delete": "cut the character",
  "vi-rubout": "cut the character before",
  "vi-subst": "change the character; the line",
  "vi-change-char": "replace the character",
  "vi-change-case": "turn the letter's case",
  "vi-put": "put back what was cut, after; before",
  "vi-redo": "repeat the last change",

  "backward-delete-char": "delete the character before",
  "delete-char": "delete the character",
  "forward-backward-delete-char": "delete the character, or else the last",
  "delete-horizontal-space": "delete the blanks around the cursor",
  "kill-line": "cut to the line's end",
  "unix-line-discard": "cut to the line's start",
  "backward-kill-line": "cut back to the line's start",
  "kill-whole-line": "cut the line",
  "kill-word": "cut to the word's end",
  "backward-kill-word": "cut to the word's start",
  "unix-word-rubout": "cut back to a blank",
  "unix-filename-rubout": "cut back to a blank or a slash",
  "vi-unix-word-rubout": "cut back a word",
  "kill-region": "cut from the cursor to the mark",
  "copy-region-as-kill": "copy from the cursor to the mark",
  "copy-forward-word": "copy the word after",
  "copy-backward-word": "copy the word before",
  "yank": "put back what was cut",
  "yank-pop": "change that for what was cut before it",

  "self-insert": "type the key",
  "bracketed-paste-begin": "insert pasted text, which waits for Enter",
  "quoted-insert": "type the next key as it is; Ctrl-J adds a line",
  "tab-insert": "type a tab",
  "overwrite-mode": "type over the text, or stop that",
  "transpose-chars": "swap two characters",
  "transpose-words": "swap two words",
  "upcase-word": "put the word in capitals",
  "downcase-word": "put the word in small letters",
  "capitalize-word": "give the word a capital",
  "undo": "undo a change",
  "revert-line": "undo every change",
  "digit-argument": "begin a count for the next key",
  "universal-argument": "begin a count, of 4 unless digits follow",
  "vi-arg-digit": "begin a count for the next command",

  "previous-history": "go up a line, then back through history",
  "next-history": "go down a line, then on through history",
  "previous-entry": "go back a whole entry",
  "next-entry": "go on a whole entry",
  "beginning-of-history": "go to the oldest entry",
  "end-of-history": "go to the new entry",
  "fetch-history": "go to the entry of the count, or the oldest",
  "operate-and-get-next": "run the entry, and recall the one after it",
  "yank-last-arg": "type the last entry's last word; again: older",
  "yank-nth-arg": "type the last entry's second word",
  "vi-yank-arg": "append the last entry's last word",
  "reverse-search-history": "search back through history as you type",
  "forward-search-history": "search on through history as you type",
  "history-search-backward": "go back to an entry that starts as this does",
  "history-search-forward": "go on to an entry that starts as this does",
  "history-substring-search-backward": "go back to an entry that holds this text",
  "history-substring-search-forward": "go on to an entry that holds this text",
  "non-incremental-reverse-search-history": "ask for a text, and search back for it",
  "non-incremental-forward-search-history": "ask for a text, and search on for it",
  "non-incremental-reverse-search-history-again": "search back for that text again",
  "non-incremental-forward-search-history-again": "search on for that text again",
  "vi-search": "ask for a text, and search back; on",
  "vi-search-again": "search again, back; on",

  "emacs-editing-mode": "change to emacs keys",
  "vi-editing-mode": "change to vi keys",
};

export type KeyRow = readonly [keys: string, does: string, command?: string];

export interface Section {
  readonly title: string;
  readonly rows: readonly KeyRow[];
}

const WIDEST_KEYS = 28;
const WIDEST_WORDS = 46;

/** The names of the keys that are bound so, with a run of digits as its ends. */
function keysOf(keymap: Keymap, wanted: Binding): string[] {
  const names = [...keymap.bindings].filter(([, bound]) => bound === wanted)
    .map(([sequence]) => visible(nameOf(sequence)));
  const digits = names.filter((name) => /^(Alt-)?\d$/.test(name));
  const run = digits.length > 2 ? [`${digits[0]} to ${digits.at(-1)}`] : digits;
  return [
    ...new Set([...run, ...names.filter((name) => !digits.includes(name))]),
  ];
}

/** Keys that do the same in `except` are left out. */
export function rowsOf(keymap: Keymap, except?: Keymap): KeyRow[] {
  const macros = [...keymap.bindings.values()].filter((b) =>
    typeof b === "object"
  )
    .map((binding) => [binding, `type ${visible(binding.macro)}`] as const);
  return [...Object.entries(DESCRIPTIONS), ...macros].flatMap(
    ([binding, does]) => {
      const known = except ? keysOf(except, binding) : [];
      const keys = keysOf(keymap, binding).filter((key) =>
        !known.includes(key)
      );
      const isPlain = keys.every((key) => key.length === 1);
      return keys.length === 0 ? [] : [
        [
          clipped(keys.join(isPlain ? " " : ", "), WIDEST_KEYS),
          clipped(does, WIDEST_WORDS),
          typeof binding === "string" ? binding : undefined,
        ] as const,
      ];
    },
  );
}

/** The keys in force. */
export function keyTable({ mode, keymaps }: EditorSettings): Section[] {
  const typing = keymaps[mode];
  if (mode === "emacs") return [{ title: "Emacs keys", rows: rowsOf(typing) }];
  return [
    { title: "Vi keys", rows: rowsOf(typing) },
    { title: "In command mode", rows: rowsOf(keymaps["vi-command"], typing) },
  ];
}
