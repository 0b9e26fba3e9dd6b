/** Advice for one line that is an infix expression, or starts as one. */
import { parseInfix } from "../infix/parser.ts";
import { tokenize } from "../infix/tokens.ts";
import { type Expression, InfixError } from "../infix/tree.ts";
import { inDialect } from "../language/spellings.ts";
import type { Instruction } from "../language/program.ts";
import type { Machine } from "../machine/state/machine.ts";
import { decodeText } from "../text/bytes.ts";
import type { Correction, LineContext } from "./pieces.ts";
import { correctNumber, correctPieces } from "./pieces.ts";
import { postfixOf, precisionFor } from "./postfix.ts";
import { hasDcShape, scan, startsAsInfix } from "./shape.ts";

export interface Advice extends Correction {
  /** Set if the whole text is one expression with one reading; `code` evaluates it. */
  readonly infix?: Expression;
  /** A program that prints the expression's value. */
  readonly program?: string;
}

/** A line's expression, and the dc before and after it. */
interface InfixLine {
  /** `c`, a precision, or both. */
  readonly setting: string;
  /** The expression. It starts with `ans` if the line continues from the top value. */
  readonly source: string;
  /** A command that prints. */
  readonly printing: string;
  /** Only a decimal expression with no dc around it is evaluated without asking. */
  readonly isAlone: boolean;
}

export const INFIX_RULE = "operators come after their operands";
const DATE_RULE =
  "dc has no dates, times or ratios; to calculate, put spaces around any operators";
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
  const [first, next, third] = tokenize(text, base);
  if (first.kind !== "operator") return false;
  // Two operators are dc, unless the second is the sign of `* -1`.
  const isSigned = next.code === "-" && third.isJoined && third.kind !== "end";
  if (next.kind === "operator" && !isSigned) return false;
  const isSignOrCall = first.code === "-" || /^[a-z]{2}/i.test(first.text);
  return !(isSignOrCall && next.isJoined);
}

function split(line: string, base: number): InfixLine {
  const [opening, scale] = SETTING.exec(line)!;
  const last = tokenize(line, base).at(-2)?.text ?? "";
  const printing = /^[pnf]$/.test(last) ? last : "";
  const body = line.slice(opening.length, line.length - printing.length).trim();
  return {
    setting: scale === undefined ? opening.trim() : `${scale}k`,
    source: continues(body, base) ? `ans ${body}` : body,
    printing,
    isAlone: opening === "" && printing === "" && base === 10,
  };
}

/** In infix, `&pi` would be a bitwise and, and `ln` a logarithm. */
function isOnlyDc({ command, text }: Instruction, machine: Machine): boolean {
  return command.set === "words" ||
    (machine.isSet("n") && decodeText(text) === "ln");
}

/** dc reads `5 > 3` as a condition whose register is a space or a digit. */
function isComparison(instructions: Instruction[], machine: Machine): boolean {
  const uses = instructions.filter(({ command }) => command.hasRegister);
  return uses.length > 0 && uses.every(({ command, register }) => {
    const name = machine.syntax.registerName(register);
    return command.conditional && /[\d=? ]/.test(name) && !machine.isSet(name);
  });
}

export function adviseInfix(
  line: string,
  context: LineContext,
): Advice | undefined {
  const { machine, base } = context;
  const instructions = scan(line, machine.syntax);
  const isValidDc = instructions.every(({ cause }) => cause === null);
  const needsDc = instructions.some((each) => isOnlyDc(each, machine));
  if (isValidDc && needsDc && !line.includes("(")) return;
  if (DATE.test(line) || TIME.test(line)) return { reason: DATE_RULE };
  const parts = split(line, base);
  const { setting, source } = parts;
  if (source === "" && line.includes("=") && setting !== "") {
    return { reason: `set the precision with ${setting}`, code: setting };
  }
  try {
    const tree = parseInfix(source, { point: machine.settings.point, base });
    const isNumber = isValue(tree) && !source.includes("(");
    return isNumber || NUMBER_LIST.test(source)
      ? adviseNumbers(line, tree, parts, context)
      : adviseExpression(tree, parts, context);
  } catch (error) {
    if (!(error instanceof InfixError)) throw error;
    if (error.kind === "ambiguous") return { reason: error.message };
    if (isComparison(instructions, machine)) {
      return { reason: "infix has no equations or comparisons" };
    }
    const tokens = tokenize(source, base);
    const isContinued = !line.includes(source);
    // No dc program has the word `ans`.
    const typed = isContinued ? tokens.slice(1) : tokens;
    if (typed.some(({ code }) => code === "ans")) {
      return { reason: error.message };
    }
    const at = tokens.findIndex(({ start }) => start >= error.offset);
    // With `ans` in front, any line starts as infix, so a dc error proves nothing.
    const mayBeDc = isValidDc || isContinued;
    if (mayBeDc && hasDcShape(tokens, at)) return;
    if (startsAsInfix(tokens, at)) return { reason: error.message };
  }
}

