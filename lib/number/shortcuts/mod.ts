/**
 * Long arithmetic, made quicker. Each shortcut takes the arithmetic below it,
 * and gives the same digits for less work where it can. None knows another, so
 * one goes by deleting its file and its name here.
 */
import { long, PLAIN_ARITHMETIC } from "../integer/natural.ts";
import { deferredFactors } from "./deferred_factors.ts";
import { leadingBits } from "./leading_bits.ts";
import { paddedConstants } from "./padded_constants.ts";
import { peeledDigits } from "./peeled_digits.ts";
import { powersOfTwo } from "./powers_of_two.ts";
import { printedSteps } from "./printed_steps.ts";
import { roundFactors } from "./round_factors.ts";

/** The last is asked first. */
const QUICKER = [
  deferredFactors,
  leadingBits,
  paddedConstants,
  peeledDigits,
  powersOfTwo,
  printedSteps,
  roundFactors,
].reduce(
  (below, shortcut) => ({ ...below, ...shortcut(below) }),
  PLAIN_ARITHMETIC,
);

/** A short run starts sooner without them. */
export function enableShortcuts(): void {
  Object.assign(long, QUICKER);
}
