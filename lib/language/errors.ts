/** The four kinds of error, and the problems that belong to each. */

/** The kind of an error, which decides the exit status. */
export type ErrorKind = "math" | "parse" | "runtime" | "fatal";

/** A place in a program's text. */
export interface Position {
  /** The name of the file, or a placeholder such as `<stdin>`. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column in characters, from 1. */
  readonly column: number;
}

/** A macro that was running when an error occurred. */
export interface MacroCall {
  /** The register that holds the macro, or the word that called it, as `&square`. */
  readonly register: string | undefined;
  /** The path, if this is a file that `&include` runs. */
  readonly file?: string;
  /** Where it was called. */
  readonly position: Position;
  /** How many nested calls from that position this entry represents. */
  readonly count: number;
}

/**
 * The base class of dc's errors. `message` gives the cause, without the position.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { DcError, evaluate } from "@dc/dc";
 *
 * assert.throws(() => evaluate("7p\n1 0/"), (error) => {
 *   assert(error instanceof DcError);
 *   assert.equal(error.kind, "math");
 *   assert.deepEqual(error.position, { file: "<input>", line: 2, column: 4 });
 *   assert.equal(error.output, "7\n");
 *   return true;
 * });
 * ```
 */
export abstract class DcError extends Error {
  /** Which of the four kinds this is. */
  abstract readonly kind: ErrorKind;
  /** The status that the `dc` command exits with for this kind: 1 to 4. */
  abstract readonly status: number;
  /** Where it happened; `undefined` if the error is not in a program's text. */
  position: Position | undefined;
  /** The running macros, innermost first. A long chain keeps only its two ends. */
  macros: readonly MacroCall[] = [];
  /** A suggestion for what was probably meant, if there is one. */
  hint: string | undefined;
  /** What the program printed before the error, if there is no `output` callback. */
  output = "";
}

/** An operation has no result: division by zero, a number too large to hold. */
export class MathError extends DcError {
  /** The name of the class. */
  override readonly name = "MathError";
  /** Always `"math"`. */
  readonly kind = "math";
  /** Always 1. */
  readonly status = 1;
}

/** The text is not a dc program: an unknown command, an unclosed string. */
export class ParseError extends DcError {
  /** The name of the class. */
  override readonly name = "ParseError";
  /** Always `"parse"`. */
  readonly kind = "parse";
  /** Always 2. */
  readonly status = 2;
}

/** A command cannot run: too few values, a string for a number, a limit. */
export class RuntimeError extends DcError {
  /** The name of the class. */
  override readonly name = "RuntimeError";
  /** Always `"runtime"`. */
  readonly kind = "runtime";
  /** Always 3. */
  readonly status = 3;
}

/** dc cannot continue: a bad option, input that is not text, a failed write. */
export class FatalError extends DcError {
  /** The name of the class. */
  override readonly name = "FatalError";
  /** Always `"fatal"`. */
  readonly kind = "fatal";
  /** Always 4. */
  readonly status = 4;
}

/** The error codes that dialects and hints distinguish, each with its class. */
export const PROBLEMS = {
  divideByZero: MathError,
  negativeRoot: MathError,
  tooLarge: MathError,
  fractionalExponent: MathError,
  negativeExponent: MathError,
  notAnInteger: MathError,
  outsideDomain: MathError,
  negative: MathError,
  overflow: MathError,
  negativeIndex: MathError,
  negativeLevels: MathError,
  indexTooLarge: MathError,

  unknownCommand: ParseError,
  unknownWord: ParseError,
  foreignCharacter: ParseError,
  openString: ParseError,
  badNumber: ParseError,
  capitalExponent: ParseError,
  badRegister: ParseError,
  comma: ParseError,
  badInfix: ParseError,
  twoReadings: ParseError,
  shellRefused: ParseError,

  emptyStack: RuntimeError,
  nothingToStore: RuntimeError,
  emptyRegister: RuntimeError,
  notANumber: RuntimeError,
  notAString: RuntimeError,
  executeNumber: RuntimeError,
  baseTooSmall: RuntimeError,
  inputBaseTooLarge: RuntimeError,
  outputBaseTooLarge: RuntimeError,
  precisionTooLarge: RuntimeError,
  zeroLevels: RuntimeError,
  tooManyLevels: RuntimeError,
  badRead: RuntimeError,
  unsetRegister: RuntimeError,
  assertion: RuntimeError,
  badInclude: RuntimeError,
  badName: RuntimeError,
  tooManyNames: RuntimeError,
  lostFraction: RuntimeError,
  badData: RuntimeError,
  shellFailed: RuntimeError,
  stackTooDeep: RuntimeError,
  callsTooDeep: RuntimeError,
  infixTooDeep: RuntimeError,
  outOfMemory: RuntimeError,
  outOfSteps: RuntimeError,

  cannotInclude: FatalError,
  notText: FatalError,
} as const;

export type Problem = keyof typeof PROBLEMS;

/** The checks that a script asks for. They end it in every dialect, or they would be no use. */
export const CHECKS: readonly Problem[] = ["assertion", "unsetRegister"];

/**
 * An error as first detected, before its position and dialect's wording are
 * added.
 */
export interface Cause {
  readonly problem: Problem;
  readonly message: string;
  /** How to fix it, for cases where that cannot be derived from the program text. */
  readonly hint?: string;
}

/** A `Cause` that can be thrown. */
export class Fault extends Error implements Cause {
  constructor(
    readonly problem: Problem,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** The problems that arise outside a program, with an option or a file. */
export type SystemProblem =
  | "unknownOption"
  | "ambiguousOption"
  | "missingValue"
  | "unwantedValue"
  | "cannotRead"
  | "isDirectory"
  | "cannotWrite";

/** A fatal error that has no position in a program. */
export class SystemError extends FatalError {
  constructor(
    message: string,
    readonly problem?: SystemProblem,
    /** The option or file, as the message shows it. */
    readonly subject = "",
  ) {
    super(message);
  }
}
