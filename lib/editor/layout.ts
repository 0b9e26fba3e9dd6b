/** Where each character of an entry lands on the screen. */
import { clipped, textWidth } from "../text/width.ts";
import { visible } from "../text/bytes.ts";

/** Wraps text in what gives it a colour or a weight. */
export type Style = (text: string) => string;

export interface Span {
  readonly text: string;
  readonly style?: Style;
}

export interface View {
  /** Before the first line, and before each later one. */
  readonly prompts: readonly [string, string];
  readonly text: string;
  readonly cursor: number;
  readonly promptStyle?: Style;
  /** By index in the text. */
  readonly styles: readonly (Style | undefined)[];
  /** The lines under the entry. */
  readonly status: readonly (readonly Span[])[];
}

/** One row of the screen: a prompt or none, then part of the text. */
export interface ScreenRow {
  readonly prompt: string;
  readonly start: number;
  end: number;
  width: number;
  /** The line goes on in the next row. */
  wraps: boolean;
}

export interface Layout {
  readonly rows: readonly ScreenRow[];
  readonly cursor: { readonly row: number; readonly column: number };
}

/** Pasted text may hold controls, which must not reach the terminal. */
function shown(text: string): string {
  return visible(text.replaceAll("\t", "    "));
}

export function layOut(
  { prompts, text, cursor }: View,
  columns: number,
): Layout {
  const rows: ScreenRow[] = [];
  const addRow = (prompt: string, start: number): ScreenRow => {
    const row = {
      prompt,
      start,
      end: start,
      width: textWidth(prompt),
      wraps: false,
    };
    rows.push(row);
    return row;
  };
  let row = addRow(prompts[0], 0);
  let place = { row: 0, column: 0 };
  for (let at = 0; at <= text.length;) {
    const code = text.codePointAt(at) ?? 10;
    const next = at + (code > 0xffff ? 2 : 1);
    // A line's end takes a cell too, for the cursor to stand in.
    const width = code === 10 || (code >= 32 && code < 127)
      ? 1
      : textWidth(shown(text.slice(at, next)));
    if (row.width + width > columns && row.width > 0) {
      row.wraps = true;
      row = addRow("", at);
    }
    if (at <= cursor) place = { row: rows.length - 1, column: row.width };
    if (code !== 10) {
      row.end = next;
      row.width += width;
    } else if (at < text.length) row = addRow(prompts[1], next);
    at = next;
  }
  return { rows, cursor: place };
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
    painted += styled({ text: shown(text.slice(at, end)), style });
    at = end;
  }
  return painted;
}

/** As much of a line as fits in `cells`. */
export function paintSpans(spans: readonly Span[], cells: number): string {
  let kept = clipped(spans.map(({ text }) => text).join(""), cells);
  return spans.map(({ text, style }) => {
    const part = kept.slice(0, text.length);
    kept = kept.slice(text.length);
    return styled({ text: part, style });
  }).join("");
}
