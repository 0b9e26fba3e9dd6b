/** The few calls to the C library that Deno has no function for. */
import { openLibc } from "./environment.ts";

// `select` is used because `poll` does not work on every macOS terminal.
const SELECT = {
  parameters: ["i32", "buffer", "pointer", "pointer", "buffer"],
  result: "i32",
} as const;

const SYMBOLS = {
  close: { parameters: ["i32"], result: "i32" },
  getpgrp: { parameters: [], result: "i32" },
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
  select: SELECT,
  selectAsync: { ...SELECT, name: "select", nonblocking: true },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
} as const;

const STDIN = 0;
const SEEK_CUR = 1;
const SIGTSTP = Deno.build.os === "linux" ? 20 : 18;
/** Fits a struct sigaction on any system. All zeros is the default action. */
const ACTION_BYTES = 256;

const libc = openLibc(SYMBOLS);

export const hasLibc: boolean = libc !== null;

/** Restores a signal's default action, as if it had never had a listener. */
export function restoreDefaultAction(signal: number): void {
  libc?.sigaction(signal, new Uint8Array(ACTION_BYTES), null);
}

/** Runs `task` with SIGTSTP at its default action, which stops the process. */
export function withDefaultStopAction(task: () => void): void {
  const savedAction = new Uint8Array(ACTION_BYTES);
  libc?.sigaction(SIGTSTP, new Uint8Array(ACTION_BYTES), savedAction);
  try {
    task();
  } finally {
    libc?.sigaction(SIGTSTP, savedAction, null);
  }
}

/** Whether another job owns the terminal; `undefined` if that is unknown. */
export function isInBackground(): boolean | undefined {
  if (libc === null) {
    return Deno.build.os === "windows" ? false : undefined;
  }
  const foreground = libc.tcgetpgrp(STDIN);
  return foreground > 0 && foreground !== libc.getpgrp();
}

/** Closes the descriptor itself, which `Deno.stdin.close()` leaves open. */
export function closeInput(): void {
  libc?.close(STDIN);
}

/** Seeks back in standard input. Returns `false` if it cannot, as in a pipe. */
export function rewindInput(bytes: number): boolean {
  return libc !== null && libc.lseek(STDIN, BigInt(-bytes), SEEK_CUR) >= 0n;
}

/** An fd_set that contains only standard input. */
function inputSet(): Uint32Array<ArrayBuffer> {
  return Uint32Array.of(1 << STDIN, 0);
}

/** Whether standard input has something to read, or has ended. */
export function hasInput(): boolean {
  const zeroTimeout = new BigInt64Array(2);
  return libc!.select(STDIN + 1, inputSet(), null, null, zeroTimeout) > 0;
}

/** Blocks until standard input is readable or a signal arrives. */
export function awaitInput(): void {
  libc?.select(STDIN + 1, inputSet(), null, null, null);
}

/** Keeps a non-blocking call's buffers alive, as Deno before 2.7.6 won't. */
const buffersInUse = new Set<unknown>();

/**
 * Like `awaitInput`, but it waits on another thread. It consumes no input, so
 * the caller can abandon the wait. Returns whether the wait timed out.
 */
export async function inputOrSignal(milliseconds?: number): Promise<boolean> {
  const set = inputSet();
  const timeout = milliseconds === undefined ? null : BigInt64Array.of(
    BigInt(Math.floor(milliseconds / 1000)),
    BigInt(milliseconds % 1000 * 1000),
  );
  const buffers = [set, timeout];
  buffersInUse.add(buffers);
  try {
    return await libc!.selectAsync(STDIN + 1, set, null, null, timeout) === 0;
  } finally {
    buffersInUse.delete(buffers);
  }
}
