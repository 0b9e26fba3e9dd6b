/** Reads dc text for the advisor, through the scanner that runs it. */
import { COMMANDS } from "../language/commands.ts";
import { excerptOf } from "../language/places.ts";
import { DcString, type Instruction } from "../language/program.ts";
import { instructionsOf } from "../language/scanner.ts";
import { CLOSE, isSpace, type Syntax } from "../language/syntax.ts";
import { decodeText, encodeText } from "../text/bytes.ts";

/** The scanner skips only spaces and comments, so a `#` in what it skipped starts one. */
const COMMENT = /#[^\n]*/g;

/** Scanning gives ids to long register names, so pass a scratch `syntax`. */
export function scan(text: string, syntax: Syntax): Instruction[] {
  return [...instructionsOf(syntax, DcString.of(encodeText(text)))];
}

/** The registers in which `text` stores a string, as in `[…]sa` and `[…]dSa`. */
export function storedMacros(text: string, syntax: Syntax): Set<number> {
  const registers = new Set<number>();
  let isOnTop = false;
  for (const { command, register } of scan(text, syntax)) {
    const stores = command === COMMANDS.store ||
      command === COMMANDS.pushRegister;
    if (stores && isOnTop) registers.add(register);
    if (command !== COMMANDS.duplicate) isOnTop = command === COMMANDS.string;
  }
  return registers;
}

/** Whether `text` is one number as dc writes it, in any base. */
export function isLiteral(text: string, syntax: Syntax): boolean {
  const macro = DcString.of(encodeText(text));
  const [first] = instructionsOf(syntax, macro);
  return first?.command === COMMANDS.number && first.end === macro.end;
}

/**
 * The code within `reach` bytes of an instruction, on its line and in its macro.
 * A space stands for each string, and comments are left out.
 */
export function codeAround(
  { macro, start }: Instruction,
  reach: number,
  syntax: Syntax,
): string {
  const { source } = macro;
  const { before, after } = excerptOf({ source, offset: start }, reach);
  const line = new DcString(
    source,
    Math.max(start - before.length, macro.start),
    Math.min(start + after.length, macro.end),
  );
  let code = "";
  let end = line.start;
  for (const each of instructionsOf(syntax, line)) {
    // What precedes an unmatched `]` is the end of a string from an earlier line.
    const isClosing = source.bytes[each.start] === CLOSE;
    if (each.cause?.problem === "openString") break;
    if (isClosing && each.start >= start) break;
    const gap = decodeText(source.bytes.subarray(end, each.start));
    const text = each.command === COMMANDS.string ? " " : decodeText(each.text);
    code = isClosing ? "" : code + gap + text;
    end = each.end;
  }
  return code;
}

/** Replaces each character of a string, comment, shell command or long name with NUL. */
export function maskedCode(text: string, syntax: Syntax): string {
  const bytes = encodeText(text);
  const slice = (start: number, end?: number): string =>
    decodeText(bytes.subarray(start, end));
  const mask = (text: string): string => text.replace(/[^\n]/g, "\0");
  let code = "";
  let at = 0;
  for (const instruction of instructionsOf(syntax, DcString.of(bytes))) {
    const own = slice(instruction.start, instruction.end);
    code += slice(at, instruction.start).replace(COMMENT, mask);
    code += isOpaque(instruction, syntax) ? mask(own) : own;
    at = instruction.end;
  }
  return code + slice(at).replace(COMMENT, mask);
}

function isOpaque(instruction: Instruction, syntax: Syntax): boolean {
  const { command, cause, start, macro, text } = instruction;
  if (command === COMMANDS.shell || cause?.problem === "shellRefused") {
    // A `!` directly after its operand, or with nothing to run, is a factorial.
    const before = String.fromCharCode(macro.source.bytes[start - 1]);
    return !text.subarray(1).every(isSpace) && !/[\w)]/.test(before);
  }
  return command === COMMANDS.string || cause?.problem === "openString" ||
    (syntax.extendedRegisters && command.hasRegister && text.some(isSpace));
}
