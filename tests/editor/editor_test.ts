import assert from "node:assert/strict";
import { COMPLETIONS } from "../../lib/repl/commands/backslash.ts";
import { completionAt } from "../../lib/repl/entry/completion.ts";
import { splitEntry } from "../../lib/repl/entry/entry.ts";
import type { EditorContext } from "../../lib/editor/editor.ts";
import { layOut } from "../../lib/editor/layout.ts";
import {
  alt,
  ctrl,
  DOWN,
  edit,
  ESC,
  LEFT,
  MOMENT,
  PAUSE,
  RIGHT,
  typed,
  UP,
} from "../support/editor.ts";
import { newMachine } from "../support/machine.ts";
import { fc, property } from "../support/properties.ts";

const machine = newMachine();
const { syntax } = machine;

const CONTEXT: EditorContext = {
  history: ["1 2+p", "[a\nb]sm", "3 4*p"],
  isOpen: (text) => splitEntry(syntax, text).open,
  complete: (text, cursor) => completionAt(text, cursor, machine, COMPLETIONS),
  shouldHold: (text) => text.includes("-3"),
};

const EDITS = {
  "arrows": [`abc${LEFT}${LEFT}${RIGHT}x`, "abx|c"],
  "Home and End": ["b\x1b[Ha\x1b[Fc\x1bOH<\x1b[4~>\x1b[1~", "|<abc>"],
  "Ctrl-A E B F": [
    `bc${ctrl("a")}a${ctrl("f")}-${ctrl("e")}${ctrl("b")}`,
    "ab-|c",
  ],
  "both backspaces and Delete": [`abcd\x7f\b${LEFT}\x1b[3~`, "a|"],
  "Alt-B and Alt-F": ["12 34+ 56\x1bb\x1bb\x1bf", "12 34|+ 56"],
  "Ctrl-arrows": ["12 34 56\x1b[1;5D\x1b[1;5D\x1b[1;5D\x1b[1;5C", "12| 34 56"],
  "Ctrl-K and Ctrl-Y": [
    `ab cd${LEFT}${LEFT}${ctrl("k")}${ctrl("a")}${ctrl("y")}`,
    "cd|ab ",
  ],
  "Ctrl-U": [`ab cd${LEFT}${ctrl("u")}`, "|d"],
  "kills in a row yank as one": [
    `1 2+ 3*${ctrl("w")}${ctrl("w")}x${ctrl("y")}`,
    "1 x2+ 3*|",
  ],
  "Alt-D": [`12 34+${ctrl("a")}\x1bd\x1bd`, "|+"],
  "Ctrl-T": [`abc${ctrl("t")}${LEFT}${LEFT}${ctrl("t")}`, "ca|b"],
  "Ctrl-D deletes in text": [`ab${LEFT}${ctrl("d")}`, "a|"],
  "a grapheme is one step": [`e\u0301👍🏽日${LEFT}\x7f${LEFT}`, "|e\u0301日"],
  "history keeps the draft": [`9${ctrl("p")}${UP}${ctrl("n")}${DOWN}`, "9|"],
  "a long entry is recalled as one": [`${UP}${UP}`, "[a\nb]sm|"],
  "Up moves within a recalled entry": [`${UP}${UP}${UP}`, "[a|\nb]sm"],
  "Up then moves to the previous entry": [UP.repeat(4), "1 2+p|"],
  "Down moves within a recalled entry": [
    UP.repeat(4) + DOWN.repeat(2),
    "[a\nb]|sm",
  ],
  "PageUp skips a whole entry": ["\x1b[5~".repeat(3), "1 2+p|"],
  "Alt-Enter adds a line": ["1\x1b\r2", "1\n2|"],
  "Ctrl-_ undoes a run of typing": [`12${LEFT}34\x1f`, "1|2"],
  "Ctrl-_ undoes a kill, and stops at the start": [
    `12${ctrl("u")}\x1f+\x1f\x1f\x1f`,
    "|",
  ],
  "Ctrl-_ undoes changes to a recalled entry only": [
    `9${UP}c\x1f\x1f`,
    "3 4*p|",
  ],
  "Ctrl-V Ctrl-J adds a line": [`1${ctrl("v")}\n2`, "1\n2|"],
  "keys that are not bound type nothing": [
    `1${alt("k")}${ctrl("x")}c${alt("é")}${ctrl("^")}`,
    "1|",
  ],
  "Esc acts as Alt, however late the key": [
    `1 2${ESC}${PAUSE}b${ESC}${PAUSE}k`,
    "1 |2",
  ],
  "a late digit after Esc is not a numeric argument": [
    `${ESC}${PAUSE}12 `,
    "12 |",
  ],
  "Esc then Enter enters": [`1${ESC}${MOMENT}\r2${ESC}${PAUSE}\r`, "1⏎2⏎|"],
  "an arrow may come in pieces": [
    `123${ESC}${MOMENT}[D${ESC}${PAUSE}[${PAUSE}D`,
    "1|23",
  ],
  "a prefix key does not swallow an arrow or a paste": [
    `12${ctrl("x")}${LEFT}${ESC}\x1b[200~+\x1b[201~`,
    "1+|2",
  ],
  "the keypad": [
    [..."pqrstuvwxyjklmnoM"].map((key) => `\x1bO${key}`).join(""),
    "0123456789*+,-./⏎|",
  ],
  "kitty's control keys": [
    "12 34\x1b[119;5u5\x1b[98;3u\x1b[97;133u\x1b[1;129C",
    "1|2 5",
  ],
  "kitty's letters, releases and keypad": [
    "\x1b[57441;2u\x1b[97:65;2u\x1b[97;1:3u\x1b[57400u\x1b[1092::97;5u2\x1b[13u",
    "2A1⏎|",
  ],
  "modifyOtherKeys": [
    "12\x1b[27;5;97~\x1b[27;2;65~\x1b[27;3;13~\x1b[27;5;49~",
    "A\n|12",
  ],
  "Esc Esc does not swallow a third key": [
    `1${ESC}${ESC}+${ESC}${ESC}${PAUSE}p`,
    "1+p|",
  ],
  "Alt-# comments out every line": [
    `1p${alt("\r")}2p${alt("#")}`,
    "#1p\n#2p⏎|",
  ],
  "a numeric argument over a million is dropped": [
    `${alt("9999999")}x1`,
    "x1|",
  ],
  "a word yanked from the history keeps its &": [
    `2 &sqrt\r${alt(".")}`,
    "2 &sqrt⏎&sqrt|",
  ],
  "a search keeps the new entry": [`9${UP}${alt("p")}zz\r${DOWN}`, "9|"],
  "the kill ring is kept between entries": [
    `12${ctrl("u")}3\r${ctrl("y")}`,
    "3⏎12|",
  ],
  "Esc ends a search": [`${ctrl("r")}4*\x1b${PAUSE}9`, "3 9|4*p"],
  "unknown sequences insert nothing": [
    `1\x1b[27;2${PAUSE};13~\x1b[<0;3;4M\x1b[[A\x1bO2P\x1b]11;rgb:00/00/00\x07\x1bP>|x\x1b\\\x1b[3$2`,
    "12|",
  ],
  "the first Enter is held": ["-3\r", "-3|"],
  "the second Enter runs a held line": ["-3\r\r", "-3⏎|"],
  "typing replaces a held line": ["-3\r5", "5|"],
  "Tab completes a word": ["2 &sq\t", "2 &sqrt|"],
  "up moves within an entry": [`[abc\rd${UP}`, "[|abc\nd"],
  "Enter continues an open string": ["[1\r\n2]\r", "[1\n2]⏎|"],
  "a bracket as a register is not open": ["1s[ # [\r", "1s[ # [⏎|"],
  "a prompt command is never open": ["\\help [\r", "\\help [⏎|"],
  "search": [`${ctrl("r")}p${ctrl("r")}`, "1 2+|p"],
  "search, then edit": [`${ctrl("r")}4*${ctrl("e")}c`, "3 4*pc|"],
  "search, then Enter": [`${ctrl("r")}2+x\x7f\r`, "1 2+p⏎|"],
  "a cancelled search": [`9${ctrl("r")}2${ctrl("g")}`, "9|"],
  "Tab completes": ["\\sa\t", "\\save |"],
  "Tab completes the common prefix": ["\\r\t", "\\re|"],
  "Tab is otherwise eight spaces": ["1\t", "1        |"],
  "a paste is text": ["\x1b[200~1\r2\r\n\t\x1b[A\x1b[201~", "1\n2\n\t\x1b[A|"],
};

