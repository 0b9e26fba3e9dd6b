/** The commands that rearrange the stack, call macros or need the host. */
import {
  type Command,
  COMMAND_LIST,
  type CommandName,
  COMMANDS,
  type LateModule,
  type Words,
} from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import { parseBatch } from "../../language/parser.ts";
import {
  DcString,
  type Instruction,
  NO_REGISTER,
  type Value,
} from "../../language/program.ts";
import {
  divideWithRemainder,
  requireInteger,
} from "../../number/arithmetic.ts";
import { charge, meter } from "../../number/integer/meter.ts";
import { withCommas } from "../../text/commas.ts";
import type { Machine, Pause } from "../state/machine.ts";
import {
  numeric,
  type Operation,
  OPERATIONS,
  order,
  toCount,
  toInteger,
  valueIn,
} from "./operations.ts";
import { print } from "./printing.ts";

/** Far longer than any system allows a shell command to be. */
const MAX_COMMAND_BYTES = 100_000_000;

/** Runs a command. The caller has checked that the stack has its operands. */
export type Behaviour = (
  machine: Machine,
  instruction: Instruction,
) => Pause | void;

/** The message for a stack that is too short. `purpose` follows the count. */
export function shortStack(
  symbol: string,
  needed: number,
  available: number,
  purpose = "",
): string {
  const needs = needed === 1 ? "a value" : `${needed} values`;
  const holds = available === 0 ? "is empty" : `holds only ${available}`;
  return `'${symbol}' needs ${needs}${purpose}, but the stack ${holds}`;
}

export function tooFewValues(
  command: Command,
  needed: number,
  available: number,
): Fault {
  const stores = command === COMMANDS.store ||
    command === COMMANDS.pushRegister;
  return new Fault(
    stores ? "nothingToStore" : "emptyStack",
    shortStack(command.symbol, needed, available),
  );
}

function conditional(holds: (order: number) => boolean): Behaviour {
  return (machine, instruction) => {
    const { stack } = machine;
    const met = holds(order(stack[stack.length - 2], stack[stack.length - 1]));
    const id = met ? instruction.register : instruction.elseRegister;
    const target = id === NO_REGISTER ? null : valueIn(machine, id);
    const callable = target instanceof DcString;
    if (
      target !== null && !callable && !machine.dialect.conditionsPushNumbers
    ) {
      const label = machine.syntax.registerLabel(id);
      const message = `register ${label} holds a number, not a macro`;
      throw new Fault("executeNumber", message);
    }
    stack.pop();
    stack.pop();
    if (callable) machine.call(instruction, target);
    else if (target !== null) stack.push(target);
  };
}

function execute(machine: Machine, instruction: Instruction): void {
  const { stack } = machine;
  const top = stack[stack.length - 1];
  if (top instanceof DcString) {
    stack.pop();
    machine.call(instruction, top);
  } else if (!machine.dialect.executesNumbers) {
    throw new Fault("executeNumber", "a number cannot run as a macro");
  }
}

/** The levels that `q` and `Q` can leave. */
function levelsRunning({ frames, dialect, reader }: Machine): number {
  const inExpression = dialect.expressionIsLevel && reader?.isExpression;
  return frames.depth + (inExpression ? 1 : 0);
}

function leaveLevels(machine: Machine, levels: number): void {
  const depth = machine.frames.depth - Math.min(levels, levelsRunning(machine));
  machine.unwindTo(Math.max(depth, 0));
  if (depth >= 0) return;
  // The last level is the expression itself.
  machine.next = null;
  machine.reader!.skipRest();
}

function quitLevels(machine: Machine): Pause | void {
  const { stack, dialect } = machine;
  const what = "a count of levels";
  const levels = toCount(stack[stack.length - 1], what, "negativeLevels");
  if (levels === 0 && !dialect.allowsQuitZero) {
    machine.warn("zeroLevels", `${what} must be at least 1`);
  }
  const running = levelsRunning(machine);
  // Any count that is large enough leaves an expression, with no message.
  const isTooMany = levels > running && running === machine.frames.depth;
  if (isTooMany && !dialect.quitLevelsExits) {
    machine.warn("tooManyLevels", "Q has fewer macros to leave than its count");
  }
  stack.pop();
  if (isTooMany && dialect.quitLevelsExits) return { kind: "quit" };
  leaveLevels(machine, levels);
}

