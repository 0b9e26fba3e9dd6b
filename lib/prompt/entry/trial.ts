/** Runs an entry on a copy of the machine, for a few milliseconds. */
import type { Cause } from "../../language/errors.ts";
import type { Instruction } from "../../language/program.ts";
import { run } from "../../machine/interpreter.ts";
import { Machine } from "../../machine/state/machine.ts";
import { restore, slotsIn, viewOf } from "../../machine/state/snapshot.ts";
import { decodeText } from "../../text/bytes.ts";
import { splitEntry, typedReader } from "./entry.ts";

export const EXITS = "then dc exits";
const BUDGET = 300_000;
const MOST_COPIED = 4_000_000;
const LONGEST_ENTRY = 20_000;

export interface Trial {
  /** Good until the next trial. */
  readonly shown: Machine;
  /** Why its state may not be the whole story. */
  readonly aside?: string;
  readonly error?: Cause;
  /** Its last command is still being typed, and was left out. */
  readonly isUnfinished?: boolean;
}

/** Comes before each command. */
export type Observer = (instruction: Instruction, copy: Machine) => void;

/** Tries the code that comes before any prompt command. */
export function trialOf(
  machine: Machine,
  text: string,
  observer: Observer,
): Trial {
  if (text.trim() === "") return { shown: machine };
  const view = viewOf(machine);
  if (text.length > LONGEST_ENTRY || slotsIn(view) > MOST_COPIED) {
    return { shown: machine, aside: "before this entry" };
  }
  const [first] = splitEntry(machine.syntax, text).parts;
  if (first.kind !== "code") return { shown: machine };

  const copy = copyFor(machine);
  copy.abandonLine();
  restore(copy, view);
  copy.steps = 0;
  copy.observer = (instruction) => observer(instruction, copy);
  return { shown: copy, ...tryOut(copy, first.text) };
}

/** A machine that prints nothing, and pauses before anything long. */
export function scratchFor(machine: Machine): Machine {
  const scratch = new Machine(machine.syntax, machine.settings);
  scratch.layersArrays = scratch.output.muted = true;
  scratch.ceiling = BUDGET;
  scratch.memos = machine.memos;
  return scratch;
}

/** Kept from key to key: fresh memory for a tall stack costs more than the copying. */
const copies = new WeakMap<Machine, Machine>();

function copyFor(machine: Machine): Machine {
  if (!copies.has(machine)) copies.set(machine, scratchFor(machine));
  return copies.get(machine)!;
}

/** Runs `text` with the steps that are left of the budget. */
export function tryOut(copy: Machine, text: string): Omit<Trial, "shown"> {
  copy.reader = typedReader(copy.syntax, text);
  for (let isUnfinished = false;;) {
    const pause = run(copy, Math.max(BUDGET - copy.steps, 0));
    switch (pause.kind) {
      case "input":
        return { isUnfinished };
      case "quit":
        return { aside: EXITS };
      case "read":
        return { aside: "then reads a line" };
      case "data":
        return { aside: "then reads numbers, up to an empty line" };
      case "shell":
        return { aside: "then runs a shell" };
      case "budget":
      case "long":
        if (pause.kind === "budget" && copy.steps < BUDGET) continue;
        return { aside: "so far; Enter runs the rest" };
      case "warning":
        continue;
      case "error":
        isUnfinished = runsUpToUnfinished(copy, pause.cause.problem);
        if (!isUnfinished) return { error: pause.cause };
    }
  }
}

/** A line that ends in `[1 2`, `s` or `&ro` is being typed: show what comes before. */
function runsUpToUnfinished(copy: Machine, problem: string): boolean {
  const { macro, start, end } = copy.current!;
  const spelling = decodeText(macro.source.bytes.subarray(start, end));
  const mayGoOn = problem === "unknownWord"
    ? [...copy.syntax.words.keys()].some((word) => word.startsWith(spelling))
    : ["openString", "badRegister", "badNumber"].includes(problem);
  const unfinished = mayGoOn && copy.frames.depth === 0 && end >= macro.end - 1;
  if (!unfinished || !copy.dialect.parsesAhead) return false;
  const before = macro.source.bytes.subarray(macro.start, start);
  copy.abandonLine();
  copy.reader = typedReader(copy.syntax, decodeText(before), macro.source.line);
  return true;
}
