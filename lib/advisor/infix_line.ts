/** Reads one line that is an infix expression, or starts as one. */
import { isDefinition, type Statement } from "../infix/syntax/statements.ts";
import { endsOperand } from "../infix/syntax/tokens.ts";
import { type Expression, InfixError } from "../infix/syntax/tree.ts";
import { COMMANDS } from "../language/commands.ts";
import { DcString, type Instruction } from "../language/program.ts";
import { isSpace } from "../language/syntax.ts";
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
  /(?:^|= ?)((19|20)\d\d([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4(19|20)\d\d)\b/;
/** `10:30` or `16:9`. */
const TIME = /(?<!\S)\d\d?:\d\d\b|^\d+:\d+$/;
/** Values that could be a list or an expression, such as `5 -3` and `2 pi`. */
const NUMBER_LIST = /^([-−]?[$€£¥]?[\d.,]+( +|$))+(pi|π|tau)?$/;
/** bc's way to set the precision. */
const SCALE = /^scale ?= ?(\d+) ?(?:;|$)/;
/** `c`, a precision, or both. The `10k` of `10k + 5` means thousands. */
const SETTING = /^(?:c )?(?:\d+ ?k (?! *[+*/^×÷]|- ))?/;

function split(line: string, { infix, base }: LineContext): InfixLine {
  const [opening, scale] = SCALE.exec(line) ?? SETTING.exec(line)!;
  const last = infix.tokens(line, base).at(-2)?.text ?? "";
  const printing = /^[pnf]$/.test(last) ? last : "";
  const body = line.slice(opening.length, line.length - printing.length).trim();
  return {
    setting: scale === undefined ? opening.trim() : `${scale}k`,
    source: infix.withAns(body, base),
    printing,
    base,
  };
}

function isWord(
  { command, name }: Instruction,
  { infix }: LineContext,
): boolean {
  return command.set === "words" ||
    (command === COMMANDS.userWord && infix.ownerOf(name) !== undefined);
}

/** As in `d=a` where register `a` holds a macro, or `0;a` where it has an array. */
function usesRegister(
  { command, register }: Instruction,
  { machine, macros }: LineContext,
): boolean {
  const { value, array } = machine.registers[register] ?? {};
  if (command === COMMANDS.loadElement) return Boolean(array);
  return command.conditional &&
    (value instanceof DcString || macros.has(register));
}

/** In infix, `&pi` would be a bitwise and, `ln` a logarithm, and `1>e` a comparison. */
function isOnlyDc(instruction: Instruction, context: LineContext): boolean {
  const { machine } = context;
  return isWord(instruction, context) || usesRegister(instruction, context) ||
    (machine.isSet("n") && decodeText(instruction.text) === "ln");
}

/** The instructions of `line`, or none if it is not valid dc or has a `(`. */
function asPlainDc(line: string, { syntax }: LineContext): Instruction[] {
  const instructions = scan(line, syntax);
  const isValid = instructions.every(({ cause }) => cause === null);
  return isValid && !line.includes("(") ? instructions : [];
}

/** The tree of a text that is one expression, and only asks for its value. */
function treeOf(statements: readonly Statement[]): Expression | undefined {
  const [first] = statements;
  const isPlain = statements.length === 1 && first.kind === "expression" &&
    first.base === undefined;
  return isPlain ? first.tree : undefined;
}

/**
 * Reads a line that defines a name, or is wholly infix with the user's names. `line` is
 * not masked, since dc would take the end of `n!/2` for a shell command.
 */
export function readWithNames(
  line: string,
  context: LineContext,
): Reading | undefined {
  const { infix, base } = context;
  // A pasted column has no letters, and thousands of lines.
  if (!/[A-Za-z\xaa-\uffff]/.test(line)) return;
  const defines = line.split(";").some(isDefinition);
  const usesNames = infix.tokens(line, base).some((one) => infix.isOwn(one));
  if (!(defines || usesNames) || SCALE.test(line)) return;
  const instructions = asPlainDc(line, context);
  const uses = instructions.filter((each) => usesRegister(each, context));
  const hasWord = instructions.some((each) =>
    isWord(each, context) && isSpace(each.macro.source.bytes[each.start - 1])
  );
  const isDc = /^\p{L}$/u.test(line) || uses.includes(instructions.at(-1)!) ||
    (hasWord && !defines);
  if (isDc) return;
  if (DATE.test(line)) return { kind: "date" };
  const source = infix.withAns(line, base);
  const parsed = infix.parse(source, base);
  if (!(parsed instanceof InfixError)) {
    if (
      !defines && line.endsWith(" p") &&
      endsOperand(infix.tokens(line, base).at(-3))
    ) {
      const message =
        "the last 'p' has two readings: write *p to multiply, or leave it out to see the value";
      return { kind: "badInfix", message };
    }
    const parts = { setting: "", source, printing: "", base };
    return { kind: "expression", tree: treeOf(parsed), defines, ...parts };
  }
  if (isDefinition(line) && uses.length === 0) {
    return { kind: "badDefinition", message: parsed.message };
  }
}

/** dc reads `5 = 3` as a condition whose register is a space or a digit. */
function isEquation(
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
  return /[-+*/^@]/.test(code) && readNotation(text, context) || infix;
}

function readInfix(line: string, context: LineContext): Reading | undefined {
  const { infix, base } = context;
  const isDc = asPlainDc(line, context).some((each) => isOnlyDc(each, context));
  if (isDc || (line.length === 1 && infix.ownerOf(line))) return;
  if (DATE.test(line) || TIME.test(line)) return { kind: "date" };
  const parts = split(line, context);
  const { setting, source } = parts;
  if (source === "" && SCALE.test(line)) return { kind: "scale", setting };
  const parsed = infix.parse(source, base);
  if (parsed instanceof InfixError) {
    const isBroken = isBrokenInfix(line, source, parsed, context);
    return isBroken ? { kind: "badInfix", message: parsed.message } : undefined;
  }
  if (parsed.length === 0) return;
  const tree = treeOf(parsed);
  const defines = isDefinition(source);
  const expression = { kind: "expression", tree, defines, ...parts } as const;
  const hasOnlyNumbers = tree &&
    (NUMBER_LIST.test(source) || (isValue(tree) && !source.includes("(")));
  return hasOnlyNumbers
    ? readNumbers(line, tree, expression, context)
    : expression;
}

/** Whether `line`, whose expression `source` failed to parse, was meant as infix. */
function isBrokenInfix(
  line: string,
  source: string,
  error: InfixError,
  context: LineContext,
): boolean {
  const { infix, syntax, base } = context;
  const instructions = scan(line, syntax);
  if (error.kind === "ambiguous" || isEquation(instructions, context)) {
    return true;
  }
  const tokens = infix.tokens(source, base);
  const isContinued = !line.includes(source);
  // No dc program spells `ans`.
  const typed = isContinued ? tokens.slice(1) : tokens;
  if (typed.some(({ text }) => /^ans\d*$/i.test(text))) return true;
  const at = tokens.findIndex(({ start }) => start >= error.offset);
  // With `ans` in front, any line starts as infix, so a dc error proves nothing.
  const mayBeDc = isContinued || instructions.every(({ cause }) => !cause);
  if (mayBeDc && hasDcShape(tokens, at, syntax)) return false;
  return startsAsInfix(tokens, at);
}

/** Python's name for the last result, where an operand belongs. */
const LAST_RESULT = /(?<=^|[-+*/^%(,] ?)_(?= ?([-+*/^%),]|$))/g;
/** Notations that infix lacks, and how it writes them. */
const OTHER_NOTATIONS: readonly [RegExp, string][] = [
  [LAST_RESULT, "ans"],
  [/(?<=\d) ?@ ?(?=[$€£]?\d)/g, " * "],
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
  if (!isAlone(reading) || (reading.tree && isValue(reading.tree))) return;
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
  tree: Expression,
  expression: InfixReading,
  context: LineContext,
): Reading | undefined {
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
