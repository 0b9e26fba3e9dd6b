/**
 * Owns the part of the screen that an entry takes. It moves the cursor only
 * relative to where it left it, and never asks the terminal anything.
 */
import { layOut, paintRow, paintSpans, type Row, type View } from "./layout.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Painter {
  paint(view: View): void;
  /** Leaves the whole entry behind, and the cursor on a new line. */
  finish(view: View, suffix?: string): void;
  /** Takes back what was painted, and leaves the cursor where that began. */
  erase(): void;
  clearScreen(): void;
}

const CLEAR_RIGHT = "\x1b[K";
const CLEAR_BELOW = "\x1b[J";

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}

interface Painted {
  readonly view: View;
  readonly columns: number;
  /** The first row shown, of an entry taller than the window. */
  readonly first: number;
  readonly cursorRow: number;
  readonly height: number;
}

export class ScreenPainter implements Painter {
  #last: Painted | null = null;

  constructor(
    private readonly write: (text: string) => void,
    private readonly size: () => Size,
  ) {}

  paint(view: View): void {
    const { columns, rows: windowRows } = this.size();
    const { rows, cursor } = layOut(view, columns);
    const status = view.status.slice(0, windowRows - 1);
    const room = windowRows - status.length;
    const first = Math.max(
      Math.min(this.#last?.first ?? 0, cursor.row, rows.length - room),
      cursor.row - room + 1,
      0,
    );
    const visible = rows.slice(first, first + room);
    let text = this.#toStart(columns) + this.#rows(view, visible, columns);
    const height = visible.length + status.length;
    for (const line of status) {
      text += `\r\n${paintSpans(line, columns - 1)}${CLEAR_RIGHT}`;
    }
    // Clearing comes last: from the top-left corner, some terminals would
    // first copy the screen to the scrollback.
    const last = this.#last;
    const stale = last && (last.height > height || last.columns !== columns);
    const clears = stale && height < windowRows;
    if (clears) text += `\r\n${CLEAR_BELOW}`;
    const cursorRow = cursor.row - first;
    text += `${up(height - (clears ? 0 : 1) - cursorRow)}\r`;
    this.write(text + (cursor.column > 0 ? `\x1b[${cursor.column}C` : ""));
    this.#last = { view, columns, first, cursorRow, height };
  }

  finish(view: View, suffix = ""): void {
    const { columns } = this.size();
    const whole = { ...view, text: view.text + suffix };
    // The row that only held the cursor would stay as a blank line.
    const rows = layOut(whole, columns).rows.filter((row, i, all) =>
      row.width > 0 || !all[i - 1]?.wraps
    ).map((row, i, all) => ({
      ...row,
      wraps: row.wraps && all[i + 1]?.start === row.end,
    }));
    const text = this.#rows(whole, rows, columns);
    this.write(`${this.#toStart(columns)}${text}\r\n${CLEAR_BELOW}`);
    this.#last = null;
  }

  erase(): void {
    const start = this.#toStart(this.size().columns);
    this.write(`${start}${CLEAR_RIGHT}\n${CLEAR_BELOW}${up(1)}`);
    this.#last = null;
  }

  clearScreen(): void {
    // The entry is erased first, as clearing may copy it to the scrollback.
    this.erase();
    this.write("\x1b[H\x1b[2J");
  }

  #toStart(columns: number): string {
    const last = this.#last;
    if (last === null) return "\r";
    if (last.columns === columns) return `${up(last.cursorRow)}\r`;
    // The terminal has wrapped the old lines anew.
    return `${up(layOut(last.view, columns).cursor.row)}\r`;
  }

  /** Long lines wrap by themselves, so that the terminal knows them as one. */
  #rows(view: View, rows: readonly Row[], columns: number): string {
    return rows.map((row, i) => {
      const text = paintRow(view, row);
      const gap = Math.max(columns - row.width, 0);
      const next = rows[i + 1];
      // An empty row needs a character before the terminal moves to it.
      const nudge = next?.width === 0 ? " \r" : "";
      if (row.wraps && next) return text + " ".repeat(gap) + nudge;
      return text + (gap > 0 ? CLEAR_RIGHT : "") + (next ? "\r\n" : "");
    }).join("");
  }
}

/** For a terminal that echoes and edits lines itself: it writes only prompts. */
export class PlainPainter implements Painter {
  #promptedLines = 0;

  constructor(private readonly write: (text: string) => void) {}

  paint({ text, prompts }: View): void {
    const lines = text.split("\n").length;
    if (lines > this.#promptedLines) this.write(prompts[lines > 1 ? 1 : 0]);
    this.#promptedLines = lines;
  }

  finish(_: View, suffix?: string): void {
    if (suffix !== undefined) this.write("\n");
    this.#promptedLines = 0;
  }

  erase(): void {
    this.#promptedLines = 0;
  }

  clearScreen(): void {}
}
