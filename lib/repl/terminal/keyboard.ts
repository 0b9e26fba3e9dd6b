/** The bytes that the user types, read so that another program can take over. */
import {
  hasInput,
  hasLibc,
  inputOrSignal,
  isInBackground,
} from "../../system/libc.ts";

export interface Keyboard {
  setRaw(isRaw: boolean): void;
  resume(): void;
  /** From the next turn of the event loop, no byte is taken. */
  pause(): void;
  /** Whether more bytes are known to be on their way to the listener. */
  hasMore(): boolean;
}

interface Listener {
  onBytes(bytes: Uint8Array): void;
  /** So many milliseconds after the last bytes, `onSilence` is called. */
  patience(): number;
  onSilence(): void;
  onEnd(): void;
  /** Reading has stopped, because another job has the terminal. */
  onBackground(): void;
}

type Opener = (listener: Listener) => Keyboard;

/** Larger than Deno's own buffer, where `hasInput` would not see what is left. */
const READ_BYTES = 64 * 1024;

/**
 * Reads only what is known to be there, and never changes the descriptor's flags.
 * It sets no timer, as the first one takes Deno longer than a frame.
 */
const openWithLibc: Opener = (listener) => {
  const { onBytes, patience, onSilence, onEnd, onBackground } = listener;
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
        timeout = patience();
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
    pause: () => void (isWanted = false),
    hasMore: hasInput,
  };
};

/**
 * Where Node's stream may not open the terminal again, as after `su`, it makes
 * the descriptor that the shell shares non-blocking. That is undone in a pause.
 */
const openWithNode: Opener = ({ onBytes, patience, onSilence, onEnd }) => {
  const { stdin } = process;
  const setBlocking = (blocks: boolean): void => {
    if (Deno.build.os === "windows") return;
    Reflect.get(stdin, "_handle")?.setBlocking?.(blocks);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  stdin.on("end", onEnd).on("error", onEnd).on("data", (bytes: Uint8Array) => {
    clearTimeout(timer);
    // After a computation a timer may run before bytes that came in time.
    timer = setTimeout(() => timer = setTimeout(onSilence, 1), patience());
    onBytes(bytes);
  });
  return {
    setRaw: (isRaw) => void stdin.setRawMode(isRaw),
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
