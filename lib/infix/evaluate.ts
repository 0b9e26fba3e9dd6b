/** Repeats a run with more and more digits, until its result is certain. */
import { outsideDomain } from "../math/enclosure.ts";
import type { Num } from "../number/decimal.ts";
import type { Work } from "../work/protocol.ts";
import type { Execution } from "./run.ts";
import { longOperation, operation, tryOperation } from "./values/apply.ts";
import type { NumberDefinition } from "./values/definitions.ts";
import { type Exact, fractionLength } from "./values/exact.ts";
import { Formula, type Term, valueOf } from "./values/formula.ts";
import { certainPlaces, containsZero, Undecided } from "./values/interval.ts";
import { Attempt, QUICK_EXACT_DIGITS } from "./values/real.ts";

/** A result has at least this many places, and this many significant digits. */
export const MIN_DIGITS = 20;
const FIRST_SPARE_DIGITS = 10;
/** With this many spare digits, a value that may still be zero counts as zero. */
const MAX_SPARE_DIGITS = 1000;
/** A name whose exact form is too large keeps this many more digits than it prints. */
const KEPT_DIGITS = 1000;
/** Nested roots of a value near zero gain so few digits that only this limit ends them. */
const MAX_ATTEMPTS = 30;

const UNDECIDED = "cannot determine the result: it depends on whether an " +
  "inexact value is exactly zero, whole or at a rounding step";

/** What is wanted of a run. */
type Goal =
  /** Its exact form, which needs only that every step is certain. */
  | "term"
  /** Its value, rounded with this many digits more than usual. */
  | { readonly extraDigits: number }
  /** Its value, which must be whole. */
  | "whole";

interface Outcome {
  readonly term: Term;
  /** Unless the goal was the term. */
  readonly rounded: Num;
}

export const PRINTED: Goal = { extraDigits: 0 };

/** Throws an `ArithmeticError`, or a `Fault` for a call that fails. */
export function* evaluate(
  run: Execution,
  precision: number,
  goal: Goal,
): Work<Outcome> {
  const extra = typeof goal === "object" ? goal.extraDigits : 0;
  // A call may meet a longer literal, so this can grow during an attempt.
  const places = (): number =>
    Math.max(precision, MIN_DIGITS, run.places) + extra;
  let attempt = new Attempt(places() + FIRST_SPARE_DIGITS, false);
  let lastLoss = NaN;
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    let term: Term | undefined;
    try {
      term = yield* run.value(attempt);
      if (goal === "term") return { term, rounded: 0 };
      const code = goal === "whole" ? goal : "rounded";
      const operands = [valueOf(term), places(), MIN_DIGITS + extra];
      const rounded = tryOperation(code, operands, attempt) ??
        (yield* longOperation(code, operands, attempt));
      return { term, rounded: rounded as Num };
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      const { digits, prefersExact, hasApproximated } = attempt;
      const isNearZero = containsZero(error.value);
      const certain = certainPlaces(error.value);
      const needed = Math.max(places(), isNearZero ? 0 : error.places);
      const lacking = MAX_SPARE_DIGITS +
        Math.max(needed - certain, places() - digits);
      // A loss that stays the same comes from a large factor, and is made up at once.
      const loss = digits - certain;
      const step = Math.abs(loss - lastLoss) < 3
        ? Math.max(digits, loss)
        : digits;
      const more = Math.min(lacking, step);
      lastLoss = loss;
      if (hasApproximated && (more <= 0 || more > QUICK_EXACT_DIGITS)) {
        attempt = new Attempt(digits, true);
      } else if (more > 0) {
        attempt = new Attempt(
          digits + Math.ceil(more) + FIRST_SPARE_DIGITS,
          prefersExact,
        );
      } else if (term !== undefined && isNearZero) return { term, rounded: 0 };
      else break;
    }
  }
  throw outsideDomain(UNDECIDED);
}

/** Whether a name can keep `term` as it is. */
function isKeepable(term: Term, precision: number): boolean {
  if (term instanceof Formula) return term.operands !== undefined;
  return fractionLength(term) <= QUICK_EXACT_DIGITS + precision;
}

/** `term` in its shortest form. */
export function* exactly(term: Term, places = 0): Work<NumberDefinition> {
  const isShortest = typeof term === "number" || term instanceof Formula;
  const value = isShortest
    ? term
    : (yield* operation("reduced", [term], new Attempt(0, true))) as Exact;
  return { kind: "number", value, places };
}

/** The value of a run as a name keeps it. `term` is what the run gave. */
export function* toDefinition(
  run: Execution,
  precision: number,
  term: Term,
): Work<NumberDefinition> {
  const value = isKeepable(term, Math.max(precision, run.places))
    ? term
    : (yield* evaluate(run, precision, { extraDigits: KEPT_DIGITS })).rounded;
  return yield* exactly(value, run.places);
}
