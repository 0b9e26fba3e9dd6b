/** What GNU's dc prints for each error, since scripts search for that text. */
import type { CommandName } from "../language/commands.ts";
import type { SystemError } from "../language/errors.ts";
import { DcString, type Value } from "../language/program.ts";
import type { Diagnostic, Machine } from "../machine/state/machine.ts";
import { absolute, compare } from "../number/arithmetic.ts";
import { fromBig, scaleOf } from "../number/decimal.ts";

const BAD_INDEX = "array index must be a nonnegative integer";

/** For these commands, GNU prints one message for any invalid operand. */
const BAD_OPERAND_PHRASES: Partial<Record<CommandName, string>> = {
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

/** A byte as GNU names it: `'a' (0141)`, or only the octal if unprintable. */
function describeByte(byte: number): string {
  const octal = byte === 0 ? "0" : `0${byte.toString(8)}`;
  const isPrintable = byte > 32 && byte < 127;
  return isPrintable ? `'${String.fromCharCode(byte)}' (${octal})` : octal;
}

/** GNU warns about each fractional operand separately, while we warn once. */
function scaleWarnings({ stack }: Machine, roles: readonly string[]): string {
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
      // GNU silently skips an `r` that has fewer than two values to swap.
      return name === "swap" ? undefined : "stack empty";
    case "emptyRegister":
      return `stack register ${describeByte(at.register)} is empty`;
    case "divideByZero":
      return name === "remainder" || name === "modularPower"
        ? "remainder by zero"
        : "divide by zero";
    case "negativeRoot":
      return "square root of negative number";
    case "fractionalExponent":
      return scaleWarnings(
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
      return `${describeByte(at.text[0])} unimplemented`;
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
  const badOperand = BAD_OPERAND_PHRASES[name];
  if (badOperand !== undefined) {
    return overflowsInt(machine.stack.at(-1))
      ? `value overflows simple integer; punting...; dc: ${badOperand}`
      : badOperand;
  }
  if (problem !== "notANumber" || name === "rotate") return;
  return name === "squareRoot"
    ? "square root of nonnumeric attempted"
    : "non-numeric value";
}

function appendPhrase(message: string, phrase: string | undefined): string {
  return !phrase || message.includes(phrase)
    ? message
    : `${message} (GNU dc: ${phrase})`;
}

/** Must be called while the failed command's operands are on the stack. */
export function withGnuPhrase(
  message: string,
  machine: Machine,
  diagnostic: Diagnostic,
): string {
  return appendPhrase(message, phraseFor(machine, diagnostic));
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

/** Like `withGnuPhrase`, for a bad option or a failure to read or write a file. */
export function withGnuSystemPhrase(error: SystemError): string {
  return appendPhrase(error.message, systemPhrase(error));
}
