/**
 * Draws an entry on the screen. The cursor is only moved relative to its last
 * position, so drawing never waits for a reply from the terminal.
 */
import {
  layOut,
  paintRow,
  paintSpans,
  type ScreenRow,
  type View,
} from "./layout.ts";
import { type Painted, Rewrapping } from "./rewrapping.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Painter {
  paint(view: View): void;
  /** Draws the whole entry for the last time, and moves to a new line. */
  finish(view: View, suffix?: string): void;
  /** Erases what was painted, and leaves the cursor where it began. */
  erase(): void;
  clearScreen(): void;
  /** Forgets what was painted, because other output may have followed it. */
  invalidate(): void;
  /**
   * Handles `key` and returns true if it is the reply to the painter's query.
   */
  handleReply(key: string): boolean;
}

const CLEAR_RIGHT = "\x1b[K";
const CLEAR_BELOW = "\x1b[J";

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}

interface Frame extends Painted {
  readonly height: number;
  /**
   * Identifies the frame's content, so that an unchanged frame is not redrawn.
   */
  readonly drawing: string;
}

export class ScreenPainter implements Painter {
  #last: Frame | null = null;
  readonly #rewrapping = new Rewrapping((text) => this.write(text));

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
    let text = this.#rows(view, visible, columns);
    const height = visible.length + status.length;
    // A row is cleared whole, or tmux would rewrap it at its greatest past length.
    for (const line of status) {
      text += `\r\n${CLEAR_RIGHT}${paintSpans(line, columns - 1)}`;
    }
    const last = this.#last;
    const cursorRow = cursor.row - first;
    const drawing = [columns, windowRows, cursorRow, cursor.column, text]
      .join();
    if (drawing === last?.drawing) return;
    text = this.#toStart(columns) + text;
    // Clearing comes last: from the top-left corner, some terminals would
    // first copy the screen to the scrollback.
    const stale = last && (last.height > height || last.columns !== columns);
    const clears = stale && height < windowRows;
    if (clears) text += `\r\n${CLEAR_BELOW}`;
    text += `${up(height - (clears ? 0 : 1) - cursorRow)}\r`;
    this.write(text + (cursor.column > 0 ? `\x1b[${cursor.column}C` : ""));
    this.#last = { view, columns, first, cursorRow, height, drawing };
  }

  finish(view: View, suffix = ""): void {
    const { columns } = this.size();
    const whole = { ...view, text: view.text + suffix };
    // Drop a row that only held the cursor, or it would remain as an empty
    // line.
    const rows = layOut(whole, columns).rows.filter((row, i, all) =>
      row.width > 0 || !all[i - 1]?.wraps
    ).map((row, i, all) => ({
      ...row,
      wraps: row.wraps && all[i + 1]?.start === row.end,
    }));
    const text = this.#rows(whole, rows, columns);
    this.write(`${this.#toStart(columns)}${text}\r\n${CLEAR_BELOW}`);
    this.invalidate();
  }

  erase(): void {
    const start = this.#toStart(this.size().columns);
    this.write(`${start}${CLEAR_RIGHT}\n${CLEAR_BELOW}${up(1)}`);
    this.invalidate();
  }

  clearScreen(): void {
    // The entry is erased first, as clearing may copy it to the scrollback.
    this.erase();
    this.write("\x1b[H\x1b[2J");
  }

  invalidate(): void {
    this.#last = null;
    this.#rewrapping.forget();
  }

  handleReply(key: string): boolean {
    const rows = this.#rewrapping.staleRows(key, this.size);
    if (rows && this.#last !== null) {
      const { cursorRow, height } = this.#last;
      this.#last = {
        ...this.#last,
        cursorRow: cursorRow + rows,
        height: height + rows,
        drawing: "",
      };
    }
    return rows !== undefined;
  }

  #toStart(columns: number): string {
    const last = this.#last;
    return `${up(last ? this.#rewrapping.rowsAbove(last, columns) : 0)}\r`;
  }

  /**
   * The terminal wraps long lines itself, so that it treats each as one line.
   */
  #rows(view: View, rows: readonly ScreenRow[], columns: number): string {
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

/** Writes only prompts, for a terminal that echoes and edits lines itself. */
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

  invalidate(): void {}

  handleReply(): boolean {
    return false;
  }
}
