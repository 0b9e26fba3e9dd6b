/** The words that take the whole stack. It changes only when they are done. */
import type { Words } from "../../language/commands.ts";
import type { Cause } from "../../language/errors.ts";
import type { Instruction } from "../../language/program.ts";
import { NumberArray, type Numbers } from "../../math/statistics/list.ts";
import { extreme, percentile, sorted } from "../../math/statistics/order.ts";
import {
  mean,
  type OnTruncation,
  product,
  standardDeviation,
  sum,
  variance,
} from "../../math/statistics/sums.ts";
import { compareValues } from "../../math/statistics/arithmetic.ts";
import type { Work } from "../../work/protocol.ts";
import { type Num, signOf } from "../../number/decimal.ts";
import { ArithmeticError, charge } from "../../number/integer/meter.ts";
import type { Machine } from "../state/machine.ts";
import { type Behaviour, tooFewValues } from "./control.ts";
import { numeric } from "./operations.ts";
import { asTask, Routine } from "./routine.ts";

interface Statistic {
  readonly minValues: number;
  of(
    values: Numbers,
    precision: number,
    onTruncation?: OnTruncation,
  ): Work<Num>;
}

/** The statistics that take no parameter besides the values. */
const STATISTICS = {
  "&sum": { minValues: 0, of: (values) => sum(values) },
  "&product": { minValues: 0, of: product },
  "&least": { minValues: 1, of: (values) => extreme(values, -1) },
  "&greatest": { minValues: 1, of: (values) => extreme(values, 1) },
  "&mean": { minValues: 1, of: mean },
  "&median": { minValues: 1, of: (values) => percentile(values, 50) },
  "&variance": { minValues: 2, of: variance },
  "&stdev": { minValues: 2, of: standardDeviation },
} satisfies Partial<Record<Words<"statistics">, Statistic>>;

/** Computes the statistic `word`. A run's first to lose digits for want of `k` warns. */
export function* statisticOf(
  machine: Machine,
  word: Instruction,
  values: Numbers,
): Work<Num> {
  const { precision, scaleWasSet, hasWarnedOfScale } = machine;
  const { name } = word.command;
  const { of }: Statistic = STATISTICS[name as keyof typeof STATISTICS];
  // What is typed at the prompt has a note instead.
  const isQuiet = scaleWasSet || precision > 0 || hasWarnedOfScale ||
    word.macro.source.typed;
  let isTruncated = false;
  const onTruncation = isQuiet ? undefined : () => isTruncated = true;
  const result = yield* of(values, precision, onTruncation);
  if (!isTruncated) return result;
  machine.hasWarnedOfScale = true;
  // The warning points at the statistic even if a reading word computes it.
  machine.current = word;
  const cause: Cause = {
    problem: "lostFraction",
    message: `'${name}' dropped decimals, because the precision was never set`,
    hint: "--scale=10 or 10k keeps 10 decimals; --scale=0 silences this",
  };
  yield { kind: "warning", cause };
  return result;
}

function wholeStack(
  minValues: number,
  results: (stack: Num[], machine: Machine, word: Instruction) => Work<Num[]>,
): Behaviour {
  function* replace(machine: Machine, word: Instruction): Work<void> {
    const { stack } = machine;
    const values = yield* results(stack as Num[], machine, word);
    // Setting the length is slow compared with the sum of a few values.
    while (stack.length > values.length) stack.pop();
    values.forEach((value, at) => stack[at] = value);
  }
  return asTask((machine, word) => {
    const { stack } = machine;
    if (stack.length < minValues) {
      throw tooFewValues(word.command, minValues, stack.length);
    }
    stack.forEach(numeric);
    charge(stack.length);
    return new Routine(replace(machine, word));
  });
}

function* percentileOfRest(stack: readonly Num[]): Work<Num[]> {
  const percent = stack.at(-1)!;
  const rest = new NumberArray(stack, stack.length - 1);
  if (signOf(percent) < 0 || (yield* compareValues(percent, 100)) > 0) {
    throw new ArithmeticError(
      "outsideDomain",
      "a percentile must be from 0 to 100",
    );
  }
  return [yield* percentile(rest, percent)];
}

function behaviourOf({ minValues }: Statistic): Behaviour {
  return wholeStack(minValues, function* (stack, machine, word) {
    return [yield* statisticOf(machine, word, new NumberArray(stack))];
  });
}

const PLAIN = Object.fromEntries(
  Object.entries(STATISTICS).map(([name, one]) => [name, behaviourOf(one)]),
) as Record<keyof typeof STATISTICS, Behaviour>;

export const STATISTIC_WORDS: Record<Words<"statistics">, Behaviour> = {
  ...PLAIN,
  "&percentile": wholeStack(2, percentileOfRest),
  "&sort": wholeStack(0, (stack) => sorted(new NumberArray(stack))),
};
