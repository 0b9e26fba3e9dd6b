/** `\undo` and `\redo`: the states between entries, in bounded memory. */
import type { Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { MemoryCount } from "../../runtime/memory_count.ts";
import { changedNames } from "../../machine/state/dictionary.ts";
import { Register } from "../../machine/state/register.ts";
import {
  restore,
  slotsIn,
  type Snapshot,
  snapshotOf,
  viewOf,
} from "../../machine/state/snapshot.ts";

const MAX_LEVELS = 1000;
const MAX_BYTES = 256e6;
/** Copying more values than this at every entry would cause a noticeable delay. */
const MAX_SLOTS = 8e6;

type Values = readonly (Value | undefined)[];

interface Level {
  readonly snapshot: Snapshot;
  /** The approximate memory that it does not share with the state after it. */
  readonly bytes: number;
}

/** The undo level from `later` back to `snapshot`; `undefined` if they are equal. */
function levelBefore(snapshot: Snapshot, later: Snapshot): Level | undefined {
  const memory = new MemoryCount();
  let changed = (["precision", "inputBase", "outputBase", "seed"] as const)
    .some((name) => snapshot[name] !== later[name]);
  const compare = (old: Values, now: Values): void => {
    changed ||= old.length !== now.length;
    for (let i = 0; i < old.length; i++) {
      if (old[i] === now[i]) continue;
      changed = true;
      memory.value(old[i]);
    }
  };
  const arraysOf = ({ array, coveredArrays }: Register) =>
    coveredArrays.map((covered) => covered.array).concat(array ?? []);

  compare(snapshot.stack, later.stack);
  changed ||= snapshot.registers.size !== later.registers.size;
  for (const [id, old] of snapshot.registers) {
    const now = later.registers.get(id) ?? new Register();
    if (!old.holdsSameValue(now)) compare([old.value], []);
    compare(old.covered, now.covered);
    const unmatched = new Set(arraysOf(now));
    for (const array of arraysOf(old)) {
      if (!unmatched.has(array)) {
        changed = true;
        memory.array(array);
      }
      unmatched.delete(array);
    }
    changed ||= unmatched.size > 0;
  }
  for (const name of changedNames(snapshot.names, later.names)) {
    changed = true;
    memory.name(snapshot.names.get(name) ?? [], name);
  }
  // A change of one name copies the table of all.
  const copied = snapshot.names === later.names ? 0 : 40 * snapshot.names.size;
  const bytes = memory.bytes + 8 * slotsIn(snapshot) + copied;
  return changed ? { snapshot, bytes } : undefined;
}

export class UndoHistory {
  /** How many levels have been recorded in all. */
  recorded = 0;
  #past: Level[] = [];
  #future: Level[] = [];
  #isRecording = false;

  constructor(private readonly machine: Machine) {}

  #snapshot(): Snapshot | undefined {
    const fits = slotsIn(viewOf(this.machine)) <= MAX_SLOTS;
    return fits ? snapshotOf(this.machine) : undefined;
  }

  /** Whatever `change` does to the state becomes one level, even if it calls this. */
  async record<T>(change: () => Promise<T>): Promise<T> {
    if (this.#isRecording) return await change();
    const before = this.#snapshot();
    this.#isRecording = true;
    try {
      return await change();
    } finally {
      this.#isRecording = false;
      const isAdded = before && this.#addLevel(this.#past, before);
      if (isAdded) this.recorded++;
      if (!before || isAdded) this.#future = [];
    }
  }

  /** Adds `snapshot` to `levels` and returns true, unless it equals the current state. */
  #addLevel(levels: Level[], snapshot: Snapshot): boolean {
    const level = levelBefore(snapshot, viewOf(this.machine));
    if (level === undefined) return false;
    levels.push(level);
    let bytes = levels.reduce((sum, { bytes }) => sum + bytes, 0);
    while (
      levels.length > MAX_LEVELS || (bytes > MAX_BYTES && levels.length > 1)
    ) {
      bytes -= levels.shift()!.bytes;
    }
    return true;
  }

  #move(from: Level[], to: Level[]): boolean {
    const level = from.pop();
    if (level === undefined) return false;
    const current = this.#snapshot();
    restore(this.machine, level.snapshot);
    if (current === undefined) to.length = 0;
    else this.#addLevel(to, current);
    return true;
  }

  /** `undo` and `redo` return whether there was a state to go to. */
  undo(): boolean {
    return this.#move(this.#past, this.#future);
  }

  redo(): boolean {
    return this.#move(this.#future, this.#past);
  }
}
