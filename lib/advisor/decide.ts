/** Decides what Enter does with an entry. It changes nothing, and gives no advice. */
import { type Command, COMMANDS } from "../language/commands.ts";
import type { Machine } from "../machine/state/machine.ts";
import { maskedCode, scan, storedMacros } from "./code.ts";
import { InfixLines } from "./infix.ts";
import { isAlone, readAsInfix, readWithNames } from "./infix_line.ts";
import { foreignNumber, misreadPieces } from "./pieces.ts";
import type { InfixReading, LineContext, Reading } from "./reading.ts";

/** A line of the entry that is not dc. */
export interface Finding<Kind = Reading> {
  /** Where `text` starts in the entry. */
  readonly start: number;
  /** The line, without its comment and the spaces around it. */
  readonly text: string;
  readonly reading: Kind;
}

export type Decision =
  | { readonly kind: "dc" | "held"; readonly findings: readonly Finding[] }
  | {
    readonly kind: "infix";
    readonly findings: readonly Finding<InfixReading>[];
  };

/** The prompt's own commands. A script has none. */
export interface PromptCommands {
  /** Whether the prompt runs `line` itself. */
  includes(line: string): boolean;
  /** Whether it would, if `line` began with a backslash. */
  lacksBackslash(line: string): boolean;
}

/** A number as a spreadsheet or a bank statement shows it. */
const CELL = /^[\s(+−_$€£¥-]*\.?\d[\d.,_]*[\s)$€£¥-]*$/;
const HEADING = /^[A-Z][a-z]{3,}( [A-Za-z]+)*$/;
const DATA_WORDS: readonly Command[] = [
  COMMANDS["&read"],
  COMMANDS["&column"],
  COMMANDS["&each"],
];

export function decide(
  entry: string,
  machine: Machine,
  commands?: PromptCommands,
): Decision {
  const findings = findingsIn(entry, machine, commands);
  if (findings.length === 0) return { kind: "dc", findings };
  const infix = findings.filter(isEvaluated);
  const lines = entry.split("\n").filter((line) => /^\s*[^\s#]/.test(line));
  // Several expressions may be a pasted list of anything, but definitions are a program.
  const isInfix = infix.length === lines.length &&
    (lines.length === 1 || infix.some(({ reading }) => reading.defines));
  return isInfix
    ? { kind: "infix", findings: infix }
    : { kind: "held", findings };
}

function isEvaluated(finding: Finding): finding is Finding<InfixReading> {
  return finding.reading.kind === "expression" && isAlone(finding.reading);
}

export function contextOf(machine: Machine, entry = ""): LineContext {
  const syntax = machine.syntax.scratch();
  const infix = new InfixLines(machine);
  const macros = storedMacros(entry, syntax);
  return { machine, syntax, infix, macros, base: machine.inputBase };
}

function findingsIn(
  entry: string,
  machine: Machine,
  commands?: PromptCommands,
): Finding[] {
  const context = contextOf(machine, entry);
  const lines = maskedCode(entry, context.syntax).split("\n");
  const hasCells = isColumn(lines);
  const findings: Finding[] = [];
  // The lines after a word that reads data are that data, up to an empty one.
  let isData = false;
  let next = 0;
  for (const masked of lines) {
    const at = next;
    next += masked.length + 1;
    const line = entry.substr(at, masked.length);
    if (isData) {
      isData = line.trim() !== "";
      continue;
    }
    const code = withoutComment(masked, line).trim();
    if (code === "" || commands?.includes(masked)) continue;
    const indent = masked.search(/\S/);
    const statement = code[0] === "\0" ? "" : line.split("#", 1)[0].trim();
    const named = readWithNames(statement, context);
    const text = named ? statement : line.substr(indent, code.length);
    const reading: Reading | undefined = named ??
      (commands?.lacksBackslash(code)
        ? { kind: "promptCommand" }
        : hasCells && readCell(code, context) || readLine(code, text, context));
    if (reading) findings.push({ start: at + indent, text, reading });
    isData = readsData(text, reading, context);
  }
  return findings;
}

function withoutComment(masked: string, line: string): string {
  let end = masked.length;
  while (masked[end - 1] === "\0") end--;
  return line[end] === "#" ? masked.slice(0, end) : masked;
}

/** A word counts even if its `&` is missing, so that its data is not corrected as code. */
function readsData(
  text: string,
  reading: Reading | undefined,
  { syntax }: LineContext,
): boolean {
  const pieces = reading?.kind === "pieces" ? reading.pieces : [];
  const named = pieces.map((piece) => piece.kind === "name" ? piece.code : "");
  const code = [...named, text].join(" ");
  return code.includes("&") &&
    scan(code, syntax).some(({ command }) => DATA_WORDS.includes(command));
}

/** Whether the lines are numbers, perhaps under a heading and above a line of code. */
function isColumn(lines: readonly string[]): boolean {
  const filled = lines.filter((line) => line.trim() !== "");
  // `10` and then `3-` is a subtraction.
  const cells = filled.filter((line) => CELL.test(line) && !/-\s*$/.test(line));
  // `100`, `- 20` and `* 2` are a running calculation.
  return cells.length >= 2 && !/^\s*[*/^×÷] *\d/.test(filled.at(-1)!) &&
    filled.slice(1, -1).every((line) => CELL.test(line));
}

/** Reads one line of a pasted column. */
function readCell(text: string, context: LineContext): Reading | undefined {
  if (context.base !== 10) return;
  if (HEADING.test(text)) return { kind: "heading" };
  const number = CELL.test(text) && foreignNumber(text, context);
  if (number) {
    return { kind: "pieces", pieces: [{ ...number, start: 0, text }] };
  }
}

/** `code` is `text`, masked. */
function readLine(
  code: string,
  text: string,
  context: LineContext,
): Reading | undefined {
  const infix = readAsInfix(code, text, context);
  if (infix) return infix;
  const pieces = misreadPieces(code, context);
  if (pieces.length > 0) return { kind: "pieces", pieces };
}
