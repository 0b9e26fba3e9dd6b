/** Parses a number, with its currency, its percent sign or its size in bytes. */
import { type Written, writtenNumber } from "../../data/written.ts";
import { abbreviated } from "../../text/bytes.ts";
import type { TokenCursor } from "./cursor.ts";
import type { Token } from "./tokens.ts";
import { call, type Expression, literal } from "./tree.ts";

const PLAIN = /^\d+(?:\.\d+)?$/;
const BYTES = /^(?:[KMGTPE]iB|[kKMGTPE]B)$/;
const OPERAND_STARTS = ["number", "constant", "name", "function", "("];

/** Reads the number `token`, which the cursor has passed, and its percent sign if it has one. */
export function numberOf(
  cursor: TokenCursor,
  token: Token,
  isPercentage: boolean,
): Expression {
  const { point } = cursor.options;
  if (!isPercentage && point !== "," && PLAIN.test(token.text)) {
    const { 0: whole, 1: fraction } = token.text.split(".");
    return literal(whole, fraction);
  }
  const from = cursor.at - (isPercentage ? 2 : 1);
  const written = writtenNumber(token.text + (isPercentage ? "%" : ""), point);
  const callee = cursor.tokens[from - 1]?.kind === "("
    ? cursor.tokens[from - 2]
    : undefined;
  const isTwoArguments = typeof written !== "object" &&
    callee?.builtIn?.most === 1 &&
    /^[^,]*,(?!\d{3}$)[^,]*$/.test(token.text);
  if (isTwoArguments) {
    cursor.fail(
      `'${callee.text}' takes one argument; for a decimal comma, set --point`,
      callee,
    );
  }
  if (written === undefined) {
    cursor.fail(`'${cursor.text(from)}' is not a number`, token);
  }
  if (written !== "ambiguous") return { kind: "number", written };
  const text = abbreviated(token.text);
  const withPoint = text.replaceAll(".", "").replace(",", ".");
  if (/^[^.]*,\d{3}$/.test(text)) {
    cursor.ambiguous({ from }, text.replace(",", ""), withPoint);
  } else cursor.ambiguous({ from }, withPoint, "set --point");
  return literal("0");
}

/** The number with a decimal point and no groups, whatever `--point` says. */
export function plainText({ whole, fraction, exponent }: Written): string {
  return whole + (fraction && `.${fraction}`) +
    (exponent ? `e${exponent}` : "");
}

/** Checks the tokens after a number for notations that infix would misread. */
export function checkNotation(cursor: TokenCursor): void {
  const from = cursor.at - 1;
  const { text } = cursor.peek(-1);
  const next = cursor.peek();
  if (next.kind === "(" && next.isJoined && text.includes(".")) {
    if (text.endsWith(".")) {
      cursor.fail(
        "infix has no repeating decimals; write a fraction, such as 1/3",
      );
    }
    const digits = cursor.peek(1).text;
    if (!/^\d+$/.test(digits) || cursor.peek(2).kind !== ")") return;
    const range = { from, to: from + 4 };
    cursor.ambiguous(
      range,
      `${text}*${digits}`,
      "the repeating decimal as a fraction",
      "repeating",
    );
  }
  // `1.5 e-3` and `1e- 3` are exponents with a stray space.
  if (next.code !== "&e" || cursor.peek(2).kind !== "number") return;
  const [sign, size] = [cursor.peek(1), cursor.peek(2)];
  if (!/^[-+]$/.test(sign.code) || !(sign.isJoined || size.isJoined)) return;
  const rest = sign.code + size.text;
  cursor.ambiguous(
    { from, to: from + 4 },
    `${text}e${rest}`,
    `${text}*e ${sign.code} ${size.text}`,
  );
}

/** Parses the `GiB` of `4 GiB`, if there is one. A name of the user's is no size. */
export function withSize(cursor: TokenCursor, number: Expression): Expression {
  const { text, isName, isJoined, definition } = cursor.peek();
  if (!isName || !BYTES.test(text) || definition) return number;
  if (cursor.options.parameters?.includes(text)) return number;
  const from = cursor.at++ - 1;
  const count = cursor.text(from, from + 1);
  if (text === "KB") cursor.ambiguous({ from }, `${count} KiB`, `${count} kB`);
  if (cursor.peek(-3).code === "^") {
    cursor.ambiguous(
      { from: from - 1 },
      `^${count} * 1 ${text}`,
      `^(${count} ${text})`,
    );
  }
  const [top, slash] = [cursor.peek(-4), cursor.peek(-3)];
  if (
    top.kind === "number" && slash.text === "/" && slash.isJoined && !isJoined
  ) {
    const fraction = cursor.text(from - 2, from + 1);
    cursor.ambiguous(
      { from: from - 2 },
      `${fraction} * 1 ${text}`,
      `${top.text}/(${count} ${text})`,
    );
  }
  const power = BigInt("KMGTPE".indexOf(text[0].toUpperCase()) + 1);
  return call(
    "*",
    number,
    literal(String((text[1] === "i" ? 1024n : 1000n) ** power)),
  );
}

/** After an operand, `%` is a percent sign unless another operand follows it. */
export function acceptPercent(cursor: TokenCursor, from: number): boolean {
  const sign = cursor.peek();
  if (sign.text !== "%") return false;
  const next = cursor.peek(1);
  if (next.text === "%") {
    cursor.fail("'%%' is not an operator; for a remainder, write % or mod");
  }
  const isMinus = next.code === "-";
  const isLiteral = cursor.peek(-1).kind === "number";
  // Nobody takes a remainder by a percentage, as in `5%-2%`.
  const isRemainder = isMinus
    ? cursor.peek(3).text !== "%" && (cursor.peek(2).isJoined || !sign.isJoined)
    : OPERAND_STARTS.includes(next.kind);
  const isAfterBracket = cursor.peek(-1).kind === ")";
  if (!isRemainder && !(isMinus && isAfterBracket)) return cursor.accept("%");
  // `7%3` is a remainder, but `7%-3`, `7%(3)` and `7% 3` could be percentages.
  const isDoubtful = isMinus ||
    (isLiteral && (next.kind === "(" || !next.isJoined));
  if (!sign.isJoined || !isDoubtful) return false;
  const range = { from, to: cursor.at + (isMinus ? 3 : 2) };
  const a = cursor.text(from);
  const b = cursor.text(range.to - 1, range.to).replace("(", "(…)");
  if (!isMinus) cursor.ambiguous(range, `${a}% of ${b}`, `${a} mod ${b}`);
  else if (isAfterBracket) {
    cursor.ambiguous(range, `${a} mod -${b}`, `(${a}%) - ${b}`, "remainder");
  } else cursor.ambiguous(range, `${a}% - ${b}`, `${a} mod -${b}`);
  return false;
}
