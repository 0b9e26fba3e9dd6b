/**
 * The interpreter's inner loop: fast paths for the common cases of the common
 * commands, on the bytecode of a macro.
 *
 * Invariants:
 * - A fast path does exactly what the general path would, in as many steps.
 *   `tests/machine/bytecode_test.ts` compares the two.
 * - A fast path never throws. Where its case does not apply, it changes nothing
 *   and leaves the command to the general path.
 */
import { type CommandName, COMMANDS } from "../language/commands.ts";
import { parseBatch } from "../language/parser.ts";
import {
  ANY_BASE,
  DcString,
  type Instruction,
  NO_REGISTER,
  type Value,
} from "../language/program.ts";
import type { Num } from "../number/decimal.ts";
import { meter } from "../number/integer/meter.ts";
import * as short from "../number/short.ts";
import * as wide from "../number/wide.ts";
import type { Machine } from "./state/machine.ts";

// A `const enum` becomes literals, which V8 needs to make a jump table.
// deno-fmt-ignore
const enum Op {
  General, More,
  Integer, Number, String, Duplicate, Swap, Drop,
  Load, Store, PushRegister, PopRegister, LoadElement, StoreElement,
  Add, Subtract, Multiply, Divide, Remainder,
  Execute, IfGreater, IfLess, IfEqual, IfNotGreater, IfNotLess, IfNotEqual,
}

/**
 * From its lowest bit up, a word has the opcode, the count of values that the
 * command takes, and a signed operand. V8 keeps 31 bits unboxed everywhere.
 */
const enum Word {
  OpcodeMask = 31,
  TakesShift = 5,
  TakesMask = 3,
  OperandShift = 7,
  OperandLimit = 1 << (30 - OperandShift),
}

export const OPCODES: Readonly<Partial<Record<CommandName, Op>>> = {
  number: Op.Number,
  string: Op.String,
  duplicate: Op.Duplicate,
  swap: Op.Swap,
  drop: Op.Drop,
  load: Op.Load,
  store: Op.Store,
  pushRegister: Op.PushRegister,
  popRegister: Op.PopRegister,
  loadElement: Op.LoadElement,
  storeElement: Op.StoreElement,
  add: Op.Add,
  subtract: Op.Subtract,
  multiply: Op.Multiply,
  divide: Op.Divide,
  remainder: Op.Remainder,
  execute: Op.Execute,
  ifGreater: Op.IfGreater,
  ifLess: Op.IfLess,
  ifEqual: Op.IfEqual,
  ifNotGreater: Op.IfNotGreater,
  ifNotLess: Op.IfNotLess,
  ifNotEqual: Op.IfNotEqual,
};

/** A longer macro may run only once, so it gets bytecode at its second call. */
const LONG_MACRO_BYTES = 200_000;
/** The rest of a longer macro is parsed again at each call, to bound memory. */
const MAX_INSTRUCTIONS = 500_000;

/** Gives bytecode to a macro, if `entry` is its first instruction. */
export function assemble(machine: Machine, entry: Instruction): void {
  const { macro } = entry;
  if (entry !== macro.entry) return;
  if (entry.heat === 0 && macro.length > LONG_MACRO_BYTES) return;
  const words: number[] = [];
  const instructions: Instruction[] = [];
  const bytecode = { words, instructions, base: machine.inputBase };
  for (let at: Instruction | null = entry; at !== null; at = at.next) {
    at.bytecode = bytecode;
    at.index = instructions.push(at) - 1;
    if (at.command === COMMANDS.more && at.index < MAX_INSTRUCTIONS) {
      at.next = parseBatch(machine.syntax, macro, at.start, machine.clues);
      words.push(Op.More);
    } else words.push(wordFor(at, bytecode.base));
  }
}

