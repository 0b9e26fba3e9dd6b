/** The library's `DriverHost`: connects a machine to the caller's callbacks and limits. */
import { buildReport } from "../../messages/error_report.ts";
import {
  awaited,
  diagnosticOf,
  drive,
  type DriverHost,
  type Steps,
} from "../driver.ts";
import "../features.ts";
import { MemoryGuard } from "../memory.ts";
import { type Cause, DcError, PROBLEMS } from "../../language/errors.ts";
import {
  type DataChunk,
  FILE_TOO_LONG,
  LineReader,
  MAX_FILE_BYTES,
} from "../../language/lines.ts";
import type { DcString } from "../../language/program.ts";
import { NEWLINE, RETURN } from "../../language/syntax.ts";
import { run } from "../../machine/interpreter.ts";
import type {
  Diagnostic,
  Machine,
  Pause,
} from "../../machine/state/machine.ts";
import { withCommas } from "../../text/commas.ts";
import {
  decodeText,
  encodeText,
  joinBytes,
  visible,
} from "../../text/bytes.ts";
import type { CalculatorOptions, RunOptions } from "./options.ts";

const SLICE = 500_000;
/** The steps charged for reporting an error that does not stop the program. */
const ERROR_STEPS = 500;
/** Just under the longest string that V8 supports. */
const MAX_RETURNED_BYTES = 500_000_000;

/** Yielded between slices. Anything else yielded is a callback's result. */
export const BETWEEN_SLICES: unique symbol = Symbol("between slices");

function toBytes(text: string | Uint8Array): Uint8Array {
  if (typeof text === "string") return encodeText(text);
  if (text instanceof Uint8Array) return text;
  throw new TypeError(
    "a program or its input must be a string or a Uint8Array",
  );
}

export class LibraryHost implements DriverHost {
  readonly #guard: MemoryGuard;
  #input: LineReader;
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
    this.#input = new LineReader(machine.syntax, "<read>");
  }

  *run(
    program: string | Uint8Array,
    options: RunOptions,
    isInfix = false,
  ): Steps<string> {
    const { machine } = this;
    const { name = "<input>", maxSteps = Infinity, signal } = options;
    const lastStep = machine.steps + maxSteps;
    this.#limits = { lastStep, maxSteps, signal };
    machine.accelerator?.begin();
    try {
      machine.reader = new LineReader(machine.syntax, name)
        .pushAll(toBytes(program));
      machine.reader.isInfix = isInfix;
      yield* drive(machine, this);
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

  *slice(): Steps<Pause> {
    const { machine } = this;
    const { lastStep, signal } = this.#limits;
    yield BETWEEN_SLICES;
    signal?.throwIfAborted();
    const left = machine.ceiling = Math.max(lastStep - machine.steps, 0);
    const pause = run(machine, Math.ceil(Math.min(left, SLICE)));
    this.#flush();
    return pause;
  }

  /** There is never more to read, since the whole program is supplied at the start. */
  fill(): Steps<boolean> {
    return awaited(false);
  }

  *readFile(path: string): Steps<Uint8Array | Cause> {
    const { readFile } = this.options;
    if (!readFile) {
      const message = "'&include' reads a file only with the readFile option";
      return { problem: "badInclude", message };
    }
    const text = yield* awaited(readFile(path));
    const bytes = text === null || text === undefined ? null : toBytes(text);
    if (bytes !== null && bytes.length <= MAX_FILE_BYTES) return bytes;
    const reason = bytes === null ? "no such file" : FILE_TOO_LONG;
    const message = `cannot read '${visible(path)}': ${reason}`;
    return { problem: "cannotInclude", message };
  }

  *shell(command: Uint8Array): Steps<void> {
    yield this.options.shell!(decodeText(command));
  }

  /** An operation pauses as `long` only if it would exceed the remaining budget. */
  computeLong(): Steps<Cause> {
    return awaited(this.#outOfSteps);
  }

  checkLimits({ kind }: Pause): Steps<Cause | void> {
    const isSpent = kind === "budget" &&
      this.machine.steps >= this.#limits.lastStep;
    return awaited(isSpent ? this.#outOfSteps : this.#guard.check());
  }

  report(diagnostic: Diagnostic): Steps<boolean> {
    if (!diagnostic.goesOn) throw this.#errorFor(diagnostic);
    // Computing an error's position may scan its whole line.
    const { start, end } = diagnostic.at.macro.source;
    const { onError } = this.options;
    this.machine.steps += onError
      ? ERROR_STEPS + (end - start >> 2)
      : ERROR_STEPS / 10;
    onError?.(this.#errorFor(diagnostic));
    return awaited(true);
  }

  get #outOfSteps(): Cause {
    const { maxSteps } = this.#limits;
    const message = `the budget of ${withCommas(maxSteps)} steps is spent`;
    return { problem: "outOfSteps", message };
  }

  #errorFor(diagnostic: Diagnostic): DcError {
    const { cause, at } = diagnostic;
    // A budget may end before the first command.
    return at === null
      ? new PROBLEMS[cause.problem](cause.message)
      : buildReport(this.machine, diagnostic).error;
  }

  #stop(cause: Cause): never {
    throw this.#errorFor(diagnosticOf(this.machine, cause));
  }

  #flush(): void {
    const { output } = this.machine;
    if (output.length === 0) return;
    const bytes = output.take().slice();
    if (this.options.output) return this.options.output(bytes);
    this.#printedBytes += bytes.length;
    if (this.#printedBytes > MAX_RETURNED_BYTES) {
      const message = "the output is too long to return: use the output option";
      this.#stop({ problem: "outOfMemory", message });
    }
    this.#printed.push(bytes);
  }

  *readLine(): Steps<DcString | null> {
    for (;;) {
      const line = this.#input.next();
      if (line !== null) return line;
      if (!(yield* this.#fillInput())) return this.#endInput();
    }
  }

  *readData(): Steps<DataChunk | null> {
    for (;;) {
      const data = this.#input.takeData();
      if (data !== null || !(yield* this.#fillInput())) return data;
    }
  }

  /** Returns `false` at the end of input. */
  *#fillInput(): Steps<boolean> {
    const text = yield* awaited(this.options.input?.());
    if (text === null || text === undefined) return false;
    const bytes = toBytes(text);
    // Endless input must still be stopped by the budget or the signal.
    this.machine.steps += 1 + (bytes.length >> 1);
    yield BETWEEN_SLICES;
    this.#limits.signal?.throwIfAborted();
    if (this.machine.steps > this.#limits.lastStep) {
      this.#stop(this.#outOfSteps);
    }
    this.#input.push(bytes);
    const endsLine = bytes.at(-1) === NEWLINE || bytes.at(-1) === RETURN;
    if (!endsLine) this.#input.push(Uint8Array.of(NEWLINE));
    return true;
  }

  /** Returns any unfinished line. A later `?` asks the caller again. */
  #endInput(): DcString | null {
    const ended = this.#input;
    ended.end();
    const line = ended.next();
    this.#input = new LineReader(this.machine.syntax, ended.name, ended.line);
    return line;
  }
}
