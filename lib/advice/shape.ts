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

/** Whether the parser, which stopped at `offset`, had seen more than a number. */
export function startsAsInfix(tokens: Token[], offset: number): boolean {
  const at = tokens.findIndex(({ start }) => start >= offset);
  // In `10 -3 max` the minus is a sign.
  const isSign = ({ code, start, end }: Token, i: number): boolean =>
    /^[-_]$/.test(code) && tokens[i + 1].start === end &&
    tokens[i - 1]?.end !== start;
  // A function's name with no argument is postfix, as in `neg p`.
  const read = tokens.slice(
    0,
    tokens[at - 1]?.kind === "function" ? at - 1 : at,
  );
  const hasOperation = read.some((token, i) =>
    !["number", "constant"].includes(token.kind) && !isSign(token, i)
  );
  // An unknown function, a unit or a variable leaves the infix around it intact.
  const [token, next] = tokens.slice(at);
  const goesOn = /operator|\(/.test(next?.kind) && !/^[a-z]/i.test(next.text) &&
    (at === 0 || token.kind !== "number");
  // Whoever starts with dc's own minus sign, or writes `3 d* 4`, knows dc.
  const knowsDc = tokens[0].text === "_" ||
    (goesOn && at > 0 && tokens[at - 1].end < token.start &&
      token.end === next.start &&
      next.end < tokens[at + 2].start);
  return hasOperation || (goesOn && !knowsDc);
}

/**
 * Postfix uses up its last number, and has no operand in brackets. A line that
 * ends `+ 3`, `+ 3)` or `+ 3 sa` does not, whatever comes before.
 */
export function hasInfixShape(tokens: Token[]): boolean {
  const kinds = tokens.map(({ kind }) => kind);
  const opening = kinds.findIndex((kind, i) =>
    kind === "(" && /number|constant|function/.test(kinds[i + 1]) &&
    (kinds[i - 1] !== "unknown" || kinds.includes(")", i))
  );
  if (opening >= 0 || strayWordIn(tokens.at(-2)?.text ?? "")) return true;
  let end = tokens.findLastIndex(({ kind, text }) =>
    /constant|operator/.test(kind) || !/^([a-z]|$)/i.test(text)
  );
  if (tokens[end]?.text === "%" && !kinds.includes("unknown")) end--;
  if (!endsOperand(tokens[end])) return false;
  const number = kinds.findLastIndex((kind) => /number|constant/.test(kind));
  const before = tokens[number - 1];
  return before === undefined || /operator|function|[(,]/.test(before.kind);
}
