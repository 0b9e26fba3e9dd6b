/**
 * When the window's width changes, some terminals rewrap their lines and others
 * do not. This module finds how far above the cursor the painted entry then
 * starts.
 */
import { type Layout, layOut, type View } from "./layout.ts";

export interface Painted {
  readonly view: View;
  readonly columns: number;
  /**
   * The first visible row, which is 0 unless the entry is taller than the
   * window.
   */
  readonly first: number;
  readonly cursorRow: number;
}

const CURSOR_QUERY = "\x1b[6n";
// deno-lint-ignore no-control-regex
const CURSOR_REPLY = /^\x1b\[\d+;(\d+)R$/;

/**
 * The cursor's position if the terminal has rewrapped the entry to `columns`.
 */
function rewrapped(painted: Painted, columns: number): Layout["cursor"] {
  const { view } = painted;
  const { rows, cursor: { row, column } } = layOut(view, columns);
  const { start } = layOut(view, painted.columns).rows[painted.first];
  const top = rows.findLastIndex((row) => row.start <= start);
  // After a full row, the terminal may keep the cursor in that row.
  return rows[row].width === 0 && rows[row - 1]?.wraps
    ? { row: row - 1 - top, column: columns - 1 }
    : { row: row - top, column };
}

export class Rewrapping {
  /** The terminal is known to rewrap. */
  #rewraps = false;
  #awaitsReply = false;
  /**
   * If the terminal reports the cursor in `column` while it is `columns` wide,
   * it has rewrapped, and `rows` stale rows remain above the entry.
   */
  #expected: { column: number; columns: number; rows: number } | undefined;

  constructor(private readonly write: (text: string) => void) {}

  /**
   * How many rows above the cursor the entry starts. If that is uncertain, this
   * returns the smaller number, since a stale row is better than an erased
   * result, and asks for the cursor's position if the reply would settle it.
   */
  rowsAbove(painted: Painted, columns: number): number {
    if (painted.columns === columns) return painted.cursorRow;
    const { row, column } = rewrapped(painted, columns);
    const rows = row - painted.cursorRow;
    this.forget();
    if (this.#rewraps || rows <= 0) return row;
    const unmoved = layOut(painted.view, painted.columns).cursor.column;
    // Ask only once at a time, so that a late reply is not taken for this one.
    if (!this.#awaitsReply && column !== unmoved && column < columns - 1) {
      this.#awaitsReply = true;
      this.#expected = { column, columns, rows };
      this.write(CURSOR_QUERY);
    }
    return painted.cursorRow;
  }

  /**
   * If `key` is the terminal's reply, returns how many stale rows of the entry
   * remain above it. Returns `undefined` for any other key.
   */
  staleRows(key: string, size: () => { columns: number }): number | undefined {
    const column = this.#awaitsReply ? CURSOR_REPLY.exec(key)?.[1] : undefined;
    if (column === undefined) return;
    const expected = this.#expected;
    this.#awaitsReply = false;
    this.forget();
    const hasRewrapped = expected?.column === Number(column) - 1 &&
      expected.columns === size().columns;
    if (!hasRewrapped) return 0;
    this.#rewraps = true;
    return expected.rows;
  }

  /** Gives up on any stale rows, once they can no longer be erased safely. */
  forget(): void {
    this.#expected = undefined;
  }
}
