/**
 * The loop that runs a machine, handles its pauses and applies the rules for
 * errors and limits. The library and the command line each supply a
 * `DriverHost`.
 */
import type { LateModule } from "../language/commands.ts";
import { type Cause, CHECKS, type Problem } from "../language/errors.ts";
import type { DataChunk } from "../language/lines.ts";
import type { DcString, Instruction } from "../language/program.ts";
import { supplyWords, type WordTable } from "../machine/commands/control.ts";
import type {
  Diagnostic,
  Machine,
  Pause,
  Quit,
} from "../machine/state/machine.ts";

/**
 * A generator that both sync and async callers can run. The caller resumes each
 * `yield` with the yielded value, awaited if it is a promise.
 */
export type Steps<T> = Generator<unknown, T, unknown>;

export function* awaited<T>(value: T): Steps<Awaited<T>> {
  return (yield value) as Awaited<T>;
}

export interface DriverHost {
  /** Runs the machine for a while. */
  slice(): Steps<Pause>;
  /** Reads more program text. Returns whether the reader may now have more. */
  fill(): Steps<boolean>;
  /** Reads a line for `?`, or returns `null` at the end of input. */
  readLine(): Steps<DcString | null>;
  /** Reads a chunk for a word that reads data, or returns `null` at the end. */
  readData(): Steps<DataChunk | null>;
  /** Reads all of a file for `&include`, or says why it cannot. */
  readFile(path: string): Steps<Uint8Array | Cause>;
  shell(command: Uint8Array): Steps<Cause | void>;
  /** Handles a `long` pause. */
  computeLong(): Steps<Cause | void>;
  /** Called after each pause. Returns the error if a limit has been exceeded. */
  checkLimits(pause: Pause): Steps<Cause | void>;
  /** Reports an error or warning, and returns whether the run continues. */
  report(diagnostic: Diagnostic): Steps<boolean>;
}

/** These always abandon the line, since continuing would only repeat the error. */
const ENDS_THE_LINE: readonly Problem[] = [
  "stackTooDeep",
  "callsTooDeep",
  "outOfMemory",
  "outOfSteps",
  "cannotInclude",
  "notText",
];

/** Whether the dialect runs on after errors, and neither infix nor a check overrides it. */
export function continuesAfter(
  { dialect, reader }: Machine,
  problem: Problem,
): boolean {
  return dialect.continuesAfterError && !reader?.isInfix &&
    !CHECKS.includes(problem);
}

export function diagnosticOf(
  machine: Machine,
  cause: Cause,
  isWarning = false,
  at: Instruction = machine.current!,
): Diagnostic {
  const goesOn = isWarning ||
    (continuesAfter(machine, cause.problem) &&
      !ENDS_THE_LINE.includes(cause.problem));
  return { cause, at, isWarning, goesOn };
}

/** Runs until the input ends, the program quits, or an error stops it. */
export function* drive(
  machine: Machine,
  host: DriverHost,
): Steps<"finished" | Quit | Diagnostic> {
  for (;;) {
    const pause = yield* host.slice();
    if (pause.kind === "quit") return pause;
    if (pause.kind === "input" && !(yield* host.fill())) return "finished";
    const cause = yield* handlePause(machine, host, pause);
    if (cause !== undefined) {
      const diagnostic = diagnosticOf(machine, cause, pause.kind === "warning");
      if (!(yield* survives(machine, host, diagnostic))) return diagnostic;
    }
    const limit = yield* host.checkLimits(pause);
    if (limit !== undefined) {
      // Limits are checked between commands, so the error points at the next one.
      const at = machine.next ?? machine.current!;
      const diagnostic = diagnosticOf(machine, limit, false, at);
      if (!(yield* survives(machine, host, diagnostic))) return diagnostic;
    }
  }
}

function* handlePause(
  machine: Machine,
  host: DriverHost,
  pause: Pause,
): Steps<Cause | void> {
  switch (pause.kind) {
    case "read":
      return machine.answer(yield* host.readLine());
    case "data":
      return pause.supply(yield* host.readData());
    case "include": {
      const file = yield* host.readFile(pause.path);
      return file instanceof Uint8Array ? pause.supply(file) : file;
    }
    case "words":
      return supplyWords(yield* awaited(MODULES[pause.module]()));
    case "shell":
      return yield* host.shell(pause.command);
    case "long":
      return yield* host.computeLong();
    case "warning":
    case "error":
      return pause.cause;
  }
}

/** Imported on demand, so that a program loads only the words that it uses. */
// deno-fmt-ignore
const MODULES: Record<LateModule, () => Promise<WordTable>> = {
  functions: async () => (await import("../machine/commands/functions.ts")).FUNCTION_WORDS,
  statistics: async () => (await import("../machine/commands/statistics.ts")).STATISTIC_WORDS,
  data: async () => (await import("../machine/commands/data.ts")).DATA_WORDS,
  calc: async () => (await import("../machine/commands/calc.ts")).CALC_WORDS,
  include: async () => (await import("../machine/commands/include.ts")).INCLUDE_WORDS,
};

/** Reports the diagnostic, and returns whether the run continues after it. */
function* survives(
  machine: Machine,
  host: DriverHost,
  diagnostic: Diagnostic,
): Steps<boolean> {
  const continues = yield* host.report(diagnostic);
  if (!diagnostic.goesOn) machine.abandonLine();
  return continues;
}
