/** Metered conversion of integers to and from digits in any base. */
import { decodeText } from "../../text/bytes.ts";
import { fromDigits, squaresOf } from "./bigint_engine.ts";
import { conversionCost, requireRoom, spend } from "./meter.ts";
import {
  fromDigitString,
  isBinary,
  product,
  quotientAndRemainder,
  toDigitString,
} from "./operations.ts";
import { bitLength, limbsOf } from "./size.ts";

function spendOnReading(count: number, base: number, isLinear: boolean): void {
  requireRoom(count * Math.log10(base));
  const limbs = count * Math.log2(base) / 64;
  spend(isLinear ? 2 * limbs : conversionCost(limbs), 0);
}

/** Parses text in a base up to 16. Each digit must be below the base. */
export function readDigitString(text: string, base: number): bigint {
  spendOnReading(text.length, base, isBinary(base));
  return fromDigitString(text, base);
}

/** The value of `digits`, highest first. A digit may exceed the base. */
export function readDigits(digits: Uint8Array, base: number): bigint {
  spendOnReading(digits.length, base, false);
  return fromDigits(digits.length, (at) => digits[at], base, product);
}

function spendOnWriting(limbs: number, base: number): void {
  spend(10 * limbs + (isBinary(base) ? 0 : conversionCost(limbs)), 0);
}

/** Formats a non-negative `x` in a base up to 16, padded to `length` digits. */
export function writeDigitString(
  x: bigint,
  base: number,
  length: number,
  limbs: number = limbsOf(x),
): string {
  if (x === 0n) return "0".repeat(length);
  spendOnWriting(limbs, base);
  return toDigitString(x, base, limbs).padStart(length, "0");
}

/** Splits decimal text into groups of `width` digits, each after a space. */
function inGroups(decimal: string, width: number): string {
  const count = Math.ceil(decimal.length / width);
  const text = new Uint8Array(count * (width + 1) | 0);
  for (let to = 0, from = decimal.length - count * width; to < text.length;) {
    text[to++] = 32; // space
    for (const end = from + width; from < end; from++) {
      text[to++] = from < 0 ? 48 : decimal.charCodeAt(from); // 48 is "0"
    }
  }
  return decodeText(text);
}

/**
 * Like `writeDigitString` for any base: each digit is written in decimal, after
 * a space.
 */
export function writeGroups(x: bigint, base: number, length: number): string {
  const width = String(base - 1).length;
  if (base === 10 ** width) {
    return inGroups(writeDigitString(x, 10, length * width), width);
  }
  spendOnWriting(limbsOf(x), base);
  const group = (digit: number): string =>
    " " + String(digit).padStart(width, "0");
  const square = squaresOf(BigInt(base), product);
  const digitsPerDouble = Math.floor(52 / Math.log2(base));
  /** Writes exactly `count` digits. */
  const write = (value: bigint, count: number): string => {
    if (value === 0n) return group(0).repeat(count);
    if (count <= digitsPerDouble || count === 1) {
      let text = "";
      for (let rest = Number(value); count > 0; count--) {
        const higher = Math.floor(rest / base);
        text = group(rest - higher * base) + text;
        rest = higher;
      }
      return text;
    }
    const level = 31 - Math.clz32(count - 1);
    const [high, low] = quotientAndRemainder(value, square(level));
    // Joining makes a flat string, where `+` would keep a node for each digit.
    return [write(high, count - 2 ** level), write(low, 2 ** level)].join("");
  };
  const bound = Math.ceil(bitLength(x) / Math.log2(base)) + 1;
  const text = write(x, Math.max(bound, length));
  // Drop leading zeros, but keep at least `length` digits.
  let start = 0;
  const maxStart = text.length - length * (width + 1);
  while (start < maxStart && text.startsWith(group(0), start)) {
    start += width + 1;
  }
  return text.slice(start);
}

/** The bytes of a non-negative `x`, most significant first. */
export function toBytes(x: bigint): Uint8Array {
  const hex = writeDigitString(x, 16, 1);
  const even = hex.length % 2 === 0 ? hex : "0" + hex;
  const nibble = (at: number): number => {
    const code = even.charCodeAt(at);
    return code < 65 ? code - 48 : code - 55;
  };
  const bytes = new Uint8Array(even.length >> 1);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = nibble(2 * i) << 4 | nibble(2 * i + 1);
  }
  return bytes;
}
