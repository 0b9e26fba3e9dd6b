/** Connects a machine to its input and its host at the command line. */
import {
  awaited,
  continuesAfter,
  drive,
  type DriverHost,
  type Steps,
} from "../../runtime/driver.ts";
import type { MemoryGuard } from "../../runtime/memory.ts";
import { type Cause, FatalError, PROBLEMS } from "../../language/errors.ts";
import type { DataChunk } from "../../language/lines.ts";
import type { DcString } from "../../language/program.ts";
import { run } from "../../machine/interpreter.ts";
import type {
  Diagnostic,
  Machine,
  Pause,
} from "../../machine/state/machine.ts";
import { UsageError } from "../../system/environment.ts";
import { type Feed, Interrupted, readWhole } from "../../system/sources.ts";
import type { Emphasis, Reporter } from "../../messages/reporter.ts";
import type { NameStore } from "../kept/store.ts";
import type { SessionHost } from "./host.ts";

/** The machine runs in slices of steps, sized to take about this long. */
const SLICE_MILLISECONDS = 4;
const MIN_SLICE_STEPS = 400;
const MAX_SLICE_STEPS = 3_000_000;
/** An operation that costs more steps than this (30 ms) pauses first. */
const LONG_OPERATION_STEPS = 3_000_000;
const CHECKS_BEFORE_LONG_RUN = 12;
const FLUSH_BYTES = 1 << 16;
const FLUSH_MILLISECONDS = 10;

/** Why a run ended: end of input, an interrupt, or an exit with a status. */
export type Outcome = "finished" | "interrupted" | { readonly status: number };

/** The terminal's front end, which a piped run never loads. */
export interface FrontEnd {
  /** Runs `task` with the terminal as the session's host. */
  runAtTerminal<T>(task: () => Promise<T>): Promise<T>;
  /** Runs a backslash command of `~/.dcrc`, within `runAtTerminal`. */
  runStartupCommand(line: string, place: string): Promise<Outcome>;
  /** Prompts until the user leaves. A `mode` overrides that of `~/.dcrc`. */
  runPrompt(mode?: "infix"): Promise<Outcome>;
  /** Reports output that another host wrote, which may end in mid-line. */
  noteOutput(bytes: Uint8Array): void;
  /** Restores the terminal to its original state. */
  close(): void;
}

/**
 * Runs `steps` to the end. It awaits only actual promises, because a loop may
 * pause on every iteration.
 */
async function runToEnd<T>(steps: Steps<T>): Promise<T> {
  for (let step = steps.next();;) {
    if (step.done) return step.value;
    const { value } = step;
    step = steps.next(value instanceof Promise ? await value : value);
  }
}

export class Session implements DriverHost {
  /** After an error, dc drops the rest of the line and continues. */
  interactive = false;
  /** Returns the notes on the script that have not been shown yet. */
  takeNotes: ((emphasis: Emphasis) => string) | undefined;
  /** If set, replaces the interpreter's `run`, as for `--trace`. */
  stepper: (() => Promise<Pause>) | undefined;
  /** An error or a warning has been shown. */
  hasReported = false;
  #flushedAt = 0;
  #limitChecks = 0;
  #sliceSteps = MIN_SLICE_STEPS;
  #guard: MemoryGuard | undefined;
  #reporter: Reporter | undefined;
  #feed: Feed | undefined;
  #store: NameStore | undefined;

  constructor(readonly machine: Machine, public host: SessionHost) {
    machine.ceiling = LONG_OPERATION_STEPS;
  }

