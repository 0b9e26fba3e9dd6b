/** The table of options, and the argument parser that uses it. */
import {
  type Dialect,
  DIALECTS,
  findDialect,
} from "../../language/dialects.ts";
import type { SystemProblem } from "../../language/errors.ts";
import { visible } from "../../text/bytes.ts";
import {
  BUILT_IN_FLAG,
  environment,
  quoted,
  UsageError,
} from "../../system/environment.ts";

export interface Option {
  readonly long: string;
  /** Its one-letter forms. */
  readonly short: string;
  /** The name of its value, if it takes one. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly description: string;
  /**
   * Options added after a release get a higher generation than all of its own.
   * A shared abbreviation then keeps meaning the older option. The default is 0.
   */
  readonly generation?: number;
}

// deno-fmt-ignore
export const OPTIONS = [
  { long: "expression", short: "e", value: "EXPR", description: "run EXPR" },
  { long: "file", short: "f", value: "FILE", description: "run FILE, or standard input for -" },
  { long: "calc", short: "", generation: 2, description: "read infix, such as 2 * (3 + 4), in place of dc" },
  { long: "interactive", short: "i", description: "continue after errors, and read standard input" },
  { long: "dialect", short: "", value: "NAME", choices: Object.keys(DIALECTS), description: "run programs written for another dc" },
  { long: "words", short: "", description: "add the &name commands to any dialect" },
  { long: "no-words", short: "", description: "undo an earlier --words" },
  { long: "strict", short: "", generation: 2, description: "fail on loading or running an empty register" },
  { long: "point", short: "", value: "MARK", choices: [".", ","], description: "use . or , as the decimal separator in data" },
  { long: "separator", short: "", value: "SEP", choices: ["tab", "blanks", "none"], generation: 1, description: "in tables and lists: a character, tab, blanks or none" },
  { long: "header", short: "", generation: 1, description: "treat the first row of a table as its header" },
  { long: "no-header", short: "", generation: 1, description: "treat the first row of a table as data" },
  { long: "no-quotes", short: "", generation: 1, description: "read quotes in a table as ordinary characters" },
  { long: "totals", short: "", value: "WHAT", choices: ["keep", "drop"], generation: 1, description: "keep or drop the total rows of a table" },
  { long: "skip-invalid", short: "", generation: 1, description: "skip data that is not a number, with a warning" },
  { long: "scale", short: "S", value: "N", description: "start with precision N" },
  { long: "ibase", short: "I", value: "N", description: "start with input base N" },
  { long: "obase", short: "O", value: "N", description: "start with output base N" },
  { long: "seed", short: "E", value: "N", description: "start with random seed N" },
  { long: "extended-register", short: "x", description: "allow long register names, after a space" },
  { long: "digit-clamp", short: "c", description: "clamp digits that are too large for the input base" },
  { long: "no-digit-clamp", short: "C", description: "do not clamp such digits" },
  { long: "leading-zeroes", short: "z", description: "print 0.5 instead of .5" },
  { long: "no-line-length", short: "L", description: "never wrap long numbers" },
  { long: "allow-shell", short: "", description: "let ! run shell commands in any input" },
  { long: "no-shell", short: "", description: "never let ! run a shell command" },
  { long: "no-prompt", short: "P", description: "show no prompts and no greeting" },
  { long: "no-read-prompt", short: "R", description: "show no prompt for ?" },
  { long: "no-preview", short: "", description: "show no stack under the prompt" },
  { long: "explain", short: "", description: "describe each command instead of running it" },
  { long: "trace", short: "", description: "write each command to standard error as it runs" },
  { long: "help", short: "h", description: "print a summary of the options" },
  { long: "version", short: "Vv", description: "print the version" },
] as const satisfies readonly Option[];

export type OptionName = typeof OPTIONS[number]["long"];

/** An option with its value, or an operand. */
export interface Argument {
  readonly name: OptionName | "operand";
  readonly value: string;
}

type Row = Option & { readonly long: OptionName };
const ROWS: readonly Row[] = OPTIONS;

/** `detail` follows the option's name in the message. */
function optionError(
  problem: SystemProblem,
  option: string,
  detail = "",
): UsageError {
  const message = problem === "unknownOption"
    ? `unknown option ${quoted(option)}`
    : `option ${quoted(option)} ${detail}`;
  const error = new UsageError(message, problem, visible(option));
  error.hint = "try dc --help";
  return error;
}

function longOption(name: string, hasValue: boolean): Row {
  const exact = ROWS.find(({ long }) => long === name);
  if (exact !== undefined) return exact;
  const prefixed = ROWS.filter(({ long }) => long.startsWith(name));
  const compatible = prefixed.filter(({ value }) => value || !hasValue);
  const candidates = compatible.length > 0 ? compatible : prefixed;
  const first = Math.min(...candidates.map(({ generation = 0 }) => generation));
  const oldest = candidates.filter(({ generation = 0 }) =>
    generation === first
  );
  if (oldest.length === 1) return oldest[0];
  if (candidates.length === 0) throw optionError("unknownOption", `--${name}`);
  const names = candidates.map(({ long }) => `--${long}`).join(" or ");
  throw optionError("ambiguousOption", `--${name}`, `could be ${names}`);
}

