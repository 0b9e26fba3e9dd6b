/**
 * Owns the part of the screen that an entry takes. It moves the cursor only
 * relative to where it left it, and never waits for the terminal to answer.
 */
import {
  type Layout,
  layOut,
  paintRow,
  paintSpans,
  type Row,
  type View,
} from "./layout.ts";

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
  /** Others may have written, so what was painted is no longer its own. */
  disown(): void;
  /** Returns whether `key` was no key, but the terminal's answer to the painter. */
  hears(key: string): boolean;
}

const CLEAR_RIGHT = "\x1b[K";
const CLEAR_BELOW = "\x1b[J";
const WHERE_IS_CURSOR = "\x1b[6n";
// deno-lint-ignore no-control-regex
const CURSOR_IS_AT = /^\x1b\[\d+;(\d+)R$/;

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

/** Rows above the entry that are its old self, if the terminal wraps lines anew. */
interface Doubt {
  readonly rows: number;
  readonly columns: number;
  /** Where such a terminal had the cursor, and no other. */
  readonly column: number;
}

/** Where the cursor is, once a terminal has wrapped what was painted to `columns`. */
function rewrapped(last: Painted, columns: number): Layout["cursor"] {
  const { view } = last;
  const { rows, cursor: { row, column } } = layOut(view, columns);
  const { start } = layOut(view, last.columns).rows[last.first];
  const top = rows.findLastIndex((row) => row.start <= start);
  // Just after a row that is full, it may stay in that row.
  return rows[row].width === 0 && rows[row - 1]?.wraps
    ? { row: row - 1 - top, column: columns - 1 }
    : { row: row - top, column };
}

export class ScreenPainter implements Painter {
  #last: Painted | null = null;
  #doubt: Doubt | undefined;
  /** The terminal is known to wrap its lines anew when its width changes. */
  #rewraps = false;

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
    let text = this.#question(columns) + this.#toStart(columns) +
      this.#rows(view, visible, columns);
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
    this.disown();
  }

  erase(): void {
    const start = this.#toStart(this.size().columns);
    this.write(`${start}${CLEAR_RIGHT}\n${CLEAR_BELOW}${up(1)}`);
    this.disown();
  }

  clearScreen(): void {
    // The entry is erased first, as clearing may copy it to the scrollback.
    this.erase();
    this.write("\x1b[H\x1b[2J");
  }

  disown(): void {
    this.#last = null;
    this.#doubt = undefined;
  }

  hears(key: string): boolean {
    const column = CURSOR_IS_AT.exec(key)?.[1];
    if (column === undefined) return false;
    const [last, doubt] = [this.#last, this.#doubt];
    this.#doubt = undefined;
    const isProved = doubt?.column === Number(column) - 1 &&
      doubt.columns === this.size().columns;
    if (last !== null && isProved) {
      this.#rewraps = true;
      const { rows } = doubt;
      this.#last = {
        ...last,
        cursorRow: last.cursorRow + rows,
        height: last.height + rows,
      };
    }
    return true;
  }

  /** After a change of width, the cursor's column may tell what the terminal did. */
  #question(columns: number): string {
    const last = this.#last;
    if (last === null || last.columns === columns || this.#rewraps) return "";
    const { row, column } = rewrapped(last, columns);
    const before = layOut(last.view, last.columns).cursor.column;
    const rows = row - last.cursorRow;
    const isAsked = this.#doubt !== undefined;
    const tells = rows > 0 && column !== before && column < columns - 1;
    // An answer that is still on its way must not pass for this one.
    if (isAsked) this.#doubt = { rows: 0, columns: 0, column };
    else if (tells) this.#doubt = { rows, columns, column };
    return tells && !isAsked ? WHERE_IS_CURSOR : "";
  }

  /** In doubt it goes up the fewer rows: a stale row is better than a lost result. */
  #toStart(columns: number): string {
    const last = this.#last;
    if (last === null) return "\r";
    if (last.columns === columns) return `${up(last.cursorRow)}\r`;
    const { row } = rewrapped(last, columns);
    return `${up(this.#rewraps ? row : Math.min(row, last.cursorRow))}\r`;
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

  disown(): void {}

  hears(): boolean {
    return false;
  }
}
