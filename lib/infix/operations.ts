/** The operations of an infix tree, on intervals. */
import { commandFor } from "../language/spellings.ts";
import { outsideDomain } from "../math/enclosure.ts";
import { type FunctionName, FUNCTIONS } from "../math/mod.ts";
import { countOperand } from "../math/rounding.ts";
import {
  isInteger,
  remainder,
  requireInteger,
  rescale,
} from "../number/arithmetic.ts";
import { type Num, signOf } from "../number/decimal.ts";
import * as interval from "./interval.ts";
import {
  absolute,
  add,
  certainSign,
  divide,
  exact,
  type Interval,
  multiply,
  stepped,
  subtract,
} from "./interval.ts";
import { enclose, exactRoot, log, monotonic, power, sinusoid } from "./real.ts";

/**
 * `digits` is the working precision of irrational results. An operation that loops
 * calls `pay` at each turn, so that the step budget can stop it.
 */
type Operation = (operands: Interval[], digits: number, pay: Pay) => Interval;
export type Pay = () => void;

/** Converts `x` for a function of integers. That function rejects a fraction itself. */
function toInteger(x: Interval): Num {
  if (!interval.isExact(x)) throw new interval.Undecided(x);
  return stepped(x, 0, (value) => isInteger(value) ? rescale(value, 0) : value);
}

function rounding(name: FunctionName): Operation {
  return ([x, operand = exact(0)]) => {
    const n = toInteger(operand);
    const digits = countOperand(n, "the number of digits");
    const places = name === "figures"
      ? interval.placesFor(x, digits + 1)
      : digits;
    return exact(stepped(x, places, (value) => FUNCTIONS[name](0, value, n)));
  };
}

const floor = (x: Interval): Num =>
  stepped(x, 0, (value) => FUNCTIONS.floor(0, value, 0));
const pi = (digits: number): Interval => enclose("pi", 0, digits);
const sqrt = (x: Interval, digits: number): Interval =>
  exactRoot(x, 2) ?? monotonic("sqrt", x, digits);

function root([x, degree]: Interval[], digits: number): Interval {
  const n = requireInteger(toInteger(degree), "the degree of a root");
  if (signOf(n) <= 0) {
    throw outsideDomain("the degree of a root must be at least 1");
  }
  const size = power(absolute(x), exact(1, n), digits);
  if (certainSign(x) >= 0) return size;
  if (remainder(n, 2, 0) === 1) return interval.negate(size);
  throw outsideDomain("even root of a negative number");
}

function atan2([y, x]: Interval[], digits: number): Interval {
  if (signOf(x.low) > 0) return monotonic("atan", divide(y, x), digits);
  const side = certainSign(y);
  if (side === 0 && interval.containsZero(x)) {
    throw outsideDomain("the point 0, 0 has no angle");
  }
  if (side === 0) return pi(digits);
  const rightAngle = multiply(pi(digits), exact(side, 2));
  return subtract(rightAngle, monotonic("atan", divide(x, y), digits));
}

function variance(values: Interval[], pay: Pay): Interval {
  const n = values.length;
  if (n < 2) throw outsideDomain("a variance needs at least 2 values");
  let [total, squares] = [exact(0), exact(0)];
  for (const x of values) {
    total = add(total, x);
    squares = add(squares, multiply(x, x));
    pay();
  }
  const spread = subtract(multiply(squares, exact(n)), multiply(total, total));
  return multiply(absolute(spread), exact(1, n * (n - 1)));
}

/**
 * Sorts intervals that may overlap: the nth smallest value lies between the nth
 * smallest low end and the nth smallest high end.
 */
function sorted(values: Interval[], pay: Pay): Interval[] {
  const [lows, highs] = (["low", "high"] as const).map((end) =>
    values.map((x) => exact(x[end], x.divisor)).sort((a, b) => {
      pay();
      return certainSign(subtract(a, b));
    })
  );
  return lows.map((low, i) => {
    const { high: width, divisor } = subtract(highs[i], low);
    pay();
    if (signOf(width) === 0) return low;
    return add(low, interval.hull([0, width], divisor));
  });
}

function percentile(values: Interval[], percent: Interval, pay: Pay): Interval {
  const isInRange = certainSign(percent) >= 0 &&
    certainSign(subtract(percent, exact(100))) <= 0;
  if (!isInRange || values.length === 0) {
    throw outsideDomain(
      "a percentile needs values, then a number from 0 to 100",
    );
  }
  const position = multiply(percent, exact(values.length - 1, 100));
  const index = floor(position) as number;
  const [below, above = below] = sorted(values, pay).slice(index);
  const share = subtract(position, exact(index));
  return add(below, multiply(subtract(above, below), share));
}

// deno-fmt-ignore
const OPERATIONS: Readonly<Record<string, Operation>> = {
  "+": ([a, b]) => add(a, b),
  "-": ([a, b]) => subtract(a, b),
  "*": ([a, b]) => multiply(a, b),
  "/": ([a, b]) => divide(a, b),
  "^": ([a, b], digits) => power(a, b, digits),
  "_": ([x]) => interval.negate(x),
  "b": ([x]) => absolute(x),
  "v": ([x], digits) => sqrt(x, digits),
  "$": ([x]) => exact(stepped(x, 0, (value) => rescale(value, 0))),
  "&mod": ([a, m]) => subtract(a, multiply(m, exact(floor(divide(a, m))))),
  "&min": (values, _, pay) => sorted(values, pay)[0],
  "&max": (values, _, pay) => sorted(values, pay)[1],
  "&trim": ([x]) => x,
  "&pi": (_, digits) => pi(digits),
  "&e": (_, digits) => enclose("e", 0, digits),
  "&pow": ([a, b], digits) => power(a, b, digits),
  "&root": root,
  "&log": ([x, base], digits) => log(x, base, digits),
  "&log2": ([x], digits) => log(x, exact(2), digits),
  "&log10": ([x], digits) => log(x, exact(10), digits),
  "&sin": ([x], digits) => sinusoid("sin", x, digits),
  "&cos": ([x], digits) => sinusoid("cos", x, digits),
  "&tan": ([x], digits) => divide(sinusoid("sin", x, digits), sinusoid("cos", x, digits)),
  "&cosh": ([x], digits) => monotonic("cosh", absolute(x), digits),
  "&atan2": atan2,
  "&variance": (values, _, pay) => variance(values, pay),
  "&stdev": (values, digits, pay) => sqrt(variance(values, pay), digits),
  "&median": (values, _, pay) => percentile(values, exact(50), pay),
  "&percentile": (values, _, pay) => percentile(values.slice(0, -1), values.at(-1)!, pay),
};

/** A word with no row in `OPERATIONS` gets the general rule for its group. */
export function operationFor(code: string): Operation {
  if (code in OPERATIONS) return OPERATIONS[code];
  const name = code.slice(1) as FunctionName;
  const { group } = commandFor(code)!;
  if (group === "Rounding") return rounding(name);
  if (group === "Real functions") {
    return ([x], digits) => monotonic(name, x, digits);
  }
  return ([a, b = exact(0)]) =>
    exact(FUNCTIONS[name](0, toInteger(a), toInteger(b)));
}