/** Notations that infix lacks, and how it writes them. */
const OTHER_NOTATIONS: readonly [RegExp, string][] = [
  [/[[{]/g, "("],
  [/[\]}]/g, ")"],
  [/\|([^|]+)\|/g, "abs($1)"],
  [/^(["'`])(.*)\1$/, "$2"],
  [/(?<=\d)(?:'(?=\d{3}\b)| (?=0\d\d\b))/g, ""],
  [/(?<![\d.])(\d+) (\d+\/\d+)/g, "($1+$2)"],
];

/** Advice for a line such as `2*[3+4]` or `1 1/2 + 2`, which is also valid dc. */
export function adviseNotation(
  line: string,
  context: LineContext,
): Advice | undefined {
  const infix = OTHER_NOTATIONS.reduce((s, [a, b]) => s.replace(a, b), line);
  const advice = infix === line ? undefined : adviseInfix(infix, context);
  if (advice?.infix === undefined || isValue(advice.infix)) return;
  return { reason: `in infix, write ${infix}`, code: advice.code };
}

/** A number or a constant, with or without a sign. */
function isValue(tree: Expression): boolean {
  if (tree.kind !== "call") return tree.kind === "number";
  const [operand] = tree.operands;
  return operand === undefined ||
    (tree.code === "_" && operand.kind === "number");
}

/** Advice for a line that parses as infix, but has only numbers. */
function adviseNumbers(
  line: string,
  tree: Expression,
  { isAlone }: InfixLine,
  context: LineContext,
): Advice | undefined {
  const correction = correctPieces(line, line, { ...context });
  if (!isValue(tree)) {
    const postfix = postfixOf(tree, context.machine.syntax);
    if (!correction?.code || !postfix) return correction;
    const readings = `${correction.code}, or ${postfix}`;
    return { reason: `this has two readings: write ${readings}` };
  }
  const isDc = correction === undefined && /^[_\d.]/.test(line);
  if (!isAlone || isDc) return correction;
  // `-5` could also subtract from the top value, if there is one.
  const negative = /^[-−]/.test(line) && context.machine.stack.length > 0 &&
    correctNumber(line, context.machine);
  if (negative) {
    const reason = `${negative.reason}; to subtract, write - ${line.slice(1)}`;
    return { ...negative, reason };
  }
  const reason = correction?.reason ?? INFIX_RULE;
  return { reason, code: `[${line}] &calc`, infix: tree };
}

function adviseExpression(
  tree: Expression,
  { setting, source, printing, isAlone }: InfixLine,
  { machine: { syntax, precision }, base }: LineContext,
): Advice {
  const reason = INFIX_RULE;
  const print = inDialect(printing, syntax) ?? "p";
  const inLine = (code: string | undefined, ending: string) =>
    code && `${setting} ${code} ${ending}`.trim();
  const postfix = postfixOf(tree, syntax);
  // `&calc` reads only decimal.
  if (base !== 10) return { reason, code: inLine(postfix, print) };
  const calc = syntax.words.size > 0 ? `[${source}] &calc` : undefined;
  const hasPrecision = setting.endsWith("k");
  // Plain dc is best, unless it would truncate an intermediate result.
  const places = postfix === undefined ? undefined : precisionFor(tree);
  const needsPrecision = places && precision === 0 && !hasPrecision;
  const plain = needsPrecision ? `${places}k ${postfix}` : postfix;
  const best = places === undefined ? calc : plain;
  return {
    reason,
    // What Tab offers must not change the precision.
    code: inLine(hasPrecision ? best : calc, print),
    program: inLine(best, print || "p"),
    infix: isAlone ? tree : undefined,
  };
}
