/** Applies one operation, here or in the child process that does long operations. */
import type { Value } from "../../language/program.ts";
import type { Num } from "../../number/decimal.ts";
import { LongOperation, meter } from "../../number/integer/meter.ts";
import type { Step, Work } from "../../work/protocol.ts";
import { Fraction } from "./exact.ts";
import { Interval, Undecided } from "./interval.ts";
import { OPERATIONS } from "./operations.ts";
import { Attempt, type RealNumber } from "./real.ts";

/** Returns `undefined` if the operation is too long to run without a pause. */
export function tryOperation(
  code: string,
  operands: readonly RealNumber[],
  attempt: Attempt,
): RealNumber | undefined {
  try {
    attempt.fuel = meter.fuel;
    return OPERATIONS[code](operands, attempt);
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
  }
}

/** Runs an operation that `tryOperation` has declined. */
export function* longOperation(
  code: string,
  operands: readonly RealNumber[],
  attempt: Attempt,
): Work<RealNumber> {
  const step: Step = {
    program: code,
    isInfix: true,
    operands: [
      attempt.digits,
      Number(attempt.prefersExact),
      ...operands.flatMap(pack),
    ],
    compute: () => runPacked(code, step.operands),
  };
  const [hasApproximated, undecidedPlaces, ...packed] = (yield step) as Num[];
  attempt.hasApproximated ||= hasApproximated === 1;
  const [result] = unpack(packed);
  if (undecidedPlaces === DECIDED) return result;
  throw new Undecided(result as Interval, undecidedPlaces as number);
}

export function* operation(
  code: string,
  operands: readonly RealNumber[],
  attempt: Attempt,
): Work<RealNumber> {
  return tryOperation(code, operands, attempt) ??
    (yield* longOperation(code, operands, attempt));
}

const DECIDED = -1;

/** The work of a `Step` from `longOperation`. Only numbers cross to another process. */
export function runPacked(code: string, values: readonly Value[]): Num[] {
  const [digits, prefersExact, ...packed] = values as Num[];
  const attempt = new Attempt(digits as number, prefersExact === 1);
  attempt.fuel = meter.fuel;
  let outcome: Num[];
  try {
    outcome = [DECIDED, ...pack(OPERATIONS[code](unpack(packed), attempt))];
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    outcome = [
      Math.min(error.places, Number.MAX_SAFE_INTEGER),
      ...pack(error.value),
    ];
  }
  return [Number(attempt.hasApproximated), ...outcome];
}

/** A value as its numbers, after the count of them. */
function pack(x: RealNumber): Num[] {
  if (x instanceof Interval) return [3, x.low, x.high, x.exponent + 0];
  return x instanceof Fraction ? [2, x.top, x.bottom] : [1, x];
}

function unpack(packed: readonly Num[]): RealNumber[] {
  const values: RealNumber[] = [];
  for (let at = 0; at < packed.length; at += (packed[at] as number) + 1) {
    const [count, a, b, exponent] = packed.slice(at, at + 4);
    if (count === 3) values.push(new Interval(a, b, exponent as number));
    else values.push(count === 2 ? new Fraction(a, b) : a);
  }
  return values;
}
