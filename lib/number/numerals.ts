/**
 * The decimal digits of a long number, and of those that follow from it in a
 * few linear steps. Converting from binary takes more than linear time, so a
 * program that prints each term of a sequence has the steps done again in
 * decimal. A step is only noted until its result is printed.
 */
import { decodeText } from "../text/bytes.ts";

/**
 * Eight digits each, least significant first, with no zero limb on top. A typed
 * array would take microseconds to allocate.
 */
type Limbs = number[];

const LIMB = 1e8;
/** A limb times this, with its carry, is a safe integer. */
const LARGEST_FACTOR = 9e7;
/** More steps than this cost about what converting does, and hold memory. */
const MOST_STEPS = 8;

/** Has no sign, and is not zero. */
export class Numerals {
  #text: string | undefined;
  #limbs: Limbs | (() => Limbs);
  /** How many steps are noted and not done. */
  #steps: number;

  private constructor(limbs: () => Limbs, steps: number, text?: string) {
    this.#limbs = limbs;
    this.#steps = steps;
    this.#text = text;
  }

  static of(text: string): Numerals {
    return new Numerals(() => limbsOf(text), 0, text);
  }

  static #after(steps: number, limbs: () => Limbs): Numerals | undefined {
    return steps < MOST_STEPS ? new Numerals(limbs, steps + 1) : undefined;
  }

  #worked(): Limbs {
    if (typeof this.#limbs === "function") this.#limbs = this.#limbs();
    this.#steps = 0;
    return this.#limbs;
  }

  get text(): string {
    return this.#text ?? textOf(this.#worked());
  }

  /** this * factor / divisor, rounded down; NaN for either gives `undefined`. */
  scaled(factor: number, divisor: number): Numerals | undefined {
    if (!(factor <= LARGEST_FACTOR && divisor <= LARGEST_FACTOR)) return;
    if (factor === divisor) return this;
    return Numerals.#after(
      this.#steps,
      () => divided(multiplied(this.#worked(), factor), divisor),
    );
  }

  /** this + sign * other, which is above zero. */
  plus(other: Numerals, sign: number): Numerals | undefined {
    return Numerals.#after(
      this.#steps + other.#steps,
      () => summed(this.#worked(), other.#worked(), sign),
    );
  }
}

function trimmed(limbs: Limbs): Limbs {
  while (limbs[limbs.length - 1] === 0) limbs.pop();
  return limbs;
}

function multiplied(limbs: Limbs, factor: number): Limbs {
  if (factor === 1) return limbs;
  const result = new Array<number>(limbs.length + 1);
  let carry = 0;
  for (let at = 0; at < limbs.length; at++) {
    // The division does not wait for the carry, so several run at once.
    const product = limbs[at] * factor;
    const high = (product / LIMB) | 0;
    const low = ((product - high * LIMB) | 0) + carry;
    const over = (LIMB - 1 - low) >> 31;
    result[at] = low - (over & LIMB);
    carry = high - over;
  }
  result[limbs.length] = carry;
  return trimmed(result);
}

function divided(limbs: Limbs, divisor: number): Limbs {
  if (divisor === 1) return limbs;
  const result = new Array<number>(limbs.length);
  let rest = 0;
  for (let at = limbs.length - 1; at >= 0; at--) {
    const part = rest * LIMB + limbs[at];
    const whole = result[at] = part / divisor | 0;
    rest = part - whole * divisor;
  }
  return trimmed(result);
}

function summed(a: Limbs, b: Limbs, sign: number): Limbs {
  const result = new Array<number>(Math.max(a.length, b.length) + 1);
  let carry = 0;
  for (let at = 0; at < result.length; at++) {
    const sum = (at < a.length ? a[at] : 0) + carry +
      (at < b.length ? sign * b[at] | 0 : 0);
    carry = (sum >> 31) - ((LIMB - 1 - sum) >> 31);
    result[at] = sum - carry * LIMB;
  }
  return trimmed(result);
}

function limbsOf(text: string): Limbs {
  const limbs = new Array<number>(Math.ceil(text.length / 8));
  for (let end = text.length, i = 0; end > 0; end -= 8, i++) {
    let limb = 0;
    for (let at = Math.max(end - 8, 0); at < end; at++) {
      limb = limb * 10 + text.charCodeAt(at) - 48;
    }
    limbs[i] = limb;
  }
  return trimmed(limbs);
}

interface Writer {
  /** The four characters of each number below 10,000, as one word. */
  readonly fours: Uint32Array;
  scratch: Uint32Array;
}

let writer: Writer | undefined;

function newWriter(): Writer {
  const characters = new Uint8Array(40_000);
  for (let at = 0; at < characters.length; at++) {
    characters[at] = 48 + (at >> 2) / [1000, 100, 10, 1][at & 3] % 10;
  }
  const fours = new Uint32Array(characters.buffer);
  return { fours, scratch: new Uint32Array(0) };
}

function textOf(limbs: Limbs): string {
  writer ??= newWriter();
  if (writer.scratch.length < 2 * limbs.length) {
    writer.scratch = new Uint32Array(4 * limbs.length);
  }
  const { fours, scratch } = writer;
  for (let i = limbs.length - 1, at = 0; i >= 0; i--) {
    const high = (limbs[i] / 10_000) | 0;
    scratch[at++] = fours[high];
    scratch[at++] = fours[limbs[i] - high * 10_000];
  }
  const zeros = 8 - String(limbs[limbs.length - 1]).length;
  return decodeText(
    new Uint8Array(scratch.buffer, zeros, 8 * limbs.length - zeros),
  );
}
