/**
 * The stack of running macros. A tail call takes no frame, but it is still a
 * level for `q` and `Q`, so depth is counted separately from the frames.
 */
import type { DcString, Instruction } from "../../language/program.ts";
import { valueList } from "./array.ts";

/** A record of the tail calls made from one frame. */
export interface Tail {
  /** How many frames there are while this one is the innermost. */
  readonly frames: number;
  levels: number;
  /** The calls that led to the running macro, without cycles, for error messages. */
  readonly trail: { readonly call: Instruction; readonly callee: DcString }[];
}

const MAX_TRAIL_LENGTH = 12;

export class CallStack {
  /** The levels of macro execution, tail calls included. */
  depth = 0;
  /** A frame is just the instruction that called, outermost first. */
  readonly calls: Instruction[] = valueList();
  /** Only for the frames that have made a tail call. */
  readonly tails: Tail[] = valueList();

  constructor(private readonly tailCallsCount: boolean) {}

  /** How many levels a tail call adds to the depth. */
  levelsOf(call: Instruction): number {
    return this.tailCallsCount || call.end < call.macro.end ? 1 : 0;
  }

  enter(call: Instruction, callee: DcString): void {
    if (call.next !== null || this.calls.length === 0) {
      return this.enterFrame(call);
    }
    const { trail } = this.#deepen(this.levelsOf(call));
    if (callee === call.macro) return;
    // With `findIndex`, every call would allocate for the closure.
    for (let at = 0; at < trail.length; at++) {
      if (trail[at].call.macro !== callee) continue;
      while (trail.length > at) trail.pop();
      return;
    }
    if (trail.length < MAX_TRAIL_LENGTH) trail.push({ call, callee });
  }

  /** Makes a frame even for a call in tail position. */
  enterFrame(call: Instruction): void {
    this.calls.push(call);
    this.depth++;
  }

  /** Adds the levels of tail calls that compiled code ran as a loop. */
  deepenTo(depth: number): void {
    if (depth > this.depth) this.#deepen(depth - this.depth);
  }

  #deepen(levels: number): Tail {
    const { calls, tails } = this;
    if (!this.#hasTail) {
      tails.push({ frames: calls.length, levels: 0, trail: [] });
    }
    const tail = tails[tails.length - 1];
    tail.levels += levels;
    this.depth += levels;
    return tail;
  }

  get #hasTail(): boolean {
    const { calls, tails } = this;
    return tails.length > 0 && tails[tails.length - 1].frames === calls.length;
  }

  /** Where the innermost frame's caller continues, if that is in a macro. */
  get returnsTo(): Instruction | null {
    const { calls } = this;
    return calls.length > 1 ? calls[calls.length - 1].next : null;
  }

  /** Ends the innermost frame, and returns where its caller continues. */
  leave(): Instruction | null {
    this.depth -= this.#hasTail ? this.tails.pop()!.levels + 1 : 1;
    return this.calls.pop()!.next;
  }

  clear(): void {
    this.depth = this.calls.length = this.tails.length = 0;
  }
}
