/** The default keymaps, which an inputrc can change. */
import type { EditorCommandName } from "./commands/table.ts";
import { KEYSEQ_TIMEOUT } from "./keys/key.ts";
import { Keymap, type KeyTable } from "./keys/keymap.ts";
import type { EditorSettings } from "./state/editing.ts";

type Keys = KeyTable<EditorCommandName>;

const EVERY_MODE: Keys = {
  "accept-line": ["Enter", "Ctrl-J"],
  "bracketed-paste-begin": ["Paste"],
  "backward-char": ["Left"],
  "forward-char": ["Right"],
  "backward-word": ["Ctrl-Left"],
  "forward-word": ["Ctrl-Right"],
  "beginning-of-line": ["Home", "Ctrl-A"],
  "end-of-line": ["End", "Ctrl-E"],
  "delete-char": ["Delete"],
  "kill-line": ["Ctrl-K"],
  "unix-line-discard": ["Ctrl-U"],
  "kill-word": ["Ctrl-Delete"],
  "yank": ["Ctrl-Y"],
  "quoted-insert": ["Ctrl-V", "Ctrl-Q"],
  "transpose-chars": ["Ctrl-T"],
  "undo": ["Ctrl-_"],
  "previous-history": ["Up", "Ctrl-P"],
  "next-history": ["Down", "Ctrl-N"],
  "previous-entry": ["PageUp"],
  "next-entry": ["PageDown"],
  "reverse-search-history": ["Ctrl-R"],
  "forward-search-history": ["Ctrl-S"],
  "complete": ["Tab"],
  "edit-and-execute-command": ["Ctrl-X Ctrl-E"],
  "clear-screen": ["Ctrl-L"],
  "abort": ["Ctrl-G"],
};

/** Shared by emacs mode and vi's insert mode. */
const TYPING: Keys = {
  "backward-char": ["Ctrl-B"],
  "forward-char": ["Ctrl-F"],
  "backward-delete-char": ["Backspace", "Ctrl-H"],
  "overwrite-mode": ["Insert"],
};

const EMACS: Keys = {
  "insert-newline": ["Alt-Enter", "Alt-Ctrl-J"],
  "insert-comment": ["Alt-#"],
  "backward-word": ["Alt-Left", "Alt-B"],
  "forward-word": ["Alt-Right", "Alt-F"],
  "character-search": ["Ctrl-]"],
  "character-search-backward": ["Alt-Ctrl-]"],
  "set-mark": ["Ctrl-@", "Alt-Space"],
  "exchange-point-and-mark": ["Ctrl-X Ctrl-X"],
  "delete-char": ["Ctrl-D"],
  "delete-horizontal-space": ["Alt-\\"],
  "backward-kill-line": ["Ctrl-X Backspace"],
  "kill-word": ["Alt-D"],
  "backward-kill-word": ["Alt-Backspace", "Alt-Ctrl-H"],
  "unix-word-rubout": ["Ctrl-W"],
  "yank-pop": ["Alt-Y"],
  "tab-insert": ["Alt-Tab"],
  "transpose-words": ["Alt-T"],
  "upcase-word": ["Alt-U"],
  "downcase-word": ["Alt-L"],
  "capitalize-word": ["Alt-C"],
  "undo": ["Ctrl-X Ctrl-U"],
  "revert-line": ["Alt-R", "Alt-Ctrl-R"],
  "beginning-of-history": ["Alt-<"],
  "end-of-history": ["Alt->"],
  "operate-and-get-next": ["Ctrl-O"],
  "yank-last-arg": ["Alt-.", "Alt-_"],
  "yank-nth-arg": ["Alt-Ctrl-Y"],
  "non-incremental-reverse-search-history": ["Alt-P"],
  "non-incremental-forward-search-history": ["Alt-N"],
  "digit-argument": [..."0123456789-"].map((key) => `Alt-${key}`),
  "clear-screen": ["Alt-Ctrl-L"],
  "abort": ["Alt-Esc"],
};

const VI: Keys = {
  "vi-unix-word-rubout": ["Ctrl-W"],
  "vi-eof-maybe": ["Ctrl-D"],
};

const VI_INSERT: Keys = {
  "vi-movement-mode": ["Esc"],
};

const VI_COMMAND: Keys = {
  "insert-comment": ["#"],
  "backward-char": ["h", "Ctrl-H"],
  "forward-char": ["l", "Space"],
  "beginning-of-line": ["0"],
  "end-of-line": ["$"],
  "revert-line": ["U"],
  "undo": ["u"],
  "previous-history": ["k", "-"],
  "next-history": ["j", "+"],
  "fetch-history": ["G"],
  "vi-search": ["/", "?"],
  "vi-search-again": ["n", "N"],
  "vi-next-word": ["w", "W"],
  "vi-prev-word": ["b", "B"],
  "vi-end-word": ["e", "E"],
  "vi-first-print": ["^"],
  "vi-column": ["|"],
  "vi-char-search": ["f", "F", "t", "T", ";", ","],
  "vi-match": ["%"],
  "vi-set-mark": ["m"],
  "vi-goto-mark": ["`"],
  "vi-insertion-mode": ["i"],
  "vi-append-mode": ["a"],
  "vi-insert-beg": ["I"],
  "vi-append-eol": ["A"],
  "vi-replace": ["R"],
  "vi-delete-to": ["d", "D"],
  "vi-change-to": ["c", "C"],
  "vi-yank-to": ["y", "Y"],
  "vi-delete": ["x"],
  "vi-rubout": ["X"],
  "vi-subst": ["s", "S"],
  "vi-change-char": ["r"],
  "vi-change-case": ["~"],
  "vi-put": ["p", "P"],
  "vi-yank-arg": ["_"],
  "vi-redo": ["."],
  "vi-arg-digit": [..."123456789"],
  "edit-and-execute-command": ["v"],
  "abort": ["Esc"],
};

export function defaultSettings(): EditorSettings {
  return {
    mode: "emacs",
    keymaps: {
      "emacs": new Keymap([EVERY_MODE, TYPING, EMACS], "self-insert"),
      "vi-insert": new Keymap(
        [EVERY_MODE, TYPING, VI, VI_INSERT],
        "self-insert",
      ),
      "vi-command": new Keymap([EVERY_MODE, VI, VI_COMMAND]),
    },
    keyseqTimeout: KEYSEQ_TIMEOUT,
  };
}
