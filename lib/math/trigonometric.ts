/** Pi, the circular functions and their inverses. */
import { absolute, compare, rescale } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromSafe,
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../number/decimal.ts";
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
  fixedOf,
  isNegligible,
  justBeside,
  outsideDomain,
} from "./enclosure.ts";
import {
  fixedPi,
  guardFor,
  GUESS_BITS,
  inPieces,
  inverseTangentSum,
  leadingZeros,
  needsPieces,
  plainSum,
  SINE,
  splitSum,
  zerosWanted,
} from "./series.ts";
import { BITS_PER_DIGIT } from "../number/integer/meter.ts";

/** A complex number in fixed point. Its error is a distance in the plane. */
interface Point {
  readonly x: bigint;
  readonly y: bigint;
}

const PI_EFFORT = 0.2;

/** The product, by three multiplications. Rounding moves it under 2 units. */
function turned(a: Point, b: Point, shift: bigint): Point {
  const shared = product(b.x, a.x + a.y);
  return {
    x: (shared - product(a.y, b.x + b.y)) >> shift,
    y: (shared + product(a.x, b.y - b.x)) >> shift,
  };
}

/** The point of the unit circle near 1 that has this small sine. Adds 1 unit. */
function withSine(y: bigint, width: number): Point {
  return { x: squareRoot((1n << BigInt(2 * width)) - product(y, y)), y };
}

/** e^ia for a = piece / 2^length, |a| <= 1/16, within 3 units. */
function turnByPiece(piece: bigint, length: number, width: number): Point {
  const ratio = splitSum(-product(piece, piece), 2 * length, SINE, width);
  return withSine(product(ratio, piece) >> BigInt(length), width);
}

/** e^ia for |a| <= 1/16, within 3 * width units. Each piece adds 5 units. */
function smallTurn(angle: bigint, width: number): Point {
  const shift = BigInt(width);
  return inPieces(
    angle,
    width,
    (piece, length) => turnByPiece(piece, length, width),
    (a) => withSine(plainSum(a, -(product(a, a) >> shift), SINE, width), width),
    (a, b) => turned(a, b, shift),
  );
}

/**
 * e^ia within 2 units. Each squaring doubles the error and adds 2 units, so each
 * is given a bit of its own.
 */
function turn(a: bigint, bits: number): Point {
  const halvings = Math.max(zerosWanted(bits, 2) - leadingZeros(a, bits), 0);
  const guard = guardFor(bits + halvings);
  const width = bits + halvings + guard;
  const [shift, doubling] = [BigInt(width), BigInt(width - 1)];
  let { x, y } = smallTurn(a << BigInt(guard), width);
  for (let left = halvings; left > 0; left--) {
    const cosine = product(x + y, x - y) >> shift;
    y = product(x, y) >> doubling;
    x = cosine;
  }
  const dropped = BigInt(width - bits);
  return { x: x >> dropped, y: y >> dropped };
}

/** Below 2^this, halving an angle is quicker than dividing it by 2 pi. */
const UNREDUCED_SIZE = 4;

/**
 * The cosine and sine of `angle`, within 4 units. Under 2^size turns are taken
 * off, each within 2 units at `size` + 2 more bits, so the rest is within 2.
 */
function cosineAndSine(angle: Num, size: number, bits: number): Point {
  if (size <= UNREDUCED_SIZE) return turn(fixedOf(angle, bits), bits);
  const width = bits + size + 2;
  const rest = remainder(fixedOf(angle, width), fixedPi(width + 1));
  return turn(rest >> BigInt(size + 2), bits);
}

/** The digits of what `pick` makes of the cosine and sine. */
function ofAngle(
  angle: Num,
  scale: number,
  pick: (point: Point, bits: number) => Enclosure | undefined,
): Num {
  const size = binarySizeOf(angle);
  const extraBits = Math.max(size, 0);
  // Only pi is as long as the whole part; the rest of the work is not.
  const share = 1 - extraBits / (extraBits + (scale + 10) * BITS_PER_DIGIT);
  return certainDigits(scale, {
    extraBits,
    effort: PI_EFFORT + 1.5 * share,
    enclose: (bits) => pick(cosineAndSine(angle, size, bits), bits),
  });
}

export function sin(x: Num, scale: number): Num {
  if (signOf(x) === 0) return fromSafe(0, scale);
  // |x| - |x|^3 < |sin x| < |x|
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return justBeside(x, "nearer", scale);
  }
  return ofAngle(x, scale, ({ y }) => ({ middle: y, error: 4n }));
}

export function cos(x: Num, scale: number): Num {
  if (signOf(x) === 0) return rescale(1, scale);
  // 1 - x^2 < cos x < 1
  if (isNegligible(2 * logarithmOf(x), scale)) {
    return justBeside(1, "nearer", scale);
  }
  return ofAngle(x, scale, ({ x }) => ({ middle: x, error: 4n }));
}

