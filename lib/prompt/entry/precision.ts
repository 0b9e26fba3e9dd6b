/** The precision that what Tab offers needs, found by trying it. */
import { precisionFor } from "../../advice/programs.ts";
import { type Command, COMMANDS } from "../../language/commands.ts";
import { DcString, type Value } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import { round } from "../../mathematics/rounding.ts";
import { compare, subtract } from "../../number/arithmetic.ts";
import {
  logarithmOf,
  type Num,
  scaleOf,
  signOf,
} from "../../number/decimal.ts";
import { decodeText, encodeText } from "../../text/bytes.ts";
import { type Cut, Cuts } from "./cuts.ts";
import { splitEntry } from "./entry.ts";
import { AMPLE_PLACES, type Preview, preview, settingOf } from "./preview.ts";
import { trialOf } from "./trial.ts";

/** An offer has this many places right, and this many significant digits. */
const RIGHT_DIGITS = 12;
const ROUNDED_PLACES = 15;
const MOST_OFFERED = 120;
/** The true value is taken from a run to these places, of which the last are not trusted. */
const [FINE_PLACES, TRUSTED_PLACES] = [260, 180];
/** Only the top of a tall stack is compared. */
const MOST_COMPARED = 1000;

/** Its result jumps, so that 1/3*3 must count as 1 and not as .999. */
function isStepwise(command: Command): boolean {
  return ["Rounding", "Integers", "Bits", "Comparison"].includes(
    command.group,
  ) ||
    command === COMMANDS.truncate;
}

function trusted(value: Value): Value {
  return value instanceof DcString || scaleOf(value) <= TRUSTED_PLACES
    ? value
    : round(value, TRUSTED_PLACES);
}

/** What cutting leaves of a zero, as in 1/3*3-1. */
function isResidue(value: Value): boolean {
  return !(value instanceof DcString) && scaleOf(value) === FINE_PLACES &&
    signOf(trusted(value) as Num) === 0;
}

interface Outcome {
  /** What it printed or stored, and then what it left. */
  readonly values: readonly Value[];
  readonly fails: boolean;
  readonly cuts: Cuts;
}

/** `undefined` if it takes too long. */
function outcomeOf(
  machine: Machine,
  code: string,
  isFine: boolean,
): Outcome | undefined {
  const values: Value[] = [];
  const cuts = new Cuts(machine);
  const { shown, aside, error } = trialOf(
    machine,
    code,
    (instruction, copy) => {
      const [{ command }, { stack }] = [instruction, copy];
      const first = Math.max(stack.length - command.takes, 0);
      for (let at = first; isFine && at < stack.length; at++) {
        if (isStepwise(command) || isResidue(stack[at])) {
          stack[at] = trusted(stack[at]);
        }
      }
      cuts.observe(instruction, copy);
      if (["Printing", "Registers"].includes(command.group)) {
        values.push(...stack.slice(first));
      }
    },
  );
  if (aside !== undefined) return;
  values.push(...shown.stack.slice(-MOST_COMPARED));
  return {
    values: isFine ? values.map(trusted) : values,
    fails: error !== undefined,
    cuts,
  };
}

function isNear(value: Value, truth: Value | undefined): boolean {
  if (value === truth) return true;
  // Text that is made from a number has as many places as that had.
  if (value instanceof DcString) return truth instanceof DcString;
  if (truth === undefined || truth instanceof DcString) return false;
  const error = subtract(value, truth);
  const size = signOf(truth) === 0 ? 0 : Math.min(logarithmOf(truth), 0);
  return signOf(error) === 0 || logarithmOf(error) < size - RIGHT_DIGITS;
}

/** Where the true value is short, as that of 1/3*3 is, rounding gives it exactly. */
function madeExact(
  machine: Machine,
  code: string,
  postfix: readonly string[],
  tried: Outcome,
  truth: Outcome,
): string {
  const isExact = (outcome: Outcome | undefined): boolean =>
    outcome?.values.every((value, i) =>
      value === truth.values[i] || value instanceof DcString ||
      compare(value, truth.values[i] as Num) === 0
    ) ?? false;
  const expression = postfix.join(" ");
  const rounded = code.replace(
    expression,
    () => `${expression} ${ROUNDED_PLACES} &round`,
  );
  return !isExact(tried) && isExact(outcomeOf(machine, rounded, false))
    ? rounded
    : code;
}

/**
 * A rewriting, after the precision that gives it the value that was typed;
 * `undefined` if there is none. What cannot be tried is judged by its form.
 */
export function withPrecision(
  machine: Machine,
  code: string,
  { cuts, aside }: Preview,
  postfix?: readonly string[],
): string | undefined {
  const at = (places: number): string =>
    places > machine.precision
      ? `${settingOf(places, machine.inputBase)} ${code}`
      : code;
  const cut = cuts.under(Infinity).find(() => true);
  const isTried = aside === undefined &&
    splitEntry(machine.syntax, code).parts.length === 1;
  if (cut ? cut.isChosen : isTried && !cuts.isUnsure) return code;

  const truth = isTried ? outcomeOf(machine, at(FINE_PLACES), true) : undefined;
  if (truth === undefined) {
    const places = precisionFor(postfix ?? code.split(/\s+/));
    if (cut && places === 0) return;
    return places === undefined
      ? undefined
      : at(places && Math.max(places, AMPLE_PLACES));
  }
  if (truth.cuts.underflows(TRUSTED_PLACES - RIGHT_DIGITS)) return;
  for (
    let places = AMPLE_PLACES;
    places <= MOST_OFFERED;
    places += AMPLE_PLACES
  ) {
    const tried = outcomeOf(machine, at(places), false);
    if (
      tried === undefined || tried.cuts.remainderPrecision > machine.precision
    ) return;
    const agrees = tried.fails === truth.fails &&
      (truth.fails ||
        tried.values.every((value, i) => isNear(value, truth.values[i])));
    if (!agrees) continue;
    const isExpression = postfix !== undefined && !truth.fails;
    return isExpression
      ? madeExact(machine, at(places), postfix, tried, truth)
      : at(places);
  }
}

/** dc whose preview says that digits were cut, with a precision that keeps them. */
export function withoutCut(
  machine: Machine,
  text: string,
  { origin, base }: Cut,
): string | undefined {
  const { source } = origin.macro;
  const lines = text.split("\n");
  const head = encodeText(
    lines.slice(0, source.line - 1).map((line) => `${line}\n`).join(""),
  ).length;
  const before = decodeText(
    encodeText(text).subarray(0, head + origin.start - source.start),
  );
  const setting = settingOf(AMPLE_PLACES, base);
  // At the start it may be overruled, or change a remainder that comes before the cut.
  return [
    `${settingOf(AMPLE_PLACES, machine.inputBase)} ${text}`,
    `${before}${/\S$/.test(before) ? " " : ""}${setting} ${
      text.slice(before.length)
    }`,
  ].find((code) => {
    const { cut, cuts, error } = preview(machine, code);
    return !cut && !error && cuts.remainderPrecision < AMPLE_PLACES;
  });
}
