/** Says what to write in place of the pieces that dc would misread. */
import { inDialect } from "../language/spellings.ts";
import type { Syntax } from "../language/syntax.ts";
import { literalFor, wordFor } from "./postfix.ts";
import type { NamedCommand, Piece } from "./reading.ts";

export interface Correction {
  /** What is wrong, and what to write instead. */
  readonly reason: string;
  /** The dc that was meant. It is absent if the meaning is ambiguous. */
  readonly code?: string;
}

export const COMMA_RULE = "write 1000 for 1,000 and 1.5 for 1,5";
const LOG_RULE = "write &ln or &log10 after the number, or a base and &log";
const ANGLE_RULE = "&rad turns degrees into radians; &deg turns them back";
const REMAINDER_RULE = "% gives a whole remainder only at 0k; see also &mod";
const ENGLISH_RULE = "dc has no units, dates or English words";

function negativeNumber(code: string): Correction {
  return { reason: `'-' subtracts; write a negative number as ${code}`, code };
}

function correctName(
  { code: meant, number, operands, hasCount }: NamedCommand,
  text: string,
  syntax: Syntax,
): Correction {
  if (meant === "&log" && (!hasCount || operands === 1)) {
    return { reason: LOG_RULE };
  }
  if (meant === "&deg" || meant === "&rad") return { reason: ANGLE_RULE };
  if (meant === "%") return { reason: REMAINDER_RULE };
  const places = meant === "&round" && !hasCount ? "0" : "";
  const parts = [number, places, meant].filter(Boolean);
  const code = inDialect(parts.join(" "), syntax);
  return code === undefined
    ? { reason: `this dialect has no command for '${text}'` }
    : { reason: `write '${code}' for '${text}'`, code };
}

export function correctPiece(piece: Piece, syntax: Syntax): Correction {
  const { text } = piece;
  switch (piece.kind) {
    case "number": {
      const code = literalFor(piece.written, syntax);
      if (!code) return { reason: `dc would not read ${text} as one number` };
      if (/^-[\d.]+$/.test(text)) return negativeNumber(code);
      return { reason: `write ${text} as ${code}`, code };
    }
    case "comma":
      return { reason: COMMA_RULE };
    case "negative":
      return negativeNumber(`_${text.slice(1)}`);
    case "hexadecimal": {
      const code = piece.digits.toUpperCase();
      return { reason: `write hexadecimal as ${code}`, code };
    }
    case "equals":
      return { reason: "print the top value with p", code: "p" };
    case "english": {
      const letters = piece.letters.slice(0, 40);
      const why = piece.near
        ? `; the nearest name is ${piece.near}`
        : `: ${ENGLISH_RULE}`;
      return { reason: `'${letters}' is not a command${why}` };
    }
    case "unit":
      return { reason: `dc has no units such as '${piece.letters}'` };
    case "defined": {
      const code = wordFor(piece.name) ?? `[${piece.name}] &calc`;
      return { reason: `write '${code}' for '${text}'`, code };
    }
    case "name":
      return correctName(piece, text, syntax);
  }
}

/** A part of a text, and its correction. */
export interface Edit extends Correction {
  readonly start: number;
  readonly text: string;
}

/** `text` after the edits. The reason is that of the first ambiguity, or else the first. */
export function edited(text: string, edits: readonly Edit[]): Correction {
  let code = "";
  let copied = 0;
  for (const edit of edits) {
    if (edit.code === undefined) return { reason: edit.reason };
    code += text.slice(copied, edit.start) + edit.code;
    copied = edit.start + edit.text.length;
  }
  return { reason: edits[0].reason, code: code + text.slice(copied) };
}

export function correctPieces(
  line: string,
  pieces: readonly Piece[],
  syntax: Syntax,
): Correction {
  const edits = pieces.map((piece) => ({
    start: piece.start,
    text: piece.text,
    ...correctPiece(piece, syntax),
  }));
  return edited(line, edits);
}
