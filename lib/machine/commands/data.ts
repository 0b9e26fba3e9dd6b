/** The words that read input as data, not as code. `lib/data` does the reading. */
import { textOf } from "../../text/encoding.ts";
import { numberFrom } from "../../data/notation.ts";
import { readColumn } from "../../data/table/column.ts";
import { ValueReader } from "../../data/values.ts";
import { COMMANDS, type Words } from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import { DcString, Instruction, type Value } from "../../language/program.ts";
import { NumberList } from "../../math/statistics/list.ts";
import { pausable, shouldPauseAfter, type Work } from "../../work/protocol.ts";
import { requireInteger } from "../../number/arithmetic.ts";
import { fromSafe, type Num, signOf } from "../../number/decimal.ts";
import { ArithmeticError, meter } from "../../number/integer/meter.ts";
import type { Machine, Pause } from "../state/machine.ts";
import type { Behaviour } from "./control.ts";
import { advance, asTask, Routine } from "./routine.ts";
import { statisticOf } from "./statistics.ts";

/** Below this count, pushing the values onto the stack is fast enough. */
const MIN_VALUES_TO_FUSE = 10_000;
/** Far longer than any real heading. */
const MAX_HEADING_BYTES = 100_000;

/**
 * Computes the statistic that the parser has fused with a reading word, without
 * pushing the values, which would cost several times as much as all the other work.
 * Returns `undefined` to let the statistic run, and report any error, as usual.
 */
function* fusedStatistic(
  machine: Machine,
  { command, fused }: Instruction,
  values: NumberList,
): Work<Num | undefined> {
  // Without an accelerator, an observer may need to see each command.
  if (fused === null || machine.accelerator === null) return;
  if (
    values.length < MIN_VALUES_TO_FUSE || machine.stack.length > command.takes
  ) return;
  try {
    return yield* statisticOf(machine, fused, values);
  } catch (error) {
    if (!(error instanceof ArithmeticError)) throw error;
  }
}

/** A word that replaces its operands with all that `read` finds. */
function reading(
  read: (values: NumberList, machine: Machine) => Work<void>,
): Behaviour {
  return asTask((machine, instruction) => {
    const { stack } = machine;
    const height = stack.length - instruction.command.takes;
    const operands = stack.slice(height);
    const values = new NumberList();
    function* work(): Work<void> {
      yield* read(values, machine);
      const result = yield* fusedStatistic(machine, instruction, values);
      stack.length = height;
      if (result !== undefined) {
        machine.next = instruction.fused!.next;
        stack.push(result);
        return;
      }
      for (let at = 0; at < values.length; at++) {
        stack.push(values.at(at));
        if (shouldPauseAfter(4)) yield "pause";
      }
    }
    const restore = (): void => {
      stack.length = height;
      stack.push(...operands);
    };
    return new Routine(work(), restore, () => values.boxed);
  });
}

function* columnNamed(which: Value): Work<string | number> {
  if (which instanceof DcString) {
    return textOf(which.bytes.subarray(0, MAX_HEADING_BYTES)).trim();
  }
  const what = "a column's number";
  const number = yield* pausable(
    () => requireInteger(which, what),
    () => ["0 &shl", which],
  );
  if (signOf(number) > 0) return typeof number === "number" ? number : Infinity;
  throw new ArithmeticError("outsideDomain", `${what} must be at least 1`);
}

/**
 * The body of `&each`: a level of macro with this one instruction, which follows
 * itself until the data ends. It has the place and text of the word.
 */
class Loop extends Instruction {
  readonly #reader: ValueReader;

  constructor(
    private readonly machine: Machine,
    word: Instruction,
    private readonly body: DcString,
  ) {
    super(COMMANDS.nextLine, word.macro, word.start);
    this.end = word.end;
    this.next = this;
    const { stack, settings } = machine;
    this.#reader = new ValueReader({
      push: (value) => stack.push(value),
      pushShort: (digits, scale) => stack.push(fromSafe(digits, scale)),
    }, settings);
  }

  /** Removes the line's values and ends the loop, after an error. */
  #abort(height: number): void {
    const { machine } = this;
    machine.stack.length = height;
    this.next = null;
    if (machine.next === this) machine.next = null;
  }

  /** Calls the macro if the line is quick to read, or else starts a task and returns false. */
  beginLine(): boolean {
    const { machine } = this;
    const height = machine.stack.length;
    try {
      if (this.#reader.tryLine()) {
        machine.call(this, this.body);
        return true;
      }
    } catch (error) {
      this.#abort(height);
      throw error;
    }
    machine.task = this.#taskFrom(height);
    return false;
  }

  #taskFrom(height: number): Routine {
    return new Routine(this.#finishLine(), () => this.#abort(height));
  }

  *#finishLine(): Work<void> {
    if (yield* this.#reader.finishLine()) {
      return this.machine.call(this, this.body);
    }
    yield* this.#reader.warnings.report();
    this.machine.next = null;
  }
}

function each(machine: Machine, instruction: Instruction): void {
  const body = machine.stack.at(-1);
  if (!(body instanceof DcString)) {
    throw new Fault("executeNumber", "a number cannot run as a macro");
  }
  machine.stack.pop();
  machine.frames.enterFrame(instruction);
  machine.next = new Loop(machine, instruction, body);
}

function nextLine(machine: Machine, instruction: Instruction): Pause | void {
  const loop = instruction as Loop;
  while (machine.task === null && loop.beginLine()) {
    // Returning to the interpreter would cost as much as a short macro does.
    const compiled = meter.fuel > 0 && machine.next?.compiled;
    if (!compiled) return;
    machine.jumped = false;
    machine.accelerator?.enter(machine.next!);
    if (machine.next !== loop) return;
  }
  return advance(machine, loop);
}

export const DATA_WORDS: Record<Words<"data"> | "nextLine", Behaviour> = {
  "&number": ({ stack, settings }) => {
    const text = stack[stack.length - 1];
    if (!(text instanceof DcString)) return;
    stack[stack.length - 1] = numberFrom(text.bytes, settings.point);
  },
  "&read": reading((values, { settings }) =>
    new ValueReader(values, settings).readAll()
  ),
  "&column": reading(function* (values, { stack, settings }) {
    const which = yield* columnNamed(stack.at(-1)!);
    yield* readColumn(values, which, settings);
  }),
  "&each": each,
  nextLine,
};
