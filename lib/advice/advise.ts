/** What a text was meant to be, where that is not the dc that it spells. */
import { parseInfix } from "../infix/parser.ts";
import { tokenize } from "../infix/tokens.ts";
import { type Expression, InfixError } from "../infix/tree.ts";
import { COMMANDS } from "../language/commands.ts";
import { inDialect } from "../language/names.ts";
import type { Machine } from "../machine/state/machine.ts";
import {
  type Correction,
  correctNumber,
  correctPieces,
  type LineContext,
} from "./pieces.ts";
import { postfixOf, precisionFor } from "./postfix.ts";
import {
  hasInfixShape,
  maskedCode,
  scan,
  startsAsInfix,
  strayWordIn,
} from "./shape.ts";

export interface Advice extends Correction {
  /** Set if the whole text is one expression with one reading; `code` evaluates it. */
  readonly infix?: Expression;
  /** A program that prints the expression's value. */
  readonly program?: string;
}

const INFIX_RULE = "operators come after their operands";
const DATE =
  /^((19|20)\d\d([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4(19|20)\d\d)\b/;
const TIME = /(?<!\S)\d\d?:\d\d\b/;
const SIGNED_NUMBERS = /^([-−]?[$€£¥]?[\d.,]+( +|$))+(pi|π)?$/;
const CELL = /^[\s(+−_$€£¥-]*\.?\d[\d.,_]*[\s)$€£¥-]*$/;
const HEADING = /^[A-Z][a-z]{3,}( [A-Za-z]+)*$/;

/**
 * The one source of a script's hints and the prompt's advice. `asPromptCommand`
 * gives a line as the prompt command that it is, or was meant to be.
 */
export function advise(
  text: string,
  machine: Machine,
  asPromptCommand: (line: string) => string | undefined = () => undefined,
): Advice | undefined {
  const context = { machine, base: machine.inputBase };
  const codes = maskedCode(text, machine.syntax).split("\n");
  const hasCells = isColumn(codes);
  const all: Advice[] = [];
  let isData = false;
  const lines = text.split("\n").map((line, i) => {
    const command = asPromptCommand(codes[i]) && asPromptCommand(line);
    if (isData || command === line) {
      isData &&= line.trim() !== "";
      return line;
    }
    // A comment may follow.
    const length = /^\0+$/.test(codes[i]) ? 0 : codes[i].search(/\s*\0*\s*$/);
    const [code, own] = [codes[i].slice(0, length), line.slice(0, length)];
    const isWhole = /^\s*(#|$)/.test(line.slice(length));
    const advice = command
      ? { reason: "it needs its backslash", code: asPromptCommand(own) }
      : hasCells && context.base === 10 && adviseCell(code.trim(), machine) ||
        adviseLine(code, own, context, isWhole);
    isData = /&(read|column|each)/.test(advice?.code ?? code);
    if (advice === undefined) return line;
    all.push(advice);
    return advice.code + line.slice(length);
  });
  const doubt = all.find(({ code }) => code === undefined);
  if (doubt !== undefined || all.length === 0) return doubt;
  const code = lines.join("\n");
  const isOneLine = !text.trim().includes("\n");
  return isOneLine ? { ...all[0], code } : { reason: all[0].reason, code };
}

/** Numbers, perhaps under a heading and above a line that totals them. */
function isColumn(lines: readonly string[]): boolean {
  const filled = lines.filter((line) => line.trim() !== "");
  // `10` and then `3-` is a subtraction.
  const cells = filled.filter((line) => CELL.test(line) && !/-\s*$/.test(line));
  return cells.length >= 2 &&
    filled.slice(1, -1).every((line) => CELL.test(line));
}

/** A line of a column from a spreadsheet or a statement. */
function adviseCell(line: string, machine: Machine): Advice | undefined {
  if (HEADING.test(line)) {
    return { reason: "a heading would run as commands", code: `# ${line}` };
  }
  const isDc = /^_?[\d.]+$/.test(line);
  return CELL.test(line) && !isDc ? correctNumber(line, machine) : undefined;
}

/** `code` is `text`, masked. Unless `isWhole`, a string follows it. */
function adviseLine(
  code: string,
  text: string,
  context: LineContext,
  isWhole: boolean,
): Advice | undefined {
  const line = code.trim();
  const infix = isWhole && !line.includes("\0") && adviseInfix(line, context);
  if (infix) return infix;
  const correction = correctPieces(code, text, context);
  const { syntax } = context.machine;
  const corrected = correction?.code && maskedCode(correction.code, syntax);
  const word = strayWordIn(corrected || code);
  if (word !== undefined && (corrected || !correction)) {
    const rule = "dc has no units, dates or English words";
    return { reason: `'${word.slice(0, 40)}' is not a command: ${rule}` };
  }
  // As in `2 pow 3` and `sum 1 2 3`, which no renaming puts right.
  const isOutOfOrder = /(&(?!pi)\w+( +[\d.]+)+|[-+*/^] *\d\w*) *p?$/.test(
    corrected || "",
  );
  return isOutOfOrder
    ? { reason: `${correction!.reason}; ${INFIX_RULE}` }
    : correction;
}

function tryParse(text: string, context: LineContext): Expression | InfixError {
  try {
    const { point } = context.machine.settings;
    return parseInfix(text, { point, base: context.base });
  } catch (error) {
    if (error instanceof InfixError) return error;
    throw error;
  }
}

/** Advice for a line that is an expression, or starts as one. */
function adviseInfix(line: string, context: LineContext): Advice | undefined {
  const { machine, base } = context;
  const instructions = scan(line, machine.syntax);
  const isValidDc = instructions.every(({ cause }) => cause === null);
  const hasDcMeaning = instructions.some(({ command, text }) =>
    command.set === "words" ||
    (command === COMMANDS.load && text[1] === 110 && machine.isSet("n"))
  );
  if (isValidDc && hasDcMeaning && !line.includes("(")) return;
  if (DATE.test(line) || TIME.test(line)) {
    const remedy = "put blanks around any operators";
    return { reason: `dc has no dates or times; to calculate, ${remedy}` };
  }
  // A setting may come before the expression, and a command to print after it.
  const [opening, scale] =
    /^(?:scale|k) ?= ?(\d+) ?(?:;|$)|^(?:c )?(?:\d+ ?k )?/.exec(line)!;
  const last = tokenize(line, base).at(-2)?.text ?? "";
  const ending = /^[=pnf]$/.test(last) ? last : "";
  const body = line.slice(opening.length, line.length - ending.length).trim();
  const setting = scale === undefined ? opening.trim() : `${scale}k`;
  // `* 2` goes on from the top value, but the `10k` of `10k + 5` means thousands.
  const continues = /^([+*/^×÷]|- )/.test(body) && setting === "";
  const source = /^[+*/^×÷]/.test(body) && setting !== ""
    ? line
    : (continues ? "ans " : "") + body;
  const parsed = tryParse(source, context);
  if (scale !== undefined && parsed instanceof InfixError) {
    const code = body === "" ? setting : undefined;
    return { reason: `set the precision with ${setting}`, code };
  }
  if (parsed instanceof InfixError) {
    const tokens = tokenize(source, base);
    const isBroken = parsed.kind === "ambiguous" ||
      (startsAsInfix(tokens, parsed.offset) &&
        (hasInfixShape(tokens) || (!isValidDc && !continues)));
    return isBroken ? { reason: parsed.message } : undefined;
  }
  const isAlone = setting === "" && /^=?$/.test(ending) && base === 10;
  const isNumber = !body.includes("(") && (parsed.kind === "number" ||
    (parsed.kind === "call" && parsed.code === "_" &&
      parsed.operands[0].kind === "number"));
  const isConstant = parsed.kind === "call" && parsed.operands.length === 0;
  if (isNumber || isConstant || SIGNED_NUMBERS.test(body)) {
    return adviseNumbers(line, parsed, isAlone, context);
  }
  if (/^\d[-+*/][^ (]*%$/.test(body) && isValidDc) {
    const readings = `blanks around its operators, or \\dc ${line}`;
    return { reason: `'${line}' is infix and dc too: write ${readings}` };
  }
  return adviseExpression(parsed, source, setting, ending, isAlone, context);
}

/** A line that parses as infix, but is only a number or several. */
function adviseNumbers(
  line: string,
  tree: Expression,
  isAlone: boolean,
  context: LineContext,
): Advice | undefined {
  const correction = correctPieces(line, line, { ...context });
  if (tree.kind === "call" && tree.operands.length > 1) {
    const postfix = postfixOf(tree, context.machine.syntax);
    const readings = `${correction?.code}, or ${postfix}`;
    return { reason: `this has two readings: write ${readings}` };
  }
  // `-5` could also subtract from the top value, if there is one.
  const maySubtract = /^[-−]/.test(line) && context.machine.stack.length > 0;
  if (!isAlone || maySubtract) return correction;
  const isDc = correction === undefined && /^[_\d.]/.test(line);
  if (isDc) return;
  const reason = correction?.reason ?? INFIX_RULE;
  return { reason, code: `[${line}] &calc`, infix: tree };
}

function adviseExpression(
  tree: Expression,
  source: string,
  setting: string,
  ending: string,
  isAlone: boolean,
  { machine: { syntax, precision }, base }: LineContext,
): Advice {
  const reason = INFIX_RULE;
  const join = (...parts: string[]): string => parts.join(" ").trim();
  const printing = inDialect(ending.replace("=", ""), syntax) ?? "p";
  const postfix = postfixOf(tree, syntax);
  // `&calc` reads only decimal.
  if (base !== 10) {
    return { reason, code: postfix && join(setting, postfix, printing) };
  }
  const calc = syntax.words.size > 0 ? `[${source}] &calc` : undefined;
  const places = postfix === undefined ? undefined : precisionFor(tree);
  const keepsPrecision = !places || precision > 0 || setting.endsWith("k");
  const withPrecision = keepsPrecision ? postfix : `${places}k ${postfix}`;
  const best = places === undefined ? calc : withPrecision;
  const program = best && join(setting, best, printing || "p");
  // What Tab offers must not change the precision.
  const offer = setting.endsWith("k") ? best : calc;
  const code = offer && join(setting, offer, printing);
  return { reason, code, program, infix: isAlone ? tree : undefined };
}
