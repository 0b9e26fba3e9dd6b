/** What a text was meant to be, where that is not the dc that it spells. */
import type { Machine } from "../machine/state/machine.ts";
import { type Advice, adviseInfix, INFIX_RULE } from "./infix_line.ts";
import { correctNumber, correctPieces, type LineContext } from "./pieces.ts";
import { maskedCode, strayWordIn } from "./shape.ts";

export type { Advice };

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
    const length = endOfCode(codes[i], line);
    const [code, own] = [codes[i].slice(0, length), line.slice(0, length)];
    const advice = command
      ? { reason: "it needs its backslash", code: asPromptCommand(own) }
      : hasCells && context.base === 10 && adviseCell(code.trim(), machine) ||
        adviseLine(code, own, context);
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

/** Where `line`, which `code` masks, ends without its comment and final blanks. */
function endOfCode(code: string, line: string): number {
  let end = code.length;
  while (code[end - 1] === "\0") end--;
  return code.slice(0, line[end] === "#" ? end : undefined).trimEnd().length;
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

/** `code` is `text`, masked. */
function adviseLine(
  code: string,
  text: string,
  context: LineContext,
): Advice | undefined {
  const line = code.trim();
  const infix = !line.includes("\0") && adviseInfix(line, context);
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
