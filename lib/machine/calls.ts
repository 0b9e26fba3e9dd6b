/**
 * The running macros, as data. A tail call takes no frame, but it is still a
 * level for `q` and `Q`, so depth is counted apart from the frames.
 */
import type { DcString, Instruction } from "../language/program.ts";
import { valueList } from "./array.ts";

/** The first tail calls out of one frame, latest first, kept for messages. */
export interface Trail {
  readonly call: Instruction;
  readonly callee: DcString;
  readonly earlier: Trail | null;
  readonly length: number;
}

const LONGEST_TRAIL = 6;

export class CallStack {
  /** The levels of macro execution, tail calls included. */
  depth = 0;
  // A frame is one entry in each of these three.
  readonly calls: Instruction[] = valueList();
  readonly #callerDepths: number[] = valueList();
  readonly trails: (Trail | null)[] = valueList();

  constructor(private readonly tailCallsCount: boolean) {}

  /** How many levels a call from a macro adds to the depth. */
  levelsOf(call: Instruction): number {
    return this.tailCallsCount || call.end < call.macro.end ? 1 : 0;
  }

  enter(call: Instruction, callee: DcString): void {
    const top = this.calls.length - 1;
    if (call.next !== null || top < 0) return this.enterFrame(call);
    this.depth += this.levelsOf(call);
    const earlier = this.trails[top];
    const length = earlier === null ? 1 : earlier.length + 1;
    if (callee !== call.macro && length <= LONGEST_TRAIL) {
      this.trails[top] = { call, callee, earlier, length };
    }
  }

  /** Makes a frame even for a call in tail position. */
  enterFrame(call: Instruction): void {
    this.calls.push(call);
    this.#callerDepths.push(this.depth++);
    this.trails.push(null);
  }

  /** Ends the innermost frame, and returns where its caller goes on. */
  leave(): Instruction | null {
    this.depth = this.#callerDepths.pop()!;
    this.trails.pop();
    return this.calls.pop()!.next;
  }

  clear(): void {
    this.depth = 0;
    this.calls.length = this.#callerDepths.length = this.trails.length = 0;
  }
}