  /** The exit status when dc ends normally or quits. */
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
    this.#feed = feed;
    machine.reader = feed.reader;
    this.#reporter?.forget();
    try {
      const ending = await runToEnd(drive(machine, this));
      await this.flush();
      if (ending === "finished") return ending;
      if ("kind" in ending) return { status: ending.status ?? this.status };
      return { status: new PROBLEMS[ending.cause.problem]().status };
    } catch (error) {
      machine.abandonLine();
      if (!(error instanceof Interrupted)) throw error;
      // A second interrupt discards the output that was still buffered.
      await this.flush().catch(() => {});
      return "interrupted";
    }
  }

  /** Gives the machine its kept names. Their file is not read until one is needed. */
  async keptNames(): Promise<NameStore> {
    const { keptPath, NameStore } = await import("../kept/store.ts");
    const warn = (message: string): void =>
      this.host.message(`dc: warning: ${message}\n`);
    return this.machine.names.keptNames = this.#store ??= new NameStore(
      keptPath(),
      warn,
    );
  }

  *slice(): Steps<Pause> {
    const pause = this.stepper
      ? yield* awaited(this.stepper())
      : this.#timedSlice();
    // Every use of an unknown name goes through this module first.
    if (pause.kind === "words" && pause.module === "calc") {
      yield this.keptNames();
    }
    const notes = this.takeNotes?.(this.host.emphasis);
    if (notes) {
      yield this.flush();
      this.host.message(notes);
    }
    return pause;
  }

  #timedSlice(): Pause {
    const startedAt = performance.now();
    const steps = Math.min(
      this.#sliceSteps,
      this.#guard?.stepsToNextCheck ?? Infinity,
    );
    const pause = run(this.machine, steps);
    // Output that is written soon is still in the processor's cache.
    const printedMuch = this.machine.output.length > 8 * FLUSH_BYTES;
    if (printedMuch || performance.now() - startedAt > SLICE_MILLISECONDS) {
      this.#sliceSteps = Math.max(this.#sliceSteps >> 1, MIN_SLICE_STEPS);
    } else if (pause.kind === "budget") {
      this.#sliceSteps = Math.min(this.#sliceSteps * 2, MAX_SLICE_STEPS);
    }
    return pause;
  }

  *fill(): Steps<boolean> {
    yield this.flush();
    return yield* awaited(this.#feed!.fill(this.host.wait));
  }

  readLine(): Steps<DcString | null> {
    return awaited(this.host.readLine(this.flush));
  }

  readData(): Steps<DataChunk | null> {
    return awaited(this.host.readData(this.flush));
  }

  *readFile(path: string): Steps<Uint8Array | Cause> {
    yield this.flush();
    const file = readWhole(path, this.host.wait).catch((error): Cause => {
      if (!(error instanceof UsageError)) throw error;
      return { problem: "cannotInclude", message: error.message };
    });
    return yield* awaited(file);
  }

  *shell(command: Uint8Array): Steps<Cause | void> {
    yield this.flush();
    const { runShell } = yield* awaited(import("../../system/shell.ts"));
    return yield* awaited(this.host.handOver(() => runShell(command)));
  }

  *computeLong(): Steps<Cause | void> {
    yield this.flush();
    yield import("./long_runs.ts");
    return yield* awaited(this.host.computeLong(this.machine));
  }

  *checkLimits(): Steps<Cause | void> {
    const { length } = this.machine.output;
    const due = length >= FLUSH_BYTES ||
      (length > 0 && performance.now() - this.#flushedAt > FLUSH_MILLISECONDS);
    if (due) yield this.flush();
    if (this.#guard === undefined) yield* this.#loadForLongRun();
    const overrun = this.#guard?.check();
    if (overrun) return overrun;
    yield this.host.yieldToEvents();
  }

  /**
   * Loads the memory guard, compiler, shortcuts and GMP once the program has
   * run for a while. A short program starts faster without them.
   */
  *#loadForLongRun(): Steps<void> {
    const { machine } = this;
    const inLoop = machine.frames.depth > 0 && machine.steps >= MIN_SLICE_STEPS;
    this.#limitChecks++;
    if (!inLoop && this.#limitChecks < CHECKS_BEFORE_LONG_RUN) return;
    const loaded = yield* awaited(import("./long_runs.ts"));
    this.#guard = new loaded.MemoryGuard(machine);
    machine.accelerator ??= new loaded.CompiledTier(machine);
  }

  #survives({ problem }: Cause): boolean {
    // A mistyped path must not end a session at the prompt.
    if (this.interactive) return problem !== "notText";
    return continuesAfter(this.machine, problem) &&
      PROBLEMS[problem] !== FatalError;
  }

  *report(diagnostic: Diagnostic): Steps<boolean> {
    const { machine, host } = this;
    if (machine.output.length > 0) yield this.flush();
    if (this.#reporter === undefined) {
      const loaded = yield* awaited(import("../../messages/reporter.ts"));
      this.#reporter = new loaded.Reporter(machine);
    }
    const continues = diagnostic.isWarning || this.#survives(diagnostic.cause);
    host.message(
      this.#reporter.describe(diagnostic, !continues, host.emphasis),
    );
    // These warnings come with a result, so the run has not failed.
    this.hasReported ||= !diagnostic.isWarning ||
      !["badData", "lostFraction", "twoReadings"].includes(
        diagnostic.cause.problem,
      );
    return continues;
  }
}
