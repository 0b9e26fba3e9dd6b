/** The states that `\step` can go back to. */
import { COMMANDS } from "../../language/commands.ts";
import type { Instruction } from "../../language/program.ts";
import type { Tail } from "../../machine/state/calls.ts";
import type { Machine } from "../../machine/state/machine.ts";
import {
  restore,
  slotsIn,
  type Snapshot,
  snapshotOf,
  viewOf,
} from "../../machine/state/snapshot.ts";

const MAX_CHECKPOINTS = 1000;
const MAX_SLOTS = 8e6;

/** Everything that stepping back restores. Output and input are not undone. */
interface Checkpoint {
  readonly state: Snapshot;
  readonly next: Instruction;
  readonly depth: number;
  readonly calls: readonly Instruction[];
  readonly tails: readonly Tail[];
}

export class StepHistory {
  /** The state before the last step, unless it was too large to copy. */
  previous: Snapshot | undefined;
  readonly #checkpoints: Checkpoint[] = [];

  constructor(private readonly machine: Machine) {}

  get isEmpty(): boolean {
    return this.#checkpoints.length === 0;
  }

  record(next: Instruction): void {
    const { machine } = this;
    const { depth, calls, tails } = machine.frames;
    const slots = slotsIn(viewOf(machine)) + calls.length;
    if (slots > MAX_SLOTS) {
      this.#checkpoints.length = 0;
      this.previous = undefined;
      return;
    }
    const state = this.previous = snapshotOf(machine);
    // `&each` cannot unread its data, so stepping back skips the whole command.
    if (calls.some(({ command }) => command === COMMANDS["&each"])) return;
    this.#checkpoints.push({
      state,
      next,
      depth,
      calls: calls.slice(),
      tails: tails.map((tail) => ({ ...tail, trail: tail.trail.slice() })),
    });
    const most = Math.min(MAX_CHECKPOINTS, Math.floor(MAX_SLOTS / slots));
    this.#checkpoints.splice(0, this.#checkpoints.length - most);
  }

  goBack(): void {
    const { machine, machine: { frames } } = this;
    const checkpoint = this.#checkpoints.pop();
    if (checkpoint === undefined) return;
    machine.abandonLine();
    restore(machine, checkpoint.state);
    for (const call of checkpoint.calls) frames.calls.push(call);
    for (const tail of checkpoint.tails) frames.tails.push(tail);
    frames.depth = checkpoint.depth;
    machine.next = checkpoint.next;
    this.previous = this.#checkpoints.at(-1)?.state;
  }
}
