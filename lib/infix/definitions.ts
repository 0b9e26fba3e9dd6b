/** What a name can hold. Definitions are immutable, so snapshots share them. */
import type { DcString } from "../language/program.ts";
import type { Num } from "../number/decimal.ts";

export interface NumberDefinition {
  readonly kind: "number";
  readonly value: Num;
  /** The largest scale of the numbers that it was computed from. */
  readonly places: number;
  /** For a number from `&define`: its word pushes this, without rounding. */
  readonly stored?: Num;
}

export interface FunctionDefinition {
  readonly kind: "function";
  readonly parameters: readonly string[];
  /** The infix text after the `=`. */
  readonly body: string;
}

export interface MacroDefinition {
  readonly kind: "macro";
  readonly macro: DcString;
}

export type Definition =
  | NumberDefinition
  | FunctionDefinition
  | MacroDefinition;

/**
 * A name's definitions, latest first. Numbers and calls are looked up separately,
 * so a name can have one of each. Its word means the latest.
 */
export type Meanings = readonly Definition[];
