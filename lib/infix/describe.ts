/** Definitions as text: rounded for people to read, or exact for a file. */
import { Fault } from "../language/errors.ts";
import { commandFor } from "../language/spellings.ts";
import { movePoint } from "../number/arithmetic.ts";
import { type Num, scaleOf, signOf } from "../number/decimal.ts";
import { format } from "../number/format.ts";
import { ArithmeticError, meter } from "../number/integer/meter.ts";
import { evaluate, MIN_DIGITS, PRINTED } from "./evaluate.ts";
import { linkWord } from "./link.ts";
import { Execution } from "./run.ts";
import { PRELUDE_ONLY } from "./scope.ts";
import {
  type DeferredDefinition,
  type FunctionDefinition,
  type NumberDefinition,
  signatureOf,
} from "./values/definitions.ts";
import { Fraction } from "./values/exact.ts";
import { Formula, type Term } from "./values/formula.ts";

/** About a millisecond. */
const GLANCE_STEPS = 100_000;
const STYLE = { leadingZero: true, leadingSpace: true };
const CALLED_AS: Readonly<Record<string, string>> = { b: "abs", v: "sqrt" };

/** The value as its word would push it, or `undefined` if that takes long or fails. */
export function quickValue(
  definition: NumberDefinition | DeferredDefinition,
): Num | undefined {
  if (definition.kind === "number" && definition.stored !== undefined) {
    return definition.stored;
  }
  const saved = { ...meter };
  Object.assign(meter, {
    fuel: GLANCE_STEPS,
    ceiling: GLANCE_STEPS,
    memos: [],
  });
  try {
    const run = new Execution(
      linkWord("", definition, []),
      PRELUDE_ONLY,
      undefined,
    );
    const step = evaluate(run, 0, PRINTED).next();
    return step.done ? step.value.rounded : undefined;
  } catch (error) {
    if (!(error instanceof Fault || error instanceof ArithmeticError)) {
      throw error;
    }
  } finally {
    Object.assign(meter, saved);
  }
}

/** A number as a literal that brings no more than `places` places to a result. */
function literalText(x: Num, places: number): string {
  const scale = scaleOf(x);
  if (scale > places) {
    return `(${format(movePoint(x, scale), 10, STYLE)}/10^${scale})`;
  }
  const text = format(x, 10, STYLE);
  return signOf(x) < 0 ? `(${text})` : text;
}

/** It has brackets wherever it needs them as an operand. */
function termText(term: Term, places: number): string {
  if (term instanceof Fraction) {
    return `(${literalText(term.top, places)}/${
      literalText(term.bottom, places)
    })`;
  }
  if (!(term instanceof Formula)) return literalText(term, places);
  const { code, operands } = term;
  const texts = operands!.map((operand) => termText(operand, places));
  if (code === "_") return `(-${texts[0]})`;
  // Empty brackets make `pi()` the built-in one, even if the user has a number `pi`.
  const name = commandFor(code)!.set === "words"
    ? code.slice(1)
    : CALLED_AS[code];
  return name ? `${name}(${texts.join(", ")})` : `(${texts.join(` ${code} `)})`;
}

function numberText({ value, places, isPercentage }: NumberDefinition): string {
  const isDecimal = !(value instanceof Fraction || value instanceof Formula);
  const enough = Math.max(places, MIN_DIGITS);
  // Adding a zero of that scale keeps the places that the value prints with.
  const needsZero = places > MIN_DIGITS &&
    !(isDecimal && scaleOf(value) === places);
  if (
    isPercentage && isDecimal && places <= MIN_DIGITS &&
    scaleOf(value) <= enough
  ) {
    return `${format(movePoint(value, 2), 10, STYLE)}%`;
  }
  const text = termText(value, enough).replace(/^\((.*)\)$/s, "$1");
  return needsZero ? `${text} + 0e-${places}` : text;
}

/** A statement that gives `name` this definition. A number's text uses no name of the user's. */
export function exactText(
  name: string,
  definition: NumberDefinition | FunctionDefinition | DeferredDefinition,
): string {
  if (definition.kind === "number") {
    return `${name} = ${numberText(definition)}`;
  }
  const head = definition.kind === "function"
    ? signatureOf(name, definition)
    : name;
  return `${head} = ${definition.body}`;
}
