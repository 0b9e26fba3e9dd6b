/** The rule for each operation of infix. A word that has none here is a type error. */
import type { Computes, WordModule, Words } from "../../language/commands.ts";
import { outsideDomain } from "../../math/enclosure.ts";
import { type FunctionName, FUNCTIONS } from "../../math/mod.ts";
import {
  ceiling,
  countOperand,
  figures,
  floor,
  round,
  trim,
} from "../../math/rounding.ts";
import * as decimal from "../../number/arithmetic.ts";
import {
  type Num,
  scaleOf,
  significantDigits,
  signOf,
} from "../../number/decimal.ts";
import { requireRoom } from "../../number/integer/meter.ts";
import * as exact from "./exact.ts";
import { type Exact, Fraction } from "./exact.ts";
import {
  asymptotic,
  constant,
  exp,
  ln,
  monotonic,
  nearIdentity,
  type RealFunction,
  sinusoid,
} from "./functions.ts";
import { containsZero, Interval, Undecided } from "./interval.ts";
import { log, power, sqrt } from "./powers.ts";
import * as real from "./real.ts";
import {
  absolute,
  add,
  type Attempt,
  certainSign,
  divide,
  multiply,
  type RealNumber,
  stepped,
  subtract,
} from "./real.ts";
import { fold, mean, percentile, ranking, variance } from "./statistics.ts";

type Operation = (
  operands: readonly RealNumber[],
  attempt: Attempt,
) => RealNumber;

const unary = (f: RealFunction): Operation => (x, attempt) => f(x[0], attempt);
const binary = (f: typeof add): Operation => (x, attempt) =>
  f(x[0], x[1], attempt);
const comparison = (holds: (order: number) => boolean): Operation =>
  binary((a, b, attempt) => holds(real.compare(a, b, attempt)) ? 1 : 0);
const plain = (name: FunctionName): RealFunction => (x, { digits }) =>
  monotonic(name, x, digits);

/** Converts `x` for a function of integers. That function rejects a fraction itself. */
function toInteger(x: RealNumber): Num {
  if (!(x instanceof Interval)) {
    const value = exact.standIn(x, 0);
    return decimal.isInteger(value) ? decimal.rescale(value, 0) : value;
  }
  // Halfway between its floor and its ceiling is whole only if `x` is.
  const sum = decimal.add(stepped(x, 0, floor), stepped(x, 0, ceiling));
  return toInteger(exact.ratio(sum, 2));
}

/** With more than two arguments, as `gcd` and `lcm` may have, it is applied repeatedly. */
function onIntegers(name: FunctionName): Operation {
  const apply = (a: RealNumber, b: RealNumber): Num =>
    FUNCTIONS[name](0, toInteger(a), toInteger(b));
  return (x, attempt) =>
    x.length === 1 ? apply(x[0], 0) : fold(x, apply, attempt);
}

function rounding(name: FunctionName): Operation {
  return ([x, operand = 0]) => {
    const n = toInteger(operand);
    const places = countOperand(n, "the number of digits");
    return stepped(x, places, (value) => FUNCTIONS[name](0, value, n));
  };
}

function toFigures(x: RealNumber, operand: RealNumber): RealNumber {
  const n = toInteger(operand);
  const places = real.placesFor(x, countOperand(n, "the number of digits") + 1);
  if (!(x instanceof Interval)) return figures(exact.standIn(x, places), n);
  const low = figures(x.low, n);
  if (decimal.compare(low, figures(x.high, n)) !== 0) {
    throw new Undecided(x, places);
  }
  return decimal.movePoint(low, x.exponent);
}

function modulo(a: RealNumber, m: RealNumber, attempt: Attempt): RealNumber {
  if (typeof a === "number" && typeof m === "number") {
    return FUNCTIONS.mod(0, a, m);
  }
  const quotient = stepped(divide(a, m, attempt), 0, floor);
  return subtract(a, multiply(m, quotient, attempt), attempt);
}

function root(x: RealNumber, degree: RealNumber, attempt: Attempt): RealNumber {
  const n = decimal.requireInteger(toInteger(degree), "the degree of a root");
  if (signOf(n) <= 0) {
    throw outsideDomain("the degree of a root must be at least 1");
  }
  const size = power(absolute(x), exact.ratio(1, n), attempt);
  if (certainSign(x) >= 0) return size;
  if (decimal.remainder(n, 2, 0) === 1) return real.negate(size);
  throw outsideDomain("even root of a negative number");
}

const half = (x: RealNumber, attempt: Attempt): RealNumber =>
  divide(x, 2, attempt);
const rightAngle = (attempt: Attempt): RealNumber =>
  half(constant("pi", attempt), attempt);
const degree = (attempt: Attempt): RealNumber =>
  divide(constant("pi", attempt), 180, attempt);
const halfExp: RealFunction = (x, attempt) => half(exp(x, attempt), attempt);
const lnOfDouble: RealFunction = (x, attempt) =>
  ln(multiply(x, 2, attempt), attempt);
/** The thresholds beyond which 1/x, and e^-2x, are below the last digit. */
const inverseVanishes = (digits: number): number => digits + 1;
const expVanishes = (digits: number): number => Math.log10(2 * digits);

const sin = nearIdentity(sinusoid("sin"));
const cos = sinusoid("cos");
const atan = nearIdentity(
  asymptotic("atan", inverseVanishes, (_, attempt) => rightAngle(attempt)),
);
const cosh = asymptotic("cosh", expVanishes, halfExp);
const largeAcosh = asymptotic("acosh", inverseVanishes, lnOfDouble);

