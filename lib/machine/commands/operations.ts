/**
 * The commands that only take their operands and give at most one value. The
 * interpreter and compiled code both call these, so each rule is written once.
 * Each throws before it changes anything, so it can be run again.
 */
import type { CommandName } from "../../language/commands.ts";
import { Fault, type Problem } from "../../language/errors.ts";
import { capitalExponentAt, readNumber } from "../../language/literals.ts";
import {
  ANY_BASE,
  DcString,
  type Instruction,
  type Value,
} from "../../language/program.ts";
import {
  isNameStart,
  isWordPart,
  MAX_NAME_LENGTH,
} from "../../language/syntax.ts";
import {
  absolute,
  add,
  compare,
  divide,
  isInteger,
  movePoint,
  multiply,
  negate,
  remainder,
  requireInteger,
  rescale,
  subtract,
} from "../../number/arithmetic.ts";
import {
  bigDigitsOf,
  fromBig,
  logarithmOf,
  type Num,
  scaleOf,
  significantDigits,
  signOf,
} from "../../number/decimal.ts";
import { charge, requireRoom } from "../../number/integer/meter.ts";
import { decodeText, visibleBytes } from "../../text/bytes.ts";
import { withCommas } from "../../text/commas.ts";
import { modularPower, power, squareRoot } from "../../number/power.ts";
import { wordDefinition } from "../state/dictionary.ts";
import { Breakpoint, type Machine } from "../state/machine.ts";
import { print, printBytes } from "./printing.ts";
import { MAX_RANDOM } from "../state/random.ts";

const MAX_PRECISION = 2 ** 31 - 1;
const LONGEST_QUOTED_NAME = 40;
const LONGEST_ASSERTION = 1000;
const STEPS_PER_DEFINITION = 40;

/** `a`, `b` and `c` are the operands, with the top of the stack last. */
export type Operation = (
  machine: Machine,
  instruction: Instruction,
  a: Value,
  b: Value,
  c: Value,
) => Value | void;

export function numeric(value: Value): Num {
  if (!(value instanceof DcString)) return value;
  throw new Fault("notANumber", "expected a number, but found a string");
}

/** The integer part as a double; infinite beyond the safe integers. */
export function toInteger(value: Value): number {
  const x = numeric(value);
  if (typeof x === "number") return x;
  const huge = typeof x.digits !== "number" && logarithmOf(x) > 17;
  const truncated = huge ? x : rescale(x, 0);
  return typeof truncated === "number" ? truncated : signOf(x) * Infinity;
}

export function toCount(
  value: Value,
  what: string,
  problem: Problem = "negative",
): number {
  const x = numeric(value);
  if (signOf(x) < 0) throw new Fault(problem, `${what} cannot be negative`);
  const count = toInteger(x);
  // In Howard's manual, a count that overflows a machine integer is a math error.
  if (count === Infinity && compare(x, fromBig(2n ** 64n, 0)) >= 0) {
    throw new Fault("overflow", `${what} exceeds the limit of 64 bits`);
  }
  return count;
}

function toIndex(value: Value): number {
  const index = toCount(value, "an array index", "negativeIndex");
  if (index !== Infinity) return index;
  const limit = withCommas(Number.MAX_SAFE_INTEGER);
  throw new Fault("indexTooLarge", `an array index cannot exceed ${limit}`);
}

function toPlaces(value: Value): number {
  const what = "a count of places";
  return toCount(requireInteger(numeric(value), what), what);
}

/** An operand of `^` or `|`, whose fraction some dialects only warn about. */
function powerOperand(machine: Machine, x: Num, what: string): Num {
  if (scaleOf(x) === 0) return x;
  const { zeroDecimalsAreFraction, fractionalExponent } = machine.dialect;
  if (zeroDecimalsAreFraction || !isInteger(x)) {
    if (fractionalExponent === "error") {
      throw new Fault("fractionalExponent", `${what} must be a whole number`);
    }
    machine.warn("fractionalExponent", `the fraction of ${what} is ignored`);
  }
  return rescale(x, 0);
}

function exponentOf(machine: Machine, x: Num, signed: boolean): Num {
  if (!signed && signOf(x) < 0) {
    throw new Fault("negativeExponent", "the exponent cannot be negative");
  }
  return powerOperand(machine, x, "the exponent");
}

/** A number with the sign of top - second, which is how dc compares. */
export function order(second: Value, top: Value): number {
  return compare(numeric(top), numeric(second));
}

function flag(condition: boolean): number {
  return condition ? 1 : 0;
}

function truth(value: Value): number {
  return flag(signOf(numeric(value)) !== 0);
}

function character(machine: Machine, value: Value): DcString {
  const raw = machine.dialect.rawCharacters;
  let byte: number | undefined;
  if (value instanceof DcString) {
    if (value.length > 0) byte = value.source.bytes[value.start];
  } else {
    const code = rescale(raw ? value : absolute(value), 0);
    const low = typeof code === "number"
      ? code & 255
      : Number(bigDigitsOf(code) & 255n);
    if (low !== 0) byte = low;
  }
  if (raw) byte ??= 0;
  return machine.characters[byte ?? 256] ??= DcString.of(
    Uint8Array.from(byte === undefined ? [] : [byte]),
  );
}

