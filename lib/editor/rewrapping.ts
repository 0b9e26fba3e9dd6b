/**
 * When its width changes, one terminal wraps the lines on it anew and another
 * leaves them. This finds how far above the cursor a painted entry then starts.
 */
import { type Layout, layOut, type View } from "./layout.ts";

export interface Painted {
  readonly view: View;
  readonly columns: number;
  /** The first row shown, of an entry taller than the window. */
  readonly first: number;
  readonly cursorRow: number;
}

const WHERE_IS_CURSOR = "\x1b[6n";
// deno-lint-ignore no-control-regex
const CURSOR_IS_AT = /^\x1b\[\d+;(\d+)R$/;

/** Where the cursor is if the terminal has wrapped what was painted to `columns`. */
function rewrapped(painted: Painted, columns: number): Layout["cursor"] {
  const { view } = painted;
  const { rows, cursor: { row, column } } = layOut(view, columns);
  const { start } = layOut(view, painted.columns).rows[painted.first];
  const top = rows.findLastIndex((row) => row.start <= start);
  // Just after a row that is full, it may stay in that row.
  return rows[row].width === 0 && rows[row - 1]?.wraps
    ? { row: row - 1 - top, column: columns - 1 }
    : { row: row - top, column };
}

export class Rewrapping {
  #isProved = false;
  #isAsked = false;
  /** If the cursor was in this column at this width, so many old rows were left. */
  #doubt: { column: number; columns: number; rows: number } | undefined;

  constructor(private readonly write: (text: string) => void) {}

  /**
   * In doubt it gives the fewer rows, as a stale row is better than a lost
   * result, and asks the terminal where the cursor is if that can tell.
   */
  rowsAbove(painted: Painted, columns: number): number {
    if (painted.columns === columns) return painted.cursorRow;
    const { row, column } = rewrapped(painted, columns);
    const rows = row - painted.cursorRow;
    this.forget();
    if (this.#isProved || rows <= 0) return row;
    const unmoved = layOut(painted.view, painted.columns).cursor.column;
    // An answer that is still on its way must not pass for this one.
    if (!this.#isAsked && column !== unmoved && column < columns - 1) {
      this.#isAsked = true;
      this.#doubt = { column, columns, rows };
      this.write(WHERE_IS_CURSOR);
    }
    return painted.cursorRow;
  }

  /** If `key` is the terminal's answer: how many rows above the entry are its old self. */
  staleRows(key: string, size: () => { columns: number }): number | undefined {
    const column = this.#isAsked ? CURSOR_IS_AT.exec(key)?.[1] : undefined;
    if (column === undefined) return;
    const doubt = this.#doubt;
    this.#isAsked = false;
    this.forget();
    if (
      doubt?.column !== Number(column) - 1 || doubt.columns !== size().columns
    ) return 0;
    this.#isProved = true;
    return doubt.rows;
  }

  /** The rows that were in doubt are out of reach. */
  forget(): void {
    this.#doubt = undefined;
  }
}
