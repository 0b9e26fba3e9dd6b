/** Collects notes about likely mistakes in a script that runs at a terminal. */
import { NoteTaker } from "../../advisor/notes.ts";
import { placeOfInstruction } from "../../messages/error_report.ts";
import { positionOf } from "../../language/places.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { type Emphasis, showPosition } from "../../messages/reporter.ts";

/**
 * Checking is several times slower than running, so only a macro's first calls
 * are checked.
 */
const CALLS_CHECKED = 20;

/** Returns a function that takes the pending notes. Each kind appears once. */
export function watchForNotes(
  machine: Machine,
): (emphasis: Emphasis) => string {
  const taker = new NoteTaker("script");
  const seen = new Set<string>();
  const pending: [place: string, text: string][] = [];
  machine.observedCalls = CALLS_CHECKED;
  machine.observer = (instruction) => {
    // The preview has already shown the notes for typed text.
    if (instruction.macro.source.typed) return;
    const note = taker.observe(instruction, machine);
    if (note === undefined || seen.has(note.name)) return;
    seen.add(note.name);
    const place = showPosition(positionOf(placeOfInstruction(instruction)));
    pending.push([place, note.text as string]);
  };
  return ({ hint }) =>
    pending.splice(0)
      .map(([place, text]) => `dc: ${place}: ${hint("note:")} ${text}\n`)
      .join("");
}
