/** Guesses what a program that failed was meant to say. */
import type { Problem } from "./errors.ts";
import type { Syntax } from "./syntax.ts";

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

const LOOKALIKES: readonly [RegExp, string][] = [
  [/^[\u00a0\u2000-\u200a\u202f\u205f\u3000]/, "write a plain space ' '"],
  [/^[\u00ad\u200b-\u200f\u2060\ufeff]/, "delete this invisible character"],
  [/^[\u2010-\u2015\u2212]/, "write '-' to subtract, or '_' for a sign"],
  [/^[×·∗⋅✕]/, "write '*'"],
  [/^[÷∕⁄]/, "write '/'"],
  [/^√/, "write 'v'"],
  [/^ˆ/, "write '^'"],
  [/^[‘’]/, 'write "\'"'],
  [/^[“”]/, "write '\"', or put a string in [brackets]"],
  [/^≠/, "write '!='"],
  [/^≤/, "write '!>'"],
  [/^≥/, "write '!<'"],
  [/^²/, "write '2^'"],
  [/^³/, "write '3^'"],
];

function lookalike({ problem, after }: Failure): string | undefined {
  if (problem !== "foreignCharacter") return;
  const known = LOOKALIKES.find(([pattern]) => pattern.test(after));
  const plain = after[0].normalize("NFKC");
  return known?.[1] ?? (/^[!-~]$/.test(plain) ? `write '${plain}'` : undefined);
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
  const prefixed = /(?<![\w.])0[xX]([\da-fA-F]+)/.exec(code);
  const bare = /\b(?=[\dA-F]*[a-f])([\da-fA-F]+)(?![\da-fA-F])/g;
  let digits = prefixed?.[1];
  if (digits === undefined) {
    const set = /16 *i/.exec(code);
    if (failure.inputBase !== 16 && set === null) return;
    const rest = set === null
      ? code
      : " " + code.slice(set.index + set[0].length);
    // A lone `d`, `c` or `f` is far more often the command.
    digits = [...rest.matchAll(bare)].map((match) => match[1])
      .find((word) => word.length > 1);
  }
  if (digits === undefined) return;
  return `write hexadecimal in upper case, after 16i: ${digits.toUpperCase()}`;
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
export function toPostfix(text: string): string | undefined {
  const tokens = text.match(/[\d.]+|\S/g) ?? [];
  let at = 0;
  const operand = (): string | undefined => {
    const token = tokens[at++] ?? "";
    if (/\d/.test(token)) return token;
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

function infix(failure: Failure): string | undefined {
  const code = codeAround(failure).replace(/^\s*\d+\s*k/, "");
  const postfix = toPostfix(code.replace(/[\s=pnf]*$/, ""));
  return postfix && `operators come after their operands: ${postfix} p`;
}

function minusSign(failure: Failure): string | undefined {
  const exponent = /([\d.]+e)([-+])(\d+)/.exec(codeAround(failure));
  if (exponent !== null && failure.problem === "badNumber") {
    const [, head, sign, digits] = exponent;
    return `write ${head}${sign === "-" ? "_" : ""}${digits}`;
  }
  const signed = /(?:^|\s)-(\.?\d[\d.]*)/.exec(codeAround(failure));
  if (signed === null || !/Stack|Store/.test(failure.problem)) return;
  return `'-' subtracts; write a negative number as _${signed[1]}`;
}

/** What other calculators taught, and how dc has it. */
const HABITS: readonly [RegExp, string][] = [
  [/(^|[\s\d+*/-])=\s*$/, "print the top value with p"],
  [/\bsqrt\b/, "the square root is v, after its operand: 2 v p"],
  [/\bscale *=/, "set the precision with k: 2 k"],
  [/\d *\*\* *\d/, "a power is ^, after its operands: 2 3 ^ p"],
  [/"[^"]*[a-z][^"]*"/, "a string goes in brackets: [hello] p"],
  [/^\s*clear\s*$/, "that ran as c le a r; c alone clears the stack"],
];

function habit(failure: Failure): string | undefined {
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
  return `a blank names a register too: write ${letter}${name[0]}, or use -x`;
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
  if (syntax.sawRotation) {
    return gnu("rotates with R, which here drops a value");
  }
  if (problem === "fractionalExponent") return gnu("drops such a fraction");
  if (problem === "badNumber" && !command.includes("e")) {
    return gnu("reads a lone point as 0");
  }
  if (problem === "emptyStack" && command === "_") {
    return gnu("reads a lone '_' as 0");
  }
}

const GUESSES = [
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
