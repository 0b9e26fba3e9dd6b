/** The size of a `BigInt`, found without printing or copying much of it. */

export function magnitude(x: bigint): bigint {
  return x < 0n ? -x : x;
}

/** For a whole number from 1 to 2^31. */
export function isPowerOfTwo(n: number): boolean {
  return (n & n - 1) === 0;
}

const double = new Float64Array(1);
const halves = new Uint32Array(double.buffer);
double[0] = 1;
const UPPER = halves[0] === 0 ? 1 : 0;

/** For an `x` within the range of a double, which is `near`. */
function shortBitLength(x: bigint, near: number): number {
  if (near === 0) return 0;
  double[0] = near;
  const bits = (halves[UPPER] >>> 20 & 0x7ff) - 1022;
  const isRound = (halves[UPPER] & 0xfffff | halves[1 - UPPER]) === 0;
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
    const top = x >> BigInt(cut);
    if (top !== 0n && top !== -1n) return cut + bitLength(top);
  }
  return bitLength(x);
}

/** 2^(64 * index), for sizes at which a shift would cost as much as a sum. */
const rungs: bigint[] = [1n];
const MOST_RUNGS = 160;

/** The size of `x` in 64-bit words. */
export function wordsOf(x: bigint, about = 0): number {
  if (about >= 2 && about < MOST_RUNGS && x > 0n) {
    const words = about | 0;
    while (rungs.length <= words + 1) rungs.push(rungs.at(-1)! << 64n);
    if (x >= rungs[words]) {
      if (x < rungs[words + 1]) return words + 1;
    } else if (x >= rungs[words - 1]) return words;
    else if (x >= rungs[words - 2]) return words - 1;
  }
  return (bitLength(x, 64 * about) + 63) >> 6;
}

/** The decimal logarithm of |x|, right to about 15 significant digits. */
export function log10(x: bigint, words = 0): number {
  const near = words > 16 ? Infinity : Math.abs(Number(x));
  if (near !== Infinity) return Math.log10(near);
  // Where `words` is right, one shift leaves enough and not too much.
  let dropped = Math.max(64 * Math.floor(words) - 192, 0);
  let top = dropped > 0 ? Math.abs(Number(x >> BigInt(dropped))) : 0;
  if (!(top > 2 ** 60 && top < 2 ** 300)) {
    dropped = Math.max(bitLength(x) - 64, 0);
    top = Math.abs(Number(x >> BigInt(dropped)));
  }
  return Math.log10(top) + dropped * Math.log10(2);
}
