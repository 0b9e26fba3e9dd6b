/** Converts an offset in program text to a file, line and column. */
import type { Position } from "./errors.ts";
import type { Source } from "./program.ts";
import { BACKSLASH, NEWLINE } from "./syntax.ts";
import { characterAt } from "../text/bytes.ts";

/** An offset in text as the user wrote it. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** Maps an offset in an unescaped string, however nested, to the original text. */
export function placeOf(source: Source, offset: number): Place {
  while (source.escaped !== null) {
    const outer = source.escaped;
    let at = outer.offset;
    for (let kept = 0;; kept++, at++) {
      if (outer.source.bytes[at] === BACKSLASH) at++;
      if (kept === offset) break;
    }
    source = outer.source;
    offset = at;
  }
  return { source, offset };
}

export function positionOf({ source, offset }: Place): Position {
  const { bytes, bookmark } = source;
  let { offset: at, line, column } = bookmark && bookmark.offset <= offset
    ? bookmark
    : { offset: source.start, line: source.line, column: 1 };
  while (at < offset) {
    const byte = bytes[at];
    at += byte < 0x80 ? 1 : characterAt(bytes, at, source.end).length;
    if (byte === NEWLINE) line++;
    column = byte === NEWLINE ? 1 : column + 1;
  }
  source.bookmark = { offset: at, line, column };
  return { file: source.name, line, column };
}

interface Excerpt {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** The line around a place, up to `reach` bytes each way. */
export function excerptOf({ source, offset }: Place, reach: number): Excerpt {
  const { bytes } = source;
  let start = offset;
  let end = offset;
  const first = Math.max(source.start, offset - reach);
  const last = Math.min(source.end, offset + reach);
  while (start > first && bytes[start - 1] !== NEWLINE) start--;
  while (end < last && bytes[end] !== NEWLINE) end++;
  return {
    before: bytes.subarray(start, offset),
    after: bytes.subarray(offset, end),
  };
}
