/** Pi, the trigonometric functions and their inverses. */
import { absolute, compare, rescale } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../number/decimal.ts";
import { BITS_PER_DIGIT } from "../number/integer/meter.ts";
import {
  product,
  quotient,
  remainder,
  squareRoot,
} from "../number/integer/operations.ts";
import { bitLength, magnitude } from "../number/integer/size.ts";
import { powerOfTen } from "../number/integer/tens.ts";
import {
  binarySizeOf,
  certainDigits,
  type Enclosure,
  isNegligible,
  outsideDomain,
  toFixedPoint,
  truncateNear,
} from "./enclosure.ts";
import {
  binarySplitSum,
  directSum,
  fixedPi,
  guardBits,
  GUESS_BITS,
  inPieces,
  inverseTangentSum,
  leadingZeros,
  needsPieces,
  SINE,
  zerosWanted,
} from "./series.ts";

/** A complex number in fixed point. Its error is a distance in the plane. */
interface Point {
  readonly x: bigint;
  readonly y: bigint;
}

const PI_EFFORT = 0.2;

/** The complex product, in three multiplications. Rounding adds under 2 units. */
function rotate(a: Point, b: Point, shift: bigint): Point {
  const shared = product(b.x, a.x + a.y);
  return {
    x: (shared - product(a.y, b.x + b.y)) >> shift,
    y: (shared + product(a.x, b.y - b.x)) >> shift,
  };
}

/** The point on the unit circle near 1 whose sine is the small `y`. Adds 1 unit. */
function pointWithSine(y: bigint, width: number): Point {
  return { x: squareRoot((1n << BigInt(2 * width)) - product(y, y)), y };
}

/** e^ia for a = piece / 2^length, |a| <= 1/16, within 3 units. */
function expIOfPiece(piece: bigint, length: number, width: number): Point {
  const ratio = binarySplitSum(-product(piece, piece), 2 * length, SINE, width);
  return pointWithSine(product(ratio, piece) >> BigInt(length), width);
}

/** e^ia for |a| <= 1/16, within 3 * width units. Each piece adds 5 units. */
function smallExpI(angle: bigint, width: number): Point {
  const shift = BigInt(width);
  return inPieces(
    angle,
    width,
    (piece, length) => expIOfPiece(piece, length, width),
    (a) => {
      const sine = directSum(a, -(product(a, a) >> shift), SINE, width);
      return pointWithSine(sine, width);
    },
    (a, b) => rotate(a, b, shift),
  );
}

/**
 * e^ia within 2 units. It halves the angle, then squares the result as many
 * times. Each squaring doubles the error and adds 2 units, so each gets one
 * extra bit of precision.
 */
function expI(a: bigint, bits: number): Point {
  const halvings = Math.max(zerosWanted(bits, 2) - leadingZeros(a, bits), 0);
  const guard = guardBits(bits + halvings);
  const width = bits + halvings + guard;
  const shift = BigInt(width);
  const doubling = BigInt(width - 1);
  let { x, y } = smallExpI(a << BigInt(guard), width);
  for (let left = halvings; left > 0; left--) {
    const cosine = product(x + y, x - y) >> shift;
    y = product(x, y) >> doubling;
    x = cosine;
  }
  const dropped = BigInt(width - bits);
  return { x: x >> dropped, y: y >> dropped };
}

/** Below 2^4, halving an angle is faster than reducing it modulo 2 pi. */
const UNREDUCED_SIZE = 4;

/**
 * The cosine and sine of `angle`, within 4 units. Fewer than 2^size multiples
 * of 2 pi are subtracted, each within 2 units at `size` + 2 extra bits, so the
 * reduced angle is within 2 units.
 */
function cosineAndSine(angle: Num, size: number, bits: number): Point {
  if (size <= UNREDUCED_SIZE) return expI(toFixedPoint(angle, bits), bits);
  const width = bits + size + 2;
  const rest = remainder(toFixedPoint(angle, width), fixedPi(width + 1));
  return expI(rest >> BigInt(size + 2), bits);
}

