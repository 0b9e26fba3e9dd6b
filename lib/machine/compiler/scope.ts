/** A macro being translated: the function's own, or one written in at its call. */
import type { Instruction } from "../../language/program.ts";
import { type Emitter, type Path, type Slot, valueOf } from "./emitter.ts";

/** A point where compiled code may hand over to the interpreter. */
export interface Site {
  readonly instruction: Instruction;
  /** The steps paid for at the macro's start that have not been taken. */
  readonly refund: number;
  /** The levels between the function's `depth` and this macro's. */
  readonly levels: number;
  /** The call of this macro, if it was written in. */
  readonly caller: Site | undefined;
}

/** A labelled block, and the paths that leave it for the command after it. */
export interface Block {
  readonly label: string;
  readonly arrivals: Path[];
}

/** What compiled code may take for granted: the input base, or a register's macro. */
export type Assumption = "base" | "callee";

export class Scope {
  /** The command being translated. */
  index = 0;
  /** Open while that command is a call. */
  block: Block | undefined;

  constructor(
    private readonly out: Emitter,
    readonly code: readonly Instruction[],
    readonly levels: number = 0,
    readonly caller?: Scope,
  ) {}

  get instruction(): Instruction {
    return this.code[this.index];
  }

  /** This scope, then each around it. */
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

  /** A statement that leaves the current command, not begun, to the interpreter. */
  leave(): string {
    const { slots, taken } = this.out.path;
    const site = this.out.constant(this.site(this.rest + 1));
    const values = slots.map((slot) => `, ${valueOf(slot)}`).join("");
    return `return leave(${site}, top - ${taken}, depth${values});`;
  }

  /** Leaves unless `condition` holds, and has the function compiled anew. */
  assume(assumption: Assumption, condition: string): void {
    const retreat = `mistaken("${assumption}"); ${this.leave()}`;
    this.out.emit(`if (!(${condition})) { ${retreat} }`);
  }

  require(count: number): Slot[] {
    return this.out.require(count, () => this.leave());
  }

  /** Replaces the current command's operands. */
  gives(...results: Slot[]): void {
    const { slots } = this.out.path;
    slots.length -= this.instruction.command.takes;
    slots.push(...results);
  }
}
