/** Adapts a `Work` generator to the `Task` interface, so that a command can pause. */
import type { Instruction, Value } from "../../language/program.ts";
import type { Step, Work } from "../../work/protocol.ts";
import { LongOperation } from "../../number/integer/meter.ts";
import type { Machine, Pause, Task, TaskPart } from "../state/machine.ts";
import type { Behaviour } from "./control.ts";

export class Routine implements Task {
  /** The long operation that the work waits for. */
  #step: Step | undefined;
  #answer: unknown;

  constructor(
    private readonly work: Work<void>,
    readonly abandon: () => void = () => {},
    readonly held: () => readonly Value[] = () => [],
  ) {}

  advance(): Pause | boolean {
    for (;;) {
      const { done, value } = this.#resume();
      if (done) return true;
      if (value === "pause") return false;
      if (value === "data") {
        const supply = (data: unknown): void => {
          this.#answer = data;
        };
        return { kind: "data", supply };
      }
      if ("cause" in value) return value;
      this.#step = value;
    }
  }

  #resume(): ReturnType<Work<void>["next"]> {
    let answer = this.#answer;
    try {
      answer = this.#step?.compute() ?? answer;
    } catch (error) {
      if (error instanceof LongOperation) throw error;
      this.#step = undefined;
      return this.work.throw(error);
    }
    this.#step = this.#answer = undefined;
    return this.work.next(answer);
  }

  longPart(): TaskPart {
    const accept = (results: readonly Value[]): void => {
      this.#answer = this.#step!.isInfix ? results : results[0];
      this.#step = undefined;
    };
    return { ...this.#step!, accept };
  }
}

/** Runs the machine's task for a while, and has `instruction` run again until it is done. */
export function advance(
  machine: Machine,
  instruction: Instruction,
): Pause | void {
  const outcome = machine.task!.advance();
  if (outcome === true) machine.task = null;
  else machine.next = instruction;
  if (typeof outcome === "object") return outcome;
}

export function asTask(
  begin: (machine: Machine, instruction: Instruction) => Task,
): Behaviour {
  return (machine, instruction) => {
    machine.task ??= begin(machine, instruction);
    return advance(machine, instruction);
  };
}
