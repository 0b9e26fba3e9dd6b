/**
 * Decides when compiling a macro is likely to pay. All amounts are in steps and
 * not in time, so that runs are repeatable.
 *
 * Most of the cost comes after the translation: new JavaScript runs three or
 * four times as slowly as the interpreter until V8 has optimized it.
 */
import type { Instruction } from "../../language/program.ts";
import { CALLS_PER_CHECK } from "../state/machine.ts";

/** The most that compiling loses, for each command, before it starts to gain. */
const COST_PER_COMMAND = 30_000;
/** A call, or a function, costs as much as this many further commands. */
const OVERHEAD_COMMANDS = 4;
/** Less work than this takes less time than the translation alone. */
const LEAST_WORK = 5000;
/** A macro with this share of the interpreter's work is likely to keep running. */
const MAIN_SHARE = 1 / 4;

/** The budget at the start, which is small beside the start-up time. */
const ALLOWANCE = 50 * COST_PER_COMMAND;
/** The same for a macro with the main share, so that it need not wait. */
const MAIN_ALLOWANCE = 120 * COST_PER_COMMAND;
/** What each step adds to the budget, which bounds the loss if nothing pays. */
const EARNED_PER_STEP = 1 / 10;
/** What a compiled step adds besides, out of the time that it saves. */
const SAVED_PER_STEP = 1 / 2;

export class CompileBudget {
  /** The steps taken in compiled code. */
  compiledSteps = 0;
  /** About how much work the interpreter has done, in all macros. */
  #interpreted = 0;
  #spent = 0;

  /**
   * Whether to compile from `entry` on, when the program has run `steps` steps.
   * To be asked once in every `CALLS_PER_CHECK` of its calls.
   */
  allows({ bytecode, index, heat }: Instruction, steps: number): boolean {
    if (bytecode === null) return false;
    const size = bytecode.codes.length - index + OVERHEAD_COMMANDS;
    // The commands after a return were counted at their macro's start.
    if (index === 0) this.#interpreted += CALLS_PER_CHECK * size;
    const work = heat * size;
    const cost = COST_PER_COMMAND * size;
    const isMain = work >= LEAST_WORK + MAIN_SHARE * this.#interpreted;
    if (!isMain && work < cost / 2) return false;
    const budget = (isMain ? MAIN_ALLOWANCE : ALLOWANCE) +
      EARNED_PER_STEP * steps + SAVED_PER_STEP * this.compiledSteps;
    return this.#spent + cost <= budget;
  }

  /** `commands` includes those of inlined macros. */
  spend(commands: number): void {
    this.#spent += COST_PER_COMMAND * (commands + OVERHEAD_COMMANDS);
  }
}