for (const [name, [keys, want]] of Object.entries(EDITS)) {
  Deno.test(`editing: ${name}`, () => assert.equal(typed(keys, CONTEXT), want));
}

const VI_EDITS = {
  "Esc k recalls an entry instead of typing k": [`${ESC}k`, "|3 4*p"],
  "Esc then Enter enters": [`1${ESC}\r2${ESC}${PAUSE}\r`, "1⏎2⏎|"],
  "Esc P and Esc ^ are commands, not terminal replies": [
    `12 3${ctrl("w")}${ESC}Pi${ESC}^x`,
    "|23 ",
  ],
  "a control key types nothing": [`1${ctrl("o")}${ctrl("]")}`, "1|"],
  "a change stays within its line": [
    `[ab\rcd\ref${ESC}k0C1${ESC}k09l`,
    "[a|b\n1\nef",
  ],
  "Enter opens a line in an unfinished entry": [`[ab${ESC}0\rc`, "[ab\nc|"],
  ". repeats a long insertion whole": [
    `${"12".repeat(15)}${ESC}.`,
    `${"12".repeat(14)}1${"12".repeat(14)}1|22`,
  ],
  ". repeats what was typed after C": [`1 2 3${ESC}C+${ESC}0.`, "|+"],
  "letters beyond ASCII are letters": [`é日 ñX${ESC}bD0rñ`, "|ñ日 "],
  "a paste in command mode is text": [`1${ESC}\x1b[200~dd\x1b[201~`, "dd|1"],
};

