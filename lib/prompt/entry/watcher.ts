/** What is worth saying of an entry, gathered while the preview runs it. */
import { noteBefore } from "../../advice/notes.ts";
import { type Command, COMMANDS } from "../../language/commands.ts";
import { DcString, type Instruction } from "../../language/program.ts";
import { operationOf } from "../../machine/commands/control.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { add, compare, remainder } from "../../number/arithmetic.ts";
import { Decimal, type Num, scaleOf, signOf } from "../../number/decimal.ts";
import { meter } from "../../number/integer/meter.ts";

const AMPLE_PLACES = 20;
/** A loop is not checked at every turn. */
const MOST_CHECKS = 100;

const CUTTING: readonly Command[] = [
  COMMANDS.divide,
  COMMANDS.multiply,
  COMMANDS.power,
  COMMANDS.squareRoot,
  COMMANDS["&mean"],
];

export interface Cut {
  readonly text: string;
  /** Even the digits that are shown may not be the answer. */
  readonly misleads: boolean;
}

/** What a command does with these operands that a newcomer would not expect. */
function surprise(
  { name }: Command,
  { stack, precision }: Machine,
): string | undefined {
  const [second, top] = [stack.at(-2), stack.at(-1)];
  const isFraction = second instanceof Decimal && second.scale > 0;
  if (name === "remainder" && (precision > 0 || isFraction)) {
    return "% is what is left after dividing to k places; see \\help percent and \\help &mod";
  }
  const isAngle = name === "&sin" || name === "&cos" || name === "&tan";
  if (isAngle && typeof top === "number" && Math.abs(top) >= 10) {
    return "angles are in radians; &rad before it takes degrees";
  }
}

export class Watcher {
  note: string | undefined;
  #cut: { symbol: string; places: number; isUsed: boolean } | undefined;
  #checks = 0;

  constructor(private readonly machine: Machine) {}

  /** Which command first cut digits from a result, and how to keep them. */
  get cut(): Cut | undefined {
    if (this.#cut === undefined) return undefined;
    const { symbol, places, isUsed } = this.#cut;
    const where = places === 0
      ? "the fraction"
      : `digits after ${places} place${places > 1 ? "s" : ""}`;
    const ample = AMPLE_PLACES.toString(this.machine.inputBase).toUpperCase();
    const remedy = places < AMPLE_PLACES ? `${ample}k before it` : "a larger k";
    return {
      text: `${symbol} cut ${where}; ${remedy} keeps more`,
      misleads: places === 0 || (isUsed && places < AMPLE_PLACES / 2),
    };
  }

  /** Comes before each command. */
  readonly observe = (instruction: Instruction): void => {
    const { machine } = this;
    if (machine.dialect.advises) {
      this.note ??= noteBefore(instruction, machine)?.text ??
        (machine.frames.depth === 0
          ? surprise(instruction.command, machine)
          : undefined);
    }
    const { command } = instruction;
    const rounds = command.group === "Rounding" ||
      command === COMMANDS.rescale || command === COMMANDS.truncate;
    // Whoever rounds an ample result has no use for the digits beyond.
    if (rounds && this.#cut && this.#cut.places >= AMPLE_PLACES / 2) {
      this.#cut = undefined;
    }
    const mayCut = CUTTING.includes(command) ||
      command.group === "Real functions";
    if (this.#cut && (mayCut || rounds || command.group === "Arithmetic")) {
      this.#cut.isUsed = true;
    }
    if (mayCut && this.#cut === undefined && ++this.#checks <= MOST_CHECKS) {
      const places = this.#placesIfCut(instruction);
      if (places !== undefined) {
        this.#cut = { symbol: command.symbol, places, isUsed: false };
      }
    }
  };

  /** Does the command twice, with more digits the second time. */
  #placesIfCut(instruction: Instruction): number | undefined {
    const { machine } = this;
    const { precision, stack } = machine;
    const { fuel } = meter;
    const { command } = instruction;
    const count = command === COMMANDS["&mean"] ? stack.length : command.takes;
    if (count > stack.length || count > 10_000) return;
    const operands = stack.slice(stack.length - count) as Num[];
    if (operands.some((value) => value instanceof DcString)) return;
    try {
      const operation = operationOf(command);
      if (operation === undefined) {
        return placesIfMeanIsCut(operands, precision);
      }
      const [a = 0, b = 0] = operands;
      const result = operation(machine, instruction, a, b, 0) as Num;
      machine.precision = 2 * scaleOf(result) + 5 * AMPLE_PLACES;
      const finer = operation(machine, instruction, a, b, 0) as Num;
      return compare(result, finer) === 0 ? undefined : scaleOf(result);
    } catch {
      // It fails or is long, and the run itself will say so.
      return;
    } finally {
      machine.precision = precision;
      meter.fuel = fuel;
    }
  }
}

function placesIfMeanIsCut(
  values: readonly Num[],
  precision: number,
): number | undefined {
  const sum = values.reduce((total, value) => add(total, value), 0);
  const places = Math.max(precision, scaleOf(sum));
  return signOf(remainder(sum, values.length, places)) === 0
    ? undefined
    : places;
}
