import assert from "node:assert/strict";
import { COMPLETIONS } from "../../lib/prompt/commands/backslash.ts";
import { completionAt } from "../../lib/prompt/entry/completion.ts";
import { splitEntry } from "../../lib/prompt/entry/entry.ts";
import { layOut } from "../../lib/editor/layout.ts";
import {
  ctrl,
  DOWN,
  LEFT,
  PAUSE,
  RIGHT,
  typed,
  UP,
} from "../support/editor.ts";
import { newMachine } from "../support/machine.ts";

const { syntax } = newMachine();

const CONTEXT = {
  history: ["1 2+p", "[a\nb]sm", "3 4*p"],
  isOpen: (text) => splitEntry(syntax, text).open,
  complete: (text, cursor) => completionAt(text, cursor, syntax, COMPLETIONS),
  holds: (text) => text.includes("-3"),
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
  "Up moves within it": [`${UP}${UP}${UP}`, "[a|\nb]sm"],
  "and then past it": [UP.repeat(4), "1 2+p|"],
  "Down moves within it too": [UP.repeat(4) + DOWN.repeat(2), "[a\nb]|sm"],
  "PageUp passes it whole": ["\x1b[5~".repeat(3), "1 2+p|"],
  "Alt-Enter adds a line": ["1\x1b\r2", "1\n2|"],
  "Ctrl-_ undoes a run of typing": [`12${LEFT}34\x1f`, "1|2"],
  "Ctrl-_ undoes a cut, and stops at the start": [
    `12${ctrl("u")}\x1f+\x1f\x1f\x1f`,
    "|",
  ],
  "Ctrl-_ undoes changes to a recalled entry only": [
    `9${UP}c\x1f\x1f`,
    "3 4*p|",
  ],
  "Esc ends a search": [`${ctrl("r")}4*\x1b${PAUSE}9`, "3 9|4*p"],
  "unknown sequences are no text": [
    `1\x1b[27;2${PAUSE};13~\x1b[<0;3;4M\x1b[[A\x1bO2P\x1b]11;rgb:00/00/00\x07\x1bP>|x\x1b\\\x1b[3$2`,
    "12|",
  ],
  "the first Enter is held": ["-3\r", "-3|"],
  "the second is not": ["-3\r\r", "-3⏎|"],
  "typing on after it starts a line": ["-3\r5", "-3\n5|"],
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
  "Tab completes what choices share": ["\\r\t", "\\re|"],
  "Tab is otherwise eight spaces": ["1\t", "1        |"],
  "a paste is text": ["\x1b[200~1\r2\r\n\t\x1b[A\x1b[201~", "1\n2\n\t\x1b[A|"],
};

for (const [name, [keys, want]] of Object.entries(EDITS)) {
  Deno.test(`editing: ${name}`, () => assert.equal(typed(keys, CONTEXT), want));
}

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
