/** Finds the names, numbers and English in postfix code that dc would misread. */
import { writtenNumber } from "../data/written.ts";
import { COMMANDS } from "../language/commands.ts";
import { CODE_BY_NAME } from "../language/spellings.ts";
import type { Instruction } from "../language/program.ts";
import type { Syntax } from "../language/syntax.ts";
import type { Machine } from "../machine/state/machine.ts";
import { decodeText } from "../text/bytes.ts";
import { isLiteral, scan } from "./code.ts";
import { englishIn } from "./english.ts";
import { nearestOwn } from "./infix.ts";
import type { LineContext, Misreading, Piece } from "./reading.ts";

/** What surrounds a piece on its line. */
interface Surroundings {
  previous: string;
  /** How many numbers precede the piece. It is NaN if anything else does. */
  operands: number;
  /** Whether every piece of the line is `PLAIN`. */
  readonly isPlain: boolean;
}

/** A piece that a beginner would write: it has no register and no joined commands. */
const PLAIN =
  /^(_?[\d.]*[-+*/%^vkpnfdrc]?|&[a-z\d]+|[A-Za-z]{3,}|l[ng]|[Pp][Ii]|\0+)$/;
/** An operator or a print command at the end of a piece, as in `-3+p`. */
const TRAILING_COMMANDS = /(?<=.)([-+*/^%][pnf]?|p)$/;
/** Units and multipliers that are commands too. `k` is not here, since `5k` is common dc. */
const UNIT = /^(min|[bchmtGJKMNTVW])$/;
/** Numbers with a letter after each, as in `1.5M` and `1d12h30`. */
const QUANTITY = /^(?:\d[\d.]*([a-zG-Z]|min))+\d*$/;
/** Reading a longer number would slow down typing. */
const MAX_NUMBER_LENGTH = 2000;

/** To dc, the `E` of `1E3` and the `B` of `0B1` are digits. People mean otherwise. */
function isDecimalLiteral(text: string, { syntax }: LineContext): boolean {
  return !/[A-F]/.test(text) && isLiteral(text, syntax);
}

/** Reads a number that dc would read differently, such as `-3`, `$1,200.50` or `0xff`. */
export function foreignNumber(
  text: string,
  context: LineContext,
): Misreading | undefined {
  // Letters before the digits are commands here, not a currency.
  if (text.length > MAX_NUMBER_LENGTH || /^\D*[a-z]/i.test(text)) return;
  if (isDecimalLiteral(text, context)) return;
  const written = writtenNumber(text, context.machine.settings.point);
  if (typeof written === "object") return { kind: "number", written };
  if (written === "ambiguous" && text.includes(",")) return { kind: "comma" };
}

function misreadNumber(
  text: string,
  context: LineContext,
): Misreading | undefined {
  const { base, syntax } = context;
  // In `1 2 +3 *` the plus adds.
  if (text[0] === "+") return;
  if (base === 10) {
    // A symbol after the digits is a command, as in `5-` and `3.7$`.
    const endsAsNumber = /(\d\.?|[€£¥]|^\W*_?0x\w+)$/i.test(text);
    return endsAsNumber ? foreignNumber(text, context) : undefined;
  }
  const isNegative = text[0] === "-" && isLiteral(`_${text.slice(1)}`, syntax);
  if (isNegative && text !== "-") return { kind: "negative" };
  const [, prefix, digits] = /^(0x)?([\da-f.]+)$/i.exec(text) ?? [];
  // A lone `c` or `f`, or a `d` after a number, is far more often the command.
  const isDc = !prefix && (text.length < 2 || /^[\dA-F.]*d*$|[A-F]/.test(text));
  if (base === 16 && digits && !isDc) return { kind: "hexadecimal", digits };
}

/** The code for a name. Some short names are also dc, so their position decides. */
function meaningOf(
  name: string,
  operands: number,
): string | false | undefined {
  if (name === "!") return operands !== 0 && "&fact";
  if (name === "x") return operands >= 2 && "*";
  if (name === "**") return operands === 2 && "^";
  return name !== "e" && CODE_BY_NAME.get(name);
}

/** `ln` and `lg` load a register, if it is in use or the line is terse. */
function isLoad(piece: string, isPlain: boolean, machine: Machine): boolean {
  return /^l.$/.test(piece) && (!isPlain || machine.isSet(piece[1]));
}