function atan2(y: RealNumber, x: RealNumber, attempt: Attempt): RealNumber {
  const mayBeZero = x instanceof Interval && containsZero(x);
  if (!mayBeZero && certainSign(x) > 0) {
    return atan(divide(y, x, attempt), attempt);
  }
  const side = certainSign(y);
  if (side === 0 && certainSign(x) === 0) {
    throw outsideDomain("the point 0, 0 has no angle");
  }
  if (side === 0) return constant("pi", attempt);
  const axis = multiply(rightAngle(attempt), side, attempt);
  return subtract(axis, atan(divide(x, y, attempt), attempt), attempt);
}

const least: Operation = (x, attempt) => ranking(x, attempt)(0);
const greatest: Operation = (x, attempt) => ranking(x, attempt)(x.length - 1);

// deno-fmt-ignore
const WORDS: Record<Words<WordModule, Exclude<Computes, "none">>, Operation> = {
  "&pi": (_, attempt) => constant("pi", attempt),
  "&e": (_, attempt) => constant("e", attempt),
  "&sqrt": unary(sqrt), "&exp": unary(exp), "&ln": unary(ln),
  "&log2": unary((x, attempt) => log(x, 2, attempt)),
  "&log10": unary((x, attempt) => log(x, 10, attempt)),
  "&log": binary(log), "&pow": binary(power), "&root": binary(root),
  "&sin": unary(sin), "&cos": unary(cos),
  "&tan": unary((x, attempt) => divide(sin(x, attempt), cos(x, attempt), attempt)),
  "&asin": unary(nearIdentity(plain("asin"))), "&acos": unary(plain("acos")),
  "&atan": unary(atan), "&atan2": binary(atan2),
  "&sinh": unary(nearIdentity(asymptotic("sinh", expVanishes, halfExp))),
  "&cosh": unary((x, attempt) => cosh(absolute(x), attempt)),
  "&tanh": unary(nearIdentity(asymptotic("tanh", expVanishes, () => 1))),
  "&asinh": unary(nearIdentity(asymptotic("asinh", inverseVanishes, lnOfDouble))),
  "&acosh": unary((x, attempt) => largeAcosh(certainSign(x) === 1 ? x : 0, attempt)),
  "&atanh": unary(nearIdentity(plain("atanh"))),
  "&rad": unary((x, attempt) => multiply(x, degree(attempt), attempt)),
  "&deg": unary((x, attempt) => divide(x, degree(attempt), attempt)),

  "&round": rounding("round"), "&roundeven": rounding("roundeven"),
  "&floor": rounding("floor"), "&ceil": rounding("ceil"),
  "&figures": binary(toFigures), "&trim": unary((x) => x),

  "&gcd": onIntegers("gcd"), "&lcm": onIntegers("lcm"), "&fact": onIntegers("fact"),
  "&choose": onIntegers("choose"), "&mod": binary(modulo), "&modinv": onIntegers("modinv"),
  "&isprime": onIntegers("isprime"), "&and": onIntegers("and"), "&or": onIntegers("or"),
  "&xor": onIntegers("xor"), "&not": onIntegers("not"), "&shl": onIntegers("shl"),
  "&shr": onIntegers("shr"), "&popcount": onIntegers("popcount"),
  "&unsigned": onIntegers("unsigned"), "&signed": onIntegers("signed"),

  "&min": least, "&least": least, "&max": greatest, "&greatest": greatest,
  "&sum": (x, attempt) => fold(x, add, attempt),
  "&product": (x, attempt) => fold(x, multiply, attempt),
  "&mean": mean, "&variance": variance,
  "&stdev": (x, attempt) => sqrt(variance(x, attempt), attempt),
  "&median": (x, attempt) => percentile(x, 50, attempt),
  "&percentile": (x, attempt) => percentile(x.slice(0, -1), x.at(-1)!, attempt),
};

/** Rounds half away from zero, to at least `places` places and `digits` significant digits. */
function rounded(x: RealNumber, places: number, digits: number): Num {
  if (typeof x === "number") return x;
  const quick = x instanceof Fraction
    ? exact.roundedShort(x, places, digits)
    : undefined;
  if (quick !== undefined) return quick;
  const step = (value: Num): Num => {
    const leadingZeros = scaleOf(value) - significantDigits(value);
    const kept = Math.max(places, digits + leadingZeros);
    return trim(round(value, Math.min(kept, scaleOf(value))));
  };
  const enough = Math.max(places, real.placesFor(x, digits + 1));
  // This rounding looks at one more digit, so the rest can be truncated.
  if (x instanceof Fraction) {
    return step(decimal.divide(x.top, x.bottom, enough + 1));
  }
  if (x instanceof Interval && !containsZero(x)) {
    requireRoom(Math.abs(real.magnitudeOf(x)));
  }
  return stepped(x, enough, step);
}

/** By code: a word, a symbol of dc or of infix, or a step that the evaluator adds. */
// deno-fmt-ignore
export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...WORDS,
  "+": binary(add), "-": binary(subtract), "*": binary(multiply), "/": binary(divide),
  "^": binary(power), "_": unary(real.negate), "b": unary(absolute), "v": unary(sqrt),
  "$": unary((x) => stepped(x, 0, (value) => decimal.rescale(value, 0))),
  "==": comparison((order) => order === 0), "!=": comparison((order) => order !== 0),
  "<": comparison((order) => order < 0), "<=": comparison((order) => order <= 0),
  ">": comparison((order) => order > 0), ">=": comparison((order) => order >= 0),
  whole: unary((x) => decimal.requireInteger(toInteger(x), "a number shown in another base")),
  reduced: unary((x) => exact.reduced(x as Exact)),
  rounded: (x) => rounded(x[0], x[1] as number, x[2] as number),
};
