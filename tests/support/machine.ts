import { LineReader } from "../../lib/language/lines.ts";
import { DcString } from "../../lib/language/program.ts";
import { encodeText, visibleBytes } from "../../lib/text/bytes.ts";
import { makeMachine } from "../../lib/runtime/library/options.ts";
import { run } from "../../lib/machine/interpreter.ts";
import "../../lib/runtime/features.ts";
import { buildReport } from "../../lib/messages/error_report.ts";
import { diagnosticOf } from "../../lib/runtime/driver.ts";
import { viewOf } from "../../lib/machine/state/snapshot.ts";
import { CompiledTier } from "../../lib/machine/compiler/tier.ts";
import { bigDigitsOf, scaleOf } from "../../lib/number/decimal.ts";

/** With `compiled`, every macro is compiled the first time that it runs. */
export function newMachine({ compiled = false, ...options } = {}) {
  const machine = makeMachine(options);
  if (compiled) machine.accelerator = new CompiledTier(machine, true);
  return machine;
}

/** Printed lines show control bytes as escapes. */
function printed(machine) {
  const bytes = machine.output.take();
  const lines = [];
  for (let start = 0; start <= bytes.length;) {
    const end = (bytes.indexOf(10, start) + 1 || bytes.length + 1) - 1;
    lines.push(visibleBytes(bytes.subarray(start, end)));
    start = end + 1;
  }
  return lines.join("\n");
}

/**
 * Runs a program as a script would, and returns its output with a line for
 * each error in place. `slices` gives the steps of each run, over and over,
 * and `data` the pieces of input for `&read`.
 */
export function runOn(
  machine,
  program,
  { slices = [1e6], most = 1e9, data = [] } = {},
) {
  const bytes = typeof program === "string" ? encodeText(program) : program;
  machine.reader = new LineReader(machine.syntax, "t").pushAll(bytes);
  machine.ceiling = most;
  const errors = [];
  let text = "";
  for (let turn = 0; machine.steps < most; turn++) {
    const pause = run(machine, slices[turn % slices.length]);
    text += printed(machine);
    if (pause.kind === "long") break;
    if (pause.kind === "input" || pause.kind === "quit") {
      machine.abandonLine();
      return { text, errors, finished: true };
    }
    if (pause.kind === "data") {
      pause.supply(data.length > 0 ? { bytes: data.shift(), line: 1 } : null);
    }
    const cause = pause.kind === "read" ? machine.answer(null) : pause.cause;
    if (cause === undefined) continue;
    const diagnostic = diagnosticOf(machine, cause, pause.kind === "warning");
    const { error } = buildReport(machine, diagnostic);
    text += `${error.kind}: ${error.message}\n`;
    errors.push({ position: error.position, macros: error.macros });
    if (diagnostic.goesOn) continue;
    machine.abandonLine();
    return { text, errors, finished: true };
  }
  machine.abandonLine();
  return { text, errors, finished: false };
}

function plain(value) {
  if (value === undefined) return "unset";
  if (value instanceof DcString) return [...value.bytes];
  const kind = typeof value === "number"
    ? "plain"
    : typeof value.digits === "number"
    ? "short"
    : "long";
  const negativeZero = Object.is(value, -0) || Object.is(value.digits, -0);
  return `${kind} ${negativeZero ? "-" : ""}${bigDigitsOf(value)}e-${
    scaleOf(value)
  }`;
}

/** All of a machine's state, as data that `deepEqual` can compare. */
export function stateOf(machine) {
  const { stack, registers, names, ...parameters } = viewOf(machine);
  const elements = (array) =>
    array && [array.length, ...array.entries().map(([i, x]) => [i, plain(x)])];
  const contents = [...registers].map(([id, register]) => [
    machine.syntax.registerName(id),
    {
      values: [...register.covered, register.value].map(plain),
      array: elements(register.array),
      covered: register.coveredArrays.map((
        { level, array },
      ) => [level, elements(array)]),
    },
  ]);
  return {
    ...parameters,
    stack: stack.map(plain),
    registers: new Map(contents),
    names: [...names].map(([name, meanings]) => [
      name,
      meanings.map((each) => each.macro ? plain(each.macro) : each),
    ]),
  };
}
