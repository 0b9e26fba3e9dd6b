/** Corrects names and numbers in postfix code. A piece is the text between two spaces. */
import { writtenNumber } from "../data/written.ts";
import { CODE_BY_NAME, inDialect } from "../language/spellings.ts";
import type { Machine } from "../machine/state/machine.ts";
import { literalFor } from "./postfix.ts";

export interface Correction {
  /** What is wrong, and what to write instead. */
  readonly reason: string;
  /** The dc that was meant. It is absent if the meaning is ambiguous. */
  readonly code?: string;
}

export interface LineContext {
  readonly machine: Machine;
  /** The input base after the text so far. It is NaN if that is unknown. */
  base: number;
}

/** What surrounds a piece on its line. */
interface Surroundings {
  previous: string;
  /** How many numbers precede the piece. It is NaN if anything else does. */
  operands: number;
  /** Whether every piece of the line is `PLAIN`. */
  readonly isPlain: boolean;
}

export const COMMA_RULE = "write 1000 for 1,000 and 1.5 for 1,5";
const LOG_RULE = "write &ln or &log10 after the number, or a base and &log";
const ANGLE_RULE = "&rad turns degrees into radians; &deg turns them back";
const REMAINDER_RULE = "% gives a whole remainder only at 0k; see also &mod";
const NUMBER = /^_?(\d+(\.\d*)?|\.\d+)$/;
/** A piece that a beginner would write: it has no register and no joined commands. */
const PLAIN =
  /^(_?[\d.]*[-+*/%^vkpnfdrc]?|&[a-z\d]+|[A-Za-z]{3,}|ln|[Pp][Ii]|\0+)$/;
/** An operator or a print command at the end of a piece, as in `-3+p`. */
const TRAILING_COMMANDS = /(?<=.)([-+*/^%][pnf]?|p)$/;
/** An `i` that is neither a register's name nor part of a word. */
const SETS_BASE = /^(?!&).*?(^|[^sSlL:;<>=yY&a-z]|[a-z]{2})i/;
/** Reading a longer number would slow down typing. */
const MAX_NUMBER_LENGTH = 2000;

function negativeNumber(code: string): Correction {
  return { reason: `'-' subtracts; write a negative number as ${code}`, code };
}

/** Rewrites a number such as `-3`, `$1,200.50` or `0xff` as a decimal dc literal. */
export function correctNumber(
  text: string,
  { syntax, settings }: Machine,
): Correction | undefined {
  // Letters before the digits are commands here, not a currency.
  if (text.length > MAX_NUMBER_LENGTH || /^\D*[a-z]/i.test(text)) return;
  const written = writtenNumber(text, settings.point);
  if (written === "ambiguous" && text.includes(",")) {
    return { reason: COMMA_RULE };
  }
  const code = typeof written === "object" && literalFor(written, syntax);
  if (!code) return;
  if (/^-[\d.]+$/.test(text)) return negativeNumber(code);
  return { reason: `write ${text} as ${code}`, code };
}

function correctLiteral(
  text: string,
  { machine, base }: LineContext,
): Correction | undefined {
  if (base === 10) {
    const isDc = NUMBER.test(text) ||
      (/^_?[\d.]+e_?\d+$/.test(text) && machine.dialect.exponents);
    // A symbol after the digits is a command, as in `5-` and `3.7$`.
    const endsAsNumber = /(\d\.?|[€£¥]|^\W*_?0x\w+)$/i.test(text);
    return endsAsNumber && !isDc ? correctNumber(text, machine) : undefined;
  }
  const isNegative = /^-\.?[\dA-F][\dA-F.]*$/.test(text);
  if (isNegative) return negativeNumber(`_${text.slice(1)}`);
  const [, prefix, digits] = /^(0x)?([\da-f.]+)$/i.exec(text) ?? [];
  // A lone `c` or `f`, or a `d` after a number, is far more often the command.
  const isDc = !prefix && (text.length < 2 || /^[\dA-F.]*d*$|[A-F]/.test(text));
  if (base !== 16 || isDc || digits === undefined) return;
  const code = digits.toUpperCase();
  return { reason: `write hexadecimal as ${code}`, code };
}