/** Evaluates a function that `pick` derives from the cosine and sine of `angle`. */
function fromCosineAndSine(
  angle: Num,
  scale: number,
  pick: (point: Point, bits: number) => Enclosure | undefined,
): Num {
  const size = binarySizeOf(angle);
  const extraBits = Math.max(size, 0);
  // Only pi needs the extra bits for the angle's integer part.
  const share = 1 - extraBits / (extraBits + (scale + 10) * BITS_PER_DIGIT);
  return certainDigits(scale, {
    extraBits,
    effort: PI_EFFORT + 1.5 * share,
    enclose: (bits) => pick(cosineAndSine(angle, size, bits), bits),
  });
}

export function sin(x: Num, scale: number): Num {
  // |x| - |x|^3 < |sin x| < |x|
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "nearer", scale);
  }
  return fromCosineAndSine(x, scale, ({ y }) => ({ middle: y, error: 4n }));
}

export function cos(x: Num, scale: number): Num {
  if (signOf(x) === 0) return rescale(1, scale);
  // 1 - x^2 < cos x < 1
  if (isNegligible(2 * logarithmOf(x), scale)) {
    return truncateNear(1, "nearer", scale);
  }
  return fromCosineAndSine(x, scale, ({ x }) => ({ middle: x, error: 4n }));
}

export function tan(x: Num, scale: number): Num {
  // |x| < |tan x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "further", scale);
  }
  return fromCosineAndSine(x, scale, ({ x, y }, bits) => {
    const length = bitLength(magnitude(x), bits);
    if (length < 5) return undefined;
    // The quotient is off by at most 4 units divided by the product of x and
    // the true cosine. |x| is at least 2^(length - 1) units, and the true
    // cosine is at least 3/4 of that.
    const error = (22n << BigInt(2 * (bits - length))) + 2n;
    return { middle: quotient(y << BigInt(bits), x), error };
  });
}

/**
 * The angle of a point, within 2 units. The point has y >= 0 and is from 1/4 to
 * 2 away from the origin. `pointAt` must return it within 2 units at any width.
 *
 * It rotates the point by angles of few bits until it is near the x axis, and
 * adds up those angles, so a poor first guess only costs time. At the working
 * width, the point and the first rotation contribute 18 units of error, each of
 * fewer than 30 pieces 11 more, and the final series `width` + 1.
 */
function fixedAngle(pointAt: (width: number) => Point, bits: number): bigint {
  const width = Math.max(bits + guardBits(bits), GUESS_BITS);
  const shift = BigInt(width);
  let point = pointAt(width);
  const lowBits = BigInt(width - 60);
  const guess = Math.atan2(
    Number(point.y >> lowBits),
    Number(point.x >> lowBits),
  );
  // On an axis or a diagonal, the angle is a multiple of pi / 4.
  if (point.x === 0n || point.y === 0n || magnitude(point.x) === point.y) {
    return BigInt(Math.round(4 * guess / Math.PI)) * fixedPi(bits + 2) >> 4n;
  }
  let sum = BigInt(Math.round(guess * 2 ** GUESS_BITS)) <<
    BigInt(width - GUESS_BITS);
  point = rotate(point, expI(-sum, width), shift);
  for (;;) {
    const zeros = leadingZeros(point.y, width);
    if (!needsPieces(zeros, width)) break;
    const dropped = BigInt(width - 2 * zeros);
    // The leading bits of y / x, which is close to the remaining angle.
    const divisorBits = BigInt(zeros + 8);
    const piece = quotient(
      point.y >> dropped << divisorBits,
      point.x >> (shift - divisorBits),
    );
    sum += piece << dropped;
    point = rotate(point, expIOfPiece(-piece, 2 * zeros, width), shift);
  }
  sum += inverseTangentSum(
    quotient(point.y << shift, point.x),
    "circular",
    width,
  );
  return sum >> BigInt(width - bits);
}

