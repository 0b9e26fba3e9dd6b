/** The default engine, built on `BigInt` and so available in every runtime. */
import type { Engine, Run } from "./engine.ts";
import { bitLength, magnitude } from "./size.ts";

export const BIGINT_ENGINE: Engine = {
  name: "BigInt",
  product: (a, b) => a * b,
  quotient: (a, b) => a / b,
  remainder: (a, b) => a % b,
  quotientAndRemainder(a, b) {
    const quotient = a / b;
    // The remainder is below the divisor, so only the low bits count.
    const bits = bitLength(b);
    const multiple = BigInt.asUintN(bits, quotient) * b;
    return [quotient, BigInt.asUintN(bits, BigInt.asUintN(bits, a) - multiple)];
  },
  squareRoot(x) {
    const root = rootOrOneMore(x, bitLength(x));
    return root * root > x ? root - 1n : root;
  },
  power: (base, exponent) => base ** BigInt(exponent),
  modularPower: windowedPower,
  toDigitString: (x, base) =>
    base > 10 ? x.toString(base).toUpperCase() : x.toString(base),
  fromDigitString(text, base) {
    const prefix = PREFIXES[base];
    if (prefix !== undefined) return BigInt(prefix + text);
    const digitAt = (at: number): number => parseInt(text[at], 16);
    return fromDigits(text.length, digitAt, base, BIGINT_ENGINE.product);
  },
  gcd: (a, b) => euclid([a, 0n, 0n], [b, 0n, 0n], 0)[0][0],
  modularInverse(x, modulus) {
    const [[divisor, factor]] = euclid([modulus, 0n, 0n], [x, 1n, 0n], 0);
    return divisor !== 1n ? 0n : (factor % modulus + modulus) % modulus;
  },
  sumOfRuns(runs) {
    const [sum, bottom] = joinRuns((at) => runs[at], 0, runs.length, true);
    return [sum, bottom];
  },
};

const PREFIXES: Readonly<Record<number, string>> = {
  2: "0b",
  8: "0o",
  10: "",
  16: "0x",
};

type Product = Engine["product"];

/** Returns a function that computes base^(2^level) on demand and caches it. */
export function squaresOf(
  base: bigint,
  product: Product,
): (level: number) => bigint {
  const squares = [base];
  return (level) => {
    while (squares.length <= level) {
      squares.push(product(squares.at(-1)!, squares.at(-1)!));
    }
    return squares[level];
  };
}

/** The value of `count` digits, highest first. A digit may exceed the base. */
export function fromDigits(
  count: number,
  digitAt: (at: number) => number,
  base: number,
  product: Product,
): bigint {
  // The most digits whose value a double holds exactly, even if each is as
  // large as 15 or the base.
  const chunk = Math.floor(48 / Math.log2(base));
  const square = squaresOf(BigInt(base) ** BigInt(chunk), product);
  const valueOf = (start: number, end: number): bigint => {
    if (end - start <= chunk) {
      let value = 0;
      for (let at = start; at < end; at++) value = value * base + digitAt(at);
      return BigInt(value);
    }
    const level = 31 - Math.clz32((end - start - 1) / chunk);
    const middle = end - chunk * 2 ** level;
    return product(valueOf(start, middle), square(level)) +
      valueOf(middle, end);
  };
  return valueOf(0, count);
}

/**
 * The integer square root, or one more. It takes the root of the upper half,
 * and one Newton step then doubles the number of correct bits.
 */
function rootOrOneMore(square: bigint, bits: number): bigint {
  if (bits <= 52) return BigInt(Math.floor(Math.sqrt(Number(square))));
  if (bits <= 200) {
    // A double gives 52 correct bits, so one step is enough for 100.
    const estimate = BigInt(Math.round(Math.sqrt(Number(square))));
    return (estimate + square / estimate) >> 1n;
  }
  const shift = (bits >> 2) - 1;
  const upper = rootOrOneMore(square >> BigInt(2 * shift), bits - 2 * shift);
  return (upper << BigInt(shift - 1)) + (square >> BigInt(shift + 1)) / upper;
}

/** Modular power by the fixed-window method. */
function windowedPower(base: bigint, n: bigint, modulus: bigint): bigint {
  let window = 1;
  if (n >> 48n) window = n >> 512n ? 5 : 3;
  const powers = [1n, base % modulus];
  for (let digit = 2; digit < 1 << window; digit++) {
    powers.push(powers[digit - 1] * powers[1] % modulus);
  }
  let product = 1n;
  for (const digit of n.toString(1 << window)) {
    for (let i = 0; i < window; i++) product = product * product % modulus;
    if (digit === "0") continue;
    product = product * powers[parseInt(digit, 32)] % modulus;
  }
  return product;
}

/** A remainder, and its coefficients in terms of two earlier numbers. */
type Row = readonly [value: bigint, first: bigint, second: bigint];

/** Returns p * a + q * b, negated if its value would be negative. */
function combined(p: bigint, a: Row, q: bigint, b: Row): Row {
  const value = p * a[0] + q * b[0];
  if (value < 0n) [p, q] = [-p, -q];
  return [magnitude(value), p * a[1] + q * b[1], p * a[2] + q * b[2]];
}

/**
 * Euclid's algorithm, run until the lower value has at most `target` bits. The
 * steps that remove n bits are computed from the leading 2n bits alone. Even if
 * those steps are inexact they are invertible, so the gcd is unchanged.
 */
function euclid(upper: Row, lower: Row, target: number): [Row, Row] {
  let high = bitLength(upper[0]);
  let low = bitLength(lower[0], high);
  while (low > target) {
    const gain = Math.min(high - target, high < 1500 ? 26 : high >> 2);
    if (high - low >= gain - 2) {
      const quotient = upper[0] / lower[0];
      [upper, lower] = [lower, combined(1n, upper, -quotient, lower)];
    } else {
      const shift = Math.max(high - 2 * gain, 0);
      const [a, b] = [upper[0] >> BigInt(shift), lower[0] >> BigInt(shift)];
      const goal = high - shift - gain + 2;
      const [[, p, q], [, r, s]] = gain <= 26
        ? shortEuclid(Number(a), Number(b), 1 << goal)
        : euclid([a, 1n, 0n], [b, 0n, 1n], goal);
      const x = combined(p, upper, q, lower);
      const y = combined(r, upper, s, lower);
      [upper, lower] = x[0] < y[0] ? [y, x] : [x, y];
    }
    high = bitLength(upper[0], high);
    low = bitLength(lower[0], high);
  }
  return [upper, lower];
}

/** `euclid` in doubles, until b < bound. Returns only the coefficients. */
function shortEuclid(a: number, b: number, bound: number): [Row, Row] {
  let p = 1, q = 0, r = 0, s = 1;
  while (b >= bound) {
    const times = Math.floor(a / b);
    [a, p, q, b, r, s] = [b, r, s, a - times * b, p - times * r, q - times * s];
  }
  return [[0n, BigInt(p), BigInt(q)], [0n, BigInt(r), BigInt(s)]];
}

/**
 * Merges the runs from index `from` up to, but not including, `to`. The last
 * run of a series does not need its `top`.
 */
export function joinRuns(
  runAt: (at: number) => Run,
  from: number,
  to: number,
  isLast: boolean,
): Run {
  if (to - from === 1) return runAt(from);
  const middle = (from + to) >> 1;
  const [sum, bottom, top] = joinRuns(runAt, from, middle, false);
  const later = joinRuns(runAt, middle, to, isLast);
  return [
    sum * later[1] + top * later[0],
    bottom * later[1],
    isLast ? 0n : top * later[2],
  ];
}
