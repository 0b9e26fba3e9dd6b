/**
 * The terminal's modes, keys and signals. It stays raw while dc computes, so
 * Ctrl-C arrives as a key: as a signal it would also end a parent such as `npx`.
 */
import { hasLibc, isInBackground } from "../../system/libc.ts";
import {
  type EndingSignal,
  exitBySignal,
  pendingSignalsDelivered,
} from "../../system/signals.ts";
import { stdout } from "../../system/streams.ts";
import { nextTurn } from "../../system/environment.ts";
import { awaitForeground, stopJob } from "./job_control.ts";
import { KeyDecoder } from "../../editor/keys/decoder.ts";
import { control, type Key, KEYSEQ_TIMEOUT } from "../../editor/keys/key.ts";
import { type Keyboard, openKeyboard } from "./keyboard.ts";
import type { Size } from "../../editor/painter.ts";

const PASTE_MODE_ON = "\x1b[?2004h";
const PASTE_MODE_OFF = "\x1b[?2004l";
const IS_WINDOWS = Deno.build.os === "windows";

export type TerminalInput =
  | { readonly key: Key }
  | "interrupt"
  | "suspend"
  | "resize"
  /** dc was stopped and continued, so other programs may have written meanwhile. */
  | "continue"
  | "endOfInput";

export class Terminal {
  /** How long a key that may begin a sequence waits for the rest. */
  keyseqTimeout = KEYSEQ_TIMEOUT;
  /** Runs just before a signal or a key ends dc. */
  onEnd: () => void = () => {};
  /** What has been typed and not yet taken, from `#taken` on. */
  #queue: TerminalInput[] = [];
  #taken = 0;
  readonly #waiting = new Set<() => void>();
  #reading = false;
  #isPasteModeOn = false;
  #keyboard: Keyboard | undefined;
  #ended = false;
  #hasPrompted = false;
  /** Whether dc suspended itself, so that the next SIGCONT is expected. */
  #isSuspended = false;
  readonly #listeners = new Map<Deno.Signal, () => void>();

  /** A terminal that is not `capable` keeps its own line editing. */
  constructor(readonly capable: boolean) {}

  readonly size = (): Size => {
    try {
      const { columns, rows } = Deno.consoleSize();
      return { columns: columns || 80, rows: rows || 24 };
    } catch {
      return { columns: 80, rows: 24 };
    }
  };

  /**
   * Whether dc is in the foreground. In the background, reading the terminal or
   * setting its modes would stop dc. If that cannot be detected, dc assumes the
   * foreground only once it has shown a prompt.
   */
  get isOurs(): boolean {
    return !(isInBackground() ?? !this.#hasPrompted);
  }

  get isReading(): boolean {
    return this.#reading;
  }

  /** Whether more has been typed than read, in which case `activity` will resolve. */
  get hasUnreadInput(): boolean {
    return this.capable && (this.#keyboard?.hasMore() ?? false);
  }

  /** Waits until dc is in the foreground, then starts reading keys for a prompt. */
  async claim(): Promise<void> {
    await awaitForeground();
    this.#hasPrompted = true;
    this.startReading(true);
  }

  listen(): void {
    this.#on("SIGINT", () => this.#push("interrupt"));
    for (const signal of ["SIGTERM", "SIGHUP", "SIGQUIT"] as const) {
      this.#on(signal, () => this.end(signal));
    }
    this.#on("SIGWINCH", () => this.#push("resize"));
    if (IS_WINDOWS) return this.#on("SIGBREAK", () => this.end("SIGQUIT"));
    // Without the C library, a caught SIGTSTP could not be made to stop dc.
    if (hasLibc) {
      this.#on(
        "SIGTSTP",
        () => this.#reading ? this.#push("suspend") : stopJob("SIGTSTP"),
      );
    }
    // If another process stopped dc, the shell has since set its own terminal modes.
    this.#on("SIGCONT", () => {
      this.#resumeReading(this.stopReading());
      if (this.#isSuspended) this.#wake();
      else this.#push("continue");
      this.#isSuspended = false;
    });
  }

  #on(signal: Deno.Signal, listener: () => void): void {
    if (this.#listeners.has(signal)) return;
    this.#listeners.set(signal, listener);
    Deno.addSignalListener(signal, listener);
  }

