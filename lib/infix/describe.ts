/** Definitions as text: rounded for people to read, or exact for a file. */
import { Fault } from "../language/errors.ts";
import { movePoint } from "../number/arithmetic.ts";
import { limbsIn, type Num, scaleOf } from "../number/decimal.ts";
import { format, LEADING_ZERO_STYLE } from "../number/format.ts";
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

/** A number of more limbs than this is slow to format, and long for a line of infix. */
const LONG_LIMBS = 8000;

/** Writes one number as infix that uses no name of the user's. */
class Writer {
  /** The first long whole number, for which the text has `ans`. */
  long: Num | undefined;

  constructor(private readonly places: number) {}

  /** A literal may bring no more places to a result than the value prints with. */
  #literal(x: Num): string {
    const scale = scaleOf(x);
    const isLong = this.long === undefined && limbsIn(x) > LONG_LIMBS;
    if (scale > 0 && (isLong || scale > this.places)) {
      return `(${this.#literal(movePoint(x, scale))}/10^${scale})`;
    }
    if (isLong) this.long = x;
    const text = isLong ? "ans" : format(x, 10, LEADING_ZERO_STYLE);
    return text[0] === "-" ? `(${text})` : text;
  }

  /** The text has brackets wherever it would need them as an operand. */
  term(term: Term): string {
    if (term instanceof Fraction) {
      return `(${this.#literal(term.top)}/${this.#literal(term.bottom)})`;
    }
    if (!(term instanceof Formula)) return this.#literal(term);
    const { code, operands } = term;
    const texts = operands!.map((operand) => this.term(operand));
    if (code === "_") return `(-${texts[0]})`;
    // Empty brackets make `pi()` the built-in one, even if the user has a number `pi`.
    const name = code[0] === "&" ? code.slice(1) : CALLED_AS[code];
    return name
      ? `${name}(${texts.join(", ")})`
      : `(${texts.join(` ${code} `)})`;
  }
}

/** A statement that gives `name` this definition, with `long` as `ans` if that is set. */
export function exactText(
  name: string,
  definition: NumberDefinition | FunctionDefinition | DeferredDefinition,
): { text: string; long?: Num } {
  if (definition.kind !== "number") {
    const head = definition.kind === "function"
      ? signatureOf(name, definition)
      : name;
    return { text: `${head} = ${definition.body}` };
  }
  const { value, places, isPercentage } = definition;
  const writer = new Writer(Math.max(places, MIN_DIGITS));
  const text = writer.term(value);
  const isLiteral = /^[\d.]+$/.test(text);
  const bare = text.replace(/^\((.*)\)$/s, "$1");
  let body = bare;
  // Adding a zero of that scale keeps the places that the value prints with.
  if (places > MIN_DIGITS) body = `${bare} + 0e-${places}`;
  else if (isPercentage) {
    body = isLiteral
      ? `${format(movePoint(value as Num, 2), 10, LEADING_ZERO_STYLE)}%`
      : `(100 * ${text})%`;
  }
  return { text: `${name} = ${body}`, long: writer.long };
}
