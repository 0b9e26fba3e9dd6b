/**
 * Arithmetic on numbers of up to about 150 digits, as `20k` makes them. At that
 * size one `BigInt` operation takes tens of nanoseconds, so nothing is predicted
 * or measured first. Like those of `short.ts`, these operations take any value,
 * never throw, and return `undefined` for a case that is not theirs.
 */
import { Decimal, fromBig, type Num, toBigInt } from "./decimal.ts";
import { meter } from "./integer/meter.ts";
import { powerOfTen } from "./integer/tens.ts";
import { productScale, shortScale } from "./short.ts";

/** No shift below then passes the powers of ten that cost no steps. */
const LARGEST_SCALE = 160;
const STEPS = 4;

function wideDigits(x: unknown): bigint | undefined {
  if (typeof x === "number") return toBigInt(x);
  if (!(x instanceof Decimal) || x.scale > LARGEST_SCALE) return undefined;
  const { digits } = x;
  if (typeof digits === "bigint") return digits;
  return typeof digits === "number" ? toBigInt(digits) : undefined;
}

/** x * 10^places, or just `x` where `places` is not above zero. */
function widened(x: bigint, places: number): bigint {
  return places > 0 ? x * powerOfTen(places) : x;
}

function result(digits: bigint, scale: number): Num {
  meter.fuel -= STEPS;
  return fromBig(digits, scale);
}

export function wideAdd(a: unknown, b: unknown): Num | undefined {
  const x = wideDigits(a), y = wideDigits(b);
  if (x === undefined || y === undefined) return undefined;
  const gap = shortScale(a) - shortScale(b);
  return result(
    widened(x, -gap) + widened(y, gap),
    shortScale(gap > 0 ? a : b),
  );
}

export function wideSubtract(a: unknown, b: unknown): Num | undefined {
  const x = wideDigits(a), y = wideDigits(b);
  if (x === undefined || y === undefined) return undefined;
  const gap = shortScale(a) - shortScale(b);
  return result(
    widened(x, -gap) - widened(y, gap),
    shortScale(gap > 0 ? a : b),
  );
}

/** The sign of a - b, or NaN. */
export function wideCompare(a: unknown, b: unknown): number {
  const x = wideDigits(a), y = wideDigits(b);
  if (x === undefined || y === undefined) return NaN;
  const gap = shortScale(a) - shortScale(b);
  const left = widened(x, -gap), right = widened(y, gap);
  return left < right ? -1 : left > right ? 1 : 0;
}

export function wideMultiply(
  a: unknown,
  b: unknown,
  precision: number,
): Num | undefined {
  const x = wideDigits(a), y = wideDigits(b);
  if (x === undefined || y === undefined) return undefined;
  const scale = productScale(shortScale(a), shortScale(b), precision);
  const dropped = shortScale(a) + shortScale(b) - scale;
  return result(dropped === 0 ? x * y : x * y / powerOfTen(dropped), scale);
}

function divisorDigits(b: unknown, precision: number): bigint | undefined {
  const isZero = (b instanceof Decimal ? b.digits : b) === 0;
  return isZero || precision > LARGEST_SCALE ? undefined : wideDigits(b);
}

export function wideDivide(
  a: unknown,
  b: unknown,
  precision: number,
): Num | undefined {
  const x = wideDigits(a), y = divisorDigits(b, precision);
  if (x === undefined || y === undefined) return undefined;
  const places = precision + shortScale(b) - shortScale(a);
  return result(widened(x, places) / widened(y, -places), precision);
}

export function wideRemainder(
  a: unknown,
  b: unknown,
  precision: number,
): Num | undefined {
  const x = wideDigits(a), y = divisorDigits(b, precision);
  if (x === undefined || y === undefined) return undefined;
  const places = precision + shortScale(b) - shortScale(a);
  const scale = shortScale(a) + (places > 0 ? places : 0);
  return result(widened(x, places) % widened(y, -places), scale);
}