function wordFor(instruction: Instruction, inputBase: number): number {
  const { command, register, value, base } = instruction;
  const isInteger = (base === inputBase || base === ANY_BASE) &&
    typeof value === "number" && Math.abs(value) < Word.OperandLimit;
  if (isInteger) return value << Word.OperandShift | Op.Integer;
  const opcode = OPCODES[command.name];
  if (opcode === undefined || register >= Word.OperandLimit) return Op.General;
  return register << Word.OperandShift | command.takes << Word.TakesShift |
    opcode;
}

/**
 * Runs from `first` until a call, the end of the macro or the last step. Returns
 * `false` if it stops sooner, because `machine.next` needs the general path. The
 * observer has then seen that instruction already.
 */
export function runBytecode(machine: Machine, first: Instruction): boolean {
  const { stack, registers, observer, inputBase, precision } = machine;
  const { words, instructions, base } = first.bytecode!;
  let end = Math.min(words.length, first.index + meter.fuel);
  /** The stack's height. Values above it are dead, and `save` removes them. */
  let top = stack.length;
  let at = first.index;
  let callee: DcString | undefined;

  commands: for (; at < end; at++) {
    if (observer !== null) {
      save(machine, top, instructions, at);
      observer(instructions[at]);
      // The observer's own arithmetic takes steps too.
      end = Math.min(end, at + Math.max(meter.fuel, 1));
    }
    const word = words[at];
    if (top < (word >> Word.TakesShift & Word.TakesMask)) break;
    const opcode: Op = word & Word.OpcodeMask;
    const operand = word >> Word.OperandShift;
    let pushed: Value;
    switch (opcode) {
      case Op.Load:
        pushed = machine.register(operand).value ?? 0;
        break;
      case Op.Integer:
        if (base === inputBase) {
          pushed = operand;
          break;
        }
        // falls through
      case Op.Number: {
        const { base, value } = instructions[at];
        if (base !== inputBase && base !== ANY_BASE) break commands;
        pushed = value;
        break;
      }
      case Op.Store:
        machine.register(operand).value = stack[--top];
        continue;
      case Op.Add:
      case Op.Subtract:
      case Op.Multiply:
      case Op.Divide:
      case Op.Remainder: {
        const a = stack[top - 2];
        const b = stack[top - 1];
        let result: Num | undefined =
          typeof a === "number" && typeof b === "number"
            ? onIntegers(opcode, a, b, precision)
            : undefined;
        if (result === undefined) {
          result = onDecimals(opcode, a as Num, b as Num, precision);
          if (result === undefined) break commands;
          // Wide arithmetic takes further steps.
          end = Math.min(end, machine.next!.index + meter.fuel);
        }
        stack[--top - 1] = result;
        continue;
      }
      case Op.String:
        pushed = instructions[at].value;
        break;
      case Op.Duplicate:
        pushed = stack[top - 1];
        break;
      case Op.Swap: {
        const value = stack[top - 1];
        stack[top - 1] = stack[top - 2];
        stack[top - 2] = value;
        continue;
      }
      case Op.Drop:
        top--;
        continue;

      case Op.PushRegister: {
        const register = machine.register(operand);
        register.cover(machine.dialect.scopedArrays);
        register.value = stack[--top];
        continue;
      }
      case Op.PopRegister: {
        const register = registers[operand];
        if (!register?.covered.length) break commands;
        pushed = register.value!;
        register.uncover(machine.dialect.scopedArrays);
        break;
      }
      case Op.LoadElement: {
        const index = stack[top - 1];
        if (typeof index !== "number" || index < 0) break commands;
        stack[top - 1] = machine.register(operand).array?.get(index) ?? 0;
        continue;
      }
      case Op.StoreElement: {
        const index = stack[top - 1];
        if (typeof index !== "number" || index < 0) break commands;
        const array = registers[operand]?.array;
        if (!array?.setQuickly(index, stack[top - 2], machine.era)) {
          break commands;
        }
        top -= 2;
        continue;
      }

      case Op.Execute: {
        const macro = stack[top - 1];
        if (!(macro instanceof DcString)) break commands;
        callee = macro;
        top--;
        at++;
        break commands;
      }
      case Op.IfGreater:
      case Op.IfLess:
      case Op.IfEqual:
      case Op.IfNotGreater:
      case Op.IfNotLess:
      case Op.IfNotEqual: {
        const order = shortOrder(stack[top - 2], stack[top - 1]);
        if (Number.isNaN(order)) break commands;
        const id = holds(opcode, order)
          ? operand
          : instructions[at].elseRegister;
        if (id === NO_REGISTER) {
          top -= 2;
          continue;
        }
        const macro = registers[id]?.boxed;
        if (!(macro instanceof DcString)) break commands;
        callee = macro;
        top -= 2;
        at++;
        break commands;
      }
      case Op.More: // `assemble` has parsed the next batch already.
        continue;
      default:
        break commands;
    }
    // Only this line grows the stack, since V8 deoptimizes once for each that does.
    stack[top++] = pushed;
  }
  save(machine, top, instructions, at);
  if (callee === undefined) return at >= end;
  machine.call(instructions[at - 1], callee);
  return true;
}

