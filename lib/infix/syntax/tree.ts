/** The syntax tree of an infix expression, and the error for text that does not parse. */
import type { Written } from "../../data/written.ts";
import { Fault } from "../../language/errors.ts";

export type Expression =
  | { readonly kind: "number"; readonly written: Written }
  | { readonly kind: "ans" }
  | { readonly kind: "parameter"; readonly index: number }
  /** A number that has a name. */
  | { readonly kind: "name"; readonly name: string }
  /** `code` is the operation's symbol in the default dialect, such as `+` or `&sin`. */
  | {
    readonly kind: "call";
    readonly code: string;
    readonly operands: Operands;
  }
  /** A call of a function that is defined in infix. */
  | {
    readonly kind: "function";
    readonly name: string;
    readonly operands: Operands;
  }
  /** `a < b <= c` has two codes. It stops at the first comparison that fails. */
  | {
    readonly kind: "comparison";
    readonly codes: readonly string[];
    readonly operands: Operands;
  }
  /** These skip the operands that they do not need. */
  | { readonly kind: "if" | "&&" | "||"; readonly operands: Operands };

type Operands = readonly Expression[];

export function call(code: string, ...operands: Expression[]): Expression {
  return { kind: "call", code, operands };
}

export function isCall(node: Expression, code: string): boolean {
  return node.kind === "call" && node.code === code;
}

/** A literal of decimal digits. */
export function literal(whole: string, fraction = ""): Expression {
  // deno-fmt-ignore
  const written = {
    isNegative: false, base: 10, whole, fraction, exponent: 0, currency: "", looksLikeCode: false,
  };
  return { kind: "number", written };
}

export class InfixError extends Fault {
  constructor(
    /** `ambiguous` means that the whole text parses, but has two readings. */
    readonly kind: "syntax" | "ambiguous",
    message: string,
    /** Where the offending token starts in the statement. */
    readonly offset: number,
  ) {
    super("badInfix", message);
  }
}

/** Lists each node after its operands. A long sum is too deep a tree for recursion. */
export function inPostfixOrder(tree: Expression): Expression[] {
  const nodes: Expression[] = [];
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop()!;
    nodes.push(node);
    if ("operands" in node) node.operands.forEach((one) => pending.push(one));
  }
  return nodes.reverse();
}
