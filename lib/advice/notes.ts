/** Valid dc that seldom does what was meant. A note never changes what runs. */
import { type Command, COMMANDS } from "../language/commands.ts";
import { readNumber } from "../language/literals.ts";
import { isCount } from "../language/parser.ts";
import { ANY_BASE, type Instruction } from "../language/program.ts";
import { digitValue, isDigit } from "../language/syntax.ts";
import { format, PLAIN_STYLE } from "../number/format.ts";
import { decodeText } from "../text/bytes.ts";

export interface Note {
  readonly kind: "digit" | "rotation" | "base";
  readonly text: string;
}

const LONGEST_QUOTED = 24;

function digitNote(
  literal: Instruction,
  base: number,
  clamps: boolean,
): Note | undefined {
  // A lone digit fits every base.
  if (literal.base === ANY_BASE) return;
  const { text } = literal;
  const digit = text.find((byte) => isDigit(byte) && digitValue(byte) >= base);
  if (digit === undefined) return;
  const numeral = String.fromCharCode(digit);
  const fact = `${numeral} is too large a digit for base ${base}`;
  const spelling = decodeText(text.subarray(0, LONGEST_QUOTED));
  if (text.length > LONGEST_QUOTED || /[e\\]/.test(spelling)) {
    return { kind: "digit", text: fact };
  }
  const [here, there] = [clamps, false].map((clamp) =>
    format(readNumber(text, base, clamp), 10, PLAIN_STYLE)
  );
  const elsewhere = clamps ? ` here, and ${there} in the C dcs` : "";
  return { kind: "digit", text: `${fact}: ${spelling} is ${here}${elsewhere}` };
}

function baseNote(
  literal: Instruction,
  { symbol }: Command,
  base: number,
): Note | undefined {
  const spelling = decodeText(literal.text.subarray(0, 3));
  if (base === 10 || !/^\d\d$/.test(spelling)) return;
  const value = parseInt(spelling, base);
  // Whoever arrives at ten meant to.
  if (!(value >= base) || value === 10) return;
  const remedy = spelling === "10"
    ? `A${symbol} sets ten`
    : `write Ai ${spelling}${symbol}, or set it first`;
  const fact =
    `${spelling} is read in base ${base}, so this sets base ${value}`;
  return { kind: "base", text: `${fact}; ${remedy}` };
}

/** What a note needs of a machine, which has run `current` last. */
interface Running {
  readonly current: Instruction | null;
  readonly inputBase: number;
  readonly settings: { readonly clampDigits: boolean };
}

export function noteBefore(
  instruction: Instruction,
  { current: previous, inputBase: base, settings }: Running,
): Note | undefined {
  const { command } = instruction;
  if (command === COMMANDS.number) {
    return digitNote(instruction, base, settings.clampDigits);
  }
  if (previous?.command !== COMMANDS.number) return;
  if (previous.next !== instruction) return;
  if (command === COMMANDS.drop && isCount(previous)) {
    const fact = `R drops the ${decodeText(previous.text)} here`;
    const text = `${fact}; to rotate, as GNU's R does, write &roll`;
    return { kind: "rotation", text };
  }
  if (command === COMMANDS.setInputBase || command === COMMANDS.setOutputBase) {
    return baseNote(previous, command, base);
  }
}