function lengthOf({ dialect }: Machine, value: Value): number {
  if (value instanceof DcString) return value.length;
  return signOf(value) === 0 && dialect.zeroLengthIsScale
    ? Math.max(scaleOf(value), 1)
    : significantDigits(value);
}

function toBase(
  value: Value,
  what: string,
  [least, most]: [number, number],
  tooLarge: Problem,
): number {
  const base = toCount(value, what);
  if (base >= least && base <= most) return base;
  throw new Fault(
    base < least ? "baseTooSmall" : tooLarge,
    `${what} must be from ${least} to ${withCommas(most)}`,
  );
}

export function setPrecision(machine: Machine, value: Value): void {
  const precision = toCount(value, "the precision");
  if (precision > MAX_PRECISION) {
    const message = `the precision cannot exceed ${withCommas(MAX_PRECISION)}`;
    throw new Fault("precisionTooLarge", message);
  }
  machine.precision = precision | 0;
  machine.scaleWasSet = true;
}

export function setInputBase(machine: Machine, value: Value): void {
  machine.inputBase = toBase(value, "the input base", [
    2,
    machine.dialect.maxInputBase,
  ], "inputBaseTooLarge") | 0;
}

export function setOutputBase(machine: Machine, value: Value): void {
  const { exponents, maxOutputBase } = machine.dialect;
  machine.outputBase = toBase(value, "the output base", [
    exponents ? 0 : 2,
    maxOutputBase,
  ], "outputBaseTooLarge");
}

/** Data may hold a million such numbers, so only the first gets a warning. */
function warnOfExponent(machine: Machine, instruction: Instruction): void {
  if (!machine.dialect.givesScriptNotes || machine.hasWarnedOfExponent) return;
  const meant = capitalExponentAt(instruction);
  if (meant === undefined) return;
  machine.warn(
    "capitalExponent",
    `E is a digit in dc, and does not start an exponent; write ${meant}`,
  );
  machine.hasWarnedOfExponent = true;
}

function literal(machine: Machine, instruction: Instruction): Value {
  const base = machine.inputBase;
  if (instruction.base !== base && instruction.base !== ANY_BASE) {
    if (base === 10) warnOfExponent(machine, instruction);
    const { clampDigits } = machine.settings;
    instruction.value = readNumber(instruction.text, base, clampDigits);
    instruction.base = base;
  }
  return instruction.value;
}

function popRegister(machine: Machine, { register: id }: Instruction): Value {
  const register = machine.register(id);
  const { popsStoredValue, scopedArrays } = machine.dialect;
  if (register.covered.length > 0 || (popsStoredValue && register.written)) {
    const value = register.value!;
    register.uncover(scopedArrays);
    return value;
  }
  const label = machine.syntax.registerLabel(id);
  throw new Fault("emptyRegister", `register ${label} has nothing to pop`);
}

/** A register's value, for loading or running it. */
export function valueIn(machine: Machine, id: number): Value {
  const { value } = machine.register(id);
  if (value !== undefined || !machine.settings.strict) return value ?? 0;
  const label = machine.syntax.registerLabel(id);
  throw new Fault("unsetRegister", `nothing is stored in register ${label}`);
}

/** The start of a string, escaped for a message. */
function shown(text: DcString, length: number): string {
  const ellipsis = text.length > length ? "…" : "";
  return visibleBytes(text.bytes.subarray(0, length)) + ellipsis;
}

function assert(flag: Value, message: Value): void {
  if (!(message instanceof DcString)) {
    const usage = "'&assert' needs a message on top, as in 1 [why] &assert";
    throw new Fault("notAString", usage);
  }
  if (truth(flag) === 1) return;
  const text = shown(message, LONGEST_ASSERTION) || "an assertion failed";
  throw new Fault("assertion", text);
}

function define(machine: Machine, value: Value, spelling: Value): void {
  if (!(spelling instanceof DcString)) {
    const message = "'&define' needs a name on top, as in 5 [rate] &define";
    throw new Fault("notAString", message);
  }
  const bytes = spelling.bytes.subarray(0, MAX_NAME_LENGTH + 1);
  if (!isNameStart(bytes[0]) || !bytes.every(isWordPart)) {
    throw new Fault(
      "badName",
      `'${shown(spelling, LONGEST_QUOTED_NAME)}' cannot be the name of a word`,
      "a name is a lower-case letter, then lower-case letters and digits",
    );
  }
  const name = decodeText(bytes);
  if (machine.syntax.words.has(`&${name}`)) {
    const message = `'&${name}' is a built-in word, and cannot be redefined`;
    throw new Fault("badName", message);
  }
  charge(STEPS_PER_DEFINITION + name.length);
  machine.names.define(name, wordDefinition(value));
}

