/** Bit operations. Negative integers are two's complement of unlimited width. */
import { requireInteger, subtract } from "../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  limbsIn,
  type Num,
  signOf,
} from "../number/decimal.ts";
import {
  charge,
  DIGITS_PER_LIMB,
  requireRoom,
  spend,
} from "../number/integer/meter.ts";
import { SAFE } from "../number/short.ts";
import { countOperand, toNatural } from "./rounding.ts";

const OPERAND = "an operand of a bit operation";
const SHIFT = "the shift count";
const WIDTH = "the number of bits";

/** Powers of two, since `**` on doubles is slow and may be inexact. */
const TWOS = new Float64Array(54).fill(1);
for (let n = 1; n < TWOS.length; n++) TWOS[n] = 2 * TWOS[n - 1];
const TWO_TO_32 = TWOS[32];

/** Builds a bitwise operator. `short` handles 32 bits of each number at a time. */
function bitwise(
  short: (a: number, b: number) => number,
  long: (a: bigint, b: bigint) => bigint,
): (a: Num, b: Num) => Num {
  return (a, b) => {
    if (typeof a === "number" && typeof b === "number") {
      if ((a | 0) === a && (b | 0) === b) return short(a, b);
      const high = short(Math.floor(a / TWO_TO_32), Math.floor(b / TWO_TO_32));
      const combined = high * TWO_TO_32 + (short(a, b) >>> 0);
      if (combined >= -SAFE) return combined;
    }
    const x = requireInteger(a, OPERAND), y = requireInteger(b, OPERAND);
    const limbs = Math.max(limbsIn(x), limbsIn(y));
    charge(4 + limbs / 4);
    return fromBig(long(bigDigitsOf(x), bigDigitsOf(y)), 0, limbs);
  };
}

export const and = bitwise((a, b) => a & b, (a, b) => a & b);
export const or = bitwise((a, b) => a | b, (a, b) => a | b);
export const xor = bitwise((a, b) => a ^ b, (a, b) => a ^ b);

export function not(a: Num): Num {
  return subtract(-1, requireInteger(a, OPERAND));
}

/** Charges for a result of `limbs` limbs, made from one of `given` limbs. */
function chargeForLimbs(limbs: number, given: number): void {
  requireRoom(limbs * DIGITS_PER_LIMB);
  spend(limbs / 2, given);
}

export function shiftLeft(a: Num, n: Num): Num {
  const x = requireInteger(a, OPERAND), places = countOperand(n, SHIFT);
  if (x === 0) return 0;
  if (typeof x === "number" && places < TWOS.length) {
    const shifted = x * TWOS[places];
    if (Math.abs(shifted) <= SAFE) return shifted;
  }
  const limbs = limbsIn(x) + places / 64;
  chargeForLimbs(limbs, limbsIn(x));
  return fromBig(bigDigitsOf(x) << BigInt(places), 0, limbs);
}

/** No number has this many bits. */
const MAX_BITS = 2 ** 30;

export function shiftRight(a: Num, n: Num): Num {
  const x = requireInteger(a, OPERAND),
    places = Math.min(countOperand(n, SHIFT), MAX_BITS);
  if (typeof x === "number") return Math.floor(x / TWOS[Math.min(places, 53)]);
  charge(4 + limbsIn(x) / 4);
  return fromBig(bigDigitsOf(x) >> BigInt(places), 0, limbsIn(x) - places / 64);
}

/** The low bits of a safe integer, for a width of up to 53. */
function lowBits(x: number, width: number): number {
  return x - Math.floor(x / TWOS[width]) * TWOS[width];
}

export function unsigned(a: Num, n: Num): Num {
  const x = requireInteger(a, OPERAND), width = countOperand(n, WIDTH);
  if (typeof x === "number" && width < TWOS.length) return lowBits(x, width);
  const limbs = signOf(x) < 0 ? width / 64 : Math.min(width / 64, limbsIn(x));
  chargeForLimbs(limbs, limbsIn(x));
  return fromBig(
    BigInt.asUintN(Math.min(width, MAX_BITS), bigDigitsOf(x)),
    0,
    limbs,
  );
}

export function signed(a: Num, n: Num): Num {
  const x = requireInteger(a, OPERAND), width = countOperand(n, WIDTH);
  if (typeof x === "number") {
    if (width >= TWOS.length) return x;
    const low = lowBits(x, width);
    return 2 * low < TWOS[width] ? low : low - TWOS[width];
  }
  const limbs = Math.min(width / 64, limbsIn(x));
  charge(4 + limbs / 4);
  return fromBig(
    BigInt.asIntN(Math.min(width, MAX_BITS), bigDigitsOf(x)),
    0,
    limbs,
  );
}

/** Counts the ones in the low 32 bits, adding by pairs, nibbles and then bytes. */
function countOnes(x: number): number {
  const pairs = (x | 0) - (x >>> 1 & 0x55555555);
  const fours = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
  return Math.imul(fours + (fours >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function popcount(a: Num): Num {
  const x = toNatural(a, "the operand of a bit count");
  if (typeof x === "number") return countOnes(x) + countOnes(x / TWO_TO_32);
  spend(10 * limbsIn(x), 0);
  const hex = bigDigitsOf(x).toString(16);
  let ones = 0;
  for (let at = 0; at < hex.length; at++) {
    const code = hex.charCodeAt(at);
    const hexDigit = (code & 15) + 9 * (code >> 6);
    ones += countOnes(hexDigit);
  }
  return ones;
}
