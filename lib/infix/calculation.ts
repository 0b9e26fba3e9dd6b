/** Performs the statements of one text. Its definitions take effect only if all succeed. */
import type { Point } from "../data/written.ts";
import type { Cause } from "../language/errors.ts";
import { type Num, scaleOf } from "../number/decimal.ts";
import { charge } from "../number/integer/meter.ts";
import { shouldPauseAfter, type Work } from "../work/protocol.ts";
import { type Code, Compiler } from "./compile.ts";
import { evaluate, PRINTED, toDefinition } from "./evaluate.ts";
import {
  link,
  type Linked,
  linkWord,
  PARSING_STEPS_PER_CHARACTER,
} from "./link.ts";
import { Execution } from "./run.ts";
import type { NameScope } from "./scope.ts";
import {
  parseStatement,
  type Statement,
  type StatementText,
} from "./syntax/statements.ts";
import {
  type Definition,
  type NumberDefinition,
  numbersIn,
} from "./values/definitions.ts";

/** The steps that a statement costs, besides its parsing and its operations. */
const STATEMENT_STEPS = 50;

/** A statement's text, and its latest parse, which serves until a name changes its kind. */
export interface Parsed extends StatementText {
  statement?: Statement;
  code?: Code;
}

/** The value of an expression. */
export interface InfixResult {
  readonly rounded: Num;
  /** Set for `hex(x)` and its like. */
  readonly base: number | undefined;
  /** The value as a name would keep it. For a large formula, that is more work. */
  exact(): Work<NumberDefinition>;
}

export interface Context {
  readonly precision: number;
  readonly point: Point | undefined;
  /**
   * For `&calc` in a script, which keeps the released reading of some ambiguous text:
   * the rules that have had their warning. Elsewhere such text is an error.
   */
  readonly warned?: Set<string>;
  readonly trustsBodies?: boolean;
  /** Throws if there is no value. */
  ans(): Work<NumberDefinition>;
}

export class Calculation {
  #run: Execution | undefined;

  constructor(readonly scope: NameScope, private readonly context: Context) {}

  /** The numbers in use, for the memory guard. */
  held(): Num[] {
    const terms = [...this.#run?.stack ?? []];
    for (const definitions of this.scope.pending?.values() ?? []) {
      for (const one of definitions) {
        if (one.kind === "number") terms.push(one.value);
      }
    }
    return terms.flatMap(numbersIn);
  }

  /** Returns `undefined` for a definition. */
  *perform(piece: Parsed): Work<InfixResult | undefined> {
    if (shouldPauseAfter(STATEMENT_STEPS)) yield "pause";
    let linked = piece.code && link(piece.code, this.scope);
    if (linked === undefined) {
      for (const cause of this.#parse(piece)) yield { kind: "warning", cause };
      linked = link(piece.code!, this.scope)!;
    }
    const statement = piece.statement!;
    if (statement.kind === "function") {
      return void this.scope.define(statement.name, statement.definition);
    }
    const { precision } = this.context;
    const ans = linked.code.usesAns ? yield* this.context.ans() : undefined;
    const run = this.#start(linked, ans);
    if (statement.kind === "assignment") {
      const { term } = yield* evaluate(run, precision, "term");
      const definition = yield* toDefinition(run, precision, term);
      const { name, isPercentage } = statement;
      return void this.scope.define(
        name,
        isPercentage ? { ...definition, isPercentage } : definition,
      );
    }
    const { base } = statement;
    const { term, rounded } = yield* evaluate(
      run,
      precision,
      base ? "whole" : PRINTED,
    );
    return { rounded, base, exact: () => toDefinition(run, precision, term) };
  }

  /** Returns the warnings that have not been given yet. Throws an `InfixError`. */
  #parse(piece: Parsed): Cause[] {
    const { point, warned, trustsBodies } = this.context;
    const warnings = new Map<string, Cause>();
    const tolerate = warned && ((rule: string, message: string): void => {
      if (warned.has(rule) || warnings.has(rule)) return;
      warnings.set(rule, {
        problem: "twoReadings",
        message: `${message}; the first is used`,
      });
    });
    charge(PARSING_STEPS_PER_CHARACTER * piece.text.length);
    const compiler = new Compiler(this.scope);
    const statement = parseStatement(piece.text, {
      point,
      names: compiler,
      tolerate,
      trustsBodies,
    }, !warned);
    piece.code = statement.kind === "function"
      ? compiler
      : compiler.compile(statement.tree);
    piece.statement = statement;
    for (const rule of warnings.keys()) warned!.add(rule);
    return [...warnings.values()];
  }

  /** The rounded value of a name, or of a function of `operands`. */
  *word(
    name: string,
    definition: Definition,
    operands: readonly Num[],
  ): Work<Num> {
    const run = this.#start(linkWord(name, definition, operands));
    return (yield* evaluate(run, this.context.precision, PRINTED)).rounded;
  }

  #start(linked: Linked, ans?: NumberDefinition): Execution {
    return this.#run = new Execution(linked, this.scope, ans);
  }
}

/** A value from dc's stack, as infix uses it. */
export function fromStack(value: Num): NumberDefinition {
  return { kind: "number", value, places: scaleOf(value) };
}
