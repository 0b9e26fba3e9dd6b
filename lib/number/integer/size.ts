/** The size of a `BigInt`, found without printing or copying much of it. */

export function magnitude(x: bigint): bigint {
  return x < 0n ? -x : x;
}

export const LARGEST_SAFE = 2n ** 53n - 1n;

// `BigInt(x)` and `Number(x)` call into the runtime. Converting through two
// views of one buffer is faster.
const wholeLimb = new BigInt64Array(1);
const halfLimbs = new Int32Array(wholeLimb.buffer);
wholeLimb[0] = 1n;
const LOW = halfLimbs.indexOf(1);
const HIGH = 1 - LOW;

export function toBigInt(safe: number): bigint {
  halfLimbs[LOW] = safe;
  halfLimbs[HIGH] = Math.floor(safe / 2 ** 32);
  return wholeLimb[0];
}

export function toDouble(safe: bigint): number {
  wholeLimb[0] = safe;
  return halfLimbs[HIGH] * 2 ** 32 + (halfLimbs[LOW] >>> 0);
}

/** The bit length of an `x` in a double's range; `rounded` is `Number(x)`. */
function shortBitLength(x: bigint, rounded: number): number {
  if (rounded === 0) return 0;
  const logarithm = Math.log2(Math.abs(rounded));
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
 * The bit length of |x|; it may be one too large for a negative `x` just short
 * of a power of two. With a good `hint` at the result, this takes constant
 * time.
 */
export function bitLength(x: bigint, hint = 0): number {
  if (hint <= 1024) {
    const rounded = Number(x);
    if (Number.isFinite(rounded)) return shortBitLength(x, rounded);
  }
  // Shifting out every bit is free, and the first shift that leaves some bits
  // copies only a few.
  let shift = hint > 1024 ? Math.ceil(hint) - 256 : bitsAtMost(x) - 768;
  for (; shift > 0; shift -= Math.max(shift >> 3, 512)) {
    const top = x >> toBigInt(shift);
    if (top !== 0n && top !== -1n) return shift + bitLength(top);
  }
  return bitLength(x);
}

/** The size of `x` in 64-bit limbs. */
export function limbsOf(x: bigint, hint = 0): number {
  return (bitLength(x, 64 * hint) + 63) >> 6;
}

/**
 * The decimal logarithm of |x|, accurate to about 15 significant digits.
 * `limbs` is a hint at its size.
 */
export function log10(x: bigint, limbs = 0): number {
  if (x < LARGEST_SAFE && x > 0n) return Math.log10(toDouble(x));
  const rounded = limbs > 16 ? Infinity : Math.abs(Number(x));
  if (rounded !== Infinity) return Math.log10(rounded);
  // If the hint is right, one shift leaves enough bits and still fits a double.
  let dropped = Math.max(64 * Math.floor(limbs) - 192, 0);
  let top = dropped > 0 ? Math.abs(Number(x >> toBigInt(dropped))) : 0;
  if (!(top > 2 ** 60 && top < 2 ** 300)) {
    dropped = Math.max(bitLength(x) - 64, 0);
    top = Math.abs(Number(x >> BigInt(dropped)));
  }
  return Math.log10(top) + dropped * Math.log10(2);
}
