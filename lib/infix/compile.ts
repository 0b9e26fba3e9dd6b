/** Turns a tree into instructions for `run.ts`, and records what it assumed of each name. */
import { readWritten, type Written } from "../data/written.ts";
import { fromSafe, type Num, scaleOf } from "../number/decimal.ts";
import type { Expression } from "./syntax/tree.ts";
import type { NameKind, Vocabulary } from "./syntax/vocabulary.ts";
import { type Definition, isPercentage } from "./values/definitions.ts";

// deno-fmt-ignore
export const enum Op {
  Constant, LongLiteral, Parameter, Name, Ans, Call, Return,
  Jump, JumpIfZero, Tuck, Drop,
  // These apply `code`. The named ones have a fast path for small whole numbers.
  Apply, Add, Subtract, Multiply, Less, AtMost, Greater, AtLeast, Equal, Unequal,
}

// deno-fmt-ignore
const FAST_PATHS = new Map([
  ["+", Op.Add], ["-", Op.Subtract], ["*", Op.Multiply], ["<", Op.Less], ["<=", Op.AtMost],
  [">", Op.Greater], [">=", Op.AtLeast], ["==", Op.Equal], ["!=", Op.Unequal],
]);
/** A double holds any integer with this many digits. */
const SHORT_DIGITS = 15;
/** A longer literal is read when it is reached, so that the reading can pause. */
const LONG_LITERAL_DIGITS = 2000;

export class InfixInstruction {
  constructor(
    readonly op: Op,
    /** A count of operands, the index of a parameter or a lookup, or a jump's target. */
    public operand = 0,
    readonly code = "",
    readonly value: Num = 0,
    readonly written?: Written,
  ) {}
}

/** A question that the parser asked. It is parsed again if the answer changes its `shape`. */
export interface Lookup {
  readonly name: string;
  readonly kind: NameKind;
  readonly shape: string | number;
}

/** All of a definition that can affect a parse. */
export function shapeOf(definition: Definition | undefined): Lookup["shape"] {
  if (definition?.kind === "function") return definition.parameters.length;
  if (isPercentage(definition)) {
    return "percentage";
  }
  return definition?.kind ?? "none";
}

export interface Code {
  readonly instructions: readonly InfixInstruction[];
  readonly lookups: readonly Lookup[];
  /** The largest scale of its literals. */
  readonly places: number;
  readonly usesAns: boolean;
}

/** The parser looks names up through this, and then `compile` takes its tree. */
export class Compiler implements Vocabulary, Code {
  readonly instructions: InfixInstruction[] = [];
  readonly lookups: Lookup[] = [];
  places = 0;
  usesAns = false;
  #indexes: Map<string, number> | undefined;

  constructor(private readonly names: Vocabulary) {}

  find(name: string, kind: NameKind): Definition | undefined {
    const definition = this.names.find(name, kind);
    const indexes = this.#indexes ??= new Map();
    if (!indexes.has(kind + name)) {
      indexes.set(kind + name, this.lookups.length);
      this.lookups.push({ name, kind, shape: shapeOf(definition) });
    }
    return definition;
  }

  spellings(): Iterable<string> {
    return this.names.spellings();
  }

  compile(tree: Expression): Code {
    this.#expression(tree);
    this.#emit(Op.Return);
    return this;
  }

  #emit(op: Op, operand = 0, code = "", value: Num = 0): InfixInstruction {
    const instruction = new InfixInstruction(op, operand, code, value);
    this.instructions.push(instruction);
    return instruction;
  }

  /** Points a jump at the next instruction. */
  #land(jump: InfixInstruction): void {
    jump.operand = this.instructions.length;
  }

  #apply(code: string, count: number): void {
    this.#emit(FAST_PATHS.get(code) ?? Op.Apply, count, code);
  }

  /** A long sum leans to the left, so only the other operands are reached by recursion. */
  #expression(tree: Expression): void {
    const outer: Expression[] = [];
    let node = tree;
    for (
      ;
      "operands" in node && node.operands.length > 0;
      node = node.operands[0]
    ) {
      outer.push(node);
    }
    this.#finish(node);
    while (outer.length > 0) this.#finish(outer.pop()!);
  }

  /** Compiles all of `node` but its first operand. */
  #finish(node: Expression): void {
    switch (node.kind) {
      case "number":
        return this.#literal(node.written);
      case "ans":
        this.usesAns = true;
        return void this.#emit(Op.Ans);
      case "parameter":
        return void this.#emit(Op.Parameter, node.index);
      case "name":
        return void this.#emit(
          Op.Name,
          this.#indexes!.get(`number${node.name}`),
        );
      case "call":
      case "function":
        for (let at = 1; at < node.operands.length; at++) {
          this.#expression(node.operands[at]);
        }
        if (node.kind === "call") {
          return this.#apply(node.code, node.operands.length);
        }
        return void this.#emit(
          Op.Call,
          this.#indexes!.get(`function${node.name}`),
        );
      case "comparison":
        return this.#comparison(node.codes, node.operands);
      default:
        return this.#choice(node.kind, node.operands);
    }
  }

  #literal(written: Written): void {
    const { base, whole, fraction, exponent } = written;
    const length = whole.length + fraction.length;
    if (length + Math.max(exponent, 0) > LONG_LITERAL_DIGITS) {
      this.instructions.push(
        new InfixInstruction(Op.LongLiteral, 0, "", 0, written),
      );
      this.places = Math.max(this.places, fraction.length - exponent);
      return;
    }
    const value = base === 10 && exponent === 0 && length <= SHORT_DIGITS
      ? fromSafe(Number(whole + fraction), fraction.length)
      : readWritten(written);
    this.places = Math.max(this.places, scaleOf(value));
    this.#emit(Op.Constant, 0, "", value);
  }

  /** Each operand but the last stays under its comparison, for the next one. */
  #comparison(codes: readonly string[], operands: readonly Expression[]): void {
    const failures = codes.slice(0, -1).map((code, at) => {
      this.#expression(operands[at + 1]);
      this.#emit(Op.Tuck);
      this.#apply(code, 2);
      return this.#emit(Op.JumpIfZero);
    });
    this.#expression(operands.at(-1)!);
    this.#apply(codes.at(-1)!, 2);
    if (failures.length === 0) return;
    const done = this.#emit(Op.Jump);
    failures.forEach((jump) => this.#land(jump));
    this.#emit(Op.Drop);
    this.#emit(Op.Constant);
    this.#land(done);
  }

  /** Makes the value of `node`, which is on the stack, 1 or 0. */
  #toFlag(node: Expression): void {
    if (node.kind === "comparison") return;
    this.#emit(Op.Constant);
    this.#apply("!=", 2);
  }

  #choice(
    kind: "if" | "&&" | "||",
    [condition, second, third]: readonly Expression[],
  ): void {
    const branch = (node: Expression | undefined, otherwise: number): void => {
      if (node === undefined) {
        return void this.#emit(Op.Constant, 0, "", otherwise);
      }
      this.#expression(node);
      if (kind !== "if") this.#toFlag(node);
    };
    this.#toFlag(condition);
    const isFalse = this.#emit(Op.JumpIfZero);
    branch(kind === "||" ? undefined : second, 1);
    const done = this.#emit(Op.Jump);
    this.#land(isFalse);
    branch(kind === "||" ? second : third, 0);
    this.#land(done);
  }
}
