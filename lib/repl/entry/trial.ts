/** Runs an entry on a copy of the machine, for a few milliseconds. */
import { knownWords } from "../../advisor/infix.ts";
import { driveOffline, type Stop } from "../../runtime/offline.ts";
import type { Cause } from "../../language/errors.ts";
import type { LineReader } from "../../language/lines.ts";
import type { Instruction } from "../../language/program.ts";
import { type Diagnostic, Machine } from "../../machine/state/machine.ts";
import {
  restore,
  slotsIn,
  type Snapshot,
  viewOf,
} from "../../machine/state/snapshot.ts";
import { decodeText } from "../../text/bytes.ts";
import { type EntryPart, splitEntry, typedReader } from "./entry.ts";
import { InfixReader } from "./infix.ts";

const BUDGET = 300_000;
/** The steps charged for an error, so that a loop of errors ends the trial quickly. */
const ERROR_STEPS = 1000;
const MAX_COPIED_SLOTS = 4_000_000;
export const LONGEST_ENTRY = 20_000;

export interface Trial {
  /** The state after the entry. It is valid until the next trial. */
  readonly shown: Machine;
  /** Why the trial stopped before doing everything that Enter would do. */
  readonly stop?: Stop | "tooLarge";
  /** The first error. Some dialects continue after it. */
  readonly error?: Diagnostic;
  /** The last command is still being typed, and was left out. */
  readonly isUnfinished?: boolean;
}

/** Copies are reused, because allocating a large stack costs more than filling it. */
const copies = new WeakMap<Machine, Machine>();

/** A machine in the same state, which writes to nothing that the two share. */
function copyOf(machine: Machine, view: Snapshot): Machine {
  const syntax = machine.syntax.scratch();
  let copy = copies.get(machine);
  if (copy?.syntax !== syntax) copy = new Machine(syntax, machine.settings);
  copies.set(machine, copy);
  copy.layersArrays = true;
  copy.macroCopies = new Map();
  copy.memos = [];
  copy.output.muted = true;
  copy.ceiling = BUDGET;
  copy.abandonLine();
  restore(copy, view);
  copy.scaleWasSet = machine.scaleWasSet;
  copy.names.keptNames = machine.names.keptNames;
  copy.steps = 0;
  return copy;
}

/** dc code, or the infix parts of an entry. */
export type Program = string | readonly EntryPart[];

function readerFor(machine: Machine, program: Program): LineReader {
  if (typeof program !== "string") return new InfixReader(machine, program);
  const { syntax } = machine;
  const [{ kind, text }] = splitEntry(syntax, program).parts;
  return typedReader(syntax, kind === "code" ? text : "");
}

/** Tries what comes before any prompt command. */
export function trialOf(
  machine: Machine,
  program: Program,
  observer?: (instruction: Instruction, copy: Machine) => void,
): Trial {
  const text = typeof program === "string"
    ? program
    : program.map(({ text }) => text).join("");
  if (text.trim() === "") return { shown: machine };
  const view = viewOf(machine);
  if (text.length > LONGEST_ENTRY || slotsIn(view) > MAX_COPIED_SLOTS) {
    return { shown: machine, stop: "tooLarge" };
  }
  const copy = copyOf(machine, view);
  copy.observer = observer
    ? (instruction) => observer(instruction, copy)
    : null;
  copy.reader = readerFor(copy, program);

  let error: Diagnostic | undefined;
  let isUnfinished = false;
  const stop = driveOffline(copy, BUDGET, (diagnostic) => {
    copy.steps += ERROR_STEPS;
    if (skipUnfinished(copy, diagnostic.cause)) isUnfinished = true;
    else if (!diagnostic.isWarning) error ??= diagnostic;
  });
  return { shown: copy, stop, error, isUnfinished };
}

/**
 * An entry that ends in `[1 2`, `s` or `&ro` is still being typed. If that caused
 * the error, makes the machine run what comes before it, and returns true.
 */
function skipUnfinished(copy: Machine, { problem }: Cause): boolean {
  const { syntax, dialect, frames } = copy;
  const { macro, start, end, text, cause } = copy.current!;
  const mayBeUnfinished = problem === "unknownWord"
    ? knownWords(copy).some((word) => `&${word}`.startsWith(decodeText(text)))
    : ["openString", "badRegister", "badNumber"].includes(problem);
  const isLast = frames.depth === 0 && end >= macro.source.bytes.length - 1;
  if (!mayBeUnfinished || !isLast || !dialect.parsesBeforeRunning) return false;
  // A word is looked up when it is reached, so what comes before it has run.
  if (cause === null) return true;
  const before = decodeText(macro.source.bytes.subarray(macro.start, start));
  copy.reader = typedReader(syntax, before, macro.source.line);
  return true;
}
