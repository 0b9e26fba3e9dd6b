/**
 * The interpreter's inner loop: fast paths for the common cases of the common
 * commands, on the bytecode of a macro.
 *
 * Invariants:
 * - A fast path does exactly what the general path would, in as many steps.
 *   `tests/machine/bytecode_test.ts` compares the two.
 * - A fast path never throws. Where its case does not apply, it changes nothing
 *   and leaves the command to its `Operation`, or else to the general path.
 */
import { type CommandName, COMMANDS } from "../language/commands.ts";
import { parseBatch } from "../language/parser.ts";
import {
  ANY_BASE,
  type Bytecode,
  DcString,
  type Instruction,
  NO_REGISTER,
  type Value,
} from "../language/program.ts";
import { fromSafe } from "../number/decimal.ts";
import { meter } from "../number/integer/meter.ts";
import * as short from "../number/short.ts";
import * as wide from "../number/wide.ts";
import { operationOf } from "./commands/control.ts";
import { CALLS_PER_CHECK, type Machine } from "./state/machine.ts";

// A `const enum` becomes literals, which V8 needs to make a jump table.
// The order matters, because a range check is cheaper than a list: the calls come
// last, from `Execute`, and `Add` to `Remainder` index `WIDE_OPERATIONS`.
// deno-fmt-ignore
const enum Op {
  General, More,
  Small, Number, String, Duplicate, Swap, Drop, Depth, Pick,
  StrictLoad, Load, Store, PushRegister, PopRegister, LoadElement, StoreElement,
  Add, Subtract, Multiply, Divide, Remainder, DivideWithRemainder,
  Execute, UserWord, IfGreater, IfLess, IfEqual, IfNotGreater, IfNotLess, IfNotEqual,
}

/**
 * From its lowest bit up, a code has the opcode, the count of values that the
 * command takes, and a signed operand. V8 keeps 31 bits unboxed everywhere.
 */
const enum Code {
  OpcodeMask = 31,
  TakesShift = 5,
  TakesMask = 3,
  OperandShift = 7,
  OperandLimit = 1 << (30 - OperandShift),
  // The operand of `Op.Small` is a literal's digits, above its scale.
  ScaleBits = 2,
  ScaleMask = 3,
  DigitsLimit = OperandLimit >> ScaleBits,
}

export const OPCODES: Readonly<Partial<Record<CommandName, Op>>> = {
  number: Op.Number,
  string: Op.String,
  duplicate: Op.Duplicate,
  swap: Op.Swap,
  drop: Op.Drop,
  depth: Op.Depth,
  "&pick": Op.Pick,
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
  divideWithRemainder: Op.DivideWithRemainder,
  execute: Op.Execute,
  userWord: Op.UserWord,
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
  const codes: number[] = [];
  const instructions: Instruction[] = [];
  const bytecode = { codes, instructions, base: machine.inputBase };
  for (let at: Instruction | null = entry; at !== null; at = at.next) {
    at.bytecode = bytecode;
    at.index = instructions.push(at) - 1;
    if (at.command === COMMANDS.more && at.index < MAX_INSTRUCTIONS) {
      at.next = parseBatch(machine.syntax, macro, at.start, machine.clues);
      codes.push(Op.More);
    } else codes.push(codeFor(machine, at));
  }
}

function codeFor(machine: Machine, instruction: Instruction): number {
  const { command, register, name, value, base } = instruction;
  if (base === machine.inputBase || base === ANY_BASE) {
    const digits = short.shortDigits(value);
    const scale = short.shortScale(value);
    if (Math.abs(digits) < Code.DigitsLimit && scale <= Code.ScaleMask) {
      return (digits << Code.ScaleBits | scale) << Code.OperandShift | Op.Small;
    }
  }
  let opcode = OPCODES[command.name];
  if (opcode === Op.Load && machine.settings.strict) opcode = Op.StrictLoad;
  const operand = opcode === Op.UserWord
    ? machine.names.bindingOf(name).id
    : register;
  const takes = command.takes << Code.TakesShift;
  if (opcode !== undefined && operand < Code.OperandLimit) {
    return operand << Code.OperandShift | takes | opcode;
  }
  // Only a command with an `Operation` can use operands that are in slots.
  return operationOf(command) ? takes | Op.General : Op.General;
}

// While bytecode runs, the top of the stack is in these slots. A short number is
// its digits and scale, as in a register, so that arithmetic allocates nothing.
// Any other value has NaN digits and is in `BOXED`. All machines share the slots.
const SLOTS = 128;
const DIGITS = new Float64Array(SLOTS);
const SCALES = new Int32Array(SLOTS);
const BOXED: (Value | undefined)[] = Array.from({ length: SLOTS });
/** The slots below this one are for values that come from the machine's stack. */
const FIRST_SLOT = 32;
/** The slots from `bottom` to below `top` continue the machine's stack. */
let bottom = 0;
let top = 0;

