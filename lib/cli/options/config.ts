/** Decides from the arguments, the environment and the terminal what to run, and how. */
import {
  checkedDataOptions,
  type DataOptions,
} from "../../language/data_options.ts";
import {
  type Dialect,
  DIALECTS,
  findDialect,
  withWords,
} from "../../language/dialects.ts";
import { Fault } from "../../language/errors.ts";
import { readNumber } from "../../language/literals.ts";
import { type ShellPolicy, Syntax } from "../../language/syntax.ts";
import { encodeText } from "../../text/bytes.ts";
import { DEFAULT_LINE_LENGTH, Machine } from "../../machine/state/machine.ts";
import {
  setInputBase,
  setOutputBase,
  setPrecision,
} from "../../machine/commands/operations.ts";
import type { Num } from "../../number/decimal.ts";
import type { Argument, Arguments, OptionName } from "./table.ts";
import {
  environment,
  environmentSwitch,
  quoted,
  UsageError,
} from "../../system/environment.ts";

export type ProgramInput = Origin & { readonly isInfix?: boolean };

type Origin =
  | {
    readonly kind: "expression";
    readonly text: string;
    readonly name: string;
    /** The text is an argument, in which Deno replaces non-UTF-8 bytes. */
    readonly isArgument: boolean;
  }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "stdin" };

export interface Config {
  readonly machine: Machine;
  readonly inputs: readonly ProgramInput[];
  /** The operands on the command line. */
  readonly operands: readonly string[];
  /** After an error, dc drops the rest of the line and continues. */
  readonly interactive: boolean;
  /** Standard input, output and error are all terminals. */
  readonly atTerminal: boolean;
  /** At a terminal, unless `DC_TTY_MODE` turns this off. */
  readonly ttyMode: boolean;
  readonly prompts: boolean;
  /** Notes on a script are shown, because a person is likely to see them. */
  readonly showsNotes: boolean;
  /** The line length for what is printed at the prompt. */
  readonly promptLineLength: number;
  has(option: OptionName): boolean;
  /** Reapplies the precision, bases and seed that the options set. */
  applyStartValues(): void;
}

export function configure(args: Arguments): Config {
  const all = [...args.preset, ...args.given];
  const has = (option: OptionName): boolean => !!lastOf(all, option);
  const machine = makeMachine(all);
  applyStartValues(machine, all);
  const inputs = has("calc")
    ? infixInputsOf(args, machine.dialect, has("interactive"))
    : inputsOf(args, machine.dialect, has("interactive"));
  const isTerminalInOut = Deno.stdin.isTerminal() && Deno.stdout.isTerminal();
  const atTerminal = isTerminalInOut && Deno.stderr.isTerminal();
  const ttyMode = atTerminal && (environmentSwitch("DC_TTY_MODE") ?? true);
  return {
    machine,
    inputs,
    operands: args.given.filter(isOperand).map(({ value }) => value),
    interactive: has("interactive") ||
      (isTerminalInOut && inputs.some(({ kind }) => kind === "stdin")),
    atTerminal,
    ttyMode,
    prompts: atTerminal && !has("no-prompt") &&
      (environmentSwitch("DC_PROMPT") ?? ttyMode),
    showsNotes: machine.dialect.givesScriptNotes && !has("calc") &&
      Deno.stderr.isTerminal(),
    get promptLineLength(): number {
      const wraps = machine.dialect.wrapsAtPrompt ||
        environment("DC_LINE_LENGTH") !== undefined;
      return wraps ? machine.settings.lineLength : 0;
    },
    has,
    applyStartValues: () => applyStartValues(machine, all),
  };
}

function lastOf(
  args: readonly Argument[],
  ...names: OptionName[]
): Argument | undefined {
  return args.findLast(({ name }) =>
    name !== "operand" && names.includes(name)
  );
}

function isOperand({ name }: Argument): boolean {
  return name === "operand";
}

function isScript({ name }: Argument): boolean {
  return name === "expression" || name === "file";
}

function dialectOf(args: readonly Argument[]): Dialect {
  const name = lastOf(args, "dialect")?.value ?? "native";
  const dialect = findDialect(name);
  if (dialect === undefined) {
    const names = Object.keys(DIALECTS).join(", ");
    throw new UsageError(`unknown dialect ${quoted(name)}: use ${names}`);
  }
  const hasWords = lastOf(args, "calc") ||
    lastOf(args, "words", "no-words")?.name === "words";
  return hasWords ? withWords(dialect) : dialect;
}

function dataOptionsOf(args: readonly Argument[]): DataOptions {
  const header = lastOf(args, "header", "no-header");
  const options = {
    point: lastOf(args, "point")?.value,
    separator: lastOf(args, "separator")?.value,
    header: header && header.name === "header",
    quotes: !lastOf(args, "no-quotes"),
    totals: lastOf(args, "totals")?.value,
    skipInvalid: !!lastOf(args, "skip-invalid"),
  };
  return checkedDataOptions(
    options,
    (name, value, choices) =>
      new UsageError(`--${name} cannot be ${quoted(value)}: use ${choices}`),
  );
}

