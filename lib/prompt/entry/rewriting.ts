/** An entry as it was meant, line by line. `advice.ts` tries that before it is offered. */
import { expressionOf, INFIX_RULE } from "../../advice/infix.ts";
import {
  type Context,
  contextOf,
  type Fix,
  piecesFixed,
} from "../../advice/pieces.ts";
import { codeIn, slipIn } from "../../advice/slips.ts";
import { literalFor, LONGEST } from "../../advice/tokens.ts";
import type { Machine } from "../../machine/state/machine.ts";

const CELL = /^[\s(+−_$€£¥-]*\.?\d[\d.,_]*[\s)$€£¥-]*$/;
/** Such a number is no sign of someone who knows dc. */
const WRITTEN = /(?<!\S)[-$]*(0x\w+|[\d.]+)(?!\S)/g;
const HEADING = /^[A-Z][a-z]{3,}( [A-Za-z]+)*$/;
const READS_DATA = /&(read|column|each)/;
/** An operand in brackets; in dc they are two comparisons. */
const BRACKETED =
  /(?<![sSlL:;<>=])\( *[-+_~$]?([\d.(π]|pi|[a-z]\b(?! \d)|[a-z]{3}).*(?<![sSlL:;<>=])\)/;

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

/** A spreadsheet's formula; or `ans`, which is the top value. */
const LEAD = /^\s*(=|ans(?= *[-+*/^×÷]))\s*/i;
/** A spreadsheet reads `-2^2`, `2^3^2`, `80+15%`, `&` and these functions otherwise. */
const SPREADSHEET_DIFFERS =
  /(^|[-+*/^(,] *)-.*\^|\^.*\^|[-+] ?[\d.]+%|&|int|atan2/i;

/** The expression after a `LEAD`. */
function ledFixed(code: string, context: Context): Fix | undefined {
  const lead = LEAD.exec(code);
  if (lead === null || code.length > LONGEST) return;
  const isFormula = lead[1] === "=";
  const rest = code.slice(lead[0].length).replace(/pi\(\)/gi, "pi");
  const found = expressionOf(rest, context, !isFormula);
  if (found === undefined) return;
  const { postfix, doubt } = found;
  const isDoubtful = doubt || (isFormula && SPREADSHEET_DIFFERS.test(rest));
  const reason = INFIX_RULE;
  return isDoubtful ? { reason } : { reason, code: postfix.join(" "), postfix };
}

function lineFixed(
  code: string,
  text: string,
  context: Context,
): Fix | undefined {
  if (/^ *log(2|10)$/.test(code)) return piecesFixed(code, text, context);
  const plain = code.replace(/[·∗⋅✕]/g, "×").replace(/[–‑]/g, "−")
    .replace(/^-(?=(pi|π)$)/, "-1*");
  const fix = ledFixed(plain, context) ?? slipIn(plain, text, context);
  if (fix?.postfix || (fix && !fix.code) || code.length > LONGEST) return fix;
  if (BRACKETED.test(code) || (fix && /[()]/.test(code))) {
    return { reason: INFIX_RULE };
  }

  // `5 -3` is two numbers, or a difference.
  const other = fix && /\w +-/.test(code) &&
    expressionOf(code.replace(/ ?[=pnf]$/, ""), context);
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
        lineFixed(code, own, context);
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
