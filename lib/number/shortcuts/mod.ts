/**
 * Optimisations for long arithmetic. Each shortcut wraps the next layer, and
 * gives the same digits for less work where it can. They are independent: to
 * remove one, delete its file and its name here.
 */
import { long, PLAIN_ARITHMETIC } from "../integer/natural.ts";
import { deferredFactors } from "./deferred_factors.ts";
import { leadingBits } from "./leading_bits.ts";
import { paddedConstants } from "./padded_constants.ts";
import { peeledDigits } from "./peeled_digits.ts";
import { powersOfTwo } from "./powers_of_two.ts";
import { printedSteps } from "./printed_steps.ts";
import { roundFactors } from "./round_factors.ts";

/** The last shortcut in the list is tried first. */
const WITH_SHORTCUTS = [
  deferredFactors,
  leadingBits,
  paddedConstants,
  peeledDigits,
  powersOfTwo,
  printedSteps,
  roundFactors,
].reduce(
  (next, shortcut) => ({ ...next, ...shortcut(next) }),
  PLAIN_ARITHMETIC,
);

/** Shortcuts are off by default, so that a short run need not load them. */
export function enableShortcuts(): void {
  Object.assign(long, WITH_SHORTCUTS);
}