function angleOf(
  pointAt: (width: number) => Point,
  isNegative: boolean,
  scale: number,
): Num {
  return certainDigits(scale, {
    extraBits: 0,
    effort: 2,
    enclose(bits) {
      const angle = fixedAngle(pointAt, bits);
      return { middle: isNegative ? -angle : angle, error: 2n };
    },
  });
}

export function atan2(y: Num, x: Num, scale: number): Num {
  if (signOf(y) === 0 && signOf(x) === 0) {
    throw outsideDomain("the point 0, 0 has no angle");
  }
  if (signOf(y) === 0 && signOf(x) > 0) return fromSafe(0, scale);
  const size = Math.max(binarySizeOf(x), binarySizeOf(y));
  const pointAt = (width: number): Point => ({
    x: toFixedPoint(x, width - size),
    y: magnitude(toFixedPoint(y, width - size)),
  });
  return angleOf(pointAt, signOf(y) < 0, scale);
}

export function atan(x: Num, scale: number): Num {
  // |x| - |x|^3 < |atan x| < |x|
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "nearer", scale);
  }
  return atan2(x, 1, scale);
}

/**
 * A point at the angle whose cosine is `cosine`. It is computed from the exact
 * decimal, since near 1 the square root would magnify any rounding error.
 */
function pointWithCosine(cosine: Num, width: number): Point {
  const radius = powerOfTen(scaleOf(cosine));
  const digits = bigDigitsOf(cosine);
  const shift = BigInt(width - bitLength(radius));
  const square = product(radius - digits, radius + digits);
  return { x: digits << shift, y: squareRoot(square << 2n * shift) };
}

export function asin(x: Num, scale: number): Num {
  const size = absolute(x);
  if (compare(size, 1) > 0) throw outsideDomain("a sine must be from -1 to 1");
  // |x| < |asin x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return truncateNear(x, "further", scale);
  }
  const pointAt = (width: number): Point => {
    const mirrored = pointWithCosine(size, width);
    return { x: mirrored.y, y: mirrored.x };
  };
  return angleOf(pointAt, signOf(x) < 0, scale);
}

export function acos(x: Num, scale: number): Num {
  if (compare(absolute(x), 1) > 0) {
    throw outsideDomain("a cosine must be from -1 to 1");
  }
  if (compare(x, 1) === 0) return fromSafe(0, scale);
  return angleOf((width) => pointWithCosine(x, width), false, scale);
}

export function pi(scale: number): Num {
  return certainDigits(scale, {
    extraBits: 0,
    effort: PI_EFFORT,
    enclose: (bits) => ({ middle: fixedPi(bits), error: 2n }),
  });
}

/**
 * `x` times a factor below 64 that is known within 40 units. Each of the two
 * gets enough extra bits to contribute under 1 unit of error, and rounding the
 * product adds 1.
 */
function convertAngle(
  x: Num,
  factorAt: (bits: number) => bigint,
  scale: number,
): Num {
  if (signOf(x) === 0) return fromSafe(0, scale);
  const extraBits = Math.max(binarySizeOf(x), 0) + 6;
  return certainDigits(scale, {
    extraBits,
    effort: PI_EFFORT,
    enclose: (bits) => ({
      middle: product(toFixedPoint(x, bits + 6), factorAt(bits + extraBits)) >>
        BigInt(bits + extraBits + 6),
      error: 3n,
    }),
  });
}

export function radians(x: Num, scale: number): Num {
  return convertAngle(x, (bits) => fixedPi(bits) / 180n, scale);
}

export function degrees(x: Num, scale: number): Num {
  // The derivative of 180 / pi with respect to pi is below 19 in size.
  return convertAngle(
    x,
    (bits) => quotient(180n << BigInt(2 * bits), fixedPi(bits)),
    scale,
  );
}
