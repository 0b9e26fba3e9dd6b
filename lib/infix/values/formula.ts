/**
 * The exact form of a value that only an interval can show: the built-in operations
 * that gave it, applied to exact numbers. It refers to no name, so later definitions
 * do not change it, and it can be evaluated again with more digits.
 */
import { charge } from "../../number/integer/meter.ts";
import { shouldPauseAfter, type Work } from "../../work/protocol.ts";
import { operation } from "./apply.ts";
import type { Exact } from "./exact.ts";
import type { Attempt, RealNumber } from "./real.ts";

export type Term = Exact | Formula;

/** The most operations that a name keeps, counted as if they were written out. */
const MAX_OPERATIONS = 1000;
/** Saved as text, a formula of this depth stays within the parser's limit. */
const MAX_DEPTH = 90;
/** The steps that an operation on intervals costs, besides its arithmetic. */
const INTERVAL_STEPS = 200;

export class Formula {
  readonly size: number = 1;
  readonly depth: number = 1;
  /** `undefined` if the formula is too large to keep, which frees its parts. */
  readonly operands: readonly Term[] | undefined;

  constructor(
    readonly code: string,
    operands: readonly Term[],
    /** A cache: the value that `attempt` found. */
    public value: RealNumber,
    public attempt: Attempt,
  ) {
    for (const operand of operands) {
      if (!(operand instanceof Formula)) continue;
      this.size += operand.size;
      this.depth = Math.max(this.depth, operand.depth + 1);
    }
    this.size += Math.max(operands.length - 2, 0);
    const fits = this.size <= MAX_OPERATIONS && this.depth <= MAX_DEPTH;
    this.operands = fits ? operands : undefined;
    charge(INTERVAL_STEPS);
  }

  /** Makes `value` as precise as `attempt` would find it. */
  *refresh(attempt: Attempt): Work<void> {
    const { digits, hasApproximated } = this.attempt;
    if (
      digits >= attempt.digits && !(hasApproximated && attempt.prefersExact)
    ) {
      attempt.hasApproximated ||= hasApproximated;
      return;
    }
    for (const operand of this.operands!) {
      if (operand instanceof Formula) yield* operand.refresh(attempt);
    }
    if (shouldPauseAfter(INTERVAL_STEPS)) yield "pause";
    this.value = yield* operation(
      this.code,
      this.operands!.map(valueOf),
      attempt,
    );
    this.attempt = attempt;
  }
}

export function valueOf(term: Term): RealNumber {
  return term instanceof Formula ? term.value : term;
}
