/** Rounding, and checks that an operand is a non-negative integer. */
import { movePoint, requireInteger, rescale } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  fromSafe,
  limbsIn,
  logarithmOf,
  magnitudeOf,
  type Num,
  scaleOf,
  significantDigits,
  signOf,
} from "../number/decimal.ts";
import {
  DIGITS_PER_LIMB,
  quotientCost,
  requireRoom,
  spend,
} from "../number/integer/meter.ts";
import { long, shifted } from "../number/integer/natural.ts";
import { quotientAndRemainder } from "../number/integer/operations.ts";
import { bitLength, magnitude } from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";
import { shortDigits, ten } from "../number/short.ts";
import { outsideDomain } from "./enclosure.ts";

/** Converts `x` to a non-negative integer; `what` names it in the error. */
export function toNatural(x: Num, what: string): Num {
  const n = requireInteger(x, what);
  if (signOf(n) < 0) throw outsideDomain(`${what} cannot be negative`);
  return n;
}

/** Like `toNatural`, as a double: `Infinity` if it is not a safe integer. */
export function countOperand(x: Num, what: string): number {
  const n = toNatural(x, what);
  return typeof n === "number" ? n : Infinity;
}

/**
 * Decides whether to round away from zero when nonzero digits are dropped.
 * `overHalf` is negative, zero or positive as they are below, at or above half
 * of the last place. `isOdd` says whether the last digit kept is odd.
 */
type RoundingRule = (sign: number, overHalf: number, isOdd: boolean) => boolean;

const HALF_AWAY: RoundingRule = (_, overHalf) => overHalf >= 0;
const HALF_EVEN: RoundingRule = (_, overHalf, isOdd) =>
  overHalf > 0 || overHalf === 0 && isOdd;
const DOWN: RoundingRule = (sign) => sign < 0;
const UP: RoundingRule = (sign) => sign > 0;

function rounded(x: Num, scale: number, rule: RoundingRule): Num {
  const dropped = scaleOf(x) - scale;
  if (dropped <= 0) return rescale(x, scale);
  const sign = signOf(x);
  const size = Math.abs(shortDigits(x));
  const unit = ten(dropped);
  const kept = Math.floor(size / unit);
  if (Number.isNaN(kept)) return longRounded(x, scale, rule);
  const rest = size - kept * unit;
  const roundsAway = rest !== 0 &&
    rule(sign, 2 * rest - unit, (kept & 1) === 1);
  // Adding zero turns negative zero into zero.
  return fromSafe(sign * (roundsAway ? kept + 1 : kept) + 0, scale);
}

function longRounded(x: Num, scale: number, rule: RoundingRule): Num {
  const sign = signOf(x);
  const dropped = scaleOf(x) - scale;
  if (logarithmOf(x) < -scale - 1) {
    return fromSafe(rule(sign, -1, false) ? sign : 0, scale);
  }
  const unit = shifted(magnitudeOf(1), dropped);
  const [{ value: kept }, { value: rest }] = long.quotientAndRemainder(
    magnitudeOf(x),
    unit,
  );
  const twice = rest << 1n;
  const overHalf = Number(twice > unit.value) - Number(twice < unit.value);
  const roundsAway = rest !== 0n && rule(sign, overHalf, (kept & 1n) === 1n);
  const size = roundsAway ? kept + 1n : kept;
  return fromBig(sign < 0 ? -size : size, scale);
}

function places(n: Num): number {
  const scale = countOperand(n, "the number of places");
  requireRoom(scale);
  return scale;
}

export function round(x: Num, n: Num): Num {
  return rounded(x, places(n), HALF_AWAY);
}

export function roundToEven(x: Num, n: Num): Num {
  return rounded(x, places(n), HALF_EVEN);
}

export function floor(x: Num): Num {
  return rounded(x, 0, DOWN);
}

export function ceiling(x: Num): Num {
  return rounded(x, 0, UP);
}

/** `x` rounded to `n` significant digits. */
export function figures(x: Num, n: Num): Num {
  const what = "the number of digits";
  const wanted = countOperand(n, what);
  if (wanted === 0) throw outsideDomain(`${what} must be above 0`);
  if (signOf(x) === 0) return 0;
  requireRoom(wanted);
  const scale = scaleOf(x) + wanted - significantDigits(x);
  const digits = rounded(movePoint(x, scale), 0, HALF_AWAY);
  const result = movePoint(digits, -scale);
  // 9.996 becomes 10.00, which has one digit too many.
  const hasCarried = scale > 0 && significantDigits(digits) > wanted;
  return hasCarried ? rescale(result, scale - 1) : result;
}

/** Counts the trailing zeros of a nonzero `x`, up to `most`, by binary search. */
function trailingZeros(x: Num, most: number): number {
  let rest = magnitude(bigDigitsOf(x));
  // Each zero needs a factor of two.
  let undecided = Math.min(most, bitLength(rest & -rest) - 1);
  const divisorLimbs = undecided / DIGITS_PER_LIMB / 2;
  spend(4 * quotientCost(limbsIn(x), divisorLimbs), limbsIn(x));
  let zeros = 0;
  while (undecided > 0) {
    const half = Math.ceil(undecided / 2);
    const [high, low] = quotientAndRemainder(rest, powerOfTen(half));
    if (low === 0n) zeros += half;
    rest = low === 0n ? high : low;
    undecided = low === 0n ? undecided - half : half - 1;
  }
  return zeros;
}

/** `x` without trailing zeros after the decimal point. */
export function trim(x: Num): Num {
  if (signOf(x) === 0) return 0;
  let scale = scaleOf(x);
  let digits = shortDigits(x);
  if (Number.isNaN(digits)) return rescale(x, scale - trailingZeros(x, scale));
  for (; scale > 0 && digits % 10 === 0; scale--) digits /= 10;
  return fromSafe(digits, scale);
}
