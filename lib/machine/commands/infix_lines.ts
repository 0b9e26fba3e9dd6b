/** A line of input under `--calc`: each statement that it completes is answered at once. */
import { Calculation, type InfixResult } from "../../infix/calculation.ts";
import { NameScope } from "../../infix/scope.ts";
import { MAX_LENGTH } from "../../infix/syntax/parser.ts";
import { Splitter, type StatementText } from "../../infix/syntax/statements.ts";
import { InfixError } from "../../infix/syntax/tree.ts";
import type { NumberDefinition } from "../../infix/values/definitions.ts";
import { Fault } from "../../language/errors.ts";
import type { LineReader } from "../../language/lines.ts";
import { DcString, Instruction } from "../../language/program.ts";
import { NEWLINE } from "../../language/syntax.ts";
import type { Num } from "../../number/decimal.ts";
import { format } from "../../number/format.ts";
import { LongOperation } from "../../number/integer/meter.ts";
import { decodeText, encodeText } from "../../text/bytes.ts";
import { withoutMojibake } from "../../text/encoding.ts";
import type { Work } from "../../work/protocol.ts";
import type { Machine } from "../state/machine.ts";
import { Routine } from "./routine.ts";

const PREFIXES: Readonly<Record<number, string>> = {
  16: "0x",
  8: "0o",
  2: "0b",
};
const STYLE = { leadingZero: true, leadingSpace: true };

export function noAns(): never {
  throw new Fault("emptyStack", "'ans' needs a value, but there is none");
}

/** At most `limit` bytes of a string, as text. */
export function infixText(
  { source: { bytes }, start, end }: DcString,
  limit: number,
): string {
  const text = decodeText(bytes.subarray(start, Math.min(end, start + limit)));
  return text.length === end - start ? text : withoutMojibake(text);
}

function withPrefix(digits: string, base = 10): string {
  return base === 10 ? digits : digits.replace(/^-?/, `$&${PREFIXES[base]}`);
}

/** A value as other programs read numbers: `0.5`, `-0.25`, `0xFF`. */
export function shownAs(value: Num, base = 10): string {
  return withPrefix(format(value, base, STYLE), base);
}

const WORDS_FOR_BASES = { 16: "&hex", 8: "&oct", 2: "&bin", 10: "&dec" };

/** Formats a long number in another process, as the word for its base would. */
function* longText({ rounded, base = 10 }: InfixResult): Work<string> {
  const text = yield {
    operands: [rounded],
    program: WORDS_FOR_BASES[base as 10],
    compute: () => DcString.of(encodeText(format(rounded, base, STYLE))),
  };
  return decodeText((text as DcString).bytes);
}

function* textOf(answer: InfixResult): Work<string> {
  try {
    return shownAs(answer.rounded, answer.base);
  } catch (error) {
    if (!(error instanceof LongOperation)) throw error;
  }
  return withPrefix(yield* longText(answer), answer.base);
}

/** One input's statements, and the lines that the unfinished one spans. */
class Input {
  readonly splitter = new Splitter();
  /** Each with the offset of its text among all that the splitter has had. */
  lines: { instruction: Instruction; text: string; offset: number }[] = [];
  length = 0;

  piecesFrom(instruction: Instruction): StatementText[] {
    const { macro } = instruction;
    if (macro.length === 0) return this.splitter.finish();
    const whole = infixText(macro, 4 * MAX_LENGTH + 4);
    const text = whole.charCodeAt(whole.length - 1) === NEWLINE
      ? whole.slice(0, -1)
      : whole;
    if (!this.splitter.isPending) this.lines = [];
    this.lines.push({ instruction, text, offset: this.length });
    this.length += text.length + 1;
    return this.splitter.push(text);
  }

  /** An instruction at a character of the input, for an error to point at. */
  placeOf(offset: number): Instruction {
    const line = this.lines.findLast((one) => one.offset <= offset)!;
    const { command, macro } = line.instruction;
    const before = encodeText(line.text.slice(0, offset - line.offset));
    const place = new Instruction(command, macro, macro.start + before.length);
    place.end = macro.end;
    return place;
  }
}

const inputs = new WeakMap<LineReader, Input>();

export function infixLine(machine: Machine, instruction: Instruction): Routine {
  const { reader, precision, settings: { point }, names } = machine;
  if (!inputs.has(reader!)) inputs.set(reader!, new Input());
  const input = inputs.get(reader!)!;
  const ans = (): Work<NumberDefinition> =>
    machine.lastAnswer?.exact() ?? noAns();
  const calculation = new Calculation(new NameScope(names), {
    precision,
    point,
    ans,
  });
  let current: StatementText | undefined;
  let offset = 0;

  function* work(): Work<void> {
    for (current of input.piecesFrom(instruction)) {
      try {
        const answer = yield* calculation.perform(current);
        if (answer === undefined) continue;
        machine.lastAnswer = { ...answer, depth: 0 };
        machine.output.line(yield* textOf(answer));
      } catch (error) {
        if (error instanceof InfixError) offset = error.offset;
        throw error;
      }
    }
    const { pending } = calculation.scope;
    if (pending) names.defineAll(pending);
  }
  const pointAtError = (): void => {
    if (current === undefined) return;
    const { text } = current;
    const within = Math.min(
      Math.max(offset, text.search(/\S/)),
      text.trimEnd().length,
    );
    machine.current = input.placeOf(current.offset + within);
  };
  return new Routine(work(), pointAtError, () => calculation.held());
}