export function tan(x: Num, scale: number): Num {
  if (signOf(x) === 0) return fromSafe(0, scale);
  // |x| < |tan x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return justBeside(x, "further", scale);
  }
  return ofAngle(x, scale, ({ x, y }, bits) => {
    const length = bitLength(magnitude(x), bits);
    if (length < 5) return undefined;
    // The quotient is off by at most 4 units over x times the true cosine. The
    // one is at least 2^(length - 1) units, and the other 3/4 of that.
    const error = (22n << BigInt(2 * (bits - length))) + 2n;
    return { middle: quotient(y << BigInt(bits), x), error };
  });
}

/**
 * The angle of a point with y >= 0 within 2 units, given the point within 2 units
 * of any width, at a distance from 1/4 to 2. It turns the point by short angles
 * until it is near the axis, and adds those up, so a rough guess only costs time.
 * At the working width, the point and the first turn make 18 units of error, each
 * of under 30 pieces 11 more, and the last sum `width` + 1.
 */
function fixedAngle(pointAt: (width: number) => Point, bits: number): bigint {
  const width = Math.max(bits + guardFor(bits), GUESS_BITS);
  const shift = BigInt(width);
  let point = pointAt(width);
  const unread = BigInt(width - 60);
  const guess = Math.atan2(
    Number(point.y >> unread),
    Number(point.x >> unread),
  );
  // On an axis or a diagonal, the angle is a multiple of pi / 4.
  if (point.x === 0n || point.y === 0n || magnitude(point.x) === point.y) {
    return BigInt(Math.round(4 * guess / Math.PI)) * fixedPi(bits + 2) >> 4n;
  }
  let sum = BigInt(Math.round(guess * 2 ** GUESS_BITS)) <<
    BigInt(width - GUESS_BITS);
  point = turned(point, turn(-sum, width), shift);
  for (let zeros; needsPieces(zeros = leadingZeros(point.y, width), width);) {
    const dropped = BigInt(width - 2 * zeros);
    // The leading bits of y / x, which is nearly the angle that is left.
    const read = BigInt(zeros + 8);
    const piece = quotient(
      point.y >> dropped << read,
      point.x >> (shift - read),
    );
    sum += piece << dropped;
    point = turned(point, turnByPiece(-piece, 2 * zeros, width), shift);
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
    x: fixedOf(x, width - size),
    y: magnitude(fixedOf(y, width - size)),
  });
  return angleOf(pointAt, signOf(y) < 0, scale);
}

export function atan(x: Num, scale: number): Num {
  // |x| - |x|^3 < |atan x| < |x|
  if (signOf(x) !== 0 && isNegligible(3 * logarithmOf(x), scale)) {
    return justBeside(x, "nearer", scale);
  }
  return atan2(x, 1, scale);
}

/**
 * The point of a circle whose cosine is `cosine`. It comes from the exact
 * decimal, since near 1 the root would magnify any rounding.
 */
function withCosine(cosine: Num, width: number): Point {
  const radius = powerOfTen(scaleOf(cosine));
  const digits = bigDigitsOf(cosine);
  const shift = BigInt(width - bitLength(radius));
  const square = product(radius - digits, radius + digits);
  return { x: digits << shift, y: squareRoot(square << 2n * shift) };
}

export function asin(x: Num, scale: number): Num {
  const size = absolute(x);
  if (compare(size, 1) > 0) throw outsideDomain("a sine must be from -1 to 1");
  if (signOf(x) === 0) return fromSafe(0, scale);
  // |x| < |asin x| < |x| + |x|^3
  if (isNegligible(3 * logarithmOf(x), scale)) {
    return justBeside(x, "further", scale);
  }
  const pointAt = (width: number): Point => {
    const mirrored = withCosine(size, width);
    return { x: mirrored.y, y: mirrored.x };
  };
  return angleOf(pointAt, signOf(x) < 0, scale);
}

export function acos(x: Num, scale: number): Num {
  if (compare(absolute(x), 1) > 0) {
    throw outsideDomain("a cosine must be from -1 to 1");
  }
  if (compare(x, 1) === 0) return fromSafe(0, scale);
  return angleOf((width) => withCosine(x, width), false, scale);
}

export function pi(scale: number): Num {
  return certainDigits(scale, {
    extraBits: 0,
    effort: PI_EFFORT,
    enclose: (bits) => ({ middle: fixedPi(bits), error: 2n }),
  });
}

/**
 * `x` times a factor below 64 that is known within 40 units. Each is taken to so
 * many more bits that it makes under 1 unit of error, and the product loses 1.
 */
function converted(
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
      middle: product(fixedOf(x, bits + 6), factorAt(bits + extraBits)) >>
        BigInt(bits + extraBits + 6),
      error: 3n,
    }),
  });
}

export function radians(x: Num, scale: number): Num {
  return converted(x, (bits) => fixedPi(bits) / 180n, scale);
}

export function degrees(x: Num, scale: number): Num {
  // The slope of 180 / pi is below 19.
  return converted(
    x,
    (bits) => quotient(180n << BigInt(2 * bits), fixedPi(bits)),
    scale,
  );
}
