/** A line of input under `--calc`: each statement that it completes is answered at once. */
import { Calculation, type InfixResult } from "../../infix/calculation.ts";
import { exactly } from "../../infix/evaluate.ts";
import { quickFraction, quickValueOf } from "../../infix/quick.ts";
import { NameScope } from "../../infix/scope.ts";
import { MAX_LENGTH } from "../../infix/syntax/parser.ts";
import { Splitter, type StatementText } from "../../infix/syntax/statements.ts";
import { InfixError } from "../../infix/syntax/tree.ts";
import type { NumberDefinition } from "../../infix/values/definitions.ts";
import { Fault } from "../../language/errors.ts";
import type { LineReader } from "../../language/lines.ts";
import { DcString, Instruction } from "../../language/program.ts";
import type { Num } from "../../number/decimal.ts";
import { format, LEADING_ZERO_STYLE } from "../../number/format.ts";
import { LongOperation } from "../../number/integer/meter.ts";
import { decodeText, encodeText } from "../../text/bytes.ts";
import { withoutMojibake } from "../../text/encoding.ts";
import type { Work } from "../../work/protocol.ts";
import type { Machine, Pause } from "../state/machine.ts";
import { advance, Routine } from "./routine.ts";

const PREFIXES: Readonly<Record<number, string>> = {
  16: "0x",
  8: "0o",
  2: "0b",
};

export function noAns(): never {
  throw new Fault("emptyStack", "'ans' needs a value, but there is none");
}

/** Below this length, a loop over ASCII is quicker than a call to the decoder. */
const SHORT_BYTES = 100;

/** A string as text. A longer one than infix allows is truncated, but still too long. */
export function infixText({ source: { bytes }, start, end }: DcString): string {
  if (end - start < SHORT_BYTES) {
    const codes: number[] = [];
    for (let at = start; at < end && bytes[at] < 128; at++) {
      codes.push(bytes[at]);
    }
    if (codes.length === end - start) return String.fromCharCode(...codes);
  }
  // A character has at most four bytes.
  const kept = bytes.subarray(start, Math.min(end, start + 4 * MAX_LENGTH + 4));
  return withoutMojibake(decodeText(kept));
}

function withPrefix(digits: string, base = 10): string {
  return base === 10 ? digits : digits.replace(/^-?/, `$&${PREFIXES[base]}`);
}

/** A value as other programs read numbers: `0.5`, `-0.25`, `0xFF`. */
export function shownAs(value: Num, base = 10): string {
  return withPrefix(format(value, base, LEADING_ZERO_STYLE), base);
}

const WORDS_FOR_BASES = { 16: "&hex", 8: "&oct", 2: "&bin", 10: "&dec" };

/** Formats a long number in another process, as the word for its base would. */
function* longText({ rounded, base = 10 }: InfixResult): Work<string> {
  const text = yield {
    operands: [rounded],
    program: WORDS_FOR_BASES[base as 10],
    compute: () =>
      DcString.of(encodeText(format(rounded, base, LEADING_ZERO_STYLE))),
  };
  return withPrefix(decodeText((text as DcString).bytes), base);
}

function quickText({ rounded, base }: InfixResult): string | undefined {
  try {
    return shownAs(rounded, base);
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
  }
}

interface Line {
  readonly instruction: Instruction;
  readonly text: string;
  /** Where `text` starts among all that the splitter has had. */
  readonly offset: number;
}

/** One input, which is answered a line at a time. */
class Input {
  readonly #splitter = new Splitter();
  /** The lines that the current statement spans. */
  #lines: Line[] = [];
  #length = 0;
  #current: StatementText | undefined;
  /** Where in the current statement a parse error is. */
  #errorOffset = 0;

  constructor(private readonly machine: Machine) {}

  #statementsFrom(instruction: Instruction): StatementText[] {
    const { macro } = instruction;
    if (macro.length === 0) return this.#splitter.finish();
    const whole = infixText(macro);
    const text = whole.endsWith("\n") ? whole.slice(0, -1) : whole;
    if (!this.#splitter.isPending) this.#lines = [];
    this.#lines.push({ instruction, text, offset: this.#length });
    this.#length += text.length + 1;
    return this.#splitter.push(text);
  }

  *#answer(instruction: Instruction, calculation: Calculation): Work<void> {
    const { machine } = this;
    try {
      for (this.#current of this.#statementsFrom(instruction)) {
        const result = yield* calculation.perform(this.#current);
        if (result === undefined) continue;
        const { rounded, base, exact } = result;
        machine.lastAnswer = { rounded, base, exact, depth: 0 };
        machine.output.line(quickText(result) ?? (yield* longText(result)));
      }
    } catch (error) {
      if (error instanceof InfixError) this.#errorOffset = error.offset;
      throw error;
    }
    const { pending } = calculation.scope;
    if (pending) machine.names.defineAll(pending);
  }

  /** Makes the machine's error point at the statement that failed, and at its token. */
  readonly #pointAtError = (): void => {
    if (this.#current === undefined) return;
    const { text, offset: start } = this.#current;
    const first = Math.max(this.#errorOffset, text.search(/\S/));
    const offset = start + Math.min(first, text.trimEnd().length);
    const line = this.#lines.findLast((one) => one.offset <= offset)!;
    const { command, macro } = line.instruction;
    const before = encodeText(line.text.slice(0, offset - line.offset));
    const place = new Instruction(command, macro, macro.start + before.length);
    place.end = macro.end;
    this.machine.current = place;
  };

  readonly #ans = (): Work<NumberDefinition> =>
    this.machine.lastAnswer?.exact() ?? noAns();

  /** Returns whether the line is plain arithmetic, which needs no task. */
  answerQuickly(line: DcString): boolean {
    const { machine } = this;
    if (this.#splitter.isPending || machine.settings.point === ",") {
      return false;
    }
    const rounded = quickValueOf(line, machine.precision);
    if (rounded === undefined) return false;
    const value = quickFraction();
    machine.lastAnswer = {
      rounded,
      base: undefined,
      exact: () => exactly(value),
      depth: 0,
    };
    machine.output.line(shownAs(rounded));
    return true;
  }

  taskFor(instruction: Instruction): Routine {
    const { precision, settings: { point }, names } = this.machine;
    const calculation = new Calculation(new NameScope(names), {
      precision,
      point,
      ans: this.#ans,
    });
    this.#current = undefined;
    this.#errorOffset = 0;
    const work = this.#answer(instruction, calculation);
    return new Routine(work, this.#pointAtError, () => calculation.held());
  }
}

const inputs = new WeakMap<LineReader, Input>();

export function infixLine(
  machine: Machine,
  instruction: Instruction,
): Pause | void {
  if (machine.task === null) {
    let input = inputs.get(machine.reader!);
    if (input === undefined) {
      inputs.set(machine.reader!, input = new Input(machine));
    }
    if (input.answerQuickly(instruction.macro)) return;
    machine.task = input.taskFor(instruction);
  }
  return advance(machine, instruction);
}
