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
  isDigit,
  isSpace,
  LETTER_E,
  OPEN,
  POINT,
  UNDERSCORE,
} from "./syntax.ts";
import { decodeText } from "../text/bytes.ts";

export interface StringEnd {
  readonly close: number;
  readonly hasEscapes: boolean;
}

/** Strings nested deeper than this are not searched again at every level. */
const REMEMBERED_DEPTH = 16;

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
  for (let at = open; at < end; at++) {
    const byte = bytes[at];
    if (byte === OPEN) deepest = Math.max(deepest, ++depth);
    else if (byte === BACKSLASH && escapes) {
      hasEscapes = true;
      at++;
    } else if (byte === CLOSE && --depth === 0) {
      if (deepest > REMEMBERED_DEPTH && !hasEscapes) {
        rememberClosers(source, open, at);
      }
      return { close: at, hasEscapes };
    }
  }
  return null;
}

function rememberClosers(source: Source, open: number, close: number): void {
  const { bytes, start } = source;
  const closers = source.closers ??= new Int32Array(source.end - start);
  // Until a bracket closes, its slot links to the bracket around it.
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

/** The value of `text`, which the scanner took for a number. */
export function readNumber(
  text: Uint8Array,
  base: number,
  clamp: boolean,
): Num {
  let count = 0;
  let point = -1;
  /** Its sign bit tells whether a digit has been too large for the base. */
  let room = 0;
  const largest = Math.min(base, 16) - 1;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (isDigit(byte)) {
      room |= largest - digitValue(byte);
      count++;
    } else if (byte === POINT) point = count;
    else if (byte === LETTER_E) return withExponent(text, at, base, clamp);
  }
  const scale = point < 0 ? 0 : count - point;
  // A lone digit keeps its value in every base, so that `Ai` always works.
  const clamps = clamp && room < 0 && (count > 1 || point >= 0);
  const value = count <= SHORT_DIGITS && !clamps ? valueOf(text, base) : NaN;
  if (count > SHORT_DIGITS) requireRoom(count * Math.log10(base));
  const whole = value <= SAFE
    ? value
    : room >= 0 && base <= 16 && count <= MAX_PRINTED
    ? fromText(numeralsIn(text, count, point), base)
    : fromBig(
      readDigits(digitsIn(text, count, clamps ? base - 1 : 15), base),
      0,
    );
  const size = scale === 0
    ? whole
    : base === 10
    ? movePoint(whole, -scale)
    : divide(whole, power(base, scale, 0), scale);
  return text[0] === UNDERSCORE ? negate(size) : size;
}

function withExponent(
  text: Uint8Array,
  mark: number,
  base: number,
  clamp: boolean,
): Num {
  const places = Number(
    digitsOf(readNumber(text.subarray(mark + 1), base, clamp)),
  );
  return movePoint(readNumber(text.subarray(0, mark), base, clamp), places);
}

/** Exact while it is safe. */
function valueOf(text: Uint8Array, base: number): number {
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    if (isDigit(text[at])) value = value * base + digitValue(text[at]);
  }
  return value;
}

/** In base two, a double holds this many. */
const SHORT_DIGITS = 53;

/** Without the sign, the point and any continued lines. */
function numeralsIn(text: Uint8Array, count: number, point: number): string {
  const signed = text[0] === UNDERSCORE ? 1 : 0;
  const others = text.length - signed - count;
  if (others > (point < 0 ? 0 : 1)) return decodeText(digitBytes(text, count));
  const all = decodeText(text).slice(signed);
  return point < 0 ? all : all.slice(0, point) + all.slice(point + 1);
}

/** `filter` would gather them in a list, at eight bytes each. */
function digitBytes(text: Uint8Array, count: number): Uint8Array {
  const digits = new Uint8Array(count);
  for (let at = 0, to = 0; to < count; at++) {
    if (isDigit(text[at])) digits[to++] = text[at];
  }
  return digits;
}

function digitsIn(
  text: Uint8Array,
  count: number,
  largest: number,
): Uint8Array {
  return digitBytes(text, count)
    .map((byte) => Math.min(digitValue(byte), largest));
}

const CAPITAL_E = 69;
/** More than any program prints in scientific notation. */
const LONGEST_WORD = 1000;

/**
 * If this number begins a whole word such as `1.2E-3`, as other programs print
 * it, returns dc's spelling of that word.
 */
export function capitalExponentAt(
  { macro, start, end }: Instruction,
): string | undefined {
  const { bytes } = macro.source;
  if (bytes[end - 1] !== CAPITAL_E) return;
  // One byte before the number may be its sign.
  const hasSign = start > macro.start && !isSpace(bytes[start - 1]);
  const from = hasSign ? start - 1 : start;
  if (from > macro.start && !isSpace(bytes[from - 1])) return;
  const parts = /^([-+_]?)(\d+(?:\.\d*)?|\.\d+)E([-+])0*(\d+)(?:\s|$)/.exec(
    decodeText(bytes.subarray(from, Math.min(from + LONGEST_WORD, macro.end))),
  );
  if (parts === null) return;
  const [, sign, digits, exponentSign, exponent] = parts;
  const inDc = (sign: string): string => /[-_]/.test(sign) ? "_" : "";
  return `${inDc(sign)}${digits}e${inDc(exponentSign)}${exponent}`;
}
