import { Calculator } from "../../mod.ts";
import { newMachine, runOn } from "./machine.ts";

/** Runs `program` on `data`: the stack, deepest first, and any error. */
export function feeding(program, data, { maxSteps, ...options } = {}) {
  const pieces = Array.isArray(data) ? [...data] : [data];
  const input = () => pieces.shift() ?? null;
  const calculator = new Calculator({ input, ...options });
  const stack = () => calculator.stack.map(String).join(" ");
  try {
    return {
      output: calculator.runSync(program, { maxSteps }),
      stack: stack(),
    };
  } catch (error) {
    if (error.kind === undefined) throw error;
    const { kind, message, hint, output } = error;
    return { output, stack: stack(), kind, message, hint };
  }
}

/** Like `feeding`, for one column, and with the warnings. */
export function reading(which, data, options) {
  const operand = typeof which === "string" ? `[${which}]` : which;
  const warnings = [];
  const onError = ({ message, hint }) => warnings.push({ message, hint });
  const result = feeding(`${operand} &column`, data, { onError, ...options });
  return { ...result, warnings };
}

/** The values of a column, or the message of its runtime error. */
export function column(which, data, options) {
  const { stack, kind, message } = reading(which, data, options);
  if (kind === undefined) return stack;
  return kind === "runtime" && stack === String(which)
    ? message.replace(" of the data:", ":")
    : `${kind} error, leaving '${stack}': ${message}`;
}

/** `bytes` in pieces that end at `cuts`. */
export function inPieces(bytes, cuts) {
  const edges = [0, ...cuts.toSorted((a, b) => a - b), Infinity];
  return edges.slice(1).map((end, i) => bytes.slice(edges[i], end));
}

/** The output and any error of `program`, on one line, when `text` arrives cut at `cuts`. */
export function inChunks(program, text, cuts) {
  const data = inPieces(new TextEncoder().encode(text), cuts);
  return runOn(newMachine(), program, { data }).text.trim()
    .replace(" of the data", "").replaceAll("\n", " ");
}
