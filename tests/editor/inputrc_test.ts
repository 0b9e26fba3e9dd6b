import assert from "node:assert/strict";
import {
  alt,
  ctrl,
  ESC,
  PAUSE,
  settingsOf,
  typed,
  UP,
} from "../support/editor.ts";
import { fc, property } from "../support/properties.ts";

const O = ctrl("o");
const history = ["12 p", "3 4+", "13 p"];

/** Each case has an inputrc, the keys to type, and the expected entry. */
const FILES = {
  "a command by a key's name": [
    "Control-o: Beginning-Of-Line # why",
    `1${O}`,
    "|1",
  ],
  "Meta and Rubout": [
    "Meta-Rubout: backward-char\nM-C-x: 'x'",
    `1${alt("\x7f")}${alt(ctrl("x"))}`,
    "x|1",
  ],
  "escapes in keys and text": [
    String.raw`"\M-\C-q\e[15~": "\"\101\x42\303\251\\\C-b"`,
    `${alt(ctrl("q"))}\x1b[15~`,
    '"ABé|\\',
  ],
  "a colon as a key": [`":": "x"\r\n`, ":", "x|"],
  "a macro that continues after Enter": [
    String.raw`"\C-o": "p\r2"`,
    `1${O}`,
    "1p⏎2|",
  ],
  "history-search-backward": [
    String.raw`"\e[A": history-search-backward`,
    `1${UP}${UP}`,
    "1|2 p",
  ],
  "a chord that only newer terminals send": [
    String.raw`"\e[13;2u": insert-newline`,
    "1\x1b[13;2u",
    "1\n|",
  ],
  "letters that leave insert mode": [
    'set editing-mode vi\n"jk": vi-movement-mode',
    `j${PAUSE}kj1jkx`,
    "jk|j",
  ],
  "a binding in another mode's keymap has no effect": [
    'set keymap vi-insert\n"a": "b"',
    "a",
    "a|",
  ],
  "vi's command keymap": [
    'set editing-mode vi\nset keymap vi-command\n"H": "0x"',
    `12${ESC}H`,
    "|2",
  ],
  "the keymap after Ctrl-X": [
    'set keymap emacs-ctlx\np: "&pi"',
    `${ctrl("x")}p`,
    "&pi|",
  ],
  "a command that dc lacks changes nothing": [
    "C-b: start-kbd-macro\nC-a: constructor",
    `12${ctrl("b")}x${ctrl("a")}`,
    "|1x2",
  ],
  "broken lines": [
    '"\\C-o: "a"\n"": "b"\n:\n$endif\n$else\n"\\C-o": "c\nset\n"a": "d"',
    `a`,
    "d|",
  ],
  "macros that call each other": ['"a": "b"\n"b": "aa"', "a1", "1|"],
};

for (const [name, [inputrc, keys, want]] of Object.entries(FILES)) {
  Deno.test(`inputrc: ${name}`, () =>
    assert.equal(typed(keys, { inputrc, history }), want));
}

Deno.test("inputrc: conditions", () => {
  const holds = (test) =>
    typed("a", {
      inputrc: `$if ${test}\n"a": "1"\n$else\n"a": "0"\n$endif`,
    }) === "1|";
  const truths = [
    "dc",
    "DC",
    "mode=emacs",
    "term=xterm",
    "term=xterm-256color",
    "version >= 7.0",
    "version==8.2",
    "editing-mode != vi",
  ];
  const falsehoods = [
    "Bash",
    "",
    "mode=vi",
    "term=rxvt",
    "term=256color",
    "version < 8",
    "version > x",
    "bell-style == none",
  ];
  assert.deepEqual([...truths, ...falsehoods].filter(holds), truths);
});

Deno.test("inputrc: an inactive branch is skipped entirely", () => {
  const inputrc = `$if Bash
    $if dc\n"a": "1"\n$else\n"a": "2"\n$endif
    $include other
    set editing-mode vi
    $else\n"b": "3"\n$endif`;
  assert.equal(
    typed(`abc${alt("b")}`, { inputrc, files: { other: '"c": "4"' } }),
    "|a3c",
  );
});

Deno.test("inputrc: files that include each other are read once", () => {
  const files = {
    inputrc: '$include other\n$include absent\n$include inputrc\n"b": "2"',
    other: `"a": "1"\n${
      "$include inputrc\n$include other\n".repeat(1000)
    }$if Bash`,
  };
  assert.equal(typed("ab", { files }), "12|");
});

Deno.test("inputrc: a recursive macro cannot exhaust memory", () => {
  for (const text of [String.raw`x\C-u\C-y\C-ya`, String.raw`\e999999xa`]) {
    const { length } = typed("a", { inputrc: `"a": "${text}"` });
    assert(length > 900_000 && length < 2_100_000, `${length}`);
  }
});

Deno.test("inputrc: keyseq-timeout", () => {
  const waits = ["", "set keyseq-timeout 20", "set keyseq-timeout 0"]
    .map((inputrc) => settingsOf({ inputrc }).keyseqTimeout);
  assert.deepEqual(waits, [500, 20, 2 ** 31 - 1]);
});

const piece = fc.constantFrom(
  ..."\"\"''::\\\\ \n\n#ab\0é😀-",
  ...String
    .raw`\C- \M- \e \x \777 $if $else $endif $include set keymap vi editing-mode C- Meta- yank vi-redo vi-put`
    .split(" "),
);

property(
  "inputrc: random content never crashes the editor",
  300,
  fc.array(piece, { maxLength: 60, size: "max" }),
  (pieces) => {
    const keys = `ab${alt("a")}${ctrl("a")}${ctrl("b")}`;
    assert.match(typed(keys, { inputrc: pieces.join("") }), /\|/);
  },
);
