/** The I/O that a running program needs, and its implementation for pipes. */
import type { Cause } from "../../language/errors.ts";
import type { DataChunk } from "../../language/lines.ts";
import type { DcString } from "../../language/program.ts";
import type { Machine } from "../../machine/state/machine.ts";
import type { Feed, Waiter } from "../../system/sources.ts";
import { stderr, stdout } from "../../system/streams.ts";
import type { Emphasis } from "../../messages/reporter.ts";

/** Any method that returns a promise may reject with `Interrupted`. */
export interface SessionHost {
  readonly emphasis: Emphasis;
  readonly wait: Waiter;
  write(bytes: Uint8Array): void | Promise<void>;
  /** Writes whole lines to standard error. */
  message(text: string): void;
  /** Called between time slices, so that keys and signals can be handled. */
  yieldToEvents(): void | Promise<void>;
  /** Handles a `long` pause: performs the long operation, or permits it. */
  computeLong(machine: Machine): Cause | void | Promise<Cause | void>;
  /** A line for `?`. `beforeBlocking` flushes the output. */
  readLine(beforeBlocking: () => Promise<void>): Promise<DcString | null>;
  /** The next chunk of input for a word that reads data. */
  readData(beforeBlocking: () => Promise<void>): Promise<DataChunk | null>;
  /** Runs something that takes over standard input and output. */
  handOver<T>(task: () => Promise<T>): Promise<T>;
}

export const NO_EMPHASIS: Emphasis = {
  error: (text) => text,
  hint: (text) => text,
};

/**
 * The host for pipes and scripts. It installs no signal handlers, so a signal
 * takes effect at once, even during a long operation. The session flushes
 * often, so that little output is lost.
 */
export function plainHost(stdin: Feed): SessionHost {
  const wait: Waiter = (blocking) => blocking();
  return {
    emphasis: NO_EMPHASIS,
    wait,
    write: (bytes) => stdout.write(bytes),
    message: (text) => stderr.text(text),
    yieldToEvents: () => {},
    computeLong: (machine) => machine.allowLong(),
    async readLine(beforeBlocking) {
      for (;;) {
        const line = stdin.reader.next();
        if (line !== null) return line;
        await beforeBlocking();
        if (!await stdin.fill(wait, true)) return null;
      }
    },
    async readData(beforeBlocking) {
      await beforeBlocking();
      for (;;) {
        const data = stdin.reader.takeData();
        if (data !== null || !await stdin.fill(wait, true)) return data;
      }
    },
    handOver: (task) => stdin.rewindUnused().then(task),
  };
}
