/**
 * Decides when compiling a macro is likely to pay. All amounts are in steps and
 * not in time, so that runs are repeatable.
 *
 * Most of the cost comes after the translation: new JavaScript runs three or
 * four times as slowly as the interpreter until V8 has optimized it.
 */
import type { Instruction } from "../../language/program.ts";

/** The most time that compiling loses, for each command, before it gains any. */
const COST_PER_COMMAND = 50_000;
/** A function costs as much as this many further commands. */
const OVERHEAD_COMMANDS = 4;
/** Compiling may cost one step for this many that the program has run. */
const STEPS_PER_COST = 6;
/** What may be spent at once, so that a small program's loops need not wait. */
const ALLOWANCE = 120 * COST_PER_COMMAND;
/** A macro that has done one part in so many of all the work is likely to go on. */
const MAIN_SHARE = 16;
/** Less work than this takes less time than the translation alone. */
const LEAST_WORK = 5000;

export const CALLS_PER_CHECK = 32;

function costOf(commands: number): number {
  return (commands + OVERHEAD_COMMANDS) * COST_PER_COMMAND;
}

export class CompileBudget {
  #spent = 0;
  /** About how many commands the interpreter has run, in all macros. */
  #interpreted = 0;

  /**
   * Whether to compile from `entry` on, when the program has run `steps` steps.
   * To be asked once in every `CALLS_PER_CHECK` of its calls.
   */
  allows({ bytecode, index, heat }: Instruction, steps: number): boolean {
    if (bytecode === null) return false;
    const commands = bytecode.words.length - index;
    this.#interpreted += CALLS_PER_CHECK * commands;
    const work = heat * commands;
    const cost = costOf(commands);
    const isHot = work >= cost ||
      work >= LEAST_WORK + this.#interpreted / MAIN_SHARE;
    return isHot && this.#spent + cost <= ALLOWANCE + steps / STEPS_PER_COST;
  }

  /** `commands` includes those of inlined macros. */
  spend(commands: number): void {
    this.#spent += costOf(commands);
  }
}
