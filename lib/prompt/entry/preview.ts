/** Runs the entry so far on a copy of the machine. */
import { decodeText } from "../../text/bytes.ts";
import { run } from "../../machine/interpreter.ts";
import { Machine } from "../../machine/state/machine.ts";
import { restore, slotsIn, viewOf } from "../../machine/state/snapshot.ts";
import { splitEntry, typedReader } from "./entry.ts";
import { type Cut, Watcher } from "./watcher.ts";

/** A few milliseconds. */
const BUDGET = 300_000;
const MOST_COPIED = 4_000_000;
const LONGEST_ENTRY = 20_000;

export interface Preview {
  /** Good until the next preview. */
  readonly shown: Machine;
  /** Why its state may not be the whole story. */
  readonly aside?: string;
  readonly error?: string;
  readonly note?: string;
  /** Says which command cut digits from a result. */
  readonly cut?: Cut;
}

export function preview(machine: Machine, text: string): Preview {
  if (text.trim() === "") return { shown: machine };
  const view = viewOf(machine);
  if (text.length > LONGEST_ENTRY || slotsIn(view) > MOST_COPIED) {
    return { shown: machine, aside: "before this entry" };
  }
  const { syntax } = machine;
  const [first] = splitEntry(syntax, text).parts;
  if (first.kind !== "code") return { shown: machine };

  const copy = copyFor(machine);
  copy.abandonLine();
  restore(copy, view);
  copy.steps = 0;
  const watcher = new Watcher(copy);
  copy.observer = watcher.observe;
  const { sawRotation, sawWord } = syntax;
  try {
    const ending = tryOut(copy, first.text);
    return {
      shown: copy,
      ...ending,
      note: watcher.note,
      cut: ending?.error ? undefined : watcher.cut,
    };
  } finally {
    Object.assign(syntax, { sawRotation, sawWord });
  }
}

/** Kept from key to key: fresh memory for a tall stack costs more than the copying. */
const copies = new WeakMap<Machine, Machine>();

function copyFor(machine: Machine): Machine {
  let copy = copies.get(machine);
  if (copy === undefined) {
    copy = new Machine(machine.syntax, machine.settings);
    copy.layersArrays = copy.output.muted = true;
    copy.ceiling = BUDGET;
    copy.tens = machine.tens;
    copies.set(machine, copy);
  }
  return copy;
}

function tryOut(
  copy: Machine,
  text: string,
): { aside?: string; error?: string } | undefined {
  copy.reader = typedReader(copy.syntax, text);
  for (;;) {
    const pause = run(copy, Math.max(BUDGET - copy.steps, 0));
    switch (pause.kind) {
      case "input":
        return;
      case "quit":
        return { aside: "then dc exits" };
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
        if (!runsUpToUnfinished(copy, pause.cause.problem)) {
          return { error: pause.cause.message };
        }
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
  copy.reader = typedReader(copy.syntax, decodeText(before));
  return true;
}
