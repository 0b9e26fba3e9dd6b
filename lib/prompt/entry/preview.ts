/** What an entry would do, and what should be said of that. */
import { COMMANDS } from "../../language/commands.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { type Cut, Cuts } from "./cuts.ts";
import { isStrayWord, type Piece, piecesOf, readingOf } from "./reading.ts";
import { splitEntry } from "./entry.ts";
import { type Trial, trialOf } from "./trial.ts";
import { Watcher } from "./watcher.ts";

/** What Tab offers, and the notes advise. */
export const AMPLE_PLACES = 20;
/** Nothing is said of a cut that keeps this many. */
const ENOUGH_PLACES = 10;
const MOST_NOTES = 3;

export interface Preview extends Trial {
  readonly pieces: readonly Piece[];
  /** Without the one on cut digits. */
  readonly notes: readonly string[];
  /** Some of its commands were probably not meant at all. */
  readonly hasSlip: boolean;
  readonly cuts: Cuts;
  /** The first that keeps too few places. */
  readonly cut: Cut | undefined;
}

export function preview(machine: Machine, text: string): Preview {
  const { syntax, dialect, inputBase } = machine;
  const [watcher, cuts] = [new Watcher(), new Cuts(machine)];
  const trial = trialOf(machine, text, (instruction, copy) => {
    if (dialect.advises) watcher.observe(instruction, copy);
    cuts.observe(instruction, copy);
  });
  const { shown, error } = trial;
  const pieces = shown === machine
    ? []
    : piecesOf(syntax, splitEntry(syntax, text).parts[0].text);
  const base = Math.max(
    inputBase,
    /[\dA-F] ?i/.test(text) ? shown.inputBase : 0,
  );
  const runs = dialect.advises &&
    !(dialect.parsesAhead && error && shown.current?.cause);
  const words = pieces.filter((piece) => runs && isStrayWord(piece, base))
    .slice(0, MOST_NOTES).flatMap((piece) => readingOf(syntax, piece) ?? []);
  // A command that failed did nothing.
  const done = watcher.notes.filter(({ at }) => !error || at !== shown.current);
  const facts = done.slice(0, words.length > 0 ? 1 : MOST_NOTES);
  // `1/` and `0k` cut on purpose, and so does a macro that loops or chooses.
  const isUnwanted = (
    { command, operands, places, isChosen, origin }: Cut,
  ): boolean =>
    places < ENOUGH_PLACES && !(isChosen && places === 0) &&
    !(command === COMMANDS.divide && operands[1] === 1) &&
    !(cuts.branches && origin.command !== command);
  return {
    ...trial,
    pieces,
    notes: [
      ...words.slice(0, MOST_NOTES - facts.length),
      ...facts.map(({ text }) => text),
    ],
    hasSlip: words.length > 0 || watcher.notes.some(({ isSlip }) => isSlip),
    cuts,
    cut: error ? undefined : cuts.under(ENOUGH_PLACES).find(isUnwanted),
  };
}

/** The dc that sets a precision, where numbers are read in `base`. */
export function settingOf(places: number, base: number): string {
  return `${places.toString(Math.min(base, 36)).toUpperCase()}k`;
}

export function noteOn({ command, places, base }: Cut): string {
  const what = places === 0
    ? "the fraction"
    : `digits after ${places} place${places > 1 ? "s" : ""}`;
  return `${command.symbol} cut ${what}; ${
    settingOf(AMPLE_PLACES, base)
  } before it keeps more`;
}
