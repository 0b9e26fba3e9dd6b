/** Describes the bindings of a keymap, for `\help keys`. docs/keys.md links here for the commands. */
import { visible } from "../text/bytes.ts";
import { clipped } from "../text/width.ts";
import type { EditorCommandName } from "./commands/table.ts";
import type { Binding, Keymap } from "./keys/keymap.ts";
import { nameOf } from "./keys/names.ts";
import type { EditorSettings } from "./state/editing.ts";

/** What each command does, in the order of the listing. */
// deno-fmt-ignore
export const DESCRIPTIONS: Readonly<Record<EditorCommandName, string>> = {
  "accept-line": "run the entry, or add a line if unfinished",
  "insert-newline": "add a line",
  "complete": "accept the suggestion, or complete a name",
  "edit-and-execute-command": "open the entry in $VISUAL or $EDITOR",
  "insert-comment": "comment out the entry, and enter it",
  "vi-eof-maybe": "like Enter, but exit if the entry is empty",
  "clear-screen": "clear the screen",
  "abort": "cancel a search or a numeric argument",

  "backward-char": "move left",
  "forward-char": "move right",
  "backward-word": "move back a word",
  "forward-word": "move forward a word",
  "beginning-of-line": "move to the start of the line",
  "end-of-line": "move to the end of the line",
  "character-search": "move forward to the character typed next",
  "character-search-backward": "move back to the character typed next",
  "set-mark": "set the mark at point (the cursor)",
  "exchange-point-and-mark": "swap point and the mark",
  "vi-next-word": "move to the next word (W: big word)",
  "vi-prev-word": "move to the previous word (B: big word)",
  "vi-end-word": "move to the end of the word (E: big word)",
  "vi-forward-word": "move to the next word, like w",
  "vi-forward-bigword": "move to the next big word, like W",
  "vi-backward-word": "move to the previous word, like b",
  "vi-backward-bigword": "move to the previous big word, like B",
  "vi-end-bigword": "move to the end of the big word, like E",
  "vi-first-print": "move to the first non-whitespace character",
  "vi-column": "move to column N, the numeric argument",
  "vi-char-search": "find a character (; repeats and , reverses)",
  "vi-match": "move to the matching bracket",
  "vi-set-mark": "set the mark named by the next letter",
  "vi-goto-mark": "move to the mark named by the next letter",

  "vi-movement-mode": "enter command mode",
  "vi-insertion-mode": "insert before the cursor",
  "vi-append-mode": "insert after the cursor",
  "vi-insert-beg": "insert at the start of the line",
  "vi-append-eol": "insert at the end of the line",
  "vi-replace": "overwrite the text",
  "vi-delete-to": "kill over a motion (D: to end of line)",
  "vi-change-to": "change over a motion (C: to end of line)",
  "vi-yank-to": "copy over a motion (Y: to end of line)",
  "vi-delete": "kill the character at the cursor",
  "vi-rubout": "kill the previous character",
  "vi-subst": "change the character (S: the line)",
  "vi-change-char": "replace the character",
  "vi-change-case": "toggle the case of the letter",
  "vi-put": "put the last kill after the cursor (P: before)",
  "vi-redo": "repeat the last change",

  "backward-delete-char": "delete the previous character",
  "delete-char": "delete the character at the cursor",
  "forward-backward-delete-char": "delete forward, or backward at the end",
  "delete-horizontal-space": "delete the whitespace around the cursor",
  "kill-line": "kill (cut) to the end of the line",
  "unix-line-discard": "kill to the start of the line",
  "backward-kill-line": "kill back to the start of the line",
  "kill-whole-line": "kill the whole line",
  "kill-word": "kill to the end of the word",
  "backward-kill-word": "kill to the start of the word",
  "unix-word-rubout": "kill back to whitespace",
  "unix-filename-rubout": "kill back to whitespace or a slash",
  "vi-unix-word-rubout": "kill the previous word",
  "kill-region": "kill the text between point and the mark",
  "copy-region-as-kill": "copy the text between point and the mark",
  "copy-forward-word": "copy the next word",
  "copy-backward-word": "copy the previous word",
  "yank": "yank (paste) the last kill",
  "yank-pop": "replace the yanked text with an older kill",

  "self-insert": "insert the key",
  "bracketed-paste-begin": "insert pasted text without running it",
  "quoted-insert": "insert the next key as is; Ctrl-J adds a line",
  "tab-insert": "insert a tab",
  "overwrite-mode": "toggle overwrite mode",
  "transpose-chars": "swap two characters",
  "transpose-words": "swap two words",
  "upcase-word": "change the word to upper case",
  "downcase-word": "change the word to lower case",
  "capitalize-word": "capitalize the word",
  "undo": "undo a change",
  "revert-line": "undo every change",
  "digit-argument": "start a numeric argument",
  "universal-argument": "start a numeric argument, 4 by default",
  "vi-arg-digit": "start a numeric argument",

  "previous-history": "move up a line, then back through history",
  "next-history": "move down a line, then forward through history",
  "previous-entry": "move to the previous entry",
  "next-entry": "move to the next entry",
  "beginning-of-history": "move to the oldest entry",
  "end-of-history": "move to the new entry",
  "fetch-history": "move to entry N, by default the oldest",
  "operate-and-get-next": "run the entry, and recall the one after it",
  "yank-last-arg": "yank the last entry's last word (again: older)",
  "yank-nth-arg": "yank the last entry's second word",
  "vi-yank-arg": "append the last entry's last word",
  "reverse-search-history": "search history backward as you type",
  "forward-search-history": "search history forward as you type",
  "history-search-backward": "find an older entry that starts with this text",
  "history-search-forward": "find a newer entry that starts with this text",
  "history-substring-search-backward": "find an older entry that contains this text",
  "history-substring-search-forward": "find a newer entry that contains this text",
  "non-incremental-reverse-search-history": "ask for text, then search history backward",
  "non-incremental-forward-search-history": "ask for text, then search history forward",
  "non-incremental-reverse-search-history-again": "repeat the last search backward",
  "non-incremental-forward-search-history-again": "repeat the last search forward",
  "vi-search": "search history backward (?: forward)",
  "vi-search-again": "repeat the search backward (N: forward)",

  "emacs-editing-mode": "switch to emacs keys",
  "vi-editing-mode": "switch to vi keys",
};

