/**
 * Recognises a line that was probably not meant as dc, and knows the dc for it.
 * Almost any text is valid dc, so terse code must be left alone: a slip is a
 * whole line in infix, or stands between blanks.
 */
import { COMMANDS } from "../language/commands.ts";
import { DcString, type Instruction } from "../language/program.ts";
import { instructionsOf } from "../language/scanner.ts";
import type { Syntax } from "../language/syntax.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import { expressionOf, INFIX_RULE } from "./infix.ts";
import { spelled } from "./names.ts";
import {
  type Context,
  type Fix,
  HIDDEN,
  LOG_RULE,
  piecesFixed,
} from "./pieces.ts";
import { literalFor, tokensOf } from "./tokens.ts";

/** Nobody types a longer expression. */
const LONGEST = 2000;

/** `text`, with its strings, comments, shell commands and long names hidden. */
export function codeIn(text: string, syntax: Syntax): string {
  const bytes = encodeText(text);
  const part = (start: number, end?: number): string =>
    decodeText(bytes.subarray(start, end));
  const hidden = (text: string): string => text.replace(/[^\n]/g, HIDDEN);
  const gap = (start: number, end?: number): string =>
    part(start, end).replace(/#[^\n]*/g, hidden);
  let [code, at] = ["", 0];
  for (const instruction of instructionsOf(syntax, DcString.of(bytes))) {
    const { start, end } = instruction;
    const own = part(start, end);
    code += gap(at, start) +
      (isOpaque(instruction, syntax) ? hidden(own) : own);
    at = end;
  }
  return code + gap(at);
}

function isOpaque(instruction: Instruction, syntax: Syntax): boolean {
  const { command, cause, start, end, macro, text } = instruction;
  if (command === COMMANDS.shell || cause?.problem === "shellRefused") {
    // A `!` straight after its operand, or with nothing to run, is a factorial.
    const before = String.fromCharCode(macro.source.bytes[start - 1]);
    return end > start + 1 && !/[\d)]/.test(before);
  }
  return command === COMMANDS.string || cause?.problem === "openString" ||
    (syntax.extendedRegisters && command.hasRegister && text.includes(32));
}

/** These are not understood, but terse dc has none of them. */
const LOOKS_LIKE_INFIX = [
  /(^|[\d +*/-])(?!(l.)+\()[a-z]{3,}\d*\([\d.]/,
  /^[\d.]+ ?\([\d.]+ ?[-+*/] ?[\d.]+\)$/,
  /^(c )?(0x[\da-fA-F]+|[\dA-F]+) ([&|]|and|x?or|<<|>>) (0x[\da-fA-F]+|[\dA-F]+)$/,
];

export function percentRule(syntax: Syntax): string {
  const example = spelled("h", syntax) || syntax.words.size === 0
    ? "80 15 * 2 h, where 2 h moves the point"
    : "80 .15 *";
  return `% is the remainder; 15 percent of 80 is ${example}`;
}

/** An expression, and perhaps what prints its value. */
function infixFixed(text: string, context: Context): Fix | undefined {
  const tokens = tokensOf(text, context.isTyped);
  const ending = /^[=pnf]$/.test(tokens.at(-1) ?? "") ? tokens.pop()! : "";
  const body = text.slice(0, text.length - ending.length).trim();
  // `5 -3` is two numbers, `3*7%` is terse dc, and `ln` may load a register.
  const isDc = /^\d[-+*/][^ (]*%$|&[a-z]/.test(body) ||
    body.split(" ").every((piece) =>
      /[\w.]$/.test(piece) && literalFor(piece, context) !== undefined
    ) || (/\bln\b(?! ?\()/.test(body) && !context.meansLogarithm);
  if (isDc) return;
  if (/^log ?(\([^,]*\)|[\d.]+)$/.test(body)) {
    return { reason: LOG_RULE };
  }
  // `- pi` goes on from the top value, as `* 2` does, but `- 2*3` need not.
  const continues = /^([+*/^] \S+|- [-$]?[\w.,%π]+)$/.test(body);
  const found = expressionOf(tokens, context, continues);
  if (!found) {
    const isInfix = LOOKS_LIKE_INFIX.some((form) => form.test(text));
    return isInfix ? { reason: INFIX_RULE } : undefined;
  }
  const { postfix, doubt } = found;
  const printing = spelled(ending.replace("=", "p"), context.syntax);
  const hasShare = tokens.some((token) => /.%$/.test(token));
  const reason = hasShare ? percentRule(context.syntax) : doubt ?? INFIX_RULE;
  // `round(1,234)` may have one operand or two.
  const isDoubtful = doubt || printing === undefined || context.base !== 10 ||
    (tokens.includes(",") && /\d,\d{3}/.test(text));
  if (isDoubtful) return { reason };
  const code = [...postfix, printing].join(" ").trim();
  // A hint spells out only what is a program by itself.
  const isWhole = !continues || context.isTyped;
  return { reason, code, postfix: isWhole ? postfix : undefined };
}

/** `code` is the line `text` as `codeIn` gives it. */
export function slipIn(
  code: string,
  text: string,
  context: Context,
): Fix | undefined {
  const line = code.trim().replace(/\s+/g, " ");
  const [opening, places] = /^(?:scale|k) ?= ?(\d+) ?(?:;|$)/.exec(line) ??
    /^(?:c )?(?:\d+ ?k)?/.exec(line)!;
  const rest = line.slice(opening.length).trim();
  const fix = line.length > LONGEST ? undefined : infixFixed(rest, context);
  if (places !== undefined) {
    const after = rest === "" ? "" : fix?.code && ` ${fix.code}`;
    const code = after === undefined ? after : `${places}k${after}`;
    return { reason: `set the precision with ${places}k`, code };
  }
  if (fix === undefined) return piecesFixed(code, text, context);
  return { ...fix, code: fix.code && `${opening.trim()} ${fix.code}`.trim() };
}
