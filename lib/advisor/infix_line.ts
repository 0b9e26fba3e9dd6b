/** Reads one line that is an infix expression, or starts as one. */
import { parseInfix } from "../infix/syntax/parser.ts";
import { tokenize } from "../infix/syntax/tokens.ts";
import { type Expression, InfixError } from "../infix/syntax/tree.ts";
import type { Instruction } from "../language/program.ts";
import type { Machine } from "../machine/state/machine.ts";
import { decodeText } from "../text/bytes.ts";
import { scan } from "./code.ts";
import { foreignNumber, misreadPieces } from "./pieces.ts";
import type {
  InfixLine,
  InfixReading,
  LineContext,
  Reading,
} from "./reading.ts";
import { hasDcShape, startsAsInfix } from "./shape.ts";

/** Year first, as in `2026-12-24`, or year last, as in `12/24/2026`. */
const DATE =
  /^((19|20)\d\d([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4(19|20)\d\d)\b/;
/** `10:30` or `16:9`. */
const TIME = /(?<!\S)\d\d?:\d\d\b|^\d+:\d+$/;
/** Values that could be a list or an expression, such as `5 -3` and `2 pi`. */
const NUMBER_LIST = /^([-−]?[$€£¥]?[\d.,]+( +|$))+(pi|π)?$/;
/** bc's way to set the precision, or dc's. The `10k` of `10k + 5` means thousands. */
const SETTING =
  /^(?:scale|k) ?= ?(\d+) ?(?:;|$)|^(?:c )?(?:\d+ ?k (?! *[+*/^×÷]|- ))?/;

/** `* 2` continues from the top value. `-2` has a sign, and `mod(7, 2)` is a call. */
function continues(text: string, base: number): boolean {
  const [first, next, third] = tokenize(text, { base });
  if (first.kind !== "operator") return false;
  // Two operators are dc, unless the second is the sign of `* -1`.
  const isSigned = next.code === "-" && third.isJoined && third.kind !== "end";
  if (next.kind === "operator" && !isSigned) return false;
  const isSignOrCall = first.code === "-" || /^[a-z]{2}/i.test(first.text);
  return !(isSignOrCall && next.isJoined);
}

export function withAns(text: string, base: number): string {
  return continues(text, base) ? `ans ${text}` : text;
}

function split(line: string, base: number): InfixLine {
  const [opening, scale] = SETTING.exec(line)!;
  const last = tokenize(line, { base }).at(-2)?.text ?? "";
  const printing = /^[pnf]$/.test(last) ? last : "";
  const body = line.slice(opening.length, line.length - printing.length).trim();
  return {
    setting: scale === undefined ? opening.trim() : `${scale}k`,
    source: withAns(body, base),
    printing,
    base,
  };
}

/** In infix, `&pi` would be a bitwise and, and `ln` a logarithm. */
function isOnlyDc({ command, text }: Instruction, machine: Machine): boolean {
  return command.set === "words" ||
    (machine.isSet("n") && decodeText(text) === "ln");
}

/** dc reads `5 > 3` as a condition whose register is a space or a digit. */
function isComparison(
  instructions: Instruction[],
  { machine, syntax }: LineContext,
): boolean {
  const uses = instructions.filter(({ command }) => command.hasRegister);
  return uses.length > 0 && uses.every(({ command, register }) => {
    const name = syntax.registerName(register);
    return command.conditional && /^[\d=? ]$/.test(name) &&
      !machine.isSet(name);
  });
}

/** Only a decimal expression with no dc around it is evaluated without asking. */
export function isAlone({ setting, printing, base }: InfixLine): boolean {
  return setting === "" && printing === "" && base === 10;
}

/** `code` is `text`, masked. */
export function readAsInfix(
  code: string,
  text: string,
  context: LineContext,
): Reading | undefined {
  const infix = code.includes("\0") ? undefined : readInfix(code, context);
  // Infix would read the `_` of `_-2` as a second minus sign.
  if (infix && code.search(LAST_RESULT) < 0) return infix;
  return /[-+*/^]/.test(code) && readNotation(text, context) || infix;
}

function readInfix(
  line: string,
  context: LineContext,
): Reading | undefined {
  const { machine, syntax, base } = context;
  const instructions = scan(line, syntax);
  const isValidDc = instructions.every(({ cause }) => cause === null);
  const needsDc = instructions.some((each) => isOnlyDc(each, machine));
  if (isValidDc && needsDc && !line.includes("(")) return;
  if (DATE.test(line) || TIME.test(line)) return { kind: "date" };
  const parts = split(line, base);
  const { setting, source } = parts;
  if (source === "" && line.includes("=")) return { kind: "scale", setting };
  try {
    const tree = parseInfix(source, { point: machine.settings.point, base });
    const expression = { kind: "expression", tree, ...parts } as const;
    const isNumber = isValue(tree) && !source.includes("(");
    return isNumber || NUMBER_LIST.test(source)
      ? readNumbers(line, expression, context)
      : expression;
  } catch (error) {
    if (!(error instanceof InfixError)) throw error;
    const badInfix = { kind: "badInfix", message: error.message } as const;
    if (error.kind === "ambiguous") return badInfix;
    if (isComparison(instructions, context)) return { kind: "comparison" };
    const tokens = tokenize(source, { base });
    const isContinued = !line.includes(source);
    // No dc program spells `ans`.
    const typed = isContinued ? tokens.slice(1) : tokens;
    if (typed.some(({ text }) => /^ans\d*$/i.test(text))) return badInfix;
    const at = tokens.findIndex(({ start }) => start >= error.offset);
    // With `ans` in front, any line starts as infix, so a dc error proves nothing.
    const mayBeDc = isValidDc || isContinued;
    if (mayBeDc && hasDcShape(tokens, at, syntax)) return;
    if (startsAsInfix(tokens, at)) return badInfix;
  }
}

/** Python's name for the last result, where an operand belongs. */
const LAST_RESULT = /(?<=^|[-+*/^%(,] ?)_(?= ?([-+*/^%),]|$))/g;
/** Notations that infix lacks, and how it writes them. */
const OTHER_NOTATIONS: readonly [RegExp, string][] = [
  [LAST_RESULT, "ans"],
  [/[[{]/g, "("],
  [/[\]}]/g, ")"],
  [/\|([^|]+)\|/g, "abs($1)"],
  [/^(["'`])(.*)\1$/, "$2"],
  [/(?<=\d)(?:'(?=\d{3}\b)| (?=0\d\d\b))/g, ""],
  [/(?<![\d.])(\d+) (\d+\/\d+)/g, "($1+$2)"],
];

/** Reads a line such as `2*[3+4]` or `1 1/2 + 2`, which is also valid dc. */
function readNotation(
  line: string,
  context: LineContext,
): Reading | undefined {
  const infix = OTHER_NOTATIONS.reduce((s, [a, b]) => s.replace(a, b), line);
  const reading = infix === line ? undefined : readInfix(infix, context);
  if (reading?.kind !== "expression") return;
  if (!isAlone(reading) || isValue(reading.tree)) return;
  return { ...reading, kind: "notation" };
}

/** A number or a constant, with or without a sign. */
function isValue(tree: Expression): boolean {
  if (tree.kind !== "call") return tree.kind === "number";
  const [operand] = tree.operands;
  return operand === undefined ||
    (tree.code === "_" && operand.kind === "number");
}

/** Reads a line that parses as infix, but has only numbers. */
function readNumbers(
  line: string,
  expression: InfixReading,
  context: LineContext,
): Reading | undefined {
  const { tree } = expression;
  const pieces = misreadPieces(line, { ...context });
  const isDc = pieces.length === 0;
  if (!isValue(tree)) return isDc ? undefined : { kind: "list", tree, pieces };
  if (!isAlone(expression)) {
    return isDc ? undefined : { kind: "pieces", pieces };
  }
  if (isDc && /^[_\d.]/.test(line)) return;
  // `-5` could also subtract from the top value, if there is one.
  const negative = /^[-−]/.test(line) && context.machine.stack.length > 0 &&
    foreignNumber(line, context);
  return negative
    ? { kind: "signed", piece: { ...negative, start: 0, text: line } }
    : { ...expression, pieces };
}