export type KeyRow = readonly [keys: string, action: string, command?: string];

export interface Section {
  readonly title: string;
  readonly rows: readonly KeyRow[];
}

const MAX_KEYS_WIDTH = 28;
const MAX_ACTION_WIDTH = 46;

/**
 * The names of the keys bound to `wanted`. Digits are shortened to `1 to 9`.
 */
function keysOf(keymap: Keymap, wanted: Binding): string[] {
  const names = [...keymap.bindings].filter(([, bound]) => bound === wanted)
    .map(([sequence]) => visible(nameOf(sequence)));
  const digits = names.filter((name) => /^(Alt-)?\d$/.test(name));
  const run = digits.length > 2 ? [`${digits[0]} to ${digits.at(-1)}`] : digits;
  return [
    ...new Set([...run, ...names.filter((name) => !digits.includes(name))]),
  ];
}

/** A row for each binding, without keys that `except` binds the same way. */
export function rowsOf(keymap: Keymap, except?: Keymap): KeyRow[] {
  const actions: [Binding, string][] = Object.entries(DESCRIPTIONS);
  for (const binding of keymap.bindings.values()) {
    if (typeof binding === "string") continue;
    actions.push([binding, `type ${visible(binding.macro)}`]);
  }
  return actions.flatMap(([binding, action]): KeyRow[] => {
    const shared = except ? keysOf(except, binding) : [];
    const keys = keysOf(keymap, binding).filter((key) => !shared.includes(key));
    if (keys.length === 0) return [];
    const separator = keys.every((key) => key.length === 1) ? " " : ", ";
    return [[
      clipped(keys.join(separator), MAX_KEYS_WIDTH),
      clipped(action, MAX_ACTION_WIDTH),
      typeof binding === "string" ? binding : undefined,
    ]];
  });
}

/** The bindings of the current editing mode. */
export function keyTable({ mode, keymaps }: EditorSettings): Section[] {
  const typing = keymaps[mode];
  if (mode === "emacs") return [{ title: "Emacs keys", rows: rowsOf(typing) }];
  return [
    { title: "Vi keys", rows: rowsOf(typing) },
    { title: "In command mode", rows: rowsOf(keymaps["vi-command"], typing) },
  ];
}
