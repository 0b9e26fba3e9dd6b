/**
 * The common cases of common commands, as code. A short form works on the
 * digits and scale of short numbers, as `number/short.ts` does, so a loop over
 * them allocates nothing. A wide form calls `number/wide.ts`.
 *
 * Invariants:
 * - A short form sets both locals of its result. Wherever the digits are in the
 *   safe range, they are exactly the interpreter's; NaN or any others are not used.
 * - A wide form gives the interpreter's result, or `undefined`.
 * - Neither throws, and neither changes the machine.
 */
import type { CommandName } from "../../language/commands.ts";
import { LARGEST_SHORT_SCALE, SAFE, shortDigits } from "../../number/short.ts";
import { wideDigits } from "../../number/wide.ts";
import { type Builder, type Code, js, type Name } from "./code.ts";
import type { Pair, Slot } from "./slots.ts";

type ShortForm = (out: Builder, result: Pair<Name>, a: Pair, b: Pair) => void;

const PRECISION = js`machine.precision`;

/** `Math.max` would take the scales through floating point. */
function larger(a: Code, b: Code): Code {
  return js`(${a} > ${b} ? ${a} : ${b})`;
}

export function isSafe(digits: Code): Code {
  return js`(${digits} <= ${SAFE} && ${digits} >= ${-SAFE})`;
}

/** Sets `digits` to those of a - b at the larger scale. */
function subtraction(out: Builder, digits: Name, a: Pair, b: Pair): void {
  out.set(
    digits,
    js`${a.scale} === ${b.scale} ? ${a.digits} - ${b.digits}
      : ${a.scale} > ${b.scale}
      ? ${a.digits} - ${b.digits} * TENS[${a.scale} - ${b.scale}]
      : ${a.digits} * TENS[${b.scale} - ${a.scale}] - ${b.digits}`,
  );
}

/** Sets `order` to a number with the sign of top - second, or to NaN. */
export function difference(
  out: Builder,
  order: Name,
  second: Pair,
  top: Pair,
): void {
  subtraction(out, order, top, second);
}

const subtract: ShortForm = (out, { digits, scale }, a, b) => {
  subtraction(out, digits, a, b);
  out.set(scale, larger(a.scale, b.scale));
};

const multiply: ShortForm = (out, { digits, scale }, a, b) => {
  out.set(digits, js`${a.digits} * ${b.digits}`);
  out.set(scale, js`${a.scale} + ${b.scale}`);
  const truncate = (kept: Name): void => {
    const unit = js`+TENS[${scale} - ${kept}]`;
    out.set(
      digits,
      js`${isSafe(digits)} ? Math.trunc(${digits} / ${unit})
        : ${digits} !== ${digits} ? NaN
        : +scaledQuotient(${a.digits}, ${b.digits}, ${unit})`,
    );
    out.set(scale, kept);
  };
  out.if(
    js`${scale} !== 0`,
    () =>
      out.with(larger(a.scale, b.scale), (kept) => {
        out.set(kept, larger(kept, PRECISION));
        out.if(
          js`${scale} > ${LARGEST_SHORT_SCALE}`,
          () => out.set(digits, js`NaN`),
          () => out.if(js`${scale} > ${kept}`, () => truncate(kept)),
        );
      }),
  );
};

/** True where `/` and `%` stay within the integers. */
function allWhole(a: Pair, b: Pair): Code {
  return js`${PRECISION} + ${a.scale} + ${b.scale} === 0`;
}

/** Turns the digits into 1 if they pass `test` and 0 if not; NaN stays. */
function flag(out: Builder, { digits, scale }: Pair<Name>, test: Code): void {
  out.set(
    digits,
    js`${digits} !== ${digits} ? NaN : ${digits} ${test} ? 1 : 0`,
  );
  out.set(scale, js`0`);
}

function comparison(test: Code): ShortForm {
  return (out, result, a, b) => {
    difference(out, result.digits, a, b);
    flag(out, result, test);
  };
}

function logical(value: (a: Pair, b: Pair) => Code, test: Code): ShortForm {
  return (out, result, a, b) => {
    out.set(result.digits, value(a, b));
    flag(out, result, test);
  };
}

/** A form whose digits and scale are each one expression. */
function direct(pair: (a: Pair, b: Pair) => Pair): ShortForm {
  return (out, result, a, b) => {
    const { digits, scale } = pair(a, b);
    out.set(result.digits, digits);
    out.set(result.scale, scale);
  };
}

// A `+` before a call tells V8 that the local is always a number, so that it
// stays unboxed.
export const SHORT_FORMS: Partial<Record<CommandName, ShortForm>> = {
  // V8 would turn whole doubles into integers and back for a real `+`.
  add: (out, result, a, b) =>
    subtract(out, result, a, { ...b, digits: js`(0 - ${b.digits})` }),
  subtract,
  multiply,
  divide: direct((a, b) => ({
    digits: js`${allWhole(a, b)} ? Math.trunc(${a.digits} / ${b.digits})
      : +shiftedQuotient(${a.digits}, ${b.digits},
        ${PRECISION} + ${b.scale} - ${a.scale})`,
    scale: PRECISION,
  })),
  // `%` on doubles is a library call, many times slower than this.
  remainder: direct((a, b) => ({
    digits: js`${allWhole(a, b)}
      ? ${a.digits} - Math.trunc(${a.digits} / ${b.digits}) * ${b.digits}
      : NaN`,
    scale: js`0`,
  })),
  negate: direct((a) => ({ ...a, digits: js`0 - ${a.digits}` })),
  absolute: direct((a) => ({ ...a, digits: js`Math.abs(${a.digits})` })),
  truncate: direct((a) => ({
    digits: js`+shiftedQuotient(${a.digits}, 1, 0 - ${a.scale})`,
    scale: js`0`,
  })),

  isEqual: comparison(js`=== 0`),
  isLess: comparison(js`< 0`),
  isAtMost: comparison(js`<= 0`),
  isGreater: comparison(js`> 0`),
  isAtLeast: comparison(js`>= 0`),
  not: logical((a) => a.digits, js`=== 0`),
  and: logical((a, b) => js`${a.digits} * ${b.digits}`, js`!== 0`),
  or: logical(
    (a, b) => js`Math.abs(${a.digits}) + Math.abs(${b.digits})`,
    js`!== 0`,
  ),
};

/** The names of the functions in `number/wide.ts`. */
const WIDE_FORMS: Partial<Record<CommandName, Code>> = {
  add: js`wideAdd`,
  subtract: js`wideSubtract`,
  multiply: js`wideMultiply`,
  divide: js`wideDivide`,
  remainder: js`wideRemainder`,
};

/** The digits and scale of a slot, which must be unpacked already. */
function wideOperand(out: Builder, { boxed, constant, pair }: Slot): Code {
  const digits = constant === undefined
    ? js`wideDigits(${boxed}, ${pair!.digits})`
    : out.constant(wideDigits(constant, shortDigits(constant)));
  return js`${digits}, ${pair!.scale}`;
}

export function wideForm(
  out: Builder,
  name: CommandName,
  operands: readonly Slot[],
): Code | undefined {
  const form = WIDE_FORMS[name];
  return form &&
    js`${form}(${
      operands.map((slot) => wideOperand(out, slot))
    }, ${PRECISION})`;
}

/** A number with the sign of top - second, or NaN. */
export function wideDifference(out: Builder, second: Slot, top: Slot): Code {
  return js`+wideCompare(${wideOperand(out, top)}, ${
    wideOperand(out, second)
  })`;
}
