/**
 * The mathematical functions behind the words. Every digit of a result is
 * correct. Each function throws an `ArithmeticError` outside its domain, and
 * charges the meter before it does the work.
 *
 * A real function is estimated in binary, with an error bound that its comments derive.
 * Both ends of that interval are truncated, and the precision is raised until they agree.
 * Rational results are detected first, because the ends might never agree for those.
 * Long arguments use binary splitting, pi uses the Chudnovsky series, and factorials are
 * built from prime powers.
 */
import { type Num, scaleOf } from "../number/decimal.ts";
import * as inverseHyperbolic from "./inverse_hyperbolic.ts";
import * as bits from "./bits.ts";
import * as trigonometric from "./trigonometric.ts";
import * as divisors from "./divisors.ts";
import * as exponential from "./exponential.ts";
import * as factorials from "./factorials.ts";
import * as powers from "./powers.ts";
import * as rounding from "./rounding.ts";

/** Callers pass 0 for the operands that a function does not use. */
export type MathFunction = (precision: number, a: Num, b: Num) => Num;

/** A real function's scale is the largest of the precision and its operands'. */
function unary(f: (x: Num, scale: number) => Num): MathFunction {
  return (precision, x) => f(x, Math.max(precision, scaleOf(x)));
}

function binary(f: (a: Num, b: Num, scale: number) => Num): MathFunction {
  return (precision, a, b) =>
    f(a, b, Math.max(precision, scaleOf(a), scaleOf(b)));
}

const TABLE = {
  pi: (precision) => trigonometric.pi(precision),
  e: (precision) => exponential.e(precision),
  sqrt: unary(powers.sqrt),
  exp: unary(exponential.exp),
  ln: unary(exponential.ln),
  log2: unary((x, scale) => powers.log(x, 2, scale)),
  log10: unary((x, scale) => powers.log(x, 10, scale)),
  log: binary(powers.log),
  pow: binary(powers.pow),
  root: binary(powers.root),
  sin: unary(trigonometric.sin),
  cos: unary(trigonometric.cos),
  tan: unary(trigonometric.tan),
  asin: unary(trigonometric.asin),
  acos: unary(trigonometric.acos),
  atan: unary(trigonometric.atan),
  sinh: unary(exponential.sinh),
  cosh: unary(exponential.cosh),
  tanh: unary(exponential.tanh),
  asinh: unary(inverseHyperbolic.asinh),
  acosh: unary(inverseHyperbolic.acosh),
  atanh: unary(inverseHyperbolic.atanh),
  atan2: binary(trigonometric.atan2),
  rad: unary(trigonometric.radians),
  deg: unary(trigonometric.degrees),

  round: (_, x, n) => rounding.round(x, n),
  roundeven: (_, x, n) => rounding.roundToEven(x, n),
  floor: (_, x) => rounding.floor(x),
  ceil: (_, x) => rounding.ceiling(x),
  figures: (_, x, n) => rounding.figures(x, n),
  trim: (_, x) => rounding.trim(x),

  gcd: (_, a, b) => divisors.gcd(a, b),
  lcm: (_, a, b) => divisors.lcm(a, b),
  fact: (_, n) => factorials.factorial(n),
  choose: (_, n, r) => factorials.choose(n, r),
  mod: (_, a, m) => divisors.mod(a, m),
  modinv: (_, a, m) => divisors.modularInverse(a, m),
  isprime: (_, n) => divisors.isPrime(n) ? 1 : 0,
  and: (_, a, b) => bits.and(a, b),
  or: (_, a, b) => bits.or(a, b),
  xor: (_, a, b) => bits.xor(a, b),
  not: (_, a) => bits.not(a),
  shl: (_, a, n) => bits.shiftLeft(a, n),
  shr: (_, a, n) => bits.shiftRight(a, n),
  popcount: (_, a) => bits.popcount(a),
  unsigned: (_, a, n) => bits.unsigned(a, n),
  signed: (_, a, n) => bits.signed(a, n),
} satisfies Record<string, MathFunction>;

export type FunctionName = keyof typeof TABLE;

export const FUNCTIONS: Readonly<Record<FunctionName, MathFunction>> = TABLE;