  /** Restores the terminal's modes and removes the signal listeners. */
  release(): void {
    this.stopReading();
    for (const [signal, listener] of this.#listeners) {
      Deno.removeSignalListener(signal, listener);
    }
    this.#listeners.clear();
  }

  end(signal: EndingSignal): never {
    try {
      this.onEnd();
    } catch {
      // After a hang-up nothing can be written.
    }
    this.release();
    exitBySignal(signal);
  }

  startReading(bracketedPaste: boolean): void {
    this.#keyboard ??= this.#openKeyboard();
    if (!this.#reading && !this.#ended) {
      this.#reading = true;
      if (this.capable) this.#keyboard.setRaw(true);
      this.#keyboard.resume();
    }
    if (bracketedPaste && this.capable && !this.#isPasteModeOn) {
      this.#isPasteModeOn = true;
      stdout.text(PASTE_MODE_ON);
    }
  }

  /** Returns whether it was reading. */
  stopReading(): boolean {
    if (!this.#reading) return false;
    this.#reading = false;
    try {
      this.#keyboard!.pause();
      if (isInBackground()) return true;
      if (this.capable) this.#keyboard!.setRaw(false);
      if (this.#isPasteModeOn) stdout.text(PASTE_MODE_OFF);
    } catch {
      // After a hang-up there are no modes to restore.
    } finally {
      this.#isPasteModeOn = false;
    }
    return true;
  }

  #resumeReading(wasReading: boolean): void {
    if (wasReading && this.isOurs) this.startReading(true);
  }

  /** Lets another program have the terminal for a while. */
  async handOver<T>(task: () => Promise<T>): Promise<T> {
    const wasReading = this.stopReading();
    // The stream stops reading only on a later turn of the event loop.
    await nextTurn();
    try {
      return await task();
    } finally {
      this.#resumeReading(wasReading);
      // A Ctrl-C meant for the other program must not reach the next prompt.
      await pendingSignalsDelivered();
    }
  }

  /** Handles Ctrl-Z. Returns when the shell continues dc. */
  suspend(): void {
    if (IS_WINDOWS) return;
    const wasReading = this.stopReading();
    this.#isSuspended = true;
    stopJob("SIGTSTP");
    this.#resumeReading(wasReading);
  }

  #openKeyboard(): Keyboard {
    const decoder = new KeyDecoder((key) => this.#pushKey(key));
    return openKeyboard({
      onBytes: (bytes) => {
        decoder.push(bytes, performance.now());
        this.#wake();
      },
      silenceTimeout: () => this.keyseqTimeout,
      onSilence: () => {
        decoder.pause();
        this.#wake();
      },
      onEnd: () => {
        this.#ended = true;
        this.#wake();
      },
      // SIGCONT would report this too, but a signal listener does not keep Deno
      // running.
      onBackground: () => {
        this.stopReading();
        this.#wake();
      },
    });
  }

  /** Queues a key. The keys that normally send signals bypass the keymaps. */
  #pushKey(key: Key): void {
    if (key === control("\\")) this.end("SIGQUIT");
    else if (key === control("C")) this.#push("interrupt");
    else if (key === control("Z")) this.#push("suspend");
    else this.#queue.push({ key });
  }

  #push(input: TerminalInput): void {
    this.#queue.push(input);
    this.#wake();
  }

  #wake(): void {
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
  }

  /** Resolves at the next key or signal. */
  activity(): Promise<void> {
    return new Promise((resolve) => this.#waiting.add(resolve));
  }

  /** The oldest input not yet taken, if there is any. */
  take(): TerminalInput | undefined {
    if (this.#taken < this.#queue.length) return this.#queue[this.#taken++];
    this.#queue = [];
    this.#taken = 0;
    return this.#ended ? "endOfInput" : undefined;
  }

  /** Takes keys for as long as they pass `test`, and returns them joined. */
  takeWhile(test: (key: Key) => boolean): string {
    const keys: Key[] = [];
    for (;; this.#taken++) {
      const input = this.#queue[this.#taken];
      if (typeof input !== "object" || !test(input.key)) return keys.join("");
      keys.push(input.key);
    }
  }

  /** Takes `action` from anywhere in the queue. An interrupt drops the keys before it. */
  takeUrgent(action: "interrupt" | "suspend"): boolean {
    const at = this.#queue.indexOf(action, this.#taken);
    if (at < 0) return false;
    if (action === "interrupt") this.#taken = at + 1;
    else this.#queue.splice(at, 1);
    return true;
  }
}
