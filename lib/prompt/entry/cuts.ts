/** Finds the commands of a trial that cut digits, by doing them again with more. */
import { type Command, COMMANDS } from "../../language/commands.ts";
import {
  DcString,
  type Instruction,
  type Value,
} from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { compare } from "../../number/arithmetic.ts";
import {
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { scratchFor, tryOut } from "./trial.ts";

/** A loop is not checked at every turn. */
const MOST_CHECKS_IN_MACROS = 100;
const MOST_OPERANDS = 10_000;
const FINER_PLACES = 100;

/** These give zero only if an operand is zero, however small their result. */
const PRODUCTS: readonly Command[] = [
  COMMANDS.multiply,
  COMMANDS.divide,
  COMMANDS.power,
  COMMANDS["&pow"],
  COMMANDS["&exp"],
];

/** A command that may cut digits, as the trial met it. */
interface Use {
  readonly command: Command;
  readonly operands: readonly Value[];
  readonly precision: number;
  /** The entry's own command that led to it, and the input base there. */
  readonly origin: Instruction;
  readonly base: number;
  /** The entry itself set the precision before. */
  readonly isChosen: boolean;
}

export interface Cut extends Use {
  /** How many were kept. */
  readonly places: number;
}

function takesAll({ effect, gives }: Command): boolean {
  return gives === 1 && /\.\.\..*--/.test(effect);
}

function isNonzero({ command, operands }: Use): boolean {
  return PRODUCTS.includes(command) &&
    operands.every((operand) => signOf(operand as Num) !== 0);
}

export class Cuts {
  /** The largest precision at which a remainder was taken, since that changes it. */
  remainderPrecision = -1;
  /** A condition has been tested. */
  branches = false;
  /** A check took too long, so a cut may have been missed. */
  isUnsure = false;
  readonly #uses: Use[] = [];
  /** One budget serves all the checks. */
  #scratch: Machine | undefined;
  #inMacros = 0;
  #origin: Pick<Use, "origin" | "base"> | undefined;
  #isChosen = false;

  constructor(private readonly machine: Machine) {}

  observe(
    instruction: Instruction,
    { stack, precision, frames, inputBase }: Machine,
  ): void {
    const { command } = instruction;
    if (frames.depth === 0) {
      this.#origin = { origin: instruction, base: inputBase };
    }
    this.branches ||= command.conditional;
    if (command === COMMANDS.setPrecision) this.#isChosen = true;
    if (
      command === COMMANDS.remainder || command === COMMANDS.divideWithRemainder
    ) {
      this.remainderPrecision = Math.max(this.remainderPrecision, precision);
    }
    const mayCut = PRODUCTS.includes(command) ||
      command === COMMANDS.squareRoot ||
      command.group === "Real functions" ||
      (command.set === "words" && takesAll(command));
    if (
      !mayCut || (frames.depth > 0 && ++this.#inMacros > MOST_CHECKS_IN_MACROS)
    ) return;
    const count = takesAll(command) ? stack.length : command.takes;
    if (count > stack.length || count > MOST_OPERANDS) return;
    const operands = stack.slice(stack.length - count);
    this.#uses.push({
      command,
      operands,
      precision,
      ...this.#origin!,
      isChosen: this.#isChosen,
    });
  }

  /** `undefined` if it fails, or is long. */
  #resultOf({ command, operands }: Use, precision: number): Num | undefined {
    const scratch = this.#scratch ??= scratchFor(this.machine);
    scratch.abandonLine();
    scratch.stack.splice(0, Infinity, ...operands);
    scratch.precision = precision;
    const { aside, error } = tryOut(scratch, command.symbol);
    this.isUnsure ||= aside !== undefined;
    const result = scratch.stack.at(-1);
    return aside || error || result instanceof DcString ? undefined : result;
  }

  /** Whether a product is not zero, yet has no digit within so many places. */
  underflows(places: number): boolean {
    return this.#uses.some((use) => {
      const result = this.#resultOf(use, use.precision);
      return result !== undefined && isNonzero(use) &&
        (signOf(result) === 0 || logarithmOf(result) < -places);
    });
  }

  /** In the order of the trial, among those done at a precision under `limit`. */
  *under(limit: number): Generator<Cut> {
    const uses = this.#uses.filter(({ precision }) => precision < limit);
    for (const use of uses) {
      const result = this.#resultOf(use, use.precision);
      if (result === undefined) continue;
      const places = scaleOf(result);
      const finer = this.#resultOf(use, 2 * places + FINER_PLACES) ?? result;
      const vanishes = signOf(result) === 0 && isNonzero(use);
      if (vanishes || compare(result, finer) !== 0) yield { ...use, places };
    }
  }
}
