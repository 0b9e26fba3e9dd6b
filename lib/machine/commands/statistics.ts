/** The words that take the whole stack. It changes only when they are done. */
import type { Words } from "../../language/commands.ts";
import { NumberArray, type Numbers } from "../../math/statistics/list.ts";
import { extreme, percentile, sorted } from "../../math/statistics/order.ts";
import {
  mean,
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
  of(values: Numbers, precision: number): Work<Num>;
}

/** The statistics that take no parameter besides the values. */
export const STATISTICS = {
  "&sum": { minValues: 0, of: (values) => sum(values) },
  "&product": { minValues: 0, of: product },
  "&least": { minValues: 1, of: (values) => extreme(values, -1) },
  "&greatest": { minValues: 1, of: (values) => extreme(values, 1) },
  "&mean": { minValues: 1, of: mean },
  "&median": { minValues: 1, of: (values) => percentile(values, 50) },
  "&variance": { minValues: 2, of: variance },
  "&stdev": { minValues: 2, of: standardDeviation },
} satisfies Partial<Record<Words<"statistics">, Statistic>>;

function wholeStack(
  minValues: number,
  results: (stack: readonly Num[], precision: number) => Work<Num[]>,
): Behaviour {
  function* replace({ stack, precision }: Machine): Work<void> {
    const values = yield* results(stack as Num[], precision);
    // Setting the length is slow compared with the sum of a few values.
    while (stack.length > values.length) stack.pop();
    values.forEach((value, at) => stack[at] = value);
  }
  return asTask((machine, { command }) => {
    const { stack } = machine;
    if (stack.length < minValues) {
      throw tooFewValues(command, minValues, stack.length);
    }
    stack.forEach(numeric);
    charge(stack.length);
    return new Routine(replace(machine));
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

function behaviourOf({ minValues, of }: Statistic): Behaviour {
  return wholeStack(minValues, function* (stack, precision) {
    return [yield* of(new NumberArray(stack), precision)];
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
