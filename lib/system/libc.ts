/** The few calls to the C library that Deno has no function for. */
import { openLibc } from "./environment.ts";

// On macOS, `poll` does not serve every terminal.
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
  selectAside: { ...SELECT, name: "select", nonblocking: true },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
} as const;

const STDIN = 0;
const SEEK_CUR = 1;
const SIGTSTP = Deno.build.os === "linux" ? 20 : 18;
/** More than a struct sigaction takes anywhere. All zeros is the default action. */
const ACTION_BYTES = 256;

const libc = openLibc(SYMBOLS);

export const hasLibc: boolean = libc !== null;

/** From now on the signal with this number acts as if nothing had listened for it. */
export function restoreDefaultAction(signal: number): void {
  libc?.sigaction(signal, new Uint8Array(ACTION_BYTES), null);
}

/** Runs `task` while SIGTSTP stops the process, whatever listens for it. */
export function withStopUncaught(task: () => void): void {
  const caught = new Uint8Array(ACTION_BYTES);
  libc?.sigaction(SIGTSTP, new Uint8Array(ACTION_BYTES), caught);
  try {
    task();
  } finally {
    libc?.sigaction(SIGTSTP, caught, null);
  }
}

/** Whether another job has the terminal; `undefined` if that cannot be told. */
export function isInBackground(): boolean | undefined {
  if (libc === null) {
    return Deno.build.os === "windows" ? false : undefined;
  }
  const foreground = libc.tcgetpgrp(STDIN);
  return foreground > 0 && foreground !== libc.getpgrp();
}

/** `Deno.stdin.close()` would leave the descriptor open. */
export function closeInput(): void {
  libc?.close(STDIN);
}

/** Moves back in standard input; `false` where it cannot, as in a pipe. */
export function rewindInput(bytes: number): boolean {
  return libc !== null && libc.lseek(STDIN, BigInt(-bytes), SEEK_CUR) >= 0n;
}

/** An fd_set that holds standard input alone. */
function inputSet(): Uint32Array<ArrayBuffer> {
  return Uint32Array.of(1 << STDIN, 0);
}

/** Whether standard input has something to read, or has ended. */
export function hasInput(): boolean {
  const noTime = new BigInt64Array(2);
  return libc!.select(STDIN + 1, inputSet(), null, null, noTime) > 0;
}

/** Sleeps until that is so, or a signal comes. */
export function awaitInput(): void {
  libc?.select(STDIN + 1, inputSet(), null, null, null);
}

/** Deno before 2.7.6 frees the buffers of a non-blocking call unless they are held. */
const buffersInUse = new Set<unknown>();

/**
 * Like `awaitInput`, but it waits on another thread. It takes no input, so it can
 * be given up. Returns whether it lasted all of `milliseconds`.
 */
export async function inputOrSignal(milliseconds?: number): Promise<boolean> {
  const set = inputSet();
  const time = milliseconds === undefined ? null : BigInt64Array.of(
    BigInt(Math.floor(milliseconds / 1000)),
    BigInt(milliseconds % 1000 * 1000),
  );
  const buffers = [set, time];
  buffersInUse.add(buffers);
  try {
    return await libc!.selectAside(STDIN + 1, set, null, null, time) === 0;
  } finally {
    buffersInUse.delete(buffers);
  }
}
