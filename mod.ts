/**
 * `dc`, the arbitrary-precision reverse-Polish calculator, as a library. It
 * needs no permissions, and runs in Deno, Node and browsers.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { evaluate } from "@dc/dc";
 *
 * assert.equal(evaluate("2 64 ^ p"), "18446744073709551616\n");
 * ```
 *
 * @module
 */
export {
  calculate,
  Calculator,
  evaluate,
} from "./lib/runtime/library/calculator.ts";
export type { StackValue } from "./lib/runtime/library/values.ts";
export type {
  CalculatorOptions,
  RunOptions,
} from "./lib/runtime/library/options.ts";
export type { DialectName } from "./lib/language/dialects.ts";
export {
  DcError,
  type ErrorKind,
  FatalError,
  type MacroCall,
  MathError,
  ParseError,
  type Position,
  RuntimeError,
} from "./lib/language/errors.ts";
