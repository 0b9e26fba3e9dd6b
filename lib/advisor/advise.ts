/** Puts a decision into text: why an entry is not dc, and the dc that was meant. */
import { inDialect } from "../language/spellings.ts";
import type { Machine } from "../machine/state/machine.ts";
import { maskedCode } from "./code.ts";
import {
  type Correction,
  correctPiece,
  correctPieces,
  edited,
} from "./corrections.ts";
import { decide, type Decision, type Finding } from "./decide.ts";
import { postfixOf, precisionFor } from "./postfix.ts";
import type { InfixReading } from "./reading.ts";

export interface Advice extends Correction {
  /** For one line of infix, a program that prints its value. */
  readonly program?: string;
}

const INFIX_RULE = "operators come after their operands";
const DATE_RULE =
  "dc has no dates, times or ratios; to calculate, put spaces around any operators";
/** Operands after their operator, as in `2 &pow 3` and `&sum 1 2 3`. */
const ENDS_IN_OPERANDS = /(&(?!pi)\w+ +[\d.][\d. ]*|[-+*/^] *\d\w* *)p?$/;

/** Both a script's hints and the prompt's advice come from here. */
export function advise(
  entry: string,
  machine: Machine,
  { findings }: Decision = decide(entry, machine),
): Advice | undefined {
  if (findings.length === 0) return;
  const edits = findings.map((finding) => ({
    ...finding,
    ...adviseLine(finding, machine),
  }));
  const advice = edited(entry, edits);
  const isOneLine = !entry.trim().includes("\n");
  return isOneLine ? { ...advice, program: edits[0].program } : advice;
}

function adviseLine({ text, reading }: Finding, machine: Machine): Advice {
  const { syntax } = machine;
  switch (reading.kind) {
    case "promptCommand":
      return { reason: "it needs its backslash", code: `\\${text}` };
    case "heading":
      return { reason: "a heading would run as commands", code: `# ${text}` };
    case "date":
      return { reason: DATE_RULE };
    case "scale": {
      const code = reading.setting;
      return { reason: `set the precision with ${code}`, code };
    }
    case "badInfix":
    case "badDefinition":
      return { reason: reading.message };
    case "notation":
      return {
        reason: `in infix, write ${reading.source}`,
        code: adviseExpression(reading, machine).code,
      };
    case "expression": {
      if (!reading.pieces) return adviseExpression(reading, machine);
      const [piece] = reading.pieces;
      const reason = piece ? correctPiece(piece, syntax).reason : INFIX_RULE;
      return { reason, code: `[${text}] &calc` };
    }
    case "signed": {
      const { reason, code } = correctPiece(reading.piece, syntax);
      const subtraction = `to subtract, write - ${text.slice(1)}`;
      return { reason: `${reason}; ${subtraction}`, code };
    }
    case "list": {
      const list = correctPieces(text, reading.pieces, syntax);
      const postfix = postfixOf(reading.tree, syntax);
      if (!list.code || !postfix) return list;
      const readings = `${list.code}, or ${postfix}`;
      return { reason: `this has two readings: write ${readings}` };
    }
    case "pieces": {
      const { reason, code } = correctPieces(text, reading.pieces, syntax);
      // Correcting the names in `2 pow 3` is not enough.
      return code && ENDS_IN_OPERANDS.test(maskedCode(code, syntax.scratch()))
        ? { reason: `${reason}; ${INFIX_RULE}` }
        : { reason, code };
    }
  }
}

function adviseExpression(
  { tree, defines, setting, source, printing, base }: InfixReading,
  { syntax, precision }: Machine,
): Advice {
  const reason = defines ? "a definition is infix" : INFIX_RULE;
  const print = inDialect(printing, syntax) ?? "p";
  const inLine = (code: string | undefined, ending: string) =>
    code && `${setting} ${code} ${ending}`.trim();
  const postfix = tree && postfixOf(tree, syntax);
  // `&calc` reads only decimal.
  if (base !== 10) {
    return postfix
      ? { reason, code: inLine(postfix, print) }
      : { reason: "infix is decimal, but the input base is not; Ai sets ten" };
  }
  const calc = syntax.words.size > 0 ? `[${source}] &calc` : undefined;
  const hasPrecision = setting.endsWith("k");
  // Plain dc is best, unless it would truncate an intermediate result.
  const places = postfix === undefined ? undefined : precisionFor(tree!);
  const needsPrecision = places && precision === 0 && !hasPrecision;
  const plain = needsPrecision ? `${places}k ${postfix}` : postfix;
  const best = places === undefined ? calc : plain;
  return {
    reason,
    // What Tab offers must not change the precision.
    code: inLine(hasPrecision ? best : calc, print),
    program: inLine(best, defines ? print : print || "p"),
  };
}
