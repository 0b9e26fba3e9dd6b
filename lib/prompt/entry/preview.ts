/** The line under the prompt: the stack as it would be after the entry so far. */
import { summarizeStack } from "../../wording/summary.ts";
import { decodeText } from "../../text/bytes.ts";
import { run } from "../../machine/interpreter.ts";
import { Machine } from "../../machine/state/machine.ts";
import { restore, slotsIn, viewOf } from "../../machine/state/snapshot.ts";
import { splitEntry, typedReader } from "./entry.ts";

/** A few milliseconds. */
const BUDGET = 300_000;
const MOST_COPIED = 4_000_000;
const LONGEST_ENTRY = 20_000;

export function preview(machine: Machine, text: string, cells: number): string {
  const [shown, note] = outcomeOf(machine, text);
  const { precision, inputBase, outputBase } = shown;
  const notes = [
    precision !== 0 && `k=${precision}`,
    inputBase !== 10 && `ibase=${inputBase}`,
    outputBase !== 10 && `obase=${outputBase}`,
    note && `(${note})`,
  ].filter(Boolean).map((part) => `  ${part}`).join("");
  const room = Math.max(cells - notes.length - 8, Math.min(cells / 3, 32));
  return `stack: ${summarizeStack(shown, room)}${notes && " " + notes}`;
}

/** The machine to show, and why it may not be the whole story. */
function outcomeOf(machine: Machine, text: string): [Machine, string?] {
  if (text.trim() === "") return [machine];
  const view = viewOf(machine);
  if (text.length > LONGEST_ENTRY || slotsIn(view) > MOST_COPIED) {
    return [machine, "before this entry"];
  }
  const { syntax } = machine;
  const [first] = splitEntry(syntax, text).parts;
  if (first.kind !== "code") return [machine];

  const copy = copyFor(machine);
  copy.abandonLine();
  restore(copy, view);
  copy.steps = 0;
  const { sawRotation } = syntax;
  try {
    return [copy, tryOut(copy, first.text)];
  } finally {
    syntax.sawRotation = sawRotation;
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

function tryOut(copy: Machine, text: string): string | undefined {
  copy.reader = typedReader(copy.syntax, text);
  for (;;) {
    const pause = run(copy, Math.max(BUDGET - copy.steps, 0));
    switch (pause.kind) {
      case "input":
        return;
      case "quit":
        return "then dc exits";
      case "read":
        return "then reads a line";
      case "data":
        return "then reads numbers, up to an empty line";
      case "shell":
        return "then runs a shell";
      case "budget":
      case "long":
        if (pause.kind === "budget" && copy.steps < BUDGET) continue;
        return "so far; Enter runs the rest";
      case "warning":
        continue;
      case "error":
        if (!runsUpToUnfinished(copy, pause.cause.problem)) {
          return pause.cause.message;
        }
    }
  }
}

/** A line that ends in `[1 2` or `s` is being typed: show what comes before. */
function runsUpToUnfinished(copy: Machine, problem: string): boolean {
  const { macro, start, end } = copy.current!;
  const unfinished = copy.frames.depth === 0 && end >= macro.end - 1 &&
    ["openString", "badRegister", "badNumber"].includes(problem);
  if (!unfinished || !copy.dialect.parsesAhead) return false;
  const before = macro.source.bytes.subarray(macro.start, start);
  copy.abandonLine();
  copy.reader = typedReader(copy.syntax, decodeText(before));
  return true;
}
