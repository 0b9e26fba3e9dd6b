/**
 * The loop that runs instructions on a machine. It does no input or output:
 * `run` returns a `Pause` that says what is needed, and its driver runs it again.
 */
import { Fault } from "../language/errors.ts";
import { entryOf } from "../language/parser.ts";
import type { Instruction } from "../language/program.ts";
import {
  ArithmeticError,
  charge,
  LongOperation,
  meter,
} from "../number/integer/meter.ts";
import { BEHAVIOURS, tooFewValues, WordsNeeded } from "./commands/control.ts";
import { assemble, clearSlots, runBytecode } from "./bytecode.ts";
import {
  Breakpoint,
  CommandWarning,
  type Machine,
  type Pause,
} from "./state/machine.ts";

/** Runs lines from the machine's reader for about `steps` steps at most. */
export function run(machine: Machine, steps: number): Pause {
  // An operation that was allowed to be long runs alone.
  const isAlone = machine.longAllowed || machine.warned;
  // If the fuel were ever a double, V8 would discard the code that reads it.
  meter.fuel = isAlone ? 1 : Math.min(Math.ceil(steps), 2 ** 30) | 0;
  // Paid in advance, so that `machine.steps - meter.fuel` is exact during the run.
  machine.steps += meter.fuel;
  meter.ceiling = machine.longAllowed ? Infinity : machine.ceiling;
  meter.memos = machine.memos;
  machine.longAllowed = false;
  try {
    const pause = interpret(machine);
    machine.warned = false;
    return pause;
  } catch (thrown) {
    return pauseFor(machine, thrown);
  } finally {
    clearSlots();
    meter.ceiling = Infinity;
    machine.steps -= meter.fuel;
  }
}

function interpret(machine: Machine): Pause {
  const { frames } = machine;
  for (;;) {
    const instruction = machine.next;
    if (instruction === null) {
      if (frames.calls.length > 0) {
        machine.leaveFrame();
        continue;
      }
      const line = machine.reader?.nextProgramLine() ?? null;
      if (line === null) return { kind: "input" };
      machine.next = entryOf(machine.syntax, line, machine.clues);
      charge(1 + (line.length >> 1));
      if (meter.fuel <= 0) return { kind: "budget" };
      continue;
    }
    if (meter.fuel <= 0) return { kind: "budget" };
    if (machine.jumped) {
      machine.jumped = false;
      if (frames.calls.length === 0) continue;
      if (instruction.bytecode === null) assemble(machine, instruction);
      instruction.heat++;
      machine.accelerator?.enter(instruction);
      continue;
    }
    if (machine.observes(instruction)) machine.observer!(instruction);
    else if (instruction.bytecode !== null && runBytecode(machine)) continue;
    const pause = runCommand(machine, machine.next!);
    if (pause !== undefined) return pause;
  }
}

/** The general path, which runs any command on any values. */
function runCommand(machine: Machine, instruction: Instruction): Pause | void {
  const { command } = instruction;
  meter.fuel--;
  machine.current = instruction;
  machine.next = instruction.next;
  if (machine.stack.length < command.takes) {
    throw tooFewValues(command, command.takes, machine.stack.length);
  }
  return BEHAVIOURS[command.id](machine, instruction);
}

function pauseFor(machine: Machine, thrown: unknown): Pause {
  if (thrown instanceof LongOperation) {
    machine.next = machine.current;
    return { kind: "long" };
  }
  if (thrown instanceof CommandWarning) {
    machine.next = machine.current;
    machine.warned = true;
    return { kind: "warning", cause: thrown };
  }
  if (thrown instanceof WordsNeeded) {
    machine.next = machine.current;
    return { kind: "words", module: thrown.module };
  }
  if (thrown instanceof Breakpoint) {
    machine.next = machine.current;
    return { kind: "break" };
  }
  machine.abandonCommand();
  if (thrown instanceof Fault || thrown instanceof ArithmeticError) {
    return { kind: "error", cause: thrown };
  }
  // The machine does not recurse, so a stack overflow comes from its caller.
  if (!(thrown instanceof RangeError) || /call stack/.test(thrown.message)) {
    throw thrown;
  }
  // Sizes are checked in advance, but the runtime may still refuse to allocate.
  const message = "the result is too large to hold in memory";
  return { kind: "error", cause: { problem: "tooLarge", message } };
}