function setSlot(slot: number, value: Value): void {
  DIGITS[slot] = short.shortDigits(value);
  SCALES[slot] = short.shortScale(value);
  if (typeof value !== "number") BOXED[slot] = value;
}

function valueIn(slot: number): Value {
  const digits = DIGITS[slot];
  if (digits !== digits) return BOXED[slot]!;
  // `| 0` turns negative zero into zero, and gives an integer that V8 does not box.
  const small = digits | 0;
  return fromSafe(small === digits ? small : digits, SCALES[slot]);
}

function copySlot(from: number, to: number): void {
  const digits = DIGITS[to] = DIGITS[from];
  SCALES[to] = SCALES[from];
  if (digits !== digits) BOXED[to] = BOXED[from];
}

/** Lets the garbage collector free the values that the slots held. */
export function clearSlots(): void {
  // `fill` would change the array's hidden class, and deoptimize the loop.
  for (let slot = 0; slot < SLOTS; slot++) BOXED[slot] = undefined;
}

/**
 * Runs from `machine.next`, through calls and returns that stay in bytecode.
 * Returns `false` if it stops because `machine.next` needs the general path.
 */
export function runBytecode(machine: Machine): boolean {
  const { stack } = machine;
  bottom = top = FIRST_SLOT;
  try {
    do {
      const { bytecode, index } = machine.next!;
      const { codes, instructions } = bytecode!;
      const at = runStraight(machine, bytecode!, index);
      const isDone = at === codes.length || meter.fuel <= 0;
      const hasOperands = !isDone && top - bottom >= takesOf(codes[at]);
      if (hasOperands) {
        const code = codes[at];
        const ran = (code & Code.OpcodeMask) >= Op.Execute
          ? runCall(machine, code, instructions[at])
          : runOperation(machine, instructions[at]);
        if (ran) continue;
      }
      if (at > index) {
        machine.current = instructions[at - 1];
        machine.next = machine.current.next;
      }
      if (isDone) continue;
      let missing = takesOf(codes[at]) - (top - bottom);
      if (hasOperands || missing > Math.min(bottom, stack.length)) return false;
      for (; missing > 0; missing--) setSlot(--bottom, stack.pop()!);
    } while (canContinue(machine));
    return true;
  } finally {
    // An operation may throw, and its operands must then be on the stack.
    for (; bottom < top; bottom++) stack.push(valueIn(bottom));
  }
}

function takesOf(code: number): number {
  return code >> Code.TakesShift & Code.TakesMask;
}

/**
 * Runs commands from the index `first`, and returns the index of the first that
 * it cannot run. Calls are kept out of it, so that V8 optimizes it sooner.
 */
