/** The precision that an expression needs, judged without running it. */
import { type CommandName, COMMANDS } from "../language/commands.ts";

// deno-fmt-ignore
const ROUGHLY: Readonly<Record<string, (...operands: number[]) => number>> = {
  "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "/": (a, b) => a / b,
  "^": Math.pow, "&pow": Math.pow, "&exp": Math.exp, "&fact": (n) => (n / Math.E) ** n,
};

/** Whether it has no digit in 20 places, though it is not zero. */
function vanishes(postfix: readonly string[]): boolean {
  const stack: number[] = [];
  for (const part of postfix) {
    const operation = ROUGHLY[part];
    const operands = operation ? stack.splice(-operation.length) : [];
    const value = operation?.(...operands) ?? Number(part.replaceAll("_", "-"));
    const underflows = value === 0 && !/^[-+_\d.]/.test(part) &&
      !operands.includes(0);
    stack.push(underflows ? Number.MIN_VALUE : value);
  }
  return stack.at(-1) !== 0 && Math.abs(stack.at(-1)!) < 1e-20;
}

/**
 * The precision at which an expression is exact, or right to 20 places. There is
 * none where a result that was cut goes into another operation, or vanishes.
 */
export function precisionFor(postfix: readonly string[]): number | undefined {
  const text = postfix.join(" ");
  const places = text.match(/(?<=\.\d*)\d/g)?.length ?? 0;
  const isFractional = places > 0 || text.includes("e_");
  const cutAt = postfix.findIndex((part, i) =>
    ["/", "v"].includes(part) || part.endsWith("&root") ||
    COMMANDS[part as CommandName]?.group === "Real functions" ||
    (part === "^" && (isFractional || postfix[i - 1]?.[0] === "_")) ||
    (part === "*" && text.includes("e_"))
  );
  if (cutAt >= 0 && (cutAt < postfix.length - 1 || vanishes(postfix))) return;
  const needed = postfix.includes("*") ? places : 0;
  return cutAt < 0 ? needed : Math.max(needed, 20);
}

/** A program that prints the value of an expression. */
export function programFor(postfix: readonly string[]): string | undefined {
  const precision = precisionFor(postfix);
  if (precision === undefined) return;
  return `${precision > 0 ? `${precision}k ` : ""}${postfix.join(" ")} p`;
}
