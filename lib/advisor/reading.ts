/** What the advisor finds in a line. These are facts; `advise.ts` puts them into text. */
import type { Written } from "../data/written.ts";
import type { Expression } from "../infix/syntax/tree.ts";
import type { Syntax } from "../language/syntax.ts";
import type { Machine } from "../machine/state/machine.ts";
import type { InfixLines } from "./infix.ts";

export interface LineContext {
  readonly machine: Machine;
  /** A scratch copy of the machine's syntax. */
  readonly syntax: Syntax;
  readonly infix: InfixLines;
  /** The registers in which the entry itself stores a string. */
  readonly macros: ReadonlySet<number>;
  /** The input base after the text so far. It is NaN if that is unknown. */
  base: number;
}

/** Why dc would misread a piece, which is the text between two spaces. */
export type Misreading =
  /** `-3`, `$1,200.50` or `0xff`. */
  | { readonly kind: "number"; readonly written: Written }
  /** `1,234`. */
  | { readonly kind: "comma" }
  /** `-1A`, in an input base other than ten. */
  | { readonly kind: "negative" }
  /** `ff` or `0xFF`, in input base 16. */
  | { readonly kind: "hexadecimal"; readonly digits: string }
  /** A final `=`, which asks for the result. */
  | { readonly kind: "equals" }
  | {
    readonly kind: "english";
    readonly letters: string;
    readonly near?: string;
  }
  /** `1.5M`, `1h30m` or `90 min`, where the unit is also a command. */
  | { readonly kind: "unit"; readonly letters: string }
  /** A name of the user's or of the prelude, without its `&`. */
  | { readonly kind: "defined"; readonly name: string }
  | NamedCommand;

/** `sin`, `times` or `16sqrt`. */
export interface NamedCommand {
  readonly kind: "name";
  readonly name: string;
  /** The command that has this name, in the default dialect. */
  readonly code: string;
  /** The number that is joined to the name, if any. */
  readonly number: string;
  /** How many numbers precede the name. It is NaN if anything else does. */
  readonly operands: number;
  /** Whether the previous piece is a whole number, such as a base or a count of places. */
  readonly hasCount: boolean;
}

export type Piece = Misreading & {
  /** Where `text` starts in its line. */
  readonly start: number;
  readonly text: string;
};

/** A line's expression, and the dc before and after it. */
export interface InfixLine {
  /** `c`, a precision, or both. */
  readonly setting: string;
  /** The expression. It starts with `ans` if the line continues from the top value. */
  readonly source: string;
  /** A command that prints. */
  readonly printing: string;
  readonly base: number;
}

export interface InfixReading extends InfixLine {
  /** `notation` is for a line such as `2*[3+4]`, whose `source` had to be rewritten. */
  readonly kind: "expression" | "notation";
  /** Absent for a definition, for several statements, and for `hex(x)`. */
  readonly tree: Expression | undefined;
  readonly defines: boolean;
  /** For a lone number or constant, how dc would misread it. */
  readonly pieces?: readonly Piece[];
}

/** What a line is, if it is not dc. */
export type Reading =
  | InfixReading
  | { readonly kind: "badInfix" | "badDefinition"; readonly message: string }
  /** `5 -3`, which is two numbers or a difference. */
  | {
    readonly kind: "list";
    readonly tree: Expression;
    readonly pieces: readonly Piece[];
  }
  /** `-5`, which is a number or a subtraction from the top value. */
  | { readonly kind: "signed"; readonly piece: Piece }
  | { readonly kind: "pieces"; readonly pieces: readonly Piece[] }
  /** bc's `scale=2`. */
  | { readonly kind: "scale"; readonly setting: string }
  | { readonly kind: "date" | "heading" | "promptCommand" };
