/** The engine that every runtime has. */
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
    const covered = BigInt.asUintN(bits, quotient) * b;
    return [quotient, BigInt.asUintN(bits, BigInt.asUintN(bits, a) - covered)];
  },
  squareRoot(x) {
    const root = rootOrOneMore(x, bitLength(x));
    return root * root > x ? root - 1n : root;
  },
  power: (base, exponent) => base ** BigInt(exponent),
  modularPower: windowedPower,
  toNumerals: (x, base) =>
    base > 10 ? x.toString(base).toUpperCase() : x.toString(base),
  fromNumerals(numerals, base) {
    const prefix = PREFIXES[base];
    if (prefix !== undefined) return BigInt(prefix + numerals);
    const digitAt = (at: number): number => parseInt(numerals[at], 16);
    return fromDigits(numerals.length, digitAt, base, BIGINT_ENGINE.product);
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

/** Returns base^(2^level), squaring only as far as asked. */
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

/** The value of `count` digits, most significant first. A digit may pass the base. */
export function fromDigits(
  count: number,
  digitAt: (at: number) => number,
  base: number,
  product: Product,
): bigint {
  // The most digits, each up to 15 or the base, that a double adds up exactly.
  const run = Math.floor(48 / Math.log2(base));
  const square = squaresOf(BigInt(base) ** BigInt(run), product);
  const valueOf = (start: number, end: number): bigint => {
    if (end - start <= run) {
      let value = 0;
      for (let at = start; at < end; at++) value = value * base + digitAt(at);
      return BigInt(value);
    }
    const level = 31 - Math.clz32((end - start - 1) / run);
    const middle = end - run * 2 ** level;
    return product(valueOf(start, middle), square(level)) +
      valueOf(middle, end);
  };
  return valueOf(0, count);
}

/** One Newton step from the root of the upper half doubles its right bits. */
function rootOrOneMore(square: bigint, bits: number): bigint {
  if (bits <= 52) return BigInt(Math.floor(Math.sqrt(Number(square))));
  if (bits <= 200) {
    // A double starts with 52 right bits, so one step is enough for 100.
    const near = BigInt(Math.round(Math.sqrt(Number(square))));
    return (near + square / near) >> 1n;
  }
  const shift = (bits >> 2) - 1;
  const upper = rootOrOneMore(square >> BigInt(2 * shift), bits - 2 * shift);
  return (upper << BigInt(shift - 1)) + (square >> BigInt(shift + 1)) / upper;
}

/** Takes the exponent a digit at a time, in a base that suits its length. */
function windowedPower(base: bigint, n: bigint, modulus: bigint): bigint {
  const window = n >> 512n ? 5 : n >> 48n ? 3 : 1;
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

/** A remainder, and how many times it holds each of two earlier numbers. */
type Row = readonly [value: bigint, first: bigint, second: bigint];

/** Returns p * a + q * b, or its negative if that has the positive value. */
function combined(p: bigint, a: Row, q: bigint, b: Row): Row {
  const value = p * a[0] + q * b[0];
  if (value < 0n) [p, q] = [-p, -q];
  return [magnitude(value), p * a[1] + q * b[1], p * a[2] + q * b[2]];
}

/**
 * Euclid's algorithm, until the lower value has at most `target` bits. The steps
 * that take off n bits are found from the leading 2n alone. Whatever those steps
 * are, they can be undone, so the common divisors stay the same.
 */
function euclid(upper: Row, lower: Row, target: number): [Row, Row] {
  let high = bitLength(upper[0]);
  for (let low; (low = bitLength(lower[0], high)) > target;) {
    const gain = Math.min(high - target, high < 1500 ? 26 : high >> 2);
    if (high - low >= gain - 2) {
      const times = upper[0] / lower[0];
      [upper, lower] = [lower, combined(1n, upper, -times, lower)];
    } else {
      const cut = Math.max(high - 2 * gain, 0);
      const [a, b] = [upper[0] >> BigInt(cut), lower[0] >> BigInt(cut)];
      const goal = high - cut - gain + 2;
      const [[, p, q], [, r, s]] = gain <= 26
        ? shortEuclid(Number(a), Number(b), 1 << goal)
        : euclid([a, 1n, 0n], [b, 0n, 1n], goal);
      const x = combined(p, upper, q, lower), y = combined(r, upper, s, lower);
      [upper, lower] = x[0] < y[0] ? [y, x] : [x, y];
    }
    high = bitLength(upper[0], high);
  }
  return [upper, lower];
}

/** The same on safe integers, until `b` is below `bound`. Gives no values. */
function shortEuclid(a: number, b: number, bound: number): [Row, Row] {
  let p = 1, q = 0, r = 0, s = 1;
  while (b >= bound) {
    const times = Math.floor(a / b);
    [a, p, q, b, r, s] = [b, r, s, a - times * b, p - times * r, q - times * s];
  }
  return [[0n, BigInt(p), BigInt(q)], [0n, BigInt(r), BigInt(s)]];
}

/** Runs `from` to before `to` as one. The last of all needs no `top`. */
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
