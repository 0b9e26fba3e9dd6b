/** The few calls to the C library that Deno has no function for. */
import { isGranted } from "./environment.ts";

const SYMBOLS = {
  close: { parameters: ["i32"], result: "i32" },
  getpgrp: { parameters: [], result: "i32" },
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
} as const;

const NAMES: Partial<Record<typeof Deno.build.os, string>> = {
  linux: "libc.so.6",
  darwin: "/usr/lib/libSystem.B.dylib",
  freebsd: "libc.so.7",
};

const STDIN = 0;
const POLLIN = 1;
const SIGTSTP = Deno.build.os === "linux" ? 20 : 18;
/** More than a struct sigaction takes anywhere. All zeros is the default action. */
const ACTION_BYTES = 256;

function open(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined {
  const name = NAMES[Deno.build.os];
  if (name === undefined || !isGranted({ name: "ffi" })) return;
  try {
    return Deno.dlopen(name, SYMBOLS).symbols;
  } catch {
    return;
  }
}

const libc = open();

export const hasLibc: boolean = libc !== undefined;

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
  if (libc === undefined) {
    return Deno.build.os === "windows" ? false : undefined;
  }
  const foreground = libc.tcgetpgrp(STDIN);
  return foreground > 0 && foreground !== libc.getpgrp();
}

/** `Deno.stdin.close()` would leave the descriptor open. */
export function closeInput(): void {
  libc?.close(STDIN);
}

/** Sleeps until standard input has something to read, or has ended. */
export function awaitInput(): void {
  // A struct pollfd: an int, and two shorts.
  const request = new Int32Array([STDIN, 0]);
  new Int16Array(request.buffer)[2] = POLLIN;
  libc?.poll(request, 1n, -1);
}
