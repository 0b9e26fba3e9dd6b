/**
 * Distinguishes well-formed dc from broken infix. Almost any text scans as dc, so
 * well-formed dc must also look like code that people write.
 *
 * A line is infix with an error if the infix parser gets past its first number and the
 * line is not well-formed dc. Well-formed dc scans without an error, consumes its last
 * number, and has no operand in parentheses and no name such as `pi`.
 */
import { endsOperand, type Token } from "../infix/syntax/tokens.ts";
import type { Syntax } from "../language/syntax.ts";
import { englishIn } from "./english.ts";

function isValue({ kind }: Token): boolean {
  return kind === "number" || kind === "constant" || kind === "name";
}

/** Whether a line looks like infix up to token `at`, where the parser failed. */
export function startsAsInfix(tokens: Token[], at: number): boolean {
  const [first, second] = tokens;
  // `2 pi *` is postfix, although infix reads a product there.
  if (isValue(first) && isValue(second) && !second.isJoined) return false;
  const hasOperation = tokens.slice(0, at).some((token, i) => {
    // In `10 -3 max` the minus is a sign.
    const isSign = /^[-_]$/.test(token.code) && !token.isJoined &&
      tokens[i + 1].isJoined && isValue(tokens[i + 1]);
    // A function's name with nothing valid after it is postfix, as in `neg p`.
    const isPostfix = token.kind === "function" && i === at - 1;
    return !isValue(token) && !isSign && !isPostfix;
  });
  const hasCall = tokens.some(({ kind }) => kind === "(") &&
    tokens.slice(0, at + 3).some((t) => t.kind === "function" && t.isName);
  return hasOperation || hasCall || resumesAsInfix(tokens, at);
}

/** Whether infix continues after an unknown function, a unit or a variable. */
function resumesAsInfix(tokens: Token[], at: number): boolean {
  const [failed, next, third] = tokens.slice(at);
  const isOperation = /operator|\(/.test(next?.kind) && !next.isName;
  if (!isOperation || (at > 0 && failed.kind === "number")) return false;
  // Someone who writes `3 d* 4`, or starts with dc's own minus sign, knows dc.
  const isJoinedCommands = at > 0 && !failed.isJoined && next.isJoined &&
    !third.isJoined;
  return !isJoinedCommands && tokens[0].text !== "_";
}

/** Whether a line that starts as infix, and fails at token `at`, still looks like dc. */
export function hasDcShape(
  tokens: Token[],
  at: number,
  syntax: Syntax,
): boolean {
  const hasBinary = tokens.some(({ kind }, i) =>
    i < at - 1 && kind === "operator" && endsOperand(tokens[i - 1])
  );
  // The letters of `2*pi*r` and `2*foo` are not meant as commands.
  if (hasBinary && tokens.slice(1).some(isInfixName)) return false;
  // Among the user's names, as in `a+b+z`, a letter is one more name.
  const hasName = tokens.some(({ kind }) => kind === "name");
  if (hasName && tokens[at].isName && tokens[at - 1]?.kind === "operator") {
    return false;
  }
  // As dc, the name `x1` would end in a number that nothing uses.
  const { text, isName } = tokens.at(-2) ?? tokens[0];
  if (englishIn(text, syntax) || (isName && /\d$/.test(text))) return false;
  if (hasBracketedOperand(tokens)) return false;
  // dc uses up its last number. `2++3`, `2*3)`, `2*3 sa` and `12*3 4` do not.
  const last = tokens.findLastIndex(isValue);
  if (last < 0 || isUsedUp(tokens, last, at)) return true;
  return !hasBinary && last > 0 &&
    !/operator|function|[(,]/.test(tokens[last - 1].kind);
}

/** A constant or a function whose name is unlikely to be dc commands. */
function isInfixName({ kind, text }: Token): boolean {
  return /constant|function|name/.test(kind) && /^(?!ln$)[a-z]{2}/i.test(text);
}

function hasBracketedOperand(tokens: Token[]): boolean {
  const hasClosing = tokens.some(({ kind }) => kind === ")");
  return tokens.some(({ kind }, i) => {
    if (kind !== "(") return false;
    const [before, after] = [tokens[i - 1]?.kind, tokens[i + 1].kind];
    if (after === "end") return before === "operator" || before === "function";
    if (after === "unknown") {
      return tokens[i + 1].isName && hasClosing && before !== "unknown";
    }
    // In `lalb(1+` the bracket is a comparison.
    return /number|constant|function|name/.test(after) &&
      (before !== "unknown" || hasClosing);
  });
}

/** Whether an operator or a comparison follows the number at token `last`. */
function isUsedUp(tokens: Token[], last: number, at: number): boolean {
  // `%` is a percent sign only after a number that the parser never reached.
  const isRemainder = last < at || tokens.some((t) => t.kind === "unknown");
  return tokens.slice(last + 1).some(({ kind, text }) =>
    text === "%" ? isRemainder : kind === "operator" || /[<>=~:;]/.test(text)
  );
}
