/**
 * Long arithmetic, made quicker. Each shortcut takes the arithmetic below it,
 * and gives the same digits for less work where it can. None knows another, so
 * one goes by deleting its file and its name here.
 */
import { type LongArithmetic, PLAIN_ARITHMETIC } from "../integer/natural.ts";
import { deferredFactors } from "./deferred_factors.ts";
import { leadingBits } from "./leading_bits.ts";
import { paddedConstants } from "./padded_constants.ts";
import { peeledDigits } from "./peeled_digits.ts";
import { powersOfTwo } from "./powers_of_two.ts";
import { printedSteps } from "./printed_steps.ts";

/** The last is asked first. */
export const long: LongArithmetic = [
  deferredFactors,
  leadingBits,
  paddedConstants,
  peeledDigits,
  powersOfTwo,
  printedSteps,
].reduce(
  (below, shortcut) => ({ ...below, ...shortcut(below) }),
  PLAIN_ARITHMETIC,
);
