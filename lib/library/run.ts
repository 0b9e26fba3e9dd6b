/** One run of the library, written once for callers that wait and those that cannot. */
import { type Cause, DcError, PROBLEMS } from "../language/errors.ts";
import { LineReader } from "../language/lines.ts";
import type { DcString } from "../language/program.ts";
import { NEWLINE, RETURN } from "../language/syntax.ts";
import { decodeText, encodeText, joinBytes } from "../language/text.ts";
import { diagnose } from "../machine/diagnosis.ts";
import type { Machine, Pause } from "../machine/machine.ts";
import { MemoryGuard } from "../machine/memory.ts";
import { withCommas } from "../number/integer/meter.ts";
import type { CalculatorOptions, RunOptions } from "./options.ts";

const SLICE = 500_000;
/** Just under the longest string that V8 makes. */
const MAX_RETURNED_BYTES = 500_000_000;

/** Yielded between slices. Anything else yielded is a callback's result. */
export const BETWEEN_SLICES: unique symbol = Symbol("between slices");

/** Each `yield` gets back the awaited form of what it gave. */
export type Steps<T> = Generator<unknown, T, unknown>;

function toBytes(text: string | Uint8Array): Uint8Array {
  if (typeof text === "string") return encodeText(text);
  if (text instanceof Uint8Array) return text;
  throw new TypeError(
    "a program or its input must be a string or a Uint8Array",
  );
}

export class Runner {
  readonly #guard: MemoryGuard;
  #answers: LineReader;
  #printed: Uint8Array[] = [];
  #printedBytes = 0;
  #limits: { lastStep: number; maxSteps: number; signal?: AbortSignal } = {
    lastStep: Infinity,
    maxSteps: Infinity,
  };

  constructor(
    private readonly machine: Machine,
    private readonly options: CalculatorOptions,
  ) {
    this.#guard = new MemoryGuard(machine);
    this.#answers = new LineReader(machine.syntax, "<read>");
  }

  *run(program: string | Uint8Array, options: RunOptions): Steps<string> {
    const { machine } = this;
    const { name = "<input>", maxSteps = Infinity, signal } = options;
    const lastStep = machine.steps + maxSteps;
    this.#limits = { lastStep, maxSteps, signal };
    machine.accelerator?.begin();
    try {
      machine.reader = new LineReader(machine.syntax, name)
        .whole(toBytes(program));
      for (;;) {
        signal?.throwIfAborted();
        const left = machine.ceiling = Math.max(lastStep - machine.steps, 0);
        const pause = machine.run(Math.ceil(Math.min(left, SLICE)));
        this.#flush();
        if (pause.kind === "input" || pause.kind === "quit") break;
        const spent = pause.kind === "budget" && machine.steps >= lastStep;
        if (spent || pause.kind === "long") this.#outOfSteps();
        yield* this.#settle(pause);
        yield BETWEEN_SLICES;
      }
      return decodeText(joinBytes(this.#printed));
    } catch (error) {
      if (error instanceof DcError) {
        error.output = decodeText(joinBytes(this.#printed));
      }
      throw error;
    } finally {
      machine.abandonLine();
      machine.reader = null;
      this.#printed = [];
      this.#printedBytes = 0;
    }
  }

  *#heedLimits(): Steps<void> {
    yield BETWEEN_SLICES;
    this.#limits.signal?.throwIfAborted();
    if (this.machine.steps > this.#limits.lastStep) this.#outOfSteps();
  }

  #outOfSteps(): void {
    const { maxSteps } = this.#limits;
    const message = `the budget of ${withCommas(maxSteps)} steps is spent`;
    this.#overrun({ problem: "outOfSteps", message });
  }

  #flush(): void {
    const { output } = this.machine;
    if (output.length === 0) return;
    const bytes = output.take().slice();
    if (this.options.output) return this.options.output(bytes);
    this.#printedBytes += bytes.length;
    if (this.#printedBytes > MAX_RETURNED_BYTES) {
      const message = "the output is too long to return: use the output option";
      this.#overrun({ problem: "outOfMemory", message });
    }
    this.#printed.push(bytes);
  }

  *#settle(pause: Pause): Steps<void> {
    const { machine, options } = this;
    if (pause.kind === "read") this.#fail(machine.answer(yield* this.#read()));
    else if (pause.kind === "error") this.#fail(pause.cause);
    else if (pause.kind === "shell") {
      yield options.shell!(decodeText(pause.command));
    } else if (pause.kind === "warning") {
      options.onError?.(diagnose(machine, pause.cause).error);
    }
    this.#overrun(this.#guard.check());
  }

  *#read(): Steps<DcString | null> {
    for (;;) {
      const line = this.#answers.next();
      if (line !== null) return line;
      const text = (yield this.options.input?.()) as string | Uint8Array | null;
      if (text === null || text === undefined) return this.#endAnswers();
      const bytes = toBytes(text);
      // A string that never closes must not outlast the budget or the signal.
      this.machine.steps += 1 + (bytes.length >> 1);
      yield* this.#heedLimits();
      this.#answers.push(bytes);
      const isWhole = bytes.at(-1) === NEWLINE || bytes.at(-1) === RETURN;
      if (!isWhole) this.#answers.push(Uint8Array.of(NEWLINE));
    }
  }

  /** Gives up any unfinished line. A later `?` asks the caller again. */
  #endAnswers(): DcString | null {
    const ended = this.#answers;
    ended.end();
    const line = ended.next();
    this.#answers = new LineReader(this.machine.syntax, ended.name, ended.line);
    return line;
  }

  /** For a limit, which is met before a command and not in one. */
  #overrun(cause: Cause | undefined): void {
    const at = this.machine.next ?? this.machine.current;
    if (cause === undefined) return;
    throw at === null
      ? new PROBLEMS[cause.problem](cause.message)
      : diagnose(this.machine, cause, at).error;
  }

  #fail(cause: Cause | undefined): void {
    if (cause === undefined) return;
    const { error, goesOn } = diagnose(this.machine, cause);
    if (!goesOn) throw error;
    this.options.onError?.(error);
  }
}
