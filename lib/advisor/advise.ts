/** Recognises text that was not meant as the dc it spells, and says what was meant. */
import type { Machine } from "../machine/state/machine.ts";
import {
  type Advice,
  adviseInfix,
  adviseNotation,
  INFIX_RULE,
} from "./infix_line.ts";
import { correctNumber, correctPieces, type LineContext } from "./pieces.ts";
import { maskedCode, strayWordIn } from "./shape.ts";

export type { Advice };

/** A number as a spreadsheet or a bank statement shows it. */
const CELL = /^[\s(+−_$€£¥-]*\.?\d[\d.,_]*[\s)$€£¥-]*$/;
const HEADING = /^[A-Z][a-z]{3,}( [A-Za-z]+)*$/;
/** Operands after their operator, as in `2 &pow 3` and `&sum 1 2 3`. */
const ENDS_IN_OPERANDS = /(&(?!pi)\w+ +[\d.][\d. ]*|[-+*/^] *\d\w* *)p?$/;
const READS_DATA = /&(read|column|each)/;

/**
 * Both a script's hints and the prompt's advice come from here. `asPromptCommand`
 * returns the backslash command that a line is, or was meant to be.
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
  // The lines after a word that reads data are that data, up to an empty one.
  let isData = false;
  const lines = text.split("\n").map((line, i) => {
    const command = asPromptCommand(codes[i]) && asPromptCommand(line);
    if (isData || command === line) {
      isData &&= line.trim() !== "";
      return line;
    }
    const length = endOfCode(codes[i], line);
    if (length === 0) return line;
    const [code, own] = [codes[i].slice(0, length), line.slice(0, length)];
    const cell = hasCells && context.base === 10 && adviseCell(code, machine);
    const advice = command
      ? { reason: "it needs its backslash", code: asPromptCommand(own) }
      : cell || adviseLine(code, own, context);
    isData = READS_DATA.test(advice?.code ?? code);
    if (advice === undefined) return line;
    all.push(advice);
    return advice.code + line.slice(length);
  });
  const ambiguity = all.find(({ code }) => code === undefined);
  if (ambiguity !== undefined || all.length === 0) return ambiguity;
  const code = lines.join("\n");
  const isOneLine = !text.trim().includes("\n");
  return isOneLine ? { ...all[0], code } : { reason: all[0].reason, code };
}

/** The length of `line` without its comment and trailing spaces. `code` is `line`, masked. */
function endOfCode(code: string, line: string): number {
  let end = code.length;
  while (code[end - 1] === "\0") end--;
  return code.slice(0, line[end] === "#" ? end : undefined).trimEnd().length;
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

/** Advice for one line of a pasted column. */
function adviseCell(code: string, machine: Machine): Advice | undefined {
  const line = code.trim();
  if (HEADING.test(line)) {
    return { reason: "a heading would run as commands", code: `# ${line}` };
  }
  const isDc = /^_?[\d.]+$/.test(line);
  return CELL.test(line) && !isDc ? correctNumber(line, machine) : undefined;
}

/** `code` is `text`, masked. */
function adviseLine(
  code: string,
  text: string,
  context: LineContext,
): Advice | undefined {
  const line = code.trim();
  const infix = !line.includes("\0") && adviseInfix(line, context);
  if (infix) return infix;
  const notation = /[-+*/^]/.test(code) && adviseNotation(text.trim(), context);
  if (notation) return notation;
  const correction = correctPieces(code, text, context);
  if (correction && correction.code === undefined) return correction;
  const { syntax } = context.machine;
  const corrected = correction ? maskedCode(correction.code!, syntax) : code;
  const word = strayWordIn(corrected);
  if (word !== undefined) {
    const rule = "dc has no units, dates or English words";
    return { reason: `'${word.slice(0, 40)}' is not a command: ${rule}` };
  }
  // Correcting the names in `2 pow 3` is not enough.
  return correction && ENDS_IN_OPERANDS.test(corrected)
    ? { reason: `${correction.reason}; ${INFIX_RULE}` }
    : correction;
}