function runStraight(
  machine: Machine,
  bytecode: Bytecode,
  first: number,
): number {
  const { registers, inputBase, precision } = machine;
  const { codes } = bytecode;
  /** The first free slot. A local is faster than `top`. */
  let free = top;
  // A command pushes one value at most, and a swap needs a spare slot.
  let end =
    Math.min(codes.length, first + Math.min(meter.fuel, SLOTS - 1 - free)) | 0;
  let at = first | 0;

  commands: for (; at < end; at++) {
    const code = codes[at];
    if (free - bottom < takesOf(code)) break;
    const opcode: Op = code & Code.OpcodeMask;
    const operand = code >> Code.OperandShift;
    switch (opcode) {
      case Op.Small:
        if (bytecode.base === inputBase) {
          DIGITS[free] = operand >> Code.ScaleBits;
          SCALES[free++] = operand & Code.ScaleMask;
          continue;
        }
        // falls through
      case Op.Number: {
        const { base } = bytecode.instructions[at];
        if (base !== inputBase && base !== ANY_BASE) break commands;
      }
      // falls through
      case Op.String:
        setSlot(free++, bytecode.instructions[at].value);
        continue;
      case Op.Duplicate:
        copySlot(free - 1, free);
        free++;
        continue;
      case Op.Swap:
        copySlot(free - 1, free);
        copySlot(free - 2, free - 1);
        copySlot(free, free - 2);
        continue;
      case Op.Drop:
        free--;
        continue;
      case Op.Depth:
        setSlot(free, machine.stack.length + free - bottom);
        free++;
        continue;
      case Op.Pick: {
        const place = indexIn(free - 1);
        if (place < 1 || place >= free - bottom) break commands;
        copySlot(free - 1 - place, free - 1);
        continue;
      }

      case Op.Add:
      case Op.Subtract:
      case Op.Multiply:
      case Op.Divide:
      case Op.Remainder: {
        const left = free - 2;
        const areIntegers = (SCALES[left] | SCALES[left + 1]) === 0 &&
          (opcode < Op.Divide || precision === 0);
        const isShort = areIntegers
          ? onIntegers(opcode, left)
          : areShort(left) && onFractions(opcode, left, precision);
        if (!isShort) {
          if (!onWideNumbers(opcode, left, precision)) break commands;
          // Wide arithmetic takes further steps.
          end = Math.min(end, first + meter.fuel) | 0;
        }
        free--;
        continue;
      }
      case Op.DivideWithRemainder: {
        const left = free - 2;
        const quotient = Math.trunc(DIGITS[left] / DIGITS[left + 1]);
        const scales = SCALES[left] | SCALES[left + 1] | precision;
        if (scales !== 0 || !Number.isFinite(quotient)) break commands;
        DIGITS[left + 1] = DIGITS[left] - quotient * DIGITS[left + 1];
        DIGITS[left] = quotient;
        continue;
      }

      case Op.UserWord: {
        const { number, digits, scale } = machine.names.bindings[operand];
        if (number === undefined) break commands;
        DIGITS[free] = digits;
        if (digits !== digits) BOXED[free] = number;
        SCALES[free++] = scale;
        continue;
      }
      case Op.StrictLoad:
        if (!registers[operand]?.written) break commands;
        // falls through
      case Op.Load:
      case Op.PopRegister: {
        const register = registers[operand];
        if (register === undefined) break commands;
        const digits = DIGITS[free] = register.digits;
        SCALES[free] = register.scale;
        if (digits !== digits) BOXED[free] = register.boxed;
        if (opcode === Op.PopRegister) {
          if (register.covered.length === 0) break commands;
          register.uncover(machine.dialect.scopedArrays);
        }
        free++;
        continue;
      }
      case Op.Store:
      case Op.PushRegister: {
        const register = registers[operand];
        if (register === undefined) break commands;
        if (opcode === Op.PushRegister) {
          register.cover(machine.dialect.scopedArrays);
        }
        free--;
        const digits = register.digits = DIGITS[free];
        register.scale = SCALES[free];
        register.boxed = digits === digits ? undefined : BOXED[free];
        register.written = true;
        continue;
      }
      case Op.LoadElement: {
        const index = indexIn(free - 1);
        const array = registers[operand]?.array;
        if (index < 0 || !array) break commands;
        setSlot(free - 1, array.get(index));
        continue;
      }
      case Op.StoreElement: {
        const index = indexIn(free - 1);
        const array = registers[operand]?.array;
        if (index < 0 || !array) break commands;
        if (!array.setQuickly(index, valueIn(free - 2), machine.era)) {
          break commands;
        }
        free -= 2;
        continue;
      }
      case Op.More: // `assemble` has parsed the next batch already.
        continue;
      default:
        break commands;
    }
  }
  top = free;
  meter.fuel -= at - first;
  return at;
}

/** Runs a command that may call. Returns `false` for a case that it does not handle. */
function runCall(machine: Machine, code: number, call: Instruction): boolean {
  const opcode: Op = code & Code.OpcodeMask;
  let callee: Value | null = null;
  if (opcode === Op.Execute) callee = valueIn(top - 1);
  else if (opcode === Op.UserWord) {
    callee = machine.names.bindings[code >> Code.OperandShift].macro ?? 0;
  } else {
    const gap = SCALES[top - 1] - SCALES[top - 2];
    const order = short.alignedSum(DIGITS[top - 1], 0 - DIGITS[top - 2], gap);
    if (order !== order) return false;
    const id = holds(opcode, order) ? call.register : call.elseRegister;
    if (id !== NO_REGISTER) callee = machine.registers[id]?.boxed ?? 0;
  }
  if (callee === null) machine.next = call.next;
  // Parsing may throw, so the general path makes a macro's first call.
  else if (callee instanceof DcString && callee.entry !== undefined) {
    machine.call(call, callee);
  } else return false;
  top -= takesOf(code);
  meter.fuel--;
  machine.current = call;
  return true;
}

/**
 * Runs a command as the general path would, but on the slots, which saves moving
 * them to the stack and back. Returns `false` if it has no `Operation`.
 */
