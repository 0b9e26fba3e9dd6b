/** Previews an entry: its trial run, and the notes about likely mistakes in it. */
import { type Note, NoteTaker } from "../../advisor/notes.ts";
import { advisedSetting } from "../../advisor/truncation.ts";
import type { Instruction } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { letterNote } from "./names.ts";
import { type Program, type Trial, trialOf } from "./trial.ts";

const MAX_SHOWN = 3;
/** Past either limit, commands inside macros are no longer checked, so loops stay fast. */
const MAX_PENDING = 100;
const MAX_OBSERVED = 20_000;

/** The notes of one run. */
export class RunNotes {
  readonly #taker = new NoteTaker("prompt");
  readonly #pending: Note[] = [];
  #observed = 0;

  readonly observe = (at: Instruction, machine: Machine): void => {
    this.#observed++;
    const isOverLimit = this.#pending.length >= MAX_PENDING ||
      this.#observed > MAX_OBSERVED;
    if (isOverLimit && machine.frames.depth > 0) return;
    const note = this.#taker.observe(at, machine);
    if (note !== undefined) this.#pending.push(note);
  };

  /** The first note of each rule. The `failed` command did nothing, so it gets none. */
  finish(failed?: Instruction): Notes {
    const texts = new Map<string, string>();
    for (const { name, at, text } of this.#pending) {
      if (texts.has(name) || texts.size === MAX_SHOWN || at === failed) {
        continue;
      }
      const found = typeof text === "string" ? text : text();
      if (found !== undefined) texts.set(name, found);
    }
    return texts;
  }
}

/** The text of each note, keyed by the name of its rule. */
export type Notes = ReadonlyMap<string, string>;

export interface Preview {
  readonly trial: Trial;
  readonly notes: Notes;
}

export function preview(machine: Machine, program: Program): Preview {
  const letter = typeof program === "string" && machine.dialect.givesAdvice &&
    letterNote(machine, program);
  const observed = new RunNotes();
  const trial = trialOf(machine, program, observed.observe);
  const notes = letter ? new Map([letter]) : observed.finish(trial.error?.at);
  return { trial, notes };
}

/** `text` with the suggested precision before it, if that runs without errors or notes. */
export function withPrecision(
  machine: Machine,
  text: string,
): string | undefined {
  const code = `${advisedSetting(machine.inputBase)} ${text}`;
  const { trial, notes } = preview(machine, code);
  return trial.error || notes.size > 0 ? undefined : code;
}
