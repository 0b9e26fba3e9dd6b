/**
 * The common cases of common commands, as JavaScript for the compiler. They
 * work on the digits and scale of short numbers, as `number/short.ts` does, so
 * a loop over such numbers allocates nothing.
 */
import type { CommandName } from "../language/commands.ts";
import { LARGEST_SHORT_SCALE, SAFE, TENS } from "../number/short.ts";

/** Two expressions. The digits are NaN if the value is not a short number. */
export interface Pair {
  readonly digits: string;
  readonly scale: string;
}

/**
 * Statements that set the locals of `result`. Digits outside the safe range,
 * or NaN, send the command to the interpreter's function. `t` is scratch.
 */
type Inline = (result: Pair, a: Pair, b: Pair) => string;

function sum(sign: "+" | "-"): Inline {
  return ({ digits, scale }, a, b) => `
    ${scale} = ${a.scale};
    if (${scale} === ${b.scale}) ${digits} = ${a.digits} ${sign} ${b.digits};
    else {
      ${digits} = alignedSum(${a.digits}, 0 ${sign} ${b.digits}, ${scale} - ${b.scale});
      ${scale} = Math.max(${scale}, ${b.scale});
    }`;
}

/** Sets `t` to a number with the sign of top - second, or to NaN. */
export function difference(second: Pair, top: Pair): string {
  return `t = ${top.scale} === ${second.scale}
    ? ${top.digits} - ${second.digits}
    : alignedSum(${top.digits}, 0 - ${second.digits}, ${top.scale} - ${second.scale});`;
}

function flag({ digits, scale }: Pair, condition: string): string {
  return `${scale} = 0; ${digits} = t !== t ? NaN : ${condition} ? 1 : 0;`;
}

function comparison(test: string): Inline {
  return (result, a, b) => difference(a, b) + flag(result, `t ${test} 0`);
}

function sameScale(digits: (a: string) => string): Inline {
  return (result, a) =>
    `${result.scale} = ${a.scale}; ${result.digits} = ${digits(a.digits)};`;
}

/** True where `/` and `%` stay within the integers. */
export function allWhole(operands: readonly Pair[]): string {
  const scales = operands.map(({ scale }) => scale);
  return `(machine.precision | ${scales.join(" | ")}) === 0`;
}

// Adding zero turns negative zero into zero.
export const INLINE: Partial<Record<CommandName, Inline>> = {
  add: sum("+"),
  subtract: sum("-"),
  multiply: ({ digits, scale }, a, b) => `
    ${digits} = ${a.digits} * ${b.digits} + 0;
    if ((${scale} = ${a.scale} + ${b.scale}) !== 0) {
      t = Math.max(machine.precision, ${a.scale}, ${b.scale});
      if (${scale} > ${LARGEST_SHORT_SCALE}) ${digits} = NaN;
      else if (${scale} > t) {
        f = TENS[Math.min(${scale} - t, ${TENS.length - 1})];
        ${digits} = Math.abs(${digits}) <= ${SAFE}
          ? Math.trunc(${digits} / f) + 0
          : scaledQuotient(${a.digits}, ${b.digits}, f);
        ${scale} = t;
      }
    }`,
  divide: ({ digits, scale }, a, b) => `
    if (${allWhole([a, b])}) {
      ${scale} = 0;
      ${digits} = Math.trunc(${a.digits} / ${b.digits}) + 0;
    } else {
      ${scale} = machine.precision;
      ${digits} = shiftedQuotient(${a.digits}, ${b.digits}, ${scale} + ${b.scale} - ${a.scale});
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
    `${scale} = 0; ${digits} = shiftedQuotient(${a.digits}, 1, 0 - ${a.scale});`,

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
