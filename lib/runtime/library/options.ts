/** The library's options: their types, their validation, and the machine they make. */
import { checkedDataOptions } from "../../language/data_options.ts";
import {
  type DialectName,
  DIALECTS,
  findDialect,
  withWords,
} from "../../language/dialects.ts";
import { type DcError, FatalError } from "../../language/errors.ts";
import { Syntax } from "../../language/syntax.ts";
import { DEFAULT_LINE_LENGTH, Machine } from "../../machine/state/machine.ts";

/** How a calculator reads programs, and how it does input and output. */
export interface CalculatorOptions {
  /** The dc that the programs were written for. The default is `"native"`. */
  readonly dialect?: DialectName;
  /** Adds the `&name` commands to a dialect that lacks them, as `--words` does. */
  readonly words?: boolean;
  /** The decimal separator in data, as with `--point`. By default it is detected. */
  readonly point?: "." | ",";
  /** What separates cells: one character, `"tab"`, `"blanks"` or `"none"`. */
  readonly separator?: string;
  /** `true` is `--header`, and `false` is `--no-header`. By default it is detected. */
  readonly header?: boolean;
  /** `false` makes `"` an ordinary character in a table, as `--no-quotes` does. */
  readonly quotes?: boolean;
  /** Keeps or drops the total rows of a table, as `--totals` does. */
  readonly totals?: "keep" | "drop";
  /** Skips data that is not a number, with a warning, as `--skip-invalid` does. */
  readonly skipInvalid?: boolean;
  /** Long numbers wrap at this length, as with `DC_LINE_LENGTH`; 0 turns it off. */
  readonly lineLength?: number;
  /** Allows register names of more than one character, as `-x` does. */
  readonly extendedRegisters?: boolean;
  /** Prints `0.5` for `.5`, as `-z` does. */
  readonly leadingZeroes?: boolean;
  /** Makes it an error to load or run an empty register, as `--strict` does. */
  readonly strict?: boolean;
  /** Receives the output as it is printed. A run then returns no text. */
  readonly output?: (bytes: Uint8Array) => void;
  /** Returns one or more whole lines for `?` and `&read`, or `null` at the end of input. */
  readonly input?: () =>
    | string
    | Uint8Array
    | null
    | Promise<string | Uint8Array | null>;
  /**
   * Returns a file for `&include`, or `null` if there is none. Without this,
   * `&include` is an error. The program chooses the path, so check it.
   */
  readonly readFile?: (
    path: string,
  ) => string | Uint8Array | null | Promise<string | Uint8Array | null>;
  /** Runs the command of a `!`. Without this, `!` is a parse error. */
  readonly shell?: (command: string) => void | Promise<void>;
  /** Receives warnings, and errors in the dialects that continue after an error. */
  readonly onError?: (error: DcError) => void;
}

/** The name and limits of one run. */
export interface RunOptions {
  /** The file name in error positions. The default is `"<input>"`. */
  readonly name?: string;
  /**
   * Ends the run with a `RuntimeError` after this many steps. A command is a
   * step; parsing, printing and long arithmetic count one for about each 10 ns.
   */
  readonly maxSteps?: number;
  /** Ends the run with the signal's reason, between two commands. */
  readonly signal?: AbortSignal;
}

function requireObject(options: unknown): void {
  if (typeof options === "object" && options !== null) return;
  throw new TypeError("options must be an object");
}

/** An option that is `null` or `undefined` counts as not given. */
function requireType<Options>(
  options: Options,
  type: "boolean" | "function" | "string",
  ...names: (keyof Options & string)[]
): void {
  for (const name of names) {
    const actual: string = typeof options[name];
    if (actual === type || (options[name] ?? null) === null) continue;
    throw new TypeError(`${name} must be a ${type}`);
  }
}

export function checkRunOptions(options: RunOptions): void {
  requireObject(options);
  requireType(options, "string", "name");
  // `null` is rejected here, since a limit must never be lost by mistake.
  const { maxSteps = Infinity, signal } = options;
  if (typeof maxSteps !== "number") {
    throw new TypeError("maxSteps must be a number");
  }
  if (!(maxSteps >= 0)) throw new RangeError("maxSteps must be 0 or more");
  // `instanceof` would reject a signal from another frame.
  const hasSignal = signal !== undefined && signal !== null;
  if (hasSignal && typeof signal.throwIfAborted !== "function") {
    throw new TypeError("signal must be an AbortSignal");
  }
}

export function makeMachine(options: CalculatorOptions): Machine {
  requireObject(options);
  requireType(options, "boolean", "words", "extendedRegisters");
  requireType(options, "boolean", "leadingZeroes", "strict");
  requireType(options, "boolean", "header", "quotes", "skipInvalid");
  requireType(options, "function", "output", "input", "shell", "onError");
  requireType(options, "function", "readFile");
  requireType(options, "string", "point", "separator", "totals");
  const dialect = findDialect(options.dialect ?? "native");
  if (dialect === undefined) {
    const names = Object.keys(DIALECTS).join(", ");
    throw new FatalError(`unknown dialect '${options.dialect}': use ${names}`);
  }
  const { lineLength = DEFAULT_LINE_LENGTH } = options;
  if (!Number.isInteger(lineLength) || lineLength < 0 || lineLength === 1) {
    throw new FatalError("lineLength must be 0, or a whole number above 1");
  }
  const dataOptions = checkedDataOptions({
    point: options.point ?? undefined,
    separator: options.separator ?? undefined,
    header: options.header ?? undefined,
    quotes: options.quotes ?? true,
    totals: options.totals ?? undefined,
    skipInvalid: options.skipInvalid ?? false,
  }, (name, _, choices) => new FatalError(`${name} must be ${choices}`));
  const syntax = new Syntax(options.words ? withWords(dialect) : dialect, {
    extendedRegisters: options.extendedRegisters ?? false,
    shell: {
      runs: options.shell ? "always" : "never",
      refusal: "'!' runs a shell only with the shell option",
    },
  });
  return new Machine(syntax, {
    clampDigits: dialect.clampDigits,
    lineLength,
    leadingZeroes: options.leadingZeroes ?? false,
    strict: options.strict ?? false,
    ...dataOptions,
  });
}
