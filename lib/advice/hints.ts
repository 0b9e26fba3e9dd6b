/** Guesses what a program that failed was meant to say. */
import type { Problem } from "../language/errors.ts";
import type { Syntax } from "../language/syntax.ts";
import { WORD_NAMES, wordsLike } from "./names.ts";

export interface Failure {
  readonly problem: Problem;
  /** The line before the failed command, and from that command on. */
  readonly before: string;
  readonly after: string;
  /** The text of the failed command alone; of a long one, its start. */
  readonly command: string;
  readonly inputBase: number;
  readonly syntax: Syntax;
}

/** A side of the line that is as long as this may have been cut short. */
export const HINT_REACH = 200;

const LOOKALIKES: readonly [RegExp, string][] = [
  [/^[\u00a0\u2000-\u200a\u202f\u205f\u3000]/, "write a plain space ' '"],
  [/^[\u00ad\u200b-\u200f\u2060\ufeff]/, "delete this invisible character"],
  [/^[\u2010-\u2015\u2212]/, "write '-' to subtract, or '_' for a sign"],
  [/^[×·∗⋅✕]/, "write '*'"],
  [/^[÷∕⁄]/, "write '/'"],
  [/^√/, "write 'v' after the number: 10k 2 v p"],
  [/^ˆ/, "write '^'"],
  [/^[‘’“”]/, "a string goes in brackets: [hello] p"],
  [/^≠/, "write '!='"],
  [/^≤/, "write '!>'"],
  [/^≥/, "write '!<'"],
  [/^²/, "write ' 2^'"],
  [/^³/, "write ' 3^'"],
];

function lookalike({ problem, before, after }: Failure): string | undefined {
  if (problem !== "foreignCharacter") return;
  if (/\d$/.test(before) && /^[\s’]\d{3}(?!\d)/.test(after)) {
    return "write the digits of one number with nothing between them";
  }
  const known = LOOKALIKES.find(([pattern]) => pattern.test(after));
  // Only the full-width forms mean the same as their ASCII: 2⁴ is not 24.
  const isWide = /^[\uff01-\uff5e]/.test(after);
  return known?.[1] ??
    (isWide ? `write '${after[0].normalize("NFKC")}'` : undefined);
}

function comma({ problem }: Failure): string | undefined {
  if (problem !== "comma") return;
  return "write 1000 for 1,000 and 1.5 for 1,5";
}

