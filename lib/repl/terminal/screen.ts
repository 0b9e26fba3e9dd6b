/** A program's output on the terminal, and the line that shows it is still at work. */
import { stderr, stdout } from "../../system/streams.ts";
import { clipped, wrapped } from "../../text/width.ts";
import { NEWLINE } from "../../language/syntax.ts";
import { decodeText, joinBytes } from "../../text/bytes.ts";
import type { Size } from "../../editor/painter.ts";
import type { Theme } from "./theme.ts";

const CLOCK_AFTER_MILLISECONDS = 1000;
const TICK_MILLISECONDS = 100;
/** The clock would only flicker between lines that pour out. */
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
  /** Counts what has been shown, so that a silent entry can be told. */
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

  /** Takes account of output that has been written. */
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
    // A line of the program must stay above its caret.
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

  /** Hands over a program's own prompt, if it is short and plain, to be repainted. */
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

  /** It ticks only while the event loop gets a turn. */
  startClock(): void {
    this.stopClock();
    if (!this.capable) return;
    this.#awaitTick(performance.now());
  }

  /** The first `setInterval` would take Deno longer than a frame. */
  #awaitTick(began: number): void {
    this.#clock = AbortSignal.timeout(TICK_MILLISECONDS);
    this.#clock.onabort = () => {
      this.#awaitTick(began);
      const now = performance.now();
      if (now - began < CLOCK_AFTER_MILLISECONDS) return;
      if (now - this.#wroteAt < QUIET_MILLISECONDS) return;
      if (!this.inForeground()) return;
      const seconds = ((now - began) / 1000).toFixed(1);
      const text = `computing for ${seconds} s; Ctrl-C stops it`;
      this.#clockShown = true;
      this.#onClockRow(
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
    if (this.#clockShown && this.inForeground()) this.#onClockRow("");
    this.#clockShown = false;
  }

  /** The cursor's own row if that is empty, and otherwise the one below. */
  #onClockRow(text: string): void {
    const row = `\r${text}\x1b[K\r`;
    try {
      stdout.text(
        this.#unfinished?.length === 0
          ? row
          : `${MAKE_ROW_BELOW}${SAVE_CURSOR}\x1b[B${row}${RESTORE_CURSOR}`,
      );
    } catch {
      // A timer has nobody to tell; the next real write will fail too.
    }
  }
}
