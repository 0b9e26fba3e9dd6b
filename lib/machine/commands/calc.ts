/** The commands that run infix: `&calc`, a word that infix defined, and a line under `--calc`. */
import {
  Calculation,
  type Context,
  fromStack,
  type InfixResult,
  type Parsed,
} from "../../infix/calculation.ts";
import { quickValueOf } from "../../infix/quick.ts";
import { NameScope } from "../../infix/scope.ts";
import { statementsIn } from "../../infix/syntax/statements.ts";
import {
  type NumberDefinition,
  signatureOf,
} from "../../infix/values/definitions.ts";
import type { Words } from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import {
  DcString,
  type Instruction,
  type Value,
} from "../../language/program.ts";
import type { Num } from "../../number/decimal.ts";
import { perCalculator } from "../../number/integer/meter.ts";
import { abbreviated } from "../../text/bytes.ts";
import type { Work } from "../../work/protocol.ts";
import type { Machine } from "../state/machine.ts";
import { type Behaviour, shortStack } from "./control.ts";
import { infixLine, infixText, noAns } from "./infix_lines.ts";
import { numeric } from "./operations.ts";
import { asTask, Routine } from "./routine.ts";

/** The statements of each string that a macro has passed to `&calc`. */
const parsedTexts = perCalculator(() => new WeakMap<DcString, Parsed[]>());
const warnedRules = perCalculator(() => new Set<string>());

function statementsOf(machine: Machine, string: DcString): Parsed[] {
  // Text outside a macro runs once, so caching it would only cost time.
  const cache = machine.frames.depth > 0 ? parsedTexts() : undefined;
  let pieces = cache?.get(string);
  if (pieces === undefined) {
    pieces = statementsIn(infixText(string));
    cache?.set(string, pieces);
  }
  return pieces;
}

/**
 * One run of `&calc`. Its generators are methods, because V8 gives each new generator
 * function a prototype of its own, which would cost more than a short text does.
 */
class Calc implements Context {
  readonly precision: number;
  readonly point: Context["point"];
  readonly warned: Context["warned"];
  readonly trustsBodies: Context["trustsBodies"];
  readonly calculation: Calculation;
  /** The prompt runs a line of infix through `&calc`. Only there is `ans` exact. */
  readonly #isTyped: boolean;
  #usesAns = false;

  constructor(
    private readonly machine: Machine,
    private readonly text: DcString,
  ) {
    this.precision = machine.precision;
    this.point = machine.settings.point;
    this.trustsBodies = machine.settings.restores;
    this.#isTyped = text.source.typed && machine.frames.depth === 0;
    this.warned = this.#isTyped ? undefined : warnedRules();
    this.calculation = new Calculation(new NameScope(machine.names), this);
  }

  *ans(): Work<NumberDefinition> {
    const { stack, lastAnswer } = this.machine;
    if (stack.length < 2) noAns();
    this.#usesAns = true;
    const value = numeric(stack.at(-2)!);
    const isOnTop = this.#isTyped && lastAnswer?.rounded === value &&
      lastAnswer.depth === stack.length - 1;
    return isOnTop ? yield* lastAnswer.exact() : fromStack(value);
  }

  *work(): Work<void> {
    const { machine, calculation } = this;
    const { stack } = machine;
    let result: InfixResult | undefined;
    for (const statement of statementsOf(machine, this.text)) {
      result = yield* calculation.perform(statement);
    }
    const { pending } = calculation.scope;
    if (pending) machine.names.defineAll(pending);
    stack.pop();
    if (result === undefined) return;
    if (this.#usesAns) stack.pop();
    stack.push(result.rounded);
    if (this.#isTyped) machine.lastAnswer = { ...result, depth: stack.length };
  }
}

function calc(machine: Machine): Routine {
  const text = machine.stack.at(-1);
  if (!(text instanceof DcString)) {
    throw new Fault("notAString", "'&calc' needs a string, such as [1 + 2]");
  }
  const run = new Calc(machine, text);
  return new Routine(run.work(), undefined, () => run.calculation.held());
}

const generalCalc = asTask(calc);

/** Returns whether the text is plain arithmetic, which needs no task. */
function quickCalc({ stack, precision, settings, task }: Machine): boolean {
  const text = stack[stack.length - 1];
  if (task !== null || !(text instanceof DcString)) return false;
  if (text.source.typed || settings.point === ",") return false;
  const rounded = quickValueOf(text, precision);
  if (rounded !== undefined) stack[stack.length - 1] = rounded;
  return rounded !== undefined;
}

function* replaceTop(
  stack: Value[],
  count: number,
  work: Work<Num>,
): Work<void> {
  const result = yield* work;
  for (let left = count; left > 0; left--) stack.pop();
  stack.push(result);
}

/** A word that is no macro and no stored number: infix's, the prelude's, or unknown. */
function infixWord(machine: Machine, { name }: Instruction): Routine {
  const { stack, precision, names } = machine;
  const scope = new NameScope(names);
  const definition = scope.word(name);
  if (definition === undefined) {
    throw new Fault("unknownWord", `'&${abbreviated(name)}' is not a word`);
  }
  const count = definition.kind === "function"
    ? definition.parameters.length
    : 0;
  if (definition.kind === "function" && stack.length < count) {
    const purpose = ` for ${signatureOf(name, definition)}`;
    throw new Fault(
      "emptyStack",
      shortStack(`&${name}`, count, stack.length, purpose),
    );
  }
  const operands = stack.slice(stack.length - count).map(numeric);
  const calculation = new Calculation(scope, {
    precision,
    point: undefined,
    ans: noAns,
  });
  const work = replaceTop(
    stack,
    count,
    calculation.word(name, definition, operands),
  );
  return new Routine(work, undefined, () => calculation.held());
}

export const CALC_WORDS: Record<
  Words<"calc"> | "infixWord" | "infixLine",
  Behaviour
> = {
  "&calc": (machine, instruction) =>
    quickCalc(machine) ? undefined : generalCalc(machine, instruction),
  infixWord: asTask(infixWord),
  infixLine,
};
