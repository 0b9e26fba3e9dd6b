/** Rounding, and the check that a number needs none. */
import { movePoint, rescale, whole } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  significantDigits,
  signOf,
  sizeOf,
  wordsIn,
} from "../number/decimal.ts";
import {
  DIGITS_PER_WORD,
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

/** Like `whole`, and not negative. */
export function natural(x: Num, what: string): Num {
  const n = whole(x, what);
  if (signOf(n) < 0) throw outsideDomain(`${what} cannot be negative`);
  return n;
}

/** Like `natural`, as a double: `Infinity` if it is not a safe integer. */
export function count(x: Num, what: string): number {
  const n = natural(x, what);
  return typeof n === "number" ? n : Infinity;
}

/**
 * Whether to go away from zero when something is dropped. `overHalf` has the sign
 * of what is dropped less a half, and `isOdd` is about what is kept.
 */
type Rule = (sign: number, overHalf: number, isOdd: boolean) => boolean;

const HALF_AWAY: Rule = (_, overHalf) => overHalf >= 0;
const HALF_EVEN: Rule = (_, overHalf, isOdd) =>
  overHalf > 0 || overHalf === 0 && isOdd;
const DOWN: Rule = (sign) => sign < 0;
const UP: Rule = (sign) => sign > 0;

function rounded(x: Num, scale: number, rule: Rule): Num {
  const dropped = scaleOf(x) - scale;
  if (dropped <= 0) return rescale(x, scale);
  const sign = signOf(x);
  const size = Math.abs(shortDigits(x));
  const unit = ten(dropped);
  const kept = Math.floor(size / unit);
  if (Number.isNaN(kept)) return longRounded(x, scale, rule);
  const rest = size - kept * unit;
  const goesAway = rest !== 0 && rule(sign, 2 * rest - unit, (kept & 1) === 1);
  return fromSafe(sign * (goesAway ? kept + 1 : kept) + 0, scale);
}

function longRounded(x: Num, scale: number, rule: Rule): Num {
  const sign = signOf(x);
  const dropped = scaleOf(x) - scale;
  if (logarithmOf(x) < -scale - 1) {
    return fromSafe(rule(sign, -1, false) ? sign : 0, scale);
  }
  const unit = shifted(sizeOf(1), dropped);
  const [{ value: kept }, { value: rest }] = long.quotientAndRemainder(
    sizeOf(x),
    unit,
  );
  const twice = rest << 1n;
  const overHalf = twice > unit.value ? 1 : twice < unit.value ? -1 : 0;
  const goesAway = rest !== 0n && rule(sign, overHalf, (kept & 1n) === 1n);
  const size = goesAway ? kept + 1n : kept;
  return fromBig(sign < 0 ? -size : size, scale);
}

function places(n: Num): number {
  const scale = count(n, "the number of places");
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

/** `x` to `n` significant digits. */
export function figures(x: Num, n: Num): Num {
  const what = "the number of digits";
  const wanted = count(n, what);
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

/** How many of the last `most` digits of `x`, which is not zero, are all zeros. */
function finalZeros(x: Num, most: number): number {
  let rest = magnitude(bigDigitsOf(x));
  // Each zero needs a factor of two.
  let open = Math.min(most, bitLength(rest & -rest) - 1);
  spend(4 * quotientCost(wordsIn(x), open / DIGITS_PER_WORD / 2), wordsIn(x));
  let zeros = 0;
  while (open > 0) {
    const half = Math.ceil(open / 2);
    const [high, low] = quotientAndRemainder(rest, powerOfTen(half));
    if (low === 0n) [rest, zeros, open] = [high, zeros + half, open - half];
    else [rest, open] = [low, half - 1];
  }
  return zeros;
}

/** `x` without the zeros that end its fraction. */
export function trim(x: Num): Num {
  if (signOf(x) === 0) return 0;
  let scale = scaleOf(x);
  let digits = shortDigits(x);
  if (Number.isNaN(digits)) return rescale(x, scale - finalZeros(x, scale));
  for (; scale > 0 && digits % 10 === 0; scale--) digits /= 10;
  return fromSafe(digits, scale);
}
