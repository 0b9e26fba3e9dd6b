/** Evaluates a tree, with more and more digits until the rounded result is certain. */
import { readWritten } from "../data/written.ts";
import { outsideDomain } from "../math/enclosure.ts";
import { round, trim } from "../math/rounding.ts";
import { type Num, scaleOf, significantDigits } from "../number/decimal.ts";
import { charge, LongOperation, meter } from "../number/integer/meter.ts";
import * as interval from "./interval.ts";
import { operationFor, type Pay } from "./operations.ts";
import { type Expression, inPostfixOrder } from "./tree.ts";

/** A result has at least this many places, and this many significant digits. */
const MIN_DIGITS = 20;
const FIRST_SPARE_DIGITS = 10;
/** With this many spare digits, a value that may still be zero counts as zero. */
const MAX_SPARE_DIGITS = 1000;
/** Nested roots of a value near zero gain so few digits that only this limit ends them. */
const MAX_ATTEMPTS = 30;
/** The steps that a node costs in addition to its arithmetic. */
const NODE_STEPS = 100;

const UNDECIDED = "cannot determine the result: it depends on whether an " +
  "inexact value is exactly zero, whole or at a rounding step";

/** A node in postfix order: an operation, or the value of a number. */
type Step = Extract<Expression, { kind: "call" }> | interval.Interval;

/** `ans` is used only if the tree refers to it. Throws an `ArithmeticError`. */
export function evaluate(tree: Expression, precision: number, ans: Num): Num {
  // The meter limits single operations. `pay` lowers its ceiling by all the work so
  // far, so that the whole evaluation counts as one operation.
  const { fuel, ceiling } = meter;
  let spent = 0;
  const pay = (): void => {
    spent += fuel - meter.fuel + NODE_STEPS;
    meter.fuel = fuel;
    meter.ceiling = ceiling - spent;
    if (meter.ceiling < 0) throw new LongOperation();
  };
  try {
    let places = Math.max(precision, MIN_DIGITS);
    const steps = inPostfixOrder(tree).map((node) => {
      if (node.kind === "call") return node;
      const value = node.kind === "ans" ? ans : readWritten(node.written);
      places = Math.max(places, scaleOf(value));
      pay();
      return interval.exact(value);
    });
    return refine(steps, places, pay);
  } finally {
    meter.ceiling = ceiling;
    charge(spent);
  }
}

function refine(steps: readonly Step[], places: number, pay: Pay): Num {
  let digits = places + FIRST_SPARE_DIGITS;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    let result: interval.Interval | undefined;
    try {
      result = compute(steps, digits, pay);
      return rounded(result, places);
    } catch (error) {
      if (!(error instanceof interval.Undecided)) throw error;
      const certain = interval.certainPlaces(error.value);
      const needed = interval.containsZero(error.value) ? 0 : error.places;
      const lacking = Math.max(places, needed) + MAX_SPARE_DIGITS -
        Math.min(certain, digits);
      if (lacking <= 0 && result && interval.containsZero(result)) return 0;
      if (lacking <= 0) break;
      // Double the digits, or add as many as a large factor has cost.
      const more = Math.min(lacking, Math.max(digits, digits - certain));
      digits += Math.ceil(more) + FIRST_SPARE_DIGITS;
    }
  }
  throw outsideDomain(UNDECIDED);
}

function compute(steps: readonly Step[], digits: number, pay: Pay) {
  const stack: interval.Interval[] = [];
  for (const step of steps) {
    if ("code" in step) {
      const operands = stack.splice(stack.length - step.operands.length);
      const x = operationFor(step.code)(operands, digits, pay);
      stack.push(interval.isExact(x) ? x : interval.toDecimals(x, digits));
    } else stack.push(step);
    pay();
  }
  return stack[0];
}

function rounded(x: interval.Interval, places: number): Num {
  const enough = Math.max(places, interval.placesFor(x, MIN_DIGITS + 1));
  return interval.stepped(x, enough, (value) => {
    const leadingZeros = scaleOf(value) - significantDigits(value);
    const kept = Math.max(places, MIN_DIGITS + leadingZeros);
    return trim(kept < scaleOf(value) ? round(value, kept) : value);
  });
}