/** Moves the nth value to the top, or for a negative n the top to there. */
export function rotate<T>(stack: T[], count: number): void {
  const deepest = Math.max(stack.length - Math.abs(count), 0);
  if (deepest >= stack.length - 1) return;
  if (count > 0) stack.push(stack.splice(deepest, 1)[0]);
  else stack.splice(deepest, 0, stack.pop()!);
}

/** Stops when its steps run out, and resumes from there when run again. */
function printStack(machine: Machine, instruction: Instruction): void {
  const { stack } = machine;
  while (machine.listed < stack.length && !machine.output.muted) {
    print(machine, stack[stack.length - 1 - machine.listed], true);
    machine.listed++;
    if (--meter.fuel <= 0 && machine.listed < stack.length) {
      machine.next = instruction;
      return;
    }
  }
  machine.listed = 0;
}

function invalid(machine: Machine, { cause, macro }: Instruction): void {
  const isInput = machine.frames.depth === 0 || macro === machine.lineRead;
  // That error is fatal, and `\step` on the wrong file must not end dc.
  if (isInput && !macro.isFile && machine.containsNul(macro)) {
    throw new Fault("notText", "not a text file: the line holds a NUL byte");
  }
  // GNU dc and the older ones ignore a string left open at the end of input.
  if (cause!.problem === "openString" && machine.dialect.continuesAfterError) {
    return;
  }
  throw new Fault(cause!.problem, cause!.message);
}

function roll({ stack }: Machine): void {
  const count = toInteger(stack[stack.length - 1]);
  stack.pop();
  rotate(stack, count);
  charge(Math.min(Math.abs(count), stack.length) >> 4);
}

function wholeOnTop({ stack }: Machine, what: string): number {
  return toInteger(requireInteger(numeric(stack[stack.length - 1]), what));
}

function pick(machine: Machine): void {
  const { stack } = machine;
  const place = wholeOnTop(machine, "the place of a value");
  const top = stack.length - 1;
  if (place < 1) {
    throw new Fault("outsideDomain", "'&pick' counts from 1, which is the top");
  }
  if (place > top) {
    const holds = top === 0 ? "no others" : `only ${withCommas(top)} more`;
    const message = `'&pick' reaches too deep: the stack holds ${holds}`;
    throw new Fault("emptyStack", message);
  }
  stack[top] = stack[top - place];
}

function exit(machine: Machine): Pause {
  const status = wholeOnTop(machine, "an exit status");
  if (status < 0 || status > 255) {
    throw new Fault("outsideDomain", "an exit status must be from 0 to 255");
  }
  machine.stack.pop();
  return { kind: "quit", status };
}

/** What a module supplies. `functions` has operations, and the others behaviours. */
export type WordTable = Readonly<Record<string, Operation | Behaviour>>;

/** Thrown by a word whose table has not been passed to `supplyWords` yet. */
export class WordsNeeded extends Error {
  constructor(readonly module: LateModule) {
    super("the word has not been loaded");
  }
}

const supplied: WordTable = {};

export function supplyWords(words: WordTable): void {
  Object.assign(supplied, words);
}

function loaded<Word>(name: string, module: LateModule): Word {
  if (supplied[name] === undefined) throw new WordsNeeded(module);
  return supplied[name] as Word;
}

function userWord(machine: Machine, instruction: Instruction): Pause | void {
  const value = machine.names.wordValue(instruction.name);
  if (value instanceof DcString) machine.call(instruction, value);
  else if (value !== undefined) machine.stack.push(value);
  else return loaded<Behaviour>("infixWord", "calc")(machine, instruction);
}

type LoadedLater = Words<LateModule> | "nextLine" | "infixLine";

const CONTROL: Record<
  Exclude<CommandName, keyof typeof OPERATIONS | LoadedLater>,
  Behaviour
