/**
 * Whether a line is well-formed dc, or broken infix. Almost any text scans as dc,
 * so well-formed also means that it has the shape of code that people write.
 */
import { endsOperand, type Token } from "../infix/tokens.ts";
import { COMMANDS } from "../language/commands.ts";
import { DcString, type Instruction } from "../language/program.ts";
import { instructionsOf } from "../language/scanner.ts";
import type { Syntax } from "../language/syntax.ts";
import { decodeText, encodeText } from "../text/bytes.ts";

export function scan(text: string, syntax: Syntax): Instruction[] {
  return [...instructionsOf(syntax, DcString.of(encodeText(text)))];
}

/** `text` with a NUL for each character of a string, comment, shell command or long name. */
export function maskedCode(text: string, syntax: Syntax): string {
  const bytes = encodeText(text);
  const part = (start: number, end?: number): string =>
    decodeText(bytes.subarray(start, end));
  const masked = (text: string): string => text.replace(/[^\n]/g, "\0");
  const gap = (start: number, end?: number): string =>
    part(start, end).replace(/#[^\n]*/g, masked);
  let [code, at] = ["", 0];
  for (const instruction of instructionsOf(syntax, DcString.of(bytes))) {
    const own = part(instruction.start, instruction.end);
    code += gap(at, instruction.start) +
      (isOpaque(instruction, syntax) ? masked(own) : own);
    at = instruction.end;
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

/**
 * The letters that people join on purpose: registers that are loaded, run or
 * stored, settings that are fetched or put back, and what is then printed.
 */
const IDIOMS = new RegExp(
  [
    /[lLyY].([xkioRrvnP]|d(?![sS]))?/,
    /d[sS].x?|[sS].(?=[sSlLKIO]|$)/,
    /([KIO]|d[XZ])k?|A[ioP]|d?io|d?oi|g[lxz]|^a[px]|aP/,
    /[pfnP]R?c?q?$|p(?![fnP])/,
    /^[bcdrtuvxzGJNRT-XZ]|(?<=[drR])[drvR]/,
  ].map(({ source }) => source).join("|"),
  "gy",
);

/** Letters that stand alone or after a number, in the letter case of a word or a unit. */
const WORD =
  /(?<!\S)(\d[\d.]*)?([a-z]{2,}|[A-Z][a-z]{2,}|[A-Z]{2,})[?,)]?(?!\S)/g;

/** The first such word that is no dc idiom. */
export function strayWordIn(code: string): string | undefined {
  for (const [, number, word] of code.matchAll(WORD)) {
    // Capitals up to F are digits, and a number may feed a setting or a printed result.
    const commands = word.replace(
      number ? /^([kio]|.p$)/ : /^[A-F]+(?![a-z]{3})/,
      "",
    );
    const isIdiom = /^[A-F]*$/.test(word) ||
      commands.replace(IDIOMS, "") === "";
    if (!isIdiom && (word.length < 4 || /[aeiou]/i.test(word))) return word;
  }
}

const isWordLike = ({ text }: Token): boolean => /^[a-z]/i.test(text);
const isValue = ({ kind }: Token): boolean =>
  kind === "number" || kind === "constant";

/** Whether the parser, which stopped at token `at`, had seen more than numbers. */
export function startsAsInfix(tokens: Token[], at: number): boolean {
  const [first, second] = tokens;
  // `2 pi *` is postfix, although infix reads a product there.
  if (isValue(first) && isValue(second) && first.end < second.start) {
    return false;
  }
  // In `10 -3 max` the minus is a sign.
  const isSign = ({ code, start, end }: Token, i: number): boolean =>
    /^[-_]$/.test(code) && tokens[i + 1].start === end &&
    tokens[i - 1]?.end !== start;
  // A function's name with no argument or bracket after it is postfix, as in `neg p`.
  const hasOperation = tokens.slice(0, at).some((token, i) =>
    !isValue(token) && !isSign(token, i) &&
    (token.kind !== "function" || i < at - 1)
  );
  const hasCall = tokens.some(({ kind }) => kind === "(") &&
    tokens.slice(0, at + 3).some((token) =>
      token.kind === "function" && isWordLike(token)
    );
  if (hasOperation || hasCall) return true;
  // An unknown function, a unit or a variable leaves the infix around it intact.
  const [token, next, third] = tokens.slice(at);
  const goesOn = /operator|\(/.test(next?.kind) && !isWordLike(next) &&
    (at === 0 || token.kind !== "number");
  if (!goesOn) return false;
  // Whoever starts with dc's own minus sign, or writes `3 d* 4`, knows dc.
  const isDcPiece = tokens[at - 1]?.end < token.start &&
    token.end === next.start && next.end < third.start;
  return first.text !== "_" && !isDcPiece;
}

/** Whether a line that starts as infix has the shape of dc all the same. */
export function hasDcShape(tokens: Token[], at: number): boolean {
  const hasOperation = tokens.slice(0, Math.max(at - 1, 0)).some((
    { kind },
    i,
  ) => kind === "operator" && endsOperand(tokens[i - 1]));
  // Neither `2*pi*r` nor `2*foo` is meant as commands.
  const hasName = strayWordIn(tokens.at(-2)?.text ?? "") !== undefined ||
    (hasOperation &&
      tokens.slice(1).some(({ kind, text }) =>
        /constant|function/.test(kind) && /^(?!ln$)[a-z]{2}/i.test(text)
      ));
  return !hasName && !hasBracketedOperand(tokens) &&
    !leavesLastNumber(tokens, at, hasOperation);
}

function hasBracketedOperand(tokens: Token[]): boolean {
  const hasClosing = tokens.some(({ kind }) => kind === ")");
  return tokens.some(({ kind }, i) => {
    if (kind !== "(") return false;
    const [before, after] = [tokens[i - 1]?.kind, tokens[i + 1].kind];
    if (after === "end") return before === "operator" || before === "function";
    // In `lalb(1+` the bracket is a comparison.
    return /number|constant|function/.test(after) &&
      (before !== "unknown" || hasClosing);
  });
}

/** dc uses up its last number. `2++3`, `2*3)`, `2*3 sa` and `12*3 4` do not. */
function leavesLastNumber(
  tokens: Token[],
  at: number,
  hasOperation: boolean,
): boolean {
  const last = tokens.findLastIndex(isValue);
  // `%` is a percent sign only after a number that the parser never reached.
  const isRemainder = last < at ||
    tokens.some(({ kind }) => kind === "unknown");
  const isUsed = tokens.slice(last + 1).some(({ kind, text }) =>
    text === "%" ? isRemainder : kind === "operator" || /[<>=~:;]/.test(text)
  );
  if (last < 0 || isUsed) return false;
  return hasOperation || last === 0 ||
    /operator|function|[(,]/.test(tokens[last - 1].kind);
}