function runOperation(machine: Machine, instruction: Instruction): boolean {
  const { takes, gives } = instruction.command;
  const operation = operationOf(instruction.command);
  if (operation === undefined || top >= SLOTS - 1) return false;
  meter.fuel--;
  machine.current = instruction;
  machine.next = instruction.next;
  const first = top - takes;
  const result = operation(
    machine,
    instruction,
    takes > 0 ? valueIn(first) : 0,
    takes > 1 ? valueIn(first + 1) : 0,
    takes > 2 ? valueIn(first + 2) : 0,
  );
  top = first;
  if (gives > 0) setSlot(top++, result as Value);
  return true;
}

/** Whether `machine.next` can run here. It follows a jump as `interpret` would. */
function canContinue(machine: Machine): boolean {
  if (machine.next === null && machine.frames.calls.length > 0) {
    machine.leaveFrame();
  }
  const { next } = machine;
  if (next === null || next.bytecode === null || meter.fuel <= 0) return false;
  if (!machine.jumped) return true;
  const isForAccelerator = (next.compiled !== undefined && next.savings >= 0) ||
    next.heat % CALLS_PER_CHECK === 0;
  if (isForAccelerator || machine.observes(next)) return false;
  machine.jumped = false;
  next.heat++;
  return true;
}

/** The array index in a slot. Negative unless it is a small whole number. */
function indexIn(slot: number): number {
  const index = DIGITS[slot] | 0;
  return index === DIGITS[slot] && SCALES[slot] === 0 ? index : -1;
}

/** Whether the slot `left` and the next one both hold short numbers. */
function areShort(left: number): boolean {
  return !Number.isNaN(DIGITS[left] + DIGITS[left + 1]);
}

// Each of these three combines the slot `left` with the next one, and puts the
// result in `left`. It returns `false` if the case is not one that it handles.

function onIntegers(opcode: Op, left: number): boolean {
  const a = DIGITS[left];
  const b = DIGITS[left + 1];
  let result: number;
  if (opcode === Op.Add) result = a + b;
  else if (opcode === Op.Subtract) result = a - b;
  else if (opcode === Op.Multiply) result = a * b;
  else if (opcode === Op.Divide) result = Math.trunc(a / b);
  else result = a - Math.trunc(a / b) * b;
  if (!(Math.abs(result) <= short.SAFE)) return false;
  DIGITS[left] = result;
  return true;
}

function onFractions(opcode: Op, left: number, precision: number): boolean {
  const a = DIGITS[left];
  const b = DIGITS[left + 1];
  const aScale = SCALES[left];
  const bScale = SCALES[left + 1];
  let digits: number;
  let scale: number;
  if (opcode <= Op.Subtract) {
    digits = short.alignedSum(
      a,
      opcode === Op.Add ? b : 0 - b,
      aScale - bScale,
    );
    scale = Math.max(aScale, bScale);
  } else if (opcode === Op.Multiply) {
    scale = short.productScale(aScale, bScale, precision);
    if (scale > short.LARGEST_SHORT_SCALE) return false;
    const dropped = aScale + bScale - scale;
    digits = dropped === 0
      ? a * b
      : short.scaledQuotient(a, b, short.ten(dropped));
  } else {
    digits = short.shiftedQuotient(a, b, precision + bScale - aScale);
    scale = precision;
    if (opcode === Op.Remainder) {
      const covered = digits * b;
      if (!(Math.abs(covered) <= short.SAFE)) return false;
      digits = short.alignedSum(a, 0 - covered, aScale - precision - bScale);
      scale = Math.max(aScale, precision + bScale);
    }
  }
  if (!(Math.abs(digits) <= short.SAFE)) return false;
  DIGITS[left] = digits;
  SCALES[left] = scale;
  return true;
}

function onWideNumbers(opcode: Op, left: number, precision: number): boolean {
  const result = WIDE_OPERATIONS[opcode - Op.Add](
    wide.wideDigits(BOXED[left], DIGITS[left]),
    SCALES[left],
    wide.wideDigits(BOXED[left + 1], DIGITS[left + 1]),
    SCALES[left + 1],
    precision,
  );
  if (result !== undefined) setSlot(left, result);
  return result !== undefined;
}

/** In the order of the opcodes. */
const WIDE_OPERATIONS = [
  wide.wideAdd,
  wide.wideSubtract,
  wide.wideMultiply,
  wide.wideDivide,
  wide.wideRemainder,
];

function holds(opcode: Op, order: number): boolean {
  if (opcode === Op.IfGreater) return order > 0;
  if (opcode === Op.IfLess) return order < 0;
  if (opcode === Op.IfEqual) return order === 0;
  if (opcode === Op.IfNotGreater) return order <= 0;
  return opcode === Op.IfNotLess ? order >= 0 : order !== 0;
}
