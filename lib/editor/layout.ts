/** Computes where each character of an entry goes on the screen. */
import { clipped, textWidth } from "../text/width.ts";
import { visible } from "../text/bytes.ts";

/** Wraps text in the escape codes for a colour or a weight. */
export type Style = (text: string) => string;

export interface Span {
  readonly text: string;
  readonly style?: Style;
}

export interface View {
  /** The prompt for the first line, and the one for continuation lines. */
  readonly prompts: readonly [string, string];
  readonly text: string;
  readonly cursor: number;
  readonly promptStyle?: Style;
  /** The style of each character, by its index in the text. */
  readonly styles: readonly (Style | undefined)[];
  /** The lines under the entry. */
  readonly status: readonly (readonly Span[])[];
}

/** One row of the screen: a prompt (possibly empty), then part of the text. */
export interface ScreenRow {
  readonly prompt: string;
  readonly start: number;
  end: number;
  width: number;
  /** Whether the line continues on the next row. */
  wraps: boolean;
}

export interface Layout {
  readonly rows: readonly ScreenRow[];
  readonly cursor: { readonly row: number; readonly column: number };
}

/**
 * Escapes control characters, which pasted text must not send to the screen.
 */
function displayText(text: string): string {
  return visible(text.replaceAll("\t", "    "));
}

const NEWLINE = 10;

export function layOut(
  { prompts, text, cursor }: View,
  columns: number,
): Layout {
  const rows: ScreenRow[] = [];
  const addRow = (prompt: string, start: number): ScreenRow => {
    const width = textWidth(prompt);
    const row = { prompt, start, end: start, width, wraps: false };
    rows.push(row);
    return row;
  };
  let row = addRow(prompts[0], 0);
  let position = { row: 0, column: 0 };
  for (let at = 0; at <= text.length;) {
    const code = text.codePointAt(at) ?? NEWLINE;
    const next = at + (code > 0xffff ? 2 : 1);
    // The end of a line takes a cell too, so that the cursor can be there.
    const width = code === NEWLINE || (code >= 32 && code < 127)
      ? 1
      : textWidth(displayText(text.slice(at, next)));
    if (row.width + width > columns && row.width > 0) {
      row.wraps = true;
      row = addRow("", at);
    }
    if (at <= cursor) position = { row: rows.length - 1, column: row.width };
    if (code !== NEWLINE) {
      row.end = next;
      row.width += width;
    } else if (at < text.length) row = addRow(prompts[1], next);
    at = next;
  }
  return { rows, cursor: position };
}

function styled({ text, style }: Span): string {
  return style === undefined ? text : style(text);
}

export function paintRow(
  { text, styles, promptStyle }: View,
  row: ScreenRow,
): string {
  let painted = styled({ text: row.prompt, style: promptStyle });
  for (let at = row.start; at < row.end;) {
    const style = styles[at];
    let end = at + 1;
    while (end < row.end && styles[end] === style) end++;
    painted += styled({ text: displayText(text.slice(at, end)), style });
    at = end;
  }
  return painted;
}

/** Styles a line, abbreviated to fit in `cells`. */
export function paintSpans(spans: readonly Span[], cells: number): string {
  let kept = clipped(spans.map(({ text }) => text).join(""), cells);
  return spans.map(({ text, style }) => {
    const part = kept.slice(0, text.length);
    kept = kept.slice(text.length);
    return styled({ text: part, style });
  }).join("");
}
