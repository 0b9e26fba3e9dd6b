/** A line in dc's own order, where names and written numbers stand between blanks. */
import { MEANINGS, spelled } from "./names.ts";
import { hasExponents, literalFor, LONGEST, type Setting } from "./tokens.ts";

export interface Fix {
  /** What is wrong, and what to write for it. */
  readonly reason: string;
  /** What was meant, unless that is in doubt. */
  readonly code?: string;
  /** Of a line in infix: the dc for its expression, in parts. */
  readonly postfix?: readonly string[];
}

export interface Calculator extends Pick<Setting, "syntax" | "settings"> {
  readonly inputBase: number;
  readonly precision: number;
  /** Whether the register of that one letter has been given a value. */
  isSet(register: string): boolean;
}

/** What the whole text, and the calculator, tell of a part of it. */
export interface Context extends Setting {
  /** At the point that has been reached. */
  base: number;
  /** Nothing uses a register, or joins commands. */
  readonly isPlain: boolean;
  /** `ln` also loads a register that many programs use. */
  readonly hasN: boolean;
  readonly hasPrecision: boolean;
}

const NUMBER = /^_?(\d+(\.\d*)?|\.\d+)$/;
/** What someone new to dc writes between blanks. */
const PLAIN =
  /^(_?[\d.]*[-+*/%^vkpnfdrc]?|&[a-z\d]+|[A-Za-z]{3,}|ln|[Pp][Ii]|\0+)$/;
export const COMMA_RULE = "write 1000 for 1,000 and 1.5 for 1,5";
export const LOG_RULE =
  "write &ln or &log10 after the number, or a base and &log";
const ANGLE_RULE =
  "&rad turns degrees into radians, which &sin takes; &deg turns them back";

export function contextOf(code: string, calculator: Calculator): Context {
  const { syntax, settings, inputBase: base, precision } = calculator;
  const isPlain = code.split(/\s+/).every((piece) => PLAIN.test(piece));
  const hasPrecision = precision > 0 || /[1-9]0* ?k/.test(code);
  const hasN = calculator.isSet("n");
  return { syntax, settings, base, isPlain, hasN, hasPrecision };
}

/** The literal for a number, unless dc reads it as it stands; `null` if in doubt. */
function respelled(text: string, context: Context): string | null | undefined {
  if (context.base === 10) {
    // A mark after the digits is a command, as in `5-` and `3.7$`.
    const isNumber = /(\d\.?|[€£¥]|0x\w+)$/i.test(text);
    const isDc = NUMBER.test(text) ||
      (/^_?[\d.]+e_?\d+$/.test(text) && hasExponents(context));
    return isNumber && !isDc ? literalFor(text, context) : undefined;
  }
  if (/^-\.?[\dA-F][\dA-F.]*$/.test(text)) return `_${text.slice(1)}`;
  const [, prefix, digits] = /^(0x)?([\da-f.]+)$/i.exec(text) ?? [];
  // A lone `c` or `f`, or a `d` after a number, is far more often the command.
  const isDc = !prefix && (text.length < 2 || /^[\dA-F.]*d*$|[A-F]/.test(text));
  return context.base === 16 && !isDc ? digits?.toUpperCase() : undefined;
}

function numberFixed(
  piece: string,
  previous: string,
  context: Context,
): Fix | undefined {
  // Operators may follow a number without a blank, unless the code is terse.
  const mayRunOn = NUMBER.test(previous || "0");
  const tail = mayRunOn && /(?<=.)([-+*/^%][pnf]?|p)$/.exec(piece)?.[0] || "";
  const text = piece.slice(0, piece.length - tail.length);
  const code = respelled(text, context);
  if (!code) return code === null ? { reason: COMMA_RULE } : undefined;
  const what = /^-[\dA-F.]+$/.test(text) && !code.includes("e")
    ? "'-' subtracts; write a negative number"
    : `write ${context.base === 10 ? text : "hexadecimal"}`;
  return { reason: `${what} as ${code}`, code: code + tail };
}