for (const [name, [keys, want]] of Object.entries(VI_EDITS)) {
  const options = { ...CONTEXT, inputrc: "set editing-mode vi" };
  Deno.test(`vi: ${name}`, () => assert.equal(typed(keys, options), want));
}

Deno.test("text inserted at once is undone as if typed key by key", () => {
  const text = `${"12 ".repeat(20)}é👍ab`;
  const [slow, quick] = [edit(`<>${LEFT}${text}`), edit(`<>${LEFT}`)]
    .map(({ state }) => state.buffer);
  quick.type(text);
  for (let hasUndone = true; hasUndone;) {
    assert.deepEqual([quick.text, quick.point], [slow.text, slow.point]);
    hasUndone = [quick.undo(1), slow.undo(1)].includes(true);
  }
});

Deno.test("Ctrl-D exits on an empty entry, unless it has just emptied it", () => {
  assert.deepEqual(edit(ctrl("d")).outcomes, ["exit"]);
  assert.deepEqual(edit(`1${LEFT}${ctrl("d").repeat(3)}`).outcomes, []);
});

const anyKey = fc.oneof(
  fc.integer({ min: 0, max: 127 }).map((code) => String.fromCharCode(code)),
  fc.constantFrom(
    ESC,
    ESC,
    PAUSE,
    UP,
    LEFT,
    "\x1b[2~",
    "👍🏽",
    "e\u0301",
    `${ctrl("v")}\n`,
  ),
);

property(
  "random keys never move point outside the text or split a character",
  300,
  fc.array(anyKey, { maxLength: 60, size: "max" }),
  fc.constantFrom("emacs", "vi"),
  (keys, mode) => {
    const options = { ...CONTEXT, inputrc: `set editing-mode ${mode}` };
    const { text, point } = edit(keys.join(""), options).state.buffer;
    assert(point >= 0 && point <= text.length);
    assert(text.slice(0, point).isWellFormed() && text.isWellFormed());
  },
);

Deno.test("layout wraps wide characters whole and finds the cursor", () => {
  const text = "ab日e\u0301本\nx";
  const { rows, cursor } = layOut({
    prompts: [">>> ", "... "],
    text,
    cursor: 5,
  }, 7);
  assert.deepEqual(
    rows.map((row) => row.prompt + text.slice(row.start, row.end)),
    [">>> ab", "日e\u0301本", "... x"],
  );
  assert.deepEqual(cursor, { row: 1, column: 3 });
});
