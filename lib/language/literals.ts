/** The values of string and number literals. */
import { divide, movePoint, negate } from "../number/arithmetic.ts";
import { digitsOf, fromBig, type Num } from "../number/decimal.ts";
import { power } from "../number/power.ts";
import { fromText, MAX_PRINTED } from "../number/format.ts";
import { requireRoom } from "../number/integer/meter.ts";
import { readDigits } from "../number/integer/radix.ts";
import { SAFE } from "../number/short.ts";
import { DcString, type Instruction, Source } from "./program.ts";
import {
  BACKSLASH,
  CLOSE,
  digitValue,
  endOfText,
  isDigit,
  isSpace,
  LETTER_E,
  OPEN,
  POINT,
  UNDERSCORE,
} from "./syntax.ts";
import { decodeText } from "../text/bytes.ts";

interface StringEnd {
  readonly close: number;
  readonly hasEscapes: boolean;
}

/** Beyond this nesting depth, brackets are cached to avoid a rescan per level. */
const CACHING_DEPTH = 16;

export function closingBracket(
  source: Source,
  open: number,
  end: number,
  escapes: boolean,
): StringEnd | null {
  const known = source.closers?.[open - source.start];
  if (known) return { close: source.start + known, hasEscapes: false };

  const { bytes } = source;
  let depth = 0;
  let deepest = 0;
  let hasEscapes = false;
  for (let at = open; at < end; at = endOfText(bytes, at + 1, end)) {
    const byte = bytes[at];
    if (byte === OPEN) deepest = Math.max(deepest, ++depth);
    else if (byte === BACKSLASH && escapes) {
      hasEscapes = true;
      at++;
    } else if (byte === CLOSE) {
      depth--;
      if (depth > 0) continue;
      if (deepest > CACHING_DEPTH && !hasEscapes) {
        cacheClosers(source, open, at);
      }
      return { close: at, hasEscapes };
    }
  }
  return null;
}

function cacheClosers(source: Source, open: number, close: number): void {
  const { bytes, start } = source;
  const closers = source.closers ??= new Int32Array(source.end - start);
  // Until a bracket closes, its slot holds the offset of the enclosing bracket.
  let innermost = 0;
  for (let at = open; at <= close; at++) {
    if (bytes[at] === OPEN) {
      closers[at - start] = innermost;
      innermost = at - start;
    } else if (bytes[at] === CLOSE) {
      const outer = closers[innermost];
      closers[innermost] = at - start;
      innermost = outer;
    }
  }
}

export function stringBetween(
  source: Source,
  open: number,
  { close, hasEscapes }: StringEnd,
): DcString {
  if (!hasEscapes) return new DcString(source, open + 1, close);
  const bytes = new Uint8Array(close - open);
  let length = 0;
  for (let at = open + 1; at < close; at++) {
    if (source.bytes[at] === BACKSLASH) at++;
    bytes[length++] = source.bytes[at];
  }
  const { name, line, typed } = source;
  const escaped = { source, offset: open + 1 };
  return DcString.over(
    new Source(name, bytes, 0, length, line, typed, escaped),
  );
}

/** The value of `text`, which the scanner recognised as a number. */
export function readNumber(
  text: Uint8Array,
  base: number,
  clamp: boolean,
): Num {
  let count = 0;
  let point = -1;
  /** Becomes negative, without a branch, if a digit is too large for the base. */
  let headroom = 0;
  const largest = Math.min(base, 16) - 1;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (isDigit(byte)) {
      headroom |= largest - digitValue(byte);
      count++;
    } else if (byte === POINT) point = count;
    else if (byte === LETTER_E) return withExponent(text, at, base, clamp);
  }
  const scale = point < 0 ? 0 : count - point;
  // A lone digit keeps its value in every base, so that `Ai` always works.
  const clamps = clamp && headroom < 0 && (count > 1 || point >= 0);
  const value = count <= SHORT_DIGITS && !clamps
    ? valueAsDouble(text, base)
    : NaN;
  if (count > SHORT_DIGITS) requireRoom(count * Math.log10(base));
  let integer: Num;
  if (value <= SAFE) integer = value;
  else if (headroom >= 0 && base <= 16 && count <= MAX_PRINTED) {
    integer = fromText(digitText(text, count, point), base);
  } else {
    const digits = digitValues(text, count, clamps ? base - 1 : 15);
    integer = fromBig(readDigits(digits, base), 0);
  }
  const magnitude = withScale(integer, scale, base);
  return text[0] === UNDERSCORE ? negate(magnitude) : magnitude;
}

