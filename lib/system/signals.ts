/** Signals that dc sends itself. */
import { nextTurn, sleep } from "./environment.ts";
import { restoreDefaultAction } from "./libc.ts";

const NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

export type EndingSignal = keyof typeof NUMBERS;

/** This signal is ignored by default, so it is harmless to send. */
const MARKER = "SIGURG";
/** A timeout, in case dc was started with the marker signal blocked. */
const MARKER_MILLISECONDS = 2000;

/**
 * Resolves once every signal received so far has reached its listeners. Deno
 * delivers signals from another thread, after any delay but in order, so this
 * sends a marker signal and waits for it.
 */
export async function pendingSignalsDelivered(): Promise<void> {
  if (Deno.build.os === "windows") return;
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = setTimeout(resolve, MARKER_MILLISECONDS);
  Deno.addSignalListener(MARKER, resolve);
  try {
    Deno.kill(Deno.pid, MARKER);
    await promise;
  } catch {
    // Deno lets a process signal itself, though it does not promise to.
  }
  clearTimeout(timer);
  Deno.removeSignalListener(MARKER, resolve);
  await nextTurn();
}

/**
 * Terminates dc by `signal`, so that the shell sees the cause. Remove all
 * listeners for the signal first.
 */
export function exitBySignal(signal: EndingSignal): never {
  if (Deno.build.os !== "windows") {
    // An old Deno ignores a signal that once had a listener. Its exit would then
    // set the terminal's modes, which stops a background job instead of ending it.
    restoreDefaultAction(NUMBERS[signal]);
    try {
      Deno.kill(Deno.pid, signal);
      // Without the C library, Deno acts on the signal from another thread.
      sleep(500);
    } catch {
      // The status below is what a shell would show.
    }
  }
  Deno.exit(128 + NUMBERS[signal]);
}
