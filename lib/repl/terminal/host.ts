/** The host of a program at a terminal, where Ctrl-C must work at any moment. */
import type { SessionHost } from "../../cli/session/host.ts";
import type { Emphasis } from "../../messages/reporter.ts";
import { Offloader } from "../../system/child/offload.ts";
import { Interrupted, type Waiter } from "../../system/sources.ts";
import { nextTurn } from "../../system/environment.ts";
import { type Cause, Fault } from "../../language/errors.ts";
import type { DataChunk } from "../../language/lines.ts";
import type { DcString } from "../../language/program.ts";
import { encodeText } from "../../text/bytes.ts";
import {
  delegate,
  type Job,
  type JobResult,
  runJob,
} from "../../runtime/jobs.ts";
import type { Machine } from "../../machine/state/machine.ts";
import type { Screen } from "./screen.ts";
import type { Terminal } from "./terminal.ts";
import type { Theme } from "./theme.ts";

/**
 * How long to compute between turns of the event loop. A turn costs 2 ms, so
 * this wastes less than a tenth of the time.
 */
const YIELD_MILLISECONDS = 35;
const WRITE_CHUNK_BYTES = 4096;

/** Asks the user for the input of `?` and `&read`. */
export interface Questions {
  line(): Promise<DcString | null>;
  data(): Promise<DataChunk | null>;
}

export class TerminalHost implements SessionHost {
  readonly emphasis: Emphasis;
  readonly offloader: Offloader = new Offloader();
  /** Called at Ctrl-C, while the machine is still at the interrupted command. */
  onInterrupt: (() => void) | undefined;
  #yieldedAt = 0;
  #hasWarnedNoChild = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly screen: Screen,
    theme: Theme,
    /** Whether Ctrl-C returns to the prompt. Otherwise it ends dc. */
    private readonly resetsOnInterrupt: boolean,
    private readonly questions: Questions,
  ) {
    this.emphasis = {
      error: (text) => theme.error(text),
      hint: (text) => theme.hint(text),
    };
  }

  /** Runs a computation, showing the elapsed time. */
  async compute<T>(task: () => Promise<T>): Promise<T> {
    this.#yieldedAt = performance.now();
    this.screen.startClock();
    try {
      return await task();
    } finally {
      this.screen.stopClock();
    }
  }

  /** Runs a task that waits for the user, with the clock stopped. */
  async idle<T>(task: () => Promise<T>): Promise<T> {
    const wasRunning = this.screen.stopClock();
    try {
      return await task();
    } finally {
      if (wasRunning) this.screen.startClock();
    }
  }

  exitUnlessResetting(): void {
    if (!this.resetsOnInterrupt) this.terminal.end("SIGINT");
  }

  #handleUrgentKeys(): void {
    if (this.terminal.takeUrgent("interrupt")) {
      this.exitUnlessResetting();
      // A terminal that edits lines itself has echoed the key.
      if (!this.terminal.capable) this.screen.note(encodeText("^C"));
      this.onInterrupt?.();
      throw new Interrupted();
    }
    if (!this.terminal.takeUrgent("suspend")) return;
    const wasRunning = this.screen.stopClock();
    this.screen.freshLine();
    this.terminal.suspend();
    if (wasRunning) this.screen.startClock();
  }

  /**
   * Starts reading keys. This is put off until dc has run for a while, so that a
   * short script leaves typed-ahead keys to the shell.
   */
  #watchKeys(): void {
    const { terminal } = this;
    if (terminal.capable && terminal.isOurs) terminal.startReading(false);
  }

  readonly yieldToEvents = (): void | Promise<void> => {
    if (performance.now() - this.#yieldedAt < YIELD_MILLISECONDS) return;
    this.#watchKeys();
    return nextTurn().then(() => {
      this.#yieldedAt = performance.now();
      this.#handleUrgentKeys();
    });
  };

  async #unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    const done = work.then((value) => ({ value }));
    const watchTimer = setTimeout(() => this.#watchKeys(), YIELD_MILLISECONDS);
    // Abandoned work may still fail, which must not be an unhandled rejection.
    done.catch(() => {});
    try {
      for (;;) {
        this.#handleUrgentKeys();
        const outcome = await Promise.race([done, this.terminal.activity()]);
        if (outcome !== undefined) return outcome.value;
      }
    } finally {
      clearTimeout(watchTimer);
    }
  }

  readonly wait: Waiter = (_, interruptible) =>
    this.#unlessInterrupted(interruptible());

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += WRITE_CHUNK_BYTES) {
      if (at > 0) await this.yieldToEvents();
      this.screen.write(bytes.subarray(at, at + WRITE_CHUNK_BYTES));
    }
  }

  message(text: string): void {
    this.screen.message(text);
  }

  async #hasChild(): Promise<boolean> {
    const reason = await this.#unlessInterrupted(this.offloader.start());
    if (reason !== undefined && !this.#hasWarnedNoChild) {
      this.#hasWarnedNoChild = true;
      this.message(
        `dc: warning: Ctrl-C cannot interrupt a single long operation: ${reason}\n`,
      );
    }
    return reason === undefined;
  }

  /** Throws a `Fault` if the job fails. */
  async runJob(job: Job): Promise<JobResult> {
    const result = await this.#hasChild()
      ? await this.#inChild(job)
      : runJob(job);
    const { failure } = result.details;
    if (failure) throw new Fault(failure.problem, failure.message);
    return result;
  }

  async #inChild(job: Job): Promise<JobResult> {
    let isAbandoned = false;
    const yieldTurn = async (): Promise<void> => {
      await nextTurn();
      if (isAbandoned) throw new Interrupted();
    };
    try {
      return await this.#unlessInterrupted(this.offloader.run(job, yieldTurn));
    } catch (error) {
      isAbandoned = true;
      this.offloader.stop();
      if (error instanceof Interrupted) throw error;
      const message = "the process that runs long operations died";
      throw new Fault("outOfMemory", message);
    }
  }

  async computeLong(machine: Machine): Promise<Cause | void> {
    if (!await this.#hasChild()) return machine.allowLong();
    const { job, finish } = delegate(machine);
    try {
      const result = await this.runJob(job);
      await this.write(result.bytes);
      finish(result);
      // Memory checks are scheduled by step count, and this took at least that many
      // steps.
      machine.steps += machine.ceiling;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      machine.skipLong();
      return error;
    }
  }

  async readLine(
    beforeBlocking: () => Promise<void>,
  ): Promise<DcString | null> {
    await beforeBlocking();
    return this.idle(() => this.questions.line());
  }

  async readData(
    beforeBlocking: () => Promise<void>,
  ): Promise<DataChunk | null> {
    await beforeBlocking();
    return this.idle(() => this.questions.data());
  }

  async handOver<T>(task: () => Promise<T>): Promise<T> {
    const result = await this.idle(() => {
      this.screen.forgetColumn();
      return this.terminal.handOver(task);
    });
    // A Ctrl-C that ended the other program was sent to dc as well, so handle it now.
    this.#yieldedAt = -Infinity;
    await this.yieldToEvents();
    return result;
  }
}
