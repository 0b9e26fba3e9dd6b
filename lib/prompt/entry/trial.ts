/** Runs an entry on a copy of the machine, for a few milliseconds. */
import {
  awaited,
  drive,
  type Steps,
  type Trouble,
  type World,
} from "../../driver/driver.ts";
import type { Cause } from "../../language/errors.ts";
import type { Instruction } from "../../language/program.ts";
import { run } from "../../machine/interpreter.ts";
import { Machine, type Pause } from "../../machine/state/machine.ts";
import { restore, slotsIn, viewOf } from "../../machine/state/snapshot.ts";
import { decodeText } from "../../text/bytes.ts";
import { splitEntry, typedReader } from "./entry.ts";

const BUDGET = 300_000;
/** What an error costs, so that a loop of them ends the trial soon. */
const ERROR_STEPS = 1000;
const MAX_COPIED_SLOTS = 4_000_000;
const LONGEST_ENTRY = 20_000;

/** Why a trial does not show all that Enter would do. */
export type Stop = "tooLarge" | "long" | "quit" | "read" | "data" | "shell";

export interface Trial {
  /** The state after the entry. It is valid until the next trial. */
  readonly shown: Machine;
  readonly stop?: Stop;
  /** The first error. Some dialects go on after it. */
  readonly error?: Trouble;
  /** The last command is still being typed, and was left out. */
  readonly isUnfinished?: boolean;
}

/** Kept from key to key: fresh memory for a tall stack costs more than the copying. */
const copies = new WeakMap<Machine, Machine>();

/** Tries the code that comes before any prompt command. */
export function trialOf(
  machine: Machine,
  text: string,
  observer?: (instruction: Instruction, copy: Machine) => void,
): Trial {
  if (text.trim() === "") return { shown: machine };
  const view = viewOf(machine);
  if (text.length > LONGEST_ENTRY || slotsIn(view) > MAX_COPIED_SLOTS) {
    return { shown: machine, stop: "tooLarge" };
  }
  const [first] = splitEntry(machine.syntax, text).parts;
  if (first.kind !== "code") return { shown: machine };

  const copy = copies.get(machine) ??
    new Machine(machine.syntax, machine.settings);
  copies.set(machine, copy);
  copy.layersArrays = copy.output.muted = true;
  copy.ceiling = BUDGET;
  copy.memos = machine.memos;
  copy.abandonLine();
  restore(copy, view);
  copy.steps = 0;
  copy.observer = observer
    ? (instruction) => observer(instruction, copy)
    : null;
  copy.reader = typedReader(copy.syntax, first.text);

  const trial = new TrialRun(copy);
  const steps = drive(copy, trial);
  for (let step = steps.next(); !trial.stop; step = steps.next(step.value)) {
    if (!step.done) continue;
    if (step.value === "quit") trial.stop = "quit";
    break;
  }
  return trial;
}

/** Stops where the real run would wait, or would take long. */
class TrialRun implements World, Trial {
  stop: Stop | undefined;
  error: Trouble | undefined;
  isUnfinished = false;

  constructor(readonly shown: Machine) {}

  /** The run is never resumed after this. */
  #stopAt(stop: Stop): Steps<never> {
    this.stop = stop;
    return awaited(undefined as never);
  }

  slice = (): Steps<Pause> =>
    awaited(run(this.shown, Math.max(BUDGET - this.shown.steps, 0)));
  fill = (): Steps<boolean> => awaited(false);
  readLine = (): Steps<never> => this.#stopAt("read");
  readData = (): Steps<never> => this.#stopAt("data");
  shell = (): Steps<never> => this.#stopAt("shell");
  computeLong = (): Steps<never> => this.#stopAt("long");

  *checkLimits({ kind }: Pause): Steps<void> {
    const isSpent = kind === "budget" && this.shown.steps >= BUDGET;
    if (isSpent) yield* this.#stopAt("long");
  }

  report(trouble: Trouble): Steps<boolean> {
    this.shown.steps += ERROR_STEPS;
    if (this.#skipsUnfinished(trouble.cause)) this.isUnfinished = true;
    else if (!trouble.isWarning) this.error ??= trouble;
    return awaited(true);
  }

  /** An entry that ends in `[1 2`, `s` or `&ro` is being typed, so what comes before is shown. */
  #skipsUnfinished({ problem }: Cause): boolean {
    const { syntax, dialect, frames, current } = this.shown;
    const { macro, start, end, text } = current!;
    const mayGoOn = problem === "unknownWord"
      ? [...syntax.words.keys()].some((word) =>
        word.startsWith(decodeText(text))
      )
      : ["openString", "badRegister", "badNumber"].includes(problem);
    const isLast = frames.depth === 0 &&
      end >= macro.source.bytes.length - 1;
    if (!mayGoOn || !isLast || !dialect.parsesAhead) return false;
    const before = decodeText(macro.source.bytes.subarray(macro.start, start));
    this.shown.reader = typedReader(syntax, before, macro.source.line);
    return true;
  }
}
