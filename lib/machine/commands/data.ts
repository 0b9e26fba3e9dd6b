/** The words that read data, which never runs. `lib/data` does the reading. */
import { textOf } from "../../data/faults.ts";
import { numberFrom } from "../../data/notation.ts";
import { readColumn } from "../../data/table/column.ts";
import { ValueReader } from "../../data/values.ts";
import { COMMANDS } from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import { DcString, Instruction, type Value } from "../../language/program.ts";
import { NumberList } from "../../math/statistics/list.ts";
import {
  calculated,
  isSpentAfter,
  type Work,
} from "../../math/statistics/work.ts";
import { whole } from "../../number/arithmetic.ts";
import { fromSafe, type Num, signOf } from "../../number/decimal.ts";
import { ArithmeticError, meter } from "../../number/integer/meter.ts";
import type { Machine, Pause } from "../state/machine.ts";
import type { Behaviour, DataName, WordTable } from "./control.ts";
import { advance, asTask, Routine } from "./routine.ts";
import { STATISTICS } from "./statistics.ts";

/** Fewer values are quick enough on the stack. */
const MANY = 10_000;
/** In bytes, and far more than a heading has. */
const LONGEST_HEADING = 100_000;

/**
 * Where the next command would turn just these values into one, does that at
 * once: an object for each costs several times as much as all the rest.
 * `undefined` leaves it to that command, which meets any error again.
 */
function* summary(
  machine: Machine,
  { command, next }: Instruction,
  values: NumberList,
): Work<Num | undefined> {
  const statistic = STATISTICS[next?.command.name as keyof typeof STATISTICS];
  // Without an accelerator, each command is to be seen on its own.
  if (statistic === undefined || machine.accelerator === null) return;
  if (values.length < MANY || machine.stack.length > command.takes) return;
  try {
    return yield* statistic.of(values, machine.precision);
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
      const result = yield* summary(machine, instruction, values);
      stack.length = height;
      if (result !== undefined) {
        machine.next = instruction.next!.next;
        return void stack.push(result);
      }
      for (let at = 0; at < values.length; at++) {
        stack.push(values.at(at));
        if (isSpentAfter(4)) yield "pause";
      }
    }
    const restore = (): void => {
      stack.length = height;
      stack.push(...operands);
    };
    return new Routine(work(), restore, values.boxed);
  });
}

function* columnNamed(which: Value): Work<string | number> {
  if (which instanceof DcString) {
    return textOf(which.bytes.subarray(0, LONGEST_HEADING)).trim();
  }
  const what = "a column's number";
  const number = yield* calculated(
    () => whole(which, what),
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
      push: (value) => void stack.push(value),
      pushShort: (digits, scale) => void stack.push(fromSafe(digits, scale)),
    }, settings);
  }

  /** Takes back the line's values. A dialect that goes on does so after the loop. */
  #giveUp(height: number): void {
    const { machine } = this;
    machine.stack.length = height;
    this.next = null;
    if (machine.next === this) machine.next = null;
  }

  /** Calls the macro if the line is quick to read, and else makes a task of it. */
  beginLine(): boolean {
    const { machine } = this;
    const height = machine.stack.length;
    try {
      if (this.#reader.tryLine()) {
        machine.call(this, this.body);
        return true;
      }
    } catch (error) {
      this.#giveUp(height);
      throw error;
    }
    machine.task = this.#taskFrom(height);
    return false;
  }

  #taskFrom(height: number): Routine {
    return new Routine(this.#finishLine(), () => this.#giveUp(height));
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
    // Going round by the interpreter would cost as much as a short macro does.
    const compiled = meter.fuel > 0 && machine.next?.compiled;
    if (!compiled) return;
    machine.jumped = false;
    machine.accelerator?.enter(machine.next!);
    if (machine.next !== loop) return;
  }
  return advance(machine, loop);
}

export const DATA_WORDS: WordTable<"&number", DataName> = {
  operations: {
    "&number": ({ settings }, _, a) =>
      a instanceof DcString ? numberFrom(a.bytes, settings.point) : a,
  },
  behaviours: {
    "&read": reading((values, { settings }) =>
      new ValueReader(values, settings).readAll()
    ),
    "&column": reading(function* (values, { stack, settings }) {
      const which = yield* columnNamed(stack.at(-1)!);
      yield* readColumn(values, which, settings);
    }),
    "&each": each,
    nextLine,
  },
};
