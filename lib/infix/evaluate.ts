/** The value of a tree, computed with more digits until its rounding is certain. */
import { readWritten } from "../data/written.ts";
import { commandFor } from "../language/names.ts";
import { outsideDomain } from "../math/enclosure.ts";
import { round, trim } from "../math/rounding.ts";
import { type Num, scaleOf, significantDigits } from "../number/decimal.ts";
import { charge, LongOperation, meter } from "../number/integer/meter.ts";
import * as interval from "./interval.ts";
import { intervalOperation } from "./operations.ts";
import { type Expression, inPostfixOrder } from "./tree.ts";

/** A result has at least this many places, and this many significant digits. */
const MIN_DIGITS = 20;
const FIRST_SPARE_DIGITS = 10;
/** With this many more, a value that may still be zero counts as zero. */
const MAX_SPARE_DIGITS = 1000;
/** What a node costs beyond its arithmetic. */
const NODE_STEPS = 100;

const UNDECIDED = "cannot tell the result: it depends on whether an inexact " +
  "value is exactly zero, whole or at a rounding step";

type Call = Extract<Expression, { kind: "call" }>;

/** `ans` is needed only if the tree has it. Throws an `ArithmeticError`. */
export function evaluate(tree: Expression, precision: number, ans: Num): Num {
  // All the work counts as one operation, so that many short ones make a long one.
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

function refine(
  steps: readonly (Call | interval.Interval)[],
  places: number,
  pay: () => void,
): Num {
  for (let digits = places + FIRST_SPARE_DIGITS;;) {
    const stack: interval.Interval[] = [];
    let result: interval.Interval | undefined;
    try {
      for (const step of steps) {
        stack.push("code" in step ? apply(step, stack, digits) : step);
        pay();
      }
      result = stack[0];
      return rounded(result, places);
    } catch (error) {
      if (!(error instanceof interval.Undecided)) throw error;
      const certain = interval.certainPlaces(error.value);
      const needed = interval.holdsZero(error.value) ? 0 : error.places;
      const lacking = Math.max(places, needed) + MAX_SPARE_DIGITS -
        Math.min(certain, digits);
      if (lacking <= 0 && result && interval.holdsZero(result)) return 0;
      if (lacking <= 0) throw outsideDomain(UNDECIDED);
      // Double the digits, or add as many as a large factor has cost.
      const more = Math.min(lacking, Math.max(digits, digits - certain));
      digits += Math.ceil(more) + FIRST_SPARE_DIGITS;
    }
  }
}

/** Takes the operands of `node` off the stack. */
function apply(
  { code, operands }: Call,
  stack: interval.Interval[],
  digits: number,
): interval.Interval {
  const operation = intervalOperation(code, commandFor(code)?.group);
  const value = operation(stack.splice(stack.length - operands.length), digits);
  return interval.isExact(value) ? value : interval.toDecimals(value, digits);
}

function rounded(x: interval.Interval, places: number): Num {
  const enough = Math.max(places, interval.placesFor(x, MIN_DIGITS + 1));
  return interval.stepped(x, enough, (value) => {
    const leadingZeros = scaleOf(value) - significantDigits(value);
    const kept = Math.max(places, MIN_DIGITS + leadingZeros);
    return trim(kept < scaleOf(value) ? round(value, kept) : value);
  });
}