function withoutStringsAndComments(code: string): string {
  return code.replace(/\[[^[\]]*\]/g, " ").replace(/#.*/, "");
}

/** The part of the line that holds the failed command, within any brackets. */
function codeAround({ before, after }: Failure): string {
  return withoutStringsAndComments(before).replace(/.*[[\]]/, "") +
    withoutStringsAndComments(after).replace(/[[\]].*/, "");
}

function hexadecimal(failure: Failure): string | undefined {
  const code = codeAround(failure);
  const set = /16 *i/.exec(code);
  const inForce = failure.inputBase === 16 || set !== null;
  let digits = /(?<![\w.])0[xX]([\da-fA-F.]+)/.exec(code)?.[1];
  if (digits === undefined && inForce) {
    const rest = code.slice(set === null ? 0 : set.index + set[0].length);
    // A lone `c` or `f`, or a `d` after a number, is far more often the command.
    digits = rest.match(/(?<![\w.])[\da-fA-F.]{2,}/g)
      ?.find((word) => !/^[\dA-F.]*d*$/.test(word));
  }
  if (digits === undefined) return;
  const number = digits.toUpperCase();
  // `Ai` keeps the numbers that follow decimal.
  return `write hexadecimal as ${inForce ? number : `16i ${number} Ai`}`;
}

const PRECEDENCE: Readonly<Record<string, number>> = {
  "+": 1,
  "-": 1,
  "*": 2,
  "/": 2,
  "%": 2,
  "^": 3,
};

/** `(1+2)*3` as `1 2 + 3 *`; `undefined` if `text` is not such an expression. */
function toPostfix(text: string): string | undefined {
  const tokens = text.match(/[\d.]+|\S/g) ?? [];
  let at = 0;
  const operand = (): string | undefined => {
    const token = tokens[at++] ?? "";
    if (/^(\d+\.?|\d*\.\d+)$/.test(token)) return token;
    if (/[-_]/.test(token) && /\d/.test(tokens[at] ?? "")) {
      return "_" + tokens[at++];
    }
    const inner = token === "(" ? expression(1) : undefined;
    return tokens[at++] === ")" ? inner : undefined;
  };
  const expression = (least: number): string | undefined => {
    let left = operand();
    while (left !== undefined && PRECEDENCE[tokens[at]] >= least) {
      const operator = tokens[at++];
      const right = expression(
        PRECEDENCE[operator] + (operator === "^" ? 0 : 1),
      );
      left = right && `${left} ${right} ${operator}`;
    }
    return left;
  };
  const postfix = expression(1);
  return at === tokens.length && postfix?.includes(" ") ? postfix : undefined;
}

/**
 * A program that prints the value of `text`, exactly or to 20 places. There is
 * none where dc's truncation or its signs could give another value.
 */
function programFor(text: string, postfix: string): string | undefined {
  const oddPower = /\^(?!\s*\d+(?![\d.]))|(^|[-+*/(])\s*[-_]\s*[\d.]+\s*\^/;
  const places = text.match(/(?<=\.\d*)\d/g)?.length ?? 0;
  const cutAt = postfix.search(places > 0 ? /[/^]/ : /\//);
  if (text.includes("%") || oddPower.test(text)) return;
  if (cutAt >= 0 && cutAt < postfix.length - 1) return;
  const needed = text.includes("*") ? places : 0;
  const precision = cutAt < 0 ? needed : Math.max(needed, 20);
  return `${precision > 0 ? `${precision}k ` : ""}${postfix} p`;
}

/** `undefined` if `code` is not infix; otherwise its program, if it has one. */
export function fromInfix(code: string): { program?: string } | undefined {
  const text = code.replace(/^\s*\d+\s*k|[\s=pnf]*$/g, "");
  const postfix = toPostfix(text);
  return postfix ? { program: programFor(text, postfix) } : undefined;
}

function infix(failure: Failure): string | undefined {
  const found = fromInfix(codeAround(failure));
  if (found === undefined) return;
  const { before, after, inputBase } = failure;
  const isWhole = Math.max(before.length, after.length) < HINT_REACH;
  const rule = "operators come after their operands";
  return found.program && isWhole && inputBase === 10
    ? `${rule}: ${found.program}`
    : rule;
}

function minusSign(failure: Failure): string | undefined {
  const exponent = /([\d.]+e)([-+])(\d+)/.exec(codeAround(failure));
  if (exponent !== null && failure.problem === "badNumber") {
    const [, head, sign, digits] = exponent;
    return `write ${head}${sign === "-" ? "_" : ""}${digits}`;
  }
  const signed = /(?:^|\s)-(\.?\d[\dA-F.]*)/.exec(codeAround(failure));
  if (signed === null || !/Stack|Store/.test(failure.problem)) return;
  return `'-' subtracts; write a negative number as _${signed[1]}`;
}

const SQUARE_ROOT = "the square root is v, after its operand: 10k 2 v p";

/** What other calculators taught, and how dc has it. */
const HABITS: readonly [RegExp, string][] = [
  [/(^|[\s\d+*/-])=\s*$/, "print the top value with p"],
  [/\bsqrt\b/, SQUARE_ROOT],
  [/\bscale *=/, "set the precision with k: 2 k"],
  [/\d *\*\* *\d/, "a power is ^, after its operands: 2 3 ^ p"],
  [/"[^"]*[a-z][^"]*"/, "a string goes in brackets: [hello] p"],
  [/^\s*clear\s*$/, "that ran as c le a r; c alone clears the stack"],
];

function habit(failure: Failure): string | undefined {
  const { problem, command, syntax } = failure;
  if (
    problem === "fractionalExponent" && command === "^" && syntax.words.size > 0
  ) {
    return "for any power, write '&pow' in place of '^', after a precision such as 20k";
  }
  const code = codeAround(failure);
  return HABITS.find(([pattern]) => pattern.test(code))?.[1];
}

function registerName(failure: Failure): string | undefined {
  const { problem, command, syntax } = failure;
  if (syntax.extendedRegisters) return;
  if (problem === "badRegister") {
    const also = syntax.dialect.suggestsDialects
      ? "; a newline names one only under --dialect=gnu"
      : "";
    return `the name comes right after, as in ${command}a${also}`;
  }
  const spaced = /(?:^|\s)([sl]) ([a-z]\w*)/.exec(codeAround(failure));
  if (spaced === null) return;
  const [, letter, name] = spaced;
  // Two long names may start with the same letter.
  const short = name.length === 1 ? `write ${letter}${name}, or ` : "";
  return `a blank names a register too: ${short}use -x`;
}

function otherDialect(failure: Failure): string | undefined {
  const { problem, command, before, after, syntax } = failure;
  if (!syntax.dialect.suggestsDialects) return;
  const gnu = (fact: string): string => `GNU dc ${fact}: try --dialect=gnu`;
  if (/[sSlL:;<>=]<\d+>/.test(before + after)) {
    return "Plan 9's bc writes registers as <128>: try --dialect=unix";
  }
  if (problem === "openString" && command.includes("\\]")) {
    return gnu("takes a backslash before ']' as plain text");
  }
  if (problem === "unknownCommand" && /\\\[/.test(before)) {
    return gnu("takes a backslash before '[' as plain text");
  }
  if (syntax.sawRotation && problem !== "fractionalExponent") {
    return gnu("rotates with R, which here drops a value");
  }
  // In `1 . 5` the point is more likely meant for the digits.
  if (problem === "badNumber" && /^_?\.(?! *\d|e)/.test(after)) {
    return gnu("reads a lone point as 0");
  }
  if (problem === "emptyStack" && command === "_") {
    return gnu("reads '_ 5' as -5, and a lone '_' as 0");
  }
}

function word(
  { problem, command, after, syntax }: Failure,
): string | undefined {
  if (problem === "ambiguousComma") {
    return "if commas group thousands, pipe the data through: tr -d ,  " +
      "If a comma is the point: tr -d . | tr , .";
  }
  if (problem === "unknownCommand" && syntax.words.size === 0) {
    const name = /^&([a-z][a-z\d]*)/.exec(after)?.[1] ?? "";
    if (!WORD_NAMES.includes(name)) return;
    return `words such as &${name} belong to the default dialect: try --dialect=native`;
  }
  const like = problem === "unknownWord" ? wordsLike(command.slice(1)) : [];
  if (like.length > 0) return `write '${like.join("' or '")}'`;
}

const GUESSES = [
  word,
  lookalike,
  comma,
  hexadecimal,
  habit,
  infix,
  minusSign,
  otherDialect,
  registerName,
];

export function hintFor(failure: Failure): string | undefined {
  if (failure.problem === "notText" || failure.problem === "outOfSteps") return;
  for (const guess of GUESSES) {
    const hint = guess(failure);
    if (hint !== undefined) return hint;
  }
}
