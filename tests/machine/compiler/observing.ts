// Ways to see what compiled code does, since its results are the interpreter's.
import assert from "node:assert/strict";
import { entryOf } from "../../../lib/language/parser.ts";
import { meter } from "../../../lib/number/integer/meter.ts";
import { translate } from "../../../lib/machine/compiler/flow.ts";
import { newMachine, runOn, stateOf } from "../../support/machine.ts";

/** Compares the output, steps and state after each line. */
export function assertTiersAgree(lines, options = {}, limits = {}) {
  const [interpreted, compiled] = [false, true].map((compiled) => {
    const machine = newMachine({ compiled, ...options });
    machine.random.seed = 1n;
    return lines.map((line) => {
      const { text, finished } = runOn(machine, line, limits);
      return [line, text, finished, machine.steps, stateOf(machine)];
    });
  });
  assert.deepEqual([lines, compiled], [lines, interpreted]);
}

/**
 * Runs `action`, and returns how often the code compiled meanwhile called each
 * function that `tier.ts` gives it, such as `leave` or `wideAdd`.
 */
export function callsDuring(action) {
  const calls = {};
  const counting = ([name, value]) => {
    if (typeof value !== "function") return [name, value];
    calls[name] ??= 0;
    return [name, (...parts) => (calls[name]++, value(...parts))];
  };
  const original = Function;
  globalThis.Function = new Proxy(original, {
    construct: (_, parts) => (names) =>
      original(...parts)(
        Object.fromEntries(Object.entries(names).map(counting)),
      ),
  });
  try {
    action();
  } finally {
    globalThis.Function = original;
  }
  return calls;
}

/** The calls that `program` makes from compiled code. */
export function callsIn(program, options = {}) {
  const machine = newMachine({ compiled: true, ...options });
  return callsDuring(() => runOn(machine, program));
}

/** The first instruction of the macro in register `name`. */
export function entryIn(machine, name) {
  return entryOf(machine.syntax, machine.register(name.charCodeAt(0)).value);
}

/** The translation of the macro that `setup` stores in f. */
export function translationOf(setup, assumes = {}) {
  const machine = newMachine();
  runOn(machine, setup);
  const entry = entryIn(machine, "f");
  return translate(machine, entry, { base: true, callee: true, ...assumes });
}

/**
 * Whether the compiled macro f runs to its end with this much fuel and room.
 * `setup` must have called it, and leaves its operands on the stack.
 */
export function finishes(setup, { fuel = 1000, room = 1000 }) {
  const machine = newMachine({ compiled: true });
  runOn(machine, setup);
  meter.fuel = fuel;
  return entryIn(machine, "f").compiled(machine.stack.length, 1, room) >= 0;
}
