/** The size of a `BigInt`, found without printing or copying much of it. */

export function magnitude(x: bigint): bigint {
  return x < 0n ? -x : x;
}

// `BigInt(x)` and `Number(x)` call into the runtime; shared memory is faster.
const wholeWord = new BigInt64Array(1);
const halfWords = new Int32Array(wholeWord.buffer);
wholeWord[0] = 1n;
const LOW = halfWords.indexOf(1);
const HIGH = 1 - LOW;

export function toBigInt(safe: number): bigint {
  halfWords[LOW] = safe;
  halfWords[HIGH] = Math.floor(safe / 2 ** 32);
  return wholeWord[0];
}

export function toDouble(safe: bigint): number {
  wholeWord[0] = safe;
  return halfWords[HIGH] * 2 ** 32 + (halfWords[LOW] >>> 0);
}

const double = new Float64Array(1);
const halves = new Uint32Array(double.buffer);

/** For an `x` within the range of a double, which is `near`. */
function shortBitLength(x: bigint, near: number): number {
  if (near === 0) return 0;
  double[0] = near;
  const bits = (halves[HIGH] >>> 20 & 0x7ff) - 1022;
  const isRound = (halves[HIGH] & 0xfffff | halves[LOW]) === 0;
  const roundedUp = isRound && bits > 53 &&
    magnitude(x) >> BigInt(bits - 1) === 0n;
  return roundedUp ? bits - 1 : bits;
}

const ladder: { above: bigint; below: bigint }[] = [];

/** Comparing numbers of different lengths takes constant time. */
function bitsAtMost(x: bigint): number {
  for (let step = 0; step < 11; step++) {
    if (step === ladder.length) {
      const above = 1n << BigInt(2048 << step);
      ladder.push({ above, below: -above });
    }
    if (x < ladder[step].above && x > ladder[step].below) return 2048 << step;
  }
  return 2 ** 30;
}

/**
 * The length of |x| in binary; for a negative `x` just short of a power of two
 * it may be one more. A guess `about` that is near makes this take constant time.
 */
export function bitLength(x: bigint, about = 0): number {
  if (about <= 1024) {
    const near = Number(x);
    if (Number.isFinite(near)) return shortBitLength(x, near);
  }
  // A shift past the end is free, and the first that is not copies little.
  let cut = about > 1024 ? Math.ceil(about) - 256 : bitsAtMost(x) - 768;
  for (; cut > 0; cut -= Math.max(cut >> 3, 512)) {
    const top = x >> toBigInt(cut);
    if (top !== 0n && top !== -1n) return cut + bitLength(top);
  }
  return bitLength(x);
}

/** The size of `x` in 64-bit words. */
export function wordsOf(x: bigint, about = 0): number {
  return (bitLength(x, 64 * about) + 63) >> 6;
}

/** The decimal logarithm of |x|, right to about 15 significant digits. */
export function log10(x: bigint, words = 0): number {
  const near = words > 16 ? Infinity : Math.abs(Number(x));
  if (near !== Infinity) return Math.log10(near);
  // Where `words` is right, one shift leaves enough and not too much.
  let dropped = Math.max(64 * Math.floor(words) - 192, 0);
  let top = dropped > 0 ? Math.abs(Number(x >> toBigInt(dropped))) : 0;
  if (!(top > 2 ** 60 && top < 2 ** 300)) {
    dropped = Math.max(bitLength(x) - 64, 0);
    top = Math.abs(Number(x >> BigInt(dropped)));
  }
  return Math.log10(top) + dropped * Math.log10(2);
}