function makeMachine(args: readonly Argument[]): Machine {
  const dialect = dialectOf(args);
  const syntax = new Syntax(dialect, {
    extendedRegisters: !!lastOf(args, "extended-register"),
    shell: shellPolicy(dialect, lastOf(args, "allow-shell", "no-shell")),
  });
  const clamp = lastOf(args, "digit-clamp", "no-digit-clamp");
  return new Machine(syntax, {
    clampDigits: clamp
      ? clamp.name === "digit-clamp"
      : environmentSwitch("DC_DIGIT_CLAMP") ?? dialect.clampDigits,
    lineLength: lastOf(args, "no-line-length") ? 0 : lineLength(dialect),
    leadingZeroes: !!lastOf(args, "leading-zeroes"),
    strict: !!lastOf(args, "strict"),
    ...dataOptionsOf(args),
  });
}

function applyStartValues(machine: Machine, args: readonly Argument[]): void {
  const start = (option: OptionName, set: (m: Machine, x: Num) => void) => {
    const value = lastOf(args, option)?.value;
    if (value === undefined) return;
    const invalid = (reason: string): UsageError =>
      new UsageError(`--${option} cannot be ${quoted(value)}: ${reason}`);
    if (!/^(\d+\.?|\d*\.\d+)$/.test(value)) {
      throw invalid("expected an unsigned decimal number");
    }
    try {
      set(machine, readNumber(encodeText(value), 10, false));
    } catch (error) {
      throw error instanceof Fault ? invalid(error.message) : error;
    }
  };
  start("scale", setPrecision);
  start("ibase", setInputBase);
  start("obase", setOutputBase);
  start("seed", ({ random }, seed) => random.setSeed(seed));
}

function shellPolicy(dialect: Dialect, flag?: Argument): ShellPolicy {
  if (flag?.name === "no-shell") {
    return {
      runs: "never",
      refusal: "'!' cannot run a shell under --no-shell",
    };
  }
  return {
    runs: flag ? "always" : dialect.shell,
    refusal: "'!' runs a shell only at the prompt, or with --allow-shell",
  };
}

/** `DC_LINE_LENGTH`, or the default if it is unset or invalid. */
function lineLength({ maxLineLength }: Dialect): number {
  const value = environment("DC_LINE_LENGTH");
  if (value === undefined || !/^\d*$/.test(value)) return DEFAULT_LINE_LENGTH;
  const length = Math.min(Number(value), Number.MAX_SAFE_INTEGER);
  return length !== 1 && length <= maxLineLength ? length : DEFAULT_LINE_LENGTH;
}

function inputsOf(
  { preset, given }: Arguments,
  dialect: Dialect,
  forcedInteractive: boolean,
): ProgramInput[] {
  const inOrder = (args: readonly Argument[]): Argument[] =>
    dialect.optionsRunFirst
      ? [...args.filter(isScript), ...args.filter(isOperand)]
      : args.filter((arg) => isScript(arg) || isOperand(arg));
  const named = [...inOrder(preset), ...inOrder(given)];
  const scripts = named.filter(isScript);
  const isStdin = ({ name, value }: Argument): boolean =>
    name === "file" && value === "-";
  const followsStdin = scripts.some((script, i) =>
    i > 0 && isStdin(scripts[i - 1]) && !isStdin(script)
  );
  if (dialect.stdinEndsOptions && followsStdin) {
    throw new UsageError("-e and -f cannot follow '-f -'");
  }

  let count = 0;
  const inputs = named.map((argument): ProgramInput => {
    const { name, value } = argument;
    if (name !== "expression") {
      return value === "-" ? { kind: "stdin" } : { kind: "file", path: value };
    }
    count++;
    const label = count === 1 ? "<expression>" : `<expression ${count}>`;
    const isArgument = !preset.includes(argument);
    return { kind: "expression", text: value, name: label, isArgument };
  });

  const exprExit = environment("DC_EXPR_EXIT");
  const exitsAfterScripts = scripts.length > 0 && exprExit !== undefined &&
    exprExit !== "0";
  const wantsStdin = inOrder(given).length === 0 || forcedInteractive ||
    exprExit === "0" || (dialect.stdinAfterOperands && given.some(isOperand));
  const readsStdin = wantsStdin && !exitsAfterScripts;
  if (readsStdin && !inputs.some(({ kind }) => kind === "stdin")) {
    inputs.push({ kind: "stdin" });
  }
  return inputs;
}

/** Under `--calc`, the operands are one text, which runs last. */
function infixInputsOf(
  { preset, given }: Arguments,
  dialect: Dialect,
  forcedInteractive: boolean,
): ProgramInput[] {
  const forDc = lastOf(given, "explain", "ibase", "obase");
  if (forDc !== undefined) {
    const error = new UsageError(
      `--${forDc.name} is for dc code, so it cannot go with --calc`,
    );
    if (forDc.name !== "explain") {
      error.hint = "in infix, write 0xff or hex(255)";
    }
    throw error;
  }
  const text = given.filter(isOperand).map(({ value }) => value).join(" ");
  const scripts = given.filter(isScript);
  if (text === "-") scripts.push({ name: "file", value: text });
  else if (given.some(isOperand)) {
    scripts.push({ name: "expression", value: text });
  }
  // What `DC_ENV_ARGS` runs is dc, unless it asks for infix itself.
  const dcCount = lastOf(preset, "calc")
    ? 0
    : preset.filter((arg) => isScript(arg) || isOperand(arg)).length;
  return inputsOf({ preset, given: scripts }, dialect, forcedInteractive)
    .map((input, at) => ({ ...input, isInfix: at >= dcCount }));
}
