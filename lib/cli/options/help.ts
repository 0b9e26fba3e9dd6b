/** `--help` and `--version`, and the tables that the manuals share with them. */
import manifest from "../../../deno.json" with { type: "json" };
import { DIALECTS } from "../../language/dialects.ts";
import { BIGINT_ENGINE } from "../../number/integer/bigint_engine.ts";
import { openGmp } from "../../system/gmp.ts";
import { type Option, OPTIONS } from "./table.ts";
import { visible } from "../../text/bytes.ts";

export const VERSION: string = manifest.version;

export function versionText(builtIn: string): string {
  return `dc ${VERSION}\nlong numbers: ${(openGmp() ?? BIGINT_ENGINE).name}\n` +
    (builtIn && `built-in options: ${visible(builtIn)}\n`);
}

export type HelpEntry = readonly [term: string, description: string];

export const VARIABLES: readonly HelpEntry[] = [
  ["DC_ENV_ARGS", "arguments to insert before those on the command line"],
  ["DC_LINE_LENGTH", "where numbers wrap (default 70); 0 or empty: never"],
  ["DC_DEBUG", "1 adds a stack trace to an internal error"],
  ["DC_DIGIT_CLAMP", "1 acts as -c, 0 as -C"],
  ["DC_EXPR_EXIT", "0 reads standard input after -e and -f; 1 never does"],
  ["DC_GMP", "0 does long arithmetic without the system's GMP"],
  ["DC_HISTORY", "the history file; empty turns it off"],
  ["DC_NAMES", "the file of kept names; empty turns it off"],
  ["DC_PROMPT", "0 turns prompts off"],
  ["DC_SHOW", "how the prompt shows the stack, as arguments of \\show"],
  ["DC_TTY_MODE", "0 treats a terminal as plain input"],
  ["DC_SIGINT_RESET", "0 makes Ctrl-C exit"],
  ["INPUTRC", "the prompt's key bindings, in place of ~/.inputrc"],
  ["NO_COLOR", "turns colour off"],
];

export const STATUSES: readonly HelpEntry[] = [
  ["0", "no error"],
  ["1", "math error: division by zero, a result too large to hold"],
  ["2", "parse error: an unknown command, an unclosed string"],
  ["3", "runtime error: too few values, a wrong type, an exceeded limit"],
  ["4", "fatal error: a bad option, an unreadable file, a failed write"],
];

/** `-e, --expression=EXPR` */
function usageOf({ short, long, value }: Option): string {
  const forms = [...short].map((letter) => `-${letter}`);
  return [...forms, `--${long}${value ? `=${value}` : ""}`].join(", ");
}

export const OPTION_ENTRIES: readonly HelpEntry[] = OPTIONS
  .map((option) => [usageOf(option), option.description]);

export const DIALECT_ENTRIES: readonly HelpEntry[] = Object.values(DIALECTS)
  .map((dialect) => [dialect.name, dialect.description]);

export function aligned(entries: readonly HelpEntry[]): string {
  const width = Math.max(...entries.map(([term]) => term.length));
  return entries.map(([term, text]) => `  ${term.padEnd(width)}  ${text}\n`)
    .join("");
}

export function helpText(): string {
  return `Usage: dc [OPTION]... [FILE]...
       dc --calc [OPTION]... [INFIX]...
An arbitrary-precision reverse-Polish calculator. With no FILE and no -e it
reads standard input. At the prompt, \\help lists the commands.

  dc -e '2 64 ^ p'             prints 18446744073709551616
  echo '4 k 22 7 / p' | dc     prints 3.1428
  dc --calc 'a = 1/3; a * 6'   prints 2

Options:
${aligned(OPTION_ENTRIES)}
Dialects:
${aligned(DIALECT_ENTRIES)}
Environment:
${aligned(VARIABLES)}
Exit status:
${aligned(STATUSES)}`;
}