function withScale(integer: Num, scale: number, base: number): Num {
  if (scale === 0) return integer;
  if (base === 10) return movePoint(integer, -scale);
  return divide(integer, power(base, scale, 0), scale);
}

function withExponent(
  text: Uint8Array,
  letterAt: number,
  base: number,
  clamp: boolean,
): Num {
  const places = Number(
    digitsOf(readNumber(text.subarray(letterAt + 1), base, clamp)),
  );
  return movePoint(readNumber(text.subarray(0, letterAt), base, clamp), places);
}

/** The digits as one integer, which is exact only up to `SAFE`. */
function valueAsDouble(text: Uint8Array, base: number): number {
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    if (isDigit(text[at])) value = value * base + digitValue(text[at]);
  }
  return value;
}

/** A longer literal cannot be assumed to fit in a double, even in base two. */
const SHORT_DIGITS = 53;

/** The digit characters, without the sign, the point and line continuations. */
function digitText(text: Uint8Array, count: number, point: number): string {
  const signed = text[0] === UNDERSCORE ? 1 : 0;
  const others = text.length - signed - count;
  if (others > (point < 0 ? 0 : 1)) return decodeText(digitBytes(text, count));
  const all = decodeText(text).slice(signed);
  return point < 0 ? all : all.slice(0, point) + all.slice(point + 1);
}

/** Avoids `filter`, which would collect the digits in a list at eight bytes each. */
function digitBytes(text: Uint8Array, count: number): Uint8Array {
  const digits = new Uint8Array(count);
  for (let at = 0, to = 0; to < count; at++) {
    if (isDigit(text[at])) digits[to++] = text[at];
  }
  return digits;
}

function digitValues(
  text: Uint8Array,
  count: number,
  largest: number,
): Uint8Array {
  return digitBytes(text, count)
    .map((byte) => Math.min(digitValue(byte), largest));
}

const CAPITAL_E = 69;
/** Longer than any number that a program prints in scientific notation. */
const MAX_SCIENTIFIC_LENGTH = 1000;
/** Captures the sign, the digits, the exponent's sign and the exponent. */
const SCIENTIFIC = /^([-+_]?)(\d+(?:\.\d*)?|\.\d+)E([-+]?)0*(\d+)(?:\s|$)/;
/** A sign ends the literal, so its `E` is last, or precedes up to three digits. */
const E_FROM_END = [1, 2, 3, 4];

/**
 * If the instruction starts a whitespace-delimited number in the notation of
 * other programs, such as `1.2E-3` or `1.0E10`, returns dc's spelling of it.
 */
export function capitalExponentAt(
  { macro, start, end }: Instruction,
): string | undefined {
  const { bytes } = macro.source;
  if (!E_FROM_END.some((back) => bytes[end - back] === CAPITAL_E)) return;
  // One byte before the number may be its sign.
  const hasSign = start > macro.start && !isSpace(bytes[start - 1]);
  const from = hasSign ? start - 1 : start;
  if (from > macro.start && !isSpace(bytes[from - 1])) return;
  const to = Math.min(from + MAX_SCIENTIFIC_LENGTH, macro.end);
  const parts = SCIENTIFIC.exec(decodeText(bytes.subarray(from, to)));
  if (parts === null) return;
  const [, sign, digits, exponentSign, exponent] = parts;
  // With neither a sign nor a point, as in `1E5`, the E may be meant as a digit.
  if (exponentSign === "" && !digits.includes(".")) return;
  const inDc = (sign: string): string => /[-_]/.test(sign) ? "_" : "";
  return `${inDc(sign)}${digits}e${inDc(exponentSign)}${exponent}`;
}