/** The dc for a name that is joined to its number, as in `5!`, `2pi` or `sqrt2`. */
function joined(piece: string): string | undefined {
  const [, before, name, after] =
    /^([\d.]*)(!p?|pi|sin|cos|tan|exp|[a-z]{4,})([\d.]*)$/.exec(piece) ?? [];
  if (!before === !after) return;
  const suffix = { "!": "&fact", "!p": "&fact p", "pi": "&pi *" }[name];
  const code = suffix ? before && suffix : MEANINGS.get(name);
  return code ? `${before || after} ${code}` : undefined;
}

/** `operands` counts the numbers before it, and is NaN if anything else is there. */
function nameFixed(
  piece: string,
  previous: string,
  operands: number,
  context: Context,
): Fix | undefined {
  if (context.syntax.words.size === 0) return;
  const isShouted = context.isPlain && /[^A-F]/.test(piece) &&
    /^([A-Z]{3,}|[A-Z][a-z]{2,}|P[Ii])$/.test(piece);
  const name = isShouted ? piece.toLowerCase() : piece;
  // A base or a count of places is a whole number, straight before the name.
  const hasOne = context.isTyped
    ? !/^\d+$/.test(previous) || (name === "log" && operands === 1)
    : operands < 2;
  if (name === "log" && hasOne) return { reason: LOG_RULE };
  if (/^(deg|degrees|rad|radians)$/.test(name)) return { reason: ANGLE_RULE };
  if (/^rem(ainder)?$/.test(name) && context.hasPrecision) {
    return { reason: "% gives a whole remainder only at 0k; see also &mod" };
  }
  const meant = new Map([
    ["!", operands !== 0 && "&fact"],
    ["x", operands >= 2 && "*"],
    ["**", operands === 2 && "^"],
    ["ln", context.isPlain && !context.hasN && "&ln"],
    ["round", hasOne ? "0 &round" : "&round"],
  ]).get(name) ?? MEANINGS.get(name) ?? joined(piece);
  if (!meant) return;
  const code = spelled(meant, context.syntax);
  return code === undefined
    ? { reason: `this dialect has no command for '${piece}'` }
    : { reason: `write '${code}' for '${piece}'`, code };
}

/** The input base after a piece that is dc. */
function baseAfter(piece: string, previous: string, base: number): number {
  const setsBase = /(^|[^sSlL:;<>=yY&a-z]|[a-z]{2})i/.test(piece);
  if (!setsBase || piece[0] === "&") return base;
  const near = `${previous} ${piece}`.slice(-100);
  const digits = /(?:^|[^\dA-F.])([\dA-F]+) ?i[^i]*$/.exec(near)?.[1] ?? "";
  const value = parseInt(digits, digits.length === 1 ? 16 : base || 37);
  // After an error, the base in force may be the one that this set.
  return value > 16 ? Number(digits) : value;
}

/** `code` is from `codeIn`. The reason is for the first doubt, or else the first slip. */
export function piecesFixed(
  code: string,
  text: string,
  context: Context,
): Fix | undefined {
  let first: Fix | undefined;
  let [previous, operands, rewritten, copied] = ["", 0, "", 0];
  for (const { 0: piece, index } of code.matchAll(/[^\s\0]+|\0+/g)) {
    const end = index + piece.length;
    const standsAlone = code[index - 1] !== "\0" && code[end] !== "\0";
    let fix: Fix | undefined;
    if (standsAlone && piece === "=" && previous && end === code.length) {
      fix = { reason: "print the top value with p", code: "p" };
    } else if (standsAlone && piece.length < LONGEST) {
      // In `1 2 +3 *` the sign adds.
      const adds = piece[0] === "+" && piece !== code.trim();
      fix = (adds ? undefined : numberFixed(piece, previous, context)) ??
        nameFixed(piece, previous, operands, context);
    }
    if (fix === undefined) {
      context.base = baseAfter(piece, previous, context.base);
    } else if (fix.code === undefined) return fix;
    else {
      rewritten += text.slice(copied, index) + fix.code;
      [first, copied] = [first ?? fix, end];
    }
    if (!/^\d*k$/.test(piece)) operands += NUMBER.test(piece) ? 1 : NaN;
    previous = piece;
  }
  return first && { ...first, code: rewritten + text.slice(copied) };
}
