/** `&calc`, which evaluates a string as infix. */
import { evaluate } from "../../infix/evaluate.ts";
import { MAX_LENGTH, parseInfix } from "../../infix/parser.ts";
import { inPostfixOrder } from "../../infix/tree.ts";
import type { Words } from "../../language/commands.ts";
import { Fault } from "../../language/errors.ts";
import { DcString } from "../../language/program.ts";
import { pausable, type Work } from "../../work/protocol.ts";
import { charge } from "../../number/integer/meter.ts";
import { decodeText } from "../../text/bytes.ts";
import { withoutMojibake } from "../../text/encoding.ts";
import type { Machine } from "../state/machine.ts";
import type { Behaviour } from "./control.ts";
import { numeric } from "./operations.ts";
import { asTask, Routine } from "./routine.ts";

const PARSING_STEPS_PER_BYTE = 100;

function* calc({ stack, precision, settings }: Machine): Work<void> {
  const text = stack.at(-1);
  if (!(text instanceof DcString)) {
    throw new Fault("notAString", "'&calc' needs a string, such as [1 + 2]");
  }
  // A character has at most four bytes, so a truncated text still exceeds the limit.
  const bytes = text.bytes.subarray(0, 4 * MAX_LENGTH + 4);
  charge(PARSING_STEPS_PER_BYTE * bytes.length);
  const source = withoutMojibake(decodeText(bytes));
  const tree = parseInfix(source, { point: settings.point });
  const hasAns = inPostfixOrder(tree).some(({ kind }) => kind === "ans");
  if (hasAns && stack.length < 2) {
    throw new Fault("emptyStack", "'ans' needs a value, but there is none");
  }
  const operands = stack.slice(hasAns ? -2 : -1);
  const ans = hasAns ? numeric(operands[0]) : 0;
  const result = yield* pausable(
    () => evaluate(tree, precision, ans),
    () => ["&calc", ...operands],
  );
  stack.splice(-operands.length, operands.length, result);
}

export const CALC_WORDS: Record<Words<"calc"> | "infixWord", Behaviour> = {
  infixWord: (_, { name }) => {
    throw new Fault("unknownWord", `'&${name}' is not a word`);
  },
  "&calc": asTask((machine) => new Routine(calc(machine))),
};
