/** A calculator's state, excluding any running program. */
import type { Value } from "../../language/program.ts";
import type { Names } from "./dictionary.ts";
import type { LastAnswer, Machine } from "./machine.ts";
import { Register } from "./register.ts";

/** The state that is not held in the stack or the registers. */
export interface Parameters {
  readonly precision: number;
  readonly inputBase: number;
  readonly outputBase: number;
  readonly seed: bigint;
  readonly isSeedInUse: boolean;
}

export interface Snapshot extends Parameters {
  readonly stack: readonly Value[];
  /** By id; only those in use. */
  readonly registers: ReadonlyMap<number, Register>;
  readonly names: Names;
  readonly lastAnswer: LastAnswer | null;
}

export function parametersOf(machine: Machine): Parameters {
  const { precision, inputBase, outputBase, random } = machine;
  const { seed, isInUse: isSeedInUse } = random;
  return { precision, inputBase, outputBase, seed, isSeedInUse };
}

export function setParameters(machine: Machine, parameters: Parameters): void {
  machine.precision = parameters.precision;
  machine.inputBase = parameters.inputBase;
  machine.outputBase = parameters.outputBase;
  machine.random.seed = parameters.seed;
  machine.random.isInUse = parameters.isSeedInUse;
}

/** Copies nothing, so the view is valid only until the machine runs again. */
export function viewOf(machine: Machine): Snapshot {
  const registers = new Map<number, Register>();
  machine.registers.forEach((register, id) => {
    if (register !== undefined && !register.isEmpty) {
      registers.set(id, register);
    }
  });
  const { stack, names, lastAnswer } = machine;
  return {
    ...parametersOf(machine),
    stack,
    registers,
    names: names.all,
    lastAnswer,
  };
}

/** Values never change, and arrays are copied only when they are written. */
export function snapshotOf(machine: Machine): Snapshot {
  const view = viewOf(machine);
  machine.shareArrays();
  const registers = new Map<number, Register>();
  for (const [id, register] of view.registers) {
    registers.set(id, new Register().copyFrom(register));
  }
  const names = machine.names.share();
  return { ...view, stack: view.stack.slice(), registers, names };
}

/** How many values a snapshot of this state has to copy. */
export function slotsIn({ stack, registers }: Snapshot): number {
  let slots = stack.length;
  for (const { covered } of registers.values()) slots += covered.length;
  return slots;
}

/** Works in place, because compiled code holds the stack and the registers. */
export function restore(machine: Machine, snapshot: Snapshot): void {
  const { stack } = machine;
  setParameters(machine, snapshot);
  stack.length = Math.min(snapshot.stack.length, MAX_PREALLOCATED);
  for (let i = 0; i < snapshot.stack.length; i++) stack[i] = snapshot.stack[i];
  const empty = new Register();
  for (const register of machine.registers) register?.copyFrom(empty);
  for (const [id, saved] of snapshot.registers) {
    machine.register(id).copyFrom(saved);
  }
  machine.names.restore(snapshot.names);
  machine.lastAnswer = snapshot.lastAnswer;
  machine.shareArrays();
}

/** V8 turns an array into a slow dictionary if its length jumps beyond this. */
const MAX_PREALLOCATED = 30_000_000;
