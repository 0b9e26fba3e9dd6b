/** What a name can hold. Definitions are immutable, so snapshots share them. */
import type { DcString } from "../../language/program.ts";
import type { Num } from "../../number/decimal.ts";
import type { Term } from "./formula.ts";
import type { Interval } from "./interval.ts";

export interface NumberDefinition {
  readonly kind: "number";
  readonly value: Term;
  /** The largest scale of the numbers that it was computed from. */
  readonly places: number;
  /** For a number from `&define`: its word pushes this, without rounding. */
  readonly stored?: Num;
  /** It was written as a percentage, so that `rate + 1%` has two readings. */
  readonly isPercentage?: boolean;
}

export interface FunctionDefinition {
  readonly kind: "function";
  readonly parameters: readonly string[];
  /** The infix text after the `=`, on one line. */
  readonly body: string;
  /** The body sees only built-in names and the prelude, whatever the user defines. */
  readonly isClosed?: boolean;
}

/** A number of the prelude, or a kept one. It is evaluated where it is used. */
export interface DeferredDefinition extends Omit<FunctionDefinition, "kind"> {
  readonly kind: "deferred";
  readonly isPercentage?: boolean;
}

export interface MacroDefinition {
  readonly kind: "macro";
  readonly macro: DcString;
}

export type Definition =
  | NumberDefinition
  | FunctionDefinition
  | DeferredDefinition
  | MacroDefinition;

/**
 * A name's definitions, latest first. Numbers and calls are looked up separately,
 * so a name can have one of each. Its word means the latest.
 */
export type Meanings = readonly Definition[];

export function signatureOf(
  name: string,
  { parameters }: FunctionDefinition,
): string {
  return `${name}(${parameters.join(", ")})`;
}

/**
 * The numbers in `term`, for the memory guard. It tells terms apart by their fields,
 * so that the guard loads no infix. Formulas share parts, so only the top one counts.
 */
export function numbersIn(term: Term | Interval): Num[] {
  if (typeof term === "number" || "digits" in term) return [term];
  if ("top" in term) return [term.top, term.bottom];
  if ("low" in term) return [term.low, term.high];
  const exact = term.operands?.filter((one) =>
    typeof one === "number" || !("code" in one)
  );
  return [term.value, ...exact ?? []].flatMap(numbersIn);
}

export function isPercentage(definition: Definition | undefined): boolean {
  return definition !== undefined && "isPercentage" in definition &&
    definition.isPercentage!;
}
