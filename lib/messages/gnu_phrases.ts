/** What GNU's dc prints for each error, since scripts search for its words. */
import type { CommandName } from "../language/commands.ts";
import type { SystemError } from "../language/errors.ts";
import { DcString, type Value } from "../language/program.ts";
import type { Diagnostic, Machine } from "../machine/state/machine.ts";
import { absolute, compare } from "../number/arithmetic.ts";
import { fromBig, scaleOf } from "../number/decimal.ts";

const BAD_INDEX = "array index must be a nonnegative integer";

/** Whatever is wrong with the count that one of these takes, GNU says the same. */
const BAD_COUNTS: Partial<Record<CommandName, string>> = {
  setPrecision: "scale must be a nonnegative number",
  setInputBase: "input base must be a number between 2 and 16 (inclusive)",
  setOutputBase: "output base must be a number greater than 1",
  quitLevels: "Q command requires a number >= 1",
  storeElement: BAD_INDEX,
  loadElement: BAD_INDEX,
};

function overflowsInt(x: Value | undefined): boolean {
  return x !== undefined && !(x instanceof DcString) &&
    compare(absolute(x), fromBig(2n ** 31n, 0)) >= 0;
}

/** A byte as GNU names it: `'a' (0141)`, or the octal alone if it does not print. */
function named(byte: number): string {
  const octal = byte === 0 ? "0" : `0${byte.toString(8)}`;
  const prints = byte > 32 && byte < 127;
  return prints ? `'${String.fromCharCode(byte)}' (${octal})` : octal;
}

/** GNU warns of each operand in turn, where we warn once. */
function fractionsIn({ stack }: Machine, roles: readonly string[]): string {
  return roles.filter((_, i) => {
    const x = stack.at(i - roles.length)!;
    return !(x instanceof DcString) && scaleOf(x) > 0;
  }).map((role) => `Runtime warning: non-zero scale in ${role}`).join("; ");
}

function phraseFor(
  machine: Machine,
  { cause: { problem }, at }: Diagnostic,
): string | undefined {
  const { name } = at.command;
  switch (problem) {
    case "emptyStack":
    case "nothingToStore":
      // GNU passes over an `r` that has too little to swap.
      return name === "swap" ? undefined : "stack empty";
    case "emptyRegister":
      return `stack register ${named(at.register)} is empty`;
    case "divideByZero":
      return name === "remainder" || name === "modularPower"
        ? "remainder by zero"
        : "divide by zero";
    case "negativeRoot":
      return "square root of negative number";
    case "fractionalExponent":
      return fractionsIn(
        machine,
        name === "modularPower"
          ? ["base", "exponent", "modulus"]
          : ["exponent"],
      );
    case "tooLarge":
      return name === "power"
        ? "Runtime error: exponent too large in raise"
        : "out of memory";
    case "stackTooDeep":
    case "callsTooDeep":
    case "outOfMemory":
      return "out of memory";
    case "unknownCommand":
    case "foreignCharacter":
      return `${named(at.text[0])} unimplemented`;
    case "badRegister": {
      const endsString = machine.frames.depth > 0 ||
        machine.reader!.isExpression;
      return `unexpected ${endsString ? "EOS" : "EOF"}`;
    }
    case "tooManyLevels":
      return "Q command argument exceeded string execution depth";
    case "outOfSteps":
      return;
  }
  const badCount = BAD_COUNTS[name];
  if (badCount !== undefined) {
    return overflowsInt(machine.stack.at(-1))
      ? `value overflows simple integer; punting...; dc: ${badCount}`
      : badCount;
  }
  if (problem !== "notANumber" || name === "rotate") return;
  return name === "squareRoot"
    ? "square root of nonnumeric attempted"
    : "non-numeric value";
}

function holding(message: string, phrase: string | undefined): string {
  return !phrase || message.includes(phrase)
    ? message
    : `${message} (GNU dc: ${phrase})`;
}

/** To be called while the failed command's operands are on the stack. */
export function withGnuPhrase(
  message: string,
  machine: Machine,
  diagnostic: Diagnostic,
): string {
  return holding(message, phraseFor(machine, diagnostic));
}

function systemPhrase({ problem, subject }: SystemError): string | undefined {
  const letter = subject.startsWith("--") ? undefined : subject.slice(1);
  switch (problem) {
    case "unknownOption":
      return letter
        ? `invalid option -- '${letter}'`
        : `unrecognized option '${subject}'`;
    case "ambiguousOption":
      return `option '${subject}' is ambiguous`;
    case "missingValue":
      return letter
        ? `option requires an argument -- '${letter}'`
        : `option '${subject}' requires an argument`;
    case "unwantedValue":
      return `option '${subject}' doesn't allow an argument`;
    case "cannotRead":
    case "isDirectory":
      if (subject === "<stdin>") return "error reading input";
      return problem === "isDirectory"
        ? `Will not attempt to process directory ${subject}`
        : `Could not open file ${subject}`;
    case "cannotWrite":
      return subject === "stdout" ? "error writing to stdout" : undefined;
  }
}

/** For a bad option, or a file that cannot be read or written. */
export function withGnuSystemPhrase(error: SystemError): string {
  return holding(error.message, systemPhrase(error));
}
