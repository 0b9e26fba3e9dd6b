/** The host of a program at a terminal, where Ctrl-C must work at any moment. */
import type { SessionHost } from "../../cli/session/host.ts";
import type { Emphasis } from "../../messages/reporter.ts";
import { Offloader } from "../../system/child/offload.ts";
import { Interrupted, type Waiter } from "../../system/sources.ts";
import { nextTurn } from "../../system/environment.ts";
import { type Cause, Fault } from "../../language/errors.ts";
import type { Data } from "../../language/lines.ts";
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

/** A turn of the event loop costs 2 ms, so computing loses under a tenth. */
const BREATH_MILLISECONDS = 35;
const WRITE_PIECE = 4096;

/** How the user is asked for what `?` and `&read` want. */
export interface Questions {
  line(): Promise<DcString | null>;
  data(): Promise<Data | null>;
}

export class TerminalHost implements SessionHost {
  readonly emphasis: Emphasis;
  readonly offloader: Offloader = new Offloader();
  /** Called at Ctrl-C, while the machine still stands where it was stopped. */
  onInterrupt: (() => void) | undefined;
  #breathedAt = 0;
  #toldOfChild = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly screen: Screen,
    theme: Theme,
    /** Ctrl-C resets dc; otherwise it ends it. */
    private readonly resets: boolean,
    private readonly questions: Questions,
  ) {
    this.emphasis = {
      error: (text) => theme.error(text),
      hint: (text) => theme.hint(text),
    };
  }

  /** Runs a computation, with the clock beside it. */
  async compute<T>(task: () => Promise<T>): Promise<T> {
    this.#breathedAt = performance.now();
    this.screen.startClock();
    try {
      return await task();
    } finally {
      this.screen.stopClock();
    }
  }

  /** Runs something that waits for the user, with the clock put away. */
  async idle<T>(task: () => Promise<T>): Promise<T> {
    const wasRunning = this.screen.stopClock();
    try {
      return await task();
    } finally {
      if (wasRunning) this.screen.startClock();
    }
  }

  endUnlessResetting(): void {
    if (!this.resets) this.terminal.end("SIGINT");
  }

  #heedKeys(): void {
    if (this.terminal.takeUrgent("interrupt")) {
      this.endUnlessResetting();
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

  /** A short script never takes the keyboard, and so leaves the shell its keys. */
  #watchKeys(): void {
    const { terminal } = this;
    if (terminal.capable && terminal.isOurs) terminal.startReading(false);
  }

  readonly yieldToEvents = (): void | Promise<void> => {
    if (performance.now() - this.#breathedAt < BREATH_MILLISECONDS) return;
    this.#watchKeys();
    return nextTurn().then(() => {
      this.#breathedAt = performance.now();
      this.#heedKeys();
    });
  };

  async #unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    const done = work.then((value) => ({ value }));
    const late = setTimeout(() => this.#watchKeys(), BREATH_MILLISECONDS);
    // Work that is given up may still fail.
    done.catch(() => {});
    try {
      for (;;) {
        this.#heedKeys();
        const outcome = await Promise.race([done, this.terminal.activity()]);
        if (outcome !== undefined) return outcome.value;
      }
    } finally {
      clearTimeout(late);
    }
  }

  readonly wait: Waiter = (_, interruptible) =>
    this.#unlessInterrupted(interruptible());

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += WRITE_PIECE) {
      if (at > 0) await this.yieldToEvents();
      this.screen.write(bytes.subarray(at, at + WRITE_PIECE));
    }
  }

  message(text: string): void {
    this.screen.message(text);
  }

  async #hasChild(): Promise<boolean> {
    const obstacle = await this.#unlessInterrupted(this.offloader.start());
    if (obstacle !== undefined && !this.#toldOfChild) {
      this.#toldOfChild = true;
      this.message(
        `dc: warning: Ctrl-C cannot stop one long operation: ${obstacle}\n`,
      );
    }
    return obstacle === undefined;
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
    let givenUp = false;
    const breathe = async (): Promise<void> => {
      await nextTurn();
      if (givenUp) throw new Interrupted();
    };
    try {
      return await this.#unlessInterrupted(this.offloader.run(job, breathe));
    } catch (error) {
      givenUp = true;
      this.offloader.stop();
      if (error instanceof Interrupted) throw error;
      const message = "the process that does long operations died";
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
      // The memory guard goes by steps, and this took at least so many.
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

  async readData(beforeBlocking: () => Promise<void>): Promise<Data | null> {
    await beforeBlocking();
    return this.idle(() => this.questions.data());
  }

  async handOver<T>(borrower: () => Promise<T>): Promise<T> {
    const result = await this.idle(() => {
      this.screen.forgetColumn();
      return this.terminal.handOver(borrower);
    });
    // A Ctrl-C that ended the borrower came to dc as well.
    this.#breathedAt = -Infinity;
    await this.yieldToEvents();
    return result;
  }
}
