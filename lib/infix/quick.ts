/**
 * A fast path for the commonest text: plain arithmetic whose fractions fit in doubles.
 * It evaluates bytes as it reads them, with no tokens, tree or pauses. It takes only
 * this grammar, which has one reading, and leaves all else to the general path:
 *
 *     sum     = product {("+" | "-") product}
 *     product = factor {("*" | "/") factor}
 *     factor  = "-" factor | operand ["^" digits]
 *     operand = digits ["." digits] | "(" sum ")"
 */
import type { DcString } from "../language/program.ts";
import { isDecimalDigit, NEWLINE, POINT } from "../language/syntax.ts";
import type { Num } from "../number/decimal.ts";
import { charge } from "../number/integer/meter.ts";
import { SAFE } from "../number/short.ts";
import { MIN_DIGITS } from "./evaluate.ts";
import { Fraction, roundedQuotient } from "./values/exact.ts";

// deno-fmt-ignore
const enum Byte {
  End = -1, Space = 32, Open = 40, Close = 41, Times = 42, Plus = 43, Minus = 45, Slash = 47, Caret = 94,
}

/** This bounds the recursion, and the time that is lost where the general path is needed. */
const MAX_BYTES = 150;
const MAX_EXPONENT = 64;
const STEPS_PER_BYTE = 4;

/** The latest value is `top / bottom`. NaN in either means that the text is not taken. */
class Reader {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  end = 0;
  top = NaN;
  bottom = NaN;

  /** Skips spaces, and returns the next byte. */
  peek(): number {
    while (this.at < this.end && this.bytes[this.at] === Byte.Space) this.at++;
    return this.at < this.end ? this.bytes[this.at] : Byte.End;
  }

  sum(): void {
    this.#product();
    for (let sign; (sign = this.peek()) === Byte.Plus || sign === Byte.Minus;) {
      const { top, bottom } = this;
      this.at++;
      this.#product();
      const right = sign === Byte.Plus ? this.top : -this.top;
      if (bottom === this.bottom) this.top = safe(top + right);
      else {
        this.top = safe(safe(top * this.bottom) + safe(right * bottom));
        this.bottom = safe(bottom * this.bottom);
      }
    }
  }

  #product(): void {
    this.#factor();
    for (
      let sign;
      (sign = this.peek()) === Byte.Times || sign === Byte.Slash;
    ) {
      const { top, bottom } = this;
      this.at++;
      this.#factor();
      const { top: a, bottom: b } = this;
      // A divisor's sign goes to the top, and a zero divisor makes the bottom NaN.
      this.top = safe(top * (sign === Byte.Times ? a : b * Math.sign(a)));
      this.bottom = safe(
        bottom * (sign === Byte.Times ? b : Math.abs(a) || NaN),
      );
    }
  }

  #factor(): void {
    if (this.peek() === Byte.Minus) {
      this.at++;
      this.#factor();
      this.top = -this.top;
      return;
    }
    this.#operand();
    if (this.peek() !== Byte.Caret) return;
    const { top, bottom } = this;
    this.at++;
    this.peek();
    const exponent = this.#digits(0);
    const isTaken = exponent >= 1 && exponent <= MAX_EXPONENT;
    if (!isTaken) this.top = NaN;
    for (let left = exponent; isTaken && left > 1; left--) {
      this.top = safe(this.top * top);
      this.bottom = safe(this.bottom * bottom);
    }
  }

  #operand(): void {
    if (this.peek() === Byte.Open) {
      this.at++;
      this.sum();
      if (this.peek() === Byte.Close) this.at++;
      else this.top = NaN;
      return;
    }
    this.top = this.#digits(0);
    this.bottom = 1;
    if (this.at === this.end || this.bytes[this.at] !== POINT) return;
    const start = ++this.at;
    this.top = this.#digits(this.top);
    for (let at = start; at < this.at; at++) {
      this.bottom = safe(this.bottom * 10);
    }
  }

  /** Appends one or more digits to `value`. */
  #digits(value: number): number {
    const { bytes, end, at: start } = this;
    let at = start;
    for (; at < end && isDecimalDigit(bytes[at]); at++) {
      value = value * 10 + (bytes[at] & 15);
    }
    this.at = at;
    return at > start ? safe(value) : NaN;
  }
}

function safe(x: number): number {
  return Math.abs(x) <= SAFE ? x : NaN;
}

const reader = new Reader();
const NO_BYTES = reader.bytes;

/** The rounded value of the text, if this path takes it. */
export function quickValueOf(
  { source: { bytes }, start, end }: DcString,
  precision: number,
): Num | undefined {
  if (end - start > MAX_BYTES) return;
  charge(STEPS_PER_BYTE * (end - start));
  reader.bytes = bytes;
  reader.at = start;
  reader.end = bytes[end - 1] === NEWLINE ? end - 1 : end;
  reader.sum();
  const isWhole = reader.peek() === Byte.End;
  reader.bytes = NO_BYTES;
  if (!isWhole) return;
  return roundedQuotient(
    reader.top,
    reader.bottom,
    Math.max(precision, MIN_DIGITS),
    MIN_DIGITS,
  );
}

/** The exact value behind the latest result of `quickValueOf`. */
export function quickFraction(): Fraction {
  // Adding zero turns negative zero into zero.
  return new Fraction(reader.top + 0, reader.bottom);
}
