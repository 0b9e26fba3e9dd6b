/** Notes on a script, for a person who watches it run. */
import { type Note, noteBefore } from "../advice/notes.ts";
import { placeOfInstruction } from "../driver/diagnosis.ts";
import { positionOf } from "../language/places.ts";
import type { Machine } from "../machine/state/machine.ts";
import { type Emphasis, showPosition } from "../wording/report.ts";

/** Returns a function that takes the lines not yet shown. Each kind comes once. */
export function watchForNotes(
  machine: Machine,
): (emphasis: Emphasis) => string {
  const seen = new Set<Note["kind"]>();
  const unshown: [place: string, text: string][] = [];
  machine.observer = (instruction) => {
    // The preview has noted what was typed.
    if (instruction.macro.source.typed) return;
    const note = noteBefore(instruction, machine);
    if (note === undefined || seen.has(note.kind)) return;
    seen.add(note.kind);
    const place = showPosition(positionOf(placeOfInstruction(instruction)));
    unshown.push([place, note.text]);
  };
  return ({ hint }) =>
    unshown.splice(0)
      .map(([place, text]) => `dc: ${place}: ${hint("note:")} ${text}\n`).join(
        "",
      );
}