export const OPERATIONS = {
  number: literal,
  string: (_, { value }) => value,

  print: (m, _, a) => {
    print(m, a, true);
    return a;
  },
  printPop: (m, _, a) => print(m, a, false),
  printBytes: (m, _, a) => printBytes(m, a),

  add: (_m, _, a, b) => add(numeric(a), numeric(b)),
  subtract: (_m, _, a, b) => subtract(numeric(a), numeric(b)),
  multiply: (m, _, a, b) => multiply(numeric(a), numeric(b), m.precision),
  divide: (m, _, a, b) => divide(numeric(a), numeric(b), m.precision),
  remainder: (m, _, a, b) => remainder(numeric(a), numeric(b), m.precision),
  power: (m, _, a, b) =>
    power(
      numeric(a),
      exponentOf(m, numeric(b), m.dialect.negativeExponents),
      m.precision,
    ),
  modularPower: (m, _, a, b, c) => {
    const [base, exponent, modulus] = [numeric(a), numeric(b), numeric(c)];
    return modularPower(
      powerOperand(m, base, "the base"),
      exponentOf(m, exponent, false),
      powerOperand(m, modulus, "the modulus"),
    );
  },
  squareRoot: (m, _, a) => {
    const x = numeric(a);
    const trivial = m.dialect.unscaledTrivialRoots &&
      (signOf(x) === 0 || compare(x, 1) === 0);
    return trivial ? signOf(x) : squareRoot(x, m.precision);
  },
  negate: (_m, _, a) => negate(numeric(a)),
  absolute: (_m, _, a) => absolute(numeric(a)),
  truncate: (_m, _, a) => rescale(numeric(a), 0),
  rescale: (_m, _, a, b) => padded(numeric(a), toPlaces(b)),
  pointRight: (_m, _, a, b) => movePoint(numeric(a), toPlaces(b)),
  pointLeft: (_m, _, a, b) => movePoint(numeric(a), -toPlaces(b)),

  isEqual: (_m, _, a, b) => flag(order(a, b) === 0),
  isLess: (_m, _, a, b) => flag(order(a, b) < 0),
  isAtMost: (_m, _, a, b) => flag(order(a, b) <= 0),
  isGreater: (_m, _, a, b) => flag(order(a, b) > 0),
  isAtLeast: (_m, _, a, b) => flag(order(a, b) >= 0),
  not: (_m, _, a) => 1 - truth(a),
  and: (_m, _, a, b) => truth(a) & truth(b),
  or: (_m, _, a, b) => truth(a) | truth(b),

  drop: () => {},
  store: (m, { register }, a) => {
    m.register(register).value = a;
  },
  load: (m, { register }) => valueIn(m, register),
  pushRegister: (m, { register: id }, a) => {
    const register = m.register(id);
    register.cover(m.dialect.scopedArrays);
    register.value = a;
  },
  popRegister,
  storeElement: (m, { register }, a, b) => {
    const index = toIndex(b);
    m.writableArray(m.register(register)).set(index, a);
  },
  loadElement: (m, { register }, a) => {
    const index = toIndex(a);
    return m.register(register).array?.get(index) ?? 0;
  },
  registerDepth: (m, { register }) => m.register(register).covered.length + 1,
  arrayLength: (m, { register }) =>
    fromBig(BigInt(m.register(register).array?.length ?? 0), 0),

  "&define": (m, _, a, b) => define(m, a, b),
  "&assert": (_m, _, a, b) => assert(a, b),
  "&break": (m) => {
    if (m.stopsAtBreaks) throw new Breakpoint();
  },

  setPrecision: (m, _, a) => setPrecision(m, a),
  setInputBase: (m, _, a) => setInputBase(m, a),
  setOutputBase: (m, _, a) => setOutputBase(m, a),
  precision: (m) => m.precision,
  inputBase: (m) => m.inputBase,
  outputBase: (m) => m.outputBase,
  maxPrecision: () => MAX_PRECISION,
  maxInputBase: (m) => m.dialect.maxInputBase,
  maxOutputBase: (m) => m.dialect.maxOutputBase,
  // Howard's dc leaves the newline out of this count.
  lineLength: (m) => Math.max(m.settings.lineLength - 1, 0),
  hasExtendedRegisters: (m) => flag(m.syntax.extendedRegisters),
  hasLeadingZeroes: (m) => flag(m.settings.leadingZeroes),

  length: (m, _, a) => lengthOf(m, a),
  scale: (_m, _, a) => a instanceof DcString ? 0 : scaleOf(a),
  character: (m, _, a) => character(m, a),
  isNumber: (_m, _, a) => flag(!(a instanceof DcString)),
  isString: (_m, _, a) => flag(a instanceof DcString),

  random: (m) => fromBig(m.random.next(), 0),
  randomBelow: (m, _, a) => {
    const bound = requireInteger(numeric(a), "the bound");
    if (signOf(bound) < 0) {
      throw new Fault("negative", "the bound cannot be negative");
    }
    return fromBig(m.random.below(bigDigitsOf(bound)), 0);
  },
  setSeed: (m, _, a) => m.random.setSeed(numeric(a)),
  seed: (m) => fromBig(m.random.seed, 0),
  maxRandom: () => fromBig(MAX_RANDOM, 0),
} satisfies Partial<Record<CommandName, Operation>>;

function padded(x: Num, scale: number): Num {
  requireRoom(scale);
  return rescale(x, scale);
}
