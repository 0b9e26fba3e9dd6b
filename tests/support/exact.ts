// Exact fractions, as an oracle for the machine's results.
import assert from "node:assert/strict";
import { literalOf } from "../../scripts/compare/programs.ts";
import { onEachEngine } from "./engines.ts";
import { newMachine, runOn, stateOf } from "./machine.ts";

export const ten = (n) => 10n ** BigInt(n);
export const abs = (x) => x < 0n ? -x : x;

export function decimalOf(digits, scale) {
  return { digits, scale, unit: ten(scale), text: literalOf(digits, scale) };
}

/** The fraction top/bottom, truncated at `scale`, in the format of `stateOf`. */
export function truncated(top, bottom, scale) {
  const digits = top * ten(scale) / bottom;
  const safe = abs(digits) <= BigInt(Number.MAX_SAFE_INTEGER);
  const safeKind = scale === 0 ? "plain" : "short";
  const kind = safe ? safeKind : "long";
  return `${kind} ${digits}e-${scale}`;
}

/**
 * Asserts that `command` leaves `want`, interpreted and compiled, on each
 * engine.
 */
export function assertLeaves(operands, command, k, ...want) {
  onEachEngine(() => {
    for (const compiled of [false, true]) {
      const machine = newMachine({ compiled });
      const program = `${k}k ${operands.join(" ")} [${command}]x`;
      assert.equal(runOn(machine, program).text, "");
      assert.deepEqual(stateOf(machine).stack, want);
    }
  });
}