/** The code for a name. Some short names are also dc, so their position decides. */
function meaningOf(
  name: string,
  { operands, isPlain }: Surroundings,
  machine: Machine,
): string | false | undefined {
  if (name === "!") return operands !== 0 && "&fact";
  if (name === "x") return operands >= 2 && "*";
  if (name === "**") return operands === 2 && "^";
  if (name === "ln") return isPlain && !machine.isSet("n") && "&ln";
  return name !== "e" && CODE_BY_NAME.get(name);
}

function correctName(
  piece: string,
  around: Surroundings,
  machine: Machine,
): Correction | undefined {
  if (machine.syntax.words.size === 0) return;
  const isCapitalised = around.isPlain && /[^A-F]/.test(piece) &&
    /^([A-Z]{3,}|[A-Z][a-z]{2,}|P[Ii])$/.test(piece);
  // A name may be joined to its number, as in `3!` and `16sqrt`.
  const [, number = "", joined] = /^([\d.]+)(!|[a-z]{4,})$/.exec(piece) ?? [];
  const name = joined ?? (isCapitalised ? piece.toLowerCase() : piece);
  // A base or a number of places is a whole number directly before the name.
  const hasCount = /^\d+$/.test(around.previous);
  if (name === "log" && (!hasCount || around.operands === 1)) {
    return { reason: LOG_RULE };
  }
  if (/^(deg|degrees|rad|radians)$/.test(name)) return { reason: ANGLE_RULE };
  if (/^rem(ainder)?$/.test(name)) return { reason: REMAINDER_RULE };
  const operands = around.operands + (number ? 1 : 0);
  const meant = name === "round" && !hasCount
    ? "0 &round"
    : meaningOf(name, { ...around, operands }, machine);
  if (!meant) return;
  const code = inDialect(`${number} ${meant}`.trim(), machine.syntax);
  return code === undefined
    ? { reason: `this dialect has no command for '${piece}'` }
    : { reason: `write '${code}' for '${piece}'`, code };
}

/** The input base after a piece of dc, or NaN if it is unknown. */
function baseAfter(piece: string, previous: string, base: number): number {
  if (!SETS_BASE.test(piece)) return base;
  const near = `${previous} ${piece}`.slice(-100);
  const digits = /(?:^|[^\dA-F.])([\dA-F]+) ?i[^i]*$/.exec(near)?.[1] ?? "";
  // A single digit has its face value in every base.
  const value = digits.length === 1
    ? parseInt(digits, 16)
    : base && parseInt(digits, base);
  // After an error, the current base may be the one that this piece has set.
  return value > 16 ? Number(digits) : value;
}

/**
 * Corrects each piece of `text`, whose masked form is `code`. The reason is that of
 * the first ambiguity, or else of the first mistake. Updates `context.base`.
 */
export function correctPieces(
  code: string,
  text: string,
  context: LineContext,
): Correction | undefined {
  const isPlain = code.split(/\s+/).every((piece) => PLAIN.test(piece));
  const around = { previous: "", operands: 0, isPlain };
  let reason: string | undefined;
  let corrected = "";
  let copied = 0;
  for (const { 0: piece, index } of code.matchAll(/\S+/g)) {
    // Commands may be joined to a number, unless the code before it is terse.
    const isTerse = around.previous !== "" && !NUMBER.test(around.previous);
    const head = isTerse ? piece : piece.replace(TRAILING_COMMANDS, "");
    // In `1 2 +3 *` the plus adds.
    const number = piece[0] === "+" ? undefined : correctLiteral(head, context);
    const asksForResult = piece === "=" && index > 0 && !code[index + 1];
    const found = asksForResult
      ? { reason: "print the top value with p", code: "p" }
      : number ?? correctName(piece, around, context.machine);
    if (found === undefined) {
      context.base = baseAfter(piece, around.previous, context.base);
    } else {
      if (found.code === undefined) return found;
      corrected += text.slice(copied, index) + found.code;
      copied = index + (number ? head : piece).length;
      reason ??= found.reason;
    }
    const setsPrecision = /^\d*k$/.test(piece);
    if (!setsPrecision) around.operands += NUMBER.test(piece) ? 1 : NaN;
    around.previous = piece;
  }
  if (reason) return { reason, code: corrected + text.slice(copied) };
}
