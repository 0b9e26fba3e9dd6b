/** Formats one value for the prompt. Its leading digits are never the ones hidden. */
import { DcString, type Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { figures, round } from "../../math/rounding.ts";
import { isInteger, rescale } from "../../number/arithmetic.ts";
import {
  bigDigitsOf,
  limbsIn,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { withCommas } from "../../text/commas.ts";
import { isPrintable, summarize } from "../../messages/summary.ts";
import type { Show } from "./show.ts";

const PLACES_SHOWN = 12;
/** A small number shows at least this many significant digits. */
const SIGNIFICANT_DIGITS = 6;
/** A fraction with more leading zeros than this is shown in scientific notation. */
const MAX_ZEROS = 18;
/** Hexadecimal of more 64-bit limbs than this would not fit on a row. */
const MAX_LIMBS_BESIDE = 5;

export interface Cell {
  readonly text: string;
  /** How many characters come before the point, if it can be aligned. */
  readonly point?: number;
}

/** Abbreviates `text` to `length` characters, ending in `…` if digits are hidden. */
function abbreviated(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

function withoutTrailingZeros(digits: string): string {
  return /^.*[^0]/.exec(digits)?.[0] ?? "";
}

function grouped(digits: string, size: number, separator: string): string {
  const first = (digits.length - 1) % size + 1;
  const groups = digits.slice(first).match(new RegExp(`.{${size}}`, "g")) ?? [];
  return [digits.slice(0, first), ...groups].join(separator);
}

/**
 * `digits` starts with a nonzero digit, whose power of ten is `exponent`. At most
 * `limit` of them are shown, and the power that is shown is a multiple of `step`.
 */
function scientific(
  digits: string,
  exponent: number,
  limit: number,
  cells: number,
  step = 1,
): string {
  const power = Math.floor(exponent / step) * step;
  const whole = digits.slice(0, exponent - power + 1).padEnd(
    exponent - power + 1,
    "0",
  );
  const fraction = digits.slice(whole.length);
  const mantissa = whole + (fraction && `.${fraction}`);
  const suffix = `e${power}`;
  const wanted = digits.length > limit ? limit + 2 : Infinity;
  const room = Math.min(wanted, cells - suffix.length);
  return abbreviated(mantissa, Math.max(room, whole.length + 1)) + suffix;
}

/** `value` under `\show sci` or `\show eng`. */
function inNotation(value: Num, show: Show, cells: number): Cell {
  const { places: count, notation, all } = show;
  const x = count === undefined ? value : figures(value, count);
  if (signOf(x) === 0) return { text: "0", point: 1 };
  const [, sign, every] = /^(-?)(.*)/.exec(String(bigDigitsOf(x)))!;
  const digits = withoutTrailingZeros(every).padEnd(count ?? 0, "0");
  const text = sign + scientific(
    digits,
    every.length - scaleOf(x) - 1,
    count ?? (all ? Infinity : PLACES_SHOWN),
    cells - sign.length,
    notation === "eng" ? 3 : 1,
  );
  return { text, point: text.search(/[.…e]/) };
}

/** Both ends of an integer part that is too long, followed by its number of digits. */
function firstAndLastDigits(
  whole: string,
  fraction: string,
  cells: number,
): string | undefined {
  const digits = withCommas(whole.replaceAll(",", "").length);
  const after = fraction
    ? `.… (${digits} whole digits)`
    : ` (${digits} digits)`;
  const half = (cells - after.length - 1) >> 1;
  if (half < SIGNIFICANT_DIGITS) return;
  return `${whole.slice(0, half)}…${whole.slice(-half)}${after}`;
}

/** Fits an unsigned number into `cells`, with at most `places` fraction digits. */
function fitted(
  whole: string,
  fraction: string,
  places: number,
  { isDecimal, isFixed }: { isDecimal: boolean; isFixed: boolean },
  cells: number,
): Cell {
  const room = cells - whole.length - 1;
  const shown = fraction.length > places
    ? abbreviated(fraction, Math.min(places + 1, room))
    : abbreviated(fraction, room);
  const zeros = /^0?$/.test(whole) ? fraction.search(/[^0]/) : -1;
  const losesDigits = zeros >= 0 && fraction !== shown && zeros + 3 > room;
  if (isDecimal && (losesDigits || (zeros > MAX_ZEROS && !isFixed))) {
    const digits = withoutTrailingZeros(fraction.slice(zeros));
    const limit = places < Infinity ? SIGNIFICANT_DIGITS : Infinity;
    return { text: scientific(digits, -zeros - 1, limit, cells) };
  }
  if (room >= (fraction ? 1 : -1)) {
    return { text: whole + (fraction && `.${shown}`), point: whole.length };
  }
  const digits = whole.replaceAll(",", "");
  const text = firstAndLastDigits(whole, fraction, cells) ??
    (isDecimal
      ? scientific(
        withoutTrailingZeros(digits + fraction),
        digits.length - 1,
        SIGNIFICANT_DIGITS,
        cells,
      )
      : abbreviated(`${whole}..`, Math.max(cells, 2)));
  return { text };
}

/** Formats `value` in the output base, within `cells` unless not even a digit fits. */
export function cellOf(
  value: Value,
  machine: Machine,
  show: Show,
  cells: number,
): Cell {
  const base = machine.outputBase;
  if (
    value instanceof DcString || !isPrintable(value) || base < 2 || base > 16
  ) {
    return { text: summarize(value, machine, cells) };
  }
  const isDecimal = base === 10;
  if (isDecimal && show.notation) return inNotation(value, show, cells);
  const places = isDecimal ? show.places : undefined;
  const commas = isDecimal && show.commas;
  const leadingZero = machine.style.leadingZero || commas ||
    places !== undefined;
  const x = places === undefined ? value : round(value, places);
  let [, sign, whole, fraction] = /^(-?)(\w*)\.?(\w*)$/
    .exec(format(x, base, { ...machine.style, leadingZero }))!;
  let maxPlaces = Infinity;
  if (places !== undefined) fraction = fraction.padEnd(places, "0");
  else if (!show.all && fraction.length > PLACES_SHOWN) {
    fraction = withoutTrailingZeros(fraction);
    const zeros = /^0?$/.test(whole) ? fraction.search(/[^0]/) : 0;
    maxPlaces = Math.max(PLACES_SHOWN, zeros + SIGNIFICANT_DIGITS);
  }
  if (commas) whole = grouped(whole, 3, ",");
  const { text, point } = fitted(
    whole,
    fraction,
    maxPlaces,
    { isDecimal, isFixed: places !== undefined },
    cells - sign.length,
  );
  return {
    text: sign + text,
    point: point === undefined ? point : point + sign.length,
  };
}

/** The hexadecimal and binary forms that `\show hex` puts beside a value. */
export function hexAndBinary(value: Value, show: Show): string[] {
  if (!show.hex || value instanceof DcString || !isPrintable(value)) return [];
  if (!isInteger(value) || limbsIn(rescale(value, 0)) > MAX_LIMBS_BESIDE) {
    return [];
  }
  const whole = bigDigitsOf(rescale(value, 0));
  const sign = whole < 0n ? "-" : "";
  const magnitude = whole < 0n ? -whole : whole;
  return [
    `${sign}0x${magnitude.toString(16).toUpperCase()}`,
    `${sign}0b${grouped(magnitude.toString(2), 8, "_")}`,
  ];
}
