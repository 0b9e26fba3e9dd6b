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
import { type Context, type Fix, LOG_RULE, piecesFixed } from "./pieces.ts";
import { literalFor, LONGEST, tokensOf } from "./tokens.ts";

/** `text`, with a NUL for each character of a string, comment, shell command or long name. */
export function codeIn(text: string, syntax: Syntax): string {
  const bytes = encodeText(text);
  const part = (start: number, end?: number): string =>
    decodeText(bytes.subarray(start, end));
  const hidden = (text: string): string => text.replace(/[^\n]/g, "\0");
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

/** `5 -3` is two numbers, `3*7%` is terse dc, and `ln` may load a register. */
function isDc(text: string, context: Context): boolean {
  const { isTyped, isPlain, hasN } = context;
  const isNumber = (piece: string): boolean =>
    /[\w.]$/.test(piece) && literalFor(piece, context) !== undefined;
  return /^\d[-+*/][^ (]*%$|&[a-z]|\d (pi|π)/.test(text) ||
    (text.split(" ").every(isNumber) && !(isTyped && text.includes(" +"))) ||
    (/\bln\b(?! ?\()/.test(text) && (hasN || !(isPlain || isTyped)));
}

/** An expression, and perhaps what prints its value. */
function infixFixed(
  text: string,
  context: Context,
  opening: string,
): Fix | undefined {
  if (text.length > LONGEST) return;
  const { isTyped, syntax } = context;
  // In a script, `0xffp`, `2x 3` and `f(1,234)` are left unread.
  const isTerse = !isTyped &&
    (/[a-z][pn]$|[a-z]\(.*\d,\d{3}/.test(text) ||
      /\Sx|x\S/.test(text.replace(/0x|[a-z]{2,}/g, "")));
  const last = tokensOf(text, context).at(-1) ?? "";
  const ending = /^[=pnf]$/.test(last) ? last : "";
  const body = text.slice(0, text.length - ending.length).trim();
  if (isDc(body, context)) return;
  if (/^log ?(\([^,]*\)|[\d.]+)$/.test(body)) return { reason: LOG_RULE };
  const whole = expressionOf(body, context);
  // `* 2` goes on from the top value.
  const continues = !whole &&
    (isTyped ? /^([+*/^×÷]|- )/ : /^[-+*/^] \S+$/).test(body);
  const found = continues ? expressionOf(body, context, true) : whole;
  if (!found || isTerse) {
    const isInfix = LOOKS_LIKE_INFIX.some((form) => form.test(text));
    return isInfix ? { reason: INFIX_RULE } : undefined;
  }
  const { postfix, doubt, hasShare } = found;
  const printing = spelled(ending.replace("=", "p"), syntax);
  const reason = hasShare ? percentRule(syntax) : doubt ?? INFIX_RULE;
  // The `10k` of `10k + 5` more likely means thousands.
  if (doubt || printing === undefined || (continues && opening)) {
    return { reason };
  }
  const code = [opening, ...postfix, printing].join(" ").trim();
  // A hint spells out only what is a program by itself.
  return { reason, code, postfix: !continues || isTyped ? postfix : undefined };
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
  const setting = places === undefined ? opening.trim() : `${places}k`;
  const fix = infixFixed(rest, context, setting);
  if (places === undefined) return fix ?? piecesFixed(code, text, context);
  const reason = `set the precision with ${setting}`;
  return { reason, code: rest === "" ? setting : fix?.code };
}
