/** Whole numbers to and from digits in any base, with the work paid for. */
import { decodeText } from "../../text/bytes.ts";
import { fromDigits, squaresOf } from "./bigint_engine.ts";
import { conversionCost, requireRoom, spend } from "./meter.ts";
import {
  fromNumerals,
  isBinary,
  product,
  quotientAndRemainder,
  toNumerals,
} from "./operations.ts";
import { bitLength, wordsOf } from "./size.ts";

function payForReading(count: number, base: number, isLinear: boolean): void {
  requireRoom(count * Math.log10(base));
  const words = count * Math.log2(base) / 64;
  spend(isLinear ? 2 * words : conversionCost(words), 0);
}

/** The value of numerals that are all below a base of up to 16. */
export function readNumerals(numerals: string, base: number): bigint {
  payForReading(numerals.length, base, isBinary(base));
  return fromNumerals(numerals, base);
}

/** The value of `digits`, most significant first. A digit may pass the base. */
export function readDigits(digits: Uint8Array, base: number): bigint {
  payForReading(digits.length, base, false);
  return fromDigits(digits.length, (at) => digits[at], base, product);
}

function payForWriting(words: number, base: number): void {
  spend(10 * words + (isBinary(base) ? 0 : conversionCost(words)), 0);
}

/** `x`, not negative, in a base up to 16 and at least `length` digits. */
export function writeNumerals(
  x: bigint,
  base: number,
  length: number,
  words: number = wordsOf(x),
): string {
  if (x === 0n) return "0".repeat(length);
  payForWriting(words, base);
  return toNumerals(x, base, words).padStart(length, "0");
}

/** Decimal numerals as the digits of a base that is ten to the power `width`. */
function inGroups(numerals: string, width: number): string {
  const count = Math.ceil(numerals.length / width);
  const text = new Uint8Array(count * (width + 1) | 0);
  for (let to = 0, from = numerals.length - count * width; to < text.length;) {
    text[to++] = 32;
    for (const end = from + width; from < end; from++) {
      text[to++] = from < 0 ? 48 : numerals.charCodeAt(from);
    }
  }
  return decodeText(text);
}

/** Like `writeNumerals` for any base: digits in decimal, each after a space. */
export function writeGroups(x: bigint, base: number, length: number): string {
  const width = String(base - 1).length;
  if (base === 10 ** width) {
    return inGroups(writeNumerals(x, 10, length * width), width);
  }
  payForWriting(wordsOf(x), base);
  const group = (digit: number): string =>
    " " + String(digit).padStart(width, "0");
  const square = squaresOf(BigInt(base), product);
  const fitsDouble = Math.floor(52 / Math.log2(base));
  /** Writes exactly `count` digits. */
  const write = (value: bigint, count: number): string => {
    if (value === 0n) return group(0).repeat(count);
    if (count <= fitsDouble || count === 1) {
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
  let start = 0;
  const latest = text.length - length * (width + 1);
  while (start < latest && text.startsWith(group(0), start)) start += width + 1;
  return text.slice(start);
}

/** `x`, not negative, in base 256. */
export function toBytes(x: bigint): Uint8Array {
  const hex = writeNumerals(x, 16, 1);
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
