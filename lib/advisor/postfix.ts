/** Translates infix trees and written numbers into dc code. */
import { readWritten, type Written } from "../data/written.ts";
import { type Expression, inPostfixOrder } from "../infix/syntax/tree.ts";
import { commandFor, inDialect, WORD_NAMES } from "../language/spellings.ts";
import type { Syntax } from "../language/syntax.ts";
import { format, PLAIN_STYLE } from "../number/format.ts";

/** The precision that hints and notes advise. */
export const ADVISED_PLACES = 20;
/** A literal is not padded with more zeros than this. */
const MAX_EXPONENT = 2000;
/** A quotient of numbers with this few digits keeps 8 significant ones at that precision. */
const MAX_DIVIDED_DIGITS = 12;

export function literalFor(
  written: Written,
  { dialect }: Syntax,
): string | undefined {
  const { isNegative, base, whole, fraction, exponent } = written;
  const digits = (isNegative ? "_" : "") + whole + (fraction && `.${fraction}`);
  if (base === 10 && exponent === 0) return digits;
  if (!(Math.abs(exponent) <= MAX_EXPONENT)) return;
  // A percentage is clearer as a fraction.
  const text = dialect.exponents && base === 10 && exponent !== -2
    ? `${digits}e${exponent}`
    : format(readWritten(written), 10, PLAIN_STYLE);
  return text.replace("-", "_");
}

/** Whether dc's own `^` takes this exponent. Any other needs `&pow`. */
function isWholeExponent(node: Expression, mayBeNegative: boolean): boolean {
  if (node.kind === "number") {
    // In another input base, `whole` is the number's entire text.
    const { whole, fraction, exponent } = node.written;
    return fraction === "" && exponent >= 0 && !whole.includes(".");
  }
  return mayBeNegative && node.kind === "call" && node.code === "_" &&
    isWholeExponent(node.operands[0], false);
}

/** Whether dc has one command for the call, unlike for `sum(1, 2)` or `max(1, 2, 3)`. */
function isPostfix({ code, operands }: Expression & { kind: "call" }): boolean {
  const { computes, takes } = commandFor(code)!;
  return computes !== "list" && takes === operands.length;
}

/** The word for a defined name, if it has one. `&sum` always means the built-in word. */
export function wordFor(name: string): string | undefined {
  const isWord = /^[a-z][a-z\d]*$/.test(name) && !WORD_NAMES.includes(name);
  return isWord ? `&${name}` : undefined;
}

/** Translates `(1+2)*3` into `1 2 + 3 *`, if the dialect has the commands for it. */
export function postfixOf(
  tree: Expression,
  syntax: Syntax,
): string | undefined {
  const parts: (string | undefined)[] = [];
  let height = 0;
  let hasAns = false;
  for (const node of inPostfixOrder(tree)) {
    if (node.kind === "number") parts.push(literalFor(node.written, syntax));
    else if (node.kind === "ans") {
      // `ans` is under everything that the expression has pushed.
      if (hasAns || height > 1) return;
      if (height === 1) parts.push(inDialect("r", syntax));
      hasAns = true;
    } else if ("name" in node) parts.push(wordFor(node.name));
    else if (node.kind !== "call" || !isPostfix(node)) return;
    else if (node.code === "_" && node.operands[0].kind === "number") {
      parts.push(parts.at(-1) && `_${parts.pop()}`);
    } else {
      const needsPow = node.code === "^" &&
        !isWholeExponent(node.operands[1], syntax.dialect.negativeExponents);
      const code = needsPow ? "&pow" : node.code.replace("_", "_1 *");
      parts.push(inDialect(code, syntax));
    }
    height += 1 - ("operands" in node ? node.operands.length : 0);
  }
  return parts.includes(undefined) ? undefined : parts.join(" ");
}

/**
 * The precision at which the postfix form is exact, or truncates only its final
 * result. `undefined` if a truncated value would go into another operation.
 */
export function precisionFor(tree: Expression): number | undefined {
  const nodes = inPostfixOrder(tree);
  // A word rounds the value of its name.
  if (nodes.some((node) => "name" in node)) return;
  const numbers = nodes.flatMap((node) =>
    "written" in node ? node.written : []
  );
  const sum = (of: (number: Written) => number): number =>
    numbers.reduce((total, number) => total + of(number), 0);
  const places = sum((n) => Math.max(n.fraction.length - n.exponent, 0));
  const digits = places + sum((n) => n.whole.length + Math.max(n.exponent, 0));
  const calls = nodes.filter((node) => node.kind === "call");
  // The scale of `ans` is unknown, so no precision is sure to keep a product exact.
  const multiplies = calls.some(({ code }) => code === "*" || code === "^");
  if (multiplies && nodes.some(({ kind }) => kind === "ans")) return;
  // These may truncate at any precision.
  const others = calls.filter(({ code }) => !"+-*_b".includes(code));
  const isWholeOnly = places === 0 &&
    others.every(({ code, operands }) =>
      code === "^"
        ? operands[1].kind === "number"
        : commandFor(code)?.computes === "integer"
    );
  if (isWholeOnly || others.length === 0) return multiplies ? places : 0;
  const [first] = others;
  const truncatesLast = first === tree && "/v".includes(first.code);
  if (truncatesLast && digits <= MAX_DIVIDED_DIGITS) return ADVISED_PLACES;
}