function shortOption(letter: string, arg: string): Row {
  const option = ROWS.find(({ short }) => short.includes(letter));
  if (option !== undefined) return option;
  const magnitude = /^-(\.?\d[\d.]*)/.exec(arg)?.[1];
  const error = optionError("unknownOption", `-${letter}`);
  if (magnitude) {
    error.hint =
      `pass a program with -e, and write a negative number as _${magnitude}`;
  }
  throw error;
}

/** Under `--calc`, tells `-L`, `-S30` and `-fa.calc` from `-5+3`, `-pi` and `-exp(1)`. */
function isOptionBesideInfix(arg: string): boolean {
  const flags = ROWS.flatMap(({ short, value }) => value ? [] : short).join("");
  const valued = String.raw`[SIOE][\d.]*$|e(?:$|[\d(.]|.*=)|f(?!\w*\()`;
  return new RegExp(
    `^-(?:-$|-[a-z]|[${flags}]+$|[${flags}]*(?:${valued}))`,
    "s",
  ).test(arg);
}

function asksForInfix(arg: string): boolean {
  return arg.length > 2 && "--calc".startsWith(arg);
}

/** Keeps the order of options and operands, which decides what runs first. */
export function parseArguments(
  args: readonly string[],
  isInfix = args.some(asksForInfix),
): Argument[] {
  const parsed: Argument[] = [];
  let at = 0;
  const take = (option: Row, name: string, attached?: string): void => {
    const value = option.value ? attached ?? args[at++] : "";
    if (value === undefined) {
      throw optionError("missingValue", name, "needs a value");
    }
    parsed.push({ name: option.long, value });
  };
  let optionsEnded = false;
  while (at < args.length) {
    const arg = args[at++];
    const isOption = isInfix
      ? isOptionBesideInfix(arg)
      : arg !== "-" && arg.startsWith("-");
    if (optionsEnded || !isOption) {
      parsed.push({ name: "operand", value: arg });
    } else if (arg === "--") optionsEnded = true;
    else if (arg.startsWith("--")) {
      const [, name, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(arg)!;
      const option = longOption(name, attached !== undefined);
      if (attached !== undefined && !option.value) {
        throw optionError(
          "unwantedValue",
          `--${option.long}`,
          "takes no value",
        );
      }
      take(option, `--${option.long}`, attached);
    } else {
      const letters = [...arg.slice(1)];
      while (letters.length > 0) {
        const letter = letters.shift()!;
        const option = shortOption(letter, arg);
        const attached = option.value && letters.splice(0).join("");
        take(option, `-${letter}`, attached || undefined);
      }
    }
  }
  return parsed;
}

/** Splits preset text into arguments. Quotes group; there are no escapes. */
function splitArguments(text: string, origin: string): string[] {
  const argument = /(?:[^\s'"]|'[^']*'|"[^"]*")+/g;
  if (/['"]/.test(text.replace(argument, ""))) {
    throw new UsageError(`${origin} has an unclosed quote`);
  }
  return (text.match(argument) ?? []).map((found) =>
    found.replace(/'([^']*)'|"([^"]*)"/g, "$1$2")
  );
}

export interface Arguments {
  /** The options built in at installation, followed by `DC_ENV_ARGS`. */
  readonly preset: readonly Argument[];
  readonly given: readonly Argument[];
}

/** Separates a launcher's built-in options from the user's arguments. */
export function splitBuiltIn(
  args: readonly string[],
): [builtIn: string, given: readonly string[]] {
  return args[0]?.startsWith(BUILT_IN_FLAG)
    ? [args[0].slice(BUILT_IN_FLAG.length), args.slice(1)]
    : ["", args];
}

export function readArguments(
  builtIn: string,
  args: readonly string[],
): Arguments {
  const read = (text: string | undefined, origin: string): Argument[] =>
    text ? parseArguments(splitArguments(text, origin)) : [];
  const preset = [
    ...read(builtIn, "a built-in option"),
    ...read(environment("DC_ENV_ARGS"), "DC_ENV_ARGS"),
  ];
  const isInfix = preset.some(({ name }) => name === "calc") || undefined;
  return { preset, given: parseArguments(args, isInfix) };
}

/** Finds just the dialect, for reporting arguments that cannot be parsed. */
export function dialectNamedIn(
  builtIn: string,
  args: readonly string[],
): Dialect {
  const text = [builtIn, environment("DC_ENV_ARGS") ?? "", ...args].join(" ");
  const name = [...text.matchAll(/--dialect[= ](\w+)/g)].at(-1)?.[1];
  return findDialect(name ?? "") ?? DIALECTS.native;
}
