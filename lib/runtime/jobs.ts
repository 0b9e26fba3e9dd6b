/**
 * One long operation as plain data, so that another process can do it and be
 * killed without loss. Only operands travel: the state stays where it is.
 */
import { type DialectName, DIALECTS, withWords } from "../language/dialects.ts";
import { type Cause, Fault } from "../language/errors.ts";
import { LineReader } from "../language/lines.ts";
import { NO_SHELL, Syntax } from "../language/syntax.ts";
import { encodeText } from "../text/bytes.ts";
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

/** What goes to the other process, and what comes back. */
export interface Exchange<Details> {
  readonly details: Details;
  /** The operands, or what they became; top last. */
  readonly values: readonly Value[];
  /** The command's text, or what it printed. */
  readonly bytes: Uint8Array;
}

export type Job = Exchange<{
  readonly dialect: DialectName;
  readonly settings: Settings;
  readonly parameters: Parameters;
  readonly column: number;
}>;

export type JobResult = Exchange<{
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

export function runJob({ details, values, bytes }: Job): JobResult {
  const syntax = new Syntax(withWords(DIALECTS[details.dialect]), NO_SHELL);
  const machine = new Machine(syntax, details.settings);
  setParameters(machine, details.parameters);
  machine.output.column = details.column;
  machine.stack.push(...values);
  machine.reader = new LineReader(syntax, "<job>").whole(bytes);
  let failure: Cause | undefined;
  // The user has had any warning already.
  driveOffline(
    machine,
    Infinity,
    ({ cause: { problem, message }, isWarning }) => {
      if (!isWarning) failure ??= { problem, message };
    },
  );
  const { column } = machine.output;
  return {
    details: { parameters: parametersOf(machine), column, failure },
    values: machine.stack,
    bytes: machine.output.take(),
  };
}

export interface Delegation {
  readonly job: Job;
  /**
   * Takes in a result that is no failure; the caller writes its bytes. Throws a
   * `Fault`, and changes nothing, if the result shows that the command fails.
   */
  finish(result: JobResult): void;
}

/** Throws what the paused command would fail with, if it had these operands. */
function rehearse(machine: Machine, stack: readonly Value[]): void {
  const copy = new Machine(machine.syntax, machine.settings);
  restore(copy, { ...viewOf(machine), stack });
  copy.layersArrays = true;
  copy.next = machine.current;
  const pause = run(copy, 1);
  if (pause.kind !== "error") return;
  throw new Fault(pause.cause.problem, pause.cause.message);
}

/** After a `long` pause: how to have that operation done elsewhere. */
export function delegate(machine: Machine): Delegation {
  const { stack, output } = machine;
  const { command, text } = machine.current!;
  const top = (count: number): Value[] => stack.slice(stack.length - count);
  const replaceTop = (count: number, { values }: JobResult): void =>
    void stack.splice(stack.length - count, count, ...values);

  if (command.offloads === "part") {
    const { operands, program, accept } = machine.task!.longPart();
    return {
      job: jobFor(machine, operands, encodeText(program), "native"),
      finish: ({ values }) => accept(values[0]),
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
    // The command runs here again, on operands that mean the same but are quick.
    const [count, program] = command.offloads === "order"
      ? [2, "- 0"]
      : [1, "$"];
    return {
      job: jobFor(machine, top(count), encodeText(program), "native"),
      finish: (result) => {
        const kept = top(command.takes).slice(0, -count);
        rehearse(machine, [...kept, ...result.values]);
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
