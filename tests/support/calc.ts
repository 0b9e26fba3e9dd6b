// Runs infix as a script's &calc does, and compares it with the Python oracle.
import assert from "node:assert/strict";
import { bigDigitsOf, scaleOf } from "../../lib/number/decimal.ts";
import { newMachine, runOn } from "./machine.ts";
import { python, pythonRuns } from "./python.ts";

/** No case in the tests needs this many steps, so a runaway fails and does not hang. */
const MOST_STEPS = 3e8;

export const lacksOracle = !pythonRuns("import mpmath");

/** What a dc program prints, with a line for each warning and error. */
export function printed(program, options = {}) {
  const machine = newMachine({ lineLength: 0, ...options });
  const { text, finished } = runOn(machine, program, { most: MOST_STEPS });
  assert(finished, `${program.slice(0, 200)} takes too many steps`);
  return text.trimEnd();
}

export const calc = (text, options) => printed(`[${text}] &calc p`, options);

/** Checks a table of texts and what each prints. */
export function assertTable(table, of = calc) {
  const found = Object.keys(table).map((text) => [text, of(text)]);
  assert.deepEqual(Object.fromEntries(found), table);
}

/** The steps that a program takes. It must not fail. */
export function stepsOf(program) {
  const machine = newMachine();
  const { text, finished } = runOn(machine, program, { most: MOST_STEPS });
  assert.deepEqual({ text, finished }, { text: "", finished: true }, program);
  return machine.steps;
}

/** Returns how many cases had a value. With `mayRefuse`, an undetermined result passes. */
export async function compareWithOracle(cases, mayRefuse = false) {
  const precisions = cases.map((_, i) => [0, 0, 2, 45][i % 4]);
  const answers = await python(
    "infix_oracle.py",
    cases.map((each, i) => ({
      ...each,
      places: Math.max(each.places ?? 0, precisions[i]),
    })),
  );
  let values = 0;
  cases.forEach(({ text }, i) => {
    if (answers[i] === null) return;
    const machine = newMachine();
    const program = `${precisions[i]}k [${text}] &calc`;
    const outcome = runOn(machine, program, { most: MOST_STEPS });
    assert(outcome.finished, text);
    const message = outcome.text.replace(/^.*; the first is used\n/gm, "");
    if (answers[i] === "error") return assert.match(message, /^math: /, text);
    if (mayRefuse && message.startsWith("math: cannot determine")) return;
    assert.equal(message, "", `${text}: ${message}`);
    const [top, bottom] = answers[i].map(BigInt);
    const [result] = machine.stack;
    const [digits, scale] = [bigDigitsOf(result), BigInt(scaleOf(result))];
    assert.equal(digits * bottom, top * 10n ** scale, text);
    assert(scale === 0n || digits % 10n !== 0n, `${text} ends in a zero`);
    assert.equal(machine.precision, precisions[i]);
    values++;
  });
  return values;
}
