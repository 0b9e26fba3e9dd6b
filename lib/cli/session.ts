/** Runs input on the machine, and answers each of its pauses. */
import type { Cause, ErrorKind } from "../language/errors.ts";
import type { Instruction } from "../language/program.ts";
import type { Machine, Pause } from "../machine/machine.ts";
import type { MemoryGuard } from "../machine/memory.ts";
import type { Host } from "./host.ts";
import { type Feed, Interrupted } from "./sources.ts";

/** The steps between two looks at the world adapt to take about this long. */
const SLICE_MILLISECONDS = 4;
const SHORTEST_SLICE = 400;
const LONGEST_SLICE = 3_000_000;
/** An operation of more steps (30 ms) pauses first. */
const LONG_OPERATION = 3_000_000;
const FLUSH_BYTES = 1 << 16;
const FLUSH_MILLISECONDS = 10;

/** Why a run ended: its input did, the user stopped it, or dc is to exit. */
export type Outcome = "finished" | "interrupted" | { readonly status: number };

export class Session {
  /** Errors reset dc and do not end it. */
  interactive = false;
  /** Stands in for `machine.run`, which keeps the compiler out. */
  stepper: (() => Promise<Pause>) | undefined;
  /** An error or a warning has been shown. */
  hasReported = false;
  #flushedAt = 0;
  #breaks = 0;
  #slice = SHORTEST_SLICE;
  #guard: MemoryGuard | undefined;
  /** What a loop meets again at the same place is said in one line. */
  #reports = new WeakMap<Instruction, Report>();

  constructor(readonly machine: Machine, public host: Host) {
    machine.ceiling = LONG_OPERATION;
  }

  /** The exit status for an end that no error forces. */
  get status(): number {
    const failed = this.hasReported && !this.interactive;
    return failed ? this.machine.dialect.errorStatus : 0;
  }

  readonly flush = async (): Promise<void> => {
    const { output } = this.machine;
    if (output.length === 0) return;
    await this.host.write(output.take());
    this.#flushedAt = performance.now();
  };

  async run(feed: Feed): Promise<Outcome> {
    const { machine } = this;
    machine.reader = feed.reader;
    this.#reports = new WeakMap();
    try {
      for (;;) {
        const pause = this.stepper ? await this.stepper() : this.#runSlice();
        const outcome = await this.#settle(pause, feed);
        if (outcome === undefined) continue;
        await this.flush();
        return outcome;
      }
    } catch (error) {
      machine.abandonLine();
      if (!(error instanceof Interrupted)) throw error;
      // A second interruption gives up what was printed before the first.
      await this.flush().catch(() => {});
      return "interrupted";
    }
  }

  #runSlice(): Pause {
    const began = performance.now();
    const pause = this.machine.run(this.#slice);
    if (performance.now() - began > SLICE_MILLISECONDS) {
      this.#slice = Math.max(this.#slice >> 1, SHORTEST_SLICE);
    } else if (pause.kind === "budget") {
      this.#slice = Math.min(this.#slice * 2, LONGEST_SLICE);
    }
    return pause;
  }

  async #settle(pause: Pause, feed: Feed): Promise<Outcome | undefined> {
    const { machine, host } = this;
    switch (pause.kind) {
      case "budget":
        return this.#betweenSlices();
      case "input":
        await this.flush();
        if (!await feed.fill(host.wait)) return "finished";
        return this.#betweenSlices();
      case "quit":
        return { status: this.status };
      case "read":
        return await this.#fail(
          machine.answer(await host.readLine(this.flush)),
        ) ??
          this.#betweenSlices();
      case "shell": {
        await this.flush();
        const { runShell } = await import("./shell.ts");
        return this.#fail(await host.lend(() => runShell(pause.command)));
      }
      case "long":
        await this.flush();
        return this.#fail(await host.computeLong(machine));
      case "warning":
        await this.#report(pause.cause, machine.current!, true);
        return;
      case "error":
        return this.#fail(pause.cause);
    }
  }

  async #betweenSlices(): Promise<Outcome | undefined> {
    const { machine } = this;
    const { length } = machine.output;
    const due = length >= FLUSH_BYTES ||
      (length > 0 && performance.now() - this.#flushedAt > FLUSH_MILLISECONDS);
    if (due) await this.flush();
    await this.#loadHelp();
    const overrun = this.#guard?.check();
    if (overrun) return this.#fail(overrun, machine.next ?? machine.current!);
    await this.host.breathe();
  }

  /** A short program starts faster without the guard and the compiler. */
  async #loadHelp(): Promise<void> {
    const { machine } = this;
    if (this.#guard !== undefined) return;
    const inLoop = machine.frames.depth > 0 && machine.steps >= SHORTEST_SLICE;
    if (!inLoop && ++this.#breaks < 12) return;
    const { CompiledTier, MemoryGuard } = await import("./long_runs.ts");
    this.#guard = new MemoryGuard(machine);
    if (!this.stepper) machine.accelerator ??= new CompiledTier(machine);
  }

  async #fail(
    cause: Cause | void,
    at: Instruction = this.machine.current!,
  ): Promise<Outcome | undefined> {
    if (cause === undefined) return;
    const { machine } = this;
    const { status, kind, goesOn } = await this.#report(cause, at, false);
    if (!goesOn) machine.abandonLine();
    const recovers = this.interactive || machine.dialect.goesOn;
    if (kind === "fatal" || !recovers) return { status };
    return goesOn ? this.#betweenSlices() : undefined;
  }

  async #report(
    cause: Cause,
    at: Instruction,
    isWarning: boolean,
  ): Promise<Report> {
    await this.flush();
    const earlier = this.#reports.get(at);
    if (earlier?.message === cause.message) {
      this.host.message(earlier.headline);
      return earlier;
    }
    const { diagnose, render } = await (reporter ??= import("./report.ts"));
    const diagnosis = diagnose(this.machine, cause, at);
    const text = render(diagnosis, isWarning, this.host.emphasis);
    this.host.message(text);
    this.hasReported = true;
    const { error: { status, kind }, goesOn } = diagnosis;
    const headline = text.slice(0, text.indexOf("\n") + 1);
    const report = { status, kind, goesOn, message: cause.message, headline };
    if (goesOn) this.#reports.set(at, report);
    return report;
  }
}

interface Report {
  readonly status: number;
  readonly kind: ErrorKind;
  readonly goesOn: boolean;
  readonly message: string;
  readonly headline: string;
}

/** Importing a second time is slow enough to matter to a stream of errors. */
let reporter: Promise<typeof import("./report.ts")> | undefined;
