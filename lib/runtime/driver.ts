/**
 * The one loop over a machine's pauses, with the rules for errors and limits.
 * The library and the command line each supply the world around it.
 */
import type { Command } from "../language/commands.ts";
import type { Cause, Problem } from "../language/errors.ts";
import type { Data } from "../language/lines.ts";
import type { DcString, Instruction } from "../language/program.ts";
import { supplyWords, type WordTable } from "../machine/commands/control.ts";
import type { Diagnostic, Machine, Pause } from "../machine/state/machine.ts";

/**
 * Work that may have to wait, written once for callers that can and those that
 * cannot. Each `yield` gets back the awaited form of what it gave.
 */
export type Steps<T> = Generator<unknown, T, unknown>;

export function* awaited<T>(value: T): Steps<Awaited<T>> {
  return (yield value) as Awaited<T>;
}

export interface DriverHost {
  /** Runs the machine for a while. */
  slice(): Steps<Pause>;
  /** Returns whether the machine's reader may now have more. */
  fill(): Steps<boolean>;
  /** A line for `?`, or `null` at the end of input. */
  readLine(): Steps<DcString | null>;
  /** Some of what is left for a word that reads data, or `null` at its end. */
  readData(): Steps<Data | null>;
  shell(command: Uint8Array): Steps<Cause | void>;
  /** Settles a `long` pause. */
  computeLong(): Steps<Cause | void>;
  /** Comes after each pause, and gives a limit that has been passed. */
  checkLimits(pause: Pause): Steps<Cause | void>;
  /** Tells of trouble, and returns whether the run outlasts it. */
  report(diagnostic: Diagnostic): Steps<boolean>;
}

/** Going on from one of these would only meet it again. */
const ENDS_THE_LINE: readonly Problem[] = [
  "stackTooDeep",
  "callsTooDeep",
  "outOfMemory",
  "outOfSteps",
  "notText",
];

export function diagnosticOf(
  machine: Machine,
  cause: Cause,
  isWarning = false,
  at: Instruction = machine.current!,
): Diagnostic {
  const goesOn = isWarning ||
    (machine.dialect.goesOn && !ENDS_THE_LINE.includes(cause.problem));
  return { cause, at, isWarning, goesOn };
}

/** Runs until the input ends, the program quits, or trouble stops it. */
export function* drive(
  machine: Machine,
  host: DriverHost,
): Steps<"finished" | "quit" | Diagnostic> {
  for (;;) {
    const pause = yield* host.slice();
    if (pause.kind === "quit") return "quit";
    if (pause.kind === "input" && !(yield* host.fill())) return "finished";
    const cause = yield* settle(machine, host, pause);
    if (cause !== undefined) {
      const diagnostic = diagnosticOf(machine, cause, pause.kind === "warning");
      if (!(yield* outlasts(machine, host, diagnostic))) return diagnostic;
    }
    const limit = yield* host.checkLimits(pause);
    if (limit !== undefined) {
      // A limit is met before a command, and not in one.
      const at = machine.next ?? machine.current!;
      const diagnostic = diagnosticOf(machine, limit, false, at);
      if (!(yield* outlasts(machine, host, diagnostic))) return diagnostic;
    }
  }
}

function* settle(
  machine: Machine,
  host: DriverHost,
  pause: Pause,
): Steps<Cause | void> {
  switch (pause.kind) {
    case "read":
      return machine.answer(yield* host.readLine());
    case "data":
      return pause.supply(yield* host.readData());
    case "words":
      return supplyWords(yield* awaited(wordsFor(machine.next!.command)));
    case "shell":
      return yield* host.shell(pause.command);
    case "long":
      return yield* host.computeLong();
    case "warning":
    case "error":
      return pause.cause;
  }
}

/** Each kind of word loads on its own, so that a program pays for no other. */
async function wordsFor(
  { group, offloads }: Command,
): Promise<WordTable<never, never>> {
  if (group === "Data") {
    return (await import("../machine/commands/data.ts")).DATA_WORDS;
  }
  if (group === "Infix") {
    return (await import("../machine/commands/calc.ts")).CALC_WORDS;
  }
  return offloads === "part"
    ? (await import("../machine/commands/statistics.ts")).STATISTIC_WORDS
    : (await import("../machine/commands/functions.ts")).FUNCTION_WORDS;
}

function* outlasts(
  machine: Machine,
  host: DriverHost,
  diagnostic: Diagnostic,
): Steps<boolean> {
  const goesOn = yield* host.report(diagnostic);
  if (!diagnostic.goesOn) machine.abandonLine();
  return goesOn;
}
