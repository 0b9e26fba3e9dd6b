/** Ending as a signal would, so that a shell sees what happened. */
import { sleep } from "./environment.ts";

const NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

export type EndingSignal = keyof typeof NUMBERS;

/** Call with no listener left for `signal`. */
export function dieOf(signal: EndingSignal): never {
  if (Deno.build.os !== "windows") {
    try {
      Deno.kill(Deno.pid, signal);
      // A signal that once had a listener is handled on another thread.
      sleep(500);
    } catch {
      // The status below is what a shell would show.
    }
  }
  Deno.exit(128 + NUMBERS[signal]);
}
