import assert from "node:assert/strict";
import { splitEntry, unfinishedTest } from "../../../lib/repl/entry/entry.ts";
import { newMachine } from "../../support/machine.ts";
import { fc, property } from "../../support/properties.ts";

const piece = fc.constantFrom(..."[]\n\n\\#s1 ", "help");

property(
  "the incremental test for an unfinished entry agrees with a full scan after any edit",
  500,
  fc.array(fc.oneof(piece, piece, fc.nat(20)), { maxLength: 30, size: "max" }),
  (edits) => {
    const { syntax } = newMachine();
    const isOpen = unfinishedTest(syntax);
    let text = "";
    for (const edit of edits) {
      text = typeof edit === "number" ? text.slice(0, edit) : text + edit;
      assert.equal(isOpen(text), splitEntry(syntax, text).open, text);
    }
  },
);
