/** A program's output on the terminal, and the clock shown during long computations. */
import { stderr, stdout } from "../../system/streams.ts";
import { clipped, wrapped } from "../../text/width.ts";
import { NEWLINE } from "../../language/syntax.ts";
import { decodeText, joinBytes } from "../../text/bytes.ts";
import type { Size } from "../../editor/painter.ts";
import type { Theme } from "./theme.ts";

const CLOCK_AFTER_MILLISECONDS = 1000;
const TICK_MILLISECONDS = 100;
/** The clock waits this long after output, or it would flicker between rapid lines. */
const QUIET_MILLISECONDS = 200;
const LONGEST_REMEMBERED = 256;
const NOTHING = new Uint8Array(0);

// deno-lint-ignore no-control-regex
const CARET = /^ +(\x1b\S*m)?\^(\x1b\S*m)?$/;

const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";
/** Down and up again, which scrolls if there is no row below. */
const MAKE_ROW_BELOW = "\x1bD\x1b[A";

export class Screen {
  /** Counts writes, so that callers can detect an entry that printed nothing. */
  writes = 0;
  /** The end of the output since its last newline; `null` if that is unknown. */
  #unfinished: Uint8Array | null = NOTHING;
  #wroteAt = 0;
  /** The next tick, while the clock runs. */
  #clock: AbortSignal | undefined;
  #clockShown = false;

  constructor(
    private readonly capable: boolean,
    private readonly size: () => Size,
    private readonly theme: Theme,
    /** In the background, the clock would write over the shell's prompt. */
    private readonly inForeground: () => boolean,
  ) {}

  write(bytes: Uint8Array): void {
    this.#hideClock();
    stdout.write(bytes);
    this.note(bytes);
  }

  /** Records output that has already been written. */
  note(bytes: Uint8Array): void {
    if (bytes.length > 0) this.writes++;
    this.#wroteAt = performance.now();
    const start = bytes.lastIndexOf(NEWLINE) + 1;
    const before = start > 0 ? NOTHING : this.#unfinished;
    this.#unfinished = before &&
      joinBytes([before, bytes.subarray(start)]).subarray(-LONGEST_REMEMBERED);
  }

  /** Writes whole lines to standard error, wrapped between words. */
  message(text: string): void {
    this.freshLine();
    const lines = text.split("\n");
    // A line of code and the caret under it are not wrapped, so that they stay
    // aligned.
    const isExcerpt = (i: number): boolean =>
      [lines[i], lines[i + 1]].some((line) => CARET.test(line ?? ""));
    const { columns } = this.size();
    stderr.text(
      lines.flatMap((line, i) => isExcerpt(i) ? line : wrapped(line, columns))
        .join("\n"),
    );
    this.writes++;
    this.#wroteAt = performance.now();
  }

  /** Another program has written, so the cursor may be anywhere. */
  forgetColumn(): void {
    this.writes++;
    this.#unfinished = this.capable ? null : NOTHING;
  }

  freshLine(): void {
    this.#hideClock();
    if (this.#unfinished === null) {
      // A row of spaces wraps to a new line unless it starts in the first column.
      stdout.text(`${" ".repeat(this.size().columns)}\r\x1b[K`);
    } else if (this.#unfinished.length > 0) stdout.text("\n");
    this.#unfinished = NOTHING;
  }

  /**
   * Returns the unfinished line of output, such as a program's own prompt, for
   * the editor to repaint. If it is long or not plain text, this starts a new
   * line instead.
   */
  takeUnfinished(): string {
    this.#hideClock();
    const text = this.#unfinished ? decodeText(this.#unfinished) : "\0";
    const fits = clipped(text, Math.min(this.size().columns - 2, 60)) === text;
    if (!fits || /[\p{Cc}\ufffd]/u.test(text)) {
      this.freshLine();
      return "";
    }
    this.#unfinished = NOTHING;
    return text;
  }

  /** Starts the clock. It ticks only when the event loop gets a turn. */
  startClock(): void {
    this.stopClock();
    if (!this.capable) return;
    this.#scheduleTick(performance.now());
  }

  /** Avoids `setInterval`, whose first call takes Deno longer than a screen frame. */
  #scheduleTick(startedAt: number): void {
    this.#clock = AbortSignal.timeout(TICK_MILLISECONDS);
    this.#clock.onabort = () => {
      this.#scheduleTick(startedAt);
      const now = performance.now();
      if (now - startedAt < CLOCK_AFTER_MILLISECONDS) return;
      if (now - this.#wroteAt < QUIET_MILLISECONDS) return;
      if (!this.inForeground()) return;
      const seconds = ((now - startedAt) / 1000).toFixed(1);
      const text = `computing for ${seconds} s; Ctrl-C stops it`;
      this.#clockShown = true;
      this.#writeClockRow(
        this.theme.quiet(clipped(text, this.size().columns - 1)),
      );
    };
  }

  /** Returns whether it was running. */
  stopClock(): boolean {
    const wasRunning = this.#clock !== undefined;
    if (this.#clock) this.#clock.onabort = null;
    this.#clock = undefined;
    this.#hideClock();
    return wasRunning;
  }

  #hideClock(): void {
    if (this.#clockShown && this.inForeground()) this.#writeClockRow("");
    this.#clockShown = false;
  }

  /** Writes `text` on the cursor's row if that is empty, and otherwise on the row below. */
  #writeClockRow(text: string): void {
    const row = `\r${text}\x1b[K\r`;
    try {
      stdout.text(
        this.#unfinished?.length === 0
          ? row
          : `${MAKE_ROW_BELOW}${SAVE_CURSOR}\x1b[B${row}${RESTORE_CURSOR}`,
      );
    } catch {
      // A timer cannot report the error; the next real write will fail and report it.
    }
  }
}
