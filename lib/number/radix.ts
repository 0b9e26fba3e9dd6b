/** Whole numbers to and from digits in any base, by halving the problem. */
import { bitLength, wordsOf } from "./bigint.ts";
import { conversionCost, requireRoom, spend } from "./meter.ts";

/** Returns base^(2^level), squaring only as far as asked. */
function squaresOf(base: bigint): (level: number) => bigint {
  const squares = [base];
  return (level) => {
    while (squares.length <= level) squares.push(squares.at(-1)! ** 2n);
    return squares[level];
  };
}

/** The value of `digits`, most significant first. A digit may pass the base. */
export function fromDigits(digits: Uint8Array, base: number): bigint {
  requireRoom(digits.length * Math.log10(base));
  const words = digits.length * Math.log2(base) / 64;
  spend(conversionCost(words), 0);

  // The most digits, each up to 15 or the base, that a double adds up exactly.
  const run = Math.floor(48 / Math.log2(base));
  const square = squaresOf(BigInt(base) ** BigInt(run));
  const valueOf = (start: number, end: number): bigint => {
    if (end - start <= run) {
      let value = 0;
      for (let at = start; at < end; at++) value = value * base + digits[at];
      return BigInt(value);
    }
    const level = 31 - Math.clz32((end - start - 1) / run);
    const middle = end - run * 2 ** level;
    return valueOf(start, middle) * square(level) + valueOf(middle, end);
  };
  return valueOf(0, digits.length);
}

function payForConversion(x: bigint, base: number): void {
  const words = wordsOf(x);
  const linear = Number.isInteger(Math.log2(base)) && base <= 16;
  spend(linear ? 10 * words : 10 * words + conversionCost(words), 0);
}

/** `x`, not negative, in a base up to 16 and at least `length` digits. */
export function toNumerals(x: bigint, base: number, length: number): string {
  payForConversion(x, base);
  const text = base > 10 ? x.toString(base).toUpperCase() : x.toString(base);
  return x === 0n ? "0".repeat(length) : text.padStart(length, "0");
}

/** Like `toNumerals` for any base: digits in decimal, each after a space. */
export function toGroups(x: bigint, base: number, length: number): string {
  payForConversion(x, base);
  const width = String(base - 1).length;
  const group = (digit: number): string =>
    " " + String(digit).padStart(width, "0");
  const square = squaresOf(BigInt(base));
  /** Writes exactly `count` digits. */
  const write = (value: bigint, count: number): string => {
    if (value === 0n) return group(0).repeat(count);
    if (count === 1) return group(Number(value));
    const level = 31 - Math.clz32(count - 1);
    const high = value / square(level);
    const halves = [
      write(high, count - 2 ** level),
      write(value - high * square(level), 2 ** level),
    ];
    // Joining makes a flat string, where `+` would keep a node for each digit.
    return halves.join("");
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
  const hex = toNumerals(x, 16, 1);
  const even = hex.length % 2 === 0 ? hex : "0" + hex;
  const nibble = (at: number): number => {
    const code = even.charCodeAt(at);
    return code < 65 ? code - 48 : code - 55;
  };
  const bytes = new Uint8Array(even.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = nibble(2 * i) << 4 | nibble(2 * i + 1);
  }
  return bytes;
}
