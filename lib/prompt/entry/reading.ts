/** Reads aloud what stands between two blanks, in the words of the command table. */
import { DcString, type Instruction } from "../../language/program.ts";
import { instructionsOf } from "../../language/scanner.ts";
import type { Syntax } from "../../language/syntax.ts";
import { decodeText, encodeText, visible } from "../../text/bytes.ts";
import { clipped } from "../../text/width.ts";
import { wordsFor } from "../../wording/explain.ts";

const LONGEST_QUOTED = 24;
/** No screen has room for the reading of more. */
const MOST_READ = 20;

/** Commands with nothing between them. */
export type Piece = readonly Instruction[];

export function piecesOf(syntax: Syntax, text: string): Piece[] {
  const pieces: Instruction[][] = [];
  for (const next of instructionsOf(syntax, DcString.of(encodeText(text)))) {
    const last = pieces.at(-1)?.at(-1);
    // A blank that names a register still ends the piece.
    const goesOn = last?.end === next.start && last.text.at(-1)! > 32;
    if (goesOn) pieces.at(-1)!.push(next);
    else pieces.push([next]);
  }
  return pieces;
}

function bytesOf(piece: Piece): Uint8Array {
  return piece[0].macro.source.bytes.subarray(
    piece[0].start,
    piece.at(-1)!.end,
  );
}

function quoted(piece: Piece): string {
  return clipped(
    visible(decodeText(bytesOf(piece).subarray(0, 200)).trimEnd()),
    LONGEST_QUOTED,
  );
}

function isLiteral({ command }: Instruction): boolean {
  return command.group === "Values";
}

/** `fix: f print the stack, i set the input base, ...`, if it holds several commands. */
export function readingOf(syntax: Syntax, piece: Piece): string | undefined {
  const isSound = piece.every(({ cause }) => cause === null);
  if (piece.length < 2 || (syntax.dialect.parsesAhead && !isSound)) return;
  const parts = piece.slice(0, MOST_READ).map((each) => {
    const words = each.cause ? each.command.words : wordsFor(syntax, each);
    // What follows a comma is a detail, and here commas part the commands.
    return `${quoted([each])} ${words.replace(/, (?!else [^0]).*/, "")}`;
  });
  return `${quoted(piece)}: ${parts.join(", ")}${
    piece.length > MOST_READ ? " …" : ""
  }`;
}

/** The piece that the cursor is in or has just passed. A number and one command need no reading. */
export function pieceAt(
  pieces: readonly Piece[],
  text: string,
  cursor: number,
): Piece | undefined {
  const at = encodeText(text.slice(0, cursor)).length;
  const piece = pieces.find((piece) =>
    piece[0].start <= at && at <= piece.at(-1)!.end
  );
  return (piece?.filter((each) => !isLiteral(each)).length ?? 0) > 1
    ? piece
    : undefined;
}

/**
 * The letters that people join on purpose: registers that are loaded, run or
 * stored, settings that are fetched or put back, and what is then printed.
 */
const IDIOMS = new RegExp(
  [
    /[lLyY].([xkio]|d(?![sS]))?/,
    /d[sS].x?|[sS].(?=[sSlLKIO]|$)/,
    /([KIO]|d[XZ])k?|A[ioP]|d?io|d?oi/,
    /[A-Za-z]?pR|[pfnP]R?c?q?$|p(?![fnP])/,
    /^[cdrzv]|(?<=[dr])[drv]/,
  ].map(({ source }) => source).join("|"),
  "gy",
);

/** In a base above ten, a run of letters may start with a number. */
export function isIdiom(letters: string, base: number): boolean {
  const commands = base > 10 ? letters.replace(/^[A-F]+/, "") : letters;
  return commands.length < 2 || commands.replace(IDIOMS, "") === "";
}

/** Three or more letters that were more likely meant as a word. */
export function isStrayWord(piece: Piece, base: number): boolean {
  const text = decodeText(bytesOf(piece)).trimEnd();
  // `FFp` starts with a number, and `10sec` has a unit.
  if (piece.length < 2 || /^[A-F]{2}/.test(text)) return false;
  const letters = /^[A-Za-z]{3,}(?=[\d?]*$)|(?<=^[\d.]+)[a-z]{2,}[a-oq-z]$/
    .exec(text)?.[0];
  return letters !== undefined && !isIdiom(letters, base);
}
