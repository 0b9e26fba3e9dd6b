/** `\undo` and `\redo`: the states between entries, in bounded memory. */
import type { Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { MemoryCount } from "../../runtime/memory_count.ts";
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
/** Copying more than this at every entry would be felt. */
const MAX_SLOTS = 8e6;

type Values = readonly (Value | undefined)[];

interface Level {
  readonly snapshot: Snapshot;
  /** About what keeping it costs, beyond the state that followed it. */
  readonly bytes: number;
}

/** `undefined` if `later` is the same state. */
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
    const kept = new Set(arraysOf(now));
    const lost = arraysOf(old).filter((array) => !kept.delete(array));
    changed ||= lost.length + kept.size > 0;
    for (const array of lost) memory.array(array);
  }
  const bytes = memory.bytes + 8 * slotsIn(snapshot);
  return changed ? { snapshot, bytes } : undefined;
}

export class UndoHistory {
  /** How many levels have been recorded in all. */
  recorded = 0;
  #past: Level[] = [];
  #future: Level[] = [];

  constructor(private readonly machine: Machine) {}

  #snapshot(): Snapshot | undefined {
    const fits = slotsIn(viewOf(this.machine)) <= MAX_SLOTS;
    return fits ? snapshotOf(this.machine) : undefined;
  }

  /** Whatever `change` does to the state becomes one level. */
  async record<T>(change: () => Promise<T>): Promise<T> {
    const before = this.#snapshot();
    try {
      return await change();
    } finally {
      const isKept = before && this.#keep(this.#past, before);
      if (isKept) this.recorded++;
      if (!before || isKept) this.#future = [];
    }
  }

  /** Adds the state left behind, unless it is the same as the present one. */
  #keep(levels: Level[], snapshot: Snapshot): boolean {
    const level = levelBefore(snapshot, viewOf(this.machine));
    if (level === undefined) return false;
    levels.push(level);
    let bytes = levels.reduce((sum, { bytes }) => sum + bytes, 0);
    while (levels.length > MAX_LEVELS || (bytes > MAX_BYTES && levels[1])) {
      bytes -= levels.shift()!.bytes;
    }
    return true;
  }

  #move(from: Level[], to: Level[]): boolean {
    const level = from.pop();
    if (level === undefined) return false;
    const left = this.#snapshot();
    restore(this.machine, level.snapshot);
    if (left === undefined) to.length = 0;
    else this.#keep(to, left);
    return true;
  }

  /** Each returns whether there was a state to go to. */
  undo(): boolean {
    return this.#move(this.#past, this.#future);
  }

  redo(): boolean {
    return this.#move(this.#future, this.#past);
  }
}
