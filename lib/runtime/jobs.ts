/**
 * A job is one long operation as plain data, so that a child process can run it
 * and be killed without losing anything. Only operands are sent, not the state.
 */
import { type DialectName, DIALECTS, withWords } from "../language/dialects.ts";
import { type Cause, Fault } from "../language/errors.ts";
import { LineReader } from "../language/lines.ts";
import { NO_SHELL, Syntax } from "../language/syntax.ts";
import { runPacked } from "../infix/values/apply.ts";
import { ArithmeticError } from "../number/integer/meter.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import type { Value } from "../language/program.ts";
import { run } from "../machine/interpreter.ts";
import { Machine, type Settings } from "../machine/state/machine.ts";
import {
  type Parameters,
  parametersOf,
  restore,
  setParameters,
  viewOf,
} from "../machine/state/snapshot.ts";
import { driveOffline } from "./offline.ts";

/** A message to or from the child process. */
export interface JobMessage<Details> {
  readonly details: Details;
  /** The operands of a job, or the values of its result; top last. */
  readonly values: readonly Value[];
  /** The command's text, or what it printed. */
  readonly bytes: Uint8Array;
}

export type Job = JobMessage<{
  readonly dialect: DialectName;
  readonly settings: Settings;
  readonly parameters: Parameters;
  readonly column: number;
  /** The text is the code of an infix operation. */
  readonly isInfix?: boolean;
}>;

export type JobResult = JobMessage<{
  readonly parameters: Parameters;
  readonly column: number;
  readonly failure?: Cause;
}>;

export function jobFor(
  machine: Machine,
  values: readonly Value[],
  bytes: Uint8Array,
  dialect: DialectName = machine.dialect.name,
): Job {
  const { settings, output: { column } } = machine;
  const parameters = parametersOf(machine);
  return { details: { dialect, settings, parameters, column }, values, bytes };
}

function runInfixJob({ details, values, bytes }: Job): JobResult {
  const output = new Uint8Array(0);
  try {
    return {
      details,
      values: runPacked(decodeText(bytes), values),
      bytes: output,
    };
  } catch (error) {
    if (!(error instanceof ArithmeticError)) throw error;
    const failure = { problem: error.problem, message: error.message };
    return { details: { ...details, failure }, values: [], bytes: output };
  }
}

export function runJob(job: Job): JobResult {
  const { details, values, bytes } = job;
  if (details.isInfix) return runInfixJob(job);
  const syntax = new Syntax(withWords(DIALECTS[details.dialect]), NO_SHELL);
  const machine = new Machine(syntax, details.settings);
  setParameters(machine, details.parameters);
  machine.output.column = details.column;
  machine.stack.push(...values);
  machine.reader = new LineReader(syntax, "<job>").pushAll(bytes);
  let failure: Cause | undefined;
  driveOffline(machine, Infinity, ({ cause, isWarning }) => {
    // Warnings are dropped, because the parent has already shown them.
    if (isWarning) return;
    failure ??= { problem: cause.problem, message: cause.message };
  });
  const { column } = machine.output;
  return {
    details: { parameters: parametersOf(machine), column, failure },
    values: machine.stack,
    bytes: machine.output.take(),
  };
}

interface Delegation {
  readonly job: Job;
  /**
   * Applies a successful result; the caller writes its bytes. If the result
   * shows that the command would fail, throws a `Fault` and changes nothing.
   */
  finish(result: JobResult): void;
}

/** Runs the paused command on a copy with this stack, and throws any error. */
function dryRun(machine: Machine, stack: readonly Value[]): void {
  const copy = new Machine(machine.syntax, machine.settings);
  restore(copy, { ...viewOf(machine), stack });
  copy.layersArrays = true;
  copy.next = machine.current;
  const pause = run(copy, 1);
  if (pause.kind !== "error") return;
  throw new Fault(pause.cause.problem, pause.cause.message);
}

/** How many values each kind of command sends, and what makes them cheap. */
const REDUCTIONS = {
  count: { count: 1, program: "$" },
  whole: { count: 1, program: "0 &shl" },
  // Comparing a with b is the same as comparing a - b with 0.
  order: { count: 2, program: "- 0" },
};

/** After a `long` pause, makes the job for that operation and its result handler. */
export function delegate(machine: Machine): Delegation {
  const { stack, output } = machine;
  const { command, text } = machine.current!;
  const top = (count: number): Value[] => stack.slice(stack.length - count);
  const replaceTop = (count: number, { values }: JobResult): void => {
    stack.splice(stack.length - count, count, ...values);
  };

  if (command.offloads === "part") {
    const { operands, program, isInfix, accept } = machine.task!.longPart();
    const job = jobFor(machine, operands, encodeText(program), "native");
    return {
      job: { ...job, details: { ...job.details, isInfix } },
      finish: ({ values }) => accept(values),
    };
  }
  if (command.offloads === "listed") {
    const value = stack[stack.length - 1 - machine.listed];
    return {
      job: jobFor(machine, [value], encodeText("p")),
      finish: ({ details }) => {
        output.column = details.column;
        machine.listed++;
      },
    };
  }
  if (command.offloads !== "operands") {
    // The job reduces the operands to equivalent cheap ones, and the command
    // then runs again here.
    const { count, program } = REDUCTIONS[command.offloads];
    return {
      job: jobFor(machine, top(count), encodeText(program), "native"),
      finish: (result) => {
        dryRun(machine, stack.slice(0, -count).concat(result.values));
        replaceTop(count, result);
      },
    };
  }
  return {
    job: jobFor(machine, top(command.takes), text),
    finish: (result) => {
      replaceTop(command.takes, result);
      setParameters(machine, result.details.parameters);
      output.column = result.details.column;
      machine.skipLong();
    },
  };
}
