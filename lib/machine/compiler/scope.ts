/**
 * A macro being translated: the function's own, or one inlined at its call.
 *
 * Invariants:
 * - A macro pays for all its commands at its start, and every exit refunds
 *   those that did not run.
 * - A command may `leave` only before it has changed anything, and so before
 *   `gives`. The interpreter then runs it from its start.
 */
import type { Instruction } from "../../language/program.ts";
import { type Builder, type Code, DEPTH, js, type Label, TOP } from "./code.ts";
import { type Arrival, type Slot, type Slots, valueOf } from "./slots.ts";

/** A point where compiled code may hand over to the interpreter. */
export interface Site {
  readonly instruction: Instruction;
  /** The steps paid for at the macro's start that have not been taken. */
  readonly refund: number;
  /** The levels between the function's `depth` and this macro's. */
  readonly levels: number;
  /** The call of this macro, if it was inlined. */
  readonly caller: Site | undefined;
}

/** A labelled block, and the paths that leave it for the command after it. */
export interface Block {
  readonly label: Label;
  readonly arrivals: Arrival[];
}

/** What compiled code may assume: the input base, or the macro that is called. */
export type Assumption = "base" | "callee";

export class Scope {
  /** The command being translated. */
  index = 0;
  /** The block around that command, if it is a call. */
  block: Block | undefined;

  constructor(
    private readonly out: Builder,
    private readonly slots: Slots,
    readonly code: readonly Instruction[],
    readonly levels: number = 0,
    readonly caller?: Scope,
  ) {}

  get instruction(): Instruction {
    return this.code[this.index];
  }

  /** This scope, then the enclosing ones. */
  get chain(): Scope[] {
    return [this, ...this.caller?.chain ?? []];
  }

  /** The commands after the current one. */
  get rest(): number {
    return this.code.length - this.index - 1;
  }

  site(refund: number): Site {
    const { instruction, levels, caller } = this;
    return { instruction, refund, levels, caller: caller?.site(caller.rest) };
  }

  /** Leaves the current command to the interpreter. */
  leave(): void {
    const { slots, taken } = this.slots.path;
    const site = this.out.constant(this.site(this.rest + 1));
    const args = [site, js`${TOP} - ${taken}`, DEPTH, ...slots.map(valueOf)];
    this.out.return(js`leave(${args})`);
  }

  leaveIf(condition: Code): void {
    this.out.if(condition, () => this.leave());
  }

  /** Leaves unless `condition` holds, and has the function recompiled. */
  assume(assumption: Assumption, condition: Code): void {
    this.out.if(js`!(${condition})`, () => {
      this.out.run(js`assumptionFailed(${this.out.constant(assumption)})`);
      this.leave();
    });
  }

  require(count: number): Slot[] {
    return this.slots.require(count, () => this.leave());
  }

  /** Replaces the current command's operands. */
  gives(...results: Slot[]): void {
    const { slots } = this.slots.path;
    slots.length -= this.instruction.command.takes;
    slots.push(...results);
  }
}
