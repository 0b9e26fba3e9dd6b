/** The bytes that the user types, read so that another program can take over. */
import {
  hasInput,
  hasLibc,
  inputOrSignal,
  isInBackground,
} from "../system/libc.ts";

export interface Keyboard {
  setRaw(isRaw: boolean): void;
  resume(): void;
  /** From the next turn of the event loop, no byte is taken. */
  pause(): void;
}

type Opener = (
  onBytes: (bytes: Uint8Array) => void,
  onEnd: () => void,
) => Keyboard;

/** Larger than Deno's own buffer, where `hasInput` would not see what is left. */
const READ_BYTES = 64 * 1024;

/** Reads only what is known to be there, and never changes the descriptor's flags. */
const openWithLibc: Opener = (onBytes, onEnd) => {
  const buffer = new Uint8Array(READ_BYTES);
  let isWanted = false;
  let isWatching = false;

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
      await inputOrSignal();
      if (!isWanted || isInBackground()) break;
      if (!hasInput()) continue;
      const count = read();
      if (count === null) return onEnd();
      onBytes(buffer.subarray(0, count));
    }
    isWatching = false;
  }

  return {
    setRaw: (isRaw) => Deno.stdin.setRaw(isRaw),
    resume() {
      isWanted = true;
      if (!isWatching) watch();
    },
    pause: () => void (isWanted = false),
  };
};

/**
 * Where Node's stream may not open the terminal again, as after `su`, it makes
 * the descriptor that the shell shares non-blocking. That is undone in a pause.
 */
const openWithNode: Opener = (onBytes, onEnd) => {
  const { stdin } = process;
  const setBlocking = (blocks: boolean): void => {
    if (Deno.build.os === "windows") return;
    Reflect.get(stdin, "_handle")?.setBlocking?.(blocks);
  };
  stdin.on("data", onBytes).on("end", onEnd).on("error", onEnd);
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
  };
};

export const openKeyboard: Opener = hasLibc ? openWithLibc : openWithNode;
