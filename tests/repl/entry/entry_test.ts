import assert from "node:assert/strict";
import { openTest, splitEntry } from "../../../lib/repl/entry/entry.ts";
import { newMachine } from "../../support/machine.ts";
import { fc, property } from "../../support/properties.ts";

const piece = fc.constantFrom(..."[]\n\n\\#s1 ", "help");

property(
  "an entry that grows or is cut back is open just when a fresh reading says so",
  500,
  fc.array(fc.oneof(piece, piece, fc.nat(20)), { maxLength: 30, size: "max" }),
  (edits) => {
    const { syntax } = newMachine();
    const isOpen = openTest(syntax);
    let text = "";
    for (const edit of edits) {
      text = typeof edit === "number" ? text.slice(0, edit) : text + edit;
      assert.equal(isOpen(text), splitEntry(syntax, text).open, text);
    }
  },
);