function namedCommand(
  piece: string,
  around: Surroundings,
  { machine, syntax, infix }: LineContext,
): Misreading | undefined {
  if (syntax.words.size === 0) return;
  // A word's spelling would end at the capital of `&maxRPS`.
  const isUnspellable = /^&.*[^a-z\d]/.test(piece) &&
    infix.ownerOf(piece.slice(1)) === "user";
  if (isUnspellable) return { kind: "defined", name: piece.slice(1) };
  // One letter is a command, unless `letterAsName` says otherwise.
  const owner = piece.length > 1 && infix.ownerOf(piece);
  if (owner === "user") return { kind: "defined", name: piece };
  if (isLoad(piece, around.isPlain, machine)) return;
  if (owner) return { kind: "defined", name: piece.toLowerCase() };
  const isCapitalised = around.isPlain && /[^A-F]/.test(piece) &&
    /^([A-Z]{3,}|[A-Z][a-z]{2,}|P[Ii])$/.test(piece);
  // A name may be joined to its number, as in `3!` and `16sqrt`.
  const [, number = "", joined] = /^([\d.]+)(!|[a-z]{4,})$/.exec(piece) ?? [];
  const name = joined ?? (isCapitalised ? piece.toLowerCase() : piece);
  const operands = around.operands + (number ? 1 : 0);
  const code = meaningOf(name, operands);
  const hasCount = /^\d+$/.test(around.previous);
  if (code) return { kind: "name", name, code, number, operands, hasCount };
}

/** Whether `code` takes values that were on the stack before it. */
function takesEarlier(code: string, syntax: Syntax): boolean {
  let height = 0;
  return scan(code, syntax).some(({ command: { takes, gives } }) => {
    height += gives - takes;
    return height < gives;
  });
}

/**
 * A letter is meant as the user's name where the line is complete with a number in its
 * place, but the command would consume earlier values, as in `1000 r *`. So is `q`.
 */
function letterAsName(
  letter: string,
  start: number,
  line: string,
  { infix, syntax }: LineContext,
): Misreading | undefined {
  if (letter.length > 1 || infix.ownerOf(letter) !== "user") return;
  const withNumber = `${line.slice(0, start)}1${line.slice(start + 1)}`;
  const isOperand = /[-+*/^%]|&/.test(line.slice(start));
  const isMeant = isOperand && takesEarlier(line, syntax) &&
    !takesEarlier(withNumber, syntax);
  if (isMeant || letter === "q") return { kind: "defined", name: letter };
}

/** A command is meant as a unit where it ends a lone quantity, or lacks an operand. */
function unitIn(
  piece: string,
  line: string,
  { operands, previous }: Surroundings,
  syntax: Syntax,
): Misreading | undefined {
  const isSpaced = operands === 1 && UNIT.test(piece);
  const letters = isSpaced ? piece : QUANTITY.exec(piece)?.[1] ?? "";
  if (!UNIT.test(letters) || Number.isNaN(operands)) return;
  const isLone = line === (isSpaced ? `${previous} ${piece}` : piece);
  // `min` takes two values, although dc would read it as `m`, `i` and `n`.
  const lacksOperand = letters === "min"
    ? operands <= 1
    : takesEarlier(line, syntax);
  if (isLone || lacksOperand) return { kind: "unit", letters };
}

/** The input base that `i` sets after the instruction `operand`, or NaN if it is unknown. */
function baseSetBy(operand: Instruction | undefined, base: number): number {
  if (operand?.command !== COMMANDS.number) return NaN;
  const digits = decodeText(operand.text);
  // A single digit has its face value in every base.
  const value = digits.length === 1
    ? parseInt(digits, 16)
    : base && parseInt(digits, base);
  // After an error, the current base may be the one that this `i` has set.
  return value > 16 ? Number(digits) : value;
}

/** Follows the input base through a piece of dc. */
function followBase(
  text: string,
  previous: string,
  context: LineContext,
): void {
  let operand = scan(previous, context.syntax).at(-1);
  for (const instruction of scan(text, context.syntax)) {
    if (instruction.command === COMMANDS.setInputBase) {
      context.base = baseSetBy(operand, context.base);
    }
    operand = instruction;
  }
}

/** `code` is a masked line. This follows the input base in `context.base`. */
export function misreadPieces(code: string, context: LineContext): Piece[] {
  const { syntax } = context;
  const isPlain = code.split(/\s+/).every((piece) => PLAIN.test(piece));
  const around = { previous: "", operands: 0, isPlain };
  const pieces: Piece[] = [];
  // Commands may be joined to a number, unless the code before it is terse.
  let isTerse = false;
  for (const { 0: text, index: start } of code.matchAll(/\S+/g)) {
    const head = isTerse ? text : text.replace(TRAILING_COMMANDS, "");
    const number = misreadNumber(head, context);
    const name = letterAsName(text, start, code, context) ??
      unitIn(text, code, around, syntax) ??
      namedCommand(text, around, context);
    const letters = englishIn(text, syntax);
    if (number) pieces.push({ ...number, start, text: head });
    else if (name) pieces.push({ ...name, start, text });
    else if (letters) {
      const near = nearestOwn(letters, context.machine);
      pieces.push({ kind: "english", letters, near, start, text });
    } else if (text === "=" && start === code.length - 1) {
      pieces.push({ kind: "equals", start, text });
    } else if (text.includes("i")) followBase(text, around.previous, context);
    isTerse = !isDecimalLiteral(text, context);
    const setsPrecision = /^\d*k$/.test(text);
    if (!setsPrecision) around.operands += isTerse ? NaN : 1;
    around.previous = text;
  }
  return pieces;
}
