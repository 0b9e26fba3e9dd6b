/** Advice for one line that is an infix expression, or starts as one. */
import { parseInfix } from "../infix/parser.ts";
import { tokenize } from "../infix/tokens.ts";
import { type Expression, InfixError } from "../infix/tree.ts";
import { inDialect } from "../language/names.ts";
import { decodeText } from "../text/bytes.ts";
import {
  type Correction,
  correctNumber,
  correctPieces,
  type LineContext,
} from "./pieces.ts";
import { postfixOf, precisionFor } from "./postfix.ts";
import { hasDcShape, scan, startsAsInfix } from "./shape.ts";

export interface Advice extends Correction {
  /** Set if the whole text is one expression with one reading; `code` evaluates it. */
  readonly infix?: Expression;
  /** A program that prints the expression's value. */
  readonly program?: string;
}

/** A line's expression, and the dc that stands before and after it. */
interface InfixLine {
  /** `c`, a precision, or both. */
  readonly setting: string;
  /** With `ans` in front, if the line goes on from the top value. */
  readonly source: string;
  /** A command that prints. */
  readonly printing: string;
}

export const INFIX_RULE = "operators come after their operands";
const DATE =
  /^((19|20)\d\d([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4(19|20)\d\d)\b/;
const TIME = /(?<!\S)\d\d?:\d\d\b|^\d+:\d+$/;
const NUMBER_LIST = /^([-−]?[$€£¥]?[\d.,]+( +|$))+(pi|π)?$/;
/** bc's way to set the precision, or dc's. The `10k` of `10k + 5` means thousands. */
const SETTING =
  /^(?:scale|k) ?= ?(\d+) ?(?:;|$)|^(?:c )?(?:\d+ ?k (?! *[+*/^×÷]|- ))?/;

/** `* 2` goes on from the top value. `-2` has a sign, and `mod(7, 2)` is a call. */
function continues(text: string, base: number): boolean {
  const [first, next] = tokenize(text, base);
  if (first.kind !== "operator" || next.kind === "operator") return false;
  const isJoined = first.end === next.start;
  return !isJoined || !(first.code === "-" || /^[a-z]{2}/i.test(first.text));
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
  };
}

export function adviseInfix(
  line: string,
  context: LineContext,
): Advice | undefined {
  const { machine, base } = context;
  const instructions = scan(line, machine.syntax);
  const isValidDc = instructions.every(({ cause }) => cause === null);
  // In infix, `&pi` would be a bitwise and, and `ln` a logarithm.
  const isOnlyDc = instructions.some(({ command, text }) =>
    command.set === "words" || (machine.isSet("n") && decodeText(text) === "ln")
  );
  if (isValidDc && isOnlyDc && !line.includes("(")) return;
  if (DATE.test(line) || TIME.test(line)) {
    const remedy = "put blanks around any operators";
    return {
      reason: `dc has no dates, times or ratios; to calculate, ${remedy}`,
    };
  }
  const parts = split(line, base);
  const { setting, source } = parts;
  if (source === "" && line.includes("=") && setting !== "") {
    return { reason: `set the precision with ${setting}`, code: setting };
  }
  let tree: Expression;
  try {
    tree = parseInfix(source, { point: machine.settings.point, base });
  } catch (error) {
    if (!(error instanceof InfixError)) throw error;
    const tokens = tokenize(source, base);
    const at = tokens.findIndex(({ start }) => start >= error.offset);
    // dc would read `5 > 3` as a condition, with a blank or a digit for a register.
    const registers = instructions.filter(({ command }) => command.hasRegister);
    const compares = registers.length > 0 &&
      registers.every(({ command, register }) => {
        const name = machine.syntax.registerName(register);
        return command.conditional && /[\d=? ]/.test(name) &&
          !machine.isSet(name);
      });
    if (compares && error.kind === "syntax") {
      return { reason: "infix has no equations or comparisons" };
    }
    // Any line that starts with an operator gets this far, so a dc error is no sign.
    const isContinued = !line.includes(source);
    const isWellFormedDc = (isValidDc || isContinued) && hasDcShape(tokens, at);
    const isBroken = error.kind === "ambiguous" ||
      (startsAsInfix(tokens, at) && !isWellFormedDc);
    return isBroken ? { reason: error.message } : undefined;
  }
  const isAlone = setting === "" && parts.printing === "" && base === 10;
  const advice =
    isValue(tree) && !source.includes("(") || NUMBER_LIST.test(source)
      ? adviseNumbers(line, tree, isAlone, context)
      : adviseExpression(tree, parts, context);
  return advice?.infix && !isAlone ? { ...advice, infix: undefined } : advice;
}

/** A number or a constant, with or without a sign. */
function isValue(tree: Expression): boolean {
  if (tree.kind !== "call") return tree.kind === "number";
  const [operand] = tree.operands;
  return operand === undefined ||
    (tree.code === "_" && operand.kind === "number");
}

/** A line that parses as infix, but is only a number or several. */
function adviseNumbers(
  line: string,
  tree: Expression,
  isAlone: boolean,
  context: LineContext,
): Advice | undefined {
  const correction = correctPieces(line, line, { ...context });
  if (!isValue(tree)) {
    const postfix = postfixOf(tree, context.machine.syntax);
    const readings = `${correction?.code}, or ${postfix}`;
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
  { setting, source, printing }: InfixLine,
  { machine: { syntax, precision }, base }: LineContext,
): Advice {
  const reason = INFIX_RULE;
  const print = inDialect(printing, syntax) ?? "p";
  const inLine = (
    code: string | undefined,
    ending: string,
  ): string | undefined => code && `${setting} ${code} ${ending}`.trim();
  const postfix = postfixOf(tree, syntax);
  // `&calc` reads only decimal.
  if (base !== 10) return { reason, code: inLine(postfix, print) };
  const calc = syntax.words.size > 0 ? `[${source}] &calc` : undefined;
  const places = postfix === undefined ? undefined : precisionFor(tree);
  const hasPrecision = setting.endsWith("k");
  const needsPrecision = places && precision === 0 && !hasPrecision;
  const withPrecision = needsPrecision ? `${places}k ${postfix}` : postfix;
  const best = places === undefined ? calc : withPrecision;
  return {
    reason,
    // What Tab offers must not change the precision.
    code: inLine(hasPrecision ? best : calc, print),
    program: inLine(best, print || "p"),
    infix: tree,
  };
}
