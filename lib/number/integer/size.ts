/** The size of a `BigInt`, found without printing or copying much of it. */

export function magnitude(x: bigint): bigint {
  return x < 0n ? -x : x;
}

export const LARGEST_SAFE = 2n ** 53n - 1n;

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

/** For an `x` within the range of a double, which is `near`. */
function shortBitLength(x: bigint, near: number): number {
  if (near === 0) return 0;
  const logarithm = Math.log2(Math.abs(near));
  const bits = Math.round(logarithm);
  if (Math.abs(logarithm - bits) > 1e-9) return Math.ceil(logarithm);
  return magnitude(x) >> toBigInt(bits) === 0n ? bits : bits + 1;
}

function bitsAtMost(x: bigint): number {
  let bits = 2048;
  while (bits < 2 ** 21 && BigInt.asIntN(bits, x) !== x) bits *= 4;
  return bits < 2 ** 21 ? bits : 2 ** 30;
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
  if (x < LARGEST_SAFE && x > 0n) return Math.log10(toDouble(x));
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
