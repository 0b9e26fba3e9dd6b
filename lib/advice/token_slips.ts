/** Slips that stand between blanks: names, and numbers as people write them. */
import { writtenNumber } from "../language/written.ts";
import { meaningOf } from "./names.ts";
import { literalFor } from "./numbers.ts";

/** Without `meant`, there is more than one reading. */
export interface Fix {
  readonly reason: string;
  readonly meant?: string;
  readonly postfix?: readonly string[];
}

/** What the whole text, and the calculator, tell of a part of it. */
export interface Context {
  /** The input base at that point; NaN if it cannot be told. */
  base: number;
  readonly hasWords: boolean;
  readonly promptCommands: readonly string[];
  /** Nothing uses a register, or joins commands. */
  readonly isPlain: boolean;
  /** It is a list of numbers. */
  readonly isColumn: boolean;
  /** `ln` also loads a register that many programs use. */
  readonly meansLogarithm: boolean;
}

/** Where a token stands in its line. */
export interface Place {
  readonly previous: string | undefined;
  /** How many numbers come before it; NaN if anything else does. */
  readonly operands: number;
  readonly isLast: boolean;
}

export const NUMBER = /^_?(\d+(\.\d*)?|\.\d+)$/;
export const COMMA_RULE = "write 1000 for 1,000 and 1.5 for 1,5";
export const INFIX_RULE = "operators come after their operands";

export const LOGARITHMS: Fix = {
  reason: "write &ln or &log10 after the number, or a base and &log",
};
const ANGLES: Fix = {
  reason:
    "&rad turns degrees into radians, which &sin takes; &deg turns them back",
};

function negative(meant: string): Fix {
  return {
    reason: `'-' subtracts; write a negative number as ${meant}`,
    meant,
  };
}

function inDecimal(text: string, { previous, isLast }: Place): Fix | undefined {
  if (NUMBER.test(text) || /^_?[\d.]+e_?\d+$|\$$/.test(text)) return;
  // In `1 2 +3 *` it adds.
  if (text[0] === "+" && !(previous === undefined && isLast)) return;
  if (writtenNumber(text) === "ambiguous") {
    return { reason: COMMA_RULE };
  }
  const meant = literalFor(text);
  if (meant === undefined) return;
  return /^-[\d.]+$/.test(text)
    ? negative(meant)
    : { reason: `write ${text} as ${meant}`, meant };
}

function inOtherBase(text: string, { base }: Context): Fix | undefined {
  if (/^-\.?[\dA-F][\dA-F.]*$/.test(text)) return negative(`_${text.slice(1)}`);
  if (base !== 16) return;
  const [, prefix, digits] = /^(0x)?([\da-f.]+)$/i.exec(text) ?? [];
  // A lone `c` or `f`, or a `d` after a number, is far more often the command.
  const isCode = text.length < 2 || /^[\dA-F.]*d*$|[A-F]/.test(text);
  if (digits === undefined || (isCode && !prefix)) return;
  const meant = digits.toUpperCase();
  return { reason: `write hexadecimal as ${meant}`, meant };
}

function number(
  token: string,
  place: Place,
  context: Context,
): Fix | undefined {
  const { previous } = place;
  // Operators may follow a number without a blank, unless the code is terse.
  const isOpening = previous === undefined || NUMBER.test(previous);
  const tail = isOpening
    ? /(?<=.)([-+*/^%][pnf]?|p)$/.exec(token)?.[0] ?? ""
    : "";
  const text = token.slice(0, token.length - tail.length);
  const fix = context.base === 10
    ? inDecimal(text, place)
    : inOtherBase(text, context);
  return fix?.meant === undefined ? fix : { ...fix, meant: fix.meant + tail };
}

/** The dc for a name that is joined to its number, as in `5!`, `2pi` or `sqrt2`. */
function joined(token: string): string | undefined {
  const [, before, name, after] =
    /^([\d.]*)([a-z]+|!p?)([\d.]*)$/.exec(token) ?? [];
  if (name === undefined || (before === "") === (after === "")) return;
  if (name[0] === "!") {
    return before && `${before} &fact ${name.slice(1)}`.trim();
  }
  if (name === "pi") return before && `${before} &pi *`;
  // Shorter names are too often terse dc.
  const meant = /^(.{4,}|sin|cos|tan|exp)$/.test(name)
    ? meaningOf(name)
    : undefined;
  return meant && `${before || after} ${meant}`;
}

function name(token: string, place: Place, context: Context): Fix | undefined {
  const { previous, operands, isLast } = place;
  const fix = (meant: string | undefined): Fix | undefined =>
    meant ? { reason: `write '${meant}' for '${token}'`, meant } : undefined;
  if (token === "=" && isLast && previous !== undefined) {
    return { reason: "print the top value with p", meant: "p" };
  }
  if (!context.hasWords) return;
  const isShouted = /^([A-Z]{3,}|[A-Z][a-z]{2,}|P[Ii])$/.test(token) &&
    /[^A-F]/.test(token) && context.isPlain;
  const spelling = isShouted ? token.toLowerCase() : token;
  switch (spelling) {
    case "!":
      return fix(previous && "&fact");
    case "x":
      return operands >= 2 ? fix("*") : undefined;
    case "**":
      return operands === 2 ? fix("^") : undefined;
    case "ln":
      return context.meansLogarithm ? fix("&ln") : undefined;
    case "log":
      return operands < 2 ? LOGARITHMS : fix("&log");
    case "round":
      return fix(operands < 2 ? "0 &round" : "&round");
    case "deg":
    case "degrees":
    case "rad":
    case "radians":
      return ANGLES;
    default:
      return fix(meaningOf(spelling) ?? joined(token));
  }
}

export function tokenSlip(
  token: string,
  place: Place,
  context: Context,
): Fix | undefined {
  return number(token, place, context) ?? name(token, place, context);
}
