/** What each operation of a tree does to intervals. */
import { outsideDomain } from "../math/enclosure.ts";
import { type FunctionName, FUNCTIONS } from "../math/mod.ts";
import { count } from "../math/rounding.ts";
import { isInteger, remainder, rescale, whole } from "../number/arithmetic.ts";
import { type Num, signOf } from "../number/decimal.ts";
import {
  absolute,
  add,
  certainSign,
  divide,
  exact,
  holdsZero,
  type Interval,
  isExact,
  minimum,
  multiply,
  negate,
  placesFor,
  stepped,
  subtract,
  Undecided,
} from "./interval.ts";
import { enclose, exactRoot, log, monotonic, power, wave } from "./real.ts";

/** `digits` is the working precision of results that are not rational. */
type IntervalOperation = (operands: Interval[], digits: number) => Interval;

/** `x` for a function of whole numbers, which itself refuses a fraction. */
function toInteger(x: Interval): Num {
  if (!isExact(x)) throw new Undecided(x);
  return stepped(x, 0, (value) => isInteger(value) ? rescale(value, 0) : value);
}

function rounding(name: FunctionName): IntervalOperation {
  return ([x, operand = exact(0)]) => {
    const n = toInteger(operand);
    const digits = count(n, "the number of digits");
    const places = name === "figures" ? placesFor(x, digits + 1) : digits;
    return exact(stepped(x, places, (value) => FUNCTIONS[name](0, value, n)));
  };
}

const floor = (x: Interval): Interval => rounding("floor")([x], 0);
const pi = (digits: number): Interval => enclose("pi", 0, digits);
const sqrt = (x: Interval, digits: number): Interval =>
  exactRoot(x, 2) ?? monotonic("sqrt", x, digits);

function root([x, degree]: Interval[], digits: number): Interval {
  const n = whole(toInteger(degree), "the degree of a root");
  if (signOf(n) <= 0) {
    throw outsideDomain("the degree of a root must be at least 1");
  }
  const size = power(absolute(x), exact(1, n), digits);
  if (certainSign(x) >= 0) return size;
  if (remainder(n, 2, 0) === 1) return negate(size);
  throw outsideDomain("even root of a negative number");
}

function atan2([y, x]: Interval[], digits: number): Interval {
  if (signOf(x.low) > 0) return monotonic("atan", divide(y, x), digits);
  const side = certainSign(y);
  if (side === 0 && holdsZero(x)) {
    throw outsideDomain("the point 0, 0 has no angle");
  }
  if (side === 0) return pi(digits);
  const rightAngle = multiply(pi(digits), exact(side, 2));
  return subtract(rightAngle, monotonic("atan", divide(x, y), digits));
}

function variance(values: Interval[]): Interval {
  const n = values.length;
  if (n < 2) throw outsideDomain("a variance needs at least 2 values");
  const total = values.reduce(add);
  const squares = values.map((x) => multiply(x, x)).reduce(add);
  const spread = subtract(multiply(squares, exact(n)), multiply(total, total));
  return multiply(absolute(spread), exact(1, n * (n - 1)));
}

function percentile(values: Interval[], percent: Interval): Interval {
  const isInRange = certainSign(percent) >= 0 &&
    certainSign(subtract(percent, exact(100))) <= 0;
  if (!isInRange || values.length === 0) {
    throw outsideDomain("a percentile needs values, then a number to 100");
  }
  const sorted = values.toSorted((a, b) => certainSign(subtract(a, b)));
  const position = multiply(percent, exact(values.length - 1, 100));
  const index = floor(position);
  const [below, above = below] = sorted.slice(index.low as number);
  const share = subtract(position, index);
  return add(below, multiply(subtract(above, below), share));
}

// deno-fmt-ignore
const OPERATIONS: Readonly<Record<string, IntervalOperation>> = {
  "+": ([a, b]) => add(a, b),
  "-": ([a, b]) => subtract(a, b),
  "*": ([a, b]) => multiply(a, b),
  "/": ([a, b]) => divide(a, b),
  "^": ([a, b], digits) => power(a, b, digits),
  "_": ([x]) => negate(x),
  "b": ([x]) => absolute(x),
  "v": ([x], digits) => sqrt(x, digits),
  "$": ([x]) => exact(stepped(x, 0, (value) => rescale(value, 0))),
  "&mod": ([a, m]) => subtract(a, multiply(m, floor(divide(a, m)))),
  "&min": ([a, b]) => minimum(a, b),
  "&max": ([a, b]) => negate(minimum(negate(a), negate(b))),
  "&trim": ([x]) => x,
  "&pi": (_, digits) => pi(digits),
  "&e": (_, digits) => enclose("e", 0, digits),
  "&pow": ([a, b], digits) => power(a, b, digits),
  "&root": root,
  "&log": ([x, base], digits) => log(x, base, digits),
  "&log2": ([x], digits) => log(x, exact(2), digits),
  "&log10": ([x], digits) => log(x, exact(10), digits),
  "&sin": ([x], digits) => wave("sin", x, digits),
  "&cos": ([x], digits) => wave("cos", x, digits),
  "&tan": ([x], digits) => divide(wave("sin", x, digits), wave("cos", x, digits)),
  "&cosh": ([x], digits) => monotonic("cosh", absolute(x), digits),
  "&atan2": atan2,
  "&variance": variance,
  "&stdev": (values, digits) => sqrt(variance(values), digits),
  "&median": (values) => percentile(values, exact(50)),
  "&percentile": (values) => percentile(values.slice(0, -1), values.at(-1)!),
};

/** The words that have no row above behave like the others of their group. */
export function intervalOperation(
  code: string,
  group: string | undefined,
): IntervalOperation {
  const name = code.slice(1) as FunctionName;
  if (code in OPERATIONS) return OPERATIONS[code];
  if (group === "Rounding") return rounding(name);
  if (group === "Real functions") {
    return ([x], digits) => monotonic(name, x, digits);
  }
  return ([a, b = exact(0)]) =>
    exact(FUNCTIONS[name](0, toInteger(a), toInteger(b)));
}
