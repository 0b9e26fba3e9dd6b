/** Binds compiled code to the definitions that its names have now. */
import { type Num, scaleOf } from "../number/decimal.ts";
import { charge, perCalculator } from "../number/integer/meter.ts";
import { abbreviated } from "../text/bytes.ts";
import {
  type Code,
  Compiler,
  InfixInstruction,
  Op,
  shapeOf,
} from "./compile.ts";
import { PRELUDE_ONLY } from "./scope.ts";
import { parseInfix } from "./syntax/parser.ts";
import { InfixError } from "./syntax/tree.ts";
import type { Vocabulary } from "./syntax/vocabulary.ts";
import type {
  DeferredDefinition,
  Definition,
  FunctionDefinition,
} from "./values/definitions.ts";

export const PARSING_STEPS_PER_CHARACTER = 20;

export type Callable = FunctionDefinition | DeferredDefinition;

/** Code, with the definition for each of its lookups. It lasts for one statement. */
export class Linked {
  /** By lookup: the functions that have been called so far. */
  readonly callees: (Linked | undefined)[] = [];

  constructor(
    readonly code: Code,
    readonly definitions: readonly (Definition | undefined)[],
    readonly arity: number,
  ) {}
}

/** Returns `undefined` if a name has changed so that the text must be parsed again. */
export function link(
  code: Code,
  names: Vocabulary,
  arity = 0,
): Linked | undefined {
  const definitions: (Definition | undefined)[] = [];
  for (const { name, kind, shape } of code.lookups) {
    const definition = names.find(name, kind);
    if (shapeOf(definition) !== shape) return;
    definitions.push(definition);
  }
  return new Linked(code, definitions, arity);
}

/** The latest code for each function's body. It goes when the definition does. */
const bodies = perCalculator(() => new WeakMap<Callable, Code>());

/** Links the body of a function. An error in it names the function. */
export function linkBody(
  name: string,
  callable: Callable,
  scope: Vocabulary,
): Linked {
  const { parameters, body, isClosed } = callable;
  const names = isClosed ? PRELUDE_ONLY : scope;
  const cached = bodies().get(callable);
  const linked = cached && link(cached, names, parameters.length);
  if (linked) return linked;
  charge(PARSING_STEPS_PER_CHARACTER * body.length);
  const compiler = new Compiler(names);
  try {
    // The definition has had its warnings.
    const tree = parseInfix(body, {
      names: compiler,
      parameters,
      tolerate: () => {},
    });
    bodies().set(callable, compiler.compile(tree));
  } catch (error) {
    if (!(error instanceof InfixError)) throw error;
    throw new InfixError(
      error.kind,
      `in ${abbreviated(name)}: ${error.message}`,
      0,
    );
  }
  return link(compiler, names, parameters.length)!;
}

/** The code for a word: a name's value, or a call with these arguments. */
export function linkWord(
  name: string,
  definition: Definition,
  operands: readonly Num[],
): Linked {
  const instructions = operands.map((value) =>
    new InfixInstruction(Op.Constant, 0, "", value)
  );
  // `Op.Name` also calls, where the definition is no number.
  instructions.push(
    new InfixInstruction(Op.Name),
    new InfixInstruction(Op.Return),
  );
  const lookups = [
    { name, kind: "number", shape: shapeOf(definition) } as const,
  ];
  const places = Math.max(0, ...operands.map(scaleOf));
  return new Linked({ instructions, lookups, places, usesAns: false }, [
    definition,
  ], 0);
}
