/** Turns a function's name and its arguments into a node, and checks their count. */
import { signatureOf } from "../values/definitions.ts";
import type { TokenCursor } from "./cursor.ts";
import type { Token } from "./tokens.ts";
import { call, type Expression, isCall, literal } from "./tree.ts";

/** Parses a list of arguments. The cursor has passed its `(`. */
export function argumentList(
  cursor: TokenCursor,
  name: Token,
  expression: () => Expression,
): Expression[] {
  if (!name.builtIn && cursor.accept(")")) return [];
  const operands = [expression()];
  let isSpaced = false;
  let groupedAt: number | undefined;
  while (cursor.accept(",")) {
    isSpaced ||= !cursor.peek().isJoined;
    if (mayBeOneNumber(cursor)) groupedAt = cursor.at - 2;
    operands.push(expression());
  }
  if (!cursor.accept(")")) cursor.failAfterOperand();
  if (groupedAt !== undefined) checkComma(cursor, name, groupedAt, isSpaced);
  return operands;
}

/** Whether the comma that the cursor has passed could be inside a number. */
function mayBeOneNumber(cursor: TokenCursor): boolean {
  if (!cursor.peek().isJoined) return false;
  const around = cursor.text(cursor.at - 2, cursor.at + 1);
  return cursor.options.point === ","
    ? /\d,\d/.test(around)
    : /^\D?[1-9]\d{0,2},\d{3}(?!\d)/.test(around);
}

/**
 * Checks two arguments that could also be one number. `choose(120,100)` needs two and
 * `mean(90,100,85)` is a plain list, but `sum(1,200, 50)` and `log(1,000)` are ambiguous.
 */
function checkComma(
  cursor: TokenCursor,
  { builtIn }: Token,
  at: number,
  isSpaced: boolean,
): void {
  const [a, b] = [cursor.text(at, at + 1), cursor.text(at + 2, at + 3)];
  const looksGrouped = isSpaced || /^0|\./.test(b) || /^\D/.test(a);
  const { least = 0, most = 0 } = builtIn ?? {};
  const fitsBoth = most === Infinity ? looksGrouped : least < most;
  const { point } = cursor.options;
  if (!fitsBoth && point !== ",") return;
  const joined = point === "," ? `(${a},${b})` : a + b;
  const range = { from: at, to: at + 3 };
  // `gcd(12,000)` had only one reading when gcd took two arguments.
  cursor.ambiguous(
    range,
    `${a}, ${b}`,
    joined,
    least === 2 && point !== "," ? "comma" : undefined,
  );
}

function countOf(n: number): string {
  return n === 1 ? "one argument" : `${n} arguments`;
}

/** The call whose tokens start at `from` and end at the cursor. */
export function callOf(
  cursor: TokenCursor,
  from: number,
  operands: Expression[],
): Expression {
  const name = cursor.tokens[from];
  const { text, code, builtIn, definition } = name;
  const { length } = operands;
  if (builtIn === undefined) {
    const isChecked = definition !== undefined && !cursor.options.allowsUnknown;
    if (isChecked && definition.kind !== "function") cursor.failUnknown(name);
    if (
      isChecked && definition.kind === "function" &&
      definition.parameters.length !== length
    ) {
      const needs = countOf(definition.parameters.length);
      cursor.fail(
        `${signatureOf(text, definition)} takes ${needs}, not ${length}`,
        name,
      );
    }
    return { kind: "function", name: text, operands };
  }
  if (length < builtIn.least) {
    const more = builtIn.most > builtIn.least ? " or more" : "";
    cursor.fail(`'${text}' takes ${countOf(builtIn.least)}${more}`, name);
  }
  if (length > builtIn.most) {
    const needs = countOf(builtIn.most);
    cursor.fail(
      `'${text}' takes ${needs}, but the commas make ${length}`,
      name,
    );
  }
  if (/^(int|atan2)$/i.test(text)) cursor.ambiguousInFormula(from);
  if (code === "if") {
    checkCondition(cursor, from, operands[0]);
    return { kind: code, operands };
  }
  if (code === "&percentile" && cursor.peek(-2).text === "%") {
    const range = { from: cursor.at - 3, to: cursor.at - 1 };
    const count = cursor.peek(-3).text;
    cursor.ambiguous(
      range,
      `${count}/100`,
      `${count} for that percentile`,
      "percentile",
    );
  }
  if (code === "3 &root") return call("&root", operands[0], literal("3"));
  if (length === 1) checkSoleArgument(cursor, from);
  if (length === 1 && /^&round/.test(code)) operands.push(literal("0"));
  return { kind: "call", code, operands };
}

function checkSoleArgument(cursor: TokenCursor, from: number): void {
  const { text, code, builtIn } = cursor.tokens[from];
  const argument = (): string =>
    cursor.text(from + 1).replace(/^[^(].*/, "($&)");
  if (code === "&log") {
    cursor.ambiguous({ from }, `ln${argument()}`, `log10${argument()}`);
  }
  // After `total = 5`, `total(1 + 2)` is more likely a product than a sum of one value.
  if (builtIn!.most < Infinity) return;
  const { names, parameters } = cursor.options;
  if (parameters?.includes(text) || names?.find(text, "number")) {
    cursor.ambiguous({ from }, `${text} * ${argument()}`, argument());
  }
}

/** The bitwise `not` of 0 and of 1 are both true, so it cannot negate a condition. */
export function checkCondition(
  cursor: TokenCursor,
  from: number,
  node: Expression,
): void {
  if (!isCall(node, "&not")) return;
  cursor.ambiguous(
    { from },
    "x == 0 for a logical not",
    "~x != 0 for a bitwise one",
  );
}
