/** `man/dc.1` */
import {
  DIALECT_ENTRIES,
  type HelpEntry,
  OPTION_ENTRIES,
  STATUSES,
  VARIABLES,
  VERSION,
} from "../../lib/cli/options/help.ts";
import { type Command, spellingOf } from "../../lib/language/commands.ts";
import {
  COMMAND_GROUPS,
  dialectsWith,
  NOTICE,
  PRELUDE_ENTRIES,
} from "./tables.ts";

const GLYPHS: Readonly<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "^": "\\(ha",
  "~": "\\(ti",
};

const FILES: readonly HelpEntry[] = [
  ["~/.dcrc", "runs before the first prompt"],
  ["~/.local/state/dc/history", "the entries typed at the prompt"],
  ["~/.local/share/dc/names", "the names kept with \\keep"],
];

const EXAMPLES: readonly HelpEntry[] = [
  ["dc -e '20 k 2 v p'", "the square root of 2, to 20 places"],
  ["echo '16 o 255 p' | dc", "255 in hexadecimal"],
  ["dc --calc '17% of 2400'", "a percentage, in infix"],
  [
    "dc --calc 'rate = 4.5% / 12; pmt(rate, 360, 250000)'",
    "the monthly payment on a loan",
  ],
  ["dc -e '[Amount] &column &sum p' < statement.csv", "the total of a column"],
  ["dc --explain program.dc", "what each command of a program does"],
];

function escaped(text: string): string {
  return "\\&" + text.replace(/[\\\-'"^~]/g, (character) => GLYPHS[character]);
}

function list(entries: readonly HelpEntry[]): string {
  return entries.map(([term, text]) =>
    `.TP\n\\fB${escaped(term)}\\fR\n${escaped(text)}`
  ).join("\n");
}

function commandEntry(command: Command): HelpEntry {
  const dialects = dialectsWith(command);
  const only = dialects === "all" ? "" : `; in ${dialects}`;
  return [
    spellingOf(command),
    `( ${command.effect} ) ${command.description}${only}`,
  ];
}

export function manPage(): string {
  const commands = [...COMMAND_GROUPS].map(([group, rows]) =>
    `.SS ${group}\n${list(rows.map(commandEntry))}`
  );
  return String.raw`.\" ${NOTICE}
.TH DC 1 "" "dc ${VERSION}" "User Commands"
.SH NAME
dc \- arbitrary-precision reverse-Polish calculator
.SH SYNOPSIS
.B dc
.RI [ option ]...\&
.RI [ file ]...
.br
.B dc \-\-calc
.RI [ option ]...\&
.RI [ infix ]...
.SH DESCRIPTION
.B dc
keeps exact decimal numbers and strings on a stack.
A number pushes itself, and a command works on the values at the top, so
.B 2 3 + p
prints 5.
Results are truncated toward zero; the precision, set with
.BR k ,
is the number of decimal places in a quotient.
.PP
A negative number starts with
.BR _ .
Digits above 9 are
.B A
to
.BR F .
Text in
.B [brackets]
is a string, which can run as a macro.
.B #
starts a comment.
.PP
Expressions and files run in the order given.
If there are none,
.B dc
reads standard input.
At a terminal it shows a prompt with the stack under it:
.B \ehelp
lists the commands, and Ctrl-C stops a computation and keeps the state.
.PP
With
.BR \-\-calc ,
expressions, files and standard input are infix, with variables
.RB ( "rate = 5%" )
and functions
.RB ( "area(w, h) = w * h" ).
The operands are joined into one more text, which runs last.
Each expression prints one line, and
.B ans
is the previous value.
.SH OPTIONS
${list(OPTION_ENTRIES)}
.SH COMMANDS
Parentheses show what a command pops and what it pushes, with the top of the stack last.
An
.B r
after a command's character stands for a register's name, which is any one byte.
In the native and howard dialects, a conditional may end in
.B e
and a second register, which runs if the condition fails.
${commands.join("\n")}
.SH PRELUDE
These names are defined in infix, and each is a word too, as in
.BR "3 4 &hypot" .
${list(PRELUDE_ENTRIES)}
.SH DIALECTS
${list(DIALECT_ENTRIES)}
.SH ENVIRONMENT
${list(VARIABLES)}
.SH FILES
${list(FILES)}
.SH EXIT STATUS
${list(STATUSES)}
.PP
The gnu, unix and mks dialects continue after an error, and have their own statuses.
In every dialect, a failed
.B &assert
or an empty register under
.B \-\-strict
ends a script with status 3.
.SH EXAMPLES
${list(EXAMPLES)}
.SH SEE ALSO
.BR bc (1)
`;
}