/** Brings the machine up to date, now that the instruction `at` is next. */
function save(
  machine: Machine,
  top: number,
  instructions: readonly Instruction[],
  at: number,
): void {
  const steps = at - machine.next!.index;
  if (steps === 0) return;
  const { stack } = machine;
  while (stack.length > top) stack.pop();
  meter.fuel -= steps;
  machine.current = instructions[at - 1];
  machine.next = machine.current.next;
}

/** `undefined` unless the result is a safe integer. */
function onIntegers(
  opcode: Op,
  a: number,
  b: number,
  precision: number,
): number | undefined {
  let result: number;
  if (opcode === Op.Add) result = a + b;
  else if (opcode === Op.Subtract) result = a - b;
  // Adding zero turns negative zero into zero.
  else if (opcode === Op.Multiply) result = a * b + 0;
  else if (precision > 0) return undefined;
  else if (opcode === Op.Divide) result = Math.trunc(a / b) + 0;
  else result = a - Math.trunc(a / b) * b;
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined;
}

/** `undefined` for a long number, a string, or a division by zero. */
function onDecimals(
  opcode: Op,
  a: Num,
  b: Num,
  precision: number,
): Num | undefined {
  const x = short.shortDigits(a);
  const y = short.shortDigits(b);
  const result = Number.isNaN(x + y)
    ? undefined
    : onShortNumbers(opcode, a, b, precision);
  return result ?? WIDE_OPERATIONS[opcode - Op.Add](
    wide.wideDigits(a, x),
    short.shortScale(a),
    wide.wideDigits(b, y),
    short.shortScale(b),
    precision,
  );
}

/** Not a table, so that V8 can inline each operation. */
function onShortNumbers(
  opcode: Op,
  a: Num,
  b: Num,
  precision: number,
): Num | undefined {
  if (opcode === Op.Add) return short.add(a, b);
  if (opcode === Op.Subtract) return short.subtract(a, b);
  if (opcode === Op.Multiply) return short.multiply(a, b, precision);
  if (opcode === Op.Divide) return short.divide(a, b, precision);
  return short.remainder(a, b, precision);
}

/** In the order of the opcodes. */
const WIDE_OPERATIONS = [
  wide.wideAdd,
  wide.wideSubtract,
  wide.wideMultiply,
  wide.wideDivide,
  wide.wideRemainder,
];

/** A number with the sign of top - second, or NaN unless both are short. */
function shortOrder(second: Value, top: Value): number {
  return typeof second === "number" && typeof top === "number"
    ? top - second
    : short.compare(top as Num, second as Num);
}

function holds(opcode: Op, order: number): boolean {
  if (opcode === Op.IfGreater) return order > 0;
  if (opcode === Op.IfLess) return order < 0;
  if (opcode === Op.IfEqual) return order === 0;
  if (opcode === Op.IfNotGreater) return order <= 0;
  return opcode === Op.IfNotLess ? order >= 0 : order !== 0;
}
