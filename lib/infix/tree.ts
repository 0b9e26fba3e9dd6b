/** The syntax tree of an infix expression, and the error for text that does not parse. */
import type { Written } from "../data/written.ts";
import { Fault } from "../language/errors.ts";

export type Expression =
  | { readonly kind: "number"; readonly written: Written }
  | { readonly kind: "ans" }
  /** `code` is the operation's symbol in the default dialect, such as `+` or `&sin`. */
  | {
    readonly kind: "call";
    readonly code: string;
    readonly operands: readonly Expression[];
  };

export class InfixError extends Fault {
  constructor(
    /** `ambiguous` means that the whole text parses, but has two readings. */
    readonly kind: "syntax" | "ambiguous",
    message: string,
    /** Where the offending token starts in the text. */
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
    if (node.kind === "call") node.operands.forEach((one) => pending.push(one));
  }
  return nodes.reverse();
}
