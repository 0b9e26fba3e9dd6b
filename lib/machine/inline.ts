/** The common cases of common commands, as JavaScript for the compiler. */
import type { CommandName } from "../language/commands.ts";
import type { Dialect } from "../language/dialects.ts";

/** A value in compiled code: a local or a constant. */
export interface Slot {
  readonly code: string;
  /** The value, if it is a constant small integer. */
  readonly integer?: number;
}

interface Context {
  readonly operands: readonly Slot[];
  /** The local that takes the result. */
  readonly result: string;
  /** The command's register. */
  readonly register: string;
  readonly dialect: Dialect;
}

/**
 * Gives a folded constant, or a condition that does the command's work and is
 * true, or else changes nothing and is false.
 */
type Inline = (context: Context) => Slot | string;

const SAFE = Number.MAX_SAFE_INTEGER;

function areIntegers(operands: readonly Slot[]): string {
  return operands.filter(({ integer }) => integer === undefined)
    .map(({ code }) => `typeof ${code} === "number"`).join(" && ") || "true";
}

function isIndex(slot: Slot): string {
  return `${areIntegers([slot])} && ${slot.code} >= 0`;
}

/** `+`, `-` and `*`, whose result on integers is exact if it is safe. */
function exact(
  operator: string,
  fold: (a: number, b: number) => number,
  short: (a: string, b: string) => string,
): Inline {
  return ({ operands, result }) => {
    const [a, b] = operands;
    const folded = fold(a.integer ?? NaN, b.integer ?? NaN) + 0;
    if (Number.isSafeInteger(folded)) {
      return { code: `(${folded})`, integer: folded };
    }
    // Adding zero turns negative zero into zero.
    const value = `${a.code} ${operator} ${b.code}${
      operator === "*" ? " + 0" : ""
    }`;
    return `${areIntegers(operands)}
      ? (${result} = ${value}) <= ${SAFE} && ${result} >= -${SAFE}
      : (${result} = ${short(a.code, b.code)}) !== undefined`;
  };
}

/** `/` and `%`, which stay in the integers only at precision 0. */
function dividing(
  short: string,
  value: (a: string, b: string) => string,
): Inline {
  return ({ operands, result }) => {
    const [a, b] = operands.map(({ code }) => code);
    return `${areIntegers(operands)} && machine.precision === 0 && ${b} !== 0
      ? (${result} = ${value(a, b)}, true)
      : (${result} = ${short}(${a}, ${b}, machine.precision)) !== undefined`;
  };
}

function onIntegers(value: (...operands: string[]) => string): Inline {
  return ({ operands, result }) =>
    `${areIntegers(operands)} &&
      (${result} = ${value(...operands.map(({ code }) => code))}, true)`;
}

function comparing(test: string): Inline {
  return onIntegers((second, top) => `${top} ${test} ${second} ? 1 : 0`);
}

export const INLINE: Partial<Record<CommandName, Inline>> = {
  add: exact("+", (a, b) => a + b, (a, b) => `shortAdd(${a}, ${b})`),
  subtract: exact("-", (a, b) => a - b, (a, b) => `shortSubtract(${a}, ${b})`),
  multiply: exact(
    "*",
    (a, b) => a * b,
    (a, b) => `shortMultiply(${a}, ${b}, machine.precision)`,
  ),
  divide: dividing("shortDivide", (a, b) => `Math.trunc(${a} / ${b}) + 0`),
  // `%` on doubles is a library call, many times slower than this.
  remainder: dividing(
    "shortRemainder",
    (a, b) => `${a} - Math.trunc(${a} / ${b}) * ${b}`,
  ),
  negate: onIntegers((a) => `0 - ${a}`),
  absolute: onIntegers((a) => `Math.abs(${a})`),

  isEqual: comparing("==="),
  isLess: comparing("<"),
  isAtMost: comparing("<="),
  isGreater: comparing(">"),
  isAtLeast: comparing(">="),
  not: onIntegers((a) => `${a} === 0 ? 1 : 0`),
  and: onIntegers((a, b) => `${a} !== 0 && ${b} !== 0 ? 1 : 0`),
  or: onIntegers((a, b) => `${a} !== 0 || ${b} !== 0 ? 1 : 0`),

  pushRegister: ({ operands: [a], register, dialect }) =>
    `${register}.push(${a.code}, ${dialect.scopedArrays}), true`,
  popRegister: ({ result, register, dialect }) =>
    `${register}.covered.length > 0 &&
      (${result} = ${register}.pop(${dialect.scopedArrays}), true)`,
  loadElement: ({ operands: [index], result, register }) =>
    `${isIndex(index)} && (${result} = ${register}.array === null
      ? 0 : ${register}.array.get(${index.code}), true)`,
  storeElement: ({ operands: [a, index], register }) =>
    `${isIndex(index)} && ${register}.array !== null &&
      ${register}.array.setQuickly(${index.code}, ${a.code}, machine.era)`,
};
