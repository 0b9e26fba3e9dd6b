/**
 * Runs compiled infix. Calls are frames in an array, so recursion does not use
 * JavaScript's stack, and the run can pause between any two operations.
 */
import { readWritten, type Written } from "../data/written.ts";
import { Fault } from "../language/errors.ts";
import { DcString } from "../language/program.ts";
import type { Num } from "../number/decimal.ts";
import { meter } from "../number/integer/meter.ts";
import { SAFE } from "../number/short.ts";
import { abbreviated, encodeText } from "../text/bytes.ts";
import { withCommas } from "../text/commas.ts";
import { pausable, type Work } from "../work/protocol.ts";
import { Op } from "./compile.ts";
import { type Callable, linkBody, type Linked } from "./link.ts";
import { plainText } from "./syntax/numbers.ts";
import type { Vocabulary } from "./syntax/vocabulary.ts";
import { longOperation, tryOperation } from "./values/apply.ts";
import type { NumberDefinition } from "./values/definitions.ts";
import { Formula, type Term, valueOf } from "./values/formula.ts";
import { Interval } from "./values/interval.ts";
import type { Attempt } from "./values/real.ts";

const MAX_CALL_DEPTH = 100_000;
/** The steps that a call costs, with the commands of a short body. */
const CALL_STEPS = 10;
const OPERATION_STEPS = 20;

/** What lasts through all the attempts at one expression. */
export class Execution {
  /** The operands and arguments in use. The memory guard counts them. */
  readonly stack: Term[] = [];
  /** The largest scale of the numbers that the run has met. */
  places: number;
  #bodies: Map<Callable, Linked> | undefined;

  constructor(
    private readonly main: Linked,
    private readonly names: Vocabulary,
    private readonly ans: NumberDefinition | undefined,
  ) {
    this.places = ans?.places ?? 0;
    this.#notePlaces(main);
  }

  #notePlaces({ code, definitions }: Linked): void {
    this.places = Math.max(this.places, code.places);
    for (const definition of definitions) {
      if (definition?.kind !== "number") continue;
      this.places = Math.max(this.places, definition.places);
    }
  }

  #linkCallee(caller: Linked, index: number): Linked {
    const callable = caller.definitions[index] as Callable;
    const bodies = this.#bodies ??= new Map();
    if (!bodies.has(callable)) {
      const linked = linkBody(
        caller.code.lookups[index].name,
        callable,
        this.names,
      );
      bodies.set(callable, linked);
      this.#notePlaces(linked);
    }
    return caller.callees[index] = bodies.get(callable)!;
  }

  /** Throws `Undecided` if `attempt` has too few digits for some step. */
  *value(attempt: Attempt): Work<Term> {
    const { stack } = this;
    /** For each call in progress: its caller, and then that one's `at` and `base`. */
    const callers: Linked[] = [];
    const returns: number[] = [];
    let current = this.main;
    let { instructions } = current.code;
    /** The next instruction, the first argument, and the first free slot. */
    let at = 0, base = 0, top = 0;

    for (;;) {
      const instruction = instructions[at++];
      const { op, operand } = instruction;
      switch (op) {
        case Op.Constant:
          stack[top++] = instruction.value;
          continue;
        case Op.LongLiteral:
          stack[top++] = yield* longLiteral(instruction.written!);
          continue;
        case Op.Parameter:
          stack[top++] = stack[base + operand];
          continue;
        case Op.Ans:
        case Op.Name: {
          const definition = op === Op.Ans
            ? this.ans!
            : current.definitions[operand]!;
          if (definition.kind === "number") {
            const value = stack[top++] = definition.value;
            if (value instanceof Formula) yield* value.refresh(attempt);
            continue;
          }
        }
        // A deferred number is a call without arguments.
        // falls through
        case Op.Call:
          if (callers.length === MAX_CALL_DEPTH) {
            throw tooDeep(current.code.lookups[operand].name);
          }
          if ((meter.fuel -= CALL_STEPS) <= 0) yield "pause";
          callers.push(current);
          returns.push(at, base);
          current = current.callees[operand] ??
            this.#linkCallee(current, operand);
          instructions = current.code.instructions;
          meter.fuel -= instructions.length >> 1;
          at = 0;
          base = top - current.arity;
          continue;
        case Op.Return:
          if (callers.length === 0) return stack[top - 1];
          stack[base] = stack[top - 1];
          // A long value in a free slot would stay in memory.
          while (top > base + 1) stack[--top] = 0;
          base = returns.pop()!;
          at = returns.pop()!;
          current = callers.pop()!;
          instructions = current.code.instructions;
          continue;
        case Op.Jump:
          at = operand;
          continue;
        case Op.JumpIfZero:
          if (stack[--top] === 0) at = operand;
          continue;
        case Op.Tuck:
          stack[top] = stack[top - 1];
          stack[top - 1] = stack[top - 2];
          stack[top - 2] = stack[top++];
          continue;
        case Op.Drop:
          top--;
          continue;
      }
      if (op !== Op.Apply) {
        const a = stack[top - 2];
        const b = stack[top - 1];
        const result = typeof a === "number" && typeof b === "number"
          ? onIntegers(op, a, b)
          : NaN;
        if (Math.abs(result) <= SAFE) {
          stack[--top - 1] = result;
          continue;
        }
      }
      if ((meter.fuel -= OPERATION_STEPS) <= 0) yield "pause";
      const { code } = instruction;
      const terms = stack.slice(top - operand, top);
      const values = terms.some(isFormula)
        ? terms.map(valueOf)
        : terms as Num[];
      const value = tryOperation(code, values, attempt) ??
        (yield* longOperation(code, values, attempt));
      for (let left = operand; left > 0; left--) stack[--top] = 0;
      stack[top++] = value instanceof Interval
        ? new Formula(code, terms, value, attempt)
        : value;
    }
  }
}

function isFormula(term: Term): boolean {
  return term instanceof Formula;
}

/** The result is exact if it is a safe integer. */
function onIntegers(op: Op, a: number, b: number): number {
  // deno-fmt-ignore
  switch (op) {
    case Op.Add: return a + b;
    case Op.Subtract: return a - b;
    // Adding zero turns negative zero into zero.
    case Op.Multiply: return a * b + 0;
    case Op.Less: return a < b ? 1 : 0;
    case Op.AtMost: return a <= b ? 1 : 0;
    case Op.Greater: return a > b ? 1 : 0;
    case Op.AtLeast: return a >= b ? 1 : 0;
    case Op.Equal: return a === b ? 1 : 0;
    default: return a !== b ? 1 : 0;
  }
}

function longLiteral(written: Written): Work<Num> {
  const prefix = { 16: "0x", 8: "0o", 2: "0b" }[written.base] ?? "";
  const { whole, fraction, exponent } = written;
  // Without a point, the text means the same under any `--point`.
  const digits = {
    ...written,
    whole: whole + fraction,
    fraction: "",
    exponent: exponent - fraction.length,
  };
  return pausable(
    () => readWritten(written),
    () => ["&number", DcString.of(encodeText(prefix + plainText(digits)))],
  );
}

function tooDeep(name: string): Fault {
  const limit = withCommas(MAX_CALL_DEPTH);
  const message = `the calls of '${
    abbreviated(name)
  }' nest more than ${limit} deep`;
  return new Fault(
    "infixTooDeep",
    message,
    "a recursion needs an if() that ends it",
  );
}
