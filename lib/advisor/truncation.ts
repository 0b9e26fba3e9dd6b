/** Finds a command that truncated its result, by running it again with more places. */
import type { Command } from "../language/commands.ts";
import { DcString, Instruction, type Value } from "../language/program.ts";
import { run } from "../machine/interpreter.ts";
import { Machine } from "../machine/state/machine.ts";
import { compare } from "../number/arithmetic.ts";
import { type Num, scaleOf, signOf } from "../number/decimal.ts";
import { ADVISED_PLACES } from "./postfix.ts";

/** A result that keeps this many places gets no note. */
const ENOUGH_PLACES = 10;
/** The precision of the second run. */
const FINER_PLACES = 120;
const MAX_OPERANDS = 10_000;
const STEP_BUDGET = 300_000;

/** The true result of these is zero only if an operand is zero. */
const PRODUCTS = ["*", "/", "^", "&pow", "&exp"];

/** The dc that sets the advised precision, when the input base is `base`. */
export function advisedSetting(base: number): string {
  return `${ADVISED_PLACES.toString(Math.min(base, 36)).toUpperCase()}k`;
}

/** Runs one command on a new machine. Returns `undefined` if it fails or takes too long. */
function resultOf(
  { syntax, settings }: Machine,
  { command, macro, start }: Instruction,
  operands: readonly Value[],
  precision: number,
): Num | undefined {
  const scratch = new Machine(syntax, settings);
  scratch.stack.push(...operands);
  scratch.precision = precision;
  scratch.scaleWasSet = true;
  scratch.ceiling = STEP_BUDGET;
  scratch.next = new Instruction(command, macro, start);
  const isDone = run(scratch, STEP_BUDGET).kind === "input";
  const result = scratch.stack.at(-1);
  return isDone && !(result instanceof DcString) ? result : undefined;
}

/** If the command about to run may truncate, returns a check to call after the run. */
export function truncationNote(
  at: Instruction,
  { machine, seen }: { machine: Machine; seen: ReadonlySet<Command> },
): (() => string | undefined) | undefined {
  const { stack, inputBase, frames: { depth } } = machine;
  // Whoever has set the precision knows about it. A loaded state sets it too.
  if (machine.scaleWasSet || machine.precision > 0) return;
  const { symbol, computes, takes } = at.command;
  const isProduct = PRODUCTS.includes(symbol);
  const count = computes === "list" ? stack.length : takes;
  const mayTruncate = isProduct || symbol === "v" || computes === "real" ||
    computes === "list";
  if (!mayTruncate || count > MAX_OPERANDS) return;
  const operands = stack.slice(stack.length - count);
  // `1/` truncates on purpose, and so does a macro that tests a condition.
  if (symbol === "/" && operands[1] === 1) return;
  return () => {
    if (depth > 0 && [...seen].some(({ conditional }) => conditional)) return;
    const result = resultOf(machine, at, operands, 0);
    if (result === undefined || scaleOf(result) >= ENOUGH_PLACES) return;
    const places = scaleOf(result);
    const finer = resultOf(machine, at, operands, FINER_PLACES) ?? result;
    const underflows = isProduct && signOf(result) === 0 &&
      operands.every((operand) => signOf(operand as Num) !== 0);
    if (!underflows && compare(result, finer) === 0) return;
    const loss = places === 0
      ? "dropped the decimals"
      : `kept only ${places} decimal${places > 1 ? "s" : ""}`;
    const remedy = `put ${advisedSetting(inputBase)} before it`;
    return `${symbol} ${loss}; ${remedy} to keep ${ADVISED_PLACES}`;
  };
}
