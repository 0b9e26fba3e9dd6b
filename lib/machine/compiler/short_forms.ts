/**
 * The common cases of common commands, as JavaScript for the compiler. They
 * work on the digits and scale of short numbers, as `number/short.ts` does, so
 * a loop over such numbers allocates nothing.
 */
import type { CommandName } from "../../language/commands.ts";
import { LARGEST_SHORT_SCALE, SAFE } from "../../number/short.ts";

/**
 * Two expressions. The digits are NaN if the value is not a short number, and
 * may be negative zero until they are boxed.
 */
export interface Pair {
  readonly digits: string;
  readonly scale: string;
}

/**
 * Statements that set the locals of `result`. Digits outside the safe range,
 * or NaN, send the command to the interpreter's function. `t` and `f` are scratch.
 */
type ShortForm = (result: Pair, a: Pair, b: Pair) => string;

/** `Math.max` would take the scales through floating point. */
function larger(a: string, b: string): string {
  return `${a} > ${b} ? ${a} : ${b}`;
}

export function isSafe(digits: string): string {
  return `${digits} <= ${SAFE} && ${digits} >= -${SAFE}`;
}

/** Sets `digits` to a - b at the larger scale, and `scale` to that. */
function subtraction({ digits, scale }: Pair, a: Pair, b: Pair): string {
  return `
    if ((${scale} = ${a.scale}) === ${b.scale}) {
      ${digits} = ${a.digits} - ${b.digits};
    } else if (${scale} > ${b.scale}) {
      ${digits} = ${a.digits} - ${b.digits} * TENS[${scale} - ${b.scale}];
    } else {
      ${digits} = ${a.digits} * TENS[${b.scale} - ${scale}] - ${b.digits};
      ${scale} = ${b.scale};
    }`;
}

/** Sets `t` to a number with the sign of top - second, or to NaN. */
export function difference(second: Pair, top: Pair): string {
  return subtraction({ digits: "t", scale: "f" }, top, second);
}

function flag({ digits, scale }: Pair, condition: string): string {
  return `${scale} = 0; ${digits} = t !== t ? NaN : ${condition} ? 1 : 0;`;
}

function comparison(test: string): ShortForm {
  return (result, a, b) => difference(a, b) + flag(result, `t ${test} 0`);
}

function sameScale(digits: (a: string) => string): ShortForm {
  return (result, a) =>
    `${result.scale} = ${a.scale}; ${result.digits} = ${digits(a.digits)};`;
}

/** True where `/` and `%` stay within the integers. */
export function allWhole(operands: readonly Pair[]): string {
  const scales = operands.map(({ scale }) => scale);
  return `(machine.precision | ${scales.join(" | ")}) === 0`;
}

// A `+` before a call tells V8 that the local is always a number, so that it
// stays unboxed.
export const SHORT_FORMS: Partial<Record<CommandName, ShortForm>> = {
  // V8 would turn whole doubles into integers and back for a real `+`.
  add: (result, a, b) =>
    subtraction(result, a, { ...b, digits: `(0 - ${b.digits})` }),
  subtract: subtraction,
  multiply: ({ digits, scale }, a, b) => `
    ${digits} = ${a.digits} * ${b.digits};
    if ((${scale} = ${a.scale} + ${b.scale}) !== 0) {
      t = ${larger(a.scale, b.scale)};
      t = ${larger("t", "machine.precision")};
      if (${scale} > ${LARGEST_SHORT_SCALE}) ${digits} = NaN;
      else if (${scale} > t) {
        f = +TENS[${scale} - t];
        ${digits} = ${isSafe(digits)}
          ? Math.trunc(${digits} / f)
          : +scaledQuotient(${a.digits}, ${b.digits}, f);
        ${scale} = t;
      }
    }`,
  divide: ({ digits, scale }, a, b) => `
    if (${allWhole([a, b])}) {
      ${scale} = 0;
      ${digits} = Math.trunc(${a.digits} / ${b.digits});
    } else {
      ${scale} = machine.precision;
      ${digits} = +shiftedQuotient(${a.digits}, ${b.digits}, ${scale} + ${b.scale} - ${a.scale});
    }`,
  // `%` on doubles is a library call, many times slower than this.
  remainder: ({ digits, scale }, a, b) => `
    ${scale} = 0;
    ${digits} = ${allWhole([a, b])}
      ? ${a.digits} - Math.trunc(${a.digits} / ${b.digits}) * ${b.digits}
      : NaN;`,
  negate: sameScale((a) => `0 - ${a}`),
  absolute: sameScale((a) => `Math.abs(${a})`),
  truncate: ({ digits, scale }, a) =>
    `${scale} = 0; ${digits} = +shiftedQuotient(${a.digits}, 1, 0 - ${a.scale});`,

  isEqual: comparison("==="),
  isLess: comparison("<"),
  isAtMost: comparison("<="),
  isGreater: comparison(">"),
  isAtLeast: comparison(">="),
  not: (result, a) => `t = ${a.digits};` + flag(result, "t === 0"),
  and: (result, a, b) =>
    `t = ${a.digits} * ${b.digits};` + flag(result, "t !== 0"),
  or: (result, a, b) =>
    `t = Math.abs(${a.digits}) + Math.abs(${b.digits});` +
    flag(result, "t !== 0"),
};
