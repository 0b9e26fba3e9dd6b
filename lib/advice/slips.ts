/**
 * Recognises text that was probably not meant as dc, whatever the stack holds,
 * and knows the dc for it. Almost any text is valid dc, so terse code must be
 * left alone: a slip is a whole line in infix, or stands between blanks.
 */
import { COMMANDS } from "../language/commands.ts";
import { DcString, type Instruction } from "../language/program.ts";
import { Scanner } from "../language/scanner.ts";
import { HASH, NEWLINE, type Syntax } from "../language/syntax.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import { lineSlip } from "./line_slips.ts";
import { type Context, type Fix, NUMBER, tokenSlip } from "./token_slips.ts";

export interface Setting {
  readonly syntax: Syntax;
  readonly inputBase: number;
  /** Whether the register of that one letter has been given a value. */
  isSet(register: string): boolean;
}

export interface Advice {
  /** What is wrong with the first slip, and what to write for it. */
  readonly reason: string;
  /** The whole text as it was meant, unless that is in doubt. */
  readonly code: string | undefined;
  /** The dc for the first slip, in parts, if that is a line in infix. */
  readonly postfix?: readonly string[];
}

const LONGEST_TOKEN = 2000;

/** Stands for each character that is not code. */
const HIDDEN = "\0";

/** `text`, with its strings, comments, shell commands and long names hidden. */
function codeIn(text: string, syntax: Syntax): string {
  const bytes = encodeText(text);
  const scanner = new Scanner(syntax, DcString.of(bytes));
  let code = "";
  let copied = 0;
  const hide = (start: number, end: number): void => {
    code += decodeText(bytes.subarray(copied, start)) +
      decodeText(bytes.subarray(start, end)).replace(/[^\n]/g, HIDDEN);
    copied = end;
  };
  for (let at = 0;;) {
    const token = scanner.next();
    const gapEnd = token?.start ?? bytes.length;
    for (; at < gapEnd; at++) {
      if (bytes[at] !== HASH) continue;
      const start = at;
      while (at < gapEnd && bytes[at] !== NEWLINE) at++;
      hide(start, at);
    }
    if (token === null) return code + decodeText(bytes.subarray(copied));
    if (isOpaque(token, bytes, syntax)) hide(token.start, token.end);
    at = token.end;
  }
}

function isOpaque(
  token: Instruction,
  bytes: Uint8Array,
  syntax: Syntax,
): boolean {
  const { command, cause, start, end } = token;
  if (command === COMMANDS.shell || cause?.problem === "shellRefused") {
    // A `!` straight after its operand, or with nothing to run, is a factorial.
    const before = start > 0 ? String.fromCharCode(bytes[start - 1]) : "";
    return end > start + 1 && !/[\d)]/.test(before);
  }
  return command === COMMANDS.string || cause?.problem === "openString" ||
    (syntax.extendedRegisters && command.hasRegister &&
      token.text.includes(32));
}

/** What someone new to dc writes between blanks. */
const PLAIN =
  /^(_?[\d.]*[-+*/%^vkpnfdrc]?|&[a-z\d]+|[A-Za-z]{3,}|ln|[Pp][Ii]|\0+)$/;
const CELL = /^[\s(+−_$€£¥-]*\.?\d[\d.,_]*[\s)$€£¥-]*$/;

/** Numbers, perhaps under a heading and above a line that totals them. */
function isColumn(lines: readonly string[]): boolean {
  const filled = lines.filter((line) => line.trim() !== "");
  // `10` and then `3-` is a subtraction.
  const cells = filled.filter((line) =>
    CELL.test(line) && !line.trim().endsWith("-")
  );
  return cells.length >= 2 &&
    filled.slice(1, -1).every((line) => CELL.test(line));
}

/** The input base after `token`. */
function baseAfter(token: string, previous: string, base: number): number {
  const setsBase = /(^|[^sSlL:;<>=yY&a-z]|[a-z]{2})i/.test(token) &&
    token[0] !== "&";
  if (!setsBase) return base;
  const near = `${previous} ${token}`.slice(-100);
  const digits = /(?:^|[^\dA-F.])([\dA-F]+) ?i[^i]*$/.exec(near)?.[1] ?? "";
  const value = parseInt(digits, digits.length === 1 ? 16 : base || 37);
  // After an error, the base in force may be the one that this set.
  return value > 16 ? Number(digits) : value;
}

/** Each slip in one line of code, with where it starts and ends. */
function* fixesIn(
  line: string,
  context: Context,
): Generator<[Fix, number, number]> {
  // A comment may follow.
  const code = line.replace(/\s\0+$/, "").trimEnd();
  const whole = lineSlip(code, context);
  if (whole !== undefined) return yield [whole, 0, code.length];
  let previous: string | undefined;
  let operands = 0;
  for (const { 0: token, index } of line.matchAll(/[^\s\0]+|\0+/g)) {
    const end = index + token.length;
    const place = { previous, operands, isLast: end === code.length };
    const standsAlone = line[index - 1] !== HIDDEN && line[end] !== HIDDEN;
    const fix = standsAlone && token.length < LONGEST_TOKEN &&
      tokenSlip(token, place, context);
    if (fix) yield [fix, index, end];
    else context.base = baseAfter(token, previous ?? "", context.base);
    if (!/^\d*k$/.test(token)) operands += NUMBER.test(token) ? 1 : NaN;
    previous = token;
  }
}

/** `promptCommands` are the names that need a backslash there. */
export function adviceFor(
  text: string,
  setting: Setting,
  promptCommands: readonly string[] = [],
): Advice | undefined {
  const code = codeIn(text, setting.syntax);
  const lines = code.split("\n");
  const tokens = code.match(/\S+/g) ?? [];
  const isPlain = tokens.every((token) => PLAIN.test(token));
  const context: Context = {
    base: setting.inputBase,
    hasWords: setting.syntax.words.size > 0,
    promptCommands,
    isPlain,
    isColumn: isColumn(lines),
    meansLogarithm: isPlain && !setting.isSet("n"),
  };
  let first: Fix | undefined;
  let rewritten = "";
  let copied = 0;
  let offset = 0;
  let isData = false;
  for (const line of lines) {
    if (!isData && !/^\s*\\/.test(line)) {
      for (const [fix, start, end] of fixesIn(line, context)) {
        if (fix.meant === undefined) {
          return { reason: fix.reason, code: undefined };
        }
        first ??= fix;
        rewritten += text.slice(copied, offset + start) + fix.meant;
        copied = offset + end;
      }
    }
    isData = isData ? line.trim() !== "" : line.includes("&read");
    offset += line.length + 1;
  }
  return first &&
    {
      reason: first.reason,
      code: rewritten + text.slice(copied),
      postfix: first.postfix,
    };
}
