/** Notes on a script, for a person who watches it run. */
import { NoteTaker } from "../../advisor/notes.ts";
import { placeOfInstruction } from "../../messages/error_report.ts";
import { positionOf } from "../../language/places.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { type Emphasis, showPosition } from "../../messages/reporter.ts";

/** Checking takes several times as long as running, so later calls of a macro are skipped. */
const CALLS_CHECKED = 20;

/** Returns a function that takes the lines not yet shown. Each kind comes once. */
export function watchForNotes(
  machine: Machine,
): (emphasis: Emphasis) => string {
  const taker = new NoteTaker("script");
  const seen = new Set<string>();
  const unshown: [place: string, text: string][] = [];
  machine.observer = (instruction) => {
    if ((instruction.macro.entry?.heat ?? 0) > CALLS_CHECKED) return;
    // The preview has noted what was typed.
    if (instruction.macro.source.typed) return;
    const note = taker.observe(instruction, machine);
    if (note === undefined || seen.has(note.name)) return;
    seen.add(note.name);
    const place = showPosition(positionOf(placeOfInstruction(instruction)));
    unshown.push([place, note.text as string]);
  };
  return ({ hint }) =>
    unshown.splice(0)
      .map(([place, text]) => `dc: ${place}: ${hint("note:")} ${text}\n`).join(
        "",
      );
}