> = {
  invalid,
  more: (machine, { macro, start }) => {
    machine.next = parseBatch(machine.syntax, macro, start, machine.clues);
  },
  printStack,

  divideWithRemainder: ({ stack, precision }) => {
    const at = stack.length - 2;
    const a = numeric(stack[at]);
    const b = numeric(stack[at + 1]);
    [stack[at], stack[at + 1]] = divideWithRemainder(a, b, precision);
  },
  clear: ({ stack }) => {
    // Setting the length is slower, and frees storage that is soon needed again.
    if (stack.length > 64) stack.length = 0;
    while (stack.length > 0) stack.pop();
  },
  duplicate: ({ stack }) => {
    stack.push(stack[stack.length - 1]);
  },
  swap: ({ stack }) => {
    const top = stack.pop()!;
    stack.push(top, stack.pop()!);
  },
  "&over": ({ stack }) => {
    stack.push(stack[stack.length - 2]);
  },
  "&pick": pick,
  rotate: roll,
  "&roll": roll,
  "&reverse": ({ stack }) => charge(stack.reverse().length >> 3),
  depth: ({ stack }) => {
    stack.push(stack.length);
  },

  execute,
  userWord,
  ifGreater: conditional((order) => order > 0),
  ifLess: conditional((order) => order < 0),
  ifEqual: conditional((order) => order === 0),
  ifNotGreater: conditional((order) => order <= 0),
  ifNotLess: conditional((order) => order >= 0),
  ifNotEqual: conditional((order) => order !== 0),
  quit: (machine) =>
    levelsRunning(machine) < 2 ? { kind: "quit" } : leaveLevels(machine, 2),
  quitLevels,
  "&exit": exit,
  callDepth: ({ stack, frames }) => {
    stack.push(frames.depth + 1);
  },

  read: (machine) => {
    if (machine.dialect.nestedReads || !machine.isReading) {
      return { kind: "read" };
    }
    throw new Fault("badRead", "'?' cannot run within a line that '?' read");
  },
  shell: (_, { text }) => {
    if (text.length <= MAX_COMMAND_BYTES) {
      return { kind: "shell", command: text.subarray(1) };
    }
    const limit = withCommas(MAX_COMMAND_BYTES);
    throw new Fault(
      "shellFailed",
      `the command exceeds the limit of ${limit} bytes`,
    );
  },
};

/** Operands leave the stack only once the operation has succeeded. */
function onStack(operation: Operation, { takes, gives }: Command): Behaviour {
  return (machine, instruction) => {
    const { stack } = machine;
    const at = stack.length - takes;
    const result = operation(
      machine,
      instruction,
      takes > 0 ? stack[at] : 0,
      takes > 1 ? stack[at + 1] : 0,
      takes > 2 ? stack[at + 2] : 0,
    );
    while (stack.length > at) stack.pop();
    if (gives > 0) stack.push(result as Value);
  };
}

function findOperation({ name, module }: Command): Operation | undefined {
  if (module !== "functions") {
    return OPERATIONS[name as keyof typeof OPERATIONS];
  }
  let operation: Operation | undefined;
  return (machine, instruction, a, b, c) =>
    (operation ??= loaded<Operation>(name, module))(
      machine,
      instruction,
      a,
      b,
      c,
    );
}

const OPERATION_BY_ID = COMMAND_LIST.map(findOperation);

/** The command's `Operation`, or `undefined` if it has only a `Behaviour`. */
export function operationOf({ id }: Command): Operation | undefined {
  return OPERATION_BY_ID[id];
}

function behaviourOf(command: Command): Behaviour {
  const { name, module } = command;
  const operation = operationOf(command);
  if (operation !== undefined) return onStack(operation, command);
  if (module === "control") return CONTROL[name as keyof typeof CONTROL];
  let behaviour: Behaviour | undefined;
  return (machine, instruction) =>
    (behaviour ??= loaded<Behaviour>(name, module))(machine, instruction);
}

/** Indexed by a command's `id`. */
export const BEHAVIOURS: readonly Behaviour[] = COMMAND_LIST.map(behaviourOf);
