/**
 * Avoids converting to decimal, which takes more than linear time, when a
 * program prints each term of a sequence. If a number follows from the last two
 * printed ones by a simple step (see `stepTo`), that step is repeated on their
 * decimal digits.
 */
import { decodeText } from "../../text/bytes.ts";
import { BITS_PER_DIGIT, charge, perCalculator } from "../integer/meter.ts";
import type { Natural, Shortcut } from "../integer/natural.ts";

const MIN_LIMBS = 48;
/** This limits the two cached numbers to 3 MB. */
const MAX_LIMBS = 30_000;

/** Base-10^8 digits, lowest first. A typed array is slower to allocate. */
type Chunks = number[];

const CHUNK = 1e8;
/** A chunk times this, with its carry, is a safe integer. */
const LARGEST_FACTOR = 9e7;

interface Printed {
  readonly number: Natural;
  /** Text, until a step needs it as chunks. */
  digits: string | Chunks;
}

const lastPrinted = perCalculator((): Printed[] => []);

export const printedSteps: Shortcut = (next) => ({
  toDecimal(x) {
    if (x.limbs <= MIN_LIMBS || x.limbs > MAX_LIMBS) {
      return next.toDecimal(x);
    }
    const history = lastPrinted();
    const [last, earlier] = history;
    const chunks = (last && stepTo(x, last)) ??
      (earlier && (stepTo(x, last, earlier) ?? stepTo(x, earlier)));
    const text = chunks ? textOf(chunks) : next.toDecimal(x);
    history.splice(0, 2, { number: x, digits: chunks ?? text }, last);
    return text;
  },
});

/** The chunks of `x`, if x * divisor = from * factor + added + a short offset. */
function stepTo(
  x: Natural,
  from: Printed,
  added?: Printed,
): Chunks | undefined {
  if (Math.abs(x.logarithm - from.number.logarithm) > 8) return;
  const source = from.number.value;
  const term = added?.number.value ?? 0n;
  const shift = BigInt(Math.floor((x.logarithm - 40) * BITS_PER_DIGIT));
  const [factor, divisor] = simpleFraction(
    Number((x.value >> shift) - (term >> shift)) / Number(source >> shift),
  );
  if (factor === 0) return;
  charge(x.limbs / 2);
  const times = (a: bigint, b: number) => b === 1 ? a : a * BigInt(b);
  const offset = times(x.value, divisor) - times(source, factor) - term;
  if (offset > LARGEST_FACTOR || offset < -LARGEST_FACTOR) return;
  const chunks = added ? chunksOf(added) : [];
  return divideChunks(
    multiplyAdd(chunksOf(from), factor, chunks, Number(offset)),
    divisor,
  );
}

/**
 * A fraction with small terms that equals `ratio` to a double's precision,
 * found by continued fractions; 0 / 1 if there is none.
 */
function simpleFraction(ratio: number): [top: number, bottom: number] {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = ratio; rest > 0; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [top, lastTop] = [whole * top + lastTop, top];
    [bottom, lastBottom] = [whole * bottom + lastBottom, bottom];
    // Larger terms would match any ratio by chance.
    if (Math.max(top, bottom) > LARGEST_FACTOR || !(top * bottom < 1e12)) break;
    if (Math.abs(top / bottom / ratio - 1) < 1e-15) return [top, bottom];
  }
  return [0, 1];
}

/** a * factor + b + carry, which must be positive. */
function multiplyAdd(
  a: Chunks,
  factor: number,
  b: Chunks,
  carry: number,
): Chunks {
  const result = new Array<number>(Math.max(a.length, b.length) + 1);
  for (let at = 0; at < result.length; at++) {
    // The division does not depend on the carry, so the CPU can overlap
    // several.
    const part = (at < a.length ? a[at] * factor : 0) +
      (at < b.length ? b[at] : 0);
    const high = (part / CHUNK) | 0;
    const low = ((part - high * CHUNK) | 0) + carry | 0;
    // Without a branch: -1 if `low` is negative, 1 if it is CHUNK or more, else
    // 0.
    const overflow = (low >> 31) - ((CHUNK - 1 - low) >> 31);
    result[at] = low - overflow * CHUNK;
    carry = high + overflow;
  }
  return result;
}

/** Divides in place, and drops leading zeros. */
function divideChunks(chunks: Chunks, divisor: number): Chunks {
  for (let at = chunks.length - 1, rest = 0; at >= 0 && divisor > 1; at--) {
    const part = rest * CHUNK + chunks[at];
    const whole = part / divisor | 0;
    chunks[at] = whole;
    rest = part - whole * divisor;
  }
  while (chunks.at(-1) === 0) chunks.pop();
  return chunks;
}

function chunksOf(printed: Printed): Chunks {
  const { digits } = printed;
  if (typeof digits !== "string") return digits;
  const chunks = new Array<number>(Math.ceil(digits.length / 8));
  for (let end = digits.length, at = 0; end > 0; end -= 8) {
    chunks[at++] = Number(digits.slice(Math.max(end - 8, 0), end));
  }
  return printed.digits = chunks;
}

/** The four ASCII digits of each number below 10,000, packed into 32 bits. */
let digitTable: Uint32Array | undefined;
let scratch: Uint32Array | undefined;

function textOf(chunks: Chunks): string {
  charge(4 * chunks.length);
  const table = digitTable ??= new Uint32Array(
    new Uint8Array(40_000)
      .map((_, at) => 48 + (at >> 2) / [1000, 100, 10, 1][at & 3] % 10).buffer,
  );
  const text = scratch ??= new Uint32Array(5 * MAX_LIMBS);
  for (let i = chunks.length - 1, at = 0; i >= 0; i--) {
    const high = (chunks[i] / 10_000) | 0;
    text[at++] = table[high];
    text[at++] = table[chunks[i] - high * 10_000];
  }
  const zeros = 8 - String(chunks.at(-1)).length;
  return decodeText(
    new Uint8Array(text.buffer, zeros, 8 * chunks.length - zeros),
  );
}
