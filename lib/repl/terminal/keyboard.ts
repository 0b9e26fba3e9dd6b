/** Reads what the user types, in a way that lets another program take over the terminal. */
import {
  hasInput,
  hasLibc,
  inputOrSignal,
  isInBackground,
} from "../../system/libc.ts";

export interface Keyboard {
  setRaw(isRaw: boolean): void;
  resume(): void;
  /** Stops reading, from the next turn of the event loop. */
  pause(): void;
  /** Whether more bytes are known to be on their way to the listener. */
  hasMore(): boolean;
}

interface Listener {
  onBytes(bytes: Uint8Array): void;
  /** How many milliseconds after the last bytes `onSilence` is called. */
  silenceTimeout(): number;
  onSilence(): void;
  onEnd(): void;
  /** Reading has stopped, because another job has the terminal. */
  onBackground(): void;
}

type Opener = (listener: Listener) => Keyboard;

/** Larger than Deno's own buffer, so that no input stays there, hidden from `hasInput`. */
const READ_BYTES = 64 * 1024;

/**
 * Reads only input that is known to be waiting, and never changes the
 * descriptor's flags. It sets no timer, because Deno's first timer takes longer
 * than a screen frame to set up.
 */
const openWithLibc: Opener = (listener) => {
  const { onBytes, silenceTimeout, onSilence, onEnd, onBackground } = listener;
  const buffer = new Uint8Array(READ_BYTES);
  let isWanted = false;
  let isWatching = false;
  let timeout: number | undefined;

  function read(): number | null {
    try {
      return Deno.stdin.readSync(buffer);
    } catch {
      return null;
    }
  }

  async function watch(): Promise<void> {
    isWatching = true;
    for (;;) {
      const hasTimedOut = await inputOrSignal(timeout);
      if (!isWanted || isInBackground()) break;
      if (hasInput()) {
        const count = read();
        if (count === null) return onEnd();
        timeout = silenceTimeout();
        onBytes(buffer.subarray(0, count));
      } else if (hasTimedOut) {
        timeout = undefined;
        onSilence();
      }
    }
    isWatching = false;
    if (isWanted) onBackground();
  }

  return {
    setRaw: (isRaw) => Deno.stdin.setRaw(isRaw),
    resume() {
      isWanted = true;
      if (!isWatching) watch();
    },
    pause() {
      isWanted = false;
    },
    hasMore: hasInput,
  };
};

/**
 * Reads through Node's stream. If the stream cannot reopen the terminal, as
 * after `su`, it makes the descriptor non-blocking. The shell shares that
 * descriptor, so `pause` makes it blocking again.
 */
const openWithNode: Opener = (
  { onBytes, silenceTimeout, onSilence, onEnd },
) => {
  const { stdin } = process;
  const setBlocking = (blocks: boolean): void => {
    if (Deno.build.os === "windows") return;
    Reflect.get(stdin, "_handle")?.setBlocking?.(blocks);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  stdin.on("end", onEnd).on("error", onEnd).on("data", (bytes: Uint8Array) => {
    clearTimeout(timer);
    // After a computation, an overdue timer may fire before bytes that arrived in
    // time are delivered. The second timer lets them go first.
    timer = setTimeout(() => {
      timer = setTimeout(onSilence, 1);
    }, silenceTimeout());
    onBytes(bytes);
  });
  return {
    setRaw: (isRaw) => stdin.setRawMode(isRaw),
    resume() {
      setBlocking(false);
      stdin.resume();
    },
    pause() {
      stdin.pause();
      setBlocking(true);
    },
    hasMore: () => false,
  };
};

export const openKeyboard: Opener = hasLibc ? openWithLibc : openWithNode;
