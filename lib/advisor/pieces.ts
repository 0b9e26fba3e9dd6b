/** Corrects the names and written numbers that stand between blanks in postfix code. */
import { writtenNumber } from "../data/written.ts";
import { inDialect, MEANINGS } from "../language/names.ts";
import type { Machine } from "../machine/state/machine.ts";
import { literalFor } from "./postfix.ts";

export interface Correction {
  /** What is wrong, and what to write instead. */
  readonly reason: string;
  /** What was meant, unless that is in doubt. */
  readonly code?: string;
}

/** The machine, and its input base as the text that was read so far leaves it. */
export interface LineContext {
  readonly machine: Machine;
  base: number;
}

export const COMMA_RULE = "write 1000 for 1,000 and 1.5 for 1,5";
const NUMBER = /^_?(\d+(\.\d*)?|\.\d+)$/;
/** What someone new to dc writes between blanks: no register, no joined commands. */
const PLAIN =
  /^(_?[\d.]*[-+*/%^vkpnfdrc]?|&[a-z\d]+|[A-Za-z]{3,}|ln|[Pp][Ii]|\0+)$/;
/** Reading a longer number would slow typing. */
const LONGEST_PIECE = 2000;

/** A number as people write it, in base ten. */
export function correctNumber(
  text: string,
  { syntax, settings }: Machine,
): Correction | undefined {
  // Letters before the digits are commands here, and no currency.
  if (text.length > LONGEST_PIECE || /^\D*[a-z]/i.test(text)) return;
  const written = writtenNumber(text, settings.point);
  if (written === "ambiguous" && text.includes(",")) {
    return { reason: COMMA_RULE };
  }
  const code = typeof written === "object" && literalFor(written, syntax);
  if (!code) return;
  const reason = /^-[\d.]+$/.test(text)
    ? `'-' subtracts; write a negative number as ${code}`
    : `write ${text} as ${code}`;
  return { reason, code };
}

function correctLiteral(
  text: string,
  { machine, base }: LineContext,
): Correction | undefined {
  if (base === 10) {
    const isDc = NUMBER.test(text) ||
      (/^_?[\d.]+e_?\d+$/.test(text) && machine.dialect.exponents);
    // A mark after the digits is a command, as in `5-` and `3.7$`.
    const endsAsNumber = /(\d\.?|[€£¥]|0x\w+)$/i.test(text);
    return endsAsNumber && !isDc ? correctNumber(text, machine) : undefined;
  }
  if (/^-\.?[\dA-F][\dA-F.]*$/.test(text)) {
    const code = `_${text.slice(1)}`;
    return {
      reason: `'-' subtracts; write a negative number as ${code}`,
      code,
    };
  }
  const [, prefix, digits] = /^(0x)?([\da-f.]+)$/i.exec(text) ?? [];
  // A lone `c` or `f`, or a `d` after a number, is far more often the command.
  const isDc = !prefix && (text.length < 2 || /^[\dA-F.]*d*$|[A-F]/.test(text));
  if (base !== 16 || isDc || digits === undefined) return;
  const code = digits.toUpperCase();
  return { reason: `write hexadecimal as ${code}`, code };
}

/** `operands` counts the numbers before it, and is NaN if anything else is there. */
function correctName(
  piece: string,
  previous: string,
  operands: number,
  isPlain: boolean,
  machine: Machine,
): Correction | undefined {
  if (machine.syntax.words.size === 0) return;
  const isCapitalised = isPlain && /[^A-F]/.test(piece) &&
    /^([A-Z]{3,}|[A-Z][a-z]{2,}|P[Ii])$/.test(piece);
  // A name may be joined to its number, as in `3!` and `16sqrt`.
  const [, number = "", joined] = /^([\d.]+)(!|[a-z]{4,})$/.exec(piece) ?? [];
  const name = joined ?? (isCapitalised ? piece.toLowerCase() : piece);
  // A base or a count of places is a whole number, straight before the name.
  const hasCount = /^\d+$/.test(previous);
  if (name === "log" && (!hasCount || operands === 1)) {
    return {
      reason: "write &ln or &log10 after the number, or a base and &log",
    };
  }
  if (/^(deg|degrees|rad|radians)$/.test(name)) {
    return { reason: "&rad turns degrees into radians; &deg turns them back" };
  }
  if (/^rem(ainder)?$/.test(name)) {
    return { reason: "% gives a whole remainder only at 0k; see also &mod" };
  }
  const meant = new Map([
    ["!", (operands !== 0 || number !== "") && "&fact"],
    ["x", operands >= 2 && "*"],
    ["**", operands === 2 && "^"],
    ["ln", isPlain && !machine.isSet("n") && "&ln"],
    ["round", hasCount ? "&round" : "0 &round"],
  ]).get(name) ?? (name === "e" ? undefined : MEANINGS.get(name));
  if (!meant) return;
  const code = inDialect(`${number} ${meant}`.trim(), machine.syntax);
  return code === undefined
    ? { reason: `this dialect has no command for '${piece}'` }
    : { reason: `write '${code}' for '${piece}'`, code };
}

/** The input base after a piece that is dc; NaN if that cannot be told. */
function baseAfter(piece: string, previous: string, base: number): number {
  const setsBase = /(^|[^sSlL:;<>=yY&a-z]|[a-z]{2})i/.test(piece);
  if (!setsBase || piece[0] === "&") return base;
  const near = `${previous} ${piece}`.slice(-100);
  const digits = /(?:^|[^\dA-F.])([\dA-F]+) ?i[^i]*$/.exec(near)?.[1] ?? "";
  const value = parseInt(digits, digits.length === 1 ? 16 : base || 37);
  // After an error, the base in force may be the one that this piece set.
  return value > 16 ? Number(digits) : value;
}

/** `code` is `text`, masked. The reason is that of the first doubt, or else the first mistake. */
export function correctPieces(
  code: string,
  text: string,
  context: LineContext,
): Correction | undefined {
  const isPlain = code.split(/\s+/).every((piece) => PLAIN.test(piece));
  let first: Correction | undefined;
  let [previous, corrected] = ["", ""];
  let [operands, copied] = [0, 0];
  for (const { 0: piece, index } of code.matchAll(/\S+/g)) {
    // Operators may follow a number without a blank, unless the code is terse.
    const tail = NUMBER.test(previous || "0") &&
        /(?<=.)([-+*/^%][pnf]?|p)$/.exec(piece)?.[0] || "";
    const head = piece.slice(0, piece.length - tail.length);
    // In `1 2 +3 *` the sign adds.
    const number = piece[0] === "+" ? undefined : correctLiteral(head, context);
    const asksForResult = piece === "=" && index > 0 && !code[index + 1];
    const found = asksForResult
      ? { reason: "print the top value with p", code: "p" }
      : number ??
        correctName(piece, previous, operands, isPlain, context.machine);
    if (found === undefined) {
      context.base = baseAfter(piece, previous, context.base);
    } else if (found.code === undefined) return found;
    else {
      corrected += text.slice(copied, index) + found.code;
      copied = index + (number ? head : piece).length;
      first ??= found;
    }
    if (!/^\d*k$/.test(piece)) operands += NUMBER.test(piece) ? 1 : NaN;
    previous = piece;
  }
  return first && { ...first, code: corrected + text.slice(copied) };
}
