/** The commands that run infix: `&calc`, a word that infix defined, and a line under `--calc`. */
import {
  Calculation,
  fromStack,
  type InfixResult,
  type Parsed,
} from "../../infix/calculation.ts";
import { NameScope } from "../../infix/scope.ts";
import { MAX_LENGTH } from "../../infix/syntax/parser.ts";
import { statementsIn } from "../../infix/syntax/statements.ts";
import {
  type NumberDefinition,
  signatureOf,
} from "../../infix/values/definitions.ts";
import type { Words } from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import { DcString, type Instruction } from "../../language/program.ts";
import { perCalculator } from "../../number/integer/meter.ts";
import { abbreviated } from "../../text/bytes.ts";
import type { Work } from "../../work/protocol.ts";
import type { Machine } from "../state/machine.ts";
import type { Behaviour } from "./control.ts";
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
    // A character has at most four bytes, so a truncated text still exceeds the limit.
    pieces = statementsIn(infixText(string, 4 * MAX_LENGTH + 4));
    cache?.set(string, pieces);
  }
  return pieces;
}

function calc(machine: Machine): Routine {
  const { stack, precision, settings: { point } } = machine;
  const string = stack.at(-1);
  if (!(string instanceof DcString)) {
    throw new Fault("notAString", "'&calc' needs a string, such as [1 + 2]");
  }
  // The prompt runs a line of infix this way. Only there is `ans` exact.
  const isTyped = string.source.typed && machine.frames.depth === 0;
  let operands = 1;
  function* ans(): Work<NumberDefinition> {
    if (stack.length < 2) noAns();
    operands = 2;
    const value = numeric(stack.at(-2)!);
    const { lastAnswer: answer } = machine;
    const isOnTop = isTyped && answer?.rounded === value &&
      answer.depth === stack.length - 1;
    return isOnTop ? yield* answer.exact() : fromStack(value);
  }
  const warned = isTyped ? undefined : warnedRules();
  const calculation = new Calculation(new NameScope(machine.names), {
    precision,
    point,
    warned,
    ans,
  });

  function* work(text: DcString): Work<void> {
    let answer: InfixResult | undefined;
    for (const piece of statementsOf(machine, text)) {
      answer = yield* calculation.perform(piece);
    }
    const { pending } = calculation.scope;
    if (pending) machine.names.defineAll(pending);
    stack.pop();
    if (answer === undefined) return;
    if (operands === 2) stack.pop();
    stack.push(answer.rounded);
    if (isTyped) machine.lastAnswer = { ...answer, depth: stack.length };
  }
  return new Routine(work(string), undefined, () => calculation.held());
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
    const needs = `${count === 1 ? "a value" : `${count} values`} for ${
      signatureOf(name, definition)
    }`;
    const holds = stack.length === 0
      ? "is empty"
      : `holds only ${stack.length}`;
    throw new Fault(
      "emptyStack",
      `'&${name}' needs ${needs}, but the stack ${holds}`,
    );
  }
  const operands = stack.slice(stack.length - count).map(numeric);
  const calculation = new Calculation(scope, {
    precision,
    point: undefined,
    ans: noAns,
  });
  function* work(): Work<void> {
    const result = yield* calculation.word(name, definition!, operands);
    stack.splice(stack.length - count, count, result);
  }
  return new Routine(work(), undefined, () => calculation.held());
}

export const CALC_WORDS: Record<
  Words<"calc"> | "infixWord" | "infixLine",
  Behaviour
> = {
  "&calc": asTask(calc),
  infixWord: asTask(infixWord),
  infixLine: asTask(infixLine),
};
