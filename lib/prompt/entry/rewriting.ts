/** An entry as it was meant, line by line. `advice.ts` tries that before it is offered. */
import { expressionOf, INFIX_RULE } from "../../advice/infix.ts";
import {
  type Context,
  contextOf,
  type Fix,
  piecesFixed,
} from "../../advice/pieces.ts";
import { codeIn, slipIn } from "../../advice/slips.ts";
import { literalFor, tokensOf } from "../../advice/tokens.ts";
import type { Machine } from "../../machine/state/machine.ts";

const CELL = /^[\s(+−_$€£¥-]*\.?\d[\d.,_]*[\s)$€£¥-]*$/;
/** Such a number is no sign of someone who knows dc. */
const WRITTEN = /(?<!\S)[-$]*(0x\w+|[\d.]+)(?!\S)/g;
const HEADING = /^[A-Z][a-z]{3,}( [A-Za-z]+)*$/;
const READS_DATA = /&(read|column|each)/;
/** An operand in brackets; in dc they are two comparisons. */
const BRACKETED =
  /(?<![sSlL:;<>=])\( *[-+_~$]?([\d.(π]|pi|[a-z]\b(?! \d)|[a-z]{3}).*(?<![sSlL:;<>=])\)/;
const LONGEST_EXPRESSION = 2000;

/** Numbers, perhaps under a heading and above a line that totals them. */
function isColumn(lines: readonly string[]): boolean {
  const filled = lines.filter((line) => line.trim() !== "");
  // `10` and then `3-` is a subtraction.
  const cells = filled.filter((line) => CELL.test(line) && !/-\s*$/.test(line));
  return cells.length >= 2 &&
    filled.slice(1, -1).every((line) => CELL.test(line));
}

/** What a spreadsheet or a statement makes of a number. */
function cellFixed(line: string, context: Context): Fix | undefined {
  if (HEADING.test(line)) {
    return { reason: "a heading would run as commands", code: `# ${line}` };
  }
  const code = CELL.test(line) && /[ (]|[-$]$/.test(line) &&
    literalFor(line, context);
  return code ? { reason: `write ${line} as ${code}`, code } : undefined;
}

/** Between an operand and a bracket, a constant or a call, among spaced tokens. */
const IMPLIED_TIMES =
  /(?<=(?:^| )(?:[\d.]+|pi|π|\))) (?=\(|(?:pi|π|√)(?: |$)|(?!mod|and|x?or|of)[a-z]{2,}\d* \()/g;
/** People differ on `6/2(1+2)` and `sin 2pi`, on `2^3²`, and on `round(1,234)`. */
const TWO_READINGS = [
  /([/÷%^√²³]|\*\*|mod|[a-z] [\d.]).* ×/,
  /(\^|\*\*|[²³]) \S* ?[²³]|[²³] (\^|\*\*)/,
  /(round|log) \(.*\d , \d{3}/i,
];

/** Reads the line again with what paper leaves out: `2pi(1+2)²` as `2 × pi × (1 + 2) ^ 2`. */
function explicitFixed(line: string, context: Context): Fix | undefined {
  // `2 pi` is two values.
  if (!/[(°²³πx]|pi|ln |\d \+\d/.test(line) || /\d +(pi|π)/.test(line)) return;
  const parted = line.replace(/(?<=[1-9)]|[\d.]0)x(?=[\d.(])/g, " x ");
  const spaced = tokensOf(parted, true).join(" ").replace(IMPLIED_TIMES, " × ");
  const text = spaced.replace(/^- (?=pi$|π$)/, "-1 × ").replace(/^- /, "-")
    .replace(/([\d.]+) °/g, "rad($1)")
    .replaceAll("²", "^ 2").replaceAll("³", "^ 3");
  const fix = slipIn(text, text, context);
  if (fix?.postfix === undefined) return;
  const isDoubtful = TWO_READINGS.some((form) => form.test(spaced));
  return isDoubtful ? { reason: INFIX_RULE } : fix;
}

function lineFixed(
  code: string,
  text: string,
  context: Context,
  machine: Machine,
): Fix | undefined {
  if (/^ *log(2|10)$/.test(code)) return piecesFixed(code, text, context);
  // Within an expression, `ln` can only be the logarithm.
  const asExpression = { ...context, meansLogarithm: !machine.isSet("n") };
  const fix = slipIn(code, text, context);
  if (fix?.postfix || code.length > LONGEST_EXPRESSION) return fix;
  const explicit = explicitFixed(code, asExpression);
  if (explicit !== undefined || (fix && !fix.code)) return explicit ?? fix;
  if (BRACKETED.test(code) || (fix && /[()]/.test(code))) {
    return { reason: INFIX_RULE };
  }

  // `5 -3` is two numbers, or a difference.
  const other = fix && context.base === 10 && /\w +-/.test(code) &&
    expressionOf(tokensOf(code.replace(/ ?[=pnf]$/, "")), context);
  if (!other || other.doubt) return fix;
  const readings = `${fix.code!.trim()}, or ${other.postfix.join(" ")}`;
  return { reason: `this has two readings: write ${readings}` };
}

/** The reason is that of the first slip, or of the first that is in doubt. */
export function rewritingOf(
  machine: Machine,
  text: string,
  promptCommands: readonly string[],
): Fix | undefined {
  const whole = codeIn(text, machine.syntax);
  const context = {
    ...contextOf(whole.replace(WRITTEN, "0"), machine),
    isTyped: true,
  };
  const codes = whole.split("\n");
  const hasCells = isColumn(codes);
  const fixes: Fix[] = [];
  let isData = false;
  const lines = text.split("\n").map((line, i) => {
    // A comment may follow.
    const code = codes[i].replace(/\s\0+$/, "").trimEnd();
    const [first] = code.trim().split(" ", 1);
    if (isData || first[0] === "\\") {
      isData &&= line.trim() !== "";
      return line;
    }
    const own = line.slice(0, code.length);
    const fix = promptCommands.includes(first)
      ? { reason: "it needs its backslash", code: `\\${own.trim()}` }
      : (hasCells && context.base === 10 && cellFixed(code.trim(), context)) ||
        lineFixed(code, own, context, machine);
    isData = READS_DATA.test(fix?.code ?? code);
    if (fix === undefined) return line;
    fixes.push(fix);
    return fix.code + line.slice(code.length);
  });
  if (fixes.length === 0) return;
  const postfix = lines.length === 1 ? fixes[0].postfix : undefined;
  return fixes.find(({ code }) => code === undefined) ??
    { reason: fixes[0].reason, code: lines.join("\n"), postfix };
}
