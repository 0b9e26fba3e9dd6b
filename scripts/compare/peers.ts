/**
 * The other dc implementations (peers), and where ours differs from them on
 * purpose. `docs/dialects.md` describes each difference.
 */
import type { CommandName } from "../../lib/language/commands.ts";
import type { DialectName } from "../../lib/language/dialects.ts";
import {
  DcString,
  type Instruction,
  type Value,
} from "../../lib/language/program.ts";
import type { Machine } from "../../lib/machine/state/machine.ts";
import { absolute, compare } from "../../lib/number/arithmetic.ts";
import { logarithmOf, scaleOf, signOf } from "../../lib/number/decimal.ts";
import { parseArguments } from "../../lib/cli/options/table.ts";

/** One command, just run by our machine. */
export interface Step {
  readonly name: CommandName;
  readonly instruction: Instruction;
  readonly operands: readonly Value[];
  /** The values that replaced the operands. */
  readonly results: readonly Value[];
  readonly failed: boolean;
  /** A tail call was among the running macros. */
  readonly inTailCall: boolean;
  /** The commands that ran before it. */
  readonly earlier: ReadonlySet<CommandName>;
  readonly machine: Machine;
}

export interface Peer {
  readonly dialect: DialectName;
  readonly command: string;
  /** A program that triggers one of these is not compared. */
  readonly knownDifferences: Readonly<Record<string, (step: Step) => boolean>>;
  /** The known difference that these arguments trigger, if any. */
  argumentDifference(args: readonly string[]): string | undefined;
}

function numbers(values: readonly Value[]) {
  return values.flatMap((value) => value instanceof DcString ? [] : [value]);
}

function isOneOf({ name }: Step, ...names: CommandName[]): boolean {
  return names.includes(name);
}

const TAKE_A_COUNT: CommandName[] = [
  "setPrecision",
  "setInputBase",
  "setOutputBase",
  "loadElement",
  "storeElement",
  "quitLevels",
  "rotate",
];

const GNU: Peer["knownDifferences"] = {
  "negative zero": (step) =>
    numbers(step.results).some((x) => signOf(x) === 0) &&
    (step.instruction.text[0] === 95 ||
      (isOneOf(
        step,
        "power",
        "multiply",
        "divide",
        "remainder",
        "divideWithRemainder",
        "modularPower",
      ) &&
        numbers(step.operands).some((x) => signOf(x) < 0))),
  "| with a precision or a fraction": (step) =>
    step.name === "modularPower" &&
    (step.machine.precision > 0 || numbers(step.operands).some(scaleOf)),
  "zero to a negative power": (step) => step.name === "power" && step.failed,
  "1Q, and Q in a tail call": (step) =>
    step.name === "quitLevels" &&
    (step.inTailCall ||
      numbers(step.operands).some((x) => signOf(x) !== 0 && compare(x, 2) < 0)),
  "q in a tail call continues its macro": (
    { name, inTailCall, instruction },
  ) => name === "quit" && inTailCall && instruction.next !== null,
  "a failed command drops its operands": (step) =>
    step.failed && isOneOf(step, "squareRoot", ...TAKE_A_COUNT),
  // For a printable character, GNU's message can be filtered from its output.
  "an unprintable command": ({ name, instruction }) =>
    name === "invalid" &&
    (instruction.text[0] < 33 || instruction.text[0] > 126),
  "a string compares as equal": ({ instruction, failed }) =>
    instruction.command.conditional && failed,
  "a count below 1 or beyond 2^31": (step) =>
    isOneOf(step, "character", ...TAKE_A_COUNT) &&
    numbers(step.operands.slice(-1)).some((x) =>
      signOf(x) !== 0 && (compare(absolute(x), 1) < 0 || logarithmOf(x) > 9)
    ),
  "a register that has only an array": ({ instruction, machine }) =>
    instruction.command.hasRegister &&
    !machine.register(instruction.register).written,
};

const HOWARD: Peer["knownDifferences"] = {
  "a zero loses its scale": ({ results }) =>
    numbers(results).some((x) => signOf(x) === 0 && scaleOf(x) > 0),
  "P of a fraction": (step) =>
    step.name === "printBytes" && numbers(step.operands).some(scaleOf),
  "reading an element lengthens its array": ({ name, earlier }) =>
    name === "arrayLength" && earlier.has("loadElement"),
  "an index, count or precision beyond 10^5": (step) =>
    isOneOf(step, "loadElement", "storeElement", "setPrecision") &&
    numbers(step.operands.slice(-1)).some((x) => logarithmOf(x) > 5),
  "~ drops a sign at precision 0": ({ name, machine, operands }) =>
    name === "divideWithRemainder" && machine.precision === 0 &&
    numbers(operands).some((x) => signOf(x) < 0),
  "a loaded element follows a later store": ({ name, earlier }) =>
    name === "storeElement" && earlier.has("loadElement"),
  "a bad index with no value to store": ({ name, operands }) =>
    name === "storeElement" && operands.length === 1,
  "an empty string": ({ results }) =>
    results.some((value) => value instanceof DcString && value.length === 0),
  "a string in an array": (step) =>
    step.name === "storeElement" && step.operands[0] instanceof DcString,
};

function howardArgumentDifference(args: readonly string[]): string | undefined {
  const kinds = new Set(
    parseArguments(args).map(({ name }) => name === "operand"),
  );
  if (kinds.size > 1) return "a file operand beside -e or -f";
}

function banner(command: string): string {
  try {
    const { stdout } = new Deno.Command(command, { args: ["--version"] })
      .outputSync();
    return new TextDecoder().decode(stdout);
  } catch {
    return "";
  }
}

/** GNU's dc as `dc` on the path, and Howard's from `HOWARD_DC`. */
export function findPeers(): Peer[] {
  const peers: Peer[] = [];
  const howard = Deno.env.get("HOWARD_DC");
  if (howard) {
    if (!banner(howard)) throw new Error(`HOWARD_DC does not run: ${howard}`);
    peers.push({
      dialect: "howard",
      command: howard.includes("/") ? Deno.realPathSync(howard) : howard,
      knownDifferences: HOWARD,
      argumentDifference: howardArgumentDifference,
    });
  }
  if (banner("dc").includes("GNU")) {
    peers.push({
      dialect: "gnu",
      command: "dc",
      knownDifferences: GNU,
      argumentDifference: () => undefined,
    });
  }
  return peers;
}
